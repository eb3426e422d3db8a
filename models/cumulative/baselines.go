package cumulative

import (
	"math"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// nextSize is how many seeds to try next, for a method that cannot tell what it wins.
func (p *problem) nextSize(s *core.Search, value float64, tooFew int) int {
	return min(max(2*tooFew, p.targetsWorth(value)/8, 1), s.Choices)
}

// ranked is High-degree, PageRank or Random of section 5.1.
func (p *problem) ranked(s *core.Search, rank func(*core.Search, int) core.Plan) method {
	return method{
		choose: func() core.Plan { return seeding.Affordable(s, rank) },
		aim:    func(value float64, tooFew int) core.Plan { return rank(s, p.nextSize(s, value, tooFew)) },
		finish: func(plan core.Plan) core.Choice { return core.Choice{Plan: plan} },
	}
}

// spread is the classic objective: what the targets that one cascade reaches are worth.
func (p *problem) spread() seeding.Coverage {
	diffusion := p.Diffusion
	if len(p.targets) < p.nodes() || p.weighted {
		diffusion.Roots = core.NewRoots(p.nodes(), func(node int) float64 { return math.Ceil(p.thresholds[node]) * p.WorthOf(uint32(node)) })
	}
	c := seeding.Plain(diffusion)
	if diffusion.Roots != nil { // a seed need not be a target
		c.PerSeed = 0
	}
	c.Auxiliary = true
	return c
}

// spreader maximizes the spread and ignores the thresholds. It stands for TIM⁺ of section 5.1.
type spreader struct {
	*problem
	search  *core.Search
	samples int
}

func (p *problem) maxInf(s *core.Search) method {
	m := &spreader{problem: p, search: s}
	return method{m.choose, m.aim, m.finish}
}

func (m *spreader) choose() core.Plan { return m.solve(*m.search) }

func (m *spreader) solve(s core.Search) core.Plan {
	defer func() { m.search.Stopped, m.search.Warnings = s.Stopped, s.Warnings }()
	if s.Costs != nil || len(s.Keep) > 0 {
		choice := m.spread().Alone(&s)
		m.samples = choice.Samples
		return s.Further(choice.Plan)
	}
	sampler := search.NewSampler(&s, m.spread().Objective(&s), "choose")
	defer sampler.Close()
	plan := sampler.Settle().Plan
	m.samples = sampler.Size()
	return plan
}

func (m *spreader) aim(value float64, tooFew int) core.Plan {
	s, unpriced := *m.search, *m.search.Terms
	if s.K = m.nextSize(&s, value, tooFew); s.K <= tooFew {
		return nil
	}
	s.AtLeast, s.Terms, unpriced.Costs = 0, &unpriced, nil
	return m.solve(s)
}

func (m *spreader) finish(plan core.Plan) core.Choice {
	return core.Choice{Plan: plan, Samples: m.samples}
}
