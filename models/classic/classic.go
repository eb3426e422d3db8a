// Package classic is influence maximization with one campaign and no rival, after
// Kempe, Kleinberg and Tardos (2003). The value of a plan is the expected number
// of nodes that it reaches, seeds included.
package classic

import (
	"slices"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// IndependentCascade gives each node that joins one chance to convince each neighbour.
type IndependentCascade struct{}

// LinearThreshold lets a node join once the weights from its joined neighbours
// pass its uniformly random threshold. The graph's probabilities are the weights.
type LinearThreshold struct{}

// Name implements models.Model.
func (IndependentCascade) Name() string { return "independent-cascade" }

// Name implements models.Model.
func (LinearThreshold) Name() string { return "linear-threshold" }

// Bind implements models.Model.
func (m IndependentCascade) Bind(j *job.Job, g *graph.Graph) core.Problem {
	return m.BindTerms(j, g, new(core.Terms))
}

// Bind implements models.Model.
func (m LinearThreshold) Bind(j *job.Job, g *graph.Graph) core.Problem {
	return m.BindTerms(j, g, new(core.Terms))
}

// BindTerms is for models.Question.
func (m IndependentCascade) BindTerms(j *job.Job, g *graph.Graph, t *core.Terms) core.Problem {
	return bind(j, g, t, m.Name())
}

// BindTerms is for models.Question.
func (m LinearThreshold) BindTerms(j *job.Job, g *graph.Graph, t *core.Terms) core.Problem {
	return bind(j, g, t, m.Name())
}

type problem struct {
	seeding.Base
	seeding.Coverage
	core.Diffusion
}

func bind(j *job.Job, g *graph.Graph, t *core.Terms, name string) problem {
	core.Require(t.Diffusion == "" || t.Diffusion == name, "diffusion is %q, but the model is %q. Without a rival the model is the diffusion: give model: %[1]q.", t.Diffusion, name)
	t.Diffusion, t.Changed = name, slices.DeleteFunc(t.Changed, func(option string) bool { return option == "diffusion" })
	t.RequireCampaigns(g, 1, "this model has only ours, which is 0. Use the competitive model for a rival")
	diffusion := core.NewDiffusion(j, g, t)
	return problem{seeding.NewBase(j, g, t, nil), seeding.Plain(diffusion), diffusion}
}

func (problem) Traits() core.Traits {
	return core.Traits{Campaigns: 1, Covers: map[string][]string{"opim-c": nil, "imm": nil, "celf": seeding.GreedyCovers}}
}

func (p problem) Algorithms() map[string]core.Algorithm {
	return seeding.WithBaselines(map[string]core.Algorithm{
		"auto":   p.Auto,
		"opim-c": p.By(search.OPIM),
		"imm":    p.By(search.IMM),
		"celf":   seeding.CELF,
	}, &p.Coverage)
}
