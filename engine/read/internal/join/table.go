package join

import (
	"slices"
	"strings"

	"crosscurrent/engine/internal/formula"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/rows"
)

// maxTitles is the most rows that may stand above a header.
const maxTitles = 12

// nodeTable is a table whose rows are nodes.
type nodeTable struct {
	*build.Builder
	*rows.Scanner
	matcher *Matcher
	header  []string
	// hasCommentHeader says that the header stands in a comment.
	hasCommentHeader bool
	// body is the rows of the sample below the header.
	body []rows.Row
}

// OneColumnTest returns the test of whether a network's table of nodes is one column of names, which may hold spaces and commas.
// It returns nil for no network.
func OneColumnTest(network *build.Builder) func(lines []string) bool {
	if network == nil {
		return nil
	}
	startsWithID := func(line string) bool {
		end := strings.IndexAny(line, " ,;|")
		_, found := network.Find(line[:max(end, 0)])
		return end > 0 && found
	}
	return func(lines []string) bool {
		if heading.Key.Has(strings.ToLower(lines[0])) {
			return true
		}
		names := map[string]bool{}
		add := func(list []string) {
			for _, name := range list[:min(len(list), build.MaxTyped)] {
				names[cell.Folded(name)] = name != ""
			}
		}
		add(network.IDs)
		if network.Options.IsCurrent() {
			add(network.Labels)
		}
		isName := func(line string) bool {
			_, found := network.Find(Spelling(network, line))
			return found || names[cell.Folded(line)]
		}
		return slices.ContainsFunc(lines, isName) && !slices.ContainsFunc(lines, startsWithID)
	}
}

// ReadNodes reads each row of a table as a node, into a builder that has begun. Network is what it will be joined to, or nil.
func ReadNodes(b *build.Builder, s *rows.Scanner, network *build.Builder) {
	t := &nodeTable{Builder: b, Scanner: s, matcher: NewMatcher(network), body: s.Sample().Rows}
	if len(t.body) == 0 {
		input.Refuse("the table of nodes has no rows: every line is empty or a comment, which starts with # or %%.")
	}
	b.Locate = s.Place
	t.takeHeader()
	key := t.keyColumn()
	b.KeyTitle = t.title(key)
	b.ReadAs("a table of nodes with their ids in %s", b.KeyTitle)
	if t.header == nil && rows.Widest(t.body) == 2 && rows.Share(t.body, 1-key, cell.IsNumeric) == 0 && isUnique(t.body, 1-key) {
		t.header = []string{"label", "label"}
	}
	s.KeepsSpaces = len(t.header) > 0 && t.header[0] == "id" && network != nil && hasSpaces(network) // as the export has them
	t.readRows(key)
	t.refuseTraitAsKey(key)
}

// takeHeader finds the header, under any titles.
func (t *nodeTable) takeHeader() {
	asked, known := t.Options.Header, t.matcher.Knows
	isKeyWord := func(text string) bool { return heading.Key.Has(heading.Plain(text)) }
	top := t.body[:min(len(t.body), maxTitles)]
	at := slices.IndexFunc(top, func(r rows.Row) bool {
		return slices.ContainsFunc(r.Texts, func(text string) bool {
			return known(text) || isKeyWord(text) || text != "" && strings.EqualFold(text, string(t.Options.Columns.ID))
		})
	})
	// A heading such as "0" or "1" may be an id too, but no row has an empty first cell.
	isData := at >= 0 && slices.ContainsFunc(top[at].Texts, known) && top[at].Text(0) != "" && !isKeyWord(top[at].Text(0))
	seemsData := slices.ContainsFunc(top[0].Texts, cell.IsNumeric) || len(top[0].Texts) == 1
	switch commented := t.commentHeader(); {
	case asked != nil && !*asked:
		return
	case isData && at > 0 && !cell.IsNumeric(top[at-1].Text(0)):
		at--
	case commented != nil:
		t.header, t.hasCommentHeader = commented, true
		return
	case isData, at < 0 && asked == nil && seemsData:
		return
	}
	at = max(at, 0)
	t.LeaveOutRows(at, "above the header", t.Scanner.Place(top[0].Line), "")
	t.header, t.body = top[at].Texts, t.body[at+1:]
	if len(t.body) == 0 {
		t.FailAt(top[at].Line, "the table of nodes has a header and no rows.")
	}
	if rows.UsualWidth(t.body) == len(t.header)+1 && isUnique(t.body, 0) {
		t.header = slices.Concat([]string{""}, t.header) // R's row names
	}
}

