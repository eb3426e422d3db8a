package layout

// The role of each column in a table of edges.

import (
	"slices"
	"strconv"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/rows"
	"crosscurrent/engine/read/internal/settings"
	"crosscurrent/engine/read/internal/wording"
)

// maxColumns is how many of a table's columns may have a role.
const maxColumns = 512

// arrows may stand between the ends of an edge.
const arrows heading.Words = "-> --> => → -- <->"

// Guessed is the rank of a column that has a role only by its position and content.
const Guessed = -1

// Column is what a column of a table of edges is used for.
type Column struct {
	// Name is its heading, if it has one, and Title is what messages call it.
	Name, Title string
	Role        heading.Role
	// Of two columns with one role, the lower Rank wins.
	Rank int
	// IsNumeric marks a column of numbers that has no role, and HasWords one of those that holds something else too.
	IsNumeric, HasWords bool
	// Remark says why a column of numbers was given no role, if there is more to say.
	Remark string
	// IsExplained marks a column without a role that says nothing of its own: it is empty, or has row numbers, arrows or copies.
	IsExplained bool
}

// assignColumns gives each column its role, by the options, the header and some rows.
// With an error it returns what it had found by then.
func (t *table) assignColumns(body []rows.Row) (*Edges, error) {
	e := &Edges{Width: t.measure(body), Tie: -1, Visibility: -1, delimiter: t.Delimiter, hasHeader: t.header != nil, isGrid: t.IsGrid}
	var best [heading.Roles]int // column + 1
	e.Columns = make([]Column, 0, min(e.Width, maxColumns))
	for column := range cap(e.Columns) {
		c := t.columnByHeading(body, column)
		if old := best[c.Role] - 1; old < 0 || c.Rank < e.Columns[old].Rank {
			best[c.Role] = column + 1
		} else if c.Role >= heading.Source && c.Role != heading.Sign && c.Rank == e.Columns[old].Rank {
			return e, t.refusal(body[0], "columns %d and %d are both called %.40q. %s", old+1, column+1, c.Name, chooseByNumber(c.Role, old, column))
		}
		e.Columns = append(e.Columns, c)
	}
	e.From, e.To = best[heading.Source]-1, best[heading.Target]-1
	if column := t.columnOfBothEnds(); column >= 0 {
		e.From, e.To, best[heading.Source], best[heading.Target] = column, column, column+1, column+1
	}
	if err := t.checkAskedColumns(best, e.Width); err != nil {
		return e, err
	}
	if e.From < 0 || e.To < 0 {
		if err := t.guessEnds(e, body); err != nil {
			e.From, e.To = max(e.From, 0), max(e.To, 0)
			return e, err
		}
	} else if !t.legacy.FirstFit && t.options.Columns.Source != "" && e.From == 0 && e.To == 2 {
		e.takeArrow(body)
	}
	e.Columns[e.To].Role, e.Columns[e.To].IsNumeric = heading.Target, false
	e.Columns[e.From].Role, e.Columns[e.From].IsNumeric = heading.Source, false
	if t.header == nil {
		t.guessValues(e, body)
		tagsNumbers := rows.Share(body, 0, cell.IsNumeric) == 1 && rows.Share(body, 1, cell.IsNumeric) == 1 && rows.Share(body, 2, isWord) == 1
		e.hasFreeTail = t.options.Columns.Source != "" || tagsNumbers
	}
	return e, nil
}

func chooseByNumber(role heading.Role, one, other int) string {
	if role > heading.Weight {
		return "Remove one."
	}
	option := func(column int) string { return "columns: { " + role.String() + ": " + strconv.Itoa(column+1) + " }" }
	return "To choose one, load with " + option(one) + " or " + option(other) + "."
}

func (t *table) columnByHeading(body []rows.Row, column int) Column {
	c, number := Column{Title: t.title(column)}, strconv.Itoa(column+1)
	if column < len(t.header) {
		c.Name = t.header[column]
	}
	if slices.Contains(t.header, number) {
		number = ""
	}
	c.Role, c.Rank = t.options.RoleOf(c.Name, number)
	if c.Role == heading.Sign && t.legacy.FirstFit {
		c.Role, c.Rank = heading.Ignored, 0
	}
	numeric := rows.Share(body, column, cell.IsNumeric)
	if slices.ContainsFunc(body, func(r rows.Row) bool { return r.Kind(column) == cell.Unsaved }) {
		numeric = 1 // so that it is refused, and not passed over
	}
	if holdsAmounts(c.Role) && c.Role != heading.Sign && c.Rank > heading.Sure && numeric < 0.5 {
		c.Role = heading.Ignored
	}
	c.IsNumeric = numeric > 0.5 && c.Role == heading.Ignored
	return c
}

func holdsAmounts(role heading.Role) bool { return role >= heading.Probability }

// checkAskedColumns refuses an option that names no column of its own. Best has each role's column + 1.
func (t *table) checkAskedColumns(best [heading.Roles]int, width int) error {
	all := t.options.Columns.ByRole()
	for i, asked := range all {
		role := heading.Role(i)
		if asked == "" || asked == settings.NoColumn || best[role] > 0 || holdsAmounts(role) && t.HasDictionaries {
			continue
		}
		isHeading := slices.ContainsFunc(t.header, func(name string) bool { return heading.Plain(name) == heading.Plain(string(asked)) })
		number := cell.Whole(string(asked))
		if slices.Index(all[:], asked) != i || isHeading && slices.Contains(t.header, string(asked)) || number >= 1 && number <= width {
			return fault.Invalid("columns.%s: the column %.40q is chosen twice. Give each part a column of its own.", role, asked)
		}
		return t.noSuchColumn(role.String(), asked, width)
	}
	return nil
}

