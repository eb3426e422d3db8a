package seeding

import (
	"maps"
	"math"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/measure"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
)

// WithBaselines adds the baselines to a model's own algorithms, which take precedence. Where one
// more seed never lowers the value, monotone is the objective, and otherwise nil.
func WithBaselines(own map[string]core.Algorithm, monotone *Coverage) map[string]core.Algorithm {
	all := map[string]core.Algorithm{"exhaustive": func(s *core.Search) core.Choice { return Exhaustive(s, monotone != nil) }}
	for name, rank := range Rankings {
		all[name] = Ranked(rank, monotone)
	}
	maps.Copy(all, own)
	return all
}

// Ranked returns the baseline that takes candidates in an order, as far as the goal asks or allows.
func Ranked(rank func(*core.Search, int) core.Plan, monotone *Coverage) core.Algorithm {
	return func(s *core.Search) core.Choice {
		if s.AtLeast > 0 {
			return monotone.requirement(s).InOrder(rank(s, s.Choices))
		}
		return core.Choice{Plan: s.After(Affordable(s, rank))}
	}
}

// Affordable returns the candidates that K or the budget buys, in an order. One that is too dear is passed over.
func Affordable(s *core.Search, rank func(*core.Search, int) core.Plan) core.Plan {
	if s.Costs == nil {
		return rank(s, s.K)
	}
	return s.Afford(rank(s, s.Choices))
}

// Hubs returns the search.Question.Baseline of a search: the candidates that have most arcs.
func Hubs(s *core.Search) func() core.Plan {
	return func() core.Plan { return Affordable(s, Rankings["degree"]) }
}

// Rankings are the baselines that put the candidates in order. Each returns the first count.
var Rankings = map[string]func(s *core.Search, count int) core.Plan{
	"degree":   ByScore(degrees),
	"pagerank": ByScore(func(s *core.Search) []float64 { return pageRank(s.Job, s.Graph) }),
	"random": func(s *core.Search, count int) core.Plan {
		nodes := s.CandidateNodes()
		random.Shuffle(s.Key("random"), nodes)
		return nodes[:count]
	},
	"betweenness": byCentrality(measure.Betweenness, ""),
	"closeness":   byCentrality(measure.Closeness, "out"),
	"eigenvector": byCentrality(measure.Eigenvector, "out"),
	"core":        byCentrality(measure.Core, ""),
}

// ByScore returns the ranking that goes by a score for each node.
func ByScore(score func(*core.Search) []float64) func(s *core.Search, count int) core.Plan {
	return func(s *core.Search, count int) core.Plan {
		scores := score(s)
		if remover, ok := s.Problem.(core.Remover); ok {
			return Highest(s, count, func(item uint32) float64 { return remover.ItemScore(scores, item) })
		}
		return Highest(s, count, func(node uint32) float64 { return scores[node] })
	}
}

func degrees(s *core.Search) []float64 {
	counts := make([]float64, s.Graph.NodeCount())
	for node := range counts {
		counts[node] = float64(s.Graph.Start[node+1] - s.Graph.Start[node])
	}
	return counts
}

// Highest returns the count candidates that score most, in order, and on a tie the first.
func Highest(s *core.Search, count int, score func(node uint32) float64) core.Plan {
	return pick.Top(s.Work, s.CandidateNodes(), count, score)
}

// pageRank is PageRank against the arcs: a walker moves from a node to one that
// influences it, in proportion to the arc's probability, and restarts 15% of the time.
func pageRank(j *job.Job, g *graph.Graph) []float64 {
	const damping, tolerance = 0.85, 1e-4
	n, meter := g.NodeCount(), pace.Meter{Job: j}
	j.Reserve(24*int64(n), "PageRank")
	defer j.Release(24 * int64(n))
	ranks, shares, weights := make([]float64, n), make([]float64, n), make([]float64, n)
	for from, to := range pace.Steps(j, g.ArcCount()) {
		for i, probability := range g.ArcProbabilities(j, nil, uint32(from), uint32(to)) {
			weights[g.Target[from+i]] += probability
		}
	}
	for node := range ranks {
		ranks[node] = 1 / float64(n)
	}
	for change := 1.0; change > tolerance; {
		restart := 1 - damping
		for node, weight := range weights {
			if weight > 0 {
				shares[node] = damping * ranks[node] / weight
			} else {
				restart += float64(damping * ranks[node])
			}
		}
		change = 0
		for node, before := range ranks {
			rank := restart / float64(n)
			targets, probabilities := g.Out(uint32(node))
			for i, target := range targets {
				rank += float64(shares[target] * probabilities[i])
			}
			ranks[node], change = rank, change+math.Abs(rank-before)
			meter.Add(1 + len(targets))
		}
	}
	return ranks
}
