package measure_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/graphtest"
	"crosscurrent/engine/measure"
)

// twin answers by the definitions, from the number of walks of each length between any two nodes.
type twin struct {
	n int
	// distance is −1 where there is no path.
	arc, distance, paths [][]float64
}

func square(n int, value float64) (rows [][]float64) {
	for range n {
		rows = append(rows, slices.Repeat([]float64{value}, n))
	}
	return rows
}

func newTwin(g *graph.Graph, bothWays bool) twin {
	n := g.NodeCount()
	w := twin{n, square(n, 0), square(n, -1), square(n, 0)}
	walks := square(n, 0)
	for u := range n {
		walks[u][u] = 1
		targets, _ := g.Out(uint32(u))
		for _, v := range targets {
			if w.arc[u][v] = 1; bothWays {
				w.arc[v][u] = 1
			}
		}
	}
	for length := range n {
		longer := square(n, 0)
		w.eachTriple(func(u, v, x int) {
			longer[u][x] += walks[u][v] * w.arc[v][x]
			if walks[u][v] > 0 && w.distance[u][v] < 0 {
				w.distance[u][v], w.paths[u][v] = float64(length), walks[u][v]
			}
		})
		walks = longer
	}
	return w
}

func (w twin) eachTriple(visit func(u, v, x int)) {
	for i := range w.n * w.n * w.n {
		visit(i/w.n/w.n, i/w.n%w.n, i%w.n)
	}
}

func (w twin) betweenness() []float64 {
	scores := make([]float64, w.n)
	w.eachTriple(func(u, v, x int) {
		if w.distance[u][v] > 0 && w.distance[v][x] > 0 && w.distance[u][v]+w.distance[v][x] == w.distance[u][x] {
			scores[v] += w.paths[u][v] * w.paths[v][x] / w.paths[u][x] / float64((w.n-1)*(w.n-2))
		}
	})
	return scores
}

func (w twin) closenessOut() []float64 {
	scores := make([]float64, w.n)
	for u, distances := range w.distance {
		reached, sum := 0.0, 0.0
		for _, distance := range distances {
			if distance > 0 {
				reached, sum = reached+1, sum+distance
				scores[u] = reached / sum * reached / float64(w.n-1)
			}
		}
	}
	return scores
}

// cores tries every set of nodes.
func (w twin) cores(directed bool) []float64 {
	cores := make([]float64, w.n)
	for set := range 1 << w.n {
		var members []int
		for u := range w.n {
			if set>>u&1 == 1 {
				members = append(members, u)
			}
		}
		least := float64(2 * w.n)
		for _, u := range members {
			degree := 0.0
			for _, v := range members {
				if degree += w.arc[u][v]; directed {
					degree += w.arc[v][u]
				}
			}
			least = min(least, degree)
		}
		for _, u := range members {
			cores[u] = max(cores[u], least)
		}
	}
	return cores
}

// components also returns the first of the largest.
func (w twin) components() (c measure.Components, largest []uint32) {
	for u := range w.n {
		var members []uint32
		for v := range w.n {
			if w.distance[u][v] >= 0 && w.distance[v][u] >= 0 {
				members = append(members, uint32(v))
			}
		}
		if members[0] == uint32(u) {
			c.Count++
		}
		if len(members) > c.Largest {
			c.Largest, largest = len(members), members
		}
	}
	return c, largest
}

func (w twin) averageClustering() (mean float64) {
	pairs, linked := make([]float64, w.n), make([]float64, w.n)
	w.eachTriple(func(u, v, x int) {
		if v != x {
			pairs[u] += w.arc[u][v] * w.arc[u][x]
			linked[u] += w.arc[u][v] * w.arc[u][x] * w.arc[v][x]
		}
	})
	for u := range w.n {
		mean += linked[u] / max(pairs[u], 1) / float64(w.n)
	}
	return mean
}

func TestCentralitiesMatchTheirDefinitions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := graphtest.Graph.Draw(t, "graph")
		w := newTwin(g, false)
		check := func(kind measure.Kind, direction string, want []float64) {
			got := must(measure.Centrality(t.Context(), g, kind, measure.Options{Direction: direction}))
			if !slices.EqualFunc(got.ByNode, want, near) {
				t.Fatalf("%s of %s: got %v, want %v", kind, graphtest.Arcs(g), got.ByNode, want)
			}
		}
		check(measure.Betweenness, "", w.betweenness())
		check(measure.Closeness, "out", w.closenessOut())
		check(measure.Core, "", w.cores(g.Directed))
	})
}

func TestDescriptionsMatchTheirDefinitions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := graphtest.Graph.Draw(t, "graph")
		d, bothWays := must(measure.Describe(t.Context(), g)), newTwin(g, true)
		strong, _ := newTwin(g, false).components()
		weak, largest := bothWays.components()
		if d.Components.Strong != strong || d.Components.Weak != weak || !near(d.Clustering.Average, bothWays.averageClustering()) {
			t.Fatalf("%s: got %+v, want %v, %v and %v", graphtest.Arcs(g), d, weak, strong, bothWays.averageClustering())
		}
		if got := must(measure.LargestComponent(t.Context(), g)); !slices.Equal(got, largest) {
			t.Fatalf("%s: the largest component is %v, not %v", graphtest.Arcs(g), largest, got)
		}
		if p := d.Probabilities; p.Min != slices.Min(g.Probability) || p.Max != slices.Max(g.Probability) {
			t.Fatalf("got %+v for %v", p, g.Probability)
		}
	})
}
