package layout

import (
	"math"
	"slices"

	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/rows"
	"crosscurrent/engine/read/internal/settings"
)

// maxMatrixCells is about how many of a matrix's cells are looked at beforehand.
const maxMatrixCells = 20_000

// Matrix is the plan for an adjacency matrix.
type Matrix struct {
	// Labels is nil unless labels stand above the columns. HasSide says that they stand beside the rows.
	Labels  []string
	HasSide bool
	// Size is the number of columns of values. With HasSums, a column of sums follows them.
	Size    int
	HasSums bool
	// IsComplete says that the plan's Body has every row.
	IsComplete bool
	// Otherwise is a sentence, after a space, that offers to read the table as edges. It is "" if that would fail.
	Otherwise string

	hasTop bool
	body   []rows.Row
}

func (m *Matrix) isTwoMode() bool {
	return m.hasTop && m.HasSide && len(m.body) > 0 && !slices.Contains(m.Labels, m.body[0].Texts[0])
}

// isEntry tells whether a text can stand among a matrix's values.
func (t *table) isEntry(text string) bool {
	_, isTruth := cell.Truth(text)
	return cell.IsNumeric(text) || isTruth && !t.legacy.UntypedCells
}

func entryOf(text string) float64 {
	if truth, _ := cell.Truth(text); truth {
		return 1
	}
	value, _ := cell.Alone(text)
	return value
}

// hasSumColumn tells whether the first row ends in a word such as Total, under which each row has the sum of its values.
func hasSumColumn(table []rows.Row) bool {
	last := len(table[0].Texts) - 1
	if last < 3 || len(table) < 3 || !cell.IsTotal(table[0].Texts[last]) {
		return false
	}
	return !slices.ContainsFunc(table[1:], func(r rows.Row) bool {
		sum := 0.0
		for _, text := range leading(r.Texts, last)[1:] {
			sum += entryOf(text)
		}
		return r.Kind(last) != cell.Unsaved && math.Abs(sum-entryOf(r.Text(last))) > 0.01*math.Abs(sum)
	})
}

// matrix guesses where the labels would be if the table were a matrix.
func (t *table) matrix() *Matrix {
	m, all := &Matrix{IsComplete: t.Complete}, t.body
	if !t.legacy.FirstFit && hasSumColumn(all) {
		m.HasSums, all = true, slices.Clone(all)
		for i := range all {
			all[i].Texts = leading(all[i].Texts, len(t.body[0].Texts)-1)
		}
	}
	first, rest, width := all[0].Texts, all[1:], rows.Widest(all)
	isLabel := func(text string) bool { return !(cell.Cell{Text: text}).IsMissing() && !t.isEntry(text) }
	// Labels that are numbers show by standing both above and beside the values.
	standBeside := func(labels []string) bool {
		for i, r := range leading(rest, len(labels)) {
			if r.Texts[0] != labels[i] || slices.Contains(labels[:i], labels[i]) {
				return false
			}
		}
		return len(rest) >= 2 && len(labels) >= 2 && (!t.Complete || len(rest) == len(labels))
	}
	isWide := !t.legacy.EdgesOrMatrix && width > 5 && !t.isHeader(first) && heading.PairedEnds(first) == nil
	lacksCorner := len(first) == width-1 && (standBeside(first) || !hasNumber(first) && (rows.Share(rest, 0, isLabel) == 1 || isWide))
	hasCorner := first[0] == "" || standBeside(first[1:])
	m.hasTop = lacksCorner || first[0] == "" || slices.ContainsFunc(first[1:], isLabel) ||
		hasCorner && (!t.isEntry(first[0]) || len(first) > 4 && first[1] != "0") || !t.legacy.FirstFit && t.isOneRowTooMany(all)
	if t.options.Header != nil {
		m.hasTop = *t.options.Header
	}
	m.body, m.Size = all, width
	if m.hasTop {
		m.body, m.Labels = rest, first
	}
	m.HasSide = m.hasTop && (lacksCorner || hasCorner) || rows.Share(m.body, 0, isLabel) > 0.5
	if m.HasSide && m.hasTop && !lacksCorner {
		m.Labels = first[1:]
	}
	if m.hasTop {
		m.Size = len(m.Labels)
	} else if m.HasSide {
		m.Size--
	}
	return m
}

