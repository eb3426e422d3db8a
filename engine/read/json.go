package read

import (
	"slices"
	"strconv"
	"strings"
)

// jsonReader reads the JSON of networkx, d3, graphology, Cytoscape and the JSON Graph Format, and plain arrays of edges.
type jsonReader struct {
	jsonScanner
	// The node or edge being read.
	id, from, to string
	properties   []property
	inNodes      bool // whether it is known to be a node

	listed, unnamed int  // how many nodes the list has, and how many of them have no id
	kumu            bool // whether nodes are "elements" and edges "connections"
	textEnds        bool // whether any edge names an end by a string
}

func readJSON(l *loader) {
	r := &jsonReader{jsonScanner: jsonScanner{loader: l}}
	onlyNodes := l.options.Reading == asNodes
	if r.peek() == '[' && onlyNodes {
		r.readList(r.readNode)
	} else if r.peek() == '[' {
		r.saysDirection = true // an array of edges is directed by convention
		r.readList(r.readElement)
	} else if start := r.next; !r.readGraph() && !(onlyNodes && len(r.IDs) > 0) && !r.readKeyed(start) {
		r.next = start
		if len(r.IDs) > 0 {
			r.failAt(start, `the JSON has a list of nodes, and no list called "links", "edges" or "elements". To use it as a table of nodes, load the edges and give this as the option nodes.`)
		} else if r.readObject(); r.from == "" && r.to == "" {
			r.failAt(start, `the JSON has no list called "links", "edges" or "elements". Write it as { "nodes": […], "links": […] } or as an array of edges.`)
		}
		for r.next = start; r.peek() == '{'; { // JSON Lines
			r.readElement()
		}
	}
	if r.peek() != 0 {
		r.unexpected("nothing more")
	}
	r.resolveEnds()
}

// readGraph reads an object that holds nodes and edges, and tells whether it does.
func (r *jsonReader) readGraph() (found bool) {
	edges, inner, hasNodes := -1, -1, false
	var read func()
	var firstList string
	kumu := r.depth == 0 && r.hasKey("connections")
	r.kumu = r.kumu || kumu
	for more := r.open('{'); more; more = r.more('}') {
		key, opening := strings.ToLower(r.key()), r.peek()
		switch {
		case (key == "nodes" || key == "vertices" || key == "elements" && kumu) && opening == '[':
			r.readList(r.readNode)
			hasNodes = true
		case key == "nodes" && opening == '{':
			for more := r.open('{'); more; more = r.more('}') {
				id := r.key()
				r.readObject()
				r.id = id
				r.addNode()
			}
			hasNodes = true
		case opening == '[' && (isOneOf(key, "links edges arcs adjacency") || key == "connections" && kumu):
			start := r.next
			if found && firstList != "" && strings.HasPrefix(r.text[start:], firstList) { // as the export has both links and edges
				r.next += len(firstList)
				continue
			} else if found {
				r.failAt(r.next, "the JSON has a second list of edges, %.40q. Keep one.", key)
			}
			if found, read = true, func() { r.readList(r.readEdge) }; key == "adjacency" {
				read = r.readAdjacency
			}
			if hasNodes {
				read()
			} else {
				edges = r.next // nodes come first, wherever they stand
				r.scalar()
			}
			firstList = r.text[start:r.next]
		case key == "elements" && opening == '[':
			r.readList(r.readElement)
			found = true
		case key == "elements" && opening == '{':
			found = r.readGraph() || len(r.IDs) > 0
		case key == "graph" && opening == '{', key == "graphs" && opening == '[':
			inner = r.next
			r.scalar()
		case key == "options" && opening == '{':
			r.readObject()
			for _, p := range r.properties {
				if directed, ok := directionOf(p.name, p.text); p.name == "type" && (ok || p.text == "mixed") {
					r.setDirected(directed || !ok)
				}
			}
		default:
			text, _ := r.scalar()
			if directed, ok := directionOf(key, text); ok && isOneOf(key, "directed undirected type") {
				r.setDirected(directed)
			}
		}
	}
	end := r.next
	if edges >= 0 {
		r.next = edges
		read()
	} else if !found && !hasNodes && inner >= 0 {
		r.next, r.depth = inner, r.depth+1
		if r.peek() == '{' {
			found = r.readGraph()
		} else if r.open('[') {
			if found = r.readGraph(); r.more(']') {
				r.failAt(r.next, "the JSON holds more than one graph. Keep one.")
			}
		}
	}
	r.next = end
	return found
}

// hasKey tells whether the object ahead has a list of some name, and none that is usual for edges.
func (r *jsonReader) hasKey(name string) (found bool) {
	if !strings.Contains(r.text, `"`+name+`"`) {
		return false
	}
	ahead := r.jsonScanner
	for more := ahead.open('{'); more; more = ahead.more('}') {
		key := ahead.key()
		if found = found || key == name && ahead.peek() == '['; isOneOf(key, "links edges arcs adjacency") {
			return false
		}
		ahead.scalar()
	}
	return found
}

func (r *jsonReader) readList(item func()) {
	for more := r.open('['); more; more = r.more(']') {
		r.peek()
		r.reach(r.next)
		item()
	}
}

// readElement reads an item of a list that may hold both nodes and edges.
func (r *jsonReader) readElement() {
	if r.peek() != '{' {
		r.readEdge()
		return
	}
	r.reach(r.next)
	wrapped := r.readObject()
	if r.from == "" && r.to == "" && r.id != "" && wrapped {
		r.addNode()
	} else {
		r.addEdge()
	}
}

func (r *jsonReader) readNode() {
	if r.peek() == '{' {
		r.inNodes = true
		r.readObject()
		r.inNodes = false
	} else if r.id, r.properties = r.readID(), r.properties[:0]; r.id == "" {
		r.fail("node %d is empty. Give it an id.", r.listed+1)
	}
	r.addNode()
}

