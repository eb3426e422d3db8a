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
	if s.Past(hurriedShare) {
		s.Stopped = core.TimeLimit
		return leastCare
	}
	return min(max(len(plan)/seedsPerCare, leastCare), mostCare)
}

const leastCare, mostCare, seedsPerCare = 2, 16, 32

// Past hurriedShare of the time limit, the longest check might not end in time.
const hurriedShare = 0.1

// method is a way to pick seeds for either goal. As an interface, it would keep a copy
// of each of the problem's methods in the binary for every type that embeds the problem.
type method struct {
	// choose returns the further seeds that the search's K or budget buys.
	choose func() core.Plan
	// aim returns further seeds that are meant to win a value, given how many
	// have proved too few. It returns no more than those if it has nothing to add.
	aim func(value float64, tooFew int) core.Plan
	// finish gives the method's memory back, and describes its work.
	finish func(plan core.Plan) core.Choice
}

// solver makes an algorithm of a method.
func (p *problem) solver(begin func(*core.Search) method) core.Algorithm {
	return func(s *core.Search) core.Choice {
		if s.AtLeast == 0 {
			m := begin(s)
			return m.finish(s.After(m.choose()))
		} else if p.keptWorth() >= s.Required() {
			return core.Choice{Plan: s.Keep, Details: map[string]any{"addedSeeds": 0, "confidence": 1.0, "theta": 0}}
		}
		enough, known := p.sufficient(s)
		if !known {
			return core.Choice{Plan: s.After(enough), Details: map[string]any{"addedSeeds": len(enough), "confidence": 0.0, "theta": 0}}
		}
		m := begin(s)
		plan, details := p.require(s, m, enough)
		choice := m.finish(s.After(plan))
		maps.Copy(details, choice.Details)
		choice.Details = details
		return choice
	}
}

// seedableTargets lists the targets that are candidates.
func (p *problem) seedableTargets(s *core.Search) []uint32 {
	return slices.DeleteFunc(slices.Clone(p.targets), func(node uint32) bool { return s.Allowed != nil && !s.Allowed[node] })
}

// keptWorth returns what the kept seeds that are targets are worth.
func (p *problem) keptWorth() float64 {
	return p.Value(slices.DeleteFunc(slices.Clone(p.Keep), func(node uint32) bool { return p.thresholds[node] == 0 }))
}

// sufficient returns nil if seeding targets can meet the requirement, and otherwise
// candidates that do. It ends the job if not even all the candidates do. If the time limit
// leaves that open, it returns them all, and false.
func (p *problem) sufficient(s *core.Search) (enough core.Plan, known bool) {
	if p.keptWorth()+p.Value(p.seedableTargets(s)) >= s.Required() {
		return nil, true
	}
	early, all := *s, seeding.Rankings["degree"](s, s.Choices)
	early.Limit = (s.Limit + 2) / 3
	e := p.examine(&early, "all candidates", s.After(all), leastCare*p.affordableRuns(s, s.After(all)))
	s.Stopped = early.Stopped
	curve, _, _ := e.surely(s.Delta / 2)
	if size := reaches(curve, s.Required()); size > 0 {
		return all[:max(0, size-len(s.Keep))], true
	}
	sure, possible := curve[len(curve)-1], e.score().Interval[1]
	core.Require(possible >= s.Required(), "atLeast is %v, but all %d candidates together win at most %s. Lower atLeast or the thresholds, or allow more candidates.", s.AtLeast, s.Choices, p.amount(possible))
	core.Require(s.Stopped == core.TimeLimit, `atLeast is %v, but all %d candidates together surely win only %s: others lie too close to their thresholds to call. Lower atLeast or the thresholds, or on a tiny graph use the algorithm "exhaustive".`,
		s.AtLeast, s.Choices, p.amount(sure))
	s.Warn("The time limit ended the search before any plan was shown to win %s, so the plan has all %d candidates. They surely win %.10g.", p.amount(s.AtLeast), s.Choices, sure)
	return all, false
}

// amount puts a value into words.
func (p *problem) amount(value float64) string {
	if p.weighted {
		return fmt.Sprintf("targets worth %.10g", value)
	}
	return fmt.Sprintf("%.0f targets", value)
}

// part divides a value, and rounds it down where it counts targets.
func (p *problem) part(value, parts float64) float64 {
	if p.weighted {
		return value / parts
	}
	return math.Floor(value / parts)
}

// reaches returns the size of the first prefix whose value is at least a number, or 0.
func reaches(curve []float64, least float64) int {
	return 1 + slices.IndexFunc(curve, func(value float64) bool { return value >= least })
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
	aim, own, missing := s.AtLeast+p.part(s.AtLeast, 8), 0, s.AtLeast-p.keptWorth()
	for attempt := 0; ; attempt++ {
		var longer core.Plan
		if attempt == 0 || s.Stopped != core.TimeLimit {
			longer = m.aim(min(aim, p.total), own)
		}
		if len(longer) > own {
			plan, own = longer, len(longer)
		} else {
			plan = p.topUp(s, plan, missing, won, reached, enough)
		}
		var curve []float64
		e := p.examine(s, fmt.Sprint("requirement ", attempt), s.After(plan), care(s, plan)*p.affordableRuns(s, s.After(plan)))
		curve, won, reached = e.surely(math.Ldexp(s.Delta, -2-attempt))
		size := reaches(curve, s.Required())
		if size == 0 && (len(plan) > own || enough != nil && holds(s, plan, enough)) {
			size = len(curve)
		}
		if size > 0 {
			size = max(0, size-len(s.Keep))
			return plan[:size], map[string]any{"addedSeeds": max(0, size-own), "confidence": 1 - s.Delta}
		}
		missing = s.AtLeast - curve[len(curve)-1]
		aim += float64(2*missing) + p.part(s.AtLeast, 16)
	}
}

// topUp extends a plan by targets that it is not known to win and that are worth what is missing:
// the best buys first, and of equals the least likely. If too few of those may be seeded, it adds candidates that are enough.
// Either way the longer plan meets the requirement.
func (p *problem) topUp(s *core.Search, plan core.Plan, missing float64, won []bool, reached []int, enough core.Plan) core.Plan {
	open := slices.DeleteFunc(p.seedableTargets(s), func(node uint32) bool { return won != nil && won[node] })
	if reached != nil {
		slices.SortStableFunc(open, func(u, v uint32) int { return cmp.Compare(reached[u], reached[v]) })
	}
	slices.SortStableFunc(open, func(u, v uint32) int { return cmp.Compare(p.CostOf(u)/p.WorthOf(u), p.CostOf(v)/p.WorthOf(v)) })
	for i, node := range open {
		if missing -= p.WorthOf(node); missing <= s.AtLeast-s.Required() {
			return slices.Concat(plan, open[:i+1])
		}
	}
	taken := seeding.Marks(s.Graph, plan)
	return slices.Concat(plan, slices.DeleteFunc(slices.Clone(enough), func(node uint32) bool { return taken[node] }))
}

// holds tells whether a plan has all of some nodes.
func holds(s *core.Search, plan core.Plan, nodes []uint32) bool {
	taken := seeding.Marks(s.Graph, plan)
	return !slices.ContainsFunc(nodes, func(node uint32) bool { return !taken[node] })
}
