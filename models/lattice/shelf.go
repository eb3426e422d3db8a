package lattice

import (
	"slices"

	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

// shelf is what both pools keep: blocks of sets, each its size and then its words,
// and for each node or strategy, which is called a key, a list of the sets that hold it.
type shelf struct {
	job      *job.Job
	meter    pace.Meter
	reserved int64
	blocks   [][]uint32
	sets     int
	// counts holds the length of each key's list. Once filed, that list is from ends[key] to ends[key+1].
	counts, ends []uint32
}

// bytesPerKey covers a pool's tables by key, and those of greedy by strategy.
const bytesPerKey = 48

func newShelf(j *job.Job, keys, strategies int) shelf {
	s := shelf{job: j, meter: pace.Meter{Job: j}}
	s.reserve(bytesPerKey * int64(keys+strategies))
	s.counts, s.ends = make([]uint32, keys), make([]uint32, keys+1)
	return s
}

func (s *shelf) reserve(bytes int64) {
	s.job.Reserve(bytes, "the pool of samples")
	s.reserved += bytes
}

// Bytes implements search.Pool.
func (s *shelf) Bytes() int64 { return s.reserved }

func (s *shelf) release() { s.job.Release(s.reserved) }

// keep stores a copy of some sets, so that the rest of their block is freed.
func (s *shelf) keep(words []uint32, bytes int64) {
	if len(words) > 0 {
		s.reserve(bytes)
		s.blocks = append(s.blocks, slices.Clone(words))
	}
}

// cursors returns where each key's list begins, and the length of all. Filing an
// entry moves its key's cursor on, which leaves ends right once all are filed.
func (s *shelf) cursors() (cursors []uint32, total uint32) {
	cursors = s.ends[1:]
	for key, count := range s.counts {
		cursors[key], total = total, total+count
	}
	return cursors, total
}

// resized returns a list of a length with any contents, and no spare room if it must grow.
func resized[T any](list []T, length int) []T {
	if cap(list) < length {
		return make([]T, length)
	}
	return list[:length]
}
