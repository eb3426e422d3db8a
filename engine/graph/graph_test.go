package graph_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/graphtest"
	"crosscurrent/engine/internal/ids"
	"crosscurrent/engine/job"
)

func ExampleFromEdges() {
	g, _ := graph.FromEdges([]graph.Edge{{Source: "a", Target: "c"}, {Source: "b", Target: "c"}}, graph.Options{})
	fmt.Println(g.IDs, g.Scheme.Kind, g.Probability)
	// Output: [a c b] weighted-cascade [0.5 0.5]
}

// naiveArc is what the edges say of one arc: as written, and as implied by an undirected reverse.
type naiveArc struct {
	edges          [2]int
	weight, missed [2]float64
}

func naiveArcs(d graph.Draft) map[[2]uint32]*naiveArc {
	arcs := map[[2]uint32]*naiveArc{}
	for edge, u := range d.From {
		for way, pair := range [][2]uint32{{u, d.To[edge]}, {d.To[edge], u}} {
			if pair[0] == pair[1] || way == 1 && !d.Undirected && (d.TwoWay == nil || !d.TwoWay[edge]) {
				continue
			}
			if arcs[pair] == nil {
				arcs[pair] = &naiveArc{missed: [2]float64{1, 1}}
			}
			arc := arcs[pair]
			arc.edges[way]++
			arc.weight[way] += d.Weight.Values[edge]
			arc.missed[way] *= 1 - d.Probability.Values[edge]
		}
	}
	return arcs
}

func TestBuildMatchesAMapOfArcs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes, edges := rapid.IntRange(1, 5).Draw(t, "nodes"), rapid.IntRange(1, 12).Draw(t, "edges")
		ends := rapid.SliceOfN(rapid.Uint32Range(0, uint32(nodes-1)), edges, edges)
		d := graph.Draft{IDs: ids.Counted(nil, 0, nodes), From: ends.Draw(t, "from"), To: ends.Draw(t, "to"), Undirected: rapid.Bool().Draw(t, "undirected")}
		if !d.Undirected && rapid.Bool().Draw(t, "mixed") {
			d.TwoWay = rapid.SliceOfN(rapid.Bool(), edges, edges).Draw(t, "two-way")
		}
		d.Weight.Values = rapid.SliceOfN(rapid.Float64Range(0.5, 9), edges, edges).Draw(t, "weights")
		d.Probability.Values = rapid.SliceOfN(rapid.Float64Range(0, 1), edges, edges).Draw(t, "probabilities")
		kind := rapid.SampledFrom([]graph.SchemeKind{"", graph.WeightedCascade, graph.Proportional}).Draw(t, "scheme")

		want, listedTwice := naiveArcs(d), true
		for _, arc := range want {
			listedTwice = listedTwice && arc.edges[0] > 0 && arc.edges[1] > 0
		}
		degree, total := map[uint32]float64{}, map[uint32]float64{}
		for pair, arc := range want {
			if !listedTwice {
				arc.weight[0] += arc.weight[1]
			}
			degree[pair[1]]++
			total[pair[1]] += arc.weight[0]
		}

		g, err := d.Build(nil, graph.Options{Probability: graph.Scheme{Kind: kind}})
		if err != nil || graphtest.Check(g) != nil || g.ArcCount() != len(want) {
			t.Fatalf("%+v, %v; want %d arcs", g, err, len(want))
		}
		for u := range uint32(nodes) {
			for at := g.Start[u]; at < g.Start[u+1]; at++ {
				v, weight := g.Target[at], 1.0
				arc := want[[2]uint32{u, v}]
				p := map[graph.SchemeKind]float64{"": 1 - arc.missed[1-min(1, arc.edges[0])], graph.WeightedCascade: 1 / degree[v], graph.Proportional: arc.weight[0] / total[v]}[kind]
				if g.Weight != nil {
					weight = g.Weight[at]
				}
				if math.Abs(g.Probability[at]-p) > 1e-12 || math.Abs(weight-arc.weight[0]) > 1e-12 {
					t.Fatalf("arc %d>%d has probability %v and weight %v, want %v and %v", u, v, g.Probability[at], weight, p, arc.weight[0])
				}
			}
		}
	})
}

func path(weights ...float64) *graph.Draft {
	d := &graph.Draft{IDs: ids.Counted(nil, 0, len(weights)+1), Weight: graph.Column{Name: "w", Values: weights}}
	for i := range uint32(len(weights)) {
		d.From, d.To = append(d.From, i), append(d.To, i+1)
	}
	return d
}

