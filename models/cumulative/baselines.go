package cumulative

import (
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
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

func (r ranked) pick(k int) core.Plan { return r.rank(r.search, k) }

func (r ranked) aim(targets, tooFew int) core.Plan {
	return r.pick(nextSize(r.search, targets, tooFew))
}

func (ranked) finish(plan core.Plan) core.Choice { return core.Choice{Plan: plan} }

// spread is the classic objective: the expected number of targets that one cascade reaches.
func (p *problem) spread() seeding.Coverage {
	c := seeding.Plain(p.Diffusion)
	if len(p.targets) == p.nodes() {
		return c
	}
	c.Scale, c.PerSeed = float64(len(p.targets)), 0
	c.Draw = func() job.Kernel {
		walker := p.Reverse()
		return func(key random.Key, first, count int) []uint32 {
			roots := make([]uint32, count)
			for i := range roots {
				roots[i] = p.targets[key.At(first+i).Below(len(p.targets))]
			}
			return walker.Sets(key, first, count, roots, nil)
		}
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

func (m *spreader) pick(k int) core.Plan {
	s := *m.search
	s.K = k
	o := m.coverage.Objective(&s)
	pool := search.NewSampler(&s, o, "choose")
	defer func() {
		m.samples, m.search.Stopped = pool.Size, s.Stopped
		pool.Close()
	}()
	if s.Samples > 0 {
		pool.GrowExactly(s.Samples)
		return pool.Greedy().Plan
	}
	return search.Settle(&s, o, pool).Plan
}

func (m *spreader) aim(targets, tooFew int) core.Plan {
	if size := nextSize(m.search, targets, tooFew); size > tooFew {
		return m.pick(size)
	}
	return nil
}

func (m *spreader) finish(plan core.Plan) core.Choice {
	return core.Choice{Plan: plan, Samples: m.samples}
}
