package cumulative

import (
	"math"
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/seeding"
)

// screen returns about so many candidates, the most promising first.
//
// Many hubs may promise the same half-won targets, and crowd out every node that can win one. So
// the nodes that win most by themselves, and the targets, which win themselves, have places of their own.
func (p *problem) screen(s *core.Search, count int) []uint32 {
	if s.Choices <= fewCandidates {
		return seeding.Rankings["degree"](s, count)
	}
	w, promise, wins, work := p.newWorlds(s, span), make([]float64, p.nodes()), make([]float64, p.nodes()), 0
	defer s.Release(w.reserved)
	w.key = s.Key("screen")
	w.survey(func(v uint32, pairs []uint32) bool {
		for i := 1; i < len(pairs); i += 2 {
			if threshold := p.thresholds[pairs[i-1]]; threshold > 0 {
				way := float64(pairs[i]) / span / threshold
				if promise[v] += float64(p.WorthOf(pairs[i-1]) * promiseOf(way)); way >= 1 && float64(pairs[i]) >= span*(threshold+(1-threshold)/2) {
					wins[v] += p.WorthOf(pairs[i-1])
				}
			}
			work += int(pairs[i])
		}
		return work < screeningWork
	})
	seeds, all := p.seedsExpected(s), s.CandidateNodes()
	leaders := leading(s, all, count, func(v uint32) float64 { return promise[v] })
	winners := leading(s, all, seeds+fewCandidates, func(v uint32) float64 { return wins[v] })
	targets := leading(s, p.seedableTargets(s), 2*seeds+fewCandidates, func(v uint32) float64 { return promise[v] })
	return p.distinct(leaders[:min(seeds, count)], targets, winners, leaders)
}

// leading returns so many nodes that score most. Where costs differ, it takes turns with those that score most for their price.
func leading(s *core.Search, nodes []uint32, count int, score func(uint32) float64) []uint32 {
	leaders := pick.Top(s.Work, nodes, count, score)
	if s.Costs == nil {
		return leaders
	}
	var both []uint32
	for i, bargain := range pick.Top(s.Work, nodes, count, func(v uint32) float64 { return score(v) / s.Costs[v] }) {
		if both = append(both, bargain); i%3 == 0 {
			both = append(both, leaders[i/3])
		}
	}
	return both
}

// promiseOf is what a candidate promises by taking a target some share of the way to its threshold.
func promiseOf(way float64) float64 {
	way = min(1, way)
	return float64(way*way) + math.Floor(way)
}

// distinct joins lists of nodes, without repeats.
func (p *problem) distinct(lists ...[]uint32) []uint32 {
	listed := make([]bool, p.nodes())
	return slices.DeleteFunc(slices.Concat(lists...), func(v uint32) bool {
		again := listed[v]
		listed[v] = true
		return again
	})
}
