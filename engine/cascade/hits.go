package cascade

import (
	"unsafe"

	"crosscurrent/engine/random"
)

// The small functions here are inlined into the walks, where a call would cost
// WebAssembly as much as a node does.

// at is &list[i] without the bounds check. Every index in a walk comes from a table.
func at[T any](list *T, i uint64) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(list), i*uint64(unsafe.Sizeof(*list))))
}

// hits counts, without a branch, the thresholds that the low 31 bits of z reach.
// Four means four or more.
func (r *record) hits(z uint64) uint64 {
	const tops = 1<<63 | 1<<31
	both := (z&(certain-1))*(1<<32+1) | tops
	sum := ((both-r.low)&tops)>>31 + ((both-r.high)&tops)>>31
	return (sum + sum>>32) & 7
}

// step gives the bits for a node's next hit, of which only the top half is read.
// The multiplier is from Steele and Vigna's tables (2022).
func step(z uint64) uint64 { return z*0xd1342543de82ef95 + 1 }

// pick tosses a cell's coin with the fraction that was left over from choosing the cell.
func (c *cell) pick(scaled uint64) uint64 {
	return uint64(*at(&c.ends[0], (scaled>>1&(certain-1)-uint64(c.below))>>63))
}

// rare finishes a node that the fast path cannot. It returns the full count of
// hits, and leaves the ends of the live heavy arcs in w.heavy.
func (w *Walker) rare(node, z uint64) (total uint64) {
	t := w.table
	r := &t.nodes[node]
	for round, bits := r.extra>>roundsShift, z; ; round-- {
		hits := r.hits(bits)
		if hits == 4 { // invert the rest of the distribution
			atMost := float64(int64(r.high >> 32))
			term, drawn := atMost-float64(int64(uint32(r.high))), float64(int64(bits&(certain-1)))
			for ; term >= 0.5; hits++ {
				term = float64(term*float64(r.rate)) / float64(int64(hits))
				if atMost += term; drawn < atMost {
					break
				}
			}
		}
		if total += hits; round == 0 {
			break
		}
		z += random.Gamma
		bits = random.Mix(z)
	}
	live := uint64(0)
	if r.extra&hasHeavy != 0 {
		coins := t.coins[t.coinStart[node]:t.coinStart[node+1]]
		if cap(w.heavy) < len(coins) {
			w.heavy = make([]uint32, len(coins))
		}
		out := unsafe.SliceData(w.heavy)
		z = random.Mix(z + random.Gamma)
		for _, c := range coins {
			*at(out, live) = c.end
			live += (z>>33 - uint64(c.below)) >> 63
			z = step(z)
		}
	}
	w.heavy = w.heavy[:live]
	return total
}
