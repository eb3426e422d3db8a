package benefit_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/generate"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models"
	"crosscurrent/models/benefit"
	"crosscurrent/models/internal/conformance"
)

func Example() {
	g, err := graph.FromEdges([]graph.Edge{
		{Source: "Ada", Target: "Ben", Probability: 1},
		{Source: "Cy", Target: "Dee", Probability: 1},
		{Source: "Rex", Target: "Dee", Probability: 0.9},
	}, graph.Options{})
	if err != nil {
		panic(err)
	}
	// A customer who hears from Rex too costs us 2, so Cy is better left alone.
	market := benefit.Model{Rival: []string{"Rex"}, DisturbedBenefit: models.PerNode{All: new(-2.0)}}
	plan, err := models.Solve(context.Background(), g, market, models.SolveOptions{Goal: models.Goal{K: new(2)}})
	if err != nil {
		panic(err)
	}
	fmt.Printf("%v earn %.0f\n", plan.Seeds, plan.Value)
	// Output: [Ada] earn 2
}

func all(value float64) models.PerNode { return models.PerNode{All: &value} }

func solve(t *testing.T, g *graph.Graph, m benefit.Model, k int, algorithm string, effort models.Effort) *models.Plan {
	t.Helper()
	return conformance.Must(models.Solve(t.Context(), g, m, models.SolveOptions{Goal: models.Goal{K: &k}, Algorithm: algorithm, Effort: effort}))(t)
}

func exact(t *testing.T, g *graph.Graph, m benefit.Model, seeds ...string) float64 {
	t.Helper()
	return conformance.Exact(t, g, m, models.Given{Seeds: append([]string{}, seeds...)}).Value
}

func network(t *testing.T, nodes int) *graph.Graph {
	return conformance.Must(generate.Graph(t.Context(), generate.Options{Kind: "barabasi-albert", Nodes: &nodes}))(t)
}

// In shared, 0 and 1 each reach a node of their own and the rival's seed 4; 5 reaches 2 as well.
var (
	shared      = conformance.Graph(6, [3]float64{0, 2, 1}, [3]float64{1, 3, 1}, [3]float64{0, 4, 1}, [3]float64{1, 4, 1}, [3]float64{5, 2, 1})
	sharedModel = benefit.Model{Rival: []string{"4"}, DisturbedBenefit: all(-3)}
)

func TestNeitherMonotoneSubmodularNorSupermodular(t *testing.T) {
	f := func(seeds ...string) float64 { return exact(t, shared, sharedModel, seeds...) }
	if f("0") != -1 || f() != 0 {
		t.Errorf("a first seed should lose 1, but gives %v", f("0"))
	}
	if alone, after := f("1"), f("0", "1")-f("0"); alone != -1 || after != 2 {
		t.Errorf("a seed that shares a loss gains %v alone and %v later, want −1 and 2", alone, after)
	}
	if alone, after := f("5"), f("0", "5")-f("0"); alone != 2 || after != 1 {
		t.Errorf("a seed that shares a gain gains %v alone and %v later, want 2 and 1", alone, after)
	}
}

func TestAutoTakesSeedsThatPayOnlyTogether(t *testing.T) {
	effort := models.Effort{Candidates: []string{"0", "1"}}
	if plan := solve(t, shared, sharedModel, 2, "greedy", effort); len(plan.Seeds) != 0 {
		t.Errorf("greedy takes %v, though each seed alone loses", plan.Seeds)
	}
	if plan := solve(t, shared, sharedModel, 2, "auto", effort); len(plan.Seeds) != 2 || plan.Guarantee == nil {
		t.Errorf("auto takes %v with the guarantee %v", plan.Seeds, plan.Guarantee)
	}
}

func TestFewerSeedsWhenMoreWouldHarm(t *testing.T) {
	g := conformance.Graph(4, [3]float64{0, 1, 1}, [3]float64{1, 2, 1})
	m := benefit.Model{Rival: []string{"0"}, DisturbedBenefit: all(-1)}
	for _, name := range []string{"auto", "modular-modular", "greedy", "exhaustive"} {
		if plan := solve(t, g, m, 3, name, models.Effort{}); !slices.Equal(plan.Seeds, []string{"3"}) || len(plan.Warnings) != 1 {
			t.Errorf("%s takes %v and warns %q", name, plan.Seeds, plan.Warnings)
		}
	}
	for _, m := range []benefit.Model{{Rival: g.IDs, DisturbedBenefit: all(-1)}, {Rival: g.IDs, Benefit: all(0)}} {
		if plan := solve(t, g, m, 3, "auto", models.Effort{}); len(plan.Seeds) != 0 || plan.Value != 0 || plan.Guarantee.Ratio != 1 {
			t.Errorf("with nothing to win: %+v", plan)
		}
		for _, name := range []string{"modular-modular", "greedy", "inf-max", "degree"} {
			if plan := solve(t, g, m, 3, name, models.Effort{}); !(plan.Value <= 0) {
				t.Errorf("with nothing to win, %s gives %+v", name, plan)
			}
		}
	}
}

