package cascade

import (
	"math"
	"slices"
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
	isHeavy := func(p float64, arcs int) bool { return p > heavyAbove && arcs > 1 && !onlyOne }
	even := true
	for v := 0; v < n && even; v++ {
		p := chances(start[v], start[v+1])
		even = !slices.ContainsFunc(p, func(q float64) bool { return q != p[0] || isHeavy(q, len(p)) })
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
		p, to := chances(start[v], start[v+1]), ends[start[v]:start[v+1]]
		meter.Add(8 + 4*len(p))
		single, k := onlyOne || len(p) == 1, kind{}
		light.reset()
		for i, last, rate := 0, -1.0, 0.0; i < len(p); i++ {
			if isHeavy(p[i], len(p)) {
				k.heavy++
				t.cells[start[v+1]-k.heavy], k.extra = cell{threshold(p[i]), [2]uint32{to[i], to[i]}}, hasHeavy
			} else if p[i] > 0 || !even {
				if p[i] != last {
					if last, rate = p[i], p[i]; !single {
						rate = -math.Log1p(-rate)
					}
				}
				light.add(to[i], rate)
			}
		}
		if k.degree = uint32(len(light.ends)); single {
			k.atMost = [4]uint32{threshold(1 - light.total), certain, certain, certain}
		} else {
			k.setPoisson(light.total)
		}
		if !even {
			light.fill(t.cells[start[v]:][:k.degree])
		}
		number := &known[(uint64(k.atMost[0])<<32+uint64(k.degree)+uint64(k.heavy)<<16)*random.Gamma>>54]
		if v == 0 || t.kinds[*number] != k {
			*number, t.kinds = uint32(len(t.kinds)), append(t.kinds, k)
		}
		t.nodes[v] = record{start[v], *number}
		t.mostHits = max(t.mostHits, int(k.extra>>roundsShift+1)*mostPerRound+int(k.heavy))
	}
	return t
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

func threshold(p float64) uint32 { return uint32(max(0, min(p, 1))*certain + 0.5) }
