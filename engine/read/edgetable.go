package read

import (
	"fmt"
	"slices"
	"strings"

	"crosscurrent/engine/internal/gap"
)

// readEdges reads each row as an edge.
func (t *table) readEdges(r reading) {
	l := t.loader
	t.takeLayout()
	size, format := t.size, t.tableFormat()
	t.tie = -1
	if r.targets != nil && !r.usual {
		if t.options.Reading == "" && r.kind == asEdges && r.evidence < certain {
			t.Warn("Took %s as the source and %s as the target. To override, load with columns: { source, target }.", t.title(r.source), t.title(r.targets[0]))
		}
		t.options.Columns.Source, t.options.Columns.Target = Column(fmt.Sprint(t.columnOption(r.source))), Column(fmt.Sprint(t.columnOption(r.targets[0])))
	}
	if r.kind == asAllPairs {
		if t.tie, t.options.Columns.Weight = r.tie, Column(fmt.Sprint(t.columnOption(r.tie))); t.options.Reading == "" {
			t.Warn(`Read the table as %s. To override, load with reading: "edges".`, t.explain(r))
		}
	}
	// The body is read again in the rare case that the whole of it refutes a guess.
	warnings, lines := l.Warnings, countLines(l.job, l.text)+1
	skipSize := size != nil && size.mayFit(lines)
	if t.stream != nil { // which cannot be read again
		skipSize = size != nil && t.seemsSize(size)
		t.wholeIDs = !slices.ContainsFunc(t.sample, func(r row) bool {
			return slices.ContainsFunc(r.cells, func(cell string) bool { return wholeNumber(cell) < 0 })
		})
	}
	for {
		l.Warnings = slices.Clip(warnings)
		l.begin(format)
		body := t.sample
		if skipSize {
			body = body[1:]
		}
		t.readComments()
		t.assignColumns(body)
		l.expect(min(lines, len(l.text)/4+1))
		t.readBody(body)
		gone := t.stream != nil && t.stream.started
		if skipSize && !size.fits(l) {
			if skipSize = false; gone {
				t.failAt(size.at, "this seems to give the numbers of nodes and edges, but the file has %d and %d. If it is an edge, load with header: false. If not, load with header: true.", len(l.IDs), l.edgeCount())
			}
		} else if !gone && !t.wholeIDs && t.hasFloatIDs() {
			t.wholeIDs = true
		} else {
			t.explainFirstRow(size, skipSize)
			t.checkGuesses()
			return
		}
	}
}

// readBody reads the edges from the first of some rows on.
func (t *table) readBody(body []row) {
	var lone, commented, hashtags, repeated, gaps tally
	onlyPairs := t.width == 2 && t.from == 0 && t.to == 1 && !t.bipartite
	start, isGap := body[0].at, t.gapTest(body)
	t.escaped = tally{}
	id := func(column int, prefix string) string {
		text := t.id(column)
		if t.wholeIDs && t.withoutFraction(text) != text && !t.isQuoted(text) {
			t.respelled, text = text, t.withoutFraction(text)
		}
		if t.bipartite && text != "" {
			return prefix + text
		}
		return text
	}
	for t.next = start; ; {
		if onlyPairs {
			t.readPairs()
		}
		if !t.scan() {
			if t.nextWindow(&lone, &commented, &hashtags, &repeated, &gaps, &t.escaped) {
				continue
			}
			break
		}
		if t.comment {
			if !t.isHashtag() {
				if len(t.cells) == t.width && len(t.cells[0]) > 1 && wholeNumber(t.cells[0][1:]) >= 0 {
					commented.add(t.at)
				}
				continue
			}
			if hashtags.add(t.at); strings.Contains(t.line, `"`) {
				t.unquote()
			}
		}
		if t.header != nil && t.cells[0] == t.header[0] && slices.Equal(t.cells, t.header) {
			repeated.add(t.at)
			continue
		}
		from, to := id(t.from, "L"), id(t.to, "R")
		if (gap.InID(from) || gap.InID(to)) && (isGap(from, to) || isGap(to, from)) {
			for _, end := range [][2]string{{from, to}, {to, from}} {
				if end[0] != "" && !isGap(end[0], end[1]) {
					t.node(end[0])
				}
			}
			gaps.add(t.at)
			continue
		}
		if t.tie >= 0 && from != "" && to != "" && len(t.cells) <= t.width && !t.isTie() {
			t.node(from)
			t.node(to)
			continue
		}
		if len(t.cells) != t.width || from == "" || to == "" {
			if t.isLoneNode(from) {
				t.node(from)
				lone.add(t.at)
				continue
			}
			t.checkWidth()
		}
		t.linkIDs(from, to)
		t.giveCells()
	}
	t.report(lone, "row", "Read %s with no target as a node without an edge (first: %s).")
	t.report(commented, "commented-out edge", "Skipped %s (first: %s).")
	t.report(hashtags, "row", "Read %s starting with # or %% as an edge (first: %s). To make a comment, put a space after the sign.")
	t.report(repeated, "repeated header", "Skipped %s (first: %s).")
	t.report(gaps, "row", "Made no edge of %s with NA or the like for an end (first: %s). If that is a node's name, put it in quotes.")
	if t.tie >= 0 && !slices.ContainsFunc(t.columns[t.tie].values, func(weight float64) bool { return weight != 1 }) {
		t.columns[t.tie].values, t.options.Columns.Weight = nil, NoColumn
	}
}

