package multicascade_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"crosscurrent/engine/bound"
	"crosscurrent/engine/graph"
	"crosscurrent/models"
	"crosscurrent/models/internal/conformance"
	"crosscurrent/models/multicascade"
)

// gadget builds a graph of certain arcs between named nodes.
type gadget struct {
	names []string
	arcs  [][3]float64
}

func (b *gadget) node(name ...any) string {
	text := fmt.Sprint(name...)
	if !slices.Contains(b.names, text) {
		b.names = append(b.names, text)
	}
	return strconv.Itoa(slices.Index(b.names, text))
}

func (b *gadget) arc(from, to string) {
	source, _ := strconv.ParseFloat(from, 64)
	target, _ := strconv.ParseFloat(to, 64)
	b.arcs = append(b.arcs, [3]float64{source, target, 1})
}

func (b *gadget) graph() *graph.Graph { return conformance.Graph(len(b.names), b.arcs...) }

func exact(t *testing.T, g *graph.Graph, m multicascade.Model, seeds ...string) *models.Evaluation {
	t.Helper()
	return conformance.Exact(t, g, m, models.Given{Seeds: append([]string{}, seeds...)})
}

func solve(t *testing.T, g *graph.Graph, m multicascade.Model, algorithm string, k int, effort models.Effort) *models.Plan {
	t.Helper()
	return conformance.Must(models.Solve(t.Context(), g, m, models.SolveOptions{Goal: models.Goal{K: &k}, Algorithm: algorithm, Effort: effort}))(t)
}

// subset returns the items whose bits are set.
func subset(items []string, bits int) (chosen []string) {
	for i, item := range items {
		if bits>>i&1 == 1 {
			chosen = append(chosen, item)
		}
	}
	return chosen
}

// Appendix B-A: f(S) is k plus the number of edges inside S.
func TestReductionFromDensestSubgraph(t *testing.T) {
	edges := [][2]int{{0, 1}, {0, 2}, {1, 2}, {2, 3}, {3, 4}, {1, 3}}
	var b gadget
	var xs []string
	for v := range 5 {
		xs = append(xs, b.node("x", v))
	}
	for _, edge := range edges {
		for _, from := range []string{xs[edge[0]], xs[edge[1]], b.node("z")} {
			b.arc(from, b.node("y", edge))
		}
	}
	g, m := b.graph(), multicascade.Model{Rivals: [][]string{xs, {b.node("z")}}}
	m.Activation.Func = func(_ string, arrivals []multicascade.Arrival) (int, error) {
		first := slices.ContainsFunc(arrivals, func(a multicascade.Arrival) bool { return a.Campaign == 1 })
		if first && arrivals[len(arrivals)-1].Campaign == 2 {
			return 2, nil
		}
		return 0, nil
	}
	for bits := range 1 << len(xs) {
		seeds := subset(xs, bits)
		want := len(seeds)
		for _, edge := range edges {
			want += bits >> edge[0] & (bits >> edge[1]) & 1
		}
		if got := exact(t, g, m, seeds...).Value; got != float64(want) {
			t.Errorf("f(%v) = %v, want %d", seeds, got, want)
		}
	}
	// No candidate is in any lower set, so Lemma 8 finds no bound and Theorem 3 says nothing.
	plan := solve(t, g, m, "reverse-sandwich", 3, models.Effort{Candidates: xs})
	if ratio, claimed := plan.Details["theoremRatio"]; claimed || plan.Guarantee == nil {
		t.Errorf("Theorem 3 is claimed at %v, and the guarantee is %v", ratio, plan.Guarantee)
	}
}

