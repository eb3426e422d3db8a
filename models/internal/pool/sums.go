package pool

import (
	"math"
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/models/internal/core"
)

// summation is the order to add up, for every node, an amount for each sample that holds it.
type summation struct {
	table uint32
	// amounts is by row, and on the grid. A node that scores a share of a tied sample gets amount·share + extra·min(share, extraCap).
	amounts, extras, extraCaps []float64
	// byCeiling makes that share the most that the node adds to any plan, in place of its score alone.
	byCeiling bool
	// weights, unless empty, multiplies each sample's amount by that of its root, on the grid.
	weights []uint32
}

func (o summation) isTied() bool { return o.extras != nil }

// forShard returns the order by a shard's own rows, given the table's row for each.
func (o summation) forShard(rows []uint32) summation {
	if rows == nil {
		return o
	}
	byOwnRow := func(list []float64) []float64 {
		if list == nil {
			return nil
		}
		gathered := make([]float64, len(rows))
		gather(rows, list, gathered)
		return gathered
	}
	o.amounts, o.extras, o.extraCaps = byOwnRow(o.amounts), byOwnRow(o.extras), byOwnRow(o.extraCaps)
	return o
}

// sum does a summation whose lists are by the table's rows.
func (t *Table) sum(order summation) []float64 {
	p, sums := t.pool, make([]float64, len(t.Number))
	order.table = t.order.table
	p.run(pass{
		name:  sumPass,
		input: func(i int) [][]uint32 { return order.forShard(t.shardRows[i]).pack() },
		take:  func(_ int, answer [][]uint32) { p.addSums(sums, answer) },
		here: func(i int) {
			s, scorer := p.shards[i], t.shardScorer()
			if s.table != order.table {
				s.tabulate(t.order, t.shardScorer(), t.Number, nil)
			}
			s.sum(order.forShard(t.shardRows[i]), scorer, sums)
			t.work.Add(scorer.work.Done)
		},
	})
	t.sumLone(order.amounts, sums)
	return sums
}

// addSums adds a helper's answer, which is sums by node and its work.
func (p *Pool) addSums(sums []float64, answer [][]uint32) {
	for node := range sums {
		sums[node] += math.Float64frombits(uint64(core.Int64(answer[0], node)))
	}
	p.search.Work.Add(int(core.Int64(answer[1], 0)))
}

// sum adds the amounts of a shard's samples to sums by node.
func (s *shard) sum(order summation, scorer *tieScorer, sums []float64) {
	var amounts []float64
	rowOf := s.rowOf
	for _, b := range s.blocks {
		scorer.work.Add(len(b.data))
		words, rows := b.data, rowOf[:b.kept]
		rowOf, amounts = rowOf[b.kept:], slices.Grow(amounts[:0], b.kept)[:b.kept]
		gather(rows, order.amounts, amounts)
		for i, at := 0, 0; len(order.weights) > 0 && at < len(words); i, at = i+1, at+1+int(words[at]) {
			if words[at] > 0 {
				amounts[i] = roundUp(amounts[i] * fromGrid(order.weights[words[at+1]]))
			}
		}
		for i := 0; len(words) > 0; {
			if words[0] < closed {
				end, samples := scatter(words, amounts[i:], sums)
				words, i = words[end:], i+samples
				continue
			}
			sample, rest := cover.Next(words)
			order.addTied(sample, rows[i], scorer, sums)
			words, i = rest, i+1
		}
	}
}

func (o summation) addTied(sample cover.Sample, row uint32, scorer *tieScorer, sums []float64) {
	amountFor := func(score int64) float64 {
		share := float64(score) / cover.One
		return roundUp(float64(o.amounts[row]*share) + float64(o.extras[row]*min(share, o.extraCaps[row])))
	}
	whole := amountFor(cover.One)
	if whole == 0 {
		return
	}
	for _, node := range sample.Nodes {
		sums[node] += whole
	}
	for i, score := range scorer.singles(sample) {
		if o.byCeiling {
			score = scorer.ceiling(sample.Data, i, score)
		}
		sums[sample.Fringe[i]] += amountFor(score)
	}
}

// OpenGains returns what every node would win alone of the samples on which the seeds score nothing.
func (c *Coverage) OpenGains() []float64 {
	order := summation{amounts: make([]float64, len(c.Held)), weights: c.order.weights}
	for row, held := range c.Held {
		if held == 0 {
			order.amounts[row] = roundUp(c.factor(uint32(row)))
		}
	}
	if c.Ties != nil {
		order.extras = make([]float64, len(c.Held))
		order.extraCaps = order.extras
	}
	gains := c.sum(order)
	c.sumProxies(order.amounts, gains)
	return gains
}

// Votes counts, for each node, the samples in which it is the wanted node that leads by some measure. Of many
// nodes that are in the same samples, as those of one large cluster are, only the best gets any.
func (p *Pool) Votes(measure []float64) []float64 {
	votes, ranks := make([]float64, len(measure)), make([]uint64, len(measure))
	for node, amount := range measure {
		if amount > 0 && (p.Wanted == nil || p.Wanted[node]) { // positive numbers are in the order of their bits
			ranks[node] = uint64(math.Float32bits(float32(amount)))<<32 | uint64(node)
		}
	}
	p.run(pass{
		name:  votePass,
		input: func(int) [][]uint32 { return [][]uint32{wordsOf(ranks)} },
		take:  func(_ int, answer [][]uint32) { p.addSums(votes, answer) },
		here:  func(i int) { p.shards[i].vote(ranks, p.search.Work, votes) },
	})
	return votes
}

// vote gives each sample's vote to its node of the highest rank. A rank has its node in its bottom half.
func (s *shard) vote(ranks []uint64, work *core.Work, votes []float64) {
	for _, b := range s.blocks {
		work.Add(len(b.data))
		for words := b.data; len(words) > 0; {
			var sample cover.Sample
			sample, words = cover.Next(words)
			var leader uint64
			for _, node := range sample.Nodes {
				leader = max(leader, ranks[node])
			}
			if leader > 0 {
				votes[uint32(leader)]++
			}
		}
	}
}
