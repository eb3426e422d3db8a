package search

import (
	"cmp"
	"fmt"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/draw"
	"crosscurrent/models/internal/pool"
)

// Question is an objective with what Auto needs to know of its samples and its plans.
type Question struct {
	Objective
	pool.Options
	pool.Scoring
	Plans Plans
	// Walks, if set, is what draws the samples, and Draw takes the arguments of its other ways.
	Walks *draw.Walks
	// Reweigh, if set, brings the Scoring's weights up to date before each table, given the words in
	// the pool. It also returns a value that no plan passes. Its bounds may fail with a quarter of Delta.
	Reweigh func(words int) (scoring pool.Scoring, most float64)
	// Irregular says that the score need not be monotone and submodular. Loose says, as the end
	// of a sentence, why its bound may stay far above the best plan.
	Irregular bool
	Loose     string
	// Unproven says that the caller will drop the certificate, so none is aimed for.
	Unproven bool
	// Prefix says that plans begin with the kept seeds. Either way those are in every table, and Plans has them seeded.
	Prefix bool
	// Idle stands for a plan that has no steps.
	Idle core.Plan
	// Ample replaces the number of samples past which a pool grows only for the sake of its guarantee.
	Ample float64
}

const (
	// A pool of no more than so many words is so cheap that it grows to a score at which its error is about 2%.
	cheapWords, cheapScore = 5 << 17, 50_000
	// A pool that is too small by this factor earns a warning.
	coarse = 8
	// A budget buys many cheap seeds, and little rides on each. So past so many samples, such a score is enough.
	pricedSamples, pricedScore = 1 << 20, 22_000
)

// auto is one run of Auto.
type auto struct {
	Question
	search  *core.Search
	sampler *Sampler
	pool    *pool.Pool
	// candidates are the nodes that a plan can use, and contenders those that the next table will hold.
	candidates, contenders []uint32
	// latest is the last plan that greedy had the time to finish, and teamed the last if teamUp beat greedy.
	latest, teamed core.Plan
	// most is a value that no plan passes.
	most float64
	// frugal keeps even a cheap pool to the score that is wanted.
	frugal bool
	// keen spends more on a tight bound.
	keen bool
	// boundOnly says that no plan is wanted.
	boundOnly bool
	// affordable, if set, is the number of samples past which a small campaign settles for a lower score.
	affordable float64
	// thrift divides the score that is wanted.
	thrift float64
	// held is the memory of the proxies.
	held int64
}

func newAuto(s *core.Search, q Question) *auto {
	a := &auto{Question: q, search: s, pool: pool.New(s, q.Options), most: q.Scale, thrift: 1, frugal: q.Irregular || q.Reweigh != nil || s.Limit > 0}
	a.NewPool = func() Pool { return Tabled{Pool: a.pool} }
	a.sampler, a.candidates = NewSampler(s, a.Objective, "choose"), q.Options.Nodes(s.Graph.NodeCount())
	a.Ample = cmp.Or(q.Ample, ampleSamples) * a.finer()
	return a
}

// redraw begins an empty pool, whose samples are drawn in another way and perhaps in batches.
func (a *auto) redraw(way []uint32, batch int) {
	a.pool.Close()
	a.Args, a.pool, a.contenders, a.frugal = way, pool.New(a.search, a.Options), nil, a.frugal || batch > 0
	a.sampler = NewSampler(a.search, a.Objective, "choose")
	a.sampler.batch = batch
}

func (a *auto) close() {
	a.pool.Close()
	a.search.Release(a.held)
}

// Auto returns a plan that more samples would improve by about 1% at most, with its certificate.
// Only the pool picks the plan, so one set of fresh samples can both score it and certify it.
func Auto(s *core.Search, q Question) core.Choice { return Certify(s, q, nil)[0] }

