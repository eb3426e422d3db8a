// Package multicascade is our campaign against any number of rivals, after Tong,
// Wang and Dong, On Multi-Cascade Influence Maximization: Model, Hardness and
// Algorithmic Framework (2021).
//
// All campaigns spread over the same live arcs, and a node joins the first to
// reach it. When several arrive together, or share a seed, the node's activation
// function decides. The value of a plan is the expected number of nodes won. It is
// neither monotone nor submodular, but lies between two functions that are both.
package multicascade

import (
	"fmt"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/bank"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/seeding"
)

// Model is the paper's independent multi-cascade model. Our campaign is number 0,
// and the rivals are 1, 2, … in the order given.
type Model struct {
	// Rivals lists each rival's seeds. They may overlap with each other and with
	// ours. The list may be empty, but not nil.
	Rivals     [][]string `json:"rivals"`
	Activation Activation `json:"activation"`
	// PrioritySeed fixes the orders of CascadePriority and NeighborPriority. It defaults to 1.
	PrioritySeed *int64 `json:"prioritySeed"`

	// N and K tune the number of samples of "reverse-sandwich" and "nr-greedy".
	// Theorem 3 fails with probability 1/N, and N defaults to 10,000. The optimum is
	// first estimated with the slack ε₀ = Kε, and K defaults to 100 or to 1/ε if that is less.
	N *float64 `json:"N"`
	K *float64 `json:"K"`
}

// Name implements models.Model.
func (Model) Name() string { return "multi-cascade" }

// The campaigns that are not a rival's.
const (
	us     = 0
	nobody = -1
)

type problem struct {
	seeding.Base
	model     Model
	diffusion core.Diffusion
	rule      *rule
	rivals    [][]uint32
	// taken lists the seeds of all rivals once (τ*). Node v is a seed of the campaigns claims[claim[v]].
	taken  []uint32
	claim  []uint32
	claims [][]int32
	// early lists the taken nodes, and then the others that we hold in a campaign under way.
	early  []uint32
	isHeld []bool
}

// Bind implements models.Model.
func (m Model) Bind(j *job.Job, g *graph.Graph) core.Problem {
	return m.BindTerms(j, g, new(core.Terms))
}

// BindTerms is for models.Question.
func (m Model) BindTerms(j *job.Job, g *graph.Graph, t *core.Terms) core.Problem {
	t.Refuse("diffusion", `must be "independent-cascade" in the multi-cascade model, whose activations settle ties that linear threshold does not have. For one rival, use the competitive model.`)
	m.Rivals = withThoseOfHistory(m.Rivals, g, t)
	core.Require(m.Rivals != nil, "rivals is missing. List the seeds of each rival, as in [[1, 2], [3]].")
	core.Require(m.N == nil || *m.N > 1, "N must be above 1, not %v. The paper's guarantee fails with probability 1/N.", core.Or(m.N, 0))
	core.Require(m.K == nil || *m.K > 0, "K must be above 0, not %v. It is the paper's ε₀/ε; the number of seeds is k.", core.Or(m.K, 0))
	p := &problem{
		Base: seeding.NewBase(j, g, t, nil), model: m, diffusion: core.NewDiffusion(j, g, t),
		rule: newRule(j, g, m), claim: make([]uint32, g.NodeCount()), claims: make([][]int32, 1),
	}
	for i, ids := range m.Rivals {
		seeds := t.Rival(g, i+1, core.Must(g.Nodes(fmt.Sprintf("rivals[%d]", i), ids)))
		for _, node := range seeds {
			if p.claim[node] == 0 {
				p.claim[node] = uint32(len(p.claims))
				p.taken, p.claims = append(p.taken, node), append(p.claims, nil)
			}
			p.claims[p.claim[node]] = append(p.claims[p.claim[node]], int32(i+1))
		}
		p.rivals = append(p.rivals, seeds)
		j.Pause()
	}
	p.findEarly()
	return p
}

func (p *problem) Traits() core.Traits {
	tuning := map[string][]string{}
	for name, given := range map[string]*float64{"N": p.model.N, "K": p.model.K} {
		if given != nil {
			tuning[name] = []string{"reverse-sandwich", "nr-greedy"}
		}
	}
	covers := map[string][]string{"reverse-sandwich": nil, "nr-greedy": nil}
	return core.Traits{Campaigns: 1 + len(p.rivals), Covers: covers, Alone: p.rule.kind == byFunction, Tuning: tuning, Doubt: p.rule.function.doubt()}
}

func (p *problem) Algorithms() map[string]core.Algorithm {
	return seeding.WithBaselines(map[string]core.Algorithm{
		"auto":             p.auto,
		"reverse-sandwich": p.reverseSandwich,
		"nr-greedy":        p.naiveGreedy,
		"max-inf":          p.maxInf,
		"exhaustive":       func(s *core.Search) core.Choice { return p.finish(s, seeding.Exhaustive(s, false)) },
	}, nil)
}

func (p *problem) Prepare(s *core.Search) {
	seeding.RefuseRequirement(s)
	p.Base.Prepare(s)
}

func (p *problem) Kernel(name string, args []uint32) job.Kernel {
	for _, c := range []seeding.Coverage{p.tuples(), p.pricedTuples(), p.winningSets(), p.lowerSets(), p.upperSets()} {
		if c.Serves(name) {
			return c.Kernel(name, args)
		}
	}
	return seeding.Plain(p.diffusion).Kernel(name, args)
}

func (p *problem) Score(s *core.Search, choices []core.Choice) []core.Score {
	return p.tuples().Score(s, choices)
}

// Recipe implements bank.Banked.
func (p *problem) Recipe(s *core.Search) bank.Recipe { return p.tuples().Recipe(s) }

func (p *problem) Summarize(s *core.Summary) {
	p.Base.Summarize(s)
	p.AddDetails(s.Details, s.Value)
}

// AddDetails records the objectives of Max-MIM and Min-MIM (Problem 1).
func (p *problem) AddDetails(details map[string]any, won float64) {
	details["won"], details["notWon"] = won, max(0, p.diffusion.Total()-won)
}
