package read

import (
	"slices"
	"strings"

	"crosscurrent/engine/internal/formula"
)

// row is one of a table's first rows.
type row struct {
	cells []string
	at    int
}

// table is an edge list, an edge table or an adjacency matrix, with what its first rows tell of it.
type table struct {
	rows
	comments []row // above the first row
	sample   []row // the first rows; titles and the header are taken off as they are found
	complete bool  // whether the sample reaches the end
	header   []string
	width    int
	// columns holds a field per column. The ends of an edge are in columns from and to.
	columns   []*field
	from, to  int
	bipartite bool
	// freeTail is set if rows may differ in length, because nothing can slip into the columns that are read.
	freeTail bool
	// respelled is an id that was written as a fraction and read as a whole number, or "".
	respelled string
}

func readTable(l *loader) {
	t := &table{rows: rows{loader: l}}
	t.delimiter, t.next = l.findDelimiter()
	t.takeSample()
	t.skipTitles()
	if format := l.options.Format; format == "matrix" || format == "" && t.isMatrix() {
		t.readMatrix()
		return
	}
	size := t.takeSizeLine()
	if size == nil {
		t.takeHeader()
	}
	format := "csv"
	if t.delimiter == blanks || t.delimiter == '\t' && t.header == nil {
		format = "edge-list"
	}
	if l.options.Format != "" {
		format = l.options.Format
	}
	// The body is read again in the rare case that the whole of it refutes a guess.
	warnings, lines, wholeIDs := l.Warnings, countLines(l.job, l.text)+1, false
	for skipSize := size != nil && size.mayFit(lines); ; {
		l.Warnings = slices.Clip(warnings)
		l.begin(format)
		body := t.sample
		if skipSize {
			body = body[1:]
		}
		t.readComments()
		t.assignColumns(body)
		l.expect(min(lines, len(l.text)/4+1))
		t.readBody(body[0].at, wholeIDs)
		if skipSize && !size.fits(l) {
			skipSize = false
		} else if !wholeIDs && t.hasFloatIDs() {
			wholeIDs = true
		} else {
			t.explainFirstRow(size, skipSize)
			t.checkGuesses()
			return
		}
	}
}

func (t *table) takeSample() {
	for size := 0; len(t.sample) < sampleRows && (size < sampleBytes || len(t.sample) < 4); {
		if t.complete = !t.scan(); t.complete {
			break
		}
		if !t.comment || t.isHashtag() {
			t.sample, size = append(t.sample, row{slices.Clone(t.cells), t.at}), size+len(t.line)
		} else if len(t.sample) == 0 && len(t.comments) < 100 && len(t.line) < 1000 {
			t.comments = append(t.comments, row{[]string{t.line}, t.at})
		}
	}
	if len(t.sample) == 0 {
		refuse("the source has no edges: every line is empty or a comment, which starts with # or %%.")
	}
}

// isHashtag tells whether a line that starts like a comment is rather a row whose first id starts with # or %.
func (t *table) isHashtag() bool {
	id := t.cells[0]
	if len(t.sample) == 0 || len(id) < 2 || id[1] <= '9' || len(t.cells) < 2 {
		return false
	}
	like := t.sample[len(t.sample)-1].cells
	return (len(t.cells) == len(like) || t.delimiter != blanks && len(t.cells) < len(like)) && wholeNumber(like[0]) < 0
}

// readComments takes the direction from the comments above the table.
func (t *table) readComments() {
	t.bipartite = false
	for _, comment := range t.comments {
		line := strings.ToLower(strings.TrimSpace(comment.cells[0]))
		words := strings.FieldsFunc(line, func(r rune) bool { return r < 'a' && r != '0' || r > 'z' })
		text := " " + strings.Join(words, " ") + " "
		says := func(phrases ...string) bool {
			return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(text, " "+phrase+" ") })
		}
		konect := ""
		if line[0] == '%' && len(words) > 0 {
			konect = words[0]
		}
		switch {
		case konect == "asym", says("undirected false", "undirected no", "not undirected"):
			t.setDirected(true)
		case konect == "sym", konect == "bip", says("directed false", "directed no", "directed 0", "not directed", "non directed", "un directed"),
			says("undirected") && !strings.Contains(text[:strings.Index(text, " undirected ")+1], " directed "):
			t.setDirected(false)
			if t.bipartite = konect == "bip"; t.options.Directed == nil {
				t.Warn("The comment on %s says that the graph is undirected, so each edge became two arcs. To override, load with directed: true.", t.lineAt(comment.at))
			}
		case says("directed"):
			t.setDirected(true)
		}
		if t.saysDirection {
			break
		}
	}
	t.bipartite = t.isBipartite(t.bipartite)
}

// isBipartite applies the option bipartite to what the source suggests.
func (l *loader) isBipartite(suggested bool) bool {
	if l.options.Bipartite != nil {
		return *l.options.Bipartite
	}
	if suggested {
		l.Warn(`The graph is bipartite and each side is numbered on its own, so the ids got the prefixes "L" and "R". To override, load with bipartite: false.`)
	}
	return suggested
}

// readBody reads the edges from an offset on.
func (t *table) readBody(start int, wholeIDs bool) {
	var lone, commented, hashtags, repeated, escaped tally
	onlyPairs := t.width == 2 && t.from == 0 && t.to == 1 && !t.bipartite
	id := func(column int, prefix string) string {
		if column >= len(t.cells) || t.cells[column] == "" {
			return ""
		}
		text := t.cells[column]
		if text[0] == '\'' && formula.Unescape(text) != text {
			text = formula.Unescape(text)
			escaped.add(t.at)
		}
		if wholeIDs && withoutFraction(text) != text && !strings.Contains(t.line, `"`+text+`"`) {
			t.respelled, text = text, withoutFraction(text)
		}
		if t.bipartite {
			return prefix + text
		}
		return text
	}
	for t.next = start; ; {
		if onlyPairs {
			t.readPairs()
		}
		if !t.scan() {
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
	t.report(escaped, "id", "Removed the apostrophe that kept a spreadsheet from running %s as a formula (first: %s).")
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
		t.fail("%.80q is not an edge. A string is read as the graph itself; to load a file, pass a URL or its bytes.", t.line)
	case found == 1:
		t.fail("%.60q is not an edge, which needs a source and a target. Complete the line or remove it; if the file is split by another character, set the option delimiter.", t.line)
	case found == t.width, t.freeTail:
	case t.delimiter != blanks && found > t.width:
		t.fail("the row has %d cells where %d are expected. Put quotes around a cell that holds %q.", found, t.width, string(t.delimiter))
	case t.delimiter == blanks && (found > t.width || t.width > 3):
		t.fail("the line has %d fields where %d are expected. Each line must be one edge, not a list of neighbours, and names with spaces need quotes or a delimiter such as a tab.", found, t.width)
	}
}
