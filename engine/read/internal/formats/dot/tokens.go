package dot

import (
	"strings"

	"crosscurrent/engine/read/internal/input"
)

// kind is a kind of token. A sign such as { is its own kind.
type kind byte

const (
	endOfText kind = iota
	word           // a name, a number or a keyword
	quoted
	html // <…>, whose text keeps the outer brackets
	arrow
	dash // --
)

// lexer stands on one token at a time.
type lexer struct {
	cursor *input.Cursor
	kind   kind
	text   string
	// next is the offset after the token. The cursor is at its start.
	next int
	// splitsNumbers reads 2nd as the two names 2 and nd, as Graphviz does. Otherwise joined is the first such word.
	splitsNumbers bool
	joined        string
}

func isDigit(c byte) bool  { return c-'0' <= 9 }
func isLetter(c byte) bool { return (c|0x20)-'a' < 26 || c == '_' || c >= 0x80 }

// byteAt returns 0 past the end.
func (l *lexer) byteAt(at int) byte {
	if at < len(l.cursor.Text) {
		return l.cursor.Text[at]
	}
	return 0
}

func (l *lexer) isKeyword(keyword string) bool {
	return l.kind == word && len(l.text) == len(keyword) && strings.EqualFold(l.text, keyword)
}

// advance moves to the next token.
func (l *lexer) advance() {
	start := l.skipBlanks(l.next)
	l.cursor.Reach(start)
	c, following := l.byteAt(start), l.byteAt(start+1)
	switch {
	case c == 0:
		l.kind, l.next = endOfText, start
	case c == '"':
		l.readQuoted(start)
		return
	case c == '<':
		l.kind, l.next = html, l.endOfHTML(start)
	case c == '-' && following == '>':
		l.kind, l.next = arrow, start+2
	case c == '-' && following == '-':
		l.kind, l.next = dash, start+2
	case isLetter(c):
		l.kind, l.next = word, l.skip(start, func(c byte) bool { return isLetter(c) || isDigit(c) })
	case isDigit(c), (c == '-' || c == '.') && isDigit(following), c == '-' && following == '.':
		l.kind, l.next = word, l.endOfNumber(start)
	default:
		l.kind, l.next = kind(c), start+1
	}
	l.text = l.cursor.Text[start:l.next]
}

// step pauses now and then within a long token.
func (l *lexer) step(at int) int {
	if at%input.Chunk == 0 {
		l.cursor.Job.Pause()
	}
	return at + 1
}

func (l *lexer) skip(at int, belongs func(byte) bool) int {
	for text := l.cursor.Text; at < len(text) && belongs(text[at]); {
		at = l.step(at)
	}
	return at
}

// skipBlanks passes over white space and comments.
func (l *lexer) skipBlanks(at int) int {
	for text := l.cursor.Text; at < len(text); {
		switch c := text[at]; {
		case c <= ' ':
			at = l.step(at)
		case c == '#', c == '/' && l.byteAt(at+1) == '/':
			at = l.skip(at, func(c byte) bool { return c != '\n' && c != '\r' })
		case c == '/' && l.byteAt(at+1) == '*':
			at = l.endOfComment(at)
		default:
			return at
		}
	}
	return at
}

func (l *lexer) endOfComment(start int) int {
	for at := l.step(l.step(start)); at < len(l.cursor.Text); at = l.step(at) {
		if l.byteAt(at) == '*' && l.byteAt(at+1) == '/' {
			return l.step(l.step(at))
		}
	}
	l.cursor.FailAt(start, "a comment of the Graphviz DOT file is not closed. End it with */.")
	return 0
}

