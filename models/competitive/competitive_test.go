package competitive_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"crosscurrent/engine/generate"
	"crosscurrent/engine/graph"
	"crosscurrent/models"
	"crosscurrent/models/competitive"
	"crosscurrent/models/internal/conformance"
)

// The paper's Figure 2: one seed of ours, against the rival at node 3.
func Example() {
	var edges []graph.Edge
	for _, arc := range []string{"10", "20", "31", "41", "42", "52"} {
		edges = append(edges, graph.Edge{Source: arc[:1], Target: arc[1:], Probability: 1})
	}
	g, err := graph.FromEdges(edges, graph.Options{})
	if err != nil {
		panic(err)
	}
	market := competitive.Model{Rival: []string{"3"}, Rule: competitive.Wave}
	plan, err := models.Solve(context.Background(), g, market, models.SolveOptions{Goal: models.Goal{K: new(1)}})
	if err != nil {
		panic(err)
	}
	exact, err := models.Evaluate(context.Background(), g, market, models.EvaluateOptions{Given: models.Given{Seeds: plan.Seeds}, Exact: true})
	if err != nil {
		panic(err)
	}
	fmt.Println(plan.Seeds, exact.Value, plan.Guarantee.Ratio > 0.8)
	// Output: [4] 3.25 true
}

func solve(t *testing.T, g *graph.Graph, m competitive.Model, k int, algorithm string) *models.Plan {
	return conformance.Must(models.Solve(t.Context(), g, m, models.SolveOptions{Goal: models.Goal{K: &k}, Algorithm: algorithm}))(t)
}

// Two rival seeds share one neighbour, so the rules disagree, and the reverse
// samples of each must give its own value and no other.
func TestReverseSamplesTellTheRulesApart(t *testing.T) {
	g := conformance.Graph(8, [][3]float64{{0, 3, 1}, {1, 3, 1}, {2, 4, 1}, {3, 5, 1}, {4, 5, 1}, {5, 6, 1}, {5, 7, 1}}...)
	for i, rule := range rules {
		m := competitive.Model{Rival: []string{"0", "1"}, Rule: rule}
		options := models.SolveOptions{Goal: models.Goal{K: new(1)}, Effort: models.Effort{Candidates: []string{"2"}}}
		plan := conformance.Must(models.Solve(t.Context(), g, m, options))(t)
		for j, want := range []float64{2 + 3.0/2, 2 + 3.0/3, 2 + 3} {
			if near := math.Abs(plan.Value-want) < 1.5*(plan.Interval[1]-plan.Interval[0]); near != (i == j) {
				t.Errorf("%s scores %v, and %s is worth %v", rule, plan.Value, rules[j], want)
			}
		}
	}
}

func TestCurveIsTheValueOfEachPrefix(t *testing.T) {
	g := conformance.RandomGraph(rand.New(rand.NewPCG(3, 3)), 10, 20, false)
	for _, rule := range rules {
		m := competitive.Model{Rival: []string{"0", "1"}, Rule: rule}
		plan := solve(t, g, m, 4, "random")
		for i, got := range plan.Curve {
			const deviation = 0.5 * 10 / 90 // of the mean of at least 8,192 scores, times the nodes
			if want := conformance.Exact(t, g, m, models.Given{Seeds: plan.Seeds[:i+1]}).Value; math.Abs(got-want) > 4*deviation {
				t.Errorf("%s: %d seeds score %v, and are worth %v", rule, i+1, got, want)
			}
		}
	}
}

func TestBlockingIsWhatTheRivalLoses(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for i := range 30 {
		g := conformance.RandomGraph(r, 8, 16, false)
		seeds := conformance.RandomNodes(r, g, 2, 2)
		m := competitive.Model{Rival: seeds[0], Rule: rules[i%3], Objective: competitive.Block}
		with, without := conformance.Exact(t, g, m, models.Given{Seeds: seeds[1]}), conformance.Exact(t, g, m, models.Given{Seeds: []string{}})
		if lost := without.Campaigns[1] - with.Campaigns[1]; math.Abs(with.Value-lost) > 1e-9 {
			t.Errorf("blocking is worth %v, but the rival loses %v", with.Value, lost)
		}
	}
}

