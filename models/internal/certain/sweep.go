package certain

import (
	"slices"

	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
)

// Sweeper is Rules with a search of their own, for the cheapest plan that wins all that the candidates can.
// Its plans are of further seeds, come near that, and list the likeliest to be needed last.
type Sweeper interface {
	// FirstSweep takes about one run.
	FirstSweep(*core.Search) core.Plan
	// Sweeps anneals some chains, of which some start near a plan that wins all.
	Sweeps(s *core.Search, c Cooling, near core.Plan) []core.Plan
}

// sweep returns the cheapest plan that a Sweeper finds to win all, cut down to the goal. Each generation is crossed into the best so far.
func (v *solver) sweep(sweeper Sweeper, round int, effort policy.Annealing) core.Plan {
	s, floor := v.search, v.allWin*(1-core.Slip)
	mended := func(plan core.Plan) core.Plan {
		v.allow(effort.TidyingWork())
		return v.pruned(v.completed(plan, v.candidates, floor), floor)
	}
	if round == 0 {
		v.sweeping = mended(sweeper.FirstSweep(s))
	}
	generations, work, until := effort.Sweeping(v.mustWinAll())
	for generation := 0; generation < generations && !v.isGoodSweep() && !s.Past(until); generation++ {
		c := Cooling{Key: s.Key("sweeps").At(round).At(generation), Work: work, SegmentWork: effort.SegmentWork(), Until: until}
		for _, plan := range sweeper.Sweeps(s, c, v.sweeping) {
			plan = v.thinned(mended(plan), plan, floor, c)
			if v.Spend(plan) < v.Spend(v.sweeping) {
				plan, v.sweeping = v.sweeping, plan
			}
			v.sweeping = mended(v.crossed(v.sweeping, plan, floor))
		}
	}
	v.allow(effort.TidyingWork())
	if v.required > 0 {
		return v.pruned(v.sweeping, v.required)
	}
	return v.trimmed(v.sweeping, v.purse)
}

// thinned prunes a plan together with some spare seeds in random orders, for a small share of a cooling's work.
// It returns the cheapest result. Which seeds can go depends on which have gone before.
func (v *solver) thinned(plan, spare core.Plan, floor float64, c Cooling) core.Plan {
	all := slices.Concat(plan, without(spare, plan))
	v.allow(c.Work / policy.ThinningAfterSweep)
	for try := 0; !v.isSpent(); try++ {
		v.work.Add(policy.SampleWork + len(all))
		random.Shuffle(c.Key.At(-1-try), all)
		if pruned := v.pruned(all, floor); v.Spend(pruned) < v.Spend(plan) {
			plan = slices.Clone(pruned)
		}
	}
	return plan
}

// mustWinAll tells whether the goal requires all that the candidates can win.
func (v *solver) mustWinAll() bool { return v.required >= v.allWin*(1-2*core.Slip) }

// isGoodSweep tells whether the plan that wins all is cheap enough to be the best answer to the goal.
func (v *solver) isGoodSweep() bool {
	return v.Spend(v.sweeping) <= max(v.purse, v.costAtLeast*(1+core.Slip))
}
