package search

import (
	"math"

	"crosscurrent/engine/cover"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
)

// slackTries is how many values of λ Slack shares its risk among.
const slackTries = 16

const steadyLambda = 0.95

// Slack bounds how far a sum of independent scores of at least −1 lies above its
// mean, given the sum of their squares, at every count at once.
//
// For x ≥ −1 and ψ = −ln(1 − λ) − λ, exp(λx − ψx²) ≤ 1 + λx (Fan, Grama and Liu,
// 2015). So exp(λ(sum − mean) − ψ·squares) is a supermartingale, and Ville's
// inequality bounds it.
func Slack(squares, risk float64) float64 {
	least := math.Inf(1)
	for halvings := 1; halvings <= slackTries; halvings++ {
		least = min(least, slackAt(math.Ldexp(1, -halvings), squares, risk/slackTries))
	}
	return least
}

// slackAt is Slack for one λ, which is below 1.
func slackAt(lambda, squares, risk float64) float64 {
	psi := -math.Log1p(-lambda) - lambda
	return (float64(psi*squares) - math.Log(risk)) / lambda
}

// steadySlack is Slack for scores that may hardly vary. Half of the risk goes to a λ near 1, which suits those best.
func steadySlack(squares, risk float64) float64 {
	return min(slackAt(steadyLambda, squares, risk/2), Slack(squares, risk/2))
}

// atMost bounds the mean score of the best plan, given bounds on every plan's sum over a
// pool: net, and gross for its positive scores alone.
//
// The best plan was fixed before the pool. Its scores lie within ±1, so their squares add
// up to at most 2·gross − sum. With that for the squares, sum + slack rises with the sum.
func atMost(net, gross float64, size int, risk float64) float64 {
	if net >= float64(size) {
		return 1
	}
	return min(1, (net+Slack(2*gross-net, risk))/float64(size))
}

// MeanAtMost bounds the mean score of a plan that was fixed before some samples, given that its scores there sum to no more than sum.
func MeanAtMost(sum float64, samples int, risk float64) float64 {
	return atMost(sum, sum, samples, risk)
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

// Certified scores and certifies a pick on fresh samples. It is how a paper's algorithm ends when its own
// number of samples proves nothing. The plan may come from anywhere, so long as the Bound holds for the pool.
// The holdout goes on, to the size of the pool, until it proves the algorithm's own ratio.
func Certified(s *core.Search, o Objective, pool *Sampler, pick cover.Pick) core.Choice {
	risk, size := s.Delta/2, pool.Size()
	optimum := o.Scale * atMost(pick.Bound, pick.Bound, size, risk)
	wanted := (o.Ratio - s.EpsilonOr(policy.DefaultEpsilon)) * optimum
	holdout := NewHoldout(s, o.Measure, "certify 0", pick.Plan).SampleToPrecision(size)
	for holdout.AtLeast(0, risk) < wanted && holdout.Count < size && s.Stopped == "" {
		holdout.Extend(min(holdout.Count+holdout.Count/2, size))
	}
	choice := core.Choice{Plan: pick.Plan, Score: new(holdout.Score(0)), Samples: size}
	return Proven(s, choice, holdout.AtLeast(0, risk), optimum)
}
