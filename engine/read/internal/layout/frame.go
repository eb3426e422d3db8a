package layout

// The rows around a table's body: titles, the header and a row of totals.

import (
	"slices"
	"strings"

	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/rows"
	"crosscurrent/engine/read/internal/wording"
)

func hasNumber(cells []string) bool { return slices.ContainsFunc(cells, cell.IsNumeric) }

func isWord(text string) bool { return text[0] > '9' }

// leading returns at most count of some items.
func leading[T any](items []T, count int) []T { return items[:min(len(items), count)] }

// IsTotals tells whether a row starts with a word such as Total, and has nothing after it but numbers and such words.
func IsTotals(r *rows.Row) bool {
	first := slices.IndexFunc(r.Texts, func(text string) bool { return text != "" })
	return len(r.Texts) > 1 && cell.IsTotal(r.Texts[first]) && !slices.ContainsFunc(r.Texts[first+1:], func(text string) bool {
		return !(cell.Cell{Text: text}).IsMissing() && !cell.IsNumeric(text) && !cell.IsTotal(text) && text[0] != '='
	})
}

// endsInTotals tells whether the last row is one of sums. It is not if its word is a node that other rows name.
func (t *table) endsInTotals() bool {
	last := len(t.body) - 1
	if !t.Complete || last < 2 || !IsTotals(&t.body[last]) {
		return false
	}
	namesIt := func(r rows.Row) bool { return slices.ContainsFunc(r.Texts, cell.IsTotal) }
	top := slices.IndexFunc(t.body, func(r rows.Row) bool { return len(r.Texts) > 1 })
	if top < last && namesIt(t.body[top]) && t.body[top].Text(0) == "" {
		return hasSumColumn(t.body[top:last])
	}
	return top < last && !slices.ContainsFunc(t.body[top+1:last], namesIt) && !slices.ContainsFunc(t.body[top].Texts[:2], cell.IsTotal)
}

// takeFrame takes off the titles, and then the size line or the header.
func (t *table) takeFrame() error {
	t.skipTitles()
	return t.takeHeaderOrSize()
}

// skipTitles takes the rows above the header, or above the data, off the body.
func (t *table) skipTitles() {
	if t.deniesHeader() {
		return
	}
	titles := t.findHeaderRow()
	if titles < 0 {
		titles = max(t.countProse(), t.countMetadata())
	}
	if titles == 0 {
		return
	}
	first, advice := t.body[0], ""
	if len(first.Texts) == rows.UsualWidth(t.body) && t.loadsWith(choice{noHeader: true}) {
		advice = " To read every line as an edge, load with header: false."
	}
	t.warn("Skipped %s above the table, starting with %.60q on %s.%s",
		wording.Plural(titles, "line"), strings.Join(first.Texts, " "), t.Place(first), advice)
	t.body = t.body[titles:]
}

// findHeaderRow returns the first of the top rows that names the ends or a survey's choices, or −1.
func (t *table) findHeaderRow() int {
	top, width := leading(t.body[:len(t.body)-1], rows.MaxTitles), rows.UsualWidth(t.body)
	at := slices.IndexFunc(top, func(r rows.Row) bool { return t.isHeader(r.Texts) && len(r.Texts) <= width+50 })
	isEdge := func(r rows.Row) bool { return len(r.Texts) == len(top[at].Texts) && recurs(r, t.body[at+1:]) }
	if at >= 0 && !slices.ContainsFunc(top[:at], isEdge) {
		return at
	}
	if t.legacy.EdgesOrMatrix {
		return -1
	}
	for i, r := range top {
		isAsWide := func(above rows.Row) bool { return above.Texts[0] != "" && len(above.Texts) == len(r.Texts) }
		if headsPeople(r.Texts, t.body) && !slices.ContainsFunc(top[:i], isAsWide) {
			return i
		}
	}
	return -1
}

// countProse counts the top rows that have one cell, or that are words above lines of numbers.
func (t *table) countProse() int {
	top, lower := leading(t.body[:len(t.body)-1], rows.MaxTitles), t.body[len(t.body)/2:]
	width := rows.UsualWidth(lower)
	if width == 1 {
		return 0
	}
	isNumbered := t.Delimiter == rows.Blanks && rows.Share(lower, 0, cell.IsNumeric) == 1
	for i, r := range top {
		cells := r.Texts
		isProse := isNumbered && !cell.IsNumeric(cells[0]) && (len(cells) != width || !cell.IsNumeric(t.body[i+1].Texts[0]))
		isShort := len(cells) == width-1 // as R's header is, and a matrix's labels, with none above the names of the rows
		isFromR := isProse && isShort && !t.legacy.EdgesOrMatrix && (r.Kind(0) == cell.Quoted || len(heading.Families(cells)[0]) > 1)
		labelsMatrix := isShort && len(t.body)-i == width && width > 2
		if len(cells) > 1 && !isProse || isFromR || labelsMatrix {
			return i
		}
	}
	return len(top)
}

