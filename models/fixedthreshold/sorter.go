package fixedthreshold

import (
	"math/bits"
	"slices"
)

// sorter sorts a move's events, which is where a general sort would spend most of the search's time.
// Turns are spread about evenly, so it deals the events into as many buckets, and mends the rest by insertion.
type sorter struct {
	starts []uint32
	spare  []uint64
}

// Up to fewEvents go by insertion alone. A bucket of more than fullBucket leaves the work to the general sort.
const fewEvents, fullBucket = 8, 48

// byTurn returns the events in rising order. It keeps their list for scratch space.
func (s *sorter) byTurn(events []uint64) []uint64 {
	if len(events) > fewEvents && !s.deal(events) {
		slices.Sort(events)
		return events
	} else if len(events) > fewEvents {
		events, s.spare = s.spare, events
	}
	for i := 1; i < len(events); i++ {
		event, place := events[i], i
		for ; place > 0 && events[place-1] > event; place-- {
			events[place] = events[place-1]
		}
		events[place] = event
	}
	return events
}

// deal fills spare with the events in order of bucket, and tells whether no bucket was too full for that.
func (s *sorter) deal(events []uint64) bool {
	var all uint64
	for _, event := range events {
		all |= event
	}
	bucketBits := bits.Len(uint(len(events)))
	shift := uint(max(0, bits.Len64(all)-bucketBits)) & 63
	starts := slices.Grow(s.starts[:0], 1<<bucketBits)[:1<<bucketBits]
	clear(starts)
	for _, event := range events {
		starts[event>>shift]++
	}
	next, fullest := uint32(0), uint32(0)
	for bucket, count := range starts {
		starts[bucket], next, fullest = next, next+count, max(fullest, count)
	}
	s.starts = starts
	if fullest > fullBucket {
		return false
	}
	spare := slices.Grow(s.spare[:0], len(events))[:len(events)]
	for _, event := range events {
		spare[starts[event>>shift]] = event
		starts[event>>shift]++
	}
	s.spare = spare
	return true
}
