package core

import (
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

// Work counts cheap steps, and lets the job pause between them. An allowance in
// work, unlike one in time, ends a search at the same point on every machine.
type Work struct {
	Done  int
	meter pace.Meter
}

// NewWork returns a count of 0. The job may be nil.
func NewWork(j *job.Job) *Work { return &Work{meter: pace.Meter{Job: j}} }

// Add counts some steps.
func (w *Work) Add(steps int) {
	w.Done += steps
	w.meter.Add(steps)
}
