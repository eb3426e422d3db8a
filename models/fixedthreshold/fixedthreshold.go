// Package fixedthreshold is the spread of a behaviour that needs company: a node joins for good once enough
// of its in-neighbours have. It is Granovetter's threshold model (1978) on a network, and the coordination
// game of Morris (2000), as in chapter 19 of Easley and Kleinberg's Networks, Crowds, and Markets.
//
// All nodes move at once, and nothing is left to chance. Arc probabilities play no part.
package fixedthreshold

import (
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/play"
	"crosscurrent/models"
	"crosscurrent/models/internal/certain"
	"crosscurrent/models/internal/core"
)

// Model has exactly one of Threshold, Needs and Payoffs.
type Model struct {
	// Threshold is the share of its in-neighbours that must have joined, from 0 to 1. Reaching it exactly is enough.
	Threshold models.PerNode `json:"threshold"`
	// Needs is how many must have joined.
	Needs   models.PerNode `json:"needs"`
	Payoffs *Payoffs       `json:"payoffs"`
	// Weighted counts each neighbour by its arc's weight.
	Weighted bool `json:"weighted"`
	// Rival lists the nodes that never switch.
	Rival []string `json:"rival"`
}

// Payoffs is what a node earns from each neighbour that does as it does. Its threshold is Theirs / (Ours + Theirs).
type Payoffs struct {
	Ours   models.PerNode `json:"ours"`
	Theirs models.PerNode `json:"theirs"`
}

// Name implements models.Model.
func (Model) Name() string { return "fixed-threshold" }

// The campaigns.
const us, them = 0, 1

type problem struct {
	certain.Problem
	network
	rival []uint32
}

// Bind implements models.Model.
func (m Model) Bind(j *job.Job, g *graph.Graph) core.Problem {
	return m.BindTerms(j, g, new(core.Terms))
}

// BindTerms is for models.Question.
func (m Model) BindTerms(j *job.Job, g *graph.Graph, terms *core.Terms) core.Problem {
	terms.RefuseStart(m.Name())
	p := &problem{rival: core.Must(g.Nodes("rival", m.Rival))}
	p.Problem = certain.NewProblem(j, g, terms, p.rival, m.Name())
	p.Rules, p.Monotone = p, true
	p.network = m.newNetwork(j, g, terms, p.rival)
	return p
}

func (p *problem) Traits() core.Traits {
	return core.Traits{Campaigns: 1 + min(1, len(p.rival)), Certain: true}
}

func (p *problem) Kernel(name string, args []uint32) job.Kernel {
	if name == ordersTask {
		return p.ordersKernel(args)
	}
	return p.Problem.Kernel(name, args)
}

// NewProcess implements certain.Rules.
func (p *problem) NewProcess(work *core.Work) certain.Process { return p.newCascade(work) }

// Player gives each node for its parent the neighbour that tipped it. One that needs nobody has none.
func (p *problem) Player() core.Player {
	return func(plan core.Plan, _ play.Chooser) ([]play.Step, float64) {
		c := p.newCascade(core.NewWork(p.Job))
		c.parents = make([]uint32, p.Graph.NodeCount())
		c.playInRounds(plan)
		steps := play.Seeds(play.Seeds(nil, us, plan), them, p.rival)
		for round := 1; round < len(c.roundEnds); round++ {
			for _, node := range c.joined[c.roundEnds[round-1]:c.roundEnds[round]] {
				steps = append(steps, play.Step{Node: node, Parent: c.parents[node], Round: round, Campaign: us})
			}
		}
		return steps, p.Value(c.joined)
	}
}

// Outcome implements core.Certainty.
func (p *problem) Outcome(plan core.Plan) *core.Summary {
	c, s := p.newCascade(core.NewWork(p.Job)), p.NewSummary(plan, p.Traits().Campaigns)
	c.playInRounds(plan)
	for _, node := range c.joined {
		s.Chances[us][node] = 1
	}
	for _, node := range p.rival {
		s.Chances[them][node] = 1
	}
	for node, joined := range s.Chances[us] { // in order of node, so that no order of seeds rounds differently
		s.Value += float64(joined * p.WorthOf(uint32(node)))
	}
	s.Interval, s.Distribution[s.Value] = [2]float64{s.Value, s.Value}, 1
	s.Details["rounds"] = len(c.roundEnds) - 1
	s.Details["holdouts"] = p.holdouts(c)
	return s
}
