package read

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"crosscurrent/engine/fault"
)

// arrows may stand between the ends of an edge.
const arrows = "-> --> => → -- <->"

// guessed is the rank of a column that has a role only by its position and content.
const guessed = -1

// assignColumns gives each column its role, by the options, the header and the first rows.
func (t *table) assignColumns(body []row) {
	t.measure(body)
	var best [roles]int // column + 1
	t.columns = make([]*field, min(t.width, 2*maxAttributes))
	for column := range t.columns {
		number := strconv.Itoa(column + 1)
		f := &field{title: "column " + number}
		if column < len(t.header) && t.header[column] != "" {
			f.name, f.title = t.header[column], fmt.Sprintf("column %.40q", t.header[column])
		}
		if slices.Contains(t.header, number) {
			number = ""
		}
		f.role, f.rank = t.roleOf(f.name, number)
		numeric := share(body, column, looksNumeric)
		if f.role >= probability && f.rank > sure && numeric < 0.5 {
			f.role = ignored
		}
		f.numeric = numeric > 0.5 && f.role == ignored
		if old := best[f.role] - 1; old < 0 || f.rank < t.columns[old].rank {
			best[f.role] = column + 1
		} else if f.role >= source && f.rank == t.columns[old].rank {
			t.failAt(body[0].at, "columns %d and %d are both called %.40q. Choose one by its number with columns: { %s }.", old+1, column+1, f.name, roleNames[f.role])
		}
		t.columns[column] = f
	}
	for r, asked := range t.options.Columns.byRole() {
		if asked == "" || asked == NoColumn || best[r] > 0 || role(r) >= probability && strings.Contains(t.text[:min(len(t.text), chunk)], "{") {
			continue
		} else if all := t.options.Columns.byRole(); slices.Index(all[:], asked) != r {
			must(fault.Invalid("columns.%s: the column %.40q is chosen twice. Give each part a column of its own.", roleNames[r], asked))
		} else if t.header == nil {
			must(fault.Invalid("columns.%s: there is no column %.40q. The table has no header, and its columns are numbered 1 to %d.", roleNames[r], asked, t.width))
		}
		must(fault.Invalid("columns.%s: there is no column %.40q, or it is named for something else too. %s", roleNames[r], asked, fault.Suggest(string(asked), t.header[:min(len(t.header), 40)])))
	}
	if t.from, t.to = best[source]-1, best[target]-1; t.from < 0 || t.to < 0 {
		t.guessEnds(body)
	}
	t.columns[t.from].role, t.columns[t.to].role = source, target
	t.columns[t.from].numeric, t.columns[t.to].numeric = false, false
	if t.header == nil {
		t.guessValues(body)
		t.freeTail = t.options.Columns.Source != "" || share(body, 0, looksNumeric) == 1 && share(body, 1, looksNumeric) == 1 && share(body, 2, isWord) == 1
	}
	for column, f := range t.columns {
		for _, r := range body {
			if f.role >= probability && column < len(r.cells) {
				t.learnMark(r.cells[column])
			}
		}
	}
	t.fields = slices.Clone(t.columns)
}

func isWord(cell string) bool { return cell[0] > '9' }

// measure settles how many cells a row should have.
func (t *table) measure(body []row) {
	t.width = max(2, usualWidth(body))
	if t.header != nil {
		if t.width == len(t.header)+1 && t.header[0] != "" && countsRows(body) && (t.delimiter != ',' || len(body) > 3) {
			t.header = slices.Insert(t.header, 0, "") // R writes row names under no heading
		}
		if t.options.Header == nil || t.isHeader(t.header) || t.options.weighs() && t.delimiter != blanks && len(t.header) > t.width {
			t.width = max(2, len(t.header))
		}
		return
	}
	for column := t.width; t.delimiter != blanks || column == 2; column++ {
		optional := slices.ContainsFunc(body, func(r row) bool { return len(r.cells) > column })
		if !optional || column > 2 || share(body, column, looksNumeric) < 1 {
			break
		}
		t.width++
	}
}

