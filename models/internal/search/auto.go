package search

import (
	"fmt"
	"slices"

	"crosscurrent/engine/cascade"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
)

// Auto returns a plan for a question, with its certificate.
func Auto(s *core.Search, q Question) core.Choice { return Certify(s, q, nil)[0] }

// Certify is Auto for plans that are given.
func Certify(s *core.Search, q Question, given []core.Plan) []core.Choice {
	return certify(s, q, given, false)
}

// CertifyBesideOwn is Certify with one more choice at the end, which is Auto's. All are measured on the same samples.
func CertifyBesideOwn(s *core.Search, q Question, given []core.Plan) []core.Choice {
	return certify(s, q, given, true)
}

func certify(s *core.Search, q Question, given []core.Plan, besideOwn bool) []core.Choice {
	v := newSolver(s, q)
	defer v.close()
	given = slices.Clone(given)
	for i, plan := range given {
		v.require(plan)
		given[i] = v.orIdle(plan)
	}
	v.given, v.provesOwn = given, given == nil || besideOwn
	aim := Aim{GreedyRatio: q.Ratio, Loose: q.Loose, BesideOwn: besideOwn, OneRound: besideOwn}
	if q.Unproven {
		aim.GreedyRatio = 0
	}
	choices := Run(s, v, aim, given)
	v.addBaseline(choices)
	coarse := v.chosen.evidence > 0 && v.request().IsCoarse(v.chosen.evidence)
	if coarse && given == nil && s.Samples == 0 && s.Stopped == "" {
		cause := "So little can be won"
		if v.chosen.long {
			cause = "The cascades are so large"
		}
		s.Warn("%s that the samples tell the plans apart only coarsely. A smaller epsilon draws more.", cause)
	}
	return choices
}

// Choose returns the plan that Auto would, without scoring it, and the number of samples that chose it.
func Choose(s *core.Search, q Question) core.Choice {
	v := newSolver(s, q)
	defer v.close()
	plan := v.Choose(Round{Effort: 1, Risks: policy.RoundRisks(s.Delta, 0)})
	return core.Choice{Plan: plan, Samples: v.chosen.samples}
}

// Optimum returns a bound on every plan's value that fails with a risk, from a pool on which the best has about some evidence.
func Optimum(s *core.Search, q Question, round Round, evidence, risk float64) float64 {
	plain := *s
	plain.Samples, plain.Epsilon, plain.Gap = 0, 0, 0
	plain.Seed = int64(s.Key(fmt.Sprint("optimum ", round.Number)))
	v := newSolver(&plain, q)
	defer v.close()
	v.allowance = func() policy.Allowance { return v.request().Bounding(round.Effort, evidence) }
	p, d := v.pilot(false)
	defer p.close()
	optimum := p.optimumAtMost(p.bound(p.grow(d)), risk/float64(v.estimators))
	s.Stopped = plain.Stopped
	return optimum
}

// solver is the Method of a Question.
type solver struct {
	Question
	search *core.Search
	// candidates are the nodes that a plan can use. Every table holds those that are required.
	candidates, required []uint32
	// given holds the plans to certify, if any. Baseline is the plan to race against, if samples are dear.
	given    []core.Plan
	baseline core.Plan
	// provesOwn says that the solver's own plan is wanted, and not only its bound.
	provesOwn bool
	// most is a value that no plan passes.
	most float64
	// allowance is that of the pool that is choosing. It is a function since a budget's picks are known only once there is a plan.
	allowance func() policy.Allowance
	// chooser is the estimator that chooses plans, and general the cheapest whose samples are complete and independent.
	chooser estimator
	general *wholeWalks
	chosen  chosen
	// estimators counts those that the pilot could have picked, among which a bound on the chooser's pool shares its risk.
	estimators int
	// walked is the work of the round's walks and runs, and began the search's steps of selection before the round.
	walked float64
	began  int
	// reserved is the memory that the chooser keeps from the pilot.
	reserved int64
}

func newSolver(s *core.Search, q Question) *solver {
	v := &solver{Question: q, search: s, most: q.Scale, estimators: 1, provesOwn: true, candidates: q.Options.Nodes(s.Items())}
	v.allowance = func() policy.Allowance { return v.request().Choosing(1) }
	v.require(s.Keep)
	return v
}

func (v *solver) close() { v.search.Release(v.reserved) }

func (v *solver) request() policy.Request {
	request := v.search.Request(v.Picks)
	request.LogPlans, request.HasRivals = v.LogPlans, !v.Walks.Plain()
	return request
}

// spent returns about the work that the round has done.
func (v *solver) spent() float64 { return policy.Spent(v.walked, v.search.Work.Done-v.began) }

// require makes contenders of the nodes of a plan.
func (v *solver) require(plan core.Plan) {
	if v.Whole { // all nodes are contenders, and a plan need not list nodes
		return
	}
	for _, node := range plan {
		if _, isCandidate := slices.BinarySearch(v.candidates, node); isCandidate {
			v.required = append(v.required, node)
		}
	}
}

// withKept returns a picker's plan with the kept seeds, where they belong to it.
func (v *solver) withKept(plan core.Plan) core.Plan {
	if v.PicksSeeds {
		return v.search.After(plan)
	}
	return plan
}

func (v *solver) orIdle(plan core.Plan) core.Plan {
	if len(plan) == 0 {
		return v.Idle
	}
	return plan
}

// canWalkForwards tells whether the table of forward walks fits. Only a compact graph's bytes leave it out.
func (v *solver) canWalkForwards() bool {
	s := v.search
	return !s.Graph.IsCompact() || 2*cascade.TableBytes(s.Graph) <= s.Room()
}

// risks returns a round's, less the share of the weights.
func (v *solver) risks(round Round) policy.Risks {
	if v.Reweigh == nil {
		return round.Risks
	}
	return policy.RoundRisks((1-WeightsRisk)*v.search.Delta, round.Number)
}
