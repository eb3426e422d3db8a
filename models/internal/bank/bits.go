package bank

import (
	"iter"
	"math/bits"
)

// set has a bit for each sample.
type set []uint64

func (s set) has(sample uint32) bool { return s[sample/64]>>(sample%64)&1 != 0 }

func (s set) add(samples []uint32) {
	for _, sample := range samples {
		s[sample/64] |= 1 << (sample % 64)
	}
}

func (s set) count() (count int) {
	for _, word := range s {
		count += bits.OnesCount64(word)
	}
	return count
}

func (s set) all() iter.Seq[uint32] {
	return func(yield func(uint32) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(uint32(64*i + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// ranks returns the number of members before each word, and of all.
func (s set) ranks() (ranks []uint32, count int) {
	ranks = make([]uint32, len(s))
	for i, word := range s {
		ranks[i] = uint32(count)
		count += bits.OnesCount64(word)
	}
	return ranks, count
}

// rank returns the number of members before a sample.
func (s set) rank(ranks []uint32, sample uint32) uint32 {
	return ranks[sample/64] + uint32(bits.OnesCount64(s[sample/64]&(1<<(sample%64)-1)))
}