// guessEnds picks the first two columns where that is safe.
func (t *table) guessEnds(body []row) {
	var free []int
	for column, f := range t.columns {
		isIndex := column == 0 && t.header != nil && t.width > 2 && (f.name == "" || f.role == bookkeeping || plain(f.name) == "unnamed0") && countsRows(body) ||
			column == 0 && t.header != nil && t.width > 2 && t.options.weighs() && isRowNumber(f.name) && namesRows(body)
		isArrow := column == 1 && t.width > 2 && share(body, 1, func(cell string) bool { return isOneOf(cell, arrows) }) == 1
		if isArrow && !t.saysDirection {
			t.setDirected(!isOneOf(body[0].cells[min(1, len(body[0].cells)-1)], "-- <->"))
		}
		if isIndex || isArrow {
			f.role, f.numeric = bookkeeping, false
		} else if column != t.from && column != t.to && (f.role < probability || f.rank > sure) {
			free = append(free, column)
		}
	}
	for _, end := range []*int{&t.from, &t.to} {
		if *end < 0 && len(free) == 0 {
			t.failAt(body[0].at, "the table has no column left for the source or the target. Name them with columns: { source, target }.")
		} else if *end < 0 {
			*end, free = free[0], free[1:]
		}
	}
	const remedy = "Name the ends of an edge, by heading or by number from 1, with columns: { source, target }."
	if t.header == nil {
		if t.delimiter == blanks && len(free) > 0 && share(body, t.to, isWord) > 0.5 && share(body, free[0], isWord) > 0.5 {
			t.failAt(body[0].at, "there are more than two words on a line, so it is not clear which are the nodes. Names with spaces need quotes or a delimiter such as a tab. %s", remedy)
		}
		if len(free) > 0 && share(body, free[0], isWord) > 0.5 {
			t.Warn("Took columns %d and %d as source and target, and ignored the text in column %d. To override, load with columns: { source, target }.", t.from+1, t.to+1, free[0]+1)
		}
		return
	}
	from, to := t.columns[t.from], t.columns[t.to]
	if len(t.header) > 1 && plain(t.header[0]) == "id" && isOneOf(plain(t.header[1]), "label name") {
		t.failAt(body[0].at, "the columns %s look like a table of nodes. Load the table of edges. %s", listed(t.header), remedy)
	}
	otherIDs := slices.ContainsFunc(free, func(column int) bool {
		f := t.columns[column]
		return f.role == ignored && !isOneOf(plain(f.name), "time timestamp date year") && (overlap(body, column, t.to) > overlap(body, t.from, t.to) || overlap(body, t.from, t.to) == 0)
	})
	if otherIDs {
		t.failAt(body[0].at, "it is not clear which of the columns %s are the source and the target. %s", listed(t.header), remedy)
	}
	t.Warn("Took %s as the source and %s as the target. To override, load with columns: { source, target }.", from.title, to.title)
}

// overlap counts the distinct values that two columns share.
func overlap(sample []row, a, b int) (shared int) {
	seen := map[string]bool{}
	for _, r := range sample {
		if a < len(r.cells) {
			seen[r.cells[a]] = true
		}
	}
	for _, r := range sample {
		if b < len(r.cells) && seen[r.cells[b]] {
			shared++
			delete(seen, r.cells[b])
		}
	}
	return shared
}

// guessValues takes the first further column of numbers as the weight, and the next as a second probability if both can be one.
func (t *table) guessValues(body []row) {
	between := func(low, high float64) func(string) bool {
		return func(cell string) bool {
			value, ok := spelled(cell, max(markShownBy(cell), ','))
			return ok && value >= low && value <= high
		}
	}
	asked, first := t.options.Columns, -1
	for column, f := range t.columns {
		switch {
		case !f.numeric && f.role == ignored && share(body, column, isWord) > 0.5:
			return // numbers after a word could mean anything
		case !f.numeric:
		case share(body, column, func(cell string) bool { value, _ := plainNumber(cell); return value >= 1e8 }) == 1:
			if f.title += " (timestamps, it seems)"; first >= 0 {
				return
			}
		case first < 0 && t.options.weighs() && countsSteps(body, column):
			f.title += " (steps of time, it seems)"
		case first < 0 && asked.Weight == "" && (asked.Probability == "" || asked.Probability == NoColumn):
			f.role, f.rank, f.numeric, first = weight, guessed, false, column
		case first >= 0 && asked.RivalProbability == "" && share(body, first, between(0, 1)) == 1 && share(body, column, between(0, 1)) == 1 &&
			share(body, column, func(cell string) bool { return wholeNumber(cell) < 0 }) > 0:
			if f.numeric = false; t.mirrors(body, first, column) {
				t.Warn("Ignored %s, which repeats the probability of the reverse arc. To use it for the rival, load with columns: { rivalProbability: %d }.", f.title, column+1)
				f.role = bookkeeping
			} else {
				f.role, f.rank = rival, guessed
			}
			return
		default:
			return
		}
	}
}

// countsSteps tells whether a column rises from 0 by whole numbers, and so holds no weights.
func countsSteps(body []row, column int) bool {
	last := 0
	for i, r := range body {
		if column >= len(r.cells) || wholeNumber(r.cells[column]) < last || i == 0 && r.cells[column] != "0" {
			return false
		}
		last = wholeNumber(r.cells[column])
	}
	return len(body) >= 8 && last > 2
}

// mirrors tells whether the rows are "u v p(u,v) p(v,u)", with both directions listed.
func (t *table) mirrors(sample []row, forward, backward int) bool {
	written, proofs := map[[2]string][]string{}, 0
	for _, r := range sample {
		if len(r.cells) <= max(backward, t.from, t.to) {
			return false
		}
		if reverse, ok := written[[2]string{r.cells[t.to], r.cells[t.from]}]; ok {
			if reverse[forward] != r.cells[backward] || reverse[backward] != r.cells[forward] {
				return false
			} else if r.cells[forward] != r.cells[backward] {
				proofs++
			}
		}
		written[[2]string{r.cells[t.from], r.cells[t.to]}] = r.cells
	}
	return proofs > 0
}
