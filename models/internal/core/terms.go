package core

import (
	"math"
	"slices"

	"crosscurrent/engine/graph"
)

// Terms is the part of a question that means the same in every model, checked against a graph.
// The zero value counts every node, for ever, and prices every seed at 1.
type Terms struct {
	// Worth is 0 outside the targets. Listed marks those. Each is nil if it would say the same of every node.
	Worth  []float64
	Listed []bool
	// Rounds counts those from Now to the deadline, both included. It is 0 if there is none.
	Rounds int
	// Deadline is as the request gives it. Rounds leaves out one that no cascade of coin flips can pass.
	Deadline *int
	// Diffusion is empty unless the request names one.
	Diffusion string
	Start
	// Original is the request's graph and Live the one that the model is bound to. Both are nil without a Question.
	Original, Live *graph.Graph
	// Scale is the factor between their probabilities.
	Scale float64
	// Costs is nil if every seed costs Price, or 1 where that is 0. A cost that is not known is NaN.
	Costs []float64
	Price float64
	// Part is the number of a problem within a Composite, or else 0.
	Part int
	// Changed names the options that differ from their defaults, but for cost.
	Changed  []string
	Warnings []string
}

// The diffusions.
const (
	IndependentCascade = "independent-cascade"
	LinearThreshold    = "linear-threshold"
)

// Slip is the share by which rounding may take a sum past a budget, or leave it short of a requirement.
const Slip = 1e-9

// Asked implements Problem.
func (t *Terms) Asked() *Terms { return t }

// Priced tells whether the request gives a cost.
func (t *Terms) Priced() bool { return t.Costs != nil || t.Price > 0 }

// LastRound returns the deadline, or math.MaxInt if there is none.
func (t *Terms) LastRound() int { return Or(t.Deadline, math.MaxInt) }

// Refuse ends the job if an option differs from its default. Why completes the sentence.
func (t *Terms) Refuse(option, why string) {
	Require(!slices.Contains(t.Changed, option), "%s %s", option, why)
}

// WorthOf returns what winning a node adds to the value.
func (t *Terms) WorthOf(node uint32) float64 {
	if t.Worth == nil {
		return 1
	}
	return t.Worth[node]
}

// TotalWorth returns what all nodes of a graph are worth.
func (t *Terms) TotalWorth(nodes int) (sum float64) {
	for node := range nodes {
		sum += t.WorthOf(uint32(node))
	}
	return sum
}

// Value returns what some nodes are worth.
func (t *Terms) Value(nodes []uint32) (sum float64) {
	if t.Worth == nil {
		return float64(len(nodes))
	}
	for _, node := range nodes {
		sum += t.Worth[node]
	}
	return sum
}

// CostOf returns the price of a seed.
func (t *Terms) CostOf(node uint32) float64 {
	if t.Costs != nil {
		return t.Costs[node]
	} else if t.Price > 0 {
		return t.Price
	}
	return 1
}

// RequireCost refuses a node whose price is not known.
func (t *Terms) RequireCost(g *graph.Graph, node uint32) {
	if math.IsNaN(t.CostOf(node)) {
		Require(false, "cost: node %q has no value of that attribute. Give it one, or list only the nodes that have one as candidates.", g.IDs[node])
	}
}

// Spend returns the price of some seeds.
func (t *Terms) Spend(seeds []uint32) (sum float64) {
	for _, node := range seeds {
		sum += t.CostOf(node)
	}
	return sum
}

// After returns the kept seeds followed by some further ones.
func (t *Terms) After(further Plan) Plan {
	if len(t.Keep) == 0 {
		return further
	}
	return slices.Concat(t.Keep, further)
}

// Further is the reverse of After.
func (t *Terms) Further(plan Plan) Plan { return plan[min(len(plan), len(t.Keep)):] }
