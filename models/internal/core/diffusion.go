package core

import (
	"slices"

	"crosscurrent/engine/cascade"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/play"
	"crosscurrent/engine/random"
)

// Diffusion is how a single campaign spreads: by independent cascade, or with Threshold by linear threshold.
type Diffusion struct {
	Job       *job.Job
	Graph     *graph.Graph
	Threshold bool
	// Terms says what a run is worth and when it ends. Roots go by that worth, and are nil where it is even.
	Terms *Terms
	Roots *Roots
}

// Reacher finds the nodes that a campaign reaches in a world.
type Reacher interface {
	Reach(world random.Key, seeds ...uint32) []uint32
}

// NewDiffusion checks that the graph's probabilities suit the diffusion.
func NewDiffusion(j *job.Job, g *graph.Graph, t *Terms) Diffusion {
	d := Diffusion{Job: j, Graph: g, Threshold: t.Diffusion == LinearThreshold, Terms: t}
	if d.Threshold {
		Check(cascade.CheckThreshold(j, g))
		d.Graph = g.ForThreshold()
	}
	if t.Worth != nil {
		d.Roots = NewRoots(len(t.Worth), func(node int) float64 { return t.Worth[node] })
	}
	return d
}

// Total is what all nodes are worth.
func (d Diffusion) Total() float64 {
	if d.Roots != nil {
		return d.Roots.Total
	}
	return float64(d.Graph.NodeCount())
}

// Root returns the root of the sample drawn in a world.
func (d Diffusion) Root(world random.Key) uint32 {
	if d.Roots != nil {
		return d.Roots.Pick(world)
	}
	return uint32(world.Below(d.Graph.NodeCount()))
}

// Forward returns a new simulator for one campaign.
func (d Diffusion) Forward() Reacher {
	if d.Threshold && d.Terms.Rounds == 0 {
		return cascade.NewThresholdWalker(d.Graph)
	}
	return d.Walker()
}

// Walker returns a new simulator whose worlds are live arcs.
func (d Diffusion) Walker() *cascade.Walker {
	if d.Threshold {
		return d.walker(cascade.ForwardThreshold(d.Job, d.Graph))
	}
	return d.walker(cascade.Forward(d.Job, d.Graph))
}

// Reverse returns a new sampler.
func (d Diffusion) Reverse(stops ...uint32) *cascade.Walker {
	if d.Threshold {
		return d.walker(cascade.ReverseThreshold(d.Job, d.Graph), stops...)
	}
	return d.walker(cascade.Reverse(d.Job, d.Graph), stops...)
}

func (d Diffusion) walker(table *cascade.Table, stops ...uint32) *cascade.Walker {
	w := cascade.NewWalker(table, stops...)
	if d.Terms.Rounds > 0 {
		w.SetDeadline(d.Terms.Rounds - 1)
	}
	w.SetDelay(d.Terms.Delay)
	return w
}

// CanSpread tells whether some seeds may convince anybody else in time.
func (d Diffusion) CanSpread(seeds []uint32) bool {
	isSeed := make([]bool, d.Graph.NodeCount())
	for _, node := range seeds {
		isSeed[node] = true
	}
	for _, node := range seeds {
		targets, probabilities := d.Graph.Out(node)
		for i, target := range targets {
			if probabilities[i] > 0 && !isSeed[target] {
				return d.Terms.Rounds != 1
			}
		}
	}
	return false
}

// Board returns a new board, and a function that plays on it. Under linear threshold no tie needs deciding.
func (d Diffusion) Board() (*play.Board, func([]play.Step, play.Decide) []play.Step) {
	board := play.NewBoard(d.Graph, d.Graph.Probability)
	if d.Terms.Rounds > 0 {
		board.SetDeadline(d.Terms.Rounds - 1)
	}
	if d.Threshold {
		return board, func(seeds []play.Step, _ play.Decide) []play.Step { return board.Listen(seeds) }
	}
	return board, board.Cascade
}

// Begin returns the first steps of our campaign, and tells a board of those that come late.
func (d Diffusion) Begin(board *play.Board, steps []play.Step, early, late []uint32) []play.Step {
	board.Postpone(play.Seeds(nil, 0, late), d.Terms.Delay)
	return play.Seeds(steps[:0], 0, early)
}

// Won returns what the nodes that join a campaign are worth.
func (d Diffusion) Won(steps []play.Step, campaign int) (value float64) {
	for _, step := range steps {
		if step.Campaign == campaign {
			value += d.Terms.WorthOf(step.Node)
		}
	}
	return value
}

// Player plays campaign 0 from the seeds of a plan. A run is worth the nodes that it reaches.
func (d Diffusion) Player() Player {
	board, spread := d.Board()
	var steps []play.Step
	return func(seeds Plan, chooser play.Chooser) ([]play.Step, float64) {
		board.Reset(chooser)
		early, late := d.Terms.Seeds(seeds)
		steps = spread(d.Begin(board, steps, early, late), nil)
		return steps, d.Won(steps, 0)
	}
}

// Runner is the fast twin of Player.
func (d Diffusion) Runner() Runner {
	reach, joined := d.reacher(), make([][]uint32, 1)
	return func(seeds Plan, world random.Key) ([][]uint32, float64) {
		joined[0] = reach(seeds, world)
		return joined, d.Terms.Value(joined[0])
	}
}

func (d Diffusion) reacher() func(seeds Plan, world random.Key) []uint32 {
	held := d.Terms.Held
	if d.Terms.Delay > 0 && d.Terms.Rounds > 0 { // only then does it matter when a seed joins
		walker := d.Walker()
		return func(seeds Plan, world random.Key) []uint32 { return walker.LayersLate(world, held, seeds).Nodes }
	}
	walker, starts := d.Forward(), slices.Clone(held)
	return func(seeds Plan, world random.Key) []uint32 {
		starts = append(starts[:len(held)], seeds...)
		return walker.Reach(world, starts...)
	}
}

// Inspector describes reverse sets.
func (d Diffusion) Inspector() func(random.Key, uint32) Sample {
	walker := d.Reverse()
	return func(world random.Key, root uint32) Sample { return Describe(walker.Layers(world, root)) }
}

// Describe copies a reverse search from one root into a Sample.
func Describe(l *cascade.Layers) Sample {
	s := Sample{Nodes: append([]uint32(nil), l.Nodes...), Sets: map[string][]uint32{}}
	for depth, end := range l.Starts[1:] {
		for len(s.Depths) < int(end) {
			s.Depths = append(s.Depths, depth)
		}
	}
	for _, link := range l.Links {
		s.Arcs = append(s.Arcs, [2]uint32{l.Nodes[link.Far], l.Nodes[link.Near]})
	}
	return s
}

// Kept returns what a rival has lost. The same worths, added in another order, may differ by rounding.
func Kept(alone, opposed float64) float64 {
	if alone-opposed <= 1e-13*alone {
		return 0
	}
	return alone - opposed
}
