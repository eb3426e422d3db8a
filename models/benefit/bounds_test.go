package benefit

import (
	"context"
	"flag"
	"math"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/conformance"
	"crosscurrent/models/internal/core"
)

// The properties run on the same cases every time, unless -rapid.seed asks for others.
func init() { core.Check(flag.Set("rapid.seed", "1")) }

const nodes = 7

// toy is a ledger beside the plain lists that it was filled from.
type toy struct {
	*ledger
	sets   [][]uint32
	weight []float64
}

func withToy(t *rapid.T, lightest int, check func(toy)) {
	s := &core.Search{Graph: conformance.Graph(nodes), Choices: nodes, Allowed: slices.Repeat([]bool{true}, nodes)}
	for node := range rapid.IntRange(0, 2).Draw(t, "barred") {
		s.Allowed[node] = false
		s.Choices--
	}
	s.K = rapid.IntRange(1, 4).Draw(t, "k")
	x := toy{sets: rapid.SliceOfN(rapid.SliceOfNDistinct(rapid.Uint32Range(0, nodes-1), 0, 4, rapid.ID), 1, 30).Draw(t, "sets")}
	for node := range nodes {
		x.weight = append(x.weight, float64(rapid.IntRange(lightest, 4).Draw(t, "weight "+strconv.Itoa(node)))/4)
	}
	job.Do(context.Background(), func(j *job.Job) (any, error) {
		s.Job = j
		x.ledger, _ = newLedger(s, "")
		for i, set := range x.sets { // filed in several goes
			if x.Add(cover.Append(nil, cover.Sample{Nodes: set}), 1<<20); i%8 == 0 || i == len(x.sets)-1 {
				x.weigh(func(root int) float64 { return x.weight[root] })
			}
		}
		check(x)
		return nil, nil
	})
}

// naive returns a plan's value, and the positive part of it.
func (x toy) naive(plan core.Plan) (value, positive float64) {
	for _, set := range x.sets {
		if slices.ContainsFunc(set, func(node uint32) bool { return slices.Contains(plan, node) }) {
			value, positive = value+x.weight[set[0]], positive+max(0, x.weight[set[0]])
		}
	}
	return value, positive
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

func (m modular) at(plan core.Plan) float64 {
	value := m.base
	for _, node := range plan {
		value += m.slopes[node]
	}
	return value
}

func TestLedgerKeepsEveryGain(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		withToy(t, -4, func(x toy) {
			for range 4 {
				plan := rapid.SampledFrom(x.plans(nodes)).Draw(t, "plan")
				x.moveTo(plan)
				value, _ := x.naive(plan)
				for node := range uint32(nodes) {
					if more, _ := x.naive(append(slices.Clip(plan), node)); x.value != value || x.gains[node] != more-value {
						t.Fatalf("%v is worth %v and %d gains %v, want %v and %v", plan, x.value, node, x.gains[node], value, more-value)
					}
				}
			}
		})
	})
}

func TestModularBoundsHoldAndAreTight(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		withToy(t, 0, func(x toy) {
			at := rapid.SampledFrom(x.plans(nodes)).Draw(t, "X")
			x.moveTo(at)
			order := rapid.Permutation(x.search.CandidateNodes()).Draw(t, "order")
			below, first, second := x.below(order), x.above(1), x.above(2)
			for _, plan := range x.plans(nodes) {
				b, _ := x.naive(plan)
				h, m1, m2 := below.at(plan), first.at(plan), second.at(plan)
				if h > b || m1 < b || m2 < b {
					t.Fatalf("%v is worth %v, with bounds %v, %v and %v", plan, b, h, m1, m2)
				}
				// The first bound is exact one node below X, and the second one node above (Theorem 5).
				added := len(slices.DeleteFunc(slices.Clone(plan), func(node uint32) bool { return x.taken[node] }))
				removed := len(at) + added - len(plan)
				if added+removed == 0 && h != b || added == 0 && removed <= 1 && m1 != b || removed == 0 && added <= 1 && m2 != b {
					t.Fatalf("%v beside %v is worth %v, with bounds %v, %v and %v", plan, at, b, h, m1, m2)
				}
			}
		})
	})
}

func TestCeilingIsAboveEveryPlan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		withToy(t, -4, func(x toy) {
			x.fill(false)
			greedy := x.value
			best, most := x.improve(false)
			if value, _ := x.naive(best); value != most || most < greedy || len(best) > x.search.K {
				t.Fatalf("local search claims %v for %v, which is worth %v; greedy had %v", most, best, value, greedy)
			}
			positive, whole := x.ceiling(best)
			for _, plan := range x.plans(x.search.K) {
				if value, part := x.naive(plan); value > whole+1e-9 || part > positive+1e-9 {
					t.Fatalf("%v is worth %v, %v of it positive, above %v or %v", plan, value, part, whole, positive)
				}
			}
		})
	})
}

// A walk with rare large losses looks better than it is, until one comes.
func TestSlackHoldsAtEveryCount(t *testing.T) {
	const walks, risk, chance, gain = 2000, 0.2, 0.02, 0.02
	failed, near := 0, 0
	for walk := range walks {
		stream, sum, squares, worst := random.NewKey(1, "walks").At(walk).Stream(), 0.0, 0.0, 0.0
		for count := 1; count <= 1000; count++ {
			score := gain
			if stream.Float() < chance {
				score = -1
			}
			if sum, squares = sum+score, squares+score*score; count%50 == 0 {
				worst = max(worst, (sum-float64(count)*(gain*(1-chance)-chance))/slack(squares, risk))
			}
		}
		if worst > 1 {
			failed++
		}
		if worst > 0.4 {
			near++
		}
	}
	if failed > risk*walks || near == 0 {
		t.Errorf("of %d walks, %d pass the slack and %d pass 40%% of it", walks, failed, near)
	}
}

func TestRootsGoByWeight(t *testing.T) {
	const draws = 100_000
	weights, counts := []float64{0, 5, 0, 0.1, 2.9, 0, 2, 0}, make([]float64, 8)
	r, key := newRoots(len(weights), func(node int) float64 { return weights[node] }), random.NewKey(1, "roots")
	for i := range draws {
		counts[r.pick(key.At(i))]++
	}
	for node, weight := range weights {
		if mean := draws * weight / 10; math.Abs(counts[node]-mean) > 5*math.Sqrt(mean) {
			t.Errorf("node %d is drawn %v times, want about %v", node, counts[node], mean)
		}
	}
}
