// Package xmlscan walks over the elements of an XML document without building a tree or allocating for each element.
//
//	r := xmlscan.Open(cursor, "graphml")
//	for depth := r.Depth(); r.Child(depth); {
//		if r.Is("key") { … r.Attribute("id") … }
//	}
//	r.Close()
//
// Names lose their namespace prefixes. No entity is expanded but XML's own five, and nothing is fetched.
// The strings that it returns are mostly slices of the document, so whoever keeps one keeps the document.
package xmlscan

import (
	"strings"

	"crosscurrent/engine/read/internal/input"
)

// caseBit is all that a capital letter of ASCII differs by.
const caseBit = 'a' - 'A'

// maxText is how much of an element's text is collected from its pieces.
const maxText = 64 << 10

// Reader stands on one element of a document at a time. Its methods end the job on bad input.
// It keeps the cursor at that element's start tag, so that messages name its line.
type Reader struct {
	cursor *input.Cursor
	text   string
	// next is the offset of the first byte that has not been read, and lastOpening that of the last < before the next pause.
	next, lastOpening int
	// open holds the full names of the elements that have begun and not ended. The first depth are in use.
	open  [input.MaxDepth + 1]span
	depth int
	// tag is the latest start tag. While it is empty, as <node/> is, its element ends without an end tag.
	tag   tag
	plain plainTag
}

// span is a stretch of the document. Unlike a string it can be stored without work for the garbage collector.
type span struct{ from, to int32 }

func (s span) length() int { return int(s.to - s.from) }

// Open returns a reader on the root element, which must have a given name unless that is "".
func Open(cursor *input.Cursor, root string) *Reader {
	r := &Reader{cursor: cursor, text: cursor.Text, lastOpening: -1}
	r.tag.attributes = make([]attribute, 0, maxPlainAttributes)
	if !r.Child(0) {
		cursor.FailAt(len(r.text), "the XML has no element. The file seems cut short.")
	}
	if root != "" && !r.Is(root) {
		r.Fail("the document should be one <%s> element, but has <%.40s> here.", root, r.Name())
	}
	return r
}

// Close reads the rest of the document, and refuses a second root.
func (r *Reader) Close() {
	if r.Child(0) {
		r.Fail("the document should be one element, but has a further <%.40s> here.", r.Name())
	}
}

// Fail ends the job with an error that names the line of the current element.
func (r *Reader) Fail(format string, args ...any) { r.cursor.Fail(format, args...) }

// Depth returns the depth of the current element, which is 1 for the root.
func (r *Reader) Depth() int { return r.depth }

// Child moves to the next child of the open element at a depth, past whatever is unread of the previous child.
// At the end of that element it returns false.
func (r *Reader) Child(depth int) bool {
	for r.depth >= depth {
		switch r.advance() {
		case startTag:
			if r.depth == depth+1 {
				return true
			}
		case endOfText:
			return false
		}
	}
	return false
}

// Name returns the current element's name.
func (r *Reader) Name() string { return r.text[r.tag.name.from:r.tag.name.to] }

// Is tells whether the current element has a name, in any case.
func (r *Reader) Is(name string) bool {
	return r.tag.name.length() == len(name) && r.spells(r.tag.name, name)
}

func (r *Reader) spells(s span, name string) bool {
	text := r.text[s.from:s.to]
	return text == name || (text[0]^name[0])&^caseBit == 0 && strings.EqualFold(text, name)
}

// Attribute returns the value of the current element's attribute with a name in any case, or "".
// It must be called before the element's children or text are read.
func (r *Reader) Attribute(name string) string {
	for i := range r.tag.attributes {
		a := &r.tag.attributes[i]
		if a.name.length() != len(name) || !r.spells(a.name, name) {
			continue
		}
		if r.tag.escaped {
			return r.valueOf(a)
		}
		return r.text[a.value.from:a.value.to]
	}
	return ""
}

// AttributeCount returns how many attributes the current element has.
func (r *Reader) AttributeCount() int { return len(r.tag.attributes) }

// AttributeAt returns the name and the value of one of the current element's attributes.
func (r *Reader) AttributeAt(index int) (name, value string) {
	a := &r.tag.attributes[index]
	return r.text[a.name.from:a.name.to], r.valueOf(a)
}

func (r *Reader) valueOf(a *attribute) string {
	if r.tag.escaped {
		return r.unescape(int(a.value.from), int(a.value.to))
	}
	return r.text[a.value.from:a.value.to]
}

// Text is RawText without the white space around it.
func (r *Reader) Text() string { return strings.TrimSpace(r.Content(nil)) }

// RawText reads to the end of the current element and returns its own text, without that of its children.
func (r *Reader) RawText() string { return r.Content(nil) }

// Content is RawText that also calls visit, unless it is nil, on each child.
func (r *Reader) Content(visit func()) string {
	var text pieces
	for depth := r.depth; r.depth >= depth; {
		from, isOwn := r.next, r.depth == depth && !r.tag.empty
		kind := r.advance()
		if !isOwn {
			continue
		}
		if r.tag.afterEscapes {
			text.add(r.unescape(from, r.tag.start))
		} else {
			text.add(r.text[from:r.tag.start])
		}
		if kind == characterData {
			text.add(lineBreaks.Replace(r.text[r.tag.start+len("<![CDATA[") : r.next-len("]]>")]))
		} else if kind == startTag && visit != nil {
			visit()
		}
	}
	if text.rest != nil {
		return text.first + string(text.rest)
	}
	return text.first
}

// pieces collects a text, and copies nothing while that is one piece.
type pieces struct {
	first string
	rest  []byte
}

func (p *pieces) add(piece string) {
	if p.first == "" {
		p.first = piece
	} else if len(p.first)+len(p.rest) < maxText {
		p.rest = append(p.rest, piece...)
	}
}
