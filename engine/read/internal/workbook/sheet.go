package workbook

import (
	"cmp"
	"slices"
	"strings"

	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/legacy"
	"crosscurrent/engine/read/internal/rows"
	"crosscurrent/engine/read/internal/xmlscan"
)

const (
	maxRows, maxColumns = 1 << 20, 1 << 14 // Excel's own
	// What a row and a cell take in a grid, with room for their lists to grow.
	rowBytes, cellBytes = 160, 20
)

// sheet is a sheet being read.
type sheet struct {
	*workbook
	legacy legacy.Habits
	rows   []rows.Row
	// line is the number of the latest row, and margin the first column that has a cell.
	line, margin int
	// row is the one being read.
	row rows.Row
	// zeros are the formulas whose saved value is 0. isCalculated says that some formula has another.
	zeros        []formula
	isCalculated bool
	meter        pace.Meter
}

// formula is the text of one, and its place among the rows.
type formula struct {
	row, column int
	text        string
}

// readSheet returns the rows that have a cell, without the empty columns at their left.
func (w *workbook) readSheet(member string, habits legacy.Habits) *rows.Grid {
	if !w.isLoaded {
		w.loadShared()
	}
	s := &sheet{workbook: w, legacy: habits, margin: maxColumns, meter: pace.Meter{Job: w.Job}}
	found := w.walk(member, func(r *xmlscan.Reader) {
		isData, isMerges := r.Is("sheetData"), r.Is("mergeCells") && !habits.UntypedCells
		for depth := r.Depth(); r.Child(depth); {
			if isData {
				s.readRow(r)
			} else if isMerges {
				s.fillMerged(r.Attribute("ref"))
			}
		}
	})
	if !found {
		input.Refuse("the workbook is damaged: the sheet's cells are missing. Open it and save it again.")
	}
	if w.awaitsCalculation && !s.isCalculated && !habits.UntypedCells { // XlsxWriter saves 0 for every formula
		for _, f := range s.zeros {
			s.set(&s.rows[f.row], f.column, cell.Cell{Text: f.text, Kind: cell.Unsaved})
		}
	}
	for i := range s.rows {
		s.rows[i].Texts, s.rows[i].Kinds = s.rows[i].Texts[s.margin:], s.rows[i].Kinds[s.margin:]
	}
	return &rows.Grid{Rows: s.rows}
}

func (s *sheet) readRow(r *xmlscan.Reader) {
	s.line = max(s.line+1, min(cell.Whole(r.Attribute("r")), maxRows))
	s.row = rows.Row{Texts: s.row.Texts[:0], Kinds: s.row.Kinds[:0]}
	for depth, column := r.Depth(), -1; r.Child(depth); {
		named, _ := parseReference(r.Attribute("r"))
		column = max(column+1, named)
		if column >= maxColumns {
			r.Fail("a row has more than %d columns.", maxColumns)
		}
		if c := s.readCell(r, column); c.Text != "" {
			s.set(&s.row, column, c)
		}
	}
	if len(s.row.Texts) > 0 {
		s.Job.Reserve(rowBytes, "the sheet's rows")
		s.rows = append(s.rows, rows.Row{Texts: slices.Clone(s.row.Texts), Kinds: slices.Clone(s.row.Kinds), Line: s.line})
	}
}

// set puts a cell that is not empty into a row.
func (s *sheet) set(row *rows.Row, column int, c cell.Cell) {
	added := max(0, column+1-len(row.Texts))
	s.Job.Reserve(int64(added*cellBytes+min(len(c.Text), 32)), "the sheet's cells")
	s.meter.Add(8 + added)
	row.Texts, row.Kinds = append(row.Texts, make([]string, added)...), append(row.Kinds, make([]cell.Kind, added)...)
	row.Texts[column], row.Kinds[column] = c.Text, c.Kind
	s.margin = min(s.margin, column)
}

// fillMerged copies the cell at the top left of a range such as A2:A5 into the rows below it that have other cells, as
// pandas means it for an index of two levels. It is not copied sideways, since a range across is a title or a group of headings.
func (s *sheet) fillMerged(reference string) {
	first, last, _ := strings.Cut(reference, ":")
	column, top := parseReference(first)
	_, bottom := parseReference(last)
	at, found := slices.BinarySearchFunc(s.rows, top, func(r rows.Row, line int) int { return cmp.Compare(r.Line, line) })
	if !found || column < 0 || s.rows[at].Text(column) == "" {
		return
	}
	merged := s.rows[at].Cell(column)
	for at++; at < len(s.rows) && s.rows[at].Line <= bottom && s.rows[at].Text(column) == ""; at++ {
		s.set(&s.rows[at], column, merged)
	}
}

// parseReference returns the column 0 and the row 7 for "A7", and the column 26 for "AA7". What it does not say is −1.
func parseReference(reference string) (column, row int) {
	at := 0
	for ; at < min(len(reference), 4) && reference[at]-'A' < 26; at++ {
		column = 26*column + int(reference[at]-'A') + 1
	}
	return column - 1, cell.Whole(reference[at:])
}
