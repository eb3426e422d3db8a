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
	columns  []*field
	from, to int
	// tie is the column in which 0 means that a row is no edge, or −1.
	tie       int
	bipartite bool
	// freeTail is set if rows may differ in length, because nothing can slip into the columns that are read.
	freeTail bool
	// respelled is an id that was written as a fraction and read as a whole number, or "".
	respelled string
	// size is the first row if that may be a size line.
	size     *sizeLine
	profiles []*profile
	// wholeIDs says that ids went through a column of floats. escaped counts those that were guarded against a spreadsheet.
	wholeIDs bool
	escaped  tally
	// codeColumns remembers what holdsCodes has found.
	codeColumns map[int]bool
}

// openTable takes the table's first rows.
func (l *loader) openTable() *table {
	t := &table{rows: rows{loader: l}}
	t.delimiter, t.next, t.tuples = l.findDelimiter()
	t.keepsSpaces = l.options.weighs() && strings.HasPrefix(l.text, "source,target,probability") // as the export starts
	t.takeSample()
	return t
}

func readTable(l *loader) {
	t := l.openTable()
	r := t.choose()
	switch r.kind {
	case asNeighbors, asSIF:
		t.readNeighbors(r.kind == asSIF)
	case asEdgeIndex:
		t.readEdgeIndex()
	case asNodes:
		t.readNodeTable()
	default:
		if t.skipTitles(); r.kind == asMatrix || r.kind == "" && l.options.Format == "" && t.isMatrix() {
			t.readMatrix()
		} else if r.kind == asNominations {
			t.readNominations(r)
		} else {
			t.readEdges(r)
		}
	}
	t.report(t.escaped, "id", "Removed the apostrophe that kept a spreadsheet from running %s as a formula (first: %s).")
}

func (t *table) tableFormat() string {
	if t.options.Format != "" {
		return t.options.Format
	} else if t.delimiter == blanks || t.delimiter == '\t' && t.header == nil {
		return "edge-list"
	}
	return "csv"
}

// eachRow visits the rows from the first of the sample on, without comments and repeats of the header.
func (t *table) eachRow(visit func()) {
	for t.next = t.sample[0].at; t.scan(); {
		if t.comment && !t.isHashtag() || t.header != nil && slices.Equal(t.cells, t.header) {
			continue
		} else if t.comment && strings.Contains(t.line, `"`) {
			t.unquote()
		}
		visit()
	}
}

// id returns a cell of the current row as an id, or "".
func (t *table) id(column int) string {
	if column >= len(t.cells) || t.cells[column] == "" {
		return ""
	}
	text := t.cells[column]
	if text[0] == '\'' && formula.Unescape(text) != text {
		t.escaped.add(t.at)
		return formula.Unescape(text)
	}
	return text
}

func (t *table) isQuoted(cell string) bool { return strings.Contains(t.line, `"`+cell+`"`) }

// respell reads an id such as 7.0 in a list as 7, if the rows' own ids are plain whole numbers.
func (t *table) respell(id string) string {
	if wholeNumber(t.sample[len(t.sample)-1].cells[0]) >= 0 && !t.isQuoted(id) {
		return t.withoutFraction(id)
	}
	return id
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
