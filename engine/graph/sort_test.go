package graph_test

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/ids"
)

// The sizes give one group and many, groups longer than a stretch, empty ones, and keys that fill all 32 bits.
func TestLargeDraftsMatchASortedList(t *testing.T) {
	type arc struct {
		source, target uint32
		weight         float64
	}
	chance := rand.New(rand.NewPCG(1, 2))
	for i, size := range [][2]int{{2, 40_000}, {64, 900}, {300, 50_000}, {5000, 80_000}, {1 << 17, 3}, {200_000, 30_000}} {
		nodes, weighted := size[0], i%2 == 1
		skewed := func() uint32 { return uint32(nodes - 1 - chance.IntN(1+chance.IntN(nodes))) }
		d := graph.Draft{IDs: ids.Counted(nil, 0, nodes)}
		var listed []arc
		for range size[1] {
			a := arc{skewed(), skewed(), 1}
			if weighted {
				a.weight = float64(2 + chance.IntN(9))
				d.Weight.Values = append(d.Weight.Values, a.weight)
			}
			d.From, d.To = append(d.From, a.source), append(d.To, a.target)
			listed = append(listed, a)
		}
		slices.SortFunc(listed, func(a, b arc) int { return cmp.Or(cmp.Compare(a.source, b.source), cmp.Compare(a.target, b.target)) })
		var want, got []arc
		for _, a := range listed {
			if last := len(want) - 1; last >= 0 && want[last].source == a.source && want[last].target == a.target {
				want[last].weight += a.weight
			} else if a.source != a.target {
				want = append(want, a)
			}
		}

		g, err := d.Build(nil, graph.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for source := range uint32(nodes) {
			for at := g.Start[source]; at < g.Start[source+1]; at++ {
				got = append(got, arc{source, g.Target[at], 1})
				if g.Weight != nil {
					got[at].weight = g.Weight[at]
				}
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%d nodes and %d edges give other arcs than sorting does", nodes, size[1])
		}
	}
}

func TestAnEdgeListedBothWaysIsNotSaidToBeCombined(t *testing.T) {
	d := graph.Draft{IDs: ids.Counted(nil, 1, 3), From: []uint32{0, 1, 1}, To: []uint32{1, 0, 2}, Undirected: true}
	d.Probability.Values = []float64{0.3, 0.2, 0.4}
	g, err := d.Build(nil, graph.Options{})
	if err != nil || !slices.Equal(g.Probability, []float64{0.3, 0.2, 0.4, 0.4}) {
		t.Fatalf("%+v, %v", g, err)
	}
	if len(g.Warnings) != 1 || !strings.HasPrefix(g.Warnings[0], "Found 1 undirected edge listed in both directions.") {
		t.Errorf("warned %q", g.Warnings)
	}
}
