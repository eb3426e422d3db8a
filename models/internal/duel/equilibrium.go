package duel

import (
	"fmt"
	"math"
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
)

const (
	// A search proves at most so many pairs of mixtures, each with an equal share of Delta.
	rounds = 4
	// The search on a table ends after so much work. Past so many plans, a side forgets those that it does not play.
	tableWork, mostPlans = 1 << 29, 48
	// A plan that is played more rarely is left out.
	rarest = 1e-3
)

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
		if !g.keen && !g.rough && g.samples(g.finer(e, slack), deviations(s.Delta/rounds), g.shortWalk()) == most {
			g.gap, g.keen, spent = fairGap, true, false
		}
		// Samples cannot take away what is loose, so they stop once it is most of a regret that it keeps above the target.
		stuck := round > 0 && e.loose > 0.6*g.target() && e.Regret < 1.75*e.loose
		if best.Regret <= 0.97*g.target() || spent || stuck || g.rough && round > 0 || s.Stopped == core.MemoryLimit || s.Overdue(0.65) {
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
	s, cause := g.search, "more would take too many samples"
	if e.Regret <= s.Gap*e.Reach || s.Gap == 0 && e.Regret <= fairGap*e.Reach {
		return
	}
	switch {
	case s.Stopped == core.TimeLimit:
		cause = "the time limit ended the search. Raise timeLimit"
	case s.Stopped == core.MemoryLimit:
		cause = "no more samples fit in memory. Raise memoryLimit"
	case 2*e.loose > e.Regret:
		cause = "the bound on a best reply lets seeds be split into fractions, which do better here than whole ones. The true regret may well be lower"
	}
	s.Warn("The regret is proven only down to %.3g, where the two sides reach %.3g, because %s.", e.Regret, e.Reach, cause)
}

// doubleOracle solves the game between some plans, and adds each side's best reply to the other's mixture, until
// neither gains more than a tolerance (McMahan, Gordon and Blum, 2003). It returns the steadiest pair that it met.
func (g *Game) doubleOracle(s *core.Search, first [2][]core.Plan, tolerance float64) (best [2]Mixture) {
	t, m, least, limit := g.table, matrix{game: g}, math.Inf(1), s.Work.Done+tableWork
	for side, plans := range first {
		for _, plan := range plans {
			m.add(Side(side), plan)
		}
	}
	for step := 0; ; step++ {
		s.Report("answering", step, 0)
		mixtures := m.solve()
		var replies [2]core.Plan
		var margins [2]float64
		for side := range Side(2) {
			if side == Them && g.symmetric() {
				replies[Them], margins[Them] = replies[Us], margins[Us]
				break
			}
			t.face(side, mixtures[side.other()])
			// Every plan that is played does equally well, so each in turn is a start.
			own := mixtures[side].Plans
			replies[side], margins[side] = t.climb(s, own[step%len(own)])
		}
		regret := margins[Us] + margins[Them]
		if regret < least && (step == 0 || s.Stopped == "") {
			best, least = mixtures, regret
		}
		if regret <= tolerance || s.Work.Done > limit || s.Overdue(1) {
			return best
		}
		m.prune(mixtures)
		if ours, theirs := m.add(Us, replies[Us]), m.add(Them, replies[Them]); !ours && !theirs {
			return best
		}
	}
}

// matrix is the game between some plans on a table.
type matrix struct {
	game  *Game
	plans [2][]core.Plan
	// margins holds ours, by our plan and then theirs.
	margins [][]float64
}

func holds(plans []core.Plan, plan core.Plan) bool {
	return slices.ContainsFunc(plans, func(other core.Plan) bool { return slices.Equal(other, plan) })
}

// add tells whether a plan is new to a side.
func (m *matrix) add(side Side, plan core.Plan) bool {
	if holds(m.plans[side], plan) {
		return false
	}
	t, margins := m.game.table, make([]float64, len(m.plans[side.other()]))
	mirror := slices.IndexFunc(m.plans[Us], func(ours core.Plan) bool { return slices.Equal(ours, plan) })
	if side == Them && m.game.symmetric() && mirror == len(m.plans[Them]) && mirror == len(margins)-1 {
		copy(margins, m.margins[mirror])
		for i := range margins {
			margins[i] = -margins[i]
		}
	} else {
		t.face(side.other(), Pure(plan))
		for i, other := range m.plans[side.other()] {
			margins[i] = t.margin(other) * float64(2*side-1)
		}
	}
	if m.plans[side] = append(m.plans[side], plan); side == Us {
		m.margins = append(m.margins, margins)
		return true
	}
	for i, margin := range margins {
		m.margins[i] = append(m.margins[i], margin)
	}
	return true
}

