package cascade

import (
	"math"
	"slices"

	"crosscurrent/engine/random"
)

const (
	stopMark    = math.MaxUint32
	bufferWords = 1 << 17
)

// Walker walks one table. It owns scratch space, so each goroutine needs its own,
// and what a method returns lasts until the next call unless it says otherwise.
type Walker struct {
	table *Table
	// A node belongs to the current walk when its mark is at least base.
	marks  []uint32
	base   uint32
	stops  []uint32
	queue  []uint32
	heavy  []uint32
	layers Layers
	latest []uint32 // for Layers: the last position that linked to each position
}

// NewWalker returns a walker. Layers and Sets treat the stops specially; a walker that has any cannot Reach.
func NewWalker(t *Table, stops ...uint32) *Walker {
	w := &Walker{table: t, marks: make([]uint32, len(t.nodes)), stops: stops}
	w.forget()
	return w
}

func (w *Walker) forget() {
	clear(w.marks)
	for _, node := range w.stops {
		w.marks[node] = stopMark
	}
	w.base = 1
}

// room makes sure that so many more marks can be handed out.
func (w *Walker) room(marks int) {
	if int(w.base)+marks >= stopMark {
		w.forget()
	}
}

// Reach returns the nodes that live arcs lead to from the starts, nearest first,
// beginning with the starts less their repeats.
func (w *Walker) Reach(world random.Key, starts ...uint32) []uint32 {
	if len(w.queue) <= len(w.marks) {
		w.queue = make([]uint32, len(w.marks)+1)
	}
	w.room(1)
	tail := uint64(0)
	for _, node := range starts {
		if w.marks[node] != w.base {
			w.marks[node], w.queue[tail] = w.base, node
			tail++
		}
	}
	tail = w.spread(uint64(world), 0, tail)
	w.base++
	return w.queue[:tail]
}

// Root returns the uniformly random root of the sample drawn in a world.
func (w *Walker) Root(world random.Key) uint32 { return uint32(world.Below(len(w.marks))) }

// Sets draws samples first to first+count−1 of a sequence, sample i in the world
// key.At(i), and returns each as its size followed by its nodes, the root first.
// The caller keeps the result.
//
// Roots holds a root for each sample, or is nil for Root. A walk that meets a
// stop is abandoned, and met appends what stands in its place; it may call Layers.
func (w *Walker) Sets(key random.Key, first, count int, roots []uint32, met func(out []uint32, world random.Key, root uint32) []uint32) []uint32 {
	n := len(w.marks)
	if wanted := n + 2 + min(bufferWords, 16*count); len(w.queue) < wanted {
		w.queue = make([]uint32, min(2*wanted, n+2+bufferWords))
	}
	var done [][]uint32
	size, full := uint64(0), uint64(len(w.queue)-n-2)
	for i := range count {
		if size > full {
			done, size = append(done, slices.Clone(w.queue[:size])), 0
		}
		world := key.At(first + i)
		root := uint32(world.Below(n))
		if roots != nil {
			root = roots[i]
		}
		w.room(1)
		end := uint64(0)
		if w.marks[root] != stopMark {
			w.marks[root], w.queue[size+1] = w.base, root
			end = w.spread(uint64(world), size+1, size+2)
			w.base++
		}
		if end != 0 {
			w.queue[size], size = uint32(end-size-1), end
		} else if longer := met(w.queue[:size], world, root); len(longer) <= len(w.queue) && cap(longer) == cap(w.queue) {
			size = uint64(len(longer))
		} else {
			done, size = append(done, longer), 0
		}
	}
	return slices.Concat(append(done, w.queue[:size])...)
}
