package measure

import (
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

// arcs is a graph without its names and numbers. Each node's targets rise.
type arcs struct{ start, target []uint32 }

func arcsOf(g *graph.Graph) arcs { return arcs{g.Start, g.Target} }

func (a arcs) nodes() int { return len(a.start) - 1 }

// size is the steps of one pass over the graph.
func (a arcs) size() int { return a.nodes() + len(a.target) }

func (a arcs) out(node uint32) []uint32 { return a.target[a.start[node]:a.start[node+1]] }

func (a arcs) degree(node uint32) uint32 { return a.start[node+1] - a.start[node] }

// reserve counts bytes against the job's memory, and returns what gives them back.
func reserve(j *job.Job, bytes int64, what string) (release func()) {
	j.Reserve(bytes, what)
	return func() { j.Release(bytes) }
}

// inDegrees takes 4 bytes a node, which the caller counts.
func (a arcs) inDegrees(j *job.Job) []uint32 {
	degrees := make([]uint32, a.nodes())
	for from, to := range pace.Steps(j, len(a.target)) {
		for _, target := range a.target[from:to] {
			degrees[target]++
		}
	}
	return degrees
}

// reversed returns the arcs turned round, and what gives their memory back.
func (a arcs) reversed(j *job.Job) (back arcs, release func()) {
	release = reserve(j, 8*int64(a.nodes())+4*int64(len(a.target)), "listing the arcs into each node")
	back = arcs{make([]uint32, len(a.start)), make([]uint32, len(a.target))}
	next := a.inDegrees(j)
	for node, degree := range next {
		next[node] = back.start[node]
		back.start[node+1] = back.start[node] + degree
	}
	meter := pace.Meter{Job: j}
	for node := range uint32(a.nodes()) {
		for _, target := range a.out(node) {
			back.target[next[target]] = node
			next[target]++
		}
		meter.Add(1 + int(a.degree(node)))
	}
	return back, release
}
