package cascade

import (
	"math/bits"
	"slices"
	"unsafe"

	"crosscurrent/engine/random"
)

// SetsIn is Sets in worlds of the caller's choice. A walk that meets a stop gives an empty set. The result is appended to out.
func (w *Walker) SetsIn(out []uint32, worlds []random.Key, roots []uint32) []uint32 {
	w.borrow()
	var starts [lanes]uint64
	for done := 0; done < len(worlds); done += lanes {
		batch := starts[:min(lanes, len(worlds)-done)]
		copy(w.worlds[:lanes], unsafe.Slice((*uint64)(&worlds[done]), len(batch)))
		for lane, root := range roots[done:][:len(batch)] {
			batch[lane] = uint64(root)<<laneBits | uint64(lane)
		}
		w.queue = w.queue[:0]
		stopped := w.spread(0, w.admit(batch, 0))
		var places [lanes + 1]uint64
		measure(w.queue, unsafe.SliceData(w.masks), &places[0])
		for rest := stopped; rest != 0; rest &= rest - 1 {
			places[bits.TrailingZeros64(rest)] = 0
		}
		out = slices.Grow(out, len(batch)+len(w.queue))
		out = out[:lay(places[:len(batch)], unsafe.SliceData(out), uint64(len(out)))]
		for rest := stopped; rest != 0; rest &= rest - 1 { // abandoned walks go past the end
			places[bits.TrailingZeros64(rest)] = uint64(len(out))
		}
		deal(w.queue, &places[0], unsafe.SliceData(out))
	}
	w.giveBack()
	return out
}

// Turns is ReachInTurn in worlds first to first+count−1 of a sequence. It appends to lists[i]
// the nodes that start number i is the first to reach, once for each world.
func (w *Walker) Turns(key random.Key, first, count int, starts []uint32, lists [][]uint32) {
	w.borrow()
	var entries [lanes]uint64
	for done := 0; done < count; done += lanes {
		batch := entries[:min(lanes, count-done)]
		plant(batch, uint64(key)+random.Gamma*uint64(first+done), &w.worlds[0], 1)
		w.queue = w.queue[:0]
		for i, node := range starts {
			for lane := range batch {
				batch[lane] = uint64(node)<<laneBits | uint64(lane)
			}
			head, end := len(w.queue), len(lists[i])
			w.spread(head, w.admit(batch, 0))
			lists[i] = append(lists[i], w.queue[head:]...)
			for at, added := 0, lists[i][end:]; at < len(added); at++ {
				added[at] >>= laneBits
			}
		}
		var sizes [lanes + 1]uint64
		measure(w.queue, unsafe.SliceData(w.masks), &sizes[0])
	}
	w.giveBack()
}

// Sift goes through the first worlds of a sequence, as many as the lists are long. It keeps those whose Root
// may have a live arc, with that root, and returns how many. Each of the others has a set of its root alone.
func (w *Walker) Sift(key random.Key, worlds []random.Key, roots []uint32) (kept int) {
	return int(sift(worlds, uint64(key), uint64(w.nodes), unsafe.SliceData(w.table.nodes), unsafe.SliceData(w.table.kinds), &roots[:len(worlds)][0]))
}

// Sifted returns the chance that Sift drops a world, given its root.
func (w *Walker) Sifted(root uint32) float64 {
	if k := w.table.kinds[w.table.nodes[root].kind]; k.extra == 0 {
		return float64(k.atMost[0]) / certain
	}
	return 0
}

// pins is the arcs that Layers takes as given.
type pins struct {
	pinned []uint32
	// A pinned node's place, counted from 1, leads to a chain of arrivals that ends at 0.
	places, heads []uint32
	arrivals      []arrival
	merged        []uint64
}

type arrival struct{ from, next uint32 }

// Pin makes a reverse walker's Layers agree with a forward walker's world on all arcs that leave some nodes,
// which must be all that its Reach gave. The other arcs stay as each reverse world draws them.
func (w *Walker) Pin(forward *Walker, world random.Key, nodes []uint32) {
	if w.places == nil {
		w.places = make([]uint32, w.nodes)
	}
	for _, node := range w.pinned {
		w.places[node] = 0
	}
	w.pinned, w.heads, w.arrivals = append(w.pinned[:0], nodes...), append(w.heads[:0], 0), append(w.arrivals[:0], arrival{})
	for i, node := range nodes {
		w.places[node], w.heads = uint32(i+1), append(w.heads, 0)
	}
	forward.worlds[0] = uint64(world)
	for some := range slices.Chunk(w.pinned, len(w.chunk)) {
		for lane, node := range some {
			w.chunk[lane] = node<<laneBits | uint32(lane)
		}
		for _, hit := range forward.expand(w.chunk[:len(some)], 0) {
			head := &w.heads[w.places[hit>>laneBits]]
			w.arrivals, *head = append(w.arrivals, arrival{some[hit&laneMask], *head}), uint32(len(w.arrivals))
		}
	}
}

// repin replaces those of some entries' hits that are pinned nodes. The lanes still rise.
func (w *Walker) repin(entries []uint32, hits []uint64) []uint64 {
	merged := w.merged[:0]
	for lane, entry := range entries {
		for ; len(hits) > 0 && hits[0]&laneMask == uint64(lane); hits = hits[1:] {
			if w.places[hits[0]>>laneBits] == 0 {
				merged = append(merged, hits[0])
			}
		}
		for at := w.heads[w.places[entry>>laneBits]]; at != 0; at = w.arrivals[at].next {
			merged = append(merged, uint64(w.arrivals[at].from)<<laneBits|uint64(lane))
		}
	}
	w.merged = merged
	return merged
}
