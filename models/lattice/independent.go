package lattice

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
	"crosscurrent/models/internal/core"
)

const (
	// leastMiss stands in for a miss of 0, by which equation 5 would divide.
	leastMiss = 1e-12
	// rounding is how far a response may stray from its shape and still count as having it.
	rounding = 1e-9
)

// shape is the form of a strategy's functions q.
type shape uint8

const (
	discount shape = iota
	events
	table
)

// independent is the response of strategies that each try on their own (equation 2).
// An offer is one strategy's function q for one node.
type independent struct {
	*menu
	ids    []string
	shapes []shape
	// The offers of strategy j are numbers start[j] to start[j+1]−1.
	start []uint32
	// Each offer has a node and a strategy. Under events it also has the chance
	// that one step fails, and under table its chances. Personalized leaves those nil.
	nodes, owners []uint32
	fails         []float64
	tables        [][]float64
	// The offers made to node v are received[first[v]:first[v+1]].
	first, received []uint32

	ratios []float64
}

func newIndependent(j *job.Job, g *graph.Graph, u *menu, given Strategies, taken []bool) *independent {
	n, d, meter := g.NodeCount(), len(u.names), pace.Meter{Job: j}
	j.Reserve(32*int64(n)+8*int64(d), "the strategies")
	r := &independent{menu: u, ids: g.IDs, shapes: make([]shape, d), start: make([]uint32, d+1), first: make([]uint32, n+2)}
	if given.Personalized {
		r.nodes = make([]uint32, 0, n)
		for node := range taken {
			if !taken[node] {
				r.nodes = append(r.nodes, uint32(node))
			}
			r.start[node+1] = uint32(len(r.nodes))
		}
		r.owners = r.nodes
	}
	for strategy, s := range given.List {
		j.Reserve(64*int64(len(s.Reach)+len(s.Response)+len(s.Discount)), "the strategies")
		if s.ReachBy != nil {
			s.Reach = byID(g, s)
			j.Reserve(64*int64(len(s.Reach)), "the strategies")
		}
		r.add(g, uint32(strategy), s, taken, &meter)
		r.start[strategy+1] = uint32(len(r.nodes))
	}
	for _, node := range r.nodes {
		r.first[node+2]++
	}
	for node := range n {
		r.first[node+2] += r.first[node+1]
	}
	r.received = make([]uint32, len(r.nodes))
	for offer, node := range r.nodes {
		r.received[r.first[node+1]] = uint32(offer)
		r.first[node+1]++
	}
	return r
}

// byID returns a strategy's ReachBy as a Reach.
func byID(g *graph.Graph, s Strategy) map[string]float64 {
	reach := map[string]float64{}
	for node, chance := range core.Must(s.ReachBy.Values(g, fmt.Sprintf("reach of strategy %q", s.Name), 0)) {
		if chance != 0 {
			reach[g.IDs[node]] = chance
		}
	}
	return reach
}

func (r *independent) add(g *graph.Graph, strategy uint32, s Strategy, taken []bool, meter *pace.Meter) {
	role := fmt.Sprintf("strategy %q", s.Name)
	s.Discount = g.Names(core.Must(g.Nodes(role, s.Discount)))
	s.Reach = core.Must(core.KeyedByID(g, role, s.Reach))
	s.Response = core.Must(core.KeyedByID(g, role, s.Response))
	offer := func(id string, fail float64, chances []float64) {
		meter.Add(64 + len(chances))
		if node := core.Must(g.Node(role, id)); !taken[node] {
			r.nodes, r.owners = append(r.nodes, node), append(r.owners, strategy)
			r.fails, r.tables = append(r.fails, fail), append(r.tables, chances)
		}
	}
	check := func(id, field string, chance float64) {
		if !(chance >= 0 && chance <= 1) {
			core.Require(false, "%s, node %q: %s holds chances from 0 to 1, not %v.", role, id, field, chance)
		}
	}
	for _, id := range slices.Sorted(slices.Values(s.Discount)) {
		offer(id, 0, nil)
	}
	for _, id := range slices.Sorted(maps.Keys(s.Reach)) {
		check(id, "reach", s.Reach[id])
		r.shapes[strategy] = events
		offer(id, math.Pow(1-s.Reach[id], r.stepOf(strategy)), nil)
	}
	for _, id := range slices.Sorted(maps.Keys(s.Response)) {
		core.Require(len(s.Response[id]) > 0, "%s, node %q: response is empty. List the chance after each step.", role, id)
		for _, chance := range s.Response[id] {
			check(id, "response", chance)
		}
		r.shapes[strategy] = table
		offer(id, 0, s.Response[id])
	}
}

