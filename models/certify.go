package models

import (
	"context"
	"time"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
)

// CertifyOptions is a request to Certify.
type CertifyOptions struct {
	Given
	// Goal says which plans the given one is measured against. It defaults to the plan's own size or cost.
	Goal
	Effort
}

// Certify scores a plan of the caller's own, and says how near the optimum it provably is.
// The result is shaped like Solve's, with "given" for its Algorithm.
func Certify(ctx context.Context, g *graph.Graph, m Model, options CertifyOptions) (*Plan, error) {
	began := time.Now()
	return with(ctx, g, m, func(j *job.Job, p core.Problem) *Plan {
		plan := p.ReadPlan(options.Seeds, options.Allocation)
		_, s := searchFor(j, g, p, options.Goal, options.Effort, plan)
		choice := p.Certify(s, []core.Plan{plan})[0]
		choice.Certified = true
		return newPlan(m, s, "given", choice, time.Since(began))
	})
}

// searchFor returns the search among whose answers a plan is. Without a goal, it takes the plan's own.
func searchFor(j *job.Job, g *graph.Graph, p core.Problem, goal Goal, effort Effort, plan core.Plan) (Goal, *core.Search) {
	if goal == (Goal{}) {
		core.Require(len(plan) > 0, "the plan is empty, so it has no size to be measured at. Give k, or budget for the lattice model.")
		if goal.K = new(len(plan)); p.Traits().Allocates {
			goal = Goal{Budget: &Budget{Total: p.Cost(plan)}}
		}
	}
	s := newSearch(j, g, p, goal, effort)
	p.Admit(s, plan)
	return goal, s
}
