package graph

import (
	"fmt"
	"math"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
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
	// Undirected makes every edge two arcs. Otherwise TwoWay, if not nil, marks the edges that are.
	Undirected bool
	TwoWay     []bool

	Weight, Probability, RivalProbability Column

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
func CheckSize(j *job.Job, nodes, arcs float64) error {
	if nodes > MaxNodes {
		return fault.New(fault.Limit, "a graph of %.0f nodes is above the limit of %d. Use a part of it.", nodes, MaxNodes)
	}
	if arcs > MaxArcs {
		return fault.New(fault.Limit, "a graph of %.0f arcs is above the limit of %d. Use a part of it.", arcs, MaxArcs)
	}
	if bytes := Footprint(int(nodes), int(arcs)); j != nil && bytes > j.Memory().Free() {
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
	g := &Graph{IDs: d.IDs, NodeData: d.NodeData, Directed: !d.Undirected, Format: d.Format, Scheme: scheme}
	if err := d.connect(j, g); err != nil {
		return nil, err
	}
	if scheme.Kind != Given {
		if g.Probability, err = g.ProbabilitiesIn(j, scheme, options.Seed()); err != nil {
			return nil, err
		}
	}
	g.Warnings = append([]string{}, d.Warnings...)
	return g, nil
}

// choose settles the scheme and checks the columns that it reads. Afterwards
// d.Probability has values only if the scheme is Given, and no column has a gap.
func (d *Draft) choose(j *job.Job, asked Scheme) (Scheme, error) {
	if err := d.checkProbabilities(j, d.RivalProbability, "rival probability", ""); err != nil {
		return asked, err
	}
	if asked.Kind == Proportional && d.Weight.Values == nil {
		d.Weight = d.Probability
	}
	if err := d.checkWeights(j, asked.Kind == Proportional); err != nil {
		return asked, err
	}
	if asked.Kind != "" && asked.Kind != Given {
		d.Probability = Column{}
		return asked, nil
	}
	if d.Probability.Values == nil {
		weights := d.Weight.Values
		switch {
		case asked.Kind == Given && weights == nil && len(d.From) > 0:
			return asked, fault.Invalid(`probability "given": the source has no probabilities. Choose a number or another scheme, or name the column with columns: { probability }.`)
		case asked.Kind == Given:
		case weights == nil:
			return Scheme{Kind: WeightedCascade}, nil
		case all(j, weights, isOne):
			d.Warn(`Every value in %s is 1, so weighted cascade applies. To make every arc certain, load with probability: "given".`, d.Weight.Name)
			return Scheme{Kind: WeightedCascade}, nil
		case !all(j, weights, isProbability):
			d.Warn(`The values in %s are not all between 0 and 1, so weighted cascade applies. To use them as weights, load with probability: "proportional".`, d.Weight.Name)
			return Scheme{Kind: WeightedCascade}, nil
		default:
			d.Warn(`The values in %s lie between 0 and 1 and were taken as probabilities. To override, load with probability: "weighted-cascade" or "proportional".`, d.Weight.Name)
		}
		d.Probability = d.Weight
	}
	return Scheme{Kind: Given}, d.checkProbabilities(j, d.Probability, "probability", ` If this column holds weights, load with probability: "proportional".`)
}

func (d *Draft) checkProbabilities(j *job.Job, column Column, what, remedy string) error {
	for from, to := range pace.Steps(j, len(column.Values)) {
		for edge := from; edge < to; edge++ {
			switch value := column.Values[edge]; {
			case value > 1:
				return d.refuse(edge, "%s %v is above 1.%s", what, value, remedy)
			case value < 0:
				return d.refuse(edge, "%s %v is below 0. Correct it, or choose another scheme with the probability option.", what, value)
			case math.IsNaN(value):
				return d.refuse(edge, "the %s is missing, though other edges have one. Give one to every edge or to none.", what)
			}
		}
	}
	return nil
}

// maxWeight keeps any sum of weights finite.
const maxWeight = 1e290

func (d *Draft) checkWeights(j *job.Job, proportional bool) error {
	missing, first := 0, 0
	for from, to := range pace.Steps(j, len(d.Weight.Values)) {
		for edge := from; edge < to; edge++ {
			switch weight := d.Weight.Values[edge]; {
			case math.IsNaN(weight):
				d.Weight.Values[edge] = 1
				if missing++; missing == 1 {
					first = edge
				}
			case math.Abs(weight) > maxWeight:
				return d.refuse(edge, "weight %v is too large to add up. Scale the weights down.", weight)
			case weight < 0 && proportional:
				return d.refuse(edge, `weight %v is negative, which probability "proportional" cannot use. Choose another scheme.`, weight)
			}
		}
	}
	if missing > 0 {
		d.Warn("Gave weight 1 to %s with no value in %s (first: %s).", count(missing, "edge"), d.Weight.Name, d.place(first))
	}
	return nil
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
