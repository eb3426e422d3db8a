package lattice

import (
	"maps"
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
	if g := p.goal(s); p.independent != nil {
		p.independent.requireRising(g)
	} else {
		p.interacting.late = func() bool { return s.Overdue(1) }
	}
}

func (p *problem) Cost(plan core.Plan) float64 { return p.amount(len(plan)) }

func (p *problem) Admit(s *core.Search, plan core.Plan) {
	g := p.goal(s)
	spent := make([]int, len(g.Budgets))
	for _, strategy := range plan {
		group, name := g.Group[strategy], p.names[strategy]
		core.Require(s.Candidates == nil || slices.Contains(s.Candidates, name), "allocation: strategy %q is not among the candidates. Add it to them, or spend nothing on it.", name)
		spent[group]++
		core.Require(spent[group] <= g.Budgets[group] && g.Caps[strategy] > 0, "allocation: with strategy %q it spends more than the budget. Raise the budget, or spend less.", name)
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
	labels, amounts := p.partition(s.Budget, g)
	asked := 0
	for i, amount := range amounts {
		core.Require(amount >= 0, "%s must be at least 0, not %v.", labels[i], amount)
		steps, _ := p.steps(amount)
		g.Budgets, asked = append(g.Budgets, steps), asked+steps
	}
	core.Require(asked > 0, "budget does not buy one step of %v. Raise it, or set a smaller step.", p.step)
	room := make([]int, len(amounts))
	for strategy, group := range g.Group {
		if g.Caps[strategy] = min(g.Caps[strategy], g.Budgets[group]); g.Caps[strategy] > 0 {
			g.Items = append(g.Items, uint32(strategy))
			room[group] += g.Caps[strategy]
		}
	}
	for i, amount := range amounts {
		if steps, whole := p.steps(amount); room[i] < steps {
			s.Warn("The %s is %v, but its strategies take only %v in all. The rest is not spent.", labels[i], amount, p.amount(room[i]))
		} else if !whole {
			s.Warn("The %s is %v, which is no multiple of the step %v. Only %v is spent.", labels[i], amount, p.step, p.amount(steps))
		}
		g.Budgets[i] = min(g.Budgets[i], room[i])
		g.Steps += g.Budgets[i]
	}
	core.Require(g.Steps > 0, "no strategy can take a step of %v. Allow more candidates, raise their max or their group's budget, or set a smaller step.", p.step)
	p.requireFew("budget", g.Steps)
	return g
}

// partition sets each strategy's group, and returns the groups' budgets with their names in a message.
func (p *problem) partition(budget *core.Budget, g *goal) (labels []string, amounts []float64) {
	if budget.Groups == nil {
		return []string{"budget"}, []float64{budget.Total}
	}
	core.Require(p.groups != nil, `budget: "personalized" strategies have no groups. Give one number, or list them as { name, group, discount: [node] }.`)
	names := slices.Sorted(maps.Keys(budget.Groups))
	known := slices.Compact(slices.Sorted(slices.Values(p.groups)))
	known = slices.DeleteFunc(known, func(name string) bool { return name == "" })
	core.Require(len(known) > 0, "budget is given by group, but no strategy has a group. Give one number, or give each strategy a group.")
	for _, name := range names {
		if _, found := slices.BinarySearch(known, name); !found {
			core.Require(false, "budget: no strategy is in the group %q. %s", name, suggest(name, known))
		}
		labels, amounts = append(labels, `budget of "`+name+`"`), append(amounts, budget.Groups[name])
	}
	for strategy, name := range p.groups {
		group, found := slices.BinarySearch(names, name)
		if found {
			g.Group[strategy] = uint32(group)
		} else if g.Caps[strategy] > 0 {
			core.Require(name != "", "budget is given by group, but strategy %q has no group. Give it one.", p.names[strategy])
			core.Require(false, "budget has no amount for the group %q. Give it one, which may be 0.", name)
		}
	}
	return labels, amounts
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
