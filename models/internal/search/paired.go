package search

import (
	"math"

	"crosscurrent/engine/bound"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
	"crosscurrent/models/internal/pool"
)

// The paired bound is on the difference between the best plan and ours. The two win mostly the same
// samples, so the difference has far less sampling error than either value.
//
// On a pool that did not choose our plan, let X be the best plan's score on a sample less ours, and μ its mean.
// For a stake η from 0 to 1 that was fixed before the pool, the product of (1 − ηX) / (1 − ημ) over the
// samples is a martingale of mean 1. By Ville's inequality, at every count θ at once and but for a risk δ,
//
//	θ μ  ≤  ( ln(1/δ) + Σ −ln(1 − ηX) ) / η.
//
// The best plan is not known, but the sum is a weighted coverage (see pool.Table.Paired), and the dual bounds that for all plans.

// pairing is our side of a paired bound: a plan, or several that are played by lot.
type pairing struct {
	plans   []core.Plan
	chances []float64
	// tail is ln(1/δ).
	stake, tail float64
	// offset is that of the latest paired table. On it, our side's scores add up to sum, and their squares to squares.
	offset, sum, squares float64
	// curve is that of the last plan.
	curve []float64
}

// pair scores our side on a table, and returns the table of the paired bound.
func (p *selection) pair(t *pool.Table) *pool.Table {
	ours, scores := p.pairing, make([]float64, len(t.Weight))
	for i, plan := range ours.plans {
		curve, picker := p.play(t, plan)
		for row, score := range picker.Function.(pool.Scored).RowScores() {
			scores[row] = min(1, scores[row]+float64(ours.chances[i]*score))
		}
		ours.curve = curve
	}
	ours.sum, ours.squares = 0, 0
	for row, score := range scores {
		ours.sum += float64(t.Weight[row] * score)
		ours.squares += float64(t.Weight[row] * score * score)
	}
	var paired *pool.Table
	paired, ours.offset = t.Paired(scores, ours.stake)
	return paired
}

// shortfallAtMost bounds how far the best plan's value is above ours, given the solution on the paired table.
func (p *selection) shortfallAtMost(best solution) float64 {
	return p.value(max(0, p.unproven(best.Bound, best.draft)) / p.pairing.stake)
}

// scoreOurs returns the score of our plan, on a pool whose samples are whole and have no weights, and bounds on its value.
func (p *selection) scoreOurs(lowRisk, highRisk float64) (score core.Score, atLeast, atMostValue float64) {
	ours, size := p.pairing, p.pool.Size
	score = core.Score{Curve: ours.curve, Details: map[string]any{"scoringSamples": size}}
	if len(ours.curve) == 0 {
		return score, 0, 0
	}
	score.Value = ours.curve[len(ours.curve)-1]
	low, high := bound.Interval(ours.sum, ours.squares, size)
	score.Interval = [2]float64{min(low*p.scale, score.Value), max(high*p.scale, score.Value)}
	atLeast = p.value(max(0, ours.sum-Slack(ours.squares, lowRisk)))
	return score, atLeast, p.scale * atMost(ours.sum, ours.sum, size, highRisk)
}

// Reply is the best plan that a fixed number of samples show, and a bound on how far any plan is ahead of ours.
type Reply struct {
	Plan        core.Plan
	AheadAtMost float64
	// Loose is the part of that bound that more samples would not take away.
	Loose float64
}

// BestReply maximizes on as many of a search's Samples as fit. Ours are plans that are played with some chances, and are
// expected to be worth a value. With none, the bound is on the best plan's own value. It fails with a risk.
func BestReply(s *core.Search, q Question, ours []core.Plan, chances []float64, expected, risk float64) Reply {
	v := newSolver(s, q)
	defer v.close()
	p := (&wholeWalks{solver: v, scale: q.Scale}).open("choose")
	defer p.close()
	for _, plan := range ours {
		v.require(plan)
	}
	p.thorough = true
	p.shortlist()
	p.sampler.Grow(s.Samples)
	if ours == nil {
		best := p.solve(p.draft())
		return Reply{best.Plan, p.optimumAtMost(best, risk), p.value(best.Bound - best.Score)}
	}
	stake := policy.Stake(expected/q.Scale*float64(s.Samples), 0, risk)
	p.pairing = &pairing{plans: ours, chances: chances, stake: stake, tail: -math.Log(risk)}
	best := p.solve(p.draft())
	return Reply{best.Plan, p.shortfallAtMost(best), p.value(best.Bound-best.Score) / p.pairing.stake}
}
