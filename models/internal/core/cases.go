package core

import (
	"fmt"
	"math"
)

// ScenarioProbabilities checks those of the scenarios at a path, and scales them to sum to 1. They may have been rounded to six decimals.
func ScenarioProbabilities(path string, given []*float64) (probabilities []float64) {
	sum := 0.0
	for i, probability := range given {
		Require(probability != nil, "%s[%d].probability is missing. Give every scenario one, so that they sum to 1.", path, i)
		Require(*probability >= 0 && *probability <= 1+Slip, "%s[%d].probability must be from 0 to 1, not %v.", path, i, *probability)
		probabilities = append(probabilities, *probability)
		sum += *probability
	}
	if last := len(given) - 1; math.Abs(sum-1) > 1e-6*float64(len(given)) {
		remedy := "Scale them all"
		if rest := 1 - sum + probabilities[last]; rest >= 0 {
			remedy += fmt.Sprintf(", or make %s[%d].probability %.6g", path, last, rest)
		}
		Require(false, "the probabilities of %s sum to %.6g, but must sum to 1. %s.", path, sum, remedy)
	}
	for i := range probabilities {
		probabilities[i] /= sum
	}
	return probabilities
}

// DrawScenario draws one of some scenarios by their chances, with one coin for each.
func DrawScenario(chances []float64, flip func(float64) bool) int {
	left := 1.0
	last := len(chances) - 1
	for chances[last] == 0 {
		last--
	}
	for i, chance := range chances[:last] {
		if flip(chance / max(chance, left, math.SmallestNonzeroFloat64)) {
			return i
		}
		left -= chance
	}
	return last
}

// Case is one of the rivals that a plan may meet.
type Case struct {
	// Plan is one that the Player and the Runner play against this rival alone.
	Plan        Plan
	Seeds       []string
	Probability float64
}

// Uncertain is a Problem whose rival may be one of several.
type Uncertain interface {
	// Cases returns nil if the rival is known.
	Cases(Plan) []Case
}

// Expect returns a plan's summary by some measure, which is told how many cases there are. Where the rival is
// uncertain, that is the mean of the cases' summaries. Its interval holds however their errors go together.
func Expect(p Problem, plan Plan, measure func(plan Plan, cases int) *Summary) *Summary {
	var cases []Case
	if uncertain, ok := p.(Uncertain); ok {
		cases = uncertain.Cases(plan)
	}
	if cases == nil {
		return measure(plan, 1)
	}
	mean, rows := &Summary{Plan: plan, Distribution: map[float64]float64{}}, []map[string]any{}
	for _, c := range cases {
		s := measure(c.Plan, len(cases))
		mean.Value, mean.Runs = mean.Value+float64(c.Probability*s.Value), max(mean.Runs, s.Runs)
		for end, value := range s.Interval {
			mean.Interval[end] += float64(c.Probability * value)
		}
		for campaign, chances := range s.Chances {
			if campaign == len(mean.Chances) {
				mean.Chances = append(mean.Chances, make([]float64, len(chances)))
			}
			for node, chance := range chances {
				mean.Chances[campaign][node] = min(1, mean.Chances[campaign][node]+float64(c.Probability*chance))
			}
		}
		for value, chance := range s.Distribution {
			if c.Probability > 0 {
				mean.Distribution[value] += float64(c.Probability * chance)
			}
		}
		rows = append(rows, map[string]any{"seeds": c.Seeds, "probability": c.Probability, "value": s.Value, "interval": s.Interval})
	}
	mean.Details = map[string]any{"byScenario": rows}
	return mean
}
