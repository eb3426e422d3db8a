package pool

import (
	"math"
	"slices"

	"crosscurrent/engine/cover"
)

// Coverage is the weight that a set of seeds wins on a table, as a pick.Function
// of nodes. It keeps every contender's gain exact while seeds come and go.
type Coverage struct {
	*Table
	// Gains is by contender, and means nothing for a seed.
	Gains []float64
	// Held counts the seeds in each plain row. For a tied row it is the score, in units of cover.One.
	Held   []uint32
	seeded []bool
	// scoresOnly says that Gains are no longer kept. Changed has room for the rows of one loop.
	scoresOnly bool
	changed    []uint32
}

// Coverage returns the coverage of no seeds. It lasts until the table's next.
func (t *Table) Coverage() *Coverage {
	for _, tie := range t.ties {
		for i := range tie.spots {
			tie.spots[i].gain = tie.spots[i].alone
		}
	}
	return &Coverage{
		Table: t, Gains: slices.Clone(t.gainsAlone()), Held: make([]uint32, len(t.Weight)),
		seeded: make([]bool, len(t.Nodes)), changed: make([]uint32, min(rowsAtOnce, len(t.Weight))+1),
	}
}

// gainsAlone returns each contender's gain as the only seed.
func (t *Table) gainsAlone() []float64 {
	if t.alone != nil {
		return t.alone
	}
	t.alone = make([]float64, len(t.Nodes))
	for c := range t.alone {
		plain, _ := t.rowsByKind(uint32(c))
		t.alone[c] = total(plain, t.Weight)
	}
	for row := uint32(0); len(t.ties) > 0 && int(row) < len(t.Weight); row++ {
		if tie := t.tie(row); tie != nil {
			for i, member := range t.Members(row) {
				t.alone[member] += float64(t.Weight[row] / cover.One * float64(tie.spots[i].alone))
			}
		}
	}
	return t.alone
}

// ScoreOnly is for a plan that is given. Moves are then cheaper, but Gains and Ceiling mean nothing.
func (c *Coverage) ScoreOnly() { c.scoresOnly = true }

// Ceiling implements pick.Function.
func (c *Coverage) Ceiling(_ []int, node uint32, _ int) float64 { return c.Gains[c.Number[node]] }

// Gain implements pick.Function.
func (c *Coverage) Gain(_ []int, node uint32, steps int) (gain float64) {
	contender := c.Number[node]
	if steps > 0 {
		return c.Gains[contender]
	}
	c.seeded[contender] = false
	for _, row := range c.Rows(contender) {
		if tie := c.tie(row); tie != nil {
			gain += c.rescore(row, tie, false)
		} else if c.Held[row] == 1 {
			gain -= c.Weight[row]
		}
	}
	c.seeded[contender] = true
	return gain
}

// Move implements pick.Function.
func (c *Coverage) Move(_ []int, node uint32, steps int) (gain float64) {
	contender, sign := c.Number[node], float64(steps)
	c.seeded[contender] = steps > 0
	plain, tied := c.rowsByKind(contender)
	for len(plain) > 0 {
		some := plain[:min(len(plain), rowsAtOnce)]
		changed := c.changed[:hold(some, c.Held, c.changed, steps, max(steps, 0))]
		gain += float64(sign * total(changed, c.Weight))
		if !c.scoresOnly {
			c.work.Add(2*len(changed) + credit(changed, c.starts, c.members, c.Weight, c.Gains, -sign))
		}
		plain = plain[len(some):]
	}
	for _, row := range tied {
		gain += c.rescore(row, c.tie(row), true)
	}
	return gain
}

// rescore returns by how much a tied row's score differs from the one on record.
// With keep set, it records the new score and the gains that follow from it.
func (c *Coverage) rescore(row uint32, tie *tie, keep bool) float64 {
	members, unit := c.Members(row), c.Weight[row]/cover.One
	var score, held int32
	for i, member := range members {
		if c.seeded[member] {
			if held, score = held+1, tie.spots[i].alone; tie.spots[i].position < 0 {
				held = -1
				break
			}
		}
	}
	var gains []int64
	needsGains := keep && !c.scoresOnly
	if held > 1 || held == 1 && needsGains && tie.contenders > 1 {
		var marks []bool
		marks, gains = c.scratch(int(tie.fringe))
		for i, s := range tie.spots {
			if s.position >= 0 {
				marks[s.position] = c.seeded[members[i]]
			}
		}
		if !needsGains {
			gains = nil
		}
		score = int32(c.play(tie, marks, gains))
	}
	change := float64(unit * float64(score-int32(c.Held[row])))
	if keep {
		c.Held[row] = uint32(score)
	}
	if !needsGains {
		return change
	}
	for i, member := range members {
		s, gain := &tie.spots[i], int32(0)
		switch {
		case held < 0 || c.seeded[member]:
		case held == 0:
			gain = s.alone
		case s.position < 0:
			gain = cover.One - score
		default:
			gain = int32(gains[s.position])
		}
		c.Gains[member], s.gain = c.Gains[member]+float64(unit*float64(gain-s.gain)), gain
	}
	return change
}

// play calls Ties, and counts the work.
func (t *Table) play(tie *tie, held []bool, gains []int64) int64 {
	t.work.Add(64 + 4*len(tie.data) + 24*len(held))
	return t.Ties.Score(tie.data, held, gains)
}

// Evidence returns the number of whole samples that would know the seeds' score as
// well, relative to its size. Where gains and losses cancel, half of their sizes stands in for it.
func (c *Coverage) Evidence(score float64) float64 {
	if c.Weights == nil {
		return score
	}
	var gross, squares float64
	for row, held := range c.Held {
		if held > 0 {
			gross, squares = gross+math.Abs(c.Weight[row]), squares+c.squares[row]
		}
	}
	if score = max(score, gross/2); score == 0 {
		return 0
	}
	return score * score / squares
}