// Certify is Auto for plans that are given: it solves only for the bound on the optimum.
func Certify(s *core.Search, q Question, given []core.Plan) []core.Choice {
	a := newAuto(s, q)
	defer a.close()
	if given == nil && s.IsInteractive() {
		a.frugal, a.thrift = true, a.dearness()
	}
	wanted := Wanted(a.Picks) / a.thrift
	if near := a.confine(wanted); near != nil {
		return a.certifyNear(near, given)
	}
	best := a.solve(a.settle(wanted))
	// further solves again on a pool that rests on a score, and is large enough for the aim. It tells whether the pool grew.
	further := func(score, limit float64) bool {
		if aim := a.aim(best, limit); aim > 0 {
			score = max(score, needed(s, aim, limit))
		}
		grew := a.grow(best.draft, score, 4)
		if grew {
			best = a.solve(a.grown(score, 4))
		}
		return grew
	}
	for attempt := 0; ; attempt++ {
		for given == nil && further(0, best.limit(best.Score)) { // a holdout now would only fail
		}
		plans, size, limit, ratio := given, a.pool.Size, best.limit(best.Score), 0.0
		if given == nil {
			plans = []core.Plan{a.whole(best.Plan)}
		}
		for i, plan := range plans {
			if len(plan) == 0 {
				plans[i] = a.Idle
			}
		}
		aim := func(value float64) float64 {
			if given != nil {
				limit = best.limit(min(best.Score, value/a.Scale*float64(size)))
			}
			return a.aim(best, limit)
		}
		var choices []core.Choice
		if optimum := a.optimum(best); a.Args != nil && a.Walks != nil {
			trials := a.rehearse(plans, a.curves(plans), attempt)
			if given == nil && a.concedes(trials[0]) {
				a.redraw(nil, 0)
				a.Walks, a.Ample = nil, a.Ample/2
				best = a.solve(a.settle(wanted))
				continue
			}
			value, _ := trials.best()
			aim(value)
			choices, _ = trials.choices(s, optimum)
		} else {
			holdout := NewHoldout(s, a.Measure, fmt.Sprint("certify ", attempt), plans...).SampleToPrecision(size)
			if a.cheap() {
				holdout.Extend(size)
			}
			choices = certify(s, holdout, plans, optimum, attempt, 2*size, aim)
		}
		for i := range choices {
			choices[i].Samples, ratio = size, max(ratio, choices[i].Ratio)
		}
		if ratio >= a.aim(best, limit) || !further(2*best.evidence, limit) {
			a.explain(best, ratio, limit, given != nil)
			return choices
		}
	}
}

// whole returns a plan of the picker's with the kept seeds, where they belong to it.
func (a *auto) whole(plan core.Plan) core.Plan {
	if a.Prefix {
		return a.search.After(plan)
	}
	return plan
}

// dearness is about how many plain samples of seeds cost as much as one of the question's.
func (a *auto) dearness() float64 {
	switch {
	case a.Matters != nil:
		return 4
	case a.Walks == nil || !a.Walks.Plain() || a.Idle != nil:
		return 2
	}
	return 1
}

// Optimum returns a bound on every plan's value, from a pool on which the best rests on about a score. It fails with half of Delta.
func Optimum(s *core.Search, q Question, score float64) float64 {
	fewer := *s
	fewer.Samples, fewer.Epsilon, fewer.Gap = 0, 0, 0
	a := newAuto(&fewer, q)
	a.frugal, a.boundOnly = true, true
	defer a.close()
	optimum := a.optimum(a.solve(a.settle(score)))
	s.Stopped = fewer.Stopped
	return optimum
}

// Best returns the best plan on as many of a search's Samples as fit, and a bound on every plan's value, which fails
// with half of Delta. Loose is the part of the bound's lead over the plan that is not the samples' error.
func Best(s *core.Search, q Question) (plan core.Plan, optimum, loose float64) {
	a := newAuto(s, q)
	a.frugal, a.keen = true, true
	defer a.close()
	a.shortlist()
	a.sampler.Grow(s.Samples)
	best := a.solve(a.draft())
	return best.Plan, a.optimum(best), a.Scale * (best.Bound - best.Score) / float64(a.pool.Size)
}

func (a *auto) optimum(best solution) float64 {
	risk := a.search.Delta / 2
	if a.Reweigh != nil {
		risk /= 2
	}
	return min(a.most, a.Scale*atMost(best.Bound, best.gross, a.pool.Size, risk))
}

// aim returns the certificate to try for. Where the limit or the samples allowed put the search's own
// aim out of reach, it is enough that sampling adds little to what the limit leaves unproven.
func (a *auto) aim(best solution, limit float64) float64 {
	if a.Unproven {
		return 0
	}
	aim, room := Aim(a.search, a.Ratio), min(mostSamples/float64(a.pool.Size), 4*ampleBytes/float64(a.pool.Bytes()))
	if aim < limit && needed(a.search, aim, limit) < 2*max(1, room)*best.evidence {
		return aim
	}
	return min(aim, limit*(1-min(0.1, max(0.01, (1-limit)/2))))
}

