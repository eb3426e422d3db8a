package benefit

import (
	"math"
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/pace"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// ledger is a pool of weighted sets with a plan on it. Unlike a cover.Pool it takes
// negative weights and lets a node leave the plan, which needs a full index.
type ledger struct {
	search   *core.Search
	meter    pace.Meter
	reserved int64
	// arrived holds the blocks that are not filed yet, and appearances counts them too.
	arrived     [][]uint32
	appearances []uint32
	// Set i is members[starts[i]:starts[i+1]], its root first. Empty sets are not kept.
	members, starts []uint32
	// Node v is in the sets places[firsts[v]:firsts[v+1]].
	places, firsts []uint32

	weights []float64
	// held counts each set's nodes that are in the plan, and value sums the weights of those with any.
	held  []uint32
	plan  core.Plan
	taken []bool
	value float64
	// gains is what each node would add to the plan, and singles what it is worth alone.
	gains, singles []float64
	// promise is a node's positive weight, which no gain of it can pass. Leading lists the most promising candidates.
	promise []float64
	leading []uint32
}

const (
	// ledgerBytesPerWord covers a word as it arrives, filed and indexed.
	ledgerBytesPerWord = 12
	// ledgerBytesPerSet covers a set's start, weight and count, and its prices in ceiling.
	ledgerBytesPerSet  = 32
	ledgerBytesPerNode = 64
)

// newLedger returns an empty ledger, and the sampler that fills it from a task and that the caller closes.
func newLedger(s *core.Search, task string) (*ledger, *search.Sampler) {
	n := s.Graph.NodeCount()
	l := &ledger{search: s, meter: pace.Meter{Job: s.Job}, starts: []uint32{0}}
	l.reserve(ledgerBytesPerNode * int64(n))
	l.appearances, l.firsts, l.taken = make([]uint32, n), make([]uint32, n+1), make([]bool, n)
	l.gains, l.singles, l.promise = make([]float64, n), make([]float64, n), make([]float64, n)
	return l, search.NewSampler(s, search.Objective{Draw: task, NewPool: func() search.Pool { return l }}, "choose "+task)
}

func (l *ledger) reserve(bytes int64) {
	l.search.Reserve(bytes, "the pool of samples")
	l.reserved += bytes
}

func (l *ledger) Bytes() int64 { return l.reserved }

func (l *ledger) Close() {
	l.search.Release(l.reserved)
	*l = ledger{search: l.search}
}

// Add takes over as many sets of a block as fit. They count once weigh has been called.
func (l *ledger) Add(block []uint32, room int64) (count int) {
	// Positions in the index have 32 bits.
	room = min(room, ledgerBytesPerWord*math.MaxUint32-l.reserved)
	appearances, end, bytes := l.appearances, 0, int64(0)
	for ; end < len(block); count++ {
		set := block[end+1:][:block[end]]
		needed := bytes + ledgerBytesPerWord*int64(1+len(set)) + ledgerBytesPerSet*int64(min(1, len(set)))
		if needed > room {
			break
		}
		for _, node := range set {
			appearances[node]++
		}
		end, bytes = end+1+len(set), needed
	}
	l.reserve(bytes)
	l.arrived = append(l.arrived, block[:end])
	return count
}

// file moves the blocks that have arrived among the members, and rebuilds the index by counting sort.
func (l *ledger) file() {
	total := uint32(0)
	for node, count := range l.appearances {
		l.firsts[node+1], total = total, total+count
	}
	l.members = append(make([]uint32, 0, total), l.members...)
	for _, block := range l.arrived {
		l.meter.Add(len(block))
		for len(block) > 0 {
			set := block[1 : 1+block[0]]
			if block = block[1+len(set):]; len(set) > 0 {
				l.members = append(l.members, set...)
				l.starts = append(l.starts, uint32(len(l.members)))
			}
		}
	}
	l.arrived, l.places = nil, nil
	places, next := make([]uint32, total), l.firsts[1:]
	for i := range l.count() {
		for _, node := range l.visit(i) {
			places[next[node]] = i
			next[node]++
		}
	}
	l.places, l.weights, l.held = places, make([]float64, l.count()), make([]uint32, l.count())
}

func (l *ledger) count() uint32 { return uint32(len(l.starts) - 1) }

// visit returns the nodes of a set, and counts the work of going through them.
func (l *ledger) visit(i uint32) []uint32 {
	set := l.members[l.starts[i]:l.starts[i+1]]
	l.meter.Add(2 + len(set))
	return set
}

// setsOf returns the sets that hold a node, and counts the work likewise.
func (l *ledger) setsOf(node uint32) []uint32 {
	sets := l.places[l.firsts[node]:l.firsts[node+1]]
	l.meter.Add(2 + len(sets))
	return sets
}

// grain is what weights are multiples of, so that their sums are exact in any order.
const grain = 0x1p-24

// weigh gives each set the weight of its root, rounded up, and empties the plan.
func (l *ledger) weigh(weight func(root int) float64) {
	if l.arrived != nil {
		l.file()
	}
	byRoot, weights := l.gains, l.weights
	for node := range byRoot {
		byRoot[node] = math.Ceil(weight(node)/grain) * grain
	}
	for from, to := range pace.Steps(l.search.Job, len(weights)) {
		for i := from; i < to; i++ {
			weights[i] = byRoot[l.members[l.starts[i]]]
		}
	}
	for node := range l.singles {
		var sum, size float64
		for _, i := range l.setsOf(uint32(node)) {
			sum, size = sum+weights[i], size+math.Abs(weights[i])
		}
		l.singles[node], l.promise[node] = sum, (sum+size)/2
	}
	l.leading = nil
	l.reset()
}

// reset empties the plan.
func (l *ledger) reset() {
	copy(l.gains, l.singles)
	clear(l.held)
	clear(l.taken)
	l.plan, l.value = nil, 0
}

// take adds a node to the plan.
func (l *ledger) take(node uint32) {
	l.plan, l.taken[node] = append(l.plan, node), true
	for _, i := range l.setsOf(node) {
		if l.held[i]++; l.held[i] == 1 {
			l.book(i, l.weights[i])
		}
	}
}

// drop removes a node from the plan.
func (l *ledger) drop(node uint32) {
	l.plan, l.taken[node] = slices.DeleteFunc(l.plan, func(seed uint32) bool { return seed == node }), false
	for _, i := range l.setsOf(node) {
		if l.held[i]--; l.held[i] == 0 {
			l.book(i, -l.weights[i])
		}
	}
}

// book moves an amount from the gains of a set's nodes to the value.
func (l *ledger) book(i uint32, amount float64) {
	l.value += amount
	gains := l.gains
	for _, node := range l.visit(i) {
		gains[node] -= amount
	}
}

// moveTo makes the plan hold just these nodes.
func (l *ledger) moveTo(plan core.Plan) {
	wanted := seeding.Marks(l.search.Graph, plan)
	for _, node := range plan {
		if !l.taken[node] {
			l.take(node)
		}
	}
	for _, node := range slices.Clone(l.plan) {
		if !wanted[node] {
			l.drop(node)
		}
	}
}

// contender returns the candidate at a rank by promise, or false past the last.
func (l *ledger) contender(rank int) (node uint32, ok bool) {
	if s := l.search; rank == len(l.leading) {
		if rank == s.Choices {
			return 0, false
		}
		l.leading = seeding.Highest(s, min(s.Choices, 8*max(rank, s.K+8)), func(node uint32) float64 { return l.promise[node] })
	}
	return l.leading[rank], true
}

// best returns the candidate outside the plan that gains most. One must be left.
func (l *ledger) best() (best uint32, gain float64) {
	gain = math.Inf(-1)
	for rank := 0; ; rank++ {
		node, ok := l.contender(rank)
		if !ok || l.promise[node] <= gain {
			l.meter.Add(rank)
			return best, gain
		}
		if !l.taken[node] && l.gains[node] > gain {
			best, gain = node, l.gains[node]
		}
	}
}

// Greedy fills the plan up to k nodes, each time with the one that gains most, even at a loss.
// It proves no bound.
func (l *ledger) Greedy() cover.Pick {
	l.fill(true)
	return cover.Pick{Plan: slices.Clone(l.plan), Score: l.value, Bound: math.Inf(1)}
}
