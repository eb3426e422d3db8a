package cumulative

import (
	"fmt"
	"math"
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/seeding"
)

const (
	autoTheta = 16 * span
	// There are so many contenders, and more for each seed. Few candidates are not screened.
	baseContenders, contendersPerSeed, fewCandidates = 1000, 10, 100
	// Where cascades are huge, these limits end a phase early: nodes reached, words read, bytes held.
	screeningWork, tracingWork, swapWork, ampleBytes = 1 << 26, 1 << 27, 1 << 27, 256 << 20
	swapsPerSeed                                     = 4
	// blurs is the half-width of merit's step, in standard errors.
	blurs = 1.5
)

// partialCredits is the partial credit in each round of swaps.
var partialCredits = []float64{0.6, 0.25, 0.02}

// auto screens the candidates on a few worlds, makes contenders of the best, picks
// greedily by merit, and then swaps seeds while the partial credit fades.
type auto struct {
	*problem
	merits
	picker *pick.Picker
	search *core.Search
	theta  int
	// contenders holds the node of each contender.
	contenders []uint32
	// traced, if the targets are few, holds each candidate's triples by word.
	traced map[uint32][][]uint32
	// spare is the memory that is left for scoring.
	reserved, spare int64
	rounds          int
	// kept is the background that the kept seeds give.
	kept []uint64
	// absorbed holds the seeds whose weak links are in the background, in rising order.
	absorbed []uint32
	// plan is the answer so far to a requirement, as contenders.
	plan []uint32
}

func (p *problem) auto(s *core.Search) method {
	a := p.newAuto(s)
	return method{a.choose, a.aim, a.finish}
}

func (p *problem) newAuto(s *core.Search) *auto {
	a := &auto{problem: p, search: s, theta: sampleCount(s, autoTheta)}
	if s.IsInteractive() && s.K > 0 {
		a.theta = sampleCount(s, autoTheta/2)
	}
	a.words, a.work, a.spare = (a.theta+span-1)/span, s.Work, s.Room()/8
	var candidates []uint32
	if p.hasFewTargets() {
		if b := a.walkBackwards(); b != nil {
			candidates = b.screen(a)
			a.traced = b.turned(a, s.After(candidates))
		}
	}
	if a.traced == nil {
		candidates = p.screen(s, min(s.Choices, baseContenders+contendersPerSeed*seeding.Picks(s)+2*p.targetsWorth(s.AtLeast)))
	}
	a.reserve(int64(p.nodes())*int64(8*a.words+64), fmt.Sprintf("%d samples for each node", a.theta))
	a.standings = make([]standing, p.nodes())
	// A requirement counts only clear wins, so aim about as far above the thresholds as its check will ask.
	caution, theta := 0.0, float64(a.theta)
	if s.AtLeast > 0 {
		caution = 2 * p.newJudge(0, s.Delta/4).evidence / (leastCare * mostRuns)
	}
	most := 0.0
	for _, u := range p.targets {
		most = max(most, p.WorthOf(u))
	}
	for _, u := range p.targets {
		threshold := p.thresholds[u]
		need := float64(needed(min(1, threshold+math.Sqrt(caution*threshold*(1-threshold))), a.theta))
		a.standings[u] = standing{need: need, blur: min(blurs*math.Sqrt(need*(theta-need)/theta), theta-need, need), whole: whole, worth: p.WorthOf(u)}
		if p.weighted {
			a.standings[u].whole = max(leastWhole, int32(p.WorthOf(u)/most*mostWhole))
		}
	}
	a.enter(candidates)
	return a
}

func (a *auto) reserve(bytes int64, what string) {
	a.search.Reserve(bytes, what)
	a.reserved += bytes
}

// credit sets the partial credit, and follows any change to the background.
func (a *auto) credit(share float64) {
	a.partialCredit = share
	a.settleAll()
	a.picker.Score = float64(a.merit)
}

// refine sets the partial credit, brings the background up to date, and looks for better seeds.
func (a *auto) refine(share float64) {
	if a.search.Late() {
		return
	}
	a.absorb()
	a.credit(share)
	size := len(a.picker.Plan)
	if a.rounds++; a.Costs == nil {
		a.picker.Tabu(a.search.Key("swaps").At(a.rounds), swapsPerSeed*size+min(3*size, 30), swapWork)
	} else if a.search.AtLeast == 0 {
		a.picker.Swap()
		a.picker.SwapInCostlySeeds()
	}
}

