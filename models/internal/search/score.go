package search

import (
	"fmt"
	"math"
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
)

// simulates tells whether runs measure the objective, and fit in memory.
func (v *solver) simulates() bool {
	s := v.search
	return v.Simulable && v.canWalkForwards() && core.SummaryBytes(s.Problem, s.Graph.NodeCount()) <= s.Room()
}

// score measures the plans whose values are not yet known well.
func (v *solver) score(round Round, how proofMethod, plans []core.Plan, proof *Proof) {
	s, request, risks := v.search, v.request(), v.risks(round)
	risk := risks.Value / 4 // the pool has had half, and a holdout and a simulation may follow
	if how.prover == nil {
		risk = (risks.Value + risks.Shortfall) / 2
	}
	imprecise := func(m Measured) bool { return !request.IsPrecise(m.Score.Value, m.width()/2) }
	unscored := func(m Measured) bool { return math.IsInf(m.width(), 1) }
	prefersRuns := how.restsOnRuns() || v.chooser.regime() == policy.LargeCascade
	simulates := v.simulates() && s.Stopped != core.TimeLimit
	needsHoldout := slices.ContainsFunc(proof.Plans, unscored) && !(prefersRuns && simulates)
	if needsHoldout || s.Stopped == core.TimeLimit {
		holdout := NewHoldout(s, v.Measure, fmt.Sprint("score ", round.Number), plans...)
		holdout.Most = Count(request.HoldoutSamples(round.Effort, v.general.walk))
		holdout.SampleToPrecision(v.chosen.samples)
		for i := range plans {
			proof.Plans[i].add(holdout.Score(i), holdout.AtLeast(i, risk))
		}
	}
	runs := v.simulation(fmt.Sprint("runs ", round.Number), round.Effort)
	if how.prover == nil {
		runs.allowance = request.Simulating(how.effort, true)
	}
	for i, plan := range plans {
		if !simulates || !imprecise(proof.Plans[i]) || len(plan) == 0 && !unscored(proof.Plans[i]) {
			continue
		}
		margin := proof.Plans[i].relativeMargin()
		if how.prover == nil {
			margin = math.Inf(1)
		}
		summary := runs.runToBeat(plan, margin)
		if summary == nil {
			continue
		}
		atLeast := math.Inf(-1)
		if !v.MayLose {
			atLeast = runs.atLeast(summary, risk)
		}
		proof.Plans[i].add(simulatedScore(summary, v.chosen.curves[i]), atLeast)
	}
}

func (m Measured) width() float64 { return m.Score.Interval[1] - m.Score.Interval[0] }

func (m Measured) relativeMargin() float64 {
	if m.Score.Value == 0 {
		return math.Inf(1)
	}
	return m.width() / 2 / math.Abs(m.Score.Value)
}

// add takes in another measurement of the same plan. The score is the one that has the narrower interval.
func (m *Measured) add(score core.Score, atLeast float64) {
	if score.Interval[1]-score.Interval[0] < m.width() {
		m.Score = score
	}
	m.AtLeast = min(max(m.AtLeast, atLeast), m.Score.Value)
}

// unmeasured is the state of a plan of which nothing is known.
func unmeasured() Measured {
	all := math.Inf(1)
	return Measured{Score: core.Score{Interval: [2]float64{-all, all}}, AtLeast: -all, ShortfallAtMost: all}
}
