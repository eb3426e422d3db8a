package cumulative

import (
	"math"
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/seeding"
)

const (
	defaultTheta      = 1000 // section 5.1
	defaultTruncation = 1.7  // section 5.1, for IM-CA
	// defaultShortfall is ε of Algorithm 2.
	defaultShortfall = 0.1
	// Fewer than fewestSamples leave each chance a standard error of up to a tenth.
	fewestSamples = 25
	// out is the key of a candidate that may not be picked.
	out = math.MinInt64
)

// sampleCount is θ: as asked, or by Lemma 6 for a given ε, or else a default.
func sampleCount(s *core.Search, otherwise int) int {
	if s.Samples == 0 && s.Epsilon > 0 {
		return int(math.Ceil(min(math.Log(2*float64(s.Graph.NodeCount()))/(2*s.Epsilon*s.Epsilon), core.MaxSamples)))
	}
	if s.Samples == 0 {
		return otherwise
	}
	if s.Samples < fewestSamples {
		s.Warn("samples is %d, which is too few to tell a node's chance from its threshold, so the plan was picked largely by luck. Raise samples, or leave it out.", s.Samples)
	}
	return s.Samples
}

// greedy is Algorithm 3. It picks the same seeds as the listing does, but lazily: it
// keeps an upper bound on each inc(v), and measures only the candidate that leads.
type greedy struct {
	*worlds
	// req is 0 for a node that is no target, or that the samples show to be won.
	req []uint32
	won int
	// c is the truncation. The sum of min(overlap, c·req) only falls, so its last value bounds it.
	c float64
	// dominance is nil for Procedure 1.
	dominance *dominance
	leaders   *pick.MaxTree[int64]
	// measuredAt is the size of the plan, plus one, when a candidate's key was exact.
	measuredAt []int
	plan       core.Plan
	// values and gains hold, for each pick, the targets won after it, and what it added to θ·f(S).
	values []float64
	gains  []int
}

// activationDominance is ADG: Algorithm 3 with Procedure 2.
func (p *problem) activationDominance(s *core.Search) method {
	return p.newGreedy(s, sampleCount(s, defaultTheta), 1, true).method()
}

// balancedTruncation is BTG: Algorithm 3 with Procedure 1.
func (p *problem) balancedTruncation(s *core.Search) method {
	c := defaultTruncation
	if s.AtLeast > 0 {
		c = 1
	}
	return p.newGreedy(s, sampleCount(s, defaultTheta), core.Or(p.truncation, c), false).method()
}

func (g *greedy) method() method { return method{g.choose, g.aim, g.finish} }

func (p *problem) newGreedy(s *core.Search, theta int, c float64, dominant bool) *greedy {
	w, n := p.newWorlds(s, theta), p.nodes()
	g := &greedy{worlds: w, req: make([]uint32, n), c: min(c, float64(theta)), leaders: pick.NewMaxTree[int64](n, out), measuredAt: make([]int, n)}
	for _, u := range p.targets {
		g.req[u] = uint32(needed(p.thresholds[u], theta))
	}
	if dominant {
		g.dominance = newDominance(g)
	}
	w.survey(func(v uint32, pairs []uint32) bool {
		g.leaders.Set(v, g.truncated(pairs))
		if dominant {
			g.dominance.record(v, pairs)
		}
		return true
	})
	if dominant {
		g.dominance.index()
	}
	return g
}

// truncated is Σ min(overlap, c·req), of Procedure 1 and of line 11 of Procedure 2, as a key.
func (g *greedy) truncated(pairs []uint32) int64 {
	var whole, capped int64
	for i := 1; i < len(pairs); i += 2 {
		if overlap, req := int64(pairs[i]), int64(g.req[pairs[i-1]]); float64(overlap) <= g.c*float64(req) {
			whole += overlap
		} else {
			capped += req
		}
	}
	if g.c == 1 {
		return whole + capped
	}
	return int64(math.Float64bits(float64(whole) + float64(g.c*float64(capped)))) // in the same order as the sums
}

// step picks one seed (lines 5 to 12), and returns false if no key is at least a number, or time is up.
func (g *greedy) step(least int64) bool {
	var pairs []uint32
	for {
		v, key := g.leaders.Best()
		if key < least || g.search.Late() {
			return false
		}
		if g.measuredAt[v] == len(g.plan)+1 || key == 0 {
			g.take(v)
			return true
		}
		g.measure(v, false)
		key = 0
		if g.dominance != nil {
			key = g.dominance.refresh(v)
		}
		pairs = g.overlaps.drain(pairs[:0])
		g.leaders.Set(v, key+g.truncated(pairs))
		g.measuredAt[v] = len(g.plan) + 1
	}
}

