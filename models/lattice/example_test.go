package lattice_test

import (
	"context"
	"fmt"

	"crosscurrent/models"
	"crosscurrent/models/internal/conformance"
	"crosscurrent/models/lattice"
)

func Example() {
	// Node 0 convinces 1 and 2 for sure. Node 3 convinces 4 half the time.
	g := conformance.Graph(5, [3]float64{0, 1, 1}, [3]float64{0, 2, 1}, [3]float64{3, 4, 0.5})
	mix := lattice.Model{Strategies: lattice.Strategies{List: []lattice.Strategy{
		{Name: "radio", Reach: map[string]float64{"0": 0.4}},
		{Name: "fair", Reach: map[string]float64{"3": 0.4}},
	}}}
	plan, err := models.Solve(context.Background(), g, mix, models.SolveOptions{Goal: models.Goal{Budget: &models.Budget{Total: 3}}})
	if err != nil {
		panic(err)
	}
	fmt.Printf("%v reaches %.1f nodes\n", plan.Allocation, plan.Value)
	// Output: map[fair:1 radio:2] reaches 2.5 nodes
}
