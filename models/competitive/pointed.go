package competitive

import (
	"slices"

	"crosscurrent/engine/cascade"
	"crosscurrent/engine/cover"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/draw"
	"crosscurrent/models/internal/duel"
	"crosscurrent/models/internal/seeding"
)

// walks draws reverse accessible pointed graphs (Definition 2).
//
// Most walks meet no rival, and are plain reverse sets. One that does is walked
// again, in the same world, to the end of the rival's level. A seed of ours on a
// closer level wins the root outright, so only that last level needs the rule.
// Only a root that the rival reaches can be kept from it.
func (p *problem) walks() *draw.Walks {
	w := &draw.Walks{Diffusion: p.diffusion, Stops: slices.Concat(p.rival, p.Held), Contested: p.objective == duel.Block}
	w.Shape = func() func(*cascade.Layers) cover.Sample {
		if !p.arena.HasHeadStart() {
			return (&pointer{rule: p.rule}).sample
		}
		latecomer, marks := p.arena.Latecomer(p.objective), seeding.Marks(p.Graph, p.rival)
		isRival := func(node uint32) bool { return marks[node] }
		return func(l *cascade.Layers) cover.Sample { return latecomer.Sample(l, isRival) }
	}
	return w
}

// pointer turns a search that ended at the rival into a sample.
type pointer struct {
	rule         Rule
	fringe, data []uint32
	wave         waveBuilder
}

func (b *pointer) sample(l *cascade.Layers) cover.Sample {
	last, stops := l.Last(), l.Stops
	b.fringe = b.fringe[:0]
	for position := last; int(position) < len(l.Nodes); position++ {
		if len(stops) > 0 && stops[0] == position {
			stops = stops[1:]
		} else {
			b.fringe = append(b.fringe, l.Nodes[position])
		}
	}
	switch {
	case len(b.fringe) == 0:
	case b.rule == CampaignOblivious:
		return cover.Sample{Nodes: append(l.Nodes[:last], b.fringe...)}
	case b.rule == Distance:
		b.data = append(b.data[:0], uint32(len(l.Stops)))
	default:
		b.data = b.wave.append(b.data[:0], l)
	}
	return cover.Sample{Nodes: l.Nodes[:last], Fringe: b.fringe, Data: b.data}
}

func (p *problem) Inspector() func(random.Key, uint32) core.Sample {
	walker, scenario := p.diffusion.Reverse(), p.rivals.Pick()
	plans := make([]map[uint32]bool, len(p.rivals.Plans))
	for i, plan := range p.rivals.Plans {
		plans[i] = map[uint32]bool{}
		for _, node := range plan {
			plans[i][node] = true
		}
	}
	return func(world random.Key, root uint32) core.Sample {
		theirs, met := plans[scenario(world.At(duel.LotAt))], []uint32{}
		sample := core.Describe(walker.LayersUntil(world, func(level []uint32) bool {
			met = slices.DeleteFunc(append(met, level...), func(node uint32) bool { return !theirs[node] })
			return len(met) > 0
		}, root))
		sample.Sets["rivals"] = met
		return sample
	}
}

// distanceTies scores our share of the nearest seeds (equation 10). Its data is the rival's count of them.
type distanceTies struct{}

func (distanceTies) Score(data []uint32, held []bool, gains []int64) int64 {
	var ours int64
	for _, isHeld := range held {
		if isHeld {
			ours++
		}
	}
	all := ours + int64(data[0])
	score := cover.One * ours / all
	gain := cover.One*(ours+1)/(all+1) - score
	for i := range gains {
		gains[i] = gain
	}
	return score
}
