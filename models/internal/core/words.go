package core

import (
	"math"
	"slices"
)

// AppendInt64 appends a number as two words.
func AppendInt64(words []uint32, value int64) []uint32 {
	return append(words, uint32(value), uint32(value>>32))
}

// Int64 reads number i of a list written by AppendInt64.
func Int64(words []uint32, i int) int64 { return int64(words[2*i]) | int64(words[2*i+1])<<32 }

// AppendFloat64 is AppendInt64 for any number.
func AppendFloat64(words []uint32, value float64) []uint32 {
	return AppendInt64(words, int64(math.Float64bits(value)))
}

// Float64 reads number i of a list written by AppendFloat64.
func Float64(words []uint32, i int) float64 { return math.Float64frombits(uint64(Int64(words, i))) }

// Pack joins lists of words into one.
func Pack(lists ...[]uint32) (words []uint32) {
	size := len(lists)
	for _, list := range lists {
		size += len(list)
	}
	words = slices.Grow(words, size)
	for _, list := range lists {
		words = append(append(words, uint32(len(list))), list...)
	}
	return words
}

// Unpack is the reverse of Pack. The lists share the memory of the words.
func Unpack(words []uint32) (lists [][]uint32) {
	for len(words) > 0 {
		end := 1 + words[0]
		lists, words = append(lists, words[1:end:end]), words[end:]
	}
	return lists
}
