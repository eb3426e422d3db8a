package read

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/gap"
)

// edgeData is what the loader knows of edges beyond their ends.
type edgeData struct {
	fields  []*field
	byName  map[string]*field
	offsets []uint32 // where each edge that has a value is written
	// How many edges say that they are directed, and how many that they are not.
	oneWay, twoWay int
	oneWayEdges    []bool
}

// field is a column of a table or an attribute of edges.
type field struct {
	name, title string // as written, and as messages call it
	role        role
	rank        int // of two fields with one role, the lower rank wins
	values      []float64
	numeric     bool
	// unclear is the first value of a direction that was not understood.
	unclear string
}

// expect makes room for so many edges, as far as the limits allow.
func (l *loader) expect(edges int) {
	edges = min(edges, graph.MaxArcs, int(l.job.Memory().Free()/32))
	l.From, l.To = grow(l, l.From, edges), grow(l, l.To, edges)
}

func (l *loader) edgeCount() int { return l.earlier + len(l.From) }

func (l *loader) link(from, to uint32) {
	if edges := len(l.From); edges == cap(l.From) {
		must(graph.CheckSize(nil, 0, float64(edges+1)))
		l.From, l.To = grow(l, l.From, edges+1), grow(l, l.To, edges+1)
	}
	l.From, l.To = append(l.From, from), append(l.To, to)
}

// linkIDs adds an edge between two ids.
func (l *loader) linkIDs(from, to string) {
	if from == "" {
		l.fail("edge %d has no source. Give it one, or name the column that holds it with columns: { source }.", l.edgeCount()+1)
	} else if to == "" {
		l.fail("edge %d, from %.60q, has no target. Give it one, or name the column that holds it with columns: { target }.", l.edgeCount()+1, from)
	}
	l.link(l.node(from), l.node(to))
}

// direct records what the latest edge says of its own direction.
func (l *loader) direct(directed bool) {
	marks, count := &l.TwoWay, &l.twoWay
	if directed {
		marks, count = &l.oneWayEdges, &l.oneWay
	}
	if len(*marks) < len(l.From) {
		*marks = pad(l, *marks, len(l.From), false)
		(*marks)[len(l.From)-1] = true
		*count++
	}
}

// field returns the edge attribute with a name.
func (l *loader) field(name string) *field {
	for _, f := range l.fields[:min(len(l.fields), 6)] {
		if f.name == name {
			return f
		}
	}
	f := l.byName[name]
	if f == nil {
		f = &field{name: name, title: fmt.Sprintf("%.40q", name)}
		f.role, f.rank = l.roleOf(name, "")
		if l.byName == nil {
			l.byName = map[string]*field{}
		}
		if len(l.fields) < maxAttributes || f.role != ignored && len(l.fields) < 2*maxAttributes {
			l.fields, l.byName[name] = append(l.fields, f), f
		}
	}
	return f
}

// give hands the latest edge the value of a field.
func (l *loader) give(f *field, text string) {
	switch f.role {
	case probability, rival, weight, threshold:
		if value, ok := l.number(text); ok {
			l.giveNumber(f, value)
		} else if f.rank <= sure {
			l.fail("%.40q in %s is not a number. Correct it, or leave the column out with columns: { %s: false }.", text, f.title, roleNames[f.role])
		} else {
			f.role, f.values = ignored, nil
		}
	case direction:
		if directed, ok := directionOf(f.name, text); ok {
			l.direct(directed)
		} else if !l.options.weighs() || !isTable(l.Format) || gap.InValue(text) {
			return
		} else if directed, ok := translatedDirection(text); ok {
			l.direct(directed)
		} else if f.unclear == "" {
			f.unclear = text
		}
	case ignored:
		if !f.numeric {
			_, f.numeric = plainNumber(text)
		}
	}
}

func (l *loader) giveNumber(f *field, value float64) {
	if math.IsNaN(value) {
		return
	}
	edge := len(l.From) - 1
	if len(f.values) <= edge {
		f.values = grow(l, f.values, cap(l.From))
	}
	l.setNumber(&f.values, edge, value)
	l.markPlace()
}

