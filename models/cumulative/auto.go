package cumulative

import (
	"fmt"
	"math"
	"slices"

	"crosscurrent/engine/pace"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

const (
	autoTheta = 16 * span
	// There are so many contenders, and more for each seed. Few candidates are not screened.
	baseContenders, contendersPerSeed, fewCandidates = 1000, 10, 100
	// Where cascades are huge, these limits end a phase early: nodes reached, words read, bytes held.
	screeningWork, tracingWork, swapWork, ampleBytes = 1 << 26, 1 << 27, 1 << 27, 256 << 20
	swapsPerSeed                                     = 4
	// tenure is the most turns for which a new seed is held. A dropped one is held twice as long.
	tenure = 10
	// blurs is the half-width of merit's step, in standard errors.
	blurs = 1.5
)

// lures is the lure in each round of swaps.
var lures = []float64{0.6, 0.25, 0.02}

// auto screens the candidates on a few worlds, enters the best in a ledger, picks
// greedily by merit, and then swaps seeds while the lure fades.
type auto struct {
	*problem
	ledger
	search *core.Search
	theta  int
	// contenders holds the node of each of the ledger's contenders.
	contenders []uint32
	// spare is the memory that is left for scoring.
	reserved, spare int64
	swaps           int
	// plan is the answer so far to a requirement, as contenders.
	plan []uint32
}

func (p *problem) auto(s *core.Search) method {
	a := &auto{problem: p, search: s, theta: sampleCount(s, autoTheta)}
	a.words, a.meter, a.spare = (a.theta+span-1)/span, pace.Meter{Job: s.Job}, s.Memory().Free()/8
	candidates := p.screen(s, min(s.Choices, baseContenders+contendersPerSeed*s.K+2*s.AtLeast))
	a.reserve(int64(p.nodes())*int64(8*a.words+64), fmt.Sprintf("%d samples for each node", a.theta))
	a.accounts = make([]account, p.nodes())
	// A requirement counts only clear wins, so aim about as far above the thresholds as its check will ask.
	caution, theta := 0.0, float64(a.theta)
	if s.AtLeast > 0 {
		caution = 2 * p.newJudge(0, s.Delta/4).evidence / (leastCare * mostRuns)
	}
	for _, u := range p.targets {
		threshold := p.thresholds[u]
		need := float64(needed(min(1, threshold+math.Sqrt(caution*threshold*(1-threshold))), a.theta))
		a.accounts[u] = account{need: need, blur: min(blurs*math.Sqrt(need*(theta-need)/theta), theta-need, need)}
	}
	a.enter(candidates)
	return a
}

func (a *auto) reserve(bytes int64, what string) {
	a.search.Reserve(bytes, what)
	a.reserved += bytes
}

// screen returns so many candidates, the most promising first.
func (p *problem) screen(s *core.Search, count int) []uint32 {
	if s.Choices <= fewCandidates {
		return seeding.Rankings["degree"](s, count)
	}
	w, promise, work := p.newWorlds(s, span), make([]float64, p.nodes()), 0
	defer s.Release(w.reserved)
	w.key = s.Key("screen")
	w.survey(func(v uint32, pairs []uint32) bool {
		for i := 1; i < len(pairs); i += 2 {
			if threshold := p.thresholds[pairs[i-1]]; threshold > 0 {
				way := min(1, float64(pairs[i])/span/threshold)
				promise[v] += float64(way*way) + math.Floor(way)
			}
			work += int(pairs[i])
		}
		return work < screeningWork
	})
	return seeding.Highest(s, count, func(v uint32) float64 { return promise[v] })
}

// refine sets the lure, brings the background up to date, and looks for better seeds by
// tabu search: it makes the best swap even at a loss, holds both sides of it for a
// few turns, and in the end goes back to the best plan that it saw.
func (a *auto) refine(lure float64) {
	if a.search.Late() {
		return
	}
	a.absorb()
	a.lure = lure
	a.settleAll()
	key, best, limit := a.search.Key("swaps"), a.merit, a.work+swapWork
	outside, turns := len(a.contenders)-a.size, swapsPerSeed*a.size+min(3*a.size, 30)
	var since []uint32
	due := make([][]uint32, 2*tenure+1) // by turn, in a ring
	for turn := 0; turn < turns && min(a.size, outside) > 0 && a.work < limit && !a.search.Late(); turn++ {
		a.search.Report("improving", turn, turns)
		for _, c := range due[turn%len(due)] {
			a.hold(c, false)
		}
		due[turn%len(due)] = nil
		a.swaps++
		dice := key.At(a.swaps).Stream()
		sides, longest := [2]*bracket{a.gains, a.losses}, [2]int{min(tenure, a.size/2), min(2*tenure, outside/2)}
		for first, i := dice.Below(2), 0; i < 2; i++ {
			c, _ := sides[first^i].best()
			free := (turn + 1 + dice.Below(max(1, longest[first^i]))) % len(due)
			a.held[c], since, due[free] = true, append(since, c), append(due[free], c)
			a.toggle(c)
		}
		if a.merit > best {
			best, since = a.merit, since[:0]
		}
	}
	clear(a.held)
	for _, c := range since {
		a.seeded[c] = !a.seeded[c]
	}
	a.settleAll()
}

// ordered returns the seeds so that the least missed comes last, and so on backwards.
func (a *auto) ordered() []uint32 {
	seeds, order := a.seeds(), make([]uint32, a.size)
	for i := range slices.Backward(order) {
		if order[i], _ = a.losses.best(); a.search.Past(0.7) {
			a.hold(order[i], true)
		} else {
			a.toggle(order[i])
		}
	}
	for _, c := range seeds {
		a.seeded[c], a.held[c] = true, false
	}
	a.size = len(seeds)
	a.settleAll()
	return order
}

// grow adds the contender that gains most, while one is wanted, gains at least so much, and there is time.
func (a *auto) grow(least int64, wanted func() bool) (added []uint32) {
	for c, gain := a.gains.best(); wanted() && gain >= least && !a.search.Late(); c, gain = a.gains.best() {
		a.search.Report("selecting", a.size, a.search.K)
		a.toggle(c)
		added = append(added, c)
	}
	return added
}

// shrink drops the least missed seeds until there are too few. Dropped seeds stay in the
// background, where many could win targets by themselves, so it is renewed on the way.
func (a *auto) shrink(tooFew func() bool) {
	for absorbed := a.size; a.size > 0 && !tooFew() && !a.search.Late(); {
		c, _ := a.losses.best()
		if a.toggle(c); absorbed >= weakLinks && 4*a.size <= 3*absorbed {
			a.absorb()
			a.settleAll()
			absorbed = a.size
		}
	}
}

func (a *auto) pick(k int) core.Plan {
	a.lure = lures[0]
	a.settleAll()
	a.grow(0, func() bool { return a.size < k })
	for _, lure := range lures {
		a.refine(lure)
	}
	plan := a.ordered()
	for c, gain := a.gains.best(); len(plan) < k && gain != out; c, gain = a.gains.best() { // out of time
		plan = append(plan, c)
		a.hold(c, true)
	}
	return padded(a.search, a.named(plan), k)
}

// aim first finds few seeds that just meet the requirement on the samples. Those that
// it adds to them for a higher aim are there to be cut off if they are not needed.
func (a *auto) aim(targets, tooFew int) core.Plan {
	required := a.search.AtLeast
	short := func() bool { return a.won < required }
	if tooFew == 0 {
		a.lure = lures[0]
		a.settleAll()
		a.grow(1, short)
		for _, lure := range append(slices.Clip(lures), lures[len(lures)-1]) {
			a.refine(lure)
			a.shrink(short)
			a.grow(1, short)
		}
		a.plan = a.ordered()
	}
	a.plan = append(a.plan, a.grow(1, func() bool { return a.won < targets || targets == len(a.targets) })...)
	return a.named(a.plan)
}

func (a *auto) finish(plan core.Plan) core.Choice {
	s := a.search
	s.Release(a.reserved)
	choice := core.Choice{Plan: plan, Samples: a.theta, Details: map[string]any{"theta": a.theta}}
	if s.AtLeast > 0 {
		return choice
	}
	optimum := a.optimumAtMost(s)
	e := a.examine(s, "score", plan, a.affordableRuns(s, plan))
	curve, _, _ := e.surely(s.Delta / 2)
	sure, score := curve[len(curve)-1], e.score()
	choice.Score, choice.Details["valueAtLeast"], choice.Details["optimumAtMost"] = &score, sure, optimum
	return s.Proven(choice, sure/max(optimum, 1))
}

// optimumAtMost bounds the value of any K seeds, with risk Delta/2. A target that is
// won adds at least its threshold to the spread among the targets, and the best spread
// has the classic bound. The paper's Theorem 5 rules out a bound that is always tight.
func (p *problem) optimumAtMost(s *core.Search) float64 {
	if s.Stopped != "" {
		return float64(len(p.targets))
	}
	o := p.spread().Objective(s)
	pool := search.NewSampler(s, o, "bound")
	defer pool.Close()
	pool.Grow(1 << 10)
	pick := pool.Greedy()
	for pick.Bound < float64(1000+20*s.K) && pool.Size < 1<<18 && s.Stopped == "" {
		pool.Grow(4 * pool.Size)
		pick = pool.Greedy()
	}
	thresholds := slices.Clone(p.thresholds)
	slices.Sort(thresholds)
	spread, most := search.Optimum(s, o, pool, pick), 0.0
	for _, threshold := range thresholds[p.nodes()-len(p.targets):] {
		if spread -= threshold * (1 - slip); spread >= 0 {
			most++
		}
	}
	return most
}
