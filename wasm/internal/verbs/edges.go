package verbs

import (
	"maps"
	"slices"

	"crosscurrent/engine/option"
	"crosscurrent/models"
	"crosscurrent/models/containment"
)

// takeEdges moves the candidates and costs that are edges out of a request, into the containment model.
// A request that lists edges anywhere need not say that it removes them.
func takeEdges(request map[string]any, m models.Model) error {
	into, ok := m.(*containment.Model)
	if !ok {
		return nil
	}
	plans, _ := request["plans"].(map[string]any)
	listsEdges := listsPairs(request["removed"]) || slices.ContainsFunc(slices.Collect(maps.Values(plans)), listsPairs)
	if listsPairs(request["candidates"]) {
		var candidates models.Removed
		if err := option.Decode("candidates", request["candidates"], &candidates); err != nil {
			return err
		}
		into.EdgeCandidates, listsEdges = candidates.Edges, true
		delete(request, "candidates")
	}
	if costs, isList := request["cost"].([]any); isList {
		if err := option.Decode("cost", costs, &into.EdgeCosts); err != nil {
			return err
		}
		listsEdges = true
		delete(request, "cost")
	}
	if listsEdges && request["remove"] == nil {
		request["remove"] = string(containment.Edges)
	}
	return nil
}

func listsPairs(value any) bool {
	list, _ := value.([]any)
	return slices.ContainsFunc(list, func(item any) bool {
		_, isPair := item.([]any)
		return isPair
	})
}
