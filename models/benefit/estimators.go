package benefit

import (
	"math"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// defaultTheta is the largest θ of the paper's experiments. The paper has no sample bound.
const defaultTheta = 20_000

// theta returns θ = λ = μ. An epsilon raises it until Lemmas 3 and 4 put each
// estimate within ε times p(V) or l(V).
func theta(s *core.Search) int {
	if s.Samples > 0 {
		return s.Samples
	}
	epsilon := s.EpsilonOr(1)
	return max(defaultTheta, search.Count(math.Log(4/s.Delta)/(2*epsilon*epsilon)))
}

// estimator is ŵ or ẑ of equation 29: unit times the number of sets that a plan covers.
type estimator struct {
	*ledger
	objective seeding.Coverage
	sampler   *search.Sampler
	unit      float64
}

// estimate draws θ samples for each objective. Under a limit the pools grow in
// turns, so that neither is left empty. The caller closes each estimator.
func estimate(s *core.Search, objectives ...seeding.Coverage) []estimator {
	early, wanted := hurried(s), theta(s)
	all := make([]estimator, len(objectives))
	for i, objective := range objectives {
		all[i].objective = objective
		all[i].ledger, all[i].sampler = newLedger(early, objective.Name)
	}
	for size := 1; early.Stopped == "" && all[0].sampler.Size < wanted; size = min(2*size, wanted) {
		for _, e := range all {
			if s.Samples > 0 && s.Limit == 0 {
				e.sampler.GrowExactly(wanted)
			} else {
				e.sampler.Grow(size)
			}
		}
		if all[0].sampler.Size < wanted && early.Late() {
			break
		}
	}
	s.Stopped = early.Stopped
	s.Report("selecting", 0, 0)
	for i := range all {
		all[i].weigh(func(int) float64 { return 1 })
		all[i].unit = objectives[i].Scale / float64(all[i].sampler.Size)
	}
	return all
}

// hurried returns a search whose sampling ends early enough to leave time for a
// selection that costs more than its samples did. The caller copies Stopped back.
func hurried(s *core.Search) *core.Search {
	early := *s
	early.Limit = (s.Limit + 2) / 3
	return &early
}

// overdue tells whether a selection under a hurried search must end, to leave time for scoring.
func (l *ledger) overdue() bool { return l.search.Past(2) }

// overall is f̂ = ŵ − ẑ.
type overall struct{ w, z estimator }

func (p *problem) estimateOverall(s *core.Search) overall {
	both := estimate(s, p.gains(), p.losses())
	return overall{both[0], both[1]}
}

func (f overall) close() {
	f.w.Close()
	f.z.Close()
}

// of combines numbers of sets from the two pools.
func (f overall) of(w, z float64) float64 { return float64(f.w.unit*w) - float64(f.z.unit*z) }

func (f overall) value() float64 { return f.of(f.w.value, f.z.value) }

func (f overall) take(node uint32) {
	f.w.take(node)
	f.z.take(node)
}

func (f overall) moveTo(plan core.Plan) {
	f.w.moveTo(plan)
	f.z.moveTo(plan)
}

// greedy is Algorithm 3.
func (p *problem) greedy(s *core.Search) core.Choice {
	f := p.estimateOverall(s)
	defer f.close()
	candidates := s.CandidateNodes()
	gain := func(node uint32) float64 { return f.of(f.w.gains[node], f.z.gains[node]) }
	for len(f.w.plan) < s.K {
		if f.w.rushed() {
			for node := range f.w.rest(gain) {
				if gain(node) >= 0 {
					f.take(node)
				}
			}
			s.Stopped = core.TimeLimit
			break
		}
		best, most := uint32(0), math.Inf(-1)
		for _, node := range candidates {
			if offer := gain(node); offer > most && !f.w.taken[node] {
				best, most = node, offer
			}
		}
		if f.w.meter.Add(len(candidates)); most < 0 {
			break
		}
		f.take(best)
	}
	return core.Choice{Plan: f.w.plan, Samples: f.w.sampler.Size}
}

// infMax is greedy on ŵ alone: it takes no notice of the rival.
func (p *problem) infMax(s *core.Search) core.Choice {
	w := estimate(s, p.gains())[0]
	defer w.Close()
	plan := w.Greedy().Plan
	s.Stopped = w.search.Stopped
	return core.Choice{Plan: plan, Samples: w.sampler.Size}
}