func (r *jsonReader) addNode() {
	if r.id == "" {
		r.id = strconv.Itoa(r.listed)
		r.unnamed++
	}
	r.listed++
	node := r.declare(r.id)
	for _, p := range r.properties {
		if !isOneOf(p.name, "index vx vy selected SUID shared_name") {
			r.describe(node, p)
		}
	}
}

func (r *jsonReader) readEdge() {
	if r.peek() == '{' {
		r.readObject()
		r.addEdge()
		return
	}
	if r.peek() != '[' {
		r.fail("edge %d is not [source, target] or { source, target }. Write each edge in one of these ways.", len(r.From)+1)
	}
	r.from, r.to, r.properties = "", "", r.properties[:0]
	for place, more := 1, r.open('['); more; place, more = place+1, r.more(']') {
		switch {
		case place == 1:
			r.from = r.readEnd()
		case place == 2:
			r.to = r.readEnd()
		case place > 3:
			r.fail("edge %d has more than three entries. Write it as [source, target, probability]; an adjacency matrix must be text, one row to a line.", len(r.From)+1)
		case r.peek() == '{':
			from, to := r.from, r.to
			r.readObject()
			r.from, r.to = from, to
		default:
			text, _ := r.scalar()
			r.properties = append(r.properties, property{name: "probability", text: text})
		}
	}
	r.addEdge()
}

// readAdjacency reads the lists of neighbours that networkx writes in the order of the nodes.
func (r *jsonReader) readAdjacency() {
	node := 0
	r.readList(func() {
		if node++; node > len(r.IDs) {
			r.fail("there are more lists of neighbours than nodes. Give each node one.")
		}
		r.readList(func() {
			r.readObject()
			r.from, r.to, r.textEnds = r.IDs[node-1], r.id, true
			r.addEdge()
		})
	})
}

func (r *jsonReader) addEdge() {
	r.linkIDs(r.from, r.to)
	for _, p := range r.properties {
		r.give(r.field(p.name), p.text)
	}
}

// readObject reads a node or an edge, and tells whether its fields were wrapped in "data".
func (r *jsonReader) readObject() (wrapped bool) {
	r.id, r.from, r.to, r.properties = "", "", "", r.properties[:0]
	return r.readFields(true)
}

func (r *jsonReader) readFields(outer bool) (wrapped bool) {
	start, fromRank, toRank := len(r.properties), 99, 99
	for more := r.open('{'); more; more = r.more('}') {
		key := r.key()
		switch opening := r.peek(); {
		case outer && r.inNodes && r.options.Reading == asNodes && r.options.Columns.ID != "" && opening != '{':
			if strings.EqualFold(key, string(r.options.Columns.ID)) {
				r.id = r.readID()
			} else if text, isText := r.scalar(); len(r.properties) < maxCells {
				r.properties = append(r.properties, property{key, text, isText})
			}
		case outer && (key == "id" || (key == "key" || key == "_id" && r.kumu) && r.id == "" || key == "Id" || key == "ID"):
			r.id = r.readID()
		case opening == '{' && key == "data" && r.id == "" && r.from == "":
			r.properties = r.properties[:start] // Cytoscape's own state
			r.readFields(true)
			wrapped = true
		case opening == '{' && isOneOf(key, "data attributes categories metadata properties position"):
			r.readFields(false)
		case opening == '[' && (key == "pos" || key == "position"):
			for axis, more := 0, r.open('['); more; axis, more = axis+1, r.more(']') {
				if text, _ := r.scalar(); axis < 2 {
					r.properties = append(r.properties, property{name: "xy"[axis : axis+1], text: text})
				}
			}
		default:
			f := r.field(key)
			if outer && !r.inNodes && f.role == source && f.rank < fromRank {
				r.from, fromRank = r.readEnd(), f.rank
			} else if outer && !r.inNodes && f.role == target && f.rank < toRank {
				r.to, toRank = r.readEnd(), f.rank
			} else if text, isText := r.scalar(); text != "" && key != "" && !wrapped && len(r.properties) < maxCells {
				r.properties = append(r.properties, property{key, text, isText})
			}
		}
	}
	return wrapped
}

// readID reads an id. A number is spelled as JavaScript would, and an array, which was a tuple in Python, as "(1, 2)".
func (r *jsonReader) readID() string {
	if r.peek() == '[' {
		var parts []string
		for more := r.open('['); more; more = r.more(']') {
			if parts = append(parts, r.readID()); len(parts) > maxDepth {
				r.fail("an id is a list of more than %d entries. Use a string or a number.", maxDepth)
			}
		}
		return "(" + strings.Join(parts, ", ") + ")"
	}
	id, isText := r.scalar()
	if !isText && wholeNumber(id) < 0 && strings.ContainsAny(id, ".eE") {
		if value, ok := plainNumber(id); ok {
			return formatID(value)
		}
	}
	return id
}

func formatID(value float64) string { return strconv.FormatFloat(value+0, 'f', -1, 64) }

// readEnd reads a source or a target, which d3's simulation replaces by the node itself.
func (r *jsonReader) readEnd() string {
	if opening := r.peek(); opening != '{' {
		r.textEnds = r.textEnds || opening == '"'
		return r.readID()
	}
	var ids [3]string
	for more := r.open('{'); more; more = r.more('}') {
		if i := slices.Index([]string{"id", "index", "name"}, r.key()); i >= 0 {
			ids[i] = r.readID()
		} else {
			r.scalar()
		}
	}
	return ids[max(0, slices.IndexFunc(ids[:], func(id string) bool { return id != "" }))]
}
