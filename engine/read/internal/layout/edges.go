package layout

import (
	"fmt"
	"slices"
	"strings"

	"crosscurrent/engine/internal/gap"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/rows"
	"crosscurrent/engine/read/internal/settings"
)

// Edges is the plan for a table with one edge to a row.
type Edges struct {
	Columns []Column
	// Width is how many cells a row should have.
	Width int
	// From and To are the columns of the ends. They are the same if a cell holds both, as in "Ann (knows) Bo".
	From, To int
	// Separators, unless it is "", parts the several targets in one cell.
	Separators string
	// Tie is the column in which 0 means that a row is no edge, and Visibility the one in which NodeXL's Skip does. Each may be −1.
	Tie, Visibility int
	// Size is a first row that is a size line as far as the sample shows. It is not in the Body, and only the whole table can prove it.
	// FirstRow is one that has that shape but is an edge.
	Size, FirstRow *SizeLine
	// HasNameLikeGap says that a word such as NA is the name of a node here.
	HasNameLikeGap bool
	// SkipsHalfEdges says that rows which lack an end are few enough to be left out. Many would rather mean "as above".
	SkipsHalfEdges bool

	delimiter         byte
	hasHeader, isGrid bool
	// hasFreeTail is set if rows may differ in length, because nothing can slip into the columns that are read.
	hasFreeTail bool
	arrow       string // what stands between the ends
	interaction int    // Cytoscape's column for the kind of tie, or −1
	isOneRow    bool
}

func (t *table) planEdges(p *Plan, r reading) error {
	if err := t.takeFrame(); err != nil {
		return err
	}
	if r.targets != nil && !r.isUsual {
		if t.isGuessing() && r.kind == settings.AsEdges && r.evidence < Certain {
			t.warnOfEnds(r.source, r.targets[0])
		}
		ends := t.choiceOf(r)
		t.options.Columns = choice{source: ends.source, targets: ends.targets}.addTo(t.options).Columns
	}
	if r.kind == settings.AsAllPairs {
		t.options.Columns = choice{weight: t.columnOption(r.tie, true)}.addTo(t.options).Columns
	}
	e, err := t.assignBelowSize()
	if err != nil {
		return err
	}
	r.source, r.targets = e.From, []int{e.To}
	p.Edges, p.Sentence = e, t.describe(r)
	if r.kind == settings.AsAllPairs {
		e.Tie = r.tie
	}
	if e.arrow != "" {
		p.Directed = new(e.arrow != "--" && e.arrow != "<->")
	}
	p.Numbers = t.findMark(t.body, func(column int) bool { return column < len(e.Columns) && holdsAmounts(e.Columns[column].Role) })
	e.HasNameLikeGap, e.isOneRow = t.hasNameLikeGap(e), len(t.body) == 1 && t.header == nil
	e.interaction = slices.Index(t.header, "interaction")
	if !t.legacy.FirstFit {
		e.Visibility = slices.Index(t.header, "Visibility")
	}
	t.accountForColumns(e)
	halves := 0
	for i := range t.body {
		if r := &t.body[i]; e.IsHalfEdge(r) && !e.IsLoneNode(r) {
			halves++
		}
	}
	e.SkipsHalfEdges = t.header != nil && t.Delimiter != rows.Blanks && 4*halves <= len(t.body)
	if t.isGuessing() && r.kind == settings.AsAllPairs {
		t.warn("Read the table as %s.%s", p.Sentence, t.override("To take every row for an edge", choice{reading: settings.AsEdges}))
	} else if t.isGuessing() && r.kind == settings.AsEdges {
		t.warnOfBars(r)
	}
	return nil
}

