package play

import (
	"cmp"
	"math"
	"slices"

	"crosscurrent/engine/graph"
)

// Nobody is the parent of a seed.
const Nobody = math.MaxUint32

// Step is a campaign arriving at a node, or the node joining it.
type Step struct {
	Node, Parent    uint32
	Round, Campaign int
	// Probability is that of the arc from the parent.
	Probability float64
}

// Seeds appends the steps that start a campaign from some nodes.
func Seeds(steps []Step, campaign int, nodes []uint32) []Step {
	for _, node := range nodes {
		steps = append(steps, Step{Node: node, Parent: Nobody, Campaign: campaign, Probability: 1})
	}
	return steps
}

// Decide returns the one that a node accepts of the arrivals that reach it in one round.
type Decide func(arrivals []Step) Step

// Board plays cascades on a graph, one at a time. It keeps the outcome of each
// arc's coin until Reset, so that several cascades can share one world.
type Board struct {
	graph         *graph.Graph
	probabilities []float64
	chooser       Chooser
	coins         []int8 // per arc: 1 live, −1 blocked, 0 not tossed
	tossed        []uint32
	joined        []bool
	arrivals      []Step
	deadline      int
	// withstood is the weight that each node has not listened to, or 2 once it has found its arc.
	withstood map[uint32]float64
	// In the round actsIn, the late seeds join. From then on, nothing arrives by an arc that is closed.
	actsIn   int
	late     []Step
	isClosed func(arc uint32) bool
}

// NewBoard returns a board for a graph with a probability for each arc.
func NewBoard(g *graph.Graph, probabilities []float64) *Board {
	return &Board{graph: g, probabilities: probabilities, coins: make([]int8, g.ArcCount()), joined: make([]bool, g.NodeCount()), deadline: math.MaxInt, withstood: map[uint32]float64{}}
}

// SetDeadline ends every cascade after a round. Seeds join in round 0.
func (b *Board) SetDeadline(round int) { b.deadline = round }

// Postpone gives the next cascade seeds that join in a round after 0, unless they have joined in an earlier one.
func (b *Board) Postpone(seeds []Step, round int) { b.late, b.actsIn = seeds, round }

// Close keeps the next cascade from arriving by some arcs, from a round on.
func (b *Board) Close(isClosed func(arc uint32) bool, round int) {
	b.isClosed, b.actsIn = isClosed, round
}

func (b *Board) probability(arc uint32) float64 {
	if b.probabilities == nil { // a compact graph
		return b.graph.ArcProbabilities(nil, nil, arc, arc+1)[0]
	}
	return b.probabilities[arc]
}

// Reset begins a new world, whose choices come from a chooser.
func (b *Board) Reset(chooser Chooser) {
	for _, arc := range b.tossed {
		b.coins[arc] = 0
	}
	clear(b.withstood)
	b.chooser, b.tossed = chooser, b.tossed[:0]
}

// Cascade plays independent cascades that compete for nodes, and returns seeds
// with every further step appended. With decide nil the first arrival wins.
// Otherwise it is asked about every node that joins, seeds included, and a node
// may be a seed of several campaigns.
func (b *Board) Cascade(seeds []Step, decide Decide) []Step {
	return b.rounds(seeds, decide, func(arc, _ uint32) bool {
		if b.coins[arc] == 0 {
			b.coins[arc], b.tossed = -1, append(b.tossed, arc)
			if b.chooser.Flip(b.probability(arc)) {
				b.coins[arc] = 1
			}
		}
		return b.coins[arc] == 1
	})
}

// Threshold plays a linear threshold cascade. A uniform threshold that has
// withstood the weight w gives way to p more with probability p / (1 − w).
func (b *Board) Threshold(seeds []Step) []Step {
	withstood := map[uint32]float64{}
	return b.rounds(seeds, nil, func(arc, target uint32) bool { return b.yields(withstood, arc, target) })
}

func (b *Board) yields(withstood map[uint32]float64, arc, target uint32) bool {
	w, p := withstood[target], b.probability(arc)
	withstood[target] = w + p
	return p > 0 && (w+p > 1-1e-12 || b.chooser.Flip(p/(1-w)))
}

// Listen is Threshold for cascades that share one world until Reset. In it each node
// has drawn at most one of its arcs, and follows whichever campaign comes by that one.
func (b *Board) Listen(seeds []Step) []Step {
	return b.rounds(seeds, nil, func(arc, target uint32) bool {
		if b.coins[arc] == 0 && b.withstood[target] != 2 {
			if b.coins[arc], b.tossed = -1, append(b.tossed, arc); b.yields(b.withstood, arc, target) {
				b.coins[arc], b.withstood[target] = 1, 2
			}
		}
		return b.coins[arc] == 1
	})
}

func (b *Board) rounds(seeds []Step, decide Decide, passes func(arc, target uint32) bool) []Step {
	g, steps := b.graph, seeds[:0]
	b.arrivals = b.arrivals[:0]
	arrive := func(s Step) {
		b.arrivals, b.joined[s.Node] = append(b.arrivals, s), decide == nil
	}
	for _, seed := range seeds {
		if !b.joined[seed.Node] {
			arrive(seed)
		}
	}
	for round := 0; len(b.arrivals) > 0 || len(b.late) > 0; round++ {
		if len(b.arrivals) == 0 { // nothing happens until the late seeds come
			round = b.actsIn - 1
		}
		newest := len(steps)
		steps = b.settle(steps, decide)
		if round >= b.deadline {
			break
		}
		if round+1 == b.actsIn {
			b.admitLate()
		}
		closes := b.isClosed != nil && round+1 >= b.actsIn
		for _, s := range steps[newest:] {
			for arc := g.Start[s.Node]; arc < g.Start[s.Node+1]; arc++ {
				if target := g.Target[arc]; !b.joined[target] && !(closes && b.isClosed(arc)) && passes(arc, target) {
					arrive(Step{target, s.Node, s.Round + 1, s.Campaign, b.probability(arc)})
				}
			}
		}
	}
	b.late, b.isClosed = nil, nil
	for _, s := range steps {
		b.joined[s.Node] = false
	}
	return steps
}

// admitLate lets the late seeds arrive, and nobody else at their nodes.
func (b *Board) admitLate() {
	for _, seed := range b.late {
		if !b.joined[seed.Node] {
			seed.Round = b.actsIn
			b.arrivals, b.joined[seed.Node] = append(b.arrivals, seed), true
		}
	}
	b.late = nil
}

// settle turns a round's arrivals into steps.
func (b *Board) settle(steps []Step, decide Decide) []Step {
	rest := b.arrivals
	b.arrivals = rest[:0]
	if decide == nil {
		return append(steps, rest...)
	}
	slices.SortStableFunc(rest, func(x, y Step) int { return cmp.Compare(x.Node, y.Node) })
	for len(rest) > 0 {
		same := 1
		for same < len(rest) && rest[same].Node == rest[0].Node {
			same++
		}
		b.joined[rest[0].Node] = true
		steps, rest = append(steps, decide(rest[:same])), rest[same:]
	}
	return steps
}
