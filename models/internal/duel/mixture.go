package duel

import (
	"math"
	"slices"
	"sort"

	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
)

// Mixture is a plan that is drawn by lot. The probabilities sum to 1.
type Mixture struct {
	Plans         []core.Plan
	Probabilities []float64
}

// Pure returns the mixture that always plays one plan.
func Pure(plan core.Plan) Mixture { return Mixture{[]core.Plan{plan}, []float64{1}} }

// Nodes lists every seed of the mixture once.
func (m Mixture) Nodes() []uint32 { return distinct(m.Plans...) }

func distinct(lists ...[]uint32) []uint32 {
	nodes := slices.Concat(lists...)
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

func (m Mixture) pack() []uint32 {
	return append(core.Pack(appendFloats(nil, m.Probabilities)), core.Pack(m.Plans...)...)
}

func unpackMixture(words []uint32) Mixture {
	lists := core.Unpack(words)
	m := Mixture{lists[1:], make([]float64, len(lists)-1)}
	addFloats(m.Probabilities, lists[0])
	return m
}

func appendFloats(words []uint32, values []float64) []uint32 {
	for _, value := range values {
		words = core.AppendInt64(words, int64(math.Float64bits(value)))
	}
	return words
}

// addFloats adds the first values that appendFloats wrote to some sums.
func addFloats(sums []float64, words []uint32) {
	for i := range sums {
		sums[i] += math.Float64frombits(uint64(core.Int64(words, i)))
	}
}

// Pick returns a function that draws the number of a plan.
func (m Mixture) Pick() func(random.Key) int {
	ends := slices.Clone(m.Probabilities)
	for i := 1; i < len(ends); i++ {
		ends[i] += ends[i-1]
	}
	return func(lot random.Key) int {
		drawn := lot.Float() * ends[len(ends)-1]
		return sort.Search(len(ends)-1, func(i int) bool { return ends[i] > drawn })
	}
}

// hand is the plan that a mixture plays in the present world.
type hand struct {
	pick  func(random.Key) int
	plans []core.Plan
	plan  core.Plan
	some  []bool // marks the seeds of all plans
}

func newHand(m Mixture, nodes int) *hand {
	h := &hand{pick: m.Pick(), some: make([]bool, nodes)}
	for _, plan := range m.Plans {
		h.plans = append(h.plans, distinct(plan))
		for _, node := range plan {
			h.some[node] = true
		}
	}
	return h
}

func (h *hand) deal(lot random.Key) { h.plan = h.plans[h.pick(lot)] }

// first returns the position of the first of some nodes that the plan holds, or −1.
func (h *hand) first(nodes []uint32) int {
	for i, node := range nodes {
		if h.some[node] {
			if _, held := slices.BinarySearch(h.plan, node); held {
				return i
			}
		}
	}
	return -1
}
