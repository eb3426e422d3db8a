package lattice_test

import (
	"context"
	"errors"
	"io"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models"
	"crosscurrent/models/classic"
	"crosscurrent/models/internal/conformance"
	"crosscurrent/models/lattice"
)

var (
	personalized = lattice.Model{Strategies: lattice.Strategies{Personalized: true}}
	// In stars, node 0 reaches three more nodes for sure, and node 4 one.
	stars = conformance.Graph(6, [3]float64{0, 1, 1}, [3]float64{0, 2, 1}, [3]float64{0, 3, 1}, [3]float64{4, 5, 1})
)

func listed(list ...lattice.Strategy) lattice.Model {
	return lattice.Model{Strategies: lattice.Strategies{List: list}}
}

func function(response func(string, map[string]float64) float64, names ...string) lattice.Model {
	m := lattice.Model{Strategies: lattice.Strategies{Response: response}}
	for _, name := range names {
		m.Strategies.List = append(m.Strategies.List, lattice.Strategy{Name: name})
	}
	return m
}

func spend(budget float64, algorithm string) models.SolveOptions {
	return models.SolveOptions{Goal: models.Goal{Budget: &models.Budget{Total: budget}}, Algorithm: algorithm}
}

func solve(t *testing.T, g *graph.Graph, m models.Model, options models.SolveOptions) *models.Plan {
	t.Helper()
	return conformance.Must(models.Solve(t.Context(), g, m, options))(t)
}

func wantAllocation(t *testing.T, plan *models.Plan, want map[string]float64) {
	t.Helper()
	if !maps.Equal(plan.Allocation, want) {
		t.Errorf("%s allocates %v, want %v", plan.Algorithm, plan.Allocation, want)
	}
}

func wantUnproven(t *testing.T, plan *models.Plan, words ...string) {
	t.Helper()
	for _, word := range words {
		if plan.Guarantee != nil || plan.Details["optimumAtMost"] != nil || !strings.Contains(strings.Join(plan.Warnings, " "), word) {
			t.Errorf("%s: guarantee %v and warnings %q, want none and a warning with %q", plan.Algorithm, plan.Guarantee, plan.Warnings, word)
		}
	}
}

func TestZeroOneLatticeIsClassic(t *testing.T) {
	for diffusion, seeded := range map[lattice.Diffusion]models.Model{
		lattice.IndependentCascade: classic.IndependentCascade{}, lattice.LinearThreshold: classic.LinearThreshold{},
	} {
		g, m := conformance.RandomGraph(rand.New(rand.NewPCG(1, 2)), 200, 190, true), personalized
		m.Step, m.Diffusion = new(1.0), diffusion
		effort := models.Effort{Samples: new(5000)}
		want := solve(t, g, seeded, models.SolveOptions{Goal: models.Goal{K: new(8)}, Effort: effort})
		allocation := map[string]float64{}
		for _, seed := range want.Seeds {
			allocation[seed] = 1
		}
		// A virtual node is then its real node, and both see the samples that the classic model sees.
		options := spend(8, "imm-vsn")
		options.Effort = effort
		got := solve(t, g, m, options)
		if wantAllocation(t, got, allocation); !slices.Equal(got.Curve, want.Curve) {
			t.Errorf("%s: the curve is %v, want %v", diffusion, got.Curve, want.Curve)
		}
		options.Algorithm = "imm-prr"
		wantAllocation(t, solve(t, g, m, options), allocation)
	}
}

// bruteForce is the campaign-oblivious rule from its definition: over every world
// and every set of seeds, a node is ours if no seed of the rival is strictly nearer.
func bruteForce(g *graph.Graph, chances map[uint32]float64, rival uint32) (value float64) {
	n, offered := g.NodeCount(), slices.Sorted(maps.Keys(chances))
	for world := range 1 << (g.ArcCount() + len(offered)) {
		weight := 1.0
		toss := func(bit int, p float64) bool {
			if world>>bit&1 == 0 {
				p = 1 - p
			}
			weight *= p
			return world>>bit&1 == 1
		}
		ours, theirs := slices.Repeat([]int{99}, n), slices.Repeat([]int{99}, n)
		theirs[rival] = 0
		for i, node := range offered {
			if toss(g.ArcCount()+i, chances[node]) && node != rival {
				ours[node] = 0
			}
		}
		var live [][2]int
		for u := range n {
			for arc := g.Start[u]; arc < g.Start[u+1]; arc++ {
				if toss(int(arc), g.Probability[arc]) {
					live = append(live, [2]int{u, int(g.Target[arc])})
				}
			}
		}
		for range n {
			for _, arc := range live {
				ours[arc[1]], theirs[arc[1]] = min(ours[arc[1]], ours[arc[0]]+1), min(theirs[arc[1]], theirs[arc[0]]+1)
			}
		}
		for node := range n {
			if ours[node] < 99 && ours[node] <= theirs[node] {
				value += weight
			}
		}
	}
	return value
}

