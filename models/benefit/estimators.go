package benefit

import (
	"math"
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/pool"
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
	*pool.Coverage
	objective seeding.Coverage
	sampler   *search.Sampler
	unit      float64
	// value counts the sets that the plan covers, and singles those of each contender.
	value   float64
	singles []float64
}

// estimate draws θ samples for each objective. Under a limit the pools grow in
// turns, so that neither is left empty. The caller closes each estimator's sampler.
func estimate(s *core.Search, objectives ...seeding.Coverage) (all []*estimator) {
	wanted, pools := theta(s), make([]*pool.Pool, len(objectives))
	for i, objective := range objectives {
		o := objective.Objective(s)
		pools[i] = pool.New(s, pool.Options{Wanted: seeding.Wanted(s), Sparse: objective.Sparse, Whole: true})
		o.NewPool = func() search.Pool { return search.Tabled{Pool: pools[i]} }
		all = append(all, &estimator{objective: objective, sampler: search.NewSampler(s, o, "choose "+objective.Name)})
	}
	for size := 1; s.Stopped == "" && pools[0].Size < wanted && (size == 1 || !s.Overdue(0.25)); size = min(2*size, wanted) {
		for _, e := range all {
			if s.Samples > 0 && s.Limit == 0 {
				e.sampler.GrowExactly(wanted)
			} else {
				e.sampler.Grow(size)
			}
		}
	}
	s.Report("selecting", 0, 0)
	for i, e := range all {
		e.Coverage = pools[i].Table(s.After(s.CandidateNodes()), pool.Scoring{}).Coverage()
		e.singles, e.unit = slices.Clone(e.Gains), e.objective.Scale/float64(pools[i].Size)
	}
	return all
}

// overall is f̂ = ŵ − ẑ. As a pick.Function it counts in the larger of their units.
type overall struct{ w, z *estimator }

func (p *problem) estimateOverall(s *core.Search) overall {
	both := estimate(s, p.gains(), p.losses())
	return overall{both[0], both[1]}
}

func (f overall) close() {
	f.w.sampler.Close()
	f.z.sampler.Close()
}

// of combines numbers of sets from the two pools.
func (f overall) of(w, z float64) float64 { return float64(f.w.unit*w) - float64(f.z.unit*z) }

func (f overall) value() float64 { return f.of(f.w.value, f.z.value) }

func (f overall) inUnits(w, z float64) float64 {
	return f.of(w, z) / max(f.w.unit, f.z.unit, smallest*smallest)
}

func (f overall) Gain(levels []int, node uint32, steps int) float64 {
	return f.inUnits(f.w.Gain(levels, node, steps), f.z.Gain(levels, node, steps))
}

func (f overall) Ceiling(levels []int, node uint32, steps int) float64 {
	return f.Gain(levels, node, steps)
}

func (f overall) Move(levels []int, node uint32, steps int) float64 {
	w, z := f.w.Move(levels, node, steps), f.z.Move(levels, node, steps)
	f.w.value, f.z.value = f.w.value+w, f.z.value+z
	return f.inUnits(w, z)
}

func (f overall) picker(s *core.Search) *pick.Picker {
	return seeding.Seeds{Search: s, Manner: pick.Manner{Eager: true}}.On(f.w.Table, f)
}

// greedy is Algorithm 3.
func (p *problem) greedy(s *core.Search) core.Choice {
	f := p.estimateOverall(s)
	defer f.close()
	plan := f.picker(s).Greedy(0).Plan
	f.w.sampler.WarnIfFew(f.w.value)
	return core.Choice{Plan: plan, Samples: f.w.sampler.Size()}
}

// infMax is greedy on ŵ alone: it takes no notice of the rival.
func (p *problem) infMax(s *core.Search) core.Choice {
	w := estimate(s, p.gains())[0]
	defer w.sampler.Close()
	picked := seeding.Seeds{Search: s}.On(w.Table, w.Coverage).Greedy(0)
	w.sampler.WarnIfFew(picked.Score)
	return core.Choice{Plan: s.After(picked.Plan), Samples: w.sampler.Size()}
}
