package read

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/formats"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/join"
	"crosscurrent/engine/read/internal/settings"
	"crosscurrent/engine/read/internal/wording"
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
		input.Must(c.Probability.Check("probability"))
		mayCompact := g.IsCompact()
		if c.changesOnlyColumns(j) {
			return c.trimmed(g), nil
		}
		g = g.Filled(j)
		nodes, err := g.Nodes("removeNodes", c.RemoveNodes)
		input.Must(err)
		gone := make([]bool, g.NodeCount())
		for _, node := range nodes {
			gone[node] = true
		}
		e := editor{Builder: build.Resume(j, g, settings.Options{}, gone), old: g, added: readChanges(j, "addNodes or addEdges", c.Add)}
		e.twoWays = !g.Directed && (c.Directed == nil || !*c.Directed) || c.Directed != nil && !*c.Directed
		keepsScheme, removedEdges := c.Probability.Kind == "", readChanges(j, "removeEdges", c.Remove)
		e.chooseScheme(&c.Probability)
		e.keepArcs(gone, removedEdges)
		e.addEdges()
		e.FinishNodes()
		if len(e.IDs) == 0 {
			return nil, fault.Invalid("the edit removes every node. Keep at least one.")
		}
		j.Release(e.Held)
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
		if keepsScheme && !e.given && len(nodes)+len(removedEdges.From) > 0 {
			result.Warnings = append(result.Warnings, e.sideEffects(gone, edited)...)
		}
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
		Directed: g.Directed, Format: g.Format, Scheme: g.Scheme, ReadAs: "Made by editing another graph.",
	}
	if !c.RemoveWeights {
		kept.Weight, kept.Repeats = g.Weight, g.Repeats
	}
	if c.KeepColumns == nil {
		return kept
	}
	for _, name := range c.KeepColumns {
		_, err := g.CategoryValues("keepColumns", name)
		input.Must(err)
	}
	kept.Attributes = slices.DeleteFunc(slices.Clone(g.Attributes), func(a graph.Attribute) bool { return !slices.Contains(c.KeepColumns, a.Name) })
	kept.Categories = slices.DeleteFunc(slices.Clone(g.Categories), func(a graph.Category) bool { return !slices.Contains(c.KeepColumns, a.Name) })
	return kept
}

// editor drafts a graph from an old one's arcs and some added edges.
type editor struct {
	*build.Builder
	old   *graph.Graph
	added *build.Builder
	// twoWays says that the result is undirected, and given that its arcs keep their probabilities.
	twoWays, given bool
	// number holds the new number of each old node that stays.
	number []uint32
}

func readChanges(j *job.Job, option string, data []byte) *build.Builder {
	l := build.New(j, settings.Options{LinkBy: "id"})
	l.Reset("json")
	if len(data) == 0 {
		return l
	}
	if err := input.Attempt(func() {
		l.Load(data)
		formats.Read(l)
		l.FinishEdges()
	}); err != nil {
		input.Must(fault.Invalid("%s: %v", option, strings.TrimPrefix(err.Error(), "line 1: ")))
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
			e.Warn(`Ignored the probabilities of the added edges, since this graph's scheme is %q. `+
				`To keep them, and every other as it is, edit with probability: "given".`, scheme.Kind)
		}
	}
	e.given = scheme.Kind == graph.Given
}

// values holds an edge's weight, probability, rival's probability and threshold weight. NaN is none.
type values [4]float64

