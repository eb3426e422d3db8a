package pool_test

import (
	"flag"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/conformance"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/pool"
	"crosscurrent/models/internal/seeding"
)

// The properties run on the same cases every time, unless -rapid.seed asks for others.
func init() { core.Check(flag.Set("rapid.seed", "1")) }

const nodes = 8

// quarters scores a fringe by the quarters that its data gives each node, up to a whole.
// With needAll, it scores only the whole, which is not submodular.
type quarters struct{ needAll bool }

func (q quarters) of(sum uint32) int64 {
	if q.needAll && sum < 4 {
		return 0
	}
	return cover.One * int64(min(4, sum)) / 4
}

func (q quarters) Score(data []uint32, held []bool, gains []int64) int64 {
	var sum uint32
	for i, is := range held {
		if is {
			sum += data[i]
		}
	}
	for i := range gains {
		gains[i] = q.of(sum+data[i]) - q.of(sum)
	}
	return q.of(sum)
}

// toy is a table beside the plain list of samples that it was made from.
type toy struct {
	*pool.Table
	seeds   seeding.Seeds
	samples []cover.Sample
}

// withToy draws plain, weighted, tied or irregular samples, and leaves some nodes out of the table.
func withToy(t *testing.T, check func(*rapid.T, toy)) {
	rapid.Check(t, func(t *rapid.T) {
		var x toy
		var scoring pool.Scoring
		switch rapid.SampledFrom([]string{"plain", "weighted", "tied", "irregular"}).Draw(t, "kind") {
		case "weighted":
			quarter := rapid.Map(rapid.IntRange(-4, 4), func(n int) float64 { return float64(n) / 4 })
			scoring.Weights = rapid.SliceOfN(quarter, nodes, nodes).Draw(t, "weights")
			scoring.AtMost, x.seeds.Manner.Eager = scoring.Weights, true
		case "tied":
			scoring.Ties = quarters{}
		case "irregular":
			scoring.Ties, scoring.Matters = quarters{true}, func(data []uint32, i int) bool { return data[i] > 0 }
			x.seeds.Manner.Eager = true
		}
		sets := rapid.SliceOfNDistinct(rapid.Uint32Range(0, nodes-1), 0, 5, rapid.ID)
		for _, set := range rapid.SliceOfN(sets, 1, 40).Draw(t, "sets") {
			sample := cover.Sample{Nodes: set}
			if scoring.Ties != nil {
				cut := rapid.IntRange(0, len(set)).Draw(t, "cut")
				sample = cover.Sample{Nodes: set[:cut], Fringe: set[cut:], Data: rapid.SliceOfN(rapid.Uint32Range(0, 4), len(set)-cut, len(set)-cut).Draw(t, "data")}
			}
			x.samples = append(x.samples, slices.Repeat([]cover.Sample{sample}, rapid.IntRange(1, 3).Draw(t, "copies"))...)
		}
		_, err := job.Do(t.Context(), func(j *job.Job) (any, error) {
			s := &core.Search{Terms: new(core.Terms), Job: j, Work: core.NewWork(j), Graph: conformance.Graph(nodes), Choices: nodes, K: rapid.IntRange(1, 4).Draw(t, "k")}
			p := pool.New(s, pool.Options{Sparse: rapid.Bool().Draw(t, "sparse")})
			defer p.Close()
			for some := range slices.Chunk(x.samples, 16) {
				var block []uint32
				for _, sample := range some {
					block = cover.Append(block, sample)
				}
				p.Add(block, len(some), 1<<20)
			}
			x.seeds.Search, x.Table = s, p.Table(s.CandidateNodes()[rapid.IntRange(0, 3).Draw(t, "outsiders"):], scoring)
			check(t, x)
			return nil, nil
		})
		if err != nil {
			t.Fatal(err)
		}
	})
}

// naive returns a plan's score, and the positive part of it.
func (x toy) naive(plan core.Plan) (score, positive float64) {
	seeded := func(node uint32) bool { return slices.Contains(plan, node) }
	for _, sample := range x.samples {
		won := 0.0
		if slices.ContainsFunc(sample.Nodes, seeded) {
			if won = 1; x.Weights != nil {
				won = x.Weights[sample.Nodes[0]]
			}
		} else if len(sample.Fringe) > 0 {
			var held []bool
			for _, node := range sample.Fringe {
				held = append(held, seeded(node))
			}
			won = float64(x.Ties.Score(sample.Data, held, nil)) / cover.One
		}
		score, positive = score+won, positive+max(0, won)
	}
	return score, positive
}

