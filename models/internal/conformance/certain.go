package conformance

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"crosscurrent/engine/graph"
	"crosscurrent/models"
)

// Certain is an instance of a model that leaves nothing to chance.
type Certain struct {
	Graph *graph.Graph
	Model models.Model
	// Barred lists the nodes that may not be seeds.
	Barred []string
	// Twin plays some seeds the obvious way, with code of its own. Worth is by node.
	Twin func(seeds []uint32, worth []float64, lastRound int) Played
}

// Played is a plan's value, and each node's share of each campaign.
type Played struct {
	Value   float64
	Chances [][]float64
}

// RunCertain holds every verb to the twin, on some random instances of up to a dozen nodes, under random questions.
func RunCertain(t *testing.T, instances int, draw func(*rand.Rand) Certain) {
	for i := range instances {
		t.Run(fmt.Sprint("instance ", i), func(t *testing.T) {
			r := rand.New(rand.NewPCG(uint64(i), 13))
			q := askCertain(r, draw(r))
			for range 5 {
				q.evaluationAgrees(t, q.plan(r.Uint32()&r.Uint32()))
			}
			q.bestPlanIsFound(t, r)
			q.cheapestPlanIsFound(t, r)
		})
	}
}

// certainQuestion is a question with its options spelt out by node.
type certainQuestion struct {
	Certain
	question    models.Question
	worth, cost []float64
	keep, free  []uint32
}

func askCertain(r *rand.Rand, c Certain) *certainQuestion {
	g := c.Graph
	q := &certainQuestion{Certain: c, question: models.Question{Model: c.Model}}
	sometimes := func() bool { return r.IntN(3) == 0 }
	perNode := func(least int) (option models.PerNode, values []float64) {
		values = slices.Repeat([]float64{1}, g.NodeCount())
		if sometimes() {
			option.ByNode = map[string]float64{}
			for node, id := range g.IDs[1:] { // the first node keeps the default, so that something counts
				values[node+1] = float64(least+r.IntN(8)) / 4
				option.ByNode[id] = values[node+1]
			}
		}
		return option, values
	}
	q.question.Worth, q.worth = perNode(0)
	q.question.Cost, q.cost = perNode(2)
	if sometimes() {
		targets := 1 + r.IntN(g.NodeCount())
		q.question.Targets = g.IDs[:targets]
		clear(q.worth[targets:])
	}
	if sometimes() {
		q.question.Deadline = new(r.IntN(7))
	}
	for _, node := range r.Perm(g.NodeCount()) {
		if !slices.Contains(c.Barred, g.IDs[node]) {
			q.free = append(q.free, uint32(node))
		}
	}
	if sometimes() {
		q.keep, q.free = q.free[:1], q.free[1:]
		q.question.Keep = g.Names(q.keep)
	}
	return q
}

// plan returns the free nodes whose bits are set.
func (q *certainQuestion) plan(bits uint32) (further []uint32) {
	for i, node := range q.free {
		if bits>>i&1 == 1 {
			further = append(further, node)
		}
	}
	return further
}

func (q *certainQuestion) play(further []uint32) Played {
	return q.Twin(slices.Concat(q.keep, further), q.worth, *cmp.Or(q.question.Deadline, new(math.MaxInt)))
}

func (q *certainQuestion) spend(further []uint32) (sum float64) {
	for _, node := range further {
		sum += q.cost[node]
	}
	return sum
}

func differs(a, b float64) bool { return math.Abs(a-b) > 1e-9 }

func (q *certainQuestion) evaluationAgrees(t *testing.T, further []uint32) {
	given := models.Given{Seeds: append([]string{}, q.Graph.Names(further)...)}
	got := Must(models.Evaluate(t.Context(), q.Graph, q.question, models.EvaluateOptions{Given: given}))(t)
	want := q.play(further)
	if !got.Exact || got.Runs != 0 || differs(got.Value, want.Value) || got.Interval != [2]float64{got.Value, got.Value} {
		t.Errorf("%v is worth %v in %v, but the twin says %v", given.Seeds, got.Value, got.Interval, want.Value)
	}
	for campaign, chances := range want.Chances {
		if !slices.EqualFunc(got.Chances[campaign], chances, func(a, b float64) bool { return !differs(a, b) }) {
			t.Errorf("after %v campaign %d holds %v, but the twin says %v", given.Seeds, campaign, got.Chances[campaign], chances)
		}
	}
}

