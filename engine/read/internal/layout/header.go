package layout

// The signs that a row is a header.

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/rows"
)

// maxHeadings is how many of a row's cells are looked at as headings.
const maxHeadings = 200

// isHeader tells whether cells name both ends of an edge, by the usual names or by those in the options.
func (t *table) isHeader(cells []string) bool {
	var found [heading.Roles]bool
	for _, text := range leading(cells, maxHeadings) {
		if cell.Whole(text) < 0 {
			role, _ := t.options.RoleOf(text, "")
			found[role] = true
		}
	}
	return found[heading.Source] && found[heading.Target] || heading.NamesBothEnds(cells)
}

func (t *table) hasSureEnds(cells []string) bool {
	count := 0
	for _, text := range leading(cells, maxHeadings) {
		role, rank := t.options.RoleOf(text, "")
		if (role == heading.Source || role == heading.Target) && rank <= heading.Sure {
			count++
		}
	}
	return count >= 2
}

// unnumbered returns an id without the digits at its end, unless it has nothing else.
func unnumbered(id string) string {
	if stem := strings.TrimRight(id, "0123456789"); stem != "" {
		return stem
	}
	return id
}

// recurs tells whether one of a row's first two cells is among the first two of later rows, or differs from one only by a number.
func recurs(r rows.Row, later []rows.Row) bool {
	for _, id := range leading(r.Texts, 2) {
		isAlike := func(text string) bool { return unnumbered(text) == unnumbered(id) }
		if slices.ContainsFunc(later, func(other rows.Row) bool { return slices.ContainsFunc(leading(other.Texts, 2), isAlike) }) {
			return true
		}
	}
	return false
}

// seemsHeader tells whether a row of unknown names is unlike the rows below it.
func (t *table) seemsHeader(first rows.Row, body []rows.Row) bool {
	cells := first.Texts
	if len(cells) < 2 || len(body) == 0 {
		return false
	}
	if cells[0] == "" && len(cells) > 2 && (countsRows(body) || !t.legacy.EdgesOrMatrix && namesRows(body)) {
		return true // a data frame with its index
	}
	if t.legacy.FirstFit && hasNumber(cells) || hasNumberAboveNumbers(cells, body) {
		return false
	}
	holdsNumbers := func(column int) bool { return rows.Share(body, column, cell.IsNumeric) > 0.9 }
	for column := range leading(cells, maxHeadings) {
		if first.Cell(column).IsMissing() || !holdsNumbers(column) {
			continue
		}
		if column >= 2 || holdsNumbers(1-column) || !recurs(first, body) && len(body) > 2 {
			return true
		}
	}
	return couldHeadEnd(cells[0]) && couldHeadEnd(cells[1]) && !recurs(first, body)
}

// hasNumberAboveNumbers tells whether a row has a number in a column that has others. One above names may be a question's number.
func hasNumberAboveNumbers(cells []string, body []rows.Row) bool {
	for column, text := range leading(cells, maxHeadings) {
		if cell.IsNumeric(text) && rows.Share(body, column, cell.IsNumeric) > 0 {
			return true
		}
	}
	return false
}

func couldHeadEnd(text string) bool {
	name := heading.Plain(text)
	role, _ := heading.UsualRole(name)
	isNumbered := len(name) > 3 && heading.End.Has(name[:len(name)-1]) && strings.ContainsAny(name[len(name)-1:], "12ab")
	return role == heading.Source || role == heading.Target || heading.End.Has(name) || isNumbered
}

// namesNoNode tells whether a row, read as an edge, would leave its two ends unexplained: they never come up again,
// while every row below has an end that does. Among few rows, its words must also be written unlike the names below.
func namesNoNode(first rows.Row, body []rows.Row) bool {
	if len(first.Texts) < 2 || len(body) < 3 || hasNumber(first.Texts) || first.Texts[0] == "" || !standsApart(first.Texts[:2], body) {
		return false
	}
	uses, alike := map[string]int{}, 0
	for _, r := range body {
		for column := range 2 {
			uses[r.Text(column)]++
			if styleOf(r.Text(column)) == styleOf(first.Texts[column]) {
				alike++
			}
		}
	}
	hasLonePair := slices.ContainsFunc(body, func(r rows.Row) bool { return uses[r.Text(0)]+uses[r.Text(1)] == 2 })
	return !hasLonePair && 2*alike < len(body) || !hasLonePair && len(body) >= 20 && len(uses) <= len(body)/2
}

