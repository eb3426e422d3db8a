package json

import (
	"slices"

	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/rows"
)

// What a row and a cell take in a grid, with room for their lists to grow.
const rowBytes, cellBytes = 160, 34

// gridReader reads JSON that is a table of any kind.
type gridReader struct {
	*reader
	// rows holds the header, which has the keys so far, and then the rows, numbered from 1.
	rows []rows.Row
}

// Grid reads an array of objects or of arrays, one such to a line, or an object with a list for each column.
// It tells whether the first row holds the objects' keys. That is nil for arrays, whose first may or may not be a header.
func Grid(b *build.Builder) (grid *rows.Grid, hasHeader *bool) {
	g := &gridReader{reader: newReader(b), rows: make([]rows.Row, 1)}
	switch {
	case g.isArrayOfRows():
		g.eachItem(g.readRow)
	case g.isColumns():
		g.readColumns()
	default:
		for g.peek() != 0 {
			b.Reach(g.next)
			g.readRow()
		}
	}
	if g.peek() != 0 {
		g.unexpected("nothing more")
	}
	if g.rows[0].Texts != nil {
		hasHeader = new(true)
	}
	return &rows.Grid{Rows: slices.DeleteFunc(g.rows, func(r rows.Row) bool { return r.Texts == nil })}, hasHeader
}

func (s scanner) isArrayOfRows() bool {
	return s.peek() == '[' && (!s.open('[') || s.peek() == '[' || s.peek() == '{')
}

// isColumns tells whether the text is an object whose first value is a list, and has no other object after it.
func (s scanner) isColumns() bool {
	first := s
	if first.peek() != '{' || !first.open('{') {
		return false
	}
	first.key()
	s.skip()
	return first.isFilled() && s.peek() == 0
}

func (g *gridReader) readRow() {
	row := g.rowAt(len(g.rows))
	if g.peek() == '[' {
		column := 0
		g.eachItem(func() {
			g.readCell(row, column)
			column++
		})
		return
	}
	for more := g.open('{'); more; more = g.more('}') {
		g.readCell(row, g.columnCalled(g.key()))
	}
}

func (g *gridReader) readColumns() {
	for more := g.open('{'); more; more = g.more('}') {
		column, line := g.columnCalled(g.key()), 0
		g.eachOf(list{at: g.next}, func(string, bool) {
			line++
			g.readCell(g.rowAt(line), column)
		})
	}
}

// rowAt returns a row that there is, or else adds the next.
func (g *gridReader) rowAt(line int) *rows.Row {
	if line == len(g.rows) {
		g.builder.Job.Reserve(rowBytes, "the table's rows")
		g.rows = append(g.rows, rows.Row{Line: line})
	}
	return &g.rows[line]
}

func (g *gridReader) columnCalled(key string) int {
	header := &g.rows[0]
	if column := slices.Index(header.Texts, key); column >= 0 {
		return column
	}
	if len(header.Texts) == input.MaxAttributes {
		input.Exceed("%s: the rows have more than %d keys, the limit. Leave some out.", g.cursor.LineAt(g.next), input.MaxAttributes)
	}
	header.Texts = append(header.Texts, key)
	return len(header.Texts) - 1
}

// readCell reads a value into a row. A null or an object leaves the cell empty, and a list is a tuple.
func (g *gridReader) readCell(row *rows.Row, column int) {
	kind := cell.Bare
	if first := g.peek(); first == '"' {
		kind = cell.Text
	} else if first == '-' || first-'0' <= 9 {
		kind = cell.Number
	}
	text := g.id()
	if text == "" {
		return
	}
	added := max(0, column+1-len(row.Texts))
	g.builder.Job.Reserve(int64(added*cellBytes), "the table's cells")
	row.Texts, row.Kinds = append(row.Texts, make([]string, added)...), append(row.Kinds, make([]cell.Kind, added)...)
	row.Texts[column], row.Kinds[column] = text, kind
}
