package certain

import (
	"math"
	"math/bits"
	"slices"

	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
)

const swapsTask = "swaps"

// goal is what a chain of swaps is after. With required above 0 it is the cheapest plan that is worth as much.
// Otherwise it is the best that a purse pays for.
type goal struct {
	purse, required float64
	// candidates has those with most arcs for their price first.
	candidates []uint32
}

func (g goal) words() []uint32 {
	return append(core.AppendFloat64(core.AppendFloat64(nil, g.purse), g.required), g.candidates...)
}

func readGoal(words []uint32) goal {
	return goal{core.Float64(words, 0), core.Float64(words, 1), words[4:]}
}

// chain is the state of an annealing of swaps.
type chain struct {
	current, best core.Plan
	bestValue     float64
	// usualLoss follows a quantile of what a swap for the worse loses. Temperatures are shares of it.
	usualLoss float64
}

func (c chain) words() []uint32 {
	return core.Pack(c.current, c.best, core.AppendFloat64(core.AppendFloat64(nil, c.bestValue), c.usualLoss))
}

func readChain(words []uint32) chain {
	lists := core.Unpack(words)
	return chain{slices.Clone(lists[0]), lists[1], core.Float64(lists[2], 0), core.Float64(lists[2], 1)}
}

// temper is how a chain searches. Its usual loss is that below which a quantile of all losses lie. Its temperature begins at
// hottest times that, and falls by a factor of e to the power of span. Its guide takes a share of the process's credit.
type temper struct{ quantile, hottest, span, creditShare float64 }

// No temper suits every question: a plan that wins by a landslide is far from any good one, and the last few nodes are near.
// The first four explore. The others then start from the best that those have found. Most swaps
// may lose such a plan its landslide, so some of these chains go by the few smallest losses.
var tempers = [][]temper{
	{
		{quantile: 0.5, hottest: 1, span: 2.5, creditShare: 0.1},
		{quantile: 0.5, hottest: 1, span: 2.5, creditShare: 1},
		{quantile: 0.5, hottest: 0.4, span: 2, creditShare: 0.1},
		{quantile: 0.5, hottest: 2, span: 4, creditShare: 1},
	},
	{
		{quantile: 0.03, hottest: 1, span: 2, creditShare: 0.1},
		{quantile: 0.5, hottest: 0.3, span: 3, creditShare: 1},
		{quantile: 0.5, hottest: 0.1, span: 3, creditShare: 0.3},
		{quantile: 0.03, hottest: 0.5, span: 2, creditShare: 0},
	},
}

const (
	// The usual loss moves by up to this share at each loss.
	lossStep = 0.1
	// Each seed that is taken out has this many tries at a replacement, which a process may play from where they differ.
	triesPerRemoval = 6
)

// swapper does one segment of a chain.
type swapper struct {
	*planner
	goal
	chain
	temper
	problem *Problem
	segment *Segment
	// guide is that of the current plan.
	guide   float64
	allowed []bool
	trial   core.Plan
}

func (p *Problem) swapsKernel(args []uint32) job.Kernel {
	p.In()
	return SegmentKernel(args, func(segment *Segment) []uint32 {
		w := swapper{planner: p.newPlanner(segment.Work), goal: readGoal(segment.Setting[1:]), chain: readChain(segment.State)}
		w.temper = tempers[segment.Setting[0]][segment.Chain]
		w.planner.creditShare = w.temper.creditShare
		w.problem, w.segment, w.allowed = p, segment, make([]bool, p.Graph.NodeCount())
		for _, node := range w.candidates {
			w.allowed[node] = true
		}
		w.allow(segment.Allowed)
		w.run()
		return w.chain.words()
	})
}

func (w *swapper) run() {
	w.fitPurse()
	for !w.isSpent() {
		base := slices.Clone(w.current)
		if len(base) > 0 && (w.random(2) == 0 || w.Spend(base)+w.CostOf(w.propose()) > w.purse) {
			base = w.withoutOne(base)
			if !w.problem.Monotone {
				w.try(base)
			}
		}
		for purse, tries := w.purse, 0; tries < triesPerRemoval && purse == w.purse; tries++ {
			w.tryAdding(base, w.propose())
		}
	}
}

