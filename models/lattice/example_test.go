package lattice_test

import (
	"context"
	"fmt"

	"crosscurrent/engine/graph"
	"crosscurrent/models"
	"crosscurrent/models/lattice"
)

func Example() {
	g, err := graph.FromEdges([]graph.Edge{
		{Source: "Ada", Target: "Ben", Probability: 1},
		{Source: "Ada", Target: "Cy", Probability: 1},
		{Source: "Dee", Target: "Eve", Probability: 0.5},
	}, graph.Options{})
	if err != nil {
		panic(err)
	}
	mix := lattice.Model{Strategies: lattice.Strategies{List: []lattice.Strategy{
		{Name: "radio", Reach: map[string]float64{"Ada": 0.4}},
		{Name: "fair", Reach: map[string]float64{"Dee": 0.4}},
	}}}
	plan, err := models.Solve(context.Background(), g, mix, models.SolveOptions{Goal: models.Goal{Budget: &models.Budget{Total: 3}}})
	if err != nil {
		panic(err)
	}
	fmt.Println(plan.Allocation, plan.Guarantee.Ratio > 0.53)
	// Output: map[fair:1 radio:2] true
}