// Appendix B-B: the nodes not won are 3q − 2k + 3 plus the cost of the cover.
func TestReductionFromPartialSetCover(t *testing.T) {
	const positives, negatives = 4, 3
	sets := []struct{ xs, ys []int }{{[]int{0, 1}, []int{0}}, {[]int{1, 2}, nil}, {[]int{3}, []int{0, 1}}, {[]int{0, 2, 3}, []int{2}}}
	var b gadget
	var phis []string
	orders := map[string][]int{}
	b.arc(b.node("e2"), b.node("e3"))
	for i, set := range sets {
		phis = append(phis, b.node("φ", i))
		b.arc(phis[i], b.node("a", i))
		b.arc(b.node("a", i), b.node("b", i))
		b.arc(b.node("e1"), b.node("a", i))
		b.arc(b.node("e3"), b.node("b", i))
		orders[b.node("b", i)] = []int{1, 2, 0}
		for _, x := range set.xs {
			b.arc(phis[i], b.node("x", x))
		}
		for _, y := range set.ys {
			b.arc(b.node("b", i), b.node("y", y))
		}
	}
	for x := range positives {
		b.arc(b.node("x", x), b.node("e4"))
	}
	for y := range negatives {
		b.arc(b.node("e4"), b.node("y", y))
		orders[b.node("y", y)] = []int{2, 0, 1}
	}
	g := b.graph()
	m := multicascade.Model{Rivals: [][]string{{b.node("e1")}, {b.node("e2")}}, Activation: multicascade.Activation{Order: []int{0, 1, 2}, ByNode: orders}}
	for bits := 1; bits < 1<<len(sets); bits++ {
		xs, ys := map[int]bool{}, map[int]bool{}
		for i, set := range sets {
			for _, x := range set.xs[:len(set.xs)*(bits>>i&1)] {
				xs[x] = true
			}
			for _, y := range set.ys[:len(set.ys)*(bits>>i&1)] {
				ys[y] = true
			}
		}
		seeds := subset(phis, bits)
		want := 3*len(sets) - 2*len(seeds) + 3 + positives - len(xs) + len(ys)
		if got := exact(t, g, m, seeds...).Details["notWon"]; got != float64(want) {
			t.Errorf("%v leave %v nodes not won, want %d", seeds, got, want)
		}
	}
}

// Lemmas 12 and 13, between enumeration and the sets that Sample shows.
func TestDominantMeetsTheUpperBoundAndDominatedTheLower(t *testing.T) {
	const count = 20_000
	g := conformance.RandomGraph(rand.New(rand.NewPCG(3, 3)), 8, 18, false)
	m, seeds := multicascade.Model{Rivals: [][]string{{"0", "1"}, {"2"}}}, []string{"1", "5"}
	samples := conformance.Must(models.Sample(t.Context(), g, m, models.SampleOptions{Count: new(count)}))(t)
	tolerance, values := 5*8*0.5/math.Sqrt(count), map[string]float64{}
	for set, rule := range map[string]multicascade.Rule{"upper": multicascade.Dominant, "lower": multicascade.Dominated} {
		covered := 0.0
		for _, sample := range samples {
			if slices.Contains(sample.Sets[set], seeds[0]) || slices.Contains(sample.Sets[set], seeds[1]) {
				covered += 8.0 / count
			}
		}
		m.Activation.Rule = rule
		if values[set] = exact(t, g, m, seeds...).Value; math.Abs(values[set]-covered) > tolerance {
			t.Errorf("%s wins %v, but the %s bound is %v", rule, values[set], set, covered)
		}
	}
	if values["upper"]-values["lower"] < 4*tolerance {
		t.Errorf("the instance does not tell the bounds apart: %v", values)
	}
}

// The seed "spoiler" takes a node from a weak rival, which lets a strong one through to our crowd.
func TestASeedCanHurt(t *testing.T) {
	var b gadget
	b.arc(b.node("weak"), b.node("gate"))
	b.arc(b.node("strong"), b.node("gate"))
	b.arc(b.node("spoiler"), b.node("gate"))
	b.arc(b.node("ours"), b.node("friend"))
	for i := range 4 {
		b.arc(b.node("gate"), b.node("crowd", i))
		b.arc(b.node("friend"), b.node("crowd", i))
	}
	gate, ours, spoiler := b.node("gate"), b.node("ours"), b.node("spoiler")
	g, m := b.graph(), multicascade.Model{Rivals: [][]string{{b.node("weak")}, {b.node("strong")}}}
	m.Activation.Func = func(node string, arrivals []multicascade.Arrival) (int, error) {
		if last := arrivals[len(arrivals)-1].Campaign; last == 2 && (node != gate || len(arrivals) == 3) {
			return 2, nil
		}
		return arrivals[0].Campaign, nil
	}
	if one, both := exact(t, g, m, ours).Value, exact(t, g, m, ours, spoiler).Value; one != 6 || both != 3 {
		t.Errorf("one seed wins %v and both %v, want 6 and 3", one, both)
	}
	effort := models.Effort{Candidates: []string{spoiler, ours}}
	for _, algorithm := range []string{"auto", "nr-greedy", "exhaustive"} {
		plan := solve(t, g, m, algorithm, 2, effort)
		if !slices.Equal(plan.Seeds, []string{ours}) || len(plan.Warnings) != 1 {
			t.Errorf("%s picks %v, warning %q", algorithm, plan.Seeds, plan.Warnings)
		}
	}
	if plan := solve(t, g, m, "reverse-sandwich", 2, effort); len(plan.Seeds) != 2 || math.Abs(plan.Value-3) > 0.3 {
		t.Errorf("the sandwich should take both seeds and win 3, but has %v and %v", plan.Seeds, plan.Value)
	}
}

