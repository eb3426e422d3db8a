package multicascade_test

import (
	"math/rand/v2"
	"testing"

	"crosscurrent/models"
	"crosscurrent/models/internal/conformance"
	"crosscurrent/models/multicascade"
)

func subject(instances int, activation func(*rand.Rand) string) conformance.Subject {
	return conformance.Subject{
		Blank: func() models.Model { return new(multicascade.Model) },
		Draw: func(r *rand.Rand) conformance.Instance {
			g := conformance.RandomGraph(r, 8, 13+r.IntN(5), false)
			return conformance.Instance{
				Graph: g, Model: multicascade.RandomModel(r, g, activation(r), 2),
				Given: models.Given{Seeds: conformance.RandomNodes(r, g, 1+r.IntN(3))[0]}, Goal: models.Goal{K: new(1 + r.IntN(2))},
			}
		},
		Instances:  instances,
		Refuses:    []string{"diffusion", "atLeast"},
		Algorithms: []string{"auto", "max-inf", "reverse-sandwich", "nr-greedy", "degree"},
		Certified:  []string{"auto", "reverse-sandwich"},
	}
}

func anyActivation(r *rand.Rand) string {
	return multicascade.Activations[r.IntN(len(multicascade.Activations))]
}

func TestConformance(t *testing.T) {
	for _, name := range multicascade.Activations {
		t.Run(name, func(t *testing.T) { conformance.Run(t, subject(1, func(*rand.Rand) string { return name })) })
	}
	t.Run("any", func(t *testing.T) { conformance.Run(t, subject(24, anyActivation)) })
}

func TestUnderWayAndBalanced(t *testing.T) {
	conformance.RunUnderWay(t, subject(24, anyActivation), 60)
	conformance.RunBalanced(t, subject(24, anyActivation), 16)
}
