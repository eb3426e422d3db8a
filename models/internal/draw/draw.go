// Package draw turns reverse walks into samples. Beside the plain way, from uniform
// roots, it has ways for campaigns that are very small and for cascades that are very large.
package draw

import (
	"slices"

	"crosscurrent/engine/cascade"
	"crosscurrent/engine/cover"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
)

// Met appends the sample of a walk that has met a stop.
type Met = func(out []uint32, world random.Key, root uint32) []uint32

// Walks describes samples that are plain reverse sets, unless they meet one of some stops.
type Walks struct {
	core.Diffusion
	Stops []uint32
	// Shape returns a function that makes the sample of a search that ended at a stop. Without it or Again, the stops are our own nodes.
	Shape func() func(*cascade.Layers) cover.Sample
	// Again stands in for Shape where a sample is kept as its world, so that its root must be the usual one.
	Again func() Met
	// Rewalks says that Shape searches its world further, so that only whole walks can draw the samples.
	Rewalks bool
	// Contested says that a walk that meets no stop scores nothing.
	Contested bool
	// OwnKernel says that the model draws its samples itself, in one way. The walks then only tell what those cost.
	OwnKernel bool
}

// The ways to draw. The first of a task's arguments names one, and none means the plain way.
const (
	within = iota
	endingAt
	forwards
	inPasses
)

// Kernel serves a task with the arguments that Within, InPasses, EndingAt or Forwards gave, or with none.
func (w *Walks) Kernel(args []uint32) job.Kernel {
	switch {
	case len(args) == 0:
		return w.From(nil)
	case args[0] == within:
		return w.From(w.Reachable(args[1:]))
	case args[0] == inPasses:
		return w.rootedBy(passRoots(int(args[1]), w.Graph.NodeCount()))
	case args[0] == endingAt:
		return w.endingAt(int(args[1]), args[2:])
	case w.Plain():
		return w.transposed(int(args[1]), args[3:])
	}
	return w.pinned(int(args[1]), int(args[2]), args[3:])
}

// Plain tells whether every sample is a reverse set.
func (w *Walks) Plain() bool {
	isCutShort := w.Terms.Delay > 0 && w.Terms.Rounds > 0
	return len(w.Stops) == 0 && !w.Contested && !isCutShort
}

// AllowsAnchors tells whether a seed wins every sample in which it is nearer than the stops.
func (w *Walks) AllowsAnchors() bool { return w.Plain() || w.Terms.Delay == 0 && !w.Rewalks }

// met returns the Met of a walker that has the stops.
func (w *Walks) met(walker *cascade.Walker) Met {
	switch {
	case w.Again != nil:
		return w.Again()
	case len(w.Stops) == 0:
		return nil
	case w.Shape == nil:
		wonAnyway := w.wonAnyway()
		return func(out []uint32, _ random.Key, root uint32) []uint32 { return cover.Append(out, wonAnyway(root)) }
	}
	shape := w.Shape()
	return func(out []uint32, world random.Key, root uint32) []uint32 {
		return cover.Append(out, shape(walker.Layers(world, root)))
	}
}

// wonAnyway returns the sample of a root that one of our own nodes reaches. Those nodes themselves are counted without samples.
func (w *Walks) wonAnyway() func(root uint32) cover.Sample {
	isHeld := make([]bool, w.Graph.NodeCount())
	for _, node := range w.Stops {
		isHeld[node] = true
	}
	return func(root uint32) cover.Sample {
		if isHeld[root] {
			return cover.Sample{}
		}
		return w.Terms.WonAnyway()
	}
}

// From returns a kernel whose roots go by worth among some nodes, or with nil among all.
func (w *Walks) From(nodes []uint32) job.Kernel {
	pick := func(world random.Key) uint32 { return nodes[world.Below(len(nodes))] }
	switch {
	case nodes == nil && w.Roots == nil:
		return w.rootedBy(func([]uint32, random.Key, int, int) []uint32 { return nil })
	case nodes == nil:
		return w.rootedBy(w.Roots.Fill)
	case w.Roots != nil:
		among := core.NewRoots(len(nodes), func(i int) float64 { return w.Roots.Weights[nodes[i]] })
		pick = func(world random.Key) uint32 { return nodes[among.Pick(world)] }
	}
	return w.rootedBy(func(roots []uint32, key random.Key, first, count int) []uint32 {
		for i := range count {
			roots = append(roots, pick(key.At(first+i)))
		}
		return roots
	})
}

// rooting fills an empty list with the roots of some samples, or returns nil for uniformly random ones.
type rooting = func(roots []uint32, key random.Key, first, count int) []uint32

func (w *Walks) rootedBy(fill rooting) job.Kernel {
	walker := w.Reverse(w.Stops...)
	var roots, contested []uint32
	met := w.met(walker)
	if sample := met; w.Contested {
		walker.SetDelay(0) // no plain set is kept, and none may be empty
		met = func(out []uint32, world random.Key, root uint32) []uint32 {
			contested = sample(contested, world, root)
			return append(out, 0) // which no walk gives
		}
	}
	return func(key random.Key, first, count int) []uint32 {
		roots, contested = fill(roots[:0], key, first, count), contested[:0]
		block := walker.Sets(key, first, count, roots, met)
		if w.Contested {
			return onlyContested(block, contested, count)
		}
		return block
	}
}

// onlyContested returns a block with its plain sets emptied, and the contested samples in the places of its empty ones.
func onlyContested(block, contested []uint32, count int) []uint32 {
	out := make([]uint32, 0, count+len(contested))
	for ; len(block) > 0; block = block[1+block[0]:] {
		if block[0] > 0 {
			out = append(out, 0)
			continue
		}
		_, rest := cover.Next(contested)
		out, contested = append(out, contested[:len(contested)-len(rest)]...), rest
	}
	return out
}

// Within asks for roots among the nodes that some sources can reach.
func Within(sources []uint32) []uint32 { return append([]uint32{within}, sources...) }

// Reachable lists some distinct sources, and then the nodes to which arcs that may be live lead from them in time.
func (w *Walks) Reachable(sources []uint32) []uint32 {
	g, meter := w.Graph, pace.Meter{Job: w.Job}
	nodes, seen := slices.Clone(sources), make([]bool, g.NodeCount())
	for _, node := range sources {
		seen[node] = true
	}
	for head, level, round := 0, 0, 0; head < len(nodes); head++ {
		if head == level {
			if level, round = len(nodes), round+1; round == w.Terms.Rounds {
				break
			}
		}
		targets, chances := g.Out(nodes[head])
		for i, target := range targets {
			if !seen[target] && chances[i] > 0 {
				nodes, seen[target] = append(nodes, target), true
			}
		}
		meter.Add(4 + len(targets))
	}
	return nodes
}

// Worth returns the weight that some nodes have as roots.
func (w *Walks) Worth(nodes []uint32) (sum float64) {
	if w.Roots == nil {
		return float64(len(nodes))
	}
	for _, node := range nodes {
		sum += w.Roots.Weights[node]
	}
	return sum
}
