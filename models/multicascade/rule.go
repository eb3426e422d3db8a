package multicascade

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
)

type kind int

const (
	byChance kind = iota
	byMajority
	byWeight
	byCampaignPriority
	byNeighborPriority
	byOrder
	byFunction
)

// rule is an Activation checked against a graph.
type rule struct {
	kind      kind
	graph     *graph.Graph
	campaigns int
	// Under byOrder the strongest campaigns win, by strengthAt[node] or else by strength.
	strength   []int32
	strengthAt map[uint32][]int32
	// alwaysWin and alwaysLose say that all our ties end one way, so that a bound is exact (Lemmas 12 and 13).
	alwaysWin, alwaysLose bool
	// The priorities come from the nodes' ids, so they do not depend on the order of a file's lines.
	priorities random.Key
	idKeys     []random.Key
	function   *function
}

func newRule(j *job.Job, g *graph.Graph, m Model) *rule {
	a, name := m.Activation, m.Activation.Rule
	r := &rule{graph: g, campaigns: 1 + len(m.Rivals), function: newFunction(a)}
	ordered := a.Order != nil || a.ByNode != nil
	core.Require(!(ordered && r.function != nil) && (name == "" || !ordered && r.function == nil), "activation takes only one of a rule, an order and a function.")
	core.Check(checkRule(cmp.Or(name, Random)))
	prioritized := name == CascadePriority || name == NeighborPriority
	core.Require(prioritized || m.PrioritySeed == nil, `prioritySeed belongs to the activations "cascade-priority" and "neighbor-priority". Use one of them, or leave it out.`)
	if prioritized {
		r.priorities, r.idKeys = random.NewKey(core.Or(m.PrioritySeed, random.DefaultSeed), "priorities"), idKeys(j, g)
	}
	switch {
	case r.function != nil:
		r.kind = byFunction
	case ordered:
		r.readOrders(j, a)
	case name == Dominant || name == Dominated: // the rivals tie among themselves
		r.kind, r.strength = byOrder, make([]int32, r.campaigns)
		r.alwaysWin, r.alwaysLose = name == Dominant, name == Dominated
		if r.strength[us] = 1; r.alwaysLose {
			r.strength[us] = -1
		}
	case name == Majority:
		r.kind = byMajority
	case name == WeightedMajority:
		r.kind = byWeight
	case name == CascadePriority:
		r.kind = byCampaignPriority
	case name == NeighborPriority:
		r.kind = byNeighborPriority
	}
	return r
}

func (r *rule) readOrders(j *job.Job, a Activation) {
	if a.Order == nil {
		job.Fail(errNoOrder)
	}
	r.kind, r.alwaysWin, r.alwaysLose = byOrder, true, true
	r.strength, r.strengthAt = r.readOrder("activation.order", a.Order), map[uint32][]int32{}
	meter := pace.Meter{Job: j}
	a.ByNode = core.Must(core.KeyedByID(r.graph, "activation.byNode", a.ByNode))
	for _, id := range slices.Sorted(maps.Keys(a.ByNode)) {
		node := core.Must(r.graph.Node("activation.byNode", id))
		r.strengthAt[node] = r.readOrder(fmt.Sprintf("activation.byNode[%q]", id), a.ByNode[id])
		meter.Add(32 + r.campaigns)
	}
}

// readOrder returns each campaign's strength.
func (r *rule) readOrder(path string, order []int) []int32 {
	strength := make([]int32, r.campaigns)
	for place, campaign := range order {
		core.Require(campaign >= 0 && campaign < r.campaigns, "%s: there is no campaign %d. Ours is 0, and rivals lists %d more.", path, campaign, r.campaigns-1)
		core.Require(strength[campaign] == 0, "%s lists campaign %d twice. List every campaign once.", path, campaign)
		strength[campaign] = int32(r.campaigns - place)
	}
	missing := slices.Index(strength, 0)
	core.Require(missing < 0, "%s leaves out campaign %d. List every campaign, the strongest first; ours is 0.", path, missing)
	r.alwaysWin, r.alwaysLose = r.alwaysWin && order[0] == us, r.alwaysLose && order[len(order)-1] == us
	return strength
}

// impersonal tells whether the rule looks only at how often each campaign arrives.
func (r *rule) impersonal() bool {
	return r.kind != byNeighborPriority && r.kind != byWeight && r.kind != byFunction
}

func idKeys(j *job.Job, g *graph.Graph) []random.Key {
	return graph.Derived(g, "id keys", func() []random.Key {
		keys := make([]random.Key, g.NodeCount())
		for from, to := range pace.Steps(j, len(keys)) {
			for node := from; node < to; node++ {
				keys[node] = random.NewKey(0, g.IDs[node])
			}
		}
		return keys
	})
}

// probability is that of the arc between two nodes, or 1 for a seed.
func (r *rule) probability(from, node uint32) float64 {
	if from == node {
		return 1
	}
	targets, probabilities := r.graph.Out(from)
	arc, _ := slices.BinarySearch(targets, node)
	return probabilities[arc]
}
