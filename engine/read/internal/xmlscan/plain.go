package xmlscan

import (
	"strings"

	"crosscurrent/engine/read/internal/input"
)

// Nearly all tags are plain: only spaces part their attributes, whose values are in double quotes and need no unescaping.
// One loop reads such a tag with the text before it, and leaves any other to the general code in tags.go.

// The kinds of plainTag.
const (
	notPlain = iota
	plainStart
	plainEmpty
	plainEnd
)

// The classes of bytes, as bits.
const (
	endsPlainName = 1 << iota
	endsPlainValue
	needsUnescaping
)

const maxPlainAttributes = 16

type (
	classTable      [256]byte
	plainAttributes [maxPlainAttributes]attribute
)

// plainTag is what scanPlainTag finds. Start and end are offsets, and count is that of the attributes.
type plainTag struct {
	kind, start, end, count int32
	name                    span
	// textClasses holds the classes of the bytes before the tag.
	textClasses int32
}

var classes = func() (table classTable) {
	for c := range table {
		if endsName[c] || c == ':' || c == '!' || c == '?' {
			table[c] |= endsPlainName
		}
		if c == '&' || c == '\r' {
			table[c] |= needsUnescaping | endsPlainValue
		}
		if c == '"' || c == '<' {
			table[c] |= endsPlainValue
		}
	}
	return table
}()

// advance reads past any text and the markup after it.
func (r *Reader) advance() markup {
	t := &r.tag
	if t.empty {
		t.empty = false
		r.depth--
		return endTag
	}
	if r.next > r.lastOpening {
		r.pause()
	}
	if r.next > r.lastOpening || r.depth == 0 || r.depth == input.MaxDepth {
		return r.readMarkup()
	}
	found := &r.plain
	scanPlainTag(r.text, r.next, r.lastOpening, &r.open[r.depth-1], &classes, found, (*plainAttributes)(t.attributes[:maxPlainAttributes]))
	if found.kind == notPlain {
		return r.readMarkup()
	}
	t.start, r.next, t.afterEscapes = int(found.start), int(found.end), found.textClasses&needsUnescaping != 0
	if found.kind == plainEnd {
		r.depth--
		return endTag
	}
	t.name, t.attributes, t.empty, t.escaped = found.name, t.attributes[:found.count], found.kind == plainEmpty, false
	r.cursor.At, r.open[r.depth] = t.start, span{found.start + 1, found.name.to}
	r.depth++
	return startTag
}

// pause reports progress, and finds how far the loop may read before the next pause.
func (r *Reader) pause() {
	r.cursor.Job.Report("reading", r.next, len(r.text))
	r.lastOpening = r.next + strings.LastIndexByte(r.text[r.next:min(len(r.text), r.next+pauseEvery)], '<')
}
