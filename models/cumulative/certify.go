package cumulative

import (
	"slices"

	"crosscurrent/engine/bound"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

func (p *problem) Certify(s *core.Search, plans []core.Plan) []core.Choice {
	return p.certify(s, plans, true)
}

// certify counts only the targets that a plan surely wins. Given says that the plans are not auto's.
func (p *problem) certify(s *core.Search, plans []core.Plan, given bool) (choices []core.Choice) {
	optimum, ratio := p.optimumAtMost(s), 0.0
	for _, plan := range plans {
		e := p.examine(s, "score", plan, p.affordableRuns(s, plan))
		curve, _, _ := e.surely(s.Delta / 2)
		choice := search.Proven(s, core.Choice{Plan: plan, Score: new(e.score())}, slices.Max(append(curve, 0)), optimum)
		choices, ratio = append(choices, choice), max(ratio, choice.Ratio)
	}
	if !given || s.Gap > 0 {
		search.Explain(s, ratio, search.Aim(s, bound.Greedy),
			"the bound on the optimum supposes that no chance of reaching a target is wasted, above its threshold or below. The plan itself may well be much nearer the best")
	}
	return choices
}

// optimumAtMost bounds the value of any plan, with risk Delta/2. A target that is won adds
// at least its threshold times its worth to the spread among the targets, and the best spread
// has the classic bound. The paper's Theorem 5 rules out a bound that is always tight.
func (p *problem) optimumAtMost(s *core.Search) float64 {
	if s.Stopped != "" {
		return p.total
	}
	score := float64(4000 + 20*seeding.Picks(s))
	if s.Gap == 0 && (p.hasFewTargets() || s.IsInteractive()) { // the bound is rounded to whole targets
		score /= 4
	}
	q := p.spread().Question(s)
	q.Ample = 1 << 18
	spread, most := search.Optimum(s, q, score), 0.0
	for _, u := range pick.Top(s.Work, p.targets, len(p.targets), func(u uint32) float64 { return -p.thresholds[u] }) {
		threshold := p.thresholds[u] * (1 - slip)
		if need := float64(threshold * p.WorthOf(u)); need <= spread {
			spread, most = spread-need, most+p.WorthOf(u)
			continue
		} else if p.weighted {
			most += spread / threshold
		}
		break
	}
	return most
}
