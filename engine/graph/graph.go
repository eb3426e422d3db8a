// Package graph holds a network in flat arrays, and builds one from a list of
// edges with the user's own node ids.
package graph

import (
	"sync"
)

// Graph is a directed graph with a probability on each arc. It has no self-loop
// and no repeated arc. Nodes are numbered from 0. A Graph must not change once
// it is in use; it is then safe for concurrent use.
type Graph struct {
	// IDs holds the user's name for each node.
	IDs []string
	// The arcs that leave node u are numbers Start[u] to Start[u+1]−1.
	Start []uint32
	// Target and Probability hold one entry per arc.
	Target      []uint32
	Probability []float64
	// Weight is the source's weight of each arc, summed over repeats. It is nil when all are 1.
	Weight []float64
	// RivalProbability is the source's second probability of each arc, or nil.
	RivalProbability []float64
	// ThresholdWeight is each arc's weight under linear threshold, where the probabilities
	// of its repeats add up. It is nil where that is its Probability.
	ThresholdWeight []float64
	// Repeats stands for Weight in a compact graph. It holds pairs of an arc and how often the source lists it.
	Repeats []uint32

	NodeData

	// Directed is false when the source was undirected, so that each edge became two arcs.
	Directed bool
	// Format names the kind of source.
	Format string
	// Scheme is how the arcs got their probabilities. It is never the default.
	Scheme Scheme
	// ReadAs is one sentence that says how the source was read, or else where the graph came from.
	ReadAs string
	// Warnings lists every guess, merge and drop made while loading.
	Warnings []string
	// Unmatched lists the nodes that edges name, but that have no row in the table of nodes or the survey.
	Unmatched []Unmatched

	derived sync.Map
	// namer, if set, is a graph of the same nodes whose tables find them by name.
	namer *Graph
}

// Unmatched is a node that may be a misspelling.
type Unmatched struct {
	ID string `json:"id"`
	// Suggestion is the id of the one row that it may mean, or "".
	Suggestion string `json:"suggestion,omitempty"`
}

// NodeData is what a source says about nodes besides their ids. Each list is
// nil or has one entry per node; "" and NaN mark a node that has no value.
type NodeData struct {
	Labels     []string
	X, Y       []float64
	Attributes []Attribute
	Categories []Category
}

// Category is a named text per node.
type Category struct {
	Name   string
	Values []string
}

// Attribute is a named number per node.
type Attribute struct {
	Name   string
	Values []float64
}

// NodeCount returns the number of nodes.
func (g *Graph) NodeCount() int { return len(g.IDs) }

// ArcCount returns the number of arcs.
func (g *Graph) ArcCount() int { return len(g.Target) }

// Out returns the targets of the arcs that leave a node, and their probabilities.
func (g *Graph) Out(node uint32) ([]uint32, []float64) {
	from, to := g.Start[node], g.Start[node+1]
	if g.Probability == nil && from < to {
		return g.Target[from:to], g.ArcProbabilities(nil, nil, from, to)
	} else if g.Probability == nil {
		return nil, nil
	}
	return g.Target[from:to], g.Probability[from:to]
}

// ForThreshold returns the graph whose probabilities are this one's weights under linear threshold.
func (g *Graph) ForThreshold() *Graph {
	if g.ThresholdWeight == nil {
		return g
	}
	return Derived(g, "for threshold", func() *Graph {
		return &Graph{IDs: g.IDs, Start: g.Start, Target: g.Target, Probability: g.ThresholdWeight, NodeData: g.NodeData, Directed: g.Directed, Scheme: g.Scheme}
	})
}

// WithArcs returns a graph of the same nodes that has other arcs, with given probabilities.
func (g *Graph) WithArcs(start, target []uint32, probability []float64) *Graph {
	return &Graph{
		IDs: g.IDs, NodeData: g.NodeData, Directed: g.Directed, Format: g.Format, namer: g,
		Start: start, Target: target, Probability: probability, Scheme: Scheme{Kind: Given},
	}
}

// Bytes estimates the memory that the graph takes with the tables that sampling adds to it.
func (g *Graph) Bytes() int64 {
	if g.IsCompact() {
		return CompactFootprint(g.NodeCount(), g.ArcCount()) + 4*int64(len(g.Repeats))
	}
	return Footprint(g.NodeCount(), g.ArcCount())
}

// Footprint is Bytes for a graph that does not exist yet.
func Footprint(nodes, arcs int) int64 { return 160*int64(nodes) + 36*int64(arcs) }

// Derived returns a table computed from the graph, building it on first use.
// No lock is held while build runs, so build may pause or be abandoned.
func Derived[T any](g *Graph, name string, build func() T) T {
	table, ok := g.derived.Load(name)
	if !ok {
		table, _ = g.derived.LoadOrStore(name, build())
	}
	return table.(T)
}

// Nodes is Node for a list. It keeps the order and drops repeats.
func (g *Graph) Nodes(role string, ids []string) ([]uint32, error) {
	nodes, seen := make([]uint32, 0, len(ids)), make(map[uint32]bool, len(ids))
	for _, id := range ids {
		node, err := g.Node(role, id)
		if err != nil {
			return nil, err
		}
		if !seen[node] {
			nodes, seen[node] = append(nodes, node), true
		}
	}
	return nodes, nil
}

// Names returns the ids of nodes.
func (g *Graph) Names(nodes []uint32) []string {
	ids := make([]string, len(nodes))
	for i, node := range nodes {
		ids[i] = g.IDs[node]
	}
	return ids
}
