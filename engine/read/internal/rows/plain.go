package rows

// The quick way to cut an ordinary line. It looks at eight bytes at a time, since a loop over single bytes is slow in WebAssembly.

import (
	"encoding/binary"
	"math/bits"
	"unsafe"

	"crosscurrent/engine/read/internal/cell"
)

const (
	everyByte = 0x0101010101010101
	highBits  = 0x80 * everyByte
	// maxPlainLine keeps a plain line well within the limits on bytes and cells.
	maxPlainLine = maxCells / 4
)

// wordAt returns the eight bytes from an offset on, the first in the lowest bits.
func wordAt(text string, at int) uint64 {
	return binary.LittleEndian.Uint64(unsafe.Slice(unsafe.StringData(text), len(text))[at:])
}

// cutPlainLine makes the next line the current row, unless split and splitQuoted would do more to it than cut and trim it and take
// off quotes. It then returns false and does not move. It does so for the last bytes of the text too.
func (s *Scanner) cutPlainLine() bool {
	text, start, at := s.source.Text, s.next, s.next
	if first := text[at]; s.tuples || first <= ' ' || first == '#' || first == '%' || first == "\ufeff"[0] {
		return false
	}
	limit, delimiters := min(len(text)-8, at+maxPlainLine), uint64(s.delimiter)*everyByte
	texts, kinds, isBlanks, inQuotes := s.Texts[:0], s.Kinds[:0], s.delimiter == Blanks, false
	for at < limit {
		// Of the bytes up to '#' and the delimiters, at least the first gets its high bit set.
		word := wordAt(text, at)
		stops := ((word-('#'+1)*everyByte)&^word | ((word^delimiters)-everyByte)&^(word^delimiters)) & highBits
		at += bits.TrailingZeros64(stops) >> 3
		if stops == 0 {
			continue
		}
		stop := text[at]
		endsLine := stop == '\n' || stop == '\r'
		switch {
		case stop == '"' && (inQuotes || at == start):
			inQuotes = !inQuotes
			if !inQuotes && text[at+1] != s.delimiter && text[at+1] != '\n' && text[at+1] != '\r' {
				return false
			}
		case stop == '"', inQuotes && (endsLine || isBlanks && stop == '\t'):
			return false
		case inQuotes:
		case endsLine || stop == s.delimiter || isBlanks && stop == '\t':
			found := text[start:at]
			if isBlanks && (found == "" && !endsLine || found != "" && found[len(found)-1] == '}') {
				return false
			}
			if found != "" && found[0] == '"' {
				if s.KeepsSpaces {
					return false
				}
				for len(kinds) < len(texts) {
					kinds = append(kinds, cell.Bare)
				}
				found, kinds = found[1:len(found)-1], append(kinds, cell.Quoted)
			}
			texts, start = append(texts, trim(found)), at+1
			if endsLine {
				return s.takeLine(texts, kinds, at)
			}
		case isBlanks && stop != '!':
			return false
		}
		at++
	}
	return false
}

// takeLine makes cells the current row if any is filled, and moves past their line.
func (s *Scanner) takeLine(texts []string, kinds []cell.Kind, end int) bool {
	s.Texts, s.Kinds = texts, kinds
	s.dropEmptyTail()
	if len(s.Texts) == 0 {
		return false
	}
	s.Written, s.Dictionary = s.source.Text[s.next:end], ""
	s.next = afterBreak(s.source.Text, end)
	s.lines++
	return true
}

// CountLines returns how many lines a text has, if they all end as its first does. For a grid it is the rows.
func (s *Scanner) CountLines() int {
	text, lineBreak := s.source.Text, byte('\n')
	if s.source.Grid != nil {
		return len(s.source.Grid.Rows)
	}
	for at := 0; at < len(text) && text[at] != '\n'; at++ {
		if text[at] == '\r' {
			lineBreak = '\r'
			break
		}
	}
	lines, at, breaks := 1, 0, uint64(lineBreak)*everyByte
	for ; at+8 <= len(text); at += 8 {
		if at%(1<<20) == 0 {
			s.job.Pause()
		}
		others := wordAt(text, at) ^ breaks
		lines += bits.OnesCount64(^(others&^highBits + 0x7f*everyByte | others) & highBits)
	}
	for ; at < len(text); at++ {
		if text[at] == lineBreak {
			lines++
		}
	}
	return lines
}
