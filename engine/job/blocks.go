package job

import (
	"slices"
	"sync/atomic"
	"time"
)

const (
	blockTime       = 4 * time.Millisecond // short enough to abort promptly and to balance the load
	coarseTime      = 24 * time.Millisecond
	shortestBlock   = 400 * time.Microsecond // below this, a message costs more than it saves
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
	words        atomic.Pointer[[]uint32]
}

func (b *block) finish(words []uint32) { b.words.CompareAndSwap(nil, &words) }
func (b *block) open() bool            { return b.words.Load() == nil }

// Map does items first to end−1 of a task, on every worker that is worth using,
// and hands the blocks to merge in order until it returns false.
//
// Blocks are cut by time, so their sizes differ from run to run. A result is
// repeatable when merge does not depend on the cuts: it may append items, or add
// whole numbers, but not add floating-point subtotals.
func (j *Job) Map(phase string, task Task, first, end int, merge func(first, count int, words []uint32) bool) {
	if first >= end {
		return
	}
	kernel := j.local.kernel(task)
	speed := j.pace[task.Name]
	if speed == nil {
		speed = &pace{}
		j.pace[task.Name] = speed
	}
	var queue []*block
	length := blockTime
	if task.Coarse {
		length = coarseTime
	}
	cut := func(helper, helpers int) *block {
		left := end - first
		if helpers > 0 { // blocks shrink towards the end, so that all finish together
			left = min(left, max(left/(3*(helpers+1)), speed.within(shortestBlock)))
		}
		b := &block{first: first, count: min(left, speed.within(length)), helper: helper}
		first += b.count
		queue = append(queue, b)
		return b
	}
	for first < end || len(queue) > 0 {
		helpers := 0
		if work := speed.cost(end - first); j.host.Crew != nil && work > 4*shortestBlock && speed.spent > shortestBlock/2 {
			helpers = j.host.Crew.Hire(work)
		}
		room := func() bool { return first < end && len(queue) < mostWaiting }
		for helper := range helpers {
			for n := inHand(queue, helper); n < ordersPerHelper && room(); n++ {
				b := cut(helper, helpers)
				j.host.Crew.Send(helper, Order{task, b.first, b.count}, b.finish)
			}
		}
		// With nothing new to cut, redo a helper's block. Then a slow or dead helper holds nothing up.
		var mine *block
		if room() {
			mine = cut(-1, helpers)
		} else {
			mine = overdue(queue, first < end)
		}
		if mine != nil {
			began := time.Now()
			mine.finish(kernel(task.Key, mine.first, mine.count))
			speed.record(mine.count, time.Since(began))
		}
		if slices.ContainsFunc(queue, (*block).open) {
			j.yield() // the helpers' answers arrive as events
		}
		for len(queue) > 0 && !queue[0].open() {
			b := queue[0]
			queue[0], queue = nil, queue[1:]
			if !merge(b.first, b.count, *b.words.Load()) {
				return
			}
			j.Report(phase, b.first+b.count, end)
		}
		j.Pause()
	}
}

func inHand(queue []*block, helper int) (count int) {
	for _, b := range queue {
		if b.helper == helper && b.open() {
			count++
		}
	}
	return count
}

// overdue returns an unanswered block: the oldest if it is holding up the rest,
// otherwise the newest, which its helper is least likely to have begun.
func overdue(queue []*block, oldest bool) (found *block) {
	for _, b := range queue {
		if b.open() && (found == nil || !oldest) {
			found = b
		}
	}
	return found
}