// accountForColumns marks the unused columns that say nothing, and takes from the others any role that would hide them.
func (t *table) accountForColumns(e *Edges) {
	sampled := slices.Concat(t.body, t.Spread)
	for column := range e.Columns {
		c := &e.Columns[column]
		if column == e.From || column == e.To || c.Role == heading.Direction || holdsAmounts(c.Role) {
			continue
		}
		c.HasWords = c.IsNumeric && rows.Share(sampled, column, cell.IsNumeric) < 1
		texts := map[string]bool{}
		for _, r := range t.body {
			texts[r.Text(column)] = true
		}
		usual, _ := heading.UsualRole(c.Name)
		switch {
		case len(texts) == 1 && texts[""] && c.Name == "", column == 0 && t.numbersRows(e, t.body):
			c.IsExplained = true
		case column == e.Visibility, column == e.interaction && e.From == e.To && len(texts) == 1:
			c.IsExplained = len(texts) == 1 || len(texts) == 2 && texts[""] && texts["Skip"]
		case c.Role == heading.Source || c.Role == heading.Target:
			c.Role, c.IsExplained = heading.Ignored, t.IsExport
		case usual == heading.Bookkeeping && len(texts) > 1 && len(texts) < len(t.body): // it neither numbers the edges nor is a default
			c.Role = heading.Ignored
		}
	}
}

// assignBelowSize assigns the columns without a size line. Where the sample is the whole table, it settles whether the first row is one.
func (t *table) assignBelowSize() (*Edges, error) {
	if t.size == nil {
		return t.assignColumns(t.body)
	}
	without := *t
	without.body = t.body[1:]
	e, err := without.assignColumns(without.body)
	if err != nil && (t.size.isOdd || t.size.isCertain) {
		return e, err
	}
	if err != nil || t.Complete && !t.size.Fits(without.countEnds(e)) {
		e, err = t.assignColumns(t.body)
		e.FirstRow = t.size
		return e, err
	}
	if !t.size.isCertain {
		t.size.Otherwise = t.override("If it is an edge", choice{noHeader: true})
	}
	*t, e.Size = without, t.size
	return e, nil
}

// hasNameLikeGap tells whether NA is among codes like it, or the source of an edge between names.
func (t *table) hasNameLikeGap(e *Edges) bool {
	isCode := func(id string) bool { return len(id) <= 4 && id[0] > '9' && id == strings.ToUpper(id) }
	isSource := func(r rows.Row) bool {
		c := r.Cell(e.From)
		return gap.InID(c.Text) && !t.isError(c) && !r.Cell(e.To).IsMissing()
	}
	return rows.Share(t.body, e.From, isCode) > 0.8 || rows.Share(t.body, e.From, cell.IsNumeric) < 0.5 && slices.ContainsFunc(t.body, isSource)
}

func (t *table) isError(c cell.Cell) bool { return !t.legacy.UntypedCells && c.IsError() }

// warnOfBars speaks of targets that may be lists, though none of their parts is known to be a node.
func (t *table) warnOfBars(r reading) {
	hasBar := func(column int) int {
		return slices.IndexFunc(t.body, func(row rows.Row) bool { return strings.Contains(strings.Trim(row.Text(column), "|"), "|") })
	}
	at := hasBar(r.targets[0])
	if at < 0 || hasBar(r.source) >= 0 || t.IsExport || t.legacy.FirstFit {
		return
	}
	r.kind = settings.AsNominations
	t.warn("Read %.40q on %s as one node.%s", t.body[at].Text(r.targets[0]), t.Place(t.body[at]),
		t.override("If bars part several targets", t.choiceOf(r)))
}

// IsLoneNode tells whether a row is a node with empty cells after it, as the CSV export writes an isolated one.
func (e *Edges) IsLoneNode(r *rows.Row) bool {
	hasNoTarget := len(r.Texts) == 1 && r.HasEmptyTail || e.Separators != "" && r.Text(e.To) == ""
	return e.hasHeader && e.delimiter != rows.Blanks && r.Text(e.From) != "" && hasNoTarget
}

// IsHalfEdge tells whether a row lacks an end, and has no weight or probability that would be lost with it.
func (e *Edges) IsHalfEdge(r *rows.Row) bool {
	for column, c := range e.Columns {
		if holdsAmounts(c.Role) && !r.Cell(column).IsMissing() {
			return false
		}
	}
	return len(r.Texts) <= e.Width && (r.Text(e.From) == "" || r.Text(e.To) == "")
}

