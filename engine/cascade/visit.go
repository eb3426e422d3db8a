package cascade

import (
	"slices"
	"unsafe"
)

// A node's mask has a bit for each lane that has reached it. That of a stop is all
// ones, so it is never queued, and only there is the top bit set.
const (
	lanes    = 63
	stopMask = 1<<64 - 1
)

// spread carries on from the entries in the queue until no lane finds a new node.
// A lane that meets a stop finds no more, and has its bit set in the result.
func (w *Walker) spread() (stopped uint64) {
	for head := 0; head < len(w.queue); {
		tail := len(w.queue)
		hits := w.expand(w.queue[head:], laneMask)
		if tail+len(hits) > cap(w.queue) {
			w.queue = slices.Grow(w.queue, tail+len(hits))
		}
		head, stopped = tail, w.visit(hits, stopped)
	}
	return stopped
}

// visit writes every hit to the queue, and moves the tail on only if the node is
// new to its lane. That makes a repeated hit harmless.
func (w *Walker) visit(hits []uint64, stopped uint64) uint64 {
	ends, cells := unsafe.SliceData(w.table.ends), unsafe.SliceData(w.table.cells)
	masks, queue, tail := unsafe.SliceData(w.masks), unsafe.SliceData(w.queue), uint64(len(w.queue))
	for _, hit := range hits {
		var node uint64
		if cells == nil {
			node = uint64(*at(ends, hit>>32))
		} else {
			node = end(cells, hit)
		}
		mask, lane := at(masks, node), hit&laneMask
		was := *mask
		fresh := ^(was | stopped) >> lane & 1
		*mask, *at(queue, tail) = was|fresh<<lane, uint32(node<<laneBits|lane)
		tail, stopped = tail+fresh, stopped|was>>63<<lane
	}
	w.queue = w.queue[:tail]
	return stopped
}

// sizes counts the entries of each lane.
func (w *Walker) sizes(sizes *[lanes + 1]uint64) {
	for _, entry := range w.queue {
		sizes[entry&laneMask]++
	}
}

// deal moves the queue's nodes to the places of their lanes, and clears their masks.
func (w *Walker) deal(out []uint32, places *[lanes + 1]uint64) {
	masks, words := unsafe.SliceData(w.masks), unsafe.SliceData(out)
	for _, entry := range w.queue {
		node, place := uint64(entry)>>laneBits, &places[entry&laneMask]
		*at(words, *place), *at(masks, node) = uint32(node), 0
		*place++
	}
}
