package certain

import (
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/seeding"
)

// crossed returns a plan that is worth a floor, after it has taken over each part of another that costs no more and does as well.
// Two searches go wrong in different places, and a part is a group of nearby nodes on which the two plans differ.
func (v *solver) crossed(plan, other core.Plan, floor float64) core.Plan {
	for _, distance := range []int{1, 2} {
		inPlan := seeding.Marks(v.problem.Graph, plan)
		for _, part := range v.nearbyGroups(slices.Concat(without(plan, other), without(other, plan)), distance) {
			theirs := slices.DeleteFunc(slices.Clone(part), func(node uint32) bool { return inPlan[node] })
			if v.isSpent() || 2*v.Spend(theirs) > v.Spend(part) {
				continue
			}
			v.work.Add(16 * len(plan))
			if trial := append(without(plan, part), theirs...); v.value(trial) >= floor {
				plan = trial
			}
		}
	}
	return plan
}

// nearbyGroups splits some nodes into groups. Two are in the same one if an arc joins them, or at a distance of 2 if they share a follower.
func (v *solver) nearbyGroups(nodes []uint32, distance int) (groups [][]uint32) {
	g, in := v.problem.Graph, v.problem.In()
	open, crossed := seeding.Marks(g, nodes), make([]bool, g.NodeCount())
	var group []uint32
	enter := func(nodes ...uint32) {
		for _, node := range nodes {
			if open[node] {
				open[node], group = false, append(group, node)
			}
		}
		v.work.Add(len(nodes))
	}
	for _, first := range nodes {
		group = nil
		enter(first)
		for next := 0; next < len(group); next++ {
			followers := Targets(g, group[next])
			enter(followers...)
			enter(in.Sources(group[next])...)
			for _, follower := range followers {
				if distance > 1 && !crossed[follower] {
					crossed[follower] = true
					enter(in.Sources(follower)...)
				}
			}
		}
		if group != nil {
			groups = append(groups, group)
		}
	}
	return groups
}
