package read

import (
	"slices"
	"strings"

	"crosscurrent/engine/internal/gap"
)

// endWords are what people call the ends of an edge, beyond the sure aliases. Any of them could also be a node.
const endWords = "u v i j head tail start end node vertex nodeid id user userid person friend name actor ego alter parent child follower followee followed following " +
	"author coauthor character gene protein influencer influenced item"

func hasNumber(cells []string) bool { return slices.ContainsFunc(cells, looksNumeric) }

// usualWidth returns the most common number of cells, and of equally common ones the largest.
func usualWidth(sample []row) (width int) {
	counts := map[int]int{}
	for _, r := range sample {
		found := len(r.cells)
		if counts[found]++; counts[found] > counts[width] || counts[found] == counts[width] && found > width {
			width = found
		}
	}
	return width
}

// share returns the part of the rows' filled cells in a column for which something holds, and 0 if none is filled.
func share(sample []row, column int, holds func(string) bool) float64 {
	filled, hits := 0, 0
	for _, r := range sample {
		if column < len(r.cells) && !gap.InValue(r.cells[column]) {
			if filled++; holds(r.cells[column]) {
				hits++
			}
		}
	}
	return float64(hits) / float64(max(filled, 1))
}

// isHeader tells whether cells name both ends of an edge, by the usual names or by those in the options.
func (t *table) isHeader(cells []string) bool {
	var found [roles]bool
	for _, cell := range cells[:min(len(cells), 200)] {
		if r, _ := t.roleOf(cell, ""); wholeNumber(cell) < 0 {
			found[r] = true
		}
	}
	return found[source] && found[target] || namesBothEnds(cells)
}

// skipTitles takes the rows above the header, or above the data, off the sample.
func (t *table) skipTitles() {
	top := t.sample[:min(len(t.sample)-1, maxTitles)]
	titles := slices.IndexFunc(top, func(r row) bool { return t.isHeader(r.cells) && len(r.cells) <= usualWidth(t.sample)+50 })
	if titles > 0 && slices.ContainsFunc(top[:titles], func(r row) bool { return len(r.cells) == len(top[titles].cells) && t.recurs(r, t.sample[titles+1:]) }) {
		titles = -1 // the rows above are edges, and so is this one
	}
	for i := 0; titles < 0 && i < len(top) && t.options.weighs(); i++ {
		if r := top[i]; headsPeople(r.cells, t.sample) &&
			!slices.ContainsFunc(top[:i], func(above row) bool { return above.cells[0] != "" && len(above.cells) == len(r.cells) }) {
			titles = i
		}
	}
	if t.options.Header != nil && !*t.options.Header {
		titles = 0
	} else if titles < 0 {
		width, numbered := usualWidth(t.sample[len(t.sample)/2:]), share(t.sample[len(t.sample)/2:], 0, looksNumeric) == 1
		for titles = 0; titles < len(top) && width > 1; titles++ {
			cells := top[titles].cells
			prose := t.delimiter == blanks && numbered && !looksNumeric(cells[0]) && (len(cells) != width || !looksNumeric(t.sample[titles+1].cells[0]))
			if prose && len(cells) == width-1 && t.options.weighs() && (t.text[top[titles].at] == '"' || len(siblings(cells, 0)) > 1) {
				break // R's header, with none above the names of the rows
			}
			if len(cells) > 1 && !prose || len(cells) == width-1 && len(t.sample)-titles == width && width > 2 {
				break
			}
		}
	}
	if titles > 0 {
		first := t.sample[0]
		t.Warn("Skipped %s above the table, starting with %.60q on %s. To read every line as an edge, load with header: false.", plural(titles, "line"), strings.Join(first.cells, " "), t.lineAt(first.at))
	}
	t.sample = t.sample[titles:]
}

// recurs tells whether one of a row's first two cells is among the first two of later rows, or differs from one only by a number.
func (t *table) recurs(r row, later []row) bool {
	stem := func(id string) string {
		if stem := strings.TrimRight(id, "0123456789"); stem != "" {
			return stem
		}
		return id
	}
	for _, id := range r.cells[:min(2, len(r.cells))] {
		for _, other := range later {
			if slices.ContainsFunc(other.cells[:min(2, len(other.cells))], func(cell string) bool { return stem(cell) == stem(id) }) {
				return true
			}
		}
	}
	return false
}

