package search

import (
	"math"
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/policy"
	"crosscurrent/models/internal/pool"
)

// sampling is how an estimator's pool is drawn.
type sampling struct {
	// way follows the task's own arguments. Batch, if not 0, is the number of samples in each of its items.
	way   []uint32
	batch int
	// scale times a plan's mean score is its value. Walk is the work of drawing a sample.
	scale, walk float64
	// independent says that the samples are so, and bound the optimum.
	independent bool
	// passesFrom is as in pool.Pool.
	passesFrom int
}

// selection maximizes on one pool.
type selection struct {
	*solver
	sampling
	source  estimator
	sampler *Sampler
	pool    *pool.Pool
	// contenders are the nodes that the next table will hold.
	contenders []uint32
	// latest is the last plan that greedy had the time to finish, and teamed the last if teamUp beat greedy.
	latest, teamed core.Plan
	// pairing, if set, makes every table that of the paired bound.
	pairing *pairing
	// thorough compares more plans one by one.
	thorough bool
	// shortlisted is the evidence on which narrow named the contenders.
	shortlisted float64
	// plain is the latest table that the selection has made.
	plain *pool.Table
}

func (v *solver) newSelection(source estimator, purpose string, how sampling) *selection {
	p := &selection{solver: v, sampling: how, source: source, pool: pool.New(v.search, v.Options)}
	p.pool.PassesFrom = how.passesFrom
	objective := v.Objective
	objective.Args, objective.Batch = slices.Concat(v.Args, how.way), how.batch
	objective.NewPool = func() Pool { return Tabled{Pool: p.pool} }
	p.sampler = NewSampler(v.search, objective, purpose)
	return p
}

// close gives the pool's memory back, and counts its walks as done.
func (p *selection) close() {
	p.walked += float64(p.walk * float64(p.pool.Size))
	p.pool.Close()
	p.plain = nil
}

// value returns what a score on the pool is worth.
func (p *selection) value(score float64) float64 { return p.scale * score / float64(p.pool.Size) }

func (p *selection) hasLongSamples() bool { return policy.AreLong(p.pool.Words, p.pool.Size) }

// workPerSample returns the whole work of a sample, given the steps of selection on the pool.
func (p *selection) workPerSample(steps int) float64 {
	size := float64(p.pool.Size)
	return policy.WorkPerSample(p.walk, float64(p.sampler.words)/size, float64(steps)/size)
}

// costAt returns the cost of a sample, as a draft with some evidence shows it.
func (p *selection) costAt(evidence float64, d draft) policy.Cost {
	return policy.Cost{Work: p.workPerSample(d.work), Evidence: policy.EvidencePerSample(evidence, p.pool.Size, p.Picks)}
}

// evidence returns that of a picker's plan.
func (p *selection) evidence(picker *pick.Picker) float64 {
	evidence := picker.Score
	if coverage, ok := picker.Function.(*pool.Coverage); ok {
		evidence = coverage.Evidence(picker.Score)
	}
	return policy.EvidenceBesideAnchors(evidence, p.pool.ProxyWeight())
}

// draft is greedy's plan on a table.
type draft struct {
	cover.Pick
	table  *pool.Table
	picker *pick.Picker
	// evidence is the plan's, and work what the table and greedy took.
	evidence float64
	work     int
	// improved says that the plan is better than greedy's, and so not in its order.
	improved bool
	// dual is set by bound.
	dual *pool.Dual
}

// fillPilot draws the first samples, and measures them.
// It starts with a few, since a probe may have missed the walks that cost most.
func (p *selection) fillPilot() draft {
	request := p.request()
	p.sampler.Grow(Count(policy.FirstStep * request.PilotSamples(p.walk)))
	for size := request.PilotSamples(p.workPerSample(0)); ; {
		grew := p.sampler.Grow(Count(size))
		d := p.draft()
		p.source.measure(p, d)
		size = request.NextPilotSize(p.pool.Size, d.evidence, p.workPerSample(0))
		if size == 0 || !grew {
			return d
		}
	}
}

// fillExactly draws the number of samples that the request fixes, and names the contenders on the first few.
func (p *selection) fillExactly() draft {
	p.shortlist()
	p.sampler.GrowExactly(p.search.Samples)
	d := p.draft()
	p.source.measure(p, d)
	p.sampler.WarnIfFew(d.evidence)
	return d
}

func (p *selection) shortlist() {
	size := policy.ShortlistSamples(p.search.Samples)
	if size > 0 && !p.Whole && p.sampler.Grow(size) {
		p.narrow(p.draft())
	}
}

