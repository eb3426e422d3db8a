package models

import (
	"context"
	"maps"
	"math"
	"slices"
	"time"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
)

// CompareOptions is a request to Compare. It has a Goal or Budgets.
type CompareOptions struct {
	Goal
	// Effort applies to each solve, its time limit too.
	Effort
	Algorithms []string `json:"algorithms"`
	// Budgets lists values of K, or of the lattice model's Budget.
	Budgets []float64 `json:"budgets"`
}

// Row is one algorithm at one budget. Its ElapsedMs is the time to choose, without scoring.
type Row struct {
	Plan
	Budget float64 `json:"budget"`
}

// Compare solves with each algorithm at each budget, and scores all plans on the same fresh samples.
func Compare(ctx context.Context, g *graph.Graph, m Model, options CompareOptions) ([]Row, error) {
	return with(ctx, g, m, func(j *job.Job, p core.Problem) []Row {
		core.Require(len(options.Algorithms) > 0, `algorithms is missing. List some, as in ["auto", "degree"].`)
		goals := options.goals(p.Traits().Allocates)
		var searches []*core.Search
		for range options.Algorithms { // refuse a bad request before any work
			for _, goal := range goals {
				searches = append(searches, newSearch(j, g, p, goal, options.Effort))
			}
		}
		name := func(row int) string { return options.Algorithms[row/len(goals)] }
		choices, elapsed := make([]core.Choice, len(searches)), make([]time.Duration, len(searches))
		for i, s := range searches {
			j.Report("comparing", i, len(searches))
			s.Began = time.Now()
			choices[i] = algorithm(m, p, name(i))(s)
			elapsed[i] = time.Since(s.Began)
		}
		scoring := *searches[0]
		scoring.Limit = 0
		rows := make([]Row, len(searches))
		for i, score := range p.Score(&scoring, choices) {
			choices[i].Score = &score
			rows[i] = Row{*newPlan(m, searches[i], name(i), choices[i], elapsed[i]), spent(searches[i])}
		}
		return rows
	}, options.Algorithms...)
}

func (o CompareOptions) goals(allocates bool) []Goal {
	if o.Budgets == nil {
		return []Goal{o.Goal}
	}
	core.Require(o.Goal == Goal{}, "budgets takes the place of k, atLeast and budget. Give only one of them.")
	core.Require(len(o.Budgets) > 0, "budgets is empty. List at least one.")
	goals := make([]Goal, len(o.Budgets))
	for i, budget := range o.Budgets {
		if allocates {
			goals[i].Budget = &Budget{Total: budget}
			continue
		}
		core.Require(budget >= 1 && budget == math.Trunc(budget), "budgets[%d] counts seeds and must be a whole number from 1, not %v.", i, budget)
		goals[i].K = new(int(min(budget, 1<<53)))
	}
	return goals
}

// spent is a search's goal as one number.
func spent(s *core.Search) float64 {
	if s.Budget == nil {
		return float64(s.K + s.AtLeast)
	}
	total := s.Budget.Total
	for _, name := range slices.Sorted(maps.Keys(s.Budget.Groups)) {
		total += s.Budget.Groups[name]
	}
	return total
}
