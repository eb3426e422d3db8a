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
		plan := options.read(p)
		_, s := searchFor(j, g, p, options.Goal, options.Effort, plan)
		choice := certify(s, []core.Plan{plan})[0]
		choice.Certified = true
		return newPlan(m, s, "given", choice, time.Since(began))
	})
}

// certify is Problem.Certify, for a goal that may leave only one plan.
func certify(s *core.Search, plans []core.Plan) (choices []core.Choice) {
	core.Require(s.AtLeast == 0, "a plan is certified against the best of k seeds or of a budget, not against atLeast. Give one of those, or leave the goal out.")
	if !buysNothing(s) {
		return s.Problem.Certify(s, plans)
	}
	for _, plan := range plans {
		choice := core.Choice{Plan: plan, Ratio: 1, Confidence: 1, Details: map[string]any{}}
		choice.Score = &s.Problem.Score(s, []core.Choice{choice})[0]
		choices = append(choices, choice)
	}
	return choices
}

// searchFor returns the search among whose answers a plan is. Without a goal, it takes the plan's own.
func searchFor(j *job.Job, g *graph.Graph, p core.Problem, goal Goal, effort Effort, plan core.Plan) (Goal, *core.Search) {
	if goal == (Goal{}) {
		core.Require(len(plan) > 0, "the plan is empty, so it has no size to be measured at. Give k or budget.")
		if goal.K = new(len(p.Asked().Further(plan))); p.Traits().Allocates || p.Asked().Priced() || *goal.K == 0 {
			goal = Goal{Budget: &Budget{Total: p.Cost(plan)}}
		}
	}
	s := newSearch(j, g, p, goal, effort)
	p.Admit(s, plan)
	return goal, s
}
