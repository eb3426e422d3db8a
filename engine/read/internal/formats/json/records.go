package json

// Records that stand elsewhere than in a list with a usual name. What they hold tells whether they are edges.

import (
	"slices"

	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
)

// isEdge tells whether a scanner stands before an object with a source and a target.
func (r *reader) isEdge(s scanner) bool {
	if s.peek() != '{' {
		return false
	}
	var found [heading.Roles]bool
	for place, more := 0, s.open('{'); more; place, more = place+1, s.more('}') {
		found[r.keyAt(place, s.key()).role] = true
		s.skip()
	}
	return found[heading.Source] && found[heading.Target]
}

// holdsEdges tells whether a scanner stands before an array or an object whose first value is an edge.
func (r *reader) holdsEdges(s scanner) bool {
	opening := s.peek()
	if opening != '[' && opening != '{' || !s.open(opening) {
		return false
	}
	if opening == '{' {
		s.key()
	}
	return r.isEdge(s)
}

// readEdges reads each value of an array or an object as an edge.
func (r *reader) readEdges(l list) {
	r.eachOf(l, func(string, bool) {
		r.builder.Reach(r.next)
		r.readEdge()
	})
}

// holdsRecords tells whether the object ahead has only objects for its values, and those are not a data frame's numbered rows.
func (s scanner) holdsRecords() (found bool) {
	for more := s.open('{'); more; more = s.more('}') {
		s.key()
		record := s
		if record.peek() != '{' || record.open('{') && cell.IsDigits(record.key()) {
			return false
		}
		found = true
		s.skip()
	}
	return found
}

// readNodesByKey reads an object with a node under each key. A node that has no id of its own goes by the key.
func (r *reader) readNodesByKey() {
	r.eachOf(list{at: r.next}, func(key string, _ bool) {
		r.readItem(asNode)
		if r.item.id == "" {
			r.item.id = key
		}
		r.addNode()
	})
	r.builder.ReadAs("JSON with a node under each key")
}

// readSplit reads a data frame that has its headings under "columns" and its rows under "data". It tells whether the lists are that.
func (r *reader) readSplit(lists []list) bool {
	headings := slices.IndexFunc(lists, func(l list) bool { return l.name == "columns" })
	body := slices.IndexFunc(lists, func(l list) bool { return l.name == "data" })
	if headings < 0 || body < 0 {
		return false
	}
	var keys []*key
	var source, target *key
	r.eachOf(lists[headings], func(string, bool) {
		k := r.keyAt(len(keys), r.id())
		keys = append(build.Grow(r.builder, keys, len(keys)+1), k)
		if k.role == heading.Source && (source == nil || k.rank < source.rank) {
			source = k
		} else if k.role == heading.Target && (target == nil || k.rank < target.rank) {
			target = k
		}
	})
	if source == nil || target == nil {
		return false
	}
	r.eachOf(lists[body], func(string, bool) {
		r.builder.Reach(r.next)
		r.readSplitRow(keys, source, target)
	})
	r.builder.ReadAs("a data frame in JSON, with edges from %.40q to %.40q", source.name, target.name)
	return true
}

func (r *reader) readSplitRow(keys []*key, source, target *key) {
	r.item.clear()
	for column, more := 0, r.open('['); more; column, more = column+1, r.more(']') {
		switch {
		case column == len(keys):
			r.cursor.Fail(`edge %d has more values than "columns" has names. Give each value a name.`, r.builder.EdgeCount()+1)
		case keys[column] == source:
			r.item.from = r.readEnd()
		case keys[column] == target:
			r.item.to = r.readEnd()
		default:
			r.readProperty(keys[column].name)
		}
	}
	r.addEdge()
}
