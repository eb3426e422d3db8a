package cascade

import (
	"unsafe"

	"crosscurrent/engine/random"
)

// spread searches breadth first from queue[head:tail], and returns the new tail,
// or 0 if it meets a stop.
//
// The output is the queue. Every hit is written there and the tail moves on only
// if the node is new, which needs no branch and makes a repeated hit harmless.
// The queue must have room for every node and one more. Values are 64 bits wide
// because Go's WebAssembly back end widens narrower ones at every use.
func (w *Walker) spread(world, head, tail uint64) uint64 {
	t := w.table
	nodes, ends, cells := unsafe.SliceData(t.nodes), unsafe.SliceData(t.ends), unsafe.SliceData(t.cells)
	queue, marks, base := unsafe.SliceData(w.queue), unsafe.SliceData(w.marks), uint64(w.base)
	for ; head < tail; head++ {
		node := uint64(*at(queue, head))
		r, z := at(nodes, node), random.Mix(world+node*random.Gamma)
		hits := r.hits(z)
		if hits|uint64(r.extra) >= 4 {
			hits = w.rare(node, z)
			for _, end := range w.heavy {
				mark := at(marks, uint64(end))
				was := uint64(*mark)
				if was == stopMark {
					return 0
				}
				*at(queue, tail), *mark = end, uint32(base)
				tail += (was - base) >> 63
			}
		}
		for ; hits > 0; hits-- {
			scaled := z >> 32 * uint64(r.degree)
			end := uint64(r.first) + scaled>>32
			if cells == nil {
				end = uint64(*at(ends, end))
			} else {
				end = at(cells, end).pick(scaled)
			}
			mark := at(marks, end)
			was := uint64(*mark)
			if was == stopMark {
				return 0
			}
			*at(queue, tail), *mark = uint32(end), uint32(base)
			tail += (was - base) >> 63
			z = step(z)
		}
	}
	return tail
}
