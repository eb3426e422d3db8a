package pick

import (
	"math"
	"slices"

	"crosscurrent/models/internal/core"
)

// MaxTree knows which key is the largest, on a tie the first, while keys rise and fall.
type MaxTree[K int64 | float64] struct {
	// Keys may be written directly before a call of Rebuild.
	Keys []K
	// winners is a binary tree from position 1, whose leaves begin at len(Keys).
	winners []uint32
}

// NewMaxTree returns a tree of at least so many keys, which all start as the least.
func NewMaxTree[K int64 | float64](keys int, least K) *MaxTree[K] {
	size := 1
	for size < keys {
		size *= 2
	}
	t := &MaxTree[K]{slices.Repeat([]K{least}, size), make([]uint32, 2*size)}
	for i := range size {
		t.winners[size+i] = uint32(i)
	}
	t.Rebuild()
	return t
}

// Best returns the largest key and its place.
func (t *MaxTree[K]) Best() (place uint32, key K) { return t.winners[1], t.Keys[t.winners[1]] }

func (t *MaxTree[K]) winner(at int) uint32 {
	left, right := t.winners[2*at], t.winners[2*at+1]
	if t.Keys[right] > t.Keys[left] {
		return right
	}
	return left
}

// Rebuild follows changes to any number of Keys.
func (t *MaxTree[K]) Rebuild() {
	for at := len(t.Keys) - 1; at > 0; at-- {
		t.winners[at] = t.winner(at)
	}
}

// Set changes one key.
func (t *MaxTree[K]) Set(place uint32, key K) {
	t.Keys[place] = key
	for at := (len(t.Keys) + int(place)) / 2; at > 0; at /= 2 {
		winner := t.winner(at)
		if winner == t.winners[at] && winner != place {
			return
		}
		t.winners[at] = winner
	}
}

// Top returns up to count of the items that score most, in order, and on a tie the lowest.
func Top(work *core.Work, items []uint32, count int, score func(item uint32) float64) []uint32 {
	type scored struct {
		item  uint32
		score float64
	}
	order := func(a, b scored) int {
		if a.score > b.score || a.score == b.score && a.item < b.item {
			return -1
		}
		return 1
	}
	best, least := make([]scored, 0, min(2*count, len(items))), scored{math.MaxUint32, math.Inf(-1)}
	sort := func() {
		work.Add(32 * len(best))
		slices.SortFunc(best, order)
	}
	for _, item := range items {
		if next := (scored{item, score(item)}); count > 0 && order(next, least) < 0 {
			if best = append(best, next); len(best) == 2*count {
				sort()
				best, least = best[:count], best[count-1]
			}
		}
	}
	work.Add(len(items))
	sort()
	top := make([]uint32, min(count, len(best)))
	for i := range top {
		top[i] = best[i].item
	}
	return top
}

// Highest is Top for scores that are listed by item. Among many items, a poll of a few finds a floor that most are below.
func Highest(work *core.Work, items []uint32, count int, scores []float64) []uint32 {
	const pollStride, pollShare = 16, 8
	score := func(item uint32) float64 { return scores[item] }
	polledCount := count/pollShare + pollShare
	if len(items) < 4*pollStride*polledCount {
		return Top(work, items, count, score)
	}
	polled := make([]uint32, len(items)/pollStride)
	for i := range polled {
		polled[i] = items[i*pollStride]
	}
	leaders := Top(work, polled, polledCount, score)
	floor, above := scores[leaders[len(leaders)-1]], polled[:0]
	for _, item := range items {
		if scores[item] >= floor {
			above = append(above, item)
		}
	}
	work.Add(len(items))
	if len(above) < count {
		above = items
	}
	return Top(work, above, count, score)
}
