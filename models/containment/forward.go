package containment

import (
	"crosscurrent/engine/play"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"slices"
)

// Player lets the rival spread unhindered, and then again on the same coins without what the plan removes.
// In that order, one random seed gives every plan the same outbreak to stop.
func (p *problem) Player() core.Player {
	board, spread := p.diffusion.Board()
	g := p.diffusion.Graph
	var steps []play.Step
	var marker marker
	return func(plan core.Plan, chooser play.Chooser) ([]play.Step, float64) {
		removed, kind := marker.mark(plan), p.kindOfPlan(plan)
		board.Reset(chooser)
		steps = spread(play.Seeds(steps[:0], them, p.Barred), nil)
		alone := p.diffusion.Won(steps, them)
		board.Close(func(arc uint32) bool { return removed.has(p.itemOf(kind, sourceOf(g, arc), g.Target[arc])) }, p.Delay)
		steps = spread(play.Seeds(steps[:0], them, p.Barred), nil)
		return steps, core.Kept(alone, p.diffusion.Won(steps, them))
	}
}

// Runner draws the same worlds as the competitive model's, so that removals and a counter-campaign meet the same runs.
func (p *problem) Runner() core.Runner {
	walker, b := p.diffusion.Walker(), p.newBuilder()
	joined := [][]uint32{them: slices.Clone(p.spent)}
	var marker marker
	return func(plan core.Plan, key random.Key) ([][]uint32, float64) {
		l := walker.Subgraph(key, p.sources...)
		opposed := b.run(b.forwards(l, p.kindOfPlan(plan)), marker.mark(plan))
		joined[them] = joined[them][:len(p.spent)]
		for _, reached := range b.order[1:] {
			joined[them] = append(joined[them], l.Nodes[reached.spot-1])
		}
		return joined, core.Kept(p.Value(l.Nodes), opposed)
	}
}

// Inspector describes a reverse search as far as the rival, with the nodes of one live path from there.
func (p *problem) Inspector() func(random.Key, uint32) core.Sample {
	walker, finder := p.diffusion.Reverse(p.Barred...), p.newPathFinder(nil)
	return func(key random.Key, root uint32) core.Sample {
		l := walker.Layers(key, root)
		sample := core.Describe(l)
		sample.Sets["rivals"], sample.Sets["path"] = nil, nil
		for _, position := range l.Stops {
			sample.Sets["rivals"] = append(sample.Sets["rivals"], l.Nodes[position])
		}
		if len(l.Stops) > 0 {
			sample.Sets["path"] = slices.Clone(finder.shortest(l))
		}
		return sample
	}
}
