package lattice

import (
	"bytes"
	"math"
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
)

// The virtual strategy node u(j, i) of section III-C is step i of strategy j.
// It is only ever that pair of numbers: nothing is allocated for it.

// virtualSets turns reverse sets into those of the augmented graph, less their real
// nodes. Each offer to a real node adds at most one virtual node.
func (r *independent) virtualSets(draw job.Kernel) job.Kernel {
	var out []uint32
	return func(key random.Key, first, count int) []uint32 {
		out = r.appendVirtual(out[:0], draw(key, first, count), key, first)
		return slices.Clone(out)
	}
}

func (r *independent) appendVirtual(out, block []uint32, key random.Key, first int) []uint32 {
	for sample := first; len(block) > 0; sample++ {
		coins, header, end := key.At(sample).At(offerCoins), len(out), 1+int(block[0])
		out = append(out, 0)
		for _, node := range block[1:end] {
			for _, offer := range r.received[r.first[node]:r.first[node+1]] {
				strategy, threshold, level := r.owners[offer], coins.At(int(offer)).Float(), 0
				if r.shapes[strategy] == discount { // the commonest shape, without a call
					level = r.discountStep(strategy, threshold)
				} else {
					level = r.convincing(offer, threshold)
				}
				if level <= r.caps[strategy] {
					out = append(out, strategy, uint32(level))
				}
			}
		}
		out[header], block = uint32(len(out)-header-1), block[end:]
	}
	return out
}

// convincing returns the first step after which an offer's chance is above a
// threshold. For a uniform threshold, that is step i with the weight of equation 7.
func (r *independent) convincing(offer uint32, threshold float64) int {
	switch r.shapes[r.owners[offer]] {
	case discount:
		return r.discountStep(r.owners[offer], threshold)
	case events:
		if r.fails[offer] < 1 {
			return stepAfter(math.Log(1-threshold) / math.Log(r.fails[offer]))
		}
	case table:
		for i, chance := range r.tables[offer] {
			if chance > threshold {
				return i + 1
			}
		}
	}
	return unconvinced
}

func (r *independent) discountStep(strategy uint32, threshold float64) int {
	return stepAfter((1 - math.Sqrt(1-threshold)) / r.stepOf(strategy))
}

// unconvinced is a step beyond every cap.
const unconvinced = math.MaxInt32

func stepAfter(steps float64) int {
	if steps >= unconvinced {
		return unconvinced
	}
	return int(steps) + 1
}

// virtualPool holds sets of virtual nodes, which one seed covers whole. As a
// pick.Function, a step of a strategy takes its virtual node that covers most. So
// greedy is IMM's node selection, and its plan is already the prefixes of Theorem 2.
type virtualPool struct {
	search   *core.Search
	goal     *goal
	checks   int
	reserved int64
	blocks   [][]uint32
	sets     int
	// counts holds the length of each strategy's list. Once filed, that list is from ends[strategy] to ends[strategy+1].
	counts, ends []uint32

	lists []appearance
	open  []uint8 // 1 for a set that is not covered yet
	// tally holds what each virtual node of the strategy tallied would cover, until a step is taken.
	tallied uint32
	tally   []virtualNode
	// By level: the sets counted for it so far, and 1 plus the last set that is known to hold it.
	covers, counted []uint32
}

// appearance is one of a strategy's virtual nodes in a set.
type appearance struct{ set, level uint32 }

type virtualNode struct{ level, covers uint32 }

// nobody is no strategy.
const nobody = math.MaxUint32

func (p *problem) newVirtualPool(s *core.Search, g *goal, checks int) *virtualPool {
	d, levels := len(g.Caps), slices.Max(g.Caps)+1
	pool := &virtualPool{search: s, goal: g, checks: checks}
	pool.reserve(96 * int64(d))
	pool.counts, pool.ends, pool.covers, pool.counted = make([]uint32, d), make([]uint32, d+1), make([]uint32, levels), make([]uint32, levels)
	return pool
}

func (p *virtualPool) reserve(bytes int64) {
	p.search.Reserve(bytes, "the pool of samples")
	p.reserved += bytes
}

// Bytes implements search.Pool.
func (p *virtualPool) Bytes() int64 { return p.reserved }

// Close implements search.Pool.
func (p *virtualPool) Close() {
	p.search.Release(p.reserved)
	*p = virtualPool{search: p.search}
}

