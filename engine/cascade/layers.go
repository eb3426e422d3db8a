package cascade

import (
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
}

// Link joins two positions in Layers.Nodes. Near is one step closer to the starts.
type Link struct{ Near, Far uint32 }

// Last returns the position at which the last level begins.
func (l *Layers) Last() uint32 { return l.Starts[len(l.Starts)-2] }

// Layers searches from distinct starts, in the same world as Reach and Sets. It
// ends with the first level that holds a stop, and finishes that level.
func (w *Walker) Layers(world random.Key, starts ...uint32) *Layers {
	n, t, l := len(w.marks), w.table, &w.layers
	if w.latest == nil {
		l.Nodes, w.latest = make([]uint32, n+1), make([]uint32, n+1)
	}
	w.room(n)
	l.Starts, l.Stops = append(l.Starts[:0], 0), l.Stops[:0]
	nodes, marks, latest, base := unsafe.SliceData(l.Nodes), unsafe.SliceData(w.marks), unsafe.SliceData(w.latest), uint64(w.base)
	for i, node := range starts {
		if w.marks[node] == stopMark {
			l.Stops = append(l.Stops, uint32(i))
		}
		*at(nodes, uint64(i)), w.marks[node] = node, uint32(base)+uint32(i)
	}
	// A mark is base plus the node's position, and latest keeps a repeated hit from linking twice.
	head, tail, links := uint64(0), uint64(len(starts)), uint64(0)
	for level := tail; ; head++ {
		if head == 0 || head == level {
			if head == tail && head > 0 {
				break
			}
			if level, l.Starts = tail, append(l.Starts, uint32(tail)); len(l.Stops) > 0 || tail == 0 {
				break
			}
		}
		node := uint64(*at(nodes, head))
		r, z := &t.nodes[node], random.Mix(uint64(world)+node*random.Gamma)
		hits, heavy := r.hits(z), uint64(0)
		if hits|uint64(r.extra) >= 4 {
			hits = w.rare(node, z)
			heavy = uint64(len(w.heavy))
		}
		if links+hits+heavy > uint64(cap(l.Links)) {
			l.Links = slices.Grow(l.Links[:links], int(links+hits+heavy))
		}
		for left := hits + heavy; left > 0; left-- {
			scaled := z >> 32 * uint64(r.degree)
			end := uint64(r.first) + scaled>>32
			if left > hits {
				end = uint64(w.heavy[hits+heavy-left])
			} else if z = step(z); t.cells == nil {
				end = uint64(t.ends[end])
			} else {
				end = t.cells[end].pick(scaled)
			}
			mark := at(marks, end)
			was := uint64(*mark)
			if was == stopMark {
				l.Stops, was = append(l.Stops, uint32(tail)), 0
			}
			fresh := (was - base) >> 63
			far := (was-base)&(fresh-1) | tail&-fresh
			*at(nodes, tail), *at(latest, tail), *mark = uint32(end), 0, uint32(base+far)
			tail += fresh
			*at(unsafe.SliceData(l.Links), links) = Link{uint32(head), uint32(far)}
			links += ((level - 1 - far) & (uint64(*at(latest, far)) - head - 1)) >> 63
			*at(latest, far) = uint32(head + 1)
		}
	}
	l.Nodes, l.Links = l.Nodes[:tail], l.Links[:links]
	for _, position := range l.Stops {
		w.marks[l.Nodes[position]] = stopMark
	}
	w.base += uint32(tail)
	return l
}
