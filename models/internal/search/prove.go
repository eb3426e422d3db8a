package search

import (
	"fmt"
	"math"
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
)

// Prove implements Method. A pool of fresh samples gives the paired bound, and usually the values too.
// Where it does not know those well enough, a holdout or a simulation measures them.
func (v *solver) Prove(round Round, plans []core.Plan) Proof {
	c := v.chosen
	proof := Proof{OptimumAtMost: c.optimum, Chosen: c.value, BestCase: c.bestCase, Samples: c.samples}
	proof.Details = map[string]any{"estimator": v.chooser.name()}
	for range plans {
		proof.Plans = append(proof.Plans, unmeasured())
	}
	how := v.pickProofMethod(round, plans)
	if how.prover != nil {
		v.provePaired(round, how, plans, &proof)
	}
	v.score(round, how, plans, &proof)
	return proof
}

// proofMethod is how a round's plans will be proven.
type proofMethod struct {
	// prover draws the samples of the paired bound. If it is nil, the value and the optimum are bounded separately.
	prover estimator
	effort float64
	// forecast is about the certificate that this will give.
	forecast float64
}

// restsOnRuns tells whether the certificate needs runs to bound the value, however well samples know it.
func (m proofMethod) restsOnRuns() bool { return m.prover == nil && m.forecast > 0 }

// proofCost returns the cost of an estimator's samples at some effort, now that the plan's share of them is known.
func (v *solver) proofCost(e estimator, effort float64) policy.Cost {
	c := v.chosen
	cost := policy.Cost{Work: e.cost().Work, Evidence: max(c.share, 1/float64(policy.MostSamples))}
	if e == v.general {
		cost.Evidence *= v.Scale / v.general.scale
	}
	if e == v.chooser {
		return v.request().Proving(effort, c.closeShare).WithMoreTables(cost, c.steps)
	}
	return cost
}

// pickProofMethod takes the least effort that seems to give a fair certificate, and the way that gives the best one for it.
func (v *solver) pickProofMethod(round Round, plans []core.Plan) proofMethod {
	canPair := !v.Flattering && (v.Reweigh == nil || v.AtLeast != nil)
	if v.Unproven || !canPair || v.most == 0 || v.search.Stopped == core.TimeLimit {
		return proofMethod{effort: round.Effort}
	}
	provers := []estimator{v.general}
	if anchors := v.planAnchors(plans); len(anchors) > 0 {
		provers = append(provers, v.endingAt(anchors))
	}
	forecast := func(effort float64) float64 { return v.strongestProof(round, provers, effort).forecast }
	effort := v.request().ProofEffort(v.chooser.regime(), round.Effort, v.chosen.evidence, v.spent(), forecast)
	return v.strongestProof(round, provers, effort)
}

// planAnchors returns the first seeds of the only plan to prove, which wins every walk that ends at them.
// Such walks do not show its value, so that needs runs.
func (v *solver) planAnchors(plans []core.Plan) []uint32 {
	if v.chooser.regime() != policy.LargeCascade || len(plans) > 1 || !v.PicksSeeds || !v.simulates() {
		return nil
	}
	return plans[0][:len(v.search.Keep)+policy.AnchorCount(v.gains(v.chosen.curves[0]))]
}

// strongestProof returns the best of the paired bound by each of some provers, and of separate bounds with runs for the value.
func (v *solver) strongestProof(round Round, provers []estimator, effort float64) proofMethod {
	c, request, risk := v.chosen, v.request(), v.risks(round).Shortfall
	best := proofMethod{effort: effort, forecast: -1}
	if v.simulates() && !v.MayLose {
		runs := request.Simulating(effort, true).Runs(v.runWork(), 0)
		best.forecast = policy.SeparateForecast(c.value/c.optimum, c.share*float64(c.samples), v.Picks, runs, risk)
	}
	bestCase := c.bestCase
	if bestCase == 0 || v.Reweigh != nil { // there was no dual, or one that allowed for errors in all weights
		bestCase = 1
	}
	for _, prover := range provers {
		evidence := request.Proving(effort, c.closeShare).EvidenceAt(v.proofCost(prover, effort))
		forecast := policy.PairedForecast(evidence, v.Picks, c.closeShare, bestCase, risk)
		if prover != v.general {
			forecast *= 1 - policy.AnchorsLoss/2
		}
		if forecast > best.forecast {
			best = proofMethod{prover, effort, forecast}
		}
	}
	return best
}

