package json

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/wording"
)

// scanner walks over JSON text without building a tree. Strings without escapes are slices of the text.
// Beyond the standard it takes the NaN and Infinity of Python. A copy walks on by itself.
type scanner struct {
	cursor      *input.Cursor
	text        string
	next, depth int
}

func (s *scanner) unexpected(wanted string) {
	if s.next >= len(s.text) {
		s.cursor.FailAt(len(s.text), "the JSON ends where %s should follow. The file seems cut short.", wanted)
	}
	column := utf8.RuneCountInString(s.text[strings.LastIndexAny(s.text[:s.next], "\r\n")+1:s.next]) + 1
	found, _, _ := strings.Cut(s.text[s.next:min(len(s.text), s.next+80)], "\n")
	input.Refuse("%s, column %d: the JSON should have %s here, not %.20q.", s.cursor.LineAt(s.next), column, wanted, found)
}

// peek returns the next byte that is not white space, or 0 at the end.
func (s *scanner) peek() byte {
	for ; s.next < len(s.text); s.next++ {
		if c := s.text[s.next]; c > ' ' {
			return c
		} else if s.next%input.Chunk == 0 {
			s.cursor.Job.Pause()
		}
	}
	return 0
}

// open enters an object or an array, and tells whether it has anything in it. A loop over it reads
//
//	for more := s.open('['); more; more = s.more(']') { … }
func (s *scanner) open(bracket byte) bool {
	if s.peek() != bracket {
		s.unexpected(string(bracket))
	}
	s.next++
	if s.peek() == bracket+2 { // its closing partner
		s.next++
		return false
	}
	s.depth++
	s.cursor.Nest(s.depth)
	return true
}

// more steps over a comma, or leaves at the closing bracket.
func (s *scanner) more(closing byte) bool {
	c := s.peek()
	if c != ',' && c != closing {
		s.unexpected(fmt.Sprintf("a comma or %c", closing))
	}
	s.next++
	if c == closing {
		s.depth--
		return false
	}
	s.cursor.Pass(s.next)
	return true
}

// eachItem visits the items of an array, with the cursor at each.
func (s *scanner) eachItem(visit func()) {
	for more := s.open('['); more; more = s.more(']') {
		s.peek()
		s.cursor.At = s.next
		visit()
	}
}

func (s *scanner) key() string {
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

func (s *scanner) quoted() string {
	text, start, escaped := s.text, s.next+1, false
	for at, limit := start, min(len(text), start+input.MaxLine); at < limit; at++ {
		switch c := text[at]; {
		case c > '"' && c != '\\':
		case c == '"':
			s.next = at + 1
			if escaped {
				return s.unescape(start, at)
			}
			return text[start:at]
		case c == '\\':
			escaped = true
			at++
		case c == '\n' || c == '\r':
			s.cursor.FailAt(at, "a string in the JSON is not closed before the end of the line.")
		}
	}
	if start+input.MaxLine < len(text) {
		input.Exceed("%s: a string is longer than the limit of 16 MB. Remove it.", s.cursor.LineAt(start))
	}
	s.next = len(text)
	s.unexpected("a closing quote")
	return ""
}

func (s *scanner) unescape(at, end int) string {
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

// skip reads past any value.
func (s *scanner) skip() { s.scalar() }

// isFilled tells whether an array or an object with anything in it is ahead.
func (s *scanner) isFilled() bool {
	ahead, opening := *s, s.peek()
	return (opening == '[' || opening == '{') && ahead.open(opening)
}

// scalar reads any value. It returns a string's content, a number or truth value as written, and "" for anything else.
func (s *scanner) scalar() (text string, isText bool) {
	switch s.peek() {
	case '"':
		return s.quoted(), true
	case '{':
		for more := s.open('{'); more; more = s.more('}') {
			s.key()
			s.skip()
		}
		return "", false
	case '[':
		for more := s.open('['); more; more = s.more(']') {
			s.skip()
		}
		return "", false
	}
	all, end, others := s.text, s.next, 0 // others counts what is no digit
	for limit := min(len(all), end+400); end < limit; end++ {
		if c := all[end]; c-'0' > 9 {
			if c <= ' ' || c == ',' || c == ']' || c == '}' {
				break
			}
			others++
		}
	}
	text = all[s.next:end]
	if isSimple := others == 0 && text != "" || others == 1 && len(text) > 2 && text[1] == '.'; !isSimple {
		if _, ok := cell.Plain(text); !ok && !wording.IsOneOf(text, "true false null NaN Infinity -Infinity") {
			s.unexpected("a value")
		}
	}
	s.next = end
	if text == "null" {
		return "", false
	}
	return text, false
}

// id reads an id. A number is spelled as JavaScript would, and an array, which was a tuple in Python, as "(1, 2)".
func (s *scanner) id() string {
	if s.peek() == '[' {
		var parts []string
		for more := s.open('['); more; more = s.more(']') {
			if len(parts) == input.MaxDepth {
				s.cursor.Fail("an id is a list of more than %d entries. Use a string or a number.", input.MaxDepth)
			}
			parts = append(parts, s.id())
		}
		return "(" + strings.Join(parts, ", ") + ")"
	}
	id, isText := s.scalar()
	if !isText && cell.Whole(id) < 0 && strings.ContainsAny(id, ".eE") {
		if value, ok := cell.Plain(id); ok {
			return cell.Format(value)
		}
	}
	return id
}
