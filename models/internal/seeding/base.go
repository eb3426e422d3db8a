// Package seeding is what all models that pick seeds share: their plans, their
// candidates, greedy coverage, Monte Carlo greedy and the baselines.
package seeding

import (
	"slices"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
)

// Base is the part of a core.Problem that a seed-picking model can embed.
type Base struct {
	Job   *job.Job
	Graph *graph.Graph
	*core.Terms
	// Barred lists the rival's seeds, where ours may not be among them.
	Barred []uint32
}

// NewBase checks the kept seeds against those that are barred.
func NewBase(j *job.Job, g *graph.Graph, t *core.Terms, barred []uint32) Base {
	b := Base{j, g, t, barred}
	b.refuseBarred("keep", slices.Concat(t.Keep, t.Held))
	return b
}

func (b Base) refuseBarred(option string, seeds []uint32) {
	if len(b.Barred) == 0 || len(seeds) == 0 {
		return
	}
	barred := Marks(b.Graph, b.Barred)
	for _, node := range seeds {
		core.Require(!barred[node], "%s: node %q is already a seed of the rival. Pick another, or use the multi-cascade model, where seeds may overlap.", option, b.Graph.IDs[node])
	}
}

// ReadPlan looks the seeds up, drops repeats, and puts the kept seeds first.
func (b Base) ReadPlan(seeds []string, allocation map[string]float64) core.Plan {
	core.Require(allocation == nil, "allocation belongs to the lattice model. This model takes seeds.")
	core.Require(seeds != nil, "seeds is missing. List the nodes that our campaign starts from.")
	plan := b.WithoutTaken(b.Graph, "seeds", core.Must(b.Graph.Nodes("seeds", seeds)))
	if b.refuseBarred("seeds", plan); len(b.Keep) > 0 {
		kept := Marks(b.Graph, b.Keep)
		plan = slices.DeleteFunc(plan, func(node uint32) bool { return kept[node] })
	}
	for _, node := range plan {
		b.RequireCost(b.Graph, node)
	}
	return b.After(plan)
}

// WritePlan names the seeds.
func (b Base) WritePlan(plan core.Plan) ([]string, map[string]float64) {
	return b.Graph.Names(slices.Concat(b.Kept, plan)), nil
}

// Summarize is for a value that adds up the worth of our nodes.
func (b Base) Summarize(s *core.Summary) { s.AllowCounts(b.Job, b.Graph, b.Terms, 0, nil) }

// Prepare checks the goal against the candidates.
func (b Base) Prepare(s *core.Search) {
	if s.Candidates != nil {
		s.Allowed = Marks(b.Graph, core.Must(b.Graph.Nodes("candidates", s.Candidates)))
	}
	b.PrepareAmongAllowed(s)
}

// PrepareAmongAllowed is Prepare for a search whose Allowed marks the request's candidates, if it has any.
func (b Base) PrepareAmongAllowed(s *core.Search) {
	core.Require(s.K == 0 || s.AtLeast == 0, "k and atLeast exclude each other. Give k for the best plan of a size, or atLeast for the cheapest that is enough.")
	core.Require(s.K == 0 || s.Budget == nil, "k and budget exclude each other. Give k for a number of seeds, or budget for the most to spend on them.")
	core.Require(s.AtLeast == 0 || s.Budget == nil, "budget and atLeast exclude each other. Give budget for the best plan at a cost, or atLeast for the cheapest that is enough.")
	core.Require(s.K > 0 || s.Budget != nil || s.AtLeast > 0, "k is missing. Say how many seeds to pick, or give budget or atLeast.")
	core.Require(s.K == 0 || b.Costs == nil, "cost goes with budget or atLeast, since k counts seeds whatever they cost. Give budget in place of k, or leave cost out.")
	if s.Budget != nil {
		core.Require(s.Budget.Groups == nil, "a budget for each group belongs to the lattice model. Give one number.")
		core.Require(s.Budget.Total >= 0, "budget must be at least 0, not %v.", s.Budget.Total)
	}
	switch b.candidates(s); {
	case s.Budget != nil:
		s.SetPurse(s.Budget.Total)
	case s.AtLeast > 0:
		core.Require(s.Choices > 0, "candidates is empty, or all of them are taken or kept, so nothing can be won. List other nodes, or leave it out to allow all.")
	case s.K > s.Choices:
		without := ""
		if len(b.Taken()) > 0 {
			without = " beside the nodes that are taken or kept"
		} else if len(b.Barred) > 0 {
			without = " once the rival's seeds are left out"
		}
		core.Require(false, "k is %d, but the number of candidates is %d%s. Lower k, or allow more candidates.", s.K, s.Choices, without)
	}
}

// RefuseRequirement is for a model in which one more seed may lower the value.
func RefuseRequirement(s *core.Search) {
	core.Require(s.AtLeast == 0,
		"this model does not take atLeast, since one more seed may lower the value that it estimates. Give k or budget.")
}

// Cost is the price of the seeds that are not kept.
func (b Base) Cost(plan core.Plan) float64 { return b.Spend(b.Further(plan)) }

// Admit checks a plan against the goal and the candidates.
func (b Base) Admit(s *core.Search, plan core.Plan) {
	b.AdmitCost(s, plan)
	for _, node := range b.Further(plan) {
		core.Require(s.Allowed == nil || s.Allowed[node], "seeds: node %q is not among the candidates. Add it to them, or pick another.", b.Graph.IDs[node])
	}
}

// AdmitCost checks a plan against the goal.
func (b Base) AdmitCost(s *core.Search, plan core.Plan) {
	further := b.Further(plan)
	if s.Budget != nil {
		core.Require(b.Cost(plan) <= s.Purse, "the plan costs %.10g, but budget is %v. Raise budget, or drop some seeds.", b.Cost(plan), s.Budget.Total)
	} else {
		core.Require(s.K == 0 || len(further) <= s.K, "the plan has %d seeds, but k is %d. Raise k, or drop some seeds.", len(further), s.K)
	}
}

// candidates sets Allowed and Choices. A node that the whole budget cannot buy is no candidate.
func (b Base) candidates(s *core.Search) {
	barred := slices.Concat(b.Barred, b.Taken())
	if s.Allowed == nil && len(barred)+len(b.Costs) > 0 {
		s.Allowed = slices.Repeat([]bool{true}, b.Graph.NodeCount())
	}
	s.Choices = s.Items()
	for _, isAllowed := range s.Allowed {
		if !isAllowed {
			s.Choices--
		}
	}
	bar := func(node uint32) {
		if s.Allowed[node] {
			s.Allowed[node] = false
			s.Choices--
		}
	}
	for _, node := range barred {
		bar(node)
	}
	for node, cost := range b.Costs {
		if s.Allowed[node] {
			b.RequireCost(b.Graph, uint32(node))
		}
		if s.Budget != nil && cost > s.Budget.Total*(1+core.Slip) {
			bar(uint32(node))
		}
	}
}

// Wanted marks the nodes that a plan can hold, or is nil for all.
func Wanted(s *core.Search) []bool {
	if len(s.Keep) == 0 {
		return s.Allowed
	}
	wanted := slices.Clone(s.Allowed)
	for _, node := range s.Keep {
		wanted[node] = true
	}
	return wanted
}

// Marks returns a flag for each node of a graph, set for those listed.
func Marks(g *graph.Graph, nodes []uint32) []bool {
	marks := make([]bool, g.NodeCount())
	for _, node := range nodes {
		marks[node] = true
	}
	return marks
}
