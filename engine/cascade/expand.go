package cascade

import (
	"slices"
	"unsafe"

	"crosscurrent/engine/random"
)

// One walk at a time would wait on memory and on mispredicted branches at every
// node. So up to 63 walks, one per lane, advance together a level at a time, in
// loops that have no branch and no call: expand turns the newest nodes into hits,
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

// count tells how many of the thresholds the low 31 bits of z reach. Four means four or more.
func (k *kind) count(z uint64) uint64 {
	const tops = 1<<63 | 1<<31
	both := (z&(certain-1))*(1<<32+1) | tops
	sum := ((both-k.low)&tops)>>31 + ((both-k.high)&tops)>>31
	return (sum + sum>>32) & 7
}

// Each hit reads the top half of z, after one more multiplication than the hit
// before. The multiplier is from Steele and Vigna's tables (2022).
const multiplier = 0xd1342543de82ef95

// expand returns an entry for each hit of some entries. Shared is laneMask, or 0 to
// put every entry in the world of lane 0; rising lanes then give hits of rising lanes.
func (w *Walker) expand(entries []uint32, shared uint64) []uint64 {
	if len(w.rare) <= len(entries) {
		w.rare, w.hits = make([]uint32, 2*len(entries)+1), make([]uint64, max(6*len(entries), len(w.hits)))
	}
	t := w.table
	hits, rare := expandCommon(entries, unsafe.SliceData(t.nodes), unsafe.SliceData(t.kinds), &w.worlds[0], shared, unsafe.SliceData(w.hits), unsafe.SliceData(w.rare))
	if rare > 0 {
		common := hits
		if hits = w.expandRare(w.rare[:rare], shared, hits); shared == 0 {
			w.mergeByLane(w.hits[:hits], int(common))
		}
	}
	resolve(w.hits[:hits], unsafe.SliceData(t.ends), unsafe.SliceData(t.cells))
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

// expandRare is for four hits or more, further rounds and heavy arcs.
func (w *Walker) expandRare(entries []uint32, shared, hits uint64) uint64 {
	const mostPerRound = 24 // more hits than this have no chance that 31 bits can express
	t := w.table
	for _, entry := range entries {
		node, lane := uint64(entry)>>laneBits, uint64(entry)&laneMask
		r, z := &t.nodes[node], random.Mix(w.worlds[lane&shared&laneMask]+node*random.Gamma)
		k := &t.kinds[r.kind]
		first, degree, rounds := uint64(r.first)<<32|lane, uint64(k.degree), uint64(k.extra>>roundsShift)+1
		arc := uint64(r.first) + degree
		last := arc + uint64(k.heavy)
		if wanted := int(hits + rounds*mostPerRound + last - arc); wanted >= len(w.hits) {
			w.hits = slices.Grow(w.hits, 2*wanted-len(w.hits))[:2*wanted]
		}
		out, count := unsafe.SliceData(w.hits), uint64(0)
		for bits := z; rounds > 0; rounds-- {
			drawn := k.count(bits)
			if drawn == 4 { // invert the rest of the distribution
				atMost := float64(int64(k.high >> 32))
				term := atMost - float64(int64(uint32(k.high)))
				for ; term >= 0.5; drawn++ {
					term = float64(term*float64(k.rate)) / float64(int64(drawn))
					if atMost += term; float64(int64(bits&(certain-1))) < atMost {
						break
					}
				}
			}
			count, bits = count+drawn, random.Mix(z+rounds*random.Gamma)
		}
		for i := uint64(0); i < count; i += 4 { // the last three may be spare
			next := at(out, hits+i)
			*next = first + z>>32*degree&^laneMask
			z *= multiplier
			*at(next, 1) = first + z>>32*degree&^laneMask
			z *= multiplier
			*at(next, 2) = first + z>>32*degree&^laneMask
			z *= multiplier
			*at(next, 3) = first + z>>32*degree&^laneMask
			z *= multiplier
		}
		if hits += count; arc < last {
			for z = random.Mix(z); arc < last; arc++ {
				*at(out, hits) = arc<<32 | lane
				hits += (z>>33 - uint64(t.cells[arc].below)) >> 63
				z *= multiplier
			}
		}
	}
	return hits
}