func (l *lexer) endOfNumber(start int) int {
	end := l.skip(start+1, isDigit)
	if l.byteAt(end) == '.' && l.byteAt(start) != '.' {
		end = l.skip(end+1, isDigit)
	}
	if c := l.byteAt(end); l.splitsNumbers || !isLetter(c) && c != '.' {
		return end
	}
	if l.byteAt(end)|0x20 == 'e' && strings.IndexByte("+-", l.byteAt(end+1)) >= 0 && isDigit(l.byteAt(end+2)) {
		end += len("e-")
	}
	end = l.skip(end, func(c byte) bool { return isLetter(c) || isDigit(c) || c == '.' })
	if l.joined == "" {
		l.joined = l.cursor.Text[start:end]
	}
	return end
}

func (l *lexer) endOfHTML(start int) int {
	for at, open := start, 0; at < len(l.cursor.Text); at = l.step(at) {
		if c := l.byteAt(at); c == '<' {
			open++
		} else if c == '>' {
			open--
		}
		if open == 0 {
			return at + 1
		}
	}
	l.cursor.FailAt(start, "a < of the Graphviz DOT file is not closed. Put quotes around a name with signs.")
	return 0
}

// Only a quote and the end of a line can be escaped. Any other backslash stays.
var escapes = strings.NewReplacer(`\\`, `\\`, `\"`, `"`, "\\\r\n", "", "\\\n", "", "\\\r", "", "\r\n", "\n", "\r", "\n")

// readQuoted reads a string, and those that + joins to it.
func (l *lexer) readQuoted(start int) {
	l.kind, l.text = quoted, l.readString(start)
	var joined []byte
	for plus := l.skipBlanks(l.next); l.byteAt(plus) == '+'; plus = l.skipBlanks(l.next) {
		next := l.skipBlanks(plus + 1)
		if l.byteAt(next) != '"' {
			break
		}
		joined = append(joined, l.readString(next)...)
	}
	if joined != nil {
		l.text += string(joined)
	}
}

func (l *lexer) readString(start int) string {
	text, escaped := l.cursor.Text, false
	for at := start + 1; at < min(len(text), start+input.MaxLine); at = l.step(at) {
		switch text[at] {
		case '\\':
			at, escaped = l.step(at), true
		case '\r':
			escaped = true
		case '"':
			l.next = at + 1
			if escaped {
				return escapes.Replace(text[start+1 : at])
			}
			return text[start+1 : at]
		}
	}
	l.cursor.FailAt(start, "a quote of the Graphviz DOT file is not closed.")
	return ""
}

// accept steps over a token of some kind, and tells whether there was one.
func (l *lexer) accept(wanted kind) bool {
	if l.kind != wanted {
		return false
	}
	l.advance()
	return true
}

func (l *lexer) expect(sign kind) {
	if !l.accept(sign) {
		l.unexpected(string(rune(sign)))
	}
}

func (l *lexer) isName() bool { return l.kind == word || l.kind == quoted || l.kind == html }

// name steps over a name or a value and returns it.
func (l *lexer) name() string {
	if !l.isName() {
		l.unexpected("a name")
	}
	text := l.text
	l.advance()
	return text
}

func (l *lexer) unexpected(wanted string) {
	if l.kind == endOfText {
		l.cursor.Fail("the Graphviz DOT file ends where %s should follow. It seems cut short.", wanted)
	}
	l.cursor.Fail("the Graphviz DOT file should have %s here, not %.40q. Put quotes around a name with spaces or signs.", wanted, l.text)
}

// header reads the beginning of a graph up to its brace, and tells whether there is one.
func (l *lexer) header() (h header, ok bool) {
	h.strict = l.isKeyword("strict")
	if h.strict {
		l.advance()
	}
	h.directed = l.isKeyword("digraph")
	if !h.directed && !l.isKeyword("graph") {
		return h, false
	}
	l.advance()
	if l.isName() {
		h.name = l.name()
	}
	return h, l.kind == '{'
}

// skipBody steps over a graph's braces and all between them.
func (l *lexer) skipBody() {
	l.expect('{')
	for open := 1; open > 0; l.advance() {
		switch l.kind {
		case '{':
			open++
		case '}':
			open--
		case endOfText:
			l.unexpected("}")
		}
	}
}
