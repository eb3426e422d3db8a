package cascade

import (
	"math"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/random"
)

// star has an arc from node 0 to each other node, or with inwards set the reverse.
func star(t *testing.T, probabilities []float64, inwards bool) *graph.Graph {
	d := graph.Draft{IDs: []string{"0"}, Probability: graph.Column{Values: slices.Clone(probabilities)}}
	for i := range probabilities {
		d.IDs, d.From, d.To = append(d.IDs, strconv.Itoa(i+1)), append(d.From, 0), append(d.To, uint32(i+1))
	}
	if inwards {
		d.From, d.To = d.To, d.From
	}
	g, err := d.Build(nil, graph.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func agrees(count int, chance float64, trials int) bool {
	mean := chance * float64(trials)
	return math.Abs(float64(count)-mean) <= 5*math.Sqrt(mean*(1-chance))+min(3, mean*1e3)
}

// Each arc must be live with its own probability, and the number that are must
// follow the distribution of a sum of independent coins.
func TestArcsAreIndependentCoins(t *testing.T) {
	const trials = 100_000
	for name, probabilities := range map[string][]float64{
		"one arc":          {0.9},
		"weighted cascade": slices.Repeat([]float64{1.0 / 7}, 7),
		"two halves":       {0.5, 0.5},
		"a large rate":     slices.Repeat([]float64{0.1}, 120),
		"all heavy":        slices.Repeat([]float64{0.8}, 9),
		"trivalency":       slices.Repeat([]float64{0.1, 0.01, 0.001}, 30),
		"every kind":       {0, 1, 0.7, 0.71, 1e-4, 0.3, 1, 0.999, 0.5, 0},
	} {
		sizes := []float64{1}
		for _, p := range probabilities {
			sizes = append(sizes, 0)
			for live := len(sizes) - 1; live > 0; live-- {
				sizes[live] = sizes[live]*(1-p) + sizes[live-1]*p
			}
			sizes[0] *= 1 - p
		}
		for _, table := range []*Table{Forward(nil, star(t, probabilities, false)), Reverse(nil, star(t, probabilities, true))} {
			w, seen, counts := NewWalker(table), make([]int, len(sizes)), make([]int, len(sizes))
			for i := range trials {
				reached := w.Reach(random.NewKey(1, name).At(i), 0)
				counts[len(reached)-1]++
				for _, node := range reached {
					seen[node]++
				}
			}
			for i, p := range probabilities {
				if !agrees(seen[i+1], p, trials) {
					t.Errorf("%s: an arc of probability %v was live %d times", name, p, seen[i+1])
				}
			}
			for live, chance := range sizes {
				if !agrees(counts[live], chance, trials) {
					t.Errorf("%s: %d arcs were live %d times, at a chance of %v", name, live, counts[live], chance)
				}
			}
		}
	}
}

func TestThresholdListensToOneArc(t *testing.T) {
	const trials = 100_000
	for _, weights := range [][]float64{{0.25, 0.25, 0.25}, {0.8, 0, 0.15, 0.05}} {
		w, seen := NewWalker(ReverseThreshold(nil, star(t, weights, true))), make([]int, len(weights)+1)
		for i := range trials {
			reached := w.Reach(random.NewKey(1, "threshold").At(i), 0)
			if seen[reached[len(reached)-1]]++; len(reached) > 2 {
				t.Fatalf("reached %v", reached)
			}
		}
		for i, weight := range weights {
			if !agrees(seen[i+1], weight, trials) {
				t.Errorf("an arc of weight %v was taken %d times", weight, seen[i+1])
			}
		}
	}
}

func TestThresholdAllowsRoundingOnly(t *testing.T) {
	if err := CheckThreshold(nil, star(t, slices.Repeat([]float64{0.166667}, 6), true)); err != nil {
		t.Error(err)
	}
	if CheckThreshold(nil, star(t, []float64{0.5, 0.501}, true)) == nil {
		t.Error("weights that sum to 1.001 pass")
	}
}

func drawGraph(t *rapid.T, probability *rapid.Generator[float64]) (*graph.Graph, *rapid.Generator[uint32]) {
	var d graph.Draft
	n := rapid.IntRange(1, 14).Draw(t, "nodes")
	for node := range n {
		d.IDs = append(d.IDs, strconv.Itoa(node))
	}
	node := rapid.Uint32Range(0, uint32(n-1))
	for range rapid.IntRange(0, 60).Draw(t, "arcs") {
		d.From, d.To = append(d.From, node.Draw(t, "from")), append(d.To, node.Draw(t, "to"))
		d.Probability.Values = append(d.Probability.Values, probability.Draw(t, "p"))
	}
	g, err := d.Build(nil, graph.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return g, node
}

func sorted(nodes []uint32) []uint32 { return slices.Sorted(slices.Values(nodes)) }

// A walker that stops at every other node shows one node's live arcs. A plain
// search over those is the twin of every walk.
func TestWalksAgreeWithAPlainSearch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, node := drawGraph(t, rapid.SampledFrom([]float64{0, 0.2, 0.5, 0.69, 0.9, 1}))
		table, key := Forward(nil, g), random.Key(rapid.Uint64().Draw(t, "key"))
		live := func(from uint32) []uint32 {
			targets, _ := g.Out(from)
			return slices.Clone(NewWalker(table, targets...).Layers(key.At(0), from).Nodes[1:])
		}
		root, stops := node.Draw(t, "root"), rapid.SliceOfNDistinct(node, 0, 2, rapid.ID).Draw(t, "stops")
		isStop := func(node uint32) bool { return slices.Contains(stops, node) }
		depths, arcs := map[uint32]int{root: 0}, map[[2]uint32]int{}
		for level := []uint32{root}; len(level) > 0 && !slices.ContainsFunc(level, isStop); {
			var next []uint32
			for _, from := range level {
				for _, to := range live(from) {
					if _, known := depths[to]; !known {
						depths[to], next = depths[from]+1, append(next, to)
					}
					if depths[to] == depths[from]+1 {
						arcs[[2]uint32{from, to}] = 1
					}
				}
			}
			level = next
		}

		w := NewWalker(table, stops...)
		for _, base := range []uint32{1, 1 << 31, stopMark - 3} { // the marks run out on the last
			w.Layers(key, root)
			w.base = max(w.base, base)
			l, gotDepths, gotArcs := w.Layers(key.At(0), root), map[uint32]int{}, map[[2]uint32]int{}
			for depth := range len(l.Starts) - 1 {
				for position := l.Starts[depth]; position < l.Starts[depth+1]; position++ {
					if gotDepths[l.Nodes[position]] = depth; isStop(l.Nodes[position]) != slices.Contains(l.Stops, position) {
						t.Fatalf("stops %v in %+v", stops, l)
					}
				}
			}
			for i, link := range l.Links {
				if i > 0 && link.Near < l.Links[i-1].Near {
					t.Fatalf("the links %v are out of order", l.Links)
				}
				gotArcs[[2]uint32{l.Nodes[link.Near], l.Nodes[link.Far]}]++
			}
			if len(l.Nodes) != len(depths) || !reflect.DeepEqual(gotDepths, depths) || !reflect.DeepEqual(gotArcs, arcs) {
				t.Fatalf("got %+v, want depths %v and arcs %v", l, depths, arcs)
			}
			nodes, met := sorted(l.Nodes), len(l.Stops) > 0
			set := w.Sets(key, 0, 1, []uint32{root}, func(out []uint32, _ random.Key, _ uint32) []uint32 { return append(out, 0) })
			if met != (set[0] == 0) || !met && !slices.Equal(sorted(set[1:]), nodes) {
				t.Fatalf("the set is %v, the layers %v", set, nodes)
			}
			if reached := sorted(NewWalker(table).Reach(key.At(0), root, root)); !met && !slices.Equal(reached, nodes) {
				t.Fatalf("reached %v, the layers are %v", reached, nodes)
			}
		}
	})
}

