package read

import (
	"math"
	"strings"

	"crosscurrent/engine/internal/gap"
)

// maxWeighed is how many of a table's columns are weighed as ends.
const maxWeighed = 100

// profile is what the first rows show of a column.
type profile struct {
	heading string
	// cells has one for each row, folded, and "" where it is missing. values counts the others.
	cells  []string
	values map[string]int
	filled int
	// The shares of the filled cells that are numbers, numbers with a fraction, and dates or times of day.
	numeric, fractions, times float64
}

func newProfile(body []row, column int, heading string) *profile {
	p := &profile{heading: heading, cells: make([]string, len(body)), values: map[string]int{}}
	for i, r := range body {
		if column >= len(r.cells) || gap.InValue(r.cells[column]) {
			continue
		}
		cell := r.cells[column]
		if value, ok := plainNumber(cell); ok && value == math.Trunc(value) {
			if p.numeric++; wholeNumber(cell) < 0 && value < 1e15 {
				cell = formatID(value)
			}
		} else if isTime(cell) {
			p.times++
		} else if looksNumeric(cell) {
			p.numeric, p.fractions = p.numeric+1, p.fractions+1
		}
		p.cells[i] = folded(cell)
		p.values[p.cells[i]]++
		p.filled++
	}
	for _, count := range []*float64{&p.numeric, &p.fractions, &p.times} {
		*count /= float64(max(1, p.filled))
	}
	return p
}

// unique tells whether every row has a value of its own.
func (p *profile) unique() bool { return len(p.values) == len(p.cells) }

// mostlyUnique allows for a few who answered twice, or left no name.
func (p *profile) mostlyUnique() bool { return 4*len(p.values) >= 3*len(p.cells) }

// isWhen tells whether the column holds points in time, by its cells or by a heading that leaves no doubt.
func (p *profile) isWhen() bool {
	return p.times > 0.5 || p.numeric > 0.5 && hasWord(p.heading, "time timestamp datetime")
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
	for i, cell := range p.cells {
		if cell != "" && cell == other.cells[i] {
			count++
		}
	}
	return count
}

// mentions is how a column names the nodes of another: so many names, of which so many are known and so many the row's own.
type mentions struct {
	// separators part a list in one cell. It is "" if a cell is one name.
	separators        string
	count, known, own int
}

// among finds the way to cut the column's cells that gives most of another's values.
func (p *profile) among(nodes *profile) (best mentions) {
	for i, separators := range []string{"", ";", ",", ",;&", "|", "/", " ", " ,;"} {
		m, cut := mentions{separators: separators}, false
		for row, cell := range p.cells {
			names := cutList(cell, separators)
			cut = cut || len(names) > 1 || len(names) == 1 && names[0] != cell
			for _, name := range names {
				if m.count++; name == nodes.cells[row] {
					m.own++
				} else if nodes.values[name] > 0 {
					m.known++
				}
			}
		}
		// Prose has a known name now and then, so a list must be mostly names.
		if i == 0 || cut && m.known > best.known && (2*m.known >= m.count || separators[0] != ' ' && nodes.numeric < 0.5) {
			best = m
		}
		if best.known+best.own == best.count {
			break
		}
	}
	return best
}

// cutList returns the names in a cell, without the brackets and quotes with which Python and R write a list.
// The separator & includes the word "and".
func cutList(cell, separators string) (names []string) {
	if cell == "" {
		return nil
	} else if separators == "" {
		return []string{cell}
	}
	for _, brackets := range []string{"[]", "{}", "c()", "()"} {
		if inner, ok := strings.CutPrefix(cell, brackets[:len(brackets)-1]); ok && strings.HasSuffix(inner, brackets[len(brackets)-1:]) {
			cell = inner[:len(inner)-1]
			break
		}
	}
	if strings.Contains(separators, "&") {
		cell = strings.ReplaceAll(cell, " and ", "&")
	}
	for name := range strings.FieldsFuncSeq(cell, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		if name = strings.TrimSpace(name); len(name) > 1 && (name[0] == '\'' || name[0] == '"') && name[len(name)-1] == name[0] {
			name = name[1 : len(name)-1]
		}
		if name != "" {
			names = append(names, name)
		}
	}
	return names
}

// isTime tells whether a text starts with a date such as 2026-03-02 or 3/2/26, or is a time of day.
func isTime(text string) bool {
	if text == "" || text[0]-'0' > 9 || len(text) > 60 {
		return false
	}
	first, _, _ := strings.Cut(strings.Replace(text, "T", " ", 1), " ")
	for _, separator := range []string{"-", "/", ".", ":"} {
		parts, lengths := strings.SplitN(strings.TrimSuffix(first, ","), separator, 4), 0
		for _, part := range parts {
			if lengths *= 10; wholeNumber("1"+part) >= 0 {
				lengths += min(len(part), 9)
			}
		}
		switch lengths {
		case 422, 412, 421, 411, 224, 124, 214, 114:
			return separator != ":"
		case 222, 122, 212, 112:
			return separator == "/" || separator == ":" && lengths%100 == 22
		case 22, 12:
			return separator == ":"
		}
	}
	return false
}
