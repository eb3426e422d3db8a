package calibrate

import "math"

const (
	// A question is settled early once leastRuns or more put its answer this many standard errors from the line.
	leastRuns      = 128
	settlingErrors = 3.5
)

// Outcomes sums up the counts of runs at one scale.
type Outcomes struct {
	// IsComplete says that there are no further runs to add.
	IsComplete bool

	reached, runs int
	least, most   int
	// The runs' weights: of all, of those with at least the count that was reached, and of those with at most that.
	weight, atLeast, atMost float64
	sum, squares            float64
}

// Runs returns how many have been added.
func (o *Outcomes) Runs() int { return o.runs }

// Add counts a run. Its weight is 1, or its probability where all are enumerated.
func (o *Outcomes) Add(count int, weight float64) {
	o.runs++
	o.least, o.most = min(o.least, count), max(o.most, count)
	o.weight += weight
	weighted := float64(weight * float64(count))
	o.sum += weighted
	o.squares += float64(weighted * float64(count))
	if count >= o.reached {
		o.atLeast += weight
	}
	if count <= o.reached {
		o.atMost += weight
	}
}

func (o *Outcomes) mean() float64 { return o.sum / o.weight }

// isMeanSettled tells whether the mean is clearly above or below the count that was reached.
// Runs that all fall short settle nothing unless they fall far short, since one that ignites may be yet to come.
func (o *Outcomes) isMeanSettled() bool {
	mean, reached := o.mean(), float64(o.reached)
	variance := max(0, o.squares/o.weight-float64(mean*mean))
	unseen := reached / o.weight
	return math.Abs(mean-reached) > settlingErrors*(math.Sqrt(variance/o.weight)+unseen)
}

// isTailSettled tells whether the runs of some weight are clearly more or fewer than the share that a tail has.
// The square root makes the error of a small count 1/2, whatever its size.
func (o *Outcomes) isTailSettled(weight float64) bool {
	return math.Abs(math.Sqrt(weight)-math.Sqrt(tail*o.weight)) > settlingErrors/2
}
