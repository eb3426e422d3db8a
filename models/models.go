// Package models has the verbs that every model of influence shares: Solve, Certify,
// Evaluate, Simulate, Sample and Compare. Equilibrium and Tournament are the competitive model's. Each model is a package below it.
//
// A call uses every core unless its context carries a job.Host, and the same
// request gives the same result with any number of them. Errors are *fault.Error,
// or the cause of the context.
package models

import (
	"context"
	"maps"
	"slices"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pool"
)

// Model is a model with its own fields, such as competitive.Model.
type Model interface {
	// Name is what the JavaScript API calls the model.
	Name() string
	// Bind is for the verbs. It checks the fields against a graph.
	Bind(*job.Job, *graph.Graph) core.Problem
}

// Chance is the option of every verb that fixes its random choices.
type Chance struct {
	// RandomSeed defaults to 1.
	RandomSeed *int64 `json:"randomSeed"`
}

func (c Chance) seed() int64 { return core.Or(c.RandomSeed, random.DefaultSeed) }

// with runs a verb on a model as one job. Algorithms names those that the verb will run.
func with[T any](ctx context.Context, g *graph.Graph, m Model, verb func(*job.Job, core.Problem) T, algorithms ...string) (T, error) {
	return bound(ctx, g, m, func(j *job.Job, p core.Problem) T {
		requireWhole(p)
		return verb(j, p)
	}, algorithms...)
}

func requireWhole(p core.Problem) {
	missing := p.Traits().Missing
	core.Require(missing == "", "%s", missing)
}

// bound is with for a model that may lack a field.
func bound[T any](ctx context.Context, g *graph.Graph, m Model, verb func(*job.Job, core.Problem) T, algorithms ...string) (T, error) {
	return boundSharing(ctx, g, m, verb, algorithms, nil)
}

// boundSharing is bound for a request with shared options, which its algorithms need not read.
func boundSharing[T any](ctx context.Context, g *graph.Graph, m Model,
	verb func(*job.Job, core.Problem) T, algorithms, shared []string) (T, error) {
	return job.DoInTurn(ctx, func(j *job.Job) (result T, err error) {
		if g.NodeCount() == 0 {
			return result, fault.Invalid("the graph has no nodes. Load one that has some.")
		}
		p := m.Bind(j, g)
		checkTuning(m, p, algorithms, shared)
		j.Serve(source(p, g), p.Traits().Alone)
		return verb(j, p), nil
	})
}

// source serves all of a problem's tasks.
func source(p core.Problem, g *graph.Graph) job.Source {
	return pool.Keeper(p, max(g.NodeCount(), p.Traits().Items), core.Source(p, g.NodeCount()))
}

// checkTuning refuses an option that none of a call's algorithms would read.
func checkTuning(m Model, p core.Problem, algorithms, shared []string) {
	for _, name := range algorithms { // a misspelt algorithm is the likelier cause
		algorithm(m, p, name)
	}
	tuning := p.Traits().Tuning
	for _, option := range slices.Sorted(maps.Keys(tuning)) {
		read := slices.ContainsFunc(algorithms, func(name string) bool { return slices.Contains(tuning[option], name) })
		core.Require(read || slices.Contains(shared, option),
			`%s is an option of the algorithm "%s", which this call does not run. Ask for it, or leave %[1]s out.`,
			option, strings.Join(tuning[option], `" or "`))
	}
}

// Server returns what a helper of a job.Crew needs to fill the orders of any verb on a model.
func Server(g *graph.Graph, m Model) (server *job.Server, err error) {
	err = job.Catch(func() error {
		server = job.NewServer(source(m.Bind(nil, g), g))
		return nil
	})
	return server, err
}

// count checks an optional whole number, and returns 0 if it is absent.
func count(name string, given *int, most int) int {
	if given == nil {
		return 0
	}
	core.Require(*given >= 1, "%s must be at least 1, not %d.", name, *given)
	if *given > most {
		job.Fail(fault.New(fault.Limit, "%s is %d, which is above the limit of %d. Ask for fewer.", name, *given, most))
	}
	return *given
}
