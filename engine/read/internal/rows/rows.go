// Package rows cuts a table into rows of typed cells. Delimited text and a workbook's sheet give the same rows.
package rows

import (
	"slices"
	"strconv"

	"crosscurrent/engine/read/internal/cell"
)

// Row is the cells of one row, trimmed, and without the empty ones at its end.
type Row struct {
	Texts []string
	// Kinds is empty if every cell is bare.
	Kinds []cell.Kind
	// Line is the number of the row's first line, or of the row in its sheet, from 1.
	Line int
	// HasEmptyTail says that empty cells followed the last of Texts, as they always do in a sheet.
	HasEmptyTail bool
	// start is the row's offset in the text, or its place in the grid.
	start int
}

// Text returns the text in a column, which is "" beyond the row's end.
func (r *Row) Text(column int) string {
	if column >= len(r.Texts) {
		return ""
	}
	return r.Texts[column]
}

// Kind returns the kind of the cell in a column.
func (r *Row) Kind(column int) cell.Kind {
	if column >= len(r.Kinds) {
		return cell.Bare
	}
	return r.Kinds[column]
}

// Cell returns the cell in a column, which is empty beyond the row's end.
func (r *Row) Cell(column int) cell.Cell {
	return cell.Cell{Text: r.Text(column), Kind: r.Kind(column)}
}

func (r *Row) clone() Row {
	clone := *r
	clone.Texts, clone.Kinds = slices.Clone(r.Texts), slices.Clone(r.Kinds)
	return clone
}

// Grid is a table that has been cut into cells already, such as a sheet. No row is empty.
type Grid struct {
	Rows []Row
}

// Source is a table: a Grid, or else Text.
type Source struct {
	Text string
	Grid *Grid
}

// Place names a line of text, or a row of a grid, for a message.
func Place(line int, inGrid bool) string {
	if inGrid {
		return "row " + strconv.Itoa(line)
	}
	return "line " + strconv.Itoa(line)
}

// Tally counts rows of some kind, and remembers the line of the first.
type Tally struct {
	Count, First int
}

// Add counts a row.
func (t *Tally) Add(line int) {
	if t.Count == 0 {
		t.First = line
	}
	t.Count++
}

// Column returns the cells of some rows in one column.
func Column(rows []Row, column int) []cell.Cell {
	cells := make([]cell.Cell, len(rows))
	for i := range rows {
		cells[i] = rows[i].Cell(column)
	}
	return cells
}

// Widest returns the most cells that any of some rows has.
func Widest(rows []Row) (width int) {
	for _, r := range rows {
		width = max(width, len(r.Texts))
	}
	return width
}

// UsualWidth returns the most common number of cells, and of equally common ones the largest.
func UsualWidth(rows []Row) (width int) {
	counts := map[int]int{}
	for _, r := range rows {
		found := len(r.Texts)
		counts[found]++
		if counts[found] > counts[width] || counts[found] == counts[width] && found > width {
			width = found
		}
	}
	return width
}

// Share returns the part of the rows' filled cells in a column for which something holds, and 0 if none is filled.
func Share(rows []Row, column int, holds func(text string) bool) float64 {
	filled, hits := 0, 0
	for i := range rows {
		if c := rows[i].Cell(column); !c.IsMissing() {
			filled++
			if holds(c.Text) {
				hits++
			}
		}
	}
	return float64(hits) / float64(max(filled, 1))
}
