package multicascade_test

import (
	"math/rand/v2"
	"testing"

	"crosscurrent/models"
	"crosscurrent/models/internal/conformance"
	"crosscurrent/models/multicascade"
)

func TestConformance(t *testing.T) {
	for _, name := range multicascade.Activations {
		t.Run(name, func(t *testing.T) {
			conformance.Run(t, conformance.Subject{
				Blank: func() models.Model { return new(multicascade.Model) },
				Draw: func(r *rand.Rand) conformance.Instance {
					g := conformance.RandomGraph(r, 8, 13+r.IntN(5), false)
					return conformance.Instance{
						Graph: g, Model: multicascade.RandomModel(r, g, name, 2),
						Given: models.Given{Seeds: conformance.RandomNodes(r, g, 1+r.IntN(3))[0]}, Goal: models.Goal{K: new(1 + r.IntN(2))},
					}
				},
				Instances:  4,
				Algorithms: []string{"auto", "max-inf", "reverse-sandwich", "nr-greedy", "degree"},
				Certified:  []string{"auto", "reverse-sandwich"},
			})
		})
	}
}
