package benefit

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"crosscurrent/engine/bound"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/search"
)

const (
	// The pool grows until the plan rests on the samples that search.Wanted asks for.
	// Where little can be won that would take very many. A pool is ample at so many
	// bytes, or at so many samples both for each of those wanted and for each node.
	ampleBytes, amplePerWanted, amplePerNode = 128 << 20, 12, 256
	// A pool that is too small by this factor earns a warning.
	coarse = 8
)

// solver is one run of auto. With the rival's chances from a census, f is a
// coverage with signed weights, on which it searches and bounds the optimum.
type solver struct {
	*problem
	// early is the search that the samplers see.
	search, early *core.Search
	census        *census
	ledger        *ledger
	pool          *search.Sampler
	// harmless says that no node can be worth less than nothing.
	harmless bool
	// patience multiplies the limits on the pool, for an epsilon finer than the default.
	patience float64
}

// auto spends a third of delta each on the census, the optimum and the plan's value.
func (p *problem) auto(s *core.Search) core.Choice {
	if slices.Max(p.benefit) <= 0 {
		return core.Choice{Ratio: 1, Confidence: 1, Details: map[string]any{"valueAtLeast": 0.0, "optimumAtMost": 0.0, "rivalRuns": 0}}
	}
	epsilon := s.EpsilonOr(search.DefaultEpsilon)
	a := &solver{problem: p, search: s, early: hurried(s), harmless: slices.Min(p.disturbed) >= 0}
	finer := max(1, search.DefaultEpsilon/epsilon)
	a.patience = finer * finer
	a.census = &census{problem: p, reached: make([]float64, len(p.benefit))}
	a.ledger, a.pool = newLedger(a.early, stakesTask)
	defer a.pool.Close()
	if s.Samples > 0 {
		a.pool.GrowExactly(s.Samples)
	} else {
		a.pool.Grow(search.Count(search.Wanted(a.search.K) / 8))
	}
	for attempt := 0; ; attempt++ {
		shortfall := a.draft()
		for s.Samples == 0 && a.grow(min(shortfall, 24)) {
			shortfall = a.draft()
		}
		choice, limit := a.certify(attempt)
		// More samples can bring the ratio up to its limit, and no further.
		target := min(bound.Greedy-epsilon, limit*(1-epsilon))
		if choice.Ratio >= target || s.Samples > 0 || s.Stopped != "" || !a.grow(2) {
			s.Stopped = cmp.Or(s.Stopped, a.early.Stopped)
			if shortfall > coarse && s.Samples == 0 && s.Stopped == "" {
				s.Warn("So little can be won that the samples tell the seeds apart only coarsely. A smaller epsilon draws more.")
			}
			return choice
		}
	}
}

// room is the factor by which the pool may grow before it is ample.
func (a *solver) room() float64 {
	nodes := float64(len(a.benefit))
	samples, bytes := max(amplePerWanted*search.Wanted(a.search.K), amplePerNode*nodes), float64(a.pool.Bytes())-ledgerBytesPerNode*nodes
	return a.patience * min(samples/float64(a.pool.Size), ampleBytes/bytes)
}

// weigh gives each set its root's worth over its stake, but no less than a floor.
func (a *solver) weigh(worth func(node int) float64, floor float64) {
	stakes := a.stakes()
	a.ledger.weigh(func(root int) float64 {
		if stake := stakes.weight(root); stake > 0 {
			return max(floor, worth(root)/stake)
		}
		return 0
	})
}

// draft runs greedy, after giving the census about as much time as the pool has had. It returns the shortfall.
func (a *solver) draft() float64 {
	a.census.refine(a.search, float64(a.pool.Bytes())/ledgerBytesPerWord)
	a.search.Report("selecting", 0, 0)
	a.weigh(a.census.likely, math.Inf(-1))
	a.ledger.fill(a.harmless)
	return a.shortfall()
}

// shortfall is the factor by which the pool is too small for the plan that it gives.
func (a *solver) shortfall() float64 {
	l := a.ledger
	var gross, squares float64
	for i, weight := range l.weights {
		if l.meter.Add(1); l.held[i] > 0 {
			gross, squares = gross+math.Abs(weight), squares+float64(weight*weight)
		}
	}
	if gross == 0 { // an empty plan needs less proof
		return min(a.room()/2, coarse)
	}
	// Score is the number of whole samples that would vary as little. Where gains and
	// losses cancel, half of their sizes stands in for the value.
	value := max(l.value, gross/2)
	score := value * value / squares
	factor := search.Wanted(a.search.K) / score
	if factor > 1.2 { // a small pool flatters its plan, so aim beyond what it suggests
		factor *= 1 + math.Sqrt(float64(a.search.K)/(score+1))
	}
	return factor
}

// grow multiplies the pool as far as there is room, and tells whether it has grown.
func (a *solver) grow(factor float64) bool {
	size := a.pool.Size
	if factor = min(factor, a.room()); factor > 1.2 && a.early.Stopped == "" && !a.early.Late() {
		a.pool.Grow(search.Count(factor * float64(size)))
	}
	return a.pool.Size > size
}

// certify improves the draft, and scores and certifies the result. It also returns
// the ratio that the bounds would give without any error of sampling.
func (a *solver) certify(attempt int) (choice core.Choice, limit float64) {
	s, l := a.search, a.ledger
	plan, value := l.improve(a.harmless)
	plan = l.inPickOrder(plan)
	optimum, ceiling := a.optimum(plan)
	if s.Stopped = a.early.Stopped; l.overdue() || a.census.hurried {
		s.Stopped = core.TimeLimit
	}

	exam := a.newExam(s, fmt.Sprint("certify ", attempt), plan).sharpen(2 * a.pool.Size)
	score := exam.score(0)
	choice = core.Choice{Plan: plan, Samples: a.pool.Size, Score: &score, Details: map[string]any{"rivalRuns": a.census.runs}}
	if ceiling > 0 {
		limit = value / ceiling
	}
	return certified(s, choice, exam.atLeast(0, math.Ldexp(s.Delta/3, -1-attempt)), optimum), limit
}

// optimum bounds the value of every plan, and also returns the bound on the pool that it rests on.
//
// Let x be the best plan's score on a sample: its root's true worth over its stake,
// cut off at −1. The census's bounds make every weight at least x. So the sum of x is
// at most whole, its positive terms add up to at most positive, and its squares
// to at most 2·positive − sum. With that for the squares, sum + slack rises with the sum.
func (a *solver) optimum(plan core.Plan) (optimum, whole float64) {
	atMost, everything := a.census.atMost(a.search.Delta/3), 0.0
	for _, worth := range atMost {
		everything += max(0, worth)
	}
	a.weigh(func(node int) float64 { return atMost[node] }, -1)
	positive, whole := a.ledger.ceiling(plan)
	sum := whole + slack(2*positive-whole, a.search.Delta/3)
	return min(everything, sum*a.stakes().total/float64(a.pool.Size)), whole
}