func TestRivalAgreesWithBruteForce(t *testing.T) {
	m := listed(lattice.Strategy{Name: "ads", Reach: map[string]float64{"0": 0.5, "1": 0.5, "2": 0.2}})
	m.Rival = []string{"0"}
	for seed := range uint64(12) {
		g := conformance.RandomGraph(rand.New(rand.NewPCG(seed, 3)), 6, 10, false)
		want := bruteForce(g, map[uint32]float64{0: 0.75, 1: 0.75, 2: 0.36}, 0)
		if got := conformance.Exact(t, g, m, models.Given{Allocation: map[string]float64{"ads": 2}}).Value; math.Abs(got-want) > 1e-9 {
			t.Errorf("graph %d: enumeration gives %v, brute force %v", seed, got, want)
		}
		if plan := solve(t, g, m, spend(2, "auto")); math.Abs(plan.Value-want) > 1.3*(plan.Interval[1]-plan.Interval[0]) {
			t.Errorf("graph %d: reverse sets give %v in %v, brute force %v", seed, plan.Value, plan.Interval, want)
		}
	}
}

func TestBudgetsCountWholeSteps(t *testing.T) {
	plan := solve(t, stars, personalized, spend(0.3, "auto"))
	if wantAllocation(t, plan, map[string]float64{"0": 0.3}); len(plan.Curve) != 3 || len(plan.Warnings) > 0 {
		t.Errorf("0.3 in steps of 0.1 gives the curve %v and the warnings %q", plan.Curve, plan.Warnings)
	}
	if plan = solve(t, stars, personalized, spend(0.38, "auto")); plan.Details["spent"] != 0.3 || len(plan.Warnings) != 1 {
		t.Errorf("0.38 spends %v with the warnings %q", plan.Details["spent"], plan.Warnings)
	}
	options := spend(3, "imm-vsn")
	options.Candidates = []string{"0", "5"}
	plan = solve(t, stars, personalized, options)
	if wantAllocation(t, plan, map[string]float64{"0": 1, "5": 1}); len(plan.Warnings) != 1 {
		t.Errorf("an unspent budget gives the warnings %q", plan.Warnings)
	}
	// At the optimum the slopes are equal: 4(2 − 2x) = 2(2 − 2y) with x + y = 1.
	fine := personalized
	fine.Step = new(0.0005)
	options = spend(1, "auto")
	options.Candidates = []string{"0", "4"}
	if plan = solve(t, stars, fine, options); math.Abs(plan.Allocation["0"]-2.0/3) > 0.03 {
		t.Errorf("a fine step allocates %v, want 2/3 and 1/3", plan.Allocation)
	}
}

func TestEveryAlgorithmKeepsToCapsAndGroups(t *testing.T) {
	m := listed(
		lattice.Strategy{Name: "best", Group: "a", Max: new(2.0), Reach: map[string]float64{"0": 0.3}},
		lattice.Strategy{Name: "next", Group: "a", Reach: map[string]float64{"4": 0.2}},
		lattice.Strategy{Name: "poor", Group: "b", Reach: map[string]float64{"5": 0.1}},
		lattice.Strategy{Name: "idle", Group: "c", Reach: map[string]float64{"0": 1}},
	)
	for _, name := range []string{"auto", "imm-prr", "imm-vsn", "high-degree", "monte-carlo-greedy", "exhaustive", "uniform-discount", "coordinate-descent"} {
		options := spend(0, name)
		options.Budget.Groups, options.Samples = map[string]float64{"a": 3, "b": 1, "c": 0}, new(20_000)
		plan, want := solve(t, stars, m, options), map[string]float64{"best": 2, "next": 1, "poor": 1}
		if name == "uniform-discount" { // one amount for all: 2 for one strategy beats 1 for three
			want = map[string]float64{"best": 2}
		}
		wantAllocation(t, plan, want)
	}
}

