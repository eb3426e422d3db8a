package certain

import (
	"math"
	"slices"
	"sort"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
)

// planner plays and tidies plans of further seeds, on one process.
type planner struct {
	*core.Terms
	process Process
	work    *core.Work
	// until is the work at which tidying leaves the rest as it is. isLate, if set, can end it sooner.
	until  int
	isLate func() bool
	// creditShare is the share of the process's credit that goes into a guide.
	creditShare float64
	whole       core.Plan
}

func (p *Problem) newPlanner(work *core.Work) *planner {
	return &planner{Terms: p.Terms, process: p.Rules.NewProcess(work), work: work, creditShare: 1}
}

// allow gives the next step of tidying some work.
func (p *planner) allow(work int) { p.until = p.work.Done + work }

func (p *planner) isSpent() bool { return p.work.Done >= p.until || p.isLate != nil && p.isLate() }

// play returns a plan's value, and its guide: the value with some credit for what it nearly wins.
func (p *planner) play(further core.Plan) (value, guide float64) {
	plan := further
	if len(p.Keep) > 0 {
		p.whole = append(append(p.whole[:0], p.Keep...), further...)
		plan = p.whole
	}
	value, credit := p.process.Play(plan)
	return value, value + float64(p.creditShare*credit)
}

func (p *planner) value(further core.Plan) float64 {
	value, _ := p.play(further)
	return value
}

// shortestPrefix returns the first of all candidates, in some order, that meet the search's requirement.
func (p *planner) shortestPrefix(s *core.Search, order core.Plan) core.Plan {
	most := p.value(order)
	core.Require(most >= s.Required(), "atLeast is %v, but all %d candidates together win only %.10g. Lower atLeast, or allow more candidates.",
		s.AtLeast, s.Choices, most)
	return p.completed(nil, order, s.Required())
}

// completed returns a plan with as few of some further candidates as are worth a floor with it. All of them are.
func (p *planner) completed(plan, further core.Plan, floor float64) core.Plan {
	all := slices.Concat(plan, without(further, plan))
	added := sort.Search(len(all)-len(plan), func(count int) bool { return p.value(all[:len(plan)+count]) >= floor })
	return all[:len(plan)+added]
}

// without returns the nodes of a list that are not in a plan.
func without(nodes, plan core.Plan) core.Plan {
	sorted := slices.Sorted(slices.Values(plan))
	return slices.DeleteFunc(slices.Clone(nodes), func(node uint32) bool {
		_, found := slices.BinarySearch(sorted, node)
		return found
	})
}

// pruned returns a plan that is worth a floor, less the seeds that it does not need for that. It tries the first ones first.
func (p *planner) pruned(plan core.Plan, floor float64) core.Plan {
	return p.needed(make(core.Plan, 0, len(plan)), plan, floor)
}

// needed returns those of the doubtful seeds that the sure ones need, to be worth a floor.
// It goes by halves (Junker's QuickXplain), so that each plan begins much as the one before it.
func (p *planner) needed(sure, doubtful core.Plan, floor float64) core.Plan {
	if len(doubtful) == 0 || p.isSpent() {
		return doubtful
	}
	if p.value(sure) >= floor {
		return nil
	}
	if len(doubtful) == 1 {
		return doubtful
	}
	early, late := doubtful[:len(doubtful)/2], doubtful[len(doubtful)/2:]
	early = p.needed(append(sure, late...), early, floor)
	late = p.needed(append(sure, early...), late, floor)
	return slices.Concat(early, late)
}

// guidesWithout appends, for each of some seeds, the guide of all the others together with the sure ones.
func (p *planner) guidesWithout(guides []float64, sure, seeds core.Plan) []float64 {
	if len(seeds) == 1 {
		_, guide := p.play(sure)
		return append(guides, guide)
	}
	early, late := seeds[:len(seeds)/2], seeds[len(seeds)/2:]
	guides = p.guidesWithout(guides, append(sure, late...), early)
	return p.guidesWithout(guides, append(sure, early...), late)
}

// A pass of trimmed drops this share of what is too much, since each seed that goes changes what the others are worth.
const trimmedShare = 0.125

// trimmed returns a plan less the seeds that are least missed for their price, so that a purse pays for it.
func (p *planner) trimmed(plan core.Plan, purse float64) core.Plan {
	plan = slices.Clone(plan)
	for p.Spend(plan) > purse {
		target := purse
		if !p.isSpent() {
			plan = p.mostMissedFirst(plan)
			target = p.Spend(plan) - float64(trimmedShare*(p.Spend(plan)-purse))
		}
		for cost := p.Spend(plan); cost > target && len(plan) > 0; plan = plan[:len(plan)-1] {
			cost -= p.CostOf(plan[len(plan)-1])
		}
	}
	return plan
}

func (p *planner) mostMissedFirst(plan core.Plan) core.Plan {
	_, whole := p.play(plan)
	guides := p.guidesWithout(nil, make(core.Plan, 0, len(plan)), plan)
	places := make([]uint32, len(plan))
	for i := range places {
		places[i] = uint32(i)
	}
	order := pick.Top(p.work, places, len(places), func(i uint32) float64 { return (whole - guides[i]) / p.CostOf(plan[i]) })
	for i, place := range order {
		order[i] = plan[place]
	}
	return order
}

// arranged returns a plan in the order in which greedy would pick its seeds.
func (p *planner) arranged(plan core.Plan) core.Plan {
	plan = slices.Sorted(slices.Values(plan))
	for size := 0; size < len(plan)-1 && !p.isSpent(); size++ {
		_, before := p.play(plan[:size])
		best, bestGain := size, math.Inf(-1)
		for i := size; i < len(plan) && !p.isSpent(); i++ {
			plan[size], plan[i] = plan[i], plan[size]
			_, guide := p.play(plan[:size+1])
			if gain := (guide - before) / p.CostOf(plan[size]); beats(gain, bestGain) {
				best, bestGain = i, gain
			}
			plan[size], plan[i] = plan[i], plan[size]
		}
		plan[size], plan[best] = plan[best], plan[size]
	}
	return plan
}

// filled returns a plan with further candidates, in their order, up to a size. It passes over those that would lower its value.
func (p *planner) filled(plan, candidates core.Plan, size int, monotone bool) core.Plan {
	further := without(candidates, plan)
	if monotone {
		return slices.Concat(plan, further[:size-len(plan)])
	}
	value := p.value(plan)
	for _, node := range further {
		if len(plan) == size || p.isSpent() {
			break
		}
		longer := append(slices.Clip(plan), node)
		if next := p.value(longer); reaches(next, value) {
			plan, value = longer, next
		}
	}
	return plan
}
