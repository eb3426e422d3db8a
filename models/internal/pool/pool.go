// Package pool keeps weighted reverse samples, scores plans on them, and bounds the best score.
//
// A Pool stores samples as they were drawn, in the format of package cover. Nearly all of
// their nodes are far too weak to be picked, so the work is done on a Table: the same
// samples, cut down to a few contenders and merged where they then agree. One more pass
// over the pool extends the table's bound to every node, and shows whom it left out wrongly.
package pool

import (
	"math"
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/models/internal/core"
)

// Options says what a pool will hold and be used for.
type Options struct {
	// Wanted marks the nodes that a plan can use, or is nil for all.
	Wanted []bool
	// Sparse drops other nodes as they arrive, and the samples left empty. Roots may be lost.
	Sparse bool
	// Whole leaves room for a table of all wanted nodes.
	Whole bool
}

// Nodes lists the wanted nodes among so many.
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
	Options
	// Size counts the samples added, and Words what is kept of them.
	Size, Words int
	Unlisted

	search *core.Search
	blocks [][]uint32
	// counts holds the number of samples in each block, and kept their sum.
	counts []int
	kept   int
	// numbers holds, in a sparse pool, how many samples came before each that is kept.
	numbers []uint32
	// marks has an entry for each block, if they came in batches.
	marks []mark
	// Reserved includes spare, which is set aside for the table. Borrowed is what that took besides.
	reserved, spare, borrowed int64
}

// bytesPerNode covers the tables by node of a table, its picker and its bids.
const bytesPerNode = 40

// New returns an empty pool, which counts against the search's memory until Close.
func New(s *core.Search, o Options) *Pool {
	p := &Pool{Options: o, search: s}
	p.reserve(bytesPerNode*int64(s.Graph.NodeCount()), 0)
	return p
}

func (p *Pool) reserve(bytes, spare int64) {
	p.search.Reserve(bytes+spare, "the pool of samples")
	p.reserved, p.spare = p.reserved+bytes+spare, p.spare+spare
}

// Bytes returns the memory that the pool has reserved.
func (p *Pool) Bytes() int64 { return p.reserved }

// SampleBytes returns the part of that which the samples themselves take.
func (p *Pool) SampleBytes() int64 { return 4 * int64(p.Words) }

// Close gives the pool's memory back. It may be called twice.
func (p *Pool) Close() {
	p.search.Release(p.reserved + p.borrowed)
	*p = Pool{search: p.search}
}

// Blocks returns the samples, which must not be changed.
func (p *Pool) Blocks() [][]uint32 { return p.blocks }

// Votes counts, for each node, the samples in which it is the wanted node that leads by some measure. Of many
// nodes that are in the same samples, as those of one large cluster are, only the best gets any.
func (p *Pool) Votes(measure []float64) []float64 {
	votes, ranks := make([]float64, len(measure)), make([]uint64, len(measure))
	for node, amount := range measure {
		if amount > 0 && (p.Wanted == nil || p.Wanted[node]) { // positive numbers are in the order of their bits
			ranks[node] = uint64(math.Float32bits(float32(amount)))<<32 | uint64(node)
		}
	}
	for _, block := range p.blocks {
		p.search.Work.Add(len(block))
		for len(block) > 0 {
			var sample cover.Sample
			sample, block = cover.Next(block)
			var leader uint64
			for _, node := range sample.Nodes {
				leader = max(leader, ranks[node])
			}
			if leader > 0 {
				votes[uint32(leader)]++
			}
		}
	}
	return votes
}

// closed is the least header that is not the size of a plain sample.
const closed = 1 << 30

// Add takes over a block of so many samples, and returns how many of them fit in so many further bytes.
func (p *Pool) Add(block []uint32, samples int, room int64) (count int) {
	// A sample costs its words, its row in the table, and in a sparse pool its number.
	const perWord = 4
	extra, spare := 1, int64(1)
	if p.Whole {
		spare = 8
	}
	if p.Sparse {
		extra++
	}
	most, at, end, kept := int(min(max(room, 0)/(perWord+spare), 1<<31-int64(p.Words))), 0, 0, 0
	if !p.Sparse && len(block)+samples <= most {
		at, end, kept, count = len(block), len(block), samples, samples
	}
	for ; at < len(block); count++ {
		size := 1 + int(block[at])
		if block[at] >= closed {
			_, rest := cover.Next(block[at:])
			size = len(block) - at - len(rest)
		}
		from := at
		if at += size; p.Sparse {
			if size = p.thin(block[end:], block[from:at]); size == 0 {
				continue
			}
		}
		if end+size+(kept+1)*extra > most {
			break
		}
		if end, kept = end+size, kept+1; p.Sparse {
			p.numbers = append(p.numbers, uint32(p.Size+count))
		}
	}
	if block = block[:end]; p.Sparse {
		block = slices.Clone(block)
	}
	cost := int64(end + kept*extra)
	p.reserve(perWord*cost, spare*cost)
	p.blocks, p.counts = append(p.blocks, block), append(p.counts, kept)
	p.Size, p.Words, p.kept = p.Size+count, p.Words+end, p.kept+kept
	return count
}

// thin copies the wanted part of a sample to an earlier place, and returns its length, or 0 if no plan scores on it.
func (p *Pool) thin(to, sample []uint32) (size int) {
	switch {
	case len(sample) == 1:
		return 0
	case p.Wanted == nil || sample[0] >= closed: // a tied sample's data may count on all its nodes
		return copy(to, sample)
	}
	for _, node := range sample[1:] {
		if p.Wanted[node] {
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

// cut forgets all but so many kept samples, which end at a word of a block.
func (p *Pool) cut(kept, block, word int) {
	if p.marks != nil { // a batch stays or goes whole
		kept, word = 0, 0
		for _, count := range p.counts[:block] {
			kept += count
		}
		p.Size, p.Abandoned, p.kept, p.marks = max(1, p.marks[block].size), p.marks[block].abandoned, kept, p.marks[:block+1]
	} else if p.Size, p.kept = kept, kept; p.Sparse {
		p.Size, p.numbers = int(p.numbers[kept]), p.numbers[:kept]
	}
	for _, count := range p.counts[:block] {
		kept -= count
	}
	p.blocks, p.counts = append(p.blocks[:block], p.blocks[block][:word]), append(p.counts[:block], kept)
}
