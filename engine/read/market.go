package read

import (
	"slices"
	"strings"

	"crosscurrent/engine/graph"
)

// market is a Matrix Market file being read. Row i and column j make an edge from i to j.
type market struct {
	rows
	height, width, entries int // 0 while the file has not said
	symmetric, skew        bool
	bipartite              bool
	values                 *field
}

func readMarket(l *loader) {
	m := &market{rows: rows{loader: l, delimiter: blanks}, values: l.valueField("column 3")}
	m.scan()
	banner := strings.Fields(strings.ToLower(m.line[:min(len(m.line), 200)]))
	has := func(word string) bool { return slices.Contains(banner, word) }
	if !m.comment {
		m.fail("a Matrix Market file starts with %%%%MatrixMarket. Leave out the option format to read it as a list of edges.")
	} else if has("complex") || has("vector") {
		m.fail("a graph needs a matrix of real numbers, not a complex one or a vector.")
	}
	m.skew = has("skew-symmetric")
	m.symmetric = m.skew || has("symmetric") || has("hermitian")
	m.setDirected(!m.symmetric)
	more := m.readSize(has("array"))
	m.bipartite = m.isBipartite(m.height != m.width)
	if m.bipartite {
		m.declareCounted("L", m.height)
		m.declareCounted("R", m.width)
	}
	if has("array") {
		m.readArray(more)
	} else {
		m.readCoordinates(more)
	}
}

// readSize reads up to the first entry, and tells whether there is one.
func (m *market) readSize(dense bool) (more bool) {
	var size []int
	parse := func(cells []string) (size []int) {
		for _, cell := range cells {
			size = append(size, wholeNumber(cell))
		}
		if dense {
			size = append(size, 0)
		}
		if len(size) != 3 || slices.Contains(size, -1) {
			return nil
		}
		return size
	}
	for more = m.scan(); more && m.comment; more = m.scan() {
		if found := parse(strings.Fields(strings.TrimLeft(m.line[:min(len(m.line), 200)], "% "))); found != nil {
			size = found
		}
	}
	// After a size in a comment, the first plain line is an entry unless it is square or repeats that size.
	if found := parse(m.cells[:min(len(m.cells), 4)]); more && found != nil && (size == nil || slices.Equal(size, found) || found[0] == found[1] && found[0] > size[0]) {
		size = found
		at := m.at
		if more = m.scan(); !more {
			m.at = at
		}
	} else if size == nil && (dense || !more) {
		m.fail("the size line is missing. It gives the numbers of rows, columns and entries.")
	}
	if size != nil {
		m.height, m.width, m.entries = size[0], size[1], size[2]
		must(graph.CheckSize(nil, float64(max(m.height, m.width)), float64(m.entries)))
	}
	return more
}

func (m *market) readCoordinates(more bool) {
	first, zeroBased := m.at, false
	if !m.bipartite {
		m.declareCounted("", max(m.height, m.width))
	}
	m.expect(min(m.entries, len(m.text)/4))
	end := func(cell, prefix string, limit int) uint32 {
		index := wholeNumber(cell)
		if index < 0 || index > limit && limit > 0 {
			m.fail("%.40q is not a row or column from 1 to %d. Correct it or the size line.", cell, limit)
		}
		if zeroBased = zeroBased || index == 0; m.bipartite {
			return m.node(prefix + cell)
		}
		return m.node(cell)
	}
	for ; more; more = m.scan() {
		if m.comment {
			continue
		} else if len(m.cells) < 2 || len(m.cells) > 4 {
			m.fail("%.60q is not an entry, which is a row, a column and perhaps a value.", m.line)
		}
		if m.link(end(m.cells[0], "L", m.height), end(m.cells[1], "R", m.width)); len(m.cells) > 2 {
			m.give(m.values, fromFortran(m.cells[2]))
		}
		if zeroBased && m.height > 0 {
			m.fail(`Matrix Market counts rows and columns from 1, not from 0. To take the numbers as ids, load with format: "edge-list".`)
		}
	}
	if m.height == 0 {
		m.Warn("The file has no size line, so %s was read as an entry.", m.lineAt(first))
	} else if !near(m.entries, len(m.From), 0.1, 0) && m.entries > len(m.From)+2 && m.entries != 2*len(m.From) {
		m.fail(`the file ends after %d of the %d entries that it declares, and seems cut short. To read what is there, load with format: "edge-list".`, len(m.From), m.entries)
	} else if m.entries != len(m.From) {
		m.Warn("The size line declares %d entries, but the file lists %d. Only those listed were read.", m.entries, len(m.From))
	}
}

// readArray reads a dense matrix, which is written column by column.
func (m *market) readArray(more bool) {
	offset := m.height
	if !m.bipartite {
		m.declareCounted("", max(m.height, m.width))
		offset = 0
	}
	top := func(column int) int {
		if m.skew {
			return column + 1
		} else if m.symmetric {
			return column
		}
		return 0
	}
	row, column := top(0), 0
	for ; more; more = m.scan() {
		for _, cell := range m.cells {
			if m.comment {
				break
			} else if column >= m.width || row >= m.height {
				m.fail("the matrix has more values than its size line declares. Correct the size line.")
			}
			m.linkCell(m.values, uint32(row), uint32(offset+column), fromFortran(cell))
			if row++; row == m.height {
				column++
				row = top(column)
			}
		}
	}
	if column < m.width && row < m.height {
		m.fail("the matrix ends in column %d of %d, and seems cut short.", column+1, m.width)
	}
}

// fromFortran respells the exponent of 5.0D-01.
func fromFortran(cell string) string {
	if at := strings.IndexAny(cell, "Dd"); at > 0 && cell[at-1] <= '9' {
		return cell[:at] + "e" + cell[at+1:]
	}
	return cell
}
