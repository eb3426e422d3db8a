package lattice

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/option"
	"crosscurrent/engine/pace"
	"crosscurrent/models/internal/core"
)

const (
	// memoBytes is the most memory spent on remembering the function's answers.
	memoBytes = 32 << 20
	// checkCalls is the most calls spent on checking every allocation.
	checkCalls = 1 << 18
	// A lattice too large for that is checked at so many allocations, for so many nodes each.
	spotChecks, spotNodes = 48, 128
)

// interacting is the response that a function of the user's gives. All its work is
// on the job's own goroutine, so even its kernels may pause the job.
type interacting struct {
	*menu
	job   *job.Job
	meter pace.Meter
	ids   []string
	// fixed marks the rival's seeds and those kept.
	fixed []bool
	given Strategies
	// late tells whether the latest search has run out of time.
	late func() bool

	memo       map[string][]float64
	used, room int64
	scoring    int64 // the bytes reserved for the latest scorer
	nodes      []uint32
	ratios     []float64
}

func newInteracting(j *job.Job, g *graph.Graph, u *menu, given Strategies, fixed []bool) *interacting {
	r := &interacting{menu: u, job: j, meter: pace.Meter{Job: j}, ids: g.IDs, fixed: fixed, given: given, memo: map[string][]float64{}}
	if j != nil {
		r.room = min(memoBytes, j.Room()/8)
	}
	j.Reserve(r.room+32*int64(g.NodeCount()), "the answers of the response function")
	return r
}

// at returns the function at one allocation, as each node's miss.
func (r *interacting) at(levels []int) func(node int) float64 {
	native, plain := map[string]float64{}, map[string]any{}
	for strategy, name := range r.names {
		if amount := r.amount(uint32(strategy), levels[strategy]); r.given.script == nil {
			native[name] = amount
		} else {
			plain[name] = amount
		}
	}
	return func(node int) float64 {
		if r.isKept[node] {
			return 0
		} else if r.fixed[node] {
			return 1
		}
		r.meter.Add(1024 + 16*len(levels))
		var answer any
		if r.given.script == nil {
			answer = r.given.Response(r.ids[node], native)
		} else {
			answer = core.Must(r.given.script(r.ids[node], plain))
		}
		chance, ok := answer.(float64)
		if !ok {
			chance, ok = option.Number(answer)
		}
		if !ok || !(chance >= -rounding && chance <= 1+rounding) {
			job.Fail(option.Mismatch(fmt.Sprintf("the result of strategies.response for node %q at %s", r.ids[node], r.describe(levels)), "a chance from 0 to 1", answer))
		}
		return 1 - max(0, min(1, chance))
	}
}

func (r *interacting) describe(levels []int) string {
	var parts []string
	for strategy, level := range levels {
		if level > 0 && len(parts) < 8 {
			parts = append(parts, fmt.Sprintf("%q: %v", r.names[strategy], r.amount(uint32(strategy), level)))
		} else if level > 0 && len(parts) == 8 {
			parts = append(parts, "…")
		}
	}
	return "{" + strings.Join(parts, ", ") + "}"
}

func (r *interacting) misses(levels []int) []float64 {
	var key []byte
	for _, level := range levels {
		key = binary.AppendUvarint(key, uint64(level))
	}
	r.meter.Add(len(levels) + len(r.ids))
	if misses, known := r.memo[string(key)]; known {
		return misses
	}
	miss, misses := r.at(levels), make([]float64, len(r.ids))
	for node := range misses {
		misses[node] = miss(node)
	}
	bytes := int64(8*len(misses) + len(key) + 96)
	if r.used += bytes; r.used > r.room {
		r.memo, r.used = map[string][]float64{}, bytes
	}
	r.memo[string(key)] = misses
	return misses
}

func (r *interacting) change(levels []int, strategy uint32, steps int) ([]uint32, []float64) {
	before, after := r.misses(levels), r.misses(moved(levels, strategy, steps))
	r.nodes, r.ratios = r.nodes[:0], r.ratios[:0]
	for node, miss := range after {
		if miss != before[node] {
			r.nodes, r.ratios = append(r.nodes, uint32(node)), append(r.ratios, max(leastMiss, miss)/max(leastMiss, before[node]))
		}
	}
	return r.nodes, r.ratios
}

func moved(levels []int, strategy uint32, steps int) []int {
	levels = slices.Clone(levels)
	levels[strategy] += steps
	return levels
}

// flaw says where the function is not monotone and DR-submodular, as Lemma 2 needs,
// or is empty. Sure tells whether that was checked wherever a proof relies on it.
//
// A proof compares greedy's allocation with its union with the best one, which
// costs up to twice the budgets. Within those, it is enough to compare neighbours.
func (r *interacting) flaw(s *core.Search, g *goal) (flaw string, sure bool) {
	most := checkCalls / max(len(r.ids), 4*len(r.names), 16)
	if plans, _ := g.Count(s.Work, 2, most); plans < most {
		known := func(levels []int) func(int) float64 {
			misses := r.misses(levels)
			return func(node int) float64 { return misses[node] }
		}
		for plan := range g.Plans(s.Work, 2) {
			if s.Past(0.3) {
				return "", false
			}
			levels, used := r.levels(plan), slices.Compact(slices.Clone(plan))
			for i, a := range used {
				for _, b := range used[i:] {
					if flaw = r.compare(known, levels, a, b, 0, 1); flaw != "" {
						return flaw, true
					}
				}
			}
		}
		return "", true
	}
	dice, stride := s.Key("spot checks").Stream(), 1+len(r.ids)/spotNodes
	for i := 0; i < spotChecks && !s.Past(0.3); i++ {
		levels := make([]int, len(r.names))
		var a, b uint32
		for range 2 + dice.Below(1+g.Steps>>(i%4)) {
			if strategy := g.Items[dice.Below(len(g.Items))]; levels[strategy] < g.Caps[strategy] {
				levels[strategy]++
				a, b = strategy, a
			}
		}
		if i%2 == 0 || levels[b] == 0 {
			b = a
		}
		if flaw = r.compare(r.at, levels, a, b, dice.Below(stride), stride); flaw != "" {
			return flaw, true
		}
	}
	return "", false
}

// compare checks the last step of strategy a, with and without a step of b before it, for every stride-th node.
func (r *interacting) compare(at func([]int) func(int) float64, levels []int, a, b uint32, first, stride int) string {
	without := moved(levels, a, -1)
	with, before := at(levels), at(without)
	earlyWith, earlyBefore := with, before
	if without[b] > 0 {
		earlyWith, earlyBefore = at(moved(levels, b, -1)), at(moved(without, b, -1))
	}
	for node := first; node < len(r.ids); node += stride {
		rise, verdict := before(node)-with(node), ""
		if rise < -rounding {
			verdict = "lowers the chance"
		} else if rise > earlyBefore(node)-earlyWith(node)+rounding {
			verdict = fmt.Sprintf("adds more than it does with one step less of %q", r.names[b])
		} else {
			continue
		}
		return fmt.Sprintf("the response falls or is not concave: for node %q at %s, a step of strategy %q %s", r.ids[node], r.describe(without), r.names[a], verdict)
	}
	return ""
}