func TestNothingToBlock(t *testing.T) {
	g := conformance.Graph(3, [3]float64{0, 1, 0.5}, [3]float64{1, 2, 0.5})
	plan := solve(t, g, competitive.Model{Rival: []string{"2"}, Objective: competitive.Block}, 1, "tcim")
	if plan.Value != 0 || len(plan.Warnings) != 1 {
		t.Errorf("got %+v", plan)
	}
	// The rival spreads, but the only candidate is out of its way.
	options := models.SolveOptions{Goal: models.Goal{K: new(1)}, Effort: models.Effort{Candidates: []string{"0"}}}
	for _, options.Algorithm = range []string{"auto", "tcim", "imm", "opim-c"} {
		plan = conformance.Must(models.Solve(t.Context(), g, competitive.Model{Rival: []string{"1"}, Objective: competitive.Block}, options))(t)
		if plan.Value != 0 || plan.Guarantee != nil {
			t.Errorf("got %+v", plan)
		}
	}
}

func TestTCIMBoundsTheOptimumAndDrawsTheta(t *testing.T) {
	const n, k, epsilon = 400.0, 5, 0.1
	g := conformance.Must(generate.Graph(t.Context(), generate.Options{Kind: "barabasi-albert", Nodes: new(int(n))}))(t)
	plan := solve(t, g, competitive.Model{Rival: []string{"0", "4"}}, k, "tcim")
	estimated, refined := plan.Details["estimatedLowerBound"].(float64), plan.Details["refinedLowerBound"].(float64)
	if !(1 < estimated && estimated < refined && refined < plan.Interval[1]) {
		t.Errorf("the bounds are %v and %v, the value %v", estimated, refined, plan.Value)
	}
	plans := 398.0 * 397 * 396 * 395 * 394 / 120
	theta := (8 + 2*epsilon) * n * math.Log(3*n*plans*2) / (epsilon * epsilon) / refined
	if plan.Details["theta"] != plan.Samples || math.Abs(float64(plan.Samples)-theta) > 1 {
		t.Errorf("drew %d samples, want %v", plan.Samples, theta)
	}
	if want := (models.Guarantee{Ratio: 1 - 1/math.E - epsilon, Confidence: 1 - 1/n}); math.Abs(plan.Guarantee.Ratio-want.Ratio) > 1e-12 || plan.Guarantee.Confidence != want.Confidence {
		t.Errorf("guarantees %+v", plan.Guarantee)
	}
}

// Under the campaign-oblivious rule, shared worlds make the estimates exactly submodular.
func TestLazyGreedyIsPlainGreedy(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for range 10 {
		g := conformance.RandomGraph(r, 25, 50, false)
		for arc := range g.Probability {
			g.Probability[arc] = 1
		}
		m := competitive.Model{Rival: []string{"0", "1", "2"}, Rule: competitive.CampaignOblivious}
		var want []string
		for range 5 {
			best, most := "", -1.0
			for _, node := range g.IDs[3:] {
				if value := conformance.Exact(t, g, m, models.Given{Seeds: append(want, node)}).Value; value > most && !slices.Contains(want, node) {
					best, most = node, value
				}
			}
			want = append(want, best)
		}
		for _, name := range []string{"celf", "celf++"} {
			options := models.SolveOptions{Goal: models.Goal{K: new(5)}, Effort: models.Effort{Samples: new(3)}, Algorithm: name}
			if plan := conformance.Must(models.Solve(t.Context(), g, m, options))(t); !slices.Equal(plan.Seeds, want) {
				t.Errorf("%s picks %v, want %v", name, plan.Seeds, want)
			}
		}
	}
}

func TestSingleDiscountSkipsArcsToSeeds(t *testing.T) {
	g := conformance.Graph(8, [][3]float64{
		{1, 4, 1}, {1, 5, 1}, {1, 6, 1}, {1, 7, 1}, {2, 0, 1}, {2, 1, 1}, {2, 4, 1}, {3, 5, 1}, {3, 6, 1},
	}...)
	if plan := solve(t, g, competitive.Model{Rival: []string{"0"}}, 3, "single-discount"); !slices.Equal(plan.Seeds, []string{"1", "3", "2"}) {
		t.Errorf("picks %v", plan.Seeds)
	}
}
