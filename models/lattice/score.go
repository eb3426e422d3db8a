package lattice

import (
	"math/bits"
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/search"
)

// scorer adds a plan's partial coverage of a block of reverse sets to a tally, step by step.
// It knows a plan by the address of its first word, which core.Unpack leaves in place.
type scorer = func(block, plan []uint32, tally *search.Tally)

// coverage is the score of a set that stays uncovered with a chance (Lemma 1).
func coverage(miss float64) int64 { return int64(float64((1-miss)*cover.One) + 0.5) }

// scorer visits only the steps that make an offer to one of a set's nodes.
func (r *independent) scorer(plans []core.Plan) scorer {
	// A strategy's steps are a chain, counted from 1, that begins in heads and goes on in next.
	type chains struct{ firsts, next []uint32 }
	heads, chained, longest := make([]uint32, len(r.names)), map[*uint32]chains{}, 0
	for _, plan := range plans {
		c := chains{next: make([]uint32, len(plan)+1)}
		for i, strategy := range slices.Backward(plan) {
			if strategy != idle {
				c.next[i+1], heads[strategy] = heads[strategy], uint32(i+1)
			}
		}
		for _, strategy := range plan {
			if strategy != idle && heads[strategy] != 0 {
				c.firsts, heads[strategy] = append(c.firsts, heads[strategy]), 0
			}
		}
		chained[&plan[0]], longest = c, max(longest, len(plan))
	}
	var next []uint32
	// What each step does to the set's miss, with a bit for each step that does anything.
	factors, marks := slices.Repeat([]float64{1}, longest+1), make([]uint64, longest/64+1)
	mark := func(offer, step uint32) {
		for level, before := 1, 1.0; step != 0 && before > leastMiss; level, step = level+1, next[step] {
			miss := r.miss(offer, level)
			factors[step] *= miss / before
			marks[step/64] |= 1 << (step % 64)
			before = miss
		}
	}
	settle := func(tally *search.Tally) {
		miss, score := 1.0, int64(0)
		for word, set := range marks {
			for marks[word] = 0; set != 0; set &= set - 1 {
				step, before := 64*word+bits.TrailingZeros64(set), score
				miss, factors[step] = miss*factors[step], 1
				score = coverage(miss)
				tally.Gains[step-1] += score - before
			}
		}
		tally.Squares += score * score / cover.One
	}
	return func(block, plan []uint32, tally *search.Tally) {
		c := chained[&plan[0]]
		for _, step := range c.firsts {
			heads[plan[step-1]] = step
		}
		next = c.next
		first, received, owners := r.first, r.received, r.owners
		for start := 0; start < len(block); {
			end, touched := start+1+int(block[start]), false
			for _, node := range block[start+1 : end] {
				if len(r.kept) > 0 && r.isKept[node] { // which the first step is credited with
					factors[1], marks[0], touched = 0, marks[0]|2, true
				}
				for _, offer := range received[first[node]:first[node+1]] {
					if step := heads[owners[offer]]; step != 0 {
						mark(offer, step)
						touched = true
					}
				}
			}
			if start = end; touched {
				settle(tally)
			}
		}
		for _, step := range c.firsts {
			heads[plan[step-1]] = 0
		}
	}
}

// scorer asks the function once about each node after each step of each plan. Past
// the time limit it asks only about the last step, and the curve stays flat until then.
func (r *interacting) scorer(plans []core.Plan) scorer {
	r.job.Release(r.scoring)
	r.scoring = 0
	after := map[*uint32][][]float64{}
	for _, plan := range plans {
		bytes := 8 * int64(len(plan)) * int64(len(r.ids))
		r.job.Reserve(bytes, "the response of every node after every step")
		r.scoring += bytes
		levels := make([]int, len(r.names))
		var misses []float64
		for i, strategy := range plan {
			if strategy != idle {
				levels[strategy]++
			}
			if misses == nil || i == len(plan)-1 || !r.late() {
				misses = r.misses(levels)
			}
			after[&plan[0]] = append(after[&plan[0]], misses)
		}
	}
	return func(block, plan []uint32, tally *search.Tally) {
		steps := after[&plan[0]]
		for ; len(block) > 0; block = block[1+block[0]:] {
			set, score := block[1:1+block[0]], int64(0)
			for step, misses := range steps {
				if step > 0 && &misses[0] == &steps[step-1][0] {
					continue
				}
				miss, before := 1.0, score
				for _, node := range set {
					miss *= misses[node]
				}
				score = coverage(miss)
				tally.Gains[step] += score - before
			}
			tally.Squares += score * score / cover.One
		}
	}
}
