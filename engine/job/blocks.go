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
		if j.host.Crew != nil && (s.helpers > 0 || work > 3*shortestBlock && speed.spent > shortestBlock/2) {
			s.helpers = j.host.Crew.Hire(work)
		}
		for helper := range s.helpers {
			for b := s.order(helper); b != nil; b = s.order(helper) {
				j.host.Crew.Send(helper, Order{task, b.first, b.count}, b.finish)
			}
		}
		if mine := s.own(); mine != nil {
			began := time.Now()
			mine.finish(kernel(task.Key, mine.first, mine.count))
			speed.record(mine.count, time.Since(began))
		}
		if slices.ContainsFunc(s.queue, (*block).open) {
			j.yield() // the helpers' answers arrive as events
		}
		for len(s.queue) > 0 && !s.queue[0].open() {
			b := s.queue[0]
			s.queue[0], s.queue = nil, s.queue[1:]
			if !merge(b.first, b.count, *b.words.Load()) {
				return
			}
			j.Report(phase, b.first+b.count, end)
		}
		j.Pause()
	}
}
