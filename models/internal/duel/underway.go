package duel

import (
	"cmp"
	"math"
	"slices"

	"crosscurrent/engine/cascade"
	"crosscurrent/engine/cover"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/seeding"
)

// Latecomer makes the samples of what our plan gains in a campaign that is under way.
//
// If the nearest early node is D arcs from the root, the nodes that join in the round when the plan acts are D − delay arcs from
// it. Call them the front. A nearer seed wins the root. On the front's level the root follows the first, in the rule's order,
// of the seeds and the front. So the sample is a plain set again: all up to the first of the front, which a seed takes over.
type Latecomer struct {
	*Arena
	orderer   *orderer
	objective Objective
	isHeld    []bool
	// origins holds, by position, the label of the early node that the one there would follow.
	origins      []Label
	order, nodes []uint32
}

// Label is a priority, with a side in its lowest bit. A node takes the least that it is offered.
type Label uint64

// NoLabel is that of a node that nobody reaches.
const NoLabel Label = math.MaxUint64

// Side returns the side of a label.
func (l Label) Side() Side { return Side(l & 1) }

// NewLabel returns a side's label with a random priority.
func NewLabel(priority random.Key, side Side) Label { return Label(priority)>>2<<1 | Label(side) }

// Latecomer returns a maker of samples with its own scratch space.
func (a *Arena) Latecomer(objective Objective) *Latecomer {
	return &Latecomer{Arena: a, orderer: a.orderer(), objective: objective, isHeld: seeding.Marks(a.Graph, a.Terms.Held)}
}

// Sample takes a search whose last level holds early nodes, ours or those that isRival tells. It may search again.
func (c *Latecomer) Sample(l *cascade.Layers, isRival func(node uint32) bool) cover.Sample {
	level := max(0, l.Depth()-c.Terms.Delay)
	c.trace(l, isRival)
	order := c.inOrder(l, level)
	first := slices.IndexFunc(order, func(position uint32) bool { return c.origins[position] != NoLabel })
	switch {
	case c.sideOfRoot(l, order[first]) == Us:
		return c.wonAnyway(l, isRival)
	case l.Depth() < c.Terms.Delay:
		return cover.Sample{}
	case c.Rule == Oblivious:
		first = len(order)
	case c.Terms.Delay > 0 || l.World.At(CoinsAt)&1 == 1: // without a delay the front is the rival's seeds, and a coin gives us one that we share
		first++
	}
	c.nodes = append(c.nodes[:0], l.Nodes[:l.Starts[level]]...)
	for _, position := range order[:first] {
		c.nodes = append(c.nodes, l.Nodes[position])
	}
	return cover.Sample{Nodes: c.nodes}
}

// trace sets the origins. Under Wave they tell only who is reached, and the sides of the last level.
func (c *Latecomer) trace(l *cascade.Layers, isRival func(node uint32) bool) {
	c.origins = slices.Grow(c.origins[:0], len(l.Nodes))[:len(l.Nodes)]
	for position, node := range l.Nodes {
		c.origins[position] = NoLabel
		if uint32(position) < l.Last() || !c.isHeld[node] && !isRival(node) {
			continue
		}
		side, priority := Them, random.Key(0)
		if c.isHeld[node] {
			side = Us
		}
		if c.Rule == Distance {
			priority = l.World.At(TiesAt).At(int(node))
		}
		c.origins[position] = NewLabel(priority, side)
	}
	for _, link := range slices.Backward(l.Links) {
		c.origins[link.Near] = min(c.origins[link.Near], c.origins[link.Far])
	}
}

// inOrder returns the positions of a level in the rule's order. Under Wave, c.order then has all levels so.
func (c *Latecomer) inOrder(l *cascade.Layers, level int) []uint32 {
	c.order = c.order[:0]
	if c.Rule == Wave && len(l.Nodes) >= 3 {
		c.orderer.arrange(l, l.World)
		c.order = append(c.order, c.orderer.order...)
	}
	for len(c.order) < len(l.Nodes) {
		c.order = append(c.order, uint32(len(c.order)))
	}
	positions, ties := c.order[l.Starts[level]:l.Starts[level+1]], l.World.At(TiesAt)
	if c.Rule == Distance {
		slices.SortFunc(positions, func(a, b uint32) int { return cmp.Compare(ties.At(int(l.Nodes[a])), ties.At(int(l.Nodes[b]))) })
	}
	return positions
}

// sideOfRoot returns the side that the root joins if we do nothing, given the first of the front.
func (c *Latecomer) sideOfRoot(l *cascade.Layers, first uint32) Side {
	switch c.Rule {
	case Oblivious:
		first = 0
	case Wave:
		last := c.order[l.Last():]
		first = last[slices.IndexFunc(last, func(position uint32) bool { return c.origins[position] != NoLabel })]
	}
	return c.origins[first].Side()
}

// wonAnyway returns the sample of a root that joins us if we do nothing.
func (c *Latecomer) wonAnyway(l *cascade.Layers, isRival func(node uint32) bool) cover.Sample {
	root := l.Nodes[0]
	counts := c.objective == Win && !c.isHeld[root] // the held nodes are counted without samples
	if c.objective == Block {
		meetsRival := func(level []uint32) bool {
			counts = slices.ContainsFunc(level, isRival)
			return counts
		}
		c.orderer.walker.LayersUntil(l.World, meetsRival, root)
	}
	if !counts {
		return cover.Sample{}
	}
	return c.Terms.WonAnyway()
}

// isEarly tells whether some nodes hold one of ours.
func (c *Latecomer) isEarly(nodes []uint32) bool {
	return slices.ContainsFunc(nodes, func(node uint32) bool { return c.isHeld[node] })
}

// inTime returns the nodes of a search from which a late seed reaches the root by the deadline.
func (a *Arena) inTime(l *cascade.Layers) []uint32 {
	if levels := a.Terms.Rounds - a.Terms.Delay; a.Terms.Rounds > 0 && levels <= l.Depth() {
		return l.Nodes[:l.Starts[max(0, levels)]]
	}
	return l.Nodes
}

// UnderWay adapts a coverage of an objective to the starting state.
func (a *Arena) UnderWay(c seeding.Coverage, objective Objective) seeding.Coverage {
	switch objective {
	case Win:
		return c.UnderWay(a.Terms, a.Terms.Value(a.Terms.Held))
	case Block:
		return c.UnderWay(a.Terms, 0)
	}
	return c // only runs measure a margin
}

// HasHeadStart tells whether samples must be those of a Latecomer. A rival that is merely in the history is one with more seeds.
func (a *Arena) HasHeadStart() bool { return len(a.Terms.Held) > 0 || a.Terms.Delay > 0 }
