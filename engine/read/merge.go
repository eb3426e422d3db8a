package read

// The options that merge or remove nodes after a source has been read.

import (
	"maps"
	"slices"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/pace"
)

// removed stands in the place of the node that another becomes.
const removed = -1

// mergeCase makes one node of ids that fold alike. It keeps the spelling of the list
// of nodes, or else one with both capitals and small letters, or else the commonest.
func (l *loader) mergeCase() {
	l.reserve(96 * len(l.IDs))
	uses, meter := make([]int, len(l.IDs)), pace.Meter{Job: l.job}
	for edge, from := range l.From {
		uses[from]++
		uses[l.To[edge]]++
		meter.Add(1)
	}
	kept := map[string]int{} // the node whose spelling is kept, by the folded id
	for node, id := range l.IDs {
		meter.Add(8 + len(id))
		if hasBothCases(id) {
			uses[node] += 2 * graph.MaxArcs
		}
		if node < len(l.declared) && l.declared[node] {
			uses[node] += 4 * graph.MaxArcs
		}
		if other, met := kept[folded(id)]; !met || uses[node] > uses[other] {
			kept[folded(id)] = node
		}
	}
	merged := len(l.IDs) - len(kept)
	if merged == 0 {
		return
	}
	becomes := make([]int, len(l.IDs))
	for node, id := range l.IDs {
		meter.Add(8 + len(id))
		becomes[node] = kept[folded(id)]
	}
	l.regroup(becomes)
	l.Warn("Merged %s with another that differs only in case or spacing.", plural(merged, "id"))
}

// Corrections says what becomes of some nodes, such as those that a graph lists as Unmatched.
type Corrections struct {
	// Merge makes each key's node a part of its value's.
	Merge map[string]string `json:"merge"`
	// Remove leaves nodes out, with their edges.
	Remove []string `json:"remove"`
}

func (l *loader) correct(c Corrections) {
	l.reserve(96 * len(l.IDs))
	nodes, becomes := map[string]int{}, make([]int, len(l.IDs))
	meter := pace.Meter{Job: l.job}
	for node, id := range l.IDs {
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
			must(fault.Invalid("%.60q cannot be merged with %.60q, which is itself merged or removed. Name a node that stays.", l.IDs[node], l.IDs[into]))
		}
	}
	l.regroup(becomes)
	if len(l.IDs) == 0 {
		must(fault.Invalid("the corrections remove every node. Keep at least one."))
	}
	if unknown != nil {
		l.Warn("Could not merge or remove %s, since no node has such an id.", listed(unknown))
	}
}

// regroup turns each node into the one that becomes names for it, which must stay itself, or removes it with its edges.
// A merged node takes the place of its first part.
func (l *loader) regroup(becomes []int) {
	old, declared, answered := l.Draft, l.declared, l.answered
	l.IDs, l.NodeData, l.attribute, l.category = nil, graph.NodeData{}, nil, nil
	number := slices.Repeat([]int{removed}, len(becomes))
	for node, kept := range becomes {
		if kept != removed && number[kept] == removed {
			number[kept] = len(l.IDs)
			l.IDs = append(l.IDs, old.IDs[kept])
		}
		if kept != removed {
			number[node] = number[kept]
		}
	}
	l.declared, l.answered = regroupMarks(declared, number, len(l.IDs)), regroupMarks(answered, number, len(l.IDs))
	l.copyData(old.NodeData, func(node int) (uint32, bool) { return uint32(number[node]), number[node] != removed })
	if l.options.isCurrent() { // where both have a value, that of the node whose id is kept counts
		l.copyData(old.NodeData, func(node int) (uint32, bool) { return uint32(number[node]), becomes[node] == node })
	}
	if slices.Contains(number, removed) {
		l.removeEdges(func(edge int) bool { return number[old.From[edge]] == removed || number[old.To[edge]] == removed })
	}
	meter := pace.Meter{Job: l.job}
	for edge, from := range l.From {
		l.From[edge], l.To[edge] = uint32(number[from]), uint32(number[l.To[edge]])
		meter.Add(1)
	}
}

// regroupMarks marks each new node of which some part was marked. Nil stays nil.
func regroupMarks(marks []bool, number []int, count int) []bool {
	if marks == nil {
		return nil
	}
	regrouped := make([]bool, count)
	for node, marked := range marks {
		if marked && number[node] != removed {
			regrouped[number[node]] = true
		}
	}
	return regrouped
}

// removeEdges takes edges out of a draft whose edges are finished.
func (l *loader) removeEdges(isRemoved func(edge int) bool) {
	gone, meter := make([]bool, len(l.From)), pace.Meter{Job: l.job}
	for edge := range gone {
		gone[edge] = isRemoved(edge)
		meter.Add(1)
	}
	l.From, l.To = without(l.From, gone), without(l.To, gone)
	l.TwoWay, l.offsets = without(l.TwoWay, gone), without(l.offsets, gone)
	for _, column := range []*graph.Column{&l.Weight, &l.Probability, &l.RivalProbability, &l.ThresholdWeight} {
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
