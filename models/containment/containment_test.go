package containment_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"crosscurrent/engine/graph"
	"crosscurrent/models"
	"crosscurrent/models/containment"
	"crosscurrent/models/internal/conformance"
)

func TestConformance(t *testing.T) {
	for _, kind := range []containment.Kind{containment.Nodes, containment.Edges} {
		t.Run(string(kind), func(t *testing.T) {
			subject := conformance.Subject{
				Blank: func() models.Model { return new(containment.Model) },
				Draw: func(r *rand.Rand) conformance.Instance {
					g := conformance.RandomGraph(r, 9, 14+r.IntN(5), false)
					nodes := conformance.RandomNodes(r, g, 1+r.IntN(2), 2)
					removed := &models.Removed{Nodes: nodes[1]}
					if kind == containment.Edges {
						removed = &models.Removed{}
						for _, arc := range r.Perm(g.ArcCount())[:3] {
							removed.Edges = append(removed.Edges, [2]string{g.ArcRows()[arc].Source, g.ArcRows()[arc].Target})
						}
					}
					m := containment.Model{Rival: nodes[0], Remove: kind}
					return conformance.Instance{Graph: g, Model: m, Given: models.Given{Removed: removed}, Goal: models.Goal{K: new(1 + r.IntN(2))}}
				},
				Instances:  8,
				Refuses:    []string{"keep", "atLeast"},
				Algorithms: []string{"auto", "degree", "neighbors", "pagerank", "random"},
				Certified:  []string{"auto"},
			}
			if kind == containment.Edges {
				subject.Refuses = append(subject.Refuses, "cost")
			}
			conformance.Run(t, subject)
			conformance.RunUnderWay(t, subject, 12)
		})
	}
}

// bridged returns a source 0 whose 300 private branches each hold three nodes. Paths of some lengths lead from it to one crowd of 40.
// It also returns the nodes of each of those paths.
func bridged(lengths ...int) (g *graph.Graph, bridges [][]string) {
	var arcs [][3]float64
	nodes := 2
	grow := func(from int, probability float64) int {
		arcs, nodes = append(arcs, [3]float64{float64(from), float64(nodes), probability}), nodes+1
		return nodes - 1
	}
	for range 300 {
		grow(grow(grow(0, 0.9), 1), 1)
	}
	for range 40 {
		grow(1, 1)
	}
	for _, length := range lengths {
		end, path := 0, []string{}
		for range length {
			end = grow(end, 1)
			path = append(path, strconv.Itoa(end))
		}
		arcs, bridges = append(arcs, [3]float64{float64(end), 1, 1}), append(bridges, path)
	}
	return conformance.Graph(nodes, arcs...), bridges
}

func TestRemovalsThatMatterOnlyTogether(t *testing.T) {
	for _, lengths := range [][]int{{1, 1}, {1, 2}, {1, 2, 2}} {
		g, bridges := bridged(lengths...)
		for _, kind := range []containment.Kind{containment.Nodes, containment.Edges} {
			// The crowd's own gate is no candidate, so only all bridges together save it.
			options := models.SolveOptions{Goal: models.Goal{K: new(len(bridges) + 1)}}
			options.Candidates = slices.Delete(slices.Clone(g.IDs), 1, 2)
			plan := conformance.Must(models.Solve(t.Context(), g, containment.Model{Rival: []string{"0"}, Remove: kind}, options))(t)
			if plan.Value < 41+2.5 {
				t.Errorf("bridges %v, %s: %v saves only %v", bridges, kind, plan.Removed, plan.Value)
			}
		}
	}
}

func TestAutoFindsTheOptimumOfSmallGraphs(t *testing.T) {
	for seed := range uint64(24) {
		r := rand.New(rand.NewPCG(seed, 3))
		g := conformance.RandomGraph(r, 8, 15, false)
		m := containment.Model{Rival: []string{"0"}, Remove: []containment.Kind{containment.Nodes, containment.Edges}[seed%2]}
		q := models.Question{Model: m, Delay: new(r.IntN(3))}
		if seed%3 == 0 {
			q.Deadline = new(2 + r.IntN(2))
		}
		options := models.SolveOptions{Goal: models.Goal{K: new(2)}}
		plan := conformance.Must(models.Solve(t.Context(), g, q, options))(t)
		options.Algorithm = "exhaustive"
		best := conformance.Must(models.Solve(t.Context(), g, q, options))(t)
		if got := conformance.Exact(t, g, q, models.Given{Removed: plan.Removed}).Value; got < 0.95*best.Value {
			t.Errorf("seed %d: %v saves %v, but %v saves %v", seed, plan.Removed, got, best.Removed, best.Value)
		}
	}
}

func TestAnUndirectedEdgeGoesBothWaysAndCountsOnce(t *testing.T) {
	draft := graph.Draft{IDs: []string{"a", "b", "c"}, From: []uint32{0, 1}, To: []uint32{1, 2}, Undirected: true}
	g := conformance.Must(draft.Build(nil, graph.Options{Probability: graph.Scheme{Kind: graph.Constant, Value: 0.5}}))(t)
	m := containment.Model{Rival: []string{"c"}, Remove: containment.Edges, EdgeCosts: []containment.EdgeCost{{Source: "c", Target: "b", Cost: 3}}}
	got := conformance.Exact(t, g, m, models.Given{Removed: &models.Removed{Edges: [][2]string{{"b", "c"}, {"c", "b"}}}})
	if math.Abs(got.Value-0.75) > 1e-12 || *got.Cost != 3 {
		t.Errorf("the cut saves %v for %v, want 0.75 for 3", got.Value, *got.Cost)
	}
	plan := conformance.Must(models.Solve(t.Context(), g, m, models.SolveOptions{Goal: models.Goal{Budget: &models.Budget{Total: 2}}}))(t)
	if !slices.Equal(plan.Removed.Edges, [][2]string{{"a", "b"}}) {
		t.Errorf("a budget of 2 buys %v", plan.Removed)
	}
}

func TestBadRemovalsAreRefusedByRowAndCause(t *testing.T) {
	g := conformance.Graph(4, [3]float64{0, 1, 0.5}, [3]float64{1, 2, 0.5})
	q := models.Question{Model: containment.Model{Rival: []string{"0"}}, History: models.History{{Node: "0"}, {Node: "1", Round: 1}}}
	for want, removed := range map[string]*models.Removed{
		`removed[1]: node "0" is a seed of the rival`:                               {Nodes: []string{"2", "0"}},
		`removed[0]: node "1" is a seed of the rival, or has joined it`:             {Nodes: []string{"1"}},
		`removed[0]: the graph has no node "9"`:                                     {Nodes: []string{"9"}},
		`removed[1]: the graph has no edge from "2" to "3". graph.arcs()`:           {Edges: [][2]string{{"0", "1"}, {"2", "3"}}},
		`removed[0]: the graph has no edge from "2" to "1". It has one the other w`: {Edges: [][2]string{{"2", "1"}}},
		"removed is missing": nil,
	} {
		_, err := models.Evaluate(t.Context(), g, q, models.EvaluateOptions{Given: models.Given{Removed: removed}})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
