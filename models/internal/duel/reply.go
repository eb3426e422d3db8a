package duel

import (
	"slices"

	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/draw"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// Objective is what a plan is worth, as in package competitive.
type Objective uint32

// The objectives.
const (
	Win Objective = iota
	Block
	Margin
)

// Coverage returns what a side's plans gain against a mixture, over having no seeds.
//
// A root taken from the rival adds 2 to the margin, and any other adds 1. So the margin's samples
// count double, and one that the rival is not in is kept only if a coin says so.
func (a *Arena) Coverage(side Side, objective Objective, rival Mixture) seeding.Coverage {
	c := seeding.Coverage{Name: replyTask, Nodes: a.Graph.NodeCount(), Scale: a.Total(), Sparse: objective != Win}
	c.Walks = &draw.Walks{Diffusion: a.Diffusion, Stops: slices.Concat(rival.Nodes(), a.Terms.Held), OwnKernel: true}
	c.Auxiliary = true
	if objective == Margin {
		c.Scale *= 2
	}
	c.Draw = func() job.Kernel { return a.gains(side, objective, rival) }
	c.Setting = append([]uint32{uint32(side), uint32(objective)}, rival.pack()...)
	return a.UnderWay(c, objective)
}

// replyKernel serves the tasks of any Coverage.
func (a *Arena) replyKernel(name string, args []uint32) job.Kernel {
	setting := args
	if !(seeding.Coverage{Name: replyTask}).Serves(name) {
		return nil
	} else if name != replyTask {
		setting, _ = search.SplitArgs(args)
	}
	return a.Coverage(Side(setting[0]), Objective(setting[1]), unpackMixture(setting[2:])).Kernel(name, args)
}

// gains draws, for each sample, the nodes of which a side needs one to gain the root.
func (a *Arena) gains(side Side, objective Objective, rival Mixture) job.Kernel {
	const contested = 1 << 31
	o, held := a.orderer(), newHand(rival, a.Graph.NodeCount())
	var latecomer *Latecomer
	if a.HasHeadStart() {
		latecomer = a.Latecomer(objective)
	}
	isRival := func(node uint32) bool { return held.first([]uint32{node}) >= 0 }
	var found bool
	enough := func(level []uint32) bool {
		found = held.first(level) >= 0 || latecomer != nil && latecomer.isEarly(level)
		return found
	}
	heads := func(world random.Key) bool { return world.At(CoinsAt)&1 == 1 }
	sets := a.Roots.Sets(a.Reverse(slices.Concat(rival.Nodes(), a.Terms.Held)...), func(out []uint32, world random.Key, root uint32) []uint32 {
		held.deal(world, 0)
		l := o.walker.LayersUntil(world, enough, root)
		if !found {
			nodes := a.inTime(l)
			return append(append(out, uint32(len(nodes))), nodes...)
		}
		if latecomer != nil {
			nodes := latecomer.Sample(l, isRival).Nodes
			return append(append(out, uint32(len(nodes))|contested), nodes...)
		}
		nodes, last := l.Nodes, int(l.Last())
		if len(nodes) > last+1 {
			nodes = o.arrange(l, world)
		}
		size, through := o.level(l, last+held.first(nodes[last:]))
		if edge := a.edge(side); edge > 0 || edge == 0 && heads(world) {
			size = through
		}
		return append(append(out, uint32(size)|contested), nodes[:size]...)
	})
	return func(key random.Key, first, count int) []uint32 {
		block := sets(key, first, count)
		kept := block[:0]
		for i := first; len(block) > 0; i++ {
			head := block[0]
			size := head &^ contested
			if head != size || objective == Win || objective == Margin && heads(key.At(i)) {
				kept = append(append(kept, size), block[1:1+size]...)
			} else {
				kept = append(kept, 0)
			}
			block = block[1+size:]
		}
		return kept
	}
}

// Measure gives a choice that a Coverage has scored the value of its simulated runs, which a
// rival's seeds may follow in the plan. The samples keep their say in the shape of the curve.
func Measure(s *core.Search, plan core.Plan, gain core.Score, objective Objective) core.Score {
	summary := search.ScoreBySimulation(s, plan)
	score, baseline := core.Score{Value: summary.Value, Interval: summary.Interval, Details: summary.Details}, 0.0
	if measured, ok := gain.Details["baseline"]; ok {
		score.Details["baseline"] = measured
	}
	if score.Details["scoringSamples"] = summary.Runs; objective == Margin {
		ours, _, _ := Split(plan)
		if baseline = summary.Value; len(ours) > 0 {
			baseline = min(baseline, search.ScoreBySimulation(s, plan[len(ours):]).Value)
		}
		score.Details["baseline"] = baseline
	}
	for _, sofar := range gain.Curve {
		if score.Curve = append(score.Curve, score.Value); sofar < gain.Value {
			score.Curve[len(score.Curve)-1] = baseline + float64((score.Value-baseline)*(sofar/gain.Value))
		}
	}
	return score
}
