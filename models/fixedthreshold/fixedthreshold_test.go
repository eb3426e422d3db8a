package fixedthreshold_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"strings"
	"testing"

	"crosscurrent/engine/graph"
	"crosscurrent/models"
	"crosscurrent/models/fixedthreshold"
	"crosscurrent/models/internal/conformance"
)

func all(value float64) models.PerNode { return models.PerNode{All: &value} }

// Two triangles share one tie. The better product takes the first, and stops at the second.
func Example() {
	draft := graph.Draft{
		IDs:  []string{"a", "b", "c", "x", "y", "z"},
		From: []uint32{0, 0, 1, 2, 3, 3, 4},
		To:   []uint32{1, 2, 2, 3, 4, 5, 5},
	}
	g, err := draft.Build(nil, graph.Options{Directed: new(false)})
	if err != nil {
		log.Fatal(err)
	}
	game := fixedthreshold.Model{Payoffs: &fixedthreshold.Payoffs{Ours: all(3), Theirs: all(2)}}
	result, err := models.Evaluate(context.Background(), g, game, models.EvaluateOptions{Given: models.Given{Seeds: []string{"a"}}})
	if err != nil {
		log.Fatal(err)
	}
	holdout := result.Details["holdouts"].([]fixedthreshold.Holdout)[0]
	fmt.Printf("%v join, and %v hold out with a density of %.2f\n", result.Value, holdout.Nodes, holdout.Density)
	// Output: 3 join, and [x y z] hold out with a density of 0.67
}

// Morris's theorem: a cascade at the threshold q stops just where the rest is denser than 1 − q.
func TestHoldoutsAreDenserThanTheThresholdAllows(t *testing.T) {
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 2))
		g, threshold := conformance.RandomGraph(r, 30, 30+r.IntN(90), false), float64(1+r.IntN(8))/8
		given := models.Given{Seeds: conformance.RandomNodes(r, g, r.IntN(12))[0]}
		result := conformance.Exact(t, g, fixedthreshold.Model{Threshold: all(threshold)}, given)
		out := 0
		for _, holdout := range result.Details["holdouts"].([]fixedthreshold.Holdout) {
			out += len(holdout.Nodes)
			if holdout.Density <= 1-threshold {
				t.Errorf("seed %d: %+v cannot hold out at the threshold %v", seed, holdout, threshold)
			}
		}
		if float64(out)+result.Value != 30 {
			t.Errorf("seed %d: %v join and %d hold out, of 30", seed, result.Value, out)
		}
	}
}

// Where a node needs two of its four neighbours, an n × n grid needs n seeds: the perimeter of what has joined never grows.
func TestTheSearchFindsTheFewestSeedsOfAGrid(t *testing.T) {
	const side = 9
	var arcs [][3]float64
	link := func(a, b int) {
		arcs = append(arcs, [3]float64{float64(a), float64(b), 1}, [3]float64{float64(b), float64(a), 1})
	}
	for line := range side {
		for place := range side - 1 {
			link(line*side+place, line*side+place+1)
			link(place*side+line, (place+1)*side+line)
		}
	}
	goal := models.Goal{AtLeast: new(side * side)}
	g, m := conformance.Graph(side*side, arcs...), fixedthreshold.Model{Needs: all(2)}
	plan := conformance.Must(models.Solve(t.Context(), g, m, models.SolveOptions{Goal: goal}))(t)
	if len(plan.Seeds) != side || plan.Value != side*side || plan.Details["seedsAtLeast"].(int) > side {
		t.Errorf("%d seeds are enough, but the plan is %+v", side, plan)
	}
}

func TestWorkersChangeNothing(t *testing.T) {
	g := conformance.RandomGraph(rand.New(rand.NewPCG(1, 3)), 40, 120, false)
	for _, goal := range []models.Goal{{K: new(7)}, {AtLeast: new(40)}} {
		model := fixedthreshold.Model{Threshold: all(0.7)}
		in := conformance.Instance{Graph: g, Model: model, Goal: goal, Given: models.Given{Seeds: g.IDs[:5]}}
		conformance.WorkersChangeNothing(t, in, 0, "auto")
	}
}

func TestBadInputIsRefusedByCause(t *testing.T) {
	g, half := conformance.Graph(3, [3]float64{0, 1, 1}, [3]float64{1, 2, 1}), fixedthreshold.Model{Threshold: all(0.5)}
	for _, c := range []struct {
		model  models.Model
		effort models.Effort
		cause  string
	}{
		{model: fixedthreshold.Model{}, cause: "threshold is missing"},
		{model: fixedthreshold.Model{Threshold: all(1.5)}, cause: "from 0 to 1, not 1.5"},
		{model: fixedthreshold.Model{Needs: all(0.5)}, cause: "whole number"},
		{model: fixedthreshold.Model{Threshold: all(0.5), Needs: all(1)}, cause: "threshold and needs exclude each other"},
		{model: fixedthreshold.Model{Threshold: models.PerNode{ByNode: map[string]float64{"0": 1}}}, cause: `gives node "1" no number`},
		{model: fixedthreshold.Model{Payoffs: &fixedthreshold.Payoffs{Ours: all(1)}}, cause: "payoffs.theirs is missing"},
		{model: fixedthreshold.Model{Payoffs: &fixedthreshold.Payoffs{Ours: all(0), Theirs: all(0)}}, cause: "both are 0"},
		{model: fixedthreshold.Model{Threshold: all(0.5), Rival: []string{"9"}}, cause: `"9"`},
		{model: models.Question{Model: half, Diffusion: "linear-threshold"}, cause: "Leave diffusion out"},
		{model: half, effort: models.Effort{Samples: new(10)}, cause: "Leave samples out"},
		{model: half, effort: models.Effort{Gap: new(0.1)}, cause: "Leave gap out"},
	} {
		_, err := models.Solve(t.Context(), g, c.model, models.SolveOptions{Goal: models.Goal{K: new(1)}, Effort: c.effort})
		if err == nil || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("want an error that says %q, got %v", c.cause, err)
		}
	}
}
