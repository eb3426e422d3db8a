package table

// What only the whole table shows. The graph so far is mended, so that no row is read twice.

import (
	"slices"
	"strings"

	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/layout"
	"crosscurrent/engine/read/internal/rows"
	"crosscurrent/engine/read/internal/wording"
)

// idNotes is what the cells' kinds say of some ids.
type idNotes struct {
	// verbatim holds those such as "7.0" that the source marks as text.
	verbatim map[string]bool
	// rounded is the first that a spreadsheet has rounded.
	rounded string
	dates   rows.Tally
}

func (e *edgeReader) noteKinds(from, to string) {
	for _, c := range [2]cell.Cell{{Text: from, Kind: e.Kind(e.From)}, {Text: to, Kind: e.Kind(e.To)}} {
		switch {
		case c.IsVerbatim() && c.Text != "" && c.Text[0] <= '9' && !e.ids.verbatim[c.Text] && e.b.WithoutFraction(c.Text) != c.Text:
			if e.ids.verbatim == nil {
				e.ids.verbatim = map[string]bool{}
			}
			e.b.Reserve(64 + len(c.Text))
			e.ids.verbatim[strings.Clone(c.Text)] = true
		case c.Kind == cell.Number && e.ids.rounded == "" && c.IsRounded():
			e.ids.rounded = c.Text
		case c.Kind == cell.Date:
			e.ids.dates.Add(e.Line)
		}
	}
}

// settleIDs reads 7.0 as 7 if whole ids went through a column of floats, and warns of ids that seem to be something else.
func (e *edgeReader) settleIDs() {
	b := e.b
	if b.Numeric < len(b.IDs) && e.scanIDs() {
		e.respell()
	}
	if e.ids.rounded != "" {
		b.Warn("Ids such as %.40q look rounded by a spreadsheet, so different nodes may have become one. "+
			"Go back to the original file, and keep the ids as text if you open it in a spreadsheet.", e.ids.rounded)
	}
	e.warn(e.ids.dates, "date", "Read %s as the id of a node (first: %s). A spreadsheet makes dates of names such as MARCH1 or 3-4.")
	odd := len(b.IDs) - b.Numeric
	if odd == 0 || odd > 4 || b.Numeric < 4*odd {
		b.Typed = odd > 0
		return
	}
	var ids []string
	for _, id := range b.IDs {
		if cell.Whole(id) < 0 {
			ids = append(ids, id)
		}
	}
	b.Warn("All ids are plain whole numbers except %s. Check that these are nodes.", wording.Listed(ids))
}

// scanIDs notes a rounded id, and tells whether both 7 and 7.0 occur, or 7.000e+00 does.
func (e *edgeReader) scanIDs() (hasFloats bool) {
	meter := pace.Meter{Job: e.b.Job}
	for _, id := range e.b.IDs {
		meter.Add(8)
		if id[0] > '9' || !strings.ContainsAny(id, ".+") {
			continue
		}
		if e.ids.rounded == "" && (cell.Cell{Text: id}).IsRounded() {
			e.ids.rounded = id
		}
		if whole := e.b.WithoutFraction(id); whole != id && !hasFloats {
			_, hasBoth := e.b.Find(whole)
			hasFloats = hasBoth || strings.Contains(id, "e+")
		}
	}
	return hasFloats
}

func (e *edgeReader) respell() {
	example := ""
	e.b.Respell(func(id string) string {
		whole := e.b.WithoutFraction(id)
		if whole == id || e.ids.verbatim[id] {
			return id
		}
		example = id
		return whole
	})
	if example != "" {
		e.b.Warn("Read ids such as %.40q as whole numbers. To keep one as it is written, put it in quotes.", example)
	}
}

func (e *edgeReader) counts() layout.Counts {
	return layout.Counts{Nodes: len(e.b.IDs), Edges: e.b.EdgeCount(), Numeric: e.b.Numeric, Largest: e.b.Largest}
}

// settleFirstRow makes an edge of a size line that the table does not bear out, and warns of a first row that was open to doubt.
// Written is the counts before any id was respelled.
func (e *edgeReader) settleFirstRow(written layout.Counts) {
	b, size, first := e.b, e.Size, 0
	if size != nil && (e.Sample().Complete || size.Fits(e.counts()) && (!e.plan.Legacy.WrittenCounts || size.Fits(written))) {
		e.reportSize(size)
		return
	}
	line := e.plan.Body[0].Line
	if size != nil {
		first, e.FirstRow = len(b.From), size
		e.Row, e.Dictionary, b.At = size.Row, "", size.Row.Line
		e.readRow()
		b.MoveFirst(b.From[first], b.To[first])
	}
	if e.FirstRow != nil {
		line = e.FirstRow.Row.Line
	}
	if e.plan.Header != nil || b.Options.Header != nil || len(b.From) < 4 || b.EarlierEdges > 0 {
		return
	}
	from, to := b.From[first], b.To[first]
	mayBeSize := e.FirstRow != nil && e.FirstRow.NearlyFits(e.counts()) && e.isOnlyIn(first, to)
	mayBeHeader := e.FirstRow == nil && cell.Whole(b.IDs[0]) < 0 && e.isOnlyIn(first, from) && e.isOnlyIn(first, to)
	if mayBeSize || mayBeHeader {
		b.Warn("Read %s as an edge from %.40q to %.40q. If it is a header or a size line, load with header: true.",
			e.Place(line), b.IDs[from], b.IDs[to])
	}
}

// isOnlyIn tells whether no edge but one has a node for an end.
func (e *edgeReader) isOnlyIn(edge int, node uint32) bool {
	for _, ends := range [][]uint32{e.b.From, e.b.To} {
		if slices.Contains(ends[:edge], node) || slices.Contains(ends[edge+1:], node) {
			return false
		}
	}
	return true
}

func (e *edgeReader) reportSize(size *layout.SizeLine) {
	nodes, edges, found := wording.Plural(size.Nodes, "node"), wording.Plural(size.Edges, "edge"), e.counts()
	if !size.IsCertain() {
		e.b.Warn("Read %s as a size line: %s and %s.%s", e.Place(size.Row.Line), nodes, edges, size.Otherwise)
	}
	if size.Nodes != found.Nodes || size.Edges != found.Edges && 2*size.Edges != found.Edges {
		e.b.Warn("The size line declares %s and %s, but the file lists %d and %d. Only those listed were read.",
			nodes, edges, found.Nodes, found.Edges)
	}
}