func (e *editor) put(from, to uint32, v values) {
	e.Link(from, to)
	for i, column := range []*graph.Column{&e.Weight, &e.Probability, &e.RivalProbability, &e.ThresholdWeight} {
		if !math.IsNaN(v[i]) || column.Values != nil {
			e.SetNumber(&column.Values, len(e.From)-1, v[i])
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
func (e *editor) keepArcs(gone []bool, removed *build.Builder) {
	g, cut := e.old, map[int]bool{}
	for edge, from := range removed.From {
		ends, err := g.Nodes("removeEdges", []string{removed.IDs[from], removed.IDs[removed.To[edge]]})
		input.Must(err)
		found := false
		for way, u := range ends {
			targets, _ := g.Out(u)
			if i, has := slices.BinarySearch(targets, ends[len(ends)-1-way]); has && (way == 0 || e.twoWays || !g.Directed) {
				found = true
				cut[int(g.Start[u])+i] = way == 0 || e.twoWays
			}
		}
		if !found {
			input.Must(fault.Invalid("removeEdges[%d]: the graph has no edge from %.60q to %.60q. graph.arcs() lists them.",
				edge, removed.IDs[from], removed.IDs[removed.To[edge]]))
		}
	}
	number, kept := make([]uint32, len(gone)), uint32(0)
	for node := range gone {
		number[node] = kept
		if !gone[node] {
			kept++
		}
	}
	e.number = number
	source, weighted := 0, g.Weight != nil || e.added.Weight.Values != nil
	for from, to := range pace.Steps(e.Job, g.ArcCount()) {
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
	a.Respell(e.idOfAdded())
	a.Declared = nil
	join.ByID(e.Builder, a)
	e.Declared, e.Warnings, e.Weight.Name = nil, slices.Concat(warnings, a.Warnings, a.Omissions()), "the weights"
	old, ways := len(e.From), 1
	if e.twoWays && !e.old.Directed {
		ways = 2
	}
	for edge, from := range a.From {
		ends := [2]uint32{e.Node(join.Spelling(e.Builder, a.IDs[from])), e.Node(join.Spelling(e.Builder, a.IDs[a.To[edge]]))}
		v := values{valueAt(a.Weight.Values, edge), valueAt(a.Probability.Values, edge), valueAt(a.RivalProbability.Values, edge), math.NaN()}
		switch {
		case !e.given:
			v[1] = math.NaN()
		case math.IsNaN(v[1]) && v[0] >= 0 && v[0] <= 1:
			v[1] = v[0]
		case math.IsNaN(v[1]):
			input.Must(fault.Invalid(`addEdges[%d] needs a probability, as every edge of this graph has its own. `+
				`Give it one, or edit with a scheme such as probability: "weighted-cascade".`, edge))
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

// idOfAdded returns the id that a name among the additions stands for. An edge's end may be an old node's label,
// unless addNodes lists that name, or it is a number, which is rather the id of a new node.
func (e *editor) idOfAdded() func(name string) string {
	a, byLabel := e.added, map[string]string{}
	for node, name := range a.IDs {
		if e.old.Labels == nil || node < len(a.Declared) && a.Declared[node] || cell.IsDigits(name) {
			continue
		}
		if old, err := e.old.Node("addEdges", name); err == nil {
			byLabel[name] = e.old.IDs[old]
		}
	}
	return func(name string) string { return cmp.Or(byLabel[name], name) }
}

// sideEffects warns if a removal has changed the probabilities of arcs that stay, as applying the scheme again may.
func (e *editor) sideEffects(gone []bool, edited *graph.Graph) []string {
	raised, lowered := e.countChanges(gone, edited)
	const remedy = `To keep them as they were, edit with probability: "given".`
	switch kind := edited.Scheme.Kind; {
	case (kind == graph.Trivalency || kind == graph.Exponential) && raised+lowered > 0:
		const text = "The probabilities of %s that the edit left in place were drawn again. " + remedy
		return []string{fmt.Sprintf(text, wording.Plural(raised+lowered, "arc"))}
	case raised > 0:
		const text = "The removal raised the probabilities of %s, since the scheme %q shares out each node's attention " +
			"among the arcs that are left. A cascade may now reach more nodes than before. " + remedy
		return []string{fmt.Sprintf(text, wording.Plural(raised, "other arc"), kind)}
	}
	return nil
}

// countChanges compares the probabilities of the arcs that both graphs have.
func (e *editor) countChanges(gone []bool, edited *graph.Graph) (raised, lowered int) {
	meter := pace.Meter{Job: e.Job}
	for source := range gone {
		if gone[source] {
			continue
		}
		oldTargets, before := e.old.Out(uint32(source))
		targets, after := edited.Out(e.number[source])
		meter.Add(1 + 4*len(oldTargets))
		for i, target := range oldTargets {
			at, stays := slices.BinarySearch(targets, e.number[target])
			if gone[target] || !stays {
				continue
			}
			if after[at] > before[i] {
				raised++
			} else if after[at] < before[i] {
				lowered++
			}
		}
	}
	return raised, lowered
}