func TestCoverageKeepsEveryGain(t *testing.T) {
	withToy(t, func(t *rapid.T, x toy) {
		picker := x.seeds.Begin(x.Table)
		for range 4 {
			plan := rapid.SliceOfDistinct(rapid.SampledFrom(picker.Items), rapid.ID).Draw(t, "plan")
			picker.MoveTo(plan)
			score, _ := x.naive(plan)
			for _, node := range picker.Items {
				other, steps := append(slices.Clip(plan), node), 1
				if at := slices.Index(plan, node); at >= 0 {
					other, steps = slices.Delete(slices.Clone(plan), at, at+1), -1
				}
				want, _ := x.naive(other)
				if gain := picker.Function.Gain(picker.Levels, node, steps); picker.Score != score || gain != want-score {
					t.Fatalf("%v scores %v and %d changes that by %v, want %v and %v", plan, picker.Score, node, gain, score, want-score)
				}
			}
		}
	})
}

func TestTheDualIsAboveEveryPlanAfterAnySteps(t *testing.T) {
	withToy(t, func(t *rapid.T, x toy) {
		picker, s := x.seeds.Begin(x.Table), x.seeds.Search
		picker.Fill(rapid.IntRange(0, s.K).Draw(t, "picks"))
		dual := x.seeds.Dual(x.Table, picker)
		for range rapid.IntRange(0, 40).Draw(t, "steps") {
			dual.Step()
		}
		bids, gross := dual.Bids(true)
		whole, positive := dual.Bound-dual.Most+x.seeds.Most(bids), dual.Bound-dual.Most+x.seeds.Most(gross)
		all := pick.Limits{Items: s.CandidateNodes(), Size: nodes, Steps: s.K}
		for plan := range all.Plans(s.Work, 1) {
			if score, part := x.naive(plan); score > whole+1e-9 || part > positive+1e-9 {
				t.Fatalf("%v scores %v, %v of it positive, above %v or %v", plan, score, part, whole, positive)
			}
		}
	})
}

func TestImprovingKeepsTheScoreTrueAndEndsAtTheBest(t *testing.T) {
	withToy(t, func(t *rapid.T, x toy) {
		picker := x.seeds.Begin(x.Table)
		last := picker.Greedy(0).Score
		for name, improve := range []func(){
			picker.Swap,
			picker.Exclude,
			func() { x.seeds.Improve(x.Table, picker, x.seeds.Dual(x.Table, picker)) },
			func() { picker.Tabu(1, 10, 1<<20) },
			func() { picker.CompareAll(false) },
		} {
			improve()
			if score, _ := x.naive(picker.Plan); score != picker.Score || score < last || len(picker.Plan) > picker.Steps {
				t.Fatalf("search %d claims %v for %v, which scores %v; the plan before had %v", name, picker.Score, picker.Plan, score, last)
			}
			last = picker.Score
		}
		for plan := range picker.Plans(x.seeds.Search.Work, 1) {
			if score, _ := x.naive(plan); score > last {
				t.Fatalf("%v scores %v, above the %v of %v", plan, score, last, picker.Plan)
			}
		}
	})
}

// Every node of a ring covers two of its arcs. Greedy's own bound is loose there, and the relaxation is exact.
func TestTheDualClosesOnARing(t *testing.T) {
	conformance.Must(job.Do(t.Context(), func(j *job.Job) (any, error) {
		s := &core.Search{Terms: new(core.Terms), Job: j, Work: core.NewWork(j), Graph: conformance.Graph(40), Choices: 40, K: 15}
		p, seeds := pool.New(s, pool.Options{}), seeding.Seeds{Search: s}
		for node := range uint32(40) {
			p.Add(slices.Repeat([]uint32{2, node, (node + 1) % 40}, 100), 100, 1<<20)
		}
		table := p.Table(s.CandidateNodes(), pool.Scoring{})
		picker := seeds.Begin(table)
		greedy, dual := picker.Greedy(pick.BoundChecks), seeds.Dual(table, picker)
		for range 100 {
			dual.Step()
		}
		if greedy.Score != 3000 || greedy.Bound < 3900 || dual.Bound < 3000-1e-6 || dual.Bound > 3030 {
			t.Errorf("greedy scores %v and bounds by %v; the dual bounds by %v", greedy.Score, greedy.Bound, dual.Bound)
		}
		return nil, nil
	}))(t)
}

func TestRootsGoByWeight(t *testing.T) {
	const draws = 100_000
	weights, counts := []float64{0, 5, 0, 0.1, 2.9, 0, 2, 0}, make([]float64, 8)
	r, key := core.NewRoots(len(weights), func(node int) float64 { return weights[node] }), random.NewKey(1, "roots")
	for i := range draws {
		counts[r.Pick(key.At(i))]++
	}
	for node, weight := range weights {
		if mean := draws * weight / 10; math.Abs(counts[node]-mean) > 5*math.Sqrt(mean) {
			t.Errorf("node %d is drawn %v times, want about %v", node, counts[node], mean)
		}
	}
}

