package read_test

import (
	"encoding/json"
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/graphtest"
	"crosscurrent/engine/read"
)

// The twin keeps a set of arcs, and counts in-degrees for weighted cascade by itself.
func TestEditMatchesANaiveTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		directed := rapid.Bool().Draw(t, "directed")
		edge := rapid.Map(rapid.Permutation([]string{"a", "b", "1", "2", "é f", "NA"}), func(ids []string) [2]string { return [2]string(ids) })
		arcs := map[[2]string]bool{}
		set := func(edges [][2]string, present bool) []byte {
			for _, e := range edges {
				if arcs[e] = present; !directed {
					arcs[[2]string{e[1], e[0]}] = present
				}
			}
			text, _ := json.Marshal(edges)
			return text
		}
		first := rapid.SliceOfN(edge, 2, 12).Draw(t, "edges")
		g, err := read.Graph(t.Context(), set(first, true), read.Options{Directed: &directed})
		if err != nil {
			t.Fatal(err)
		}
		before := graphtest.Arcs(g)
		changes := read.Changes{RemoveNodes: g.IDs[:rapid.IntRange(0, 1).Draw(t, "removed nodes")]}
		changes.Remove = set(first[:rapid.IntRange(1, 2).Draw(t, "removed edges")], false)
		maps.DeleteFunc(arcs, func(arc [2]string, _ bool) bool {
			return slices.Contains(changes.RemoveNodes, arc[0]) || slices.Contains(changes.RemoveNodes, arc[1])
		})
		changes.Add = set(rapid.SliceOfN(edge, 1, 4).Draw(t, "added"), true)
		maps.DeleteFunc(arcs, func(_ [2]string, present bool) bool { return !present })
		edited, err := read.Edit(t.Context(), g, changes)
		if err != nil {
			t.Fatal(err)
		} else if graphtest.Check(edited) != nil || edited.ArcCount() != len(arcs) || edited.Directed != directed || graphtest.Arcs(g) != before {
			t.Fatalf("got %s, want %v", graphtest.Arcs(edited), arcs)
		}
		into := map[string]float64{}
		for arc := range arcs {
			into[arc[1]]++
		}
		for _, arc := range edited.ArcRows() {
			if !arcs[[2]string{arc.Source, arc.Target}] || arc.Probability != 1/into[arc.Target] {
				t.Fatalf("%+v is wrong among %v", arc, arcs)
			}
		}
	})
}

func TestAnEmptyEditKeepsEverything(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := graphtest.Graph.Draw(t, "graph")
		edited, err := read.Edit(t.Context(), g, read.Changes{})
		if err != nil {
			t.Fatal(err)
		} else if graphtest.Arcs(edited) != graphtest.Arcs(g) || graphtest.Nodes(edited) != graphtest.Nodes(g) || !slices.Equal(edited.Probability, g.Probability) {
			t.Fatalf("got %s and %s\nfor %s and %s", graphtest.Nodes(edited), graphtest.Arcs(edited), graphtest.Nodes(g), graphtest.Arcs(g))
		}
	})
}

func TestTakingColumnsAwayKeepsEveryProbability(t *testing.T) {
	// Drawn anew with the default seed, the probabilities would differ.
	options := read.Options{Probability: graph.Scheme{Kind: graph.Exponential, Value: 0.1}, RandomSeed: new(int64(7))}
	g := load(t, []byte("source,target,weight\na,b,3\nb,c,4\n"), withTable(people, options))
	kept, err := read.Edit(t.Context(), g, read.Changes{KeepColumns: []string{"age"}, RemoveWeights: true})
	if err != nil {
		t.Fatal(err)
	}
	const nodes = "a=Ann{age:11} b=Bo{age:12} c=Cy d=Di{age:11}"
	if graphtest.Nodes(kept) != nodes || kept.Weight != nil || !slices.Equal(kept.Probability, g.Probability) || graphtest.Nodes(g) != joined {
		t.Errorf("got %s with %s, and left %s", graphtest.Nodes(kept), graphtest.Arcs(kept), graphtest.Nodes(g))
	}
	smaller, err := read.Edit(t.Context(), g, read.Changes{KeepColumns: []string{}, RemoveNodes: []string{"d"}})
	if err != nil || graphtest.Nodes(smaller) != "a=Ann b=Bo c=Cy" {
		t.Errorf("with a node removed too: %v, %v", smaller, err)
	}
	if _, err := read.Edit(t.Context(), g, read.Changes{KeepColumns: []string{"clas"}}); err == nil {
		t.Error("an unknown column was accepted")
	}
}
