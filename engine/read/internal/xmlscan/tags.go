package xmlscan

import (
	"fmt"
	"strings"

	"crosscurrent/engine/read/internal/input"
)

// markup is a kind of thing between angle brackets.
type markup int

const (
	startTag markup = iota
	endTag
	characterData // <![CDATA[ … ]]>
	ignored       // a comment, a processing instruction or a declaration
	endOfText
)

// pauseEvery is how many bytes are read between two pauses.
const pauseEvery = 64 << 10

// maxAttributes is the most attributes of one tag.
const maxAttributes = 10_000

type tag struct {
	// start is the offset of the latest markup of any kind, and afterEscapes says that the text before it may need unescaping.
	start        int
	afterEscapes bool
	name         span
	attributes   []attribute
	empty        bool
	// escaped says that some value has a reference or a carriage return.
	escaped bool
}

type attribute struct{ name, value span }

// endsName marks the bytes that cannot be part of a name.
var endsName = func() (ends [256]bool) {
	for c := range ends {
		ends[c] = c <= ' ' || strings.IndexByte(`<>/="'&`, byte(c)) >= 0
	}
	return ends
}()

// readMarkup reads past any text and the markup after it, of whatever kind.
func (r *Reader) readMarkup() markup {
	if r.depth == 0 && !strings.Contains(r.text[r.next:], "<") {
		return endOfText
	}
	start := r.find(r.next, "<")
	r.tag.start, r.tag.afterEscapes = start, true
	switch rest := r.text[start+1:]; {
	case rest == "":
		r.cutShort()
	case rest[0] == '/':
		r.readEndTag(start)
		return endTag
	case rest[0] == '?':
		r.next = r.find(start+len("<?"), "?>") + len("?>")
	case rest[0] != '!':
		r.readStartTag(start)
		return startTag
	case strings.HasPrefix(rest, "!--"):
		r.next = r.find(start+len("<!--"), "-->") + len("-->")
	case strings.HasPrefix(rest, "![CDATA["):
		r.next = r.find(start, "]]>") + len("]]>")
		return characterData
	default:
		r.skipDeclaration(start)
	}
	return ignored
}

// find returns the offset of the next mark, which must come.
func (r *Reader) find(from int, mark string) int {
	distance := strings.Index(r.text[from:min(len(r.text), from+input.MaxLine)], mark)
	if distance < 0 && from+input.MaxLine < len(r.text) {
		input.Exceed("%s: a tag or a text is longer than the limit of 16 MB. Remove it.", r.cursor.LineAt(from))
	} else if distance < 0 {
		r.cutShort()
	}
	return from + distance
}

// skipDeclaration reads past a <!DOCTYPE …>, with the declarations, comments and quotes inside it.
func (r *Reader) skipDeclaration(start int) {
	at := start + len("<!")
	for open := 1; open > 0; at++ {
		if at%pauseEvery == 0 {
			r.cursor.Job.Pause()
		}
		switch c := r.byteAt(at); {
		case c == '"' || c == '\'':
			at = r.find(at+1, r.text[at:at+1])
		case strings.HasPrefix(r.text[at:], "<!--"):
			at = r.find(at+len("<!--"), "-->") + len("--")
		case c == '<':
			open++
		case c == '>':
			open--
		}
	}
	r.next = at
}

func (r *Reader) byteAt(at int) byte {
	if at >= len(r.text) {
		r.cutShort()
	}
	return r.text[at]
}

func (r *Reader) skipSpace(at int) int {
	for r.byteAt(at) <= ' ' {
		at++
	}
	return at
}

// readName returns the part of a name that follows its prefix.
func (r *Reader) readName(start int) span {
	local, at := start, start
	for ; !endsName[r.byteAt(at)]; at++ {
		if r.text[at] == ':' {
			local = at + 1
		}
	}
	if at == start {
		r.malformed(at, "a name should stand before %.1q", r.text[at:])
	}
	if local == at {
		local = start
	}
	return span{int32(local), int32(at)}
}

func (r *Reader) readStartTag(start int) {
	t := &r.tag
	t.name, t.attributes, t.escaped = r.readName(start+1), t.attributes[:0], false
	at := r.skipSpace(int(t.name.to))
	for r.text[at] != '>' && r.text[at] != '/' {
		at = r.skipSpace(r.readAttribute(at))
	}
	t.empty = r.text[at] == '/'
	if t.empty {
		at++
	}
	if r.byteAt(at) != '>' {
		r.malformed(at, "the tag <%.40s> should end after its /", r.Name())
	}
	r.next, r.cursor.At = at+1, start
	r.cursor.Nest(r.depth + 1)
	r.open[r.depth] = span{int32(start + 1), t.name.to}
	r.depth++
}

// readAttribute returns the offset after the closing quote.
func (r *Reader) readAttribute(start int) int {
	name := r.readName(start)
	at := r.skipSpace(int(name.to))
	if r.text[at] != '=' {
		r.malformed(at, "the attribute %.40q has no value", r.text[start:name.to])
	}
	at = r.skipSpace(at + 1)
	if r.text[at] != '"' && r.text[at] != '\'' {
		r.malformed(at, "the value of %.40q is not in quotes", r.text[start:name.to])
	}
	end := r.find(at+1, r.text[at:at+1])
	value := r.text[at+1 : end]
	if strings.IndexByte(value, '<') >= 0 {
		r.malformed(at, "the value of %.40q holds a <, or its quote is not closed", r.text[start:name.to])
	}
	if len(r.tag.attributes) == maxAttributes {
		input.Exceed("%s: a tag has more than %d attributes, the limit. Remove some.", r.cursor.LineAt(start), maxAttributes)
	}
	r.tag.escaped = r.tag.escaped || isEscaped(value)
	r.tag.attributes = append(r.tag.attributes, attribute{name, span{int32(at + 1), int32(end)}})
	return end + 1
}

func (r *Reader) readEndTag(start int) {
	end := int(r.readName(start + len("</")).to)
	name := r.text[start+len("</") : end]
	if r.depth == 0 {
		r.malformed(start, "</%.40s> closes no element", name)
	}
	r.depth--
	if begun := r.text[r.open[r.depth].from:r.open[r.depth].to]; name != begun {
		r.malformed(start, "the element <%.40s> is closed by </%.40s>", begun, name)
	}
	end = r.skipSpace(end)
	if r.text[end] != '>' {
		r.malformed(end, "the tag </%.40s> should end after its name", name)
	}
	r.next = end + 1
}

func (r *Reader) cutShort() {
	r.cursor.FailAt(len(r.text), "the XML ends before its elements are closed. The file seems cut short.")
}

func (r *Reader) malformed(at int, format string, args ...any) {
	r.cursor.FailAt(at, "the XML is not well formed: %s. In names, write & as &amp; and < as &lt;.", fmt.Sprintf(format, args...))
}
