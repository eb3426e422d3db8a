package containment

import (
	"math"
	"slices"

	"crosscurrent/engine/cascade"
	"crosscurrent/models/internal/core"
)

// world is the live arcs that the rival can use in one run. Its spots are nodes, or groups of nodes
// that share their fate under every plan. Spot 0 is the origin, from which an arc leads to each source.
type world struct {
	worths []float64
	// The arcs that leave spot u are arcs[starts[u]:starts[u+1]].
	starts []uint32
	arcs   []arc
}

// arc is closed by the removal of its item.
type arc struct{ target, item uint32 }

func (w *world) out(spot uint32) []arc { return w.arcs[w.starts[spot]:w.starts[spot+1]] }

func (w *world) size() int { return len(w.worths) + len(w.arcs) }

// link is an arc with its source.
type link struct {
	source uint32
	arc
}

// setArcs sorts the links among some spots by their sources.
func (w *world) setArcs(spots int, links []link) {
	w.starts, w.arcs = zeroed(w.starts, spots+2), zeroed(w.arcs, len(links))
	for _, l := range links {
		w.starts[l.source+2]++
	}
	addUp(w.starts)
	for _, l := range links {
		w.arcs[w.starts[l.source+1]] = l.arc
		w.starts[l.source+1]++
	}
	w.starts = w.starts[:spots+1]
}

// addUp replaces counts by their running totals.
func addUp(counts []uint32) {
	total := uint32(0)
	for i, count := range counts {
		total += count
		counts[i] = total
	}
}

// zeroed returns a list of zeros, in the same memory if that will do.
func zeroed[T any](list []T, size int) []T {
	list = slices.Grow(list[:0], size)[:size]
	clear(list)
	return list
}

// spread is a cascade through a world. It owns scratch space.
type spread struct {
	// rounds is the most arcs from the origin that count.
	rounds uint32
	// order lists the spots that are reached, nearest first. Places holds each spot's place there plus 1, or else 0.
	order  []arrival
	places []uint32
}

// arrival is how a spot was first reached: by so many arcs from the origin, from the place of a parent, and by an arc with an item.
type arrival struct{ spot, depth, parent, item uint32 }

func (p *problem) newSpread() *spread {
	if p.Rounds > 0 {
		return &spread{rounds: uint32(min(p.Rounds, math.MaxUint32))}
	}
	return &spread{rounds: math.MaxUint32}
}

// run plays a world without some items, and returns the worth that is reached.
func (s *spread) run(w *world, removed flags) (worth float64) {
	s.places = zeroed(s.places, len(w.worths))
	places, order, reached := s.places, slices.Grow(s.order[:0], len(w.worths))[:len(w.worths)], uint32(1)
	places[0], order[0] = 1, arrival{item: noItem}
	for head := uint32(0); head < reached; head++ {
		spot, depth := order[head].spot, order[head].depth
		worth += w.worths[spot]
		if depth == s.rounds {
			continue
		}
		for _, a := range w.out(spot) {
			if places[a.target] == 0 && !removed.has(a.item) {
				order[reached] = arrival{a.target, depth + 1, head, a.item}
				reached++
				places[a.target] = reached
			}
		}
	}
	s.order = order[:reached]
	return worth
}

// builder makes worlds of searches. What it returns lasts until its next call.
type builder struct {
	*problem
	*spread
	world world
	links []link
}

func (p *problem) newBuilder() *builder { return &builder{problem: p, spread: p.newSpread()} }

// forwards returns the world of a forward search from the sources. Position i there is spot i + 1.
// The search lists its links in the order of their sources, so they need no sorting.
func (b *builder) forwards(l *cascade.Layers, kind Kind) *world {
	sources := l.Starts[1]
	starts, arcs := zeroed(b.world.starts, len(l.Nodes)+2), b.world.arcs[:0]
	for position := range sources {
		arcs = append(arcs, arc{position + 1, noItem})
	}
	starts[1] = sources
	for _, live := range l.Links {
		if live.Far >= sources {
			arcs = append(arcs, b.arcOf(l, kind, live.Near, live.Far))
			starts[live.Near+2]++
		}
	}
	addUp(starts)
	b.world.starts, b.world.arcs = starts, arcs
	return b.finish(l)
}

// backwards is forwards for a reverse search, among whose nodes it looks for the sources.
func (b *builder) backwards(l *cascade.Layers, kind Kind, isSource []bool) *world {
	b.links = b.links[:0]
	for position, node := range l.Nodes {
		if isSource[node] {
			b.links = append(b.links, link{0, arc{uint32(position) + 1, noItem}})
		}
	}
	for _, live := range l.Links {
		if !isSource[l.Nodes[live.Near]] {
			b.links = append(b.links, link{live.Far + 1, b.arcOf(l, kind, live.Far, live.Near)})
		}
	}
	b.world.setArcs(len(l.Nodes)+1, b.links)
	return b.finish(l)
}

// arcOf returns the arc between two positions of a search.
func (b *builder) arcOf(l *cascade.Layers, kind Kind, from, to uint32) arc {
	if kind == Edges {
		return arc{to + 1, b.itemOf(Edges, l.Nodes[from], l.Nodes[to])}
	}
	return arc{to + 1, l.Nodes[to]}
}

// finish gives the spots their worths.
// It takes the items off the arcs into nodes that join before the plan acts, which no removal can stop.
func (b *builder) finish(l *cascade.Layers) *world {
	w := &b.world
	w.worths = append(w.worths[:0], 0)
	for _, node := range l.Nodes {
		w.worths = append(w.worths, b.WorthOf(node))
	}
	if b.Delay <= 1 { // only the sources join before then, and no arc leads to those
		return w
	}
	b.run(w, nil)
	for i, a := range w.arcs {
		if place := b.places[a.target]; place > 0 && int(b.order[place-1].depth) <= b.Delay {
			w.arcs[i].item = noItem
		}
	}
	return w
}

// appendWorld appends a world as words.
func appendWorld(words []uint32, w *world) []uint32 {
	words = append(words, uint32(len(w.worths)), uint32(len(w.arcs)))
	for _, worth := range w.worths {
		words = core.AppendFloat64(words, worth)
	}
	words = append(words, w.starts...)
	for _, a := range w.arcs {
		words = append(words, a.target, a.item)
	}
	return words
}

// nextWorld splits the first world off some words, whose memory it shares in part.
func nextWorld(words []uint32) (w world, rest []uint32) {
	w.worths, w.arcs, rest = make([]float64, words[0]), make([]arc, words[1]), words[2:]
	for spot := range w.worths {
		w.worths[spot] = core.Float64(rest, spot)
	}
	rest = rest[2*len(w.worths):]
	w.starts, rest = rest[:len(w.worths)+1], rest[len(w.worths)+1:]
	for i := range w.arcs {
		w.arcs[i] = arc{rest[2*i], rest[2*i+1]}
	}
	return w, rest[2*len(w.arcs):]
}
