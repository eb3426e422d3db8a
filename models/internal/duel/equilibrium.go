package duel

import (
	"cmp"
	"fmt"
	"math"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/search"
)

// A search proves at most so many pairs of mixtures, each with an equal share of Delta.
const rounds = 4

// Equilibrium is a pair of mixtures, with what is proven of them.
type Equilibrium struct {
	Mixtures [2]Mixture
	Margin   float64
	Interval [2]float64
	// Neither side gains more than Regret by another plan. Reach is what both win together.
	Regret, Reach float64
	// Range holds the game's value: a margin that our mixture is sure of, and one that no plan of ours passes against theirs.
	Range   [2]float64
	Samples int
	// loose is the part of the regret that more samples would not take away.
	loose float64
}

// Equilibrium searches on a table and proves on fresh samples, each time with more, until the regret is small enough.
func (g *Game) Equilibrium() (best *Equilibrium) {
	s, plans := g.search, [2][]core.Plan{{g.fit(Us, nil)}, {g.fit(Them, nil)}}
	slack := g.target()
	for round := range rounds {
		g.redraw(round, slack/2)
		var mixtures [2]Mixture
		g.phase(0.3, func(s *core.Search) { mixtures = g.doubleOracle(s, plans, slack/4) })
		e, replies := g.prove(mixtures, round, slack)
		if best == nil || e.Regret < best.Regret {
			best = e
		}
		g.reach = max(e.Reach, g.reach/16)
		most := g.samples(0, 1, g.shortWalk())
		spent := e.Samples == most
		if !g.extended && !g.rough && g.samples(g.finer(e, slack), deviations(s.Delta/rounds), g.shortWalk()) == most {
			g.gap, g.extended, spent = fairGap, true, false
		}
		// Samples cannot take away what is loose. Unless a gap is still within reach, they stop once that is most of the regret.
		stuck := round > 0 && e.Regret < 1.9*e.loose && (e.loose > g.target() || s.Gap == 0 && g.extended)
		if best.Regret <= 0.97*g.target() || e.Reach == 0 || spent || stuck || g.rough && round > 0 || s.Stopped == core.MemoryLimit || s.Overdue(0.65) {
			break
		}
		for side := range plans {
			plans[side] = append(mixtures[side].Plans, g.fit(Side(side), g.enlist(replies[side])))
		}
		slack = g.finer(e, slack)
	}
	return best
}

// finer returns the slack that each bound may have in the next round.
// Where plans are mixed, many replies are about equally good, and the luckiest of them adds to the regret.
func (g *Game) finer(last *Equilibrium, slack float64) float64 {
	share := 0.4
	if len(last.Mixtures[Us].Plans) > 1 {
		share = 0.33
	}
	return min(slack/1.3, max(0.15*max(g.target(), last.loose), share*(g.target()-1.3*last.loose)))
}

// Explain warns of a regret that is larger than was asked for.
func (g *Game) Explain(e *Equilibrium) {
	g.explain("The regret is proven only down to", e.Regret, e.loose, e.Reach)
}

// explain warns if too much of a margin is unproven. Of that, more samples would not take away what is loose.
func (g *Game) explain(what string, unproven, loose, reach float64) {
	s, cause := g.search, "more would take too many samples"
	if unproven <= cmp.Or(s.Gap, fairGap)*reach {
		return
	}
	switch {
	case reach == 0:
		cause = "no plan was found that wins anything"
	case 2*loose > unproven:
		cause = "the bound on a best reply lets seeds be split into fractions, which do better here than whole ones. The true figure may well be lower"
	}
	s.Warn("%s %s, because %s.", what, figure(unproven), search.Cause(s, cause))
}

// figure writes three digits, or all of a whole part that has more.
func figure(value float64) string {
	if math.Abs(value) >= 100 {
		return fmt.Sprintf("%.0f", value)
	}
	return fmt.Sprintf("%.3g", value)
}

// prove bounds what each side could gain over its own mixture against the other's, by the paired bound.
// It also returns the replies that it found.
func (g *Game) prove(places [2]Mixture, round int, slack float64) (e *Equilibrium, replies [2]core.Plan) {
	e = new(Equilibrium)
	for side, m := range places {
		for _, plan := range m.Plans {
			e.Mixtures[side].Plans = append(e.Mixtures[side].Plans, g.named(plan))
		}
		e.Mixtures[side].Probabilities = m.Probabilities
	}
	// Each side has two bounds: on what a reply gains over its own mixture, and on its margin.
	risk := g.search.Delta / rounds / 4
	ours, theirs := e.Mixtures[Us], e.Mixtures[Them]
	var answers [2]search.Reply
	if g.symmetric() {
		answers[Us] = g.answer(Us, ours, theirs, round, slack, 4*risk, 0.75)
		answers[Them] = answers[Us]
	} else {
		answers[Us] = g.answer(Us, ours, theirs, round, slack, risk, 0.4)
		answers[Them] = g.answer(Them, theirs, ours, round, slack, risk, 0.67)
	}
	var met *bouts
	g.phase(0.9, func(s *core.Search) {
		met = g.meet(s, fmt.Sprint("bouts ", round), e.Mixtures, g.samples(slack, deviations(risk), g.shortWalk()))
	})
	e.Samples = met.size
	e.Reach, _ = met.estimate(func(b bout) float64 { return max(b.reaches(Us), b.reaches(Them)) })
	e.Margin, e.Interval = met.estimate(func(b bout) float64 { return g.margin(b, Us) })
	var most [2]float64
	for side, answer := range answers {
		e.Regret = max(e.Regret, min(2*g.Total(), answer.AheadAtMost))
		e.loose = max(e.loose, answer.Loose)
		replies[side] = answer.Plan
		margin := met.atMost(func(b bout) float64 { return g.margin(b, Side(side)) }, risk)
		most[side] = min(g.Total(), margin+answer.AheadAtMost)
	}
	e.Range = [2]float64{min(-most[Them], most[Us]), most[Us]}
	if g.symmetric() {
		e.Margin, e.Interval, e.Range = 0, [2]float64{}, [2]float64{}
	}
	return e, replies
}