func TestWeightsBecomeProbabilitiesOnlyWhenTheyCanBe(t *testing.T) {
	for _, c := range []struct {
		weights     []float64
		asked, took graph.SchemeKind
		message     string
	}{
		{[]float64{0.5, 1}, "", graph.Given, "taken as probabilities"},
		{[]float64{1, 1}, "", graph.WeightedCascade, "Every value in w is 1"},
		{[]float64{1, 1}, graph.Given, graph.Given, ""},
		{[]float64{0.5, 2}, "", graph.WeightedCascade, "proportional"},
		{[]float64{2, math.NaN()}, "", graph.WeightedCascade, "Gave weight 1 to 1 edge"},
		{[]float64{0.5, 2}, graph.Given, "", `edge 2, from "1" to "2": probability 2 is above 1`},
		{[]float64{1, -2}, graph.Proportional, "", "negative"},
		{[]float64{1e300}, "", "", "too large"},
	} {
		var took graph.SchemeKind
		g, err := path(slices.Clone(c.weights)...).Build(nil, graph.Options{Probability: graph.Scheme{Kind: c.asked}})
		said := fmt.Sprint(err)
		if err == nil {
			took, said = g.Scheme.Kind, strings.Join(g.Warnings, " ")
		}
		if took != c.took || !strings.Contains(said, c.message) {
			t.Errorf("%+v took %q and said: %s", c, took, said)
		}
	}
}

func TestRandomSchemes(t *testing.T) {
	const arcs = 20_000
	g, _ := path(slices.Repeat([]float64{1}, arcs)...).Build(nil, graph.Options{})
	for _, c := range []struct {
		scheme          graph.Scheme
		mean, deviation float64
	}{
		{graph.Scheme{Kind: graph.Trivalency}, 0.037, 0.0447},
		{graph.Scheme{Kind: graph.Exponential, Value: 0.01}, 0.01, 0.01},
	} {
		drawn, _ := g.Probabilities(c.scheme, 1)
		again, _ := g.Probabilities(c.scheme, 1)
		other, _ := g.Probabilities(c.scheme, 2)
		var sum, squares float64
		for _, p := range drawn {
			sum, squares = sum+p, squares+(p-c.mean)*(p-c.mean)
		}
		// An exponential's sample deviation has a relative standard error of √(2/n), and trivalency's is smaller.
		if math.Abs(sum/arcs-c.mean) > 4*c.deviation/math.Sqrt(arcs) || math.Abs(math.Sqrt(squares/arcs)/c.deviation-1) > 4*math.Sqrt(2.0/arcs) {
			t.Errorf("%v has mean %v and deviation %v", c.scheme, sum/arcs, math.Sqrt(squares/arcs))
		}
		if !slices.Equal(drawn, again) || slices.Equal(drawn, other) {
			t.Errorf("%v is not fixed by its seed alone", c.scheme)
		}
	}
}

func TestSchemeOption(t *testing.T) {
	for _, plain := range []any{0.0, 0.25, "trivalency", "given", map[string]any{"exponential": 0.01}} {
		var s graph.Scheme
		if err := s.DecodeOption("probability", plain); err != nil || fmt.Sprint(s.Plain()) != fmt.Sprint(plain) {
			t.Errorf("%v became %v, %v", plain, s.Plain(), err)
		}
	}
	for _, plain := range []any{1.5, math.NaN(), "exponential", "constant", true, map[string]any{}, map[string]any{"mean": 0.1}} {
		if err := new(graph.Scheme).DecodeOption("probability", plain); fault.CodeOf(err) != fault.InvalidOption {
			t.Errorf("%v gave %v", plain, err)
		}
	}
}

func TestNodesByID(t *testing.T) {
	g, _ := path(1, 1).Build(nil, graph.Options{})
	if nodes, err := g.Nodes("seeds", []string{"2", "0", "2"}); err != nil || !slices.Equal(g.Names(nodes), []string{"2", "0"}) {
		t.Errorf("%v, %v", nodes, err)
	}
	if _, err := g.Nodes("seeds", []string{"02"}); fault.CodeOf(err) != fault.UnknownNode {
		t.Errorf("an unknown id gave %v", err)
	}
}

func TestTenMillionArcsFitTheDefaultMemory(t *testing.T) {
	job.Do(t.Context(), func(j *job.Job) (any, error) {
		if err := graph.CheckSize(j, 2e6, 1e7); err != nil {
			t.Error(err)
		}
		for _, err := range []error{graph.CheckSize(j, 2e6, 5e7), graph.CheckSize(nil, graph.MaxNodes+1, 0), graph.CheckSize(nil, 9, graph.MaxArcs+1)} {
			if fault.CodeOf(err) != fault.Limit {
				t.Errorf("got %v, want a limit", err)
			}
		}
		return nil, nil
	})
}
