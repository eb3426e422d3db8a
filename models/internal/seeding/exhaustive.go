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

// Exhaustive evaluates every set of K candidates exactly. Unless the model is
// monotone it tries the smaller sets too, and takes one only if it is better.
func Exhaustive(s *core.Search, monotone bool) core.Choice {
	candidates, fewest, plans := s.CandidateNodes(), s.K, 0.0
	if !monotone {
		fewest = 0
	}
	for size := fewest; size <= s.K; size++ {
		plans += math.Round(math.Exp(bound.LogChoose(len(candidates), size)))
	}
	e := NewEnumerator(s)
	e.Expect(Rankings["degree"](s, s.K), plans)
	var best core.Plan
	bestValue, tried := 0.0, 0
	for size := s.K; size >= fewest; size-- {
		for plan := range Subsets(candidates, size) {
			if tried > 0 && s.Late() {
				return ExactChoice(e, best, false)
			}
			if value := e.Evaluate(plan).Value; tried == 0 || value-bestValue > sameValue*math.Abs(bestValue) {
				best, bestValue = slices.Clone(plan), value
			}
			tried++
			s.Report("enumerating", tried, int(plans))
		}
	}
	return ExactChoice(e, best, true)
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
