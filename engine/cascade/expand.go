package cascade

import (
	"slices"
	"unsafe"

	"crosscurrent/engine/random"
)

// One walk at a time would wait on memory and on mispredicted branches at every
// node. So up to 63 walks, one per lane, advance together a level at a time, in two
// loops that have no branch and no call: expand turns the newest nodes into hits,
// and visit turns the hits into new nodes. Values are 64 bits wide because Go's
// WebAssembly back end widens narrower ones at every use.
//
// An entry is a node above a lane. A hit is an arc's number in its top half, then
// the bits for an alias coin, then a lane.
const (
	laneBits = 6
	laneMask = 1<<laneBits - 1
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

// end returns the node that a hit in a table of cells leads to.
func end(cells *cell, hit uint64) uint64 {
	c := at(cells, hit>>32)
	return uint64(*at(&c.ends[0], (hit&(1<<32-1-laneMask)>>1-uint64(c.below))>>63))
}

// expand returns the hits of some entries. A node's hits stay together. Entry e is in the world e & shared.
func (w *Walker) expand(entries []uint32, shared uint64) []uint64 {
	if len(w.rare) <= len(entries) {
		w.rare, w.hits = make([]uint32, 2*len(entries)+1), make([]uint64, max(6*len(entries), len(w.hits)))
	}
	hits, rare := w.expandCommon(entries, shared)
	if rare > 0 {
		hits = w.expandRare(w.rare[:rare], shared, hits)
	}
	return w.hits[:hits]
}

// expandCommon always writes three hits, and keeps as many as the node drew. It
// sets aside the entries that need more.
func (w *Walker) expandCommon(entries []uint32, shared uint64) (hits, rare uint64) {
	nodes, out, aside := unsafe.SliceData(w.table.nodes), unsafe.SliceData(w.hits), unsafe.SliceData(w.rare)
	kinds, worlds := unsafe.SliceData(w.table.kinds), &w.worlds[0]
	for _, entry := range entries {
		node, lane := uint64(entry)>>laneBits, uint64(entry)&laneMask
		r, z := at(nodes, node), random.Mix(*at(worlds, lane&shared)+node*random.Gamma)
		k := at(kinds, uint64(r.kind))
		first, degree, next := uint64(r.first)<<32|lane, uint64(k.degree), at(out, hits)
		count := k.count(z)
		*next = first + z>>32*degree&^laneMask
		z *= multiplier
		*at(next, 1) = first + z>>32*degree&^laneMask
		z *= multiplier
		*at(next, 2) = first + z>>32*degree&^laneMask
		isRare := (3 - (count | uint64(k.extra))) >> 63
		*at(aside, rare) = entry
		hits, rare = hits+count&(isRare-1), rare+isRare
	}
	return hits, rare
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
