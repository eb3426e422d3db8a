package models

import (
	"math"
	"slices"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/option"
	"crosscurrent/models/internal/core"
)

// PerNode is an option that gives each node a number. A node takes its entry in
// ByNode, or else its value of Attribute, or else All, or else the option's default.
type PerNode struct {
	All *float64
	// Attribute names a numeric node attribute of the graph.
	Attribute string
	// ByNode is keyed by node id or unique label.
	ByNode map[string]float64
}

// DecodeOption reads a number, an object of numbers by node id, or { attribute: name }.
func (p *PerNode) DecodeOption(path string, value any) error {
	*p = PerNode{}
	switch given := value.(type) {
	case PerNode:
		*p = given
		return nil
	case map[string]float64:
		p.ByNode = given
		return nil
	case map[string]any:
		// A node may be called "attribute", but its entry is then a number.
		name, named := given["attribute"].(string)
		if !named {
			return option.Decode(path, value, &p.ByNode)
		}
		if len(given) > 1 || name == "" {
			return fault.Invalid(`%s: an attribute is named alone, as in { attribute: "income" }.`, path)
		}
		p.Attribute = name
		return nil
	}
	if _, ok := option.Number(value); !ok {
		return option.Mismatch(path, `a number, an object of numbers by node id, or { attribute: "name" }`, value)
	}
	return option.Decode(path, value, &p.All)
}

// IsGiven tells whether the option is set at all.
func (p PerNode) IsGiven() bool { return p.All != nil || p.Attribute != "" || p.ByNode != nil }

// Values returns a new list with the number of each node of a graph. A node that
// is given none gets otherwise, which may be NaN; every other number is finite.
// Name is the option's, for messages.
func (p PerNode) Values(g *graph.Graph, name string, otherwise float64) ([]float64, error) {
	if p.All != nil {
		if otherwise = *p.All; !finite(otherwise) {
			return nil, option.Mismatch(name, "a finite number", otherwise)
		}
	}
	values := slices.Repeat([]float64{otherwise}, g.NodeCount())
	set := func(node uint32, value float64) error {
		if values[node] = value; !finite(value) {
			return fault.Invalid("%s of node %q must be a finite number, not %v.", name, g.IDs[node], value)
		}
		return nil
	}
	column, err := p.column(g, name)
	if err != nil {
		return nil, err
	}
	for node, value := range column {
		if math.IsNaN(value) {
			continue
		}
		if err := set(uint32(node), value); err != nil {
			return nil, err
		}
	}
	byID, err := core.KeyedByID(g, name, p.ByNode)
	if err != nil {
		return nil, err
	}
	var first string // of the faulty ids, so that the message does not vary with the map's order
	for id, value := range byID {
		node, problem := g.Node(name, id)
		if problem == nil {
			problem = set(node, value)
		}
		if problem != nil && (err == nil || id < first) {
			first, err = id, problem
		}
	}
	if err != nil {
		return nil, err
	}
	return values, nil
}

// column returns the values of the attribute, or nil if none is named.
func (p PerNode) column(g *graph.Graph, name string) ([]float64, error) {
	if p.Attribute == "" {
		return nil, nil
	}
	var names []string
	for _, attribute := range g.Attributes {
		if attribute.Name == p.Attribute {
			return attribute.Values, nil
		}
		names = append(names, attribute.Name)
	}
	if names == nil {
		return nil, fault.Invalid("%s names the attribute %q, but this graph's nodes have no numeric attributes. Give the numbers by node id.", name, p.Attribute)
	}
	return nil, fault.Invalid("%s: the graph has no numeric node attribute %q. %s", name, p.Attribute, fault.Suggest(p.Attribute, names))
}

func finite(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }
