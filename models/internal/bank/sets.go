package bank

import (
	"crosscurrent/engine/cover"
	"crosscurrent/engine/pace"
)

// Sets is the samples as plain lists. Sample i is Nodes[Starts[i]:Starts[i+1]].
type Sets struct {
	Starts, Nodes []uint32
	// Shares, where a sample may be tied, holds for each of Nodes the part of its sample that it wins as the only seed.
	Shares []float64
	// Weights, where those differ, holds that of each sample.
	Weights []float64
}

// Sets lists the samples. The lists count against the search's memory.
func (b *Bank) Sets() Sets {
	members := len(b.outright.samples) + len(b.fringe.samples)
	b.search.Reserve(4*int64(b.Count+members), "a copy of the samples")
	sets := Sets{Starts: make([]uint32, 1, b.Count+1), Nodes: make([]uint32, 0, members)}
	if b.Ties != nil {
		b.search.Reserve(8*int64(members), "a copy of the samples")
		sets.Shares = make([]float64, 0, members)
	}
	if b.weights != nil {
		b.search.Reserve(8*int64(b.Count), "a copy of the samples")
		sets.Weights = make([]float64, b.Count)
	}
	meter := pace.Meter{Job: b.search.Job}
	for number := range uint32(b.Count) {
		sample := b.sample(number)
		sets.Nodes = append(sets.Nodes, sample.Nodes...)
		if b.Ties != nil {
			sets.Nodes, sets.Shares = append(sets.Nodes, sample.Fringe...), b.appendShares(sets.Shares, sample)
		}
		if b.weights != nil && len(sample.Nodes) > 0 {
			sets.Weights[number] = b.weight(number)
		}
		sets.Starts = append(sets.Starts, uint32(len(sets.Nodes)))
		meter.Add(work(sample))
	}
	return sets
}

func (b *Bank) appendShares(shares []float64, sample cover.Sample) []float64 {
	for range sample.Nodes {
		shares = append(shares, 1)
	}
	if len(sample.Fringe) > 0 {
		b.playTie(sample, false, true)
		for _, gain := range b.tieGains {
			shares = append(shares, float64(gain)/cover.One)
		}
	}
	return shares
}
