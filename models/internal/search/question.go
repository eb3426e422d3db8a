package search

import (
	"crosscurrent/engine/cover"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/draw"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/pool"
)

// Question is an objective with what Auto needs to know of its samples and its plans.
type Question struct {
	Objective
	pool.Options
	pool.Scoring
	Plans Plans
	// Walks describes the samples. Unless they have a kernel of their own, Draw takes the arguments of their other ways after Args.
	Walks *draw.Walks
	// Reweigh, if set, brings the Scoring's weights up to date before each table, given the words in
	// the pool. It also returns a value that no plan passes. Its bounds may fail with WeightsRisk times Delta.
	Reweigh func(words int) (scoring pool.Scoring, most float64)
	// Simulable says that the problem's own runs measure this objective, and MayLose that a run's value can be negative.
	Simulable, MayLose bool
	// Irregular says that the score need not be monotone and submodular. Loose is as in Aim.
	Irregular bool
	Loose     string
	// Flattering says that the samples of Draw leave out losses that Measure counts. They bound the optimum, but score no plan.
	Flattering bool
	// Unproven says that the caller will drop the certificate, so none is aimed for.
	Unproven bool
	// PicksSeeds says that a plan lists seeds, the kept ones first. Either way those are in every table, and Plans has them seeded.
	PicksSeeds bool
	// Baseline, if set, returns a plan that takes no samples to find. A plan that has little evidence must race against it.
	Baseline func() core.Plan
	// Idle stands for a plan that has no steps.
	Idle core.Plan
}

// Sampled is a problem whose value is a mean over reverse samples.
type Sampled interface {
	Question(*core.Search) Question
}

// WeightsRisk is the share of Delta that is left to a Question's Reweigh.
const WeightsRisk = 0.25

// Plans is a kind of plan, such as seeds or the steps of a lattice.
type Plans interface {
	// Begin returns a picker at the empty plan, for the plans that use only a table's contenders. Its Function is pool.Scored.
	Begin(*pool.Table) *pick.Picker
	// Greedy fills such a picker. The pick's Bound may be infinite.
	Greedy(*pick.Picker) cover.Pick
	// Dual returns the dual at the picker's plan, or nil if there is none for these plans.
	Dual(*pool.Table, *pick.Picker) *pool.Dual
	// Most returns the most that any plan bids, given a bid for every node.
	Most(bids []float64) float64
	// Improve tries what swaps cannot find. The dual may be nil.
	Improve(*pool.Table, *pick.Picker, *pool.Dual)
}
