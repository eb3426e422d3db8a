package cover

import (
	"math"
	"slices"
)

// Tally sums a plan's scores over some samples, in units of One.
type Tally struct {
	// Gains holds what each pick added to the picks before it.
	Gains []int64
	// Squares is the sum of the squares of the whole plan's scores.
	Squares int64
}

// Sum returns the total score, counting a full sample as 1.
func (t Tally) Sum() float64 {
	var sum int64
	for _, gain := range t.Gains {
		sum += gain
	}
	return float64(sum) / One
}

// Scorer scores plans on blocks of samples. Each goroutine needs its own.
type Scorer struct {
	ties  tieScorer
	ranks []uint32 // per node: the complement of its position in the plan, or 0
	early []uint64
}

// NewScorer returns a scorer for samples over so many nodes. Ties may be nil if no sample is tied.
func NewScorer(nodes int, ties Ties) *Scorer {
	return &Scorer{ties: tieScorer{Ties: ties}, ranks: make([]uint32, nodes)}
}

// Score adds the scores of a plan of distinct nodes to a tally with a gain for each.
func (s *Scorer) Score(block, plan []uint32, tally *Tally) {
	ranks := s.ranks
	for i, node := range plan {
		ranks[node] = ^uint32(i)
	}
	for start := 0; start < len(block); {
		header, best := block[start], uint32(0)
		end := start + 1 + int(header&sizeMask)
		for _, node := range block[start+1 : end] {
			best = max(best, ranks[node])
		}
		var score int64
		if header&tied != 0 {
			sample, rest := Next(block[start:])
			score, end = s.fractions(sample, best, tally), len(block)-len(rest)
		}
		if best != 0 {
			tally.Gains[^best] += One - score
			score = One
		}
		tally.Squares += score * score / One
		start = end
	}
	for _, node := range plan {
		ranks[node] = 0
	}
}

// fractions credits the fringe nodes that are picked before the rank best, and returns their score.
func (s *Scorer) fractions(sample Sample, best uint32, tally *Tally) (score int64) {
	s.early = s.early[:0]
	for i, node := range sample.Fringe {
		if rank := s.ranks[node]; rank > best {
			s.early = append(s.early, uint64(^rank)<<32|uint64(i))
		}
	}
	if len(s.early) == 0 {
		return 0
	}
	slices.Sort(s.early)
	s.ties.resize(len(sample.Fringe))
	clear(s.ties.held)
	for _, pick := range s.early {
		s.ties.held[pick&math.MaxUint32] = true
		before := score
		score = s.ties.Score(sample.Data, s.ties.held, nil)
		tally.Gains[pick>>32] += score - before
	}
	return score
}
