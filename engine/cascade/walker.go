package cascade

import (
	"math"
	"math/bits"
	"slices"
	"unsafe"

	"crosscurrent/engine/random"
)

// A node's mask has a bit for each lane that has reached it. That of a stop is all
// ones, so it is never queued, and only there is the top bit set.
const (
	lanes    = 63
	stopMask = 1<<64 - 1
)

// Walker walks one table. It owns scratch space, so each goroutine needs its own,
// and what a method returns lasts until the next call unless it says otherwise.
type Walker struct {
	table *Table
	nodes int
	stops []uint32
	// deadline is the most arcs that a walk follows from its start.
	deadline int
	// delay is the round in which late seeds join.
	delay  int
	worlds [lanes + 1]uint64
	masks  []uint64
	queue  []uint32
	rare   []uint32
	hits   []uint64
	spare  []uint64
	// perSample is the number of words that the samples so far suggest for the next.
	perSample float64
	visits    int
	levels
	pins
}

// NewWalker returns a walker. Layers and Sets treat the stops specially; a walker that has any cannot Reach.
func NewWalker(t *Table, stops ...uint32) *Walker {
	return &Walker{table: t, nodes: len(t.nodes), stops: stops, deadline: math.MaxInt}
}

// SetDeadline ends every walk so many arcs from its starts. It does not go with ReachInTurn, Turns or Pin.
func (w *Walker) SetDeadline(round int) { w.deadline = round }

// SetDelay is for seeds that join so many rounds late. It sets the round of LayersLate, and makes Sets
// list only the nodes from which such a seed meets the deadline. Its walks still go on to that, in search of a stop.
func (w *Walker) SetDelay(rounds int) { w.delay = rounds }

// Visits counts the nodes and live arcs that the walker has followed so far. It measures work without a clock.
func (w *Walker) Visits() int { return w.visits }

// borrow makes sure that the walker has masks. Between walks, all but those of the stops are clear.
func (w *Walker) borrow() {
	if w.masks != nil {
		return
	}
	if spare, ok := w.table.masks.Get().(*[]uint64); ok {
		w.masks = *spare
	} else {
		w.masks = make([]uint64, w.nodes)
	}
	for _, node := range w.stops {
		w.masks[node] = stopMask
	}
}

// giveBack leaves the masks to the table's next walker, so that a short solve need not allocate any.
func (w *Walker) giveBack() {
	masks := w.masks
	for _, node := range w.stops {
		masks[node] = 0
	}
	w.masks = nil
	w.table.masks.Put(&masks)
}

// spread carries on from the queue's entries after head until no lane finds a new node.
// A lane that meets a stop finds no more, and is added to those stopped.
func (w *Walker) spread(head int, stopped uint64) uint64 {
	for round := 0; head < len(w.queue) && round < w.deadline; round++ {
		hits := w.expand(w.queue[head:], laneMask)
		head = len(w.queue)
		stopped = w.admit(hits, stopped)
	}
	return stopped
}

// spreadLate is spread from the start of the queue, which then keeps only the entries that a late seed can use.
func (w *Walker) spreadLate(stopped uint64) uint64 {
	head, inTime := 0, 0
	for round := 0; head < len(w.queue); round++ {
		if round <= w.deadline-w.delay {
			inTime = len(w.queue)
		}
		if round == w.deadline {
			break
		}
		hits := w.expand(w.queue[head:], laneMask)
		head = len(w.queue)
		stopped = w.admit(hits, stopped)
	}
	var sizes [lanes + 1]uint64
	measure(w.queue[inTime:], unsafe.SliceData(w.masks), &sizes[0])
	w.queue = w.queue[:inTime]
	return stopped
}

// admit queues the entries whose nodes are new to their lanes.
func (w *Walker) admit(entries []uint64, stopped uint64) uint64 {
	tail := len(w.queue)
	if tail+len(entries) >= cap(w.queue) {
		w.queue = slices.Grow(w.queue, tail+len(entries)+1)
	}
	kept, stopped := visit(entries, unsafe.SliceData(w.masks), at(unsafe.SliceData(w.queue), uint64(tail)), stopped)
	w.queue = w.queue[:tail+int(kept)]
	return stopped
}

// begin starts a walk in lane 0.
func (w *Walker) begin(world random.Key) {
	w.borrow()
	w.queue, w.worlds[0] = w.queue[:0], uint64(world)
}

// Reach returns the nodes that live arcs lead to from the starts, nearest first,
// beginning with the starts less their repeats.
func (w *Walker) Reach(world random.Key, starts ...uint32) []uint32 {
	w.begin(world)
	for _, node := range starts {
		w.enter(node)
	}
	w.spread(0, 0)
	return w.finish()
}

