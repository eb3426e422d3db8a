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
	sets := Sets{Starts: make([]uint32, b.Count+1), Nodes: make([]uint32, members)}
	if b.Ties == nil {
		b.listPlain(&sets)
	} else {
		b.listTied(&sets)
	}
	if b.weights != nil {
		b.search.Reserve(8*int64(b.Count), "a copy of the samples")
		sets.Weights = make([]float64, b.Count)
		for number := range uint32(b.Count) {
			if sets.Starts[number+1] > sets.Starts[number] {
				sets.Weights[number] = b.weight(number)
			}
		}
	}
	return sets
}

// listPlain copies the words without their sizes. Most samples are too short for a call of copy to pay.
func (b *Bank) listPlain(sets *Sets) {
	words, nodes, ends := b.words, sets.Nodes, sets.Starts[1:]
	end := uint32(0)
	for from, to := range pace.Steps(b.search.Job, b.Count) {
		for number := from; number < to; number++ {
			at := b.starts[number]
			for last := at + words[at]; at < last; end++ {
				at++
				nodes[end] = words[at]
			}
			ends[number] = end
		}
	}
}

func (b *Bank) listTied(sets *Sets) {
	b.search.Reserve(8*int64(len(sets.Nodes)), "a copy of the samples")
	sets.Shares, sets.Nodes = make([]float64, 0, len(sets.Nodes)), sets.Nodes[:0]
	meter := pace.Meter{Job: b.search.Job}
	for number := range uint32(b.Count) {
		sample := b.sample(number)
		sets.Nodes = append(append(sets.Nodes, sample.Nodes...), sample.Fringe...)
		sets.Shares = b.appendShares(sets.Shares, sample)
		sets.Starts[number+1] = uint32(len(sets.Nodes))
		meter.Add(work(sample))
	}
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
