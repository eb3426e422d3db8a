package lattice

import (
	"math"
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/pace"
	"crosscurrent/models/internal/core"
)

// estimate is a function on the lattice, at a point that moves. Levels is that point.
type estimate interface {
	// ceiling is at least the gain of a strategy's first steps at the origin, and cheaper to find.
	ceiling(levels []int, strategy uint32, steps int) float64
	// gain returns what some more steps of a strategy would add.
	gain(levels []int, strategy uint32, steps int) float64
	// take is gain for steps that are about to be taken.
	take(levels []int, strategy uint32, steps int) float64
}

// greedy is L-Greedy (Algorithm 1), within the budget of every group (section IV).
//
// Where the steps of other strategies only lower a strategy's gain, an old gain
// bounds the present one. So only the leader of a queue is measured again, and
// the picks are those of measuring all.
type greedy struct {
	*goal
	estimate
	manner
	meter pace.Meter

	levels []int
	left   []int
	plan   core.Plan
	score  float64
	// The bids of a group that has spent its budget retire.
	queue   bids
	retired []bid
	hurried bool
}

// manner is how greedy departs from its plain form. The zero value does not.
type manner struct {
	// eager measures every gain before each pick, for gains that may grow.
	eager bool
	// leap weighs several steps at once, to get past the flat start of an S-shaped response.
	leap bool
	// uniform, if not 0, gives each strategy that many steps or none.
	uniform int
	// hurry, if set, is asked after each measurement, which it may have cut short. Once it says yes, old gains place the rest.
	hurry func() bool
}

func newGreedy(s *core.Search, g *goal, e estimate, m manner) *greedy {
	w := &greedy{goal: g, estimate: e, manner: m, meter: pace.Meter{Job: s.Job}, levels: make([]int, len(g.caps)), left: slices.Clone(g.budgets)}
	w.enlist(func(strategy uint32) float64 {
		if m.leap {
			return math.Inf(1)
		}
		steps := max(1, m.uniform)
		return e.ceiling(w.levels, strategy, steps) / float64(steps)
	})
	return w
}

// enlist queues every strategy, with a bound on its gain.
func (w *greedy) enlist(most func(strategy uint32) float64) {
	w.queue, w.retired = make(bids, len(w.strategies)), nil
	for i, strategy := range w.strategies {
		w.queue[i] = bid{gain: most(strategy), strategy: strategy, when: never}
		w.meter.Add(16)
	}
	w.queue.order(&w.meter)
}

// room returns how many more steps a strategy can take.
func (w *greedy) room(strategy uint32) int {
	room := min(w.caps[strategy]-w.levels[strategy], w.left[w.group[strategy]])
	if room < w.uniform || w.uniform > 0 && w.levels[strategy] > 0 {
		return 0
	}
	return room
}

func (w *greedy) measure(b *bid) {
	b.when, b.steps = int32(len(w.plan)), int32(max(1, w.uniform))
	var gain float64
	if !w.hurried {
		gain = w.gain(w.levels, b.strategy, int(b.steps))
		w.hurried = w.hurry != nil && w.hurry()
	}
	if w.hurried {
		if math.IsInf(b.gain, 1) || b.gain < 0 {
			b.gain = 0
		}
		return
	}
	b.gain = gain / float64(b.steps)
	for steps, room := 1, w.room(b.strategy); w.leap && steps < room; {
		steps = min(room, steps+1+steps/8)
		if gain := w.gain(w.levels, b.strategy, steps) / float64(steps); gain > b.gain {
			b.gain, b.steps = gain, int32(steps)
		}
	}
}

// until spends until the plan has so many steps, or no step is left that does no harm.
func (w *greedy) until(steps int) {
	for len(w.plan) < steps && len(w.queue) > 0 {
		w.meter.Add(32)
		switch top := &w.queue[0]; {
		case w.room(top.strategy) == 0:
			w.retired = append(w.retired, *top)
			w.queue.pop()
		case int(top.when) != len(w.plan):
			w.measure(top)
			w.queue.sink(0)
		case top.gain < -rounding:
			return
		default:
			w.accept(top)
		}
	}
}

func (w *greedy) accept(top *bid) {
	strategy, steps := top.strategy, int(top.steps)
	if w.hurried {
		top.gain *= 0.75 // a guess at diminishing returns
	} else {
		w.score += w.take(w.levels, strategy, steps)
	}
	w.levels[strategy] += steps
	w.left[w.group[strategy]] -= steps
	w.plan = repeat(w.plan, strategy, steps)
	stale := w.queue[:1]
	if w.eager && !w.hurried {
		stale = w.queue
	}
	for i := range stale {
		if w.room(stale[i].strategy) > 0 {
			w.measure(&stale[i])
		}
	}
	for i := len(stale) - 1; i >= 0; i-- {
		w.queue.sink(i)
	}
}

// bound is at least the score of every allocation within the goal, if the estimate
// is monotone and DR-submodular. Joining one to the present point does not lower
// its score, and adds no more than each strategy's further steps would add alone.
// Those diminish, so the largest of them, up to each budget, bound the sum.
func (w *greedy) bound() float64 {
	type advance struct {
		steps int
		gain  float64
	}
	queue, ahead := bids(slices.Concat(w.queue, w.retired)), map[uint32]advance{}
	queue.order(&w.meter)
	total, left, now := w.score, slices.Clone(w.budgets), int32(len(w.plan))
	for steps := w.steps; steps > 0 && len(queue) > 0 && queue[0].gain > 0; {
		w.meter.Add(32)
		top := &queue[0]
		strategy, so := top.strategy, ahead[top.strategy]
		switch {
		case left[w.group[strategy]] == 0 || w.levels[strategy]+so.steps == w.caps[strategy]:
			queue.pop()
		case top.when != now:
			top.gain, top.when = w.gain(w.levels, strategy, so.steps+1)-so.gain, now
			queue.sink(0)
		default:
			ahead[strategy], top.when = advance{so.steps + 1, so.gain + top.gain}, never
			total, steps = total+top.gain, steps-1
			left[w.group[strategy]]--
		}
	}
	return total
}

// boundChecks is how many of greedy's prefixes give a bound. Each costs about as much as greedy itself.
const boundChecks = 3

// pick spends the budgets, and bounds the optimum at so many points on the way.
func (w *greedy) pick(checks int) cover.Pick {
	bound := math.Inf(1)
	for left := checks - 1; left >= 0; left-- {
		if w.until(w.steps * (boundChecks + 1 - left) / (boundChecks + 1)); w.hurry == nil || !w.hurry() {
			bound = min(bound, w.bound())
		}
	}
	if w.until(w.steps); len(w.plan) == 0 {
		w.plan = core.Plan{idle}
	}
	return cover.Pick{Plan: w.plan, Score: w.score, Bound: bound}
}
