package job

import (
	"sync/atomic"

	"crosscurrent/engine/fault"
)

// DefaultMemory is the budget, in bytes, of a host that sets none.
const DefaultMemory = 1 << 30

// Budget counts bytes against a limit. Running out of memory is fatal in Go, so
// large tables are counted before they are allocated. It is safe for concurrent use.
type Budget struct {
	limit int64
	used  atomic.Int64
	line  line
}

// NewBudget returns a budget of so many bytes.
func NewBudget(limit int64) *Budget { return &Budget{limit: limit} }

// Limit returns the bytes that the budget has in all.
func (b *Budget) Limit() int64 { return b.limit }

// Free returns the bytes not yet taken.
func (b *Budget) Free() int64 { return b.limit - b.used.Load() }

// Take counts bytes, or returns a Limit error that names what needed them.
func (b *Budget) Take(bytes int64, what string) error {
	if bytes > b.limit {
		return b.Refuse(float64(bytes), what)
	}
	if b.used.Add(bytes) > b.limit {
		b.Give(bytes)
		return b.Refuse(float64(bytes), what)
	}
	return nil
}

// Give returns bytes that were taken.
func (b *Budget) Give(bytes int64) { b.used.Add(-bytes) }

// Refuse returns the error for something that does not fit.
func (b *Budget) Refuse(bytes float64, what string) error { return b.refuse(bytes, b.Free(), what) }

func (b *Budget) refuse(bytes float64, free int64, what string) error {
	need := "about " + fault.Size(bytes)
	if fault.Size(bytes) == fault.Size(float64(free)) {
		need = "a little over " + fault.Size(bytes)
	}
	return fault.New(fault.Limit, "%s would need %s, but %s of the %s memory limit is free. Ask for less, dispose of other graphs, or raise memoryLimit.",
		what, need, fault.Size(float64(max(free, 0))), fault.Size(float64(b.limit)))
}

// Memory returns the budget that the job draws on.
func (j *Job) Memory() *Budget { return j.host.Memory }

// Reserved returns the bytes that the job has reserved.
func (j *Job) Reserved() int64 { return j.held }

// Reserve counts bytes until Release or the end of the job, and ends the job if they do not fit.
func (j *Job) Reserve(bytes int64, what string) {
	if j == nil {
		return
	}
	for ; ; j.wait() {
		done, err := j.host.Memory.take(j.turn, bytes, what)
		if err != nil {
			Fail(err)
		}
		if done {
			j.held += bytes
			return
		}
	}
}

// Release gives reserved bytes back early.
func (j *Job) Release(bytes int64) {
	if j != nil {
		j.held -= bytes
		j.host.Memory.give(j.turn, bytes)
	}
}

// Kept returns what build makes the first time that a job asks for a key, and counts its bytes until the job ends.
func Kept[T any](j *Job, key any, bytes int64, what string, build func() T) T {
	if j == nil {
		return build()
	}
	value, ok := j.kept.Load(key)
	if !ok {
		j.Reserve(bytes, what)
		value = build()
		j.kept.Store(key, value)
	}
	return value.(T)
}
