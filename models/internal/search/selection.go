package search

import (
	"math"
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/pool"
)

// Plans is a kind of plan, such as seeds or the steps of a lattice.
type Plans interface {
	// Begin returns a picker at the empty plan, for the plans that use only a table's contenders.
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

const (
	// A table holds so many contenders, and more for each pick.
	baseContenders, contendersPerPick = 64, 6
	// Up to so many candidates are all contenders, where a weak one may be needed in a team.
	fewCandidates = 4096
	// A table of so few rows is cheap enough for the slowest of the swaps.
	fewRows = 1 << 13
	// mostTables is how often a pool's table may be made, each time with those that the last left out wrongly.
	mostTables = 4
	// A plan within this factor of its bound is not worth a further search.
	nearEnough = 1.001
	// Nor is one within this factor worth giving up many cheap seeds for a dear one, on a large table.
	worthSplurge = 1.02
)

// draft is greedy's plan on a table.
type draft struct {
	cover.Pick
	table  *pool.Table
	picker *pick.Picker
	// evidence is the number of whole samples that the plan rests on.
	evidence float64
	// improved says that the plan is better than greedy's, and so not in its order.
	improved bool
	// dual is set once solve has chosen the next contenders.
	dual *pool.Dual
}

// solution is the best plan found on a pool. Its Bound holds for every plan, and gross for their positive scores.
type solution struct {
	draft
	gross float64
}

// limit returns the certificate that a plan with some score would have, but for the errors of sampling.
func (s solution) limit(score float64) float64 {
	if score <= 0 {
		return 0
	}
	return min(1, score/s.Bound)
}

func (a *auto) width() int { return baseContenders + contendersPerPick*a.Picks }

// counted tells whether the number of picks is known only once there is a plan.
func (a *auto) counted() bool { return a.Prefix && (a.search.Costs != nil || a.search.AtLeast > 0) }

// complete tells whether every candidate is a contender.
func (a *auto) complete() bool { return len(a.contenders) == len(a.candidates) }

func (a *auto) draft() draft {
	a.search.Report("selecting", 0, 0)
	if a.Reweigh != nil {
		a.Scoring, a.most = a.Reweigh(a.pool.Words)
	}
	if a.Whole || len(a.candidates) <= a.width() || a.Irregular && len(a.candidates) <= fewCandidates {
		a.contenders = a.candidates
	} else if a.contenders == nil {
		a.enlist(a.pool.Table(nil, a.Scoring).Coverage().OpenGains())
	}
	d := draft{table: a.pool.Table(a.contenders, a.Scoring)}
	d.picker = a.Plans.Begin(d.table)
	if d.Pick = a.Plans.Greedy(d.picker); a.pool.Met > 0 { // a score on proxies bounds nothing
		d.Bound = math.Inf(1)
	}
	if a.Matters != nil && !d.picker.Hurried {
		a.teamUp(&d)
	}
	if d.evidence = evidence(d.picker); d.picker.Hurried && a.latest != nil {
		d.Plan = a.latest
	}
	if a.latest = d.Plan; a.counted() {
		a.Picks = max(1, len(d.Plan))
	}
	return d
}

// teamUp improves a draft whose samples must be played again for each change of plan. Teams are
// far cheaper to find while the pool is small, and a pool that grew for greedy's plan would be too large.
func (a *auto) teamUp(d *draft) {
	if a.teamed != nil {
		d.picker.Consider(slices.DeleteFunc(a.teamed, func(node uint32) bool { return d.table.Number[node] == 0 }))
	}
	if 4*d.picker.Score < Wanted(a.Picks) && a.search.Samples == 0 {
		a.Plans.Improve(d.table, d.picker, a.price(*d, 4))
	}
	if a.teamed = nil; d.picker.Score > d.Score && !d.picker.Hurried {
		d.Plan, d.Score, d.improved = slices.Clone(d.picker.Plan), d.picker.Score, true
		a.teamed = slices.Clone(d.Plan)
	}
}

func evidence(p *pick.Picker) float64 {
	if coverage, ok := p.Function.(*pool.Coverage); ok {
		return coverage.Evidence(p.Score)
	}
	return p.Score
}

// enlist adds the candidates that lead by some measure to the contenders.
func (a *auto) enlist(measure []float64) {
	leaders := pick.Top(a.search.Work, a.candidates, a.width(), func(node uint32) float64 { return measure[node] })
	if costs := a.search.Costs; costs != nil { // those that lead for their price, and fewer of the others
		rate := func(node uint32) float64 { return measure[node] / costs[node] }
		leaders = append(leaders[:len(leaders)/3], pick.Top(a.search.Work, a.candidates, a.width(), rate)...)
	}
	a.contenders = slices.Compact(slices.Sorted(slices.Values(slices.Concat(leaders, a.contenders, a.search.Keep))))
}

// narrow chooses the contenders for a larger pool: a draft's own, and those that bid or gain most beside it.
func (a *auto) narrow(d draft) {
	if a.complete() {
		return
	}
	bids, _ := a.price(d, 4).Bids(true)
	a.contenders = slices.Clone(d.picker.Plan)
	if a.enlist(bids); a.Irregular {
		a.enlist(d.picker.Function.(*pool.Coverage).OpenGains())
	}
}

// price returns the dual after up to so many steps. Unless a gap or the aim needs
// them or the pool is cheap, they take no longer than a pass or so over the pool.
func (a *auto) price(d draft, steps int) *pool.Dual {
	s, dual := a.search, a.Plans.Dual(d.table, d.picker)
	if dual == nil {
		return nil
	}
	work, recent := 1<<20+3*a.pool.Words/2, dual.Bound
	if s.Gap > 0 || a.keen || a.cheap() {
		work *= 8
	}
	for step := 1; step <= steps && dual.Bound > nearEnough*d.picker.Score && !s.Overdue(0.85); step++ {
		if step*dual.Cost > work && (step > 50 || a.Irregular || 0.9*d.picker.Score > Aim(s, a.Ratio)*dual.Bound || s.Gap > 0) {
			break
		}
		if dual.Step(); step%25 == 0 {
			if dual.Bound*nearEnough > recent {
				break
			}
			recent = dual.Bound
		}
	}
	return dual
}

// solve improves a draft, and bounds every plan on the pool.
func (a *auto) solve(d draft) solution {
	var best solution
	for tables := 1; ; tables++ {
		a.search.Report("improving", 0, 0)
		if d.dual = a.price(d, 400); d.dual == nil || d.dual.Bound > nearEnough*d.picker.Score {
			d.picker.Swap()
		}
		if best.draft = d; !a.bound(&best) || tables == mostTables || a.search.Overdue(0.6) {
			break
		}
		d = a.draft()
	}
	p := d.picker
	compared := best.Bound > nearEnough*p.Score && p.CompareAll(a.keen)
	if compared && len(d.table.Nodes) > len(a.candidates) && a.Reweigh == nil && a.pool.Met == 0 {
		best.Bound = min(best.Bound, p.Score+pick.Rounding*(1+p.Score))
	}
	if !compared && best.Bound > nearEnough*p.Score && !p.Hurried && !a.search.Overdue(0.75) {
		if p.Costs != nil && (best.Bound > worthSplurge*p.Score || len(d.table.Weight) <= fewRows) {
			p.SwapInCostlySeeds()
		}
		if a.Plans.Improve(d.table, p, d.dual); len(d.table.Weight) <= fewRows {
			p.Exclude()
		}
	}
	if a.Reweigh == nil {
		best.gross = best.Bound
	}
	if (d.improved || p.Score > d.Score) && !p.Hurried {
		best.Plan, best.Score = a.Plans.Begin(d.table).Arrange(p.Plan), p.Score
		best.evidence = evidence(p)
	}
	return best
}

// bound extends the dual's bound to every node. It tells whether some that the
// table left out bid or gain enough to matter, and then adds them to the contenders.
func (a *auto) bound(best *solution) (missed bool) {
	dual := best.dual
	if dual == nil {
		return false
	}
	bids, gross := dual.Bids(!a.complete())
	most := a.Plans.Most(bids)
	if best.Bound = min(best.Bound, dual.Bound-dual.Most+most); a.Reweigh != nil {
		best.gross = dual.Bound - dual.Most + a.Plans.Most(gross)
	}
	if a.complete() {
		return false
	}
	if missed = most-dual.Most > dual.Most*max(0.004, 0.05/float64(a.Picks)); missed {
		a.enlist(bids)
	}
	if a.Irregular { // a bid then says little of a gain
		gains, floor := best.picker.Function.(*pool.Coverage).OpenGains(), best.picker.Floor()
		if slices.ContainsFunc(a.candidates, func(node uint32) bool {
			return gains[node] > 1.05*floor*best.picker.Cost(node) && best.table.Number[node] == 0
		}) {
			a.enlist(gains)
			missed = true
		}
	}
	return missed
}
