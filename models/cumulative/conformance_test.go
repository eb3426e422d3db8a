package cumulative_test

import (
	"math"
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

// nearThresholds is the worth of the nodes whose chance is so near their threshold that a pool may count them either way.
func nearThresholds(in conformance.Instance, exact *models.Evaluation) (worth float64) {
	q := in.Model.(models.Question)
	thresholds, _ := q.Model.(cumulative.Model).Threshold.Values(in.Graph, "threshold", 0)
	worths, _ := q.Worth.Values(in.Graph, "worth", 1)
	for node, chance := range exact.Chances[0] {
		if chance < 1 && math.Abs(chance-thresholds[node]) < 0.1 {
			worth += worths[node]
		}
	}
	return worth + 1e-9
}

func TestConformance(t *testing.T) {
	conformance.Run(t, conformance.Subject{
		Blank:      func() models.Model { return new(cumulative.Model) },
		Draw:       instance,
		Instances:  12,
		Algorithms: algorithms,
		Certified:  []string{"auto", "exhaustive"},
		PoolSlack:  nearThresholds,
		Near: func(_ conformance.Instance, estimate models.Estimate, exact *models.Evaluation) bool {
			return estimate.Interval[0] <= exact.Value && exact.Value <= estimate.Interval[1]
		},
	})
}
