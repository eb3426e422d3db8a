package json

import (
	"slices"

	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/wording"
)

// d3 and Vega write a tree in two ways: as nested "children", or as a list of nodes that each name their "parent".

const (
	childrenKey = "children"
	parentKeys  = "parent parentId parent_id"
)

// hasChildren tells whether the object ahead has a list of objects called "children".
func (s scanner) hasChildren() bool {
	for more := s.open('{'); more; more = s.more('}') {
		if s.key() == childrenKey && s.peek() == '[' {
			return s.open('[') && s.peek() == '{'
		}
		s.skip()
	}
	return false
}

func (r *reader) readNestedTree() {
	r.isTree = true
	r.builder.SetDirected(true)
	r.builder.ReadAs("a tree in JSON, with edges from each node to its %q", childrenKey)
	r.readBranch()
}

// readBranch reads a node and all below it, and returns the node.
func (r *reader) readBranch() uint32 {
	start := r.scanner
	r.readItem(asNode)
	node := r.addNode()
	r.scanner = start
	for more := r.open('{'); more; more = r.more('}') {
		if r.key() == childrenKey && r.peek() == '[' {
			r.eachItem(func() { r.builder.Link(node, r.readBranch()) })
		} else {
			r.skip()
		}
	}
	return node
}

// listsParents tells whether the array ahead starts with objects that are no edges, and of which some names a parent.
func (r *reader) listsParents() (found bool) {
	const looksAt = 20
	s := r.scanner
	for item, more := 0, s.open('['); more && item < looksAt && s.peek() == '{'; item, more = item+1, s.more(']') {
		for more := s.open('{'); more; more = s.more('}') {
			key := s.key()
			if role, _ := r.builder.RoleOf(key, ""); role == heading.Source || role == heading.Target {
				return false
			}
			found = found || wording.IsOneOf(key, parentKeys)
			s.skip()
		}
	}
	return found
}

// readParents reads a list of nodes, which go by their ids or else their names, with an edge to each from its parent.
func (r *reader) readParents() {
	b, it := r.builder, &r.item
	r.isTree = true
	b.SetDirected(true)
	b.ReadAs("a tree in JSON, with an edge to each node from its parent")
	r.eachItem(func() {
		r.readItem(asNode)
		parent := it.take(parentKeys)
		if it.id == "" {
			it.id = it.take("name")
		}
		if node := r.addNode(); parent != "" {
			b.Link(b.Node(parent), node)
		}
	})
}

// take removes the first property with one of some names, and returns its text or "".
func (it *item) take(names string) string {
	at := slices.IndexFunc(it.properties, func(p build.Property) bool { return wording.IsOneOf(p.Name, names) })
	if at < 0 {
		return ""
	}
	text := it.properties[at].Text
	it.properties = slices.Delete(it.properties, at, at+1)
	return text
}
