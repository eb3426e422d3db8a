package measure_test

import (
	"encoding/json"
	"flag"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/measure"
)

// The properties run on the same cases every time, unless -rapid.seed asks for others.
func init() {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
}

func build(nodes int, edges [][2]uint32, directed bool) *graph.Graph {
	d := graph.Draft{Undirected: !directed}
	for node := range nodes {
		d.IDs = append(d.IDs, strconv.Itoa(node))
	}
	for _, edge := range edges {
		d.From, d.To = append(d.From, edge[0]), append(d.To, edge[1])
	}
	return must(d.Build(nil, graph.Options{}))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9 }

func factsOf(d *measure.Description) map[string]float64 {
	weak, strong := d.Components.Weak, d.Components.Strong
	return map[string]float64{
		"edges": float64(d.Edges), "isolated": float64(d.Isolated), "density": d.Density, "reciprocity": d.Reciprocity,
		"weak": float64(weak.Count), "largest weak": float64(weak.Largest),
		"strong": float64(strong.Count), "largest strong": float64(strong.Largest),
		"average clustering": d.Clustering.Average, "transitivity": d.Clustering.Transitivity,
	}
}

// The file names the version of networkx, and the call behind each number.
func TestNumbersAreThoseOfNetworkx(t *testing.T) {
	var stored struct {
		Cases []struct {
			Name     string
			Directed bool
			Nodes    int
			Edges    [][2]uint32
			Facts    map[string]float64
			Scores   map[string][]float64
		}
	}
	if err := json.Unmarshal(must(os.ReadFile("testdata/networkx.json")), &stored); err != nil || len(stored.Cases) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for _, c := range stored.Cases {
		g := build(c.Nodes, c.Edges, c.Directed)
		for name, got := range factsOf(must(measure.Describe(t.Context(), g))) {
			if want, has := c.Facts[name]; !has || !near(got, want) {
				t.Errorf("%s, %s: got %v, want %v", c.Name, name, got, want)
			}
		}
		for name, want := range c.Scores {
			kind, direction, _ := strings.Cut(name, " ")
			got := must(measure.Centrality(t.Context(), g, measure.Kind(kind), measure.Options{Direction: direction}))
			if !slices.EqualFunc(got.ByNode, want, near) || got.Samples != 0 || got.Unsettled {
				t.Errorf("%s, %s: got %+v, want %v", c.Name, name, got, want)
			}
		}
	}
}
