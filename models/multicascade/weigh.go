package multicascade

import "crosscurrent/engine/cascade"

// mostTried is how many idle links into a node are tried in every combination on a user's function.
const mostTried = 4

// weigh marks, after a play without seeds of ours, the nodes of the fringe that
// matter. With the lower set they make an upper set, and a smaller one than the paper's.
//
// A node is reached if a rival gets to it, and a link is idle if its sender is not.
// A rival's seed matters if we would take it. Any other node matters if a path of
// idle links leads from it into a reached node that is open to us there. Let a plan
// hold no node that matters. Then no rival's seed changes sides, and by induction
// over the levels nor does any reached node, so the root stays a rival's.
func (c *contest) weigh() {
	l, spots := c.layers, c.spots
	for from, to := 0, 0; from < len(l.Links); from = to {
		near := l.Links[from].Near
		for to < len(l.Links) && l.Links[to].Near == near {
			to++
		}
		links, reached := l.Links[from:to], spots[near].campaign != nobody
		// Under neighbour priority each link wins or loses on its own.
		singly := reached && c.rule.kind == byNeighborPriority
		if !singly && !spots[near].matters && !(reached && c.opens(links)) {
			continue
		}
		for i, link := range links {
			if far := &spots[link.Far]; far.campaign == nobody && !far.matters {
				far.matters = !singly || c.opens(links[i:i+1])
			}
		}
	}
	for _, position := range l.Stops {
		spots[position].matters = c.seeded(position, true) != spots[position].campaign
	}
}

// opens tells whether a reached node might change if we arrived by some of these
// links into it. Under the built-in rules, what all the idle ones cannot change
// together no part of them can. Nothing is known of a user's function.
func (c *contest) opens(links []cascade.Link) bool {
	c.idle = c.idle[:0]
	for _, link := range links {
		if far := &c.spots[link.Far]; far.campaign == nobody && far.tells != 0 {
			c.idle = append(c.idle, c.layers.Nodes[link.Far])
		}
	}
	switch near := links[0].Near; {
	case len(c.idle) == 0:
		return false
	case c.rule.kind != byFunction:
		return c.changes(near, 0)
	case len(c.idle) > mostTried:
		return true
	default:
		for absent := range uint64(1)<<len(c.idle) - 1 {
			if c.changes(near, absent) {
				return true
			}
		}
		return false
	}
}

// changes tells whether a node changes when we also arrive from c.idle, less those whose bits are set in absent.
func (c *contest) changes(position uint32, absent uint64) bool {
	c.gather(position)
	for i, node := range c.idle {
		if absent>>i&1 == 0 {
			c.judge.arrivals = append(c.judge.arrivals, arrival{node, us})
		}
	}
	return c.judge.decide(c.world, c.layers.Nodes[position]) != c.spots[position].campaign
}
