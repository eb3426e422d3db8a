package read

import (
	"strconv"
	"strings"
)

// gml is a GML file being read: nested lists of keys with values.
type gml struct {
	*loader
	next       int
	properties []property // of the node or edge being read
}

func readGML(l *loader) {
	g, graphs := &gml{loader: l}, 0
	g.readList(0, func(key string) bool {
		if key != "graph" {
			return false
		} else if graphs++; graphs > 1 {
			g.failAt(g.next, "the file holds a second graph. Keep one.")
		}
		g.setDirected(false) // the format's default
		g.readGraph()
		return true
	}, func(property) {})
	if graphs == 0 {
		refuse("the GML file has no graph [ … ].")
	}
}

// token returns a bracket, a word or a string with its quotes, and "" at the end.
func (g *gml) token() string {
	text, at := g.text, g.next
	for comment := false; at < len(text) && (comment || text[at] <= ' ' || text[at] == '#'); at++ {
		if comment = (comment || text[at] == '#') && text[at] != '\n' && text[at] != '\r'; at%chunk == 0 {
			g.job.Pause()
		}
	}
	end, limit := min(at+1, len(text)), min(len(text), at+maxLine)
	switch {
	case at == len(text), text[at] == '[', text[at] == ']':
	case text[at] == '"':
		// GML has no escapes, but some programs write \" all the same.
		for end < limit && (text[end] != '"' || text[end-1] == '\\' && end+1 < limit && text[end+1] != '\n' && text[end+1] != '\r') {
			end++
		}
		if end++; end > limit {
			g.failAt(at, "a quote is not closed.")
		}
	default:
		for end < limit && text[end] > ' ' && text[end] != '[' && text[end] != ']' && text[end] != '"' {
			end++
		}
	}
	g.next = end
	return text[at:end]
}

// readList reads up to a list's closing bracket. Inner reads a list within and returns true, or leaves it to be skipped.
func (g *gml) readList(depth int, inner func(key string) bool, value func(property)) {
	g.nest(depth)
	for {
		if g.next-g.reported >= chunk {
			at := g.at
			g.reach(g.next)
			g.at = at
		}
		key := g.token()
		if key == "" && depth == 0 || key == "]" && depth > 0 {
			return
		} else if key == "" {
			g.failAt(g.next, "the GML ends before its brackets are closed. The file seems cut short.")
		} else if key[0] < 'A' || key == "[" || key == "]" {
			g.failAt(g.next, "the GML should have a key here, not %.40q. Text with spaces needs quotes.", key)
		}
		switch text := g.token(); {
		case text == "" || text == "]":
			g.failAt(g.next, "the key %.40q has no value. The file may be cut short.", key)
		case text == "[":
			if inner == nil || !inner(strings.ToLower(key)) {
				g.readList(depth+1, nil, func(property) {})
			}
		case text[0] == '"':
			value(property{key, unescapeGML(text[1 : len(text)-1]), true})
		default:
			value(property{name: key, text: text})
		}
	}
}

func (g *gml) readGraph() {
	collect := func(p property) {
		if len(g.properties) < maxCells {
			g.properties = append(g.properties, p)
		}
	}
	g.readList(1, func(kind string) bool {
		if kind != "node" && kind != "edge" {
			return false
		}
		g.at, g.properties = g.next, g.properties[:0]
		g.readList(2, func(key string) bool {
			if key != "graphics" || kind != "node" {
				return false
			}
			g.readList(3, nil, func(p property) {
				if p.name == "x" || p.name == "y" {
					collect(p)
				}
			})
			return true
		}, collect)
		if kind == "node" {
			node := g.declare(g.take("id"))
			for _, p := range g.properties {
				g.describe(node, p)
			}
		} else {
			g.linkIDs(g.take("source"), g.take("target"))
			for _, p := range g.properties {
				g.give(g.field(p.name), p.text)
			}
		}
		return true
	}, func(p property) {
		if directed, ok := directionOf(p.name, p.text); ok && strings.EqualFold(p.name, "directed") {
			g.setDirected(directed)
		}
	})
}

// take removes a property and returns its text, or "".
func (g *gml) take(name string) string {
	for i, p := range g.properties {
		if strings.EqualFold(p.name, name) {
			g.properties = append(g.properties[:i], g.properties[i+1:]...)
			return p.text
		}
	}
	return ""
}

// unescapeGML replaces character references. An ampersand that starts none stays.
func unescapeGML(text string) string {
	if !strings.ContainsAny(text, `&\`) {
		return text
	}
	var out strings.Builder
	for text = strings.ReplaceAll(text, `\"`, `"`); ; {
		before, rest, found := strings.Cut(text, "&")
		if out.WriteString(before); !found {
			return out.String()
		}
		name, _, closed := strings.Cut(rest[:min(len(rest), 12)], ";")
		meant := entity(name)
		if !closed || meant == "" {
			meant, name = "&", ""
		} else {
			name += ";"
		}
		out.WriteString(meant)
		text = rest[len(name):]
	}
}

// latinEntities names the characters from U+00C0 on, the letters of ISO 8859-1.
const latinEntities = "Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml " +
	"ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig " +
	"agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml " +
	"eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml"

func entity(name string) string {
	if digits, ok := strings.CutPrefix(name, "#"); ok {
		base := 10
		if digits, ok = strings.CutPrefix(digits, "x"); ok {
			base = 16
		}
		if code, err := strconv.ParseUint(digits, base, 21); err == nil {
			return string(rune(code))
		}
	} else if place := position(name, "amp lt gt quot apos"); place >= 0 {
		return `&<>"'`[place : place+1]
	} else if place := position(name, latinEntities); place >= 0 {
		return string(rune(0xC0 + place))
	}
	return ""
}
