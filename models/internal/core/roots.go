package core

import (
	"slices"

	"crosscurrent/engine/cascade"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
)

// Roots picks the root of the sample drawn in a world, in proportion to the nodes' weights.
type Roots struct {
	cascade.Alias
	Weights []float64
	Total   float64
}

// NewRoots takes weights that are not negative. If all are 0, it picks uniformly.
func NewRoots(nodes int, weight func(node int) float64) *Roots {
	r := &Roots{Weights: make([]float64, nodes)}
	for node := range nodes {
		r.Weights[node] = weight(node)
		r.Total += r.Weights[node]
	}
	r.Alias = cascade.NewAlias(r.Weights)
	return r
}

// Fill returns the roots of some samples, in a list that it reuses.
func (r *Roots) Fill(roots []uint32, key random.Key, first, count int) []uint32 {
	roots = slices.Grow(roots[:0], count)[:count]
	for i := range roots {
		roots[i] = r.Pick(key.At(first + i))
	}
	return roots
}

// Sets returns a kernel of a walker's reverse sets from these roots, or with nil from uniform ones. Met is as in Walker.Sets.
func (r *Roots) Sets(walker *cascade.Walker, met func(out []uint32, world random.Key, root uint32) []uint32) job.Kernel {
	var roots []uint32
	return func(key random.Key, first, count int) []uint32 {
		if r != nil {
			roots = r.Fill(roots, key, first, count)
		}
		return walker.Sets(key, first, count, roots, met)
	}
}
