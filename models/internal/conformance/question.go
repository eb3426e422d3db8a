package conformance

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"crosscurrent/engine/graph"
	"crosscurrent/models"
)

// questions is how many random combinations of options a subject is asked.
const questions = 18

// ask puts a random combination of the options that a subject takes to one of its instances.
func ask(t *testing.T, s Subject, r *rand.Rand) Instance {
	in := s.Draw(r)
	q, g := models.Question{Model: in.Model}, in.Graph
	takes := func(option string) bool { return r.IntN(2) == 0 && !slices.Contains(s.Refuses, option) }
	byNode := func(least, count int) models.PerNode {
		values := map[string]float64{}
		for _, id := range g.IDs {
			values[id] = float64(least+r.IntN(count)*r.IntN(3)) / 4
		}
		return models.PerNode{ByNode: values}
	}
	// try keeps a change unless it clashes with the instance, as a kept seed of the rival's does.
	try := func(change func()) {
		before := q
		change()
		if _, err := models.Simulate(t.Context(), in.Graph, q, models.SimulateOptions{Given: in.Given}); err != nil {
			q = before
		}
	}
	if takes("diffusion") {
		in.Graph = forThreshold(g)
		try(func() { q.Diffusion = "linear-threshold" })
	}
	if takes("worth") {
		try(func() { q.Worth = byNode(0, 12) })
	}
	if takes("targets") {
		try(func() { q.Targets = RandomNodes(r, g, 2+r.IntN(4))[0] })
	}
	if takes("deadline") {
		q.Deadline = new(r.IntN(3))
	}
	if takes("keep") {
		try(func() { q.Keep = RandomNodes(r, g, 1+r.IntN(2))[0] })
	}
	if takes("cost") {
		if q.Cost = byNode(2, 6); in.Goal.K != nil {
			in.Goal = models.Goal{Budget: &models.Budget{Total: float64(3+r.IntN(7)) / 4}}
		}
	}
	in.Model = q
	if value := Exact(t, in.Graph, q, in.Given).Value; takes("atLeast") && value > 0 {
		in.Goal = models.Goal{AtLeastValue: &value}
	}
	return in
}

func forThreshold(g *graph.Graph) *graph.Graph {
	var arcs [][3]float64
	for node := range uint32(g.NodeCount()) {
		targets, probabilities := g.Out(node)
		for i, target := range targets {
			arcs = append(arcs, [3]float64{float64(node), float64(target), probabilities[i]})
		}
	}
	return Graph(g.NodeCount(), shared(g.NodeCount(), arcs)...)
}

func answersQuestions(t *testing.T, s Subject) {
	for i := range min(questions, 3*s.Instances/2) {
		t.Run(fmt.Sprint("question ", i), func(t *testing.T) {
			in := ask(t, s, rand.New(rand.NewPCG(uint64(i), 11)))
			runsAreCascades(t, s, in, Exact(t, in.Graph, in.Model, in.Given))
			answers(t, s, in, i < 2)
		})
	}
}

// answers holds the values, samples and certificates of a question to enumeration.
func answers(t *testing.T, s Subject, in Instance, isThorough bool) {
	exact := Exact(t, in.Graph, in.Model, in.Given)
	simulationAgrees(t, s, in, exact)
	poolAgrees(t, s, in, exact)
	samplesAreSearches(t, in)
	s.Algorithms = slices.DeleteFunc(slices.Clone(s.Algorithms), func(name string) bool { return !obeys(t, in, name) })
	if in.Goal.AtLeastValue != nil {
		requirementsAreMet(t, s, in)
	} else {
		plansAreHonest(t, s, in)
	}
	if isThorough {
		rolesAgree(t, s, in, exact)
		WorkersChangeNothing(t, in, 20_000, "auto")
	}
}

// obeys checks that an algorithm keeps the kept seeds and to the budget. It is false for a paper's that refuses the question.
func obeys(t *testing.T, in Instance, algorithm string) bool {
	plan, err := models.Solve(t.Context(), in.Graph, in.Model, models.SolveOptions{Goal: in.Goal, Effort: in.Effort, Algorithm: algorithm})
	if err != nil && algorithm != "auto" && strings.Contains(err.Error(), "does not cover") {
		return false
	} else if err != nil {
		t.Fatalf("%s: %v", algorithm, err)
	}
	q, cost := in.Model.(models.Question), 0.0
	if budget := in.Goal.Budget; budget != nil && budget.Groups == nil && *plan.Cost > budget.Total+1e-9 {
		t.Errorf("%s spends %v of %v", algorithm, *plan.Cost, budget.Total)
	}
	if plan.Seeds == nil {
		return true
	}
	if !slices.Equal(plan.Seeds[:len(q.Keep)], q.Keep) || len(slices.Compact(slices.Sorted(slices.Values(plan.Seeds)))) < len(plan.Seeds) {
		t.Fatalf("%s keeps %v as %v", algorithm, q.Keep, plan.Seeds)
	}
	for _, seed := range plan.Seeds[len(q.Keep):] {
		cost += q.Cost.ByNode[seed]
	}
	if q.Cost.ByNode != nil && math.Abs(cost-*plan.Cost) > 1e-9 || in.Goal.K != nil && len(plan.Seeds) > len(q.Keep)+*in.Goal.K {
		t.Errorf("%s: %v costs %v, which does not fit %+v", algorithm, plan.Seeds, cost, plan)
	}
	return true
}

func requirementsAreMet(t *testing.T, s Subject, in Instance) {
	cheapest := *solve(t.Context(), t, in, "exhaustive").Cost
	for _, name := range s.Algorithms {
		plan := solve(t.Context(), t, in, name)
		exact := Exact(t, in.Graph, in.Model, models.Given{Seeds: plan.Seeds})
		if exact.Value < *in.Goal.AtLeastValue-1e-6 || *plan.Cost < cheapest-1e-9 || !s.near(in, plan.Estimate, exact) {
			t.Errorf("%s: %v is worth %v, and is said to be worth %v at a cost of %v; %v can be had for %v", name, plan.Seeds, exact.Value, plan.Value, *plan.Cost, *in.Goal.AtLeastValue, cheapest)
		}
		if least, bounded := plan.Details["costAtLeast"].(float64); bounded && least > cheapest+1e-9 {
			t.Errorf("%s proves a cost of %v, but %v is enough", name, least, cheapest)
		}
	}
}

// defaultsChangeNothing spells every default out.
func defaultsChangeNothing(t *testing.T, s Subject, in Instance) {
	one, spelt := models.PerNode{All: new(1.0)}, in
	spelt.Model = models.Question{Model: in.Model, Worth: one, Cost: one, Targets: in.Graph.IDs, Deadline: new(in.Graph.NodeCount()), Keep: []string{}}
	if in.Goal.K != nil {
		spelt.Goal = models.Goal{Budget: &models.Budget{Total: float64(*in.Goal.K)}}
	}
	for _, name := range s.Algorithms {
		got, want := solve(t.Context(), t, spelt, name), solve(t.Context(), t, in, name)
		if got.ElapsedMs, got.Cost = want.ElapsedMs, want.Cost; !reflect.DeepEqual(got, want) {
			t.Errorf("with every default spelt out:\n%+v\nwithout:\n%+v", got, want)
		}
	}
}