func (g *greedy) take(x uint32) {
	g.leaders.Set(x, out)
	if g.dominance != nil {
		g.dominance.loosen()
	}
	g.measure(x, true)
	gain := 0
	for _, u := range g.overlaps.nodes() {
		before := g.req[u]
		if before == 0 {
			continue
		}
		removed := min(before, g.overlaps.counts[u]) // rem(u)
		if g.req[u], gain = before-removed, gain+int(removed); g.req[u] == 0 {
			g.won++
		}
		if g.dominance != nil {
			g.dominance.lower(u, before)
		}
	}
	g.plan, g.values, g.gains = append(g.plan, x), append(g.values, float64(g.won)), append(g.gains, gain)
}

func (g *greedy) choose() core.Plan {
	k := g.search.K
	for len(g.plan) < k && g.step(0) {
		g.search.Report("selecting", len(g.plan), k)
	}
	plan := slices.Clone(g.plan)
	for v, key := g.leaders.Best(); len(plan) < k && key != out; v, key = g.leaders.Best() { // out of time: trust the bounds
		plan = append(plan, v)
		g.leaders.Set(v, out)
	}
	return padded(g.search, plan, k)
}

// padded fills a plan up to k seeds with the candidates of highest degree.
func padded(s *core.Search, plan core.Plan, k int) core.Plan {
	if len(plan) == k {
		return plan
	}
	taken := seeding.Marks(s.Graph, plan)
	return append(plan, slices.DeleteFunc(seeding.Rankings["degree"](s, k), func(v uint32) bool { return taken[v] })...)[:k]
}

func (g *greedy) aim(value float64, _ int) core.Plan {
	targets := int(value)
	for g.won < targets && g.step(1) {
		g.search.Report("selecting", g.won, targets)
	}
	return g.plan
}

func (g *greedy) finish(plan core.Plan) core.Choice {
	g.search.Release(g.reserved)
	details := map[string]any{"theta": g.theta}
	if size := len(plan); size <= len(g.plan) {
		details["sampleValue"] = g.values[size-1]
	}
	if size := reaches(g.values, g.search.AtLeast); size > 0 && g.search.AtLeast > 0 {
		details["sampleSeeds"] = size
	}
	return core.Choice{Plan: plan, Samples: g.theta, Details: details}
}

// surrogate is Algorithm 2: greedy on f(S) = Σ min(P_u, τ_u), which is Procedure 1 with c = 1.
type surrogate struct{ *greedy }

func (p *problem) surrogateGreedy(s *core.Search) method {
	theta := defaultTheta
	if s.Samples > 0 {
		theta = s.Samples
	}
	m := surrogate{p.newGreedy(s, theta, 1, false)}
	return method{m.choose, m.aim, m.finish}
}

// finish adds the bicriteria bound of Theorem 3, when every target is required.
//
// The theorem takes the estimates to be exact, so a second bound allows for their
// error. The fewest seeds S* that win all targets were fixed before the samples. Each
// target's estimate falls short for them by at most 1/(4√θ) + 1/θ on average, and one
// world moves the sum by at most |U|/θ, so McDiarmid's inequality bounds the sum by
// noise. No seed of S* adds more than greedy's next pick, so |S*| ≥ (left − noise) / gain.
func (m surrogate) finish(plan core.Plan) core.Choice {
	choice, s := m.greedy.finish(plan), m.search
	if s.AtLeast < m.total || s.Stopped != "" {
		return choice
	}
	theta, left := float64(m.theta), 0.0
	for _, u := range m.targets {
		left += float64(needed(m.thresholds[u], m.theta))
	}
	// Sets are counted whole, so any shortfall below one set is the same as half a set.
	whole, shortfall := left/theta, max(s.EpsilonOr(defaultShortfall), 0.5/theta)
	noise := float64(len(m.targets)) * (1 + float64(math.Sqrt(theta)*(0.25+math.Sqrt(-math.Log(s.Delta)/2))))
	size, fewest := 0, 1.0
	for ; size < len(m.gains) && m.gains[size] > 0 && left > shortfall*theta; size++ {
		fewest = max(fewest, math.Ceil((left-noise)/float64(m.gains[size])))
		left -= float64(m.gains[size])
	}
	choice.Details["seedsAtLeast"] = int(fewest)
	choice.Details["bicriteria"] = map[string]any{"seeds": size, "shortfall": left / theta, "factor": 1 + max(0, math.Log(whole/shortfall))}
	return choice
}