// ReachInTurn is Reach for every prefix of the starts at once. The first i+1 of
// them reach the first sizes[i] nodes of the result.
func (w *Walker) ReachInTurn(world random.Key, starts, sizes []uint32) []uint32 {
	w.begin(world)
	for i, node := range starts {
		head := len(w.queue)
		w.enter(node)
		w.spread(head, 0)
		sizes[i] = uint32(len(w.queue))
	}
	return w.finish()
}

func (w *Walker) enter(node uint32) {
	if w.masks[node] == 0 {
		w.masks[node], w.queue = 1, append(w.queue, node<<laneBits)
	}
}

// finish turns the entries of a walk in lane 0 into nodes.
func (w *Walker) finish() []uint32 {
	var size, place uint64
	measure(w.queue, unsafe.SliceData(w.masks), &size)
	deal(w.queue, &place, unsafe.SliceData(w.queue))
	return w.queue
}

// Root returns the uniformly random root of the sample drawn in a world.
func (w *Walker) Root(world random.Key) uint32 { return uint32(world.Below(w.nodes)) }

// Sets draws samples first to first+count−1 of a sequence, sample i in the world
// key.At(i), and returns each as its size followed by its nodes, the root first.
// The caller keeps the result.
//
// Roots holds a root for each sample, or is nil for Root. A walk that meets a
// stop is abandoned, and met appends what stands in its place; it may call Layers.
func (w *Walker) Sets(key random.Key, first, count int, roots []uint32, met func(out []uint32, world random.Key, root uint32) []uint32) []uint32 {
	w.borrow()
	out := make([]uint32, 0, int(w.perSample*float64(count+count/16+64)))
	var starts [lanes]uint64
	for done := 0; done < count; done += lanes {
		batch := starts[:min(lanes, count-done)]
		plant(batch, uint64(key)+random.Gamma*uint64(first+done), &w.worlds[0], uint64(w.nodes))
		for lane := 0; roots != nil && lane < len(batch); lane++ {
			batch[lane] = uint64(roots[done+lane])<<laneBits | uint64(lane)
		}
		w.queue = w.queue[:0]
		stopped := w.spreadLate(w.admit(batch, 0))
		var places [lanes + 1]uint64
		measure(w.queue, unsafe.SliceData(w.masks), &places[0])
		room := len(batch) + len(w.queue) // enough for all lanes
		for lane := 0; lane < len(batch); lane++ {
			next := min(len(batch), lane+bits.TrailingZeros64(stopped>>lane)) // the next lane that was stopped
			out = slices.Grow(out, room)
			out = out[:lay(places[lane:next], unsafe.SliceData(out), uint64(len(out)))]
			if lane = next; lane < len(batch) {
				out = met(out, random.Key(w.worlds[lane]), uint32(batch[lane]>>laneBits))
			}
		}
		for rest := stopped; rest != 0; rest &= rest - 1 { // abandoned walks go past the end
			out = slices.Grow(out, room)
			places[bits.TrailingZeros64(rest)] = uint64(len(out))
		}
		deal(w.queue, &places[0], unsafe.SliceData(out))
	}
	w.giveBack()
	if count >= lanes {
		w.perSample = float64(len(out)) / float64(count)
	}
	if cap(out) > len(out)+len(out)/4 {
		return slices.Clone(out)
	}
	return out
}

// Firsts draws the same samples as Sets, for a walker without stops, and keeps none. For
// each of some nodes it counts the samples that hold it and none of the nodes before it.
// That costs a step per node for every 63 samples, and so suits a short list.
// A walk that meets the first node has nothing more to tell, and ends there.
func (w *Walker) Firsts(key random.Key, first, count int, nodes []uint32) []uint32 {
	counts := make([]uint32, len(nodes))
	if len(nodes) == 0 {
		return counts
	}
	w.borrow()
	w.masks[nodes[0]] = stopMask
	var starts [lanes]uint64
	var sizes [lanes + 1]uint64
	for done := 0; done < count; done += lanes {
		batch := starts[:min(lanes, count-done)]
		plant(batch, uint64(key)+random.Gamma*uint64(first+done), &w.worlds[0], uint64(w.nodes))
		w.queue = w.queue[:0]
		held := w.spread(0, w.admit(batch, 0))
		counts[0] += uint32(bits.OnesCount64(held))
		for i, node := range nodes {
			if node != nodes[0] {
				counts[i] += uint32(bits.OnesCount64(w.masks[node] &^ held))
				held |= w.masks[node]
			}
		}
		measure(w.queue, unsafe.SliceData(w.masks), &sizes[0])
	}
	w.masks[nodes[0]] = 0
	w.giveBack()
	return counts
}