// isOneRowTooMany tells whether a first row of different whole numbers is all that keeps the table from being a square
// with nothing on its diagonal. If the sample has only a part of the square, the numbers must count the columns.
func (t *table) isOneRowTooMany(all []rows.Row) bool {
	labels, below := all[0].Texts, all[1:]
	if len(labels) < 3 || len(below) > len(labels) || t.Complete && len(below) < len(labels) || rows.Widest(below) != len(labels) {
		return false
	}
	seen, counts := map[int]bool{}, true
	for i, label := range labels {
		seen[cell.Whole(label)] = true
		counts = counts && cell.Whole(label) == cell.Whole(labels[0])+i
	}
	isHollow, isBinary := true, true
	for i, r := range below {
		isHollow = isHollow && entryOf(r.Text(i)) == 0
		isBinary = isBinary && !slices.ContainsFunc(r.Texts, func(text string) bool { return text != "0" && text != "1" })
	}
	switch {
	case seen[-1] || len(seen) < len(labels):
		return false
	case len(labels) == 3: // four weighted edges have this shape too
		return counts && isHollow && isBinary
	}
	return counts && (isHollow || isBinary || len(labels) >= 6) || t.Complete && isHollow
}

// isMatrix tells an adjacency matrix from a list of edges.
func (t *table) isMatrix() bool {
	if t.isHeader(t.body[0].Texts) || t.options.Columns.Source != "" || len(t.body) < 3 {
		return false
	}
	m := t.matrix()
	hasBoth := m.hasTop && m.HasSide
	if m.Size < 2 || m.Size == 2 && !hasBoth {
		return false
	}
	if m.hasTop && m.Size <= 3 && m.Size != len(m.body) && m.Labels[0] == "0" && countsRows(m.body) {
		return false // a data frame whose rows and columns are only numbered
	}
	isBinary, isHollow, hasFractions, named, words := true, true, false, 0, 0
	for i, r := range leading(m.body, maxMatrixCells/m.Size+2) {
		values := r.Texts
		if m.HasSide {
			values = values[1:]
		}
		if m.HasSide && slices.Contains(m.Labels, r.Texts[0]) {
			named++
		} else if !m.hasTop && len(values) != m.Size && i == 0 {
			return false
		}
		for column, text := range values {
			if !(cell.Cell{Text: text}).IsMissing() && !t.isEntry(text) {
				words++
			}
			// One word among labelled or many numbers is a slip, for the reader to name.
			if words > 1 || words == 1 && named == 0 && m.Size < 6 {
				return false
			}
			value := entryOf(text)
			isBinary = isBinary && (value == 0 || value == 1)
			isHollow = isHollow && (column != i || value == 0)
			hasFractions = hasFractions || column < 2 && value != math.Trunc(value)
		}
	}
	isSquare := len(m.body) == m.Size || !t.Complete && len(m.body) < m.Size
	switch {
	case hasBoth:
		return named >= 2 || m.Size > 3 && (isBinary || isSquare) || isBinary && t.body[0].Texts[0] == "" && !countsRows(m.body)
	case isSquare:
		return isBinary || isHollow || hasFractions && !m.HasSide || m.Size >= 6
	}
	return m.Size >= 4 && isBinary || m.Size >= 16 && !m.hasTop
}

func (t *table) planMatrix(p *Plan) error {
	t.skipTitles()
	m, top := t.matrix(), t.body[0]
	if len(m.body) == 0 {
		return t.refusal(top, "the matrix has labels and no rows.")
	}
	t.body = m.body
	p.Matrix, p.Sentence = m, t.describe(reading{kind: settings.AsMatrix})
	p.Numbers = t.findMark(leading(m.body, 1+maxMatrixCells/max(1, m.Size)), func(column int) bool { return column > 0 })
	if t.options.Format == "" {
		m.Otherwise = t.override("If this is a list of edges", choice{format: "edge-list"})
	}
	if m.HasSums {
		t.warn("Left out the column %.40q, which holds the sums of the rows.", top.Texts[len(top.Texts)-1])
	}
	return nil
}
