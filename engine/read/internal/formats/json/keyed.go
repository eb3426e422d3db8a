package json

import (
	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
)

// list is an array or an object that is the value of a key.
type list struct {
	name string
	at   int
}

// readKeyed reads an object that has a list for each key: the columns of a data frame, as pandas
// writes them, or each node's neighbours, as networkx does. It tells whether the object is either.
func (r *reader) readKeyed() (found bool) {
	var lists []list
	source, target, onlyLists := -1, -1, true
	for more := r.open('{'); more; more = r.more('}') {
		name := r.key()
		onlyLists = onlyLists && (r.peek() == '[' || r.peek() == '{')
		if role, _ := r.builder.RoleOf(name, ""); role == heading.Source {
			source = len(lists)
		} else if role == heading.Target {
			target = len(lists)
		}
		lists = append(build.Grow(r.builder, lists, len(lists)+1), list{name, r.next})
		r.skip()
	}
	end := r.scanner
	switch {
	case !onlyLists || r.peek() != 0 || len(lists) < 2:
	case source >= 0 && target >= 0:
		found = r.readColumns(lists, source, target)
	case !r.habits.LooseJSON && r.readSplit(lists):
		found = true
	default:
		found = r.readNeighbours(lists)
	}
	r.scanner = end
	return found
}

// eachOf visits the items of a list, with their keys if it is an object.
func (r *reader) eachOf(l list, visit func(key string, isKeyed bool)) {
	r.next = l.at
	if r.peek() == '[' {
		r.eachItem(func() { visit("", false) })
		return
	}
	for more := r.open('{'); more; more = r.more('}') {
		r.cursor.At = r.next
		visit(r.key(), true)
	}
}

func (r *reader) readColumns(lists []list, source, target int) bool {
	b := r.builder
	r.next = lists[source].at
	if ahead := r.scanner; ahead.peek() == '{' && ahead.open('{') && cell.Whole(ahead.key()) < 0 {
		return false // one edge whose ends are nodes
	}
	columns := make([][]string, len(lists))
	for i, l := range lists {
		r.eachOf(l, func(string, bool) { columns[i] = append(build.Grow(b, columns[i], len(columns[i])+1), r.id()) })
		if len(columns[i]) != len(columns[0]) {
			b.FailAt(l.at, "the columns %.40q and %.40q differ in length. Give each a value for every edge.", lists[0].name, l.name)
		}
	}
	meter := pace.Meter{Job: b.Job}
	for edge, from := range columns[source] {
		meter.Add(8 * len(lists))
		b.LinkIDs(from, columns[target][edge])
		for i, l := range lists {
			if i != source && i != target {
				b.Give(b.Field(l.name), columns[i][edge])
			}
		}
	}
	b.ReadAs("JSON with a column for each key, and edges from %.40q to %.40q", lists[source].name, lists[target].name)
	return true
}

// readNeighbours takes the lists for neighbours if at least half of their entries are keys too. Some are enough among arrays of
// many lengths, which are no columns of a table: a crawl names far more accounts than it has visited.
func (r *reader) readNeighbours(lists []list) bool {
	b, meter := r.builder, pace.Meter{Job: r.builder.Job}
	b.Reserve(64 * len(lists))
	isKey := make(map[string]bool, len(lists))
	for _, l := range lists {
		meter.Add(8)
		isKey[l.name] = true
	}
	known, all := 0, 0
	lengths, areArrays := map[int]bool{}, true
	for _, l := range lists {
		r.cursor.Pass(l.at)
		before := all
		areArrays = areArrays && r.text[l.at] == '['
		r.eachOf(l, func(id string, isKeyed bool) {
			if isKeyed {
				r.skip()
			} else {
				id = r.id()
			}
			all += min(1, len(id))
			if id != "" && isKey[id] {
				known++
			}
		})
		lengths[all-before] = true
	}
	isCrawl := !r.habits.LooseJSON && areArrays && len(lengths) > 2 && known > 0
	if 2*known < max(1, all) && !isCrawl {
		return false
	}
	for _, l := range lists {
		meter.Add(8)
		b.Node(l.name)
	}
	for _, l := range lists {
		r.cursor.Pass(l.at)
		r.eachOf(l, func(id string, isKeyed bool) { r.readNeighbour(l.name, id, isKeyed) })
	}
	b.ReadAs("JSON with each node's neighbours under its name")
	return true
}

// readNeighbour reads an entry of a node's list: an id, or else the values or the weight under one.
func (r *reader) readNeighbour(node, id string, isKeyed bool) {
	r.item.clear()
	if !isKeyed {
		id = r.id()
	} else if r.peek() == '{' {
		r.readItem(asEither)
	} else if text, _ := r.scalar(); cell.IsNumeric(text) {
		r.item.properties = append(r.item.properties, build.Property{Name: "weight", Text: text})
	}
	if id != "" {
		r.item.from, r.item.to = node, id
		r.addEdge()
	}
}
