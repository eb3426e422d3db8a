package lattice

import (
	"cmp"
	"math"
	"slices"

	"crosscurrent/engine/pace"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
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
func (p *problem) onUniform(s *core.Search, g *goal, then func(best *pick.Picker) map[string]any) core.Choice {
	manner, _ := p.judge(s, g)
	manner.Leap = false
	a := allocations{p, s, g, manner, false}
	o, table := a.onAllNodes(0)
	sampler := search.NewSampler(s, o, "choose")
	defer sampler.Close()
	sampler.Settle()
	var best *pick.Picker
	amounts := p.uniformSteps(g)
	for i, steps := range amounts {
		if i > 0 && s.Overdue(0.9) {
			break
		}
		s.Report("selecting", i+1, len(amounts))
		a.manner.Uniform = steps
		picker := a.Begin(table())
		if picker.Greedy(0); best == nil || picker.Score > best.Score {
			best = picker
		}
	}
	amount := p.amount(g.Items[0], best.Uniform)
	details := then(best)
	details["uniformAmount"] = amount
	return core.Choice{Plan: best.Plan, Samples: sampler.Size(), Details: details}
}

// uniformSteps lists the amounts to try. Discounts are evenly spaced, as in the paper.
// Other strategies may be capped only by the budget, so theirs grow from one step by a factor.
func (p *problem) uniformSteps(g *goal) []int {
	most, steps := slices.Max(g.Caps), 0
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

// uniformDiscount is UD, of Yang, Mao, Pei and He (2016).
func (p *problem) uniformDiscount(s *core.Search, g *goal) core.Choice {
	return p.onUniform(s, g, func(*pick.Picker) map[string]any { return map[string]any{} })
}

// coordinateDescent is their CD: from UD's allocation, it shifts amounts between
// two of the chosen strategies at a time, for as long as that gains.
func (p *problem) coordinateDescent(s *core.Search, g *goal) core.Choice {
	return p.onUniform(s, g, func(w *pick.Picker) map[string]any {
		if w.Hurried || len(w.Plan) == 0 {
			return map[string]any{"moves": 0}
		}
		steps := (w.Uniform + 3) / 4
		w.Uniform = 0 // what the uniform amount left over goes step by step
		w.Rerank()
		w.Fill(g.Steps)
		chosen, moves := slices.Compact(slices.Sorted(slices.Values(w.Plan))), 0
		for steps > 0 {
			before := moves
			for _, giver := range chosen {
				if w.Levels[giver] >= steps && !s.Overdue(0.9) && trade(w, giver, chosen, steps) {
					moves++
				}
			}
			if moves == before {
				steps /= 2
			}
		}
		slices.Sort(w.Plan)
		return map[string]any{"moves": moves}
	})
}

// trade moves some steps from a strategy to the one that gains most by them, and tells whether that is another.
func trade(w *pick.Picker, giver uint32, among []uint32, steps int) bool {
	before := w.Score
	w.Move(giver, -steps)
	taker, best := giver, before-w.Score+1e-7*(1+before) // a margin, so that rounding cannot cause a cycle
	for _, other := range among {
		if other != giver && w.Group[other] == w.Group[giver] && w.Room(other) >= steps {
			if gain := w.Function.Gain(w.Levels, other, steps); gain > best {
				taker, best = other, gain
			}
		}
	}
	w.Move(taker, steps)
	return taker != giver
}

// byDegree returns the out-degrees of the nodes that each strategy aims at, summed, and the strategies in that order.
func (p *problem) byDegree(s *core.Search, g *goal) (degrees []float64, order []uint32) {
	degrees, order = make([]float64, len(g.Caps)), slices.Clone(g.Items)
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
	ranked := make([]int, len(g.Budgets))
	for _, strategy := range order {
		if ranked[g.Group[strategy]]++; ranked[g.Group[strategy]] > hubCount {
			degrees[strategy] *= 1e-9
		}
	}
	return core.Choice{Plan: filled(pick.New(s, g.Limits, shares(degrees), pick.Manner{}))}
}

// filled is greedy for a function that cannot take a step back.
func filled(p *pick.Picker) core.Plan {
	p.Fill(p.Steps)
	return p.Plan
}

// shares is the function on which greedy deals whole steps out in proportion to weights, by Webster's method.
type shares []float64

func (s shares) Gain(levels []int, strategy uint32, _ int) float64 {
	return s[strategy] / float64(2*levels[strategy]+1)
}
func (s shares) Ceiling(levels []int, strategy uint32, _ int) float64 { return s[strategy] }
func (shares) Move([]int, uint32, int) float64                        { return 0 }

// monteCarloGreedy is MCLG: lazy L-Greedy on simulations. All estimates share their worlds.
func (p *problem) monteCarloGreedy(s *core.Search, g *goal) core.Choice {
	m, _ := p.judge(s, g)
	e := &simulated{search: s, runs: cmp.Or(s.Samples, greedyRuns), totals: make([]float64, len(g.Caps))}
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
	plan := filled(pick.New(s, g.Limits, e, pick.Manner{Eager: m.Eager, Hurry: s.Late}))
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

func (e *simulated) Ceiling(_ []int, strategy uint32, _ int) float64 {
	return e.totals[strategy] - e.value
}

func (e *simulated) Gain(_ []int, strategy uint32, _ int) float64 {
	if len(e.plan) > 0 {
		e.totals[strategy] = core.Totals(e.search, e.plan, []uint32{strategy}, e.runs)[0]
		e.estimates++
	}
	return e.totals[strategy] - e.value
}

func (e *simulated) Move(_ []int, strategy uint32, _ int) (gain float64) {
	gain = e.totals[strategy] - e.value
	e.plan, e.value = append(e.plan, strategy), e.totals[strategy]
	return gain
}

// exhaustive evaluates every allocation exactly. Only under a function can one that spends less be better.
func (p *problem) exhaustive(s *core.Search, g *goal) core.Choice {
	const countless = 1 << 22
	e := seeding.NewEnumerator(s)
	counts := func(plan core.Plan) bool { return len(plan) == g.Steps || p.interacting != nil || g.Costs != nil }
	plans, seen := 0, 0
	var typical core.Plan
	for plan := range g.Plans(s.Work, 1) {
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
	for plan := range g.Plans(s.Work, 1) {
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
	return seeding.ExactChoice(e, orIdle(best), tried == plans)
}
