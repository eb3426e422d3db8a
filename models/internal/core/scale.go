package core

import (
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

// Scaled returns a graph whose probabilities are multiplied by a scale, up to 1. Under linear
// threshold, the weights into a node rise only until they sum to 1. Its memory counts until the job ends.
func Scaled(j *job.Job, g *graph.Graph, scale float64) *graph.Graph {
	if scale == 1 {
		return g
	}
	j.Reserve(g.Bytes()+16*int64(g.ArcCount()), "the scaled probabilities")
	g = g.Filled(j)
	times := func(values []float64, factor func(arc int) float64) []float64 {
		if values == nil {
			return nil
		}
		products := make([]float64, len(values))
		for from, to := range pace.Steps(j, len(values)) {
			for arc := from; arc < to; arc++ {
				products[arc] = min(1, values[arc]*factor(arc))
			}
		}
		return products
	}
	evenly := func(int) float64 { return scale }
	scaled := g.WithArcs(g.Start, g.Target, times(g.Probability, evenly))
	scaled.RivalProbability, scaled.ThresholdWeight = times(g.RivalProbability, evenly), times(g.ThresholdWeight, evenly)
	if scale > 1 {
		weights, sums := g.ForThreshold().Probability, make([]float64, g.NodeCount())
		for from, to := range pace.Steps(j, len(weights)) {
			for arc := from; arc < to; arc++ {
				sums[g.Target[arc]] += weights[arc]
			}
		}
		scaled.ThresholdWeight = times(weights, func(arc int) float64 { return min(scale, max(1, 1/sums[g.Target[arc]])) })
	}
	return scaled
}