// ordered returns the seeds so that the least missed comes last, and so on backwards.
func (a *auto) ordered() []uint32 {
	var dropped []uint32
	for len(a.picker.Plan) > 0 && !a.search.Past(0.7) {
		c, _, _ := a.picker.LeastMissed(nil)
		a.picker.Move(c, -1)
		dropped = append(dropped, c)
	}
	for _, c := range slices.Backward(dropped) {
		a.picker.Move(c, 1)
	}
	return slices.Clone(a.picker.Plan)
}

// grow adds the contender that gains most, while one is wanted, gains at least so much, and there is time.
func (a *auto) grow(least float64, wanted func() bool) (added []uint32) {
	for c, steps, gain := a.picker.Best(); wanted() && steps > 0 && gain >= least && !a.search.Late(); c, steps, gain = a.picker.Best() {
		a.search.Report("selecting", len(a.picker.Plan), a.search.K)
		a.picker.Move(c, 1)
		added = append(added, c)
	}
	return added
}

// shrink drops the least missed seeds until there are too few. Dropped seeds stay in the
// background, where many could win targets by themselves, so it is renewed on the way.
func (a *auto) shrink(tooFew func() bool) {
	for absorbed := len(a.picker.Plan); len(a.picker.Plan) > 0 && !tooFew() && !a.search.Late(); {
		c, _, _ := a.picker.LeastMissed(nil)
		if a.picker.Move(c, -1); absorbed >= weakLinks && 4*len(a.picker.Plan) <= 3*absorbed {
			a.absorb()
			a.credit(a.partialCredit)
			absorbed = len(a.picker.Plan)
		}
	}
}

// buy is choose under a budget. Greedy's plans are tried once more when only wins count.
func (a *auto) buy() core.Plan {
	a.credit(partialCredits[0])
	a.picker.Greedy(0)
	for _, share := range partialCredits {
		a.refine(share)
	}
	if refined := slices.Clone(a.picker.Plan); !a.search.Late() {
		a.picker.MoveTo(nil)
		a.credit(0)
		a.picker.Greedy(0)
		a.picker.Consider(refined)
		a.picker.Swap()
		if !a.picker.CompareAll(false) {
			a.picker.StartFromSmallerBudget()
		}
	}
	return a.named(a.ordered())
}

func (a *auto) choose() core.Plan {
	if a.Costs != nil {
		return a.buy()
	}
	k := a.search.K
	a.credit(partialCredits[0])
	a.grow(0, func() bool { return len(a.picker.Plan) < k })
	for _, share := range partialCredits {
		a.refine(share)
	}
	if len(a.picker.Plan) == k && !a.search.Late() {
		a.credit(0) // or many targets that are half won would outweigh one that is won
		a.picker.Tabu(a.search.Key("last swaps"), k, swapWork)
		a.picker.CompareAll(false)
	}
	plan := a.ordered()
	for c, steps, _ := a.picker.Best(); len(plan) < k && steps > 0; c, steps, _ = a.picker.Best() { // out of time
		plan = append(plan, c)
		a.picker.Hold(c, true)
	}
	return padded(a.search, a.named(plan), k)
}

// aim first finds few seeds that just meet the requirement on the samples. Those that
// it adds to them for a higher aim are there to be cut off if they are not needed.
func (a *auto) aim(value float64, tooFew int) core.Plan {
	short := func() bool { return a.won < a.search.Required() }
	if tooFew == 0 {
		a.credit(partialCredits[0])
		a.grow(1, short)
		for _, share := range append(slices.Clip(partialCredits), partialCredits[len(partialCredits)-1]) {
			a.refine(share)
			a.shrink(short)
			a.grow(1, short)
		}
		a.plan = a.ordered()
	}
	a.plan = append(a.plan, a.grow(1, func() bool { return a.won < value || value == a.total })...)
	return a.named(a.plan)
}

func (a *auto) finish(plan core.Plan) core.Choice {
	a.search.Release(a.reserved)
	return core.Choice{Plan: plan, Samples: a.theta, Details: map[string]any{"theta": a.theta}}
}
