package read

import "slices"

// sizeLine is a first row that may be "nodes edges" or "nodes nodes edges", and may be an edge.
type sizeLine struct {
	at, nodes, edges int
	// odd is set if it has another shape than the rows below, and certain if the options say that it is no edge.
	odd, certain bool
	loop         bool // written "nodes nodes edges"
}

// takeSizeLine returns the first row as a size line if it has that shape. The row stays in the sample.
func (t *table) takeSizeLine() *sizeLine {
	first, header := t.sample[0], t.options.Header
	cells := first.cells
	if len(t.sample) < 2 || len(cells) < 2 || len(cells) > 3 || header != nil && !*header ||
		slices.ContainsFunc(cells, func(cell string) bool { return wholeNumber(cell) < 0 }) {
		return nil
	}
	s := &sizeLine{at: first.at, nodes: wholeNumber(cells[0]), edges: wholeNumber(cells[len(cells)-1]), certain: header != nil}
	s.odd = !slices.ContainsFunc(t.sample[1:], func(r row) bool { return len(r.cells) == len(cells) })
	if len(cells) == 3 {
		s.nodes, s.loop = max(s.nodes, wholeNumber(cells[1])), cells[0] == cells[1]
		if !s.loop && !s.odd && !s.certain {
			t.takeCommentedHeader()
			return nil
		}
	}
	if !s.odd && !s.certain {
		t.takeCommentedHeader()
	}
	return s
}

// near tells whether a declared count is within a share of the one found, or within slack.
func near(declared, found int, share float64, slack int) bool {
	gap := max(declared-found, found-declared)
	return gap <= slack || float64(gap) <= share*float64(found)
}

// mayFit is a cheap test before the edges are read. Lines includes empty ones and comments.
func (s *sizeLine) mayFit(lines int) bool {
	return s.certain || s.odd || s.nodes >= 2 && s.edges >= 1 && (lines < 2000 || s.edges >= lines/5 && s.edges <= 3*lines)
}

// fits tells whether the counts describe the edges below. The less the row looks like an edge, the further off they may be.
func (s *sizeLine) fits(l *loader) bool {
	nodes, edges := len(l.IDs), l.edgeCount()
	holdsNodes := s.nodes >= nodes || near(s.nodes, nodes, 0.1, 0) || nodes > 5 && s.nodes == nodes-1
	holdsIDs := s.nodes >= l.largest || near(s.nodes, nodes, 0.1, 1)
	switch {
	case s.certain, l.numeric == 0 && holdsNodes, s.odd && s.loop && s.nodes > 1:
		return true
	case s.odd:
		return holdsNodes && holdsIDs && s.edges >= edges/3
	case s.loop || s.edges > l.largest+1:
		slack := min(2, edges/3)
		return holdsNodes && holdsIDs && (near(s.edges, edges, 0.1, slack) || edges > 10 && (near(2*s.edges, edges, 0.02, 0) || near(s.edges, 2*edges, 0.02, 0)))
	}
	return edges > 1 && near(s.edges, edges, 0.01, 0) && holdsNodes && (near(s.nodes, nodes, 0.01, 0) || near(s.nodes, l.largest, 0.01, 0) || s.nodes == l.largest+1)
}

// explainFirstRow warns of what became of a first row that was open to doubt.
func (t *table) explainFirstRow(s *sizeLine, skipped bool) {
	switch {
	case skipped:
		if !s.certain {
			t.Warn("Read %s as a size line: %s and %s. If it is an edge, load with header: false.", t.lineAt(s.at), plural(s.nodes, "node"), plural(s.edges, "edge"))
		}
		if edges := t.edgeCount(); s.nodes != len(t.IDs) || s.edges != edges && 2*s.edges != edges {
			t.Warn("The size line declares %s and %s, but the file lists %d and %d. Only those listed were read.", plural(s.nodes, "node"), plural(s.edges, "edge"), len(t.IDs), edges)
		}
	case t.header != nil || t.options.Header != nil || len(t.From) < 4 || t.earlier > 0:
	case s != nil && s.nodes >= len(t.IDs)-2 && s.edges == t.largest && (s.edges > len(t.IDs)+1 || near(s.edges, len(t.From)-1, 0.1, 1)) && t.onlyInFirstEdge(t.To[0]),
		s == nil && wholeNumber(t.IDs[0]) < 0 && t.onlyInFirstEdge(t.From[0]) && t.onlyInFirstEdge(t.To[0]):
		t.Warn("Read %s as an edge from %.40q to %.40q. If it is a header or a size line, load with header: true.", t.lineAt(t.sample[0].at), t.IDs[t.From[0]], t.IDs[t.To[0]])
	}
}

func (t *table) onlyInFirstEdge(node uint32) bool {
	return !slices.Contains(t.From[1:], node) && !slices.Contains(t.To[1:], node)
}
