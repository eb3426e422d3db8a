package cumulative

import "math"

// out is the key of an entrant that may not win.
const out = math.MinInt64

// bracket is a knock-out tournament: it knows who has the largest key, on a tie the
// first, while keys rise and fall.
type bracket struct {
	keys []int64
	// winners is a binary tree from position 1, whose leaves begin at len(keys).
	winners []uint32
}

// newBracket returns a bracket in which all entrants are out.
func newBracket(entrants int) *bracket {
	size := 1
	for size < entrants {
		size *= 2
	}
	b := &bracket{make([]int64, size), make([]uint32, 2*size)}
	for i := range size {
		b.keys[i], b.winners[size+i] = out, uint32(i)
	}
	for at := size - 1; at > 0; at-- {
		b.winners[at] = b.winners[2*at]
	}
	return b
}

func (b *bracket) best() (entrant uint32, key int64) { return b.winners[1], b.keys[b.winners[1]] }

func (b *bracket) set(entrant uint32, key int64) {
	b.keys[entrant] = key
	for at := (len(b.keys) + int(entrant)) / 2; at > 0; at /= 2 {
		winner := b.winners[2*at]
		if other := b.winners[2*at+1]; b.keys[other] > b.keys[winner] {
			winner = other
		}
		if winner == b.winners[at] && winner != entrant {
			return
		}
		b.winners[at] = winner
	}
}
