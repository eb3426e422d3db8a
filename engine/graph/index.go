package graph

import (
	"hash/maphash"
	"math/bits"

	"crosscurrent/engine/fault"
)

// index finds nodes by id. Its slots hold a node's number plus 1, and take a fifth of a map's memory.
type index struct {
	seed  maphash.Seed
	slots []uint32
}

// slot returns the slot that holds an id, or the free one where it belongs.
func (x index) slot(ids []string, id string) *uint32 {
	mask := uint64(len(x.slots) - 1)
	for at := maphash.String(x.seed, id) & mask; ; at = (at + 1) & mask {
		if x.slots[at] == 0 || ids[x.slots[at]-1] == id {
			return &x.slots[at]
		}
	}
}

// Node returns the number of the node with an id. Role names the option that gave it.
func (g *Graph) Node(role, id string) (uint32, error) {
	x := Derived(g, "numbers", func() index {
		x := index{maphash.MakeSeed(), make([]uint32, 1<<bits.Len(uint(len(g.IDs)+len(g.IDs)/2)))}
		for node, id := range g.IDs {
			*x.slot(g.IDs, id) = uint32(node + 1)
		}
		return x
	})
	if number := *x.slot(g.IDs, id); number > 0 {
		return number - 1, nil
	}
	return 0, fault.New(fault.UnknownNode, "%s: the graph has no node %q. graph.nodes() lists the ids.", role, id)
}
