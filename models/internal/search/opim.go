package search

import (
	"fmt"
	"math"

	"crosscurrent/engine/bound"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
)

// mostSkipped is how many rounds one pool may rule out. A small pool's score says little about a far larger one's.
const mostSkipped = 2

// OPIM is OPIM-C (Tang, Tang, Xiao and Yuan, 2018, Algorithm 2): it doubles a pool
// until as many further samples certify greedy's plan at Ratio − ε. Those samples
// also give the plan's value. A round is skipped if the latest plan would fail it even
// with the score of its own pool less one sample a pick, which still flatters it.
func OPIM(s *core.Search, o Objective) core.Choice {
	if s.Samples > 0 {
		return Fixed(s, o)
	}
	epsilon, floor := s.EpsilonOr(policy.DefaultEpsilon), max(o.Floor, 1)
	tail := math.Log(6 / s.Delta)
	least := 2 * math.Pow(o.Ratio*math.Sqrt(tail)+math.Sqrt(o.Ratio*(o.LogPlans+tail)), 2) // θ₀
	most := least * o.Scale / (epsilon * epsilon * floor)                                  // θmax
	rounds := max(1, int(math.Ceil(math.Log2(most/least)))) + 1
	risk, target := s.Delta/float64(3*rounds), o.Ratio-epsilon

	pool := NewSampler(s, o, "choose")
	defer pool.Close()
	for round := 1; pool.Grow(Count(math.Ldexp(math.Ceil(least), round-1))); round++ {
		pick := pool.Greedy()
		hopeful := func(doublings int) bool {
			size := pool.Size() << doublings
			score, best := math.Ldexp(pick.Score, doublings)-float64(o.Picks), math.Ldexp(pick.Bound, doublings)
			return round+doublings >= rounds || bound.Lower(score, size, risk) >= target*bound.Upper(best, size, risk)
		}
		if !hopeful(0) {
			skipped := 0
			for skipped < mostSkipped && !hopeful(skipped+1) {
				skipped++
			}
			round += skipped
			continue
		}
		optimum := bound.Upper(pick.Bound, pool.Size(), risk)
		holdout := NewHoldout(s, o.Measure, fmt.Sprint("check ", round), pick.Plan)
		if !holdout.Extend(pool.Size()) {
			break
		}
		atLeast := bound.Lower(holdout.Sum(0), holdout.Count, risk)
		ratio := atLeast / optimum
		if round == rounds && o.Floor >= floor { // θmax samples prove the target in advance
			ratio = max(ratio, target)
		}
		if ratio >= target || round == rounds {
			details := map[string]any{"rounds": round, "valueAtLeast": o.Scale * atLeast, "optimumAtMost": o.Scale * optimum}
			score := holdout.Score(0)
			return s.Proven(core.Choice{Plan: pick.Plan, Samples: pool.Size(), Score: &score, Details: details}, ratio)
		}
	}
	return Certified(s, o, pool, pool.Greedy())
}
