package build

import (
	"cmp"
	"fmt"
	"slices"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/read/internal/input"
)

// Finish builds the graph.
func (b *Builder) Finish() (*graph.Graph, error) {
	b.NameNodes()
	if len(b.IDs) == 0 {
		input.Refuse("the source has no nodes and no edges. Give it at least one edge.")
	}
	if b.Options.MergeCase {
		b.mergeCase()
	}
	b.FinishEdges()
	if b.Options.Corrections != nil {
		b.correct(*b.Options.Corrections)
	}
	b.settleNegativeTies()
	if b.Typed {
		b.findTwins()
	}
	unmatched := b.FinishNodes()
	b.warnOfLabels()
	b.Warnings = append(b.Warnings, b.Omissions()...)
	b.names = names{}
	b.Job.Release(b.Held) // Build checks the whole graph against the budget
	g, err := b.Build(b.Job, b.Options.GraphOptions())
	if err != nil {
		return nil, err
	}
	g.Unmatched, g.ReadAs = unmatched, b.readAs(g)
	if !b.SaysDirection && b.Options.Directed == nil && g.ArcCount() >= 20 && !mostlyReciprocal(g) {
		g.Warnings = append(g.Warnings, "The source does not say whether it is directed, and lists most pairs one way only. "+
			"It was read as directed. If its edges go both ways, load with directed: false.")
	}
	return g, nil
}

// mostlyReciprocal tells whether most arcs have their reverse, judging by about a thousand.
func mostlyReciprocal(g *graph.Graph) bool {
	balance := 0
	for arc := 0; arc < g.ArcCount(); arc += 1 + g.ArcCount()/1000 {
		next, _ := slices.BinarySearch(g.Start, uint32(arc+1))
		back := g.Target[g.Start[g.Target[arc]]:g.Start[g.Target[arc]+1]]
		if _, found := slices.BinarySearch(back, uint32(next-1)); found {
			balance += 2
		}
		balance--
	}
	return balance > 0
}

// formatNames says what a source is where its reader says no more.
var formatNames = map[string]string{
	"edge-list": "a list of edges", "csv": "a table", "xlsx": "a table", "matrix": "an adjacency matrix",
	"matrix-market": "a Matrix Market file", "pajek": "a Pajek network", "gml": "GML", "graphml": "GraphML", "gexf": "GEXF",
	"json": "JSON", "dot": "Graphviz DOT", "dl": "UCINET DL", "sif": "SIF", "tgf": "TGF", "lgl": "LGL", "leda": "LEDA",
	"dimacs": "DIMACS", "metis": "METIS",
}

// readAs says in one sentence how the source became a graph.
func (b *Builder) readAs(g *graph.Graph) string {
	format := cmp.Or(formatNames[b.Format], b.Format)
	if g.ArcCount() == 0 {
		return b.Sentence(format)
	}
	direction := "directed"
	if !g.Directed {
		direction = "undirected"
	} else if b.TwoWay != nil {
		direction = "partly directed"
	}
	return b.Sentence(format, direction, b.originOfProbabilities(g.Scheme))
}

func (b *Builder) originOfProbabilities(s graph.Scheme) string {
	switch s.Kind {
	case graph.Given:
		return "with probabilities from " + b.Probability.Name
	case graph.Constant:
		return fmt.Sprintf("with probability %v on every arc", s.Value)
	case graph.Proportional:
		return "with probabilities in proportion to " + cmp.Or(b.Weight.Name, "how often each edge is listed")
	case graph.WeightedCascade:
		return "with probabilities by weighted cascade"
	}
	return fmt.Sprintf("with random probabilities (%s)", s.Kind)
}
