package benefit

import "crosscurrent/engine/random"

// roots picks nodes in proportion to their weights, by inverting the running sum
// from a guide table (Chen and Asau, 1974), in about two steps.
type roots struct {
	weight func(node int) float64
	total  float64
	// upTo is each node's running sum as a share of the total.
	upTo []float64
	// guide[i] is the first node whose share reaches i / nodes.
	guide []uint32
}

// newRoots takes weights that are not negative. If all are 0, it picks uniformly.
func newRoots(nodes int, weight func(node int) float64) *roots {
	r := &roots{weight: weight, upTo: make([]float64, nodes), guide: make([]uint32, nodes)}
	for node := range nodes {
		r.total += weight(node)
		r.upTo[node] = r.total
	}
	filled := 0
	for node := range nodes {
		if r.upTo[node] /= r.total; r.total == 0 {
			r.upTo[node] = float64(node+1) / float64(nodes)
		}
		for ; filled < nodes && float64(filled) <= r.upTo[node]*float64(nodes); filled++ {
			r.guide[filled] = uint32(node)
		}
	}
	return r
}

func (r *roots) pick(world random.Key) uint32 {
	share := world.Float()
	node := r.guide[min(int(share*float64(len(r.guide))), len(r.guide)-1)]
	for r.upTo[node] <= share {
		node++
	}
	return node
}