// solve returns the mixtures, the likeliest plans first.
func (m *matrix) solve() (mixtures [2]Mixture) {
	work := m.game.search.Work
	ours, theirs := solveMatrix(work, m.margins)
	for side, chances := range [2][]float64{ours, theirs} {
		var played []uint32
		for i, chance := range normalized(chances, min(rarest, slices.Max(chances)/2)) {
			if chance > 0 {
				played = append(played, uint32(i))
			}
		}
		for _, i := range pick.Top(work, played, len(played), func(i uint32) float64 { return chances[i] }) {
			mixtures[side].Plans = append(mixtures[side].Plans, m.plans[side][i])
			mixtures[side].Probabilities = append(mixtures[side].Probabilities, chances[i])
		}
	}
	if m.game.symmetric() {
		mixtures[Them] = mixtures[Us]
	}
	return mixtures
}

// prune forgets each side's oldest plan that is not played, where it has too many.
func (m *matrix) prune(mixtures [2]Mixture) {
	for side, plans := range m.plans {
		if len(plans) < mostPlans+len(mixtures[side].Plans) {
			continue
		}
		idle := slices.IndexFunc(plans, func(plan core.Plan) bool { return !holds(mixtures[side].Plans, plan) })
		if m.plans[side] = slices.Delete(plans, idle, idle+1); Side(side) == Us {
			m.margins = slices.Delete(m.margins, idle, idle+1)
			continue
		}
		for i, row := range m.margins {
			m.margins[i] = slices.Delete(row, idle, idle+1)
		}
	}
}

// prove bounds what each side could gain against the other's mixture, less what its own does gain.
// It also returns the replies that it found.
func (g *Game) prove(places [2]Mixture, round int, slack float64) (e *Equilibrium, replies [2]core.Plan) {
	e = new(Equilibrium)
	for side, m := range places {
		for _, plan := range m.Plans {
			e.Mixtures[side].Plans = append(e.Mixtures[side].Plans, g.named(plan))
		}
		e.Mixtures[side].Probabilities = m.Probabilities
	}
	// Each side has three bounds: on its best reply, on its own gain, and on what it wins alone.
	risk := g.search.Delta / rounds / 6
	var answers [2]answer
	if g.symmetric() {
		answers[Us] = g.answer(Us, e.Mixtures[Them], round, slack, 2*risk, 0.75)
		answers[Them] = answers[Us]
	} else {
		answers[Us] = g.answer(Us, e.Mixtures[Them], round, slack, risk, 0.4)
		answers[Them] = g.answer(Them, e.Mixtures[Us], round, slack, risk, 0.67)
	}
	var met *bouts
	g.phase(0.9, func(s *core.Search) {
		met = g.meet(s, fmt.Sprint("bouts ", round), e.Mixtures, g.samples(slack, deviations(risk), g.shortWalk()))
	})
	e.Samples = met.size
	e.Reach, _ = met.estimate(func(b bout) float64 { return max(b.reaches(Us), b.reaches(Them)) })
	e.Margin, e.Interval = met.estimate(func(b bout) float64 { return g.margin(b, Us) })
	var most [2]float64
	for side := range Side(2) {
		alone := func(b bout) float64 { return b.reaches(side.other()) }
		gain := func(b bout) float64 { return g.margin(b, side) + alone(b) }
		if g.symmetric() { // the margin is 0, and both sides' seeds tell what one wins alone
			gain = func(b bout) float64 { return (b.reaches(Us) + b.reaches(Them)) / 2 }
			alone, e.Margin, e.Interval = gain, 0, [2]float64{}
		}
		e.Regret, e.loose = max(e.Regret, answers[side].most-met.atLeast(gain, risk)), max(e.loose, answers[side].loose)
		most[side], replies[side] = min(g.Total(), answers[side].most-met.atLeast(alone, risk)), answers[side].plan
	}
	if e.Range = [2]float64{min(-most[Them], most[Us]), most[Us]}; g.symmetric() {
		e.Range = [2]float64{}
	}
	return e, replies
}
