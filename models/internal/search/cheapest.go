package search

import (
	"math"
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/pool"
)

// mostSavings is how often the search tries for the same score with less money.
const mostSavings = 8

// Cheapest is Auto for a requirement: the plan of least cost that is worth it, with a bound on that cost.
// It moves the search's budget about as it goes.
func Cheapest(r *Requirement, q Question) core.Choice {
	s := r.Search
	q.Walks, q.Picks = nil, 1
	a := newAuto(s, q)
	defer a.close()
	choice := r.Meet(func(value float64) (core.Plan, float64) {
		if a.pool.Size == 0 {
			a.fillFor(value)
		}
		plan, score := a.cheapest(value)
		return plan, score * a.Scale / float64(a.pool.Size)
	})
	least := a.leastCost(s.Spend(s.Further(choice.Plan)))
	if choice.Samples, choice.Details["costAtLeast"] = a.pool.Size, least; s.Costs == nil {
		choice.Details["seedsAtLeast"] = int(math.Round(least / s.CostOf(0)))
	}
	return choice
}

// fillFor grows the pool, and chooses the contenders, for a plan of some value.
func (a *auto) fillFor(value float64) {
	s := a.search
	if s.Samples > 0 {
		a.sampler.GrowExactly(s.Samples)
	} else {
		a.sampler.Grow(Count(Wanted(1)))
	}
	for {
		picker, _ := a.cover(value)
		s.SetPurse(max(s.Spend(picker.Plan), a.leastPrice()))
		if d := a.draft(); !a.grow(d, Wanted(a.Picks), 1) {
			a.solve(d)
			return
		}
	}
}

func (a *auto) leastPrice() float64 {
	s, least := a.search, math.Inf(1)
	for _, node := range s.CandidateNodes() {
		least = min(least, s.CostOf(node))
	}
	return least
}

// cover is greedy without a budget, until the plan has a value on the pool. It adds contenders while they run out.
func (a *auto) cover(value float64) (*pick.Picker, *pool.Table) {
	if a.contenders == nil {
		a.enlist(a.pool.Table(nil, a.Scoring).Coverage().OpenGains())
	}
	for a.search.SetPurse(math.MaxFloat64 / 4); ; {
		table := a.pool.Table(a.contenders, a.Scoring)
		picker, score := a.Plans.Begin(table), value/a.Scale*float64(a.pool.Size)
		for picker.Score < score && !picker.Hurried {
			item, steps, gain := picker.Best()
			if steps == 0 || gain <= pick.Rounding {
				break
			}
			picker.Move(item, 1)
		}
		before := len(a.contenders)
		if a.Picks = max(1, len(picker.Plan)); picker.Hurried || picker.Score >= score && 2*len(picker.Plan) < before {
			return picker, table
		}
		if a.enlist(picker.Function.(*pool.Coverage).OpenGains()); len(a.contenders) == before {
			return picker, table
		}
	}
}

// cheapest returns a cheap plan that has a value on the pool, and its score.
func (a *auto) cheapest(value float64) (plan core.Plan, score float64) {
	s := a.search
	picker, table := a.cover(value)
	wanted := value / a.Scale * float64(a.pool.Size)
	plan, score = slices.Clone(picker.Plan), picker.Score
	for i := 0; i < mostSavings && len(plan) > 0 && score >= wanted && !s.Overdue(0.7); i++ {
		s.SetPurse(s.Spend(plan) * (1 - 4*core.Slip))
		picker = a.Plans.Begin(table)
		if s.K > 0 && a.Plans.Greedy(picker).Score < wanted && !picker.CompareAll(false) {
			if picker.Swap(); picker.Costs != nil && picker.Score < wanted {
				picker.SwapInCostlySeeds()
			}
		}
		if picker.Score < wanted {
			break
		}
		for found := true; found; { // drop what is not needed, the dearest for its gain first
			var item uint32
			item, _, found = picker.LeastMissed(func(item uint32) bool { return picker.Score+picker.Function.Gain(picker.Levels, item, -1) >= wanted })
			if found {
				picker.Move(item, -1)
			}
		}
		score, plan = picker.Score, a.Plans.Begin(table).Arrange(picker.Plan)
	}
	return plan, score
}

// leastCost bounds the cost of every plan that meets the requirement, given that of one that does.
//
// The cheapest was fixed before the pool, so but for half of Delta it has some least score there. At any prices, the dual
// says how much its seeds must then bid, and the cheapest way to gather that bid, in fractions, costs no more than it does.
func (a *auto) leastCost(known float64) (least float64) {
	s := a.search
	low, high := 0.0, float64(a.pool.Size)
	for range 60 {
		if middle := (low + high) / 2; a.Scale*atMost(middle, middle, a.pool.Size, s.Delta/2) < s.Required() {
			low = middle
		} else {
			high = middle
		}
	}
	if a.Plans.Begin(a.pool.Table(s.Keep, a.Scoring)).Score < low {
		least = a.leastPrice()
	}
	for try, budget := 0, known*(1-4*core.Slip); try < 2 && least < known && !s.Overdue(0.9); try, budget = try+1, least {
		if s.SetPurse(budget); s.K == 0 {
			break
		}
		best := a.solve(a.draft())
		if best.Bound < low && try == 0 {
			return known
		}
		bids, _ := best.dual.Bids(!a.complete())
		missing, cost := low-(best.dual.Bound-best.dual.Most), 0.0
		for _, node := range s.Keep {
			missing -= bids[node]
		}
		for _, node := range pick.Top(s.Work, s.CandidateNodes(), s.Choices, func(node uint32) float64 { return bids[node] / s.CostOf(node) }) {
			if missing > 0 && bids[node] > 0 {
				cost, missing = cost+float64(s.CostOf(node)*min(1, missing/bids[node])), missing-bids[node]
			}
		}
		if s.Costs == nil {
			cost = math.Ceil(cost/s.CostOf(0)-1e-6) * s.CostOf(0)
		}
		least = max(least, cost)
	}
	return min(least, known)
}
