package layout

// What the comments above a table say of it.

import (
	"slices"
	"strings"

	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/rows"
)

// statement is what a comment says of the graph's direction.
type statement struct {
	isDirected bool
	// konect is the first word of a KONECT file: asym, sym or bip.
	konect string
}

func statementOf(comment rows.Row) (s statement, found bool) {
	line := strings.ToLower(strings.TrimSpace(comment.Texts[0]))
	words := strings.FieldsFunc(line, func(r rune) bool { return r < 'a' && r != '0' || r > 'z' })
	text := " " + strings.Join(words, " ") + " "
	says := func(phrases ...string) bool {
		return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(text, " "+phrase+" ") })
	}
	if line[0] == '%' && len(words) > 0 && heading.Words("asym sym bip").Has(words[0]) {
		s.konect = words[0]
	}
	beforeUndirected, _, saysUndirected := strings.Cut(text, " undirected ")
	switch {
	case s.konect == "asym", says("undirected false", "undirected no", "not undirected"):
		s.isDirected = true
	case s.konect != "", says("directed false", "directed no", "directed 0", "not directed", "non directed", "un directed"):
	case saysUndirected && !strings.Contains(beforeUndirected+" ", " directed "):
	case says("directed"):
		s.isDirected = true
	default:
		return s, false
	}
	return s, true
}

// readComments takes the direction from the first comment that states one.
func (t *table) readComments(p *Plan) {
	for _, comment := range t.Comments {
		s, found := statementOf(comment)
		if !found {
			continue
		}
		p.Directed, p.IsBipartite = &s.isDirected, s.konect == "bip"
		if !s.isDirected && t.options.Directed == nil {
			t.warn("The comment on %s says that the graph is undirected, so each edge became two arcs. To override, load with directed: true.",
				t.Place(comment))
		}
		return
	}
}

// isBipartite tells whether the options, or else the comments, say that sources and targets are numbered apart.
func (t table) isBipartite() bool {
	if t.options.Bipartite != nil {
		return *t.options.Bipartite
	}
	var said Plan
	t.readComments(&said)
	return said.IsBipartite
}

// isKONECT tells whether the first line is that collection's, whose files have their ends in the first two columns.
func (t *table) isKONECT() bool {
	if len(t.Comments) == 0 {
		return false
	}
	s, _ := statementOf(t.Comments[0])
	return s.konect != ""
}

// takeCommentedHeader takes for the header the last comment that names both ends.
func (t *table) takeCommentedHeader() {
	width := rows.UsualWidth(t.body)
	for _, comment := range slices.Backward(t.Comments) {
		cells := t.CommentCells(comment)
		if len(cells) != width {
			continue
		}
		isHeader := t.isHeader(cells)
		if isHeader && width > 2 {
			t.header = cells
			return
		}
		line := strings.TrimSpace(comment.Texts[0])
		if !isHeader && len(line) > 1 && line[1] >= '0' && !cell.IsNumeric(t.body[0].Text(0)) {
			t.warn("Skipped %s as a comment. If it is an edge, put its first id in quotes or add a header.", t.Place(comment))
			return
		}
	}
}

// CommentedHeadings returns the last comment above a table if it has a word for each column of the body, and otherwise nil.
func CommentedHeadings(sample *rows.Sample, body []rows.Row) []string {
	if len(sample.Comments) == 0 {
		return nil
	}
	cells := sample.CommentCells(sample.Comments[len(sample.Comments)-1])
	if len(cells) != rows.UsualWidth(body) || hasNumber(cells) || !heading.Uses(cells[0], heading.Person, heading.From) {
		return nil
	}
	return cells
}
