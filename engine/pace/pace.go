// Package pace cuts a long loop into stretches, between which a job may pause.
package pace

import (
	"iter"

	"crosscurrent/engine/job"
)

// Stretch is how many cheap steps fit between two pauses.
const Stretch = 1 << 15

// Steps yields the ranges [from, to) that make up [0, count), pausing before each.
func Steps(j *job.Job, count int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for from := 0; from < count; from += Stretch {
			j.Pause()
			if !yield(from, min(from+Stretch, count)) {
				return
			}
		}
	}
}

// Meter pauses a job after each Stretch of work, for loops whose steps differ in size.
type Meter struct {
	Job  *job.Job
	work int
}

// Add counts steps of work.
func (m *Meter) Add(steps int) {
	if m.work += steps; m.work >= Stretch {
		m.work = 0
		m.Job.Pause()
	}
}
