// Package calibrate finds the scale of all probabilities that explains how one campaign ended.
//
// The interval is Neyman's: it holds each scale at which that ending lies in neither 2.5% tail of single runs.
// So it allows for the luck of the campaign, which is far larger than the error of a mean.
package calibrate

import (
	"fmt"
	"math"

	"crosscurrent/models/internal/core"
)

// Confidence is that of the interval.
const Confidence = 0.95

const (
	tail = (1 - Confidence) / 2
	// A search doubles or halves the scale from firstScale, gives up below leastScale, and narrows down to a ratio of precision.
	firstScale, leastScale = 1.0 / 64, 1e-12
	precision              = 1.004
)

// Search is one calibration.
type Search struct {
	// Reached is the count that was seen.
	Reached int
	// Ceiling is a scale above which nothing changes.
	Ceiling float64
	// IsMonotone says that a larger scale never lowers the count, as it may where a rival gains too.
	IsMonotone bool
	// Measure adds runs at a scale to some outcomes until they are enough, or are all that the request allows.
	Measure func(scale float64, into *Outcomes, isEnough func() bool)

	known map[float64]*Outcomes
}

// Result is a scale, and the count that it leads the model to expect.
type Result struct {
	Scale, Expected float64
	Interval        [2]float64
	Warnings        []string
}

// at returns the outcomes at a scale, with as many runs as it takes to settle a question about them.
func (s *Search) at(scale float64, isSettled func(*Outcomes) bool) *Outcomes {
	o := s.known[scale]
	if o == nil {
		o = &Outcomes{reached: s.Reached, least: math.MaxInt}
		s.known[scale] = o
	}
	isEnough := func() bool { return o.runs >= leastRuns && isSettled(o) }
	if !o.IsComplete && !isEnough() {
		s.Measure(scale, o, isEnough)
	}
	return o
}

func (s *Search) complete(scale float64) *Outcomes {
	return s.at(scale, func(*Outcomes) bool { return false })
}

// The three questions below are false at small scales, and true at large ones.

func (s *Search) expectsAsMany(scale float64) bool {
	return s.at(scale, (*Outcomes).isMeanSettled).mean() >= float64(s.Reached)-core.Slip
}

func (s *Search) canReachAsMany(scale float64) bool {
	o := s.at(scale, func(o *Outcomes) bool { return o.isTailSettled(o.atLeast) })
	return o.atLeast/o.weight >= tail
}

func (s *Search) reachesTooMany(scale float64) bool {
	o := s.at(scale, func(o *Outcomes) bool { return o.isTailSettled(o.atMost) })
	return o.atMost/o.weight < tail
}

// bracket returns two close scales between which a question turns true, searching outwards from start.
// Both are 0 if it is true of every scale, and both the ceiling if of none.
func (s *Search) bracket(start float64, holds func(float64) bool) (below, above float64) {
	below, above = start, start
	for holds(below) {
		if below < leastScale || holds(0) {
			return 0, 0
		}
		below, above = below/2, below
	}
	for !holds(above) {
		if above >= s.Ceiling {
			return s.Ceiling, s.Ceiling
		}
		below, above = above, min(2*above, s.Ceiling)
	}
	for above > below*precision {
		if middle := math.Sqrt(below * above); holds(middle) {
			above = middle
		} else {
			below = middle
		}
	}
	return below, above
}

// Run ends the job if no scale can give the count.
func (s *Search) Run() Result {
	s.known = map[float64]*Outcomes{}
	var r Result
	r.Scale = s.estimate(&r)
	r.Expected = s.complete(r.Scale).mean()
	start := r.Scale
	if start == 0 {
		start = min(firstScale, s.Ceiling)
	}
	low, _ := s.bracket(start, s.canReachAsMany)
	if !s.IsMonotone { // the count may fall again, so the last scale that fits is sought from above
		start = s.Ceiling
	}
	_, high := s.bracket(start, s.reachesTooMany)
	r.Interval = [2]float64{min(low, r.Scale), max(high, r.Scale)}
	if high == s.Ceiling {
		r.warn("A campaign that reaches %d sets no upper limit on the scale. The interval ends at %.4g, above which nothing changes.",
			s.Reached, s.Ceiling)
	}
	return r
}

func (r *Result) warn(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}

// estimate returns the least scale that expects the count. Where only luck can give that, it returns the scale that comes nearest.
func (s *Search) estimate(r *Result) float64 {
	still := s.complete(0)
	core.Require(still.least <= s.Reached, "reached is %d, but %d join even if no arc passes anything on. "+
		"Count the seeds, and any history, among those reached.", s.Reached, still.least)
	nearest := 0.0
	if !s.expectsAsMany(0) {
		_, scale := s.bracket(min(firstScale, s.Ceiling), s.expectsAsMany)
		if s.expectsAsMany(scale) {
			return scale
		}
		nearest = s.scaleOfLargestMean()
		o := s.complete(nearest)
		core.Require(o.most >= s.Reached, "reached is %d, but no scale gives that many: the model reaches at most %d. "+
			"Check the seeds, the arcs' direction and any deadline, or leave out those who joined by other ways.", s.Reached, o.most)
	}
	if mean := s.complete(nearest).mean(); math.Abs(mean-float64(s.Reached)) > core.Slip {
		r.warn("No scale expects %d, though a campaign may end so by luck. This one comes nearest, and expects %.1f.", s.Reached, mean)
	}
	return nearest
}

// scaleOfLargestMean chooses among the scales measured so far.
func (s *Search) scaleOfLargestMean() float64 {
	best := s.Ceiling
	if s.IsMonotone {
		return best
	}
	for scale, o := range s.known {
		if lead := o.mean() - s.known[best].mean(); lead > 0 || lead == 0 && scale < best {
			best = scale
		}
	}
	return best
}