func TestAutoIsAsGoodAsThePapersAlgorithms(t *testing.T) {
	for i := range uint64(15) {
		r := rand.New(rand.NewPCG(i, 1))
		g := conformance.RandomGraph(r, 8, 6+r.IntN(5), false)
		m, k := market(r, g), 1+r.IntN(4)
		auto := exact(t, g, m, solve(t, g, m, k, "auto", models.Effort{}).Seeds...)
		for _, name := range []string{"modular-modular", "greedy", "inf-max"} {
			if other := exact(t, g, m, solve(t, g, m, k, name, models.Effort{}).Seeds...); auto < 0.98*other-0.02 {
				t.Errorf("instance %d: auto reaches %v, %s %v", i, auto, name, other)
			}
		}
	}
}

func TestModularModularNeverFalls(t *testing.T) {
	g, longest := network(t, 300), 0
	m := market(rand.New(rand.NewPCG(3, 3)), g)
	m.Rival = g.IDs[:10]
	for variant := range 8 {
		m.UpperBound, m.Permutation = new(1+variant/4), new(1+variant%4)
		plan := solve(t, g, m, 12, "modular-modular", models.Effort{Samples: new(5000)})
		trace := plan.Details["trace"].([]float64)
		if longest = max(longest, len(trace)); !slices.IsSorted(trace) || plan.Details["pi"].(float64) < trace[len(trace)-1] {
			t.Errorf("variant %d: %v", variant, plan.Details)
		}
	}
	if longest < 4 {
		t.Errorf("no variant takes more than %d iterations", longest)
	}
}

// With θ samples, the trace's last value is ŵ − ẑ and Theorem 6's numerator is that less two known errors.
func TestBothEstimatorsAreUnbiased(t *testing.T) {
	const theta, delta = 200_000, 0.1
	for i := range uint64(5) {
		r := rand.New(rand.NewPCG(i, 2))
		g := conformance.RandomGraph(r, 7, 9, false)
		m := market(r, g)
		scale := 0.0 // p(V) + l(V)
		for id, p := range m.Benefit.ByNode {
			scale += 2*max(0, p) - m.DisturbedBenefit.ByNode[id]
		}
		plan := solve(t, g, m, 2, "modular-modular", models.Effort{Samples: new(theta), Delta: new(delta)})
		want := conformance.Exact(t, g, m, models.Given{Seeds: plan.Seeds})
		trace := plan.Details["trace"].([]float64)
		fresh := plan.Details["valueAtLeast"].(float64) + scale*math.Sqrt(math.Log(4/delta)/2/theta)
		if tolerance := 5 * scale / 2 / math.Sqrt(theta); math.Abs(trace[len(trace)-1]-want.Value) > tolerance || math.Abs(fresh-want.Value) > tolerance {
			t.Errorf("instance %d: estimates %v and %v of %v", i, trace, fresh, want.Value)
		}
		for _, name := range []string{"undisturbed", "disturbance", "overlap"} {
			if got, want := plan.Details[name].(float64), want.Details[name].(float64); math.Abs(got-want) > 0.05*want+0.05 {
				t.Errorf("instance %d: %s is %v, want %v", i, name, got, want)
			}
		}
	}
}

func TestRivalProbabilities(t *testing.T) {
	plain, column := conformance.Graph(2, [3]float64{0, 1, 0.5}), conformance.Graph(2, [3]float64{0, 1, 0.5})
	column.RivalProbability = []float64{0.25}
	for i, c := range []struct {
		g      *graph.Graph
		scheme graph.Scheme
		want   float64
	}{
		{plain, graph.Scheme{}, 0.5},
		{plain, graph.Scheme{Kind: graph.Constant, Value: 0.125}, 0.125},
		{plain, graph.Scheme{Kind: graph.Constant}, 0},
		{column, graph.Scheme{}, 0.25},
		{column, graph.Scheme{Kind: graph.WeightedCascade}, 1},
		{column, graph.Scheme{Kind: graph.Given}, 0.25},
	} {
		m := benefit.Model{Rival: []string{"0"}, RivalProbability: c.scheme}
		if got := conformance.Exact(t, c.g, m, models.Given{Seeds: []string{"0"}}); got.Chances[1][1] != c.want || got.Value != 0.5*(1-c.want) {
			t.Errorf("case %d: the rival's chance is %v and the value %v", i, got.Chances[1][1], got.Value)
		}
	}
}

