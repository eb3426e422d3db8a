package cascade

import (
	"slices"
	"unsafe"
)

// One walk at a time would wait on memory and on mispredicted branches at every
// node. So up to 63 walks, one per lane, advance together a level at a time, in
// loops that have no call and hardly a branch: expand turns the newest nodes into hits,
// and visit keeps those that are new. Values are 64 bits wide because Go's
// WebAssembly back end widens narrower ones at every use.
//
// An entry is a node above a lane. A hit is an arc's number in its top half, then
// the bits for an alias coin, then a lane.
const (
	laneBits = 6
	laneMask = 1<<laneBits - 1
	coinMask = 1<<32 - 1 - laneMask
)

// at is &list[i] without the bounds check. Every index in a walk comes from a table.
func at[T any](list *T, i uint64) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(list), i*uint64(unsafe.Sizeof(*list))))
}

// Each hit reads the top half of z, after one more multiplication than the hit
// before. The multiplier is from Steele and Vigna's tables (2022).
const multiplier = 0xd1342543de82ef95

// expand returns an entry for each hit of some entries. Shared is laneMask, or 0 to
// put every entry in the world of lane 0; rising lanes then give hits of rising lanes.
func (w *Walker) expand(entries []uint32, shared uint64) []uint64 {
	if w.table.listens {
		return w.expandListening(entries, shared)
	}
	if len(w.rare) <= len(entries) {
		w.rare, w.hits = make([]uint32, 2*len(entries)+1), make([]uint64, max(6*len(entries), len(w.hits)))
	}
	t := w.table
	nodes, kinds := unsafe.SliceData(t.nodes), unsafe.SliceData(t.kinds)
	hits, rare := expandCommon(entries, nodes, kinds, &w.worlds[0], shared, unsafe.SliceData(w.hits), unsafe.SliceData(w.rare))
	if rare > 0 {
		common := hits
		for rest := w.rare[:rare]; len(rest) > 0; {
			if wanted := int(hits) + t.mostHits; wanted >= len(w.hits) {
				w.hits = slices.Grow(w.hits, 2*wanted-len(w.hits))[:2*wanted]
			}
			done, more := expandRare(rest, nodes, kinds, &w.worlds[0], shared, w.hits[hits:len(w.hits)-t.mostHits], unsafe.SliceData(t.cells))
			rest, hits = rest[done:], hits+more
		}
		if shared == 0 {
			w.mergeByLane(w.hits[:hits], int(common))
		}
	}
	resolve(w.hits[:hits], unsafe.SliceData(t.ends), unsafe.SliceData(t.cells))
	w.visits += len(entries) + int(hits)
	return w.hits[:hits]
}

// mergeByLane merges the two rising runs that meet at an index.
func (w *Walker) mergeByLane(hits []uint64, meet int) {
	w.spare = append(w.spare[:0], hits[meet:]...)
	for i, early, late := len(hits)-1, meet-1, len(w.spare)-1; late >= 0; i-- {
		if early >= 0 && hits[early]&laneMask > w.spare[late]&laneMask {
			hits[i], early = hits[early], early-1
		} else {
			hits[i], late = w.spare[late], late-1
		}
	}
}