// gapTest returns a test of whether an end such as NA is missing, given the other end. It is a
// name if it is in quotes, among codes like it, or the source of an edge between names without quotes.
func (t *table) gapTest(body []row) func(id, other string) bool {
	isCode := func(id string) bool { return len(id) <= 4 && id[0] > '9' && id == strings.ToUpper(id) }
	isName := share(body, t.from, isCode) > 0.8 || share(body, t.from, looksNumeric) < 0.5 && slices.ContainsFunc(body, func(r row) bool {
		return max(t.from, t.to) < len(r.cells) && gap.InID(r.cells[t.from]) && !gap.InValue(r.cells[t.to])
	})
	return func(id, other string) bool {
		return t.options.weighs() && gap.InID(id) && !t.isQuoted(id) && (!isName || t.isQuoted(other) && !strings.ContainsAny(other, `,;"`))
	}
}

// isTie tells whether the row of a table of all pairs is an edge. It writes a yes as 1.
func (t *table) isTie() bool {
	if t.tie >= len(t.cells) {
		return false
	}
	tie, yesOrNo, ok := tieOf(t.cells[t.tie])
	if tie && yesOrNo {
		t.cells[t.tie] = "1"
	}
	return tie || !ok
}

func (t *table) giveCells() {
	for column, f := range t.columns[:min(len(t.columns), len(t.cells))] {
		if f.role >= probability || f.role == direction {
			t.give(f, t.cells[column])
		}
	}
	if t.width > 2 {
		t.markPlace()
	}
	if t.dictionary == "" {
		return
	}
	for entry := range strings.SplitSeq(t.dictionary, ",") {
		if name, value, ok := strings.Cut(entry, ":"); ok {
			value = strings.TrimPrefix(strings.TrimSpace(value), "np.float64(")
			t.give(t.field(strings.Trim(name, ` '"`)), strings.Trim(value, `'")`))
		}
	}
}

// isLoneNode tells whether the row is a node with empty cells after it, as the CSV export writes an isolated one.
func (t *table) isLoneNode(id string) bool {
	return t.header != nil && t.delimiter != blanks && id != "" && len(t.cells) == 1 && strings.IndexByte(t.line, t.delimiter) >= 0
}

// checkWidth refuses a row whose cells may have slipped into other columns.
func (t *table) checkWidth() {
	found := len(t.cells)
	switch {
	case found == 1 && len(t.sample) == 1 && t.header == nil:
		t.fail("%.80q is not an edge, which needs a source and a target. A string is read as the graph itself; to load a file, pass a URL or its bytes.", t.line)
	case found == 1:
		t.fail("%.60q is not an edge, which needs a source and a target. Complete the line or remove it; if the file is split by another character, set the option delimiter.", t.line)
	case found == t.width, t.freeTail:
	case t.delimiter != blanks && found > t.width:
		t.fail("the row has %d cells where %d are expected. Put quotes around a cell that holds %q.", found, t.width, string(t.delimiter))
	case t.delimiter == blanks && (found > t.width || t.width > 3):
		t.fail("the line has %d fields where %d are expected. Names with spaces need quotes or a delimiter such as a tab. If each line is a node and its neighbours, load with reading: \"neighbors\".", found, t.width)
	}
}
