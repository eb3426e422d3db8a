package pool

import (
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/draw"
)

// closed is the least header that is not the size of a plain sample.
const closed = 1 << 30

// lead is the helper number of a shard that the lead holds.
const lead = -1

// shard is the blocks of a pool that one worker holds, in the order of their samples.
type shard struct {
	// task is the one that drew its samples. Only a helper knows it.
	task   string
	helper int
	blocks []block
	// rowOf holds each sample's row among the shard's own, in the table that was made at the pool's version table.
	rowOf []uint32
	table uint32
}

// span is some consecutive items of a pool's task, and how much they hold.
type span struct {
	first, count int
	// Of the samples that they stand for, some are kept in words, and some were abandoned.
	samples, kept, abandoned int
	words, drawnWords        int
}

// block is a span with its samples. The lead has no data for one that a helper holds.
type block struct {
	span
	data []uint32
	// singles is as in draw.Batch.
	singles []uint32
}

// recipe says how a pool's blocks are drawn.
type recipe struct {
	Options
	task  job.Task
	batch int
}

// shape makes a block of the words that a kernel gave for some items, and may overwrite those.
func (r recipe) shape(first, count int, words []uint32) block {
	b := block{span: span{first: first, count: count, samples: count, kept: count}, data: words}
	if r.batch > 0 {
		b.samples, b.kept, b.data = count*r.batch, 0, make([]uint32, 0, len(words))
		for batch := range draw.Batches(words) {
			b.kept, b.abandoned = b.kept+batch.Listed, b.abandoned+batch.Abandoned
			b.singles = append(b.singles, batch.Singles...)
			b.data = append(b.data, batch.Block...)
		}
	}
	b.drawnWords = len(b.data)
	if r.Sparse {
		b.data, b.kept = r.thin(b.data)
		b.data = slices.Clone(b.data) // so that the rest of the words can be collected
	}
	b.words = len(b.data)
	return b
}

// thin moves the wanted part of each sample to the front, leaves out those on which no plan scores, and counts the others.
func (r recipe) thin(words []uint32) (thinned []uint32, kept int) {
	end := 0
	for at := 0; at < len(words); {
		size := 1 + int(words[at])
		if words[at] >= closed {
			_, rest := cover.Next(words[at:])
			size = len(words) - at - len(rest)
		}
		if size > 1 {
			left := r.thinSample(words[end:], words[at:at+size])
			end, kept = end+left, kept+min(1, left)
		}
		at += size
	}
	return words[:end], kept
}

// thinSample copies the wanted part of a sample to an earlier place, and returns its length, or 0 if there is none.
func (r recipe) thinSample(to, sample []uint32) (size int) {
	if r.Wanted == nil || sample[0] >= closed { // a tied sample's data may count on all its nodes
		return copy(to, sample)
	}
	for _, node := range sample[1:] {
		if r.Wanted[node] {
			size++
			to[size] = node
		}
	}
	if size == 0 {
		return 0
	}
	to[0] = uint32(size)
	return size + 1
}

// receipt returns what a helper tells the lead of a block that it keeps.
func (b block) receipt() []uint32 {
	return append([]uint32{uint32(b.samples), uint32(b.kept), uint32(b.abandoned), uint32(b.words), uint32(b.drawnWords)}, b.singles...)
}

func readReceipt(first, count int, words []uint32) block {
	return block{span: span{first, count, int(words[0]), int(words[1]), int(words[2]), int(words[3]), int(words[4])}, singles: words[5:]}
}
