package competitive_test

import (
	"math/rand/v2"
	"testing"

	"crosscurrent/models"
	"crosscurrent/models/competitive"
	"crosscurrent/models/internal/conformance"
)

func TestUnderWayAndBalanced(t *testing.T) {
	draw := func(r *rand.Rand) conformance.Instance {
		g := conformance.RandomGraph(r, 10, 14+r.IntN(6), false)
		seeds := conformance.RandomNodes(r, g, 1+r.IntN(2), 1, 1)
		m := competitive.Model{Rival: seeds[0], Rule: rules[r.IntN(3)], Objective: []competitive.Objective{competitive.Win, competitive.Block}[r.IntN(2)]}
		if r.IntN(4) == 0 {
			m.Rival, m.Scenarios = nil, []competitive.Scenario{{Seeds: seeds[0], Probability: new(0.6)}, {Seeds: seeds[2], Probability: new(0.4)}}
		}
		return conformance.Instance{Graph: g, Model: m, Given: models.Given{Seeds: seeds[1]}, Goal: models.Goal{K: new(1 + r.IntN(2))}}
	}
	subject := conformance.Subject{Draw: draw, Algorithms: []string{"auto", "single-discount", "celf"}, Certified: []string{"auto"}}
	conformance.RunUnderWay(t, subject, 60)
	conformance.RunBalanced(t, subject, 16)
}