// provePaired bounds each plan's shortfall on one fresh pool. The bound holds at every size at once, so the pool may stop short of its own.
func (v *solver) provePaired(round Round, how proofMethod, plans []core.Plan, proof *Proof) {
	c := v.chosen
	size := v.request().ProofSamples(how.effort, c.closeShare, v.proofCost(how.prover, how.effort))
	p := how.prover.open(fmt.Sprint("certify ", round.Number))
	defer p.close()
	p.contenders = c.contenders
	p.sampler.Until = policy.ProofSamplingEnds
	isLong := how.effort > round.Effort
	if isLong && v.given == nil && v.request().LooksEarly(c.bestCase, how.prover != v.general) {
		p.sampler.Grow(Count(policy.EarlyLookShare * size))
		v.boundShortfalls(round, p, size, plans, proof)
		value := last(c.curves[0]) // which runs will measure, unless the pool has
		if !math.IsInf(proof.Plans[0].AtLeast, -1) {
			value = proof.Plans[0].AtLeast
		}
		if policy.IsProvenEnough(value, proof.Plans[0].ShortfallAtMost) {
			return
		}
	}
	p.sampler.Grow(Count(size))
	v.boundShortfalls(round, p, size, plans, proof)
}

// boundShortfalls bounds each plan's shortfall on a pool as it stands, with the stakes that suit its final size.
func (v *solver) boundShortfalls(round Round, p *selection, size float64, plans []core.Plan, proof *Proof) {
	c, risks := v.chosen, v.risks(round)
	if len(plans) > 1 { // the bound on the optimum that all share rests on the shortfall of one
		risks.Shortfall /= 2
	}
	worths := make([]float64, len(plans)) // on the pool that chose
	for i, curve := range c.curves {
		worths[i] = last(curve)
	}
	perValue := size / p.scale
	for i, plan := range plans {
		measured := &proof.Plans[i]
		guess := policy.Stake(c.closeShare*c.value*perValue, (c.value-worths[i])*perValue, risks.Shortfall)
		stakes := v.request().Stakes(guess, c.value*perValue, v.hasDearDual())
		tail := math.Log(float64(len(stakes)) / risks.Shortfall)
		for _, stake := range stakes {
			p.pairing = &pairing{plans: []core.Plan{plan}, chances: []float64{1}, stake: stake, tail: tail}
			best := p.bound(p.draft())
			p.compareAll(&best)
			measured.ShortfallAtMost = min(measured.ShortfallAtMost, p.shortfallAtMost(best))
		}
		if p.source != v.general || v.Reweigh != nil {
			continue
		}
		var atMostValue float64
		measured.Score, measured.AtLeast, atMostValue = p.scoreOurs(risks.Value/2, risks.Optimum/2)
		if i == slices.Index(worths, slices.Max(worths)) { // one plan, named before the pool, so that the risk is taken once
			proof.OptimumAtMost = min(proof.OptimumAtMost, atMostValue+measured.ShortfallAtMost)
		}
	}
}

// hasDearDual tells whether the proof's table is likely to be costly to maximize on, or the search has no time for that.
func (v *solver) hasDearDual() bool {
	regime := v.chooser.regime()
	return regime == policy.LargeCascade || regime == policy.Ordinary && v.chosen.long || v.request().IsInteractive()
}

// last returns the end of a curve.
func last(curve []float64) float64 {
	if len(curve) == 0 {
		return 0
	}
	return curve[len(curve)-1]
}
