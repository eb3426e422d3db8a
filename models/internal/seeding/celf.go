package seeding

import (
	"cmp"
	"container/heap"
	"math"
	"slices"

	"crosscurrent/models/internal/core"
)

// defaultRuns is the number of simulations behind each estimate, as is customary.
const defaultRuns = 10_000

// GreedyCovers lists the options under which the value stays submodular and seeds cost alike, as CELF needs.
var GreedyCovers = []string{"worth", "targets", "deadline", "diffusion", "keep", "history", "now", "delay"}

// CELF is greedy on simulated values, which measures a gain again only when it
// leads the queue (Leskovec and others, 2007). All estimates share their worlds.
func CELF(s *core.Search) core.Choice { return lazyGreedy(s, false) }

// CELFPlusPlus also measures each gain as it would be after the round's best node
// so far, which saves an estimate if that node is picked (Goyal, Lu and Lakshmanan, 2011).
func CELFPlusPlus(s *core.Search) core.Choice { return lazyGreedy(s, true) }

type offer struct {
	node uint32
	gain float64
	size int // of the plan that gain was measured on
	// With lookedAhead, nextGain is the gain on that plan followed by the node after.
	lookedAhead bool
	after       uint32
	nextGain    float64
}

type offers []offer

func (q offers) Len() int      { return len(q) }
func (q offers) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q offers) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(q[j].gain, q[i].gain), cmp.Compare(q[i].node, q[j].node)) < 0
}
func (q *offers) Push(o any) { *q = append(*q, o.(offer)) }
func (q *offers) Pop() any {
	*q = (*q)[:len(*q)-1]
	return nil
}

func lazyGreedy(s *core.Search, lookAhead bool) core.Choice {
	runs, estimates := cmp.Or(s.Samples, defaultRuns), 0
	totals := func(base core.Plan, further ...uint32) []float64 {
		means := core.Totals(s, s.After(base), further, runs)
		estimates += len(means)
		return means
	}
	// Hubs go first, so that a search that is stopped has measured the likeliest nodes.
	candidates := Rankings["degree"](s, s.Choices)
	singles, queue, value := totals(nil, candidates...), make(offers, len(candidates)), 0.0
	if last := len(s.Keep) - 1; last >= 0 {
		value = core.Totals(s, s.Keep[:last], s.Keep[last:], runs)[0]
	} else if len(s.Held) > 0 {
		value = core.Simulate(s.Job, s.Problem, s.Graph.NodeCount(), nil, s.Key("greedy runs"), runs).Value
	}
	for i, node := range candidates {
		if queue[i] = (offer{node: node, gain: -float64(i)}); i < len(singles) {
			queue[i].gain = singles[i] - value
		}
	}
	heap.Init(&queue)

	var plan core.Plan
	guessed := 0 // the picks that the time limit left no time to measure
	best := offer{gain: math.Inf(-1)}
	for len(plan) < s.K {
		top := &queue[0]
		if top.size == len(plan) || s.Late() {
			if top.size < len(plan) {
				guessed++
			}
			plan, value, best.gain = append(plan, top.node), value+top.gain, math.Inf(-1)
			heap.Pop(&queue)
			continue
		}
		if top.lookedAhead && top.size == len(plan)-1 && top.after == plan[top.size] {
			top.gain, top.lookedAhead = top.nextGain, false
		} else {
			gain := totals(plan, top.node)[0] - value
			if s.Stopped != "" { // the estimate lacks some runs, so the node keeps its place
				continue
			}
			top.gain = gain
			if top.lookedAhead = lookAhead && best.gain > top.gain && len(plan)+1 < s.K; top.lookedAhead {
				top.after = best.node
				top.nextGain = totals(append(slices.Clip(plan), best.node), top.node)[0] - value - best.gain
			}
		}
		if top.size = len(plan); top.gain > best.gain {
			best = *top
		}
		heap.Fix(&queue, 0)
	}
	if len(singles) < len(candidates) {
		s.Warn("Only %d of the %d candidates were simulated in time, so the seeds are largely those of highest degree.",
			len(singles), len(candidates))
	} else if guessed > 0 {
		s.Warn("The last %d seeds were picked by their earlier gains, which there was no time to measure again.", guessed)
	}
	return core.Choice{Plan: s.After(plan), Samples: runs, Details: map[string]any{"estimates": estimates}}
}
