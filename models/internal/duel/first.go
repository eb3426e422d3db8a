package duel

import (
	"math"
	"slices"

	"crosscurrent/engine/bound"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/seeding"
)

// exchange is a plan of ours and the rival's best reply to it.
type exchange struct {
	Plan, Reply core.Plan
	// AtLeast is a margin that the plan keeps against every reply.
	AtLeast float64
	loose   float64
}

// reply returns the rival's answer to a plan. Its bound fails with a risk.
func (g *Game) reply(plan core.Plan, round int, risk float64) exchange {
	slack := 0.4 * g.target()
	a, x := g.answer(Them, Mixture{}, Pure(plan), rounds+round, slack, risk/2, 0.5), exchange{Plan: plan}
	x.Reply, x.loose = a.Plan, a.Loose
	if len(a.Plan) < g.sizes[Them] {
		x.Reply = g.filled(a.Plan)
	}
	g.phase(0.3, func(s *core.Search) {
		met := g.meet(s, "alone", [2]Mixture{Pure(plan), Pure(nil)}, g.samples(slack, deviations(risk), g.shortWalk()))
		x.AtLeast = max(-g.Total(), met.atLeast(func(b bout) float64 { return b.reaches(Us) }, risk/2)-a.AheadAtMost)
	})
	return x
}

// canCopy tells whether the rival could hold all of a plan, and so be sure of a draw.
func (g *Game) canCopy(plan core.Plan) bool {
	barred := func(node uint32) bool { return g.search.Allowed != nil && !g.search.Allowed[node] }
	return g.sizes[Them] >= len(plan) && g.Rule != Oblivious && !slices.ContainsFunc(plan, barred)
}

// filled returns the reply that holds some nodes, and then the likeliest contenders.
func (g *Game) filled(nodes core.Plan) core.Plan { return g.named(g.fit(Them, g.enlist(nodes))) }

func (g *Game) explainReply(x exchange, margin float64) {
	g.explain("The rival's reply is proven best only to within", margin-x.AtLeast, x.loose, g.reach)
}

// Answer returns the rival's best reply to a plan, and the summary that measure makes of the two.
func (g *Game) Answer(plan core.Plan, measure func(core.Plan) *core.Summary) (core.Plan, *core.Summary) {
	x := g.reply(plan, 0, g.search.Delta)
	summary := measure(Against(plan, x.Reply))
	if summary.Interval[0] > 0 && g.canCopy(plan) {
		x.Reply = g.filled(plan)
		summary = measure(Against(plan, x.Reply))
	}
	g.explainReply(x, summary.Value)
	summary.Details["valueAtLeast"], summary.Details["confidence"] = min(x.AtLeast, summary.Value), 1-g.search.Delta
	return x.Reply, summary
}

// ExactAnswer is Answer that enumerates every reply, and every outcome of each.
func ExactAnswer(s *core.Search, e *core.Enumerator, plan core.Plan, rivalK int) (reply core.Plan, best *core.Summary) {
	e.Expect(Against(plan, seeding.Rankings["degree"](s, rivalK)), math.Exp(bound.LogChoose(s.Choices, rivalK)))
	for theirs := range seeding.Subsets(s.CandidateNodes(), rivalK) {
		if summary := e.Evaluate(Against(plan, theirs)); best == nil || summary.Value < best.Value {
			reply, best = slices.Clone(theirs), summary
		}
	}
	best.Details["valueAtLeast"], best.Details["confidence"] = best.Value, 1.0
	return reply, best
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
			value[0] = max(value[0], e.Interval[0]-g.target()) // a loose proof must not hide a plain loss
			for _, plan := range e.Mixtures[Us].Plans[:min(4, len(e.Mixtures[Us].Plans))] {
				starts = append(starts, distinct(g.enlist(plan)))
			}
		})
	}
	var best exchange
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
		x := g.reply(g.named(plan), round, risk)
		if round == 0 || x.AtLeast > best.AtLeast {
			best = x
		}
		reply := distinct(g.enlist(x.Reply))
		if s.Stopped != "" || len(g.contenders) == len(g.table.entries) && f.expected(plan, reply) {
			break
		}
		starts, replies = []core.Plan{plan}, append(f.replies, reply)
	}
	if g.canCopy(best.Plan) { // as it can any other plan of that size
		most = min(most, 0)
	}
	score := g.score(&best)
	least := min(best.AtLeast, score.Value)
	most = max(most, least)
	worse := min(most, score.Interval[1]+g.target()/4) < value[0]
	if worse {
		s.Warn("Moving first is a disadvantage here. After the rival's best reply this plan has a margin of %s, against %s if both sides move at once.", figure(score.Value), figure(atOnce))
	}
	if s.Gap > 0 && 2*(score.Value-least) < most-least && most-least > g.target() && s.Stopped == "" {
		s.Warn("The best first move's margin is proven only to within %s, because it is bounded from above by that of moving at once.", figure(most-least))
	} else {
		g.explainReply(best, score.Value)
	}
	delete(score.Details, "baseline")
	return core.Choice{Plan: best.Plan, Score: &score, Samples: g.table.size, Details: map[string]any{
		"range": [2]float64{least, most}, "valueAtLeast": least, "optimumAtMost": most,
		"confidence": 1 - s.Delta, "marginAtOnce": atOnce, "disadvantage": worse,
	}}, best.Reply
}

// score measures our margin in an exchange. A rival that would do better to copy us does so.
func (g *Game) score(x *exchange) (score core.Score) {
	g.phase(1, func(s *core.Search) {
		measure := func() {
			gain := g.Coverage(Us, Margin, Pure(x.Reply)).Score(s, []core.Choice{{Plan: x.Plan, Samples: g.table.size}})[0]
			score = Measure(s, Against(x.Plan, x.Reply), gain, Margin)
		}
		if measure(); score.Value > 0 && g.canCopy(x.Plan) {
			x.Reply = g.filled(x.Plan)
			measure()
		}
	})
	if last := len(x.Plan) - 1; g.Rule != Oblivious && slices.Equal(distinct(x.Plan), distinct(x.Reply)) {
		score.Value, score.Interval, score.Curve[last] = 0, [2]float64{}, 0
	}
	return score
}
