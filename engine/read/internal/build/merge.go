package build

import (
	"maps"
	"slices"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/settings"
	"crosscurrent/engine/read/internal/wording"
)

// mergeCase makes one node of ids that fold alike. It keeps the spelling of the list
// of nodes, or else one with both capitals and small letters, or else the commonest.
func (b *Builder) mergeCase() {
	b.Reserve(96 * len(b.IDs))
	uses, meter := make([]int, len(b.IDs)), pace.Meter{Job: b.Job}
	for edge, from := range b.From {
		uses[from]++
		uses[b.To[edge]]++
		meter.Add(1)
	}
	kept := map[string]int{} // the node whose spelling is kept, by the folded id
	for node, id := range b.IDs {
		meter.Add(8 + len(id))
		if hasBothCases(id) {
			uses[node] += 2 * graph.MaxArcs
		}
		if node < len(b.Declared) && b.Declared[node] {
			uses[node] += 4 * graph.MaxArcs
		}
		if other, met := kept[wording.Folded(id)]; !met || uses[node] > uses[other] {
			kept[wording.Folded(id)] = node
		}
	}
	merged := len(b.IDs) - len(kept)
	if merged == 0 {
		return
	}
	becomes := make([]int, len(b.IDs))
	for node, id := range b.IDs {
		meter.Add(8 + len(id))
		becomes[node] = kept[wording.Folded(id)]
	}
	b.regroup(becomes)
	b.Warn("Merged %s with another that differs only in case or spacing.", wording.Plural(merged, "id"))
}

func (b *Builder) correct(c settings.Corrections) {
	b.Reserve(96 * len(b.IDs))
	nodes, becomes := map[string]int{}, make([]int, len(b.IDs))
	meter := pace.Meter{Job: b.Job}
	for node, id := range b.IDs {
		meter.Add(8 + len(id))
		nodes[id], becomes[node] = node, node
	}
	var unknown []string
	for _, id := range slices.Sorted(maps.Keys(c.Merge)) {
		node, found := nodes[id]
		into, foundOther := nodes[c.Merge[id]]
		if !found {
			unknown = append(unknown, id)
		} else if !foundOther {
			unknown = append(unknown, c.Merge[id])
		} else {
			becomes[node] = into
		}
	}
	for _, id := range c.Remove {
		if node, found := nodes[id]; found {
			becomes[node] = removed
		} else {
			unknown = append(unknown, id)
		}
	}
	for node, into := range becomes {
		if into != removed && becomes[into] != into {
			input.Must(fault.Invalid("%.60q cannot be merged with %.60q, which is itself merged or removed. Name a node that stays.",
				b.IDs[node], b.IDs[into]))
		}
	}
	b.regroup(becomes)
	if len(b.IDs) == 0 {
		input.Must(fault.Invalid("the corrections remove every node. Keep at least one."))
	}
	if unknown != nil {
		b.Warn("Could not merge or remove %s, since no node has such an id.", wording.Listed(unknown))
	}
}
