package job

import (
	"context"
	"errors"
	"io"
	"testing"
	"time"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/random"
)

func slowKeys(string, []uint32) Kernel {
	return func(key random.Key, first, count int) (words []uint32) {
		for item := first; item < first+count; item++ {
			words = append(words, uint32(key.At(item)))
		}
		time.Sleep(time.Duration(count) * 20 * time.Microsecond)
		return words
	}
}

// deaf takes orders and never answers.
type deaf struct{}

func (deaf) Hire(time.Duration) int          { return 2 }
func (deaf) Send(int, Order, func([]uint32)) {}

func TestMapMergesEveryItemInOrder(t *testing.T) {
	for name, host := range map[string]Host{"alone": {}, "goroutines": {Workers: 4}, "dead helpers": {Crew: deaf{}}} {
		next, err := Do(WithHost(t.Context(), host), func(j *Job) (int, error) {
			j.Serve(slowKeys, false)
			next := 7
			j.Map("test", Task{Key: 3}, next, 3000, func(first, count int, words []uint32) bool {
				for i, word := range words {
					if first+i != next || word != uint32(random.Key(3).At(next)) {
						t.Fatalf("%s: item %d came in place of %d", name, first+i, next)
					}
					next++
				}
				return true
			})
			return next, nil
		})
		if next != 3000 || err != nil {
			t.Errorf("%s: ended at %d with %v", name, next, err)
		}
	}
}

// instant answers an order before Send returns.
type instant struct{}

func (instant) Hire(time.Duration) int                   { return 1 }
func (instant) Send(_ int, _ Order, done func([]uint32)) { done(nil) }

func TestBlocksGrowAgainAfterAStall(t *testing.T) {
	const items = 1_000_000
	stallsOnce := func(string, []uint32) Kernel {
		return func(_ random.Key, first, _ int) []uint32 {
			if first == 0 {
				time.Sleep(50 * time.Millisecond)
			}
			return nil
		}
	}
	blocks, err := Do(WithHost(t.Context(), Host{Crew: instant{}}), func(j *Job) (blocks int, _ error) {
		j.Serve(stallsOnce, false)
		j.Map("test", Task{}, 0, items, func(int, int, []uint32) bool {
			blocks++
			return true
		})
		return blocks, nil
	})
	if blocks > items/100 || err != nil {
		t.Errorf("took %d blocks for %d items, with %v", blocks, items, err)
	}
}

func TestAnAbortReturnsItsCauseAndTheMemory(t *testing.T) {
	ctx, abort := context.WithCancelCause(t.Context())
	memory := NewBudget(1000)
	_, err := Do(WithHost(ctx, Host{Memory: memory, Progress: func(Progress) { abort(io.EOF) }}), func(j *Job) (int, error) {
		j.Reserve(600, "a table")
		j.Serve(slowKeys, false)
		j.Map("test", Task{}, 0, 1<<40, func(int, int, []uint32) bool { return true })
		return 0, nil
	})
	if !errors.Is(err, io.EOF) || memory.Free() != 1000 {
		t.Errorf("returned %v with %d bytes free", err, memory.Free())
	}
}

func TestReservingTooMuchIsALimit(t *testing.T) {
	_, err := Do(WithHost(t.Context(), Host{Memory: NewBudget(1000)}), func(j *Job) (int, error) {
		j.Reserve(600, "a table")
		j.Reserve(600, "another")
		return 0, nil
	})
	if fault.CodeOf(err) != fault.Limit {
		t.Errorf("returned %v", err)
	}
}
