package cascade_test

import (
	"slices"
	"testing"

	"crosscurrent/engine/cascade"
	"crosscurrent/engine/generate"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/random"
)

func eachGraph(t *testing.T, check func(g *graph.Graph)) {
	for _, scheme := range []graph.Scheme{{Kind: graph.WeightedCascade}, {Kind: graph.Constant, Value: 0.2}, {Kind: graph.Constant, Value: 0.9}, {Kind: graph.Trivalency}} {
		g, err := generate.Graph(t.Context(), generate.Options{Kind: "barabasi-albert", Nodes: new(200), Probability: scheme})
		if err != nil {
			t.Fatal(err)
		}
		check(g)
	}
}

func sorted(nodes []uint32) []uint32 { return slices.Sorted(slices.Values(nodes)) }

func TestSiftedAndAbandonedWalksAgreeWithSingleOnes(t *testing.T) {
	eachGraph(t, func(g *graph.Graph) {
		const stop, count = 3, 500
		table, key := cascade.Reverse(nil, g), random.NewKey(1, "sift")
		walker, single := cascade.NewWalker(table, stop), cascade.NewWalker(table)
		worlds, roots := make([]random.Key, count), make([]uint32, count)
		worlds = worlds[:walker.Sift(key, worlds, roots)]
		sets := walker.SetsIn(nil, worlds, roots)
		for i := range count {
			want := single.Reach(key.At(i), single.Root(key.At(i)))
			got := want[:1]
			if len(worlds) > 0 && worlds[0] == key.At(i) {
				if got, sets, worlds = sets[1:1+sets[0]], sets[1+sets[0]:], worlds[1:]; slices.Contains(want, stop) {
					want = nil
				}
			}
			if !slices.Equal(sorted(got), sorted(want)) {
				t.Fatalf("%v, world %d: %v, want %v", g.Scheme, i, got, want)
			}
		}
	})
}

func TestTurnsAgreeWithSingleWalks(t *testing.T) {
	eachGraph(t, func(g *graph.Graph) {
		walker, key, starts := cascade.NewWalker(cascade.Forward(nil, g)), random.NewKey(2, "turns"), []uint32{150, 0, 7}
		got, want, sizes := make([][]uint32, 3), make([][]uint32, 3), make([]uint32, 4)
		walker.Turns(key, 5, 100, starts, got)
		for i := range 100 {
			reached := walker.ReachInTurn(key.At(5+i), starts, sizes[1:])
			for pick := range starts {
				want[pick] = append(want[pick], reached[sizes[pick]:sizes[pick+1]]...)
			}
		}
		for pick := range starts {
			if !slices.Equal(sorted(got[pick]), sorted(want[pick])) {
				t.Errorf("%v: pick %d differs", g.Scheme, pick)
			}
		}
	})
}

func TestAPinnedWalkFindsTheSourceJustFromWhatItReached(t *testing.T) {
	eachGraph(t, func(g *graph.Graph) {
		const source = 20
		forward, backward := cascade.NewWalker(cascade.Forward(nil, g)), cascade.NewWalker(cascade.Reverse(nil, g))
		for i := range 10 {
			world := random.NewKey(3, "pin").At(i)
			reached := slices.Clone(forward.Reach(world, source))
			backward.Pin(forward, world, reached)
			for root := range uint32(g.NodeCount()) {
				if found := slices.Contains(backward.Layers(world.At(int(root)), root).Nodes, source); found != slices.Contains(reached, root) {
					t.Fatalf("%v, world %d: from %d the source is found: %v", g.Scheme, i, root, found)
				}
			}
		}
	})
}
