package table

import (
	"bytes"
	"fmt"
	"math"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/input"
)

// highestLimit is the most that memoryLimit may be.
const highestLimit = 3 << 30

// memoryFor returns the bytes of a graph and its snapshot, or else of what building it takes.
func memoryFor(scheme graph.Scheme, nodes, arcs float64) float64 {
	if scheme.Kind == "" || scheme.IsFormula() {
		return float64(graph.CompactFootprint(int(nodes), int(arcs))) + 16*nodes + 4*arcs
	}
	return float64(graph.Footprint(int(nodes), int(arcs))) + 16*nodes + 20*arcs
}

// checkFit refuses a graph that is on its way past the memory, and says what limit would hold it. Lines is how many have been read.
func (s *Stream) checkFit(b *build.Builder, lines int) {
	nodes, edges, arcsPerEdge := float64(b.NodeCount()), float64(b.EdgeCount()), 1.0
	if b.Options.Directed != nil && !*b.Options.Directed || b.Options.Directed == nil && b.Undirected {
		arcsPerEdge = 2
	}
	scheme, free := b.Options.Probability, float64(b.Job.Memory().Free()+b.Held)
	leastArcs := arcsPerEdge * edges
	if s.Size > 0 && s.passed >= 4*window { // later lines are often longer, as ids grow
		leastArcs *= max(1, 0.75*float64(s.Size)/float64(s.taken))
	}
	if memoryFor(scheme, nodes, leastArcs) <= free && leastArcs <= graph.MaxArcs {
		return
	}
	growth := s.measureGrowth(lines)
	nodes, edges = expectedNodes(b, growth), edges*growth
	input.Must(graph.CheckSize(nil, 0, arcsPerEdge*edges))
	need := memoryFor(scheme, nodes, arcsPerEdge*edges)
	remedy := "That is above the highest memoryLimit, 3 GB. Use a part of it, or the Go packages."
	if need < highestLimit {
		toSolve := need + 64*nodes + min(need, 256<<20) + float64(b.Job.Memory().Limit()) - free
		megabytes := int(min(highestLimit>>20, 64*math.Ceil(toSolve/(64<<20))))
		remedy = fmt.Sprintf("Raise memoryLimit to %d * 2 ** 20 to load and solve it, or use a part of it.", megabytes)
	}
	input.Exceed("the source has about %.1f million edges, which would need about %s, but %s of the memory limit is free. %s",
		edges/1e6, fault.Size(max(need, 1.1*free)), fault.Size(free), remedy)
}

// measureGrowth returns how many times longer the source is than the lines that have been read. It may use the stream up.
func (s *Stream) measureGrowth(lines int) float64 {
	if s.Size > 0 {
		return float64(s.Size) / float64(s.taken)
	}
	all := lines
	for text := s.next(); len(text) > 0; text = s.next() {
		all += bytes.Count(text, []byte("\n"))
		s.Job.Report("measuring", s.taken, 0)
	}
	return float64(all) / float64(lines)
}

// expectedNodes returns how many nodes a graph will have when its edges have grown by a factor. New ones get scarcer as a file goes on.
func expectedNodes(b *build.Builder, growth float64) float64 {
	count := b.NodeCount()
	expected := float64(count) * math.Pow(growth, 0.7)
	if b.Numeric < count {
		return expected
	}
	expected = min(float64(count)*growth, max(expected, float64(b.Largest)))
	if 2*count < b.Largest && b.Largest < b.SmallBelow { // ids in no order show how many there are
		return min(expected, float64(b.Largest+1))
	}
	return expected
}
