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

// Exchange is a plan of ours and the rival's best reply to it.
type Exchange struct {
	Plan, Reply core.Plan
	// AtLeast is a margin that the plan keeps against every reply.
	AtLeast float64
}

// Reply returns the rival's answer to a plan. Its bound fails with a risk.
func (g *Game) Reply(plan core.Plan, round int, risk float64) Exchange {
	slack := 0.4 * g.target()
	a, x := g.answer(Them, Pure(plan), rounds+round, slack, risk/2, 0.5), Exchange{Plan: plan}
	x.Reply = a.plan
	if len(a.plan) < g.sizes[Them] {
		x.Reply = g.named(g.fit(Them, g.enlist(a.plan)))
	}
	g.phase(0.3, func(s *core.Search) {
		met := g.meet(s, "alone", [2]Mixture{Pure(plan), Pure(nil)}, g.samples(slack, deviations(risk), g.shortWalk()))
		x.AtLeast = max(-g.Total(), met.atLeast(func(b bout) float64 { return b.reaches(Us) }, risk/2)-a.most)
	})
	return x
}

// FirstMove returns the plan whose margin is best after the rival's best reply, and that reply.
func (g *Game) FirstMove() (core.Choice, core.Plan) {
	s := g.search
	risk, starts := s.Delta/4, []core.Plan{g.fit(Us, nil)}
	atOnce, value := 0.0, [2]float64{} // what a symmetric game has
	if !g.symmetric() {
		g.phase(0.45, func(part *core.Search) {
			part.Delta, g.search, g.rough = risk, part, s.Gap == 0
			e := g.Equilibrium()
			atOnce, value, g.search = e.Margin, e.Range, s
			for _, plan := range e.Mixtures[Us].Plans[:min(4, len(e.Mixtures[Us].Plans))] {
				starts = append(starts, distinct(g.enlist(plan)))
			}
		})
	}
	var best Exchange
	var replies []core.Plan
	most := value[1]
	// A reply that the table knew nothing of may call for another plan.
	for round := range 2 {
		g.redraw(rounds+round, g.target()/4)
		f := foresight{Game: g, replies: replies}
		var plan core.Plan
		g.phase(0.35, func(s *core.Search) {
			var bound float64
			plan, bound = f.lead(s, starts, risk/2)
			most = min(most, bound)
		})
		if round > 0 && slices.Equal(g.named(plan), best.Plan) {
			break
		}
		x := g.Reply(g.named(plan), round, risk)
		if round == 0 || x.AtLeast > best.AtLeast {
			best = x
		}
		known := len(g.contenders)
		reply := distinct(g.enlist(x.Reply))
		if s.Stopped != "" || len(g.contenders) == known && f.expected(plan, reply) {
			break
		}
		starts, replies = []core.Plan{plan}, append(f.replies, reply)
	}
	if g.sizes[Them] >= g.sizes[Us] && g.Rule != Oblivious { // the rival can copy us
		most = min(most, 0)
	}
	score := g.Score(&best)
	least := min(best.AtLeast, score.Value)
	most = max(most, least)
	worse := min(most, score.Interval[1]+g.target()/4) < value[0]
	if worse {
		s.Warn("Moving first is a disadvantage here. After the rival's best reply this plan has a margin of %.3g, against %.3g if both sides move at once.", score.Value, atOnce)
	}
	delete(score.Details, "baseline")
	return core.Choice{Plan: best.Plan, Score: &score, Samples: g.table.size, Details: map[string]any{
		"range": [2]float64{least, most}, "valueAtLeast": least, "optimumAtMost": most,
		"confidence": 1 - s.Delta, "marginAtOnce": atOnce, "disadvantage": worse,
	}}, best.Reply
}

// Score measures our margin in an exchange. A rival that would do better to copy us does so.
func (g *Game) Score(x *Exchange) (score core.Score) {
	g.phase(1, func(s *core.Search) {
		measure := func() {
			gain := g.Coverage(Us, Margin, Pure(x.Reply)).Score(s, []core.Choice{{Plan: x.Plan, Samples: g.table.size}})[0]
			score = Measure(s, Against(x.Plan, x.Reply), gain, Margin)
		}
		if measure(); score.Value > 0 && g.sizes[Them] >= len(x.Plan) && g.Rule != Oblivious {
			x.Reply = g.named(g.fit(Them, g.enlist(x.Plan)))
			measure()
		}
	})
	if last := len(x.Plan) - 1; g.Rule != Oblivious && slices.Equal(distinct(x.Plan), distinct(x.Reply)) {
		score.Value, score.Interval, score.Curve[last] = 0, [2]float64{}, 0
	}
	return score
}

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
		gains, width := slices.Concat(t.swaps(best)...), len(t.entries)
		var hopeful []uint32
		for swap, gain := range gains {
			if gain > t.grain() {
				hopeful = append(hopeful, uint32(swap))
			}
		}
		improved = false
		for _, swap := range pick.Top(s.Work, hopeful, len(hopeful), func(swap uint32) float64 { return gains[swap] }) {
			if improved || s.Work.Done > limit || s.Overdue(1) {
				break
			}
			plan := slices.Clone(best)
			plan[int(swap)/width] = swap % uint32(width)
			_, improved = try(distinct(plan), margin)
		}
	}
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
		margin, reach := t.margin(pair[Us]), 0.0
		for _, entry := range t.leaders(slices.Concat(pair[:]...)) {
			reach += t.weights[t.row[entry]]
		}
		most = max(most, margin+float64(unit*search.Slack(reach/unit, risk)))
	}
	return most
}