// miss is 1 − q after so many steps.
func (r *independent) miss(offer uint32, level int) float64 {
	switch shape := r.shapes[r.owners[offer]]; {
	case level == 0:
		return 1
	case shape == discount:
		price := 1 - float64(float64(level)*r.stepOf(r.owners[offer]))
		if price < rounding {
			return 0
		}
		return price * price
	case shape == events:
		miss := 1.0
		for fail := r.fails[offer]; level > 0; level, fail = level>>1, fail*fail {
			if level&1 == 1 {
				miss *= fail
			}
		}
		return miss
	}
	chances := r.tables[offer]
	return 1 - chances[min(level, len(chances))-1]
}

func (r *independent) misses(levels []int) []float64 {
	misses := slices.Repeat([]float64{1}, len(r.ids))
	for _, node := range r.kept {
		misses[node] = 0
	}
	for strategy, level := range levels {
		for offer := r.start[strategy]; level > 0 && offer < r.start[strategy+1]; offer++ {
			misses[r.nodes[offer]] *= r.miss(offer, level)
		}
	}
	return misses
}

func (r *independent) change(levels []int, strategy uint32, steps int) ([]uint32, []float64) {
	from, to, level := r.start[strategy], r.start[strategy+1], levels[strategy]
	r.ratios = r.ratios[:0]
	for offer := from; offer < to; offer++ {
		r.ratios = append(r.ratios, max(leastMiss, r.miss(offer, level+steps))/max(leastMiss, r.miss(offer, level)))
	}
	return r.nodes[from:to], r.ratios
}

// audience returns the nodes that a strategy makes offers to.
func (r *independent) audience(strategy uint32) []uint32 {
	return r.nodes[r.start[strategy]:r.start[strategy+1]]
}

// alone returns the most seeds that one strategy can expect by itself. The optimum is at least that.
func (r *independent) alone(g *goal) (most float64) {
	for _, strategy := range g.Items {
		seeds := 0.0
		for offer := r.start[strategy]; offer < r.start[strategy+1]; offer++ {
			seeds += 1 - r.miss(offer, g.Caps[strategy])
		}
		most = max(most, seeds)
	}
	return most
}

// firstStep finds a step of a table, within a goal, whose rise and the rise before it pass a test.
func (r *independent) firstStep(g *goal, passes func(rise, before float64) bool) (place string) {
	for _, strategy := range g.Items {
		for offer := r.start[strategy]; r.shapes[strategy] == table && offer < r.start[strategy+1]; offer++ {
			chances, last, before := r.tables[offer], 0.0, 1.0
			for i, chance := range chances[:min(len(chances), g.Caps[strategy])] {
				if passes(chance-last, before) {
					return fmt.Sprintf("strategy %q at node %q goes from %v to %v in step %d", r.names[strategy], r.ids[r.nodes[offer]], last, chance, i+1)
				}
				last, before = chance, chance-last
			}
		}
	}
	return ""
}

func (r *independent) requireRising(g *goal) {
	place := r.firstStep(g, func(rise, _ float64) bool { return rise < -rounding })
	core.Require(place == "", "a response must not fall, but that of %s. Correct the table, or stop short of that step with max.", place)
	core.Require(r.alone(g) > 0 || len(r.kept) > 0, "no strategy gives any node a chance within this budget, so every allocation is worth 0. Check their reach or response, and that they do not aim only at the rival's seeds.")
}

// flaw says where a response is not concave, as Lemma 4 needs, or is empty.
func (r *independent) flaw(g *goal) string {
	place := r.firstStep(g, func(rise, before float64) bool { return rise > before+rounding })
	if place == "" {
		return ""
	}
	return "the response is not concave: " + place + ", a larger rise than in the step before"
}
