package job

import (
	"slices"
	"time"
)

// Map does items first to end−1 of a task, on every worker that is worth using,
// and hands the blocks to merge in order until it returns false.
//
// Blocks are cut by time, so their sizes differ from run to run. A result is
// repeatable when merge does not depend on the cuts: it may append items, or add
// whole numbers, but not add floating-point subtotals.
func (j *Job) Map(phase string, task Task, first, end int, merge func(first, count int, words []uint32) bool) {
	theirs := func(int) Task { return task }
	j.MapApart(phase, task, theirs, first, end, func(_, first, count int, words []uint32) bool { return merge(first, count, words) })
}

// MapApart is Map for blocks that may stay with the helper that did them. A helper is given its own
// task for the same items, and merge is told whose words it gets: a helper's, or at −1 the job's own.
func (j *Job) MapApart(
	phase string, task Task, theirs func(helper int) Task, first, end int, merge func(helper, first, count int, words []uint32) bool,
) {
	if first >= end {
		return
	}
	kernel := j.local.kernel(task)
	speed := j.pace[task.Name]
	if speed == nil {
		speed = &pace{}
		j.pace[task.Name] = speed
	}
	s := schedule{speed: speed, length: blockTime, next: first, end: end}
	if task.Coarse {
		s.length = coarseTime
	}
	for s.next < end || len(s.queue) > 0 {
		work := speed.cost(end - s.next)
		if j.host.Crew != nil && (s.helpers > 0 || work > 2*shortestBlock && speed.spent > shortestBlock/4) {
			s.helpers = j.host.Crew.Hire(work)
		}
		for helper := range s.helpers {
			// Only the job's own blocks tell the pace, so a helper that answers at once must not take them all.
			for range ordersPerHelper {
				b := s.order(helper)
				if b == nil {
					break
				}
				j.host.Crew.Send(helper, Order{theirs(helper), b.first, b.count}, func(words []uint32) { b.finish(helper, words) })
			}
		}
		if mine := s.own(); mine != nil {
			began := time.Now()
			mine.finish(-1, kernel(task.Key, mine.first, mine.count))
			speed.record(mine.count, time.Since(began))
		}
		if slices.ContainsFunc(s.queue, (*block).open) {
			j.yield() // the helpers' answers arrive as events
		}
		for len(s.queue) > 0 && !s.queue[0].open() {
			b := s.queue[0]
			s.queue[0], s.queue = nil, s.queue[1:]
			if done := b.answer.Load(); !merge(done.helper, b.first, b.count, done.words) {
				return
			}
			j.Report(phase, b.first+b.count, end)
		}
		j.Pause()
	}
}

// Fill does an order on the job's own goroutine.
func (j *Job) Fill(order Order) []uint32 { return j.local.Fill(order) }

// Ask sends an order to a helper of MapApart's, without waiting. Each call of poll pauses the job. It returns the
// answer once that has come, and tells whether the wait is over, as it also is when the helper is known to be gone.
func (j *Job) Ask(helper int, order Order) (poll func() (words []uint32, isOver bool)) {
	var b block
	isGone := func() bool { return j.host.Crew == nil || helper >= j.host.Crew.Hire(0) }
	if !isGone() {
		j.host.Crew.Send(helper, order, func(words []uint32) { b.finish(helper, words) })
	}
	return func() ([]uint32, bool) {
		if b.open() {
			j.yield()
			j.Pause()
		}
		if done := b.answer.Load(); done != nil {
			return done.words, true
		}
		return nil, isGone()
	}
}