func TestGuaranteesOfThePaper(t *testing.T) {
	grouped := listed(lattice.Strategy{Name: "x", Group: "a", Discount: []string{"0"}}, lattice.Strategy{Name: "y", Group: "b", Discount: []string{"4"}})
	for _, name := range []string{"imm-prr", "imm-vsn"} {
		options := spend(1, name)
		options.Epsilon = new(0.2)
		if got := solve(t, stars, grouped, options).Guarantee.Ratio; math.Abs(got-(1-1/math.E-0.2)) > 1e-12 {
			t.Errorf("%s proves %v with one budget", name, got)
		}
		options.Budget.Groups = map[string]float64{"a": 1, "b": 0.5}
		if got := solve(t, stars, grouped, options).Guarantee.Ratio; math.Abs(got-0.3) > 1e-12 {
			t.Errorf("%s proves %v with two budgets", name, got)
		}
		options.Epsilon = new(2.0)
		if got := solve(t, stars, grouped, options).Guarantee; got != nil {
			t.Errorf("%s proves %v at epsilon 2", name, got)
		}
	}
	if got := solve(t, stars, grouped, spend(1, "imm-prr")).Details["logPlans"]; got != 2*math.Log(11) {
		t.Errorf("M is %v for 2 strategies of 11 levels", got)
	}
}

func TestBaselinesOnDiscounts(t *testing.T) {
	wantAllocation(t, solve(t, stars, personalized, spend(1.2, "high-degree")), map[string]float64{"0": 0.9, "4": 0.3})
	options := spend(1.4, "uniform-discount")
	options.Candidates = []string{"0", "4"}
	wantAllocation(t, solve(t, stars, personalized, options), map[string]float64{"0": 0.7, "4": 0.7})
	options.Algorithm = "coordinate-descent"
	wantAllocation(t, solve(t, stars, personalized, options), map[string]float64{"0": 0.8, "4": 0.6})
}

func TestResponsesWithoutDiminishingReturns(t *testing.T) {
	shaped := listed(
		lattice.Strategy{Name: "late", Response: map[string][]float64{"0": {0, 0.05, 0.9}}},
		lattice.Strategy{Name: "steady", Reach: map[string]float64{"4": 0.2}},
	)
	plan := solve(t, stars, shaped, spend(3, "auto"))
	wantAllocation(t, plan, map[string]float64{"late": 3})
	wantUnproven(t, plan, `strategy "late" at node "0"`)
	plan = solve(t, stars, shaped, spend(3, "imm-prr"))
	wantAllocation(t, plan, map[string]float64{"steady": 3})
	wantUnproven(t, plan, "not concave")

	together := function(func(node string, x map[string]float64) float64 {
		return min(1, 0.01*(x["a"]+x["b"])+0.1*x["a"]*x["b"])
	}, "a", "b")
	plan = solve(t, stars, together, spend(4, "auto"))
	wantUnproven(t, plan, `node "0"`, `"a"`, `"b"`)

	// Every step harms, so the best plan spends nothing and keeps what comes for free.
	harmful := function(func(_ string, x map[string]float64) float64 { return 0.5 / (1 + x["spam"]) }, "spam")
	want := conformance.Exact(t, stars, harmful, models.Given{Allocation: map[string]float64{}}).Value
	for _, name := range []string{"auto", "imm-prr", "exhaustive", "coordinate-descent", "monte-carlo-greedy"} {
		plan = solve(t, stars, harmful, spend(2, name))
		if wantAllocation(t, plan, map[string]float64{}); math.Abs(plan.Value-want) > 0.15 {
			t.Errorf("%s values no spending at %v, want %v", name, plan.Value, want)
		}
	}
}

