package search

import (
	"fmt"
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
)

// chosen is what Choose leaves to Prove, once the pool that chose is gone.
type chosen struct {
	contenders []uint32
	samples    int
	// curves holds the value on that pool of each prefix, for each plan to prove. Value is that of the best plan found.
	curves [][]float64
	value  float64
	// evidence is the plan's, and share its mean score on whole samples from all roots.
	evidence, share float64
	// steps is the selection that each sample took.
	steps float64
	// optimum bounds every plan's value. bestCase is as in Proof.
	optimum, bestCase float64
	// closeShare is the plan's policy.CloseShare.
	closeShare float64
	// long says that the samples were long.
	long bool
}

// Choose implements Method.
func (v *solver) Choose(round Round) core.Plan {
	v.allowance = func() policy.Allowance { return v.request().Choosing(round.Effort) }
	v.walked, v.began = 0, v.search.Work.Done
	var p *selection
	var d draft
	if round.Number == 0 {
		p, d = v.pilot(true)
	} else {
		p = v.chooser.open(fmt.Sprint("choose ", round.Number))
		p.contenders = v.chosen.contenders
		p.sampler.Grow(Count(v.allowance().Samples(v.chooser.cost())))
		d = p.draft()
	}
	defer p.close()
	d = p.grow(d)
	best := v.improve(p, d)
	v.chosen = chosen{
		contenders: p.contenders,
		samples:    p.pool.Size,
		value:      p.value(best.Score),
		evidence:   best.evidence,
		share:      p.value(best.Score) / v.Scale,
		steps:      float64(best.work) / float64(p.pool.Size),
		optimum:    p.optimumAtMost(best, v.risks(round).Optimum/2/float64(v.estimators)),
		bestCase:   best.bestCase(),
		long:       p.hasLongSamples(),
	}
	plans := v.given
	if v.provesOwn {
		plans = append(slices.Clip(plans), v.orIdle(v.withKept(v.planOrBaseline(round, p, best))))
	}
	if v.search.Stopped != core.TimeLimit { // a holdout is then all that follows
		v.noteCurves(p, best, plans)
	}
	return plans[len(plans)-1]
}

// improve takes a draft as far as is worth it. The pool that chose bounds the optimum if no proof may follow in time.
func (v *solver) improve(p *selection, d draft) solution {
	if !v.canLeaveBoundToProof(p, d) {
		return p.solve(d)
	}
	best := p.swapOnly(d)
	if v.search.Overdue(policy.TablesEnd) {
		return p.solve(best.draft)
	}
	return best
}

// canLeaveBoundToProof tells whether a dual on the pool that chooses would neither improve the plan nor be needed.
func (v *solver) canLeaveBoundToProof(p *selection, d draft) bool {
	s := v.search
	isPlain := v.chooser == v.general && !v.Irregular && v.Reweigh == nil && s.Costs == nil && !p.hasLongSamples()
	return isPlain && s.Stopped == "" && v.request().TrustsContenders(p.shortlisted, len(d.table.Weight))
}

// noteCurves records how the plans to prove do on the pool that chose, and how close its own picks were.
func (v *solver) noteCurves(p *selection, best solution, plans []core.Plan) {
	own := v.orIdle(v.withKept(best.Plan))
	ownCurve, _ := p.play(best.table, own)
	v.chosen.closeShare = policy.CloseShare(v.gains(ownCurve))
	for _, plan := range plans {
		curve := ownCurve
		if !slices.Equal(plan, own) {
			curve, _ = p.play(best.table, plan)
		}
		v.chosen.curves = append(v.chosen.curves, curve)
	}
}

// gains returns what each pick of a curve adds, in samples of the pool that chose. The kept seeds are no picks.
func (v *solver) gains(curve []float64) (gains []float64) {
	kept, before := len(v.withKept(nil)), 0.0
	for i, value := range curve {
		if i >= kept {
			gains = append(gains, (value-before)/v.Scale*float64(v.chosen.samples))
		}
		before = value
	}
	return gains
}
