package pool

import (
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
)

// tie is what a row needs besides its members, if some of them score through Ties.
type tie struct {
	data []uint32
	// spots has an entry for each member. Of the sample's whole fringe, so many are contenders.
	spots              []spot
	fringe, contenders int32
}

// spot is a member of a tied row. Scores are in units of cover.One.
type spot struct {
	// position is the member's place in the fringe, or −1 if it wins the sample outright.
	position int32
	// alone is its score as the only seed, and ceiling the most that it can add to any plan.
	alone, ceiling int32
	// gain is what it would add to the plan of the table's latest Coverage.
	gain int32
}

// tieScorer is a Scoring with scratch space, and the count of its work.
type tieScorer struct {
	Scoring
	work  *core.Work
	held  []bool
	gains []int64
}

// scratch returns cleared lists for a call of Ties.
func (t *tieScorer) scratch(fringe int) (held []bool, gains []int64) {
	if cap(t.held) < fringe {
		t.held, t.gains = make([]bool, 2*fringe), make([]int64, 2*fringe)
	}
	clear(t.held[:fringe])
	return t.held[:fringe], t.gains[:fringe]
}

// singles returns the score of each node of a sample's fringe as the only seed.
func (t *tieScorer) singles(sample cover.Sample) []int64 {
	held, gains := t.scratch(len(sample.Fringe))
	t.work.Add(6 * len(sample.Data))
	t.Ties.Score(sample.Data, held, gains)
	return gains
}

// ceiling returns the most that node i of a fringe adds to any plan, given its score alone.
func (t *tieScorer) ceiling(data []uint32, i int, alone int64) int64 {
	if t.Matters != nil && t.Matters(data, i) {
		return cover.One
	}
	return alone
}

// tiedRow returns a sample's row, given each node's number as a contender. The row is plain
// wherever the contenders in the fringe can only win the sample outright, or not at all.
func (r *rowSet) tiedRow(sample cover.Sample, t *tieScorer, number, members []uint32) uint32 {
	for _, node := range sample.Nodes {
		if c := number[node]; c != 0 {
			members = append(members, c)
		}
	}
	var singles []int64
	var buffer [8]spot
	fringe, matters := buffer[:0], false
	for i, node := range sample.Fringe {
		if c := number[node]; c != 0 {
			if singles == nil {
				singles = t.singles(sample)
			}
			if ceiling := t.ceiling(sample.Data, i, singles[i]); t.Matters == nil && ceiling == cover.One {
				members = append(members, c)
			} else if t.Matters != nil || ceiling > 0 {
				fringe = append(fringe, spot{position: int32(i), alone: int32(singles[i]), ceiling: int32(ceiling)})
				matters = matters || ceiling > 0
			}
		}
	}
	outright, salt := len(members), uint64(0)
	for _, s := range fringe {
		if matters {
			members = append(members, number[sample.Fringe[s.position]])
			salt = random.Mix(salt + uint64(members[len(members)-1])<<32 + uint64(s.alone) + 1)
		}
	}
	if !matters || len(fringe) == 1 && fringe[0].alone == cover.One {
		if len(members) < 2 {
			return append(members, 0)[0]
		}
		return r.merge(members, 0)
	}
	if len(fringe) > 1 { // only then does the row call Ties
		for _, word := range sample.Data {
			salt = salt*random.Gamma + uint64(word)
		}
		for _, s := range fringe {
			salt = random.Mix(salt + uint64(s.position))
		}
	}
	rows := len(r.keys)
	row := r.merge(members, salt)
	if int(row) == rows {
		spots := slices.Concat(slices.Repeat([]spot{{position: -1, alone: cover.One, ceiling: cover.One}}, outright), fringe)
		r.addTie(row, tie{sample.Data, spots, int32(len(sample.Fringe)), int32(len(fringe))})
	}
	return row
}