// town is a graph too large to enumerate, with three rivals.
func town(t *testing.T) (*graph.Graph, multicascade.Model) {
	r := rand.New(rand.NewPCG(5, 5))
	g := conformance.RandomGraph(r, 300, 600, false)
	return g, multicascade.Model{Rivals: conformance.RandomNodes(r, g, 6, 6, 6)}
}

func TestSampleCountsFollowThePaper(t *testing.T) {
	g, m := town(t)
	const n, k = 300, 4
	for _, c := range []struct{ N, K, epsilon *float64 }{{}, {new(10.0), new(100.0), new(0.5)}, {nil, new(1.0), new(0.2)}} {
		m.N, m.K = c.N, c.K
		tail, epsilon, slack := math.Log(3*10_000), 0.3, 1.0
		if c.N != nil {
			tail = math.Log(3 * *c.N)
		}
		if c.K != nil {
			epsilon, slack = *c.epsilon, *c.K**c.epsilon
		}
		for algorithm, effort := range map[string]float64{
			"reverse-sandwich": n * (bound.LogChoose(n, k) + tail) * (2 + epsilon) / epsilon / epsilon, // equation 9
			"nr-greedy":        2 * n * tail / epsilon / epsilon,                                       // equation 10
		} {
			plan := solve(t, g, m, algorithm, k, models.Effort{Epsilon: c.epsilon})
			lowerBound := plan.Details["lowerBound"].(float64)
			if math.Abs(float64(plan.Samples)-effort/lowerBound) > 1 || math.Abs(plan.Details["epsilon0"].(float64)-slack) > 1e-9 {
				t.Errorf("%s drew %d tuples with %v, want %v with ε₀ = %v", algorithm, plan.Samples, plan.Details, effort/lowerBound, slack)
			}
			if algorithm == "nr-greedy" {
				continue
			}
			gamma := plan.Details["upperPlanValue"].(float64) / plan.Details["upperPlanBound"].(float64) * (1 - 1/math.E)
			if want := max(0, (1-epsilon)*gamma-epsilon); math.Abs(plan.Details["theoremRatio"].(float64)-want) > 1e-9 || lowerBound > plan.Value {
				t.Errorf("%v: want the ratio %v, and a lower bound below %v", plan.Details, want, plan.Value)
			}
		}
	}
}

func TestAutoIsAtLeastAsGoodAsTheSandwich(t *testing.T) {
	g, m := town(t)
	for _, rule := range []multicascade.Rule{multicascade.Random, multicascade.Majority, multicascade.NeighborPriority} {
		m.Activation.Rule = rule
		auto, sandwich := solve(t, g, m, "auto", 4, models.Effort{}), solve(t, g, m, "reverse-sandwich", 4, models.Effort{})
		simulate := func(plan *models.Plan) *models.Evaluation {
			return conformance.Must(models.Evaluate(t.Context(), g, m, models.EvaluateOptions{Given: models.Given{Seeds: plan.Seeds}, Runs: new(4000)}))(t)
		}
		if ours, theirs := simulate(auto), simulate(sandwich); ours.Interval[1] < theirs.Interval[0] || auto.Guarantee.Ratio < sandwich.Guarantee.Ratio {
			t.Errorf("%s: auto wins %v with %v, the sandwich %v with %v", rule, ours.Value, auto.Guarantee, theirs.Value, sandwich.Guarantee)
		}
	}
}
