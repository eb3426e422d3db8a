package read

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

// Changes is a request to Edit. What it removes goes first, so one edit can replace an edge.
type Changes struct {
	graph.Options
	RemoveNodes []string `json:"removeNodes"`
	// KeepColumns, unless nil, names the only attributes and categories that stay. RemoveWeights takes the arcs' weights away.
	// Neither changes a probability.
	KeepColumns   []string `json:"keepColumns"`
	RemoveWeights bool     `json:"removeWeights"`
	// Add is node-link JSON with nodes and edges to add, and Remove with edges to remove. Either may be empty.
	Add, Remove []byte `json:"-"`
}

// Edit returns a changed copy of a graph, with its probability scheme applied again.
func Edit(ctx context.Context, g *graph.Graph, c Changes) (*graph.Graph, error) {
	return job.Do(ctx, func(j *job.Job) (*graph.Graph, error) {
		must(c.Probability.Check("probability"))
		mayCompact := g.IsCompact()
		if c.changesOnlyColumns(j) {
			return c.trimmed(g), nil
		}
		g = g.Filled(j)
		nodes, err := g.Nodes("removeNodes", c.RemoveNodes)
		must(err)
		gone := make([]bool, g.NodeCount())
		for _, node := range nodes {
			gone[node] = true
		}
		e := editor{loader: resume(j, g, Options{}, gone), old: g, added: readChanges(j, "addNodes or addEdges", c.Add)}
		e.twoWays = !g.Directed && (c.Directed == nil || !*c.Directed) || c.Directed != nil && !*c.Directed
		e.chooseScheme(&c.Probability)
		e.keepArcs(gone, readChanges(j, "removeEdges", c.Remove))
		e.addEdges()
		if e.finishNodes(); len(e.IDs) == 0 {
			return nil, fault.Invalid("the edit removes every node. Keep at least one.")
		}
		j.Release(e.held)
		e.MayCompact = mayCompact
		// The arcs of an undirected graph are there both ways already, each with its own values.
		e.Undirected, c.Directed = e.twoWays && g.Directed, nil
		edited, err := e.Build(j, c.Options)
		if err != nil {
			return nil, err
		}
		edited.Directed = !e.twoWays
		result := c.trimmed(edited)
		result.Warnings = edited.Warnings
		return result, nil
	})
}

// changesOnlyColumns tells whether columns are taken away and nothing else is asked, so that the arcs stay exactly as they are.
func (c Changes) changesOnlyColumns(j *job.Job) bool {
	if c.KeepColumns == nil && !c.RemoveWeights || len(c.RemoveNodes) > 0 || c.Directed != nil || c.Probability.Kind != "" {
		return false
	}
	return len(readChanges(j, "addNodes or addEdges", c.Add).IDs)+len(readChanges(j, "removeEdges", c.Remove).IDs) == 0
}

// trimmed returns a graph that shares the arrays of g, without its warnings and the columns that are to go.
func (c Changes) trimmed(g *graph.Graph) *graph.Graph {
	kept := &graph.Graph{
		IDs: g.IDs, Start: g.Start, Target: g.Target, NodeData: g.NodeData,
		Probability: g.Probability, RivalProbability: g.RivalProbability, ThresholdWeight: g.ThresholdWeight,
		Directed: g.Directed, Format: g.Format, Scheme: g.Scheme,
	}
	if !c.RemoveWeights {
		kept.Weight, kept.Repeats = g.Weight, g.Repeats
	}
	if c.KeepColumns == nil {
		return kept
	}
	for _, name := range c.KeepColumns {
		_, err := g.CategoryValues("keepColumns", name)
		must(err)
	}
	kept.Attributes = slices.DeleteFunc(slices.Clone(g.Attributes), func(a graph.Attribute) bool { return !slices.Contains(c.KeepColumns, a.Name) })
	kept.Categories = slices.DeleteFunc(slices.Clone(g.Categories), func(a graph.Category) bool { return !slices.Contains(c.KeepColumns, a.Name) })
	return kept
}

// editor drafts a graph from an old one's arcs and some added edges.
type editor struct {
	*loader
	old   *graph.Graph
	added *loader
	// twoWays says that the result is undirected, and given that its arcs keep their probabilities.
	twoWays, given bool
}

func readChanges(j *job.Job, option string, data []byte) *loader {
	l := &loader{job: j, options: Options{LinkBy: "id"}}
	if l.reset("json"); len(data) == 0 {
		return l
	}
	if err := attempt(func() {
		l.decode(data)
		readJSON(l)
		l.declared = nil
		l.finishNodes()
		l.finishEdges()
	}); err != nil {
		must(fault.Invalid("%s: %v", option, strings.TrimPrefix(err.Error(), "line 1: ")))
	}
	return l
}

