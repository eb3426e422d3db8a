package cover

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// halves closes half of the gap to One with each fringe node.
type halves struct{}

func (halves) Score(_ []uint32, held []bool, gains []int64) int64 {
	gap := int64(One)
	for _, isHeld := range held {
		if isHeld {
			gap /= 2
		}
	}
	for i := range gains {
		gains[i] = gap / 2
	}
	return One - gap
}

func naiveScore(samples []Sample, plan []uint32) (sum, squares int64) {
	inPlan := func(node uint32) bool { return slices.Contains(plan, node) }
	for _, s := range samples {
		gap := int64(One)
		for _, node := range s.Fringe {
			if inPlan(node) {
				gap /= 2
			}
		}
		if slices.ContainsFunc(s.Nodes, inPlan) {
			gap = 0
		}
		sum, squares = sum+One-gap, squares+(One-gap)*(One-gap)/One
	}
	return sum, squares
}

func drawSamples(r *rand.Rand, nodes, count int, withTies bool) (samples []Sample, words []uint32) {
	for range count {
		var members []uint32
		for range r.IntN(9) {
			if node := uint32(r.IntN(1 + r.IntN(nodes))); !slices.Contains(members, node) {
				members = append(members, node)
			}
		}
		s := Sample{Nodes: members}
		if cut := r.IntN(len(members) + 1); withTies && cut < len(members) {
			s = Sample{members[:cut], members[cut:], make([]uint32, r.IntN(3))}
		}
		samples, words = append(samples, s), Append(words, s)
	}
	return samples, words
}

func TestGreedyAndScorerAgreeWithNaiveTwins(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		n, withTies := 1+r.IntN(1+r.IntN(250)), r.IntN(2) == 0
		var ties Ties
		if withTies {
			ties = halves{}
		}
		allowed, choices := make([]bool, n), 0
		for node := range allowed {
			if allowed[node] = node == 0 || r.IntN(5) > 0; allowed[node] {
				choices++
			}
		}
		pool, k := NewPool(nil, n, ties), 1+r.IntN(min(choices, 6))
		var all []Sample
		var allWords []uint32
		for range 2 { // the pool is as good as new after a selection
			samples, words := drawSamples(r, n, r.IntN(120), withTies)
			all, allWords = append(all, samples...), append(allWords, words...)
			if added := pool.Add(words, 1<<30); added != len(samples) {
				t.Fatalf("added %d of %d samples", added, len(samples))
			}
			var want Tally
			var plan []uint32
			var score int64
			for range k {
				best, bestScore := uint32(0), int64(-1)
				for node := range uint32(n) {
					if sum, _ := naiveScore(all, append(plan, node)); allowed[node] && !slices.Contains(plan, node) && sum > bestScore {
						best, bestScore = node, sum
					}
				}
				plan, want.Gains, score = append(plan, best), append(want.Gains, bestScore-score), bestScore
			}
			_, want.Squares = naiveScore(all, plan)
			if pick := pool.Greedy(k, allowed); !slices.Equal(pick.Plan, plan) || pick.Score != want.Sum() {
				t.Fatalf("picked %+v, want %v for %v", pick, plan, want.Sum())
			}
			got := Tally{Gains: make([]int64, k)}
			if NewScorer(n, ties).Score(allWords, plan, &got); !slices.Equal(got.Gains, want.Gains) || got.Squares != want.Squares {
				t.Fatalf("scored %+v, want %+v", got, want)
			}
		}
	})
}

func TestNoPlanBeatsTheBound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const n = 9
		samples, words := drawSamples(rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)), n, 30, true)
		pool := NewPool(nil, n, halves{})
		pool.Add(words, 1<<30)
		pick := pool.Greedy(3, nil)
		for i := range uint32(n * n * n) {
			plan := []uint32{i % n, i / n % n, i / n / n}
			if sum, _ := naiveScore(samples, plan); float64(sum)/One > pick.Bound {
				t.Fatalf("%v scores %v, above the bound %v", plan, float64(sum)/One, pick.Bound)
			}
		}
	})
}

// Hundreds of nodes lead at first and are worthless after one pick, so the
// ranking and the index must both be made again.
func TestGreedyLooksBeyondTheFirstLeaders(t *testing.T) {
	var clique, words []uint32
	for node := range uint32(900) {
		clique = append(clique, node)
	}
	for range 5 {
		words = Append(words, Sample{Nodes: clique})
	}
	for _, node := range []uint32{950, 990, 990} {
		words = Append(words, Sample{Nodes: []uint32{node}})
	}
	pool := NewPool(nil, 1000, nil)
	pool.Add(words, 1<<30)
	if pick := pool.Greedy(3, nil); !slices.Equal(pick.Plan, []uint32{0, 990, 950}) || pick.Score != 8 || pick.Bound != 8 {
		t.Errorf("picked %+v", pick)
	}
}

func TestPoolTakesOnlyWhatFits(t *testing.T) {
	pool := NewPool(nil, 4, nil)
	if added := pool.Add([]uint32{1, 0, 2, 1, 2, 1, 3}, 6*bytesPerWord); added != 2 {
		t.Errorf("added %d samples", added)
	}
	if pick := pool.Greedy(4, nil); pick.Score != 2 {
		t.Errorf("the pool scores %v", pick.Score)
	}
}
