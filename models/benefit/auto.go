package benefit

import (
	"slices"

	"crosscurrent/engine/bound"
	"crosscurrent/models/internal/bank"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/pool"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// The census may take earlyWork before any sample, to learn that the rival all but surely takes what seems most valuable.
const earlyWork = 1 << 23

func (p *problem) auto(s *core.Search) core.Choice { return p.Certify(s, nil)[0] }

// Certify searches and bounds f as a coverage with signed weights, which it is once a census has given the rival's chances.
func (p *problem) Certify(s *core.Search, plans []core.Plan) []core.Choice {
	c := p.newCensus()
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

func (p *problem) newCensus() *census {
	return &census{problem: p, paths: p.rivalReach(), reached: make([]float64, len(p.benefit))}
}

// Recipe implements bank.Banked.
func (p *problem) Recipe(s *core.Search) bank.Recipe {
	q := p.question(s, p.newCensus())
	weights := func(words int) []float64 {
		scoring, _ := q.Reweigh(words)
		return scoring.Weights
	}
	return bank.Recipe{Task: q.Draw, Args: q.Args, Scale: q.Scale, Weights: weights}
}

func (p *problem) question(s *core.Search, c *census) search.Question {
	reachable := p.reachFrom(p.ours, s.After(s.CandidateNodes())).likely
	var atLeast, atMost []float64
	// survey gives the census about work in all. It returns what might be won, and what is likely to be.
	survey := func(work float64) (possible, likely float64) {
		c.refine(s, work)
		atLeast, atMost = c.bounds(search.WeightsRisk * s.Delta)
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
	mayLose := slices.Min(p.disturbed) < 0
	if mayLose { // a seed that gains nothing on these samples might lose on others
		manner = pick.Manner{Eager: true, Least: 2 * pick.Rounding}
	}
	// The paired bound needs every loss to be within its node's stake.
	canPair := true
	for node, stake := range stakes.Weights {
		_, low := p.extremes(node, c.paths)
		canPair = canPair && (reachable[node] == 0 || low >= -stake)
	}
	reweigh := func(words int) (weighed pool.Scoring, possible float64) {
		possible, _ = survey(float64(words))
		weighed.Weights = perStake(stakes, c.likely)
		weighed.AtMost = perStake(stakes, func(node int) float64 { return max(-stakes.Weights[node], min(stakes.Weights[node], atMost[node])) })
		if canPair {
			weighed.AtLeast = perStake(stakes, func(node int) float64 { return max(-stakes.Weights[node], atLeast[node]) })
		}
		return weighed, possible
	}
	objective := search.Objective{
		Draw: stakesTask, Args: core.Pack(corrections), Scale: stakes.Total,
		Measure: p.measure(s), Picks: seeding.Picks(s), LogPlans: bound.LogChoose(s.Choices, s.K), Ratio: bound.Greedy,
	}
	return search.Question{
		Objective: objective, Options: pool.Options{Wanted: seeding.Wanted(s)}, Walks: p.stakedWalks(stakes), Reweigh: reweigh,
		Plans: seeding.Seeds{Search: s, Manner: manner}, PicksSeeds: true, Baseline: seeding.Hubs(s),
		Simulable: true, MayLose: mayLose, Irregular: mayLose,
		Loose: "the bound on the optimum must allow for errors in the rival's chances, and cannot charge seeds in full for the losses that they share",
	}
}

// perStake returns each node's worth in units of its stake, and 0 for a node that is never a root.
func perStake(stakes *core.Roots, worth func(node int) float64) []float64 {
	weights := make([]float64, len(stakes.Weights))
	for node, stake := range stakes.Weights {
		if stake > 0 {
			weights[node] = worth(node) / stake
		}
	}
	return weights
}
