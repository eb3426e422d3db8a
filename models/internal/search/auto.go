package search

import (
	"fmt"
	"math"

	"crosscurrent/engine/bound"
	"crosscurrent/engine/cover"
	"crosscurrent/models/internal/core"
)

const (
	// Greedy loses value by fitting the noise of its pool, by an amount that falls
	// with the score that each pick rests on. These keep the loss near half a percent.
	scorePerPick = 660
	baseScore    = 5000
	// Past either size a pool grows only for the sake of its guarantee.
	ampleSamples = 1 << 24
	ampleBytes   = 192 << 20
	// Past this size it does not grow at all: the optimum is next to nothing.
	hopelessSamples = 1 << 26
)

// DefaultEpsilon is the slack of a request that gives none.
const DefaultEpsilon = 0.1

// Wanted is the score on its pool that a plan of so many picks should rest on.
func Wanted(picks int) float64 { return float64(baseScore + scorePerPick*picks) }

// Auto returns a plan that more samples would improve by about 1% at most, with a
// certificate of at least Ratio − ε. Only the pool decides when to stop, so one
// set of fresh samples can both score the plan and certify it.
func Auto(s *core.Search, o Objective) core.Choice {
	if s.Samples > 0 {
		return Fixed(s, o)
	}
	pool := NewSampler(s, o, "choose")
	defer pool.Close()
	target := o.Ratio - s.EpsilonOr(DefaultEpsilon)
	for attempt := 0; ; attempt++ {
		pick := Settle(s, o, pool)
		choice := certify(s, o, pool, pick, attempt)
		if choice.Ratio >= target || s.Stopped != "" || hopeless(o, pool, pick) {
			return choice
		}
		pool.Grow(2 * pool.Size)
	}
}

// Settle grows a pool until greedy's plan on it is as good as Auto wants, and can
// be expected to earn its certificate.
func Settle(s *core.Search, o Objective, pool *Sampler) cover.Pick {
	wanted, target := Wanted(o.Picks), o.Ratio-s.EpsilonOr(DefaultEpsilon)
	if pool.Size == 0 {
		pool.Grow(Count(wanted / 8))
	}
	for {
		pick := pool.Greedy()
		growth := min(wanted/pick.Score, ampleSamples/float64(pool.Size), ampleBytes/float64(pool.Bytes()-pool.empty))
		hoped := bound.LowerAnytime(pick.Score, pool.Size, s.Delta/4) / bound.UpperAnytime(pick.Bound, pool.Size, s.Delta/2)
		if growth <= 1.05 && hoped < target {
			growth = 2
		}
		if growth <= 1.05 || s.Stopped != "" || hopeless(o, pool, pick) {
			return pick
		}
		// A small pool flatters its plan, so aim beyond what it suggests.
		pool.Grow(Count(float64(pool.Size) * min(growth*(1+math.Sqrt(float64(o.Picks)/(pick.Score+1))), 24)))
	}
}

// hopeless tells whether a pool has shown that next to nothing can be won.
func hopeless(o Objective, pool *Sampler, pick cover.Pick) bool {
	return pool.Size >= hopelessSamples || float64(pool.Size) > 4096*o.Scale && pick.Score < float64(pool.Size)/o.Scale/64
}

// Fixed chooses on exactly the number of samples that the request gives.
func Fixed(s *core.Search, o Objective) core.Choice {
	pool := NewSampler(s, o, "choose")
	defer pool.Close()
	pool.GrowExactly(s.Samples)
	return Certify(s, o, pool)
}

// Certify runs greedy on a pool of any size, then scores and certifies the plan
// on fresh samples. It is how every algorithm ends when a limit stops it.
func Certify(s *core.Search, o Objective, pool *Sampler) core.Choice {
	return CertifyPick(s, o, pool, pool.Greedy())
}

// CertifyPick is Certify for a pick already made. Its plan may come from anywhere
// but the certifying samples, so long as its Bound holds for the pool.
func CertifyPick(s *core.Search, o Objective, pool *Sampler, pick cover.Pick) core.Choice {
	return certify(s, o, pool, pick, 0)
}

// Optimum returns a bound on the value of every plan, which fails with probability Delta/2.
func Optimum(s *core.Search, o Objective, pool *Sampler, pick cover.Pick) float64 {
	return o.Scale * bound.UpperAnytime(pick.Bound, pool.Size, s.Delta/2)
}

// certify spends the other half of Delta on the plan's value, each attempt half of what is left.
func certify(s *core.Search, o Objective, pool *Sampler, pick cover.Pick, attempt int) core.Choice {
	exam := NewExam(s, o.Score, fmt.Sprint("certify ", attempt), pick.Plan).Sharpen(pool.Size)
	optimum := Optimum(s, o, pool, pick)
	atLeast := func() float64 {
		return o.Scale * bound.LowerAnytime(exam.Tallies[0].Sum(), exam.Count, math.Ldexp(s.Delta, -2-attempt))
	}
	for atLeast() < (o.Ratio-s.EpsilonOr(DefaultEpsilon))*optimum && exam.Count < pool.Size && s.Stopped == "" {
		exam.Extend(min(2*exam.Count, pool.Size))
	}
	score := exam.Score(0, o.Scale)
	details := map[string]any{"valueAtLeast": atLeast(), "optimumAtMost": optimum}
	return s.Proven(core.Choice{Plan: pick.Plan, Samples: pool.Size, Score: &score, Details: details}, atLeast()/optimum)
}
