// Package search decides how many reverse samples a plan needs, and proves how
// good it is. It serves any objective that is a multiple of the mean of a monotone
// submodular score in [0, 1].
package search

import (
	"fmt"
	"math"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/fault"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
)

// Objective describes what is maximized.
type Objective struct {
	// Draw is the task whose items are samples, and Score the one that ScoreKernel serves.
	Draw, Score string
	// NewPool returns an empty pool for the blocks of Draw.
	NewPool func() Pool
	// Scale times a plan's mean score is its value.
	Scale float64
	// Floor is a value that the optimum is known to reach. It may be 0.
	Floor float64
	// Picks is the size of a plan, and LogPlans the logarithm of the number of plans.
	Picks    int
	LogPlans float64
	// Ratio is the share of a pool's best score that Greedy is sure to reach.
	Ratio float64
}

// Pool holds samples and maximizes on them. Add, Bytes and Close are as in
// cover.Pool; Close may be called twice.
type Pool interface {
	Add(block []uint32, room int64) (count int)
	Bytes() int64
	Greedy() cover.Pick
	Close()
}

// Sampler fills a pool from one random sequence.
type Sampler struct {
	Pool
	// Size is the number of samples in the pool.
	Size int
	// Watch, if set, sees each block before the pool does.
	Watch func(block []uint32)

	search *core.Search
	task   job.Task
	ratio  float64
	empty  int64 // the pool's bytes before any sample
}

// NewSampler returns an empty pool of the samples that a purpose gives. The caller closes it.
func NewSampler(s *core.Search, o Objective, purpose string) *Sampler {
	pool := o.NewPool()
	return &Sampler{Pool: pool, search: s, task: job.Task{Name: o.Draw, Key: s.Key(purpose)}, ratio: o.Ratio, empty: pool.Bytes()}
}

// Count rounds a number of samples up, to no more than any pool can be asked for.
func Count(samples float64) int { return int(math.Ceil(max(1, min(samples, core.MaxSamples+1)))) }

// Grow draws until the pool holds so many samples. If a limit stops it, it marks
// the search and returns false; the pool then holds at least one sample.
func (p *Sampler) Grow(size int) bool { return p.grow(size, false) }

// GrowExactly is Grow for a number that the user asked for. Unless a time limit
// asks for the best so far, it ends the job as soon as that clearly cannot fit.
func (p *Sampler) GrowExactly(size int) bool { return p.grow(size, p.search.Limit == 0) }

func (p *Sampler) grow(size int, insist bool) bool {
	s := p.search
	s.Map("sampling", p.task, p.Size, min(size, core.MaxSamples), func(_, count int, block []uint32) bool {
		if p.Watch != nil {
			p.Watch(block)
		}
		added := p.Add(block, s.Memory().Free()-headroom(s))
		p.Size += added
		if added < count && p.Size == 0 {
			job.Fail(s.Memory().Refuse(float64(headroom(s))+8*float64(len(block)), "even one sample"))
		}
		if insist {
			used := float64(p.Bytes() - p.empty)
			needed := used * float64(size) / float64(p.Size)
			if added < count || p.Size >= 1<<12 && needed > 2*(used+float64(s.Memory().Free())) {
				p.Close() // so that the message counts the pool's own memory as free
				job.Fail(s.Memory().Refuse(needed+float64(p.empty+headroom(s)), fmt.Sprintf("%d samples", size)))
			}
		}
		return added == count && (p.Size == size || !s.Late())
	})
	if p.Size < size && s.Stopped == "" {
		s.Stopped = core.MemoryLimit
	}
	return p.Size >= size
}

// headroom is the memory that a pool leaves for blocks on their way, and for scoring.
func headroom(s *core.Search) int64 { return 1<<16 + 24*int64(s.Graph.NodeCount()) }

// Greedy maximizes on the pool, and tightens the bound by greedy's own ratio.
func (p *Sampler) Greedy() cover.Pick {
	p.search.Report("selecting", 0, 0)
	pick := p.Pool.Greedy()
	pick.Bound = min(pick.Bound, pick.Score/p.ratio)
	return pick
}

// NoTask is the failure of a Kernel method that is asked for a task it does not have.
func NoTask(name string) job.Kernel {
	job.Fail(fault.New(fault.Internal, "the model has no task %q.", name))
	return nil
}
