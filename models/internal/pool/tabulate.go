package pool

import (
	"slices"

	"crosscurrent/engine/cover"
)

// tabulation is the order to cut a shard's samples down to some contenders.
type tabulation struct {
	// table is the pool's version for this table. The shard gives up once its rows take more than room bytes.
	table uint32
	room  int64
	// nodes holds the node of each contender, from place 1 on.
	nodes  []uint32
	isTied bool
	// weights, atMost and atLeast are the Scoring's, on the grid.
	weights, atMost, atLeast []uint32
}

// numbers returns each node's number as a contender, or 0.
func (o tabulation) numbers(nodes int) []uint32 {
	number := make([]uint32, nodes)
	for c := 1; c < len(o.nodes); c++ {
		number[o.nodes[c]] = uint32(c)
	}
	return number
}

// tabulated is the rows of one shard, in the order of the samples that first gave them.
type tabulated struct {
	rowSet
	// rowsAfter counts the rows that there were after each block.
	rowsAfter []uint32
	work      int
}

// tabulator is a tabulation in progress.
type tabulator struct {
	tabulated
	order  tabulation
	scorer *tieScorer
	number []uint32
	// found has room for the members of any row. Keys and misses have room for the samples of any block.
	found              []uint32
	sampleKeys, misses []uint64
}

// A table that is cut short by the time limit has at least fewestTabulated samples.
const fewestTabulated = 1 << 12

// tabulate gives every sample its row. It ends before the last block if the rows pass their room, or if isLate says so.
func (s *shard) tabulate(order tabulation, scorer *tieScorer, number []uint32, isLate func() bool) *tabulated {
	samples, most := 0, 0
	for _, b := range s.blocks {
		samples, most = samples+b.kept, max(most, b.kept)
	}
	t := tabulator{
		order: order, scorer: scorer, number: number,
		found: make([]uint32, len(order.nodes)+1), sampleKeys: make([]uint64, most+1), misses: make([]uint64, most+1),
	}
	t.rowSet = newRowSet(len(order.nodes)-1, 0, 0)
	s.table, s.rowOf = order.table, slices.Grow(s.rowOf[:0], samples)
	for _, b := range s.blocks {
		if t.bytes > order.room || len(s.rowOf) >= fewestTabulated && isLate != nil && isLate() {
			break
		}
		scorer.work.Add(len(b.data))
		s.rowOf = s.rowOf[:len(s.rowOf)+b.kept]
		t.addBlock(b.data, s.rowOf[len(s.rowOf)-b.kept:])
		t.rowsAfter = append(t.rowsAfter, uint32(len(t.keys)))
	}
	t.padWeights(len(order.weights) > 0)
	if len(order.weights) == 0 {
		counts := make([]uint32, len(t.keys))
		cover.Count(s.rowOf, counts)
		for row, count := range counts {
			t.Weight[row] = float64(count)
		}
	}
	t.work = scorer.work.Done
	return &t.tabulated
}

// addBlock writes the row of each of a block's samples.
func (t *tabulator) addBlock(words, rows []uint32) {
	isWeighted := len(t.order.weights) > 0
	for len(words) > 0 {
		if words[0] >= closed {
			sample, rest := cover.Next(words)
			rows[0] = t.tiedRow(sample, t.scorer, t.number, t.found[:0])
			words, rows = rest, rows[1:]
			continue
		}
		slots := t.slots
		if isWeighted { // every sample with a contender is then a miss, and is weighed
			slots = slots[:1]
		}
		keys := t.sampleKeys[1:][:digest(words, t.number, t.codes, t.sampleKeys)]
		end, missed := lookUp(words, keys, slots, t.keys, rows, t.misses)
		for _, miss := range t.misses[:missed] {
			sample, offset := int(miss>>32), int(uint32(miss))
			set := words[offset+1:][:words[offset]]
			if isWeighted {
				rows[sample] = t.weighedRow(set, keys[sample])
			} else {
				rows[sample] = t.plainRow(set, keys[sample])
			}
		}
		words, rows = words[end:], rows[len(keys):]
	}
}

// plainRow returns the row of a set whose key is not 0.
func (t *tabulator) plainRow(set []uint32, key uint64) uint32 {
	if row := *t.slot(key); row != 0 {
		return row
	}
	return t.addRow(t.found[:contendersIn(set, t.number, t.found)], key)
}

// weighedRow keeps losses apart from gains, since the dual bounds them in different ways.
func (t *tabulator) weighedRow(set []uint32, key uint64) uint32 {
	weight, atMost := fromGrid(t.order.weights[set[0]]), fromGrid(t.order.atMost[set[0]])
	atLeast := atMost
	if len(t.order.atLeast) > 0 {
		atLeast = min(atMost, fromGrid(t.order.atLeast[set[0]]))
	}
	if atMost < 0 {
		key++
	} else if atLeast < 0 {
		key += 2
	}
	row := t.plainRow(set, key)
	if int(row) >= len(t.Weight) {
		t.padWeights(true)
	}
	t.Weight[row] += weight
	t.atMost[row] += atMost
	t.atLeast[row] += atLeast
	t.squares[row] += roundUp(weight * weight)
	return row
}
