package pool

import (
	"math"

	"crosscurrent/engine/random"
)

// What workers add up is a multiple of grid. Sums of those are exact up to 2²⁷, and so do not depend on their order.
const grid = 1.0 / (1 << 26)

func roundUp(amount float64) float64 { return math.Ceil(amount/grid) * grid }

// onGrid returns some weights by node as whole multiples of grid, rounded in some way, which fromGrid reads.
// They end at ±32, which only an estimate can pass.
func onGrid(weights []float64, round func(float64) float64) []uint32 {
	words := make([]uint32, len(weights))
	for node, weight := range weights {
		words[node] = uint32(int32(max(math.MinInt32, min(math.MaxInt32, round(weight/grid)))))
	}
	return words
}

func fromGrid(word uint32) float64 { return float64(int32(word)) * grid }

// rowSet holds rows, each of which stands for all the samples that look alike to some contenders.
// Row c, up to their number, holds contender c alone; 0 is no contender, and its row is empty.
type rowSet struct {
	// Weight sums the weights of each row's samples. Where those are not all 1, atMost and
	// atLeast are Weight by the Scoring's bounds, and squares sums the squared weights.
	Weight                   []float64
	atMost, atLeast, squares []float64
	// Row r is members[starts[r]:starts[r+1]].
	starts, members []uint32
	// A row is ties[tieOf[row]−1], or plain at 0.
	tieOf []uint32
	ties  []tie
	// slots is a hash table of rows by their keys. A plain row's key is the sum of its members' codes.
	// Rows are told apart by these 64 bits alone: among ten million, two share a key once in 370,000 tables.
	slots       []uint32
	keys, codes []uint64
	bytes       int64
}

// What a table takes, with its coverage and its dual.
const bytesPerRow, bytesPerMember, bytesPerTie, bytesPerSpot = 128, 18, 56, 16

// newRowSet returns the rows of each contender alone, with room for about as many more rows and members as expected.
func newRowSet(contenders, expectedRows, expectedMembers int) rowSet {
	count, slots := contenders+1+expectedRows, 1024
	for slots <= 2*count {
		slots *= 2
	}
	r := rowSet{
		starts: make([]uint32, 1, count+1), members: make([]uint32, 0, contenders+expectedMembers), tieOf: make([]uint32, 0, count),
		slots: make([]uint32, slots), keys: make([]uint64, 0, count), codes: make([]uint64, contenders+1),
	}
	r.addRow(nil, 0)
	for c := uint32(1); int(c) <= contenders; c++ {
		r.codes[c] = random.Mix(uint64(c) * random.Gamma)
		r.addRow([]uint32{c}, r.codes[c])
	}
	r.bytes = 0 // the pool's bytes by node cover those
	return r
}

// merge returns the row of some members in any order, and adds it if it is new.
func (r *rowSet) merge(members []uint32, salt uint64) uint32 {
	key := salt
	for _, c := range members {
		key += r.codes[c]
	}
	if row := *r.slot(key); row != 0 {
		return row
	}
	return r.addRow(members, key)
}

// slot returns the slot that holds a key or would. Slot 0 is kept for the empty row, whose key is 0.
func (r *rowSet) slot(key uint64) *uint32 {
	for at := key; ; at++ {
		if at := at & uint64(len(r.slots)-1); at != 0 && (r.slots[at] == 0 || r.keys[r.slots[at]] == key) {
			return &r.slots[at]
		}
	}
}

func (r *rowSet) addRow(members []uint32, key uint64) uint32 {
	row := uint32(len(r.keys))
	r.members = append(r.members, members...)
	r.starts, r.keys, r.tieOf = append(r.starts, uint32(len(r.members))), append(r.keys, key), append(r.tieOf, 0)
	r.bytes += bytesPerRow + bytesPerMember*int64(len(members))
	if *r.slot(key) = row; 2*len(r.keys) > len(r.slots) {
		r.slots = make([]uint32, 4*len(r.slots))
		for old, key := range r.keys {
			*r.slot(key) = uint32(old)
		}
	}
	return row
}

// addTie makes a new row a tied one.
func (r *rowSet) addTie(row uint32, t tie) {
	r.ties = append(r.ties, t)
	r.tieOf[row] = uint32(len(r.ties))
	r.bytes += bytesPerTie + bytesPerSpot*int64(len(t.spots))
}

// tie returns nil for a plain row.
func (r *rowSet) tie(row uint32) *tie {
	if r.tieOf[row] == 0 {
		return nil
	}
	return &r.ties[r.tieOf[row]-1]
}

// adopt returns the row that is the same as one of another set, and adds it if it is new. It adds no weight.
func (r *rowSet) adopt(other *rowSet, theirs uint32) uint32 {
	key := other.keys[theirs]
	if row := *r.slot(key); row != 0 {
		return row
	}
	row := r.addRow(other.members[other.starts[theirs]:other.starts[theirs+1]], key)
	if t := other.tie(theirs); t != nil {
		r.addTie(row, *t)
	}
	return row
}

// padWeights gives each row that lacks them weights of 0.
func (r *rowSet) padWeights(withBounds bool) {
	pad := func(list []float64) []float64 { return append(list, make([]float64, len(r.keys)-len(list))...) }
	r.Weight = pad(r.Weight)
	if withBounds {
		r.atMost, r.atLeast, r.squares = pad(r.atMost), pad(r.atLeast), pad(r.squares)
	}
}
