package classic_test

import (
	"math/rand/v2"
	"testing"

	"crosscurrent/models"
	"crosscurrent/models/classic"
	"crosscurrent/models/internal/conformance"
)

func TestConformance(t *testing.T) {
	for _, m := range []models.Model{new(classic.IndependentCascade), new(classic.LinearThreshold)} {
		t.Run(m.Name(), func(t *testing.T) {
			subject := conformance.Subject{
				Blank: func() models.Model { return m },
				Draw: func(r *rand.Rand) conformance.Instance {
					g := conformance.RandomGraph(r, 8, 8+r.IntN(8), m.Name() == "linear-threshold")
					return conformance.Instance{
						Graph: g, Model: m, Goal: models.Goal{K: new(1 + r.IntN(3))},
						Given: models.Given{Seeds: conformance.RandomNodes(r, g, 1+r.IntN(2))[0]},
					}
				},
				Instances:  12,
				Refuses:    []string{"diffusion"},
				Algorithms: []string{"auto", "degree", "opim-c", "imm", "celf", "pagerank", "random", "exhaustive"},
				Certified:  []string{"auto", "opim-c", "imm", "exhaustive"},
			}
			conformance.Run(t, subject)
			conformance.RunUnderWay(t, subject, 10)
			conformance.RunBalanced(t, subject, 6)
		})
	}
}
