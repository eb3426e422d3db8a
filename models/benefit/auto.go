package benefit

import (
	"slices"

	"crosscurrent/engine/bound"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/pool"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

const (
	// Where little can be won, a plan would need very many samples to rest on those that search.Wanted
	// asks for. A pool is ample at so many both for each of those wanted and for each node.
	amplePerWanted, amplePerNode = 12, 256
	// The census may take so much work before any sample, to learn that the rival all but surely takes what seems most valuable.
	earlyWork = 1 << 23
)

func (p *problem) auto(s *core.Search) core.Choice { return p.Certify(s, nil)[0] }

// Certify searches and bounds f as a coverage with signed weights, which it is once a census has given the rival's chances.
func (p *problem) Certify(s *core.Search, plans []core.Plan) []core.Choice {
	c := &census{problem: p, paths: p.rivalReach(), reached: make([]float64, len(p.benefit))}
	var choices []core.Choice
	if slices.Max(p.benefit) <= 0 && plans == nil && len(p.Keep) == 0 {
		choices = append(choices, search.Worthless(nil))
		choices[0].Score.Details = map[string]any{"scoringSamples": 0}
	} else {
		choices = search.Certify(s, p.question(s, c), plans)
	}
	for _, choice := range choices {
		choice.Details["rivalRuns"] = c.runs
		p.describe(s, choice.Plan, choice.Score)
	}
	return choices
}

func (p *problem) question(s *core.Search, c *census) search.Question {
	reachable := p.reachFrom(p.ours, s.After(s.CandidateNodes())).likely
	var atMost []float64
	// survey gives the census about so much work in all. It returns what might be won, and what is likely to be.
	survey := func(work float64) (possible, likely float64) {
		c.refine(s, work)
		atMost = c.atMost(s.Delta / 4)
		for node := range atMost {
			if reachable[node] > 0 {
				possible, likely = possible+max(0, atMost[node]), likely+max(0, c.likely(node))
			}
		}
		return possible, likely
	}
	for work := 0.0; work <= earlyWork && s.Stopped == ""; work = 4 * max(work, c.work) {
		if possible, likely := survey(work); possible <= 2*likely {
			break
		}
	}
	corrections := p.corrections(s.Work, func(node int) (high, low float64) {
		if reachable[node] == 0 {
			return 0, 0
		}
		return atMost[node], min(c.likely(node), atMost[node])
	})
	stakes, manner := p.stakes(corrections), pick.Manner{}
	if slices.Min(p.disturbed) < 0 { // a seed that gains nothing on these samples might lose on others
		manner = pick.Manner{Eager: true, Least: 2 * pick.Rounding}
	}
	return search.Question{
		Objective: search.Objective{Draw: stakesTask, Args: corrections, Scale: stakes.Total, Measure: p.measure(s), Picks: seeding.Picks(s), Ratio: bound.Greedy},
		Options:   pool.Options{Wanted: seeding.Wanted(s)}, Prefix: true, Plans: seeding.Seeds{Search: s, Manner: manner}, Irregular: manner.Eager,
		Ample: max(amplePerWanted*search.Wanted(seeding.Picks(s)), amplePerNode*float64(len(atMost))),
		Loose: "the bound on the optimum must allow for errors in the rival's chances, and cannot charge seeds in full for the losses that they share",
		Reweigh: func(words int) (pool.Scoring, float64) {
			possible, _ := survey(float64(words))
			weighed := pool.Scoring{Weights: make([]float64, len(atMost)), AtMost: make([]float64, len(atMost))}
			for node, stake := range stakes.Weights {
				if stake > 0 {
					weighed.Weights[node], weighed.AtMost[node] = c.likely(node)/stake, max(-1, min(1, atMost[node]/stake))
				}
			}
			return weighed, possible
		},
	}
}
