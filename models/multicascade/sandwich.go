package multicascade

import (
	"maps"
	"math"

	"crosscurrent/engine/bound"
	"crosscurrent/engine/cover"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/pool"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// The paper's settings (section VII).
const (
	defaultN       = 10_000
	defaultK       = 100
	defaultEpsilon = 0.3
)

// reverseSandwich is Algorithm 6, with ε₁ = ε₂ = ε.
//
// Theorem 3's ratio is next to nothing at the paper's ε, so it stands in the details.
// The guarantee compares the same two functions, by what the samples turned out to be.
func (p *problem) reverseSandwich(s *core.Search) core.Choice {
	n, epsilon := float64(p.Graph.NodeCount()), s.EpsilonOr(defaultEpsilon)
	tuples, sampler, o := p.collect(s, p.tuples())
	defer sampler.Close()
	details, sound := p.fill(s, sampler, func(tail float64) float64 {
		return n * max((o.LogPlans+tail)*(2+epsilon), 2*tail) / (epsilon * epsilon) // l₁ and l₂, Lemma 10
	})

	// Algorithm 4.
	pick := sampler.Greedy()
	plans := []core.Plan{pick.Plan}
	if !s.Late() {
		plans = append(plans, greedy(s, tuples, pool.Scoring{Ties: lower}, 0).Plan)
	}
	wins, unit := p.wins(s, tuples, plans), n/float64(sampler.Size())
	details["chosen"], details["upperPlanValue"], details["upperPlanBound"] = "upper", unit*wins[0], unit*pick.Score
	if len(plans) > 1 {
		if details["lowerPlanValue"] = unit * wins[1]; wins[1] > wins[0] {
			details["chosen"], pick.Plan = "lower", plans[1]
		}
	}

	ratio := 1.0 // G(S̄)/Ḡ(S̄), the part of Lemma 7 that can be computed (Remark 5)
	if pick.Score > 0 {
		ratio = wins[0] / pick.Score
	}
	details["sandwichRatio"], details["gamma"] = ratio, ratio*bound.Greedy
	if sound {
		details["theoremRatio"] = max(0, (1-epsilon)*ratio*bound.Greedy-epsilon)
	}
	choice := search.Certified(s, o, sampler, pick)
	maps.Copy(choice.Details, details)
	return p.finish(s, choice)
}

// naiveGreedy is NR-Greedy (section VI-A): greedy on the true scores of the few tuples that equation 10 asks for.
func (p *problem) naiveGreedy(s *core.Search) core.Choice {
	n, epsilon := float64(p.Graph.NodeCount()), s.EpsilonOr(defaultEpsilon)
	tuples, sampler, _ := p.collect(s, p.pricedTuples())
	defer sampler.Close()
	details, _ := p.fill(s, sampler, func(tail float64) float64 { return 2 * n * tail / (epsilon * epsilon) })
	pick := greedy(s, tuples, p.TieScoring(), 0)
	sampler.WarnIfFew(pick.Score)
	return p.finish(s, core.Choice{Plan: pick.Plan, Samples: sampler.Size(), Details: details})
}

// collect returns an empty collection of tuples, Ψ, with the sampler that fills it, which the
// caller closes. The objective picks and bounds by the upper bound, but scores by the true value.
func (p *problem) collect(s *core.Search, drawn seeding.Coverage) (*pool.Pool, *search.Sampler, search.Objective) {
	tuples, o := pool.New(s, pool.Options{Wanted: s.Allowed, Whole: true}), p.tuples().Objective(s)
	o.Draw, o.NewPool = drawn.Name, func() search.Pool {
		return search.Tabled{Pool: tuples, Pick: func() cover.Pick { return greedy(s, tuples, pool.Scoring{Ties: upper}, pick.BoundChecks) }}
	}
	return tuples, search.NewSampler(s, o, "choose"), o
}

// greedy is Algorithm 3, on a bound or on the true scores. On those it stops early if every further seed would do harm.
func greedy(s *core.Search, tuples *pool.Pool, scoring pool.Scoring, checks int) cover.Pick {
	seeds := seeding.Seeds{Search: s, Manner: pick.Manner{Eager: scoring.Matters != nil}}
	return seeds.Begin(tuples.Table(s.CandidateNodes(), scoring)).Greedy(checks)
}

// wins returns how many of the tuples each plan wins: G of equation 2, less its factor n/l.
func (p *problem) wins(s *core.Search, tuples *pool.Pool, plans []core.Plan) (sums []float64) {
	scorer := cover.NewScorer(p.Graph.NodeCount(), p.tuples().Ties())
	for _, plan := range plans {
		tally := cover.Tally{Gains: make([]int64, len(plan))}
		for _, block := range tuples.Blocks() {
			s.Pause()
			scorer.Score(block, plan, &tally)
		}
		sums = append(sums, tally.Sum())
	}
	return sums
}

// maxInf ignores the rivals, and runs IMM. Its value and guarantee there say nothing about this model.
func (p *problem) maxInf(s *core.Search) core.Choice {
	if p.Changed != nil || p.Costs != nil {
		return seeding.Plain(p.diffusion).Alone(s)
	}
	alone := search.IMM(s, seeding.Plain(p.diffusion).Objective(s))
	return core.Choice{Plan: alone.Plan, Samples: alone.Samples}
}

// fill draws the samples that the request fixes, or else effort(ln N) divided by a
// lower bound on the optimum (Algorithm 6, lines 3 and 4). It tells whether Lemma 10 then holds.
func (p *problem) fill(s *core.Search, pool *search.Sampler, effort func(tail float64) float64) (details map[string]any, sound bool) {
	if s.Samples > 0 {
		core.Require(p.model.N == nil && p.model.K == nil, "N and K work out the number of samples, which samples fixes. Give either samples, or N and K.")
		pool.GrowExactly(s.Samples)
		return map[string]any{}, false
	}
	// Three events may fail, so each gets a third of 1/N (the proof of Theorem 3).
	tail, epsilon := math.Log(3)+math.Log(core.Or(p.model.N, defaultN)), s.EpsilonOr(defaultEpsilon)
	slack := epsilon * core.Or(p.model.K, min(defaultK, 1/epsilon)) // ε₀
	lowerBound, sound := p.lowerBound(s, slack, tail)
	theta := search.Count(effort(tail) / lowerBound)
	return map[string]any{"lowerBound": lowerBound, "epsilon0": slack, "theta": theta}, pool.Grow(theta) && sound
}

// lowerBound is Lemma 8, on lower sets of its own. The optimum is also at least the
// number of seeds that no rival contests. If neither gives a bound, it returns a guess of 1.
func (p *problem) lowerBound(s *core.Search, slack, tail float64) (value float64, sound bool) {
	o := p.lowerSets().Objective(s)
	pool := search.NewSampler(s, o, "estimate")
	defer pool.Close()
	limit := s.Limit
	s.Limit -= limit / 2 // these sets choose nothing, so they must not use up the time
	estimate, _ := search.LowerBound(s, o, pool, slack, tail)
	s.Limit = limit
	uncontested := s.Choices
	for _, node := range p.taken {
		if s.Allowed == nil || s.Allowed[node] {
			uncontested--
		}
	}
	value = max(estimate, float64(min(s.K, uncontested)))
	return max(value, 1), value >= 1
}