// solve also holds the plan's value, curve and cost to the twin. It returns the further seeds.
func (q *certainQuestion) solve(t *testing.T, goal models.Goal, algorithm string) (*models.Plan, []uint32) {
	plan := Must(models.Solve(t.Context(), q.Graph, q.question, models.SolveOptions{Goal: goal, Algorithm: algorithm}))(t)
	further := Must(q.Graph.Nodes("seeds", plan.Seeds))(t)[len(q.keep):]
	if want := q.play(further).Value; differs(plan.Value, want) || plan.Cost != nil && differs(*plan.Cost, q.spend(further)) {
		t.Errorf("%s: %v is worth %v and costs %v, which does not fit %+v", algorithm, plan.Seeds, want, q.spend(further), plan)
	}
	for picks := range further {
		if got, want := plan.Curve[len(q.keep)+picks], q.play(further[:picks+1]).Value; differs(got, want) {
			t.Errorf("%s: the curve of %v has %v after %d picks, but the twin says %v", algorithm, plan.Seeds, got, picks+1, want)
		}
	}
	return plan, further
}

func (q *certainQuestion) bestPlanIsFound(t *testing.T, r *rand.Rand) {
	budget := 1 + r.IntN(3)
	goal := models.Goal{K: &budget}
	if q.question.Cost.IsGiven() {
		goal = models.Goal{Budget: &models.Budget{Total: float64(budget)}}
	}
	optimum := math.Inf(-1)
	for bits := range uint32(1) << len(q.free) {
		if plan := q.plan(bits); q.spend(plan) <= float64(budget) {
			optimum = max(optimum, q.play(plan).Value)
		}
	}
	for _, name := range []string{"auto", "exhaustive"} {
		plan, further := q.solve(t, goal, name)
		isProven := plan.Guarantee != nil && *plan.Guarantee == models.Guarantee{Ratio: 1, Confidence: 1}
		if differs(plan.Value, optimum) || q.spend(further) > float64(budget) || !isProven {
			t.Errorf("%s finds %+v, but the optimum for %d is %v", name, plan, budget, optimum)
		}
	}
	hubs, _ := q.solve(t, goal, "degree")
	options := models.CertifyOptions{Given: models.Given{Seeds: hubs.Seeds}, Goal: goal}
	proof := Must(models.Certify(t.Context(), q.Graph, q.question, options))(t)
	if hubs.Value > 0 && differs(proof.Guarantee.Ratio, hubs.Value/optimum) {
		t.Errorf("%v wins %v of %v, but is certified to %v", hubs.Seeds, hubs.Value, optimum, proof.Guarantee.Ratio)
	}
}

func (q *certainQuestion) cheapestPlanIsFound(t *testing.T, r *rand.Rand) {
	required := q.play(q.free).Value
	if r.IntN(2) == 0 {
		required *= r.Float64()
	}
	if required <= 0 {
		return
	}
	cheapest := math.Inf(1)
	for bits := range uint32(1) << len(q.free) {
		if plan := q.plan(bits); q.spend(plan) < cheapest && q.play(plan).Value >= required-1e-9 {
			cheapest = q.spend(plan)
		}
	}
	plan, _ := q.solve(t, models.Goal{AtLeastValue: &required}, "auto")
	if plan.Value < required-1e-9 || differs(*plan.Cost, cheapest) {
		t.Errorf("%+v is found, but %v can be had for %v", plan, required, cheapest)
	}
	if proven, ok := plan.Details["costAtLeast"].(float64); ok && differs(proven, cheapest) {
		t.Errorf("the least cost of %v is %v, but %v is proven", required, cheapest, proven)
	}
}