// measure returns how many cells a row should have.
func (t *table) measure(body []rows.Row) int {
	width := max(2, rows.UsualWidth(body))
	if t.header == nil {
		hasThird := slices.ContainsFunc(body, func(r rows.Row) bool { return len(r.Texts) > 2 })
		if width == 2 && hasThird && rows.Share(body, 2, cell.IsNumeric) == 1 {
			return 3 // some edges have a weight
		}
		return width
	}
	if width == len(t.header)+1 && t.header[0] != "" && countsRows(body) && (t.Delimiter != ',' || len(body) > 3) {
		t.header = slices.Concat([]string{""}, t.header) // R writes row names under no heading
	}
	if t.options.Header != nil && t.asksBeyondHeader(width) {
		return width
	}
	isWider := !t.legacy.EdgesOrMatrix && t.Delimiter != rows.Blanks && len(t.header) > width
	if t.options.Header == nil || t.isHeader(t.header) || isWider {
		return max(2, len(t.header))
	}
	return width
}

// asksBeyondHeader tells whether an option names by number a column that rows of some width have, and the header lacks.
func (t *table) asksBeyondHeader(width int) bool {
	asked := t.options.Columns.ByRole()
	return slices.ContainsFunc(asked[:], func(column settings.Column) bool {
		number := cell.Whole(string(column))
		return number > len(t.header) && number <= width && !slices.Contains(t.header, string(column))
	})
}

// numbersRows tells whether the first column is a data frame's index.
func (t *table) numbersRows(e *Edges, body []rows.Row) bool {
	if t.header == nil || e.Width <= 2 {
		return false
	}
	first := e.Columns[0]
	isUnnamed := first.Name == "" || first.Role == heading.Bookkeeping || heading.Plain(first.Name) == "unnamed0"
	return isUnnamed && countsRows(body) || !t.legacy.EdgesOrMatrix && heading.IsRowNumber(first.Name) && namesRows(body)
}

// markAsBookkeeping explains a column that says nothing of its own, such as one of row numbers or arrows.
func (c *Column) markAsBookkeeping() {
	c.Role, c.IsNumeric, c.IsExplained = heading.Bookkeeping, false, true
}

// takeArrow tells whether the second column holds arrows between the ends, and if so gives it that use.
func (e *Edges) takeArrow(body []rows.Row) bool {
	if e.Width <= 2 || rows.Share(body, 1, arrows.Has) < 1 {
		return false
	}
	e.Columns[1].markAsBookkeeping()
	e.arrow = body[0].Text(1)
	return true
}

// guessEnds picks the first two columns that have no other use, where that is safe.
func (t *table) guessEnds(e *Edges, body []rows.Row) error {
	var free []int
	for column := range e.Columns {
		c := &e.Columns[column]
		if column == 1 && e.takeArrow(body) {
			continue
		}
		if column == 0 && t.numbersRows(e, body) {
			c.markAsBookkeeping()
		} else if column != e.From && column != e.To && (!holdsAmounts(c.Role) || c.Rank > heading.Sure) {
			free = append(free, column)
		}
	}
	for _, end := range []*int{&e.From, &e.To} {
		if *end >= 0 {
			continue
		}
		if len(free) == 0 {
			return t.refusal(body[0], "the table has no column left for the source or the target. "+nameTheEnds)
		}
		*end, free = free[0], free[1:]
	}
	if t.header == nil {
		isText := func(column int) bool { return rows.Share(body, column, isWord) > 0.5 }
		if t.Delimiter == rows.Blanks && len(free) > 0 && isText(free[0]) && isText(e.To) {
			return t.refusal(body[0], "there are more than two words on a line, so it is not clear which are the nodes. "+
				"Names with spaces need quotes or a delimiter such as a tab. "+nameTheEnds)
		}
		return nil
	}
	if len(t.header) > 1 && heading.Plain(t.header[0]) == "id" && heading.Words("label name").Has(heading.Plain(t.header[1])) {
		return t.refusal(body[0], "the columns %s look like a table of nodes. Load the table of edges. %s", wording.Listed(t.header), nameTheEnds)
	}
	shared := overlap(body, e.From, e.To)
	couldBeEnd := func(column int) bool {
		c := e.Columns[column]
		isTime := heading.Words("time timestamp date year").Has(heading.Plain(c.Name))
		return c.Role == heading.Ignored && !isTime && (shared == 0 || overlap(body, column, e.To) > shared)
	}
	if slices.ContainsFunc(free, couldBeEnd) {
		return t.refusal(body[0], "it is not clear which of the columns %s are the source and the target. %s", wording.Listed(t.header), nameTheEnds)
	}
	t.warnOfEnds(e.From, e.To)
	return nil
}

func (t *table) warnOfEnds(from, to int) {
	t.warn("Took %s as the source and %s as the target. To override, load with columns: { source, target }.", t.title(from), t.title(to))
}

// overlap counts the distinct texts that two columns share.
func overlap(body []rows.Row, a, b int) (shared int) {
	seen := map[string]bool{}
	for _, r := range body {
		if a < len(r.Texts) {
			seen[r.Texts[a]] = true
		}
	}
	for _, r := range body {
		if b < len(r.Texts) && seen[r.Texts[b]] {
			shared++
			delete(seen, r.Texts[b])
		}
	}
	return shared
}
