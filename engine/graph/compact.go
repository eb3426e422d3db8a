package graph

import (
	"slices"

	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

// A compact graph stores no number that its scheme gives. Its Probability and Weight are nil, and the
// tables that only some calls need are counted while they run. Only a Draft that allows it makes one.

// Above this constant, a table needs a coin for every arc.
const mostCompactConstant = 0.7

// CompactFootprint is Footprint for a compact graph.
func CompactFootprint(nodes, arcs int) int64 { return 96*int64(nodes) + 8*int64(arcs) }

// IsFormula tells whether a compact graph can have the scheme.
func (s Scheme) IsFormula() bool {
	return s.Kind == WeightedCascade || s.Kind == Constant && s.Value <= mostCompactConstant
}

// IsCompact tells whether the graph leaves its probabilities to a formula.
func (g *Graph) IsCompact() bool { return g.Probability == nil && len(g.Target) > 0 }

// compacts tells whether the draft should become a compact graph: if it may, and would otherwise take half of the memory.
func (d *Draft) compacts(j *job.Job, scheme Scheme, arcs int) bool {
	return d.MayCompact && scheme.IsFormula() && d.Weight.Values == nil && d.RivalProbability.Values == nil && arcs > 0 &&
		2*Footprint(len(d.IDs), arcs) > j.Memory().Free()
}

func (g *Graph) inDegrees(j *job.Job) []uint32 {
	return Derived(g, "in-degrees", func() []uint32 { return g.countInDegrees(j) })
}

func (g *Graph) countInDegrees(j *job.Job) []uint32 {
	degrees := make([]uint32, g.NodeCount())
	for from, to := range pace.Steps(j, g.ArcCount()) {
		for _, target := range g.Target[from:to] {
			degrees[target]++
		}
	}
	return degrees
}

// ArcProbabilities returns those of the arcs from to to−1, which must not be changed. A compact graph appends them to scratch.
func (g *Graph) ArcProbabilities(j *job.Job, scratch []float64, from, to uint32) []float64 {
	if !g.IsCompact() {
		return g.Probability[from:to]
	}
	scratch = slices.Grow(scratch, int(to-from))
	if g.Scheme.Kind == Constant {
		for range to - from {
			scratch = append(scratch, g.Scheme.Value)
		}
		return scratch
	}
	degrees := g.inDegrees(j)
	for _, target := range g.Target[from:to] {
		scratch = append(scratch, 1/float64(degrees[target]))
	}
	return scratch
}

// Filled returns the graph, or in place of a compact one a twin with all its numbers. They count until the job ends.
func (g *Graph) Filled(j *job.Job) *Graph {
	if !g.IsCompact() {
		return g
	}
	j.Reserve(8*int64(g.ArcCount()*min(2, 1+len(g.Repeats))), "listing every arc's probability")
	twin := &Graph{IDs: g.IDs, Start: g.Start, Target: g.Target, NodeData: g.NodeData, Directed: g.Directed, Scheme: g.Scheme}
	twin.Format, twin.ReadAs, twin.Warnings, twin.Unmatched = g.Format, g.ReadAs, g.Warnings, g.Unmatched
	twin.Probability = make([]float64, 0, g.ArcCount())
	for from, to := range pace.Steps(j, g.ArcCount()) {
		twin.Probability = g.ArcProbabilities(j, twin.Probability, uint32(from), uint32(to))
	}
	if g.Repeats != nil {
		twin.Weight = slices.Repeat([]float64{1}, g.ArcCount())
	}
	for pair := range slices.Chunk(g.Repeats, 2) {
		twin.Weight[pair[0]] = float64(pair[1])
	}
	return twin
}
