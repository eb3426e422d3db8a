package read

import (
	"slices"
	"strings"
)

// How much of a table's beginning its layout is guessed from.
const (
	sampleRows  = 1000
	sampleBytes = 128 << 10
	maxTitles   = 12 // rows above a header
)

// findDelimiter returns a table's delimiter, the offset at which the table starts, and whether its ids are Python's tuples.
func (l *loader) findDelimiter() (delimiter byte, start int, tuples bool) {
	if l.isSheet {
		return ',', 0, false
	}
	r := rows{loader: l}
	var lines []string
	for size := 0; len(lines) < 200 && (size < sampleBytes || len(lines) < 3) && r.nextLine(); l.reach(r.next) {
		line := strings.TrimSpace(r.line)
		if hint := strings.Trim(r.line, `"`); len(lines) == 0 && len(hint) == 5 && strings.EqualFold(hint[:4], "sep=") && (Options{Delimiter: hint[4:]}).check() == nil {
			delimiter, start = hint[4], r.next // Excel's hint
		} else if strings.Trim(line, `,;|"`) != "" && (!isComment(line) || len(lines) > 0 && len(line) > 1 && line[1] > '9') {
			line, _ = cutDictionary(line[:min(len(line), sampleBytes)])
			lines, size = append(lines, line), size+len(line)
		}
	}
	if tuples = len(lines) > 0 && l.options.weighs() && tupleEnd(lines[0], 0)+tupleEnd(lines[len(lines)-1], 0) > 0; tuples {
		for i, line := range lines {
			lines[i] = withoutTuples(line)
		}
	}
	if l.options.Delimiter != "" {
		delimiter = l.options.Delimiter[0]
	} else if delimiter == 0 && l.isRoster(lines) {
		delimiter = '\t'
	} else if delimiter == 0 {
		delimiter = likeliestDelimiter(lines)
	}
	return delimiter, start, tuples
}

// isRoster tells whether a table of nodes is one column of names, which may hold spaces and commas.
func (l *loader) isRoster(lines []string) bool {
	return l.joins != nil && len(lines) > 0 && (isOneOf(strings.ToLower(lines[0]), keyWords) || slices.ContainsFunc(lines, l.joins.knowerBy(folded)) &&
		!slices.ContainsFunc(lines, func(line string) bool {
			end := strings.IndexAny(line, " ,;|")
			_, known := l.joins.find(line[:max(end, 0)])
			return end > 0 && known
		}))
}

// tupleEnd returns the offset just past a tuple such as (0, (1, 2)) that starts at an offset, or that offset.
func tupleEnd(line string, start int) int {
	for at, depth := start, 0; at < min(len(line), start+1000) && line[start] == '('; at++ {
		if line[at] == '(' {
			depth++
		} else if line[at] == ')' {
			if depth--; depth == 0 && strings.Contains(line[start:at], ",") && (at+1 < len(line) || start > 0) {
				return at + 1
			} else if depth == 0 {
				break
			}
		}
	}
	return start
}

func withoutTuples(line string) string {
	var out []byte
	for at := 0; at < len(line); at = max(at+1, tupleEnd(line, at)) {
		out = append(out, line[at])
	}
	return string(out)
}

func likeliestDelimiter(lines []string) byte {
	const candidates = "\t;|,"
	for _, line := range lines[:min(len(lines), maxTitles)] {
		for _, candidate := range []byte(candidates) {
			if namesBothEnds(strings.SplitN(line, string(candidate), 200)) {
				return candidate
			}
		}
	}
	best, most := byte(blanks), 0
	for _, candidate := range []byte(candidates) {
		// Later rows count for more than a title, and an earlier candidate wins a near tie.
		votes := 0
		for i, line := range lines {
			if separates(candidate, line) {
				votes += 1 + min(i, 1)
			}
		}
		// No tie is near if only the later one is in the first line, and as often in every line.
		count := func(line string) int { return strings.Count(line, string(candidate)) }
		even := votes > most && count(lines[0]) > 1 && !separates(best, lines[0]) && !slices.ContainsFunc(lines, func(line string) bool { return count(line) != count(lines[0]) })
		if votes >= len(lines) && (votes > most+most/4 || even) {
			best, most = candidate, votes
		}
	}
	if best == '\t' {
		for _, line := range lines[1:] {
			if !strings.Contains(line, "\t") && len(strings.Fields(line)) == len(strings.Fields(lines[len(lines)-1])) {
				return blanks // tabs and spaces are mixed
			}
		}
	}
	return best
}

// separates tells whether a character is what separates the first two cells of a line.
func separates(candidate byte, line string) bool {
	inside := false
	for at := range len(line) {
		if inside = inside != (line[at] == '"' && (inside || at == 0 || line[at-1] <= ' ' || line[at-1] == '"')); inside || line[at] != candidate {
			continue
		}
		words := strings.Fields(line[:at])
		if len(words) < 2 {
			return true
		}
		last, _, _ := strings.Cut(line[at-len(words[len(words)-1]):], " ")
		twoIDs := wholeNumber(words[0]) >= 0 && wholeNumber(words[1]) >= 0
		return !twoIDs && (candidate != ',' || len(words) == 2 && !looksNumeric(words[0]) || !looksNumeric(last))
	}
	return false
}

// namesBothEnds tells whether cells are a header with a source and a target.
func namesBothEnds(cells []string) bool {
	var found [roles]bool
	for _, cell := range cells[:min(len(cells), 200)] {
		r, _ := usualRole(cell)
		found[r] = true
	}
	return found[source] && found[target]
}
