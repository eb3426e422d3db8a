package competitive

import (
	"cmp"
	"slices"

	"crosscurrent/engine/cascade"
	"crosscurrent/engine/play"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/duel"
)

// Under the distance rule, a run puts the seeds in a random order and a node
// follows the first of its nearest seeds. That gives each node the chance of the
// paper's equation 10, and every node a parent on its own side.

func (p *problem) Player() core.Player {
	board, spread := p.diffusion.Board()
	var steps, alone []play.Step
	var chooser play.Chooser
	decide := play.Decide(nil) // ours are listed first, so they arrive first
	order := seedOrder{origin: make([]uint32, p.Graph.NodeCount())}
	switch p.rule {
	case Wave:
		decide = func(arrivals []play.Step) play.Step { return arrivals[chooser.Pick(len(arrivals))] }
	case Distance:
		decide = func(arrivals []play.Step) play.Step { return order.first(arrivals, chooser) }
	}
	sides := lineUp{problem: p}
	scenario, coin := func() int { return core.DrawScenario(p.rivals.Probabilities, chooser.Flip) }, func(uint32) bool { return chooser.Flip(0.5) }
	return func(plan core.Plan, c play.Chooser) ([]play.Step, float64) {
		chooser, order.seeds = c, order.seeds[:0]
		board.Reset(c)
		ours, theirs, picked := sides.begin(plan, scenario, coin)
		steps = spread(play.Seeds(play.Seeds(steps[:0], us, ours), them, theirs), decide)
		switch p.objective {
		case duel.Block:
			alone = spread(play.Seeds(alone[:0], them, picked), nil)
			return steps, kept(p.diffusion.Won(alone, them), p.diffusion.Won(steps, them))
		case duel.Margin:
			return steps, p.diffusion.Won(steps, us) - p.diffusion.Won(steps, them)
		}
		return steps, p.diffusion.Won(steps, us)
	}
}

// kept returns what the rival has lost. The same worths, added in another order, may differ by rounding.
func kept(alone, opposed float64) float64 {
	if alone-opposed <= 1e-13*alone {
		return 0
	}
	return alone - opposed
}

// Summarize allows for rare cascades of whichever side the value rises with.
func (p *problem) Summarize(s *core.Summary) {
	switch {
	case p.objective == duel.Win:
		s.AllowCounts(p.Job, p.Graph, p.Terms, us, nil)
	case p.objective == duel.Block:
		s.AllowCounts(p.Job, p.Graph, p.Terms, them, nil)
	case !s.Certain: // a margin falls with the rival's as it rises with ours
		mirror := *s
		mirror.Most = -s.Least
		s.Allow(-mirror.Ceiling(p.Job, p.Graph, p.Terms, them, nil), s.Ceiling(p.Job, p.Graph, p.Terms, us, nil))
	}
}

// seedOrder is a random order that takes a seed in only when a tie needs it, which keeps enumeration small.
type seedOrder struct {
	seeds  []uint32
	origin []uint32 // the seed that each joined node follows
}

func (o *seedOrder) first(arrivals []play.Step, chooser play.Chooser) play.Step {
	best := arrivals[0]
	if best.Parent == play.Nobody {
		o.origin[best.Node] = best.Node
		return best
	}
	for _, other := range arrivals[1:] {
		held, offered := o.origin[best.Parent], o.origin[other.Parent]
		if held == offered {
			continue
		}
		for _, seed := range [...]uint32{held, offered} {
			if !slices.Contains(o.seeds, seed) {
				o.seeds = slices.Insert(o.seeds, chooser.Pick(len(o.seeds)+1), seed)
			}
		}
		if slices.Index(o.seeds, offered) < slices.Index(o.seeds, held) {
			best = other
		}
	}
	o.origin[best.Node] = o.origin[best.Parent]
	return best
}

func (p *problem) Runner() core.Runner {
	walker, joined := p.diffusion.Walker(), make([][]uint32, 2)
	var starts []uint32
	var labels []label
	var world random.Key
	sides, pick := lineUp{problem: p}, p.rivals.Pick()
	scenario := func() int { return pick(world.At(duel.LotAt)) }
	coin := func(node uint32) bool { return world.At(duel.CoinsAt).At(int(node))&1 == 1 }
	return func(plan core.Plan, key random.Key) ([][]uint32, float64) {
		world = key
		seeds, theirs, picked := sides.begin(plan, scenario, coin)
		starts = append(append(starts[:0], seeds...), theirs...)
		l := walker.Layers(world, starts...)
		labels = slices.Grow(labels[:0], len(l.Nodes))[:len(l.Nodes)]
		p.settle(l, labels, len(seeds), world.At(duel.TiesAt))
		joined[us], joined[them] = joined[us][:0], joined[them][:0]
		for i, node := range l.Nodes {
			side := labels[i] & 1
			joined[side] = append(joined[side], node)
		}
		switch p.objective {
		case duel.Block:
			return joined, kept(p.Value(walker.Reach(world, picked...)), p.Value(joined[them]))
		case duel.Margin:
			return joined, p.Value(joined[us]) - p.Value(joined[them])
		}
		return joined, p.Value(joined[us])
	}
}

// label is a priority, with a campaign in its lowest bit. A node takes the least that it is offered.
type label uint64

// settle labels the nodes of a search whose first starts are ours. Priorities
// depend on nodes and not on positions, so plans that share a world share its ties.
func (p *problem) settle(l *cascade.Layers, labels []label, ours int, ties random.Key) {
	for i, node := range l.Nodes {
		if labels[i] = ^label(0); i < int(l.Starts[1]) {
			labels[i] = label(max(0, cmp.Compare(i+1, ours)))
			if p.rule == Distance {
				labels[i] |= label(ties.At(int(node))) &^ 1
			}
		}
	}
	for _, link := range l.Links {
		offered := labels[link.Near]
		if p.rule == Wave {
			offered = label(ties.At(int(l.Nodes[link.Near])<<30^int(l.Nodes[link.Far])))&^1 | offered&1
		}
		labels[link.Far] = min(labels[link.Far], offered)
	}
}
