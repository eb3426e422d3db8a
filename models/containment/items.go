package containment

import (
	"fmt"
	"math"
	"slices"

	"crosscurrent/engine/graph"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/seeding"
)

// items numbers the things that a plan can remove. The nodes keep their numbers, and the arcs of the
// request's own graph follow them. An undirected edge is its arc from the lower node to the higher.
type items struct{ whole *graph.Graph }

// noItem marks an arc that no plan can close.
const noItem = math.MaxUint32

func (x items) kindOf(item uint32) Kind {
	if int(item) < x.whole.NodeCount() {
		return Nodes
	}
	return Edges
}

// itemOf returns the item of a kind whose removal closes an arc, or noItem if there is no such edge.
func (x items) itemOf(kind Kind, source, target uint32) uint32 {
	if kind == Nodes {
		return target
	}
	g := x.whole
	if !g.Directed && source > target {
		source, target = target, source
	}
	offset, found := slices.BinarySearch(g.Target[g.Start[source]:g.Start[source+1]], target)
	if !found {
		return noItem
	}
	return uint32(g.NodeCount()+offset) + g.Start[source]
}

// ends returns the source and target of an edge's item.
func (x items) ends(item uint32) (source, target uint32) {
	arc := item - uint32(x.whole.NodeCount())
	return sourceOf(x.whole, arc), x.whole.Target[arc]
}

func sourceOf(g *graph.Graph, arc uint32) uint32 {
	after, _ := slices.BinarySearch(g.Start, arc+1)
	return uint32(after - 1)
}

func (x items) describe(item uint32) string {
	if x.kindOf(item) == Nodes {
		return fmt.Sprintf("node %q", x.whole.IDs[item])
	}
	source, target := x.ends(item)
	return fmt.Sprintf("the edge from %q to %q", x.whole.IDs[source], x.whole.IDs[target])
}

// findEdge returns the item of row number i of an option.
func (x items) findEdge(option string, i int, edge [2]string) uint32 {
	path := fmt.Sprintf("%s[%d]", option, i)
	source, target := core.Must(x.whole.Node(path, edge[0])), core.Must(x.whole.Node(path, edge[1]))
	item, remedy := x.itemOf(Edges, source, target), "graph.arcs() lists them."
	if x.itemOf(Edges, target, source) != noItem {
		remedy = "It has one the other way round."
	}
	core.Require(item != noItem, "%s: the graph has no edge from %q to %q. %s", path, edge[0], edge[1], remedy)
	return item
}

// ItemScore implements core.Remover. An edge matters as far as both of its ends do.
func (x items) ItemScore(nodeScores []float64, item uint32) float64 {
	if x.kindOf(item) == Nodes {
		return nodeScores[item]
	}
	source, target := x.ends(item)
	return nodeScores[source] * nodeScores[target]
}

// ReadRemoved implements core.Remover. It drops repeats.
func (p *problem) ReadRemoved(removed core.Removed) core.Plan {
	core.Require(removed.Nodes == nil || removed.Edges == nil, "removed lists nodes or edges, but not both.")
	plan, isListed := core.Plan{}, map[uint32]bool{}
	add := func(item uint32) {
		if !isListed[item] {
			plan, isListed[item] = append(plan, item), true
		}
	}
	for i, edge := range removed.Edges {
		add(p.findEdge("removed", i, edge))
	}
	isRival := seeding.Marks(p.Graph, p.Barred)
	for i, name := range removed.Nodes {
		node := core.Must(p.Graph.Node(fmt.Sprintf("removed[%d]", i), name))
		core.Require(!isRival[node], "removed[%d]: node %q is a seed of the rival, or has joined it, and cannot be removed. "+
			"Remove its neighbours or its edges instead.", i, name)
		if p.model.Remove == Nodes {
			p.RequireCost(p.Graph, node)
		}
		add(node)
	}
	return plan
}

// WriteRemoved implements core.Remover.
func (p *problem) WriteRemoved(plan core.Plan) core.Removed {
	if p.kindOfPlan(plan) == Nodes {
		return core.Removed{Nodes: p.Graph.Names(plan)}
	}
	edges := make([][2]string, len(plan))
	for i, item := range plan {
		source, target := p.ends(item)
		edges[i] = [2]string{p.Graph.IDs[source], p.Graph.IDs[target]}
	}
	return core.Removed{Edges: edges}
}

func (p *problem) kindOfPlan(plan core.Plan) Kind {
	if len(plan) == 0 {
		return p.model.Remove
	}
	return p.kindOf(plan[0])
}

// priceEdges makes the costs those of items.
func (p *problem) priceEdges() {
	core.Require(p.Costs == nil, "cost gives the prices of nodes, but the plan removes edges. Give one number, or rows of { source, target, cost }.")
	if p.model.EdgeCosts == nil {
		return
	}
	p.Job.Reserve(8*int64(p.itemCount()), "the edges' costs")
	p.Costs = slices.Repeat([]float64{p.CostOf(0)}, p.itemCount())
	for i, edge := range p.model.EdgeCosts {
		core.Require(edge.Cost >= 1e-100 && edge.Cost <= 1e100, "cost[%d].cost must be above 0, not %v.", i, edge.Cost)
		p.Costs[p.findEdge("cost", i, [2]string{edge.Source, edge.Target})] = edge.Cost
	}
}

// allowedEdges marks the items that a request allows, given the nodes among its candidates.
func (p *problem) allowedEdges(candidates []string) []bool {
	g, allowed := p.whole, make([]bool, p.itemCount())
	if p.model.EdgeCandidates != nil {
		for i, edge := range p.model.EdgeCandidates {
			allowed[p.findEdge("candidates", i, edge)] = true
		}
		return allowed
	}
	isListed := seeding.Marks(g, core.Must(g.Nodes("candidates", candidates)))
	for source := range uint32(g.NodeCount()) {
		for arc := g.Start[source]; arc < g.Start[source+1]; arc++ {
			target := g.Target[arc]
			touches := candidates == nil || isListed[source] || isListed[target]
			allowed[g.NodeCount()+int(arc)] = touches && (g.Directed || source < target)
		}
	}
	return allowed
}

// marker marks the items of one plan at a time.
type marker struct {
	marks []bool
	plan  core.Plan
}

// mark returns a flag for each item up to the plan's highest, and perhaps for more.
func (m *marker) mark(plan core.Plan) flags {
	if slices.Equal(plan, m.plan) {
		return m.marks
	}
	for _, item := range m.plan {
		m.marks[item] = false
	}
	for _, item := range plan {
		if missing := int(item) + 1 - len(m.marks); missing > 0 {
			m.marks = append(m.marks, make([]bool, missing)...)
		}
		m.marks[item] = true
	}
	m.plan = append(m.plan[:0], plan...)
	return m.marks
}

// flags marks some items. Those past its end are not marked, so noItem never is.
type flags []bool

func (f flags) has(item uint32) bool { return int(item) < len(f) && f[item] }