// countMetadata counts the rows above a table of numbers down to the last that has one cell. No row among them has a number,
// so one with several cells is no row of the table.
func (t *table) countMetadata() (count int) {
	lower := t.body[len(t.body)/2:]
	if t.legacy.FirstFit || rows.UsualWidth(lower) < 3 || slices.ContainsFunc(lower, func(r rows.Row) bool { return !hasNumber(r.Texts) }) {
		return 0
	}
	for i, r := range leading(t.body, rows.MaxTitles) {
		if hasNumber(r.Texts) {
			break
		}
		if len(r.Texts) == 1 && !hasNumber(t.body[i+1].Texts) { // a header follows
			count = i + 1
		}
	}
	return count
}

// takeHeaderOrSize finds the size line or the header, once the titles are gone.
func (t *table) takeHeaderOrSize() error {
	if t.findSizeLine() {
		return nil
	}
	if err := t.takeHeader(); err != nil {
		return err
	}
	if t.header == nil || t.legacy.EdgesOrMatrix {
		return nil
	}
	if t.hasRowNames() {
		t.header = slices.Concat([]string{""}, t.header)
	}
	// Survey programs write the questions, and their own names for them, under the header.
	for column := range min(len(t.header), 2) {
		for skipped := 0; skipped < 2 && len(t.body) > 3 && rows.Share(t.body[2:], column, cell.IsTime) == 1; skipped++ {
			if c := t.body[0].Cell(column); c.IsMissing() || cell.IsTime(c.Text) {
				break
			}
			t.warn("Skipped %s as a further header.", t.Place(t.body[0]))
			t.body = t.body[1:]
		}
	}
	return nil
}

// hasRowNames tells whether each row starts with a name under no heading, as R writes them.
func (t *table) hasRowNames() bool {
	width := len(t.header) + 1
	if rows.UsualWidth(t.body) != width || rows.Widest(t.body) != width || t.header[0] == "" || t.Delimiter == ',' && len(t.body) <= 3 {
		return false
	}
	isQuoted := t.Delimiter == rows.Blanks && t.body[0].Kind(0) == cell.Quoted
	return namesRows(t.body) && !heading.Uses(t.header[len(t.header)-1], heading.Choice) && (isQuoted || countsRows(t.body))
}

// takeHeader takes the header off the body if there is one, or finds it in a comment.
func (t *table) takeHeader() error {
	first, below := t.body[0], t.body[1:]
	weighs := !t.legacy.EdgesOrMatrix
	switch {
	case t.deniesHeader():
		return nil
	case t.assertsHeader():
	case t.isHeader(first.Texts) && !hasNumber(leading(first.Texts, 2)) && (t.hasSureEnds(first.Texts) || !recurs(first, below)):
	case weighs && headsPeople(first.Texts, below):
	case !t.legacy.FirstFit && joinedColumn(first.Texts, below) >= 0:
	case t.seemsHeader(first, below), weighs && t.seemsHeadings(first.Texts, below),
		!t.legacy.FirstFit && (namesNoNode(first, below) || isOnlyStranger(first, below)):
		advice := ""
		if t.loadsWith(choice{noHeader: true}) {
			advice = " If it is an edge, load with header: false."
		}
		t.warn("Read %s as a header: %s.%s", t.Place(first), wording.Listed(first.Texts), advice)
	default:
		t.takeCommentedHeader()
		return nil
	}
	if len(below) == 0 && t.loadsWith(choice{noHeader: true}) {
		return t.refusal(first, "the table has a header and no edges. If this line is an edge, load with header: false.")
	} else if len(below) == 0 {
		return t.refusal(first, "the table has a header and no edges. Add a row for each edge.")
	}
	t.header, t.body = first.Texts, below
	return nil
}

// namesRows tells whether the first column could be what is left of the rows' numbers after some were taken out.
func namesRows(body []rows.Row) bool {
	return rows.Share(body, 0, cell.IsNumeric) == 1 && newProfile(body, 0).isUnique()
}

// countsRows tells whether the first column numbers the rows.
func countsRows(body []rows.Row) bool {
	start := cell.Whole(body[0].Texts[0])
	for i, r := range body {
		if cell.Whole(r.Texts[0]) != start+i {
			return false
		}
	}
	return start == 0 || start == 1
}
