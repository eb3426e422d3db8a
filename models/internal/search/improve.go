package search

import (
	"math"

	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/policy"
	"crosscurrent/models/internal/pool"
)

// solution is the best plan found on a pool. Its Bound holds for every plan, and gross for their positive scores.
type solution struct {
	draft
	gross float64
}

// bestCase returns the certificate that the plan would have without sampling error.
func (s solution) bestCase() float64 {
	if s.Score <= 0 {
		return 0
	}
	return min(1, s.Score/s.Bound)
}

// optimumAtMost returns a bound on every plan's value, which fails with a risk.
func (p *selection) optimumAtMost(best solution, risk float64) float64 {
	if !p.independent {
		return p.most
	}
	return min(p.most, p.scale*atMost(best.Bound, best.gross, p.pool.Size, risk))
}

// price returns the dual after up to some steps, or nil if the plans have none.
func (p *selection) price(d draft, steps int) *pool.Dual {
	s, dual := p.search, p.Plans.Dual(d.table, d.picker)
	if dual == nil {
		return nil
	}
	proves := p.pairing != nil || p.thorough || p.request().WantsTightProof()
	work := p.request().DualWork(p.pool.Words, proves)
	steps = min(steps, max(policy.FewestDualSteps, work/dual.Cost))
	recent := dual.Bound
	for step := 1; step <= steps && dual.Bound > policy.NearEnough*d.picker.Score && !s.Overdue(policy.BoundingEnds); step++ {
		dual.Step()
		if step%policy.StallSteps != 0 {
			continue
		}
		if p.request().HasStalled(recent-dual.Bound, p.unproven(dual.Bound, d)) {
			break
		}
		recent = dual.Bound
	}
	return dual
}

// unproven returns the score by which a bound on a draft's table leaves its plan, or ours, short of the best.
func (p *selection) unproven(bound float64, d draft) float64 {
	if p.pairing != nil {
		return bound - p.pairing.offset + p.pairing.tail
	}
	return bound - d.picker.Score
}

// bound swaps a draft's picks, and bounds every plan on the pool. It makes the table anew while that leaves out nodes that matter.
func (p *selection) bound(d draft) solution {
	best := solution{}
	for tables := 1; ; tables++ {
		p.search.Report("improving", 0, 0)
		d.dual = p.price(d, policy.MostDualSteps)
		if p.pairing == nil && (d.dual == nil || d.dual.Bound > policy.NearEnough*d.picker.Score) {
			d.picker.Swap()
		}
		best.draft = d
		missed := p.boundOutsiders(&best)
		if !missed || tables == policy.MostTables || p.search.Overdue(policy.TablesEnd) {
			break
		}
		d = p.draft()
	}
	if d.table.IsExact() || p.Reweigh == nil {
		best.gross = best.Bound
	}
	return best
}

// compareAll moves to the best of all plans of contenders if they are few, and tells whether it did.
// Where all candidates are contenders, that plan's score is the bound.
func (p *selection) compareAll(best *solution) bool {
	picker := best.picker
	if best.Bound <= policy.NearEnough*picker.Score || !picker.CompareAll(p.thorough) {
		return false
	}
	if len(best.table.Nodes) > len(p.candidates) && best.table.IsExact() {
		best.Bound = min(best.Bound, picker.Score+pick.Rounding*(1+math.Abs(picker.Score)))
		best.gross = best.Bound
	}
	return true
}

// swapOnly is solve without the dual, for a large table whose contenders are sure. It bounds nothing.
func (p *selection) swapOnly(d draft) solution {
	p.search.Report("improving", 0, 0)
	d.picker.Swap()
	best := solution{draft: d, gross: d.Bound}
	p.adopt(&best)
	return best
}

// solve improves a draft as far as its bound leaves room for.
func (p *selection) solve(d draft) solution {
	best := p.bound(d)
	picker := best.picker
	compared := p.compareAll(&best)
	hasRoom := !compared && best.Bound > policy.NearEnough*picker.Score
	wouldFitNoise := p.hasLongSamples() && p.request().IsScarce(best.evidence)
	if hasRoom && !wouldFitNoise && !picker.Hurried && !p.search.Overdue(policy.ImprovingEnds) {
		small := len(best.table.Weight) <= policy.FewRows
		if picker.Costs != nil && (small || best.Bound > policy.WorthCostlySeeds*picker.Score) {
			picker.SwapInCostlySeeds()
		}
		p.Plans.Improve(best.table, picker, best.dual)
		if small && p.pool.Abandoned == 0 { // a plan cannot do without its anchors
			picker.Exclude()
			picker.StartFromSmallerBudget()
		}
	}
	p.adopt(&best)
	return best
}

// adopt makes the picker's plan that of a solution, in greedy's order, if it is the better one.
func (p *selection) adopt(best *solution) {
	picker := best.picker
	if (best.improved || picker.Score > best.Score) && !picker.Hurried {
		best.Score, best.evidence = picker.Score, p.evidence(picker)
		best.Plan = p.Plans.Begin(best.table).Arrange(picker.Plan)
	}
}