// minApart is the fewest rows among which it means something that only the first stands apart.
const minApart = 20

// isOnlyStranger tells whether a row of words has nothing in common with any row below, though each of those shares a cell with another.
// Unlike namesNoNode, it holds whichever columns are the ends.
func isOnlyStranger(first rows.Row, body []rows.Row) bool {
	if len(first.Texts) < 3 || len(body) < minApart || hasNumber(first.Texts) || slices.Contains(first.Texts, "") {
		return false
	}
	uses := map[string]int{}
	for _, r := range body {
		for _, text := range leading(r.Texts, heading.MaxCompared) {
			uses[text]++
		}
	}
	isStranger := func(r rows.Row) bool {
		return !slices.ContainsFunc(r.Texts, func(text string) bool { return text != "" && uses[text] > 1 })
	}
	return standsApart(first.Texts, body) && !slices.ContainsFunc(body, isStranger)
}

// style is how a word is written, whatever it says.
type style struct{ isLetter, startsUpper, hasLower, hasDigit, hasSpace bool }

func styleOf(text string) style {
	first, size := utf8.DecodeRuneInString(text)
	return style{
		isLetter: size == len(text), startsUpper: unicode.IsUpper(first), hasLower: strings.ContainsFunc(text, unicode.IsLower),
		hasDigit: strings.ContainsFunc(text, unicode.IsDigit), hasSpace: strings.Contains(text, " "),
	}
}

// namesPeople tells whether cells head two ends or a series of choices, by words that isHeader does not know.
func namesPeople(cells []string) bool {
	for column, family := range heading.Families(cells) {
		if len(family) > 1 && len(cells) > 2 && heading.Uses(cells[column], heading.Choice) {
			return true
		}
	}
	return heading.PairedEnds(cells) != nil
}

// headsPeople tells whether a row is such headings, and not one of the rows around it.
func headsPeople(cells []string, others []rows.Row) bool {
	if ends := leading(cells, 2); heading.PairedEnds(ends) != nil {
		cells = ends
	}
	return !hasNumber(cells) && namesPeople(cells) && standsApart(cells, others)
}

// standsApart tells whether no cell of a row comes up in others, even with another number.
func standsApart(cells []string, others []rows.Row) bool {
	stem := func(text string) string { return strings.ToLower(strings.TrimRight(text, "0123456789")) }
	own := map[string]bool{}
	for _, text := range leading(cells, heading.MaxCompared) {
		own[stem(text)] = stem(text) != ""
	}
	return !slices.ContainsFunc(others, func(r rows.Row) bool {
		isItself := slices.Equal(leading(r.Texts, len(cells)), cells)
		return !isItself && slices.ContainsFunc(r.Texts, func(text string) bool { return own[stem(text)] })
	})
}

// seemsHeadings tells whether a row heads a survey, or another table whose headings are not the usual ones.
func (t *table) seemsHeadings(cells []string, body []rows.Row) bool {
	if len(cells) < 2 || len(body) == 0 || cell.IsNumeric(cells[0]) || !standsApart(cells, body) {
		return false
	}
	signs := 0
	for column, family := range heading.Families(cells) {
		text := cells[column]
		if cell.IsTime(text) || cell.IsNumeric(text) && rows.Share(body, column, cell.IsNumeric) > 0.5 {
			return false
		}
		isKnown := heading.Uses(text, heading.Person, heading.Choice, heading.Trait, heading.Time) && (column > 0 || len(heading.Split(text)) < 4)
		if rows.Share(body, column, cell.IsTime) > 0.8 || len(cells) > 2 && len(family) > 1 {
			signs += 2
		} else if isKnown || strings.HasSuffix(text, "?") {
			signs++
		}
	}
	if signs >= 2 || namesPeople(cells) || heading.Key.Has(heading.Plain(cells[0])) && len(body) > 1 {
		return true
	}
	// In any language: the rows below name each other, and this one names nobody.
	first, known, count, hasLists := newProfile(body, 0), 0, 0, false
	for column := 1; first.isUnique() && column < min(len(cells), heading.MaxCompared); column++ {
		m := t.mentions(newProfile(body, column), first)
		known, count = known+m.known, count+m.count
		hasLists = hasLists || m.separators != "" && m.known > 0
	}
	return (len(cells) > 2 || hasLists) && known >= 3 && 10*known >= 7*count
}
