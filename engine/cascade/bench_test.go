package cascade

import (
	"os"
	"slices"
	"testing"
	"time"

	"crosscurrent/engine/generate"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/random"
	"crosscurrent/engine/read"
)

// benchGraph is the file that CROSSCURRENT_GRAPH names, or a generated graph.
func benchGraph(b *testing.B) *graph.Graph {
	g, err := generate.Graph(b.Context(), generate.Options{Kind: "barabasi-albert", Nodes: new(15_000)})
	if file := os.Getenv("CROSSCURRENT_GRAPH"); file != "" {
		var data []byte
		if data, err = os.ReadFile(file); err == nil {
			g, err = read.Graph(b.Context(), data, read.Options{})
		}
	}
	if err != nil {
		b.Fatal(err)
	}
	return g
}

// BenchmarkSets draws reverse sets with the graph's own probabilities, with
// trivalency, and with its own scaled arc by arc so that no two are equal.
func BenchmarkSets(b *testing.B) {
	g := benchGraph(b)
	trivalency, err := g.Probabilities(graph.Scheme{Kind: graph.Trivalency}, 1)
	if err != nil {
		b.Fatal(err)
	}
	given := make([]float64, g.ArcCount())
	for arc, p := range g.Probability {
		given[arc] = min(1, p*(0.5+random.Key(1).At(arc).Float()))
	}
	for i, probabilities := range [][]float64{g.Probability, trivalency, given} {
		b.Run([]string{"equal", "trivalency", "given"}[i], func(b *testing.B) {
			const block = 10_000
			w, samples, nodes := NewWalker(NewReverse(nil, g, probabilities)), 0, 0
			// WebAssembly is optimized on another thread, and only once it has run for a while.
			for began := time.Now(); i == 0 && time.Since(began) < time.Second; {
				w.Sets(2, 0, block, nil, nil)
			}
			for b.Loop() {
				nodes += len(w.Sets(1, samples, block, nil, nil)) - block
				samples += block
			}
			b.ReportMetric(float64(b.Elapsed())/float64(samples), "ns/sample")
			b.ReportMetric(float64(b.Elapsed())/float64(nodes), "ns/node")
		})
	}
}

// BenchmarkReach simulates cascades from the 50 nodes with the most arcs.
func BenchmarkReach(b *testing.B) {
	g := benchGraph(b)
	seeds := make([]uint32, g.NodeCount())
	for node := range seeds {
		seeds[node] = uint32(node)
	}
	degree := func(node uint32) int { return int(g.Start[node+1] - g.Start[node]) }
	slices.SortStableFunc(seeds, func(u, v uint32) int { return degree(v) - degree(u) })
	w, runs, nodes := NewWalker(Forward(nil, g)), 0, 0
	for b.Loop() {
		nodes += len(w.Reach(random.Key(1).At(runs), seeds[:min(50, len(seeds))]...))
		runs++
	}
	b.ReportMetric(float64(b.Elapsed())/float64(nodes), "ns/node")
}
