package pick

import (
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
)

// fillBothWays takes the better of greedy by gain for the money and greedy by gain alone, which
// begins with the best single step. Either by itself can be arbitrarily poor (Khuller, Moss and Naor, 1999).
func (p *Picker) fillBothWays() {
	p.stars = Top(p.search.Work, p.Items, mostTeams/4, func(item uint32) float64 { return p.Function.Ceiling(p.Levels, item, 1) })
	p.lavish, p.unranked = true, true
	p.Fill(p.Steps)
	lavish, score := slices.Clone(p.Plan), p.Score
	if p.lavish, p.unranked = false, true; p.Hurried {
		return
	}
	p.MoveTo(nil)
	if p.Fill(p.Steps); !p.Hurried && beats(score, p.Score) {
		p.MoveTo(lavish)
	}
}

// SwapInCostlySeeds tries the steps that gain most but are too dear for what is left, in place of cheaper ones. It also
// tries those that gain most alone, since a hub adds little once its cheap followers are seeds.
func (p *Picker) SwapInCostlySeeds() {
	open := slices.DeleteFunc(slices.Clone(p.Items), func(item uint32) bool {
		return p.Levels[item] == p.cap(item) || p.Costs[item] > p.Purses[p.group(item)]
	})
	gain := func(item uint32) float64 { return p.Function.Gain(p.Levels, item, 1) }
	rate := func(item uint32) float64 { return gain(item) / p.Costs[item] }
	var teams []core.Plan
	stars := slices.DeleteFunc(slices.Clone(p.stars), func(item uint32) bool { return !slices.Contains(open, item) })
	for _, item := range slices.Concat(stars, Top(p.search.Work, open, mostTeams/4, gain), Top(p.search.Work, open, mostTeams/4, rate)) {
		teams = append(teams, Repeat(nil, item, p.Levels[item]+1))
	}
	p.Try(teams)
}

// StartFromSmallerBudget is for plans that are too many to compare. It compares those of the largest budget that has
// few enough, and spends the rest greedily. So a larger budget does not get a worse plan than a smaller one for that reason.
func (p *Picker) StartFromSmallerBudget() {
	if p.Costs == nil || p.Group != nil {
		return
	}
	whole, smaller, fewPlans := p.Purses, p.Limits, policy.ComparablePlans(false)
	hasFewPlans := func(purse float64) bool {
		smaller.Purses = []float64{purse}
		plans, _ := smaller.Count(p.search.Work, 1, fewPlans)
		return plans <= fewPlans
	}
	low, high := policy.LeastBudgetShare*whole[0], whole[0]
	if !hasFewPlans(low) {
		return
	}
	for range policy.BudgetHalvings {
		if middle := (low + high) / 2; hasFewPlans(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	before := p.mark()
	p.MoveTo(nil)
	p.Purses, p.money[0] = []float64{low}, low
	p.CompareAll(false)
	p.Purses, p.money[0] = whole, p.money[0]+whole[0]-low
	p.Rerank()
	p.Fill(p.Steps)
	p.Swap()
	p.keep(before)
}

// Fractional is Fill for a sum of concave functions of one item each. It returns the most that
// a plan could score if its last step in each group could be bought in part, which bounds every plan.
func (p *Picker) Fractional() float64 {
	if p.Costs == nil {
		p.Fill(p.Steps)
		return p.Score
	}
	left, parts := slices.Clone(p.money), 0.0
	for group := range p.money { // so that Room never passes over the step that just does not fit
		p.money[group] *= 2
	}
	for group := range p.left {
		p.left[group]++
	}
	for item, steps, gain := p.Best(); steps > 0 && gain > 0; item, steps, gain = p.Best() {
		if group := p.group(item); p.Costs[item] <= left[group] {
			p.Move(item, 1)
			left[group] -= p.Costs[item]
		} else {
			parts, p.money[group] = parts+gain*left[group]/p.Costs[item], 0
		}
	}
	return p.Score + parts
}
