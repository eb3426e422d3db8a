package core

import (
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

// Work counts cheap steps, and lets the job pause between them. An allowance in
// work, unlike one in time, ends a search at the same point on every machine.
type Work struct {
	Done    int
	pauseAt int
	job     *job.Job
}

// NewWork returns a count of 0. The job may be nil.
func NewWork(j *job.Job) *Work { return &Work{job: j} }

// Add counts some steps. It is small enough to be inlined.
func (w *Work) Add(steps int) {
	if w.Done += steps; w.Done >= w.pauseAt {
		w.pause()
	}
}

//go:noinline
func (w *Work) pause() {
	w.pauseAt = w.Done + pace.Stretch
	w.job.Pause()
}