func TestALargeLatticeNeedsTheUsersWord(t *testing.T) {
	names := strings.Split("a b c d e f g h", " ")
	of := func(shape func(float64) float64) lattice.Model {
		return function(func(_ string, x map[string]float64) (sum float64) {
			for _, name := range names {
				sum += x[name]
			}
			return shape(sum / 100)
		}, names...)
	}
	concave, convex := of(math.Sqrt), of(func(x float64) float64 { return x * x })
	options := spend(12, "auto")
	options.Samples = new(2000)
	wantUnproven(t, solve(t, stars, concave, options), "strategies.diminishing")
	concave.Strategies.Diminishing, convex.Strategies.Diminishing = true, true
	if plan := solve(t, stars, concave, options); plan.Guarantee == nil {
		t.Errorf("no guarantee for a function that is vouched for: %q", plan.Warnings)
	}
	wantUnproven(t, solve(t, stars, convex, options), "not concave")
}

func TestLimitsReturnThePlanSoFar(t *testing.T) {
	g := conformance.RandomGraph(rand.New(rand.NewPCG(4, 4)), 300, 330, false)
	for _, name := range []string{"auto", "imm-prr", "imm-vsn", "coordinate-descent", "monte-carlo-greedy"} {
		options := spend(5, name)
		options.Epsilon, options.TimeLimit = new(0.01), new(0.001)
		if plan := solve(t, g, personalized, options); plan.Stopped != "time-limit" || len(plan.Allocation) == 0 {
			t.Errorf("%s: stopped %q with %v", name, plan.Stopped, plan.Allocation)
		}
		if options.TimeLimit = nil; name == "monte-carlo-greedy" {
			continue
		}
		memory := job.NewBudget(300_000)
		plan := conformance.Must(models.Solve(job.WithHost(t.Context(), job.Host{Memory: memory}), g, personalized, options))(t)
		if plan.Stopped != "memory-limit" || memory.Free() != 300_000 || plan.Guarantee == nil && name != "coordinate-descent" {
			t.Errorf("%s: stopped %q with the guarantee %v and %d bytes free", name, plan.Stopped, plan.Guarantee, memory.Free())
		}
	}
}

func TestASlowFunctionCanBeStopped(t *testing.T) {
	calls := 0
	slow := function(func(_ string, x map[string]float64) float64 {
		calls++
		time.Sleep(time.Millisecond)
		return 1 - 1/(1+x["a"]+x["b"]+x["c"]+x["d"]+x["e"]+x["f"])
	}, "a", "b", "c", "d", "e", "f")
	options := spend(20, "auto")
	options.TimeLimit = new(1.0)
	// Greedy alone would ask about 6 nodes for 6 strategies at each of 20 steps.
	if plan := solve(t, stars, slow, options); plan.Stopped != "time-limit" || plan.Details["spent"] != 20.0 || calls > 400 {
		t.Errorf("stopped %q after %d calls with %v", plan.Stopped, calls, plan.Allocation)
	}
	ctx, abort := context.WithCancelCause(t.Context())
	aborting := function(func(string, map[string]float64) float64 { abort(io.EOF); return 0.5 }, "a", "b", "c")
	if _, err := models.Solve(ctx, stars, aborting, spend(1000, "auto")); !errors.Is(err, io.EOF) {
		t.Errorf("an aborted solve returns %v", err)
	}
}

// Thirty events are best held once each, although one could take the whole budget.
func TestUniformAmountsBeginWithOneEvent(t *testing.T) {
	g := conformance.Graph(30, [3]float64{0, 1, 0.125})
	var events []lattice.Strategy
	for _, id := range g.IDs {
		events = append(events, lattice.Strategy{Name: id, Reach: map[string]float64{id: 0.8}})
	}
	if plan := solve(t, g, listed(events...), spend(30, "uniform-discount")); plan.Details["uniformAmount"] != 1.0 {
		t.Errorf("the allocation is %v", plan.Allocation)
	}
}

// An estimate that the time limit cuts short is too low, and must not pass for a loss.
func TestHurriedSimulationSpendsTheBudget(t *testing.T) {
	options := spend(5000, "monte-carlo-greedy")
	options.Samples, options.TimeLimit = new(1_000_000), new(400.0)
	plan := solve(t, stars, listed(lattice.Strategy{Name: "fair", Reach: map[string]float64{"0": 0.01}}), options)
	wantAllocation(t, plan, map[string]float64{"fair": 5000})
}
