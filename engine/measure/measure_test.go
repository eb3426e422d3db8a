package measure_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/generate"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/measure"
)

var kinds = []measure.Kind{measure.Degree, measure.PageRank, measure.Betweenness, measure.Closeness, measure.Eigenvector, measure.Core}

func hubs(t *testing.T, nodes int) *graph.Graph {
	return must(generate.Graph(t.Context(), generate.Options{Kind: "barabasi-albert", Nodes: &nodes}))
}

func TestSamplesEstimateTheScoresAndFollowTheSeed(t *testing.T) {
	g := hubs(t, 300)
	for _, kind := range []measure.Kind{measure.Betweenness, measure.Closeness} {
		run := func(samples int, seed int64) measure.Scores {
			return must(measure.Centrality(t.Context(), g, kind, measure.Options{Samples: &samples, RandomSeed: &seed}))
		}
		exact := run(1000, 1)
		if exact.Samples != 0 || !slices.Equal(exact.ByNode, run(300, 2).ByNode) {
			t.Errorf("%s from all nodes is an estimate, or depends on the seed", kind)
		}
		one := run(30, 1)
		if one.Samples != 30 || !slices.Equal(one.ByNode, run(30, 1).ByNode) || slices.Equal(one.ByNode, run(30, 2).ByNode) {
			t.Errorf("%s from 30 nodes does not follow the seed, or has %d samples", kind, one.Samples)
		}
		best, mean := slices.Index(exact.ByNode, slices.Max(exact.ByNode)), 0.0
		for seed := range int64(100) {
			mean += run(30, seed).ByNode[best] / 100
		}
		if math.Abs(mean/exact.ByNode[best]-1) > 0.04 {
			t.Errorf("%s is %v, but its estimates have the mean %v", kind, exact.ByNode[best], mean)
		}
	}
}

// A ring of layers, each linked in full to the next, has 3⁷⁰⁰ shortest paths between far nodes.
func TestBetweennessOutlastsAnyNumberOfPaths(t *testing.T) {
	const layers, width, nodes = 700, 3, 2100
	var edges [][2]uint32
	for node := range uint32(nodes) {
		for i := range uint32(width) {
			edges = append(edges, [2]uint32{node, (node/width+1)%layers*width + i})
		}
	}
	scores := must(measure.Centrality(t.Context(), build(nodes, edges, true), measure.Betweenness, measure.Options{Samples: new(nodes)}))
	// All nodes are alike, and a pair at distance d has d − 1 nodes between it.
	between := float64(width*(layers-1)*(layers-2)/2 + (width-1)*(layers-1))
	for node, score := range scores.ByNode {
		if want := between / (nodes - 1) / (nodes - 2); !near(score, want) {
			t.Fatalf("node %d has %v, not %v", node, score, want)
		}
	}
}

func TestLatenessEndsTheWorkAndShows(t *testing.T) {
	path := make([][2]uint32, 999)
	for i := range path {
		path[i] = [2]uint32{uint32(i), uint32(i + 1)}
	}
	g, late := build(1000, path, false), measure.Options{IsLate: func() bool { return true }}
	if scores := must(measure.Centrality(t.Context(), g, measure.Closeness, late)); scores.Samples != 2 {
		t.Errorf("closeness has %d samples", scores.Samples)
	}
	if scores := must(measure.Centrality(t.Context(), g, measure.Eigenvector, late)); !scores.Unsettled {
		t.Error("eigenvector claims to have settled")
	}
}

func TestWorkKeepsToTheMemoryAndCanBeAborted(t *testing.T) {
	g := hubs(t, 20_000)
	calls := map[string]func(context.Context) error{"describe": func(ctx context.Context) error {
		_, err := measure.Describe(ctx, g)
		return err
	}}
	for _, kind := range kinds {
		calls[string(kind)] = func(ctx context.Context) error {
			_, err := measure.Centrality(ctx, g, kind, measure.Options{})
			return err
		}
	}
	aborted, abort := context.WithCancel(t.Context())
	abort()
	for name, call := range calls {
		memory := job.NewBudget(200_000)
		if err := call(job.WithHost(t.Context(), job.Host{Memory: memory})); fault.CodeOf(err) != fault.Limit || memory.Free() != 200_000 {
			t.Errorf("%s in little memory gives %v, and leaves %d bytes", name, err, memory.Free())
		}
		if err := call(aborted); !errors.Is(err, context.Canceled) {
			t.Errorf("%s gives %v after an abort", name, err)
		}
	}
}

func TestBadOptionsAreRefusedByCause(t *testing.T) {
	for _, c := range []struct {
		kind    measure.Kind
		options measure.Options
		cause   string
	}{
		{"betweeness", measure.Options{}, `Did you mean "betweenness"?`},
		{measure.Closeness, measure.Options{Samples: new(1)}, "samples must be at least 2"},
		{measure.PageRank, measure.Options{Samples: new(9)}, `"pagerank" draws none`},
		{measure.Core, measure.Options{Direction: "in"}, "Leave direction out"},
		{measure.Degree, measure.Options{Direction: "sideways"}, "Choose from: in, out"},
	} {
		_, err := measure.Centrality(t.Context(), hubs(t, 10), c.kind, c.options)
		if fault.CodeOf(err) != fault.InvalidOption || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%s: got %v, want %q", c.kind, err, c.cause)
		}
	}
}
