package rows

import (
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/job"
	"crosscurrent/engine/read/internal/cell"
)

// maxQuoted is the most text that a row with line breaks in its cells may take.
const maxQuoted = 1 << 20

// split cuts the line at every delimiter, without regard to quotes, and tells whether a cell starts with one.
func (s *Scanner) split(isComment bool) (hasQuotes bool) {
	line := s.Written
	s.Texts, s.Dictionary = s.Texts[:0], ""
	if s.delimiter == Blanks {
		line, s.Dictionary = cutDictionary(line)
	}
	for at := 0; at <= len(line); at++ {
		var text string
		text, at = s.bareCell(line, at)
		startsRemark := strings.HasPrefix(text, "#") && len(s.Texts) >= 2 && !isComment && !hasQuotes
		if s.delimiter == Blanks && (text == "" || startsRemark) {
			break
		}
		text = trim(text)
		hasQuotes = hasQuotes || text != "" && text[0] == '"'
		s.add(text)
	}
	return hasQuotes
}

// bareCell returns the cell that follows an offset, and the offset of the delimiter that ends it.
func (s *Scanner) bareCell(line string, at int) (text string, end int) {
	if s.delimiter != Blanks {
		end = at
		if s.tuples {
			end = tupleEnd(line, len(line)-len(strings.TrimLeft(line[at:], " ")))
		}
		for end < len(line) && line[end] != s.delimiter {
			end++
		}
		return line[at:end], end
	}
	for at < len(line) && line[at] <= ' ' {
		at++
	}
	end = at
	if s.tuples {
		end = tupleEnd(line, at)
	}
	for end < len(line) && line[end] > ' ' {
		end++
	}
	return line[at:end], end
}

// trim is strings.TrimSpace, without a call for a text that starts and ends in visible ASCII.
func trim(text string) string {
	if text != "" && (text[0]-'!' > '~'-'!' || text[len(text)-1]-'!' > '~'-'!') {
		return strings.TrimSpace(text)
	}
	return text
}

func (s *Scanner) add(text string) {
	if len(s.Texts) == maxCells {
		job.Fail(fault.New(fault.Limit, "line %d has more than %d cells, the limit. Write the graph as a list of edges.", s.Line, maxCells))
	}
	s.Texts = append(s.Texts, text)
}

// cutDictionary takes the braces of "a b {'weight': 2}" off a line.
func cutDictionary(line string) (rest, dictionary string) {
	trimmed := strings.TrimRight(line, " \t")
	if !strings.HasSuffix(trimmed, "}") {
		return line, ""
	}
	open := strings.IndexByte(line, '{')
	if open > 2 && line[open-1] <= ' ' && strings.ContainsAny(line[open+1:open+2], `}'"`) {
		return line[:open-1], trimmed[open+1 : len(trimmed)-1]
	}
	return line, ""
}

// tupleEnd returns the offset just past a tuple such as (0, (1, 2)) that starts at an offset, or that offset.
func tupleEnd(line string, start int) int {
	if start >= len(line) || line[start] != '(' {
		return start
	}
	depth := 0
	for at := start; at < min(len(line), start+1000); at++ {
		switch line[at] {
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth > 0 {
			continue
		}
		isWholeLine := start == 0 && at+1 == len(line)
		if isWholeLine || !strings.Contains(line[start:at], ",") {
			return start
		}
		return at + 1
	}
	return start
}

const unclosedQuote = `a quote is not closed, or text follows the closing quote. Inside quotes, write a quote as "".`

// splitQuoted cuts the row again, as RFC 4180 has it. A quoted cell may go on over several lines, and have blanks around it.
// Unlike encoding/csv, it tells which cells had quotes, and copies only those with a quote or a line break inside.
func (s *Scanner) splitQuoted() {
	rest := s.withoutDictionary(s.Written)
	s.Texts, s.Kinds = s.Texts[:0], s.Kinds[:0]
	for {
		text, kind := "", cell.Bare
		rest = s.skipPadding(rest)
		if strings.HasPrefix(rest, `"`) {
			text, rest = s.quotedCell(rest[1:])
			kind = cell.Quoted
		} else {
			end := strings.IndexByte(rest, s.delimiter)
			if end < 0 {
				end = len(rest)
			}
			text, rest = rest[:end], rest[end:]
			if strings.IndexByte(text, '"') >= 0 {
				s.Fail(`a cell has a quote in its middle. Put the cell in quotes, and write the inner quote as "".`)
			}
		}
		if kind == cell.Bare || !s.KeepsSpaces {
			text = trim(text)
		}
		s.add(text)
		s.Kinds = append(s.Kinds, kind)
		if s.delimiter != Blanks {
			rest = s.skipPadding(rest)
		}
		if rest == "" {
			return
		}
		if rest[0] != s.delimiter {
			s.Fail(unclosedQuote)
		}
		rest = rest[1:]
	}
}

// withoutDictionary readies a line that is split by blanks, so that only spaces part its cells.
func (s *Scanner) withoutDictionary(line string) string {
	if s.delimiter == Blanks {
		line, _ = cutDictionary(strings.ReplaceAll(line, "\t", " "))
	}
	return line
}

func (s *Scanner) skipPadding(rest string) string {
	for rest != "" && (rest[0] == ' ' || rest[0] == '\t' && s.delimiter != '\t') {
		rest = rest[1:]
	}
	return rest
}

// quotedCell reads from just after an opening quote. It returns the cell, and what follows it on its last line.
func (s *Scanner) quotedCell(line string) (text, rest string) {
	var earlier []byte
	for {
		end := strings.IndexByte(line, '"')
		switch {
		case end < 0:
			if s.next == len(s.source.Text) || s.next-s.start > maxQuoted {
				s.Fail(unclosedQuote)
			}
			earlier = append(append(earlier, line...), '\n')
			line = s.withoutDictionary(s.nextLine())
			s.advance(len(line))
		case strings.HasPrefix(line[end:], `""`):
			earlier, line = append(earlier, line[:end+1]...), line[end+2:]
		case earlier == nil:
			return line[:end], line[end+1:]
		default:
			return string(earlier) + line[:end], line[end+1:]
		}
	}
}
