package containment_test

import (
	"context"
	"fmt"

	"crosscurrent/engine/read"
	"crosscurrent/models"
	"crosscurrent/models/containment"
)

// Either bridge alone saves only itself, and both save the town behind them.
func Example() {
	ctx := context.Background()
	const arcs = "source target p\nrumour north 1\nrumour south 1\nnorth inn 1\nsouth mill 1\ninn mill 1\nmill inn 1\n"
	g, _ := read.Graph(ctx, []byte(arcs), read.Options{})
	outbreak := containment.Model{Rival: []string{"rumour"}}
	plan, _ := models.Solve(ctx, g, outbreak, models.SolveOptions{Goal: models.Goal{K: new(2)}})
	fmt.Println(plan.Removed.Nodes, plan.Value)
	// Output: [north south] 4
}
