package json

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"crosscurrent/engine/read/internal/account"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/settings"
	"crosscurrent/engine/read/internal/wording"
)

// item is a node or an edge.
type item struct {
	id, from, to string
	// idKey is the key that gave the id.
	idKey      string
	properties []build.Property
	// isWrapped says that the fields stood in "data", as Cytoscape writes them.
	isWrapped bool
}

// use is what an object is known to be before it is read.
type use bool

const (
	asEither use = false
	asNode   use = true
)

// key is a key of objects, with what it means for an edge.
type key struct {
	name string
	role heading.Role
	rank int
	// isPlain says that the name has no meaning of its own in any kind of JSON.
	isPlain bool
}

func (k *key) isEnd() bool { return k.role == heading.Source || k.role == heading.Target }

// idKeys may give the id, the surest first.
const idKeys = "id Id ID key _id"

// wrappers are the keys under which further fields stand.
const wrappers = "data attributes categories metadata properties position"

// keyAt returns the key that stands at a place in its object. Most objects have the keys of the one before.
func (r *reader) keyAt(place int, name string) *key {
	recent := &r.recent[place%len(r.recent)]
	if *recent != nil && (*recent).name == name {
		return *recent
	}
	k := r.keys[name]
	if k == nil {
		k = &key{name: name, isPlain: !wording.IsOneOf(name, idKeys) && !wording.IsOneOf(name, wrappers) && name != "pos"}
		k.role, k.rank = r.builder.RoleOf(name, "")
		if len(r.keys) < 4*input.MaxAttributes {
			r.keys[name] = k
		}
	}
	*recent = k
	return k
}

func (it *item) clear() {
	it.id, it.from, it.to, it.idKey, it.properties, it.isWrapped = "", "", "", "", it.properties[:0], false
}

// readItem reads an object.
func (r *reader) readItem(known use) {
	r.item.clear()
	r.readFields(known, true)
}

// readFields reads the fields of an object into the item. Only an outer object may give the id and the ends.
func (r *reader) readFields(known use, isOuter bool) {
	it, options := &r.item, &r.builder.Options
	before, fromRank, toRank := len(it.properties), math.MaxInt, math.MaxInt
	hasEnds, unwrapped := isOuter && known == asEither, false
	idAsked := isOuter && known == asNode && options.Reading == settings.AsNodes && options.Columns.ID != ""
	for place, more := 0, r.open('{'); more; place, more = place+1, r.more('}') {
		k := r.keyAt(place, r.key())
		switch opening := r.peek(); {
		case idAsked && opening != '{':
			if strings.EqualFold(k.name, string(options.Columns.ID)) {
				it.id = r.id()
			} else {
				r.readProperty(k.name)
			}
		case !k.isPlain && isOuter && r.givesID(k.name) && !(hasEnds && k.isEnd()):
			r.readOwnID(k.name)
		case !k.isPlain && opening == '{' && k.name == "data" && it.id == "" && it.from == "":
			it.properties = it.properties[:before] // Cytoscape's own state
			r.readFields(known, true)
			it.isWrapped, unwrapped = true, true
		case !k.isPlain && opening == '{' && wording.IsOneOf(k.name, wrappers):
			r.readFields(known, false)
		case !k.isPlain && opening == '[' && (k.name == "pos" || k.name == "position"):
			r.readPosition()
		case hasEnds && k.role == heading.Source && k.rank < fromRank:
			it.from, fromRank, r.fromKey = r.readEnd(), k.rank, k
		case hasEnds && k.role == heading.Target && k.rank < toRank:
			it.to, toRank, r.toKey = r.readEnd(), k.rank, k
		case unwrapped, k.name == "", r.isTree && k.name == childrenKey:
			r.skip()
		default:
			r.readProperty(k.name)
		}
	}
}

// givesID tells whether a key is a surer name for the id than any that the item has had.
func (r *reader) givesID(name string) bool {
	rank := wording.Position(name, idKeys)
	switch {
	case rank < 0, name == "_id" && !r.kumu:
		return false
	case r.item.id == "", r.habits.LooseJSON && strings.EqualFold(name, "id"):
		return true
	}
	return rank <= wording.Position(r.item.idKey, idKeys)
}

// readOwnID reads the item's id. An earlier one, under a less sure key, becomes a property.
func (r *reader) readOwnID(name string) {
	it := &r.item
	if it.id != "" && !r.habits.LooseJSON {
		it.properties = append(it.properties, build.Property{Name: it.idKey, Text: it.id})
	}
	it.id, it.idKey = r.id(), name
}