// WidthFault says why a row's cells may have slipped into other columns, or returns "".
func (e *Edges) WidthFault(r *rows.Row) string {
	switch found := len(r.Texts); {
	case found == 1 && e.From == e.To:
	case found == 1 && e.isOneRow && !e.isGrid:
		return fmt.Sprintf("%.80q is not an edge, which needs a source and a target. "+
			"A string is read as the graph itself; to load a file, pass a URL or its bytes.", r.Texts[0])
	case found == 1 && e.isGrid:
		return fmt.Sprintf("%.60q is not an edge, which needs a source and a target. Complete the row or remove it.", r.Texts[0])
	case found == 1:
		return fmt.Sprintf("%.60q is not an edge, which needs a source and a target. "+
			"Complete the line or remove it; if the file is split by another character, set the option delimiter.", r.Texts[0])
	case found == e.Width, e.hasFreeTail:
	case e.delimiter != rows.Blanks && found > e.Width:
		return tooManyCells(found, e.Width, e.delimiter, e.isGrid)
	case e.delimiter == rows.Blanks && (found > e.Width || e.Width > 3):
		return fmt.Sprintf("the line has %d fields where %d are expected. Names with spaces need quotes or a delimiter such as a tab. "+
			`If each line is a node and its neighbours, load with reading: "neighbors".`, found, e.Width)
	}
	return ""
}

func tooManyCells(found, width int, delimiter byte, isGrid bool) string {
	remedy := fmt.Sprintf("Put quotes around a cell that holds %q.", string(rune(delimiter)))
	if isGrid {
		remedy = "Give the further cells a heading, or remove them."
	}
	return fmt.Sprintf("the row has %d cells where %d are expected. %s", found, width, remedy)
}

// fits tells whether the reader would take a row.
func (e *Edges) fits(r *rows.Row) bool {
	if e.IsLoneNode(r) || e.SkipsHalfEdges && e.IsHalfEdge(r) || gap.InID(r.Text(e.From)) || gap.InID(r.Text(e.To)) {
		return true
	}
	for column, c := range e.Columns {
		value := r.Cell(column)
		needsNumber := holdsAmounts(c.Role) && c.Role != heading.Sign && c.Rank <= heading.Sure && column != e.Tie
		if needsNumber && !value.IsMissing() && !cell.IsNumeric(value.Text) {
			return false
		}
	}
	return e.WidthFault(r) == "" && r.Text(e.From) != "" && r.Text(e.To) != ""
}

// CutEnds returns the two ends in a row whose one cell holds both, or "" twice.
func (e *Edges) CutEnds(r *rows.Row) (from, to string) { return cutEnds(r, e.From, e.interaction) }

func cutEnds(r *rows.Row, column, interaction int) (from, to string) {
	text := r.Text(column)
	if interaction >= 0 {
		if from, to, found := strings.Cut(text, " ("+r.Text(interaction)+") "); found {
			return from, to
		}
	}
	from, rest, _ := strings.Cut(text, " (")
	_, to, found := strings.Cut(rest, ") ")
	if !found || strings.HasPrefix(to, "(") { // the source has brackets of its own, so it is not clear where it ends
		return "", ""
	}
	return from, to
}

// joinedColumn returns the column in which Cytoscape writes both ends of each edge, or −1.
func joinedColumn(header []string, body []rows.Row) int {
	interaction := slices.Index(header, "interaction")
	for column, name := range leading(header, maxColumns) {
		lacksEnds := func(r rows.Row) bool {
			from, to := cutEnds(&r, column, interaction)
			return from == "" || to == ""
		}
		if (name == "name" || name == "shared name") && len(body) > 0 && !slices.ContainsFunc(body, lacksEnds) {
			return column
		}
	}
	return -1
}

// columnOfBothEnds is joinedColumn, unless the headings or the options name other ends.
func (t *table) columnOfBothEnds() int {
	asked := t.options.Columns
	if t.legacy.FirstFit || asked.Source != asked.Target || asked.Source == "" && heading.NamesBothEnds(t.header) {
		return -1
	}
	column := joinedColumn(t.header, t.body)
	if named, err := t.findColumn("source", asked.Source); asked.Source != "" && (err != nil || named != column) {
		return -1
	}
	return column
}
