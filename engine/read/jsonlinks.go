package read

import (
	"crosscurrent/engine/fault"
	"crosscurrent/engine/pace"
)

// resolveEnds handles links that name nodes by position or by name. They were read as
// ids, so each end that is no listed node's id has become a further node, a stranger.
func (r *jsonReader) resolveEnds() {
	by, hasStrangers := r.options.LinkBy, len(r.IDs) > r.listed
	inOrder := r.listed > 0 && len(r.declared) == r.listed && r.redeclared.count == 0
	position := func(node uint32) int { return wholeNumber(r.IDs[node]) }
	switch {
	case by == "position" && !inOrder:
		must(fault.Invalid(`linkBy "position" needs a list of distinct nodes before the links.`))
	case by == "id", !inOrder, len(r.From) == 0:
	case by == "position", r.unnamed > 0 && !r.textEnds:
		if edge, end := r.relink(position); edge >= 0 {
			refuse("%s: %.40q is not a position in the list of %s, counted from 0.", r.place(edge), end, plural(r.listed, "node"))
		}
	case r.unnamed > 0:
		if edge, end := r.relink(r.byLabel()); edge < 0 {
			r.IDs, r.Labels = r.Labels, nil
		} else if hasStrangers && r.unnamed == r.listed {
			refuse("%s: the nodes have no ids, and %.40q is not the name of exactly one. Give each node an id.", r.place(edge), end)
		}
	case !hasStrangers:
	case r.textEnds:
		if edge, _ := r.relink(r.byLabel()); edge < 0 {
			r.Warn(`The links name nodes by their labels, and were matched by those. To override, load with linkBy: "id".`)
		}
	default:
		if edge, _ := r.relink(position); edge < 0 {
			r.Warn(`The links do not match the nodes' ids, and were read as positions in the list of nodes. To override, load with linkBy: "id".`)
		}
	}
}

// byLabel returns the listed node whose label is a given node's id. It finds none unless each has a label of its own.
func (r *jsonReader) byLabel() func(uint32) int {
	r.reserve(64 * len(r.Labels))
	named, meter := make(map[string]int, len(r.Labels)), pace.Meter{Job: r.job}
	for node, label := range r.Labels {
		named[label] = node + 1
		meter.Add(8)
	}
	if len(named) < r.listed || named[""] > 0 {
		named = nil
	}
	return func(node uint32) int { return named[r.IDs[node]] - 1 }
}

// relink replaces every end by the listed node that it means, drops the strangers and returns −1.
// If an end means none, it changes nothing, and returns that edge and end.
func (r *jsonReader) relink(meant func(node uint32) int) (edge int, end string) {
	for _, apply := range []bool{false, true} {
		for from, to := range pace.Steps(r.job, len(r.From)) {
			for edge := from; edge < to; edge++ {
				for _, end := range [2]*uint32{&r.From[edge], &r.To[edge]} {
					if node := meant(*end); node < 0 || node >= r.listed {
						return edge, r.IDs[*end]
					} else if apply {
						*end = uint32(node)
					}
				}
			}
		}
	}
	r.IDs = r.IDs[:r.listed]
	return -1, ""
}
