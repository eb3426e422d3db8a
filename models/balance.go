package models

import (
	"fmt"
	"maps"
	"slices"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/balance"
	"crosscurrent/models/internal/core"
)

// Each group or scale has samples of its own, so there may be only mostGroups or mostScales.
const mostGroups, mostScales = 200, 16

// requireBalancing refuses an option of several cases for a model that cannot weigh them.
func (q Question) requireBalancing(option string) {
	models := []string{core.IndependentCascade, core.LinearThreshold, "competitive", "multi-cascade"}
	core.Require(slices.Contains(models, q.Name()), "%s is for the classic, competitive and multi-cascade models, not %q.", option, q.Name())
	core.Require(q.FairTo == "" || q.Scales == nil, "fairTo does not go with a list of scales. Give one scale, or leave fairTo out.")
}

// bindScales returns the problem of doing well at every scale.
func (q Question) bindScales(j *job.Job, g *graph.Graph, m binder) core.Problem {
	const option = "a list as scale"
	q.requireBalancing(option)
	core.Require(q.Scale == nil, "Scale and Scales exclude each other. Set only one of them.")
	core.Require(len(q.Scales) > 0, "scale is an empty list. List at least one, as in [0.5, 1, 2].")
	if len(q.Scales) > mostScales {
		job.Fail(fault.New(fault.Limit, "scale lists %d scales, which is above the limit of %d. The extremes matter most.", len(q.Scales), mostScales))
	}
	plain := q.terms(j, g)
	plain.Changed = append(plain.Changed, option)
	var cases []balance.Case
	for i, scale := range q.Scales {
		core.Require(!slices.Contains(q.Scales[:i], scale), "scale lists %v twice. List each once.", scale)
		scaled := q
		scaled.Scale = &scale
		t := scaled.terms(j, g)
		t.Part = i + 1
		cases = append(cases, balance.Case{Problem: m.BindTerms(j, t.Live, t), Row: map[string]any{"scale": scale}})
	}
	return balance.New(m.BindTerms(j, plain.Live, plain), cases)
}

// bindGroups returns the problem of reaching every group of a category.
func (q Question) bindGroups(j *job.Job, g *graph.Graph, m binder) core.Problem {
	q.requireBalancing("fairTo")
	plain := q.terms(j, g)
	plain.Changed = append(plain.Changed, "fairTo")
	groups := groupsOf(g, plain, q.FairTo)
	var cases []balance.Case
	for i, name := range slices.Sorted(maps.Keys(groups)) {
		j.Reserve(32*int64(g.NodeCount()), "the worths of each group")
		t := *plain
		t.Part, t.Worth, t.Changed = i+1, make([]float64, g.NodeCount()), slices.Clone(plain.Changed)
		for _, node := range groups[name] {
			t.Worth[node] = plain.WorthOf(node)
		}
		row := map[string]any{"is": name, "nodes": len(groups[name])}
		cases = append(cases, balance.Case{Problem: m.BindTerms(j, t.Live, &t), Total: t.Value(groups[name]), Row: row})
		j.Pause()
	}
	return balance.New(m.BindTerms(j, plain.Live, plain), cases)
}

// groupsOf lists the nodes that count by their value of a category, and warns of those that have none.
func groupsOf(g *graph.Graph, t *core.Terms, category string) map[string][]uint32 {
	groups := map[string][]uint32{}
	for node, value := range core.Must(g.CategoryValues("fairTo", category)) {
		if t.WorthOf(uint32(node)) > 0 {
			groups[value] = append(groups[value], uint32(node))
		}
	}
	if blanks := groups[""]; blanks != nil {
		const text = "%d of the nodes, such as %q, have no %q, and are in no group."
		t.Warnings = append(t.Warnings, fmt.Sprintf(text, len(blanks), g.IDs[blanks[0]], category))
		delete(groups, "")
	}
	core.Require(len(groups) > 0, "fairTo: no node that counts has a value of %q. Name another category.", category)
	core.Require(len(groups) <= mostGroups, "fairTo: %q has %d values, which is above the limit of %d. Name a category that sorts the nodes into fewer groups.",
		category, len(groups), mostGroups)
	return groups
}

// requireOneScale refuses a list of scales in a verb that has no goal at which to find each one's optimum.
func requireOneScale(p core.Problem, verb string) {
	core.Require(!p.Traits().ScoresByGoal, "%s takes one scale, not a list. Call it for each, or give the list to solve or certify.", verb)
}

// requireOneCase refuses fairTo and a list of scales in a verb that works on one kind of sample.
func requireOneCase(p core.Problem, verb string) {
	requireOneScale(p, verb)
	_, isFair := p.(*balance.Problem)
	core.Require(!isFair, "%s does not take fairTo. Call it for each group, with that group as targets.", verb)
}
