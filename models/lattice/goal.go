package lattice

import (
	"iter"
	"maps"
	"math"
	"slices"

	"crosscurrent/engine/bound"
	"crosscurrent/engine/pace"
	"crosscurrent/models/internal/core"
)

// goal is the allocations that a search may choose from, counted in steps. One
// budget for all is the case of a single group.
type goal struct {
	// strategies lists those that can take a step.
	strategies []uint32
	// caps and group have an entry for every strategy. No cap is above its group's budget.
	caps  []int
	group []uint32
	// budgets holds what each group can spend, and steps their sum: k/δ.
	budgets []int
	steps   int
}

func (p *problem) Prepare(s *core.Search) {
	core.Require(s.K == 0 && s.AtLeast == 0, "k and atLeast belong to the models that pick seeds. The lattice model takes budget.")
	core.Require(s.Budget != nil, "budget is missing. Say how much to spend, in all or for each group.")
	if g := p.goal(s); p.independent != nil {
		p.independent.requireRising(g)
	}
}

func (p *problem) goal(s *core.Search) *goal {
	g := &goal{caps: slices.Clone(p.caps), group: make([]uint32, len(p.caps))}
	if s.Candidates != nil {
		clear(g.caps)
		for _, name := range s.Candidates {
			strategy := p.find("candidates", name)
			g.caps[strategy] = p.caps[strategy]
		}
	}
	labels, amounts := p.partition(s.Budget, g)
	asked := 0
	for i, amount := range amounts {
		core.Require(amount >= 0, "%s must be at least 0, not %v.", labels[i], amount)
		steps, _ := p.steps(amount)
		g.budgets, asked = append(g.budgets, steps), asked+steps
	}
	core.Require(asked > 0, "budget does not buy one step of %v. Raise it, or set a smaller step.", p.step)
	room := make([]int, len(amounts))
	for strategy, group := range g.group {
		if g.caps[strategy] = min(g.caps[strategy], g.budgets[group]); g.caps[strategy] > 0 {
			g.strategies = append(g.strategies, uint32(strategy))
			room[group] += g.caps[strategy]
		}
	}
	for i, amount := range amounts {
		if steps, whole := p.steps(amount); room[i] < steps {
			s.Warn("The %s is %v, but its strategies take only %v in all. The rest is not spent.", labels[i], amount, p.amount(room[i]))
		} else if !whole {
			s.Warn("The %s is %v, which is no multiple of the step %v. Only %v is spent.", labels[i], amount, p.step, p.amount(steps))
		}
		g.budgets[i] = min(g.budgets[i], room[i])
		g.steps += g.budgets[i]
	}
	core.Require(g.steps > 0, "no strategy can take a step of %v. Allow more candidates, raise their max or their group's budget, or set a smaller step.", p.step)
	p.requireFew("budget", g.steps)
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
			g.group[strategy] = uint32(group)
		} else if g.caps[strategy] > 0 {
			core.Require(name != "", "budget is given by group, but strategy %q has no group. Give it one.", p.names[strategy])
			core.Require(false, "budget has no amount for the group %q. Give it one, which may be 0.", name)
		}
	}
	return labels, amounts
}

// ratio is the share of the optimum that greedy is sure to reach: less when several budgets bind it (section IV).
func (g *goal) ratio() float64 {
	if slices.Contains(g.budgets, g.steps) {
		return bound.Greedy
	}
	return 0.5
}

// logPlans is M, the logarithm of a bound on the number of allocations. A strategy has steps + 1 levels.
func (g *goal) logPlans() float64 {
	d, steps := float64(len(g.strategies)), float64(g.steps)
	return min(steps*math.Log(d), d*math.Log(steps+1))
}

// allocations yields every allocation within so many times the budgets, the empty
// one first, as a plan in order of strategy. It reuses the plan.
func (g *goal) allocations(meter *pace.Meter, times int) iter.Seq[core.Plan] {
	return func(yield func(core.Plan) bool) {
		var plan core.Plan
		levels, spent := make([]int, len(g.caps)), make([]int, len(g.budgets))
		move := func(strategy uint32, steps int) {
			levels[strategy] += steps
			spent[g.group[strategy]] += steps
		}
		for next := 0; yield(plan); {
			for { // add the first step from next on that fits, or else take the last one back
				meter.Add(4)
				if next < len(g.strategies) && len(plan) < times*g.steps {
					strategy := g.strategies[next]
					if group := g.group[strategy]; levels[strategy] < g.caps[strategy] && spent[group] < times*g.budgets[group] {
						plan = append(plan, strategy)
						move(strategy, 1)
						break
					}
				} else if len(plan) == 0 {
					return
				} else {
					last := plan[len(plan)-1]
					plan = plan[:len(plan)-1]
					move(last, -1)
					next, _ = slices.BinarySearch(g.strategies, last)
				}
				next++
			}
		}
	}
}

// fewerThan tells whether allocations yields fewer than a number.
func (g *goal) fewerThan(limit int, meter *pace.Meter, times int) bool {
	for range g.allocations(meter, times) {
		if limit--; limit <= 0 {
			return false
		}
	}
	return true
}