func TestReachInTurnGivesEveryPrefix(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, node := drawGraph(t, rapid.Float64Range(0, 0.5))
		w, starts, sizes := NewWalker(Forward(nil, g)), rapid.SliceOfN(node, 4, 4).Draw(t, "starts"), make([]uint32, 4)
		reached := slices.Clone(w.ReachInTurn(9, starts, sizes))
		for i, size := range sizes {
			if want := sorted(w.Reach(9, starts[:i+1]...)); !slices.Equal(sorted(reached[:size]), want) {
				t.Fatalf("%v reach %v, want %v", starts[:i+1], reached[:size], want)
			}
		}
	})
}

func TestSetsDoNotDependOnHowTheyAreCut(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, node := drawGraph(t, rapid.Float64Range(0, 1))
		table, stop := Reverse(nil, g), node.Draw(t, "stop")
		padding := make([]uint32, rapid.IntRange(0, 400).Draw(t, "padding"))
		met := func(out []uint32, _ random.Key, root uint32) []uint32 { return append(append(out, root), padding...) }
		cut := rapid.IntRange(0, 500).Draw(t, "cut")
		whole, w := NewWalker(table, stop).Sets(5, 0, 500, nil, met), NewWalker(table, stop)
		if parts := slices.Concat(w.Sets(5, 0, cut, nil, met), w.Sets(5, cut, 500-cut, nil, met)); !slices.Equal(parts, whole) {
			t.Fatal("the blocks differ")
		}
	})
}

func TestFirstsCountsWhatSetsHold(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, node := drawGraph(t, rapid.Float64Range(0, 1))
		w := NewWalker(Reverse(nil, g))
		nodes := rapid.SliceOfNDistinct(node, 0, 2, rapid.ID).Draw(t, "nodes")
		want := make([]uint32, len(nodes))
		for words := w.Sets(7, 5, 200, nil, nil); len(words) > 0; words = words[1+words[0]:] {
			if i := slices.IndexFunc(nodes, func(node uint32) bool { return slices.Contains(words[1:1+words[0]], node) }); i >= 0 {
				want[i]++
			}
		}
		if got := w.Firsts(7, 5, 200, nodes); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}
