package multicascade_test

import (
	"context"
	"fmt"
	"log"

	"crosscurrent/engine/graph"
	"crosscurrent/models"
	"crosscurrent/models/multicascade"
)

// Two rivals and a free node all speak to a hub, which three more nodes follow.
// The hub itself is not for hire, and it goes with the majority.
func Example() {
	draft := graph.Draft{
		IDs:  []string{"red", "green", "free", "hub", "a", "b", "c"},
		From: []uint32{0, 1, 2, 3, 3, 3},
		To:   []uint32{3, 3, 3, 4, 5, 6},
	}
	draft.Probability.Values = []float64{1, 1, 1, 1, 1, 1}
	g, err := draft.Build(nil, graph.Options{})
	if err != nil {
		log.Fatal(err)
	}
	market := multicascade.Model{
		Rivals:     [][]string{{"red"}, {"green"}},
		Activation: multicascade.Activation{Rule: multicascade.Majority},
	}
	plan, err := models.Solve(context.Background(), g, market, models.SolveOptions{
		Goal:   models.Goal{K: new(1)},
		Effort: models.Effort{Candidates: []string{"red", "free", "a"}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v wins about %.0f nodes\n", plan.Seeds, plan.Value)
	// Output: [free] wins about 2 nodes
}
