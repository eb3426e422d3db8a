package table

// The readers of rows that name several nodes.

import (
	"slices"
	"strconv"
	"strings"

	"crosscurrent/engine/internal/formula"
	"crosscurrent/engine/internal/gap"
	"crosscurrent/engine/read/internal/account"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/join"
	"crosscurrent/engine/read/internal/layout"
	"crosscurrent/engine/read/internal/rows"
	"crosscurrent/engine/read/internal/settings"
)

const errorCells = "Left out the errors such as #N/A or #REF! in %s (first: %s). Mend the formulas there."

func (r *reader) readEdgeIndex() {
	ends := r.plan.EdgeIndex
	r.b.At = r.plan.Body[0].Line
	for i, from := range ends[0] {
		r.b.LinkIDs(r.b.WithoutFraction(from), r.b.WithoutFraction(ends[1][i]))
	}
}

// listed returns the node for a name in a column of the current row. 7.0 is 7 if the rows' own ids are plain whole numbers.
func (r *reader) listed(name string, column int) uint32 {
	last := r.plan.Body[len(r.plan.Body)-1]
	if name[0] <= '9' && cell.Whole(last.Texts[0]) >= 0 && !(r.Cell(column).IsVerbatim() && r.Text(column) == name) {
		name = r.b.WithoutFraction(name)
	}
	return r.b.Node(name)
}

// readNeighbors reads each row as a node and its neighbours. In SIF a kind of tie stands between them.
func (r *reader) readNeighbors() {
	var gaps, errors rows.Tally
	isSIF := r.plan.Kind == settings.AsSIF
	for r.nextRow() {
		first := 1
		if isSIF && len(r.Texts) == 2 {
			r.Fail("a line of SIF is a node, or a node, a kind of tie and one or more targets. Complete it.")
		} else if isSIF {
			first = 2
		} else if list := layout.ListOf(r.Texts); len(list) == len(r.Texts) {
			r.Texts = list
		} else {
			r.Texts, r.Kinds = list, nil
		}
		if r.Texts[0] == "" {
			r.Fail("the row starts with no node. Give it one.")
		}
		if r.isError(0) {
			errors.Add(r.Line)
			continue
		}
		from := r.listed(r.id(0), 0)
		for column := first; column < len(r.Texts); column++ {
			switch id := r.id(column); {
			case id == "":
			case r.isError(column):
				errors.Add(r.Line)
			case id == "NA" && r.Kind(column) != cell.Quoted:
				gaps.Add(r.Line)
			default:
				r.b.Link(from, r.listed(id, column))
			}
		}
	}
	r.b.Typed = r.b.Numeric < len(r.b.IDs)
	r.warn(errors, "cell", errorCells)
	r.warn(gaps, "cell", "Made no edge of %s with NA (first: %s).")
}

// readSurvey reads a row as a node and those that it names. Its other cells describe that node.
func (r *reader) readSurvey() {
	b, s := r.b, r.plan.Survey
	describer := join.NewDescriber(b, r.Sample(), r.plan.Header, r.plan.Body)
	var nameless, repeated, errors rows.Tally
	for r.nextRow() {
		if fault := s.WidthFault(&r.Row); fault != "" {
			r.Fail("%s", fault)
		}
		id := r.id(s.Source)
		if id == "" || gap.InID(id) && r.Kind(s.Source) != cell.Quoted || r.isError(s.Source) {
			nameless.Add(r.Line)
			continue
		}
		from := b.Node(id)
		b.Answered = build.Pad(b, b.Answered, int(from)+1, false)
		if b.Answered[from] {
			repeated.Add(r.Line)
		}
		b.Answered[from] = true
		for column := range r.Texts {
			separators, isTarget := s.Separators[column]
			isTarget = isTarget || column >= s.Width && s.IsOpenEnded
			switch {
			case isTarget && r.isError(column):
				errors.Add(r.Line)
			case isTarget:
				r.nominate(from, column, separators)
			case slices.Contains(s.Traits, column):
				describer.Describe(from, column, r.Cell(column))
			case column != s.Source && r.Texts[column] != "":
				r.leaveOutColumn(column)
			}
		}
	}
	b.Typed = true
	r.warn(nameless, "row", "Skipped %s with no name in "+strings.ReplaceAll(s.SourceTitle, "%", "%%")+" (first: %s).")
	r.warn(repeated, "row", "Added the names in %s to those of an earlier row for the same node (first: %s).")
	r.warn(errors, "cell", errorCells)
}

func (r *reader) nominate(from uint32, column int, separators string) {
	for _, name := range layout.CutList(r.id(column), separators) {
		if !r.plan.Survey.IsNobody(name) {
			r.b.Link(from, r.listed(name, column))
		}
	}
}

func (r *reader) leaveOutColumn(column int) {
	name := strconv.Itoa(column + 1)
	if column < len(r.plan.Header) && r.plan.Header[column] != "" {
		name = formula.Unescape(r.plan.Header[column])
	}
	r.b.LeaveOut(account.Column, name, "")
}
