package job

import (
	"sync/atomic"
	"time"
)

const (
	blockTime       = 4 * time.Millisecond // short enough to abort promptly and to balance the load
	coarseTime      = 24 * time.Millisecond
	shortestBlock   = 600 * time.Microsecond // below this, a message costs more than it saves
	ordersPerHelper = 3                      // one in hand and two waiting, so that no helper idles while the job merges
	mostWaiting     = 64                     // finished blocks held back for a late one
)

// pace learns how long an item of a task takes.
type pace struct {
	items int
	spent time.Duration
}

// within returns how many items fit in d. It trusts no more than four times what it has seen.
func (p *pace) within(d time.Duration) int {
	return max(1, int(min(float64(d)*float64(p.items)/float64(p.spent+1), float64(4*p.items))))
}

func (p *pace) cost(items int) time.Duration {
	return time.Duration(min(float64(p.spent)*float64(items)/float64(p.items+1), float64(time.Hour)))
}

// record forgets the distant past, in case the items grow dearer.
func (p *pace) record(items int, spent time.Duration) {
	if p.spent > 8*blockTime && p.items > 1 {
		p.items, p.spent = p.items/2, p.spent/2
	}
	p.items, p.spent = p.items+items, p.spent+spent
}

type block struct {
	first, count int
	helper       int // −1 for the job itself
	answer       atomic.Pointer[answer]
}

// answer is the first that came for a block, which the job may have done again.
type answer struct {
	helper int
	words  []uint32
}

func (b *block) finish(helper int, words []uint32) {
	b.answer.CompareAndSwap(nil, &answer{helper, words})
}
func (b *block) open() bool { return b.answer.Load() == nil }

// schedule cuts the items from next to end−1 into blocks, so that all workers finish together.
type schedule struct {
	speed     *pace
	length    time.Duration // of the longest block
	next, end int
	helpers   int
	queue     []*block // cut, and not yet merged
	// patience is how long the job, once it has nothing left to cut, waits for its helpers.
	patience time.Time
}

func (s *schedule) room() bool { return s.next < s.end && len(s.queue) < mostWaiting }

// cut queues a block of at most so many items. With helpers, blocks shrink towards the end.
func (s *schedule) cut(helper, most int) *block {
	left := s.end - s.next
	if s.helpers > 0 {
		left = min(left, max(left/(3*(s.helpers+1)), s.speed.within(shortestBlock)))
	}
	b := &block{first: s.next, count: min(most, left, s.speed.within(s.length)), helper: helper}
	s.next, s.queue = s.next+b.count, append(s.queue, b)
	return b
}

// order returns a further block for a helper, or nil if it has its share of the unfinished items.
func (s *schedule) order(helper int) *block {
	orders, held, unfinished := 0, 0, s.end-s.next
	for _, b := range s.queue {
		if b.open() {
			if unfinished += b.count; b.helper == helper {
				orders, held = orders+1, held+b.count
			}
		}
	}
	owed := unfinished/(s.helpers+1) - held
	if !s.room() || orders == ordersPerHelper || owed < s.speed.within(shortestBlock) {
		return nil
	}
	return s.cut(helper, owed)
}

// own returns the block for the job itself to do now, if any. With nothing to cut, it redoes
// a helper's, so that a slow or dead helper holds nothing up: the oldest if that is holding up
// the rest, and otherwise the newest, which its helper is least likely to have begun.
func (s *schedule) own() (found *block) {
	if s.room() {
		return s.cut(-1, s.end)
	}
	for _, b := range s.queue {
		if b.open() && (found == nil || s.next == s.end) {
			found = b
		}
	}
	if found == nil || s.next < s.end {
		return found
	}
	// A healthy helper answers sooner than the job could redo the block.
	if s.patience.IsZero() {
		s.patience = time.Now().Add(s.speed.cost(found.count))
	}
	if time.Now().Before(s.patience) {
		return nil
	}
	return found
}