// naiveExcess is the sum in the paired bound: of −ln(1 − ηX), where X is a plan's score on a sample less ours.
func (x toy) naiveExcess(plan, ours core.Plan, stake float64) (sum float64) {
	for _, sample := range x.samples {
		one := toy{Table: x.Table, samples: []cover.Sample{sample}}
		theirScore, _ := one.naive(plan)
		ourScore, _ := one.naive(ours)
		sum -= math.Log1p(-stake * (theirScore - ourScore))
	}
	return sum
}

func TestThePairedDualIsAboveEveryPlansExcess(t *testing.T) {
	withToy(t, func(t *rapid.T, x toy) {
		s, picker := x.seeds.Search, x.seeds.Begin(x.Table)
		ours := rapid.SliceOfDistinct(rapid.SampledFrom(picker.Items), rapid.ID).Draw(t, "ours")
		picker.MoveTo(ours)
		stake := rapid.Float64Range(0.01, 0.9).Draw(t, "stake")
		paired, offset := x.Paired(picker.Function.(pool.Scored).RowScores(), stake)

		picker = x.seeds.Begin(paired)
		picker.Fill(s.K)
		dual := x.seeds.Dual(paired, picker)
		for range rapid.IntRange(0, 40).Draw(t, "steps") {
			dual.Step()
		}
		bids, _ := dual.Bids(true)
		bound := dual.Bound - dual.Most + x.seeds.Most(bids) - offset
		all := pick.Limits{Items: s.CandidateNodes(), Size: nodes, Steps: s.K}
		for plan := range all.Plans(s.Work, 1) {
			if excess := x.naiveExcess(plan, ours, stake); excess > bound+1e-9 {
				t.Fatalf("%v is %v ahead of %v, above the bound %v", plan, excess, ours, bound)
			}
		}
		// Where scores are 0 or 1 the chord is exact, so the table's own score is that sum.
		if excess := x.naiveExcess(picker.Plan, ours, stake); x.Ties == nil && x.Weights == nil && math.Abs(picker.Score-offset-excess) > 1e-9 {
			t.Fatalf("%v scores %v on the paired table, want %v", picker.Plan, picker.Score-offset, excess)
		}
	})
}

func TestOnlyTheBestOfAClusterGetsVotes(t *testing.T) {
	conformance.Must(job.Do(t.Context(), func(j *job.Job) (any, error) {
		s := &core.Search{Terms: new(core.Terms), Job: j, Work: core.NewWork(j), Graph: conformance.Graph(6)}
		p := pool.New(s, pool.Options{Wanted: []bool{true, true, false, true, true, true}})
		p.Add([]uint32{3, 0, 1, 2, 3, 2, 1, 0, 2, 3, 4, 1, 5}, 4, 1<<20)
		if votes := p.Votes([]float64{8, 9, 10, 2, 1, 0}); !slices.Equal(votes, []float64{0, 2, 0, 1, 0, 0}) {
			t.Errorf("the votes are %v", votes)
		}
		return nil, nil
	}))(t)
}

// Each sample is the pair of its root and the next node, so that every block adds rows to the table.
func TestAPoolInPassesEndsWithAWholeOneWhateverMemoryAllows(t *testing.T) {
	const count = 50
	pairs := func(_ random.Key, first, samples int) (words []uint32) {
		for i := first; i < first+samples; i++ {
			words = append(words, 2, uint32(i%count), uint32((i+1+i/count%(count-1))%count))
		}
		return words
	}
	sizes := map[int]bool{}
	for limit := int64(80_000); limit < 600_000; limit += 11_001 {
		conformance.Must(job.Do(job.WithHost(t.Context(), job.Host{Memory: job.NewBudget(limit)}), func(j *job.Job) (any, error) {
			j.Serve(func(string, []uint32) job.Kernel { return pairs }, true)
			s := &core.Search{Terms: new(core.Terms), Job: j, Work: core.NewWork(j), Graph: conformance.Graph(count)}
			p := pool.New(s, pool.Options{})
			p.PassesFrom = count
			p.Draw(4010, func(int, bool) bool { return true })
			drawn, weight := p.Size, 0.0
			for _, w := range p.Table(s.CandidateNodes(), pool.Scoring{}).Weight {
				weight += w
			}
			endsInAPass := drawn%count != 0 || p.Size > count && p.Size%count != 0
			if endsInAPass || weight != float64(p.Size) || p.Size < drawn && s.Stopped != core.MemoryLimit {
				t.Errorf("in %d bytes, %d samples were drawn and %d kept, which weigh %v", limit, drawn, p.Size, weight)
			}
			sizes[p.Size] = true
			return nil, nil
		}))(t)
	}
	if len(sizes) < 5 || !sizes[4050] {
		t.Errorf("the pools had the sizes %v", sizes)
	}
}
