package models_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/generate"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models"
	"crosscurrent/models/benefit"
	"crosscurrent/models/classic"
	"crosscurrent/models/competitive"
	"crosscurrent/models/internal/conformance"
)

func ExampleSolve() {
	g, err := graph.FromEdges([]graph.Edge{
		{Source: "Ada", Target: "Ben", Probability: 0.9},
		{Source: "Ben", Target: "Cy", Probability: 0.9},
		{Source: "Dee", Target: "Cy", Probability: 0.1},
	}, graph.Options{})
	if err != nil {
		panic(err)
	}
	plan, err := models.Solve(context.Background(), g, classic.IndependentCascade{}, models.SolveOptions{Goal: models.Goal{K: new(2)}})
	if err != nil {
		panic(err)
	}
	fmt.Printf("%v reach %.1f people\n", plan.Seeds, plan.Value)
	// Output: [Ada Dee] reach 3.7 people
}

var cascade = classic.IndependentCascade{}

func network(t *testing.T) *graph.Graph {
	return conformance.Must(generate.Graph(t.Context(), generate.Options{Kind: "barabasi-albert", Nodes: new(2000)}))(t)
}

func TestBadRequestsNameTheirCause(t *testing.T) {
	g, large := conformance.Graph(3, [3]float64{0, 2, 0.75}, [3]float64{1, 2, 0.5}), network(t)
	rival := competitive.Model{Rival: []string{"1"}}
	solve := func(g *graph.Graph, m models.Model, k int, algorithm string, effort models.Effort) error {
		_, err := models.Solve(t.Context(), g, m, models.SolveOptions{Goal: models.Goal{K: &k}, Effort: effort, Algorithm: algorithm})
		return err
	}
	evaluate := func(g *graph.Graph, m models.Model, exact bool, seeds ...string) error {
		_, err := models.Evaluate(t.Context(), g, m, models.EvaluateOptions{Given: models.Given{Seeds: seeds}, Exact: exact})
		return err
	}
	var none models.Effort
	for _, c := range []struct {
		err   error
		code  fault.Code
		cause string
	}{
		{evaluate(g, cascade, false, "7"), fault.UnknownNode, `seeds: the graph has no node "7"`},
		{evaluate(g, cascade, false), fault.InvalidOption, "seeds is missing"},
		{evaluate(g, rival, false, "0", "1"), fault.InvalidOption, `node "1" is already a seed of the rival`},
		{evaluate(g, classic.LinearThreshold{}, false, "0"), fault.InvalidOption, `into node "2" sum to 1.25`},
		{evaluate(large, cascade, true, "0"), fault.Limit, "too many outcomes"},
		{solve(large, cascade, 2, "exhaustive", none), fault.Limit, "too many outcomes"},
		{solve(g, rival, 3, "", none), fault.InvalidOption, "k is 3, but the number of candidates is 2"},
		{solve(g, rival, 2, "", models.Effort{Candidates: []string{"0", "0", "1"}}), fault.InvalidOption, "candidates is 1"},
		{solve(g, rival, 0, "", none), fault.InvalidOption, "k must be at least 1"},
		{solve(g, rival, 1, "tcin", none), fault.InvalidOption, `Did you mean "tcim"?`},
		{solve(g, competitive.Model{Rival: []string{}, Rule: "wav"}, 1, "", none), fault.InvalidOption, `Did you mean "wave"?`},
		{solve(g, competitive.Model{}, 1, "", none), fault.InvalidOption, "rival is missing"},
		{solve(g, cascade, 1, "", models.Effort{Epsilon: new(0.0)}), fault.InvalidOption, "epsilon must be above 0"},
		{solve(g, cascade, 1, "", models.Effort{Delta: new(1.0)}), fault.InvalidOption, "delta"},
		{solve(g, cascade, 1, "", models.Effort{Delta: new(1e-320), TimeLimit: new(100.0)}), fault.InvalidOption, "delta must be at least"},
		{solve(g, cascade, 1, "", models.Effort{Samples: new(1_000_000_000)}), fault.Limit, "1000000000 samples would need"},
		{solve(conformance.Graph(0), cascade, 1, "", none), fault.InvalidOption, "no nodes"},
	} {
		if c.err == nil || fault.CodeOf(c.err) != c.code || !strings.Contains(c.err.Error(), c.cause) {
			t.Errorf("got %v, want %s: %s", c.err, c.code, c.cause)
		}
	}
}

