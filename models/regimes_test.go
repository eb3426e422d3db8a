package models_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"crosscurrent/engine/graph"
	"crosscurrent/models"
	"crosscurrent/models/classic"
	"crosscurrent/models/competitive"
	"crosscurrent/models/cumulative"
	"crosscurrent/models/internal/conformance"
	"crosscurrent/models/lattice"
	"crosscurrent/models/multicascade"
)

// skewed draws five arcs for each node, between ends that favour low numbers.
func skewed(nodes int, chance func(*rand.Rand) float64) *graph.Graph {
	r, seen := rand.New(rand.NewPCG(uint64(nodes), 1)), map[[2]int]bool{}
	end := func() int { return int(float64(nodes) * math.Pow(r.Float64(), 1.7)) }
	var arcs [][3]float64
	for len(arcs) < 5*nodes {
		if from, to := end(), end(); from != to && !seen[[2]int{from, to}] {
			arcs, seen[[2]int{from, to}] = append(arcs, [3]float64{float64(from), float64(to), chance(r)}), true
		}
	}
	return conformance.Graph(nodes, arcs...)
}

func simulated(t *testing.T, in conformance.Instance, plan *models.Plan, runs int) *models.Evaluation {
	options := models.EvaluateOptions{Given: models.Given{Seeds: plan.Seeds, Allocation: plan.Allocation}, Runs: &runs}
	return conformance.Must(models.Evaluate(t.Context(), in.Graph, in.Model, options))(t)
}

// matchesPlainSamples holds the default solve to simulation, and to a solve on a fixed number of plain samples.
func matchesPlainSamples(t *testing.T, in conformance.Instance, samples, runs int) *models.Plan {
	options := models.SolveOptions{Goal: in.Goal, Effort: in.Effort}
	plan := conformance.Must(models.Solve(t.Context(), in.Graph, in.Model, options))(t)
	options.Samples = &samples
	plain := conformance.Must(models.Solve(t.Context(), in.Graph, in.Model, options))(t)
	ours, theirs := simulated(t, in, plan, runs), simulated(t, in, plain, runs)
	if ours.Interval[1] < 0.99*theirs.Interval[0] {
		t.Errorf("the plan is worth %v, and one from plain samples %v", ours.Value, theirs.Value)
	}
	if least, most := plan.Details["valueAtLeast"].(float64), plan.Details["optimumAtMost"].(float64); least > ours.Interval[1] || most < max(ours.Interval[0], theirs.Interval[0]) {
		t.Errorf("the proof says %v to %v, but the plans are worth %v and %v", least, most, ours.Value, theirs.Value)
	}
	if margin := plan.Interval[1] - plan.Interval[0] + ours.Interval[1] - ours.Interval[0]; math.Abs(plan.Value-ours.Value) > margin {
		t.Errorf("the plan reports %v in %v, and simulation gives %v", plan.Value, plan.Interval, ours.Value)
	}
	in.Given = models.Given{Seeds: plan.Seeds, Allocation: plan.Allocation}
	conformance.WorkersChangeNothing(t, in, 10, "auto")
	return plan
}

func TestGiantComponents(t *testing.T) {
	even, mixed := skewed(3000, func(*rand.Rand) float64 { return 0.25 }), skewed(3000, func(r *rand.Rand) float64 { return 0.5 * r.Float64() })
	seeds, weak := models.Goal{K: new(8)}, ""
	for node, id := range even.IDs {
		if even.Start[node] == even.Start[node+1] {
			weak = id
		}
	}
	t.Run("rivals who get into the giant", func(t *testing.T) {
		t.Parallel()
		in := conformance.Instance{Graph: even, Model: multicascade.Model{Rivals: [][]string{{"2999"}, {"2998"}}}, Goal: models.Goal{K: new(4)}}
		matchesPlainSamples(t, in, 10_000, 1000)
	})
	for name, in := range map[string]conformance.Instance{
		"one probability": {Graph: even, Model: classic.IndependentCascade{}, Goal: seeds},
		"many":            {Graph: mixed, Model: classic.IndependentCascade{}, Goal: seeds},
		"a weak rival":    {Graph: even, Model: competitive.Model{Rival: []string{weak}}, Goal: seeds},
		"discounts":       {Graph: mixed, Model: lattice.Model{Strategies: lattice.Strategies{Personalized: true}}, Goal: models.Goal{Budget: &models.Budget{Total: 4}}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			plan := matchesPlainSamples(t, in, 10_000, 1000)
			if plan.Guarantee.Ratio < 0.8 || plan.Details["scoringSamples"].(int) > 8192 {
				t.Errorf("the giant went unnoticed: %v is proven, with %v", plan.Guarantee.Ratio, plan.Details)
			}
		})
	}
}

func TestSmallCampaigns(t *testing.T) {
	g := skewed(20_000, func(r *rand.Rand) float64 { return 0.1 * r.Float64() })
	some, reach := g.IDs[300:330], []map[string]float64{{}, {}, {}}
	for i, id := range some {
		reach[i%3][id] = 0.3
	}
	strategies := lattice.Strategies{List: []lattice.Strategy{{Name: "a", Reach: reach[0]}, {Name: "b", Reach: reach[1]}, {Name: "c", Reach: reach[2]}}}
	few := models.Effort{Candidates: some}
	for name, in := range map[string]conformance.Instance{
		"few candidates":  {Graph: g, Model: classic.IndependentCascade{}, Goal: models.Goal{K: new(3)}, Effort: few},
		"against a rival": {Graph: g, Model: competitive.Model{Rival: []string{"0", "1"}}, Goal: models.Goal{K: new(3)}, Effort: few},
		"blocking":        {Graph: g, Model: competitive.Model{Rival: []string{"40"}, Objective: competitive.Block}, Goal: models.Goal{K: new(2)}},
		"strategies":      {Graph: g, Model: lattice.Model{Strategies: strategies}, Goal: models.Goal{Budget: &models.Budget{Total: 3}}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if plan := matchesPlainSamples(t, in, 2_000_000, 40_000); plan.Samples > 2_000_000 || plan.Guarantee == nil {
				t.Errorf("%d samples chose the plan, and prove %v", plan.Samples, plan.Guarantee)
			}
		})
	}
}

func TestFewTargetsAreWonFromBehind(t *testing.T) {
	// Nodes 400 and 401 each win three targets through a middleman, and no other node does as well.
	arcs := [][3]float64{{400, 410, 0.9}, {401, 411, 0.9}}
	for target := range 6 {
		arcs = append(arcs, [3]float64{float64(410 + target/3), float64(target), 0.8})
	}
	for node := 6; node < 399; node++ {
		arcs = append(arcs, [3]float64{float64(node), float64(node + 1), 0.9})
	}
	g := conformance.Graph(420, arcs...)
	in := conformance.Instance{
		Graph: g, Model: cumulative.Model{Threshold: models.PerNode{All: new(0.6)}, Targets: g.IDs[:7]}, Goal: models.Goal{K: new(2)},
		Effort: models.Effort{Candidates: g.IDs[:402]}, Given: models.Given{Seeds: []string{"400"}},
	}
	if plan := conformance.Must(models.Solve(t.Context(), g, in.Model, models.SolveOptions{Goal: in.Goal, Effort: in.Effort}))(t); plan.Value != 6 {
		t.Errorf("%v wins %v targets, want 6", plan.Seeds, plan.Value)
	}
	conformance.WorkersChangeNothing(t, in, 10, "auto")
}
