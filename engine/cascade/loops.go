//go:build !wasm

package cascade

import "crosscurrent/engine/random"

// These are the loops that a walk spends its time in. loops_wasm.s has the same, line for line.

// reaches is 1 if a draw of 31 bits means more than so many hits, and otherwise 0.
func (k *kind) reaches(draw uint64, hits int) uint64 {
	return (uint64(k.atMost[hits]) - 1 - draw) >> 63
}

// plant gives each lane the next world of a sequence, and the entry of that world's uniformly random root.
func plant(entries []uint64, counter uint64, worlds *uint64, nodes uint64) {
	for lane := range entries {
		counter += random.Gamma
		world := random.Mix(counter)
		*at(worlds, uint64(lane)) = world
		entries[lane] = uint64(random.Key(world).Below(int(nodes)))<<laneBits | uint64(lane)
	}
}

// sift writes every world of a sequence with its root, and moves on only if the root may draw a hit.
func sift(worlds []random.Key, counter, count uint64, nodes *record, kinds *kind, roots *uint32) (kept uint64) {
	for range worlds {
		counter += random.Gamma
		world := random.Mix(counter)
		root := uint64(random.Key(world).Below(int(count)))
		k := at(kinds, uint64(at(nodes, root).kind))
		worlds[kept], *at(roots, kept) = random.Key(world), uint32(root)
		kept += k.reaches(random.Mix(world+root*random.Gamma)&(certain-1)|uint64(k.extra)<<31, 0)
	}
	return kept
}

// expandCommon always writes three hits, and keeps as many as the node drew. It
// sets aside the entries that need more. Both counts are returned.
func expandCommon(entries []uint32, nodes *record, kinds *kind, worlds *uint64, shared uint64, out *uint64, aside *uint32) (hits, rare uint64) {
	for _, entry := range entries {
		node, lane := uint64(entry)>>laneBits, uint64(entry)&laneMask
		r, z := at(nodes, node), random.Mix(*at(worlds, lane&shared)+node*random.Gamma)
		k := at(kinds, uint64(r.kind))
		draw := z & (certain - 1)
		if draw|uint64(k.extra)<<31 >= uint64(k.atMost[3]) {
			*at(aside, rare), rare = entry, rare+1
			continue
		}
		first, degree, next := uint64(r.first)<<32|lane, uint64(k.degree), at(out, hits)
		*next = first + z>>32*degree&^laneMask
		z *= multiplier
		*at(next, 1) = first + z>>32*degree&^laneMask
		z *= multiplier
		*at(next, 2) = first + z>>32*degree&^laneMask
		hits += k.reaches(draw, 0) + k.reaches(draw, 1) + k.reaches(draw, 2)
	}
	return hits, rare
}

// expandRare is for four hits or more, further rounds and heavy arcs. It stops after
// the entry that fills out, and so may write up to Table.mostHits past its end.
func expandRare(entries []uint32, nodes *record, kinds *kind, worlds *uint64, shared uint64, out []uint64, cells *cell) (done, hits uint64) {
	for ; done < uint64(len(entries)) && hits < uint64(len(out)); done++ {
		node, lane := uint64(entries[done])>>laneBits, uint64(entries[done])&laneMask
		r, z := at(nodes, node), random.Mix(*at(worlds, lane&shared)+node*random.Gamma)
		k := at(kinds, uint64(r.kind))
		first, degree, end := uint64(r.first)<<32|lane, uint64(k.degree), hits
		for bits, rounds := z, uint64(k.extra>>roundsShift)+1; rounds > 0; rounds-- {
			draw := bits & (certain - 1)
			count := k.reaches(draw, 0) + k.reaches(draw, 1) + k.reaches(draw, 2) + k.reaches(draw, 3)
			if count == 4 { // invert the rest of the distribution
				atMost := float64(k.atMost[3])
				for term := atMost - float64(k.atMost[2]); term >= 0.5; count++ {
					term = float64(term*float64(k.rate)) / float64(count)
					if atMost += term; float64(draw) < atMost {
						break
					}
				}
			}
			end, bits = end+count, random.Mix(z+rounds*random.Gamma)
		}
		for { // four at a time, which is usually all
			for i := range uint64(4) {
				*at(&out[0], hits+i) = first + z>>32*degree&^laneMask
				z *= multiplier
			}
			if hits += 4; hits >= end {
				break
			}
		}
		hits, z = end, random.Mix(z)
		for arc := first>>32 + degree; arc < first>>32+degree+uint64(k.heavy); arc++ {
			*at(&out[0], hits) = arc<<32 | lane
			hits += (z>>33 - uint64(at(cells, arc).below)) >> 63
			z *= multiplier
		}
	}
	return done, hits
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

// lay writes the sizes of some lanes' samples from a place on, leaving room for their
// nodes. It replaces each size by the place of the first node, and returns the end.
func lay(sizes []uint64, out *uint32, place uint64) (end uint64) {
	for lane, size := range sizes {
		*at(out, place), sizes[lane] = uint32(size), place+1
		place += 1 + size
	}
	return place
}

// deal writes the node of each entry at the next place of its lane.
func deal(queue []uint32, places *uint64, out *uint32) {
	for _, entry := range queue {
		place := at(places, uint64(entry)&laneMask)
		*at(out, *place) = entry >> laneBits
		*place++
	}
}
