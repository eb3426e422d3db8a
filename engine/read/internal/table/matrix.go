package table

import (
	"slices"
	"strconv"

	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/layout"
	"crosscurrent/engine/read/internal/rows"
	"crosscurrent/engine/read/internal/wording"
)

// matrixReader reads a cell as the weight of an arc from its row to its column.
type matrixReader struct {
	*reader
	*layout.Matrix
	values *build.Field
	// left and right are the prefixes of the rows' and the columns' ids, which only a bipartite graph has.
	left, right string
	hasRow      map[uint32]bool
	errors      rows.Tally
}

const ifTwoModes = " If rows and columns are different things, load with bipartite: true."

func (r *reader) readMatrix() {
	b := r.b
	m := &matrixReader{reader: r, Matrix: r.plan.Matrix, values: b.ValueField("the matrix"), hasRow: map[uint32]bool{}}
	if b.IsBipartite(r.plan.IsBipartite) {
		m.left, m.right = "L", "R"
	}
	b.At = r.Sample().Rows[0].Line
	for column := range m.Size {
		if label := m.label(column); label == "" || int(b.Node(m.right+label)) != column {
			b.Fail("the label %.40q of column %d of the matrix is empty or repeated. Give each node its own.", label, column+1)
		}
	}
	r.StartsRow = func(first string) bool { return slices.Contains(m.Labels, first) }
	for r.nextRow() {
		if word := r.totalsWord(); word != "" && r.IsAtEnd() && !slices.Contains(m.Labels, word) {
			r.skipTotals()
		} else {
			m.readRow()
		}
	}
	if len(m.hasRow) < m.Size && m.left == "" {
		b.Fail("the matrix ends after %s but has %d columns.%s%s", wording.Plural(len(m.hasRow), "row"), m.Size, ifTwoModes, m.Otherwise)
	}
	r.warn(m.errors, "cell", errorCells)
	if b.Options.Format == "" && (m.Labels == nil || !m.HasSide) {
		b.Warn("Read the table as an adjacency matrix from row to column, whose first node is %.40q.%s", b.IDs[0], m.Otherwise)
	}
}

// label returns the id of the node of a column, which a row without a label of its own shares.
func (m *matrixReader) label(column int) string {
	switch {
	case m.Labels != nil:
		return m.Labels[column]
	case m.HasSide && m.IsComplete && column < len(m.plan.Body):
		return m.plan.Body[column].Texts[0]
	}
	return strconv.Itoa(column)
}

func (m *matrixReader) readRow() {
	first, end := 0, len(m.Texts)
	if m.HasSide {
		first = 1
	}
	if m.HasSums {
		end = min(end, first+m.Size)
	}
	if count := end - first; count > m.Size || count < m.Size && m.Sample().Delimiter == rows.Blanks {
		m.Fail("the row has %d values, but the matrix has %d columns.%s", count, m.Size, m.Otherwise)
	}
	from := m.rowNode()
	for column := first; column < end; column++ {
		if m.Texts[column] != "0" {
			m.link(from, uint32(column-first), column)
		}
	}
}

// rowNode returns the node of the current row.
func (m *matrixReader) rowNode() uint32 {
	place, isBipartite := len(m.hasRow), m.left != ""
	id := strconv.Itoa(place)
	if !isBipartite && place >= m.Size {
		m.Fail("the matrix has %d columns but more rows.%s%s", m.Size, ifTwoModes, m.Otherwise)
	} else if !isBipartite {
		id = m.label(place)
	}
	if m.HasSide && (m.Labels != nil || isBipartite) {
		id = m.Texts[0]
	}
	if _, isKnown := m.b.Find(id); !isKnown && !isBipartite {
		m.Fail("the row's label %.40q is not among the columns.%s%s", id, ifTwoModes, m.Otherwise)
	}
	node := m.b.Node(m.left + id)
	if m.hasRow[node] {
		m.Fail("the matrix has a second row for %.40q. Give each node one.", id)
	}
	m.hasRow[node] = true
	if m.HasSide && m.Texts[0] != id {
		m.b.SetLabel(node, m.Texts[0]) // too large a matrix for its row labels to be known beforehand
	}
	return node
}

func (m *matrixReader) link(from, to uint32, column int) {
	c := m.Cell(column)
	m.requireSaved(column)
	truth, isTruth := cell.Truth(c.Text)
	switch {
	case m.isError(column):
		m.errors.Add(m.Line)
	case isTruth && truth:
		m.b.LinkCell(m.values, from, to, "1")
	case isTruth:
	case c.Kind == cell.Number:
		value, _ := c.Number(0)
		m.b.Link(from, to)
		if m.values.Role >= heading.Probability {
			m.b.GiveNumber(m.values, value)
		}
	default:
		m.b.LinkCell(m.values, from, to, c.Text)
	}
}
