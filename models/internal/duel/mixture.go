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
	drawn int
	// Bit i % 64 of a node's holders is set if plan i has it.
	holders []uint64
}

func newHand(m Mixture, nodes int) *hand {
	h := &hand{pick: m.Pick(), plans: m.Plans, holders: make([]uint64, nodes)}
	for i, plan := range m.Plans {
		for _, node := range plan {
			h.holders[node] |= 1 << (i % 64)
		}
	}
	return h
}

// deal draws the plan for a world, by its first lot or its second.
func (h *hand) deal(world random.Key, lot int) {
	if len(h.plans) > 1 {
		h.drawn = h.pick(world.At(LotAt - lot))
	}
}

// first returns the position of the first of some nodes that the plan holds, or −1.
func (h *hand) first(nodes []uint32) int {
	bit := uint64(1) << (h.drawn & 63)
	for i, node := range nodes {
		if h.holders[node]&bit != 0 && (len(h.plans) <= 64 || slices.Contains(h.plans[h.drawn], node)) {
			return i
		}
	}
	return -1
}
