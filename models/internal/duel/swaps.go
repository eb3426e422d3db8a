package duel

import (
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
)

// Beside the contenders that share a row with a seed, so many of those that add most are tried in its place.
const newcomers = 128

// swaps tells what putting a contender in a place of a plan would add to the margin, wherever that is more
// than a grain. Two passes find them all (Whitaker, 1983), since only a row's first two seeds matter.
func (t *table) swaps(plan core.Plan, tell func(place int, contender uint32, gain float64)) {
	width := len(t.entries)
	places, added, owned := make([]int, width), make([]float64, width), make([][]uint32, len(plan))
	for i, contender := range plan {
		places[contender] = i + 1
	}
	// seedFrom returns the first entry of a seed in what is left of a row, or the row's end, and what it gains.
	seedFrom := func(entry, end uint32) (uint32, float64) {
		for ; entry < end; entry++ {
			if places[t.who[entry]] > 0 {
				return entry, t.gains[entry]
			}
		}
		return end, 0
	}
	for r, end := range t.starts[1:] {
		first, best := seedFrom(t.starts[r], end)
		for entry := t.starts[r]; entry < first; entry++ {
			added[t.who[entry]] += t.gains[entry] - best
		}
		if first < end {
			place := places[t.who[first]] - 1
			owned[place] = append(owned[place], first)
		}
	}
	var free, tried []uint32
	for contender, place := range places {
		if place == 0 {
			free = append(free, uint32(contender))
		}
	}
	free = pick.Top(t.work, free, min(len(free), newcomers), func(contender uint32) float64 { return added[contender] })
	saved, listed, grain := make([]float64, width), make([]bool, width), t.grain()
	for place, firsts := range owned {
		tried = append(tried[:0], free...)
		for _, contender := range free {
			listed[contender] = true
		}
		lost := 0.0
		for _, first := range firsts {
			r, best := t.row[first], t.gains[first]
			second, fallback := seedFrom(first+1, t.starts[r+1])
			lost += best - fallback
			for entry := t.starts[r]; entry < second; entry++ {
				contender, gain := t.who[entry], t.gains[entry]
				if entry < first {
					gain = best
				}
				if saved[contender] += gain - fallback; !listed[contender] {
					tried, listed[contender] = append(tried, contender), true
				}
			}
		}
		for _, contender := range tried {
			if gain := added[contender] + saved[contender] - lost; gain > grain && places[contender] == 0 {
				tell(place, contender, gain)
			}
			saved[contender], listed[contender] = 0, false
		}
		t.work.Add(len(tried))
	}
	t.work.Add(2*len(t.who) + width)
}

// climb swaps the seeds of a plan while that raises its margin, and the work and the time allow. The result is sorted.
func (t *table) climb(s *core.Search, plan core.Plan) (core.Plan, float64) {
	plan = slices.Clone(plan)
	for limit := s.Work.Done + tableWork/4; s.Work.Done < limit && !s.Overdue(1); {
		best, instead, most := 0, uint32(0), 0.0
		t.swaps(plan, func(place int, contender uint32, gain float64) {
			if gain > most {
				best, instead, most = place, contender, gain
			}
		})
		if most == 0 {
			break
		}
		plan[best] = instead
	}
	slices.Sort(plan)
	return plan, t.margin(plan)
}

// grain is a difference in margin that is far less than one sample's, and more than rounding makes.
func (t *table) grain() float64 { return t.arena.Total() / float64(t.size) / 64 }
