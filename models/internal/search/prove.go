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
	proof := Proof{OptimumAtMost: c.optimum, Chosen: c.value, Limit: c.limit, Samples: c.samples}
	for range plans {
		proof.Plans = append(proof.Plans, unmeasured())
	}
	prover := v.prover(round, plans)
	if prover != nil {
		v.provePaired(round, prover, plans, &proof)
	}
	v.score(round, plans, &proof, prover == nil)
	return proof
}

// proofCost returns the cost of an estimator's samples, now that the plan's share of them is known.
func (v *solver) proofCost(e estimator) policy.Cost {
	cost := policy.Cost{Work: e.cost().Work, Evidence: max(v.chosen.share, 1/float64(policy.MostSamples))}
	if e == v.whole {
		cost.Evidence *= v.Scale / v.whole.scale
	}
	return cost
}

// prover returns the estimator of the paired bound, or nil if there can be none or the separate bounds will prove more.
func (v *solver) prover(round Round, plans []core.Plan) estimator {
	c := v.chosen
	canPair := v.Reweigh == nil || v.AtLeast != nil
	if v.Unproven || !canPair || v.most == 0 || v.search.Stopped == core.TimeLimit {
		return nil
	}
	if _, anchored := v.chooser.(*anchoredWalks); !anchored || !v.simulates() {
		return v.whole
	}
	request, risks := v.request(), v.risks(round)
	forecast := func(e estimator) float64 {
		evidence := request.Proving(round.Effort).EvidenceAt(v.proofCost(e))
		return policy.PairedForecast(evidence, v.Picks, risks.Shortfall)
	}
	var best estimator = v.whole
	if anchors := v.planAnchors(plans); len(anchors) > 0 {
		anchored := v.endingAt(anchors, v.whole.cost())
		if (1-policy.AnchorsLoss/2)*forecast(anchored) > forecast(best) {
			best = anchored
		}
	}
	runs := policy.Runs(request.SimulationWork(round.Effort, true), v.runWork(), 0, round.Effort)
	if c.value/c.optimum*policy.SimulatedForecast(runs, risks.Value) > forecast(best) {
		return nil
	}
	return best
}

// planAnchors returns the first seeds of the only plan to prove. It wins every walk that ends at them.
func (v *solver) planAnchors(plans []core.Plan) []uint32 {
	if len(plans) > 1 || !v.PicksSeeds {
		return nil
	}
	kept, curve := len(v.search.Keep), append([]float64{0}, v.chosen.curves[0]...)
	var gains []float64
	for i := kept + 1; i < len(curve); i++ {
		gains = append(gains, curve[i]-curve[i-1])
	}
	return plans[0][:kept+policy.AnchorCount(gains)]
}

// provePaired bounds each plan's shortfall on one fresh pool.
func (v *solver) provePaired(round Round, prover estimator, plans []core.Plan, proof *Proof) {
	c, risks := v.chosen, v.risks(round)
	size := v.request().ProofSamples(round.Effort, v.proofCost(prover))
	p := prover.open(fmt.Sprint("prove ", round.Number))
	defer p.close()
	p.contenders = c.contenders
	p.sampler.Until = policy.ProofSamplingEnds
	p.sampler.Grow(Count(size))

	worths := make([]float64, len(plans)) // on the pool that chose
	for i, curve := range c.curves {
		worths[i] = last(curve)
	}
	disputable := c.value
	if anchored, ok := prover.(*anchoredWalks); ok {
		disputable -= c.curves[0][len(anchored.ends)-1]
	}
	perValue := size / p.scale
	for i, plan := range plans {
		stake := policy.Stake(max(0, disputable)*perValue, (c.value-worths[i])*perValue, risks.Shortfall)
		p.pairing = &pairing{plans: []core.Plan{plan}, chances: []float64{1}, stake: stake}
		best := p.bound(p.draft())
		p.compareAll(&best)
		measured := &proof.Plans[i]
		measured.ShortfallAtMost = p.shortfallAtMost(best, risks.Shortfall)
		if prover != v.whole || v.Reweigh != nil {
			continue
		}
		var atMostValue float64
		measured.Score, measured.AtLeast, atMostValue = p.measured(risks.Value/2, risks.Optimum/2)
		if i == slices.Index(worths, slices.Max(worths)) { // one plan, named before the pool, so that the risk is taken once
			proof.OptimumAtMost = min(proof.OptimumAtMost, atMostValue+measured.ShortfallAtMost)
		}
	}
}

// last returns the end of a curve.
func last(curve []float64) float64 {
	if len(curve) == 0 {
		return 0
	}
	return curve[len(curve)-1]
}

func (v *solver) simulates() bool { return v.Simulable && v.canWalkForwards() }

// score measures the plans whose values are not yet known well. CarriesProof says that there is no paired bound.
func (v *solver) score(round Round, plans []core.Plan, proof *Proof, carriesProof bool) {
	s, request, risk := v.search, v.request(), v.risks(round).Value/4
	imprecise := func(m Measured) bool { return !request.IsPrecise(m.Score.Value, m.width()/2) }
	unscored := func(m Measured) bool { return math.IsInf(m.width(), 1) }
	_, anchored := v.chooser.(*anchoredWalks)
	simulates := v.simulates() && s.Stopped != core.TimeLimit
	needsHoldout := slices.ContainsFunc(proof.Plans, unscored) && !(anchored && simulates)
	if needsHoldout || s.Stopped == core.TimeLimit {
		holdout := NewHoldout(s, v.Measure, fmt.Sprint("score ", round.Number), plans...)
		holdout.Most = Count(request.HoldoutSamples(round.Effort, v.whole.walk))
		holdout.SampleToPrecision(v.chosen.samples)
		for i := range plans {
			proof.Plans[i].add(holdout.Score(i), holdout.AtLeast(i, risk))
		}
	}
	runs := v.simulation(fmt.Sprint("runs ", round.Number), round.Effort, carriesProof)
	for i, plan := range plans {
		if !simulates || !imprecise(proof.Plans[i]) || len(plan) == 0 && !unscored(proof.Plans[i]) {
			continue
		}
		summary := runs.run(plan)
		atLeast := math.Inf(-1)
		if !v.MayLose {
			atLeast = runs.atLeast(summary, risk)
		}
		proof.Plans[i].add(simulatedScore(summary, v.chosen.curves[i]), atLeast)
	}
}

func (m Measured) width() float64 { return m.Score.Interval[1] - m.Score.Interval[0] }

// add takes in another measurement of the same plan. The score is the one that has the narrower interval.
func (m *Measured) add(score core.Score, atLeast float64) {
	if score.Interval[1]-score.Interval[0] < m.width() {
		m.Score = score
	}
	m.AtLeast = min(max(m.AtLeast, atLeast), m.Score.Value)
}
