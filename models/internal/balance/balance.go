// Package balance finds the plan whose least share is largest, among several cases of one model.
//
// For fairness a case is a group of nodes, and its share is of the group's worth. For doubt about the
// probabilities a case is a scale, and its share is of the best that any plan does at that scale.
//
// Each case has its own samples. Multiplicative weights find candidates, and swaps on an ever
// sharper minimum finish the plan. No plan's least share is above the best weighted sum of the shares,
// whatever the weights, and the solver's dual bounds that on a mixture of the cases' samples.
package balance

import (
	"cmp"
	"slices"
	"time"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
	"crosscurrent/models/internal/pool"
	"crosscurrent/models/internal/search"
)

// Case is a problem that is search.Sampled, and whose Terms have its number as a part.
type Case struct {
	core.Problem
	// Total is what a group is worth, and 0 for a scale.
	Total float64
	// Row begins the case's row in a result.
	Row map[string]any
}

// Problem is several cases. It reads, writes and plays plans as the plain question does.
type Problem struct {
	core.Problem
	cases []Case
	// isFair says that the cases are groups, and not scales.
	isFair bool
}

// New returns the problem of some cases, which are all groups or all scales.
func New(plain core.Problem, cases []Case) *Problem {
	core.Require(!slices.Contains(plain.Asked().Changed, "the margin"),
		`fairTo and a list of scales go by shares, which a margin does not have. Give objective: "win" or "block".`)
	return &Problem{Problem: plain, cases: cases, isFair: cases[0].Total > 0}
}

// Part implements core.Composite. The mixture follows the cases.
func (p *Problem) Part(number int) core.Problem {
	if number > len(p.cases) {
		return mixture{p.Problem, p.cases}
	}
	return p.cases[number-1].Problem
}

// TieScoring implements pool.Tied, for the plain question's pools.
func (p *Problem) TieScoring() pool.Scoring { return p.Problem.(pool.Tied).TieScoring() }

// Traits implements core.Problem.
func (p *Problem) Traits() core.Traits {
	traits := p.Problem.Traits()
	traits.ScoresByGoal = !p.isFair
	for _, c := range p.cases {
		traits.Doubt = cmp.Or(traits.Doubt, c.Traits().Doubt)
	}
	return traits
}

// Prepare implements core.Problem.
func (p *Problem) Prepare(s *core.Search) {
	core.Require(s.AtLeast == 0, "atLeast does not go with fairTo or a list of scales. Give k or budget.")
	p.Problem.Prepare(s)
}

// Algorithms implements core.Problem. The model's baselines choose as they would for the plain question.
func (p *Problem) Algorithms() map[string]core.Algorithm {
	all := p.Problem.Algorithms()
	for name, choose := range all {
		all[name] = func(s *core.Search) core.Choice {
			plain := *s
			plain.Problem = p.Problem
			choice := choose(&plain)
			s.Stopped, s.Warnings = plain.Stopped, plain.Warnings
			return core.Choice{Plan: choice.Plan, Samples: choice.Samples}
		}
	}
	all["auto"] = func(s *core.Search) core.Choice { return p.Certify(s, nil)[0] }
	all["exhaustive"] = p.exhaustive
	return all
}

// within runs a step as a search of one part, which has a share of the time that is left and does not aim for the request's gap.
func within[T any](s *core.Search, part core.Problem, timeShare float64, step func(*core.Search) T) T {
	sub := *s
	sub.Problem, sub.Terms, sub.Graph = part, part.Asked(), cmp.Or(part.Asked().Live, s.Graph)
	sub.Warnings, sub.Stopped = nil, ""
	if s.Gap < policy.DefaultEpsilon {
		sub.Gap = 0
	}
	if s.Limit > 0 {
		sub.Began, sub.Limit = time.Now(), max(1, time.Duration(timeShare*float64(s.Limit-time.Since(s.Began))))
	}
	result := step(&sub)
	s.Stopped = cmp.Or(s.Stopped, sub.Stopped)
	return result
}

func questionOf(s *core.Search) search.Question { return s.Problem.(search.Sampled).Question(s) }

// bestPlan returns the plan that the solver would choose for one part alone.
func bestPlan(s *core.Search, part core.Problem, timeShare float64) core.Plan {
	return within(s, part, timeShare, func(s *core.Search) core.Plan {
		if s.K == 0 || !s.ActsInTime() {
			return s.Keep
		}
		return search.Choose(s, questionOf(s)).Plan
	})
}
