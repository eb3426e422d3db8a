package duel

import (
	"math"
	"slices"

	"crosscurrent/engine/bound"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// The rival remembers so many of its latest replies on a table.
const remembered = 12

// foresight is our search for a first move on the table.
type foresight struct {
	*Game
	// replies are the rival's latest, the newest first.
	replies []core.Plan
}

// outlook returns our margin after the best reply that the rival finds to a plan, or after any that holds it to a floor.
func (f *foresight) outlook(s *core.Search, plan core.Plan, floor float64) (margin float64, reply core.Plan) {
	t := f.table
	t.face(Them, Pure(plan))
	copied, most := f.fit(Them, plan), math.Inf(-1)
	for _, known := range append(f.replies, copied) {
		if theirs := t.margin(known); theirs > most {
			if reply, most = known, theirs; -most <= floor {
				return -most, reply
			}
		}
	}
	for _, start := range [...]core.Plan{reply, copied} {
		if found, theirs := t.climb(s, start); theirs > most {
			reply, most = found, theirs
		}
		if -most <= floor || slices.Equal(start, copied) {
			break
		}
	}
	if !holds(f.replies, reply) {
		f.replies = slices.Insert(f.replies[:min(len(f.replies), remembered-1)], 0, reply)
	}
	return -most, reply
}

// expected tells whether a reply does about as well on the table as the one that was foreseen.
func (f *foresight) expected(plan, reply core.Plan) bool {
	foreseen, _ := f.outlook(f.search, plan, math.Inf(-1))
	return -f.table.margin(reply) > foreseen-f.target()/8
}

// lead returns the best first move that it finds, and a margin that none passes, which fails with a risk.
func (f *foresight) lead(s *core.Search, starts []core.Plan, risk float64) (best core.Plan, most float64) {
	t, limit, margin := f.table, s.Work.Done+tableWork/2, math.Inf(-1)
	var reply core.Plan
	// try returns the reply to a plan, and keeps the plan if it is the best so far.
	try := func(plan core.Plan, floor float64) (core.Plan, bool) {
		s.Report("answering", 0, 0)
		after, answer := f.outlook(s, plan, floor)
		better := best == nil || after > margin+t.grain() && s.Stopped == ""
		if better {
			best, reply, margin = slices.Clone(plan), answer, after
		}
		return answer, better
	}
	for _, plan := range starts {
		try(plan, margin)
	}
	// Only a swap that does better against the present reply can do better after the next.
	for improved := true; improved; {
		t.face(Us, Pure(reply))
		var hopeful, instead []uint32
		var places []int
		var gains []float64
		t.swaps(best, func(place int, contender uint32, gain float64) {
			hopeful, places, instead, gains = append(hopeful, uint32(len(gains))), append(places, place), append(instead, contender), append(gains, gain)
		})
		improved = false
		for _, swap := range pick.Top(s.Work, hopeful, len(hopeful), func(swap uint32) float64 { return gains[swap] }) {
			if improved || s.Work.Done > limit || s.Overdue(1) {
				break
			}
			plan := slices.Clone(best)
			plan[places[swap]] = instead[swap]
			_, improved = try(distinct(plan), margin)
		}
	}
	f.reach = max(t.reach(best, reply), f.reach/16)
	plans := math.Exp(bound.LogChoose(len(t.entries), f.sizes[Us]))
	if len(t.entries) < s.Choices || plans*float64(64+len(t.who)) > tableWork/16 {
		return best, math.Inf(1)
	}
	// With few plans, try them all. The best one's reply is fixed before fresh samples, so one bound serves.
	var pairs [][2]core.Plan
	for plan := range seeding.Subsets(f.enlist(f.contenders), f.sizes[Us]) {
		if s.Overdue(0.7) {
			return best, math.Inf(1)
		}
		answer, _ := try(plan, margin-f.target())
		pairs = append(pairs, [2]core.Plan{slices.Clone(plan), answer})
	}
	return best, f.ceiling(s, pairs, risk)
}

// ceiling bounds our margin in any one of some pairs of plans, on fresh samples.
func (f *foresight) ceiling(s *core.Search, pairs [][2]core.Plan, risk float64) float64 {
	t := f.newTable(s, "ceiling", f.contenders, len(f.contenders), f.samples(f.target()/2, deviations(risk), f.walk))
	defer s.Release(t.bytes)
	most, unit := math.Inf(-1), f.Total()/float64(t.size)
	for _, pair := range pairs {
		if s.Overdue(1) {
			return math.Inf(1)
		}
		t.face(Us, Pure(pair[Them]))
		margin, reach := t.margin(pair[Us]), t.reach(pair[Us], pair[Them])
		most = max(most, margin+float64(unit*search.Slack(reach/unit, risk)))
	}
	return most
}
