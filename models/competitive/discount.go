package competitive

import (
	"slices"

	"crosscurrent/engine/pace"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/seeding"
)

// singleDiscount is the paper's heuristic: each pick is the node with the most
// arcs to nodes that are nobody's seed yet. Counts only fall, so a node waits in
// the bucket of its last count, and is counted again when that bucket is the highest.
func (p *problem) singleDiscount(s *core.Search, count int) core.Plan {
	g, seeded, meter := p.Graph, seeding.Marks(p.Graph, slices.Concat(p.rival, p.Taken())), pace.Meter{Job: s.Job}
	var buckets [][]uint32
	for _, node := range s.CandidateNodes() {
		degree := int(g.Start[node+1] - g.Start[node])
		for len(buckets) <= degree {
			buckets = append(buckets, nil)
		}
		buckets[degree] = append(buckets[degree], node)
		meter.Add(4)
	}
	var plan core.Plan
	for most := len(buckets) - 1; len(plan) < count; most-- {
		slices.Sort(buckets[most])
		for _, node := range buckets[most] {
			targets, _ := g.Out(node)
			open := 0
			for _, target := range targets {
				if !seeded[target] {
					open++
				}
			}
			meter.Add(1 + len(targets))
			if open < most {
				buckets[open] = append(buckets[open], node)
			} else if plan, seeded[node] = append(plan, node), true; len(plan) == count {
				break
			}
		}
	}
	return plan
}
