package cumulative

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models"
	"crosscurrent/models/internal/conformance"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pool"
)

// onRandomSearch runs a check inside a job, on a random graph of up to 30 nodes with random thresholds and targets.
func onRandomSearch(t *testing.T, check func(*rapid.T, *problem, *core.Search)) {
	rapid.Check(t, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "instance"), 0))
		n := 2 + r.IntN(29)
		g := conformance.RandomGraph(r, n, r.IntN(3*n), r.IntN(3) > 0)
		m := Model{Threshold: models.PerNode{ByNode: map[string]float64{}}, Targets: conformance.RandomNodes(r, g, n-r.IntN(n/2))[0]}
		for _, id := range g.IDs {
			m.Threshold.ByNode[id] = float64(1+r.IntN(20)) / 20
		}
		_, err := job.Do(t.Context(), func(j *job.Job) (any, error) {
			p := m.Bind(j, g).(*problem)
			j.Serve(pool.Keeper(p, n, core.Source(p, n)), false)
			s := &core.Search{Job: j, Work: core.NewWork(j), Graph: g, Problem: p, Terms: p.Asked(), K: 1 + r.IntN(n), Samples: 1 + r.IntN(200), Seed: r.Int64(), Delta: 0.01}
			p.Prepare(s)
			check(t, p, s)
			return nil, nil
		})
		if err != nil {
			t.Fatal(err)
		}
	})
}

// reverseSets lists each target's sets plainly, a set being a bit for each node.
func reverseSets(p *problem, s *core.Search) [][]uint32 {
	sets, walker := make([][]uint32, p.nodes()), p.Forward()
	for _, u := range p.targets {
		sets[u] = make([]uint32, s.Samples)
	}
	for v := range uint32(p.nodes()) {
		for i := range s.Samples {
			for _, u := range walker.Reach(s.Key("choose").At(i), v) {
				if sets[u] != nil {
					sets[u][i] |= 1 << v
				}
			}
		}
	}
	return sets
}

// listing is Algorithm 3 with Procedure 1 or 2, line by line.
func listing(p *problem, s *core.Search, c float64, dominant bool) (plan core.Plan) {
	sets, req := reverseSets(p, s), make([]int, p.nodes())
	for _, u := range p.targets {
		req[u] = needed(p.thresholds[u], s.Samples)
	}
	for range s.K {
		x, best := uint32(0), []float64{-1, -1}
		for v := range uint32(p.nodes()) {
			inc := []float64{0, 0}
			for u := range sets {
				overlap := 0
				for _, set := range sets[u] {
					overlap += int(set >> v & 1)
				}
				if req[u] > 0 {
					if inc[1] += min(float64(overlap), c*float64(req[u])); dominant && overlap >= req[u] {
						inc[0]++
					}
				}
			}
			if !slices.Contains(plan, v) && slices.Compare(inc, best) > 0 {
				x, best = v, inc
			}
		}
		plan = append(plan, x)
		for u, before := range sets {
			sets[u] = slices.DeleteFunc(before, func(set uint32) bool { return set>>x&1 != 0 })
			req[u] -= len(before) - len(sets[u])
		}
	}
	return plan
}

func TestLazyGreedyPicksAsTheListingDoes(t *testing.T) {
	onRandomSearch(t, func(t *rapid.T, p *problem, s *core.Search) {
		for i, c := range []float64{1, 1, 1.75} { // 1.75 keeps the listing's sums exact
			if got, want := p.newGreedy(s, s.Samples, c, i == 0).choose(), listing(p, s, c, i == 0); !slices.Equal(got, want) {
				t.Fatalf("procedure %d, c = %v: picked %v, the listing %v", 2-min(i, 1), c, got, want)
			}
		}
	})
}