// chooseScheme keeps the old graph's scheme unless another is asked for. A graph without arcs takes the one that its first edges suggest.
func (e *editor) chooseScheme(scheme *graph.Scheme) {
	hasOwn := e.added.Probability.Values != nil
	if scheme.Kind == "" && e.old.ArcCount() == 0 && hasOwn {
		scheme.Kind = graph.Given
	} else if scheme.Kind == "" {
		if *scheme = e.old.Scheme; hasOwn && scheme.Kind != graph.Given {
			e.Warn(`Ignored the probabilities of the added edges, since this graph's scheme is %q. To keep them, and every other as it is, edit with probability: "given".`, scheme.Kind)
		}
	}
	e.given = scheme.Kind == graph.Given
}

// values holds an edge's weight, probability, rival's probability and threshold weight. NaN is none.
type values [4]float64

func (e *editor) put(from, to uint32, v values) {
	e.link(from, to)
	for i, column := range []*graph.Column{&e.Weight, &e.Probability, &e.RivalProbability, &e.ThresholdWeight} {
		if !math.IsNaN(v[i]) || column.Values != nil {
			e.setNumber(&column.Values, len(e.From)-1, v[i])
		}
	}
}

func valueAt(column []float64, i int) float64 {
	if column == nil {
		return math.NaN()
	}
	return column[i]
}

// keepArcs drafts the old arcs that are not removed.
func (e *editor) keepArcs(gone []bool, removed *loader) {
	g, cut := e.old, map[int]bool{}
	for edge, from := range removed.From {
		ends, err := g.Nodes("removeEdges", []string{removed.IDs[from], removed.IDs[removed.To[edge]]})
		must(err)
		found := false
		for way, u := range ends {
			targets, _ := g.Out(u)
			if i, has := slices.BinarySearch(targets, ends[len(ends)-1-way]); has && (way == 0 || e.twoWays || !g.Directed) {
				found = true
				cut[int(g.Start[u])+i] = way == 0 || e.twoWays
			}
		}
		if !found {
			must(fault.Invalid("removeEdges[%d]: the graph has no edge from %.60q to %.60q. graph.arcs() lists them.", edge, removed.IDs[from], removed.IDs[removed.To[edge]]))
		}
	}
	number, kept := make([]uint32, len(gone)), uint32(0)
	for node := range gone {
		if number[node] = kept; !gone[node] {
			kept++
		}
	}
	source, weighted := 0, g.Weight != nil || e.added.Weight.Values != nil
	for from, to := range pace.Steps(e.job, g.ArcCount()) {
		for arc := from; arc < to; arc++ {
			for uint32(arc) >= g.Start[source+1] {
				source++
			}
			if gone[source] || gone[g.Target[arc]] || cut[arc] {
				continue
			}
			v := values{valueAt(g.Weight, arc), math.NaN(), valueAt(g.RivalProbability, arc), math.NaN()}
			if weighted && g.Weight == nil {
				v[0] = 1
			}
			if e.given {
				v[1], v[3] = g.Probability[arc], valueAt(g.ThresholdWeight, arc)
			}
			e.put(number[source], number[g.Target[arc]], v)
		}
	}
}

// addEdges drafts the added nodes and edges.
func (e *editor) addEdges() {
	a, warnings := e.added, slices.Clip(e.Warnings)
	e.join(a)
	e.declared, e.Warnings, e.Weight.Name = nil, append(warnings, a.Warnings...), "the weights"
	old, ways := len(e.From), 1
	if e.twoWays && !e.old.Directed {
		ways = 2
	}
	for edge, from := range a.From {
		ends := [2]uint32{e.node(e.spelling(a.IDs[from])), e.node(e.spelling(a.IDs[a.To[edge]]))}
		v := values{valueAt(a.Weight.Values, edge), valueAt(a.Probability.Values, edge), valueAt(a.RivalProbability.Values, edge), math.NaN()}
		switch {
		case !e.given:
			v[1] = math.NaN()
		case math.IsNaN(v[1]) && v[0] >= 0 && v[0] <= 1:
			v[1] = v[0]
		case math.IsNaN(v[1]):
			must(fault.Invalid(`addEdges[%d] needs a probability, as every edge of this graph has its own. Give it one, or edit with a scheme such as probability: "weighted-cascade".`, edge))
		}
		if math.IsNaN(v[0]) && (e.Weight.Values != nil || a.Weight.Values != nil) {
			v[0] = 1
		}
		for way := range ways {
			e.put(ends[way], ends[1-way], v)
		}
	}
	e.Place = func(edge int) string {
		if edge < old {
			return fmt.Sprintf("the edge from %.60q to %.60q", e.IDs[e.From[edge]], e.IDs[e.To[edge]])
		}
		return fmt.Sprintf("addEdges[%d]", (edge-old)/ways)
	}
}
