package layout

// The numbers of a table: which columns without headings hold them, and how they are spelled.

import (
	"fmt"
	"slices"

	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/rows"
	"crosscurrent/engine/read/internal/settings"
)

// Numbers is how a table spells its numbers.
type Numbers struct {
	// Example is a number that shows the decimal mark, or "".
	Example string
	// Unclear is a number such as 4.400, if the sample has one and nothing shows the mark.
	Unclear string
}

// findMark takes the decimal mark from the columns that are read as numbers. If that leaves one of them open
// to doubt, any other column of numbers in the table may settle it.
func (t *table) findMark(body []rows.Row, isRead func(column int) bool) (n Numbers) {
	if t.options.Decimal != "" {
		return n
	}
	if !t.legacy.FirstFit {
		body = slices.Concat(body, t.Spread)
	}
	var others []int
	for column := range min(rows.Widest(body), maxColumns) {
		if !isRead(column) {
			others = append(others, column)
			continue
		}
		cells := rows.Column(body, column)
		_, n.Example = cell.MarkOf(cells)
		if n.Example != "" {
			return Numbers{Example: n.Example}
		}
		at := slices.IndexFunc(cells, func(c cell.Cell) bool { return c.Kind != cell.Number && cell.DependsOnMark(c.Text) })
		if at >= 0 && n.Unclear == "" && !t.legacy.FirstFit {
			n.Unclear = cells[at].Text
		}
		t.pause()
	}
	for i := 0; n.Unclear != "" && i < len(others); i++ {
		_, example := cell.MarkOf(rows.Column(body, others[i]))
		if example != "" && rows.Share(body, others[i], cell.IsNumeric) == 1 {
			return Numbers{Example: example}
		}
	}
	return n
}

func isProbability(text string) bool {
	value, ok := cell.Alone(text)
	return ok && value >= 0 && value <= 1
}

func isTimestamp(text string) bool {
	value, _ := cell.Plain(text)
	return value >= 1e8
}

// guessValues takes the first column of numbers after the ends as the weight, and the next as the rival's probability if both can be one.
func (t *table) guessValues(e *Edges, body []rows.Row) {
	asked, first := t.options.Columns, -1
	hasFraction := func(text string) bool { return cell.Whole(text) < 0 }
	for column := range e.Columns {
		c := &e.Columns[column]
		switch {
		case !t.legacy.FirstFit && (column < max(e.From, e.To) || repeatsLayer(e, body, column)):
		case !c.IsNumeric && c.Role == heading.Ignored && rows.Share(body, column, isWord) > 0.5:
			return // numbers after a word could mean anything
		case !c.IsNumeric:
		case rows.Share(body, column, isTimestamp) == 1:
			c.Remark = "It seems to hold timestamps."
			if first >= 0 {
				return
			}
		case first < 0 && !t.legacy.EdgesOrMatrix && countsSteps(body, column):
			c.Remark = fmt.Sprintf("It seems to hold steps of time. To use it as the weights, load with columns: { weight: %d }.", column+1)
		case first < 0 && asked.Weight == "" && (asked.Probability == "" || asked.Probability == settings.NoColumn):
			c.Role, c.Rank, c.IsNumeric, first = heading.Weight, Guessed, false, column
		case first < 0 || asked.RivalProbability != "" || rows.Share(body, column, hasFraction) == 0:
			return
		case rows.Share(body, first, isProbability) < 1 || rows.Share(body, column, isProbability) < 1:
			return
		case mirrors(e, body, first, column):
			c.markAsBookkeeping()
			t.warn("Left out %s, which repeats the probability of the reverse arc. To use it for the rival, "+
				"load with columns: { rivalProbability: %d }.", c.Title, column+1)
			return
		default:
			c.Role, c.Rank, c.IsNumeric = heading.Rival, Guessed, false
			return
		}
	}
}

// repeatsLayer tells whether a column is the second layer of "node layer node layer".
func repeatsLayer(e *Edges, body []rows.Row, column int) bool {
	return e.To == e.From+2 && column == e.To+1 && e.Columns[e.From+1].IsNumeric && overlap(body, e.From+1, column) > 0 &&
		newProfile(body, e.From+1).likeness(newProfile(body, column)) > 0.5
}

// countsSteps tells whether a column rises from 0 by whole numbers, and so holds no weights.
func countsSteps(body []rows.Row, column int) bool {
	last := 0
	for _, r := range body {
		step := cell.Whole(r.Text(column))
		if step < last {
			return false
		}
		last = step
	}
	return len(body) >= 8 && body[0].Text(column) == "0" && last > 2
}

// mirrors tells whether the rows are "u v p(u,v) p(v,u)", with both directions listed.
func mirrors(e *Edges, body []rows.Row, forward, backward int) bool {
	written, proofs := map[[2]string][]string{}, 0
	for _, r := range body {
		cells := r.Texts
		if len(cells) <= max(backward, e.From, e.To) {
			return false
		}
		reverse, found := written[[2]string{cells[e.To], cells[e.From]}]
		if found && (reverse[forward] != cells[backward] || reverse[backward] != cells[forward]) {
			return false
		}
		if found && cells[forward] != cells[backward] {
			proofs++
		}
		written[[2]string{cells[e.From], cells[e.To]}] = cells
	}
	return proofs > 0
}
