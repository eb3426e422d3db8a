package verbs

import (
	"maps"
	"slices"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/option"
)

// listSelections returns a request in which each { category, is } has become the list of the ids that it selects.
func listSelections(g *graph.Graph, request map[string]any) (map[string]any, error) {
	request = maps.Clone(request)
	for _, name := range []string{"candidates", "targets", "reached"} {
		if selection, ok := request[name].(map[string]any); ok {
			ids, err := selected(g, name, selection)
			if err != nil {
				return nil, err
			}
			request[name] = ids
		}
	}
	return request, nil
}

func selected(g *graph.Graph, path string, selection map[string]any) (ids []string, err error) {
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
