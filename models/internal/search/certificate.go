package search

import (
	"fmt"
	"math"

	"crosscurrent/engine/cover"
	"crosscurrent/models/internal/core"
)

// DefaultEpsilon is the slack of a request that gives none.
const DefaultEpsilon = 0.1

// slackTries is how many values of λ Slack shares its risk among.
const slackTries = 16

// Slack bounds how far a sum of independent scores of at least −1 lies above its
// mean, given the sum of their squares, at every count at once.
//
// For x ≥ −1 and ψ = −ln(1 − λ) − λ, exp(λx − ψx²) ≤ 1 + λx (Fan, Grama and Liu,
// 2015). So exp(λ(sum − mean) − ψ·squares) is a supermartingale, and Ville's
// inequality bounds it.
func Slack(squares, risk float64) float64 { return slackFrom(0.5, squares, risk) }

// slackFrom is Slack for values of λ that halve from the largest, which is below 1.
func slackFrom(largest, squares, risk float64) float64 {
	tail, least := math.Log(slackTries/risk), math.Inf(1)
	for i := range slackTries {
		lambda := math.Ldexp(largest, -i)
		least = min(least, (float64((-math.Log1p(-lambda)-lambda)*squares)+tail)/lambda)
	}
	return least
}

// atMost bounds the mean score of the best plan, given bounds on every plan's sum over a
// pool: whole, and gross for its positive scores alone.
//
// The best plan was fixed before the pool. Its scores lie within ±1, so their squares add
// up to at most 2·gross − sum. With that for the squares, sum + slack rises with the sum.
func atMost(whole, gross float64, size int, risk float64) float64 {
	if whole >= float64(size) {
		return 1
	}
	return min(1, (whole+Slack(2*gross-whole, risk))/float64(size))
}

// needed is about the score that a pool and a holdout must each rest on, for their
// errors to leave a certificate at aim where it would otherwise be at limit.
func needed(s *core.Search, aim, limit float64) float64 {
	margin := 1 - math.Sqrt(aim/limit)
	return 2.3 * math.Log(4*slackTries/s.Delta) / (margin * margin)
}

// Proven returns a choice with the guarantee that follows from bounds on its value and on the optimum.
func Proven(s *core.Search, choice core.Choice, atLeast, optimum float64) core.Choice {
	if choice.Details == nil {
		choice.Details = map[string]any{}
	}
	choice.Details["valueAtLeast"], choice.Details["optimumAtMost"] = atLeast, optimum
	if optimum <= 0 && atLeast >= 0 { // no plan beats the empty one
		return s.Proven(choice, 1)
	}
	return s.Proven(choice, atLeast/max(optimum, math.SmallestNonzeroFloat64))
}

// Worthless returns a plan as an optimum, where every plan is known to be worth 0.
func Worthless(plan core.Plan) core.Choice {
	details := map[string]any{"valueAtLeast": 0.0, "optimumAtMost": 0.0}
	return core.Choice{Plan: plan, Ratio: 1, Confidence: 1, Details: details, Score: &core.Score{Curve: make([]float64, len(plan))}}
}

// certify scores plans on fresh samples, and proves each against a bound on the optimum that took half
// of Delta. Each attempt takes half of what is left. The holdout goes on, to at most so many samples,
// until the best of the plans has the certificate that aim returns for its value.
func certify(s *core.Search, holdout *Holdout, plans []core.Plan, optimum float64, attempt, most int, aim func(value float64) float64) (choices []core.Choice) {
	risk, best := math.Ldexp(s.Delta, -2-attempt), 0
	for i := range plans {
		if holdout.Sum(i) > holdout.Sum(best) {
			best = i
		}
	}
	for holdout.AtLeast(best, risk) < aim(holdout.Score(best).Value)*optimum && holdout.Count < most && s.Stopped == "" {
		holdout.Extend(min(holdout.Count+holdout.Count/2, most))
	}
	for i, plan := range plans {
		score := holdout.Score(i)
		choices = append(choices, Proven(s, core.Choice{Plan: plan, Score: &score}, holdout.AtLeast(i, risk), optimum))
	}
	return choices
}

// Certified scores and certifies a pick on fresh samples. It is how a paper's algorithm ends when its own
// number of samples proves nothing. The plan may come from anywhere, so long as the Bound holds for the pool.
func Certified(s *core.Search, o Objective, pool *Sampler, pick cover.Pick) core.Choice {
	holdout := NewHoldout(s, o.Measure, "certify 0", pick.Plan).SampleToPrecision(pool.Size())
	optimum := o.Scale * atMost(pick.Bound, pick.Bound, pool.Size(), s.Delta/2)
	choice := certify(s, holdout, []core.Plan{pick.Plan}, optimum, 0, pool.Size(), func(float64) float64 { return o.Ratio - s.EpsilonOr(DefaultEpsilon) })[0]
	choice.Samples = pool.Size()
	return choice
}

// Aim is the certificate that a search tries for: 1 − gap, or else greedy's ratio less ε.
func Aim(s *core.Search, ratio float64) float64 {
	if s.Gap > 0 {
		return 1 - s.Gap
	}
	return ratio - s.EpsilonOr(DefaultEpsilon)
}

// farBelow is the share of an aim that the user did not set, under which a certificate needs explaining.
const farBelow = 0.9

// Explain warns of a certificate that misses a gap, or ends far below the default aim.
func Explain(s *core.Search, ratio, aim float64, cause string) {
	if ratio >= aim || s.Gap == 0 && ratio >= farBelow*aim {
		return
	}
	missed := ""
	if s.Gap > 0 {
		missed = fmt.Sprintf(", short of the gap of %v", s.Gap)
	}
	s.Warn("Only %.1f%% of the optimum is proven%s, because %s.", math.Floor(1000*ratio)/10, missed, Cause(s, cause))
}

// Cause says why a proof falls short, as the end of a sentence: a limit that has stopped the search, or else the cause given.
func Cause(s *core.Search, otherwise string) string {
	switch s.Stopped {
	case core.TimeLimit:
		return "the time limit ended the search. Raise timeLimit"
	case core.MemoryLimit:
		return "no more samples fit in memory. Raise memoryLimit"
	}
	return otherwise
}
