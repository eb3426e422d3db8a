// Package json reads the JSON of networkx, d3, graphology, Cytoscape, Kumu, pandas and the JSON Graph Format, and plain arrays of edges.
package json

import (
	"slices"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/read/internal/account"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/container"
	"crosscurrent/engine/read/internal/formats/choice"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/legacy"
	"crosscurrent/engine/read/internal/settings"
	"crosscurrent/engine/read/internal/wording"
)

type reader struct {
	scanner
	builder *build.Builder
	habits  legacy.Habits
	// item is the node or edge being read.
	item item
	// keys holds what is known of each key of an edge, and recent the keys of the last edge in their order.
	keys   map[string]*key
	recent [8]*key

	listed, unnamed int  // how many nodes the list has, and how many of them have no id
	kumu            bool // whether nodes are "elements" and edges "connections"
	textEnds        bool // whether any edge names an end by a string
	isTree          bool // whether the nodes hold or name one another, so that there is no list of edges
	// fromKey and toKey gave the ends of the latest edge that was an object.
	fromKey, toKey *key
	// edgesKey is the name of a list that was taken for the edges because of what it holds, or "".
	edgesKey string
}

func newReader(b *build.Builder) *reader {
	return &reader{scanner: scanner{cursor: &b.Cursor, text: b.Text}, builder: b, habits: legacy.Of(b.Options.Rules), keys: map[string]*key{}}
}

// Resembles tells JSON from a table whose first id is in brackets.
func Resembles(head string) bool {
	rest := strings.TrimLeft(head, "[ \t\r\n")
	if strings.HasPrefix(head, "{") || head != "" && rest == "" {
		return true
	}
	isNested := strings.Count(head[:len(head)-len(rest)], "[") > 1
	return strings.HasPrefix(head, "[") && (strings.ContainsAny(rest[:1], `{]"'-0123456789`) || strings.HasPrefix(rest, "null") || isNested)
}

// Networks names the graphs in the list "graphs" of the JSON Graph Format. Other JSON holds one.
func Networks(b *build.Builder) []string {
	s := scanner{cursor: &b.Cursor, text: b.Text}
	if s.peek() == '{' && strings.Contains(b.Text[:min(len(b.Text), input.Chunk)], `"graphs"`) {
		for more := s.open('{'); more; more = s.more('}') {
			if s.key() == "graphs" && s.peek() == '[' {
				names, _ := s.listGraphs()
				return names
			}
			s.skip()
		}
	}
	return nil
}

// listGraphs returns the names and the offsets of the graphs in an array.
func (s *scanner) listGraphs() (names []string, offsets []int) {
	s.eachItem(func() {
		title := ""
		offsets = append(offsets, s.next)
		for more := s.open('{'); more; more = s.more('}') {
			key := s.key()
			if text, _ := s.scalar(); key == "label" || key == "id" && title == "" {
				title = text
			}
		}
		names = append(names, title)
		if len(names) > container.MaxMembers {
			choice.Names(names) // which refuses
		}
	})
	return choice.Names(names), offsets
}

// Read reads a graph or, under the reading "nodes", a list of nodes.
func Read(b *build.Builder) {
	r := newReader(b)
	if b.Options.Sheet != "" && Networks(b) == nil {
		input.Must(fault.Invalid("the option sheet chooses among several graphs, and this JSON holds one. Leave it out."))
	}
	switch {
	case r.peek() != '[':
		r.readDocument()
	case b.Options.Reading == settings.AsNodes:
		r.eachItem(r.readNode)
	case !r.habits.LooseJSON && r.listsParents():
		r.readParents()
	default:
		r.readArray()
	}
	if r.peek() != 0 {
		r.unexpected("nothing more")
	}
	if r.edgesKey != "" {
		b.ReadAs("JSON with its edges under %.40q", r.edgesKey)
	} else if r.fromKey != nil && r.toKey != nil && r.fromKey.name != "source" {
		b.ReadAs("JSON with edges from %.40q to %.40q", r.fromKey.name, r.toKey.name)
	}
	if !r.isTree {
		r.resolveEnds()
	}
}

