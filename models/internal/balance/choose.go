package balance

import (
	"fmt"
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/policy"
	"crosscurrent/models/internal/pool"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// solver is the search.Method of a Problem.
type solver struct {
	*Problem
	search *core.Search
	cases  []*caseState
	// balancer is as the latest pools left it.
	balancer
	contenders []uint32
	samples    int
}

// caseState is what the solver knows of one case.
type caseState struct {
	Case
	question search.Question
	// best is greedy's plan for a scale alone. Whole is what that is worth on the samples that choose, or else the group's total.
	best  core.Plan
	whole float64
	// anyway is about what doing nothing wins, and walk the work of a sample.
	anyway, walk float64
	// search is that of the case's pool. Size outlasts the pool.
	search  *core.Search
	pool    *pool.Pool
	sampler *search.Sampler
	size    int
}

func (p *Problem) newSolver(s *core.Search) *solver {
	v := &solver{Problem: p, search: s}
	v.balancer = balancer{search: s, weights: slices.Repeat([]float64{1 / float64(len(p.cases))}, len(p.cases))}
	for _, c := range p.cases {
		state := &caseState{Case: c, whole: c.Total}
		within(s, c.Problem, 0.05, func(s *core.Search) bool {
			state.question = questionOf(s)
			state.walk = state.question.Walks.Work(s.Key("probe"), nil)
			if len(s.Held) > 0 {
				state.anyway = p.sample(s, "anyway", 0.25, []core.Plan{nil}).Score(0).Value
			}
			return true
		})
		v.cases = append(v.cases, state)
		v.isIrregular = v.isIrregular || state.question.Irregular
	}
	return v
}

func (v *solver) request() policy.Request { return v.search.Request(seeding.Picks(v.search)) }

// Choose implements search.Method. Each pass names the contenders for the next, whose pools are larger.
func (v *solver) Choose(round search.Round) core.Plan {
	s, request := v.search, v.request()
	for _, c := range v.cases {
		c.open(s, fmt.Sprint("choose ", round.Number))
		defer c.pool.Close()
		c.grow(s, request.PilotSamples(c.walk*float64(len(v.cases))))
	}
	if v.contenders == nil {
		v.sheets = v.tabulate(s.Keep)
		v.enlist(nil)
	}
	for isLast := false; !isLast; {
		v.setTables()
		v.weigh(policy.WeightRounds / 3)
		sizes := v.nextSizes(request.ChoosingCase(round.Effort, len(v.cases)))
		v.enlist(v.plan)
		isLast = slices.Max(sizes) == 0 || s.Stopped != "" || s.Overdue(policy.GrowthEnds)
		for i, c := range v.cases {
			if !isLast && sizes[i] > 0 {
				c.grow(s, sizes[i])
			}
		}
	}
	v.setTables()
	s.Report("improving", 0, 0)
	v.weigh(policy.WeightRounds)
	v.sharpen()
	v.hasSeenAll = v.hasSeenAll && len(v.open) == s.Choices
	v.samples = 0
	for _, c := range v.cases {
		c.size = c.pool.Size
		v.samples += c.size
	}
	return s.After(v.plan)
}

func (c *caseState) open(s *core.Search, purpose string) {
	own := *s
	own.Problem, own.Terms = c.Problem, c.Asked()
	c.search, c.pool = &own, pool.New(&own, c.question.Options)
	objective := c.question.Objective
	objective.NewPool = func() search.Pool { return search.Tabled{Pool: c.pool} }
	c.sampler = search.NewSampler(&own, objective, own.Task(purpose))
}

func (c *caseState) grow(s *core.Search, size float64) {
	if !c.sampler.Grow(search.Count(size)) {
		s.Stopped = c.search.Stopped
	}
}

// nextSizes returns the size to which each pool should grow next, or 0 for one that is large enough.
func (v *solver) nextSizes(allowance policy.Allowance) (sizes []float64) {
	for i, c := range v.cases {
		size, own := c.pool.Size, v.sheets[i]
		evidence := (v.shares[i] - own.base) / own.unit
		work := policy.WorkPerSample(c.walk, float64(c.pool.Words)/float64(size), 0)
		wanted := allowance.Samples(policy.Cost{Work: work, Evidence: policy.EvidencePerSample(evidence, size, len(v.plan))})
		if v.search.Samples > 0 {
			wanted = float64(v.search.Samples / len(v.cases))
		}
		sizes = append(sizes, policy.NextSize(size, wanted))
	}
	return sizes
}

// setTables gives the balancer the tables of the contenders, on which its plan must prove itself anew.
func (v *solver) setTables() {
	s := v.search
	s.Report("selecting", 0, 0)
	v.sheets = v.tabulate(v.contenders)
	v.open = slices.DeleteFunc(slices.Clone(v.contenders), func(node uint32) bool { return s.Allowed != nil && !s.Allowed[node] })
	v.shares = nil
	if v.plan != nil {
		picker, f := v.begin(leastThenMean)
		picker.MoveTo(v.plan)
		v.offer(picker, f)
	}
}

func (v *solver) tabulate(contenders []uint32) (sheets []sheet) {
	for _, c := range v.cases {
		table := c.pool.Table(contenders, c.question.Scoring)
		perSample := c.question.Scale / float64(c.pool.Size)
		if !v.isFair {
			greedy := seeding.Seeds{Search: v.search, Manner: pick.Manner{Eager: c.question.Irregular}}.Begin(table).Greedy(0)
			c.best, c.whole = greedy.Plan, c.anyway+float64(perSample*max(1, greedy.Score))
		}
		sheets = append(sheets, sheet{table, c.anyway / c.whole, perSample / c.whole})
	}
	return sheets
}

// enlist names the contenders: the seeds of the best plans, and those that would add most to a plan, or to its first half.
func (v *solver) enlist(plan core.Plan) {
	s, candidates := v.search, v.search.CandidateNodes()
	count := policy.Contenders(v.request().Picks)
	if len(candidates) <= count {
		v.contenders = slices.Sorted(slices.Values(s.After(candidates)))
		return
	}
	contenders := slices.Concat(s.Keep, plan)
	lead := func(gains []float64, count int) {
		contenders = append(contenders, pick.Highest(s.Work, candidates, count, gains)...)
		contenders = append(contenders, pick.Bargains(s, candidates, count, gains)...)
	}
	sums := make([]float64, s.Items())
	for i, own := range v.sheets {
		coverage := own.table.Coverage()
		for pick := 0; plan != nil && pick < len(s.Keep)+(len(plan)+1)/2; pick++ {
			coverage.Move(nil, contenders[pick], 1)
		}
		gains := coverage.OpenGains()
		lead(gains, 1+count/len(v.sheets))
		for node, gain := range gains {
			sums[node] += float64(v.weights[i] * own.unit * gain)
		}
		contenders = append(contenders, v.cases[i].best...)
	}
	lead(sums, count)
	v.contenders = slices.Compact(slices.Sorted(slices.Values(contenders)))
}
