package core

import (
	"maps"
	"slices"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
)

// KeyedByID returns an option's entries under their nodes' ids, where some may stand under labels.
// It refuses two entries for one node. The result may be the given map.
func KeyedByID[T any](g *graph.Graph, role string, entries map[string]T) (map[string]T, error) {
	if g.Labels == nil {
		return entries, nil
	}
	byID := make(map[string]T, len(entries))
	for _, name := range slices.Sorted(maps.Keys(entries)) {
		node, err := g.Node(role, name)
		if err != nil {
			return nil, err
		}
		id := g.IDs[node]
		if _, repeated := byID[id]; repeated {
			return nil, fault.Invalid("%s names node %q twice, by its id and by its label %q. Keep one of the two.", role, id, g.Labels[node])
		}
		byID[id] = entries[name]
	}
	return byID, nil
}
