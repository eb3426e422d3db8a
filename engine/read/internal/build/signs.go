package build

import (
	"math"
	"strings"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/gap"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/settings"
	"crosscurrent/engine/read/internal/wording"
)

// signOf reads a value of a field of signs as a number. A missing one is NaN.
func signOf(text string) (sign float64, ok bool) {
	word := strings.ToLower(strings.TrimSpace(text))
	switch {
	case wording.IsOneOf(word, "- − neg negative"):
		return -1, true
	case wording.IsOneOf(word, "+ pos positive"):
		return 1, true
	case word == "neutral" || gap.InValue(word):
		return math.NaN(), true
	}
	return cell.Alone(word)
}

// settleNegativeTies drops the edges that have a negative weight or sign, or else says that they spread.
// They stay by default: signed data is often studied without its signs, and a negative number may be a logarithm or a coordinate.
func (b *Builder) settleNegativeTies() {
	isNegative := func(edge int) bool { return isNegativeIn(b.Weight, edge) || isNegativeIn(b.signs, edge) }
	var negatives Tally
	for from, to := range pace.Steps(b.Job, max(len(b.Weight.Values), len(b.signs.Values))) {
		for edge := from; edge < to; edge++ {
			if isNegative(edge) {
				negatives.Add(edge)
			}
		}
	}
	if negatives.Count == 0 || b.Options.NegativeTies == settings.Keep {
		return
	}
	column, asWeights := b.signs.Name, ""
	if isNegativeIn(b.Weight, negatives.First) {
		column = b.Weight.Name
		if b.Options.Probability.Kind == "" && b.Probability.Values == nil {
			asWeights = ` To use the other values as weights, load with probability: "proportional" and negativeTies: "drop".`
		}
	}
	edges, first := wording.Plural(negatives.Count, "edge"), b.PlaceOf(negatives.First)
	if b.Options.NegativeTies == settings.Drop {
		b.removeEdges(isNegative)
		b.Warn("Dropped %s with a negative value in %s (first: %s). The nodes stay.", edges, column, first)
		return
	}
	b.Warn(`Kept %s with a negative value in %s (first: %s). Such ties spread like any other. `+
		`If they stand for distrust or dislike, load with negativeTies: "drop". To keep them, load with negativeTies: "keep".%s`,
		edges, column, first, asWeights)
}

func isNegativeIn(c graph.Column, edge int) bool { return c.Values != nil && c.Values[edge] < 0 }
