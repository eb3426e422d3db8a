package seeding

import (
	"math"
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/pool"
)

// Seeds is the plans that a search's K or budget can add to its kept seeds, as search.Plans.
type Seeds struct {
	Search *core.Search
	// Manner is Eager where a gain may grow.
	Manner pick.Manner
}

// Begin implements search.Plans.
func (p Seeds) Begin(t *pool.Table) *pick.Picker { return p.On(t, t.Coverage()) }

// On is Begin for another function of a table's contenders.
func (p Seeds) On(t *pool.Table, f pick.Function) *pick.Picker {
	s, manner := p.Search, p.Manner
	manner.Hurry = pick.Deadline(s)
	if s.Costs != nil { // money that buys nothing is better kept
		manner.Least = max(manner.Least, 2*pick.Rounding)
	}
	picker := pick.New(s, Limits(s, p.open(t)), f, manner)
	for _, node := range s.Keep {
		picker.Score += f.Move(picker.Levels, node, 1)
	}
	return picker
}

// open lists a table's contenders, less the kept seeds.
func (p Seeds) open(t *pool.Table) []uint32 {
	if len(p.Search.Keep) == 0 {
		return t.Nodes[1:]
	}
	return slices.DeleteFunc(slices.Clone(t.Nodes[1:]), func(node uint32) bool { return !p.Search.Allowed[node] })
}

// Limits returns a search's goal for some of its candidates.
func Limits(s *core.Search, nodes []uint32) pick.Limits {
	return pick.Limits{Items: nodes, Size: s.Items(), Steps: s.K, Costs: s.Costs, Purses: []float64{s.Purse}}
}

// Picks returns K, or under a budget a first guess at the number of seeds.
func Picks(s *core.Search) int {
	if s.Costs == nil {
		return s.K
	}
	return max(1, min(s.K, int(min(s.Purse/s.Spend(s.CandidateNodes()), 1)*float64(s.Choices))))
}

// Greedy implements search.Plans.
func (Seeds) Greedy(picker *pick.Picker) cover.Pick { return picker.Greedy(0) }

// Dual implements search.Plans.
func (p Seeds) Dual(t *pool.Table, picker *pick.Picker) *pool.Dual {
	s, shares := p.Search, make([]float64, len(t.Nodes))
	for _, node := range s.After(picker.Plan) {
		shares[t.Number[node]] = 1
	}
	f := &fractions{Seeds: p, table: t, costs: slices.Repeat([]float64{1}, len(t.Nodes)), budget: float64(s.K)}
	if s.Costs != nil { // in units of about one pick
		f.budget = float64(max(1, len(picker.Plan)))
	}
	for _, node := range picker.Items {
		if f.contenders = append(f.contenders, t.Number[node]); s.Costs != nil {
			f.costs[t.Number[node]] = s.Costs[node] / s.Purse * f.budget
		}
	}
	f.ahead = f.contenders
	return t.Dual(f, shares, picker.Function.(*pool.Coverage).Held)
}

// Most implements search.Plans.
func (p Seeds) Most(bids []float64) float64 {
	_, sum := p.leaders(p.Search.CandidateNodes(), bids, func(node uint32) uint32 { return node })
	for _, node := range p.Search.Keep {
		sum += bids[node]
	}
	return sum
}

// leaders returns the highest bidders for their price, as many as the goal could buy, and
// the sum of the positive bids that it does buy. Under a budget it buys the last in part.
func (p Seeds) leaders(bidders []uint32, bids []float64, node func(bidder uint32) uint32) (leaders []uint32, sum float64) {
	s := p.Search
	if s.Costs == nil {
		leaders = pick.Highest(s.Work, bidders, s.K, bids)
		for _, bidder := range leaders {
			sum += max(0, bids[bidder])
		}
		return leaders, sum
	}
	leaders, left := pick.Top(s.Work, bidders, s.K+1, func(bidder uint32) float64 { return bids[bidder] / s.Costs[node(bidder)] }), s.Purse
	for i, bidder := range leaders {
		cost := s.Costs[node(bidder)]
		if sum, left = sum+float64(max(0, bids[bidder])*min(1, left/cost)), left-cost; left <= 0 {
			return leaders[:i+1], sum
		}
	}
	return leaders, sum
}

// Improve tries the seeds that the dual's fractional plan favours, and then teams.
func (p Seeds) Improve(t *pool.Table, picker *pick.Picker, dual *pool.Dual) {
	share := func(node uint32) float64 { return dual.Shares[t.Number[node]] }
	favoured := pick.Top(p.Search.Work, picker.Items, picker.Steps, share)
	if picker.Consider(p.Search.Afford(slices.DeleteFunc(favoured, func(node uint32) bool { return share(node) < 0.25 }))); !p.Manner.Eager {
		return
	}
	floor := picker.Floor()
	if picker.Costs != nil { // a floor for the price is none for a seed
		floor = 0
	}
	teams := picker.Function.(*pool.Coverage).Teams(picker.Steps+len(p.Search.Keep), floor)
	for i := 0; i < len(teams) && len(p.Search.Keep) > 0; i++ {
		teams[i] = slices.DeleteFunc(teams[i], func(node uint32) bool { return !p.Search.Allowed[node] })
	}
	picker.Try(teams)
}

// fractions is the pool.Relaxation of seeds: shares from 0 to 1 whose costs sum to at most a budget. Those of kept seeds stay at 1.
type fractions struct {
	Seeds
	table  *pool.Table
	costs  []float64
	budget float64
	// Of the contenders, those ahead led the bids in the last step.
	contenders, ahead []uint32
	// price is what a unit of the budget cost in the last step.
	price float64
}

// Advance moves each share by its bid less a price, which it finds so that they just fit.
func (f *fractions) Advance(shares, bids, loads []float64) (most float64) {
	share := func(c uint32, price float64) float64 {
		if moved := shares[c] + (bids[c]-float64(price*f.costs[c]))/(loads[c]+1); moved >= 1 {
			return 1
		} else if moved > 0 {
			return moved
		}
		return 0
	}
	// Newton's method on a falling, piecewise linear sum, kept between two prices.
	low, high, price := 0.0, (slices.Max(bids)+slices.Max(loads)+1)/slices.Min(f.costs), f.price
	for range 24 {
		excess, slope := -f.budget, 0.0
		f.Search.Work.Add(2 * len(shares))
		for _, c := range f.contenders {
			if moved := share(c, price); moved > 0 {
				if excess += float64(moved * f.costs[c]); moved < 1 {
					slope += f.costs[c] * f.costs[c] / (loads[c] + 1)
				}
			}
		}
		if excess < 1e-3 && (excess > -1e-3 || price == 0) {
			break
		}
		if excess > 0 {
			low = price
		} else {
			high = price
		}
		if price = max(0, price+excess/slope); !(price >= low && price < high) || slope == 0 {
			price = (low + high) / 2
		}
	}
	for _, c := range f.contenders {
		shares[c] = share(c, price)
	}
	// Only those who bid as much as the least of the last leaders need to be ranked.
	floor := math.Inf(1)
	for _, c := range f.ahead {
		floor = min(floor, bids[c]/f.costs[c])
	}
	behind := func(c uint32) bool { return bids[c]/f.costs[c] < floor }
	f.ahead, most = f.leaders(slices.DeleteFunc(slices.Clone(f.contenders), behind), bids, func(c uint32) uint32 { return f.table.Nodes[c] })
	for _, node := range f.Search.Keep {
		most += bids[f.table.Number[node]]
	}
	f.price = price
	return most
}
