package pool

import (
	"cmp"
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/policy"
)

// Teams looks at so many lost samples, and proposes so many teams of each kind.
const inspected, mostTeams = 1024, 12

// Teams proposes up to k seeds at a time that may gain together though none does alone.
// It leaves out those that seem to gain less for each seed than a floor.
func (c *Coverage) Teams(k int, floor float64) []core.Plan {
	// promise is the weight that a contender might help to win.
	promise, lost := make([]float64, len(c.Nodes)), []uint32(nil)
	for row, weight := range c.Weight {
		if tie := c.tie(uint32(row)); c.Held[row] == 0 && weight > 0 {
			for i, member := range c.Members(uint32(row)) {
				if tie == nil || tie.spots[i].ceiling > 0 {
					promise[member] += weight
				}
			}
			if tie != nil && tie.contenders > 1 && c.Matters != nil {
				lost = append(lost, uint32(row))
			}
		}
	}
	if c.Weights == nil {
		return c.winners(lost, promise, k, floor)
	}
	// Seeds may share a loss. Once the first has taken it on, greedy finds the others.
	held := slices.DeleteFunc(slices.Clone(c.Nodes[1:]), func(node uint32) bool {
		contender := c.Number[node]
		return c.seeded[contender] || promise[contender] <= max(floor, 2*c.Gains[contender])
	})
	// Of those behind one loss, one is enough to try.
	var teams []core.Plan
	tried := make([]bool, len(c.Weight))
	for _, node := range pick.Top(c.work, held, len(held), func(node uint32) float64 { return promise[c.Number[node]] }) {
		contender, shared := c.Number[node], 0.0
		for _, row := range c.Rows(contender) {
			if c.Weight[row] < 0 && c.Held[row] == 0 && !tried[row] && len(c.Members(row)) > 1 {
				shared, tried[row] = shared-c.Weight[row], true
			}
		}
		if len(teams) < 4*mostTeams && 2*shared > promise[contender]-c.Gains[contender] {
			teams = append(teams, core.Plan{node})
		}
	}
	return teams
}

// winners finds a small team that wins each of a spread of lost rows, and returns those whose members recur most.
func (c *Coverage) winners(lost []uint32, promise []float64, k int, floor float64) (teams []core.Plan) {
	stride, votes := 1+len(lost)/inspected, map[uint32]float64{}
	for i := 0; i < len(lost) && !c.pool.search.Overdue(policy.ImprovingEnds); i += stride {
		team := c.winner(lost[i], promise, k)
		for _, node := range team {
			votes[node] += float64(float64(stride) * c.Weight[lost[i]])
		}
		if len(team) > 1 {
			teams = append(teams, team)
		}
	}
	rate := func(team core.Plan) float64 { // the weight that each new seed wins
		least, added := votes[team[0]], 0.0
		for _, node := range team {
			if least = min(least, votes[node]); !c.seeded[c.Number[node]] {
				added++
			}
		}
		return least / max(1, added)
	}
	slices.SortFunc(teams, func(a, b core.Plan) int { return cmp.Or(cmp.Compare(rate(b), rate(a)), slices.Compare(a, b)) })
	teams = slices.DeleteFunc(slices.CompactFunc(teams, slices.Equal), func(team core.Plan) bool { return rate(team) < floor/2 })
	return teams[:min(len(teams), mostTeams)]
}

// winner holds ever more of a row's fringe until it wins, and then lets go of
// all that it can. It returns those that are left, or nil if they are more than k.
func (c *Coverage) winner(row uint32, promise []float64, k int) (team core.Plan) {
	tie, members := c.tie(row), c.Members(row)
	var order []uint32
	for i, s := range tie.spots {
		if s.position >= 0 && s.ceiling > 0 {
			order = append(order, uint32(i))
		}
	}
	order = pick.Top(c.work, order, 8*k+8, func(i uint32) float64 { return promise[members[i]] })
	held, _ := c.scratch(int(tie.fringe))
	size, wins := 0, func() bool { return c.play(tie, held, nil) == cover.One }
	for ; size == 0 || !wins(); size++ {
		if size == len(order) {
			return nil
		}
		held[tie.spots[order[size]].position] = true
	}
	for _, i := range slices.Backward(order[:size]) {
		mark := &held[tie.spots[i].position]
		if *mark = false; !wins() {
			if *mark, team = true, append(team, c.Nodes[members[i]]); len(team) > k {
				return nil
			}
		}
	}
	slices.Sort(team)
	return team
}
