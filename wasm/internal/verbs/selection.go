package verbs

import (
	"context"
	"maps"
	"slices"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/measure"
	"crosscurrent/engine/option"
)

const largestComponent = "largest-component"

// ListSelections returns a copy of a request in which each selection of nodes has become the list of its ids.
func ListSelections(ctx context.Context, g *graph.Graph, request map[string]any) (listed map[string]any, err error) {
	listed = maps.Clone(request)
	for _, place := range nodeLists {
		listed = replaceAt(listed, "", strings.Fields(place), func(path string, value any) any {
			if err != nil || !isSelection(value) || isOtherForm(place, value, request) {
				return value
			}
			var ids []string
			ids, err = Selected(ctx, g, path, value)
			return ids
		}).(map[string]any)
	}
	return listed, err
}

// isSelection tells whether a value, where a list of nodes belongs, can only be meant as a selection.
func isSelection(value any) bool {
	switch value.(type) {
	case string, map[string]any:
		return true
	}
	return false
}

// Selected returns the ids of a list, a { category, is } or "largest-component". Path names the option in messages.
func Selected(ctx context.Context, g *graph.Graph, path string, value any) (ids []string, err error) {
	switch selection := value.(type) {
	case map[string]any:
		return inCategory(g, path, selection)
	case []any:
		err = option.Decode(path, value, &ids)
		return ids, err
	case string:
		if selection == largestComponent {
			nodes, err := measure.LargestComponent(ctx, g)
			return g.Names(nodes), err
		}
	}
	return nil, option.Mismatch(path, `a list of nodes, { category, is } or "`+largestComponent+`"`, value)
}

func inCategory(g *graph.Graph, path string, selection map[string]any) (ids []string, err error) {
	var asked struct {
		Category string `json:"category"`
		Is       any    `json:"is"`
	}
	if err := option.Decode(path, selection, &asked); err != nil {
		return nil, err
	} else if asked.Category == "" || asked.Is == nil {
		return nil, fault.Invalid(`%s must be a list of nodes, or select them as { category: "class", is: "5b" } does.`, path)
	}
	values, err := g.CategoryValues(path, asked.Category)
	if err != nil {
		return nil, err
	}
	list, isList := asked.Is.([]any)
	if !isList {
		list = []any{asked.Is}
	}
	met := map[string]bool{}
	for _, value := range list {
		if truth, ok := value.(bool); ok { // which a file's reader keeps as 1 and 0
			value = map[bool]int{true: 1}[truth]
		}
		text, ok := option.Text(value)
		if !ok {
			return nil, option.Mismatch(path+".is", "a value of the category, or a list of some", value)
		} else if text == "" || !slices.Contains(values, text) {
			return nil, fault.Invalid("%s: no node's %.40q is %.40q. %s", path, asked.Category, text, fault.SuggestSome(text, values))
		}
		met[text] = true
	}
	ids = []string{}
	for node, value := range values {
		if met[value] {
			ids = append(ids, g.IDs[node])
		}
	}
	return ids, nil
}
