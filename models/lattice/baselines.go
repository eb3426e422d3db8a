package lattice

import (
	"cmp"
	"math"
	"slices"

	"crosscurrent/engine/pace"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// The settings of section V-A.
const (
	uniformAmounts = 10
	hubCount       = 200
	greedyRuns     = 100_000
)

// onUniform finds the best allocation that gives one amount to all strategies that
// get any, and hands it on. Its pool is as large as auto's unless the request fixes it.
func (p *problem) onUniform(s *core.Search, g *goal, then func(pool *partialPool, steps int) core.Choice) core.Choice {
	m, _ := p.judge(s, g)
	m.leap = false
	var pool *partialPool
	o := p.objective(g)
	o.NewPool = func() search.Pool {
		pool = p.newPartialPool(s, g, m, 0, new(bool))
		return pool
	}
	sampler := search.NewSampler(s, o, "choose")
	defer sampler.Close()
	if s.Samples > 0 {
		sampler.GrowExactly(s.Samples)
	} else {
		search.Settle(s, o, sampler)
	}
	amounts, best, bestScore := p.uniformSteps(g), 0, math.Inf(-1)
	for i, steps := range amounts {
		if i > 0 && s.Past(0.9) && s.Late() {
			break
		}
		s.Report("selecting", i+1, len(amounts))
		if score := pool.uniformly(steps).score; score > bestScore {
			best, bestScore = steps, score
		}
	}
	choice := then(pool, best)
	choice.Samples, choice.Details["uniformAmount"] = sampler.Size, p.amount(best)
	return choice
}

// uniformSteps lists the amounts to try. Discounts are evenly spaced, as in the paper.
// Other strategies may be capped only by the budget, so theirs grow from one step by a factor.
func (p *problem) uniformSteps(g *goal) []int {
	most, steps := slices.Max(g.caps), 0
	amounts := make([]int, min(most, uniformAmounts))
	for i := range amounts {
		if p.onlyDiscounts() {
			steps = (most*(i+1) + len(amounts) - 1) / len(amounts)
		} else {
			steps = max(steps+1, int(math.Round(math.Pow(float64(most), float64(i)/(uniformAmounts-1)))))
		}
		amounts[i] = steps
	}
	return amounts
}

func (p *partialPool) uniformly(steps int) *greedy {
	w := p.begin(manner{eager: p.manner.eager, uniform: steps})
	w.pick(0)
	return w
}

// uniformDiscount is UD, of Yang, Mao, Pei and He (2016).
func (p *problem) uniformDiscount(s *core.Search, g *goal) core.Choice {
	return p.onUniform(s, g, func(pool *partialPool, steps int) core.Choice {
		return core.Choice{Plan: pool.uniformly(steps).plan, Details: map[string]any{}}
	})
}

// coordinateDescent is their CD: from UD's allocation, it shifts amounts between
// two of the chosen strategies at a time, for as long as that gains.
func (p *problem) coordinateDescent(s *core.Search, g *goal) core.Choice {
	return p.onUniform(s, g, func(pool *partialPool, uniform int) core.Choice {
		w := pool.uniformly(uniform)
		if w.hurried || w.plan[0] == idle {
			return core.Choice{Plan: w.plan, Details: map[string]any{"moves": 0}}
		}
		if len(w.plan) < g.steps { // what the uniform amount left over goes step by step
			w.uniform = 0
			w.enlist(func(uint32) float64 { return math.Inf(1) })
			w.until(g.steps)
		}
		chosen, moves := slices.Compact(slices.Sorted(slices.Values(w.plan))), 0
		for steps := (uniform + 3) / 4; steps > 0; {
			before := moves
			for _, giver := range chosen {
				if w.levels[giver] >= steps && !(s.Past(0.9) && s.Late()) && w.trade(giver, chosen, steps) {
					moves++
				}
			}
			if moves == before {
				steps /= 2
			}
		}
		var plan core.Plan
		for _, strategy := range chosen {
			plan = repeat(plan, strategy, w.levels[strategy])
		}
		return core.Choice{Plan: plan, Details: map[string]any{"moves": moves}}
	})
}

func (w *greedy) shift(strategy uint32, steps int) float64 {
	gain := w.take(w.levels, strategy, steps)
	w.levels[strategy] += steps
	w.left[w.group[strategy]] -= steps
	return gain
}

// trade moves some steps from a strategy to the one that gains most by them, and tells whether that is another.
func (w *greedy) trade(giver uint32, among []uint32, steps int) bool {
	taker, best := giver, -w.shift(giver, -steps)+1e-7*(1+w.score) // a margin, so that rounding cannot cause a cycle
	for _, other := range among {
		if other != giver && w.group[other] == w.group[giver] && w.levels[other]+steps <= w.caps[other] {
			if gain := w.gain(w.levels, other, steps); gain > best {
				taker, best = other, gain
			}
		}
	}
	w.shift(taker, steps)
	return taker != giver
}

// byDegree returns the out-degrees of the nodes that each strategy aims at, summed, and the strategies in that order.
func (p *problem) byDegree(s *core.Search, g *goal) (degrees []float64, order []uint32) {
	degrees, order = make([]float64, len(g.caps)), slices.Clone(g.strategies)
	if p.independent == nil {
		return degrees, order
	}
	for offer, node := range p.independent.nodes {
		degrees[p.independent.owners[offer]] += float64(p.graph.Start[node+1] - p.graph.Start[node])
	}
	meter := pace.Meter{Job: s.Job}
	slices.SortFunc(order, func(a, b uint32) int {
		meter.Add(4)
		return cmp.Or(cmp.Compare(degrees[b], degrees[a]), cmp.Compare(a, b))
	})
	return degrees, order
}

// highDegree is HD. Strategies beyond a group's first 200 get only what those cannot take.
func (p *problem) highDegree(s *core.Search, g *goal) core.Choice {
	core.Require(p.independent != nil, "high-degree needs to know whom each strategy aims at, which a response function does not say. Use another algorithm.")
	degrees, order := p.byDegree(s, g)
	ranked := make([]int, len(g.budgets))
	for _, strategy := range order {
		if ranked[g.group[strategy]]++; ranked[g.group[strategy]] > hubCount {
			degrees[strategy] *= 1e-9
		}
	}
	return core.Choice{Plan: newGreedy(s, g, shares(degrees), manner{}).pick(0).Plan}
}

// shares is the estimate on which greedy deals whole steps out in proportion to weights, by Webster's method.
type shares []float64

func (s shares) gain(levels []int, strategy uint32, _ int) float64 {
	return s[strategy] / float64(2*levels[strategy]+1)
}
func (s shares) ceiling(levels []int, strategy uint32, _ int) float64 { return s[strategy] }
func (shares) take([]int, uint32, int) float64                        { return 0 }

// monteCarloGreedy is MCLG: lazy L-Greedy on simulations. All estimates share their worlds.
func (p *problem) monteCarloGreedy(s *core.Search, g *goal) core.Choice {
	m, _ := p.judge(s, g)
	e := &simulated{search: s, runs: cmp.Or(s.Samples, greedyRuns), totals: make([]float64, len(g.caps))}
	// Hubs go first, so that a search that is stopped has measured the likeliest strategies.
	_, order := p.byDegree(s, g)
	// Runs without seeds are worth 0, and so quick that the job would cut the next blocks far too long.
	if slices.Min(p.misses(p.levels(nil))) < 1 {
		e.value = core.Totals(s, nil, []uint32{idle}, e.runs)[0]
	}
	for i, total := range core.Totals(s, nil, order, e.runs) {
		e.totals[order[i]] = total
		e.estimates++
	}
	plan := newGreedy(s, g, e, manner{eager: m.eager, hurry: s.Late}).pick(0).Plan
	return core.Choice{Plan: plan, Samples: e.runs, Details: map[string]any{"estimates": e.estimates}}
}

// simulated is the mean of some runs, for single steps.
type simulated struct {
	search          *core.Search
	runs, estimates int
	plan            core.Plan
	value           float64
	// totals holds the latest value measured with one more step of each strategy.
	totals []float64
}

func (e *simulated) ceiling(_ []int, strategy uint32, _ int) float64 {
	return e.totals[strategy] - e.value
}

func (e *simulated) gain(_ []int, strategy uint32, _ int) float64 {
	if len(e.plan) > 0 {
		e.totals[strategy] = core.Totals(e.search, e.plan, []uint32{strategy}, e.runs)[0]
		e.estimates++
	}
	return e.totals[strategy] - e.value
}

func (e *simulated) take(_ []int, strategy uint32, _ int) (gain float64) {
	gain = e.totals[strategy] - e.value
	e.plan, e.value = append(e.plan, strategy), e.totals[strategy]
	return gain
}

// exhaustive evaluates every allocation exactly. Only under a function can one that spends less be better.
func (p *problem) exhaustive(s *core.Search, g *goal) core.Choice {
	const countless = 1 << 22
	meter, e := &pace.Meter{Job: s.Job}, seeding.NewEnumerator(s)
	counts := func(plan core.Plan) bool { return len(plan) == g.steps || p.interacting != nil }
	plans, seen := 0, 0
	var typical core.Plan
	for plan := range g.allocations(meter, 1) {
		if seen++; seen == countless {
			plans = math.MaxInt
			break
		}
		if counts(plan) {
			if plans++; plans&(plans-1) == 0 {
				typical = slices.Clone(plan)
			}
		}
	}
	e.Expect(typical, float64(plans))
	var best core.Plan
	bestValue, tried := math.Inf(-1), 0
	for plan := range g.allocations(meter, 1) {
		if !counts(plan) {
			continue
		}
		if tried > 0 && s.Late() {
			break
		}
		if value := e.Evaluate(plan).Value; value > bestValue+1e-12 {
			best, bestValue = slices.Clone(plan), value
		}
		tried++
		s.Report("enumerating", tried, plans)
	}
	if len(best) == 0 {
		best = core.Plan{idle}
	}
	return seeding.ExactChoice(e, best, tried == plans)
}
