//go:build !wasm

package cascade

import "crosscurrent/engine/random"

// These are the loops that a walk spends its time in. loops_wasm.s has the same, line for line.

// expandCommon always writes three hits, and keeps as many as the node drew. It
// sets aside the entries that need more. Both counts are returned.
func expandCommon(entries []uint32, nodes *record, kinds *kind, worlds *uint64, shared uint64, out *uint64, aside *uint32) (hits, rare uint64) {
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

// resolve replaces the arc of each hit by the node that it leads to, above the
// lane. In a loop this short, many of its cache misses overlap.
func resolve(hits []uint64, ends *uint32, cells *cell) {
	for i, hit := range hits {
		var end *uint32
		if cells == nil {
			end = at(ends, hit>>32)
		} else {
			c := at(cells, hit>>32)
			end = at(&c.ends[0], (hit&coinMask>>1-uint64(c.below))>>63)
		}
		hits[i] = uint64(*end)<<laneBits | hit&laneMask
	}
}

// visit writes every entry to the queue, and moves on only if the node is new to
// its lane, which makes a repeated hit harmless. It returns how many it kept, and
// adds the lanes that meet a stop to those stopped.
func visit(entries []uint64, masks *uint64, queue *uint32, stopped uint64) (kept, stoppedNow uint64) {
	for _, entry := range entries {
		mask, lane := at(masks, entry>>laneBits), entry&laneMask
		was := *mask
		fresh := ^(was | stopped) >> lane & 1
		*mask, *at(queue, kept) = was|fresh<<lane, uint32(entry)
		kept, stopped = kept+fresh, stopped|was>>63<<lane
	}
	return kept, stopped
}

// measure counts the entries of each lane, and clears their masks.
func measure(queue []uint32, masks, sizes *uint64) {
	for _, entry := range queue {
		*at(sizes, uint64(entry)&laneMask)++
		*at(masks, uint64(entry)>>laneBits) = 0
	}
}

// deal writes the node of each entry at the next place of its lane.
func deal(queue []uint32, places *uint64, out *uint32) {
	for _, entry := range queue {
		place := at(places, uint64(entry)&laneMask)
		*at(out, *place) = entry >> laneBits
		*place++
	}
}
