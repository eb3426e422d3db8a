package cumulative_test

import (
	"context"
	"io"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/option"
	"crosscurrent/models"
	"crosscurrent/models/cumulative"
	"crosscurrent/models/internal/conformance"
)

type request = map[string]any

func solve(ctx context.Context, g *graph.Graph, r request) (*models.Plan, error) {
	var m cumulative.Model
	var options models.SolveOptions
	if err := option.Fields("solve", r, &m, &options); err != nil {
		return nil, err
	}
	return models.Solve(ctx, g, m, options)
}

// exampleOne is the paper's Example 1: three arcs of 1/2 into node 3.
func exampleOne() *graph.Graph {
	return conformance.Graph(4, [3]float64{0, 3, 0.5}, [3]float64{1, 3, 0.5}, [3]float64{2, 3, 0.5})
}

// sparse is a graph too large to enumerate, with small cascades.
func sparse(nodes int) *graph.Graph {
	r := rand.New(rand.NewPCG(1, 2))
	var arcs [][3]float64
	for u := range nodes {
		for step := range 1 + r.IntN(6) {
			arcs = append(arcs, [3]float64{float64(u), float64((u + 1 + 2*step + r.IntN(2)) % nodes), 0.05 + 0.35*r.Float64()})
		}
	}
	return conformance.Graph(nodes, arcs...)
}

func TestRequirementsAreTrulyMet(t *testing.T) {
	for i := range 30 {
		r := rand.New(rand.NewPCG(uint64(i), 3))
		in := instance(r)
		in.Effort.Candidates = conformance.RandomNodes(r, in.Graph, 2+r.IntN(7))[0]
		most := int(conformance.Exact(t, in.Graph, in.Model, models.Given{Seeds: in.Effort.Candidates}).Value)
		options := models.SolveOptions{Goal: models.Goal{AtLeast: new(1 + r.IntN(most+1))}, Effort: in.Effort, Algorithm: "exhaustive"}
		best, _ := models.Solve(t.Context(), in.Graph, in.Model, options)
		for _, options.Algorithm = range algorithms {
			plan, err := models.Solve(t.Context(), in.Graph, in.Model, options)
			if err != nil {
				if fault.CodeOf(err) != fault.InvalidOption || *options.AtLeast <= most && !strings.Contains(err.Error(), "too close") {
					t.Errorf("instance %d, %s: %v", i, options.Algorithm, err)
				}
				continue
			}
			won := conformance.Exact(t, in.Graph, in.Model, models.Given{Seeds: plan.Seeds}).Value
			if min(won, plan.Value) < float64(*options.AtLeast) || len(plan.Seeds) < len(best.Seeds) ||
				slices.ContainsFunc(plan.Seeds, func(id string) bool { return !slices.Contains(options.Candidates, id) }) ||
				len(slices.Compact(slices.Sorted(slices.Values(plan.Seeds)))) != len(plan.Seeds) {
				t.Errorf("instance %d, %s: %v wins %v of %d; the best is %v", i, options.Algorithm, plan.Seeds, won, *options.AtLeast, best.Seeds)
			}
		}
	}
}

func TestTies(t *testing.T) {
	// Arcs from seeds prove the tie of Example 1.
	tie := request{"threshold": 0.875, "targets": []any{3}, "candidates": []any{0, 1, 2}, "atLeast": 1}
	if plan := conformance.Must(solve(t.Context(), exampleOne(), tie))(t); len(plan.Seeds) != 3 || plan.Interval != [2]float64{1, 1} {
		t.Errorf("Example 1 gives %+v", plan)
	}
	// Node 2 is on its threshold two arcs away, and node 3 is all but certain.
	g := conformance.Graph(4, [3]float64{0, 1, 0.5}, [3]float64{1, 2, 0.5}, [3]float64{0, 3, 0.9999999})
	m := cumulative.Model{Threshold: models.PerNode{All: new(1.0), ByNode: map[string]float64{"1": 0.5, "2": 0.25}}}
	given := models.Given{Seeds: []string{"0"}}
	got := conformance.Must(models.Evaluate(t.Context(), g, m, models.EvaluateOptions{Given: given}))(t)
	if got.Interval != [2]float64{2, 3} || got.Details["tooClose"] != 1 || got.Chances[0][1] < 0.5 || got.Chances[0][3] == 1 {
		t.Errorf("simulation gives %+v", got)
	}
	if exact := conformance.Exact(t, g, m, given); exact.Value != 3 || exact.Details["tooClose"] != 0 {
		t.Errorf("enumeration gives %+v", exact)
	}
}