// takeLayout finds the size line or the header, once the titles are gone.
func (t *table) takeLayout() {
	if t.size = t.takeSizeLine(); t.size == nil {
		t.takeHeader()
	}
	if t.header == nil || !t.options.weighs() {
		return
	}
	// R writes the names of rows under no heading.
	if usualWidth(t.sample) == len(t.header)+1 && t.header[0] != "" && namesRows(t.sample) && (t.delimiter != ',' || len(t.sample) > 3) && widest(t.sample) == len(t.header)+1 &&
		!hasWord(t.header[len(t.header)-1], choiceWords) && (t.delimiter == blanks && t.text[t.sample[0].at] == '"' || countsRows(t.sample)) {
		t.header = slices.Insert(t.header, 0, "")
	}
	// Survey programs write the questions, and their own names for them, under the header.
	for column := range min(len(t.header), 2) {
		for skipped := 0; skipped < 2 && len(t.sample) > 3 && share(t.sample[2:], column, isTime) == 1 &&
			column < len(t.sample[0].cells) && !gap.InValue(t.sample[0].cells[column]) && !isTime(t.sample[0].cells[column]); skipped++ {
			t.Warn("Skipped %s as a further header.", t.lineAt(t.sample[0].at))
			t.sample = t.sample[1:]
		}
	}
}

// namesRows tells whether the first column could be what is left of the rows' numbers after some were taken out.
func namesRows(sample []row) bool {
	return share(sample, 0, looksNumeric) == 1 && newProfile(sample, 0, "").unique()
}

// takeHeader takes the header off the sample if there is one, or finds it in the last comment.
func (t *table) takeHeader() {
	first, body := t.sample[0], t.sample[1:]
	switch {
	case t.options.Header != nil && !*t.options.Header:
		return
	case t.options.Header != nil, t.isHeader(first.cells) && !hasNumber(first.cells[:2]) && (t.hasSureEnds(first.cells) || !t.recurs(first, body)):
	case t.options.weighs() && headsPeople(first.cells, body):
	case t.seemsHeader(first, body), t.options.weighs() && seemsHeadings(first.cells, body):
		t.Warn("Read %s as a header: %s. If it is an edge, load with header: false.", t.lineAt(first.at), listed(first.cells))
	default:
		t.takeCommentedHeader()
		return
	}
	if len(body) == 0 {
		t.failAt(first.at, "the table has a header and no edges. If this line is an edge, load with header: false.")
	}
	t.header, t.sample = first.cells, body
}

func (t *table) hasSureEnds(cells []string) bool {
	count := 0
	for _, cell := range cells[:min(len(cells), 200)] {
		if r, rank := t.roleOf(cell, ""); (r == source || r == target) && rank <= sure {
			count++
		}
	}
	return count >= 2
}

// seemsHeader tells whether a row of unknown names is unlike the rows below it.
func (t *table) seemsHeader(first row, body []row) bool {
	cells := first.cells
	if len(cells) < 2 || len(body) == 0 {
		return false
	}
	if cells[0] == "" && len(cells) > 2 && (countsRows(body) || t.options.weighs() && namesRows(body)) {
		return true // a data frame with its index
	}
	if hasNumber(cells) {
		return false
	}
	for column, cell := range cells[:min(len(cells), 200)] {
		if !gap.InValue(cell) && share(body, column, looksNumeric) > 0.9 && (column >= 2 || share(body, 1-column, looksNumeric) > 0.9 || !t.recurs(first, body) && len(body) > 2) {
			return true
		}
	}
	known := func(cell string) bool {
		name := plain(cell)
		r, _ := usualRole(name)
		return r == source || r == target || isOneOf(name, endWords) || len(name) > 3 && isOneOf(name[:len(name)-1], endWords) && strings.ContainsAny(name[len(name)-1:], "12ab")
	}
	return known(cells[0]) && known(cells[1]) && !t.recurs(first, body)
}

func (t *table) takeCommentedHeader() {
	for _, comment := range slices.Backward(t.comments) {
		r := rows{loader: t.loader, delimiter: t.delimiter, line: strings.TrimLeft(comment.cells[0], "#% \t")}
		if r.split(); len(r.cells) == usualWidth(t.sample) && len(r.cells) > 2 && t.isHeader(r.cells) {
			t.header = r.cells
			return
		}
		if line := strings.TrimSpace(comment.cells[0]); len(r.cells) == usualWidth(t.sample) && len(line) > 1 && line[1] > '9' && !looksNumeric(t.sample[0].cells[0]) && !t.isHeader(r.cells) {
			t.Warn("Skipped %s as a comment. If it is an edge, put its first id in quotes or add a header.", t.lineAt(comment.at))
			return
		}
	}
}

// countsRows tells whether the first column numbers the rows.
func countsRows(sample []row) bool {
	start := wholeNumber(sample[0].cells[0])
	for i, r := range sample {
		if wholeNumber(r.cells[0]) != start+i {
			return false
		}
	}
	return start == 0 || start == 1
}