// readDocument reads a text that starts with an object: a graph, lists by key, or the first line of JSON Lines.
func (r *reader) readDocument() {
	b, start := r.builder, r.next
	if r.readGraph() || b.Options.Reading == settings.AsNodes && len(b.IDs) > 0 {
		return
	} else if len(b.IDs) > 0 {
		b.FailAt(start, `the JSON has a list of nodes, and no list called "links", "edges" or "elements". `+
			`To use it as a table of nodes, load the edges and give this as the option nodes.`)
	}
	r.next = start
	if !r.habits.LooseJSON && r.hasChildren() {
		r.readNestedTree()
		return
	}
	if r.readKeyed() {
		return
	}
	r.next = start
	switch {
	case r.habits.LooseJSON:
	case b.Options.Reading == settings.AsNodes && r.holdsRecords():
		r.readNodesByKey()
		return
	case r.holdsEdges(r.scanner) && !r.isEdge(r.scanner):
		b.SetDirected(true) // as an array of edges is
		r.readEdges(list{at: start})
		return
	}
	r.readItem(asEither)
	if r.item.from == "" && r.item.to == "" {
		b.FailAt(start, `the JSON has no list called "links", "edges" or "elements". `+
			`Write it as { "nodes": […], "links": […] } or as an array of edges.`)
	}
	for r.next = start; r.peek() == '{'; {
		b.Reach(r.next)
		r.readElement()
	}
}

// contents is what readGraph has met in an object.
type contents struct {
	hasNodes, hasEdges bool
	// edges is the text of the list of edges, and readEdges reads it where that has been put off.
	edges     string
	readEdges func()
	// inner is the offset of a "graph", of "graphs" or of another object that has nodes, or 0.
	inner    int
	innerKey string
	// unused names the other lists and objects, and edgeLike has those of them that hold edges.
	unused   []string
	edgeLike []list
}

// readGraph reads an object that holds nodes and edges, and tells whether it does.
func (r *reader) readGraph() bool {
	var met contents
	start := r.scanner
	for more := r.open('{'); more; more = r.more('}') {
		key := r.key()
		if (key == "elements" || key == "connections") && start.depth == 0 && !r.kumu {
			r.kumu = start.isKumu()
		}
		r.readEntry(key, &met)
	}
	end := r.scanner
	if met.readEdges != nil {
		met.readEdges()
	} else if !met.hasEdges && !met.hasNodes && met.inner > 0 {
		r.next, r.depth = met.inner, r.depth+1
		met.hasEdges = r.readInnerGraph()
		met.unused = slices.DeleteFunc(met.unused, func(key string) bool { return key == met.innerKey })
	} else if len(met.edgeLike) == 1 && !met.hasEdges && r.builder.Options.Reading != settings.AsNodes && !r.isEdge(start) {
		edges := met.edgeLike[0]
		r.depth++
		r.readEdges(edges)
		r.edgesKey, met.hasEdges = edges.name, true
		met.unused = slices.DeleteFunc(met.unused, func(key string) bool { return key == edges.name })
	}
	r.scanner = end
	if met.hasEdges {
		for _, key := range met.unused {
			r.builder.LeaveOut(account.Section, key, "")
		}
	}
	return met.hasEdges
}