// grow samples, from a draft on, until the pool has what its allowance calls for. It returns the last draft.
func (p *selection) grow(d draft) draft {
	for p.growOnce(d) {
		d = p.draft()
	}
	return d
}

// growOnce takes one step of grow, and tells whether there was one to take.
func (p *selection) growOnce(d draft) bool {
	s := p.search
	p.source.measure(p, d)
	allowance := p.allowance().LeavingRoom(p.source.cost())
	if !p.independent {
		allowance = p.allowance().ForWorlds()
	} else if p.PicksSeeds && s.Costs == nil && !p.Irregular && d.Score > 0 {
		allowance = allowance.ForCloseShare(d.picker.Floor() * float64(len(d.Plan)) / d.Score)
	}
	allowance = allowance.InPasses(p.passesFrom, p.source.cost())
	cost := allowance.WithMoreTables(p.source.cost(), float64(d.work)/float64(p.pool.Size))
	size := policy.NextSize(p.pool.Size, allowance.Samples(cost))
	if size == 0 || s.Samples > 0 || p.most == 0 || s.Stopped != "" || s.Overdue(policy.GrowthEnds) {
		return false
	}
	p.narrow(d)
	p.sampler.Grow(Count(size))
	return true
}

// picksVary tells whether the number of picks is known only once there is a plan.
func (p *selection) picksVary() bool {
	return p.PicksSeeds && (p.search.Costs != nil || p.search.AtLeast > 0)
}

// draft runs greedy on a table of the contenders.
func (p *selection) draft() draft {
	s := p.search
	s.Report("selecting", 0, 0)
	if p.Reweigh != nil {
		var most float64
		p.Scoring, most = p.Reweigh(p.pool.Words)
		p.most = min(p.most, most)
	}
	p.enlistFirst()
	began := s.Work.Done
	d := draft{table: p.table()}
	d.picker = p.Plans.Begin(d.table)
	d.Pick = p.Plans.Greedy(d.picker)
	d.work = s.Work.Done - began
	if !d.table.IsExact() {
		d.Bound = math.Inf(1)
	}
	if p.pairing != nil {
		d.evidence = p.pairing.sum
		return d
	}
	if p.Matters != nil && !d.picker.Hurried {
		p.teamUp(&d)
	}
	d.evidence = p.evidence(d.picker)
	if d.picker.Hurried && p.latest != nil {
		d.Plan = p.latest
	}
	p.latest = d.Plan
	if p.picksVary() {
		p.Picks = max(1, len(d.Plan))
	}
	return d
}

// table returns the table to maximize on. It passes over the pool only if that or the contenders have changed.
func (p *selection) table() *pool.Table {
	if p.plain == nil || !p.plain.IsCurrent() || !slices.Equal(p.plain.Nodes[1:], p.contenders) {
		p.plain = p.pool.Table(p.contenders, p.Scoring)
	}
	if p.pairing != nil {
		return p.pair(p.plain)
	}
	return p.plain
}

// play moves a new picker to a whole plan. It returns the value after each step, and the picker.
func (p *selection) play(t *pool.Table, plan core.Plan) (curve []float64, picker *pick.Picker) {
	kept := p.withKept(nil)
	if len(kept) > 0 {
		coverage, score := t.Coverage(), 0.0
		for _, node := range kept {
			score += coverage.Move(nil, node, 1)
			curve = append(curve, p.value(score))
		}
	}
	picker = p.Plans.Begin(t)
	if coverage, ok := picker.Function.(*pool.Coverage); ok {
		coverage.ScoreOnly()
	}
	for _, item := range plan[len(kept):] {
		if !slices.Equal(plan, p.Idle) {
			picker.Move(item, 1)
		}
		curve = append(curve, p.value(picker.Score))
	}
	return curve, picker
}

// teamUp improves a draft whose samples must be played again for each change of plan. Teams are
// far cheaper to find while the pool is small, and a pool that grew for greedy's plan would be too large.
func (p *selection) teamUp(d *draft) {
	if p.teamed != nil {
		d.picker.Consider(slices.DeleteFunc(p.teamed, func(node uint32) bool { return d.table.Number[node] == 0 }))
	}
	if d.picker.Score < policy.TeamsShare*p.request().WantedEvidence() && p.search.Samples == 0 {
		p.Plans.Improve(d.table, d.picker, p.price(*d, policy.RankingSteps))
	}
	p.teamed = nil
	if d.picker.Score > d.Score && !d.picker.Hurried {
		d.Plan, d.Score, d.improved = slices.Clone(d.picker.Plan), d.picker.Score, true
		p.teamed = slices.Clone(d.Plan)
	}
}
