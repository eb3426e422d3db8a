package benefit

import (
	"iter"
	"math"
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/seeding"
)

const (
	// mostSweeps ends a local search that still finds crumbs.
	mostSweeps = 8
	// carefulPicks are made one by one, however late it is.
	carefulPicks = 64
)

// rushed tells whether there is no time left to look at every candidate for each further pick.
func (l *ledger) rushed() bool {
	late := len(l.plan) >= carefulPicks && l.overdue()
	if late {
		l.search.Stopped = core.TimeLimit
	}
	return late
}

// rest ranks the candidates outside the plan once, and yields them while the plan has room.
func (l *ledger) rest(gain func(node uint32) float64) iter.Seq[uint32] {
	return func(yield func(uint32) bool) {
		for _, node := range seeding.Highest(l.search, l.search.Choices, gain) {
			if len(l.plan) == l.search.K || !l.taken[node] && !yield(node) {
				return
			}
		}
	}
}

// fill takes the best node while there is room and it gains. Where nothing can do
// harm, it takes nodes that gain nothing on these samples too.
func (l *ledger) fill(harmless bool) {
	for len(l.plan) < l.search.K {
		if l.rushed() {
			for node := range l.rest(func(node uint32) float64 { return l.gains[node] }) {
				if l.gains[node] > 0 || harmless {
					l.take(node)
				}
			}
			return
		}
		node, gain := l.best()
		if gain <= 0 && !harmless {
			return
		}
		l.take(node)
	}
}

// polish puts the best node, or none, in the place of each seed in turn, until a
// sweep gains less than one part in ten thousand.
func (l *ledger) polish(harmless bool) {
	for range mostSweeps {
		before := l.value
		for _, seed := range slices.Clone(l.plan) {
			if l.overdue() {
				return
			}
			if l.taken[seed] {
				l.drop(seed)
				l.fill(harmless)
			}
		}
		if l.value-before <= 1e-4*math.Abs(before) {
			return
		}
	}
}

// improve returns the best plan that local search finds from the ledger's plan, and its value.
//
// Seeds that share a loss can be worth taking together though none is alone. So
// where there are losses, the search starts again from greedy forced to k nodes,
// and from the k nodes of most promise.
func (l *ledger) improve(harmless bool) (best core.Plan, most float64) {
	settle := func() {
		if l.polish(harmless); best == nil || l.value > most {
			best, most = append(core.Plan{}, l.plan...), l.value
		}
	}
	short := len(l.plan) < l.search.K
	if settle(); harmless || !slices.ContainsFunc(l.weights, func(weight float64) bool { return weight < 0 }) {
		return best, most
	}
	if short {
		l.Greedy()
		settle()
	}
	if !l.overdue() {
		l.moveTo(l.leading[:l.search.K])
		settle()
	}
	return best, most
}

// inPickOrder orders a plan so that each seed adds the most to those before it, time permitting.
func (l *ledger) inPickOrder(plan core.Plan) core.Plan {
	l.reset()
	for rest := slices.Clone(plan); len(rest) > 0; {
		if l.rushed() {
			for _, node := range rest {
				l.take(node)
			}
			break
		}
		best := 0
		for i, node := range rest {
			if l.gains[node] > l.gains[rest[best]] {
				best = i
			}
		}
		l.meter.Add(len(rest))
		l.take(rest[best])
		rest = slices.Delete(rest, best, best+1)
	}
	return l.plan
}