func TestExamCountsEveryPrefix(t *testing.T) {
	onRandomSearch(t, func(t *rapid.T, p *problem, s *core.Search) {
		plan := p.Algorithms()["random"](s).Plan
		got := p.examine(s, "test", plan, s.Samples).score()
		for size := 1; size <= len(plan); size++ {
			want := core.Simulate(s.Job, p, p.nodes(), plan[:size], s.Key("test"), s.Samples)
			p.Summarize(want)
			if got.Curve[size-1] != want.Value || size == len(plan) && got.Interval != want.Interval {
				t.Fatalf("%v in %v, but %d seeds simulate to %v in %v", got.Curve, got.Interval, size, want.Value, want.Interval)
			}
		}
	})
}

func TestMeritsForetellEveryMove(t *testing.T) {
	onRandomSearch(t, func(t *rapid.T, p *problem, s *core.Search) {
		a := p.newAuto(s)
		seeds := uint32(0)
		for _, v := range a.choose() {
			seeds |= 1 << v
		}
		if bits.OnesCount32(seeds) != s.K {
			t.Fatalf("the plan %b is not %d nodes", seeds, s.K)
		}
		a.absorb()
		a.settleAll()
		for u, sets := range reverseSets(p, s) {
			hit := len(slices.DeleteFunc(sets, func(set uint32) bool { return set&seeds == 0 }))
			if reached := a.standings[u].reached; reached != hit && reached != s.Samples { // all of them if one arc is enough
				t.Fatalf("target %d is reached in %d worlds, but its standing has %d", u, hit, reached)
			}
		}
		for c := range uint32(len(a.contenders)) {
			before, worth := a.merit, a.worth[c]
			if a.picker.Move(c, 1-2*a.picker.Levels[c]); max(a.merit-before, before-a.merit) != worth {
				t.Fatalf("contender %d is worth %d, but moved the merit by %d", c, worth, a.merit-before)
			}
		}
	})
}

func TestRequirementsRoundUpWithoutSlips(t *testing.T) {
	for percent := 1; percent <= 100; percent++ {
		for _, runs := range []int{1, 7, 100, 1000, 1008} {
			if got, want := needed(float64(percent)/100, runs), (percent*runs+99)/100; got != want {
				t.Errorf("%d%% of %d needs %d, not %d", percent, runs, want, got)
			}
		}
	}
}

func TestATimeLimitStopsAutoWithinACandidate(t *testing.T) {
	onRandomSearch(t, func(t *rapid.T, p *problem, s *core.Search) {
		s.Samples, s.Limit = 10*span, 1 // the first block is a single span
		a := p.newAuto(s)
		if plan := a.choose(); len(a.contenders) > 0 || len(plan) != s.K || s.Stopped != core.TimeLimit {
			t.Fatalf("%d contenders give %v, stopped by %q", len(a.contenders), plan, s.Stopped)
		}
	})
}

// Out of time, a requirement must not go on drawing runs until they happen to show it.
func TestAddedSeedsMeetARequirementAtOnce(t *testing.T) {
	// Seeding node 0 brings all others near enough to their threshold for few runs to call some of them, by luck.
	const n = 500
	var arcs [][3]float64
	for node := 2; node < n; node++ {
		arcs = append(arcs, [3]float64{1, float64(node), 0.8})
	}
	g, exams := conformance.Graph(n, append(arcs, [3]float64{0, 1, 0.9})...), map[random.Key]bool{}
	_, err := job.Do(t.Context(), func(j *job.Job) (any, error) {
		p := Model{Threshold: models.PerNode{All: new(0.5)}}.Bind(j, g).(*problem)
		j.Serve(func(name string, args []uint32) job.Kernel {
			kernel := p.Kernel(name, args)
			return func(key random.Key, first, count int) []uint32 {
				exams[key] = true
				return kernel(key, first, count)
			}
		}, true)
		s := &core.Search{Job: j, Work: core.NewWork(j), Graph: g, Problem: p, Terms: p.Asked(), AtLeast: n, Delta: 0.01, Limit: 1}
		p.Prepare(s)
		p.require(s, p.ranked(s, func(*core.Search, int) core.Plan { return core.Plan{0} }), nil)
		return nil, nil
	})
	if err != nil || len(exams) != 2 {
		t.Errorf("%d exams, and the error %v", len(exams), err)
	}
}
