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
	how := v.planProof(round, plans)
	if how.prover != nil {
		v.provePaired(round, how, plans, &proof)
	}
	v.score(round, how, plans, &proof)
	return proof
}

// proofPlan is how a round's plans will be proven.
type proofPlan struct {
	// prover draws the samples of the paired bound. If it is nil, the value and the optimum are bounded separately.
	prover estimator
	effort float64
	// forecast is about the certificate that this will give.
	forecast float64
}

// proofCost returns the cost of an estimator's samples, now that the plan's share of them is known.
func (v *solver) proofCost(e estimator) policy.Cost {
	cost := policy.Cost{Work: e.cost().Work, Evidence: max(v.chosen.share, 1/float64(policy.MostSamples))}
	if e == v.whole {
		cost.Evidence *= v.Scale / v.whole.scale
	}
	return cost
}

// planProof takes the paired bound on whole samples where it can, unless those are so dear that anchors have chosen the plan.
func (v *solver) planProof(round Round, plans []core.Plan) proofPlan {
	canPair := v.Reweigh == nil || v.AtLeast != nil
	if v.Unproven || !canPair || v.most == 0 || v.search.Stopped == core.TimeLimit {
		return proofPlan{effort: round.Effort}
	}
	if _, anchored := v.chooser.(*anchoredWalks); !anchored || !v.simulates() {
		return proofPlan{prover: v.whole, effort: round.Effort}
	}
	provers := []estimator{v.whole}
	if len(plans) == 1 && v.PicksSeeds { // the plan wins every walk that ends at its own first seeds
		anchors := len(v.search.Keep) + policy.AnchorCount(v.gains(v.chosen.curves[0]))
		if anchors > 0 {
			provers = append(provers, v.endingAt(plans[0][:anchors]))
		}
	}
	quick := v.strongestProof(round, provers, round.Effort*v.request().QuickProof())
	if quick.forecast >= policy.FairCertificate && v.search.Gap == 0 {
		return quick
	}
	return v.strongestProof(round, provers, round.Effort)
}

// strongestProof returns the best of separate bounds, with runs for the value, and the paired bound by each of some provers.
func (v *solver) strongestProof(round Round, provers []estimator, effort float64) proofPlan {
	c, request, risks := v.chosen, v.request(), v.risks(round)
	runs := request.Simulating(effort, true).Runs(v.runWork(), 0)
	best := proofPlan{effort: effort, forecast: c.value / c.optimum * policy.SimulatedForecast(runs, risks.Shortfall)}
	for _, prover := range provers {
		evidence := request.Proving(effort, c.close).EvidenceAt(v.proofCost(prover))
		forecast := policy.PairedForecast(evidence, v.Picks, risks.Shortfall)
		if prover != v.whole {
			forecast *= 1 - policy.AnchorsLoss/2
		}
		if forecast > best.forecast {
			best = proofPlan{prover, effort, forecast}
		}
	}
	return best
}

// provePaired bounds each plan's shortfall on one fresh pool.
func (v *solver) provePaired(round Round, how proofPlan, plans []core.Plan, proof *Proof) {
	c, risks, prover := v.chosen, v.risks(round), how.prover
	size := v.request().ProofSamples(how.effort, c.close, v.proofCost(prover))
	p := prover.open(fmt.Sprint("certify ", round.Number))
	defer p.close()
	p.contenders = c.contenders
	p.sampler.Until = policy.ProofSamplingEnds
	p.sampler.Grow(Count(size))

	worths := make([]float64, len(plans)) // on the pool that chose
	for i, curve := range c.curves {
		worths[i] = last(curve)
	}
	perValue := size / p.scale
	for i, plan := range plans {
		stake := policy.Stake(c.close*c.value*perValue, (c.value-worths[i])*perValue, risks.Shortfall)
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

// score measures the plans whose values are not yet known well.
func (v *solver) score(round Round, how proofPlan, plans []core.Plan, proof *Proof) {
	s, request, risks := v.search, v.request(), v.risks(round)
	risk := risks.Value / 4 // the pool has had half, and a holdout and a simulation may follow
	if how.prover == nil {
		risk = (risks.Value + risks.Shortfall) / 2
	}
	imprecise := func(m Measured) bool { return !request.IsPrecise(m.Score.Value, m.width()/2) }
	unscored := func(m Measured) bool { return math.IsInf(m.width(), 1) }
	_, anchored := v.chooser.(*anchoredWalks)
	simulates := v.simulates() && s.Stopped != core.TimeLimit
	needsHoldout := slices.ContainsFunc(proof.Plans, unscored) && !(anchored && simulates)
	if needsHoldout || s.Stopped == core.TimeLimit {
		holdout := NewHoldout(s, v.Measure, fmt.Sprint("score ", round.Number), plans...)
		holdout.Most = Count(request.HoldoutSamples(how.effort, v.whole.walk))
		holdout.SampleToPrecision(v.chosen.samples)
		for i := range plans {
			proof.Plans[i].add(holdout.Score(i), holdout.AtLeast(i, risk))
		}
	}
	runs := v.simulation(fmt.Sprint("runs ", round.Number), how.effort, how.prover == nil)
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
