package cumulative

import (
	"math"

	"crosscurrent/engine/pace"
)

// proof finds the targets that are won whatever the runs show. A node is certain if arcs of probability 1
// lead to it from a seed in time, or under linear threshold if the weights from certain nodes come to 1.
// The arcs from certain nodes give a chance that is known exactly. That settles the commonest
// ties, such as one arc of 0.5 against a threshold of 0.5, and it alone can meet a threshold of 1.
type proof struct {
	*problem
	meter  pace.Meter
	direct []float64 // the chance of being reached straight from a certain node
	// left counts the rounds from that in which a node is certain to the deadline, both included.
	left []int32
	// spoken marks the nodes whose arcs are in direct. Under linear threshold with a deadline, senders lists them by arc's end.
	spoken, proven []bool
	senders        map[uint32][]uint32
}

func (p *problem) newProof() *proof {
	n := p.nodes()
	return &proof{p, pace.Meter{Job: p.Base.Job}, make([]float64, n), make([]int32, n), make([]bool, n), make([]bool, n), map[uint32][]uint32{}}
}

// add takes one more seed, and returns the targets that it proves.
func (f *proof) add(seed uint32) (proven []uint32) {
	var queue []uint32
	reach := func(node uint32, left int32) {
		if left > f.left[node] {
			f.left[node], queue = left, append(queue, node)
		}
		threshold := f.thresholds[node]
		if threshold > 0 && !f.proven[node] && (f.left[node] > 0 || threshold < 1 && f.direct[node] >= threshold*(1-slip)) {
			f.proven[node], proven = true, append(proven, node)
		}
	}
	if f.Rounds > 0 {
		reach(seed, int32(f.Rounds))
	} else {
		reach(seed, math.MaxInt32)
	}
	for head := 0; head < len(queue); head++ {
		sender := queue[head]
		if f.left[sender] == 1 {
			continue
		}
		ends, chances := f.Diffusion.Graph.Out(sender)
		for i, end := range ends {
			reach(end, f.offer(sender, end, chances[i]))
		}
		f.spoken[sender] = true
		f.meter.Add(8 * (1 + len(ends)))
	}
	return proven
}

// offer takes in an arc from a certain node, and returns the rounds that it leaves to its end, or 0 if that is not certain.
func (f *proof) offer(sender, end uint32, chance float64) (left int32) {
	switch {
	case f.spoken[sender] || chance == 0:
	case !f.Threshold:
		f.direct[end] += float64((1 - f.direct[end]) * chance)
	default:
		if f.direct[end] += chance; f.Rounds > 0 {
			f.senders[end] = append(f.senders[end], sender)
		}
	}
	if chance == 0 || chance < 1 && !(f.Threshold && f.direct[end] >= 1-slip) {
		return 0
	} else if left = f.left[sender]; f.Rounds == 0 {
		return left
	}
	for _, other := range f.senders[end] {
		left = min(left, f.left[other])
	}
	f.meter.Add(len(f.senders[end]))
	return left - 1
}
