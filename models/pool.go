package models

import (
	"context"
	"fmt"
	"math"
	"slices"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/bank"
	"crosscurrent/models/internal/core"
)

// PoolOptions is a request to NewPool.
type PoolOptions struct {
	Chance
	Count *int `json:"count"`
}

// Pool is reverse samples that stay in memory, on which to score many plans. It serves one call at a time.
type Pool struct {
	Count int `json:"count"`
	// A plan is worth Offset, plus Unit for each sample that it wins.
	Offset float64 `json:"offset"`
	Unit   float64 `json:"unit"`
	// Bytes is the memory that the pool takes. No budget counts it once NewPool has returned.
	Bytes    int64    `json:"bytes"`
	Warnings []string `json:"warnings"`

	search *core.Search
	bank   *bank.Bank
}

// Sets is a pool's samples as plain lists.
type Sets = bank.Sets

// fewForEachTarget is the number of samples under which a target's chance is known too roughly to hold against its threshold.
const fewForEachTarget = 100

// NewPool draws samples, and keeps them.
func NewPool(ctx context.Context, g *graph.Graph, m Model, options PoolOptions) (*Pool, error) {
	return with(ctx, g, m, func(j *job.Job, p core.Problem) *Pool {
		wanted := count("count", options.Count, core.MaxSamples)
		core.Require(wanted > 0, "count is missing. Say how many samples to keep.")
		requireOneCase(p, "pool")
		banked, hasSamples := p.(bank.Banked)
		core.Require(hasSamples, "a plan of the %s model cannot be scored on reverse samples, so it has no pool. Use evaluate, or compare with plans.", m.Name())
		core.Require(!p.Traits().Alone,
			"a pool outlasts the call that makes it, so it cannot hold a function of yours. Describe the model with data, or use evaluate.")
		s := openSearch(j, g, p, options.Chance)
		b := bank.Draw(s, banked.Recipe(s), "pool", wanted)
		warnIfTargetsAreRough(s, b)
		return &Pool{
			Count: wanted, Offset: b.Offset, Unit: b.Unit(), Bytes: j.Reserved(), Warnings: append([]string{}, s.Warnings...), search: s, bank: b,
		}
	})
}

// openSearch returns a search in which every node that can be a seed is a candidate.
func openSearch(j *job.Job, g *graph.Graph, p core.Problem, chance Chance) *core.Search {
	goal := Goal{Budget: &Budget{Total: math.MaxFloat64 / 2}}
	if p.Traits().Allocates {
		goal.Budget.Total = 0
	}
	return newSearch(j, g, p, goal, Effort{Chance: chance})
}

func warnIfTargetsAreRough(s *core.Search, b *bank.Bank) {
	targets := 0
	for _, threshold := range b.Thresholds {
		if threshold > 0 {
			targets++
		}
	}
	if b.Count < fewForEachTarget*targets {
		s.Warn("There are only %.3g samples for each target, so those near their thresholds are won or lost by luck. Draw at least %d.",
			float64(b.Count)/float64(targets), fewForEachTarget*targets)
	}
}

// Values returns what each plan is worth on the pool's samples.
func (p *Pool) Values(ctx context.Context, plans []Given) ([]float64, error) {
	return p.values(ctx, len(plans), func(i int) core.Plan { return plans[i].read(p.search.Problem) })
}

// ValuesByNumber is Values for plans of seeds that are given as places in the graph's IDs. That spares it most of its time.
func (p *Pool) ValuesByNumber(ctx context.Context, plans [][]uint32) ([]float64, error) {
	s := p.search
	needsCheck := func(node uint32) bool { return s.Allowed != nil && !s.Allowed[node] }
	return p.values(ctx, len(plans), func(i int) core.Plan {
		if s.Problem.Traits().Allocates || slices.ContainsFunc(plans[i], needsCheck) {
			return s.Problem.ReadPlan(s.Graph.Names(plans[i]), nil)
		}
		return s.After(plans[i])
	})
}

func (p *Pool) values(ctx context.Context, count int, read func(i int) core.Plan) ([]float64, error) {
	return job.Resume(ctx, p.search.Job, func(j *job.Job) ([]float64, error) {
		plans := make([]core.Plan, count)
		for i := range plans {
			if count == 1 {
				plans[i] = read(i)
			} else {
				core.Blame(fmt.Sprintf("plans[%d]", i), func() { plans[i] = read(i) })
			}
			j.Pause()
		}
		return p.bank.Values(plans), nil
	})
}

// Gains returns, for each node, what it would add to a plan as one more seed. That is 0 for one that cannot be added.
func (p *Pool) Gains(ctx context.Context, given Given) ([]float64, error) {
	return job.Resume(ctx, p.search.Job, func(*job.Job) ([]float64, error) {
		gains := p.bank.Gains(given.read(p.search.Problem))
		for node, isAllowed := range p.search.Allowed {
			if !isAllowed {
				gains[node] = 0
			}
		}
		return gains, nil
	})
}

// Sets returns a copy of the samples.
func (p *Pool) Sets(ctx context.Context) (Sets, error) {
	return job.Resume(ctx, p.search.Job, func(*job.Job) (Sets, error) { return p.bank.Sets(), nil })
}
