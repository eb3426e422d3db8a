package lattice

import (
	"maps"
	"math"
	"slices"

	"crosscurrent/engine/bound"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/search"
)

func (p *problem) Algorithms() map[string]core.Algorithm {
	all := map[string]core.Algorithm{}
	for name, choose := range map[string]func(*core.Search, *goal) core.Choice{
		"auto":               p.auto,
		"imm-prr":            p.immPRR,
		"imm-vsn":            p.immVSN,
		"uniform-discount":   p.uniformDiscount,
		"coordinate-descent": p.coordinateDescent,
		"high-degree":        p.highDegree,
		"monte-carlo-greedy": p.monteCarloGreedy,
		"exhaustive":         p.exhaustive,
	} {
		all[name] = func(s *core.Search) core.Choice { return p.described(choose(s, p.goal(s))) }
	}
	return all
}

// described adds what a choice spends to its details.
func (p *problem) described(choice core.Choice) core.Choice {
	choice.Plan = orIdle(choice.Plan)
	details := p.spending(choice.Plan)
	maps.Copy(details, choice.Details)
	choice.Details = details
	return choice
}

// objective is equation 4 for a search that knows nothing of its pool yet.
func (p *problem) objective(g *goal) search.Objective {
	n := p.total()
	o := search.Objective{
		Draw: setsTask, Scale: n, Measure: search.By(scoreTask, n),
		Picks: min(g.Steps, len(g.Items)), LogPlans: g.logPlans(), Ratio: g.ratio(),
	}
	if p.independent == nil {
		return o
	}
	// Algorithm 4 takes the optimum to be at least 1. Where that is not known, IMM certifies afterwards.
	if p.independent.alone(g) >= 1 && p.Worth == nil {
		o.Floor = 1
	}
	if p.onlyDiscounts() { // a small discount is only a part of a pick
		o.Picks = min(o.Picks, int(math.Ceil(2*p.step*float64(g.Steps))))
	}
	if p.groups == nil && g.Costs != nil { // the budget seldom goes to the cheapest
		o.Picks = max(1, o.Picks/2)
	}
	return o
}

func (p *problem) onlyDiscounts() bool {
	return p.independent != nil && !slices.ContainsFunc(p.independent.shapes, func(s shape) bool { return s != discount })
}

// judge returns how greedy must go about a response, and why it proves nothing there, if it does not.
func (p *problem) judge(s *core.Search, g *goal) (m pick.Manner, doubt string) {
	if p.independent != nil {
		doubt = p.independent.flaw(g)
		return pick.Manner{Leap: doubt != ""}, doubt
	}
	flaw, sure := p.interacting.flaw(s, g)
	switch {
	case flaw != "":
		return pick.Manner{Eager: true, Leap: true}, flaw
	case sure || p.interacting.given.Diminishing:
		return pick.Manner{}, ""
	}
	return pick.Manner{Eager: true}, "the response function could not be checked at every allocation. If it never falls and has diminishing returns, say so with strategies.diminishing"
}

// doubted takes the guarantee off a choice, if there is a doubt.
func doubted(s *core.Search, choice core.Choice, doubt string) core.Choice {
	if doubt != "" {
		s.Warn("Nothing is proven, because %s.", doubt)
		choice.Ratio, choice.Confidence = 0, 0
		delete(choice.Details, "optimumAtMost")
	}
	return choice
}

func (p *problem) auto(s *core.Search, g *goal) core.Choice { return p.certify(s, g, nil)[0] }

func (p *problem) Certify(s *core.Search, plans []core.Plan) []core.Choice {
	choices := p.certify(s, p.goal(s), plans)
	for i := range choices {
		choices[i] = p.described(choices[i])
	}
	return choices
}

func (p *problem) certify(s *core.Search, g *goal, plans []core.Plan) []core.Choice {
	manner, doubt := p.judge(s, g)
	a := allocations{p, s, g, manner, doubt == ""}
	q := search.Question{
		Objective: p.objective(g), Options: a.pool(p.groups != nil), Plans: a, Idle: core.Plan{idle},
		Walks: p.seeded.Sampling(), Simulable: p.independent != nil,
		Irregular: doubt != "" || p.interacting != nil, Unproven: doubt != "",
		Loose: "the bound on the optimum counts a node in full for each strategy that may win it",
	}
	if p.interacting != nil { // a function of the user's may seed any node, whatever the plan
		q.Walks = new(*q.Walks)
		q.Walks.OwnKernel = true
	}
	choices := search.Certify(s, q, plans)
	for i := range choices {
		choices[i] = doubted(s, choices[i], doubt)
	}
	return choices
}

// imm is Algorithm 4 and the selection after it. It is IMM with M for ln C(n, k).
func imm(s *core.Search, o search.Objective) core.Choice {
	choice := search.IMM(s, o)
	choice.Details["logPlans"] = o.LogPlans
	return choice
}

// requireOnePrice refuses steps that differ in price, of which the paper's theorems say nothing.
func requireOnePrice(g *goal, algorithm string) {
	core.Require(g.Costs == nil, `the algorithm %q runs as its paper states it, which does not cover steps that differ in cost. Use "auto", or give all strategies the same cost and step.`, algorithm)
}

// immChecks is how many bounds IMM needs: none, unless its pool's size may be decided for it.
func immChecks(s *core.Search) int {
	if s.Samples > 0 || s.Limit > 0 {
		return 1
	}
	return 0
}

// immPRR is Algorithm 2.
func (p *problem) immPRR(s *core.Search, g *goal) core.Choice {
	requireOnePrice(g, "imm-prr")
	manner, doubt := p.judge(s, g)
	manner.Leap = false
	o, _ := allocations{p, s, g, manner, doubt == ""}.onAllNodes(immChecks(s))
	return doubted(s, imm(s, o), doubt)
}

// immVSN is Algorithm 5.
func (p *problem) immVSN(s *core.Search, g *goal) core.Choice {
	core.Require(p.independent != nil, `imm-vsn needs strategies that act independently, not a response function. Use "auto" or "imm-prr".`)
	requireOnePrice(g, "imm-vsn")
	flaw := p.independent.flaw(g)
	core.Require(flaw == "", `imm-vsn cannot run, because %s. Use "auto" or "imm-prr", which solve it without a guarantee.`, flaw)
	virtualNodes := 0
	for _, levels := range g.Caps {
		virtualNodes += levels
	}
	o := p.objective(g)
	// Greedy scores sets of virtual nodes before they become prefixes, so the union
	// bound must cover all such sets. With few strategies, M counts too few.
	o.Draw, o.LogPlans = virtualTask, max(o.LogPlans, bound.LogChoose(virtualNodes, g.Steps))
	o.NewPool = func() search.Pool { return p.newVirtualPool(s, g, immChecks(s)) }
	choice := imm(s, o)
	choice.Details["virtualNodes"] = virtualNodes
	return choice
}
