package search

import (
	"math"
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/policy"
	"crosscurrent/models/internal/pool"
)

// Cheapest is Auto for a requirement: the plan of least cost that is worth it, with a bound on that cost.
// It moves the search's budget about as it goes.
func Cheapest(r *Requirement, q Question) core.Choice {
	s := r.Search
	q.Picks = 1
	v := newSolver(s, q)
	whole := &wholeWalks{solver: v, scale: q.Scale, walk: q.Walks.Work(s.Key("probe"), nil)}
	p := whole.open("choose")
	defer p.close()
	choice := r.Meet(func(value float64) (core.Plan, float64) {
		if p.pool.Size == 0 {
			p.fillFor(value, whole.walk)
		}
		plan, score := p.cheapest(value)
		return plan, p.value(score)
	})
	least := 0.0
	if gain := s.Required() - r.baseline.atMost(s.Delta/4); p.pool.Size > 0 && gain > 0 {
		least = p.leastCost(gain, s.Spend(s.Further(choice.Plan)))
	}
	if choice.Samples, choice.Details["costAtLeast"] = p.pool.Size, least; s.Costs == nil {
		choice.Details["seedsAtLeast"] = int(math.Round(least / s.CostOf(0)))
	}
	return choice
}

// fillFor grows the pool, and chooses the contenders, for a plan of some value. Walk is the work of a sample.
func (p *selection) fillFor(value, walk float64) {
	s := p.search
	if s.Samples > 0 {
		p.sampler.GrowExactly(s.Samples)
	} else {
		p.sampler.Grow(Count(p.request().PilotSamples(walk)))
	}
	for {
		picker, _ := p.cover(value)
		s.SetPurse(max(s.Spend(picker.Plan), p.leastPrice()))
		if d := p.draft(); !p.growOnce(d) {
			p.solve(d)
			return
		}
	}
}

func (p *selection) leastPrice() float64 {
	s, least := p.search, math.Inf(1)
	for _, node := range s.CandidateNodes() {
		least = min(least, s.CostOf(node))
	}
	return least
}

// cover is greedy without a budget, until the plan has a value on the pool. It adds contenders while they run out.
func (p *selection) cover(value float64) (*pick.Picker, *pool.Table) {
	if p.contenders == nil {
		p.enlist(p.pool.Table(nil, p.Scoring).Coverage().OpenGains())
	}
	for p.search.SetPurse(math.MaxFloat64 / 4); ; {
		table := p.table()
		picker, score := p.Plans.Begin(table), value/p.Scale*float64(p.pool.Size)
		for picker.Score < score && !picker.Hurried {
			item, steps, gain := picker.Best()
			if steps == 0 || gain <= pick.Rounding {
				break
			}
			picker.Move(item, 1)
		}
		before := len(p.contenders)
		if p.Picks = max(1, len(picker.Plan)); picker.Hurried || picker.Score >= score && 2*len(picker.Plan) < before {
			return picker, table
		}
		if p.enlist(picker.Function.(*pool.Coverage).OpenGains()); len(p.contenders) == before {
			return picker, table
		}
	}
}

// cheapest returns a cheap plan that has a value on the pool, and its score.
func (p *selection) cheapest(value float64) (plan core.Plan, score float64) {
	s := p.search
	picker, table := p.cover(value)
	wanted := value / p.Scale * float64(p.pool.Size)
	plan, score = slices.Clone(picker.Plan), picker.Score
	for i := 0; i < policy.MostSavings && len(plan) > 0 && score >= wanted && !s.Overdue(policy.SavingEnds); i++ {
		s.SetPurse(s.Spend(plan) * (1 - 4*core.Slip))
		picker = p.Plans.Begin(table)
		if s.K > 0 && p.Plans.Greedy(picker).Score < wanted && !picker.CompareAll(false) {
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
		score, plan = picker.Score, p.Plans.Begin(table).Arrange(picker.Plan)
	}
	return plan, score
}

// leastCost bounds the cost of every plan whose samples show a value, given that of one that meets the requirement.
//
// The cheapest was fixed before the pool, so but for a quarter of Delta it has some least score there. At any prices, the dual
// says how much its seeds must then bid, and the cheapest way to gather that bid, in fractions, costs no more than it does.
func (p *selection) leastCost(value, known float64) (least float64) {
	s := p.search
	low, high := 0.0, float64(p.pool.Size)
	for range 60 {
		if middle := (low + high) / 2; p.Scale*atMost(middle, middle, p.pool.Size, s.Delta/4) < value {
			low = middle
		} else {
			high = middle
		}
	}
	if p.Plans.Begin(p.table()).Score < low {
		least = p.leastPrice()
	}
	for try, budget := 0, known*(1-4*core.Slip); try < 2 && least < known && !s.Overdue(policy.BoundingEnds); try, budget = try+1, least {
		if s.SetPurse(budget); s.K == 0 {
			break
		}
		best := p.solve(p.draft())
		if best.Bound < low && try == 0 {
			return known
		}
		bids, _ := best.dual.Bids(!p.complete())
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
