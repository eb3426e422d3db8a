package search

import (
	"fmt"
	"math"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/fault"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
	"crosscurrent/models/internal/pool"
)

// Objective describes what is maximized: a multiple of the mean score of a plan on random samples.
type Objective struct {
	// Draw is the task whose items are samples, and Args its arguments. With Batch above 0, an item is a draw.Batch of that many.
	Draw  string
	Args  []uint32
	Batch int
	// NewPool returns an empty pool for the blocks of Draw. Auto has its own.
	NewPool func() Pool
	// Scale times a plan's mean score is its value.
	Scale   float64
	Measure Measure
	// Floor is a value that the optimum is known to reach. It may be 0.
	Floor float64
	// Picks is the size of a plan, and LogPlans the logarithm of the number of plans.
	Picks    int
	LogPlans float64
	// Ratio is the share of a pool's best score that greedy is sure to reach, if the score is monotone and submodular.
	Ratio float64
}

// Pool holds samples and maximizes on them. Add, Bytes and Close are as in pool.Pool.
type Pool interface {
	Add(block []uint32, samples int, room int64) (count int)
	Bytes() int64
	Greedy() cover.Pick
	Close()
}

// Tabled is a Pool that maximizes on a table.
type Tabled struct {
	*pool.Pool
	Pick func() cover.Pick
}

// Greedy implements Pool.
func (t Tabled) Greedy() cover.Pick { return t.Pick() }

// Sampler fills a pool from one random sequence.
type Sampler struct {
	Pool
	// Watch, if set, sees each block before the pool does, unless that is Tabled.
	Watch func(block []uint32)
	// Until is the share of the time limit after which the pool stops growing.
	Until float64

	search    *core.Search
	objective Objective
	task      job.Task
	size      *int
	empty     int64 // the pool's bytes before any sample
	asked     bool  // whether the user fixed the size
	words     int   // of the samples drawn, whether or not they were kept
}

// NewSampler returns an empty pool of the samples that a purpose gives. The caller closes it.
func NewSampler(s *core.Search, o Objective, purpose string) *Sampler {
	task := job.Task{Name: s.Task(o.Draw), Key: s.Key(purpose), Args: o.Args}
	p := &Sampler{Pool: o.NewPool(), Until: policy.ChoosingEnds, search: s, objective: o, task: task, size: new(int)}
	if tabled, ok := p.Pool.(Tabled); ok { // a table takes time too, and may drop samples
		p.size, p.Until = &tabled.Size, policy.SamplingEnds
		tabled.DrawFrom(task, o.Batch)
	}
	p.empty = p.Bytes()
	return p
}

// Size is the number of samples in the pool.
func (p *Sampler) Size() int { return *p.size }

// Count rounds a number of samples up, to no more than any pool can be asked for.
func Count(samples float64) int { return int(math.Ceil(max(1, min(samples, core.MaxSamples+1)))) }

// Grow draws until the pool holds size samples, which batches may pass. If a limit stops
// it, it marks the search and returns false; the pool then holds at least one sample.
func (p *Sampler) Grow(size int) bool { return p.grow(size, false) }

// GrowExactly is Grow for a number that the user asked for. Unless a time limit
// asks for the best so far, it ends the job as soon as that clearly cannot fit.
func (p *Sampler) GrowExactly(size int) bool {
	p.asked = true
	return p.grow(size, p.search.Limit == 0)
}

func (p *Sampler) grow(size int, insist bool) bool {
	s, end := p.search, min(size, core.MaxSamples)
	goOn := func(words int, fitted bool) bool {
		p.words += words
		if !fitted && p.Size() == 0 {
			job.Fail(s.Memory().Refuse(float64(s.Headroom()+max(0, s.Room())), "even the first samples"))
		}
		if insist {
			p.refuseUnlessFitting(size, fitted)
		}
		return fitted && (p.Size() >= size || !s.Overdue(p.Until))
	}
	if tabled, ok := p.Pool.(Tabled); ok {
		tabled.Draw(end, goOn)
	} else {
		s.Map("sampling", p.task, p.Size(), end, func(first, count int, block []uint32) bool {
			if p.Watch != nil {
				p.Watch(block)
			}
			added := p.Add(block, count, s.Room()-s.Headroom())
			*p.size = first + added
			return goOn(len(block), added == count)
		})
	}
	if p.Size() < size && s.Stopped == "" {
		s.Stopped = core.MemoryLimit
	}
	return p.Size() >= size
}

// refuseUnlessFitting ends the job if the latest block did not fit, or if size samples clearly will not.
func (p *Sampler) refuseUnlessFitting(size int, fitted bool) {
	s, used := p.search, float64(p.Bytes()-p.empty)
	needed := used * float64(size) / float64(p.Size())
	if !fitted || p.Size() >= 1<<12 && needed > 2*(used+float64(s.Room())) {
		p.Close() // so that the message counts the pool's own memory as free
		job.Fail(s.Memory().Refuse(needed+float64(p.empty+s.Headroom()), fmt.Sprintf("%d samples", size)))
	}
}

// Greedy maximizes on the pool, and tightens the bound by greedy's own ratio.
func (p *Sampler) Greedy() cover.Pick {
	p.search.Report("selecting", 0, 0)
	pick := p.Pool.Greedy()
	if p.WarnIfFew(pick.Score); p.search.Stopped != core.TimeLimit { // which may have cut greedy short
		pick.Bound = min(pick.Bound, pick.Score/p.objective.Ratio)
	}
	return pick
}

// WarnIfFew warns if the user has fixed a size at which a plan has so little evidence that luck picks it.
func (p *Sampler) WarnIfFew(evidence float64) {
	s := p.search
	if p.asked && policy.IsLuck(evidence, p.objective.Picks) && s.Stopped == "" {
		s.Warn("samples is %d, which is too few for this graph: the plan rests on only %.0f of them, so it was picked largely by luck. Raise samples, or leave it out.", p.Size(), evidence)
	}
}

// Settle grows the pool to the size that the request fixes, or else to the evidence that Auto wants, and runs greedy.
func (p *Sampler) Settle() cover.Pick {
	s, picks := p.search, p.objective.Picks
	if s.Samples > 0 {
		p.GrowExactly(s.Samples)
		return p.Greedy()
	}
	request := s.Request(picks)
	for size := request.PilotSamples(policy.SampleWork); ; {
		p.Grow(Count(size))
		pick := p.Greedy()
		work := policy.WorkPerSample(policy.SampleWork, float64(p.words)/float64(p.Size()), 0)
		cost := policy.Cost{Work: work, Evidence: policy.EvidencePerSample(pick.Score, p.Size(), picks)}
		size = policy.NextSize(p.Size(), request.Choosing(1).Samples(cost))
		if size == 0 || s.Stopped != "" {
			return pick
		}
	}
}

// NoTask is the failure of a Kernel method that is asked for a task it does not have.
func NoTask(name string) job.Kernel {
	job.Fail(fault.New(fault.Internal, "the model has no task %q.", name))
	return nil
}
