package cascade

import (
	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/random"
)

// rounding is how far each weight may have been rounded up, as in a file with six decimals.
const rounding = 1e-6

// CheckThreshold returns an error unless the graph's probabilities can serve as
// linear threshold weights: those into each node must sum to at most 1.
func CheckThreshold(j *job.Job, g *graph.Graph) error {
	var weights []float64
	type verdict struct{ err error }
	return graph.Derived(g, "threshold check", func() verdict {
		sums, slack := make([]float64, g.NodeCount()), make([]float32, g.NodeCount())
		for from, to := range pace.Steps(j, g.ArcCount()) {
			weights = g.ForThreshold().ArcProbabilities(j, weights[:0], uint32(from), uint32(to))
			for arc := from; arc < to; arc++ {
				sums[g.Target[arc]] += weights[arc-from]
				if slack[g.Target[arc]] += rounding; g.ThresholdWeight != nil && weights[arc-from] != g.Probability[arc] {
					slack[g.Target[arc]] += 100 * rounding // a sum of repeats, each rounded
				}
			}
		}
		for node, sum := range sums {
			if sum > 1+float64(slack[node]) {
				return verdict{fault.Invalid(`linear-threshold: the weights into node %q sum to %.6g, which is above 1. Load the graph with probability: "weighted-cascade" or "proportional".`, g.IDs[node], sum)}
			}
		}
		return verdict{}
	}).err
}

// ReverseThreshold returns the table that draws a graph's reverse sets under
// linear threshold, where each node listens to at most one of its arcs.
func ReverseThreshold(j *job.Job, g *graph.Graph) *Table {
	g = g.ForThreshold()
	return cached(j, g, "reverse threshold", func() *Table { return buildReverse(j, g, g.Probability, true) })
}

// ForwardThreshold returns the table that simulates linear threshold by live arcs: in a world,
// each node listens to at most one of its arcs. It suits campaigns that compete, or share worlds.
//
// A record's kind is the node's degree. An arc's cell holds its target and the range of that node's draws in which it is live.
func ForwardThreshold(j *job.Job, g *graph.Graph) *Table {
	g = g.ForThreshold()
	return cached(j, g, "forward threshold", func() *Table {
		t := &Table{nodes: make([]record, g.NodeCount()), cells: make([]cell, g.ArcCount()), listens: true}
		sums, meter := make([]float64, g.NodeCount()), pace.Meter{Job: j}
		for node := range uint32(g.NodeCount()) {
			targets, weights := g.Out(node)
			t.nodes[node] = record{g.Start[node], uint32(len(targets))}
			for i, target := range targets {
				from := threshold(sums[target])
				sums[target] += weights[i]
				t.cells[int(g.Start[node])+i] = cell{threshold(sums[target]) - from, [2]uint32{target, from}}
			}
			meter.Add(4 + 2*len(targets))
		}
		return t
	})
}

func (w *Walker) expandListening(entries []uint32, shared uint64) []uint64 {
	hits := w.hits[:0]
	for _, entry := range entries {
		r, lane := w.table.nodes[entry>>laneBits], uint64(entry)&laneMask
		world := w.worlds[lane&shared]
		w.visits += 1 + int(r.kind)
		for _, c := range w.table.cells[r.first:][:r.kind] {
			if target := uint64(c.ends[0]); uint32(random.Mix(world+target*random.Gamma)>>33)-c.ends[1] < c.below {
				hits = append(hits, target<<laneBits|lane)
			}
		}
	}
	w.hits = hits
	return hits
}

// ThresholdWalker simulates linear threshold cascades. Each goroutine needs its own.
type ThresholdWalker struct {
	graph *graph.Graph
	run   uint64
	state []resistance
	queue []uint32
}

// resistance is the weight that a node still needs in a run. It is negative once the node has joined.
type resistance struct {
	run  uint64
	left float64
}

// NewThresholdWalker returns a walker for a graph that passes CheckThreshold.
func NewThresholdWalker(g *graph.Graph) *ThresholdWalker {
	return &ThresholdWalker{graph: g.ForThreshold(), state: make([]resistance, g.NodeCount())}
}

// Reach is Walker.Reach. A world fixes the threshold of every node.
func (w *ThresholdWalker) Reach(world random.Key, starts ...uint32) []uint32 {
	w.run++
	g, run, state, queue := w.graph, w.run, w.state, w.queue[:0]
	for _, node := range starts {
		if state[node].run != run {
			state[node], queue = resistance{run, -1}, append(queue, node)
		}
	}
	for head := 0; head < len(queue); head++ {
		targets, weights := g.Out(queue[head])
		for i, target := range targets {
			s := &state[target]
			if s.run != run {
				*s = resistance{run, world.At(int(target)).Float()}
			}
			before := s.left
			if s.left -= weights[i]; s.left < 0 && before >= 0 {
				queue = append(queue, target)
			}
		}
	}
	w.queue = queue
	return queue
}
