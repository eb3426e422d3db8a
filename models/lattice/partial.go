package lattice

import (
	"math"
	"time"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/pace"
	"crosscurrent/models/internal/core"
)

// partialPool holds reverse sets that an allocation covers in part (equation 4).
// As an estimate it is L-GreedyDelta (Algorithm 3), or for a function of the user's
// the general L-Greedy: either way a step multiplies some nodes' misses by ratios.
//
// The lists are by node and not by strategy, so their size does not grow with the
// number of offers. A set keeps only the nodes that some offer can go to. The sets
// that are then one and the same node, about half of all, merge into a weight.
type partialPool struct {
	shelf
	problem *problem
	search  *core.Search
	goal    *goal
	manner  manner
	// checks is how many bounds Greedy works out.
	checks int

	wanted []uint8 // per node: 1 if an offer can go to it
	// lone counts the sets that are just one node, and loneOpen sums their chances of being uncovered.
	lone, loneOpen []float64
	lists          []uint32
	filed          int
	// open is each other set's chance of being uncovered, s_i. Trial equals it between
	// calls, and stays empty unless a strategy is wide: it has offers for several nodes.
	open, trial []float64
	wide        bool
	// sums holds the sum of open over all of a node's sets. It is current if its date is the number of changes so far.
	sums    []float64
	dates   []int
	changes int

	finished cover.Pick
	hurried  *bool
}

func (p *problem) newPartialPool(s *core.Search, g *goal, m manner, checks int, hurried *bool) *partialPool {
	n := p.graph.NodeCount()
	pool := &partialPool{shelf: newShelf(s.Job, n, len(g.caps)), problem: p, search: s, goal: g, manner: m, checks: checks, hurried: hurried}
	pool.wanted, pool.lone, pool.loneOpen = make([]uint8, n), make([]float64, n), make([]float64, n)
	pool.sums, pool.dates = make([]float64, n), make([]int, n)
	if p.independent == nil {
		for node := range pool.wanted {
			pool.wanted[node] = 1
		}
		pool.wide = true
		return pool
	}
	for _, strategy := range g.strategies {
		audience := p.independent.audience(strategy)
		for _, node := range audience {
			pool.wanted[node] = 1
		}
		pool.wide = pool.wide || len(audience) > 1
	}
	return pool
}

// Close implements search.Pool.
func (p *partialPool) Close() {
	p.release()
	*p = partialPool{}
}

// Add implements search.Pool. It packs the sets that it keeps at the front of the block.
func (p *partialPool) Add(block []uint32, room int64) (count int) {
	const perNode = 8 // in a set and in a list
	perSet := int64(12)
	if p.wide {
		perSet += 8
	}
	wanted, counts, kept, bytes := p.wanted, p.counts, 0, int64(0)
	for start := 0; start < len(block); count++ {
		end, to := start+1+int(block[start]), kept+1
		for _, node := range block[start+1 : end] {
			block[to] = node
			to += int(wanted[node])
		}
		start = end
		if size := to - kept - 1; size == 1 {
			p.lone[block[kept+1]]++
		} else if size > 1 {
			cost := perSet + perNode*int64(size)
			if bytes+cost > room {
				break
			}
			for _, node := range block[kept+1 : to] {
				counts[node]++
			}
			block[kept], kept, bytes = uint32(size), to, bytes+cost
			p.sets++
		}
	}
	p.keep(block[:kept], bytes)
	return count
}

func (p *partialPool) file() {
	cursors, total := p.cursors()
	p.lists, p.filed = resized(p.lists, int(total)), p.sets
	lists, set := p.lists, uint32(0)
	for _, block := range p.blocks {
		p.meter.Add(4 * len(block))
		for start := 0; start < len(block); set++ {
			end := start + 1 + int(block[start])
			for _, node := range block[start+1 : end] {
				lists[cursors[node]] = set
				cursors[node]++
			}
			start = end
		}
	}
}

