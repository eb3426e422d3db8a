package read_test

import (
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/graphtest"
	"crosscurrent/engine/read"
)

func TestASubgraphHasTheRowsOfItsNodes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := graphtest.Graph.Draw(t, "graph")
		ids := rapid.SliceOfN(rapid.SampledFrom(g.IDs), 1, 9).Draw(t, "ids")
		part, err := read.Subgraph(t.Context(), g, ids)
		if err == nil {
			err = graphtest.Check(part)
		}
		if err != nil {
			t.Fatal(err)
		}
		isGone := func(id string) bool { return !slices.Contains(ids, id) }
		nodes := slices.DeleteFunc(g.NodeRows(), func(row graph.NodeRow) bool { return isGone(row.ID) })
		arcs := slices.DeleteFunc(g.ArcRows(), func(row graph.ArcRow) bool { return isGone(row.Source) || isGone(row.Target) })
		if !reflect.DeepEqual(part.NodeRows(), nodes) || !reflect.DeepEqual(part.ArcRows(), arcs) || part.Directed != g.Directed {
			t.Fatalf("%q of %s gives %s", ids, graphtest.Arcs(g), graphtest.Arcs(part))
		}
	})
}

func TestASubgraphOfACompactGraphKeepsItsNumbers(t *testing.T) {
	g := &graph.Graph{
		IDs: []string{"a", "b", "c"}, Start: []uint32{0, 2, 3, 4}, Target: []uint32{1, 2, 2, 1}, Repeats: []uint32{0, 5, 2, 3},
		Directed: true, Scheme: graph.Scheme{Kind: graph.WeightedCascade},
	}
	part, err := read.Subgraph(t.Context(), g, []string{"c", "b"})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := graphtest.Arcs(part), "b>c:0.5*3 c>b:0.5"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
