package build

import (
	"math/rand/v2"
	"strconv"
	"strings"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/input"
)

// names finds a node's number by its id. Small whole numbers, which most large
// files use, index a plain table. Other ids go into an open-addressed one, which
// unlike a map can be counted against the budget and can pause while it grows.
type names struct {
	Small      []uint32 // node + 1 by the id's value, or 0
	SmallBelow int
	slots      []slot
	hashed     int
	multiplier uint64 // of the hash
	arena      strings.Builder
	// unnamed holds the values of the latest nodes, whose ids are not yet in IDs. While millions
	// of edges stream in, the garbage collector would go through millions of strings time and again.
	unnamed []uint32

	// How many ids are whole numbers, and the largest of them.
	Numeric, Largest int
}

type slot struct{ hash, node uint32 } // node + 1, or 0 if free

func newNames(smallBelow int) names {
	return names{SmallBelow: smallBelow, multiplier: rand.Uint64() | 1<<63 | 1}
}

// NodeCount returns the number of nodes, which is len(b.IDs) after NameNodes.
func (b *Builder) NodeCount() int { return len(b.IDs) + len(b.unnamed) }

// Node returns the number of the node with an id, and makes the node if it is new.
func (b *Builder) Node(id string) uint32 {
	value := -1
	if id != "" && id[0] <= '9' {
		value = cell.Whole(id)
	}
	if uint(value) < uint(len(b.Small)) && b.Small[value] != 0 {
		return b.Small[value] - 1
	}
	if value >= 0 && value < b.SmallBelow {
		isNaming := len(b.unnamed) == 0
		node := b.newSmallNode(uint32(value))
		if isNaming {
			b.unnamed = b.unnamed[:0]
			b.appendID(id)
		}
		return node
	}
	if 2*b.hashed >= len(b.slots) {
		b.rehash()
	}
	found := b.slot(id)
	if found.node == 0 {
		b.NameNodes()
		b.countNode(value)
		b.appendID(id)
		found.node = uint32(len(b.IDs))
		b.hashed++
	}
	return found.node - 1
}

// Find is Node without making one.
func (b *Builder) Find(id string) (node uint32, ok bool) {
	if value := cell.Whole(id); value >= 0 && value < b.SmallBelow {
		if value < len(b.Small) {
			node = b.Small[value]
		}
	} else if b.hashed > 0 {
		node = b.slot(id).node
	}
	return node - 1, node > 0
}

// LinkNumbers adds an edge for each pair of values, which are ids that are whole numbers in their plainest spelling.
// The new nodes are missing from IDs until NameNodes is called.
func (b *Builder) LinkNumbers(ends []uint32) {
	first, count := len(b.From), len(ends)/2
	b.makeRoomForEdges(first + count)
	b.From, b.To = b.From[:first+count], b.To[:first+count]
	from, to := b.From[first:], b.To[first:]
	if lookUpPairs(ends, b.Small, from, to) == 0 {
		return
	}
	for edge := range from {
		if from[edge] == unknown {
			from[edge] = b.numberedNode(ends[2*edge])
		}
		if to[edge] == unknown {
			to[edge] = b.numberedNode(ends[2*edge+1])
		}
	}
}

// unknown is what lookUpPairs gives for a value that has no node in the table.
const unknown = 1<<32 - 1

// numberedNode is Node for the value of an id.
func (b *Builder) numberedNode(value uint32) uint32 {
	if int(value) >= b.SmallBelow {
		var digits [10]byte
		return b.Node(string(strconv.AppendUint(digits[:0], uint64(value), 10)))
	}
	if int(value) < len(b.Small) && b.Small[value] != 0 {
		return b.Small[value] - 1
	}
	return b.newSmallNode(value)
}

// newSmallNode makes an unnamed node.
func (b *Builder) newSmallNode(value uint32) uint32 {
	if int(value) >= len(b.Small) {
		b.Small = Grow(b, b.Small, int(value)+1)
		b.Small = b.Small[:min(cap(b.Small), b.SmallBelow)]
	}
	b.countNode(int(value))
	if len(b.unnamed) == cap(b.unnamed) {
		b.unnamed = Grow(b, b.unnamed, len(b.unnamed)+1)
	}
	b.unnamed = append(b.unnamed, value)
	count := uint32(b.NodeCount())
	b.Small[value] = count
	return count - 1
}

