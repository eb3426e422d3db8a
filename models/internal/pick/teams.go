package pick

import (
	"math"
	"slices"

	"crosscurrent/models/internal/core"
)

// mostTeams is how many teams of one kind are worth proposing.
const mostTeams = 32

// Leaps proposes the items that gain most for each step when they get many steps at
// once: more, it may be, than greedy had left. The picker must be at the empty plan.
func (p *Picker) Leaps() (teams []core.Plan) {
	var leapers []uint32
	for place, item := range p.Items {
		if p.measure(uint32(place)); p.bids[place].steps > 1 {
			leapers = append(leapers, item)
		}
	}
	rate := func(item uint32) float64 { return p.bids[p.places[item]].gain }
	whole := func(item uint32) float64 { return rate(item) * float64(p.bids[p.places[item]].steps) }
	chosen := Top(p.search.Work, leapers, mostTeams, whole)
	for _, item := range Top(p.search.Work, leapers, mostTeams, rate) {
		if !slices.Contains(chosen, item) {
			chosen = append(chosen, item)
		}
	}
	for _, item := range chosen {
		teams = append(teams, Repeat(nil, item, int(p.bids[p.places[item]].steps)))
	}
	return teams
}

// Complements proposes items that work only together, without trying every pair. It
// takes all items at once, far above the budget, and lets each go that adds no more
// there than it does alone. The picker must be at the empty plan.
//
// Where the crowd reaches everyone, those who leave early are not missed. So it
// is tried with the items that are strong alone leaving first, and then the weak.
func (p *Picker) Complements() (teams []core.Plan) {
	allowed, alone := p.allow(math.MaxInt/2), make([]float64, p.Size)
	loss := func(item uint32) float64 { return -p.Function.Gain(p.Levels, item, -p.Levels[item]) }
	for _, item := range p.Items {
		if !allowed() {
			return nil
		}
		alone[item] = p.Function.Gain(p.Levels, item, p.cap(item))
	}
	order := Top(p.search.Work, p.Items, len(p.Items), func(item uint32) float64 { return alone[item] })
	for range 2 {
		for _, item := range order {
			if !allowed() {
				return teams
			}
			p.Move(item, p.cap(item)-p.Levels[item])
		}
		var stayed []uint32
		for _, item := range order {
			if !allowed() {
				return teams
			}
			if beats(loss(item), alone[item]) {
				stayed = append(stayed, item)
			} else {
				p.Move(item, -p.Levels[item])
			}
		}
		// An item's team is those who are missed less once it has left.
		for count := 0; len(stayed) > 0 && count < mostTeams && allowed(); count++ {
			before := make([]float64, len(stayed))
			for i, item := range stayed {
				before[i] = loss(item)
			}
			first := slices.Index(before, slices.Max(before))
			p.Move(stayed[first], -p.Levels[stayed[first]])
			var team core.Plan
			var rest []uint32
			for i, item := range stayed {
				if i == first || beats(before[i], loss(item)) {
					team = Repeat(team, item, p.cap(item))
				} else {
					rest = append(rest, item)
				}
			}
			teams, stayed = append(teams, team), rest
		}
		slices.Reverse(order)
	}
	return teams
}
