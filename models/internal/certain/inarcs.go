package certain

import (
	"slices"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

// InArcs lists a graph's arcs by target.
type InArcs struct {
	// Those into node v are entries Start[v] to Start[v+1]−1 of Source, and of Number, which is the graph's own for the arc.
	Start, Source, Number []uint32
}

func newInArcs(j *job.Job, g *graph.Graph) *InArcs {
	j.Reserve(8*int64(g.NodeCount()+g.ArcCount()), "the arcs into each node")
	in := &InArcs{make([]uint32, g.NodeCount()+1), make([]uint32, g.ArcCount()), make([]uint32, g.ArcCount())}
	for from, to := range pace.Steps(j, g.ArcCount()) {
		for _, target := range g.Target[from:to] {
			in.Start[target+1]++
		}
	}
	for node := range g.NodeCount() {
		in.Start[node+1] += in.Start[node]
	}
	next, meter := slices.Clone(in.Start), pace.Meter{Job: j}
	for source := range uint32(g.NodeCount()) {
		for arc := g.Start[source]; arc < g.Start[source+1]; arc++ {
			place := next[g.Target[arc]]
			in.Source[place], in.Number[place] = source, arc
			next[g.Target[arc]]++
		}
		meter.Add(1 + int(g.Start[source+1]-g.Start[source]))
	}
	return in
}

// Sources returns a node's in-neighbours.
func (in *InArcs) Sources(node uint32) []uint32 { return in.Source[in.Start[node]:in.Start[node+1]] }

// Targets returns a node's out-neighbours.
func Targets(g *graph.Graph, node uint32) []uint32 { return g.Target[g.Start[node]:g.Start[node+1]] }
