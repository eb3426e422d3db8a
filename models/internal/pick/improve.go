package pick

import (
	"cmp"
	"math"
	"slices"

	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
)

const (
	// A sweep of swaps that gains less than this share is the last.
	worthSweep = 1e-3
	// tenure is the most turns for which Tabu holds a new seed. A dropped one is held twice as long.
	tenure = 10
)

// allowance is the work that any improvement may take, however quick greedy was.
func (p *Picker) allowance() int { return p.search.Request(p.Steps).ImprovementWork() }

// allow returns a test of whether a search may go on: within some work, and before its time is up.
func (p *Picker) allow(work int) func() bool {
	s, end := p.search, p.search.Work.Done+work
	return func() bool { return s.Work.Done < end && !p.Hurried && !s.Overdue(policy.ImprovingEnds) }
}

// beats tells whether a score is better than another by more than rounding.
func beats(score, other float64) bool { return score > other+Rounding*(1+math.Abs(other)) }

// mark is a point in the journal, to go back to.
type mark struct {
	moves int
	score float64
}

func (p *Picker) mark() mark { return mark{len(p.journal), p.Score} }

// keep goes back to a mark unless the score is now better, and tells whether it is.
func (p *Picker) keep(m mark) bool {
	if beats(p.Score, m.score) && !p.Hurried {
		return true
	}
	net, moves := map[uint32]int{}, p.journal[m.moves:]
	for _, done := range moves {
		net[done.item] += done.steps
	}
	for _, done := range moves {
		if steps := net[done.item]; steps != 0 {
			p.Move(done.item, -steps)
			delete(net, done.item)
		}
	}
	p.Score = m.score
	return false
}

// used lists the items of the plan once each, the latest first.
func (p *Picker) used() (items []uint32) {
	seen := map[uint32]bool{}
	for _, item := range slices.Backward(p.Plan) {
		if !seen[item] {
			items, seen[item] = append(items, item), true
		}
	}
	return items
}

// Hold keeps an item's level as it is, or lets it change again.
func (p *Picker) Hold(item uint32, held bool) {
	place := p.places[item]
	if p.bids[place].held = held; !held && !p.unranked {
		p.tree.Set(place, p.enlist(place))
	}
}

// Swap takes each item out of the plan in turn and lets greedy spend what that frees,
// while that gains and costs less than greedy did, or next to nothing.
func (p *Picker) Swap() { p.swap(p.allow(p.allowance()/2 + p.greedy/2)) }

// Exclude tries to do without each item of the plan in turn, and swaps around what takes its
// place. That repairs a first pick which makes a later one look poor, where neither swap gains alone.
func (p *Picker) Exclude() {
	allowed := p.allow(2 * p.allowance())
	for _, item := range slices.Backward(p.used()) {
		if m := p.mark(); p.Levels[item] > 0 && allowed() {
			p.Move(item, -p.Levels[item])
			p.Hold(item, true)
			p.Fill(p.Steps)
			p.swap(allowed)
			p.Hold(item, false)
			p.Fill(p.Steps)
			p.keep(m)
		}
	}
}

func (p *Picker) swap(allowed func() bool) {
	for {
		before := p.Score
		for _, whole := range [...]bool{false, true} {
			for _, item := range p.used() {
				if !allowed() {
					return
				}
				steps, m := min(1, p.Levels[item]), p.mark()
				if whole {
					steps = p.Levels[item]
				}
				if steps > 1 || steps == 1 && !whole {
					p.Move(item, -steps)
					p.Fill(p.Steps)
					p.keep(m)
				}
			}
		}
		if p.Score-before <= worthSweep*math.Abs(before) {
			return
		}
	}
}

// LeastMissed returns the item of the plan whose last step adds least for its price, and that rate, among
// those that pass a test, which may be nil. Of equals it takes the one with most steps.
func (p *Picker) LeastMissed(among func(item uint32) bool) (least uint32, loss float64, found bool) {
	p.search.Work.Add(len(p.Plan))
	for i, item := range p.Plan {
		if p.bids[p.places[item]].held || i > 0 && p.Plan[i-1] == item || among != nil && !among(item) {
			continue
		}
		own := -p.Function.Gain(p.Levels, item, -1) / p.Cost(item)
		if !found || beats(loss, own) || !beats(own, loss) && p.Levels[item] > p.Levels[least] {
			least, loss, found = item, own, true
		}
	}
	return least, loss, found
}

// Floor returns what a step must gain for its price to be worth a place in the plan.
func (p *Picker) Floor() float64 {
	if len(p.Plan) < p.Steps && p.Costs == nil {
		return 0
	}
	_, loss, _ := p.LeastMissed(nil)
	return max(0, loss)
}

// evict drops the least missed steps that are not held, while a budget is overspent.
func (p *Picker) evict(allowed func() bool) (fits bool) {
	overspent := func(item uint32) bool {
		return p.Group == nil && len(p.Plan) > p.Steps || p.Group != nil && p.left[p.Group[item]] < 0 || p.Costs != nil && p.money[p.group(item)] < 0
	}
	for slices.ContainsFunc(p.Plan, overspent) {
		item, _, found := p.LeastMissed(overspent)
		if !found || !allowed() {
			return false
		}
		p.Move(item, -max(1, p.Levels[item]/16))
	}
	return true
}

