package rows

import (
	"slices"
	"strings"

	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
)

// MaxTitles is the most rows that may stand above a header.
const MaxTitles = 12

// How many cells of a line are looked at to find the delimiter, and how many bytes to find its ids.
const maxComparedCells, maxComparedBytes = 200, 1000

// marks are the delimiters that are found without an option, the likeliest first. Where none fits, blanks part the cells.
const marks = "\t;|,"

// IsDelimiter tells whether a character can part cells.
func IsDelimiter(c byte) bool {
	return c < 0x80 && !strings.ContainsRune("\x00\"\r\n0123456789", rune(c))
}

// firstLines returns the lines that may be rows, and the delimiter that Excel's line "sep=;" gives. It moves past only that line.
func (s *Scanner) firstLines(mayBeRow func(line string, isFirst bool) bool) (lines []string, hinted byte) {
	start, linesAbove := 0, 0
	s.next, s.lines = 0, 0
	for size := 0; len(lines) < 200 && (size < sampleBytes || len(lines) < 3) && s.next < len(s.source.Text); {
		written := s.nextLine()
		s.advance(len(written) + 1)
		line, hint := strings.TrimSpace(written), strings.Trim(written, `"`)
		if len(lines) == 0 && len(hint) == 5 && strings.EqualFold(hint[:4], "sep=") && IsDelimiter(hint[4]) {
			hinted, start, linesAbove = hint[4], s.next, s.lines
		} else if strings.Trim(line, `,;|"`) != "" && (!startsComment(line) || mayBeRow(line, len(lines) == 0)) {
			line, _ = cutDictionary(line[:min(len(line), sampleBytes)])
			lines, size = append(lines, line), size+len(line)
		}
	}
	s.next, s.lines = start, linesAbove
	return lines, hinted
}

// findDelimiter sets the delimiter and how ids are written, and moves past Excel's line "sep=;".
func (s *Scanner) findDelimiter(options Options) {
	lines, hinted := s.firstLines(func(line string, _ bool) bool { return isHashID(line) })
	s.hasHashIDs = !s.legacy.FewHashIDs && showsHashIDs(lines, options.IsKnown)
	if !s.hasHashIDs {
		lines, hinted = s.firstLines(func(line string, isFirst bool) bool { return !isFirst && isHashtag(line) })
	}
	s.tuples = len(lines) > 0 && !s.legacy.LiteralIDs && tupleEnd(lines[0], 0)+tupleEnd(lines[len(lines)-1], 0) > 0
	if s.tuples {
		for i, line := range lines {
			lines[i] = withoutTuples(line)
		}
	}
	switch {
	case options.Delimiter != 0:
		s.delimiter = options.Delimiter
	case hinted != 0:
		s.delimiter = hinted
	case len(lines) > 0 && options.IsOneColumn != nil && options.IsOneColumn(lines):
		s.delimiter = '\t'
	default:
		s.delimiter = likeliestDelimiter(lines, s.legacy.LooseDelimiter)
	}
}

func withoutTuples(line string) string {
	var out []byte
	for at := 0; at < len(line); at = max(at+1, tupleEnd(line, at)) {
		out = append(out, line[at])
	}
	return string(out)
}

func likeliestDelimiter(lines []string, isLoose bool) byte {
	for _, line := range lines[:min(len(lines), MaxTitles)] {
		for _, mark := range []byte(marks) {
			if heading.NamesBothEnds(strings.SplitN(line, string(rune(mark)), maxComparedCells)) {
				return mark
			}
		}
	}
	best, most := byte(Blanks), 0
	for _, mark := range []byte(marks) {
		if !isLoose && isName(mark, lines) {
			continue
		}
		votes := 0
		for i, line := range lines {
			if separates(mark, line) {
				votes += 1 + min(i, 1) // the first line may be a title
			}
		}
		// An earlier mark wins a near tie, unless only the later one is in the first line, and as often in every line.
		// Once is enough if the earlier mark stands only after it, as it does in a column of lists.
		count := evenCount(mark, lines)
		partsLists := count == 1 && !isLoose && len(lines) > 2 && !slices.ContainsFunc(lines, func(line string) bool {
			return strings.IndexByte(line[:strings.IndexByte(line, mark)], best) >= 0
		})
		isAhead := votes > most+most/4 || votes > most && !separates(best, lines[0]) && (count > 1 || partsLists)
		if votes >= len(lines) && isAhead {
			best, most = mark, votes
		}
	}
	if best == '\t' && mixesBlanks(lines, isLoose) {
		return Blanks
	}
	return best
}

// evenCount returns how often a mark stands in each line, or 0 if that varies.
func evenCount(mark byte, lines []string) (count int) {
	for i, line := range lines {
		found := strings.Count(line, string(rune(mark)))
		if i > 0 && found != count {
			return 0
		}
		count = found
	}
	return count
}

// isName tells whether a mark is rather a node's name. It is if another delimiter cuts every line into the same number of cells,
// of which the mark is always a whole one, and if the mark itself would leave some line without two cells or cut that delimiter off.
func isName(mark byte, lines []string) bool {
	name := string(rune(mark))
	for _, other := range []byte(marks + " ") {
		width, fits, cutsBadly := 0, other != mark && mark != '\t', other != Blanks
		for i := 0; fits && i < len(lines); i++ {
			cells := strings.SplitN(lines[i], string(rune(other)), maxComparedCells)
			if other == Blanks {
				cells = strings.Fields(lines[i])
			}
			holdsMark := slices.ContainsFunc(cells, func(text string) bool {
				return strings.Contains(text, name) && strings.Trim(text, ` "`) != name
			})
			fits = !holdsMark && len(cells) > 1 && (i == 0 || len(cells) == width)
			width = len(cells)
			cutsBadly = cutsBadly || !strings.Contains(strings.Trim(lines[i], name), name)
		}
		if fits && cutsBadly {
			return true
		}
	}
	return false
}

// mixesBlanks tells whether some line has spaces where the others have tabs.
func mixesBlanks(lines []string, isLoose bool) bool {
	model := lines[len(lines)-1]
	for _, line := range lines {
		if !isLoose && strings.Contains(line, "\t") {
			model = line
		}
	}
	width := len(strings.Fields(model))
	return slices.ContainsFunc(lines[1:], func(line string) bool { return !strings.Contains(line, "\t") && len(strings.Fields(line)) == width })
}

// separates tells whether a character is what separates the first two cells of a line.
func separates(mark byte, line string) bool {
	inside := false
	for at := range len(line) {
		if line[at] == '"' && (inside || at == 0 || line[at-1] <= ' ' || line[at-1] == '"') {
			inside = !inside
		}
		if inside || line[at] != mark {
			continue
		}
		words := strings.Fields(line[:at])
		if len(words) < 2 {
			return true
		}
		if cell.Whole(words[0]) >= 0 && cell.Whole(words[1]) >= 0 {
			return false
		}
		around, _, _ := strings.Cut(line[at-len(words[len(words)-1]):], " ")
		isDecimalMark := mark == ',' && cell.IsNumeric(around) && (len(words) > 2 || cell.IsNumeric(words[0]))
		return !isDecimalMark
	}
	return false
}
