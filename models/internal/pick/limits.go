package pick

import (
	"iter"
	"math"
	"slices"

	"crosscurrent/engine/bound"
	"crosscurrent/models/internal/core"
)

// Limits says which plans may be chosen. A plan lists an item once for each step
// that it spends there: a seed takes one step, and a lattice strategy up to its cap.
type Limits struct {
	// Items rise, and lie below Size.
	Items []uint32
	Size  int
	// Steps is the most that a plan spends in all.
	Steps int
	// Caps and Group have an entry for every item, and Budgets the steps of each group.
	// All are nil for seeds.
	Caps    []int
	Group   []uint32
	Budgets []int
	// Costs, unless it is nil, holds the price of a step of each item, and Purses what each group
	// may spend. Steps and Budgets are then the most steps that those can buy.
	Costs, Purses []float64
}

func (l *Limits) group(item uint32) uint32 {
	if l.Group == nil {
		return 0
	}
	return l.Group[item]
}

// Cost returns the price of a step.
func (l *Limits) Cost(item uint32) float64 {
	if l.Costs == nil {
		return 1
	}
	return l.Costs[item]
}

func (l *Limits) cap(item uint32) int {
	if l.Caps == nil {
		return 1
	}
	return l.Caps[item]
}

// Plans yields every plan within so many times the budgets, the empty one first,
// each in order of item. It reuses the plan.
func (l *Limits) Plans(work *core.Work, times int) iter.Seq[core.Plan] {
	return func(yield func(core.Plan) bool) {
		var plan core.Plan
		levels, spent := make([]int, l.Size), make([]int, len(l.Budgets))
		paid := make([]float64, len(l.Purses))
		affords := func(item uint32) bool {
			return l.Costs == nil || paid[l.group(item)]+l.Costs[item] <= float64(times)*l.Purses[l.group(item)]
		}
		move := func(item uint32, steps int) {
			if l.Costs != nil {
				paid[l.group(item)] += float64(float64(steps) * l.Costs[item])
			}
			if levels[item] += steps; l.Group != nil {
				spent[l.Group[item]] += steps
			}
		}
		for next := 0; yield(plan); {
			for { // add the first step from next on that fits, or else take the last one back
				work.Add(4)
				if next < len(l.Items) && len(plan) < times*l.Steps {
					item := l.Items[next]
					if levels[item] < l.cap(item) && affords(item) && (l.Group == nil || spent[l.Group[item]] < times*l.Budgets[l.Group[item]]) {
						plan = append(plan, item)
						move(item, 1)
						break
					}
				} else if len(plan) == 0 {
					return
				} else {
					last := plan[len(plan)-1]
					plan = plan[:len(plan)-1]
					move(last, -1)
					next, _ = slices.BinarySearch(l.Items, last)
				}
				next++
			}
		}
	}
}

// Count returns how many plans Plans yields, and how many of them could take a
// further step. If there are more than most, both are math.MaxInt.
func (l *Limits) Count(work *core.Work, times, most int) (plans, partial int) {
	// Any few items of one group are a plan, which is quicker to count.
	budgets, sizes := []int{l.Steps}, []int{len(l.Items)}
	if l.Group != nil {
		budgets, sizes = l.Budgets, make([]int, len(l.Budgets))
		for _, item := range l.Items {
			sizes[l.Group[item]]++
		}
	}
	if l.Costs != nil && len(l.Items)*len(l.Items) > 2*most { // each plan takes a pass over the items
		return math.MaxInt, math.MaxInt
	}
	for group, size := range sizes {
		if l.Costs == nil && bound.LogChoose(size, min(times*budgets[group], size/2)) > math.Log(float64(most))+1e-6 {
			return math.MaxInt, math.MaxInt
		}
	}
	if l.Costs == nil && l.Caps == nil && l.Group == nil {
		return countSubsets(len(l.Items), times*l.Steps, most)
	}
	for plan := range l.Plans(work, times) {
		if plans++; plans > most {
			return math.MaxInt, math.MaxInt
		}
		if len(plan) < times*l.Steps {
			partial++
		}
	}
	return plans, partial
}

// countSubsets is Count for plans of up to steps distinct items.
func countSubsets(items, steps, most int) (plans, partial int) {
	for size, ofSize := 0, 1; size <= min(steps, items); size++ {
		plans += ofSize
		if plans > most {
			return math.MaxInt, math.MaxInt
		}
		if size < steps {
			partial = plans
		}
		ofSize = ofSize * (items - size) / (size + 1)
	}
	return plans, partial
}

// Repeat appends some steps of an item to a plan.
func Repeat(plan core.Plan, item uint32, steps int) core.Plan {
	for range steps {
		plan = append(plan, item)
	}
	return plan
}
