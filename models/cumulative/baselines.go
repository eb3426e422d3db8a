package cumulative

import (
	"math"

	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pool"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// nextSize is how many seeds to try next, for a method that cannot tell how many targets it wins.
func nextSize(s *core.Search, targets, tooFew int) int {
	return min(max(2*tooFew, targets/8, 1), s.Choices)
}

// ranked is High-degree, PageRank or Random of section 5.1.
type ranked struct {
	search *core.Search
	rank   func(*core.Search, int) core.Plan
}

func (r ranked) choose(k int) core.Plan { return r.rank(r.search, k) }

func (r ranked) aim(targets, tooFew int) core.Plan {
	return r.choose(nextSize(r.search, targets, tooFew))
}

func (ranked) finish(plan core.Plan) core.Choice { return core.Choice{Plan: plan} }

// spread is the classic objective: the expected number of targets that one cascade reaches.
func (p *problem) spread() seeding.Coverage {
	c := seeding.Plain(p.Diffusion)
	if len(p.targets) == p.nodes() {
		return c
	}
	c = seeding.Coverage{Name: c.Name, Nodes: c.Nodes, Scale: float64(len(p.targets))}
	c.Draw = func() job.Kernel {
		return pool.NewRoots(p.nodes(), func(node int) float64 { return math.Ceil(p.thresholds[node]) }).Sets(p.Reverse())
	}
	return c
}

// spreader maximizes the spread and ignores the thresholds. It stands for TIM⁺ of section 5.1.
type spreader struct {
	search   *core.Search
	coverage seeding.Coverage
	samples  int
}

func (p *problem) maxInf(s *core.Search) method { return &spreader{search: s, coverage: p.spread()} }

func (m *spreader) choose(k int) core.Plan {
	s := *m.search
	s.K = k
	sampler := search.NewSampler(&s, m.coverage.Objective(&s), "choose")
	defer sampler.Close()
	plan := sampler.Settle().Plan
	m.samples, m.search.Stopped, m.search.Warnings = sampler.Size(), s.Stopped, s.Warnings
	return plan
}

func (m *spreader) aim(targets, tooFew int) core.Plan {
	if size := nextSize(m.search, targets, tooFew); size > tooFew {
		return m.choose(size)
	}
	return nil
}

func (m *spreader) finish(plan core.Plan) core.Choice {
	return core.Choice{Plan: plan, Samples: m.samples}
}
