package cumulative_test

import (
	"context"
	"fmt"
	"log"

	"crosscurrent/engine/read"
	"crosscurrent/models"
	"crosscurrent/models/cumulative"
)

// A loud voice reaches more people on average, but only a close friend reaches them often enough.
func Example() {
	ctx := context.Background()
	g, err := read.Graph(ctx, []byte(`source,target,probability
loud,a,0.4
loud,b,0.4
loud,c,0.4
close,d,0.9`), read.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, threshold := range []float64{0.3, 0.6} {
		model := cumulative.Model{Threshold: models.PerNode{All: &threshold}}
		plan, err := models.Solve(ctx, g, model, models.SolveOptions{Goal: models.Goal{K: new(1)}})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(threshold, plan.Seeds, plan.Value)
	}
	// Output:
	// 0.3 [loud] 4
	// 0.6 [close] 2
}
