package table

import (
	"slices"
	"strconv"
	"strings"

	"crosscurrent/engine/internal/gap"
	"crosscurrent/engine/read/internal/account"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/layout"
	"crosscurrent/engine/read/internal/rows"
	"crosscurrent/engine/read/internal/settings"
)

// edgeReader reads each row as an edge.
type edgeReader struct {
	*reader
	*layout.Edges
	// fields has one for each column, and given lists the columns whose cells go to the builder.
	fields      []*build.Field
	given       []int
	isBipartite bool
	ids         idNotes
	// What happened to some rows, for the warnings.
	lone, halves, hashtags, gaps, errors, hidden, longer rows.Tally
}

func (r *reader) readEdges(stream *Stream) {
	e := &edgeReader{reader: r, Edges: r.plan.Edges, isBipartite: r.b.IsBipartite(r.plan.IsBipartite)}
	e.addFields()
	lines := r.CountLines()
	if r.b.Grid != nil {
		r.b.Expect(lines)
	} else {
		r.b.Expect(min(lines, len(r.b.Text)/4+1))
	}
	fewest, most := stream.estimateLines(lines)
	if e.Size != nil && !e.Size.MayFit(fewest, most) {
		e.Size, e.FirstRow = nil, e.Size
		r.Seek(e.FirstRow.Row)
	}
	numbers := e.newNumbers()
	for hasText := true; hasText; hasText = stream != nil && e.nextWindow(stream) {
		for {
			for numbers != nil && r.b.DecimalMark() != ',' && r.NextNumbers(numbers) {
				e.addNumbers(numbers)
			}
			stream.checkText(r.Scanner, r.b)
			if !r.nextRow() {
				break
			}
			e.readRow()
		}
	}
	r.b.NameNodes()
	written := e.counts()
	e.settleIDs()
	e.settleFirstRow(written)
	e.settleValues()
	e.report()
}

// addFields hands the builder every column that holds anything, so that it uses each or names it as left out.
func (e *edgeReader) addFields() {
	for column, c := range e.Columns {
		f := &build.Field{Name: c.Name, Title: c.Title, Role: c.Role, Rank: c.Rank, Numeric: c.IsNumeric, HasWords: c.HasWords}
		e.fields = append(e.fields, f)
		switch {
		case c.Role >= heading.Probability || c.Role == heading.Direction:
			e.given = append(e.given, column)
		case c.IsExplained:
			continue
		case c.Remark != "":
			e.b.LeaveOut(account.Column, strconv.Itoa(column+1), c.Remark)
			continue
		}
		e.b.Fields = append(e.b.Fields, f)
	}
}

// newNumbers returns room for runs of rows that are nothing but numbers, or nil if this table's are not, or need more than that.
func (e *edgeReader) newNumbers() *rows.Numbers {
	last := e.plan.Body[len(e.plan.Body)-1].Texts
	isNoDecimal := func(text string) bool { return strings.Trim(text, "0123456789.e-") != "" }
	hasDirection := slices.ContainsFunc(e.Columns, func(c layout.Column) bool { return c.Role == heading.Direction })
	if e.From != 0 || e.To != 1 || e.Width > 16 || e.isBipartite || e.Tie >= 0 || e.Separators != "" || hasDirection ||
		e.b.Grid != nil || len(e.b.Text) < 256 || slices.ContainsFunc(last, isNoDecimal) {
		return nil
	}
	return rows.NewNumbers(e.Width - 2)
}

func (e *edgeReader) addNumbers(n *rows.Numbers) {
	e.b.LinkNumbers(n.Ends)
	for _, column := range e.given {
		e.b.GiveNumbers(e.fields[column], n.Values(column), n.FirstLine)
	}
}

func (e *edgeReader) readRow() {
	from, to := e.id(e.From), e.id(e.To)
	if e.From == e.To {
		from, to = e.CutEnds(&e.Row)
	}
	if e.IsHashtag {
		e.hashtags.Add(e.Line)
	}
	if len(e.Kinds) > 0 {
		e.noteKinds(from, to)
	}
	isUsual := len(e.Texts) == e.Width && from != "" && to != "" && !mayBeGap(from) && !mayBeGap(to) && e.Tie < 0 && e.Visibility < 0
	if (!isUsual || e.IsAtEnd()) && !e.isEdge(from, to) {
		return
	}
	if e.Separators == "" {
		e.link(from, to)
		return
	}
	e.addEnds(from, "")
	for _, name := range layout.CutList(to, e.Separators) {
		e.link(from, name)
	}
}

func mayBeGap(id string) bool { return id[0] == '#' || len(id) <= 4 && gap.InID(id) }

// sided returns an id with the prefix of its side, in a bipartite graph.
func (e *edgeReader) sided(prefix, id string) string {
	if e.isBipartite && id != "" {
		return prefix + id
	}
	return id
}

// addEnds makes a node of each end that is not "".
func (e *edgeReader) addEnds(from, to string) {
	for _, id := range []string{e.sided("L", from), e.sided("R", to)} {
		if id != "" {
			e.b.Node(id)
		}
	}
}

func (e *edgeReader) link(from, to string) {
	e.b.LinkIDs(e.sided("L", from), e.sided("R", to))
	for _, column := range e.given {
		e.give(column)
	}
	if len(e.given) > 0 {
		e.b.MarkPlace()
	}
	if e.Dictionary != "" {
		e.giveDictionary()
	}
}

