package fixedthreshold

import (
	"math"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
	"crosscurrent/models"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/seeding"
)

// network says how much help each node needs, and each arc gives. Help is in whole numbers,
// so that its sums do not depend on their order, and can be taken back exactly.
type network struct {
	// offered is the help of all of a node's in-neighbours. A need above that is never met.
	offered, need []int64
	// help is by arc, or nil where each gives 1.
	help []int64
	// instigators lists the nodes that need none.
	instigators []uint32
}

// Where arcs have weights, those into a node give wholeHelp together.
const wholeHelp = 1 << 50

func (n *network) helpOf(arc uint32) int64 {
	if n.help == nil {
		return 1
	}
	return n.help[arc]
}

func (m Model) newNetwork(j *job.Job, g *graph.Graph, terms *core.Terms, rival []uint32) (n network) {
	j.Reserve(bytesPerNode*int64(g.NodeCount()), "the nodes' thresholds")
	n.offered, n.need = make([]int64, g.NodeCount()), make([]int64, g.NodeCount())
	var weightInto []float64
	if m.Weighted {
		n.help, weightInto = weigh(j, g, terms)
	}
	for from, to := range pace.Steps(j, g.ArcCount()) {
		for arc := from; arc < to; arc++ {
			n.offered[g.Target[arc]] += n.helpOf(uint32(arc))
		}
	}
	isRival := seeding.Marks(g, rival)
	for node, asked := range m.asked(g, isRival) {
		need := asked
		switch {
		case isRival[node] || asked > 0 && n.offered[node] == 0:
			need = math.Inf(1)
		case !m.Needs.IsGiven():
			need = asked * float64(n.offered[node])
		case n.help != nil && asked > 0:
			need = asked / weightInto[node] * float64(n.offered[node])
		}
		n.need[node] = int64(math.Ceil(min(need*(1-core.Slip), float64(n.offered[node]+1))))
		if n.need[node] == 0 {
			n.instigators = append(n.instigators, uint32(node))
		}
	}
	return n
}

// bytesPerNode covers the network, two cascades and the chains of a search.
const bytesPerNode = 256

// weigh returns each arc's help, and the weight into each node. Both are nil if the graph has no weights.
func weigh(j *job.Job, g *graph.Graph, terms *core.Terms) (help []int64, into []float64) {
	weights := g.Filled(j).Weight
	if weights == nil {
		terms.Warnings = append(terms.Warnings,
			"weighted changes nothing, since every arc has the weight 1. To count neighbours by a column, load with columns: { weight }.")
		return nil, nil
	}
	j.Reserve(8*int64(len(weights)), "the arcs' weights")
	help, into = make([]int64, len(weights)), make([]float64, g.NodeCount())
	for from, to := range pace.Steps(j, len(weights)) {
		for arc := from; arc < to; arc++ {
			if weights[arc] < 0 {
				core.Require(false, "weighted: an arc into node %q has the weight %v. Weights must be 0 or more.", g.IDs[g.Target[arc]], weights[arc])
			}
			into[g.Target[arc]] += weights[arc]
		}
	}
	for arc, weight := range weights {
		if weight > 0 {
			help[arc] = max(1, int64(math.Round(weight/into[g.Target[arc]]*wholeHelp)))
		}
	}
	return help, into
}

// asked returns each node's Needs, or else its threshold. The rival's nodes need have none.
func (m Model) asked(g *graph.Graph, isRival []bool) []float64 {
	var given []string
	for i, isGiven := range []bool{m.Threshold.IsGiven(), m.Needs.IsGiven(), m.Payoffs != nil} {
		if isGiven {
			given = append(given, []string{"threshold", "needs", "payoffs"}[i])
		}
	}
	core.Require(len(given) > 0,
		"threshold is missing. Give the share of a node's neighbours that must have joined, such as 0.5, or give needs or payoffs.")
	if len(given) > 1 {
		core.Require(false, "%s and %s exclude each other, since each says when a node joins. Give only one of them.", given[0], given[1])
	}
	read := func(name string, option models.PerNode, rule string, isValid func(float64) bool) []float64 {
		core.Require(option.IsGiven(), "%s is missing. Give both payoffs, as in { ours: 3, theirs: 2 }.", name)
		core.Require(option.All == nil || isValid(*option.All), "%s %s, not %v.", name, rule, core.Or(option.All, 0))
		values := core.Must(option.Values(g, name, math.NaN()))
		for node, value := range values {
			if !isValid(value) && !(isRival[node] && math.IsNaN(value)) {
				core.Require(!math.IsNaN(value), "%s gives node %q no number. Give every node one.", name, g.IDs[node])
				core.Require(false, "%s of node %q %s, not %v.", name, g.IDs[node], rule, value)
			}
		}
		return values
	}
	isAmount := func(value float64) bool { return value >= 0 }
	switch {
	case m.Threshold.IsGiven():
		return read("threshold", m.Threshold, "is a share of the neighbours (needs counts them) and must be from 0 to 1",
			func(share float64) bool { return share >= 0 && share <= 1 })
	case m.Needs.IsGiven() && m.Weighted:
		return read("needs", m.Needs, "must be 0 or more", isAmount)
	case m.Needs.IsGiven():
		return read("needs", m.Needs, "counts neighbours (threshold is a share of them) and must be a whole number from 0",
			func(count float64) bool { return count >= 0 && count == math.Trunc(count) })
	}
	ours := read("payoffs.ours", m.Payoffs.Ours, "must be 0 or more", isAmount)
	shares := read("payoffs.theirs", m.Payoffs.Theirs, "must be 0 or more", isAmount)
	for node, theirs := range shares {
		if ours[node] == 0 && theirs == 0 {
			core.Require(false, "payoffs: both are 0 for node %q, so it has nothing to choose by. Make one of them above 0.", g.IDs[node])
		}
		shares[node] = (theirs / 2) / (ours[node]/2 + theirs/2) // halved, so that the sum is finite
	}
	return shares
}
