package models

import (
	"fmt"
	"math"
	"slices"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
)

// Question is a model with the options that mean the same in every one: who counts, what seeds cost,
// by when, and what has happened so far. Every verb takes it in place of the model.
type Question struct {
	Model `json:"-"`
	// Worth is what winning a node adds to the value: 0 or more, and by default 1.
	Worth PerNode `json:"worth"`
	// Targets are the only nodes that count. Nil means all.
	Targets []string `json:"targets"`
	// Deadline is the last round that counts. Seeds join in round 0.
	Deadline *int `json:"deadline"`
	// Diffusion is "independent-cascade", the default, or "linear-threshold".
	Diffusion string `json:"diffusion"`
	// Cost is the price of a seed: above 0, and by default 1. A Goal's Budget is the most to spend.
	Cost PerNode `json:"cost"`
	// Keep lists the seeds that we have already. They are free, and come first in every plan.
	Keep []string `json:"keep"`
	// History is what has happened up to the round Now, which is by default its last.
	History History `json:"history"`
	Now     *int    `json:"now"`
	// Delay is how many rounds after Now the plan acts.
	Delay *int `json:"delay"`
	// Scale multiplies every arc's probability, up to 1.
	Scale *float64 `json:"scale"`
	// Scales, in its place, asks for the plan whose worst share of each scale's own optimum is largest.
	Scales []float64 `json:"-"`
	// FairTo names a category of the nodes, and asks for the plan whose least-reached group has the largest share reached.
	FairTo string `json:"fairTo"`
}

// Worths and costs stay within this factor of 1, so that their squares and quotients are finite.
const widest = 1e100

// binder is a model that takes a Question's options.
type binder interface {
	BindTerms(*job.Job, *graph.Graph, *core.Terms) core.Problem
}

// Bind implements Model.
func (q Question) Bind(j *job.Job, g *graph.Graph) core.Problem {
	m, ok := q.Model.(binder)
	core.Require(ok, "a Question needs one of the models, such as classic.IndependentCascade.")
	switch {
	case q.Scales != nil:
		return q.bindScales(j, g, m)
	case q.FairTo != "":
		return q.bindGroups(j, g, m)
	}
	t := q.terms(j, g)
	p := m.BindTerms(j, t.Live, t)
	core.Require(q.Scale == nil || !p.Traits().Certain, "scale multiplies the arcs' probabilities, which this model ignores. Leave it out.")
	return p
}

// terms checks the options against a graph.
func (q Question) terms(j *job.Job, g *graph.Graph) *core.Terms {
	t := &core.Terms{Diffusion: q.Diffusion, Deadline: q.Deadline}
	if q.Diffusion != "" {
		core.Check(fault.OneOf("diffusion", q.Diffusion, core.IndependentCascade, core.LinearThreshold))
	}
	q.readStart(j, g, t)
	q.readKeep(g, t)
	q.readDeadline(g, t)
	weighted := q.readWorth(j, g, t)
	q.readCost(j, g, t)
	note := func(option string, isChanged bool) {
		if isChanged {
			t.Changed = append(t.Changed, option)
		}
	}
	note("history", len(t.History) > 0)
	note("now", t.Now > 0)
	note("delay", t.Delay > 0)
	note("worth", weighted)
	note("targets", t.Listed != nil)
	note("deadline", t.Rounds > 0)
	note("diffusion", q.Diffusion == core.LinearThreshold)
	note("keep", len(q.Keep) > 0)
	q.setLiveGraph(j, g, t)
	return t
}

// setLiveGraph sets the graph on which the model plays: what the history leaves of the request's, at its scale.
func (q Question) setLiveGraph(j *job.Job, g *graph.Graph, t *core.Terms) {
	threshold := q.Diffusion == core.LinearThreshold || q.Name() == core.LinearThreshold
	t.Original, t.Scale = g, core.Or(q.Scale, 1)
	core.Require(t.Scale >= 0 && finite(t.Scale), "scale multiplies the arcs' probabilities, and must be 0 or more, not %v.", t.Scale)
	g = core.Scaled(j, g, t.Scale)
	if j != nil { // a helper has no use for warnings
		t.Warnings = append(t.Warnings, t.Unexplained(j, g, threshold)...)
	}
	t.Live = t.Remainder(j, g, threshold)
}

