package duel

import (
	"math"
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
)

const (
	// The search on a table ends after so much work. Past so many plans, a side forgets those that it does not play.
	tableWork, mostPlans = 1 << 29, 48
	// A plan that is played more rarely is left out.
	rarest = 1e-3
)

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