// In the paper's Example 2, many small chances mislead the surrogate.
func TestDominanceIsNotMisledBySmallChances(t *testing.T) {
	arcs := [][3]float64{{1, 2, 1}, {1, 3, 1}}
	for leaf := range 8 {
		arcs = append(arcs, [3]float64{0, float64(4 + leaf), 0.5})
	}
	for name, want := range map[string][]string{
		"auto": {"1"}, "activation-dominance": {"1"}, "balanced-truncation": {"0", "1"}, "max-inf": {"0", "1"},
	} {
		plan := conformance.Must(solve(t.Context(), conformance.Graph(12, arcs...), request{"threshold": 1, "atLeast": 3, "algorithm": name}))(t)
		if !slices.Equal(plan.Seeds, want) {
			t.Errorf("%s picks %v, want %v", name, plan.Seeds, want)
		}
	}
}

func TestBicriteriaBoundsHold(t *testing.T) {
	for i := range 20 {
		in := instance(rand.New(rand.NewPCG(uint64(i), 5)))
		m := cumulative.Model{Threshold: in.Model.(cumulative.Model).Threshold}
		by := func(name string) *models.Plan {
			return conformance.Must(models.Solve(t.Context(), in.Graph, m, models.SolveOptions{Goal: models.Goal{AtLeast: new(8)}, Algorithm: name}))(t)
		}
		plan, fewest := by("surrogate-greedy"), len(by("exhaustive").Seeds)
		b := plan.Details["bicriteria"].(map[string]any)
		if plan.Value != 8 || b["shortfall"].(float64) > 0.1 || float64(b["seeds"].(int)) > b["factor"].(float64)*float64(fewest) || plan.Details["seedsAtLeast"].(int) > fewest {
			t.Errorf("instance %d: %d seeds are enough, but the details are %v", i, fewest, plan.Details)
		}
	}
}

func TestAutoIsAheadOfThePapersBest(t *testing.T) {
	g := sparse(200)
	by := func(name, goal string, size int) *models.Plan {
		return conformance.Must(solve(t.Context(), g, request{"threshold": 0.45, goal: size, "algorithm": name}))(t)
	}
	if ours, theirs := by("auto", "k", 20), by("activation-dominance", "k", 20); ours.Value <= theirs.Value {
		t.Errorf("auto wins %v targets, activation dominance %v", ours.Value, theirs.Value)
	}
	if ours, theirs := by("auto", "atLeast", 150), by("activation-dominance", "atLeast", 150); len(ours.Seeds) >= len(theirs.Seeds) {
		t.Errorf("auto needs %d seeds, activation dominance %d", len(ours.Seeds), len(theirs.Seeds))
	}
}

func TestWorkersChangeNoPlan(t *testing.T) {
	g := sparse(150)
	for _, name := range []string{"auto", "activation-dominance"} {
		var plans []*models.Plan
		for _, workers := range []int{1, 3} {
			ctx := job.WithHost(t.Context(), job.Host{Workers: workers})
			plan := conformance.Must(solve(ctx, g, request{"threshold": 0.3, "atLeast": 60, "algorithm": name}))(t)
			plan.ElapsedMs, plans = 0, append(plans, plan)
		}
		if !reflect.DeepEqual(plans[0], plans[1]) {
			t.Errorf("alone %+v\nwith three %+v", plans[0], plans[1])
		}
	}
}

func TestLimitsLeaveAPlan(t *testing.T) {
	g := sparse(1000)
	check := func(ctx context.Context, r request, stopped string) {
		plan := conformance.Must(solve(ctx, g, r))(t)
		distinct := len(slices.Compact(slices.Sorted(slices.Values(plan.Seeds))))
		if plan.Stopped != stopped || distinct != len(plan.Seeds) || plan.Value < 30 || r["k"] != nil && distinct != 30 {
			t.Errorf("%v gives %+v", r, plan)
		}
	}
	for _, name := range []string{"auto", "activation-dominance", "balanced-truncation", "max-inf"} {
		for _, goal := range []string{"k", "atLeast"} {
			check(t.Context(), request{"threshold": 0.3, goal: 30, "algorithm": name, "timeLimit": 0.01}, "time-limit")
		}
	}
	for _, name := range []string{"auto", "activation-dominance"} {
		memory := job.NewBudget(700 << 10)
		check(job.WithHost(t.Context(), job.Host{Memory: memory}), request{"threshold": 0.3, "k": 30, "algorithm": name}, "memory-limit")
		if memory.Free() != 700<<10 {
			t.Errorf("%s leaves memory reserved", name)
		}
		if _, err := solve(t.Context(), g, request{"threshold": 0.3, "k": 3, "algorithm": name, "samples": 1e9}); fault.CodeOf(err) != fault.Limit {
			t.Errorf("%s with a billion samples gives %v", name, err)
		}
		ctx, abort := context.WithCancelCause(t.Context())
		ctx = job.WithHost(ctx, job.Host{Progress: func(job.Progress) { abort(io.EOF) }})
		if _, err := solve(ctx, g, request{"threshold": 0.3, "k": 30, "algorithm": name, "samples": 1e5}); err != io.EOF {
			t.Errorf("%s, aborted, gives %v", name, err)
		}
	}
}

