package certain

import (
	"math"
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// solver is the search.Method of a certain process. Its plans are of further seeds, until Choose returns one.
type solver struct {
	*planner
	goal
	problem *Problem
	search  *core.Search
	// exhaustive says that every plan must be played.
	exhaustive bool
	best       core.Plan
	bestValue  float64
	// allWin is what all candidates together are worth, and sweeping the cheapest plan that a Sweeper has found to win as much.
	allWin   float64
	sweeping core.Plan
	// No plan is worth more than optimumAtMost. None that meets the requirement costs less than costAtLeast.
	optimumAtMost, costAtLeast float64
}

// run chooses a plan and proves it, or proves plans that are given.
func (p *Problem) run(v *solver, s *core.Search, given []core.Plan) []core.Choice {
	v.problem, v.search, v.planner = p, s, p.newPlanner(s.Work)
	v.isLate = func() bool { return s.Overdue(1) }
	v.begin()
	var method search.Method = v
	if given != nil {
		method = prover{v}
	}
	choices := search.Run(s, method, search.Aim{}, given)
	for i := range choices {
		v.describe(&choices[i])
	}
	return choices
}

// begin reads the goal, and starts from the hubs.
func (v *solver) begin() {
	s, p := v.search, v.problem
	v.required, v.purse = s.Required(), s.Purse
	if s.Budget == nil {
		v.purse = float64(s.K) * s.CostOf(0) * (1 + core.Slip)
	}
	v.candidates = seeding.Highest(s, s.Choices, func(node uint32) float64 {
		return float64(1+len(Targets(p.Graph, node))) / s.CostOf(node)
	})
	v.allWin = v.value(v.candidates)
	if v.required > 0 {
		v.best = v.shortestPrefix(s, v.candidates)
	} else {
		v.best = s.Afford(v.candidates)
	}
	v.bestValue = v.value(v.best)
	v.bound()
}

// isOptimal tells whether the best plan is known to be so.
func (v *solver) isOptimal() bool {
	if v.required > 0 {
		return v.Spend(v.best) <= v.costAtLeast*(1+core.Slip)
	}
	return reaches(v.bestValue, v.optimumAtMost)
}

// consider keeps a plan that the goal allows, if it is the best so far.
func (v *solver) consider(plan core.Plan) {
	value := v.value(plan)
	isBetter := beats(value, v.bestValue)
	if v.required > 0 {
		isBetter = value >= v.required && beats(v.Spend(v.best), v.Spend(plan))
	}
	if isBetter {
		v.best, v.bestValue = slices.Clone(plan), value
	}
}

// Choose implements search.Method. A time limit is there to be used: it goes on in rounds of rising effort.
func (v *solver) Choose(search.Round) core.Plan {
	s, effort := v.search, v.problem.Effort()
	if v.required == 0 {
		v.compareAll()
	}
	for round := 0; !v.isOptimal() && (round == 0 || s.Limit > 0 && !s.Overdue(policy.AnnealingEnds)); round++ {
		v.anneal(round, effort)
		if round == 0 && v.required > 0 {
			v.compareAll()
		}
		effort.Effort *= 2
	}
	return s.After(v.tidied())
}

// anneal improves the best plan by the model's own search, if it has one, and then by swaps.
func (v *solver) anneal(round int, effort policy.Annealing) {
	s, work := v.search, effort.SwapWork()
	starts := []core.Plan{v.best}
	if sweeper, ok := v.problem.Rules.(Sweeper); ok {
		swept := v.sweep(sweeper, round, effort)
		v.consider(swept)
		starts = append(starts, swept)
		if v.mustWinAll() {
			work /= policy.SwapsAfterSweep
		}
	}
	isPerfect := func(state []uint32) bool {
		v.consider(readChain(state).best)
		return v.isOptimal()
	}
	for stage := 0; stage < len(tempers) && !v.isOptimal(); stage++ {
		states := make([][]uint32, len(tempers[stage]))
		for i := range states {
			states[i] = chain{current: starts[i*len(starts)/len(states)], best: v.best, bestValue: v.bestValue}.words()
		}
		c := Cooling{Key: s.Key(swapsTask).At(round).At(stage), Work: work / len(tempers), SegmentWork: effort.SegmentWork()}
		c.Until = policy.SwapsEnd[stage]
		c.Anneal(s, swapsTask, append([]uint32{uint32(stage)}, v.goal.words()...), states, isPerfect)
		starts = []core.Plan{v.best}
	}
	if v.required == 0 {
		v.allow(work / policy.ClimbAfterSwaps)
		v.climb()
	}
}

// climb tries each candidate in turn in place of each seed, which the chains' random swaps may have passed over.
// It ends once all have been tried since the last gain, or the allowance is spent.
func (v *solver) climb() {
	for turn, end := 0, len(v.candidates); turn < end && !v.isSpent() && !v.isOptimal(); turn++ {
		node, before := v.candidates[turn%len(v.candidates)], v.bestValue
		v.work.Add(1 + len(v.best))
		for place := 0; place < len(v.best) && !slices.Contains(v.best, node) && !v.isSpent(); place++ {
			v.work.Add(policy.SampleWork + len(v.best))
			if plan := slices.Concat(v.best[:place], v.best[place+1:], core.Plan{node}); v.Spend(plan) <= v.purse {
				v.consider(plan)
			}
		}
		if v.bestValue > before {
			end = turn + len(v.candidates)
		}
	}
}

// tidied returns the best plan in greedy's order. It has no seed that it does not need, unless k asks for them.
func (v *solver) tidied() core.Plan {
	s, work := v.search, v.problem.Effort().TidyingWork()
	v.allow(work)
	floor := v.required
	if floor == 0 {
		floor = v.bestValue - float64(1e-12*math.Abs(v.bestValue))
	}
	plan := v.pruned(v.best, floor)
	v.allow(work)
	plan = v.arranged(plan)
	if v.required == 0 && s.Budget == nil {
		v.allow(work)
		plan = v.filled(plan, v.candidates, s.K, v.problem.Monotone)
		s.WarnIfShort(s.After(plan), ", since each further one that was tried did harm")
	}
	v.best, v.bestValue = plan, v.value(plan)
	return plan
}

// prover is the solver of plans that are given. It needs no plan of its own, but for the best of all where they are few.
type prover struct{ *solver }

// Choose implements search.Method.
func (v prover) Choose(search.Round) core.Plan {
	v.compareAll()
	return v.search.After(v.best)
}

// Prove implements search.Method.
func (v *solver) Prove(_ search.Round, plans []core.Plan) search.Proof {
	proof := search.Proof{OptimumAtMost: v.optimumAtMost, Chosen: v.bestValue}
	for _, plan := range plans {
		score := v.problem.score(v.search, plan)
		proof.Plans = append(proof.Plans, search.Measured{Score: score, AtLeast: score.Value, ShortfallAtMost: math.Inf(1)})
	}
	return proof
}

// describe says in a choice what is proven of it. A ratio says nothing of a requirement, nor of a value below 0 that is not the best.
func (v *solver) describe(c *core.Choice) {
	s, value := v.search, c.Score.Value
	switch {
	case v.required > 0:
		c.Ratio, c.Confidence, c.Details = 0, 0, requirementDetails(value)
		c.Details["costAtLeast"] = min(v.costAtLeast, v.Spend(v.best))
		if s.Costs == nil {
			c.Details["seedsAtLeast"] = min(len(v.best), int(math.Round(v.costAtLeast/s.CostOf(0))))
		}
	case v.optimumAtMost-value <= core.Slip*math.Abs(value):
		c.Ratio, c.Confidence, c.Details["optimumAtMost"] = 1, 1, value
	case value < 0:
		c.Ratio, c.Confidence = 0, 0
	}
}
