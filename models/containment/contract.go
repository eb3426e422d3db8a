package containment

import "math"

// contractor makes smaller worlds, in which plans of the wanted items save the same. What it returns lasts until its next call.
type contractor struct {
	*spread
	wanted flags
	// hasDeadline says that the lengths of paths matter, so that all spots stay.
	hasDeadline bool
	// exposed holds the arcs into the spots that a plan can cut off, in the order of their sources.
	exposed []link
	// heads holds the first spot of each spot's group, and known is what it holds before any arc is followed.
	heads, known []uint32
	small        world
}

const noHead = math.MaxUint32

func (p *problem) newContractor(wanted []uint32) *contractor {
	return &contractor{spread: p.newSpread(), wanted: new(marker).mark(wanted), hasDeadline: p.Rounds > 0}
}

// contract takes a world of forwards, whose spots come after those that first lead to them. Spots that no plan can
// cut off join the origin, and any other spot joins the group from which all of its arcs come, unless one is wanted.
func (c *contractor) contract(w *world) *world {
	for i, a := range w.arcs {
		if !c.wanted.has(a.item) {
			w.arcs[i].item = noItem
		}
	}
	if c.hasDeadline {
		return w
	}
	c.findExposed(w)
	for !c.group() {
	}
	return c.merge(w)
}

// findExposed lists the exposed arcs, and puts all the spots that are safe in the origin's group.
func (c *contractor) findExposed(w *world) {
	c.run(w, c.wanted)
	c.known, c.exposed = zeroed(c.known, len(w.worths)), c.exposed[:0]
	for spot, place := range c.places {
		if place == 0 {
			c.known[spot] = noHead
		}
		for _, a := range w.out(uint32(spot)) {
			if c.places[a.target] == 0 {
				c.exposed = append(c.exposed, link{uint32(spot), a})
			}
		}
	}
}

// group hands heads down along the exposed arcs. It must be run again if a spot that had joined a group turns out to head its own.
func (c *contractor) group() (isSettled bool) {
	c.heads, isSettled = append(c.heads[:0], c.known...), true
	heads := c.heads
	for _, l := range c.exposed {
		from, to := heads[l.source], heads[l.target]
		switch {
		case to == l.target || to == from && l.item == noItem:
		case to == noHead && l.item == noItem:
			heads[l.target] = from
		default:
			isSettled = isSettled && to == noHead
			heads[l.target], c.known[l.target] = l.target, l.target
		}
	}
	return isSettled
}

// merge returns the world that has a spot for each group.
func (c *contractor) merge(w *world) *world {
	small, numbers := &c.small, c.places // which have served
	small.worths = small.worths[:0]
	for spot, head := range c.heads {
		if int(head) == spot {
			numbers[spot], small.worths = uint32(len(small.worths)), append(small.worths, 0)
		}
		small.worths[numbers[head]] += w.worths[spot]
	}
	small.worths[0] = 0
	links := c.exposed[:0]
	for _, l := range c.exposed {
		if from, to := c.heads[l.source], c.heads[l.target]; from != to {
			links = append(links, link{numbers[from], arc{numbers[to], l.item}})
		}
	}
	small.setArcs(len(small.worths), links)
	return small
}
