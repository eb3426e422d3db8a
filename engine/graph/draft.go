package graph

import (
	"fmt"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
)

// The largest graph. The memory limit usually binds sooner.
const (
	MaxNodes = 20_000_000
	MaxArcs  = 100_000_000
)

// Options says how edges become a graph. The zero value takes every default.
type Options struct {
	// Directed overrides the source. A source that does not say is directed.
	Directed    *bool  `json:"directed"`
	Probability Scheme `json:"probability"`
	RandomSeed  *int64 `json:"randomSeed"`
}

// Seed returns RandomSeed or its default.
func (o Options) Seed() int64 {
	if o.RandomSeed == nil {
		return random.DefaultSeed
	}
	return *o.RandomSeed
}

// Edge is an edge between two ids.
type Edge struct {
	Source, Target string
	Probability    float64
}

// FromEdges builds a graph whose nodes are numbered in order of first appearance.
// If every Probability is 0, the edges count as having none, unless the scheme is Given.
func FromEdges(edges []Edge, options Options) (*Graph, error) {
	d := Draft{Format: "edge-list"}
	numbers := map[string]uint32{}
	number := func(id string) uint32 {
		node, ok := numbers[id]
		if !ok {
			node = uint32(len(d.IDs))
			numbers[id], d.IDs = node, append(d.IDs, id)
		}
		return node
	}
	given := options.Probability.Kind == Given
	for _, edge := range edges {
		d.From = append(d.From, number(edge.Source))
		d.To = append(d.To, number(edge.Target))
		d.Probability.Values = append(d.Probability.Values, edge.Probability)
		given = given || edge.Probability != 0
	}
	if !given {
		d.Probability.Values = nil
	}
	return d.Build(nil, options)
}

// Draft is a graph as its source lists it, repeats and self-loops included.
type Draft struct {
	IDs []string
	NodeData
	// Edge i leads from node From[i] to node To[i].
	From, To []uint32
	// Earlier holds further runs of From and To, in a draft whose edges have no values and no TwoWay.
	Earlier [][2][]uint32
	// MayCompact allows a compact graph, where memory is short. It needs a job.
	MayCompact bool
	// Undirected makes every edge two arcs. Otherwise TwoWay, if not nil, marks the edges that are.
	Undirected bool
	TwoWay     []bool

	Weight, Probability, RivalProbability Column
	// ThresholdWeight stands in for Probability under linear threshold, where it has a value.
	ThresholdWeight Column
	// FirstRules builds as for a version 1 scenario: a missing weight is always 1, a weight
	// of 0 is an arc like any other, and repeats combine as chances under linear threshold too.
	FirstRules bool

	Format   string
	Warnings []string
	// Place names where the source lists an edge, for messages. It may be nil.
	Place func(edge int) string
}

// Column is a number per edge, NaN where the source gives none. Values is nil if it gives none at all.
type Column struct {
	// Name is what a message calls the column.
	Name   string
	Values []float64
}

// Warn adds a warning.
func (d *Draft) Warn(format string, args ...any) {
	d.Warnings = append(d.Warnings, fmt.Sprintf(format, args...))
}

// CheckSize returns a Limit error if a graph is too large for the limits or for the job's memory.
func CheckSize(j *job.Job, nodes, arcs float64) error { return checkSize(j, nodes, arcs, Footprint) }

func checkSize(j *job.Job, nodes, arcs float64, footprint func(nodes, arcs int) int64) error {
	if nodes > MaxNodes {
		return fault.New(fault.Limit, "a graph of %.0f nodes is above the limit of %d. Use a part of it.", nodes, MaxNodes)
	}
	if arcs > MaxArcs {
		return fault.New(fault.Limit, "a graph of %.0f arcs is above the limit of %d. Use a part of it.", arcs, MaxArcs)
	}
	if bytes := footprint(int(nodes), int(arcs)); j != nil && bytes > j.Memory().Free() {
		return j.Memory().Refuse(float64(bytes), fmt.Sprintf("a graph of %.0f nodes and %.0f arcs", nodes, arcs))
	}
	return nil
}

// Build merges repeated arcs, drops self-loops and assigns probabilities. Each
// node's arcs come out in order of target number, so the order of the edges does
// not matter. It takes linear time and uses the draft up. The job may be nil.
func (d *Draft) Build(j *job.Job, options Options) (*Graph, error) {
	if err := options.Probability.Check("probability"); err != nil {
		return nil, err
	}
	if options.Directed != nil {
		d.Undirected, d.TwoWay = !*options.Directed, nil
	}
	j.Report("building", 0, 3)
	scheme, err := d.choose(j, options.Probability)
	if err != nil {
		return nil, err
	}
	if scheme.Kind != Given && scheme.Kind != Proportional && !d.FirstRules {
		d.dropWeightless(j)
	}
	g := &Graph{IDs: d.IDs, NodeData: d.NodeData, Directed: !d.Undirected, Format: d.Format, Scheme: scheme}
	compact, err := d.connect(j, g)
	if err != nil {
		return nil, err
	}
	if scheme.Kind != Given && !compact {
		if g.Probability, err = g.draw(j, scheme, options.Seed(), !d.FirstRules); err != nil {
			return nil, err
		}
	}
	if g.ArcCount() == 0 {
		d.Warn("The graph has no edges, so nothing can spread.")
	} else if compact && scheme == (Scheme{Constant, 0}) || !compact && all(j, g.Probability, func(p float64) bool { return p == 0 }) {
		d.Warn("Every edge has probability 0, so nothing can spread.")
	}
	g.Warnings = append([]string{}, d.Warnings...)
	return g, nil
}

func (d *Draft) place(edge int) string {
	if d.Place != nil {
		return d.Place(edge)
	}
	return fmt.Sprintf("edge %d, from %.60q to %.60q", edge+1, d.IDs[d.From[edge]], d.IDs[d.To[edge]])
}

func (d *Draft) refuse(edge int, format string, args ...any) error {
	return fault.New(fault.Parse, "%s: %s", d.place(edge), fmt.Sprintf(format, args...))
}

func isOne(value float64) bool { return value == 1 }

func count(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}
