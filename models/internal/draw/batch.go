package draw

import (
	"iter"
	"slices"
)

// Batch is one item of a task whose items each stand for many samples, of which only some are listed.
type Batch struct {
	// Block holds so many samples.
	Block  []uint32
	Listed int
	// Abandoned counts the walks that ended early.
	Abandoned int
	// Singles holds pairs of a node and a number of further samples that are that node alone.
	Singles []uint32
}

func (b Batch) append(words []uint32) []uint32 {
	words = slices.Grow(words, 4+len(b.Block)+len(b.Singles))
	words = append(words, uint32(len(b.Block)), uint32(b.Listed), uint32(b.Abandoned), uint32(len(b.Singles)))
	return append(append(words, b.Block...), b.Singles...)
}

// Batches yields the items in a kernel's words.
func Batches(words []uint32) iter.Seq[Batch] {
	return func(yield func(Batch) bool) {
		for len(words) > 0 {
			end := 4 + words[0]
			if !yield(Batch{words[4:end:end], int(words[1]), int(words[2]), words[end:][:words[3]]}) {
				return
			}
			words = words[end+words[3]:]
		}
	}
}
