// Package table hands a table's rows to a builder: as edges, lists of neighbours, nominations or a matrix.
// Package layout has decided which, so each reader here makes one pass and no guess.
package table

import (
	"slices"
	"strings"

	"crosscurrent/engine/internal/formula"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/join"
	"crosscurrent/engine/read/internal/layout"
	"crosscurrent/engine/read/internal/legacy"
	"crosscurrent/engine/read/internal/rows"
	"crosscurrent/engine/read/internal/settings"
	"crosscurrent/engine/read/internal/wording"
)

// Setting is what a table may depend on beyond its own text.
type Setting struct {
	// Joins, if set, is the network for which this is the table of nodes.
	Joins *build.Builder
	// Stream, if set, has more of the text. Read leaves it unstarted, and reads nothing, unless the table is edges without values.
	Stream *Stream
}

// open returns a scanner over the builder's text or sheet. Network is what a table of nodes will be joined to, or nil.
func open(b, network *build.Builder) *rows.Scanner {
	options := rows.Options{IsOneColumn: join.OneColumnTest(network), Legacy: legacy.Of(b.Options.Rules)}
	if network != nil {
		options.IsKnown = func(id string) bool {
			_, found := network.Find(id)
			return found
		}
	}
	if b.Options.Delimiter != "" {
		options.Delimiter = b.Options.Delimiter[0]
	}
	return rows.Open(b.Job, rows.Source{Text: b.Text, Grid: b.Grid}, options)
}

// Look shows a table without reading it.
func Look(b *build.Builder) layout.Preview {
	preview, err := layout.Look(open(b, nil).Sample(), b.Options, b.Job.Pause)
	input.Must(err)
	return preview
}

// Weigh tells how sure it is that the builder's table is a network.
func Weigh(b *build.Builder) layout.Evidence {
	evidence, err := layout.Weigh(open(b, nil).Sample(), b.Options, b.Job.Pause)
	input.Must(err)
	return evidence
}

// reader is a scanner, a builder and the plan that leads from one to the other.
type reader struct {
	*rows.Scanner
	b    *build.Builder
	plan *layout.Plan
	// What happened to some rows, for the warnings.
	escaped, headers, totals rows.Tally
	totalWord                string
}

// Read reads the builder's table.
func Read(b *build.Builder, around Setting) {
	scanner := open(b, around.Joins)
	plan, err := layout.Decide(scanner.Sample(), b.Options, b.Job.Pause)
	input.Must(err)
	if around.Stream != nil && !canStream(plan) {
		return
	}
	b.Begin(plan.Format)
	if plan.Kind == settings.AsNodes {
		join.ReadNodes(b, scanner, around.Joins)
		return
	}
	r := &reader{Scanner: scanner, b: b, plan: plan}
	r.begin()
	switch {
	case plan.Edges != nil:
		r.readEdges(around.Stream)
	case plan.Survey != nil:
		r.readSurvey()
	case plan.Matrix != nil:
		r.readMatrix()
	case plan.EdgeIndex != nil:
		r.readEdgeIndex()
	default:
		r.readNeighbors()
	}
	r.finish()
}

func (r *reader) begin() {
	b, plan, isGrid := r.b, r.plan, r.Sample().IsGrid
	b.Locate = func(line int) string { return rows.Place(line, isGrid) }
	b.ReadAs("%s", plan.Sentence)
	b.Warnings = append(b.Warnings, plan.Warnings...)
	b.LearnMark(plan.Numbers.Example)
	if plan.Directed != nil {
		b.SetDirected(*plan.Directed)
	}
	r.Seek(plan.Body[0])
}

func (r *reader) finish() {
	b, unclear := r.b, r.plan.Numbers.Unclear
	r.warn(r.escaped, "id", "Removed the apostrophe that kept a spreadsheet from running %s as a formula (first: %s).")
	r.warn(r.headers, "repeated header", "Skipped %s (first: %s).")
	r.warn(r.CommentedOut, "commented-out edge", "Skipped %s (first: %s). If the sign is part of an id, put that in quotes.")
	r.leaveOut(r.totals, "of sums, headed "+wording.Listed([]string{r.totalWord}), "")
	if unclear != "" && b.DecimalMark() == ',' {
		input.Refuse(`the point in %.40q groups thousands, as only later rows show. To read it so, load with decimal: ",".`, unclear)
	}
	if unclear != "" && b.DecimalMark() == 0 && r.Sample().Delimiter == ';' {
		b.Warn(`Read the point in numbers such as %.40q as a decimal mark. If it groups thousands, load with decimal: ",".`, unclear)
	}
}

// nextRow moves to the next row of the body, past a repeat of the header and the row of sums that the plan has found.
func (r *reader) nextRow() bool {
	header := r.plan.Header
	for r.Next() {
		r.b.At = r.Line
		switch {
		case header != nil && r.Texts[0] == header[0] && slices.Equal(r.Texts, header):
			r.headers.Add(r.Line)
		case r.Line == r.plan.TotalLine:
			r.skipTotals()
		default:
			return true
		}
	}
	return false
}

// totalsWord returns the word with which the current row starts if it could be a row of sums, and otherwise "".
func (r *reader) totalsWord() string {
	if r.plan.Legacy.FirstFit || !layout.IsTotals(&r.Row) {
		return ""
	}
	return r.Texts[slices.IndexFunc(r.Texts, cell.IsTotal)]
}

func (r *reader) skipTotals() {
	if r.totals.Count == 0 {
		r.totalWord = strings.Clone(r.totalsWord())
	}
	r.totals.Add(r.Line)
}

// id returns a cell of the current row as an id, or "".
func (r *reader) id(column int) string {
	text := r.Text(column)
	if text == "" || text[0] != '\'' && text[0] != '=' {
		return text
	}
	r.requireSaved(column)
	if formula.Unescape(text) != text {
		r.escaped.Add(r.Line)
	}
	return formula.Unescape(text)
}

func (r *reader) requireSaved(column int) {
	if r.Kind(column) == cell.Unsaved {
		r.Fail("the formula %.40q has no saved value. Open the workbook in a spreadsheet program, save it, and load that.", r.Text(column))
	}
}

// isError tells whether a cell of the current row is a spreadsheet's error, which names no node.
func (r *reader) isError(column int) bool {
	return !r.plan.Legacy.UntypedCells && r.Cell(column).IsError()
}

// warn speaks of some rows. The format takes their count with its noun, then the first line.
func (r *reader) warn(t rows.Tally, noun, format string) {
	if t.Count > 0 {
		r.b.Warn(format, wording.Plural(t.Count, noun), r.Place(t.First))
	}
}

func (r *reader) leaveOut(t rows.Tally, which, advice string) {
	r.b.LeaveOutRows(t.Count, which, r.Place(t.First), advice)
}
