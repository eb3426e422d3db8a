package balance

import (
	"maps"
	"math"
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// outcome is a plan's score in one case, and the score of which that is a share.
type outcome struct{ score, whole core.Score }

func exactly(value float64) core.Score {
	return core.Score{Value: value, Interval: [2]float64{value, value}}
}

// shareOf is 1 where nothing can be won, since every plan is then the best.
func shareOf(value, whole float64) float64 {
	if whole <= 0 {
		return 1
	}
	return max(0, min(1, value/whole))
}

// share returns the score as a share. A plan that beats what was taken for the optimum has all of it.
func (o outcome) share() core.Score {
	value, whole := o.score.Value, max(o.whole.Value, o.score.Value)
	below := core.Hypot(value-o.score.Interval[0], o.whole.Interval[1]-o.whole.Value)
	above := core.Hypot(o.score.Interval[1]-value, o.whole.Value-o.whole.Interval[0])
	share := core.Score{Value: shareOf(value, whole), Interval: [2]float64{shareOf(value-below, whole), shareOf(value+above, whole)}}
	for _, sofar := range o.score.Curve {
		share.Curve = append(share.Curve, shareOf(sofar, whole))
	}
	return share
}

// least returns the least share of a plan, given its outcome in each case.
func (p *Problem) least(outcomes []outcome) core.Score {
	least := exactly(math.Inf(1))
	var rows []map[string]any
	baseline := math.Inf(1)
	for i, o := range outcomes {
		share := o.share()
		least.Value, least.Interval[0] = min(least.Value, share.Value), min(least.Interval[0], share.Interval[0])
		least.Interval[1] = min(least.Interval[1], 1, share.Value+float64(policy.Widening(len(outcomes))*(share.Interval[1]-share.Value)))
		if i == 0 {
			least.Curve = share.Curve
		}
		for pick, sofar := range share.Curve {
			least.Curve[pick] = min(least.Curve[pick], sofar)
		}
		if anyway, ok := o.score.Details["baseline"].(float64); ok {
			baseline = min(baseline, shareOf(anyway, max(o.whole.Value, o.score.Value)))
		}
		row := maps.Clone(p.cases[i].Row)
		row["value"], row["share"], row["interval"] = o.score.Value, share.Value, share.Interval
		if !p.isFair {
			row["optimum"] = max(o.whole.Value, o.score.Value)
		}
		rows = append(rows, row)
	}
	least.Details = map[string]any{"byScale": rows}
	if p.isFair {
		least.Details = map[string]any{"byCategory": rows}
	}
	if baseline <= 1 {
		least.Details["baseline"] = baseline
	}
	return least
}

// Score implements core.Problem.
func (p *Problem) Score(s *core.Search, choices []core.Choice) (scores []core.Score) {
	outcomes := make([][]outcome, len(choices))
	for i, c := range p.cases {
		timeShare := 1 / float64(len(p.cases)-i)
		scored := slices.Clone(choices)
		if !p.isFair {
			scored = append(scored, core.Choice{Plan: bestPlan(s, c.Problem, timeShare/2)})
		}
		values := within(s, c.Problem, timeShare, func(s *core.Search) []core.Score { return p.measure(s, scored) })
		whole := exactly(c.Total)
		if !p.isFair {
			whole = values[len(choices)]
		}
		for plan := range choices {
			outcomes[plan] = append(outcomes[plan], outcome{values[plan], whole})
		}
	}
	for _, own := range outcomes {
		scores = append(scores, p.least(own))
	}
	return scores
}

// measure scores some plans in the case that a search is for.
func (p *Problem) measure(s *core.Search, choices []core.Choice) (scores []core.Score) {
	var plans []core.Plan
	for _, choice := range choices {
		plans = append(plans, choice.Plan)
	}
	values := p.sample(s, "score", 1, plans)
	for i := range plans {
		scores = append(scores, values.Score(i))
	}
	return scores
}

// sample scores some plans in one case, until the first has the evidence that some effort allows.
func (p *Problem) sample(s *core.Search, purpose string, effort float64, plans []core.Plan) search.WholeValues {
	q, request := questionOf(s), s.Request(max(1, s.K))
	allowance, work := request.ProvingCase(effort, len(p.cases)), q.Walks.Work(s.Key("probe"), nil)
	values := search.NewWholeValues(s, q.Measure, purpose, plans...)
	size := max(policy.FairSamples, min(request.ScoringSamples(), allowance.Work/work))
	for size > 0 && values.Extend(search.Count(size)) {
		cost := policy.Cost{Work: work, Evidence: max(values.Sum(0), 0.5) / float64(values.Count)}
		size = policy.NextSize(values.Count, allowance.Samples(cost))
	}
	return values
}

// Evaluate returns the summary of the group that a plan reaches least, in shares, given a way to measure the plan in one case.
func (p *Problem) Evaluate(measure func(core.Problem) *core.Summary) *core.Summary {
	var outcomes []outcome
	var worst *core.Summary
	var total float64
	for _, c := range p.cases {
		s := measure(c.Problem)
		outcomes = append(outcomes, outcome{core.Score{Value: s.Value, Interval: s.Interval}, exactly(c.Total)})
		if worst == nil || s.Value/c.Total < worst.Value/total {
			worst, total = s, c.Total
		}
	}
	least, shares := p.least(outcomes), map[float64]float64{}
	for value, chance := range worst.Distribution {
		shares[value/total] += chance
	}
	worst.Value, worst.Interval, worst.Details, worst.Distribution = least.Value, least.Interval, least.Details, shares
	return worst
}

// exhaustive evaluates every plan in every case exactly.
func (p *Problem) exhaustive(s *core.Search) core.Choice {
	all, count := seeding.AllPlans(s, false)
	enumerators, wholes := make([]*core.Enumerator, len(p.cases)), make([]float64, len(p.cases))
	for i, c := range p.cases {
		enumerators[i], wholes[i] = within(s, c.Problem, 1, seeding.NewEnumerator), c.Total
		enumerators[i].Expect(s.After(seeding.Affordable(s, seeding.Rankings["degree"])), count*float64(len(p.cases)))
	}
	var plans []core.Plan
	var values [][]float64
	for further := range all {
		if len(plans) > 0 && s.Late() {
			break
		}
		plan, own := slices.Clone(s.After(further)), make([]float64, len(p.cases))
		for i, e := range enumerators {
			own[i] = e.Evaluate(plan).Value
			wholes[i] = max(wholes[i], own[i])
		}
		plans, values = append(plans, plan), append(values, own)
		s.Report("enumerating", len(plans), int(count))
	}
	var choice core.Choice
	best := -1.0
	for number, own := range values {
		least := 1.0
		for i, value := range own {
			least = min(least, shareOf(value, wholes[i]))
		}
		if least > best+core.Slip {
			choice.Plan, best = plans[number], least
		}
	}
	var outcomes []outcome
	for i, e := range enumerators {
		outcomes = append(outcomes, outcome{*seeding.ExactChoice(e, choice.Plan, false).Score, exactly(wholes[i])})
	}
	choice.Score = new(p.least(outcomes))
	if s.Stopped == "" {
		choice.Ratio, choice.Confidence = 1, 1
	}
	return choice
}