func (r *reader) readProperty(name string) {
	if opening := r.peek(); (opening == '[' || opening == '{') && r.isFilled() {
		r.builder.LeaveOut(account.Attribute, name, account.NotOneValue)
	}
	text, isText := r.scalar()
	if len(r.item.properties) >= input.MaxCells {
		input.Exceed("%s: a node or an edge has more than %d values, the limit. Remove some.", r.cursor.LineAt(r.next), input.MaxCells)
	} else if text != "" {
		r.item.properties = append(r.item.properties, build.Property{Name: name, Text: text, IsText: isText})
	}
}

func (r *reader) readPosition() {
	for axis, more := 0, r.open('['); more; axis, more = axis+1, r.more(']') {
		if axis < 2 {
			r.readProperty("xy"[axis : axis+1])
		} else {
			r.skip()
		}
	}
}

// readEnd reads a source or a target, which d3's simulation replaces by the node itself.
func (r *reader) readEnd() string {
	switch r.peek() {
	case '"':
		r.textEnds = true
		return r.quoted()
	case '{':
	default:
		return r.id()
	}
	var ids [3]string
	for more := r.open('{'); more; more = r.more('}') {
		if i := wording.Position(r.key(), "id index name"); i >= 0 {
			ids[i] = r.id()
		} else {
			r.skip()
		}
	}
	return cmp.Or(ids[:]...)
}

// readElement reads an item of a list that may hold both nodes and edges.
func (r *reader) readElement() {
	if r.peek() != '{' {
		r.readEdge()
		return
	}
	r.readItem(asEither)
	if it := &r.item; it.from == "" && it.to == "" && it.id != "" && it.isWrapped {
		r.addNode()
	} else {
		r.addEdge()
	}
}

func (r *reader) readNode() {
	if r.peek() == '{' {
		r.readItem(asNode)
	} else {
		r.item.clear()
		r.item.id = r.id()
		if r.item.id == "" {
			r.cursor.Fail("node %d is empty. Give it an id.", r.listed+1)
		}
	}
	r.addNode()
}

func (r *reader) addNode() uint32 {
	it := &r.item
	if it.id == "" {
		it.id = strconv.Itoa(r.listed)
		r.unnamed++
	}
	r.listed++
	node := r.builder.Declare(it.id)
	isSimulated := slices.ContainsFunc(it.properties, func(p build.Property) bool { return p.Name == "vx" })
	for _, p := range it.properties {
		// What d3's simulation and Cytoscape keep for themselves says nothing of the node.
		isState := (isSimulated || r.habits.LooseJSON) && wording.IsOneOf(p.Name, "index vx vy") ||
			(it.isWrapped || r.habits.LooseJSON) && wording.IsOneOf(p.Name, "selected SUID shared_name")
		if !isState {
			r.builder.Describe(node, p)
		}
	}
	return node
}

func (r *reader) readEdge() {
	switch r.peek() {
	case '{':
		r.readItem(asEither)
	case '[':
		r.readTuple()
	default:
		r.cursor.Fail("edge %d is not [source, target] or { source, target }. Write each edge in one of these ways.", r.builder.EdgeCount()+1)
	}
	r.addEdge()
}

// readTuple reads [source, target], with a probability or an object of values after them.
func (r *reader) readTuple() {
	it := &r.item
	it.clear()
	for place, more := 1, r.open('['); more; place, more = place+1, r.more(']') {
		switch {
		case place == 1:
			it.from = r.readEnd()
		case place == 2:
			it.to = r.readEnd()
		case place > tupleLength:
			r.cursor.Fail("edge %d has more than three entries. Write it as [source, target, probability]. "+
				"An adjacency matrix must be square, with zeros on its diagonal.", r.builder.EdgeCount()+1)
		case r.peek() == '{':
			r.readFields(asEither, false)
		default:
			r.readProperty("probability")
		}
	}
}

// readAdjacency reads the lists of neighbours that networkx writes in the order of the nodes.
func (r *reader) readAdjacency() {
	node := 0
	r.eachItem(func() {
		if node == len(r.builder.IDs) {
			r.cursor.Fail("there are more lists of neighbours than nodes. Give each node one.")
		}
		r.eachItem(func() {
			r.readItem(asEither)
			r.item.from, r.item.to, r.textEnds = r.builder.IDs[node], r.item.id, true
			r.addEdge()
		})
		node++
	})
}

func (r *reader) addEdge() {
	b := r.builder
	b.LinkIDs(r.item.from, r.item.to)
	for _, p := range r.item.properties {
		b.Give(b.Field(p.Name), p.Text)
	}
}
