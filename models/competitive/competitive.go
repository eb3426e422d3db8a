// Package competitive is our campaign against one rival whose seeds are known,
// after Lin and Lui, Algorithmic Design for Competitive Influence Maximization
// Problems (2014).
//
// Both campaigns spread over the same live arcs, and a node joins that of one of
// its nearest seeds. The rule says which, when both sides are equally near.
package competitive

import (
	"cmp"
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/duel"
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
	// Margin is our nodes less the rival's. Its guarantee is on what a plan adds to having no seeds.
	Margin Objective = "margin"
)

// Model is the paper's general competitive independent cascade model.
type Model struct {
	// Rival lists the rival's seeds. It may be empty, and is nil only with Scenarios or where the rival answers.
	Rival []string `json:"rival"`
	// Rule defaults to Wave, and Objective to Win.
	Rule      Rule      `json:"rule"`
	Objective Objective `json:"objective"`
	// Scenarios stands in for Rival where that is not known for sure. With these or with Margin, both sides
	// may pick the same node. A fair coin then gives it to one of them, or under CampaignOblivious it is ours.
	Scenarios []Scenario `json:"-"`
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
	arena     *duel.Arena
	rule      Rule
	objective duel.Objective
	// rival holds every seed of the plans of rivals.
	rival  []uint32
	rivals duel.Mixture
	// scenarios are those plans as the request gives them.
	scenarios []core.Plan
	// open allows a seed to be both sides'. Uncertain says that there are scenarios, and absent that no rival is given.
	open, uncertain, absent bool
}

// Bind implements models.Model.
func (m Model) Bind(j *job.Job, g *graph.Graph) core.Problem {
	return m.BindTerms(j, g, new(core.Terms))
}

// BindTerms is for models.Question.
func (m Model) BindTerms(j *job.Job, g *graph.Graph, t *core.Terms) core.Problem {
	t.RequireCampaigns(g, 2, "this model has only ours, which is 0, and the rival's, which is 1. Use the multi-cascade model for more")
	rule, objective := cmp.Or(m.Rule, Wave), cmp.Or(m.Objective, Win)
	absent := m.Rival == nil && m.Scenarios == nil && t.Joined(them) == nil
	if absent {
		objective = cmp.Or(m.Objective, Margin)
	}
	rules, objectives := []string{string(Wave), string(Distance), string(CampaignOblivious)}, []string{string(Win), string(Block), string(Margin)}
	core.Check(fault.OneOf("rule", string(rule), rules...))
	core.Check(fault.OneOf("objective", string(objective), objectives...))
	core.Require(m.Rival == nil || m.Scenarios == nil, "Rival and Scenarios exclude each other. Set only one of them.")
	p := &problem{rival: t.Rival(g, them, core.Must(g.Nodes("rival", m.Rival))), rule: rule, uncertain: m.Scenarios != nil, absent: absent}
	p.objective, p.rivals, p.diffusion = duel.Objective(slices.Index(objectives, string(objective))), duel.Pure(p.rival), core.NewDiffusion(j, g, t)
	p.arena = &duel.Arena{Diffusion: p.diffusion, Rule: duel.Rule(slices.Index(rules, string(rule))), Objective: p.objective}
	if p.uncertain {
		p.rivals, t.Changed = readScenarios(g, m.Scenarios), append(t.Changed, "scenarios")
		p.scenarios = slices.Clone(p.rivals.Plans)
		for i, seeds := range p.scenarios {
			p.rivals.Plans[i] = t.Rival(g, them, seeds)
		}
	}
	if objective == Margin {
		t.Changed = append(t.Changed, "the margin")
	}
	if p.open = p.uncertain || objective == Margin; p.open {
		p.leaveHeldToUs(g, t.Held)
		p.Base, p.Coverage = seeding.NewBase(j, g, t, nil), p.arena.Coverage(duel.Us, p.objective, p.rivals)
		return p
	}
	p.Base = seeding.NewBase(j, g, t, p.rival)
	p.Coverage = seeding.Coverage{Name: "pointed graphs", Nodes: g.NodeCount(), Scale: p.diffusion.Total(), PerSeed: 1, Walks: p.walks()}
	if objective == Block {
		p.PerSeed, p.Sparse = 0, true
	}
	switch {
	case p.arena.HasHeadStart():
		p.Coverage = p.arena.UnderWay(p.Coverage, p.objective)
	case rule == Wave:
		p.Ties = func() cover.Ties { return new(waveTies) }
	case rule == Distance:
		p.Ties = func() cover.Ties { return distanceTies{} }
	}
	return p
}

// leaveHeldToUs takes our own nodes out of the rival's plans.
func (p *problem) leaveHeldToUs(g *graph.Graph, held []uint32) {
	if len(held) > 0 {
		isHeld := seeding.Marks(g, held)
		for i, seeds := range p.rivals.Plans {
			p.rivals.Plans[i] = slices.DeleteFunc(slices.Clone(seeds), func(node uint32) bool { return isHeld[node] })
		}
	}
	p.rival = p.rivals.Nodes()
}

func (p *problem) Traits() core.Traits {
	covers := map[string][]string{"tcim": nil, "opim-c": nil, "imm": nil, "celf": seeding.GreedyCovers, "celf++": seeding.GreedyCovers}
	traits := core.Traits{Campaigns: 2, Covers: covers}
	if p.absent {
		traits.Missing = "rival is missing. List the nodes that the rival starts from."
	}
	return traits
}

func (p *problem) Algorithms() map[string]core.Algorithm {
	all := seeding.WithBaselines(map[string]core.Algorithm{
		"auto":            p.unlessIdle(p.Auto),
		"tcim":            p.unlessIdle(p.By(tcim)),
		"opim-c":          p.unlessIdle(p.By(search.OPIM)),
		"imm":             p.unlessIdle(p.By(search.IMM)),
		"celf":            seeding.CELF,
		"celf++":          seeding.CELFPlusPlus,
		"single-discount": seeding.Ranked(p.singleDiscount, &p.Coverage),
	}, &p.Coverage)
	for name, choose := range all {
		all[name] = func(s *core.Search) core.Choice { return p.measured(s, choose(s))[0] }
	}
	return all
}

// unlessIdle spares a sampling method the search for something to block where the rival cannot spread.
func (p *problem) unlessIdle(choose core.Algorithm) core.Algorithm {
	return func(s *core.Search) core.Choice {
		if !p.idle() || s.AtLeast > 0 {
			return choose(s)
		}
		return p.Certify(s, []core.Plan{s.After(seeding.Affordable(s, p.singleDiscount))})[0]
	}
}

func (p *problem) Certify(s *core.Search, plans []core.Plan) (choices []core.Choice) {
	if !p.idle() {
		return p.measured(s, p.Coverage.Certify(s, plans)...)
	}
	s.Warn("The rival's seeds can convince nobody, so there is nothing to block and every plan is worth 0.")
	for _, plan := range plans {
		choices = append(choices, search.Worthless(plan))
	}
	return choices
}

// idle tells whether there is nothing to block. Where seeds can be shared, the rival's own are something.
func (p *problem) idle() bool {
	return p.objective == duel.Block && (len(p.rival) == 0 || !p.open && !p.diffusion.CanSpread(p.rival))
}
