package layout

import (
	"math"
	"slices"
	"strings"

	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/rows"
)

// profile is what some rows show of a column.
type profile struct {
	heading string
	// cells has one for each row, folded, and "" where it is missing. values counts the others.
	cells  []string
	values map[string]int
	filled int
	// The shares of the filled cells that are numbers, numbers with a fraction, and dates or times of day.
	numeric, fractions, times float64
	// mentioned remembers how the column names the nodes of others.
	mentioned map[*profile]mentions
}

func newProfile(body []rows.Row, column int) *profile {
	p := &profile{cells: make([]string, len(body)), values: map[string]int{}, mentioned: map[*profile]mentions{}}
	for i := range body {
		c := body[i].Cell(column)
		if c.IsMissing() {
			continue
		}
		value, isPlain := cell.Plain(c.Text)
		switch {
		case isPlain && value == math.Trunc(value):
			p.numeric++
			if cell.Whole(c.Text) < 0 && value < 1e15 {
				c.Text = cell.Format(value)
			}
		case !isPlain && cell.IsTime(c.Text):
			p.times++
		case isPlain || cell.IsNumeric(c.Text):
			p.numeric++
			p.fractions++
		}
		p.cells[i] = cell.Folded(c.Text)
		p.values[p.cells[i]]++
		p.filled++
	}
	for _, count := range []*float64{&p.numeric, &p.fractions, &p.times} {
		*count /= float64(max(1, p.filled))
	}
	return p
}

// profileColumns describes the first columns of some rows. A comment above the table may give their headings.
func (t *table) profileColumns(body []rows.Row, limit int) []*profile {
	headings := t.header
	if headings == nil {
		headings = CommentedHeadings(t.Sample, t.body)
	}
	profiles := make([]*profile, min(max(len(t.header), rows.Widest(body)), limit))
	for column := range profiles {
		profiles[column] = newProfile(body, column)
		if column < len(headings) {
			profiles[column].heading = headings[column]
		}
		t.pause()
	}
	return profiles
}

// isUnique tells whether every row has a value of its own.
func (p *profile) isUnique() bool { return len(p.values) == len(p.cells) }

// isMostlyUnique allows for a few who answered twice, or left no name.
func (p *profile) isMostlyUnique() bool { return 4*len(p.values) >= 3*len(p.cells) }

// holdsTimes tells whether the column holds points in time, by its cells or by a heading that leaves no doubt.
func (p *profile) holdsTimes() bool {
	return p.times > 0.5 || p.numeric > 0.5 && heading.Uses(p.heading, "time timestamp datetime")
}

// shared counts the distinct values that two columns have in common.
func (p *profile) shared(other *profile) (count int) {
	for value := range p.values {
		if other.values[value] > 0 {
			count++
		}
	}
	return count
}

// likeness is the share of two columns' distinct values that both have.
func (p *profile) likeness(other *profile) float64 {
	shared := p.shared(other)
	return float64(shared) / float64(max(1, len(p.values)+len(other.values)-shared))
}

// coincidences counts the rows in which two columns hold the same.
func (p *profile) coincidences(other *profile) (count int) {
	for i, text := range p.cells {
		if text != "" && text == other.cells[i] {
			count++
		}
	}
	return count
}

// chanceCoincidences is how many of those to expect of two columns that have nothing to do with each other.
func (p *profile) chanceCoincidences(other *profile) float64 {
	pairs := 0
	for value, count := range p.values {
		pairs += count * other.values[value]
	}
	return float64(pairs) / float64(len(p.cells))
}

// arcsTo counts the arcs that two columns give as ends, once repeats are merged and self-loops dropped.
func (p *profile) arcsTo(other *profile) int {
	arcs := map[[2]string]bool{}
	for i, text := range p.cells {
		if text != other.cells[i] {
			arcs[[2]string{text, other.cells[i]}] = true
		}
	}
	return len(arcs)
}

// mentions is how a column names the nodes of another: of count names, known are other rows' nodes and own the row's own.
type mentions struct {
	// separators part a list in one cell. It is "" if a cell is one name.
	separators        string
	count, known, own int
}

// mentions finds the way to cut a column's cells that gives most of the nodes in another.
func (t *table) mentions(names, nodes *profile) (best mentions) {
	if known, found := names.mentioned[nodes]; found {
		return known
	}
	ways := []string{"", ";", ",", ",;&", "|", "/", " ", " ,;", "\n", "\n,;"}
	if t.legacy.UntypedCells {
		ways = ways[:len(ways)-2]
	}
	// The sample of a long table has only some of its ids, so any whole number in a list, or among choices, may be one.
	namesNumbers := names.numeric < 1 || nodes.isUnique() && heading.Uses(names.heading, heading.Choice)
	isOpen := !t.Complete && !t.legacy.FirstFit && nodes.numeric == 1 && namesNumbers
	for i, separators := range ways {
		cuts := func(text string) bool { return strings.ContainsAny(text, separators+` "'[{(`) }
		if i > 0 && !slices.ContainsFunc(names.cells, cuts) {
			continue
		}
		m, isCut := mentions{separators: separators}, false
		for row, text := range names.cells {
			list := CutList(text, separators)
			isCut = isCut || len(list) > 1 || len(list) == 1 && list[0] != text
			m.count += len(list)
			for _, name := range list {
				if name == nodes.cells[row] {
					m.own++
				} else if nodes.values[name] > 0 || isOpen && cell.Whole(name) >= 0 {
					m.known++
				}
			}
		}
		// Prose has a known name now and then, so a list must be mostly names.
		if i == 0 || isCut && m.known > best.known && (2*m.known >= m.count || separators[0] != ' ' && nodes.numeric < 0.5) {
			best = m
		}
		t.pause()
		if best.known+best.own == best.count {
			break
		}
	}
	names.mentioned[nodes] = best
	return best
}

// CutList returns the names in a cell, without the brackets and quotes with which Python and R write a list.
// The separator & includes the word "and".
func CutList(text, separators string) (names []string) {
	if text == "" {
		return nil
	}
	if separators == "" {
		return []string{text}
	}
	for _, brackets := range [][2]string{{"[", "]"}, {"{", "}"}, {"c(", ")"}, {"(", ")"}} {
		inner, opens := strings.CutPrefix(text, brackets[0])
		inner, closes := strings.CutSuffix(inner, brackets[1])
		if opens && closes {
			text = inner
			break
		}
	}
	if strings.Contains(separators, "&") {
		text = strings.ReplaceAll(text, " and ", "&")
	}
	for name := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		name = strings.TrimSpace(name)
		if len(name) > 1 && (name[0] == '\'' || name[0] == '"') && name[len(name)-1] == name[0] {
			name = name[1 : len(name)-1]
		}
		if name != "" {
			names = append(names, name)
		}
	}
	return names
}
