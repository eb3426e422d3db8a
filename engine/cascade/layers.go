package cascade

import (
	"math"
	"slices"
	"unsafe"

	"crosscurrent/engine/random"
)

// Layers is a breadth-first search with all its shortest paths.
type Layers struct {
	// Nodes is in the order found. Those at distance d are Nodes[Starts[d]:Starts[d+1]].
	Nodes, Starts []uint32
	// Links has every live arc between consecutive levels once, in order of Near.
	Links []Link
	// Stops holds the positions of the walker's stops, which are all on the last level.
	Stops []uint32
	// World is the one that was searched.
	World random.Key
	// LayersLate lists in Late the positions of the late starts that joined. They are on the level from LateFrom
	// to LateTo, which is that of the delay, and the links into them count for nothing.
	Late             []uint32
	LateFrom, LateTo uint32
}

// Link joins two positions in Layers.Nodes. Near is one step closer to the starts.
type Link struct{ Near, Far uint32 }

// Last returns the position at which the last level begins.
func (l *Layers) Last() uint32 { return l.Starts[len(l.Starts)-2] }

// Depth returns the distance of the last level from the starts.
func (l *Layers) Depth() int { return len(l.Starts) - 2 }

const stopMark = math.MaxUint32

// levels is the state of a search for Layers.
type levels struct {
	layers Layers
	// A node of the current search has the mark base plus its position. Earlier marks are lower.
	marks []uint32
	base  uint32
	// latest holds, for each position, the last that linked to it, so that a repeated hit links once.
	latest []uint32
	// chunk holds the entries of some positions. The lane of each is its offset from the first.
	chunk [laneMask + 1]uint32
}

// Layers searches from distinct starts, in the same world as Reach and Sets. It
// ends with the first level that holds a stop, and finishes that level.
func (w *Walker) Layers(world random.Key, starts ...uint32) *Layers {
	return w.LayersUntil(world, nil, starts...)
}

// LayersUntil is Layers that shows each level to enough, the starts first, and ends if that returns true.
func (w *Walker) LayersUntil(world random.Key, enough func(level []uint32) bool, starts ...uint32) *Layers {
	l := w.beginLayers(world, starts)
	for (enough == nil || !enough(l.Nodes[l.Last():])) && len(l.Stops) == 0 && l.Depth() < w.deadline && w.addLevel(false) {
	}
	return w.endLayers()
}

// LayersLate is Layers for a walker without stops. The late starts join it after the walker's delay, unless it has found them before.
func (w *Walker) LayersLate(world random.Key, starts, late []uint32) *Layers {
	l := w.beginLayers(world, starts)
	for l.Depth() < min(w.delay, w.deadline) && w.addLevel(false) {
	}
	if w.delay > w.deadline {
		return w.endLayers()
	}
	if l.Depth() < w.delay { // the search has died out, and the late starts begin a level of their own
		l.Starts = append(l.Starts, uint32(len(l.Nodes)))
	}
	for _, node := range late {
		if w.marks[node] < w.base {
			w.marks[node] = w.base + uint32(len(l.Nodes))
			l.Nodes = append(l.Nodes, node)
		}
		if position := w.marks[node] - w.base; position >= l.Last() {
			l.Late = append(l.Late, position)
		}
	}
	l.LateFrom, l.LateTo = l.Last(), uint32(len(l.Nodes))
	l.Starts[len(l.Starts)-1] = l.LateTo
	for round := w.delay; round < w.deadline && w.addLevel(false); round++ {
	}
	return w.endLayers()
}

// Subgraph is Layers for a walker without stops, with a link for every live arc that it follows. Only those back into a start may be missing.
func (w *Walker) Subgraph(world random.Key, starts ...uint32) *Layers {
	l := w.beginLayers(world, starts)
	for l.Depth() < w.deadline && w.addLevel(true) {
	}
	return w.endLayers()
}

func (w *Walker) beginLayers(world random.Key, starts []uint32) *Layers {
	n, l := w.nodes, &w.layers
	if w.marks == nil {
		l.Nodes, w.latest, w.marks, w.base = make([]uint32, n+1), make([]uint32, n+1), make([]uint32, n), stopMark
	}
	if int(w.base)+n >= stopMark {
		clear(w.marks)
		for _, node := range w.stops {
			w.marks[node] = stopMark
		}
		w.base = 1
	}
	l.Nodes, l.Starts, l.Links, l.Stops = append(l.Nodes[:0], starts...), append(l.Starts[:0], 0, uint32(len(starts))), l.Links[:0], l.Stops[:0]
	for i, node := range starts {
		if w.marks[node] == stopMark {
			l.Stops = append(l.Stops, uint32(i))
		}
		w.marks[node] = w.base + uint32(i)
	}
	l.World, l.Late, l.LateFrom, l.LateTo = world, l.Late[:0], 0, 0
	w.worlds[0] = uint64(world)
	return l
}

// addLevel follows the arcs of the last level, and tells whether they lead to any new node.
func (w *Walker) addLevel(linksAll bool) bool {
	l := &w.layers
	end := len(l.Nodes)
	firstLinked := end
	if linksAll {
		firstLinked = 0
	}
	for head := int(l.Last()); head < end; head += len(w.chunk) {
		chunk := w.chunk[:min(end-head, len(w.chunk))]
		for i := range chunk {
			chunk[i] = l.Nodes[head+i]<<laneBits | uint32(i)
		}
		hits := w.expand(chunk, 0)
		if w.pinned != nil {
			hits = w.repin(chunk, hits)
		}
		if len(l.Links)+len(hits) > cap(l.Links) {
			l.Links = slices.Grow(l.Links, len(hits))
		}
		w.link(hits, uint64(head), uint64(firstLinked))
	}
	if len(l.Nodes) == end {
		return false
	}
	l.Starts = append(l.Starts, uint32(len(l.Nodes)))
	return true
}

func (w *Walker) endLayers() *Layers {
	l := &w.layers
	for _, position := range l.Stops {
		w.marks[l.Nodes[position]] = stopMark
	}
	w.base += uint32(len(l.Nodes))
	return l
}

// link is visit for the hits of the positions from head on. It keeps the links
// to the positions from level on.
func (w *Walker) link(hits []uint64, head, level uint64) {
	l := &w.layers
	nodes, marks, latest := unsafe.SliceData(l.Nodes), unsafe.SliceData(w.marks), unsafe.SliceData(w.latest)
	base, tail, links := uint64(w.base), uint64(len(l.Nodes)), uint64(len(l.Links))
	for _, hit := range hits {
		node := hit >> laneBits
		mark, near := at(marks, node), head+hit&laneMask
		was := uint64(*mark)
		if was == stopMark {
			l.Stops, was = append(l.Stops, uint32(tail)), 0
		}
		fresh := (was - base) >> 63
		far := (was-base)&(fresh-1) | tail&-fresh
		*at(nodes, tail), *mark = uint32(node), uint32(base+far)
		*at(unsafe.SliceData(l.Links), links) = Link{uint32(near), uint32(far)}
		other := -(uint64(*at(latest, far)) ^ near) >> 63
		*at(latest, far) = uint32(near)
		tail, links = tail+fresh, links+(level-1-far)>>63&(fresh|other)
	}
	l.Nodes, l.Links = l.Nodes[:tail], l.Links[:links]
}
