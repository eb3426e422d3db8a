package search

import (
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/policy"
	"crosscurrent/models/internal/pool"
)

// Nearly all nodes are too weak to be picked, so a table holds only the contenders.
// They are named on a small pool, and the bound on the large one shows whom that missed.

// complete tells whether every candidate is a contender.
func (p *selection) complete() bool { return len(p.contenders) == len(p.candidates) }

// enlistFirst names the contenders of a pool that has none: all candidates if they are few, or else those that gain most alone.
func (p *selection) enlistFirst() {
	few := policy.Contenders(p.Picks)
	if p.Irregular {
		few = max(few, policy.FewCandidates)
	}
	if p.Whole || len(p.candidates) <= few {
		p.contenders = p.candidates
	} else if p.contenders == nil {
		p.enlist(p.pool.Table(nil, p.Scoring).Coverage().OpenGains())
	}
}

// enlist adds the candidates that lead by some measure to the contenders.
func (p *selection) enlist(measure []float64) {
	s, count := p.search, policy.Contenders(p.Picks)
	leaders := pick.Highest(s.Work, p.candidates, count, measure)
	if s.Costs != nil { // those that lead for their price, and fewer of the others
		leaders = append(leaders[:len(leaders)/policy.BargainsPerLeader], pick.Bargains(s, p.candidates, count, measure)...)
	}
	if p.hasLongSamples() { // the leaders may then all be of one cluster
		votes := p.pool.Votes(measure)
		leaders = append(leaders, pick.Highest(s.Work, p.candidates, count, votes)...)
	}
	p.contenders = slices.Concat(leaders, p.contenders)
	p.enlistRequired()
}

// enlistRequired adds the required nodes to the contenders, and puts those in order.
func (p *selection) enlistRequired() {
	p.contenders = slices.Compact(slices.Sorted(slices.Values(slices.Concat(p.contenders, p.required))))
}

// narrow names the contenders for a larger pool: a draft's own, and those that bid or gain most beside it.
func (p *selection) narrow(d draft) {
	if p.complete() {
		return
	}
	bids, _ := p.price(d, policy.RankingSteps).Bids(true)
	p.contenders, p.shortlisted = slices.Clone(d.picker.Plan), d.evidence
	p.enlist(bids)
	if p.PicksSeeds && p.Picks > 0 && p.search.Costs == nil && !p.Irregular && !p.hasLongSamples() {
		p.dropHopeless(d.picker.Plan, bids)
	}
	if p.Irregular {
		p.enlist(d.picker.Function.(*pool.Coverage).OpenGains())
	}
}

// dropHopeless keeps only the contenders that a larger pool might show to bid as much as the picks of a plan.
// A table's rows grow much faster than its contenders do.
func (p *selection) dropHopeless(plan core.Plan, bids []float64) {
	leaders := pick.Highest(p.search.Work, p.contenders, p.Picks, bids)
	floor := policy.HopefulBid(bids[leaders[len(leaders)-1]])
	p.contenders = slices.DeleteFunc(p.contenders, func(node uint32) bool { return bids[node] < floor && !slices.Contains(plan, node) })
	p.enlistRequired()
}

// boundOutsiders extends the dual's bound to every node. It tells whether some that the
// table left out bid or gain enough to matter, and then adds them to the contenders.
func (p *selection) boundOutsiders(best *solution) (missed bool) {
	dual := best.dual
	if dual == nil {
		return false
	}
	bids, gross := dual.Bids(!p.complete())
	most, constant := p.Plans.Most(bids), dual.Bound-dual.Most
	best.Bound = min(best.Bound, constant+most)
	if p.Reweigh != nil {
		best.gross = constant + p.Plans.Most(gross)
	}
	if p.complete() {
		return false
	}
	if policy.OutsidersMatter(most, dual.Most, dual.Bound, best.evidence, p.Picks) {
		p.enlist(bids)
		missed = true
	}
	if !p.Irregular || p.pairing != nil {
		return missed
	}
	// A bid then says little of a gain.
	picker := best.picker
	gains, floor := picker.Function.(*pool.Coverage).OpenGains(), picker.Floor()
	worthPicking := func(node uint32) bool {
		return gains[node] > policy.OutsiderLead*floor*picker.Cost(node) && best.table.Number[node] == 0
	}
	if slices.ContainsFunc(p.candidates, worthPicking) {
		p.enlist(gains)
		missed = true
	}
	return missed
}