// readWorth sets Worth and Listed, and tells whether a target is worth other than 1.
func (q Question) readWorth(j *job.Job, g *graph.Graph, t *core.Terms) (weighted bool) {
	if !q.Worth.IsGiven() && q.Targets == nil {
		return false
	}
	j.Reserve(32*int64(g.NodeCount()), "the nodes' worths")
	if q.Targets != nil {
		core.Require(len(q.Targets) > 0, "targets is empty. List the nodes that count, or leave it out to count all.")
		if targets := core.Must(g.Nodes("targets", q.Targets)); len(targets) < g.NodeCount() {
			t.Listed = make([]bool, g.NodeCount())
			for _, node := range targets {
				t.Listed[node] = true
			}
		}
	}
	worth, blanks := core.Must(q.Worth.Values(g, "worth", math.NaN())), []string(nil)
	for node, value := range worth {
		if value < 0 || value > widest {
			core.Require(value >= 0, "worth of node %q must be 0 or more, not %v. Only the benefit model has losses.", g.IDs[node], value)
			core.Require(false, "worth of node %q is %v, which is above the limit of %v. Use a larger unit.", g.IDs[node], value, widest)
		}
		if t.Listed != nil && !t.Listed[node] {
			worth[node] = 0
		} else if !math.IsNaN(value) {
			weighted = weighted || value != 1
		} else if worth[node] = 1; q.Worth.Attribute != "" {
			blanks = append(blanks, g.IDs[node])
		}
	}
	if blanks != nil {
		t.Warnings = append(t.Warnings, fmt.Sprintf("%d of the nodes, such as %q, have no %q, and are worth 1.", len(blanks), blanks[0], q.Worth.Attribute))
	}
	most := slices.Max(worth)
	core.Require(most > 0, "worth is 0 for every node that counts, so every plan is worth 0. Give some node a worth above 0.")
	core.Require(most >= 1/widest, "worth is at most %v, which is too near 0 to compute with. Use a smaller unit.", most)
	if weighted || t.Listed != nil {
		t.Worth = worth
	}
	return weighted
}

func (q Question) readCost(j *job.Job, g *graph.Graph, t *core.Terms) {
	if !q.Cost.IsGiven() {
		return
	}
	j.Reserve(8*int64(g.NodeCount()), "the nodes' costs")
	otherwise := 1.0
	if q.Cost.Attribute != "" { // a blank cell is no price
		otherwise = math.NaN()
	}
	t.Costs = core.Must(q.Cost.Values(g, "cost", otherwise))
	for node, cost := range t.Costs {
		if cost < 1/widest || cost > widest {
			core.Require(cost > 0, "cost of node %q must be above 0, not %v. List a seed that is free in keep.", g.IDs[node], cost)
			core.Require(false, "cost of node %q is %v, but must lie between %v and %v. Use another unit.", g.IDs[node], cost, 1/widest, widest)
		}
	}
	if !slices.ContainsFunc(t.Costs, func(cost float64) bool { return cost != t.Costs[0] }) {
		t.Costs, t.Price = nil, t.Costs[0]
	}
}

// checkCovered refuses an option that the theorem behind a paper's algorithm says nothing of.
func checkCovered(s *core.Search, name string) {
	covered, narrow := s.Problem.Traits().Covers[name]
	asked := slices.Clone(s.Changed)
	if s.Costs != nil {
		asked = append(asked, "cost")
	}
	if s.AtLeast > 0 {
		asked = append(asked, "atLeast")
	}
	for _, option := range asked {
		core.Require(!narrow || slices.Contains(covered, option), `the algorithm %q runs as its paper states it, which does not cover %s. Use "auto", or leave %[2]s out.`, name, option)
	}
}
