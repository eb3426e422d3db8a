package join

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/rows"
	"crosscurrent/engine/read/internal/settings"
)

const idHeadings heading.Words = "id nodeid node vertex key"

// claim is what a column's heading says about its holding the ids. It decides only between columns that match equally many.
type claim int

const (
	numbersRows claim = iota
	saysNothing
	saysID
	// isIndex is "index" in a comment, where Netzschleuder puts the numbers that its edges use.
	isIndex
)

// candidate is a column that may hold the ids.
type candidate struct {
	column int
	claim  claim
	// matches counts the network's nodes that it names.
	matches int
}

// keyColumn returns the column of ids: the one that the options name, or else the one that holds most of the network's.
func (t *nodeTable) keyColumn() int {
	if asked := t.Options.Columns.ID; asked != "" && asked != settings.NoColumn {
		return t.askedColumn(string(asked))
	}
	if !t.Options.IsCurrent() {
		return t.keyByHeadingFirst()
	}
	candidates := t.candidates()
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Or(b.matches-a.matches, int(b.claim-a.claim)) })
	// Row numbers fall among small ids by themselves, so holding only more of them is no evidence.
	isChance := candidates[0].claim == numbersRows && len(candidates) > 1 && candidates[1].claim == saysID &&
		2*candidates[1].matches > candidates[0].matches && candidates[0].matches < len(t.matcher.network.IDs)
	if isChance {
		candidates[0], candidates[1] = candidates[1], candidates[0]
	}
	t.warnOfRival(candidates[0], candidates[1:])
	return candidates[0].column
}

// candidates counts the matches of each column. Where the first rows leave several in the running, it counts those in all rows.
func (t *nodeTable) candidates() []candidate {
	var all []candidate
	most := 0
	for column := range min(rows.Widest(t.body), heading.MaxCompared) {
		covered := t.matcher.newCoverage()
		for _, r := range t.body {
			covered.add(r.Text(column))
		}
		t.Job.Pause()
		_, matches := covered.best()
		all, most = append(all, candidate{column, t.claimOf(column, matches > 0), matches}), max(most, matches)
	}
	if t.Sample().Complete || t.matcher.network == nil {
		return all
	}
	all = slices.DeleteFunc(all, func(c candidate) bool { return 2*c.matches < most && c.claim != saysID })
	if len(all) == 1 {
		return all
	}
	covered := make([]*coverage, len(all))
	for i := range all {
		covered[i] = t.matcher.newCoverage()
	}
	t.Seek(t.body[0])
	for t.Next() {
		for i, c := range all {
			covered[i].add(t.Row.Text(c.column))
		}
	}
	for i := range all {
		_, all[i].matches = covered[i].best()
	}
	return all
}

func (t *nodeTable) claimOf(column int, hasMatches bool) claim {
	if column >= len(t.header) {
		return saysNothing
	}
	switch name := t.header[column]; {
	case name == "index" && t.hasCommentHeader && hasMatches:
		return isIndex
	case idHeadings.Has(heading.Plain(name)):
		return saysID
	case heading.IsRowNumber(name):
		return numbersRows
	}
	return saysNothing
}

// warnOfRival names a column that the user may have meant, and that would put the rows on other nodes.
func (t *nodeTable) warnOfRival(key candidate, others []candidate) {
	for _, other := range others {
		isRival := other.claim == saysID || other.matches > key.matches || other.matches == key.matches && other.claim != numbersRows
		differs := slices.ContainsFunc(t.body, func(r rows.Row) bool { return r.Text(key.column) != r.Text(other.column) })
		if other.matches > 0 && isRival && differs && !t.agree(key.column, other.column) {
			t.Warn("Joined by %s, which holds %d of the network's %d ids, and not by %s, which holds %d. "+
				"To override, load with columns: { id: %s }.",
				t.title(key.column), key.matches, len(t.matcher.network.IDs), t.title(other.column), other.matches, t.asOption(other.column))
			return
		}
	}
}

// refuseTraitAsKey refuses a guessed key that most rows repeat and that names few of the network's nodes.
// Ages and classes fall among small ids by chance, so such a column wins where the table lacks the ids. The rows have been read.
func (t *nodeTable) refuseTraitAsKey(key int) {
	network, asked := t.matcher.network, t.Options.Columns.ID
	isGuess := network != nil && t.Options.IsCurrent() && (asked == "" || asked == settings.NoColumn)
	if !isGuess || t.Redeclared.Count < len(t.IDs) || key < len(t.header) && heading.Uses(t.header[key], heading.Person) {
		return
	}
	t.NameNodes()
	_, matches := t.matcher.cover(t.IDs).best()
	if matches > 0 && 2*matches < len(network.IDs) {
		input.Refuse("no column holds more than %d of the network's %d ids, and %s repeats its values as a trait does. "+
			"Give a table that has a column of the edges' ids. To join by this one, load with columns: { id: %s }.",
			matches, len(network.IDs), t.title(key), t.asOption(key))
	}
}

// agree tells whether two columns name the same nodes in the first rows, as a column of ids and one of labels do.
func (t *nodeTable) agree(one, other int) bool {
	find := t.matcher.ways[len(t.matcher.ways)-1].find
	return !slices.ContainsFunc(t.body, func(r rows.Row) bool {
		node, found := find(r.Text(one))
		otherNode, foundOther := find(r.Text(other))
		return foundOther && (!found || node != otherNode)
	})
}

// keyByHeadingFirst is the choice of rules 2, by the first rows, in which a heading outweighs a third of the matches.
func (t *nodeTable) keyByHeadingFirst() (best int) {
	factors := map[claim]float64{numbersRows: 0.9, saysNothing: 1, saysID: 1.5}
	most := -1.0
	for column := range min(rows.Widest(t.body), heading.MaxCompared) {
		known := map[string]bool{}
		for _, r := range t.body {
			if t.matcher.Knows(r.Text(column)) {
				known[r.Text(column)] = true
			}
		}
		if score := (float64(len(known)) + 0.01) * factors[t.claimOf(column, false)]; score > most {
			best, most = column, score
		}
	}
	return best
}

func (t *nodeTable) askedColumn(asked string) int {
	if column := t.columnCalled(asked); column >= 0 {
		return column
	}
	width := max(len(t.header), rows.Widest(t.body))
	number := cell.Whole(asked)
	if number < 1 || number > width {
		help := fmt.Sprintf("The table has no header, and its columns are numbered 1 to %d.", width)
		if t.header != nil {
			help = fault.Suggest(asked, t.header[:min(len(t.header), 40)])
		}
		input.Must(fault.Invalid("columns.id: there is no column %.40q. %s", asked, help))
	}
	return number - 1
}

func (t *nodeTable) columnCalled(name string) int {
	return slices.IndexFunc(t.header, func(other string) bool { return strings.EqualFold(other, name) })
}

// isNamed tells whether a column's heading is enough to find it.
func (t *nodeTable) isNamed(column int) bool {
	return column < len(t.header) && t.header[column] != "" && t.columnCalled(t.header[column]) == column
}

func (t *nodeTable) title(column int) string {
	if t.isNamed(column) {
		return fmt.Sprintf("%.40q", t.header[column])
	}
	return fmt.Sprint("column ", column+1)
}

// asOption writes a column as the option columns takes it.
func (t *nodeTable) asOption(column int) string {
	if t.isNamed(column) {
		return fmt.Sprintf("%q", t.header[column])
	}
	return fmt.Sprint(column + 1)
}
