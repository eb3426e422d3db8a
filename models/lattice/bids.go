package lattice

import "crosscurrent/engine/pace"

// bid is what some more steps of a strategy gain each, as measured when the plan had a certain length.
type bid struct {
	gain        float64
	strategy    uint32
	steps, when int32
}

// never is when a bid that is only a bound was measured.
const never = -1

func (b *bid) before(other *bid) bool {
	return b.gain > other.gain || b.gain == other.gain && b.strategy < other.strategy
}

// bids is a heap with the highest gain on top, and on a tie the first strategy.
type bids []bid

func (q bids) order(meter *pace.Meter) {
	for i := len(q)/2 - 1; i >= 0; i-- {
		q.sink(i)
		meter.Add(8)
	}
}

func (q bids) sink(i int) {
	moving := q[i]
	for child := 2*i + 1; child < len(q); i, child = child, 2*child+1 {
		if child+1 < len(q) && q[child+1].before(&q[child]) {
			child++
		}
		if !q[child].before(&moving) {
			break
		}
		q[i] = q[child]
	}
	q[i] = moving
}

func (q *bids) pop() {
	last := len(*q) - 1
	if (*q)[0], *q = (*q)[last], (*q)[:last]; last > 0 {
		q.sink(0)
	}
}
