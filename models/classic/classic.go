// Package classic is influence maximization with one campaign and no rival, after
// Kempe, Kleinberg and Tardos (2003). The value of a plan is the expected number
// of nodes that it reaches, seeds included.
package classic

import (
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
func (IndependentCascade) Bind(j *job.Job, g *graph.Graph) core.Problem { return bind(j, g, false) }

// Bind implements models.Model.
func (LinearThreshold) Bind(j *job.Job, g *graph.Graph) core.Problem { return bind(j, g, true) }

type problem struct {
	seeding.Base
	seeding.Coverage
	core.Diffusion
}

func bind(j *job.Job, g *graph.Graph, threshold bool) problem {
	diffusion := core.NewDiffusion(j, g, threshold)
	return problem{seeding.Base{Job: j, Graph: g}, seeding.Plain(diffusion), diffusion}
}

func (problem) Traits() core.Traits { return core.Traits{Campaigns: 1} }

func (p problem) Algorithms() map[string]core.Algorithm {
	return seeding.WithBaselines(map[string]core.Algorithm{
		"auto":   p.Auto,
		"opim-c": p.By(search.OPIM),
		"imm":    p.By(search.IMM),
		"celf":   seeding.CELF,
	}, true)
}
