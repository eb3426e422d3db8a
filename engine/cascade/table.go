package cascade

import (
	"math"
	"sync"
	"sync/atomic"
	"weak"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/random"
)

const (
	heavyAbove   = 0.7     // above this probability a coin is cheaper than the hits
	roundRate    = 1.4     // a larger rate is drawn as a sum of rounds, so that most counts stay below four
	mostPerRound = 24      // a round cannot draw this many hits from 31 bits
	certain      = 1 << 31 // thresholds are compared with 31 random bits

	hasHeavy    = 1
	roundsShift = 1
)

// Table is the arcs of a graph in one direction, laid out for walking. It is safe for concurrent use.
type Table struct {
	// Walks wait mostly on memory, so a node takes eight bytes, and nodes that draw alike share a kind.
	nodes []record
	kinds []kind
	// Hits pick from ends if at every node all arcs are equally likely, and otherwise from cells.
	ends  []uint32
	cells []cell
	// mostHits is room enough for expandRare to write any one node's hits.
	mostHits int
	masks    sync.Pool
	// listens says that the table is ForwardThreshold's.
	listens bool
}

type record struct{ first, kind uint32 }

// kind is how a node draws its hits. The loops rely on its size of 32 bytes.
type kind struct {
	// Hits pick from the first degree arcs. The heavy arcs after them have a coin each.
	degree, heavy uint32
	// atMost holds the chances of at most 0, 1, 2 and 3 hits.
	atMost [4]uint32
	rate   float32 // of one round
	extra  uint32  // further rounds and hasHeavy
}

// cell is a column of Walker's alias table: ends[1] if the coin falls below the threshold.
// A heavy arc is a cell with both ends alike, whose threshold is its probability.
type cell struct {
	below uint32
	ends  [2]uint32
}

// Forward returns the table that simulates independent cascades on a graph.
func Forward(j *job.Job, g *graph.Graph) *Table {
	var scratch []float64
	return cached(j, g, "forward", func() *Table {
		return build(j, g.Start, g.Target, false, func(from, to uint32) []float64 {
			scratch = g.ArcProbabilities(j, scratch[:0], from, to)
			return scratch
		})
	})
}

// Reverse returns the table that draws a graph's reverse sets under independent cascade.
func Reverse(j *job.Job, g *graph.Graph) *Table {
	return graph.Derived(g, "reverse", func() *Table { return NewReverse(j, g, g.Probability) })
}

// cached is graph.Derived for a table that a compact graph's bytes leave out. Such a table counts against
// each job that uses it, and lasts only until the collector finds it unused.
func cached(j *job.Job, g *graph.Graph, name string, build func() *Table) *Table {
	if !g.IsCompact() {
		return graph.Derived(g, name, build)
	}
	last, bytes := graph.Derived(g, name, func() *atomic.Value { return new(atomic.Value) }), TableBytes(g)
	if name == "reverse threshold" {
		bytes = 16*int64(g.NodeCount()) + 4*int64(g.ArcCount())
	} else if name == "forward" && g.Scheme.Kind == graph.Constant { // its ends are the graph's own
		bytes = 16 * int64(g.NodeCount())
	}
	return job.Kept(j, last, bytes, "the "+name+" table of so large a graph", func() *Table {
		held, _ := last.Load().(weak.Pointer[Table])
		table := held.Value()
		if table == nil {
			table = build()
			last.Store(weak.Make(table))
		}
		return table
	})
}

// NewForward is Forward for other probabilities, one per arc. It takes up to TableBytes.
func NewForward(j *job.Job, g *graph.Graph, probabilities []float64) *Table {
	return build(j, g.Start, g.Target, false, func(from, to uint32) []float64 { return probabilities[from:to] })
}

// NewReverse is Reverse for other probabilities, one per arc. It takes up to TableBytes.
func NewReverse(j *job.Job, g *graph.Graph, probabilities []float64) *Table {
	return buildReverse(j, g, probabilities, false)
}

// TableBytes bounds the size of a table.
func TableBytes(g *graph.Graph) int64 { return 48*int64(g.NodeCount()) + 12*int64(g.ArcCount()) }

func buildReverse(j *job.Job, g *graph.Graph, probabilities []float64, onlyOne bool) *Table {
	start := make([]uint32, g.NodeCount()+2)
	for from, to := range pace.Steps(j, g.ArcCount()) {
		for _, target := range g.Target[from:to] {
			start[target+2]++
		}
	}
	for i := 2; i < len(start); i++ {
		start[i] += start[i-1]
	}
	sources, sorted := make([]uint32, g.ArcCount()), make([]float64, len(probabilities))
	source := uint32(0)
	for from, to := range pace.Steps(j, g.ArcCount()) {
		for arc := uint32(from); arc < uint32(to); arc++ {
			for arc >= g.Start[source+1] {
				source++
			}
			at := &start[g.Target[arc]+1]
			if sources[*at] = source; probabilities != nil {
				sorted[*at] = probabilities[arc]
			}
			*at++
		}
	}
	var gathered []float64
	return build(j, start[:len(start)-1], sources, onlyOne, func(from, to uint32) []float64 {
		if probabilities != nil {
			return sorted[from:to]
		}
		alike := g.Scheme.Value // in a compact graph, the arcs into a node are
		if g.Scheme.Kind == graph.WeightedCascade {
			alike = 1 / float64(to-from)
		}
		gathered = gathered[:0]
		for range to - from {
			gathered = append(gathered, alike)
		}
		return gathered
	})
}

