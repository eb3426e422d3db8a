package seeding

import (
	"crosscurrent/engine/job"
	"crosscurrent/engine/measure"
	"crosscurrent/models/internal/core"
)

// byCentrality returns the ranking by a centrality, in a direction if it has one. Ties go to the node with more arcs out.
func byCentrality(kind measure.Kind, direction string) func(s *core.Search, count int) core.Plan {
	// A search may rank many times, and pays once.
	type key struct {
		search *core.Search
		kind   measure.Kind
	}
	return ByScore(func(s *core.Search) []float64 {
		return job.Kept(s.Job, key{s, kind}, 8*int64(s.Graph.NodeCount()), "a score for each node", func() []float64 {
			return withTiesBroken(s, centrality(s, kind, direction))
		})
	})
}

func centrality(s *core.Search, kind measure.Kind, direction string) []float64 {
	scores, err := measure.CentralityIn(s.Job, s.Graph, kind, measure.Options{Direction: direction, RandomSeed: &s.Seed, IsLate: s.Late})
	core.Check(err)
	if scores.Samples > 0 {
		s.Warn("%q is estimated from the searches of %d of the %d nodes. Another randomSeed may give another plan.",
			kind, scores.Samples, s.Graph.NodeCount())
	}
	if scores.Unsettled {
		s.Warn("The scores of %q were still changing when its rounds ended, so their order is approximate.", kind)
	}
	return scores.ByNode
}

// withTiesBroken raises each score by a hair for each arc out: more than rounding, and less than any difference that matters.
// Many nodes share a core number, or a score of 0.
func withTiesBroken(s *core.Search, scores []float64) []float64 {
	const hair, nearZero = 1e-13, 1e-100
	for node, score := range scores {
		degree := float64(s.Graph.Start[node+1] - s.Graph.Start[node])
		scores[node] += float64((score + nearZero) * hair * degree)
	}
	return scores
}
