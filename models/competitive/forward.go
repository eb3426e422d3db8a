package competitive

import (
	"slices"
	"sort"

	"crosscurrent/engine/cascade"
	"crosscurrent/engine/play"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/duel"
)

// Under the distance rule, a run puts the seeds in a random order and a node
// follows the first of its nearest seeds. That gives each node the chance of the
// paper's equation 10, and every node a parent on its own side. With a delay,
// all who join in the round when our plan acts count as seeds from then on, as they would in a history.

func (p *problem) Player() core.Player {
	board, spread := p.diffusion.Board()
	var steps, alone []play.Step
	var chooser play.Chooser
	decide := play.Decide(nil) // ours are listed first, so they arrive first
	order := seedOrder{origin: make([]uint32, p.Graph.NodeCount()), delay: p.Delay}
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
		ours, late, theirs, picked := sides.begin(plan, scenario, coin)
		steps = spread(play.Seeds(p.diffusion.Begin(board, steps, ours, late), them, theirs), decide)
		switch p.objective {
		case duel.Block:
			alone = spread(play.Seeds(alone[:0], them, picked), nil)
			return steps, core.Kept(p.diffusion.Won(alone, them), p.diffusion.Won(steps, them))
		case duel.Margin:
			return steps, p.diffusion.Won(steps, us) - p.diffusion.Won(steps, them)
		}
		return steps, p.diffusion.Won(steps, us)
	}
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
	delay  int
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
	if best.Round == o.delay {
		o.origin[best.Node] = best.Node
	}
	return best
}

func (p *problem) Runner() core.Runner {
	walker, joined := p.diffusion.Walker(), make([][]uint32, 2)
	var starts []uint32
	var labels []duel.Label
	var world random.Key
	sides, pick := lineUp{problem: p}, p.rivals.Pick()
	scenario := func() int { return pick(world.At(duel.LotAt)) }
	coin := func(node uint32) bool { return world.At(duel.CoinsAt).At(int(node))&1 == 1 }
	return func(plan core.Plan, key random.Key) ([][]uint32, float64) {
		world = key
		seeds, late, theirs, picked := sides.begin(plan, scenario, coin)
		starts = append(append(starts[:0], seeds...), theirs...)
		l := walker.LayersLate(world, starts, late)
		labels = slices.Grow(labels[:0], len(l.Nodes))[:len(l.Nodes)]
		p.settle(l, labels, len(seeds), world.At(duel.TiesAt))
		joined[us], joined[them] = joined[us][:0], joined[them][:0]
		for i, node := range l.Nodes {
			side := labels[i].Side()
			joined[side] = append(joined[side], node)
		}
		switch p.objective {
		case duel.Block:
			return joined, core.Kept(p.Value(walker.Reach(world, picked...)), p.Value(joined[them]))
		case duel.Margin:
			return joined, p.Value(joined[us]) - p.Value(joined[them])
		}
		return joined, p.Value(joined[us])
	}
}

// settle labels the nodes of a search whose first starts are ours. Priorities
// depend on nodes and not on positions, so plans that share a world share its ties.
func (p *problem) settle(l *cascade.Layers, labels []duel.Label, ours int, ties random.Key) {
	seed := func(position uint32, side duel.Side) {
		labels[position] = duel.Label(side)
		if p.rule == Distance {
			labels[position] = duel.NewLabel(ties.At(int(l.Nodes[position])), side)
		}
	}
	for position := range uint32(len(l.Nodes)) {
		switch {
		case int(position) < ours:
			seed(position, duel.Us)
		case position < l.Starts[1]:
			seed(position, duel.Them)
		default:
			labels[position] = duel.NoLabel
		}
	}
	early := sort.Search(len(l.Links), func(i int) bool { return l.Links[i].Near >= l.LateFrom })
	p.pass(l, l.Links[:early], labels, ties)
	for position := l.LateFrom; position < l.LateTo; position++ {
		seed(position, labels[position].Side())
	}
	for _, position := range l.Late {
		seed(position, duel.Us)
	}
	p.pass(l, l.Links[early:], labels, ties)
}

// pass hands labels on along some links.
func (p *problem) pass(l *cascade.Layers, links []cascade.Link, labels []duel.Label, ties random.Key) {
	for _, link := range links {
		offered := labels[link.Near]
		if p.rule == Wave {
			offered = duel.NewLabel(ties.At(int(l.Nodes[link.Near])<<30^int(l.Nodes[link.Far])), offered.Side())
		}
		labels[link.Far] = min(labels[link.Far], offered)
	}
}
