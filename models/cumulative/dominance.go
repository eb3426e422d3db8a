package cumulative

import (
	"math/bits"
	"slices"

	"crosscurrent/models/internal/core"
)

// dominance bounds line 5 of Procedure 2: how many targets have overlap(v, R_u) ≥ req(u).
//
// That count can rise, as requirements fall. But overlaps only fall, so it is at most
// the count by the overlaps last measured, which a table keeps for each target. The
// count stands in the high bits of a candidate's key, above the tie-break.
type dominance struct {
	*greedy
	// An entry is an overlap, shifted, over a node. The largest that fits stands for any above it.
	shift   uint
	largest uint32
	// one is what a target adds to a key.
	one int64

	// rows holds each candidate's entries, with targets for nodes, until index turns them round.
	rows [][]uint32
	size int64
	// Overlaps below least are left out, to keep size within room.
	least uint32
	room  int64

	// The entries of target u are entries[start[u]:start[u+1]]. Those before watched[u]
	// include all that reach level[u], which is at most req(u); the rest are never read.
	entries        []uint32
	start, watched []uint32
	level          []uint32
	// watches lists, for each candidate, pairs of a target and the place of a watched entry.
	watches [][]uint32
	// excused lists a candidate once for each target that the table counts for it, and its exact key does not.
	excused []uint32
}

// bytesPerEntry covers an entry with its row at first, and with its watch later.
const bytesPerEntry = 12

func newDominance(g *greedy) *dominance {
	n := g.nodes()
	d := &dominance{greedy: g, shift: uint(bits.Len(uint(n))), rows: make([][]uint32, n), least: 1}
	d.largest, d.one = 1<<(32-d.shift)-1, 1<<(63-d.shift)
	d.room = min(max(0, g.search.Room())*7/8/bytesPerEntry, 1<<31)
	return d
}

func (d *dominance) entry(node, overlap uint32) uint32 {
	return min(overlap, d.largest)<<d.shift | node
}

// floor returns the smallest entry whose overlap may reach a number.
func (d *dominance) floor(overlap uint32) uint32 { return d.entry(0, overlap) }

func (d *dominance) record(v uint32, pairs []uint32) {
	row := make([]uint32, 0, len(pairs)/2)
	for i := 1; i < len(pairs); i += 2 {
		if u, overlap := pairs[i-1], pairs[i]; overlap >= d.least && d.req[u] > 0 {
			row = append(row, d.entry(u, overlap))
		}
	}
	if len(row) < cap(row) {
		row = slices.Clone(row)
	}
	d.rows[v], d.size = row, d.size+int64(len(row))
	for d.size > d.room {
		d.thin()
	}
}

// thin drops the smallest overlaps. They matter only to targets that are all but won.
func (d *dominance) thin() {
	d.search.Stopped, d.least, d.size = core.MemoryLimit, 2*d.least, 0
	for v, row := range d.rows {
		d.meter.Add(1 + len(row))
		d.rows[v] = slices.Clone(slices.DeleteFunc(row, func(entry uint32) bool { return entry>>d.shift < d.least }))
		d.size += int64(len(d.rows[v]))
	}
}

// index sorts the entries by target, and counts for every candidate.
func (d *dominance) index() {
	d.reserve(bytesPerEntry*d.size, "the table of overlaps")
	n, mask := d.nodes(), uint32(1)<<d.shift-1
	start := make([]uint32, n+2)
	for _, row := range d.rows {
		for _, entry := range row {
			start[entry&mask+2]++
		}
		d.meter.Add(1 + len(row))
	}
	for i := 2; i < len(start); i++ {
		start[i] += start[i-1]
	}
	entries := make([]uint32, d.size)
	for v, row := range d.rows {
		for _, entry := range row {
			next := &start[entry&mask+1]
			entries[*next] = entry&^mask | uint32(v)
			*next++
		}
		d.rows[v] = nil
		d.meter.Add(1 + 4*len(row))
	}
	d.entries, d.start, d.watched = entries, start, slices.Clone(start)
	d.level, d.watches, d.rows = make([]uint32, n), d.rows, nil
	for _, u := range d.targets {
		d.watch(u, d.req[u])
	}
}

// watch brings the entries of a target that reach a level to the front, and counts those that meet its requirement.
func (d *dominance) watch(u, level uint32) {
	entries, next, mask := d.entries[:d.start[u+1]], d.watched[u], uint32(1)<<d.shift-1
	floor, meets := d.floor(level), d.floor(d.req[u])
	d.meter.Add(8 + len(entries) - int(next))
	for at := int(next); at < len(entries); at++ {
		if entry := entries[at]; entry >= floor {
			entries[at], entries[next] = entries[next], entry
			d.watches[entry&mask] = append(d.watches[entry&mask], u, next)
			if next++; entry >= meets {
				d.count(entry&mask, d.one)
			}
		}
	}
	d.watched[u], d.level[u] = next, level
}

func (d *dominance) count(v uint32, change int64) {
	if key := d.leaders.Keys[v]; key != out {
		d.leaders.Set(v, key+change)
	}
}

// lower follows a fall in a target's requirement.
func (d *dominance) lower(u, before uint32) {
	req, mask := d.req[u], uint32(1)<<d.shift-1
	met, meets := d.floor(before), d.floor(req)
	watched := d.entries[d.start[u]:d.watched[u]]
	for _, entry := range watched {
		if req == 0 && entry >= met {
			d.count(entry&mask, -d.one)
		} else if req > 0 && entry >= meets && entry < met {
			d.count(entry&mask, d.one)
		}
	}
	d.meter.Add(8 + 2*len(watched))
	if req > 0 && req < d.level[u] {
		d.watch(u, (req+1)/2)
	}
}

// refresh takes in the overlaps of a candidate that was just measured, and returns the high bits of its key.
func (d *dominance) refresh(v uint32) (key int64) {
	for watch := range slices.Chunk(d.watches[v], 2) {
		u, entry := watch[0], &d.entries[watch[1]]
		overlap, req := d.overlaps.counts[u], d.req[u]
		if *entry = d.entry(v, overlap); req > 0 && overlap >= req {
			key += d.one
		} else if req > 0 && overlap >= d.largest {
			d.excused = append(d.excused, v)
		}
	}
	return key
}

// loosen turns exact keys back into the table's counts, before requirements fall.
func (d *dominance) loosen() {
	for _, v := range d.excused {
		d.count(v, d.one)
	}
	d.excused = d.excused[:0]
}
