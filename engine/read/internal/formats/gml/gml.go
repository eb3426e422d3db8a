// Package gml reads GML: nested lists of keys with values.
package gml

import (
	"slices"
	"strings"

	"crosscurrent/engine/read/internal/account"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/formats/choice"
	"crosscurrent/engine/read/internal/input"
)

// scanner walks over keys and values.
type scanner struct {
	cursor      *input.Cursor
	next, depth int
	// key and text are the current entry. The text of a list is "[", and that of a string has its quotes.
	key, text string
}

// token returns a bracket, a word or a string with its quotes, and "" at the end.
func (s *scanner) token() string {
	text, at := s.cursor.Text, s.next
	for comment := false; at < len(text) && (comment || text[at] <= ' ' || text[at] == '#'); at++ {
		comment = (comment || text[at] == '#') && text[at] != '\n' && text[at] != '\r'
		if at%input.Chunk == 0 {
			s.cursor.Job.Pause()
		}
	}
	end, limit := min(at+1, len(text)), min(len(text), at+input.MaxLine)
	switch {
	case at == len(text), text[at] == '[', text[at] == ']':
	case text[at] == '"':
		// GML has no escapes, but some programs write \" all the same.
		for end < limit && (text[end] != '"' || text[end-1] == '\\' && end+1 < limit && text[end+1] != '\n' && text[end+1] != '\r') {
			end++
		}
		if end == limit {
			s.cursor.FailAt(at, "a quote is not closed.")
		}
		end++
	default:
		for end < limit && text[end] > ' ' && text[end] != '[' && text[end] != ']' && text[end] != '"' {
			end++
		}
	}
	s.next = end
	return text[at:end]
}

// entry moves to the next entry of the open list at a depth, past whatever is unread of an inner list.
// At the end of the list it returns false. The whole file is the list at depth 0.
func (s *scanner) entry(depth int) bool {
	for s.depth >= depth {
		s.cursor.Pass(s.next)
		key := s.token()
		switch {
		case key == "" && s.depth == 0:
			return false
		case key == "]" && s.depth > 0:
			s.depth--
			continue
		case key == "":
			s.cursor.FailAt(s.next, "the GML ends before its brackets are closed. The file seems cut short.")
		case key[0] < 'A' || key == "[" || key == "]":
			s.cursor.FailAt(s.next, "the GML should have a key here, not %.40q. Text with spaces needs quotes.", key)
		}
		isOwn := s.depth == depth
		s.key, s.text = key, s.token()
		if s.text == "" || s.text == "]" {
			s.cursor.FailAt(s.next, "the key %.40q has no value. The file may be cut short.", key)
		} else if s.text == "[" {
			s.depth++
			s.cursor.Nest(s.depth)
		}
		if isOwn {
			return true
		}
	}
	return false
}

func (s *scanner) isList(key string) bool { return s.text == "[" && strings.EqualFold(s.key, key) }

func (s *scanner) property() build.Property {
	if s.text[0] == '"' {
		return build.Property{Name: s.key, Text: unescape(s.text[1 : len(s.text)-1]), IsText: true}
	}
	return build.Property{Name: s.key, Text: s.text}
}

// Networks names the graphs of a file.
func Networks(b *build.Builder) []string {
	var titles []string
	for s := (scanner{cursor: &b.Cursor}); s.entry(0); {
		if !s.isList("graph") {
			continue
		}
		title := ""
		for s.entry(1) {
			if s.text != "[" && (s.key == "name" || s.key == "label") {
				title = s.property().Text
			}
		}
		titles = append(titles, title)
	}
	return choice.Names(titles)
}

type reader struct {
	scanner
	builder *build.Builder
	// properties are those of the node or edge being read.
	properties []build.Property
}

// Read reads one graph.
func Read(b *build.Builder) {
	r := &reader{scanner: scanner{cursor: &b.Cursor}, builder: b}
	graphs, found := choice.NewSequence(b, Networks), false
	for r.entry(0) {
		if r.isList("graph") && graphs.WantsNext() {
			r.readGraph()
			found = true
		}
	}
	if !found {
		input.Refuse("the GML file has no graph [ … ].")
	}
}

func (r *reader) readGraph() {
	b := r.builder
	b.SetDirected(false) // the format's default
	for r.entry(1) {
		switch {
		case r.isList("edge"):
			r.readProperties(false)
			b.LinkIDs(r.take("source"), r.take("target"))
			for _, p := range r.properties {
				b.Give(b.Field(p.Name), p.Text)
			}
		case r.isList("node"):
			r.readProperties(true)
			node := b.Declare(r.take("id"))
			for _, p := range r.properties {
				b.Describe(node, p)
			}
		case r.text == "[":
			b.LeaveOut(account.Section, r.key, "")
		case strings.EqualFold(r.key, "directed"):
			if directed, ok := build.DirectionOf(r.key, r.property().Text); ok {
				b.SetDirected(directed)
			}
		}
	}
}

// readProperties reads the list of a node or an edge. Of a node's graphics it keeps the position.
func (r *reader) readProperties(isNode bool) {
	b := r.builder
	b.At, r.properties = r.next, r.properties[:0]
	for r.entry(2) {
		switch {
		case r.text != "[":
			r.collect()
		case r.isList("graphics") && isNode:
			for r.entry(3) {
				if r.text != "[" && (r.key == "x" || r.key == "y") {
					r.collect()
				}
			}
		case r.isList("graphics"), r.isList("LabelGraphics"):
			b.LeaveOut(account.Attribute, r.key, account.OnlyDrawing)
		default:
			b.LeaveOut(account.Attribute, r.key, account.NotOneValue)
		}
	}
}

func (r *reader) collect() {
	if len(r.properties) == input.MaxCells {
		input.Exceed("%s: a node or an edge has more than %d values, the limit. Remove some.", r.cursor.LineAt(r.cursor.At), input.MaxCells)
	}
	r.properties = append(r.properties, r.property())
}

// take removes a property and returns its text, or "". A key in another case serves only if none is spelled exactly.
func (r *reader) take(name string) string {
	i := slices.IndexFunc(r.properties, func(p build.Property) bool { return p.Name == name })
	if i < 0 {
		i = slices.IndexFunc(r.properties, func(p build.Property) bool { return strings.EqualFold(p.Name, name) })
	}
	if i < 0 {
		return ""
	}
	text := r.properties[i].Text
	r.properties = slices.Delete(r.properties, i, i+1)
	return text
}
