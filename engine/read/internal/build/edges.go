package build

import (
	"fmt"
	"math"
	"strings"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/read/internal/input"
)

// edgeData is what the builder knows of edges beyond their ends.
type edgeData struct {
	Fields []*Field
	byName map[string]*Field
	// Offsets holds the place, plus 1, of each edge that has a value.
	Offsets []uint32
	// How many edges say that they are directed, and how many that they are not.
	oneWay, twoWay int
	oneWayEdges    []bool
	// signs is the field that says which ties are negative, once the edges are finished.
	signs graph.Column
}

// Expect makes room for a number of edges, as far as the limits allow.
func (b *Builder) Expect(edges int) {
	edges = min(edges, graph.MaxArcs, int(b.Job.Memory().Free()/32))
	b.From, b.To = Grow(b, b.From, edges), Grow(b, b.To, edges)
}

// EdgeCount returns the number of edges so far, those of a stream's earlier windows included.
func (b *Builder) EdgeCount() int { return b.EarlierEdges + len(b.From) }

func (b *Builder) makeRoomForEdges(edges int) {
	if edges > min(cap(b.From), cap(b.To)) {
		input.Must(graph.CheckSize(nil, 0, float64(edges)))
		b.From, b.To = Grow(b, b.From, edges), Grow(b, b.To, edges)
	}
}

// Link adds an edge between two nodes.
func (b *Builder) Link(from, to uint32) {
	edges := len(b.From)
	if edges == cap(b.From) {
		b.makeRoomForEdges(edges + 1)
	}
	b.From, b.To = b.From[:edges+1], b.To[:edges+1]
	b.From[edges], b.To[edges] = from, to
}

// LinkIDs adds an edge between two ids.
func (b *Builder) LinkIDs(from, to string) {
	if from == "" {
		b.Fail("edge %d has no source. Give it one, or name the column that holds it with columns: { source }.", b.EdgeCount()+1)
	} else if to == "" {
		b.Fail("edge %d, from %.60q, has no target. Give it one, or name the column that holds it with columns: { target }.",
			b.EdgeCount()+1, from)
	}
	b.Link(b.Node(from), b.Node(to))
}

// LinkCell adds an edge for a cell of a matrix unless it is zero or empty.
func (b *Builder) LinkCell(f *Field, from, to uint32, cell string) {
	value, ok := b.Number(cell)
	if !ok {
		b.Fail("%.40q in the matrix is not a number. Correct it.", cell)
	}
	if value == 0 || math.IsNaN(value) {
		return
	}
	b.Link(from, to)
	if f.Role >= Probability {
		b.GiveNumber(f, value)
	}
}

// PlaceOf names an edge by its line, if the source has lines, and otherwise by its ends.
func (b *Builder) PlaceOf(edge int) string {
	hasLines := b.Format != "json" || strings.ContainsAny(b.Text[:min(len(b.Text), input.Chunk)], "\r\n")
	if edge < len(b.Offsets) && b.Offsets[edge] > 0 && hasLines {
		return b.LineAt(int(b.Offsets[edge] - 1))
	}
	b.NameNodes()
	return fmt.Sprintf("edge %d, from %.60q to %.60q", edge+1, b.IDs[b.From[edge]], b.IDs[b.To[edge]])
}

// MarkPlace lets PlaceOf name the line of the latest edge.
func (b *Builder) MarkPlace() {
	edge := len(b.From) - 1
	if len(b.Offsets) > edge {
		return
	}
	if len(b.Offsets) < edge || edge == cap(b.Offsets) {
		b.Offsets = Pad(b, Grow(b, b.Offsets, cap(b.From)), edge, 0)
	}
	b.Offsets = b.Offsets[:edge+1]
	b.Offsets[edge] = uint32(b.At) + 1
}

// SetDirected records what the source says of all its edges.
func (b *Builder) SetDirected(directed bool) { b.Undirected, b.SaysDirection = !directed, true }

// Direct records what the latest edge says of its own direction.
func (b *Builder) Direct(directed bool) {
	marks, count := &b.TwoWay, &b.twoWay
	if directed {
		marks, count = &b.oneWayEdges, &b.oneWay
	}
	if len(*marks) < len(b.From) {
		*marks = Pad(b, *marks, len(b.From), false)
		(*marks)[len(b.From)-1] = true
		*count++
	}
}

func (b *Builder) finishDirection() {
	edges := len(b.From)
	switch {
	case b.oneWay+b.twoWay == 0:
		return
	case b.Undirected && b.oneWay == 0 || b.twoWay == edges:
		b.Undirected, b.TwoWay = true, nil
	case b.Undirected && b.oneWay < edges:
		b.Undirected, b.TwoWay = false, Pad(b, b.oneWayEdges, edges, false)
		for edge, oneWay := range b.TwoWay {
			b.TwoWay[edge] = !oneWay
		}
	case b.twoWay > 0:
		b.Undirected, b.TwoWay = false, Pad(b, b.TwoWay, edges, false)
	default:
		b.Undirected = false
	}
	b.SaysDirection = true
	if b.TwoWay != nil && b.Options.Directed == nil {
		b.Warn("The source mixes directed and undirected edges. Each undirected one became two arcs. " +
			"To treat all alike, load with directed: true or directed: false.")
	}
}

// IsBipartite applies the option bipartite to what the source suggests. If it holds, the reader puts "L" and "R" before the ids.
func (b *Builder) IsBipartite(suggested bool) bool {
	if b.Options.Bipartite != nil {
		b.HasSides = *b.Options.Bipartite
		return b.HasSides
	}
	b.HasSides = suggested
	if suggested {
		b.Warn(`The graph is bipartite and each side is numbered on its own, so the ids got the prefixes "L" and "R". ` +
			"To override, load with bipartite: false.")
	}
	return suggested
}
