package benefit_test

import (
	"math/rand/v2"
	"testing"

	"crosscurrent/engine/graph"
	"crosscurrent/models"
	"crosscurrent/models/benefit"
	"crosscurrent/models/internal/conformance"
)

// market draws a model with benefits in quarters, a few of them negative.
func market(r *rand.Rand, g *graph.Graph) benefit.Model {
	p, q := map[string]float64{}, map[string]float64{}
	harm := 1 + r.IntN(24)
	for _, id := range g.IDs {
		p[id] = float64(r.IntN(10)-1) / 4
		q[id] = p[id] - float64(r.IntN(harm))/4
	}
	return benefit.Model{
		Rival:   conformance.RandomNodes(r, g, 1+r.IntN(2))[0],
		Benefit: models.PerNode{ByNode: p}, DisturbedBenefit: models.PerNode{ByNode: q},
		RivalProbability: []graph.Scheme{{}, {Kind: graph.Constant, Value: 0.75}, {Kind: graph.WeightedCascade}}[r.IntN(3)],
	}
}

func TestConformance(t *testing.T) {
	conformance.Run(t, conformance.Subject{
		Blank: func() models.Model { return new(benefit.Model) },
		Draw: func(r *rand.Rand) conformance.Instance {
			g := conformance.RandomGraph(r, 7, 6+r.IntN(6), false)
			return conformance.Instance{
				Graph: g, Model: market(r, g), Goal: models.Goal{K: new(1 + r.IntN(4))},
				Given: models.Given{Seeds: conformance.RandomNodes(r, g, 1+r.IntN(2))[0]},
			}
		},
		Instances:  12,
		Algorithms: []string{"auto", "modular-modular", "greedy", "inf-max", "degree", "pagerank", "random", "exhaustive"},
		Certified:  []string{"auto", "exhaustive"},
		Shared:     true,
		Refuses:    []string{"worth", "atLeast"},
	})
}
