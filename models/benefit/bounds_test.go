package benefit

import (
	"flag"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/conformance"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pool"
	"crosscurrent/models/internal/seeding"
)

// The properties run on the same cases every time, unless -rapid.seed asks for others.
func init() { core.Check(flag.Set("rapid.seed", "1")) }

const nodes = 7

// toy is an estimator beside the plain list of sets that it was filled from.
type toy struct {
	*estimator
	search *core.Search
	sets   [][]uint32
}

func withToy(t *rapid.T, check func(toy)) {
	s := &core.Search{Terms: new(core.Terms), Graph: conformance.Graph(nodes), Choices: nodes, Allowed: slices.Repeat([]bool{true}, nodes), K: nodes}
	for node := range rapid.IntRange(0, 2).Draw(t, "barred") {
		s.Allowed[node] = false
		s.Choices--
	}
	x := toy{search: s, sets: rapid.SliceOfN(rapid.SliceOfNDistinct(rapid.Uint32Range(0, nodes-1), 0, 4, rapid.ID), 1, 30).Draw(t, "sets")}
	_, err := job.Do(t.Context(), func(j *job.Job) (any, error) {
		s.Job, s.Work = j, core.NewWork(j)
		sets := pool.New(s, pool.Options{Wanted: s.Allowed})
		for _, set := range x.sets {
			sets.Add(cover.Append(nil, cover.Sample{Nodes: set}), 1, 1<<20)
		}
		x.estimator = &estimator{Coverage: sets.Table(s.CandidateNodes(), pool.Scoring{}).Coverage()}
		x.singles = slices.Clone(x.Gains)
		check(x)
		return nil, nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

// naive returns the number of sets that a plan covers.
func (x toy) naive(plan core.Plan) (value float64) {
	for _, set := range x.sets {
		if slices.ContainsFunc(set, func(node uint32) bool { return slices.Contains(plan, node) }) {
			value++
		}
	}
	return value
}

// plans lists every set of at most so many candidates.
func (x toy) plans(most int) []core.Plan {
	all := []core.Plan{nil}
	for _, node := range x.search.CandidateNodes() {
		for _, plan := range all {
			if len(plan) < most {
				all = append(all, append(slices.Clip(plan), node))
			}
		}
	}
	return all
}

func (x toy) at(m modular, plan core.Plan) float64 {
	value := m.base
	for _, node := range plan {
		value += m.slopes[x.Number[node]]
	}
	return value
}

func TestModularBoundsHoldAndAreTight(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		withToy(t, func(x toy) {
			at := rapid.SampledFrom(x.plans(nodes)).Draw(t, "X")
			picker := seeding.Seeds{Search: x.search}.On(x.Table, x.Coverage)
			picker.MoveTo(at)
			x.value = picker.Score
			order := rapid.Permutation(x.search.CandidateNodes()).Draw(t, "order")
			below, first, second := x.below(picker.Levels, order), x.above(at, 1), x.above(at, 2)
			for _, plan := range x.plans(nodes) {
				b := x.naive(plan)
				h, m1, m2 := x.at(below, plan), x.at(first, plan), x.at(second, plan)
				if h > b || m1 < b || m2 < b {
					t.Fatalf("%v is worth %v, with bounds %v, %v and %v", plan, b, h, m1, m2)
				}
				// The first bound is exact one node below X, and the second one node above (Theorem 5).
				added := len(slices.DeleteFunc(slices.Clone(plan), func(node uint32) bool { return picker.Levels[node] > 0 }))
				removed := len(at) + added - len(plan)
				if added+removed == 0 && h != b || added == 0 && removed <= 1 && m1 != b || removed == 0 && added <= 1 && m2 != b {
					t.Fatalf("%v beside %v is worth %v, with bounds %v, %v and %v", plan, at, b, h, m1, m2)
				}
			}
		})
	})
}