// place names an edge by its line, if the source has lines, and by its ends.
func (l *loader) place(edge int) string {
	ends := fmt.Sprintf("from %.60q to %.60q", l.IDs[l.From[edge]], l.IDs[l.To[edge]])
	if edge < len(l.offsets) && l.offsets[edge] > 0 && (l.Format != "json" || strings.ContainsAny(l.text[:min(len(l.text), chunk)], "\r\n")) {
		return l.lineAt(int(l.offsets[edge] - 1))
	}
	return fmt.Sprintf("edge %d, %s", edge+1, ends)
}

// markPlace lets place name the line of the latest edge.
func (l *loader) markPlace() {
	if edge := len(l.From) - 1; len(l.offsets) <= edge {
		l.offsets = pad(l, grow(l, l.offsets, cap(l.From)), edge+1, 0)
		l.offsets[edge] = uint32(l.at) + 1
	}
}

// finishEdges settles the direction, and which field fills each of the draft's columns.
func (l *loader) finishEdges() {
	l.Place = l.place
	l.finishDirection()
	var best [roles]*field
	var all, unused []string
	for _, f := range l.fields {
		if old := best[f.role]; f.values != nil && (old == nil || f.rank < old.rank) {
			best[f.role] = f
		}
		if all = append(all, f.name); f.unclear != "" && l.options.Directed == nil {
			l.Warn(`Ignored %.40q in %s, which is neither "directed" nor "undirected". If the edges go both ways, load with directed: false.`, f.unclear, f.title)
		}
	}
	for r, column := range map[role]*graph.Column{probability: &l.Probability, rival: &l.RivalProbability, weight: &l.Weight, threshold: &l.ThresholdWeight} {
		if f := best[r]; f != nil {
			*column = graph.Column{Name: f.title, Values: pad(l, f.values, len(l.From), math.NaN())}
		}
	}
	if l.Format == "gexf" || l.Format == "pajek" { // where a weight of 1 goes without saying
		for edge, weight := range l.Weight.Values {
			if math.IsNaN(weight) {
				l.Weight.Values[edge] = 1
			}
		}
	}
	for r, asked := range l.options.Columns.byRole() {
		if r := role(r); r >= probability && asked != "" && asked != NoColumn && best[r] == nil && len(l.From) > 0 {
			must(fault.Invalid("columns.%s: no edge has a number in %.40q. The edges have: %s.", roleNames[r], asked, listed(all)))
		}
	}
	for _, f := range l.fields {
		if (f.numeric || f.values != nil) && !slices.Contains(best[:], f) && len(unused) < 12 {
			unused = append(unused, f.title)
		}
	}
	if unused != nil && l.options.Columns.Weight == "" && l.options.Columns.Probability == "" {
		l.Warn("Ignored the edge values in %s. To use some, load with columns: { weight } or columns: { probability }.", strings.Join(unused, ", "))
	}
	l.edgeData = edgeData{offsets: l.offsets}
}

func (l *loader) finishDirection() {
	edges := len(l.From)
	switch {
	case l.oneWay+l.twoWay == 0:
		return
	case l.Undirected && l.oneWay == 0 || l.twoWay == edges:
		l.Undirected, l.TwoWay = true, nil
	case l.Undirected && l.oneWay < edges:
		l.Undirected, l.TwoWay = false, pad(l, l.oneWayEdges, edges, false)
		for edge, oneWay := range l.TwoWay {
			l.TwoWay[edge] = !oneWay
		}
	case l.twoWay > 0:
		l.Undirected, l.TwoWay = false, pad(l, l.TwoWay, edges, false)
	default:
		l.Undirected = false
	}
	if l.saysDirection = true; l.TwoWay != nil && l.options.Directed == nil {
		l.Warn("The source mixes directed and undirected edges. Each undirected one became two arcs. To treat all alike, set the option directed.")
	}
}
