// Package pool keeps weighted reverse samples, scores plans on them, and bounds the best score.
//
// A Pool stores samples as they were drawn, in the format of package cover. Nearly all of
// their nodes are far too weak to be picked, so the work is done on a Table: the same
// samples, cut down to a few contenders and merged where they then agree. One more pass
// over the pool extends the table's bound to every node, and shows whom it left out wrongly.
//
// The samples stay with the worker that drew them, in its shard. Each worker makes every pass over its own shard, and sends the
// lead only merged rows or sums by node. Nothing depends on who holds what: rows are merged in the order of the samples that first
// gave them, and all that workers add up lies on a grid where sums are exact. A shard that is lost is drawn again from its keys.
package pool

import (
	"math"
	"slices"
	"sync/atomic"
	"time"

	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
)

// Options says what a pool will hold and be used for.
type Options struct {
	// Wanted marks the nodes that a plan can use, or is nil for all.
	Wanted []bool
	// Sparse drops other nodes as they arrive, and the samples left empty. Roots may be lost.
	Sparse bool
	// Whole leaves room for a table of all wanted nodes. That is as large as the samples, so the lead keeps them all.
	Whole bool
}

// Nodes lists the wanted nodes among count.
func (o Options) Nodes(count int) []uint32 {
	nodes := make([]uint32, 0, count)
	for node := range count {
		if o.Wanted == nil || o.Wanted[node] {
			nodes = append(nodes, uint32(node))
		}
	}
	return nodes
}

// Pool holds samples.
type Pool struct {
	recipe
	// Size counts the samples added, and Words what is kept of them.
	Size, Words int
	Unlisted
	// PassesFrom, if not 0, is the sample from which roots come in passes over the nodes. The pool then ends with a whole pass.
	PassesFrom int

	search *core.Search
	// id tells the pool from others at a helper, and version rises with each Draw and Table.
	id, version uint32
	// items counts those of the task that have been drawn, and drawing is the time that they took.
	items   int
	drawing time.Duration
	shards  []*shard
	// singles counts by node the samples of batches that are that node alone.
	singles []float64
	// Reserved includes spare, which is set aside for the table. Borrowed is what that took besides.
	reserved, spare, borrowed int64
}

// bytesPerNode covers the tables by node of a table, its picker and its bids.
const bytesPerNode = 40

var lastID atomic.Uint32

// New returns an empty pool, which counts against the search's memory until Close.
func New(s *core.Search, o Options) *Pool {
	p := &Pool{recipe: recipe{Options: o}, search: s, id: lastID.Add(1)}
	p.reserve(bytesPerNode*int64(s.Items()), 0)
	return p
}

// DrawFrom names the task whose items are samples, or if batch is not 0 a draw.Batch of that many.
func (p *Pool) DrawFrom(task job.Task, batch int) { p.task, p.batch = task, batch }

func (p *Pool) reserve(bytes, spare int64) {
	p.search.Reserve(bytes+spare, "the pool of samples")
	p.reserved, p.spare = p.reserved+bytes+spare, p.spare+spare
}

// Bytes returns the memory that the pool has reserved, at all workers together.
func (p *Pool) Bytes() int64 { return p.reserved }

// SampleBytes returns the part of that which the samples themselves take.
func (p *Pool) SampleBytes() int64 { return 4 * int64(p.Words) }

// Close gives the pool's memory back. It may be called twice.
func (p *Pool) Close() {
	p.releaseHelpers()
	p.search.Release(p.reserved + p.borrowed)
	*p = Pool{search: p.search}
}

// Draw adds samples until the pool has a size, which batches and passes may go beyond. After each block it calls goOn, with the
// words that were drawn for it and whether it all fitted in memory, and ends if that returns false.
func (p *Pool) Draw(size int, goOn func(drawnWords int, fitted bool) bool) {
	s, began := p.search, time.Now()
	p.version++
	theirs := func(int) job.Task { return p.task }
	if !p.Whole {
		theirs = p.keepingTask()
	}
	perItem := max(1, p.batch)
	end := p.items + (size-p.Size+perItem-1)/perItem
	if p.isInPasses(end) {
		end = p.wholePasses(end + s.Graph.NodeCount() - 1)
	}
	s.MapApart("sampling", p.task, theirs, p.items, end, func(helper, first, count int, words []uint32) bool {
		var b block
		if helper == lead || p.Whole {
			helper, b = lead, p.shape(first, count, words)
		} else {
			b = readReceipt(first, count, words)
		}
		fitted := p.fits(b.span, s.Room()-s.Headroom())
		if fitted {
			p.add(helper, b)
		} else {
			b.drawnWords = p.addWhatFits(first, count)
		}
		return goOn(b.drawnWords, fitted) && fitted
	})
	p.drawing += time.Since(began)
	p.cutTo(p.items)
}