func TestLimitsGiveTheBestPlanSoFar(t *testing.T) {
	g, m := network(t), competitive.Model{Rival: []string{"0"}}
	for _, name := range []string{"auto", "opim-c", "imm", "tcim", "celf"} {
		for limit, effort := range map[string]models.Effort{
			"memory-limit": {Epsilon: new(0.001)},
			"time-limit":   {Epsilon: new(0.001), TimeLimit: new(0.001)},
		} {
			if name == "celf" && limit == "memory-limit" {
				continue
			}
			ctx := job.WithHost(t.Context(), job.Host{Memory: job.NewBudget(200_000)})
			plan := conformance.Must(models.Solve(ctx, g, m, models.SolveOptions{Goal: models.Goal{K: new(20)}, Effort: effort, Algorithm: name}))(t)
			if plan.Stopped != limit || len(slices.Compact(slices.Sorted(slices.Values(plan.Seeds)))) != 20 || plan.Value <= 0 {
				t.Errorf("%s under a %s: %+v", name, limit, plan)
			}
			if plan.Guarantee != nil && plan.Guarantee.Ratio > 0.5 {
				t.Errorf("%s claims %v from %d samples", name, plan.Guarantee.Ratio, plan.Samples)
			}
		}
	}
}

// On a small pool, greedy's own score is far too high. The reported value must not be.
func TestValuesComeFromFreshSamples(t *testing.T) {
	g := network(t)
	plan := conformance.Must(models.Solve(t.Context(), g, cascade, models.SolveOptions{Goal: models.Goal{K: new(40)}, Effort: models.Effort{Samples: new(100)}}))(t)
	truth := conformance.Must(models.Evaluate(t.Context(), g, cascade, models.EvaluateOptions{Given: models.Given{Seeds: plan.Seeds}}))(t).Value
	if width := plan.Interval[1] - plan.Interval[0]; plan.Samples != 100 || plan.Value > truth+width || plan.Value < truth-width {
		t.Errorf("%d samples report %v in %v for a true %v", plan.Samples, plan.Value, plan.Interval, truth)
	}
}

func TestCompareScoresOnTheSameSamples(t *testing.T) {
	options := models.CompareOptions{Algorithms: []string{"degree", "pagerank", "auto", "random"}, Budgets: []float64{2, 5}}
	rows := conformance.Must(models.Compare(t.Context(), network(t), cascade, options))(t)
	if len(rows) != 8 || rows[0].Budget != 2 || rows[1].Budget != 5 || rows[0].Value != rows[1].Curve[1] {
		t.Fatalf("got %+v", rows)
	}
	if degree, pagerank, auto, random := rows[1].Value, rows[3].Value, rows[5].Value, rows[7].Value; auto < 0.98*degree || pagerank < 0.9*degree || random > degree/2 {
		t.Errorf("degree %v, pagerank %v, auto %v, random %v", degree, pagerank, auto, random)
	}
}

// Every sample here is the whole graph, and takes about a millisecond.
func TestATimeLimitBoundsTheScoringOfLargeSamples(t *testing.T) {
	arcs := make([][3]float64, 200_000)
	for i := range arcs {
		arcs[i] = [3]float64{float64(i), float64((i + 1) % len(arcs)), 1}
	}
	g := conformance.Graph(len(arcs), arcs...)
	options := models.SolveOptions{Goal: models.Goal{K: new(1)}, Effort: models.Effort{TimeLimit: new(1.0)}, Algorithm: "degree"}
	for _, m := range []models.Model{cascade, benefit.Model{Rival: []string{}}} {
		plan := conformance.Must(models.Solve(job.WithHost(t.Context(), job.Host{Workers: 1}), g, m, options))(t)
		if scored := plan.Details["scoringSamples"].(int); scored < 64 || scored >= 1024 || plan.Value != 200_000 {
			t.Errorf("%s is worth %v on %d samples", m.Name(), plan.Value, scored)
		}
	}
}

func TestAWorthlessPlanIsScoredQuickly(t *testing.T) {
	g, m := conformance.Graph(3, [3]float64{0, 1, 0.5}), competitive.Model{Rival: []string{"0"}, Objective: competitive.Block}
	options := models.SolveOptions{Goal: models.Goal{K: new(1)}, Effort: models.Effort{Candidates: []string{"2"}}, Algorithm: "degree"}
	plan := conformance.Must(models.Solve(t.Context(), g, m, options))(t)
	if plan.Value != 0 || plan.Interval[1] > 0.01 || plan.Details["scoringSamples"].(int) > 10_000 {
		t.Errorf("got %+v", plan)
	}
}
