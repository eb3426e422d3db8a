package read

import (
	"hash/maphash"
	"strings"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/pace"
)

// names finds a node's number by its id. Small whole numbers, which most large
// files use, index a plain table. Other ids go into an open-addressed one, which
// unlike a map can be counted against the budget and can pause while it grows.
type names struct {
	small      []uint32 // node + 1 by the id's value, or 0
	smallBelow int
	slots      []slot
	hashed     int
	seed       maphash.Seed
	arena      strings.Builder

	// How many ids are whole numbers, and the largest of them.
	numeric, largest int
}

type slot struct{ hash, node uint32 } // node + 1, or 0 if free

// wholeNumber returns the value of an id that is a whole number in its plainest spelling, and otherwise −1.
func wholeNumber(id string) int {
	if len(id) == 0 || len(id) > 18 || id[0] == '0' && len(id) > 1 {
		return -1
	}
	value := 0
	for i := range len(id) {
		digit := id[i] - '0'
		if digit > 9 {
			return -1
		}
		value = value*10 + int(digit)
	}
	return value
}

// node returns the number of the node with an id, and makes the node if it is new.
func (l *loader) node(id string) uint32 {
	value := wholeNumber(id)
	if value >= 0 && value < l.smallBelow {
		if value >= len(l.small) {
			l.small = grow(l, l.small, value+1)
			l.small = l.small[:cap(l.small)]
		}
		if l.small[value] == 0 {
			l.small[value] = l.newNode(id, value) + 1
		}
		return l.small[value] - 1
	}
	if 2*l.hashed >= len(l.slots) {
		l.rehash()
	}
	found := l.slot(id)
	if found.node == 0 {
		found.node = l.newNode(id, value) + 1
		l.hashed++
	}
	return found.node - 1
}

// find is node without making one.
func (l *loader) find(id string) (node uint32, ok bool) {
	if value := wholeNumber(id); value >= 0 && value < l.smallBelow {
		if value < len(l.small) {
			node = l.small[value]
		}
	} else if l.hashed > 0 {
		node = l.slot(id).node
	}
	return node - 1, node > 0
}

// slot returns the slot that holds an id, or the free one where it belongs.
func (l *loader) slot(id string) *slot {
	hash, mask := uint32(maphash.String(l.seed, id)), uint32(len(l.slots)-1)
	for at := hash & mask; ; at = (at + 1) & mask {
		if s := &l.slots[at]; s.node == 0 || s.hash == hash && l.IDs[s.node-1] == id {
			s.hash = hash
			return s
		}
	}
}

func (l *loader) rehash() {
	old, size := l.slots, max(64, 2*len(l.slots))
	l.reserve(8 * size)
	l.slots = make([]slot, size)
	for from, to := range pace.Steps(l.job, len(old)) {
		for _, s := range old[from:to] {
			if s.node != 0 {
				at := int(s.hash) & (size - 1)
				for l.slots[at].node != 0 {
					at = (at + 1) & (size - 1)
				}
				l.slots[at] = s
			}
		}
	}
	l.reserve(-8 * len(old))
}

func (l *loader) newNode(id string, value int) uint32 {
	if len(l.IDs) == graph.MaxNodes {
		must(graph.CheckSize(nil, graph.MaxNodes+1, 0))
	}
	if value >= 0 {
		l.numeric, l.largest = l.numeric+1, max(l.largest, value)
	}
	if len(l.IDs) == cap(l.IDs) {
		l.IDs = grow(l, l.IDs, len(l.IDs)+1)
	}
	l.IDs = append(l.IDs, l.keep(id))
	return uint32(len(l.IDs) - 1)
}

// keep copies a piece of the source, so that the graph does not hold all of the source in memory.
func (l *loader) keep(text string) string {
	if l.arena.Len()+len(text) > l.arena.Cap() {
		size := max(len(text), min(2*l.arena.Cap()+256, 64<<10))
		l.reserve(size)
		l.arena.Reset()
		l.arena.Grow(size)
	}
	start := l.arena.Len()
	l.arena.WriteString(text)
	return l.arena.String()[start:]
}
