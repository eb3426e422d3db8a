package build

import (
	"crosscurrent/engine/fault"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/wording"
)

// MisleadingLabel returns the first node whose label is another node's id.
func (b *Builder) MisleadingLabel() (node int, found bool) {
	for from, to := range pace.Steps(b.Job, len(b.Labels)) {
		for node := from; node < to; node++ {
			if other, isID := b.Find(b.Labels[node]); isID && int(other) != node {
				return node, true
			}
		}
	}
	return 0, false
}

// warnOfLabels says so if someone who names a node by its label would get another node.
func (b *Builder) warnOfLabels() {
	node, found := b.MisleadingLabel()
	if !found {
		return
	}
	remedy := ""
	if b.Options.Columns.ID == "" && !b.HasNodeTable && b.unfitLabel() < 0 {
		remedy = ` To name the nodes by their labels, load with columns: { id: "label" }.`
	}
	b.Warn("Some labels are the ids of other nodes, and ids come first: the seed %.60q is the node with that id, "+
		"not node %.60q, which has that label.%s", b.Labels[node], b.IDs[node], remedy)
}

// unfitLabel returns the first node that has no label of its own, or −1.
func (b *Builder) unfitLabel() int {
	const bytesPerEntry = 48
	b.Reserve(bytesPerEntry * len(b.Labels))
	defer b.Reserve(-bytesPerEntry * len(b.Labels))
	taken, meter := map[string]bool{"": true}, pace.Meter{Job: b.Job}
	for node := range b.IDs {
		if node >= len(b.Labels) || taken[b.Labels[node]] {
			return node
		}
		taken[b.Labels[node]] = true
		meter.Add(16)
	}
	return -1
}

// UseLabelsAsIDs applies the option columns.id to a source that has no table of nodes.
func (b *Builder) UseLabelsAsIDs() {
	if b.Labels == nil || !wording.IsOneOf(wording.Plain(string(b.Options.Columns.ID)), "label name") {
		input.Must(fault.Invalid("columns.id names a column in a table of nodes, and there is none. " +
			"Give one with the option nodes, or leave it out."))
	}
	if node := b.unfitLabel(); node >= 0 {
		input.Must(fault.Invalid("columns.id: node %.60q has no label of its own, so the labels cannot be the ids. Leave the option out.",
			b.IDs[node]))
	}
	labels := b.Labels
	b.Labels = nil
	b.SetIDs(labels)
}
