package verbs

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// nodeLists are the places in a request that take a list of nodes. "[]" is each item of a list, and "{}" each value of an object.
var nodeLists = []string{
	"candidates", "targets", "seeds", "keep", "removed", "removeNodes", "reached",
	"rival", "rival scenarios [] seeds",
	"rivals []", "rivals scenarios [] rivals []",
	"plans {}", "plans [] seeds",
	"strategies [] discount",
}

// isOtherForm tells whether a value at one of the nodeLists is no selection, but another form that the option has.
func isOtherForm(place string, value any, request map[string]any) bool {
	object, isObject := value.(map[string]any)
	switch place {
	case "rival":
		return isObject && object["category"] == nil && object["is"] == nil // scenarios
	case "plans {}":
		return request["model"] == "lattice" // allocations
	}
	return false
}

// replaceAt returns a value in which those at the end of some steps are replaced. It copies what it changes.
func replaceAt(value any, path string, steps []string, replace func(path string, value any) any) any {
	if len(steps) == 0 {
		return replace(path, value)
	}
	step, rest := steps[0], steps[1:]
	list, isList := value.([]any)
	object, isObject := value.(map[string]any)
	switch {
	case isList && step == "[]":
		list = slices.Clone(list)
		for i, item := range list {
			list[i] = replaceAt(item, fmt.Sprintf("%s[%d]", path, i), rest, replace)
		}
		return list
	case isObject && step == "{}":
		object = maps.Clone(object)
		for _, name := range slices.Sorted(maps.Keys(object)) {
			object[name] = replaceAt(object[name], fmt.Sprintf("%s[%q]", path, name), rest, replace)
		}
		return object
	case object[step] != nil:
		object = maps.Clone(object)
		object[step] = replaceAt(object[step], strings.TrimPrefix(path+"."+step, "."), rest, replace)
		return object
	}
	return value
}
