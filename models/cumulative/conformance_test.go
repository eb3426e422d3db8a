package cumulative_test

import (
	"math/rand/v2"
	"testing"

	"crosscurrent/models"
	"crosscurrent/models/cumulative"
	"crosscurrent/models/internal/conformance"
)

var algorithms = []string{
	"auto", "degree", "activation-dominance", "balanced-truncation", "surrogate-greedy", "max-inf", "pagerank", "random", "exhaustive",
}

// instance draws thresholds in eighths, like the probabilities, so that ties are common.
func instance(r *rand.Rand) conformance.Instance {
	g := conformance.RandomGraph(r, 8, 8+r.IntN(8), false)
	m := cumulative.Model{Threshold: models.PerNode{All: new(float64(1+r.IntN(8)) / 8), ByNode: map[string]float64{}}}
	for _, id := range conformance.RandomNodes(r, g, r.IntN(6))[0] {
		m.Threshold.ByNode[id] = float64(1+r.IntN(8)) / 8
	}
	if r.IntN(2) == 0 {
		m.Targets = conformance.RandomNodes(r, g, 1+r.IntN(7))[0]
	}
	return conformance.Instance{
		Graph: g, Model: m, Goal: models.Goal{K: new(1 + r.IntN(3))},
		Given: models.Given{Seeds: conformance.RandomNodes(r, g, 1+r.IntN(2))[0]},
	}
}

func TestConformance(t *testing.T) {
	conformance.Run(t, conformance.Subject{
		Blank:      func() models.Model { return new(cumulative.Model) },
		Draw:       instance,
		Instances:  12,
		Algorithms: algorithms,
		Certified:  []string{"auto", "exhaustive"},
		Near: func(_ conformance.Instance, estimate models.Estimate, exact *models.Evaluation) bool {
			return estimate.Interval[0] <= exact.Value && exact.Value <= estimate.Interval[1]
		},
	})
}
