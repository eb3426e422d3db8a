package build

import (
	"slices"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/pace"
)

// removed stands in the place of the node that another becomes.
const removed = -1

// Respell gives each node another id. Nodes that then have the same one merge, in the place of the first.
func (b *Builder) Respell(newID func(id string) string) {
	b.NameNodes()
	old := b.IDs
	b.SetIDs(nil)
	number, meter := make([]int, len(old)), pace.Meter{Job: b.Job}
	for node, id := range old {
		number[node] = int(b.Node(newID(id)))
		meter.Add(16 + len(id))
	}
	b.renumber(number)
}

// MoveFirst numbers the nodes anew, so that these come first and the others keep their order.
func (b *Builder) MoveFirst(nodes ...uint32) {
	b.NameNodes()
	var first []string
	for _, node := range nodes {
		first = append(first, b.IDs[node])
	}
	old := b.IDs
	b.SetIDs(slices.Concat(first, old))
	number, meter := make([]int, len(old)), pace.Meter{Job: b.Job}
	for node, id := range old {
		number[node] = int(b.Node(id))
		meter.Add(16 + len(id))
	}
	b.renumber(number)
}

// regroup turns each node into the one that becomes names for it, which must stay itself, or removes it with its edges.
// A merged node takes the place of its first part.
func (b *Builder) regroup(becomes []int) {
	old, data := b.IDs, b.NodeData
	b.SetIDs(nil)
	number, meter := slices.Repeat([]int{removed}, len(becomes)), pace.Meter{Job: b.Job}
	for node, kept := range becomes {
		if kept != removed {
			number[node] = int(b.Node(old[kept]))
		}
		meter.Add(16)
	}
	b.renumber(number)
	if b.Options.IsCurrent() { // where both have a value, that of the node whose id is kept counts
		b.CopyData(data, func(node int) (uint32, bool) { return uint32(number[node]), becomes[node] == node })
	}
}

// SetIDs forgets the ids, and makes a node for each of some others. It leaves the edges and the nodes' data as they are.
func (b *Builder) SetIDs(ids []string) {
	b.Reserve(-4*cap(b.Small) - 8*len(b.slots))
	b.IDs, b.names = nil, newNames(b.SmallBelow)
	meter := pace.Meter{Job: b.Job}
	for _, id := range ids {
		b.Node(id)
		meter.Add(16 + len(id))
	}
}

// renumber moves the edges and the data of each old node to its new number. The ids are the new ones already.
func (b *Builder) renumber(number []int) {
	data := b.NodeData
	b.NodeData, b.attribute, b.category = graph.NodeData{}, places{}, places{}
	b.CopyData(data, func(node int) (uint32, bool) { return uint32(number[node]), number[node] != removed })
	b.Declared = renumberMarks(b.Declared, number, len(b.IDs))
	b.Answered = renumberMarks(b.Answered, number, len(b.IDs))
	if slices.Contains(number, removed) {
		b.removeEdges(func(edge int) bool { return number[b.From[edge]] == removed || number[b.To[edge]] == removed })
	}
	for _, run := range append(b.Earlier, [2][]uint32{b.From, b.To}) {
		for _, ends := range run {
			for from, to := range pace.Steps(b.Job, len(ends)) {
				for edge := from; edge < to; edge++ {
					ends[edge] = uint32(number[ends[edge]])
				}
			}
		}
	}
}

// renumberMarks marks each new node of which some part was marked. Nil stays nil.
func renumberMarks(marks []bool, number []int, count int) []bool {
	if marks == nil {
		return nil
	}
	renumbered := make([]bool, count)
	for node, marked := range marks[:min(len(marks), len(number))] {
		if marked && number[node] != removed {
			renumbered[number[node]] = true
		}
	}
	return renumbered
}

// removeEdges takes edges out of a draft whose edges are finished.
func (b *Builder) removeEdges(isRemoved func(edge int) bool) {
	gone, meter := make([]bool, len(b.From)), pace.Meter{Job: b.Job}
	for edge := range gone {
		gone[edge] = isRemoved(edge)
		meter.Add(1)
	}
	b.From, b.To = without(b.From, gone), without(b.To, gone)
	b.TwoWay, b.Offsets = without(b.TwoWay, gone), without(b.Offsets, gone)
	for _, column := range []*graph.Column{&b.Weight, &b.Probability, &b.RivalProbability, &b.ThresholdWeight, &b.signs} {
		column.Values = without(column.Values, gone)
	}
}

// without keeps the items that are not gone, in place.
func without[T any](items []T, gone []bool) []T {
	kept := items[:0]
	for i, item := range items {
		if !gone[i] {
			kept = append(kept, item)
		}
	}
	return kept
}
