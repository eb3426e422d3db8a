package read

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// jsonScanner walks over JSON text without building a tree. Strings without escapes
// are slices of the text. Beyond the standard it takes the NaN and Infinity of Python.
type jsonScanner struct {
	*loader
	next, depth int
}

func (s *jsonScanner) unexpected(wanted string) {
	if s.next >= len(s.text) {
		s.failAt(len(s.text), "the JSON ends where %s should follow. The file seems cut short.", wanted)
	}
	column := utf8.RuneCountInString(s.text[strings.LastIndexAny(s.text[:s.next], "\r\n")+1:s.next]) + 1
	found, _, _ := strings.Cut(s.text[s.next:min(len(s.text), s.next+80)], "\n")
	refuse("%s, column %d: the JSON should have %s here, not %.20q.", s.lineAt(s.next), column, wanted, found)
}

// peek returns the next byte that is not white space, or 0 at the end.
func (s *jsonScanner) peek() byte {
	for ; s.next < len(s.text); s.next++ {
		if c := s.text[s.next]; c > ' ' {
			return c
		} else if s.next%chunk == 0 {
			s.job.Pause()
		}
	}
	return 0
}

// open enters an object or an array, and tells whether it has anything in it. A loop over it reads
//
//	for more := s.open('['); more; more = s.more(']') { … }
func (s *jsonScanner) open(bracket byte) bool {
	if s.peek() != bracket {
		s.unexpected(string(bracket))
	}
	if s.next++; s.peek() == bracket+2 { // its closing partner
		s.next++
		return false
	}
	s.depth++
	s.nest(s.depth)
	return true
}

// more steps over a comma, or leaves at the closing bracket.
func (s *jsonScanner) more(closing byte) bool {
	c := s.peek()
	if c != ',' && c != closing {
		s.unexpected(fmt.Sprintf("a comma or %c", closing))
	}
	if s.next++; c == closing {
		s.depth--
	} else if uint(s.next-s.reported) >= chunk {
		at := s.at
		s.reach(s.next)
		s.at = at
	}
	return c == ','
}

func (s *jsonScanner) key() string {
	if s.peek() != '"' {
		s.unexpected("a name in double quotes")
	}
	key := s.quoted()
	if s.peek() != ':' {
		s.unexpected("a colon")
	}
	s.next++
	return key
}

func (s *jsonScanner) quoted() string {
	text, start, escaped := s.text, s.next+1, false
	for at := start; at < len(text); at++ {
		switch c := text[at]; {
		case c == '"':
			if s.next = at + 1; escaped {
				return s.unescape(start, at)
			}
			return text[start:at]
		case c == '\\':
			escaped = true
			at++
		case c == '\n' || c == '\r':
			s.failAt(at, "a string in the JSON is not closed before the end of the line.")
		case at-start > maxLine:
			exceed("%s: a string is longer than the limit of 16 MB. Remove it.", s.lineAt(start))
		}
	}
	s.next = len(text)
	s.unexpected("a closing quote")
	return ""
}

func (s *jsonScanner) unescape(at, end int) string {
	out := make([]byte, 0, end-at)
	unit := func(at int) rune {
		if at+6 <= end && s.text[at:at+2] == `\u` {
			if value, err := strconv.ParseUint(s.text[at+2:at+6], 16, 16); err == nil {
				return rune(value)
			}
		}
		return -1
	}
	for at < end {
		if c := s.text[at]; c != '\\' {
			out, at = append(out, c), at+1
		} else if short := strings.IndexByte(`"\/bfnrt`, s.text[at+1]); short >= 0 {
			out, at = append(out, "\"\\/\b\f\n\r\t"[short]), at+2
		} else if r := unit(at); r < 0 {
			s.next = at
			s.unexpected("a valid escape")
		} else if pair := utf16.DecodeRune(r, unit(at+6)); pair != utf8.RuneError {
			out, at = utf8.AppendRune(out, pair), at+12
		} else {
			out, at = utf8.AppendRune(out, r), at+6
		}
	}
	return string(out)
}

// scalar reads any value. It returns a string's content, a number or truth value as written, and "" for anything else.
func (s *jsonScanner) scalar() (text string, isText bool) {
	switch s.peek() {
	case '"':
		return s.quoted(), true
	case '{':
		for more := s.open('{'); more; more = s.more('}') {
			s.key()
			s.scalar()
		}
		return "", false
	case '[':
		for more := s.open('['); more; more = s.more(']') {
			s.scalar()
		}
		return "", false
	}
	all, end, digits := s.text, s.next, true
	for limit := min(len(all), end+400); end < limit; end++ {
		if c := all[end]; c-'0' > 9 {
			if c <= ' ' || c == ',' || c == ']' || c == '}' {
				break
			}
			digits = false
		}
	}
	if text = all[s.next:end]; !digits || text == "" {
		if _, ok := plainNumber(text); !ok && !isOneOf(text, "true false null NaN Infinity -Infinity") {
			s.unexpected("a value")
		}
	}
	if s.next = end; text == "null" {
		return "", false
	}
	return text, false
}
