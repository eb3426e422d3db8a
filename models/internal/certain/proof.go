package certain

import (
	"cmp"
	"math"
	"slices"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
	"crosscurrent/models/internal/seeding"
)

// bound sets what is known of the best plan before any search.
func (v *solver) bound() {
	p := v.problem
	v.optimumAtMost = v.allWin
	if !p.Monotone {
		v.optimumAtMost = p.TotalWorth(p.Graph.NodeCount())
	}
	if v.required > 0 && v.value(nil) < v.required {
		v.costAtLeast = v.cheapestSeed()
	}
	if fortified, ok := p.Rules.(Fortified); ok && !v.isOptimal() {
		v.boundByStrongholds(fortified.Strongholds(v.search))
	}
}

func (v *solver) cheapestSeed() float64 {
	cheapest := math.Inf(1)
	for _, node := range v.candidates {
		cheapest = min(cheapest, v.CostOf(node))
	}
	return cheapest
}

// boundByStrongholds supposes that a plan wins all but the strongholds that it does not pay for.
// It buys those that are worth most for their price, the last in part unless all seeds cost the same.
func (v *solver) boundByStrongholds(strongholds []Stronghold) {
	slices.SortStableFunc(strongholds, func(a, b Stronghold) int { return cmp.Compare(b.Worth/b.Price, a.Worth/a.Price) })
	value, cost := v.allWin, 0.0
	for _, stronghold := range strongholds {
		value -= stronghold.Worth
	}
	for _, stronghold := range strongholds {
		share := (v.purse - cost) / stronghold.Price
		if v.required > 0 {
			share = (v.required - value) / stronghold.Worth
		}
		switch {
		case v.Costs != nil:
		case v.required > 0:
			share = math.Ceil(share)
		default:
			share = math.Floor(share)
		}
		share = max(0, min(1, share))
		value, cost = value+float64(share*stronghold.Worth), cost+float64(share*stronghold.Price)
	}
	if v.required > 0 {
		v.costAtLeast = max(v.costAtLeast, cost)
	} else {
		v.optimumAtMost = min(v.optimumAtMost, value)
	}
}

// compareAll plays every plan that could beat the best, if they are few.
func (v *solver) compareAll() {
	v.allow(v.problem.Effort().ComparingWork(v.exhaustive))
	if v.required > 0 {
		v.compareCheaper()
	} else if !v.isOptimal() && v.playAll(v.search) {
		v.optimumAtMost = v.bestValue
	}
	if v.exhaustive && !v.isOptimal() && v.search.Stopped == "" {
		job.Fail(fault.New(fault.Limit, `there are too many plans to play them all. Use the algorithm "auto", fewer seeds or fewer candidates.`))
	}
}

// compareCheaper looks for a cheaper plan that meets the requirement. Where those are too many, it rules out the cheapest of them.
func (v *solver) compareCheaper() {
	within := *v.search
	for share := 1.0; !v.isOptimal() && !v.isSpent(); {
		best := v.Spend(v.best)
		budget := v.costAtLeast + float64(share*(best*(1-4*core.Slip)-v.costAtLeast))
		within.SetPurse(budget)
		switch {
		case !v.playAll(&within):
			if share /= 2; share < 1.0/16 {
				return
			}
		case v.Spend(v.best) < best:
			share = 1
		case share == 1:
			v.costAtLeast = best
		case v.Costs == nil:
			v.costAtLeast = max(v.costAtLeast, float64(within.K+1)*v.CostOf(0))
			return
		default:
			v.costAtLeast = budget
			return
		}
	}
}

// After trialPlans, the work so far tells whether all plans can be played.
const trialPlans = 1 << 10

// playAll considers the plans of a search's K or purse, and tells whether it has seen enough to know that none is better than the best.
func (v *solver) playAll(s *core.Search) bool {
	plans, count := seeding.AllPlans(s, v.problem.Monotone)
	began, allowed := v.work.Done, float64(v.until-v.work.Done)
	if !(count*policy.SampleWork <= allowed) {
		return false
	}
	played := 0
	for plan := range plans {
		v.work.Add(policy.SampleWork + len(plan))
		v.consider(plan)
		if v.isOptimal() {
			return true
		}
		played++
		if played%trialPlans == 0 && float64(v.work.Done-began)/float64(played)*count > 2*allowed || v.isSpent() {
			return false
		}
	}
	return true
}
