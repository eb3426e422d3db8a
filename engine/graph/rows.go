package graph

import "math"

// NodeRow describes one node to the user.
type NodeRow struct {
	ID         string             `json:"id"`
	Label      string             `json:"label,omitempty"`
	X          *float64           `json:"x,omitempty"`
	Y          *float64           `json:"y,omitempty"`
	Attributes map[string]float64 `json:"attributes,omitempty"`
	Categories map[string]string  `json:"categories,omitempty"`
}

// ArcRow describes one arc to the user.
type ArcRow struct {
	Source           string   `json:"source"`
	Target           string   `json:"target"`
	Probability      float64  `json:"probability"`
	Weight           *float64 `json:"weight,omitempty"`
	RivalProbability *float64 `json:"rivalProbability,omitempty"`
}

// NodeRow returns the row of one node. Its pointers refer into the graph.
func (g *Graph) NodeRow(node int) NodeRow {
	row := NodeRow{ID: g.IDs[node], X: present(g.X, node), Y: present(g.Y, node)}
	if g.Labels != nil {
		row.Label = g.Labels[node]
	}
	for _, attribute := range g.Attributes {
		if value := present(attribute.Values, node); value != nil {
			if row.Attributes == nil {
				row.Attributes = map[string]float64{}
			}
			row.Attributes[attribute.Name] = *value
		}
	}
	for _, category := range g.Categories {
		if value := category.Values[node]; value != "" {
			if row.Categories == nil {
				row.Categories = map[string]string{}
			}
			row.Categories[category.Name] = value
		}
	}
	return row
}

// NodeRows returns a row per node, in the order of their numbers.
func (g *Graph) NodeRows() []NodeRow {
	rows := make([]NodeRow, g.NodeCount())
	for node := range rows {
		rows[node] = g.NodeRow(node)
	}
	return rows
}

// ArcRow returns the row of one arc that leaves source. Its pointers refer into the graph.
func (g *Graph) ArcRow(source, arc int) ArcRow {
	return ArcRow{g.IDs[source], g.IDs[g.Target[arc]], g.Probability[arc], present(g.Weight, arc), present(g.RivalProbability, arc)}
}

// ArcRows returns a row per arc, in the order of their numbers.
func (g *Graph) ArcRows() []ArcRow {
	rows := make([]ArcRow, g.ArcCount())
	for source := range g.IDs {
		for arc := g.Start[source]; arc < g.Start[source+1]; arc++ {
			rows[arc] = g.ArcRow(source, int(arc))
		}
	}
	return rows
}

func present(values []float64, i int) *float64 {
	if values == nil || math.IsNaN(values[i]) {
		return nil
	}
	return &values[i]
}