func (w *swapper) random(below int) int { return w.segment.Random.Below(below) }

func (w *swapper) withoutOne(plan core.Plan) core.Plan {
	place := w.random(len(plan))
	return slices.Delete(plan, place, place+1)
}

// fitPurse brings the current plan within the purse, which for a requirement is a little less than the best plan costs.
func (w *swapper) fitPurse() {
	if w.required > 0 {
		w.purse = w.Spend(w.best) * (1 - 2*core.Slip)
	}
	w.current = w.trimmed(w.current, w.purse)
	value, guide := w.play(w.current)
	w.guide = guide
	w.record(w.current, value)
}

// tryAdding tries a plan with one more seed, less any that it then cannot pay for.
func (w *swapper) tryAdding(base core.Plan, node uint32) {
	w.work.Add(40 + len(base))
	if w.CostOf(node) > w.purse || slices.Contains(base, node) {
		return
	}
	w.trial = append(w.trial[:0], base...)
	for w.Spend(w.trial)+w.CostOf(node) > w.purse {
		w.trial = w.withoutOne(w.trial)
	}
	w.trial = append(w.trial, node)
	w.try(w.trial)
}

// try moves to a plan by Metropolis's rule.
func (w *swapper) try(plan core.Plan) {
	value, guide := w.play(plan)
	if w.accepts(w.guide - guide) {
		w.current, w.guide = append(w.current[:0], plan...), guide
	}
	w.record(plan, value)
}

func (w *swapper) accepts(loss float64) bool {
	switch {
	case loss <= core.Slip*math.Abs(w.guide):
		return true
	case w.usualLoss == 0:
		w.usualLoss = loss
	case loss > w.usualLoss:
		w.usualLoss *= 1 + float64(lossStep*w.quantile)
	default:
		w.usualLoss /= 1 + float64(lossStep*(1-w.quantile))
	}
	temperature := w.hottest * w.usualLoss * Fade(w.span*w.segment.Progress())
	return w.segment.Random.Float() < Fade(loss/temperature)
}

// record keeps a plan that is the best so far.
func (w *swapper) record(plan core.Plan, value float64) {
	switch {
	case w.required == 0 && beats(value, w.bestValue):
		w.best, w.bestValue = slices.Clone(plan), value
	case w.required > 0 && value >= w.required && len(w.best) > 0:
		w.best = w.pruned(slices.Clone(plan), w.required)
		w.current = slices.Clone(w.best)
		if len(w.best) > 0 {
			w.fitPurse()
		}
	}
}

// propose returns a candidate to try: a hub, a rival's seed, or one that could work together with a seed of ours.
func (w *swapper) propose() uint32 {
	g, kind := w.problem.Graph, w.random(8)
	var among []uint32
	switch seeds := len(w.Keep) + len(w.current); {
	case kind == 0:
		among = w.problem.Contested
	case kind <= 4 && seeds > 0:
		among = Targets(g, w.seed(w.random(seeds)))
		if kind > 1 && len(among) > 0 { // another node that the seed's follower listens to
			among = w.problem.In().Sources(among[w.random(len(among))])
		}
	}
	if len(among) > 0 {
		if node := among[w.random(len(among))]; w.allowed[node] {
			return node
		}
	}
	// Each doubling of the rank is about as likely as the next.
	ranks := len(w.candidates)
	for halvings := w.random(bits.Len(uint(ranks/fewestRanks)) + 1); halvings > 0 && ranks > fewestRanks; halvings-- {
		ranks /= 2
	}
	return w.candidates[w.random(ranks)]
}

// A proposal by rank is among at least fewestRanks, or half as many.
const fewestRanks = 32

func (w *swapper) seed(place int) uint32 {
	if place < len(w.Keep) {
		return w.Keep[place]
	}
	return w.current[place-len(w.Keep)]
}
