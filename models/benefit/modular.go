package benefit

import (
	"math"
	"slices"

	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// modular is a set function that is base plus the slope of each node in the set, by its number in the table.
type modular struct {
	base   float64
	slopes []float64
}

// above returns a modular upper bound of the coverage b that is tight at the plan
// X: equation 9 for kind 1, and equation 10 for kind 2, where V is the candidates.
func (e *estimator) above(plan core.Plan, kind int) modular {
	m := modular{e.value, slices.Clone(e.Gains)} // b(j | X)
	if kind == 1 {
		copy(m.slopes, e.singles) // b(j | ∅)
	}
	for _, node := range plan {
		seed := e.Number[node]
		m.slopes[seed] = 0
		for _, row := range e.Rows(seed) { // b(j | X ∖ j), or b(j | V ∖ j)
			if e.Held[row] == 1 && (kind == 1 || len(e.Members(row)) == 1) {
				m.slopes[seed] += e.Weight[row]
			}
		}
		m.base -= m.slopes[seed]
	}
	return m
}

// below returns the modular lower bound of equation 11, for the permutation that
// has the plan's nodes and then the others, each in the given order.
func (e *estimator) below(levels []int, order []uint32) modular {
	m, open := modular{0, make([]float64, len(e.Gains))}, slices.Clone(e.Weight)
	for _, level := range [...]int{1, 0} {
		for _, node := range order {
			if levels[node] != level {
				continue
			}
			sum := 0.0
			for _, row := range e.Rows(e.Number[node]) {
				sum, open[row] = sum+open[row], 0
			}
			m.slopes[e.Number[node]] = sum
		}
	}
	return m
}

// modularMax is Algorithm 2. It maximizes a bound of ŵ less a bound of ẑ over the
// plans of at most k candidates, and returns the plan and the maximum.
func (f overall) modularMax(s *core.Search, w, z modular) (plan core.Plan, most float64) {
	unitValue := func(node uint32) float64 { return f.of(w.slopes[f.w.Number[node]], z.slopes[f.z.Number[node]]) }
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
	order := seeding.Highest(s, s.Choices, func(node uint32) float64 { return keys[f.w.Number[node]] })
	return func(int) []uint32 { return order }
}

// modularModular is Algorithm 1. It stops when f̂ no longer rises, since plans of
// equal value could otherwise follow each other for ever.
func (p *problem) modularModular(s *core.Search) core.Choice {
	f := p.estimateOverall(s)
	defer f.close()
	permutation, picker, plan, trace := f.permutations(s, p.permutation), f.picker(s), core.Plan{}, []float64{}
	var order []uint32
	for value := 0.0; len(trace) == 0 || !s.Late(); {
		order = permutation(len(trace))
		next, _ := f.modularMax(s, f.w.below(picker.Levels, order), f.z.above(plan, p.upperBound))
		picker.MoveTo(next)
		if trace = append(trace, f.value()); f.value() <= value {
			picker.MoveTo(plan)
			break
		}
		plan, value = next, f.value()
		s.Report("selecting", len(trace), 0)
	}

	// The minimum of two modular bounds in equation 25 is not modular. The smaller
	// of the two maxima is no less than π̂, so it bounds f̂ too.
	lower := f.z.below(picker.Levels, order)
	_, first := f.modularMax(s, f.w.above(plan, 1), lower)
	_, second := f.modularMax(s, f.w.above(plan, 2), lower)
	pi := min(first, second)
	f.w.sampler.WarnIfFew(f.w.value)

	// Theorem 6. Lemma 5 is for a fixed plan, so the plan's own bound takes fresh samples.
	w, wError := f.w.afresh(s, plan)
	z, zError := f.z.afresh(s, plan)
	atLeast := w - wError - z - zError
	optimum := pi + f.w.hoeffding(s, f.w.sampler.Size(), theta(s)) + f.z.hoeffding(s, f.z.sampler.Size(), theta(s)) // Lemma 6
	return search.Proven(s, core.Choice{Plan: plan, Samples: f.w.sampler.Size(), Details: map[string]any{
		"upperBound": p.upperBound, "permutation": p.permutation, "iterations": len(trace), "trace": trace, "pi": pi,
	}}, atLeast, optimum)
}

// afresh estimates a plan on as many new samples as the pool has, and returns the error of that estimate too.
func (e *estimator) afresh(s *core.Search, plan core.Plan) (value, err float64) {
	exam := search.NewHoldout(s, e.objective.Objective(s).Measure, "check "+e.objective.Name, plan)
	exam.Extend(e.sampler.Size())
	return e.objective.Scale * exam.Sum(0) / float64(exam.Count), e.hoeffding(s, exam.Count, e.sampler.Size())
}

// hoeffding is the error of Lemmas 3 and 4, which is passed with probability δ/4.
// The counts at which a limit might stop share a negligible further risk.
func (e *estimator) hoeffding(s *core.Search, count, planned int) float64 {
	risk := s.Delta / 4
	if count < planned {
		risk /= float64(planned) * float64(planned)
	}
	return float64(e.objective.Scale * math.Sqrt(-math.Log(risk)/(2*float64(count))))
}