// begin returns greedy at the origin.
func (p *partialPool) begin(m manner) *greedy {
	if p.filed != p.sets {
		p.file()
	}
	p.open, p.changes = resized(p.open, p.sets), p.changes+1
	if p.wide {
		p.trial = resized(p.trial, p.sets)
	}
	for from, to := range pace.Steps(p.job, p.sets) {
		for set := from; set < to; set++ {
			p.open[set] = 1
		}
		if p.wide {
			copy(p.trial[from:to], p.open[from:to])
		}
	}
	copy(p.loneOpen, p.lone)
	if p.problem.independent != nil {
		return newGreedy(p.search, p.goal, p, m)
	}
	// Only a function makes a step so dear that the time limit must cut greedy short.
	began := time.Now()
	m.hurry = func() bool { return p.search.Past(0.8) && time.Since(began) > 20*time.Millisecond && p.search.Late() }
	w := newGreedy(p.search, p.goal, p, m)
	for node, miss := range p.problem.misses(w.levels) {
		if miss < 1 {
			w.score += p.scale(uint32(node), max(leastMiss, miss))
		}
	}
	return w
}

// Greedy implements search.Pool. When time runs out it prefers a smaller pool's finished plan.
func (p *partialPool) Greedy() cover.Pick {
	w := p.begin(p.manner)
	pick := w.pick(p.checks)
	if *p.hurried = *p.hurried || w.hurried; !w.hurried || p.finished.Plan == nil {
		p.finished = pick
	}
	return p.finished
}

func (p *partialPool) list(node uint32) []uint32 {
	list := p.lists[p.ends[node]:p.ends[node+1]]
	p.meter.Add(4 + len(list))
	return list
}

func (p *partialPool) ceiling(levels []int, strategy uint32, steps int) (gain float64) {
	if p.problem.independent == nil {
		return math.Inf(1)
	}
	nodes, ratios := p.problem.change(levels, strategy, steps)
	for i, node := range nodes {
		gain += float64((p.lone[node] + float64(p.counts[node])) * (1 - ratios[i]))
	}
	return gain
}

// gain is Δ of equation 5. A set may hold several of the nodes, so the ratios are tried out in turn.
func (p *partialPool) gain(levels []int, strategy uint32, steps int) (gain float64) {
	nodes, ratios := p.problem.change(levels, strategy, steps)
	open, trial := p.open, p.trial
	if len(nodes) == 1 {
		node := nodes[0]
		if p.dates[node] != p.changes {
			p.sums[node], p.dates[node] = p.loneOpen[node]+total(open, p.list(node)), p.changes
		}
		return p.sums[node] * (1 - ratios[0])
	}
	for i, node := range nodes {
		gain += float64((p.loneOpen[node] + multiply(trial, p.list(node), ratios[i])) * (1 - ratios[i]))
	}
	for _, node := range nodes {
		for _, set := range p.list(node) {
			trial[set] = open[set]
		}
	}
	return gain
}

func (p *partialPool) take(levels []int, strategy uint32, steps int) (gain float64) {
	nodes, ratios := p.problem.change(levels, strategy, steps)
	for i, node := range nodes {
		gain += p.scale(node, ratios[i])
	}
	return gain
}

// scale multiplies a node's miss by a ratio, and returns the gain.
func (p *partialPool) scale(node uint32, ratio float64) float64 {
	list, open, trial := p.list(node), p.open, p.trial
	sum := p.loneOpen[node] + multiply(open, list, ratio)
	p.loneOpen[node] *= ratio
	p.changes++
	p.sums[node], p.dates[node] = sum*ratio, p.changes
	if p.wide {
		for _, set := range list {
			trial[set] = open[set]
		}
	}
	return float64(sum * (1 - ratio))
}

// total adds up the listed chances. It reads four at a time, so that their waits for memory overlap.
func total(chances []float64, list []uint32) (sum float64) {
	for ; len(list) >= 4; list = list[4:] {
		sum += (chances[list[0]] + chances[list[1]]) + (chances[list[2]] + chances[list[3]])
	}
	for _, set := range list {
		sum += chances[set]
	}
	return sum
}

// multiply scales the listed chances, and returns their sum as it was.
func multiply(chances []float64, list []uint32, ratio float64) (sum float64) {
	for _, set := range list {
		sum += chances[set]
		chances[set] *= ratio
	}
	return sum
}