// commentHeader returns the headings that the last comment above the table holds, or nil.
func (t *nodeTable) commentHeader() []string {
	sample := t.Sample()
	if len(sample.Comments) == 0 {
		return nil
	}
	cells := sample.CommentCells(sample.Comments[len(sample.Comments)-1])
	if len(cells) != rows.UsualWidth(t.body) || slices.ContainsFunc(cells, cell.IsNumeric) ||
		!heading.Uses(cells[0], heading.Person, heading.From) {
		return nil
	}
	return cells
}

func isUnique(body []rows.Row, column int) bool {
	seen := map[string]bool{}
	for _, c := range rows.Column(body, column) {
		if seen[c.Text] {
			return false
		}
		seen[c.Text] = true
	}
	return true
}

func (t *nodeTable) readRows(key int) {
	describer := NewDescriber(t.Builder, t.Sample(), t.header, t.body)
	var nameless, totals, escaped rows.Tally
	var total string
	t.Seek(t.body[0])
	for t.Next() {
		t.At = t.Line
		id := formula.Unescape(t.Row.Text(key))
		switch {
		case slices.Equal(t.Texts, t.header):
			continue
		case t.header != nil && len(t.Texts) > len(t.header):
			t.Scanner.Fail("the row has %d cells where %d are expected. Put quotes around a cell that holds %q.",
				len(t.Texts), len(t.header), string(t.Sample().Delimiter))
		case t.Options.IsCurrent() && t.totalWord(key) != "":
			total = t.totalWord(key)
			totals.Add(t.Line)
			continue
		case id == "" || t.Options.IsCurrent() && t.isGap(t.Cell(key)):
			nameless.Add(t.Line)
			continue
		case id != t.Row.Text(key):
			escaped.Add(t.Line)
		}
		node := t.Declare(id)
		for column := range t.Texts {
			if column != key {
				describer.Describe(node, column, t.Cell(column))
			}
		}
	}
	t.LeaveOutRows(nameless.Count, "with no id", t.Scanner.Place(nameless.First), "")
	t.LeaveOutRows(totals.Count, "of sums, called \""+total+"\"", t.Scanner.Place(totals.First), "If that is a node, name it in an edge.")
	t.Report(build.Tally{Count: escaped.Count, First: escaped.First}, "id",
		"Removed the apostrophe that kept a spreadsheet from running %s as a formula (first: %s).")
}

// isGap tells whether a key is a spreadsheet's error or a formula without a value.
func (t *nodeTable) isGap(key cell.Cell) bool {
	isError := key.Kind == cell.Error || key.Kind == cell.Bare && cell.IsError(key.Text)
	return (isError || key.Kind == cell.Unsaved) && !t.matcher.Knows(key.Text)
}

// totalWord returns the word, such as "Total", that makes the row one of sums: it has only numbers besides, and no edge names it.
func (t *nodeTable) totalWord(key int) string {
	at := slices.IndexFunc(t.Texts, cell.IsTotal)
	if at < 0 || at != key && t.Row.Text(key) != "" || t.matcher.Knows(t.Texts[at]) {
		return ""
	}
	numbers := 0
	for column, text := range t.Texts {
		if cell.IsNumeric(text) || t.Kind(column) == cell.Unsaved {
			numbers++
		} else if column != at && !t.Cell(column).IsMissing() && text != "-" {
			return ""
		}
	}
	if numbers == 0 {
		return ""
	}
	return t.Texts[at]
}