// Add implements search.Pool. It drops the virtual nodes beyond the goal, and the sets left with none.
func (p *virtualPool) Add(block []uint32, _ int, room int64) (count int) {
	const perSet, perWord = 5, 8
	caps, counts, kept, taken := p.goal.Caps, p.counts, 0, int64(0)
	for start := 0; start < len(block); count++ {
		end, to := start+1+int(block[start]), kept+1
		for i := start + 1; i < end; i += 2 {
			if strategy, level := block[i], block[i+1]; int(level) <= caps[strategy] {
				block[to], block[to+1] = strategy, level
				to += 2
			}
		}
		start = end
		if size := to - kept - 1; size > 0 {
			cost := perSet + perWord*int64(size)
			if taken+cost > room {
				break
			}
			for i := kept + 1; i < to; i += 2 {
				counts[block[i]]++
			}
			block[kept], kept, taken = uint32(size), to, taken+cost
			p.sets++
		}
	}
	p.reserve(taken)
	p.blocks = append(p.blocks, slices.Clone(block[:kept]))
	return count
}

// Greedy implements search.Pool.
func (p *virtualPool) Greedy() cover.Pick {
	if len(p.open) != p.sets {
		p.file()
	}
	p.open, p.tallied = bytes.Repeat([]byte{1}, p.sets), nobody
	return pick.New(p.search, p.goal.Limits, p, pick.Manner{Hurry: pick.Deadline(p.search)}).Greedy(p.checks)
}

func (p *virtualPool) file() {
	cursors, total := p.ends[1:], uint32(0) // filing an entry moves its strategy's cursor on, to the end of its list
	for strategy, count := range p.counts {
		cursors[strategy], total = total, total+count
	}
	p.lists = make([]appearance, total)
	lists, set := p.lists, uint32(0)
	for _, block := range p.blocks {
		p.search.Work.Add(2 * len(block))
		for start := 0; start < len(block); set++ {
			end := start + 1 + int(block[start])
			for i := start + 1; i < end; i += 2 {
				lists[cursors[block[i]]] = appearance{set, block[i+1]}
				cursors[block[i]]++
			}
			start = end
		}
	}
}

// best returns a strategy's virtual nodes that cover any open set: the best, and then the rest in any order.
func (p *virtualPool) best(strategy uint32) []virtualNode {
	if strategy == p.tallied {
		return p.tally
	}
	list, tally := p.lists[p.ends[strategy]:p.ends[strategy+1]], p.tally[:0]
	open, covers, counted := p.open, p.covers, p.counted
	p.search.Work.Add(8 + 2*len(list))
	previous := appearance{set: math.MaxUint32}
	for _, a := range list {
		if a.set == previous.set { // two real nodes may bring the same virtual one
			if counted[previous.level] = a.set + 1; counted[a.level] == a.set+1 {
				continue
			}
		}
		covers[a.level] += uint32(open[a.set])
		previous = a
	}
	collect := func(level uint32) {
		if covers[level] > 0 {
			tally = append(tally, virtualNode{level, covers[level]})
		}
		covers[level], counted[level] = 0, 0
	}
	if levels := p.goal.Caps[strategy]; levels < len(list) {
		for level := range uint32(levels) {
			collect(level + 1)
		}
	} else {
		for _, a := range list {
			collect(a.level)
		}
	}
	for i, node := range tally {
		if byCover(node, tally[0]) < 0 {
			tally[0], tally[i] = node, tally[0]
		}
	}
	p.tallied, p.tally = strategy, tally
	return tally
}

func byCover(a, b virtualNode) int {
	if a.covers == b.covers {
		return int(a.level) - int(b.level)
	}
	return int(b.covers) - int(a.covers)
}

func (p *virtualPool) Ceiling(_ []int, strategy uint32, _ int) float64 {
	return float64(p.counts[strategy])
}

// Gain is exact for one step. For more it counts a set once for each of the virtual nodes, which a bound allows.
func (p *virtualPool) Gain(_ []int, strategy uint32, steps int) (gain float64) {
	best := p.best(strategy)
	if steps > 1 {
		slices.SortFunc(best, byCover)
	}
	for _, node := range best[:min(steps, len(best))] {
		gain += float64(node.covers)
	}
	return gain
}

func (p *virtualPool) Move(_ []int, strategy uint32, _ int) float64 {
	best := p.best(strategy)
	if len(best) == 0 {
		return 0
	}
	for _, a := range p.lists[p.ends[strategy]:p.ends[strategy+1]] {
		if a.level == best[0].level {
			p.open[a.set] = 0
		}
	}
	p.tallied = nobody
	return float64(best[0].covers)
}
