package read

import (
	"math"
	"slices"
	"strconv"

	"crosscurrent/engine/internal/gap"
)

// matrixShape says where a matrix has labels.
type matrixShape struct {
	top, side bool
	labels    []string // of the columns
	size      int      // the number of columns of values
	body      []row
}

// shape guesses where the labels would be if the table were a matrix.
func (t *table) shape() (s matrixShape) {
	first, rest := t.sample[0].cells, t.sample[1:]
	isText := func(cell string) bool { return !looksNumeric(cell) }
	width := len(first)
	for _, r := range rest {
		width = max(width, len(r.cells))
	}
	// Labels that are numbers show only by standing both above and beside the values.
	repeats := func(labels []string) bool {
		for i, r := range rest[:min(len(rest), len(labels))] {
			if r.cells[0] != labels[i] || slices.Contains(labels[:i], labels[i]) {
				return false
			}
		}
		return len(rest) >= 2 && len(labels) >= 2 && (!t.complete || len(rest) == len(labels))
	}
	short := len(first) == width-1 && (repeats(first) || !hasNumber(first) && (share(rest, 0, isText) == 1 || t.options.weighs() && width > 5 && !t.isHeader(first) && pairedEnds(first) == nil))
	s.top = short || first[0] == "" || slices.ContainsFunc(first[1:], func(cell string) bool { return !gap.InValue(cell) && isText(cell) }) ||
		repeats(first[1:]) && (isText(first[0]) || len(first) > 4 && first[1] != "0")
	if t.options.Header != nil {
		s.top = *t.options.Header
	}
	if s.body = t.sample; s.top {
		s.body, s.labels = rest, first
	}
	s.side = s.top && (short || first[0] == "" || repeats(first[1:])) || share(s.body, 0, isText) > 0.5
	if s.size = width; s.side {
		s.size--
	}
	if s.top {
		if s.side && !short {
			s.labels = first[1:]
		}
		s.size = len(s.labels)
	}
	return s
}

// isMatrix tells an adjacency matrix from a list of edges.
func (t *table) isMatrix() bool {
	if t.isHeader(t.sample[0].cells) || t.options.Columns.Source != "" || len(t.sample) < 3 {
		return false
	}
	s := t.shape()
	if s.size < 2 || s.size == 2 && !(s.top && s.side) {
		return false
	}
	if s.top && s.size <= 3 && s.size != len(s.body) && s.labels[0] == "0" && countsRows(s.body) {
		return false // a data frame whose rows and columns are only numbered
	}
	binary, hollow, fractions, named, words := true, true, false, 0, 0
	for i, r := range s.body {
		values := r.cells
		if s.side {
			values = values[1:]
		}
		if s.side && slices.Contains(s.labels, r.cells[0]) {
			named++
		} else if !s.top && len(values) != s.size && i == 0 {
			return false
		}
		for column, cell := range values {
			if !gap.InValue(cell) && !looksNumeric(cell) {
				// One word among labelled or many numbers is a slip, for readMatrix to name.
				if words++; words > 1 || named == 0 && s.size < 6 {
					return false
				}
			}
			value, _ := spelled(cell, max(markShownBy(cell), ','))
			binary = binary && (value == 0 || value == 1)
			hollow = hollow && (column != i || value == 0)
			fractions = fractions || column < 2 && value != math.Trunc(value)
		}
		if i*s.size > 20_000 {
			break
		}
	}
	square := len(s.body) == s.size || !t.complete && len(s.body) < s.size
	switch {
	case s.top && s.side:
		return named >= 2 || s.size > 3 && (binary || square) || binary && t.sample[0].cells[0] == "" && !countsRows(s.body)
	case square:
		return binary || hollow || fractions && !s.side || s.size >= 6
	}
	return s.size >= 4 && binary || s.size >= 16 && !s.top
}

// readMatrix reads a cell as the weight of an arc from its row to its column.
func (t *table) readMatrix() {
	s := t.shape()
	t.begin("matrix")
	t.readComments()
	if len(s.body) == 0 {
		t.failAt(t.sample[0].at, "the matrix has labels and no rows.")
	}
	left, right := "", ""
	if t.bipartite {
		left, right = "L", "R"
	}
	label := func(i int) string {
		if s.top {
			return s.labels[i]
		} else if s.side && t.complete && i < len(s.body) {
			return s.body[i].cells[0]
		}
		return strconv.Itoa(i)
	}
	for i := range s.size {
		if label(i) == "" || int(t.node(right+label(i))) != i {
			t.failAt(t.sample[0].at, "the label %.40q of column %d of the matrix is empty or repeated. Give each node its own.", label(i), i+1)
		}
	}
	for _, r := range s.body[:min(len(s.body), 1+20_000/max(1, s.size))] {
		for _, cell := range r.cells[1:] {
			t.learnMark(cell)
		}
	}
	cells, seen, count := t.valueField("the matrix"), map[uint32]bool{}, 0
	const remedy = ` If this is a list of edges, load with format: "edge-list".`
	for t.next = s.body[0].at; t.scan(); {
		if t.comment && !slices.Contains(s.labels, t.cells[0]) {
			continue
		}
		values, id := t.cells, strconv.Itoa(count)
		if count >= s.size && !t.bipartite {
			t.fail("the matrix has %d columns but more rows. If rows and columns are different things, load with bipartite: true.%s", s.size, remedy)
		} else if count < s.size && !t.bipartite {
			id = label(count)
		}
		if s.side && (s.top || t.bipartite) {
			id = values[0]
		}
		if s.side {
			values = values[1:]
		}
		if len(values) > s.size || len(values) < s.size && t.delimiter == blanks {
			t.fail("the row has %d values, but the matrix has %d columns.%s", len(values), s.size, remedy)
		}
		if _, known := t.find(id); !known && !t.bipartite {
			t.fail("the row's label %.40q is not among the columns. If rows and columns are different things, load with bipartite: true.%s", id, remedy)
		}
		from := t.node(left + id)
		if seen[from] {
			t.fail("the matrix has a second row for %.40q. Give each node one.", id)
		}
		if seen[from], count = true, count+1; s.side && t.cells[0] != id {
			t.setLabel(from, t.cells[0]) // too large a matrix for its row labels to be known beforehand
		}
		for column, cell := range values {
			if cell != "0" {
				t.linkCell(cells, from, uint32(column), cell)
			}
		}
	}
	if count < s.size && !t.bipartite {
		t.fail("the matrix ends after %s but has %d columns. If rows and columns are different things, load with bipartite: true.%s", plural(count, "row"), s.size, remedy)
	}
	if t.options.Format == "" && !(s.top && s.side) {
		t.Warn(`Read the table as an adjacency matrix from row to column, whose first node is %.40q. To override, load with format: "edge-list".`, t.IDs[0])
	}
}

// valueField returns the field for a format whose edges have one value with no name.
func (l *loader) valueField(title string) *field {
	f := &field{name: "weight", title: title}
	f.role, _ = l.roleOf(f.name, "3")
	l.fields = append(l.fields, f)
	return f
}

// linkCell adds an edge for a cell of a matrix unless it is zero or empty.
func (l *loader) linkCell(f *field, from, to uint32, cell string) {
	value, ok := l.number(cell)
	if !ok {
		l.fail("%.40q in the matrix is not a number. Correct it.", cell)
	}
	if value != 0 && !math.IsNaN(value) {
		if l.link(from, to); f.role >= probability {
			l.giveNumber(f, value)
		}
	}
}
