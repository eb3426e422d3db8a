package cumulative

import (
	"fmt"
	"math"
	"slices"

	"crosscurrent/engine/bound"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

const looseBound = "the bound on the optimum supposes that no chance of reaching a target is wasted, above its threshold or below"

var aim = search.Aim{GreedyRatio: bound.Greedy, Loose: looseBound}

// Certify needs no plan of its own, since its bound on the optimum does not rest on one.
func (p *problem) Certify(s *core.Search, plans []core.Plan) []core.Choice {
	return search.Run(s, &counting{problem: p, search: s}, aim, plans)
}

// solve is the default algorithm.
func (p *problem) solve(s *core.Search) core.Choice {
	if s.AtLeast > 0 {
		return p.solver(p.auto)(s)
	}
	return search.Run(s, &counting{problem: p, search: s, choose: p.solver(p.auto)}, aim, nil)[0]
}

// counting is the search.Method of a count of targets, which is no mean over samples.
type counting struct {
	*problem
	search *core.Search
	// choose is nil where plans are given.
	choose core.Algorithm
	chosen core.Choice
}

// Choose implements search.Method. Later rounds keep the plan, and only call the targets that were too close.
func (c *counting) Choose(round search.Round) core.Plan {
	if round.Number == 0 && c.choose != nil {
		c.chosen = c.choose(c.search)
	}
	return c.chosen.Plan
}

// Prove implements search.Method. It counts only the targets that a plan surely wins.
func (c *counting) Prove(round search.Round, plans []core.Plan) search.Proof {
	s, risks := c.search, round.Risks
	proof := search.Proof{Samples: c.chosen.Samples, Details: c.chosen.Details}
	proof.OptimumAtMost = c.optimumAtMost(s, round, risks.Value+risks.Optimum)
	sure := 0.0
	for _, plan := range plans {
		runs := search.Count(round.Effort * float64(c.affordableRuns(s, plan)))
		e := c.examine(s, fmt.Sprint("score ", round.Number), plan, runs)
		curve, _, _ := e.surely(risks.Shortfall)
		measured := search.Measured{Score: e.score(), AtLeast: slices.Max(append(curve, 0)), ShortfallAtMost: math.Inf(1)}
		proof.Plans = append(proof.Plans, measured)
		proof.Chosen = max(proof.Chosen, measured.Score.Value)
		sure = max(sure, measured.AtLeast)
	}
	if proof.OptimumAtMost == 0 {
		return proof
	}
	// A target that lies on its threshold is never called, so more runs are made only for a gap that they could reach.
	proof.BestCase = sure / proof.OptimumAtMost
	if possible := proof.Chosen / proof.OptimumAtMost; s.Gap > 0 && possible > 1-s.Gap {
		proof.BestCase = min(1, possible)
	}
	return proof
}

// optimumAtMost bounds the value of any plan, but for a risk. A target that is won adds
// at least its threshold times its worth to the spread among the targets, and the best spread
// has the classic bound. The paper's Theorem 5 rules out a bound that is always tight.
func (p *problem) optimumAtMost(s *core.Search, round search.Round, risk float64) float64 {
	if s.Stopped != "" {
		return p.total
	}
	evidence := s.Request(seeding.Picks(s)).CountingEvidence(p.hasFewTargets())
	spread, most := search.Optimum(s, p.spread().Question(s), round, evidence, risk), 0.0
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
