package core

import (
	"slices"

	"crosscurrent/engine/cascade"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
)

// Roots picks nodes in proportion to their weights, by inverting the running sum
// from a guide table (Chen and Asau, 1974), in about two steps.
type Roots struct {
	Weights []float64
	Total   float64
	// upTo is each node's running sum as a share of the total.
	upTo []float64
	// guide[i] is the first node whose share reaches i / nodes.
	guide []uint32
}

// NewRoots takes weights that are not negative. If all are 0, it picks uniformly.
func NewRoots(nodes int, weight func(node int) float64) *Roots {
	r := &Roots{Weights: make([]float64, nodes), upTo: make([]float64, nodes), guide: make([]uint32, nodes)}
	for node := range nodes {
		r.Weights[node] = weight(node)
		r.Total += r.Weights[node]
		r.upTo[node] = r.Total
	}
	filled := 0
	for node := range nodes {
		if r.upTo[node] /= r.Total; r.Total == 0 {
			r.upTo[node] = float64(node+1) / float64(nodes)
		}
		for ; filled < nodes && float64(filled) <= r.upTo[node]*float64(nodes); filled++ {
			r.guide[filled] = uint32(node)
		}
	}
	return r
}

// Pick returns the root of the sample drawn in a world.
func (r *Roots) Pick(world random.Key) uint32 {
	share := world.Float()
	node := r.guide[min(int(share*float64(len(r.guide))), len(r.guide)-1)]
	for r.upTo[node] <= share {
		node++
	}
	return node
}

// Sets returns a kernel of a walker's reverse sets from these roots.
func (r *Roots) Sets(walker *cascade.Walker) job.Kernel {
	var picked []uint32
	return func(key random.Key, first, count int) []uint32 {
		picked = slices.Grow(picked[:0], count)[:count]
		for i := range picked {
			picked[i] = r.Pick(key.At(first + i))
		}
		return walker.Sets(key, first, count, picked, nil)
	}
}
