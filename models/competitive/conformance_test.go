package competitive_test

import (
	"math/rand/v2"
	"testing"

	"crosscurrent/models"
	"crosscurrent/models/competitive"
	"crosscurrent/models/internal/conformance"
)

var rules = []competitive.Rule{competitive.Wave, competitive.Distance, competitive.CampaignOblivious}

func TestConformance(t *testing.T) {
	for _, rule := range rules {
		for _, objective := range []competitive.Objective{competitive.Win, competitive.Block} {
			t.Run(string(rule)+" "+string(objective), func(t *testing.T) {
				conformance.Run(t, conformance.Subject{
					Blank: func() models.Model { return new(competitive.Model) },
					Draw: func(r *rand.Rand) conformance.Instance {
						g := conformance.RandomGraph(r, 9, 14+r.IntN(6), false)
						seeds := conformance.RandomNodes(r, g, 1+r.IntN(2), 1+r.IntN(2))
						return conformance.Instance{
							Graph: g, Model: competitive.Model{Rival: seeds[0], Rule: rule, Objective: objective},
							Given: models.Given{Seeds: seeds[1]}, Goal: models.Goal{K: new(1 + r.IntN(2))},
						}
					},
					Instances:  8,
					Algorithms: []string{"auto", "single-discount", "tcim", "opim-c", "imm", "celf++", "random"},
					Certified:  []string{"auto", "tcim", "opim-c", "imm"},
				})
			})
		}
	}
}

func TestConformanceWithScenarios(t *testing.T) {
	for _, objective := range []competitive.Objective{competitive.Win, competitive.Block} {
		t.Run(string(objective), func(t *testing.T) {
			conformance.Run(t, conformance.Subject{
				Blank: func() models.Model { return new(competitive.Model) },
				Draw: func(r *rand.Rand) conformance.Instance {
					g, m := conformance.RandomGraph(r, 8, 12+r.IntN(5), false), competitive.Model{Rule: rules[r.IntN(3)], Objective: objective}
					for _, probability := range []float64{0.75, 0.25} {
						m.Scenarios = append(m.Scenarios, competitive.Scenario{Seeds: conformance.RandomNodes(r, g, 1+r.IntN(2))[0], Probability: &probability})
					}
					return conformance.Instance{Graph: g, Model: m, Given: models.Given{Seeds: conformance.RandomNodes(r, g, 2)[0]}, Goal: models.Goal{K: new(1 + r.IntN(2))}}
				},
				Instances:  6,
				Algorithms: []string{"auto", "single-discount"},
				Certified:  []string{"auto"},
			})
		})
	}
}
