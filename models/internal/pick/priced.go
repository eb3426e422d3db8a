package pick

import (
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
)

// Bargains returns up to count of the items that gain most for their price, or none where all cost the same.
func Bargains(s *core.Search, items []uint32, count int, gains []float64) []uint32 {
	if s.Costs == nil {
		return nil
	}
	return Top(s.Work, items, count, func(item uint32) float64 { return gains[item] / s.Costs[item] })
}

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

// StartFromSmallerBudget is for a few items whose plans are too many to compare. It compares those of a smaller budget,
// and spends the rest greedily. That budget is no less than any for which CompareAll has few enough plans,
// so the plan is no worse than the one that such a budget gets. It does nothing for groups, or where costs are alike.
func (p *Picker) StartFromSmallerBudget() {
	if p.Costs == nil || p.Group != nil || len(p.Items) > policy.FewItems {
		return
	}
	whole, fewPlans := p.Purses, policy.ComparablePlans(false)
	purse := p.purseWithPlans(fewPlans, 2*fewPlans)
	before := p.mark()
	p.MoveTo(nil)
	p.Purses, p.money[0] = []float64{purse}, purse
	p.compareAll(2*fewPlans, func(plans int) int { return 2 * p.search.Request(p.Steps).ComparingWork(plans, false) })
	p.Purses, p.money[0] = whole, p.money[0]+whole[0]-purse
	p.Rerank()
	p.Fill(p.Steps)
	p.Swap()
	p.keep(before)
}

// purseWithPlans returns a part of the purse that buys from fewest to most plans, or else the largest that buys fewer.
func (p *Picker) purseWithPlans(fewest, most int) float64 {
	smaller, low, high := p.Limits, 0.0, p.Purses[0]
	for range policy.BudgetHalvings {
		middle := (low + high) / 2
		smaller.Purses = []float64{middle}
		switch plans, _ := smaller.Count(p.search.Work, 1, most); {
		case plans > most:
			high = middle
		case plans >= fewest:
			return middle
		default:
			low = middle
		}
	}
	return low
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
