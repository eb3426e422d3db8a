package cumulative

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/seeding"
)

// care is how many times the usual runs check a requirement. A plan must pay with further
// seeds for the targets that are too close to call, so a long one gains most from more runs.
func care(s *core.Search, plan core.Plan) int {
	if s.Limit > 0 {
		return leastCare
	}
	return min(max(len(plan)/seedsPerCare, leastCare), mostCare)
}

const leastCare, mostCare, seedsPerCare = 2, 16, 32

// method is a way to pick seeds for either goal.
type method interface {
	// choose returns so many seeds.
	choose(k int) core.Plan
	// aim returns seeds that are meant to win so many targets, given how many seeds
	// have proved too few. It returns no more than those if it has nothing to add.
	aim(targets, tooFew int) core.Plan
	// finish gives the method's memory back, and describes its work.
	finish(plan core.Plan) core.Choice
}

// solver makes an algorithm of a method.
func (p *problem) solver(begin func(*core.Search) method) core.Algorithm {
	return func(s *core.Search) core.Choice {
		if s.K > 0 {
			m := begin(s)
			return m.finish(m.choose(s.K))
		}
		enough, known := p.sufficient(s)
		if !known {
			return core.Choice{Plan: enough, Details: map[string]any{"addedSeeds": len(enough), "confidence": 0.0, "theta": 0}}
		}
		m := begin(s)
		plan, details := p.require(s, m, enough)
		choice := m.finish(plan)
		maps.Copy(details, choice.Details)
		choice.Details = details
		return choice
	}
}

// seedableTargets lists the targets that are candidates.
func (p *problem) seedableTargets(s *core.Search) []uint32 {
	return slices.DeleteFunc(slices.Clone(p.targets), func(node uint32) bool { return s.Allowed != nil && !s.Allowed[node] })
}

// sufficient returns nil if seeding targets can meet the requirement, and otherwise
// candidates that do. It ends the job if not even all the candidates do. If the time limit
// leaves that open, it returns them all, and false.
func (p *problem) sufficient(s *core.Search) (enough core.Plan, known bool) {
	if len(p.seedableTargets(s)) >= s.AtLeast {
		return nil, true
	}
	early, all := *s, seeding.Rankings["degree"](s, s.Choices)
	early.Limit = (s.Limit + 2) / 3
	e := p.examine(&early, "all candidates", all, leastCare*p.affordableRuns(s, all))
	s.Stopped = early.Stopped
	curve, _, _ := e.surely(s.Delta / 2)
	if size := reaches(curve, s.AtLeast); size > 0 {
		return all[:size], true
	}
	sure, possible := int(curve[len(curve)-1]), int(e.score().Interval[1])
	core.Require(possible >= s.AtLeast, unreachable, s.AtLeast, s.Choices, possible)
	core.Require(s.Stopped == core.TimeLimit, `atLeast is %d, but all %d candidates together surely win only %d targets: others lie too close to their thresholds to call. Lower atLeast or the thresholds, or on a tiny graph use the algorithm "exhaustive".`,
		s.AtLeast, s.Choices, sure)
	s.Warn("The time limit ended the search before any plan was shown to win %d targets, so the plan has all %d candidates. They surely win %d.", s.AtLeast, s.Choices, sure)
	return all, false
}

const unreachable = "atLeast is %d, but all %d candidates together win at most %d targets. Lower atLeast or the thresholds, or allow more candidates."

// reaches returns the size of the first prefix whose value is at least a number, or 0.
func reaches(curve []float64, targets int) int {
	return 1 + slices.IndexFunc(curve, func(value float64) bool { return value >= float64(targets) })
}

// require solves SM-CA. The paper stops when the samples that choose the seeds show
// enough targets, which flatters the plan. Here a method aims a little higher, and
// the answer is the shortest prefix that wins enough on fresh runs, with risk Delta
// over all attempts. When the method has no more to offer, seeds are added to it,
// and the last runs can only shorten the result.
func (p *problem) require(s *core.Search, m method, enough core.Plan) (core.Plan, map[string]any) {
	var plan core.Plan
	var won []bool
	var reached []int
	aim, own, missing := s.AtLeast+s.AtLeast/8, 0, s.AtLeast
	for attempt := 0; ; attempt++ {
		var longer core.Plan
		if attempt == 0 || s.Stopped != core.TimeLimit {
			longer = m.aim(min(aim, len(p.targets)), own)
		}
		if len(longer) > own {
			plan, own = longer, len(longer)
		} else {
			plan = p.topUp(s, plan, missing, won, reached, enough)
		}
		var curve []float64
		e := p.examine(s, fmt.Sprint("requirement ", attempt), plan, care(s, plan)*p.affordableRuns(s, plan))
		curve, won, reached = e.surely(math.Ldexp(s.Delta, -2-attempt))
		size := reaches(curve, s.AtLeast)
		if size == 0 && (len(plan) > own || enough != nil && holds(s, plan, enough)) {
			size = len(plan)
		}
		if size > 0 {
			return plan[:size], map[string]any{"addedSeeds": max(0, size-own), "confidence": 1 - s.Delta}
		}
		missing = s.AtLeast - int(curve[len(curve)-1])
		aim += 2*missing + s.AtLeast/16
	}
}

// topUp extends a plan by the missing number of targets that it is not known to win, the
// least likely first. If too few of those may be seeded, it adds candidates that are enough.
// Either way the longer plan meets the requirement.
func (p *problem) topUp(s *core.Search, plan core.Plan, missing int, won []bool, reached []int, enough core.Plan) core.Plan {
	open := slices.DeleteFunc(p.seedableTargets(s), func(node uint32) bool { return won != nil && won[node] })
	if reached != nil {
		slices.SortStableFunc(open, func(u, v uint32) int { return cmp.Compare(reached[u], reached[v]) })
	}
	if len(open) >= missing {
		return slices.Concat(plan, open[:missing])
	}
	taken := seeding.Marks(s.Graph, plan)
	return slices.Concat(plan, slices.DeleteFunc(slices.Clone(enough), func(node uint32) bool { return taken[node] }))
}

// holds tells whether a plan has all of some nodes.
func holds(s *core.Search, plan core.Plan, nodes []uint32) bool {
	taken := seeding.Marks(s.Graph, plan)
	return !slices.ContainsFunc(nodes, func(node uint32) bool { return !taken[node] })
}

// exhaustive finds the optimum of a tiny instance: for atLeast, by trying ever more seeds.
func (p *problem) exhaustive(s *core.Search) core.Choice {
	if s.K > 0 {
		return seeding.Exhaustive(s, true)
	}
	e, all := seeding.NewEnumerator(s), s.CandidateNodes()
	e.Expect(seeding.Rankings["degree"](s, 1), float64(len(all)))
	most := int(e.Evaluate(all).Value)
	core.Require(most >= s.AtLeast, unreachable, s.AtLeast, s.Choices, most)
	for size := 1; ; size++ {
		s.Report("enumerating", size, 0)
		for plan := range seeding.Subsets(all, size) {
			if wins := e.Evaluate(plan).Value >= float64(s.AtLeast); wins || s.Late() {
				if !wins {
					plan = all[:reaches(seeding.ExactChoice(e, all, false).Score.Curve, s.AtLeast)]
				}
				choice := seeding.ExactChoice(e, slices.Clone(plan), false)
				choice.Details = map[string]any{"seedsAtLeast": size, "addedSeeds": 0, "confidence": 1.0}
				return choice
			}
		}
	}
}
