// Package cumulative is cumulative activation, after Shan, Chen, Li, Sun and Zhang,
// Cumulative Activation in Social Networks (2019). Many independent cascades start
// from the same seeds, and a target is won when its chance of being reached by one
// of them, P_u(S), meets its threshold τ_u. A plan's value ρ_U(S) counts those targets.
//
// A goal of K seeds is the paper's IM-CA, and a goal of AtLeast targets its SM-CA.
package cumulative

import (
	"math"
	"strings"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models"
	"crosscurrent/models/internal/bank"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/seeding"
)

// Model is cumulative activation, by default under independent cascade.
type Model struct {
	// Threshold is above 0 and at most 1. Every target needs one.
	Threshold models.PerNode `json:"threshold"`
	// Targets are the nodes that count. Nil means all.
	Targets []string `json:"targets"`
	// Truncation is c of "balanced-truncation", at least 1. It defaults to 1.7 for K and 1 for AtLeast.
	Truncation *float64 `json:"truncation"`
}

// Name implements models.Model.
func (Model) Name() string { return "cumulative" }

type problem struct {
	seeding.Base
	// Diffusion plays single cascades, each of which is worth the number of its nodes.
	core.Diffusion
	// thresholds has an entry for each node, which is 0 unless the node is one of the targets.
	thresholds []float64
	targets    []uint32
	// listed marks the request's targets, whatever they are worth. It is nil if the request has none.
	listed []bool
	// total is what the targets are worth. Unless they are weighted, that is their number.
	total      float64
	weighted   bool
	truncation *float64
}

// Bind implements models.Model.
func (m Model) Bind(j *job.Job, g *graph.Graph) core.Problem {
	return m.BindTerms(j, g, new(core.Terms))
}

// BindTerms is for models.Question.
func (m Model) BindTerms(j *job.Job, g *graph.Graph, terms *core.Terms) core.Problem {
	terms.RefuseStart(m.Name())
	t := m.Threshold
	core.Require(t.IsGiven(),
		"threshold is missing. Give the chance at which a node is won, such as 0.5, or an object of them by node id.")
	core.Require(t.All == nil || *t.All > 0 && *t.All <= 1, "threshold is a chance and must be above 0 and at most 1, not %v.", core.Or(t.All, 0))
	core.Require(core.Or(m.Truncation, 1) >= 1, "truncation must be at least 1, not %v.", core.Or(m.Truncation, 1))
	p := &problem{
		Base:       seeding.NewBase(j, g, terms, nil),
		Diffusion:  core.NewDiffusion(j, g, &core.Terms{Rounds: terms.Rounds, Diffusion: terms.Diffusion}),
		thresholds: make([]float64, g.NodeCount()), truncation: m.Truncation,
	}
	if m.Targets != nil {
		core.Require(len(m.Targets) > 0, "targets is empty. List the nodes that count, or leave it out to count all.")
		p.listed = seeding.Marks(g, core.Must(g.Nodes("targets", m.Targets)))
	}
	for node, threshold := range core.Must(t.Values(g, "threshold", math.NaN())) {
		worth := p.WorthOf(uint32(node))
		if p.listed != nil && !p.listed[node] || worth == 0 {
			continue
		}
		if !(threshold > 0 && threshold <= 1) {
			core.Require(!math.IsNaN(threshold), "threshold gives node %q no number. Give every target one, or list the nodes that count in targets.", g.IDs[node])
			core.Require(false, "threshold of node %q is a chance and must be above 0 and at most 1, not %v.", g.IDs[node], threshold)
		}
		p.thresholds[node], p.targets = threshold, append(p.targets, uint32(node))
		p.total, p.weighted = p.total+worth, p.weighted || worth != 1
	}
	core.Require(p.total > 0, "worth is 0 for every node that counts, so every plan is worth 0. Give some node a worth above 0.")
	return p
}

// ListedTargets implements core.Targeted.
func (p *problem) ListedTargets() []bool { return p.listed }

func (p *problem) Traits() core.Traits {
	covered := []string{"targets", "atLeast"}
	if !p.weighted {
		covered = append(covered, "worth")
	}
	traits := core.Traits{Campaigns: 1, Covers: map[string][]string{"activation-dominance": covered, "balanced-truncation": covered, "surrogate-greedy": covered}}
	if p.truncation != nil {
		traits.Tuning = map[string][]string{"truncation": {"balanced-truncation"}}
	}
	return traits
}

func (p *problem) Prepare(s *core.Search) {
	core.Require(s.K > 0 || s.AtLeast > 0 || s.Budget != nil, "k or atLeast is missing. Say how many seeds to pick, or how many targets to win, or give budget.")
	if p.Base.Prepare(s); p.weighted {
		core.Require(s.Required() <= p.total, "atLeast is %v, but all targets together are worth only %.10g. Lower atLeast.", s.AtLeast, p.total)
		return
	}
	core.Require(s.AtLeast <= p.total, "atLeast is %v, but there are only %d targets. Lower atLeast.", s.AtLeast, len(p.targets))
	core.Require(s.AtLeast == math.Trunc(s.AtLeast), "atLeast counts targets and must be a whole number, not %v.", s.AtLeast)
}

// seedsExpected is about how many seeds a plan may come to.
func (p *problem) seedsExpected(s *core.Search) int {
	if s.AtLeast == 0 {
		return seeding.Picks(s)
	}
	return p.targetsWorth(s.AtLeast)
}

// targetsWorth returns how many average targets are worth so much.
func (p *problem) targetsWorth(value float64) int {
	return int(math.Ceil(value / (p.total / float64(len(p.targets)))))
}

func (p *problem) Algorithms() map[string]core.Algorithm {
	all := map[string]core.Algorithm{
		"auto":                 p.solve,
		"activation-dominance": p.solver(p.activationDominance),
		"balanced-truncation":  p.solver(p.balancedTruncation),
		"surrogate-greedy":     p.solver(p.surrogateGreedy),
		"max-inf":              p.solver(p.maxInf),
		"exhaustive":           func(s *core.Search) core.Choice { return seeding.Exhaustive(s, true) },
	}
	for name, rank := range seeding.Rankings {
		all[name] = p.solver(func(s *core.Search) method { return p.ranked(s, rank) })
	}
	return all
}

func (p *problem) Kernel(name string, args []uint32) job.Kernel {
	switch {
	case name == overlapsTask:
		return p.overlapsKernel(args)
	case name == backwardTask:
		return p.backwardKernel(args)
	case name == linksTask:
		return p.linksKernel(args)
	case strings.HasPrefix(name, examTask):
		return p.examKernel(args)
	}
	return p.spread().Kernel(name, args)
}

// Recipe implements bank.Banked.
func (p *problem) Recipe(s *core.Search) bank.Recipe {
	recipe := p.spread().Recipe(s)
	recipe.Thresholds = p.thresholds
	return recipe
}

// nodes returns the size of the graph.
func (p *problem) nodes() int { return len(p.thresholds) }
