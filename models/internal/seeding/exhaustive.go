package seeding

import (
	"iter"
	"math"
	"slices"

	"crosscurrent/engine/bound"
	"crosscurrent/models/internal/core"
)

// sameValue is how far apart, relatively, rounding may put the values of two equally good plans.
const sameValue = 1e-12

// Exhaustive evaluates every plan that the goal allows exactly. If the model is monotone it
// tries only those that spend all they can, and otherwise takes a smaller one only if it is better.
func Exhaustive(s *core.Search, monotone bool) core.Choice {
	if s.AtLeast > 0 {
		return cheapest(s)
	}
	all, plans := AllPlans(s, monotone)
	e := NewEnumerator(s)
	e.Expect(s.After(Affordable(s, Rankings["degree"])), plans)
	var best core.Plan
	bestValue, tried := 0.0, 0
	for plan := range all {
		if tried > 0 && s.Late() {
			return ExactChoice(e, best, false)
		}
		if value := e.Evaluate(s.After(plan)).Value; tried == 0 || value-bestValue > sameValue*math.Abs(bestValue) {
			best, bestValue = slices.Clone(s.After(plan)), value
		}
		tried++
		s.Report("enumerating", tried, int(plans))
	}
	return ExactChoice(e, best, true)
}

// AllPlans returns the plans that K or the budget allows, and their number.
// Where one more seed never does harm, it may leave out those that could take another.
func AllPlans(s *core.Search, monotone bool) (all iter.Seq[core.Plan], count float64) {
	candidates, fewest := s.CandidateNodes(), s.K
	if s.Costs != nil {
		limits := Limits(s, candidates)
		plans, _ := limits.Count(s.Work, 1, 1<<22)
		return limits.Plans(s.Work, 1), float64(plans)
	} else if !monotone {
		fewest = 0
	}
	for size := fewest; size <= s.K; size++ {
		count += math.Round(math.Exp(bound.LogChoose(len(candidates), size)))
	}
	return func(yield func(core.Plan) bool) {
		for size := s.K; size >= fewest; size-- {
			for plan := range Subsets(candidates, size) {
				if !yield(plan) {
					return
				}
			}
		}
	}, count
}

// cheapest tries ever more seeds, until so many must cost more than the best plan so far.
func cheapest(s *core.Search) core.Choice {
	e, all, required := NewEnumerator(s), s.CandidateNodes(), s.Required()
	e.Expect(s.After(Rankings["degree"](s, 1)), float64(len(all)))
	most := e.Evaluate(s.After(all)).Value
	core.Require(most >= required, "atLeast is %v, but all %d candidates together win at most %.10g. Lower atLeast, or allow more candidates.", s.AtLeast, s.Choices, most)
	best, byPrice, least := all, Highest(s, len(all), func(node uint32) float64 { return -s.CostOf(node) }), 0.0
	for size := 0; size < len(all) && s.Stopped == ""; size++ {
		s.Report("enumerating", size, 0)
		least = s.Spend(byPrice[:size])
		for plan := range Subsets(all, size) {
			if s.Work.Add(size); least >= s.Spend(best)*(1-core.Slip) || size > 0 && s.Late() {
				break
			} else if s.Spend(plan) < s.Spend(best)*(1-core.Slip) && e.Evaluate(s.After(plan)).Value >= required {
				best = slices.Clone(plan)
			}
		}
	}
	choice := ExactChoice(e, s.After(best), false)
	if s.Stopped == "" {
		least = s.Spend(best)
	} else if size := 1 + slices.IndexFunc(choice.Score.Curve, func(value float64) bool { return value >= required }); size > len(s.Keep) {
		choice = ExactChoice(e, choice.Plan[:size], false)
	}
	choice.Details = map[string]any{"costAtLeast": min(least, s.Spend(best)), "addedSeeds": 0, "confidence": 1.0}
	if s.Costs == nil {
		choice.Details["seedsAtLeast"] = int(math.Round(min(least, s.Spend(best)) / s.CostOf(0)))
	}
	return choice
}

// NewEnumerator returns the enumerator of an exhaustive search.
func NewEnumerator(s *core.Search) *core.Enumerator {
	return core.NewEnumerator(s.Job, s.Problem, s.Graph.NodeCount(), `Use the algorithm "auto", a smaller graph or fewer candidates.`)
}

// ExactChoice scores a plan and its prefixes by enumeration. Optimal gives it the guarantee of an optimum.
func ExactChoice(e *core.Enumerator, plan core.Plan, optimal bool) core.Choice {
	whole := e.Evaluate(plan)
	score := core.Score{Value: whole.Value, Interval: whole.Interval, Details: whole.Details}
	for size := 1; size <= len(plan); size++ {
		score.Curve = append(score.Curve, e.Evaluate(plan[:size]).Value)
	}
	if e.HoldsNodes() {
		score.Details["baseline"] = e.Evaluate(nil).Value
	}
	choice := core.Choice{Plan: plan, Score: &score}
	if optimal {
		choice.Ratio, choice.Confidence = 1, 1
	}
	return choice
}

// Subsets yields every subset of a size, in one slice that it reuses.
func Subsets(items []uint32, size int) iter.Seq[[]uint32] {
	return func(yield func([]uint32) bool) {
		var extend func(chosen, rest []uint32) bool
		extend = func(chosen, rest []uint32) bool {
			if len(chosen) == size {
				return yield(chosen)
			}
			for i := 0; i+size-len(chosen) <= len(rest); i++ {
				if !extend(append(chosen, rest[i]), rest[i+1:]) {
					return false
				}
			}
			return true
		}
		extend(make([]uint32, 0, size), items)
	}
}
