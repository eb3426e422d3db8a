package graph

import (
	"math"
	"strconv"

	"crosscurrent/engine/fault"
)

// CategoryValues returns each node's value as text. Path names the option in messages.
// Classes that are all numbers have become an attribute, which serves as well.
func (g *Graph) CategoryValues(path, name string) ([]string, error) {
	var names []string
	for _, c := range g.Categories {
		if names = append(names, c.Name); c.Name == name {
			return c.Values, nil
		}
	}
	for _, a := range g.Attributes {
		if names = append(names, a.Name); a.Name == name {
			values := make([]string, len(a.Values))
			for node, value := range a.Values {
				if !math.IsNaN(value) {
					values[node] = strconv.FormatFloat(value+0, 'f', -1, 64)
				}
			}
			return values, nil
		}
	}
	remedy := "Load it with a table of them, as the option nodes."
	if names != nil {
		remedy = fault.SuggestSome(name, names)
	}
	return nil, fault.Invalid("%s: the graph's nodes have no category %.40q. %s", path, name, remedy)
}