func TestBadModelsNameTheirCause(t *testing.T) {
	rival := []string{"4"}
	for cause, m := range map[string]benefit.Model{
		"rival is missing": {},
		`disturbedBenefit of node "3" is 2, above its benefit of 1`: {Rival: rival, DisturbedBenefit: models.PerNode{ByNode: map[string]float64{"3": 2}}},
		"Use a larger unit":                         {Rival: rival, Benefit: all(1e200)},
		"Use a smaller unit":                        {Rival: rival, Benefit: all(1e-320)},
		"no numeric attributes":                     {Rival: rival, Benefit: models.PerNode{Attribute: "income"}},
		"rivalProbability must lie between 0 and 1": {Rival: rival, RivalProbability: graph.Scheme{Kind: graph.Constant, Value: 2}},
		"upperBound must be 1 or 2":                 {Rival: rival, UpperBound: new(0)},
		"permutation must be 1, 2, 3 or 4":          {Rival: rival, Permutation: new(5)},
		"permutation is an option of the algorithm": {Rival: rival, Permutation: new(1)},
	} {
		_, err := models.Solve(t.Context(), shared, m, models.SolveOptions{Goal: models.Goal{K: new(1)}})
		if fault.CodeOf(err) != fault.InvalidOption || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
}

func TestLimitsReturnTheBestSoFar(t *testing.T) {
	g := network(t, 2000)
	m := benefit.Model{Rival: g.IDs[100:120], DisturbedBenefit: all(-0.5)}
	for _, name := range []string{"auto", "modular-modular", "greedy", "inf-max"} {
		plan := solve(t, g, m, 5, name, models.Effort{Samples: new(2_000_000_000), TimeLimit: new(30.0)})
		if plan.Stopped != "time-limit" || plan.Samples == 0 || len(plan.Curve) != len(plan.Seeds) {
			t.Errorf("%s under a time limit: %+v", name, plan)
		}
		memory := job.NewBudget(1 << 20)
		ctx := job.WithHost(t.Context(), job.Host{Memory: memory})
		options := models.SolveOptions{Goal: models.Goal{K: new(5)}, Algorithm: name}
		plan = conformance.Must(models.Solve(ctx, g, m, options))(t)
		if plan.Stopped != "memory-limit" || len(plan.Seeds) != 5 || plan.Value < 100 || name == "auto" && plan.Guarantee == nil {
			t.Errorf("%s under a memory limit: %+v", name, plan)
		}
		options.Samples = new(1_000_000)
		if _, err := models.Solve(ctx, g, m, options); fault.CodeOf(err) != fault.Limit || memory.Free() != 1<<20 {
			t.Errorf("%s with too many samples: %v, and %d bytes are free", name, err, memory.Free())
		}
	}
}

func TestTheOptimumDoesNotDependOnTheUnit(t *testing.T) {
	g := conformance.Graph(4, [3]float64{0, 1, 0.1}, [3]float64{2, 3, 0.9})
	for _, unit := range []float64{1e-15, 1, 1e15} {
		if plan := solve(t, g, benefit.Model{Rival: []string{}, Benefit: all(unit)}, 1, "exhaustive", models.Effort{}); plan.Seeds[0] != "2" {
			t.Errorf("in units of %v, %v has the guarantee %+v", unit, plan.Seeds, plan.Guarantee)
		}
	}
}

// processorTime, unlike the clock, stands still while other programs have the cores.
func processorTime(t *testing.T) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		t.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// A look at every candidate for every pick would be ten billion steps.
func TestATimeLimitHoldsForAVeryLongPlan(t *testing.T) {
	const nodes, k = 100_000, 99_000
	g := conformance.Graph(nodes)
	for _, algorithm := range []string{"auto", "greedy", "inf-max"} {
		before := processorTime(t)
		plan := solve(t, g, benefit.Model{Rival: []string{"0"}}, k, algorithm, models.Effort{TimeLimit: new(50.0)})
		spent := processorTime(t) - before
		distinct := len(slices.Compact(slices.Sorted(slices.Values(plan.Seeds))))
		if distinct != k || plan.Stopped != "time-limit" || spent > 3*time.Second {
			t.Errorf("%s picks %d seeds in %v, stopped by %q", algorithm, distinct, spent, plan.Stopped)
		}
	}
}
