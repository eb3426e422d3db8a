// Package benefit is our campaign beside a rival's, where a customer who hears
// both is worth less, after Guo, Zhang and Wu, An Overall Evaluation on Benefits of
// Competitive Influence Diffusion (2021).
//
// The two cascades are independent and do not block each other. A plan's value is
// f(S) = w(S) − z(S): the benefit of the nodes that it reaches, less what the rival
// disturbs. It is neither monotone, submodular nor supermodular.
package benefit

import (
	"math"
	"sync/atomic"

	"crosscurrent/engine/cascade"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// Model is the paper's problem of the overall evaluation on benefits of influence.
type Model struct {
	// Rival lists the rival's seeds. It may be empty, but not nil. Ours may be among them.
	Rival []string `json:"rival"`
	// Benefit is what a node is worth when only we reach it. It defaults to 1.
	Benefit models.PerNode `json:"benefit"`
	// DisturbedBenefit is what it is worth when the rival reaches it too, and at
	// most its Benefit. It defaults to 0, or to the Benefit where that is negative.
	DisturbedBenefit models.PerNode `json:"disturbedBenefit"`
	// RivalProbability defaults to the graph's RivalProbability, or else to our probabilities.
	RivalProbability graph.Scheme `json:"rivalProbability"`

	// UpperBound is the bound on z that "modular-modular" uses: 1 for equation 9,
	// or by default 2 for equation 10.
	UpperBound *int `json:"upperBound"`
	// Permutation is the order behind its bound on w: 1 at random, 2 by falling f
	// (the default), 3 by falling w, or 4 by rising z.
	Permutation *int `json:"permutation"`
}

// Name implements models.Model.
func (Model) Name() string { return "benefit" }

// The campaigns.
const (
	us = iota
	them
)

const (
	// largest keeps sums of squared benefits finite, and smallest keeps them above 0.
	largest, smallest = 1e100, 1e-100
	// bytesPerNode covers the benefits, the tables of roots and the rival's chances.
	bytesPerNode = 96
)

type problem struct {
	seeding.Base
	ours, theirs core.Diffusion
	rival        []uint32
	// benefit is p and disturbed is q, per node.
	benefit, disturbed      []float64
	upperBound, permutation int
	tuning                  map[string][]string
	// The roots of each kind of sample, built on first use.
	gainRoots, lossRoots *core.Roots
	// rivalPaths is built on first use too, and only by the job.
	rivalPaths reach
}

// Bind implements models.Model.
func (m Model) Bind(j *job.Job, g *graph.Graph) core.Problem {
	return m.BindTerms(j, g, new(core.Terms))
}

// BindTerms is for models.Question.
func (m Model) BindTerms(j *job.Job, g *graph.Graph, t *core.Terms) core.Problem {
	t.RefuseStart(m.Name())
	t.Refuse("worth", "has no meaning in the benefit model. Give benefit and disturbedBenefit instead.")
	core.Require(m.Rival != nil, "rival is missing. List the nodes that the rival starts from.")
	j.Reserve(bytesPerNode*int64(g.NodeCount()), "the nodes' benefits")
	p := &problem{
		Base: seeding.NewBase(j, g, t, nil), rival: core.Must(g.Nodes("rival", m.Rival)),
		upperBound: core.Or(m.UpperBound, 2), permutation: core.Or(m.Permutation, 2), tuning: map[string][]string{},
	}
	core.Require(p.upperBound == 1 || p.upperBound == 2, "upperBound must be 1 or 2, not %d.", p.upperBound)
	core.Require(p.permutation >= 1 && p.permutation <= 4, "permutation must be 1, 2, 3 or 4, not %d.", p.permutation)
	for name, given := range map[string]*int{"upperBound": m.UpperBound, "permutation": m.Permutation} {
		if given != nil {
			p.tuning[name] = []string{"modular-modular"}
		}
	}
	p.benefit, p.disturbed = m.benefits(g)
	for node, listed := range t.Listed {
		if !listed {
			p.benefit[node], p.disturbed[node] = 0, 0
		}
	}
	spread := &core.Terms{Rounds: t.Rounds, Diffusion: t.Diffusion}
	p.ours = core.NewDiffusion(j, g, spread)
	theirs := g
	if t.Original == nil {
		theirs = rivalGraph(j, g, m.RivalProbability)
	} else if own := rivalGraph(j, t.Original, m.RivalProbability); own != t.Original {
		theirs = core.Scaled(j, own, t.Scale)
	}
	if p.ours.Threshold {
		err := cascade.CheckThreshold(j, theirs)
		core.Require(err == nil, "rivalProbability: %v", err)
	}
	p.theirs = core.NewDiffusion(j, theirs, spread)
	return p
}

func (m Model) benefits(g *graph.Graph) (benefit, disturbed []float64) {
	benefit = core.Must(m.Benefit.Values(g, "benefit", 1))
	disturbed = core.Must(m.DisturbedBenefit.Values(g, "disturbedBenefit", math.NaN()))
	size := 0.0
	for node, p := range benefit {
		if math.IsNaN(disturbed[node]) {
			disturbed[node] = min(0, p)
		}
		if q := disturbed[node]; q > p || p > largest || q < -largest {
			core.Require(q <= p, "disturbedBenefit of node %q is %v, above its benefit of %v. Hearing the rival cannot add value: lower the one or raise the other.", g.IDs[node], q, p)
			core.Require(false, "the benefits of node %q are %v and %v, but must lie within ±%v. Use a larger unit.", g.IDs[node], p, q, largest)
		}
		size = max(size, p, -disturbed[node])
	}
	core.Require(size == 0 || size >= smallest, "the benefits all lie within ±%v, which is too near 0 to compute with. Use a smaller unit.", size)
	return benefit, disturbed
}

// rivalSeed draws the rival's random probabilities. It is no request's randomSeed,
// so that every verb sees the same model.
const rivalSeed = math.MinInt64

// rivalGraph returns the graph with the rival's probabilities. A graph keeps the
// last such twin, with its sampling tables, for the next call.
func rivalGraph(j *job.Job, g *graph.Graph, scheme graph.Scheme) *graph.Graph {
	core.Check(scheme.Check("rivalProbability"))
	own := g.RivalProbability != nil && (scheme.Kind == "" || scheme.Kind == graph.Given)
	if scheme.Kind == "" && !own {
		return g
	}
	j.Reserve(8*int64(g.ArcCount())+2*cascade.TableBytes(g), "the rival's probabilities")
	last := graph.Derived(g, "rival", func() *atomic.Pointer[graph.Graph] { return new(atomic.Pointer[graph.Graph]) })
	if twin := last.Load(); twin != nil && twin.Scheme == scheme {
		return twin
	}
	twin := &graph.Graph{IDs: g.IDs, Start: g.Start, Target: g.Target, Probability: g.RivalProbability, Scheme: scheme}
	if !own {
		var err error
		twin.Probability, err = g.ProbabilitiesIn(j, scheme, rivalSeed)
		core.Require(err == nil, "rivalProbability: %v", err)
	}
	last.Store(twin)
	return twin
}

func (p *problem) Traits() core.Traits {
	paper := []string{"targets", "diffusion"}
	return core.Traits{Campaigns: 2, Tuning: p.tuning, Covers: map[string][]string{"modular-modular": paper, "greedy": paper}}
}

func (p *problem) Prepare(s *core.Search) {
	seeding.RefuseRequirement(s)
	p.Base.Prepare(s)
}

func (p *problem) Algorithms() map[string]core.Algorithm {
	return seeding.WithBaselines(map[string]core.Algorithm{
		"auto":            p.sparing(p.auto),
		"modular-modular": p.sparing(p.modularModular),
		"greedy":          p.sparing(p.greedy),
		"inf-max":         p.infMax,
		"exhaustive":      p.sparing(p.exhaustive),
	}, nil)
}

// sparing is for an algorithm that may pick fewer than k seeds. It says why one has, and
// drops the seeds that it picked in haste or by luck if fresh samples show that they lose.
func (p *problem) sparing(choose core.Algorithm) core.Algorithm {
	return func(s *core.Search) core.Choice {
		choice := choose(s)
		if choice.Score == nil && s.Stopped != "" {
			choice.Score = &p.Score(s, []core.Choice{choice})[0]
		}
		if choice.Score != nil && loses(s, *choice.Score) {
			choice = p.keptOnly(s, choice)
		}
		s.WarnIfShort(choice.Plan, ": "+search.Cause(s, "no further seed was found that earns more than it costs"))
		return choice
	}
}

// loses tells whether a plan is worth less than its kept seeds alone.
func loses(s *core.Search, score core.Score) bool {
	if len(s.Keep) == 0 {
		return score.Value < 0
	}
	return score.Value < score.Curve[len(s.Keep)-1]
}

// keptOnly replaces a choice's plan by the kept seeds. Its bound on the optimum still holds, but not the one on its value.
func (p *problem) keptOnly(s *core.Search, choice core.Choice) core.Choice {
	kept := core.Choice{Plan: s.Keep, Samples: choice.Samples, Details: choice.Details}
	kept.Score = &p.Score(s, []core.Choice{kept})[0]
	delete(kept.Details, "valueAtLeast")
	if optimum, ok := kept.Details["optimumAtMost"].(float64); ok && len(s.Keep) == 0 {
		return search.Proven(s, kept, 0, optimum)
	}
	return kept
}

// worth is c(u): what reaching a node is worth, given the rival's chance of reaching it.
// The cascades are independent, so f(S) is the sum of c(u) times our own chance at u.
func (p *problem) worth(node int, rivalChance float64) float64 {
	return float64(p.benefit[node]*(1-rivalChance)) + float64(p.disturbed[node]*rivalChance)
}
