package graph

import (
	"hash/maphash"
	"math/bits"
	"strconv"

	"crosscurrent/engine/fault"
)

// index finds nodes by a text that each has. Its slots hold a node's number plus 1, and take a fifth of a map's memory.
type index struct {
	texts []string
	seed  maphash.Seed
	slots []uint32
	// namesakes holds a second node for each text that several share, by the first.
	namesakes map[uint32]uint32
}

func newIndex(texts []string) *index {
	slots := make([]uint32, 1<<bits.Len(uint(len(texts)+len(texts)/2)))
	x := &index{texts: texts, seed: maphash.MakeSeed(), slots: slots, namesakes: map[uint32]uint32{}}
	for node, text := range texts {
		if slot := x.slot(text); *slot == 0 {
			*slot = uint32(node + 1)
		} else {
			x.namesakes[*slot-1] = uint32(node)
		}
	}
	return x
}

// slot returns the slot that holds a text, or the free one where it belongs.
func (x *index) slot(text string) *uint32 {
	mask := uint64(len(x.slots) - 1)
	for at := maphash.String(x.seed, text) & mask; ; at = (at + 1) & mask {
		if x.slots[at] == 0 || x.texts[x.slots[at]-1] == text {
			return &x.slots[at]
		}
	}
}

// find returns the first node that has a text.
func (x *index) find(text string) (node uint32, found bool) {
	number := *x.slot(text)
	return number - 1, number > 0
}

func (g *Graph) byID() *index {
	return Derived(g, "nodes by id", func() *index { return newIndex(g.IDs) })
}

// Node returns the number of the node with an id or, if no node has that id, of the only node with such a label.
// Role names the option that gave the name.
func (g *Graph) Node(role, name string) (uint32, error) {
	if g.namer != nil {
		return g.namer.Node(role, name)
	}
	if node, found := g.byID().find(name); found {
		return node, nil
	}
	if g.Labels == nil || name == "" {
		return 0, unknownNode(role, name)
	}
	labels := Derived(g, "nodes by label", func() *index { return newIndex(g.Labels) })
	node, found := labels.find(name)
	if !found {
		return 0, unknownNode(role, name)
	}
	if other, shared := labels.namesakes[node]; shared {
		return 0, fault.New(fault.UnknownNode, "%s: %q is the label of more than one node, such as %q and %q. Name the one that you mean by its id.",
			role, name, g.IDs[node], g.IDs[other])
	}
	// A list of such numbers would mean ids in some places and labels in others.
	if isNumber(name) && g.hasIDsForLabels() {
		return 0, fault.New(fault.UnknownNode, "%s: the graph has no node %q. That is the label of node %q, but other labels are ids too, "+
			"so a number means only an id. Name the node by its id.", role, name, g.IDs[node])
	}
	return node, nil
}

func unknownNode(role, name string) error {
	return fault.New(fault.UnknownNode, "%s: the graph has no node %q. graph.nodes() lists the ids.", role, name)
}

// hasIDsForLabels tells whether some node's label is a number that is another node's id.
func (g *Graph) hasIDsForLabels() bool {
	return Derived(g, "has ids for labels", func() bool {
		ids := g.byID()
		for node, label := range g.Labels {
			if other, found := ids.find(label); found && int(other) != node && isNumber(label) {
				return true
			}
		}
		return false
	})
}

func isNumber(name string) bool {
	_, err := strconv.ParseUint(name, 10, 64)
	return err == nil
}