func TestBadRequestsNameTheCause(t *testing.T) {
	for want, r := range map[string]request{
		"threshold is missing":           {"k": 1},
		"at most 1, not 0.":              {"threshold": 0, "k": 1},
		"at most 1, not 70.":             {"threshold": 70, "k": 1},
		`threshold of node "3"`:          {"threshold": request{"3": -1}, "targets": []any{3}, "k": 1},
		`gives node "0" no number`:       {"threshold": request{"3": 0.5}, "k": 1},
		`targets: the graph has no node`: {"threshold": 0.5, "targets": []any{9}, "k": 1},
		"targets is empty":               {"threshold": 0.5, "targets": []any{}, "k": 1},
		"k or atLeast is missing":        {"threshold": 0.5},
		"exclude each other":             {"threshold": 0.5, "k": 1, "atLeast": 1},
		"k and budget exclude":           {"threshold": 0.5, "budget": 1, "k": 1},
		"k is 5":                         {"threshold": 0.5, "k": 5},
		"only 4 targets":                 {"threshold": 0.5, "atLeast": 5},
		"candidates is empty":            {"threshold": 0.5, "atLeast": 1, "candidates": []any{}},
		"win at most 2 targets":          {"threshold": 0.8, "atLeast": 3, "candidates": []any{0, 1}},
		"truncation must be at least 1":  {"threshold": 0.5, "k": 1, "truncation": 0.5, "algorithm": "balanced-truncation"},
		"balanced-truncation":            {"threshold": 0.5, "k": 1, "truncation": 2},
	} {
		if _, err := solve(t.Context(), exampleOne(), r); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v gives %v, want %q", r, err, want)
		}
	}
}

// shops has 80 shops, each of which reaches the same 100 customers with chance 0.012,
// by itself or through an agent of its own. It takes 58 shops to reach 1/2.
func shops(agents bool) *graph.Graph {
	var arcs [][3]float64
	for shop := range 80 {
		speaker := shop
		if agents {
			speaker += 180
			arcs = append(arcs, [3]float64{float64(shop), float64(speaker), 1})
		}
		for customer := 80; customer < 180; customer++ {
			arcs = append(arcs, [3]float64{float64(speaker), float64(customer), 0.012})
		}
	}
	return conformance.Graph(260, arcs...)
}

func TestAutoAddsUpFaintChances(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	var nodes []any
	for node := range 180 {
		nodes = append(nodes, node)
	}
	for agents, r := range map[bool]request{
		false: {"threshold": 0.5, "targets": nodes, "atLeast": 150},
		// Here the weak links of the first seeds meet the requirement by themselves, even once those are dropped.
		true: {"threshold": 0.5, "targets": nodes, "atLeast": 78, "candidates": nodes[:80]},
	} {
		if plan := conformance.Must(solve(ctx, shops(agents), r))(t); len(plan.Seeds) > 64 {
			t.Errorf("with agents %v, %d seeds win %v targets", agents, len(plan.Seeds), plan.Value)
		}
	}
}

// On 65,536 nodes, the table of overlaps counts up to 32,767 only.
func TestDominanceIsExactBeyondItsTable(t *testing.T) {
	arcs := [][3]float64{{1, 2, 1}, {1, 3, 1}}
	for leaf := range 4 {
		arcs = append(arcs, [3]float64{0, float64(4 + leaf), 0.85}, [3]float64{8, float64(4 + leaf), 0.5})
	}
	r := request{"threshold": 0.9, "k": 3, "candidates": []any{0, 1, 8, 9}, "samples": 40_000, "algorithm": "activation-dominance"}
	plan := conformance.Must(solve(t.Context(), conformance.Graph(1<<16, arcs...), r))(t)
	if want := []string{"1", "0", "8"}; !slices.Equal(plan.Seeds, want) {
		t.Errorf("picked %v, want %v", plan.Seeds, want)
	}
}

func TestAnyShortfallGivesAFiniteFactor(t *testing.T) {
	plan := conformance.Must(solve(t.Context(), exampleOne(), request{"threshold": 0.5, "atLeast": 4, "algorithm": "surrogate-greedy", "epsilon": 1e-320}))(t)
	if factor := plan.Details["bicriteria"].(map[string]any)["factor"].(float64); factor > 10 {
		t.Errorf("the factor is %v", factor)
	}
}
