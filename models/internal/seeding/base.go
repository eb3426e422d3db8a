// Package seeding is what all models that pick seeds share: their plans, their
// candidates, greedy coverage, Monte Carlo greedy and the baselines.
package seeding

import (
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
)

// Base is the part of a core.Problem that a seed-picking model can embed.
type Base struct {
	Job   *job.Job
	Graph *graph.Graph
	// Barred lists the rival's seeds, where ours may not be among them.
	Barred []uint32
}

// ReadPlan looks the seeds up, and drops repeats.
func (b Base) ReadPlan(seeds []string, allocation map[string]float64) core.Plan {
	core.Require(allocation == nil, "allocation belongs to the lattice model. This model takes seeds.")
	core.Require(seeds != nil, "seeds is missing. List the nodes that our campaign starts from.")
	plan := core.Must(b.Graph.Nodes("seeds", seeds))
	if len(b.Barred) > 0 {
		barred := Marks(b.Graph, b.Barred)
		for _, node := range plan {
			core.Require(!barred[node], "seeds: node %q is already a seed of the rival. Pick another, or use the multi-cascade model, where seeds may overlap.", b.Graph.IDs[node])
		}
	}
	return plan
}

// WritePlan names the seeds.
func (b Base) WritePlan(plan core.Plan) ([]string, map[string]float64) {
	return b.Graph.Names(plan), nil
}

// Summarize is for a value that counts our nodes.
func (b Base) Summarize(s *core.Summary) { s.AllowCounts(b.Job, b.Graph, 0, nil) }

// Prepare checks k against the candidates.
func (b Base) Prepare(s *core.Search) {
	core.Require(s.AtLeast == 0, "atLeast belongs to the cumulative model. This model takes k, the number of seeds.")
	b.Candidates(s)
	core.Require(s.K > 0, "k is missing. Say how many seeds to pick.")
	if s.K > s.Choices {
		without := ""
		if len(b.Barred) > 0 {
			without = " once the rival's seeds are left out"
		}
		core.Require(false, "k is %d, but the number of candidates is %d%s. Lower k, or allow more candidates.", s.K, s.Choices, without)
	}
}

// Cost counts the seeds.
func (Base) Cost(plan core.Plan) float64 { return float64(len(plan)) }

// Admit checks a plan against k and the candidates.
func (b Base) Admit(s *core.Search, plan core.Plan) {
	core.Require(s.K == 0 || len(plan) <= s.K, "the plan has %d seeds, but k is %d. Raise k, or drop some seeds.", len(plan), s.K)
	for _, node := range plan {
		core.Require(s.Allowed == nil || s.Allowed[node], "seeds: node %q is not among the candidates. Add it to them, or pick another.", b.Graph.IDs[node])
	}
}

// Candidates sets Allowed and Choices, for a model whose goal need not be k.
func (b Base) Candidates(s *core.Search) {
	core.Require(s.Budget == nil, "budget belongs to the lattice model. This model takes k, the number of seeds.")
	s.Choices = b.Graph.NodeCount()
	if s.Candidates != nil {
		nodes := core.Must(b.Graph.Nodes("candidates", s.Candidates))
		s.Allowed, s.Choices = Marks(b.Graph, nodes), len(nodes)
	} else if len(b.Barred) > 0 {
		s.Allowed = make([]bool, s.Choices)
		for node := range s.Allowed {
			s.Allowed[node] = true
		}
	}
	for _, node := range b.Barred {
		if s.Allowed[node] {
			s.Allowed[node] = false
			s.Choices--
		}
	}
}

// Marks returns a flag for each node of a graph, set for those listed.
func Marks(g *graph.Graph, nodes []uint32) []bool {
	marks := make([]bool, g.NodeCount())
	for _, node := range nodes {
		marks[node] = true
	}
	return marks
}