func (r *reader) readEntry(key string, met *contents) {
	switch name, opening := strings.ToLower(key), r.peek(); {
	case opening == '[' && (name == "nodes" || name == "vertices" || name == "elements" && r.kumu):
		r.eachItem(r.readNode)
		met.hasNodes = true
	case opening == '{' && name == "nodes":
		for more := r.open('{'); more; more = r.more('}') {
			id := r.key()
			r.readItem(asEither)
			r.item.id = id
			r.addNode()
		}
		met.hasNodes = true
	case opening == '[' && (isEdgeList(name) || name == "connections" && r.kumu):
		r.readEdgeList(name, met)
	case opening == '[' && name == "elements":
		r.eachItem(r.readElement)
		met.hasEdges = true
	case opening == '{' && name == "elements":
		met.hasEdges = r.readGraph() || len(r.builder.IDs) > 0
	case opening == '{' && name == "graph", opening == '[' && name == "graphs":
		met.inner, met.innerKey = r.next, key
		r.skip()
	case opening == '{' && name == "options":
		for more := r.open('{'); more; more = r.more('}') {
			r.readDirection(r.key())
		}
	default:
		if opening == '{' && met.inner == 0 && !met.hasNodes && !r.habits.LooseJSON && r.isGraph() {
			met.inner, met.innerKey = r.next, key
		}
		isAboutGraph := opening == '{' && wording.IsOneOf(name, "attributes data metadata")
		if r.isFilled() && !isAboutGraph && len(met.unused) < input.MaxAttributes {
			met.unused = append(met.unused, key)
		}
		mayHoldEdges := opening == '[' && key != childrenKey || isEdgeList(name)
		if mayHoldEdges && len(met.edgeLike) < 2 && !r.habits.LooseJSON && r.holdsEdges(r.scanner) {
			met.edgeLike = append(met.edgeLike, list{key, r.next})
		}
		r.readDirection(name)
	}
}

// readDirection reads a value, and notes what it says of the whole graph's direction.
func (r *reader) readDirection(key string) {
	text, _ := r.scalar()
	if directed, ok := build.DirectionOf(key, text); ok && wording.IsOneOf(key, "directed undirected type") {
		r.builder.SetDirected(directed)
	} else if key == "type" && text == "mixed" {
		r.builder.SetDirected(true)
	}
}

func isEdgeList(key string) bool { return wording.IsOneOf(key, "links edges arcs adjacency") }

func (r *reader) readEdgeList(key string, met *contents) {
	start := r.scanner
	if met.edges != "" && r.skipRepeat(met.edges) { // as the export has both links and edges
		return
	} else if met.hasEdges {
		r.cursor.FailAt(r.next, "the JSON has a second list of edges, %.40q. Keep one.", key)
	}
	read := func() {
		r.scanner = start
		if key == "adjacency" {
			r.readAdjacency()
		} else {
			r.eachItem(r.readEdge)
		}
	}
	if met.hasNodes {
		read()
	} else {
		met.readEdges = read // nodes come first, wherever they stand
		r.skip()
	}
	met.hasEdges, met.edges = true, r.text[start.next:r.next]
}

// skipRepeat steps over a text if it comes next.
func (s *scanner) skipRepeat(text string) bool {
	for from := 0; from < len(text); from += input.Chunk {
		s.cursor.Pass(s.next + from)
		if !strings.HasPrefix(s.text[s.next+from:], text[from:min(len(text), from+input.Chunk)]) {
			return false
		}
	}
	s.next += len(text)
	return true
}

func (r *reader) readInnerGraph() bool {
	if r.peek() == '[' {
		names, offsets := r.listGraphs()
		if len(names) == 0 {
			return false
		}
		r.next = offsets[choice.Pick(r.builder, names)]
	}
	return r.readGraph()
}

// isGraph tells whether the object ahead has lists of nodes and of edges.
func (s scanner) isGraph() bool {
	hasNodes, hasEdges := false, false
	for more := s.open('{'); more; more = s.more('}') {
		key := s.key()
		hasNodes, hasEdges = hasNodes || key == "nodes", hasEdges || isEdgeList(key)
		s.skip()
	}
	return hasNodes && hasEdges
}

// isKumu tells whether the object ahead has a list of "connections", and none that is usual for edges.
func (s scanner) isKumu() (found bool) {
	for more := s.open('{'); more; more = s.more('}') {
		key := s.key()
		if isEdgeList(key) {
			return false
		}
		found = found || key == "connections" && s.peek() == '['
		s.skip()
	}
	return found
}