// isEdge tells whether a row that is out of the ordinary is an edge. If it is not, it is accounted for.
func (e *edgeReader) isEdge(from, to string) bool {
	lacksFrom, lacksTo := e.isGap(e.From, e.To), e.isGap(e.To, e.From)
	switch {
	case e.Visibility >= 0 && e.Text(e.Visibility) == "Skip":
		e.hidden.Add(e.Line)
	case e.isTotals(from, to):
		e.skipTotals()
	case lacksFrom || lacksTo:
		if !lacksFrom {
			e.addEnds(from, "")
		}
		if !lacksTo {
			e.addEnds("", to)
		}
		if e.isError(e.From) || e.isError(e.To) {
			e.errors.Add(e.Line)
		} else {
			e.gaps.Add(e.Line)
		}
	case e.Tie >= 0 && from != "" && to != "" && len(e.Texts) <= e.Width && !e.isTie():
		e.addEnds(from, to)
	case e.IsLoneNode(&e.Row):
		e.addEnds(from, "")
		e.lone.Add(e.Line)
	case e.SkipsHalfEdges && e.IsHalfEdge(&e.Row):
		e.addEnds(from, to)
		e.halves.Add(e.Line)
	case e.WidthFault(&e.Row) != "":
		e.Fail("%s", e.WidthFault(&e.Row))
	default:
		if len(e.Texts) > e.Width {
			e.longer.Add(e.Line)
		}
		return true
	}
	return false
}

// isTotals tells whether the row is one of sums: it lacks an end or is the last, and its word is no node.
func (e *edgeReader) isTotals(from, to string) bool {
	word := e.totalsWord()
	_, isNode := e.b.Find(word)
	return word != "" && !isNode && (from == "" || to == "" || !e.Sample().Complete && e.IsAtEnd() && (from == word || to == word))
}

// isGap tells whether an end is missing. NA is a name if it is in quotes, or if the plan says so and the other end is written alike.
func (e *edgeReader) isGap(column, other int) bool {
	if e.isError(column) {
		return true
	}
	if e.plan.Legacy.LiteralIDs || !gap.InID(e.Text(column)) || e.Kind(column) == cell.Quoted || e.isBipartite && e.plan.Legacy.FirstFit {
		return false
	}
	return !e.HasNameLikeGap || e.Kind(other) == cell.Quoted && !strings.ContainsAny(e.Text(other), `,;"`)
}

// isTie tells whether the row of a table of all pairs is an edge.
func (e *edgeReader) isTie() bool {
	e.requireSaved(e.Tie)
	isTie, _, ok := layout.TieOf(e.Text(e.Tie))
	return isTie || !ok
}

// give hands the latest edge its cell in a column.
func (e *edgeReader) give(column int) {
	c, f := e.Cell(column), e.fields[column]
	if column == e.Tie {
		if _, isYes, _ := layout.TieOf(c.Text); isYes {
			c = cell.Cell{Text: "1"}
		}
	}
	switch {
	case c.Text == "":
	case c.Kind == cell.Number && f.Role >= heading.Probability:
		value, _ := c.Number(0)
		e.b.GiveNumber(f, value)
	case c.Text[0] == '#' && e.isError(column):
	default:
		e.requireSaved(column)
		e.b.Give(f, c.Text)
	}
}

func (e *edgeReader) giveDictionary() {
	for entry := range strings.SplitSeq(e.Dictionary, ",") {
		if name, value, ok := strings.Cut(entry, ":"); ok {
			value = strings.TrimPrefix(strings.TrimSpace(value), "np.float64(")
			e.b.Give(e.b.Field(strings.Trim(name, ` '"`)), strings.Trim(value, `'")`))
		}
	}
}

// settleValues holds the roles that were guessed from the first rows against all of them.
func (e *edgeReader) settleValues() {
	for column, f := range e.fields {
		isOnlyYes := column == e.Tie && !slices.ContainsFunc(f.Values, func(weight float64) bool { return weight != 1 })
		if isOnlyYes {
			f.Role, f.Name, f.Values = heading.Bookkeeping, "", nil
			e.b.Options.Columns.Weight = settings.NoColumn
		}
		if f.Role != heading.Rival || f.Rank != layout.Guessed {
			continue
		}
		if len(f.Values) < len(e.b.From) || slices.ContainsFunc(f.Values, func(p float64) bool { return !(p >= 0 && p <= 1) }) {
			f.Role, f.Values, f.Numeric = heading.Ignored, nil, true
		} else {
			e.b.Warn("Took %s as the rival's probabilities. To override, load with columns: { rivalProbability: false }.", f.Title)
		}
	}
}

func (e *edgeReader) report() {
	quoteIt := " If that is a node's name, put it in quotes."
	if e.b.Grid != nil {
		quoteIt = " If that is a node's name, spell it in another way."
	}
	e.warn(e.lone, "row", "Read %s with no target as a node without an edge (first: %s).")
	e.warn(e.halves, "row", "Made no edge of %s with no source or no target (first: %s). The nodes named there stay.")
	e.warn(e.hashtags, "row", "Read %s starting with # or %% as an edge (first: %s). To make a comment, put a space after the sign.")
	e.warn(e.gaps, "row", "Made no edge of %s with NA or the like for an end (first: %s)."+quoteIt)
	e.warn(e.errors, "row", "Made no edge of %s with an error such as #N/A or #REF! for an end (first: %s). Mend the formulas there.")
	e.warn(e.longer, "row", "Left out the cells beyond column "+strconv.Itoa(e.Width)+" in %s (first: %s).")
	e.leaveOut(e.hidden, `whose Visibility is "Skip"`, "NodeXL does so too.")
}
