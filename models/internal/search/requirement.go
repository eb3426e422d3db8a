package search

import (
	"fmt"
	"math"
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/policy"
)

// Requirement finds a plan of seeds that is worth at least the search's AtLeast, with half of Delta for the risk.
type Requirement struct {
	Search  *core.Search
	Measure Measure
	// Seeded says that every seed wins itself.
	Seeded bool

	exact    *core.Enumerator
	attempts int
	// baseline is nil where doing nothing wins nothing.
	baseline *baseline
}

// check scores a plan, and returns a value that it surely reaches.
func (r *Requirement) check(plan core.Plan) (score core.Score, atLeast float64) {
	s := r.Search
	holdout := NewWholeValues(s, r.Measure, fmt.Sprint("requirement ", r.attempts), plan)
	holdout.SampleToPrecision(policy.MostScoringSamples / 4)
	if r.attempts++; r.exact.Quick(plan) {
		value := r.exact.Evaluate(plan).Value
		score = holdout.Score(0)
		for i := range score.Curve { // the samples give the curve its shape
			score.Curve[i] *= value / max(score.Value, math.SmallestNonzeroFloat64)
		}
		score.Value, score.Interval = value, [2]float64{value, value}
		return score, value
	}
	risk := math.Ldexp(s.Delta, -1-r.attempts)
	sure := func() float64 { return max(holdout.AtLeast(0, risk), r.own(plan)) }
	isOpen := func() bool { return sure() < s.AtLeast && holdout.Score(0).Interval[1] > s.AtLeast }
	for isOpen() && holdout.Sum(0) < policy.CheckEvidence && holdout.Count < policy.CheckSamples {
		if !holdout.Extend(2 * holdout.Count) {
			break
		}
	}
	return holdout.Score(0), sure()
}

// own returns what a plan is worth even if no seed convinces anybody.
func (r *Requirement) own(plan core.Plan) float64 {
	if r.Seeded {
		return r.Search.Value(r.Search.Held) + r.Search.Value(plan)
	}
	return 0
}

func (r *Requirement) meets(value float64) bool { return value >= r.Search.Required() }

// sufficient returns a plan that meets the requirement however dearly, and ends the job if there is none.
func (r *Requirement) sufficient() core.Plan {
	s := r.Search
	all := pick.Top(s.Work, s.CandidateNodes(), s.Choices, func(node uint32) float64 { return s.WorthOf(node) / s.CostOf(node) })
	for size, own := 0, r.own(s.Keep); r.Seeded && size < len(all); {
		if own, size = own+s.WorthOf(all[size]), size+1; r.meets(own) {
			return s.After(all[:size])
		}
	}
	limit := s.Limit
	s.Limit = 0
	score, atLeast := r.check(s.After(all))
	s.Limit = limit
	vague := 2*(score.Interval[1]-score.Value) > score.Value // as an estimate from a few wins is
	core.Require(vague || r.meets(score.Interval[1]), "atLeast is %v, which no plan reaches: all %d candidates together are worth only about %.4g. Lower atLeast, or allow more candidates.", s.AtLeast, s.Choices, score.Value)
	core.Require(r.meets(atLeast), "atLeast is %v, but all %d candidates together are worth about %.4g, and can be shown to reach only %.4g. Lower atLeast, or allow more candidates.", s.AtLeast, s.Choices, score.Value, atLeast)
	return s.After(all)
}

// Meet asks for ever better plans until one is shown to be enough. Propose returns
// further seeds that should be worth a value, or the most that it can, and what it takes them to be worth.
func (r *Requirement) Meet(propose func(value float64) (core.Plan, float64)) core.Choice {
	s := r.Search
	r.exact = core.NewEnumerator(s.Job, s.Problem, s.Graph.NodeCount(), "Give k or budget instead.")
	r.baseline = newBaseline(s, r.Measure, 0, policy.MostScoringSamples/4, core.MaxSamples)
	propose = r.besideBaseline(propose)
	fallback, spare := r.sufficient(), policy.SpareShare
	further, believed := propose(s.AtLeast * (1 + spare))
	if r.exact.Quick(s.After(further)) {
		spare = 0
		further, believed = propose(s.AtLeast * (1 - policy.SpareShare))
	}
	for {
		plan, last := s.After(further), r.attempts >= policy.MostAttempts
		if last = last || s.Spend(further) >= s.Spend(s.Further(fallback)); last {
			plan = fallback
		}
		score, atLeast := r.check(plan)
		if r.meets(atLeast) || last {
			details := map[string]any{"confidence": 1 - s.Delta, "valueAtLeast": max(atLeast, s.AtLeast)}
			return core.Choice{Plan: plan, Score: &score, Details: details}
		}
		if r.attempts > 2 && spare > 0 || s.Stopped != "" {
			spare = 2 * max(spare, policy.SpareShare)
		}
		wanted := max(believed*(1+1e-6), s.AtLeast*(1+spare))
		if spare > 0 && score.Value > 0 {
			wanted = max(wanted, min(2*believed, believed*s.AtLeast*(1+0.75*spare)/score.Value))
		} else if spare == 0 && r.attempts < policy.MostAttempts/2 {
			wanted = believed * (1 + 1e-6)
		}
		before := further
		if further, believed = propose(wanted); slices.Equal(before, further) {
			r.attempts = max(r.attempts, policy.MostAttempts)
		}
	}
}

// besideBaseline turns a function that proposes plans for a gain into one that does so for a whole value.
func (r *Requirement) besideBaseline(propose func(gain float64) (core.Plan, float64)) func(value float64) (core.Plan, float64) {
	if r.baseline == nil {
		return propose
	}
	return func(value float64) (core.Plan, float64) {
		if value <= r.baseline.Value {
			return nil, r.baseline.Value
		}
		plan, gain := propose(value - r.baseline.Value)
		return plan, r.baseline.Value + gain
	}
}

// InOrder meets the requirement with the first of some candidates.
func (r *Requirement) InOrder(order core.Plan) core.Choice {
	s := r.Search
	var curve []float64
	return r.Meet(func(value float64) (core.Plan, float64) {
		if curve == nil {
			holdout := NewHoldout(s, r.Measure, "order", s.After(order))
			enough := min(policy.MostScoringSamples, policy.OrderEvidence*holdout.Scale/value)
			for holdout.Extend(max(policy.FewestScoringSamples, 2*holdout.Count)) {
				if float64(holdout.Count) >= enough {
					break
				}
			}
			curve = append([]float64{0}, holdout.Score(0).Curve...)[len(s.Keep):]
		}
		size, _ := slices.BinarySearch(curve, value)
		size = min(size, len(order))
		return order[:size], curve[size]
	})
}
