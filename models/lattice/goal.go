package lattice

import (
	"fmt"
	"math"
	"slices"

	"crosscurrent/engine/bound"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
)

// goal is the allocations that a search may choose from, counted in steps: k/δ in all. Its items are the
// strategies that can take a step, and no cap is above its group's budget. One budget is a single group.
type goal struct{ pick.Limits }

func (p *problem) Prepare(s *core.Search) {
	core.Require(s.K == 0 && s.AtLeast == 0, "k and atLeast belong to the models that pick seeds. The lattice model takes budget.")
	core.Require(s.Budget != nil, "budget is missing. Say how much to spend, in all or for each group.")
	if p.interacting != nil {
		p.interacting.late = func() bool { return s.Overdue(1) }
	}
	if s.Budget.Groups == nil && s.Budget.Total == 0 {
		return
	} else if g := p.goal(s); p.independent != nil {
		p.independent.requireRising(g)
	}
}

func (p *problem) Admit(s *core.Search, plan core.Plan) {
	if len(plan) == 0 {
		return
	}
	g := p.goal(s)
	spent, paid := make([]int, len(g.Budgets)), make([]float64, len(g.Budgets))
	isCandidate := map[uint32]bool{}
	for _, name := range s.Candidates {
		isCandidate[p.find("candidates", name)] = true
	}
	for _, strategy := range plan {
		group, name := g.Group[strategy], p.names[strategy]
		core.Require(s.Candidates == nil || isCandidate[strategy],
			"allocation: strategy %q is not among the candidates. Add it to them, or spend nothing on it.", name)
		spent[group], paid[group] = spent[group]+1, paid[group]+p.priceOf(strategy)
		core.Require(spent[group] <= g.Budgets[group] && (g.Costs == nil || paid[group] <= g.Purses[group]) && g.Caps[strategy] > 0, "allocation: with strategy %q it spends more than the budget. Raise the budget, or spend less.", name)
	}
}

func (p *problem) goal(s *core.Search) *goal {
	g := &goal{pick.Limits{Size: len(p.caps), Caps: slices.Clone(p.caps), Group: make([]uint32, len(p.caps))}}
	if s.Candidates != nil {
		clear(g.Caps)
		for _, name := range s.Candidates {
			strategy := p.find("candidates", name)
			g.Caps[strategy] = p.caps[strategy]
		}
	}
	labels, amounts := p.partition(s, g)
	for i, amount := range amounts {
		core.Require(amount >= 0, "%s must be at least 0, not %v.", labels[i], amount)
	}
	if p.prices == nil {
		p.countSteps(s, g, labels, amounts)
	} else {
		p.fillPurses(s, g, labels, amounts)
	}
	core.Require(g.Steps > 0, "no strategy can take a step of %v. Allow more candidates, raise their max or their group's budget, or set a smaller step.", p.step)
	p.requireFew("budget", g.Steps)
	return g
}

const notSpent = "The %s is %v, but its strategies take only %v in all. The rest is not spent."

// fillPurses completes a goal whose steps differ in price.
func (p *problem) fillPurses(s *core.Search, g *goal, labels []string, amounts []float64) {
	g.Costs, g.Budgets = p.prices, make([]int, len(amounts))
	for _, amount := range amounts {
		g.Purses = append(g.Purses, amount*(1+core.Slip))
	}
	all, cheapest := make([]float64, len(amounts)), math.Inf(1)
	for strategy, group := range g.Group {
		if g.Caps[strategy] == 0 {
			continue
		} else if p.groups == nil {
			p.RequireCost(p.graph, uint32(strategy))
		}
		price := p.prices[strategy]
		all[group], cheapest = all[group]+float64(float64(g.Caps[strategy])*price), min(cheapest, price)
		if g.Caps[strategy] = int(min(float64(g.Caps[strategy]), g.Purses[group]/price)); g.Caps[strategy] > 0 {
			g.Items = append(g.Items, uint32(strategy))
		}
	}
	core.Require(len(g.Items) > 0 || math.IsInf(cheapest, 1), "budget does not buy one step, of which the cheapest costs %v. Raise it, or set a smaller step.", tidy(cheapest))
	left := slices.Clone(g.Purses)
	for _, strategy := range pick.Top(s.Work, g.Items, len(g.Items), func(strategy uint32) float64 { return -p.prices[strategy] }) {
		group := g.Group[strategy]
		steps := int(min(float64(g.Caps[strategy]), left[group]/p.prices[strategy]))
		left[group], g.Budgets[group], g.Steps = left[group]-float64(float64(steps)*p.prices[strategy]), g.Budgets[group]+steps, g.Steps+steps
	}
	for i, amount := range amounts {
		if all[i] < amount*(1-core.Slip) {
			s.Warn(notSpent, labels[i], amount, tidy(all[i]))
		}
	}
}

// countSteps completes a goal whose steps all cost the same.
func (p *problem) countSteps(s *core.Search, g *goal, labels []string, amounts []float64) {
	asked, step := 0, fmt.Sprint(p.step)
	if p.sizes != nil || p.price != p.step {
		step = fmt.Sprint("cost ", tidy(p.price))
	}
	for _, amount := range amounts {
		steps, _ := inSteps(amount, p.price)
		g.Budgets, asked = append(g.Budgets, steps), asked+steps
	}
	core.Require(asked > 0, "budget does not buy one step of %s. Raise it, or set a smaller step.", step)
	room := make([]int, len(amounts))
	for strategy, group := range g.Group {
		if g.Caps[strategy] = min(g.Caps[strategy], g.Budgets[group]); g.Caps[strategy] > 0 {
			g.Items = append(g.Items, uint32(strategy))
			room[group] += g.Caps[strategy]
		}
	}
	for i, amount := range amounts {
		if steps, whole := inSteps(amount, p.price); room[i] < steps {
			s.Warn(notSpent, labels[i], amount, tidy(float64(room[i])*p.price))
		} else if !whole {
			s.Warn("The %s is %v, which is no multiple of the step %s. Only %v is spent.", labels[i], amount, step, tidy(float64(steps)*p.price))
		}
		g.Budgets[i] = min(g.Budgets[i], room[i])
		g.Steps += g.Budgets[i]
	}
}

// ratio is the share of the optimum that greedy is sure to reach: less when several budgets bind it (section IV).
func (g *goal) ratio() float64 {
	if slices.Contains(g.Budgets, g.Steps) {
		return bound.Greedy
	}
	return 0.5
}

// logPlans is M, the logarithm of a bound on the number of allocations. A strategy has steps + 1 levels.
func (g *goal) logPlans() float64 {
	d, steps := float64(len(g.Items)), float64(g.Steps)
	return min(steps*math.Log(d), d*math.Log(steps+1))
}
