package multicascade

import (
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/search"
)

// mostLooks is how many gains auto reads, at most, for the sake of those that rise.
const mostLooks = 1 << 26

// auto runs greedy on the true scores and on three bounds, the sandwich's two among
// them, and keeps the plan that wins most tuples. The tightest upper bound decides
// how many tuples are enough, and bounds the optimum.
func (p *problem) auto(s *core.Search) core.Choice {
	switch { // where a bound is the objective itself, this is plain coverage
	case p.rule.alwaysWin || len(p.taken) == 0:
		return p.finish(s, search.Auto(s, p.upperSets().Objective(s)))
	case p.rule.alwaysLose:
		return p.finish(s, search.Auto(s, p.lowerSets().Objective(s)))
	}
	st, pool, o := p.collect(s, p.pricedTuples(), tightUpper)
	defer pool.Close()
	var pick cover.Pick
	if s.Samples > 0 {
		pool.GrowExactly(s.Samples)
		pick = pool.Greedy()
	} else {
		pick = search.Settle(s, o, pool)
	}
	plans := []core.Plan{pick.Plan}
	for _, greedy := range []func() core.Plan{
		func() core.Plan { return st.greedyOnTuples(mostLooks / p.Graph.NodeCount()) },
		func() core.Plan { return st.greedyOnBound(upper).Plan },
		func() core.Plan { return st.greedyOnBound(lower).Plan },
	} {
		if s.Late() {
			break
		}
		if plan := greedy(); !slices.ContainsFunc(plans, func(other core.Plan) bool { return slices.Equal(plan, other) }) {
			plans = append(plans, plan)
		}
	}
	if len(plans) > 1 {
		wins := st.wins(plans...)
		pick.Plan = plans[slices.Index(wins, slices.Max(wins))]
	}
	return p.finish(s, search.CertifyPick(s, o, pool, pick))
}

// finish adds both objectives to a choice that has its score, and explains a short plan.
func (p *problem) finish(s *core.Search, choice core.Choice) core.Choice {
	if choice.Score != nil {
		p.objectives(choice.Score.Details, choice.Score.Value)
	}
	if len(choice.Plan) < s.K {
		s.Warn("The plan has %d of the %d seeds allowed, because any further candidate would lose us nodes.", len(choice.Plan), s.K)
	}
	return choice
}