// Try forces each of some teams into the plan, in place of its least missed steps,
// and keeps those that gain. A team is steps that may be worth nothing one at a time.
func (p *Picker) Try(teams []core.Plan) {
	allowed, before := p.allow(16*p.allowance()+16*p.greedy), p.Score
	for _, team := range teams {
		if !allowed() {
			break
		}
		m, wanted := p.mark(), levelsOf(team)
		for _, item := range team {
			if p.Hold(item, true); wanted[item] > p.Levels[item] {
				p.Move(item, wanted[item]-p.Levels[item])
			}
		}
		p.evict(allowed)
		for _, item := range team {
			p.Hold(item, false)
		}
		if len(p.journal) > m.moves && p.evict(allowed) {
			p.Fill(p.Steps)
		} else {
			p.Score = m.score
		}
		p.keep(m)
	}
	if p.Score > before {
		p.Swap()
	}
}

// Tabu makes the best swap of one seed for another even at a loss, and holds both for
// a few turns. In the end it goes back to the best plan that it saw.
func (p *Picker) Tabu(key random.Key, turns, work int) {
	allowed, best, size := p.allow(work), p.mark(), len(p.Plan)
	longest := [2]int{min(tenure, size/2), min(2*tenure, (len(p.Items)-size)/2)}
	due := make([][]uint32, 2*tenure+1) // by turn, in a ring
	release := func(turn int) {
		for _, item := range due[turn%len(due)] {
			p.Hold(item, false)
		}
		due[turn%len(due)] = nil
	}
	for turn := 0; turn < turns && size > 0 && size < len(p.Items) && allowed(); turn++ {
		p.search.Report("improving", turn, turns)
		release(turn)
		dice := key.At(turn).Stream()
		for first, i := dice.Below(2), 0; i < 2; i++ {
			var item uint32
			side := first ^ i
			if side == 0 {
				item, _, _ = p.Best()
			} else {
				item, _, _ = p.LeastMissed(nil)
			}
			free := (turn + 1 + dice.Below(max(1, longest[side]))) % len(due)
			due[free] = append(due[free], item)
			p.Hold(item, true)
			p.Move(item, 1-2*side)
		}
		if beats(p.Score, best.score) {
			best = p.mark()
		}
	}
	for turn := range due {
		release(turn)
	}
	p.keep(best)
}

// MoveTo makes the plan hold just these steps.
func (p *Picker) MoveTo(plan core.Plan) {
	wanted := levelsOf(plan)
	for _, item := range slices.Concat(p.used(), plan) {
		if steps := wanted[item] - p.Levels[item]; steps != 0 {
			p.Move(item, steps)
		}
	}
}

func levelsOf(plan core.Plan) map[uint32]int {
	levels := map[uint32]int{}
	for _, item := range plan {
		levels[item]++
	}
	return levels
}

// Consider moves to another plan, filled up by greedy, if that is better.
func (p *Picker) Consider(plan core.Plan) {
	m := p.mark()
	p.MoveTo(plan)
	p.Fill(p.Steps)
	p.keep(m)
}

// step is one more step of an item.
type step struct {
	item uint32
	gain float64
}

// reach bounds what so many steps gain, given their items by falling gain, if no step raises another's.
func (p *Picker) reach(steps []step, count int) (gain float64) {
	for _, s := range steps {
		taken := min(count, p.Room(s.item))
		if gain, count = gain+float64(float64(taken)*max(0, s.gain)), count-taken; count == 0 {
			break
		}
	}
	return gain
}

// CompareAll moves to the best of all plans if they are few, and tells whether it has seen them all.
// With thorough set, it takes on more of them.
func (p *Picker) CompareAll(thorough bool) (complete bool) {
	request := p.search.Request(p.Steps)
	return p.compareAll(policy.ComparablePlans(thorough), func(plans int) int { return request.ComparingWork(plans, thorough) })
}

// compareAll is CompareAll for up to fewPlans, within the work that their number is allowed.
func (p *Picker) compareAll(fewPlans int, allowance func(plans int) int) (complete bool) {
	plans, partial := p.Count(p.search.Work, 1, fewPlans)
	work := allowance(plans)
	// Extending a plan by every item costs about what a pick of greedy did, and at least a move. Falling gains spare most of that.
	extending := max(p.greedy/max(1, p.Steps), p.moveWork)
	allowed, falling := p.allow(work), !p.Eager && !p.Leap && p.Changed == nil
	if plans > fewPlans || !falling && partial*extending > work || !allowed() {
		return false
	}
	best, most := slices.Clone(p.Plan), p.Score
	var extend func(items []uint32) bool
	extend = func(items []uint32) bool {
		var steps []step
		for _, item := range items {
			if p.Room(item) > 0 {
				if steps = append(steps, step{item, p.Function.Gain(p.Levels, item, 1)}); !allowed() {
					return false
				}
			}
		}
		slices.SortStableFunc(steps, func(a, b step) int { return cmp.Compare(b.gain, a.gain) })
		ranked, left := make([]uint32, len(steps)), p.Steps-len(p.Plan)
		for i, s := range steps {
			ranked[i] = s.item
		}
		for i, s := range steps {
			if beats(p.Score+s.gain, most) {
				best, most = append(slices.Clone(p.Plan), s.item), p.Score+s.gain
			}
			if left > 1 && (!falling || beats(p.Score+p.reach(steps[i:], left), most)) {
				p.Move(s.item, 1)
				finished := extend(ranked[i:])
				if p.Move(s.item, -1); !finished {
					return false
				}
			}
		}
		return true
	}
	if p.MoveTo(nil); beats(p.Score, most) {
		best, most = nil, p.Score
	}
	complete = extend(p.Items)
	p.MoveTo(best)
	p.Fill(p.Steps)
	return complete
}
