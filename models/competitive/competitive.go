// Package competitive is our campaign against one rival whose seeds are known,
// after Lin and Lui, Algorithmic Design for Competitive Influence Maximization
// Problems (2014).
//
// Both campaigns spread over the same live arcs, and a node joins that of one of
// its nearest seeds. The rule says which, when both sides are equally near.
package competitive

import (
	"cmp"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// Rule settles a tie.
type Rule string

// The rules of the paper's section V.
const (
	Wave              Rule = "wave"               // the node copies a random one of the neighbours that reach it
	Distance          Rule = "distance"           // it follows a random one of its nearest seeds
	CampaignOblivious Rule = "campaign-oblivious" // we win
)

// Objective is what a plan is worth.
type Objective string

// The objectives.
const (
	Win   Objective = "win"   // the nodes that join us
	Block Objective = "block" // the nodes that would have joined the rival but for us
)

// Model is the paper's general competitive independent cascade model.
type Model struct {
	// Rival lists the rival's seeds. It may be empty, but not nil.
	Rival []string `json:"rival"`
	// Rule defaults to Wave, and Objective to Win.
	Rule      Rule      `json:"rule"`
	Objective Objective `json:"objective"`
}

// Name implements models.Model.
func (Model) Name() string { return "competitive" }

// The campaigns.
const (
	us = iota
	them
)

type problem struct {
	seeding.Base
	seeding.Coverage
	diffusion core.Diffusion
	rival     []uint32
	rule      Rule
	block     bool
}

// Bind implements models.Model.
func (m Model) Bind(j *job.Job, g *graph.Graph) core.Problem {
	return m.BindTerms(j, g, new(core.Terms))
}

// BindTerms is for models.Question.
func (m Model) BindTerms(j *job.Job, g *graph.Graph, t *core.Terms) core.Problem {
	rule, objective := cmp.Or(m.Rule, Wave), cmp.Or(m.Objective, Win)
	core.Check(fault.OneOf("rule", string(rule), string(Wave), string(Distance), string(CampaignOblivious)))
	core.Check(fault.OneOf("objective", string(objective), string(Win), string(Block)))
	core.Require(m.Rival != nil, "rival is missing. List the nodes that the rival starts from.")
	rival, n := core.Must(g.Nodes("rival", m.Rival)), g.NodeCount()
	p := &problem{diffusion: core.NewDiffusion(j, g, t), rival: rival, rule: rule, block: objective == Block}
	p.Base = seeding.NewBase(j, g, t, rival)
	p.Coverage = seeding.Coverage{Name: "pointed graphs", Nodes: n, Scale: p.diffusion.Total(), PerSeed: 1, Walks: p.walks()}
	if p.block {
		p.PerSeed, p.Sparse = 0, true
	}
	switch rule {
	case Wave:
		p.Ties = func() cover.Ties { return new(waveTies) }
	case Distance:
		p.Ties = func() cover.Ties { return distanceTies{} }
	}
	return p
}

func (*problem) Traits() core.Traits {
	covers := map[string][]string{"tcim": nil, "opim-c": nil, "imm": nil, "celf": seeding.GreedyCovers, "celf++": seeding.GreedyCovers}
	return core.Traits{Campaigns: 2, Covers: covers}
}

func (p *problem) Algorithms() map[string]core.Algorithm {
	return seeding.WithBaselines(map[string]core.Algorithm{
		"auto":            p.unlessIdle(p.Auto),
		"tcim":            p.unlessIdle(p.By(tcim)),
		"opim-c":          p.unlessIdle(p.By(search.OPIM)),
		"imm":             p.unlessIdle(p.By(search.IMM)),
		"celf":            seeding.CELF,
		"celf++":          seeding.CELFPlusPlus,
		"single-discount": seeding.Ranked(p.singleDiscount, &p.Coverage),
	}, &p.Coverage)
}

// unlessIdle spares a sampling method the search for something to block where the rival cannot spread.
func (p *problem) unlessIdle(choose core.Algorithm) core.Algorithm {
	return func(s *core.Search) core.Choice {
		if !p.block || p.rivalSpreads() || s.AtLeast > 0 {
			return choose(s)
		}
		return p.Certify(s, []core.Plan{s.After(seeding.Affordable(s, p.singleDiscount))})[0]
	}
}

func (p *problem) Certify(s *core.Search, plans []core.Plan) (choices []core.Choice) {
	if !p.block || p.rivalSpreads() {
		return p.Coverage.Certify(s, plans)
	}
	s.Warn("The rival's seeds can convince nobody, so there is nothing to block and every plan is worth 0.")
	for _, plan := range plans {
		choices = append(choices, search.Worthless(plan))
	}
	return choices
}

func (p *problem) rivalSpreads() bool {
	isRival := seeding.Marks(p.Graph, p.rival)
	for _, node := range p.rival {
		targets, probabilities := p.Graph.Out(node)
		for i, target := range targets {
			if probabilities[i] > 0 && !isRival[target] && p.Rounds != 1 {
				return true
			}
		}
	}
	return false
}
