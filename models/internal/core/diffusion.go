package core

import (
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
}

// Reacher finds the nodes that a campaign reaches in a world.
type Reacher interface {
	Reach(world random.Key, seeds ...uint32) []uint32
}

// NewDiffusion checks that the graph's probabilities suit the diffusion.
func NewDiffusion(j *job.Job, g *graph.Graph, threshold bool) Diffusion {
	if threshold {
		Check(cascade.CheckThreshold(j, g))
		g = g.ForThreshold()
	}
	return Diffusion{j, g, threshold}
}

// Forward returns a new simulator.
func (d Diffusion) Forward() Reacher {
	if d.Threshold {
		return cascade.NewThresholdWalker(d.Graph)
	}
	return cascade.NewWalker(cascade.Forward(d.Job, d.Graph))
}

// Reverse returns a new sampler.
func (d Diffusion) Reverse(stops ...uint32) *cascade.Walker {
	if d.Threshold {
		return cascade.NewWalker(cascade.ReverseThreshold(d.Job, d.Graph), stops...)
	}
	return cascade.NewWalker(cascade.Reverse(d.Job, d.Graph), stops...)
}

// Player plays campaign 0 from the seeds of a plan. A run is worth the nodes that it reaches.
func (d Diffusion) Player() Player {
	board := play.NewBoard(d.Graph, d.Graph.Probability)
	var steps []play.Step
	return func(seeds Plan, chooser play.Chooser) ([]play.Step, float64) {
		board.Reset(chooser)
		if steps = play.Seeds(steps[:0], 0, seeds); d.Threshold {
			steps = board.Threshold(steps)
		} else {
			steps = board.Cascade(steps, nil)
		}
		return steps, float64(len(steps))
	}
}

// Runner is the fast twin of Player.
func (d Diffusion) Runner() Runner {
	walker, joined := d.Forward(), make([][]uint32, 1)
	return func(seeds Plan, world random.Key) ([][]uint32, float64) {
		joined[0] = walker.Reach(world, seeds...)
		return joined, float64(len(joined[0]))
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
