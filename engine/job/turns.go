package job

import (
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// line holds the jobs that take turns on one budget, the oldest first.
type line struct {
	sync.Mutex
	turns *[]*turn // behind a pointer, so that a Budget stays comparable
}

// turn is a job's place in a line.
type turn struct {
	held int64
	// evicted says that the job must give its memory back. It starts again once an older one has left.
	evicted atomic.Bool
}

var errEvicted = errors.New("an earlier call needs the memory")

// DoInTurn is Do for work that may be started again. Such jobs run side by side while
// their shared budget holds them all. When it does not, the later gives its memory back and
// waits its turn. So each has the Room, and the result, that it would have alone.
func DoInTurn[T any](ctx context.Context, work func(*Job) (T, error)) (result T, err error) {
	host, _ := ctx.Value(hostKey{}).(Host)
	if host.Memory == nil {
		return Do(ctx, work)
	}
	line, t := &host.Memory.line, new(turn)
	line.join(t)
	defer line.leave(t)
	for {
		result, err = Do(ctx, func(j *Job) (T, error) {
			for t.evicted.Load() {
				j.wait()
			}
			j.turn = t
			return work(j)
		})
		if err != errEvicted {
			return result, err
		}
	}
}

func (l *line) join(t *turn) {
	l.Lock()
	defer l.Unlock()
	if l.turns == nil {
		l.turns = new([]*turn)
	}
	*l.turns = append(*l.turns, t)
}

func (l *line) leave(t *turn) {
	l.Lock()
	defer l.Unlock()
	place := slices.Index(*l.turns, t)
	*l.turns = slices.Delete(*l.turns, place, place+1)
	for _, later := range (*l.turns)[place:] {
		later.evicted.Store(false)
	}
}

// around returns what the turns before and after one hold, and those after it. The line must be locked.
func (l *line) around(t *turn) (before, after int64, later []*turn) {
	place := slices.Index(*l.turns, t)
	for i, other := range *l.turns {
		if i < place {
			before += other.held
		} else if i > place {
			after += other.held
		}
	}
	return before, after, (*l.turns)[place+1:]
}

// Room returns the bytes that the job can still reserve, counting those that it would wait for.
func (j *Job) Room() int64 {
	b := j.host.Memory
	if j.turn == nil {
		return b.Free()
	}
	b.line.Lock()
	defer b.line.Unlock()
	before, after, _ := b.line.around(j.turn)
	return b.Free() + before + after
}

// take counts bytes for a turn. If they do not fit yet, it asks later turns for
// them and returns false. If earlier ones hold them, it gives up its own turn.
func (b *Budget) take(t *turn, bytes int64, what string) (done bool, err error) {
	if t == nil {
		return true, b.Take(bytes, what)
	}
	b.line.Lock()
	defer b.line.Unlock()
	if bytes <= b.Free() && b.Take(bytes, what) == nil {
		t.held += bytes
		return true, nil
	}
	before, after, later := b.line.around(t)
	switch {
	case bytes > b.Free()+after+before:
		return true, b.refuse(float64(bytes), b.Free()+after+before, what)
	case bytes > b.Free()+after:
		t.evicted.Store(true)
		return true, errEvicted
	}
	for _, other := range later {
		other.evicted.Store(other.held > 0 || other.evicted.Load())
	}
	return false, nil
}

func (b *Budget) give(t *turn, bytes int64) {
	if t != nil {
		b.line.Lock()
		defer b.line.Unlock()
		t.held -= bytes
	}
	b.Give(bytes)
}

// wait lets other jobs run for a moment.
func (j *Job) wait() {
	if j.host.Yield == nil {
		time.Sleep(time.Millisecond)
	}
	j.yield()
	j.check()
}