func (a *auto) cheap() bool { return !a.frugal && a.pool.Words <= 3*cheapWords/2 }

// settle draws the first samples, and returns greedy's draft on as many as the request fixes or a score needs.
func (a *auto) settle(wanted float64) draft {
	s := a.search
	if s.Samples == 0 {
		a.probe(Count(wanted / 8))
		return a.grown(wanted, 1)
	}
	a.shortlist()
	a.sampler.GrowExactly(s.Samples)
	d := a.draft()
	a.sampler.WarnIfFew(d.evidence)
	return d
}

// shortlist chooses the contenders on the first few of a fixed number of samples.
func (a *auto) shortlist() {
	if size := min(a.search.Samples/16, 1<<16); size >= 1<<10 && !a.Whole && a.sampler.Grow(size) {
		a.narrow(a.draft())
	}
}

// grown drafts, and grows the pool until its draft rests on a score or it is so many times ample.
func (a *auto) grown(wanted, times float64) draft {
	for {
		if d := a.draft(); !a.grow(d, wanted, times) {
			return d
		}
	}
}

// grow takes one step of grown, and tells whether there was one to take.
func (a *auto) grow(d draft, wanted, times float64) bool {
	s := a.search
	if a.counted() && times == 1 && !a.boundOnly {
		wanted = Wanted(a.Picks) / a.thrift
	}
	if a.pool.Met > 0 && times == 1 && !a.boundOnly {
		d.evidence, wanted = a.beside(d.evidence, wanted)
	} else if a.affordable > 0 && times == 1 {
		wanted = max(leastWanted*wanted, min(wanted, d.evidence*a.affordable/float64(a.pool.Size)))
	} else if s.Costs != nil && times == 1 {
		wanted = min(wanted, a.finer()*max(pricedScore, leastWanted*wanted, d.evidence*pricedSamples/float64(a.pool.Size)))
	}
	growth := a.sampler.growth(d.evidence, wanted, times*a.Ample, times*ampleBytes)
	if d.evidence*cheapWords < 0.75*cheapScore*float64(a.pool.Words) { // that score is out of a cheap pool's reach
		a.frugal = true
	}
	if times == 1 && !a.frugal {
		bytes := min(6*cheapWords, (s.Room()+a.pool.Bytes())/4)
		growth = max(growth, a.sampler.growth(d.evidence, cheapScore, cheapWords, float64(bytes)))
	}
	if growth == 0 || s.Samples > 0 || wanted == 0 || s.Overdue(0.3) {
		return false
	}
	if d.dual == nil {
		a.narrow(d)
	}
	a.sampler.Grow(Count(growth * float64(a.pool.Size)))
	return true
}

// explain warns of a pool that was too small for its plan, and of a certificate that falls short.
func (a *auto) explain(best solution, ratio, limit float64, given bool) {
	s, aim, own := a.search, Aim(a.search, a.Ratio), best.limit(best.Score)
	if !given && best.evidence > 0 && coarse*best.evidence < Wanted(a.Picks) && s.Samples == 0 && s.Stopped == "" {
		s.Warn("So little can be won that the samples tell the plans apart only coarsely. A smaller epsilon draws more.")
	}
	cause := "more would take too many samples"
	switch {
	case best.Score <= 0:
		cause = "no plan was found that wins anything"
	case given && limit < aim && limit < 0.98*own:
		if s.Gap == 0 { // a low ratio is then the answer, and no failure
			return
		}
		cause = fmt.Sprintf("the plan is worth about %.0f%% of the one that solve finds", 100*limit/own)
	case own < aim:
		cause = cmp.Or(a.Loose, "the bound on the optimum lets seeds be split into fractions, which do better here than whole ones")
		cause += ". The plan itself may well be nearer the best"
	case s.Samples > 0:
		cause = fmt.Sprintf("%d samples leave too wide a margin of error. Raise samples, or leave it out", s.Samples)
	}
	if !a.Unproven {
		Explain(s, ratio, aim, cause)
	}
}
