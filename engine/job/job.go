// Package job runs one call of the engine. It shares work out in blocks, reports
// progress, keeps to a memory budget, and stops when the caller aborts.
package job

import (
	"context"
	"runtime"
	"sync"
	"time"
)

// Progress is how far the current phase of a call has come. Total is 0 when unknown.
type Progress struct {
	Phase string `json:"phase"`
	Done  int    `json:"done"`
	Total int    `json:"total"`
}

// Host is what the surroundings lend to a call. The zero Host works on the
// calling goroutine alone, within DefaultMemory.
type Host struct {
	// Workers is the number of goroutines that draw blocks, the caller's included.
	Workers int
	// Crew draws blocks somewhere else, in place of goroutines.
	Crew Crew
	// Yield lets an event loop turn once. It is called every few milliseconds.
	Yield func()
	// Progress is called on the calling goroutine, a few times a second.
	Progress func(Progress)
	// Memory may be shared by concurrent calls.
	Memory *Budget
}

type hostKey struct{}

// WithHost returns a context under which calls use host. Without one, a call uses every core.
func WithHost(ctx context.Context, host Host) context.Context {
	return context.WithValue(ctx, hostKey{}, host)
}

const (
	yieldEvery  = 12 * time.Millisecond
	reportEvery = 50 * time.Millisecond
)

// Job is one call in progress. Its methods belong to the goroutine that runs the call.
type Job struct {
	ctx      context.Context
	host     Host
	local    *Server
	pace     map[string]*pace
	held     int64
	kept     sync.Map
	turn     *turn // nil unless the job takes turns
	progress Progress
	yielded  time.Time
	reported time.Time
}

// failure carries an error from deep inside an algorithm up to Do.
type failure struct{ err error }

// Fail ends the current job with err, from any depth, kernels included.
func Fail(err error) { panic(failure{err}) }

// Catch runs work and returns its error, or the one that it passed to Fail.
func Catch(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			failed, ok := cause.(failure)
			if !ok {
				panic(cause)
			}
			err = failed.err
		}
	}()
	return work()
}

// Do runs work as a job, and gives back the memory that it reserved.
// An abort returns the cause of the context.
func Do[T any](ctx context.Context, work func(*Job) (T, error)) (result T, err error) {
	return Resume(ctx, &Job{pace: map[string]*pace{}}, work)
}

// Resume is Do on a job that has ended, so that what was built on it can do more work. That work must not share out blocks.
func Resume[T any](ctx context.Context, j *Job, work func(*Job) (T, error)) (result T, err error) {
	host, ok := ctx.Value(hostKey{}).(Host)
	if !ok {
		host.Workers = runtime.GOMAXPROCS(0)
	}
	if host.Memory == nil {
		host.Memory = NewBudget(DefaultMemory)
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	j.ctx, j.host, j.turn, j.progress, j.yielded = ctx, host, nil, Progress{}, time.Now()
	defer func() { j.Release(j.held) }()
	err = Catch(func() (err error) {
		j.check()
		result, err = work(j)
		return err
	})
	return result, err
}

// Pause lets the host's event loop turn if that is due, and ends the job if it
// was aborted. A long loop calls it every few milliseconds; it costs one reading
// of the clock. It does nothing on a nil Job.
func (j *Job) Pause() {
	if j == nil {
		return
	}
	now := time.Now()
	if j.host.Progress != nil && j.progress.Phase != "" && now.Sub(j.reported) >= reportEvery {
		j.reported = now
		j.host.Progress(j.progress)
	}
	if now.Sub(j.yielded) >= yieldEvery {
		j.yield()
	}
	j.check()
}

// Report records progress and pauses.
func (j *Job) Report(phase string, done, total int) {
	if j != nil {
		j.progress = Progress{phase, done, total}
		j.Pause()
	}
}

func (j *Job) yield() {
	if j.host.Yield != nil {
		j.host.Yield()
	} else {
		runtime.Gosched() // to helpers that outnumber the cores
	}
	j.yielded = time.Now()
}

func (j *Job) check() {
	if j.ctx.Err() != nil {
		Fail(context.Cause(j.ctx))
	}
	if j.turn != nil && j.turn.evicted.Load() {
		Fail(errEvicted)
	}
}
