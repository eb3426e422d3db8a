package generate_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/generate"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/graphtest"
)

func ExampleGraph() {
	g, _ := generate.Graph(context.Background(), generate.Options{Kind: "grid", Rows: new(2), Columns: new(2)})
	fmt.Println(graphtest.Arcs(g))
	// Output: 0>1 0>2 1>0 1>3 2>0 2>3 3>1 3>2
}

func draw(t rapid.TB, options generate.Options, seed int64) *graph.Graph {
	options.RandomSeed = &seed
	g, err := generate.Graph(context.Background(), options)
	if err == nil {
		err = graphtest.Check(g)
	}
	if err != nil {
		t.Fatal(err)
	} else if len(g.Warnings) > 0 && g.ArcCount() > 0 {
		t.Fatalf("%s made a loop or a repeat: %v", options.Kind, g.Warnings)
	}
	return g
}

func TestExactSizesAndRepeatability(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, seed := rapid.IntRange(3, 25).Draw(t, "nodes"), rapid.Int64Range(0, 1e6).Draw(t, "seed")
		m, k := rapid.IntRange(0, n*(n-1)/2).Draw(t, "edges"), rapid.IntRange(1, (n-1)/2).Draw(t, "degree")
		for _, c := range []struct {
			options generate.Options
			arcs    int
		}{
			{generate.Options{Kind: "erdos-renyi", Nodes: &n, Edges: &m}, 2 * m},
			{generate.Options{Kind: "erdos-renyi", Nodes: &n, Edges: new(2 * m), Directed: new(true)}, 2 * m},
			{generate.Options{Kind: "barabasi-albert", Nodes: &n, EdgesPerNode: &k}, 2 * k * (n - k)},
			{generate.Options{Kind: "watts-strogatz", Nodes: &n, Neighbors: new(2 * k), Rewire: new(0.7)}, 2 * k * n},
			{generate.Options{Kind: "communities", Nodes: &n, Communities: &k, Inside: new(1.0), Between: new(1.0)}, n * (n - 1)},
			{generate.Options{Kind: "grid", Rows: &n, Columns: new(1)}, 2 * (n - 1)},
		} {
			if g := draw(t, c.options, seed); g.NodeCount() != n || g.ArcCount() != c.arcs || graphtest.Arcs(g) != graphtest.Arcs(draw(t, c.options, seed)) {
				t.Fatalf("%s has %d nodes and %d arcs, want %d and %d, alike twice", c.options.Kind, g.NodeCount(), g.ArcCount(), n, c.arcs)
			}
		}
	})
}

// binomial fails unless a count is within four standard deviations of its mean.
func binomial(t *testing.T, what string, count int, trials, p float64) {
	if math.Abs(float64(count)-trials*p) > 4*math.Sqrt(trials*p*(1-p)) {
		t.Errorf("%s: %d, want about %.0f", what, count, trials*p)
	}
}

func TestErdosRenyiIsUniform(t *testing.T) {
	const graphs, runs = 15, 3000 // two of the six pairs of four nodes
	seen := map[string]int{}
	for seed := range int64(runs) {
		seen[graphtest.Arcs(draw(t, generate.Options{Kind: "erdos-renyi", Nodes: new(4), Edges: new(2)}, seed))]++
	}
	for arcs, count := range seen {
		binomial(t, arcs, count, runs, 1.0/graphs)
	}
}

// With one edge per node, two thirds of the nodes stay leaves. Uniform attachment would leave half.
func TestBarabasiAlbertPrefersHubs(t *testing.T) {
	g, leaves := draw(t, generate.Options{Kind: "barabasi-albert", Nodes: new(10_000), EdgesPerNode: new(1)}, 1), 0
	for node := range g.NodeCount() {
		if g.Start[node+1]-g.Start[node] == 1 {
			leaves++
		}
	}
	binomial(t, "leaves", leaves, 10_000, 2.0/3)
}

func countEdges(g *graph.Graph, counts func(u, v int) bool) (edges int) {
	for u := range g.NodeCount() {
		targets, _ := g.Out(uint32(u))
		edges += len(slices.DeleteFunc(slices.Clone(targets), func(v uint32) bool { return int(v) < u || !counts(u, int(v)) }))
	}
	return edges
}

func TestWattsStrogatzRewiresItsShare(t *testing.T) {
	g := draw(t, generate.Options{Kind: "watts-strogatz", Nodes: new(5000), Rewire: new(0.2)}, 1)
	binomial(t, "far edges", countEdges(g, func(u, v int) bool { return min(v-u, 5000-v+u) > 2 }), 10_000, 0.2)
}

func TestCommunitiesHaveTheirDensities(t *testing.T) {
	g := draw(t, generate.Options{Kind: "communities", Nodes: new(600), Communities: new(3), Inside: new(0.1), Between: new(0.01)}, 1)
	inside := countEdges(g, func(u, v int) bool { return g.Attributes[0].Values[u] == g.Attributes[0].Values[v] })
	binomial(t, "inside", inside, 3*200*199/2, 0.1)
	binomial(t, "between", g.ArcCount()/2-inside, 3*200*200, 0.01)
}

func TestSmallestGraphs(t *testing.T) {
	for _, options := range []generate.Options{
		{Kind: "erdos-renyi", Nodes: new(1), Edges: new(0)},
		{Kind: "communities", Nodes: new(1)},
		{Kind: "grid", Rows: new(1), Columns: new(1)},
	} {
		if g := draw(t, options, 1); g.NodeCount() != 1 {
			t.Errorf("%s has %d nodes", options.Kind, g.NodeCount())
		}
	}
}

func TestRefusals(t *testing.T) {
	for message, options := range map[string]generate.Options{
		`Did you mean "grid"?`:   {Kind: "grids"},
		"needs the option edges": {Kind: "erdos-renyi", Nodes: new(4)},
		"room for only 6":        {Kind: "erdos-renyi", Nodes: new(4), Edges: new(7)},
		"rows is not an option":  {Kind: "communities", Nodes: new(4), Rows: new(2)},
		"must be even":           {Kind: "watts-strogatz", Nodes: new(9), Neighbors: new(3)},
		"between 0 and 1":        {Kind: "communities", Nodes: new(9), Inside: new(2.0)},
		"above the limit":        {Kind: "grid", Rows: new(1 << 40), Columns: new(1 << 40)},
		"memory limit":           {Kind: "barabasi-albert", Nodes: new(10_000_000)},
	} {
		if _, err := generate.Graph(t.Context(), options); fault.CodeOf(err) == fault.Internal || !strings.Contains(err.Error(), message) {
			t.Errorf("got %v, want %q", err, message)
		}
	}
}
