package lattice

import (
	"maps"
	"math"
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
)

// idle stands in a plan that spends nothing. Scores are credited to steps, and
// under a function of the user's even no spending may be worth something.
const idle = math.MaxUint32

func orIdle(plan core.Plan) core.Plan {
	if len(plan) == 0 {
		return core.Plan{idle}
	}
	return plan
}

// levels counts a plan's steps by strategy.
func (u *menu) levels(plan core.Plan) []int {
	levels := make([]int, len(u.names))
	for _, strategy := range plan {
		if strategy != idle {
			levels[strategy]++
		}
	}
	return levels
}

func (p *problem) ReadPlan(seeds []string, allocation map[string]float64) (plan core.Plan) {
	core.Require(seeds == nil, "seeds belongs to the other models. The lattice model takes allocation, an amount for each strategy by name.")
	core.Require(allocation != nil, "allocation is missing. Give an amount for each strategy that is used, by name.")
	if p.groups == nil { // the strategies are the nodes
		allocation = core.Must(core.KeyedByID(p.graph, "allocation", allocation))
	}
	for _, name := range slices.Sorted(maps.Keys(allocation)) {
		strategy, amount := p.find("allocation", name), allocation[name]
		core.Require(amount >= 0, "allocation[%q] must be at least 0, not %v.", name, amount)
		steps, whole := inSteps(amount, p.stepOf(strategy))
		most := p.caps[strategy]
		if p.groups == nil && amount > 0 {
			core.Require(!p.isKept[strategy], "allocation: node %q is kept, and so a seed without any discount. Leave it out.", name)
			core.Require(most > 0, "allocation: node %q is a seed of the rival, which no discount wins over. Leave it out.", name)
			p.RequireCost(p.graph, strategy)
		}
		core.Require(steps <= most, "allocation[%q] is %v, but that strategy takes at most %v. Lower the amount.", name, amount, p.amount(strategy, most))
		core.Require(whole, "allocation[%q] is %v, which is no multiple of the step %v. Round it, or set a smaller step.", name, amount, p.stepOf(strategy))
		p.requireFew("allocation", len(plan)+steps)
		plan = pick.Repeat(plan, strategy, steps)
	}
	return plan
}

func (p *problem) WritePlan(plan core.Plan) ([]string, map[string]float64) {
	allocation := map[string]float64{}
	for strategy, level := range p.levels(plan) {
		if level > 0 {
			allocation[p.names[strategy]] = p.amount(uint32(strategy), level)
		}
	}
	return nil, allocation
}

func (p *problem) Cost(plan core.Plan) (cost float64) {
	if len(plan) == 0 || plan[0] == idle {
		return 0
	} else if p.prices == nil {
		return tidy(float64(len(plan)) * p.price)
	}
	for strategy, level := range p.levels(plan) {
		if level > 0 {
			cost += float64(float64(level) * p.prices[strategy])
		}
	}
	return tidy(cost)
}

// spending returns the details that say what a plan's steps cost.
func (p *problem) spending(plan core.Plan) map[string]any {
	details := map[string]any{"spent": p.Cost(plan)}
	if p.sizes == nil {
		details["step"] = p.step
	}
	if p.sizes != nil || p.prices != nil || p.price != p.step {
		sums, sum := []float64{}, 0.0
		for _, strategy := range plan {
			if strategy != idle {
				sum += p.priceOf(strategy)
			}
			sums = append(sums, tidy(sum))
		}
		details["spending"] = sums
	}
	return details
}
