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

// Win adds, for each pick, a number of samples that it wins whole.
func (t *Tally) Win(samples []uint32) {
	for i, won := range samples {
		t.Gains[i], t.Squares = t.Gains[i]+One*int64(won), t.Squares+One*int64(won)
	}
}

// Scorer scores plans on blocks of samples. Each goroutine needs its own.
type Scorer struct {
	ties   tieScorer
	ranks  []uint32 // per node: its place in the plan, counted from 1 at the end, or 0
	counts []uint32
	early  []uint64
}

// NewScorer returns a scorer for samples over so many nodes. Ties may be nil if no sample is tied.
func NewScorer(nodes int, ties Ties) *Scorer {
	return &Scorer{ties: tieScorer{Ties: ties}, ranks: make([]uint32, nodes)}
}

// Score adds the scores of a plan of distinct nodes to a tally with a gain for each.
func (s *Scorer) Score(block, plan []uint32, tally *Tally) {
	k := len(plan)
	for i, node := range plan {
		s.ranks[node] = uint32(k - i)
	}
	s.counts = append(s.counts[:0], make([]uint32, k+1)...)
	for block = block[rank(block, s.ranks, s.counts):]; len(block) > 0; block = block[rank(block, s.ranks, s.counts):] {
		var sample Sample
		sample, block = Next(block)
		s.scoreTied(sample, tally)
	}
	slices.Reverse(s.counts)
	tally.Win(s.counts[:k])
	for _, node := range plan {
		s.ranks[node] = 0
	}
}

// scoreTied credits the fringe nodes that are picked before any that scores One, and that one with the rest.
func (s *Scorer) scoreTied(sample Sample, tally *Tally) {
	var best uint32
	for _, node := range sample.Nodes {
		best = max(best, s.ranks[node])
	}
	k := uint64(len(tally.Gains))
	s.early = s.early[:0]
	for i, node := range sample.Fringe {
		if rank := s.ranks[node]; rank > best {
			s.early = append(s.early, (k-uint64(rank))<<32|uint64(i))
		}
	}
	if len(s.early) > 0 {
		slices.Sort(s.early)
		s.ties.resize(len(sample.Fringe))
		clear(s.ties.held)
	}
	var score int64
	for _, pick := range s.early {
		s.ties.held[pick&math.MaxUint32] = true
		before := score
		score = s.ties.Score(sample.Data, s.ties.held, nil)
		tally.Gains[pick>>32] += score - before
	}
	if best != 0 {
		tally.Gains[k-uint64(best)] += One - score
		score = One
	}
	tally.Squares += score * score / One
}