func (p *Pool) isInPasses(items int) bool { return p.PassesFrom > 0 && items > p.PassesFrom }

// wholePasses rounds a number of items down to one with which the pool may end.
func (p *Pool) wholePasses(items int) int {
	if p.isInPasses(items) {
		return items - items%p.search.Graph.NodeCount()
	}
	return items
}

// Add takes over a block of some samples if it fits in room further bytes, and returns how many it took.
func (p *Pool) Add(words []uint32, samples int, room int64) (count int) {
	b := p.shape(p.items, samples, words)
	if !p.fits(b.span, room) {
		return 0
	}
	p.add(lead, b)
	return samples
}

// addWhatFits adds the longest start of some items that fits in memory, so that it does not matter
// how the blocks were cut. It finds that by halving, and returns the words that it drew for them.
func (p *Pool) addWhatFits(first, count int) (drawnWords int) {
	for count > 1 { // they are known not to fit
		b := p.drawHere(first, count/2)
		if p.fits(b.span, p.search.Room()-p.search.Headroom()) {
			p.add(lead, b)
			first, count, drawnWords = first+b.count, count-b.count, drawnWords+b.drawnWords
		} else {
			count = b.count
		}
	}
	return drawnWords
}

func (p *Pool) drawHere(first, count int) block {
	p.search.Pause()
	return p.shape(first, count, p.search.Fill(job.Order{Task: p.task, First: first, Count: count}))
}

// cost returns the bytes of a span's words and of each sample's row, and the spare that goes with them.
func (p *Pool) cost(s span) (bytes, spare int64) {
	words := int64(s.words + s.kept)
	if p.Whole {
		return 4 * words, 8 * words
	}
	return 4 * words, words
}

// fits also keeps the places in a table within 32 bits.
func (p *Pool) fits(s span, room int64) bool {
	bytes, spare := p.cost(s)
	return bytes+spare <= max(0, room) && p.Words+s.words <= math.MaxInt32
}

// add records a block that the lead or a helper holds.
func (p *Pool) add(helper int, b block) {
	p.reserve(p.cost(b.span))
	p.Size, p.Words, p.Abandoned = p.Size+b.samples, p.Words+b.words, p.Abandoned+b.abandoned
	p.items = b.first + b.count
	for pair := range slices.Chunk(b.singles, 2) {
		if p.singles == nil {
			p.singles = make([]float64, p.search.Graph.NodeCount())
		}
		p.singles[pair[0]] += float64(pair[1])
	}
	at := slices.IndexFunc(p.shards, func(s *shard) bool { return s.helper == helper })
	if at < 0 {
		at, p.shards = len(p.shards), append(p.shards, &shard{helper: helper})
	}
	p.shards[at].blocks = append(p.shards[at].blocks, b)
}

// dropFrom forgets a shard's blocks from one on.
func (p *Pool) dropFrom(s *shard, from int) {
	for _, b := range s.blocks[from:] {
		bytes, spare := p.cost(b.span)
		p.search.Release(bytes + spare)
		p.reserved, p.spare = p.reserved-bytes-spare, p.spare-spare
		p.Size, p.Words, p.Abandoned = p.Size-b.samples, p.Words-b.words, p.Abandoned-b.abandoned
		for pair := range slices.Chunk(b.singles, 2) {
			p.singles[pair[0]] -= float64(pair[1])
		}
	}
	s.blocks = slices.Delete(s.blocks, from, len(s.blocks))
}

// cutTo forgets all but the first items, and any pass that they leave unfinished.
func (p *Pool) cutTo(items int) {
	items = p.wholePasses(items)
	start := items // of the block that is cut in two
	for _, s := range p.shards {
		if from := slices.IndexFunc(s.blocks, func(b block) bool { return b.first+b.count > items }); from >= 0 {
			start = min(start, s.blocks[from].first)
			p.dropFrom(s, from)
		}
	}
	p.items = start
	if start < items {
		p.add(lead, p.drawHere(start, items-start))
	}
}

// Blocks returns the samples in order, which must not be changed. The lead holds them all from then on.
func (p *Pool) Blocks() (blocks [][]uint32) {
	p.gather()
	for _, at := range p.inOrder() {
		blocks = append(blocks, p.shards[at.shard].blocks[at.block].data)
	}
	return blocks
}

// place is where a block is among a pool's shards.
type place struct{ shard, block, first int }

// inOrder returns the places of all blocks, in the order of their samples.
func (p *Pool) inOrder() (places []place) {
	for i, s := range p.shards {
		for j, b := range s.blocks {
			places = append(places, place{i, j, b.first})
		}
	}
	slices.SortFunc(places, func(a, b place) int { return a.first - b.first })
	return places
}
