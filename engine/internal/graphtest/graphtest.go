// Package graphtest holds what the tests of building, reading and writing graphs share.
package graphtest

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"crosscurrent/engine/graph"
)

// Check returns an error if a graph breaks a promise that the kernels rely on.
func Check(g *graph.Graph) error {
	nodes, arcs := g.NodeCount(), g.ArcCount()
	if len(g.Start) != nodes+1 || g.Start[0] != 0 || int(g.Start[nodes]) != arcs || !slices.IsSorted(g.Start) || len(g.Probability) != arcs {
		return fmt.Errorf("the offsets %v do not fit %d nodes and %d arcs", g.Start, nodes, arcs)
	}
	if len(slices.Compact(slices.Sorted(slices.Values(g.IDs)))) != nodes {
		return fmt.Errorf("an id is repeated in %q", g.IDs)
	}
	for node := range uint32(nodes) {
		targets, _ := g.Out(node)
		for i, target := range targets {
			if target == node || int(target) >= nodes || i > 0 && targets[i-1] >= target {
				return fmt.Errorf("node %d has the targets %v", node, targets)
			}
		}
	}
	if slices.ContainsFunc(slices.Concat(g.Probability, g.RivalProbability), func(p float64) bool { return !(p >= 0 && p <= 1) }) {
		return fmt.Errorf("a probability is out of range in %v or %v", g.Probability, g.RivalProbability)
	}
	if slices.ContainsFunc(g.Weight, func(w float64) bool { return math.IsNaN(w) || math.IsInf(w, 0) }) {
		return fmt.Errorf("a weight is not finite in %v", g.Weight)
	}
	fits := (g.Labels == nil || len(g.Labels) == nodes) && (g.X == nil || len(g.X) == nodes) && (g.Y == nil || len(g.Y) == nodes) &&
		(g.Weight == nil || len(g.Weight) == arcs) && (g.RivalProbability == nil || len(g.RivalProbability) == arcs)
	if !fits || slices.ContainsFunc(g.Attributes, func(a graph.Attribute) bool { return len(a.Values) != nodes }) ||
		slices.ContainsFunc(g.Categories, func(c graph.Category) bool { return len(c.Values) != nodes }) ||
		g.ThresholdWeight != nil && len(g.ThresholdWeight) != arcs {
		return fmt.Errorf("a list has the wrong length for %d nodes and %d arcs", nodes, arcs)
	}
	return nil
}

// Arcs spells out a graph's arcs in sorted order, as "a>b b>c". A given probability
// follows as ":0.5", a rival's as "/0.25", and any other weight but 1 as "*3".
// Nodes without an arc stand alone among them.
func Arcs(g *graph.Graph) string {
	var words []string
	linked := map[string]bool{}
	for _, arc := range g.ArcRows() {
		word, given := arc.Source+">"+arc.Target, g.Scheme.Kind == graph.Given
		if given {
			word += fmt.Sprint(":", arc.Probability)
		}
		if arc.RivalProbability != nil {
			word += fmt.Sprint("/", *arc.RivalProbability)
		}
		if arc.Weight != nil && *arc.Weight != 1 && (!given || *arc.Weight != arc.Probability) {
			word += fmt.Sprint("*", *arc.Weight)
		}
		words, linked[arc.Source], linked[arc.Target] = append(words, word), true, true
	}
	for _, id := range g.IDs {
		if !linked[id] {
			words = append(words, id)
		}
	}
	slices.Sort(words)
	return strings.Join(words, " ")
}

// Nodes spells out a graph's nodes in order, as "a=Label(1,2){size:3}[class:5b] b".
func Nodes(g *graph.Graph) string {
	var words []string
	for _, node := range g.NodeRows() {
		word := node.ID
		if node.Label != "" {
			word += "=" + node.Label
		}
		if node.X != nil && node.Y != nil {
			word += fmt.Sprintf("(%v,%v)", *node.X, *node.Y)
		}
		if node.Attributes != nil {
			word += "{" + strings.TrimSuffix(strings.TrimPrefix(fmt.Sprint(node.Attributes), "map["), "]") + "}"
		}
		if node.Categories != nil {
			word += strings.TrimPrefix(fmt.Sprint(node.Categories), "map")
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

// awkward are pieces of names that some format or program gives a meaning.
var awkward = []string{"a", "b", "1", "0", "7.0", "-2", "=1+1", "@x", "+", "'", `"`, ",", ";", "|", " ", "\t", "\n", "#", "%", "<script>", "&amp;", `\`, "é", "東", "😀", "source", "{}", "]"}

// Name draws a text that is hard to store, with no white space at its ends.
var Name = rapid.Map(rapid.SliceOfN(rapid.SampledFrom(awkward), 1, 3), func(pieces []string) string {
	return strings.TrimSpace(strings.Join(pieces, ""))
}).Filter(func(name string) bool { return name != "" })

// word is a Name without digits, which no reader can take for a number.
var word = Name.Filter(func(name string) bool { return !strings.ContainsAny(name, "0123456789") })

// Graph draws a small graph with awkward names and any of the optional data.
var Graph = rapid.Custom(func(t *rapid.T) *graph.Graph {
	d := graph.Draft{IDs: rapid.SliceOfNDistinct(Name, 2, 7, rapid.ID).Draw(t, "ids"), Undirected: rapid.Bool().Draw(t, "undirected")}
	nodes, edges := len(d.IDs), rapid.IntRange(0, 12).Draw(t, "edges")
	ends := rapid.SliceOfN(rapid.Uint32Range(0, uint32(nodes-1)), edges, edges)
	d.From, d.To = append(ends.Draw(t, "from"), 0), append(ends.Draw(t, "to"), 1)
	column := func(name string, count int, low, high float64) []float64 {
		if rapid.Bool().Draw(t, "has "+name) {
			return rapid.SliceOfN(rapid.Float64Range(low, high), count, count).Draw(t, name)
		}
		return nil
	}
	d.Weight.Values, d.Probability.Values = column("weight", edges+1, -1e30, 1e30), column("probability", edges+1, 0, 1)
	d.RivalProbability.Values = column("rival", edges+1, 0, 1)
	if d.X = column("x", nodes, -1e9, 1e9); d.X != nil {
		d.Y, d.Labels = slices.Clone(d.X), rapid.SliceOfN(Name, nodes, nodes).Draw(t, "labels")
		d.Y[0], d.X[0], d.Labels[1] = math.NaN(), math.NaN(), ""
	}
	if values := column("attribute", nodes, -5, 5); values != nil {
		d.Attributes = []graph.Attribute{{Name: Name.Draw(t, "name"), Values: values}}
	}
	if rapid.Bool().Draw(t, "has category") {
		d.Categories = []graph.Category{{Name: "class", Values: rapid.SliceOfN(word, nodes, nodes).Draw(t, "classes")}}
		d.Categories[0].Values[0], d.Categories[0].Values[1] = "", "5b"
	}
	g, err := d.Build(nil, graph.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return g
})
