package lattice

import (
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/pool"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// allocations is the plans of a goal, as search.Plans.
type allocations struct {
	problem *problem
	search  *core.Search
	goal    *goal
	manner  pick.Manner
	// concave says that the response is known to be monotone and DR-submodular, so that bounds hold.
	concave bool
}

// personalized tells whether each strategy is its node.
func (a allocations) personalized() bool { return a.problem.groups == nil }

// pool returns the options of a pool that keeps the nodes that an offer can go to.
func (a allocations) pool(whole bool) pool.Options {
	if a.problem.independent == nil {
		return pool.Options{Whole: true}
	}
	wanted, count := seeding.Marks(a.problem.graph, a.problem.kept), len(a.problem.kept)
	for _, strategy := range a.goal.Items {
		for _, node := range a.problem.independent.audience(strategy) {
			if !wanted[node] {
				wanted[node], count = true, count+1
			}
		}
	}
	return pool.Options{Wanted: wanted, Sparse: 2*count < len(wanted), Whole: whole}
}

// onAllNodes returns equation 4 for the paper's algorithms, whose greedy sees every node
// and works out so many bounds. Table returns the table that it last ran on.
func (a allocations) onAllNodes(checks int) (o search.Objective, table func() *pool.Table) {
	var latest *pool.Table
	var finished cover.Pick
	if !a.concave {
		checks = 0
	}
	o = a.problem.objective(a.goal)
	o.NewPool = func() search.Pool {
		sets := pool.New(a.search, a.pool(true))
		return search.Tabled{Pool: sets, Pick: func() cover.Pick {
			latest = sets.Table(sets.Nodes(a.problem.graph.NodeCount()), pool.Scoring{})
			picker := a.Begin(latest)
			picked := picker.Greedy(checks)
			if picked.Plan = orIdle(picked.Plan); picker.Hurried && finished.Plan != nil { // a smaller pool's finished plan is better
				picked.Plan = finished.Plan
			}
			finished = picked
			return picked
		}}
	}
	return o, func() *pool.Table { return latest }
}

// limits returns the goal for the strategies that a table's contenders can show a gain of.
func (a allocations) limits(t *pool.Table) pick.Limits {
	limits := a.goal.Limits
	if a.personalized() {
		limits.Items = t.Nodes[1:]
	}
	return limits
}

// Begin implements search.Plans.
func (a allocations) Begin(t *pool.Table) *pick.Picker {
	f, manner := a.problem.newPartial(a.search, t), a.manner
	manner.Hurry = pick.Deadline(a.search)
	picker := pick.New(a.search, a.limits(t), f, manner)
	if a.problem.interacting != nil || len(a.problem.kept) > 0 { // then even no spending may be worth something
		for node, miss := range a.problem.misses(picker.Levels) {
			if miss < 1 {
				picker.Score += f.scale(t.Number[node], max(leastMiss, miss))
			}
		}
	}
	return picker
}

// Greedy implements search.Plans. Where strategies share their audiences, its own bound may beat the dual's.
func (a allocations) Greedy(picker *pick.Picker) cover.Pick {
	if a.personalized() || !a.concave {
		return picker.Greedy(0)
	}
	return picker.Greedy(pick.BoundChecks)
}

// Dual implements search.Plans. A node is a seed with at most the sum of its offers' chances.
func (a allocations) Dual(t *pool.Table, picker *pick.Picker) *pool.Dual {
	if a.problem.independent == nil || !a.concave {
		return nil
	}
	shares := make([]float64, len(t.Nodes))
	mixture{a, t}.blend(shares, picker, 1)
	return t.Dual(mixture{a, t}, shares, nil)
}

// Most implements search.Plans.
func (a allocations) Most(bids []float64) float64 {
	_, most := a.bestFor(a.goal.Limits, func(node uint32) float64 { return bids[node] })
	return most
}

// bestFor returns the allocation that bids most, and a bid that none passes. Each strategy's bid is concave and its own, so greedy finds them.
func (a allocations) bestFor(limits pick.Limits, bid func(node uint32) float64) (picker *pick.Picker, most float64) {
	picker = pick.New(a.search, limits, bidding{a.problem.independent, a.search.Work, bid}, pick.Manner{})
	most = picker.Fractional()
	for _, node := range a.problem.kept {
		most += bid(node)
	}
	return picker, most
}

// Improve tries the strategies that need many steps, or each other, to be worth anything.
func (a allocations) Improve(t *pool.Table, picker *pick.Picker, _ *pool.Dual) {
	if a.concave {
		return
	}
	if picker.Try(a.Begin(t).Leaps()); a.problem.interacting != nil {
		picker.Try(a.Begin(t).Complements())
	}
}

// bidding is the sum of each offer's chance times its node's bid, as a pick.Function.
type bidding struct {
	offers *independent
	work   *core.Work
	bid    func(node uint32) float64
}

func (b bidding) Gain(levels []int, strategy uint32, steps int) (gain float64) {
	for offer := b.offers.start[strategy]; offer < b.offers.start[strategy+1]; offer++ {
		gain += float64(b.bid(b.offers.nodes[offer]) * (b.offers.miss(offer, levels[strategy]) - b.offers.miss(offer, levels[strategy]+steps)))
		b.work.Add(16)
	}
	return gain
}

func (b bidding) Ceiling(levels []int, strategy uint32, steps int) float64 {
	return b.Gain(levels, strategy, steps)
}

func (b bidding) Move(levels []int, strategy uint32, steps int) float64 {
	return b.Gain(levels, strategy, steps)
}

// mixture is the pool.Relaxation of allocations. Its shares are sums of the chances of a contender's offers.
type mixture struct {
	allocations
	table *pool.Table
}

// Advance moves part of the way to the allocation that bids most.
func (m mixture) Advance(shares, bids, _ []float64) float64 {
	best, most := m.bestFor(m.limits(m.table), func(node uint32) float64 { return bids[m.table.Number[node]] })
	m.blend(shares, best, 0.2)
	return most
}

func (m mixture) blend(shares []float64, towards *pick.Picker, part float64) {
	for contender := range shares {
		shares[contender] *= 1 - part
	}
	r := m.problem.independent
	for _, node := range m.problem.kept {
		shares[m.table.Number[node]] = 1
	}
	for _, strategy := range slices.Compact(slices.Sorted(slices.Values(towards.Plan))) {
		for offer := r.start[strategy]; offer < r.start[strategy+1]; offer++ {
			shares[m.table.Number[r.nodes[offer]]] += float64(part * (1 - r.miss(offer, towards.Levels[strategy])))
		}
	}
}
