package benefit

import (
	"math"
	"slices"

	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// modular is a set function that is base plus the slope of each node in the set.
type modular struct {
	base   float64
	slopes []float64
}

// above returns a modular upper bound of the coverage b that is tight at the plan
// X: equation 9 for kind 1, and equation 10 for kind 2, where V is the candidates.
func (l *ledger) above(kind int) modular {
	m, allowed := modular{l.value, slices.Clone(l.gains)}, l.search.Allowed // b(j | X)
	if kind == 1 {
		copy(m.slopes, l.singles) // b(j | ∅)
	}
	for _, seed := range l.plan {
		rivalled := func(node uint32) bool { return node != seed && (allowed == nil || allowed[node]) }
		m.slopes[seed] = 0
		for _, i := range l.setsOf(seed) { // b(j | X ∖ j), or b(j | V ∖ j)
			if l.held[i] == 1 && (kind == 1 || !slices.ContainsFunc(l.visit(i), rivalled)) {
				m.slopes[seed] += l.weights[i]
			}
		}
		m.base -= m.slopes[seed]
	}
	return m
}

// below returns the modular lower bound of equation 11, for the permutation that
// has the plan's nodes and then the others, each in the given order.
func (l *ledger) below(order []uint32) modular {
	m, open := modular{0, make([]float64, len(l.gains))}, slices.Clone(l.weights)
	for _, inPlan := range [...]bool{true, false} {
		for _, node := range order {
			if l.taken[node] != inPlan {
				continue
			}
			sum := 0.0
			for _, i := range l.setsOf(node) {
				sum, open[i] = sum+open[i], 0
			}
			m.slopes[node] = sum
		}
	}
	return m
}

// modularMax is Algorithm 2. It maximizes a bound of ŵ less a bound of ẑ over the
// plans of at most k candidates, and returns the plan and the maximum.
func (f overall) modularMax(s *core.Search, w, z modular) (plan core.Plan, most float64) {
	unitValue := func(node uint32) float64 { return f.of(w.slopes[node], z.slopes[node]) }
	most = f.of(w.base, z.base)
	for _, node := range seeding.Highest(s, s.K, unitValue) {
		if unitValue(node) < 0 {
			break
		}
		plan, most = append(plan, node), most+unitValue(node)
	}
	return plan, most
}

// permutations returns the order of the candidates in each iteration, as in section 6.1.
func (f overall) permutations(s *core.Search, kind int) func(iteration int) []uint32 {
	if kind == 1 {
		order, key := s.CandidateNodes(), s.Key("permutation")
		return func(iteration int) []uint32 {
			random.Shuffle(key.At(iteration), order)
			return order
		}
	}
	keys := slices.Clone(f.w.singles)
	for node, w := range keys {
		if z := f.z.singles[node]; kind == 2 {
			keys[node] = f.of(w, z)
		} else if kind == 4 {
			keys[node] = -z
		}
	}
	order := seeding.Highest(s, s.Choices, func(node uint32) float64 { return keys[node] })
	return func(int) []uint32 { return order }
}

// modularModular is Algorithm 1. It stops when f̂ no longer rises, since plans of
// equal value could otherwise follow each other for ever.
func (p *problem) modularModular(s *core.Search) core.Choice {
	f := p.estimateOverall(s)
	defer f.close()
	permutation, plan, trace := f.permutations(s, p.permutation), core.Plan{}, []float64{}
	var order []uint32
	for value := 0.0; len(trace) == 0 || !s.Late(); {
		order = permutation(len(trace))
		next, _ := f.modularMax(s, f.w.below(order), f.z.above(p.upperBound))
		f.moveTo(next)
		if trace = append(trace, f.value()); f.value() <= value {
			f.moveTo(plan)
			break
		}
		plan, value = next, f.value()
		s.Report("selecting", len(trace), 0)
	}

	// The minimum of two modular bounds in equation 25 is not modular. The smaller
	// of the two maxima is no less than π̂, so it bounds f̂ too.
	lower := f.z.below(order)
	_, first := f.modularMax(s, f.w.above(1), lower)
	_, second := f.modularMax(s, f.w.above(2), lower)
	pi := min(first, second)

	// Theorem 6. Lemma 5 is for a fixed plan, so the plan's own bound takes fresh samples.
	w, wError := f.w.afresh(s, plan)
	z, zError := f.z.afresh(s, plan)
	atLeast := w - wError - z - zError
	optimum := pi + f.w.hoeffding(s, f.w.sampler.Size, theta(s)) + f.z.hoeffding(s, f.z.sampler.Size, theta(s)) // Lemma 6
	return certified(s, core.Choice{Plan: plan, Samples: f.w.sampler.Size, Details: map[string]any{
		"upperBound": p.upperBound, "permutation": p.permutation, "iterations": len(trace), "trace": trace, "pi": pi,
	}}, atLeast, optimum)
}

// afresh estimates a plan on as many new samples as the pool has, and returns the error of that estimate too.
func (e estimator) afresh(s *core.Search, plan core.Plan) (value, err float64) {
	exam := search.NewExam(s, e.objective.Objective(s).Score, "check "+e.objective.Name, plan)
	exam.Extend(e.sampler.Size)
	return e.objective.Scale * exam.Tallies[0].Sum() / float64(exam.Count), e.hoeffding(s, exam.Count, e.sampler.Size)
}

// hoeffding is the error of Lemmas 3 and 4, which is passed with probability δ/4.
// The counts at which a limit might stop share a negligible further risk.
func (e estimator) hoeffding(s *core.Search, count, planned int) float64 {
	risk := s.Delta / 4
	if count < planned {
		risk /= float64(planned) * float64(planned)
	}
	return float64(e.objective.Scale * math.Sqrt(-math.Log(risk)/(2*float64(count))))
}

// certified returns a choice with the guarantee that follows from two bounds.
func certified(s *core.Search, choice core.Choice, atLeast, optimum float64) core.Choice {
	choice.Details["valueAtLeast"], choice.Details["optimumAtMost"] = atLeast, optimum
	if optimum <= 0 { // no plan beats the empty one
		if len(choice.Plan) > 0 {
			return choice
		}
		return s.Proven(choice, 1)
	}
	return s.Proven(choice, atLeast/optimum)
}