// build lays out arcs that are grouped by node. With onlyOne, at most one arc of
// a node is live, as under linear threshold.
func build(j *job.Job, start, ends []uint32, onlyOne bool, chances func(from, to uint32) []float64) *Table {
	n, meter := len(start)-1, pace.Meter{Job: j}
	t := &Table{nodes: make([]record, n)}
	even := true
	for v := 0; v < n && even; v++ {
		p := chances(start[v], start[v+1])
		even = areEven(p, onlyOne || len(p) == 1)
		meter.Add(1 + len(p))
	}
	if even {
		t.ends = ends
	} else {
		t.cells = make([]cell, len(ends))
	}
	var light aliasBuilder
	var known [1 << 10]uint32 // the latest kind with each hash
	for v := range n {
		from, to := start[v], start[v+1]
		p := chances(from, to)
		meter.Add(8 + 4*len(p))
		single := onlyOne || len(p) == 1
		var k kind
		if even {
			k = evenKind(p, single)
		} else {
			k = fillCells(t.cells[from:to], ends[from:to], p, single, &light)
		}
		number := &known[(uint64(k.atMost[0])<<32+uint64(k.degree)+uint64(k.heavy)<<16)*random.Gamma>>54]
		if v == 0 || t.kinds[*number] != k {
			*number, t.kinds = uint32(len(t.kinds)), append(t.kinds, k)
		}
		t.nodes[v] = record{from, *number}
		t.mostHits = max(t.mostHits, int(k.extra>>roundsShift+1)*mostPerRound+int(k.heavy))
	}
	return t
}

// isHeavy tells whether an arc gets a coin of its own. Here and below, single says that at most one of a node's arcs is live.
func isHeavy(chance float64, single bool) bool { return chance > heavyAbove && !single }

// rateOf returns an arc's weight among the hits of its node.
func rateOf(chance float64, single bool) float64 {
	if single {
		return chance
	}
	return -math.Log1p(-chance)
}

// areEven tells whether a node's hits can pick among its arcs without cells.
func areEven(chances []float64, single bool) bool {
	for _, chance := range chances {
		if chance != chances[0] {
			return false
		}
	}
	return len(chances) == 0 || !isHeavy(chances[0], single)
}

// evenKind returns the kind of a node whose arcs are even.
func evenKind(chances []float64, single bool) (k kind) {
	total := 0.0
	if len(chances) > 0 && chances[0] > 0 {
		k.degree = uint32(len(chances))
		rate := rateOf(chances[0], single)
		for range chances { // a product would round otherwise than the sum in fillCells
			total += rate
		}
	}
	k.setHits(total, single)
	return k
}

// fillCells lays out one node's arcs, the light ones first, and returns its kind.
func fillCells(cells []cell, ends []uint32, chances []float64, single bool, light *aliasBuilder) (k kind) {
	light.reset()
	last, rate := -1.0, 0.0
	for i, chance := range chances {
		if isHeavy(chance, single) {
			k.heavy++
			k.extra = hasHeavy
			cells[len(cells)-int(k.heavy)] = cell{threshold(chance), [2]uint32{ends[i], ends[i]}}
			continue
		}
		if chance != last {
			last, rate = chance, rateOf(chance, single)
		}
		light.add(ends[i], rate)
	}
	k.degree = uint32(len(light.ends))
	k.setHits(light.total, single)
	light.fill(cells[:k.degree])
	return k
}

// setHits sets the chances of each number of hits, from the sum of the light arcs' rates.
func (k *kind) setHits(total float64, single bool) {
	if single {
		k.atMost = [4]uint32{threshold(1 - total), certain, certain, certain}
	} else {
		k.setPoisson(total)
	}
}

func (k *kind) setPoisson(rate float64) {
	if rate > roundRate {
		rounds := math.Ceil(rate)
		rate /= rounds
		k.extra |= uint32(rounds-1) << roundsShift
	}
	term := 1 + math.Expm1(-rate) // unlike Exp, Expm1 is the same code on every processor
	sum := term
	for hits := range k.atMost {
		k.atMost[hits] = threshold(sum)
		term = float64(term*rate) / float64(hits+1)
		sum += term
	}
	k.rate = float32(rate)
}

// threshold does without min and max, which for floats are calls into the runtime in WebAssembly.
func threshold(p float64) uint32 {
	switch {
	case p <= 0:
		return 0
	case p >= 1:
		return certain
	}
	return uint32(p*certain + 0.5)
}