// countNode notes a new node, whose id has a value or −1.
func (b *Builder) countNode(value int) {
	if b.NodeCount() == graph.MaxNodes {
		input.Must(graph.CheckSize(nil, graph.MaxNodes+1, 0))
	}
	if value >= 0 {
		b.Numeric++
		b.Largest = max(b.Largest, value)
	}
}

// NameNodes completes IDs after LinkNumbers.
func (b *Builder) NameNodes() {
	if len(b.unnamed) == 0 {
		return
	}
	b.IDs = Grow(b, b.IDs, b.NodeCount())
	for from, to := range pace.Steps(b.Job, len(b.unnamed)) {
		b.appendNumberedIDs(b.unnamed[from:to])
	}
	b.unnamed = b.unnamed[:0]
}

// appendNumberedIDs spells some values in one string, which their ids share.
func (b *Builder) appendNumberedIDs(values []uint32) {
	const mostDigits = 10
	digits, starts := make([]byte, mostDigits*len(values)), make([]int, len(values)+1)
	at := len(digits)
	for i := len(values) - 1; i >= 0; i-- {
		starts[i+1] = at
		for rest := values[i]; rest > 0 || at == starts[i+1]; rest /= 10 {
			at--
			digits[at] = byte('0' + rest%10)
		}
	}
	starts[0] = at
	b.Reserve(len(digits) - at)
	text := string(digits[at:])
	for i := range values {
		b.IDs = append(b.IDs, text[starts[i]-at:starts[i+1]-at])
	}
}

func (b *Builder) appendID(id string) {
	if len(b.IDs) == cap(b.IDs) {
		b.IDs = Grow(b, b.IDs, len(b.IDs)+1)
	}
	b.IDs = append(b.IDs, b.keep(id))
}

// slot returns the slot that holds an id, or the free one where it belongs.
func (b *Builder) slot(id string) *slot {
	hash, mask := hashOf(id, b.multiplier), uint32(len(b.slots)-1)
	for at := hash & mask; ; at = (at + 1) & mask {
		s := &b.slots[at]
		if s.node == 0 || s.hash == hash && b.IDs[s.node-1] == id {
			s.hash = hash
			return s
		}
	}
}

// hashOf mixes four bytes at a time with a random multiplier, so that no file can choose its collisions.
// It stands in for hash/maphash, whose 128-bit products WebAssembly has to emulate.
func hashOf(id string, multiplier uint64) uint32 {
	hash := multiplier + uint64(len(id))<<32
	for ; len(id) >= 4; id = id[4:] {
		hash = (hash ^ (uint64(id[0]) | uint64(id[1])<<8 | uint64(id[2])<<16 | uint64(id[3])<<24)) * multiplier
		hash ^= hash >> 32
	}
	if last := len(id) - 1; last >= 0 {
		hash = (hash ^ (uint64(id[0]) | uint64(id[last/2])<<8 | uint64(id[last])<<16)) * multiplier
		hash ^= hash >> 32
	}
	const golden = 0x9e3779b97f4a7c15 // which spreads the result even if the multiplier is a poor one
	return uint32(hash * golden >> 32)
}

func (b *Builder) rehash() {
	old, size := b.slots, max(64, 2*len(b.slots))
	b.Reserve(8 * size)
	b.slots = make([]slot, size)
	for from, to := range pace.Steps(b.Job, len(old)) {
		for _, s := range old[from:to] {
			if s.node != 0 {
				at := int(s.hash) & (size - 1)
				for b.slots[at].node != 0 {
					at = (at + 1) & (size - 1)
				}
				b.slots[at] = s
			}
		}
	}
	b.Reserve(-8 * len(old))
}

// keep copies a piece of the source, so that the graph does not hold all of the source in memory.
func (b *Builder) keep(text string) string {
	if b.arena.Len()+len(text) > b.arena.Cap() {
		size := max(len(text), min(2*b.arena.Cap()+256, 64<<10))
		b.Reserve(size)
		b.arena.Reset()
		b.arena.Grow(size)
	}
	start := b.arena.Len()
	b.arena.WriteString(text)
	return b.arena.String()[start:]
}
