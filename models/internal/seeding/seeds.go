package seeding

import (
	"math"
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/pool"
)

// Seeds is the plans of up to K of a search's candidates, as search.Plans.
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
	return pick.New(s, pick.Limits{Items: t.Nodes[1:], Size: len(t.Number), Steps: s.K}, f, manner)
}

// Greedy implements search.Plans.
func (Seeds) Greedy(picker *pick.Picker) cover.Pick { return picker.Greedy(0) }

// Dual implements search.Plans.
func (p Seeds) Dual(t *pool.Table, picker *pick.Picker) *pool.Dual {
	shares, contenders := make([]float64, len(t.Nodes)), make([]uint32, len(t.Nodes)-1)
	for _, node := range picker.Plan {
		shares[t.Number[node]] = 1
	}
	for i := range contenders {
		contenders[i] = uint32(i + 1)
	}
	return t.Dual(&fractions{Seeds: p, contenders: contenders, ahead: contenders}, shares, picker.Function.(*pool.Coverage).Held)
}

// Most implements search.Plans.
func (p Seeds) Most(bids []float64) float64 {
	_, sum := p.leaders(p.Search.CandidateNodes(), bids)
	return sum
}

// leaders returns the K highest bidders, and the sum of their positive bids.
func (p Seeds) leaders(bidders []uint32, bids []float64) (leaders []uint32, sum float64) {
	leaders = pick.Top(p.Search.Work, bidders, p.Search.K, func(bidder uint32) float64 { return bids[bidder] })
	for _, bidder := range leaders {
		sum += max(0, bids[bidder])
	}
	return leaders, sum
}

// Improve tries the seeds that the dual's fractional plan favours, and then teams.
func (p Seeds) Improve(t *pool.Table, picker *pick.Picker, dual *pool.Dual) {
	share := func(node uint32) float64 { return dual.Shares[t.Number[node]] }
	favoured := pick.Top(p.Search.Work, picker.Items, picker.Steps, share)
	if picker.Consider(slices.DeleteFunc(favoured, func(node uint32) bool { return share(node) < 0.25 })); p.Manner.Eager {
		picker.Try(picker.Function.(*pool.Coverage).Teams(picker.Steps, picker.Floor()))
	}
}

// fractions is the pool.Relaxation of seeds: shares from 0 to 1 that sum to at most K.
type fractions struct {
	Seeds
	// Of the contenders, those ahead led the bids in the last step.
	contenders, ahead []uint32
	// price is what a whole seed cost in the last step.
	price float64
}

// Advance moves each share by its bid less a price, which it finds so that they just fit.
func (f *fractions) Advance(shares, bids, loads []float64) (most float64) {
	share := func(c uint32, price float64) float64 {
		if moved := shares[c] + (bids[c]-price)/(loads[c]+1); moved >= 1 {
			return 1
		} else if moved > 0 {
			return moved
		}
		return 0
	}
	// Newton's method on a falling, piecewise linear sum, kept between two prices.
	low, high, price := 0.0, slices.Max(bids)+slices.Max(loads)+1, f.price
	for range 24 {
		excess, slope := -float64(f.Search.K), 0.0
		f.Search.Work.Add(2 * len(shares))
		for _, c := range f.contenders {
			if moved := share(c, price); moved > 0 {
				if excess += moved; moved < 1 {
					slope += 1 / (loads[c] + 1)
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
		floor = min(floor, bids[c])
	}
	f.price = price
	f.ahead, most = f.leaders(slices.DeleteFunc(slices.Clone(f.contenders), func(c uint32) bool { return bids[c] < floor }), bids)
	return most
}
