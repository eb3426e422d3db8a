package containment

import (
	"math"
	"slices"
	"strings"

	"crosscurrent/engine/cascade"
	"crosscurrent/engine/cover"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/draw"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// A plan that saves a root meets every live path to it. So if each sample is any one of those paths, their coverage is at
// least every plan's value, and the solver's dual bounds it. Where the plan under proof does not save the root, the sample is a
// path that the plan leaves open. Its coverage is then exactly its value, as the paired bound needs.
//
// Under linear threshold there is only one path, and the coverage is every plan's value.

// paths returns that coverage for a plan.
func (p *problem) paths(plan core.Plan) seeding.Coverage {
	walks := &draw.Walks{Diffusion: p.diffusion, Stops: p.sources, Contested: true, Rewalks: true}
	walks.Shape = func() func(*cascade.Layers) cover.Sample { return p.newPathFinder(plan).sample }
	return seeding.Coverage{Name: "paths", Nodes: p.itemCount(), Scale: p.diffusion.Total(), Walks: walks, Setting: core.Pack(plan), Sparse: true}
}

// pathsKernel serves the tasks of any plan's paths.
func (p *problem) pathsKernel(name string, args []uint32) job.Kernel {
	if name == p.paths(nil).Name {
		end := 1 + args[0]
		return p.paths(args[1:end]).Kernel(name, args[end:])
	}
	setting, _ := search.SplitArgs(args)
	return p.paths(setting[1:]).Kernel(name, args)
}

// pathFinder makes samples for the proof of one plan.
type pathFinder struct {
	*builder
	removed  flags
	isSource []bool
	walker   *cascade.Walker
	// onward holds, for each position of a search, one that is a step nearer to the root.
	onward, nodes, path []uint32
}

func (p *problem) newPathFinder(plan core.Plan) *pathFinder {
	return &pathFinder{
		builder: p.newBuilder(), removed: new(marker).mark(plan), isSource: seeding.Marks(p.Graph, p.sources), walker: p.diffusion.Reverse(),
	}
}

// shortest returns the nodes of a path from the first stop of a search to its root.
func (f *pathFinder) shortest(l *cascade.Layers) []uint32 {
	f.onward = zeroed(f.onward, len(l.Nodes))
	for _, live := range l.Links {
		f.onward[live.Far] = live.Near
	}
	f.nodes = f.nodes[:0]
	for position := l.Stops[0]; position != 0; position = f.onward[position] {
		f.nodes = append(f.nodes, l.Nodes[position])
	}
	return append(f.nodes, l.Nodes[0])
}

// sample lists the items of a path that a plan can still close when it acts.
func (f *pathFinder) sample(l *cascade.Layers) cover.Sample {
	nodes := f.shortest(l)
	f.path = f.path[:0]
	for round := max(1, f.Delay); round < len(nodes); round++ {
		f.path = append(f.path, f.itemOf(f.model.Remove, nodes[round-1], nodes[round]))
	}
	if !f.diffusion.Threshold && slices.ContainsFunc(f.path, f.removed.has) {
		f.goRound(l)
	}
	return cover.Sample{Nodes: f.path}
}

// goRound replaces the path by one that the plan leaves open, if there is any.
func (f *pathFinder) goRound(l *cascade.Layers) {
	const root = 1
	f.run(f.backwards(f.walker.Subgraph(l.World, l.Nodes[0]), f.model.Remove, f.isSource), f.removed)
	if f.places[root] == 0 {
		return
	}
	f.path = f.path[:0]
	for place := f.places[root] - 1; place > 0; place = f.order[place].parent {
		if item := f.order[place].item; item != noItem {
			f.path = append(f.path, item)
		}
	}
}

const loose = "the bound on the optimum lets one removal on a path save all behind it, and here the rival has other ways round"

// Certify proves each plan on samples of its own, and scores all on the same runs.
func (p *problem) Certify(s *core.Search, plans []core.Plan) (choices []core.Choice) {
	if !p.canSpread() {
		s.Warn("The rival can convince nobody, so there is nothing to contain and every plan is worth 0.")
		for _, plan := range plans {
			choices = append(choices, search.Worthless(plan))
		}
		return choices
	}
	for _, plan := range plans {
		q := p.paths(plan).Question(s)
		if !p.diffusion.Threshold {
			q.Loose = loose
		}
		choices = append(choices, search.Certify(s, q, []core.Plan{plan})...)
	}
	for i, score := range p.Score(s, choices) {
		choices[i].Score = &score
	}
	return choices
}

// Below weakRatio, a certificate says too little of a plan to go without a word.
const weakRatio = 0.7

// warnIfWeak explains a weak certificate of the solver's own plan, unless the search has.
func (p *problem) warnIfWeak(s *core.Search, choice core.Choice) {
	isExplained := slices.ContainsFunc(s.Warnings, func(warning string) bool { return strings.Contains(warning, "of the optimum is proven") })
	if choice.Ratio >= weakRatio || isExplained || s.Gap > 0 {
		return
	}
	cause := "so little can be saved that few samples show it. Ask for a gap to draw more"
	if atLeast, _ := choice.Details["valueAtLeast"].(float64); !p.diffusion.Threshold && atLeast > math.Sqrt(choice.Ratio)*choice.Score.Value {
		cause = loose + ". The plan itself may well be nearer the best"
	}
	s.Warn("Only %.1f%% of the optimum is proven, because %s.", math.Floor(1000*choice.Ratio)/10, search.Cause(s, cause))
}
