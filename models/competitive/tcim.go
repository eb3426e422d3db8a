package competitive

import (
	"math"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/pace"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
	"crosscurrent/models/internal/search"
)

// tcim is the paper's Algorithm 4. It bounds the optimum from below, refines the
// bound, and runs NodeSelection (Algorithm 1) on as many samples as that demands.
func tcim(s *core.Search, o search.Objective) core.Choice {
	if s.Samples > 0 {
		return search.Fixed(s, o)
	}
	n, epsilon := o.Scale, s.EpsilonOr(policy.DefaultEpsilon)
	logN := math.Log(max(n, 2))
	ell := max(math.Log(3/s.Delta)/logN, 0.5) // ℓ′; Theorem 2 needs at least 1/2

	early := search.NewSampler(s, o, "estimate")
	defer early.Close()
	estimated, found := estimateLB(s, early, n, ell*logN)
	if s.Stopped != "" {
		return search.Certified(s, o, early, early.Greedy())
	}
	refined := refineLB(s, o, early, estimated, epsilon, ell, logN)
	if s.Stopped != "" {
		return search.Certified(s, o, early, early.Greedy())
	}
	early.Close()

	effort := (8 + 2*epsilon) * n * (ell*logN + o.LogPlans + math.Ln2) / (epsilon * epsilon) // λ
	theta := search.Count(effort / refined)
	pool := search.NewSampler(s, o, "choose")
	defer pool.Close()
	// EstimateLB falls back on 1, which the optimum of blocking need not reach.
	sound := found || o.Floor >= 1 || refined > estimated
	details := map[string]any{"estimatedLowerBound": estimated, "refinedLowerBound": refined, "theta": theta}
	return search.Conclude(s, o, pool, theta, sound, details)
}

// estimateLB is Algorithm 2. It estimates the value of k seeds drawn in proportion
// to their in-degree, from the widths of ever more samples (Lemma 4), and leaves
// those samples in the pool. Only arcs into candidates count. Tail is ℓ ln n.
func estimateLB(s *core.Search, pool *search.Sampler, n, tail float64) (lowerBound float64, found bool) {
	inDegree, arcs := make([]uint32, s.Graph.NodeCount()), 0 // arcs is m′
	for from, to := range pace.Steps(s.Job, s.Graph.ArcCount()) {
		for _, target := range s.Graph.Target[from:to] {
			if s.Allowed == nil || s.Allowed[target] {
				inDegree[target]++
				arcs++
			}
		}
	}
	var sum float64 // sᵢ
	pool.Watch = func(block []uint32) {
		for len(block) > 0 {
			var sample cover.Sample
			sample, block = cover.Next(block)
			width := 0
			for _, node := range sample.Nodes {
				width += int(inDegree[node])
			}
			if width > 0 {
				sum -= math.Expm1(float64(s.K) * math.Log1p(-float64(width)/float64(arcs))) // α(R)
			}
		}
	}
	for i := 1.0; i == 1 || i <= math.Log2(n)-1; i++ {
		count := search.Count((6*tail + 6*math.Log(max(1, math.Log2(n)))) * math.Exp2(i)) // cᵢ
		if sum = 0; !pool.Grow(pool.Size() + count) {
			break
		}
		if mean := sum / float64(count); mean > math.Exp2(-i) {
			return n * mean / 2, true
		}
	}
	return 1, false
}

// refineLB is Algorithm 3. It measures greedy's plan for the samples at hand on new ones.
func refineLB(s *core.Search, o search.Objective, pool *search.Sampler, estimated, epsilon, ell, logN float64) float64 {
	slack := 5 * math.Cbrt(ell*epsilon*epsilon/(ell+float64(s.K))) // ε′
	effort := (2 + slack) * ell * o.Scale * logN / (slack * slack) // λ′
	holdout := search.NewHoldout(s, o.Measure, "refine", pool.Greedy().Plan)
	holdout.Extend(search.Count(effort / estimated))
	return max(holdout.Score(0).Value/(1+slack), estimated)
}
