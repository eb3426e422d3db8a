package certain

import (
	"time"

	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
)

// Cooling is one annealing of some chains. They advance side by side, a segment at a time, each on any worker.
type Cooling struct {
	Key random.Key
	// Work is that of all chains together, and SegmentWork the most of one between two pauses.
	Work, SegmentWork int
	// Until is the share of the time limit by which they must be cold. They cool faster if their work would take longer.
	Until float64
}

// Segment is a chain's next piece of work.
type Segment struct {
	// Chain is its number. Setting is what all chains share, and State what it has come to.
	Chain          int
	Setting, State []uint32
	Random         *random.Stream
	// Work counts from 0, and the segment ends at Allowed.
	Work    *core.Work
	Allowed int
	// from and to say how far the cooling has come at its two ends, from 0 to 1.
	from, to float64
}

// Progress returns how far the cooling has come, from 0 to 1.
func (s *Segment) Progress() float64 {
	return s.from + float64((s.to-s.from)*min(1, float64(s.Work.Done)/float64(s.Allowed)))
}

// IsFirst tells whether the chain begins with this segment.
func (s *Segment) IsFirst() bool { return s.from == 0 }

// Anneal runs a task that SegmentKernel serves, from some states until the chains are cold or one is perfect. It returns their states.
func (c Cooling) Anneal(s *core.Search, task string, setting []uint32, states [][]uint32, isPerfect func(state []uint32) bool) [][]uint32 {
	perChain := max(1, c.Work/len(states))
	segments := (perChain + c.SegmentWork - 1) / c.SegmentWork
	began, lastTook := time.Now(), 0.0
	timeLeft := float64(c.Until*float64(s.Limit)) - float64(began.Sub(s.Began))
	for segment, from := 0, 0.0; from < 1; segment++ {
		to := min(1, from+(1+core.Slip)/float64(segments))
		spent := float64(time.Since(began))
		if s.Limit > 0 && (timeLeft <= 0 || spent+lastTook > to*timeLeft && segment > 0) {
			s.Stopped = core.TimeLimit
			if spent >= timeLeft {
				break
			}
			to = min(1, (spent+lastTook)/timeLeft)
		}
		header := core.AppendFloat64(core.AppendFloat64([]uint32{uint32(perChain / segments)}, from), to)
		args := append(core.Pack(header, setting), core.Pack(states...)...)
		states = states[:0:0]
		s.Map("", job.Task{Name: task, Key: c.Key.At(segment), Args: args}, 0, len(core.Unpack(args))-2, func(_, _ int, words []uint32) bool {
			states = append(states, core.Unpack(words)...)
			return true
		})
		s.Report("improving", int(1000*to), 1000)
		from, lastTook = to, float64(time.Since(began))-spent
		for _, state := range states {
			if isPerfect != nil && isPerfect(state) {
				return states
			}
		}
	}
	return states
}

// SegmentKernel serves the task of a Cooling. Advance does a segment, and returns its chain's new state.
func SegmentKernel(args []uint32, advance func(*Segment) []uint32) job.Kernel {
	lists := core.Unpack(args)
	header := lists[0]
	return func(key random.Key, first, count int) (words []uint32) {
		for chain := first; chain < first+count; chain++ {
			words = append(words, core.Pack(advance(&Segment{
				Chain: chain, Setting: lists[1], State: lists[2+chain], Random: key.At(chain).Stream(),
				Work: core.NewWork(nil), Allowed: max(1, int(header[0])), from: core.Float64(header[1:], 0), to: core.Float64(header[1:], 1),
			}))...)
		}
		return words
	}
}

// Fade has fadeSteps entries for each unit, and is 0 from Faded on.
const fadeSteps, Faded = 32, 16

var fading = func() (table [fadeSteps * Faded]float64) {
	const step = 0.9692332344763441 // e^(−1/32)
	table[0] = 1
	for i := 1; i < len(table); i++ {
		table[i] = table[i-1] * step
	}
	return table
}()

// Fade returns about e^−x, for x from 0. Unlike math.Exp it is quick in WebAssembly, and the same on every machine.
func Fade(x float64) float64 {
	if !(x < Faded) {
		return 0
	}
	return fading[int(x*fadeSteps)]
}
