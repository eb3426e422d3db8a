// Package pick selects a plan greedily and improves it, for any function whose
// gains can be measured: a pool's coverage, a lattice's steps, a count of targets.
package pick

import (
	"math"
	"slices"
	"time"

	"crosscurrent/engine/cover"
	"crosscurrent/models/internal/core"
)

// Function is a value of plans, at a plan that moves. Levels counts that plan's steps by item.
type Function interface {
	// Gain returns what some more steps of an item would add. Steps may be negative.
	Gain(levels []int, item uint32, steps int) float64
	// Ceiling is at least Gain, and cheaper to find.
	Ceiling(levels []int, item uint32, steps int) float64
	// Move is Gain for steps that are being taken.
	Move(levels []int, item uint32, steps int) float64
}

// Manner is how greedy departs from its plain form. The zero value does not.
type Manner struct {
	// Eager measures every gain before each pick, for gains that may grow.
	Eager bool
	// Changed, if set, lists the items whose gains have changed since its last call. Only those are measured again.
	Changed func() []uint32
	// Leap weighs several steps at once, to get past the flat start of an S-shaped response.
	Leap bool
	// Uniform, if not 0, gives each item that many steps or none.
	Uniform int
	// Least is the smallest gain that is worth a step.
	Least float64
	// Hurry, if set, is asked after each measurement, which it may have cut short. Once it says yes, old gains place the rest.
	Hurry func() bool
}

// Deadline returns the Hurry of a search's time limit. However late it is, it allows a moment for careful picks.
func Deadline(s *core.Search) func() bool {
	if s.Limit == 0 {
		return nil
	}
	began := time.Now()
	return func() bool { return s.Past(0.8) && time.Since(began) > 20*time.Millisecond && s.Late() }
}

// Picker is a plan being built.
//
// Where the steps of other items only lower an item's gain, an old gain bounds the
// present one. So only the leader is measured again, and the picks are those of measuring all.
type Picker struct {
	Limits
	Manner
	Function Function
	Levels   []int
	Plan     core.Plan
	Score    float64
	// Hurried says that Hurry has said yes. The Function and Score then lag behind the Plan.
	Hurried bool

	search *core.Search
	// left and money are by group. Lavish makes greedy go by gain alone, and not by gain for the money.
	left   []int
	money  []float64
	lavish bool
	// stars are the items that promise most at the empty plan, where there are costs.
	stars []uint32
	// An item's bid is bids[places[item]]. The tree ranks those that may be taken.
	places []uint32
	bids   []bid
	tree   *MaxTree[float64]
	// journal lists the moves so far. Unranked says that the bids no longer bound the gains.
	journal  []move
	unranked bool
	// began is the search's work when the picker was made, and greedy what its first plan took.
	began, greedy, looks int
	// moveWork is the work of the latest move.
	moveWork int
}

// bid is what some more steps of an item gain each, as measured after a number of moves.
type bid struct {
	gain        float64
	steps, when int32
	// held keeps the item's level as it is.
	held bool
}

type move struct {
	item  uint32
	steps int
}

const (
	// never is when a bid that is only a bound was measured.
	never = -1
	// Rounding is how far sums of gains may stray.
	Rounding = 1e-9
	// mostLooks is how many gains Eager reads in all. It then takes them to fall.
	mostLooks = 1 << 26
)

var out = math.Inf(-1)

// New returns a picker at the empty plan.
func New(s *core.Search, l Limits, f Function, m Manner) *Picker {
	p := &Picker{
		Limits: l, Manner: m, Function: f, Levels: make([]int, l.Size), search: s, left: slices.Clone(l.Budgets), money: slices.Clone(l.Purses), began: s.Work.Done,
		places: make([]uint32, l.Size), bids: make([]bid, len(l.Items)), tree: NewMaxTree(len(l.Items), out), unranked: true,
	}
	for place, item := range l.Items {
		p.places[item] = uint32(place)
	}
	return p
}

// Rerank follows a change to the Function or the Manner.
func (p *Picker) Rerank() { p.unranked = true }

// Room returns how many more steps an item can take.
func (p *Picker) Room(item uint32) int {
	room := p.cap(item) - p.Levels[item]
	if p.Group != nil {
		room = min(room, p.left[p.Group[item]])
	}
	if p.Costs != nil {
		room = int(min(float64(room), p.money[p.group(item)]/p.Costs[item]))
	}
	if room < p.Uniform || p.Uniform > 0 && p.Levels[item] > 0 {
		return 0
	}
	return room
}

// enlist bounds the bid at a place afresh, and returns its key in the tree.
func (p *Picker) enlist(place uint32) float64 {
	item, b, steps := p.Items[place], &p.bids[place], max(1, p.Uniform)
	if b.when = never; p.Levels[item]+steps > p.cap(item) {
		return out
	}
	if p.Eager && len(p.journal) > 0 && p.Room(item) > 0 {
		p.measure(place)
	} else if b.gain = math.Inf(1); !p.Leap {
		b.gain = p.Function.Ceiling(p.Levels, item, steps) / float64(steps)
	}
	return p.key(place)
}

// key ranks the bid at a place. What is not worth a step comes last, however cheap it is.
func (p *Picker) key(place uint32) float64 {
	gain := p.bids[place].gain
	if p.Costs == nil || p.lavish {
		return gain
	} else if gain < p.Least-Rounding {
		return -math.MaxFloat64
	}
	return gain / p.Costs[p.Items[place]]
}

func (p *Picker) measure(place uint32) {
	item, b := p.Items[place], &p.bids[place]
	b.when, b.steps = int32(len(p.journal)), int32(max(1, p.Uniform))
	var gain float64
	if !p.Hurried {
		gain = p.Function.Gain(p.Levels, item, int(b.steps))
		p.Hurried = p.Hurry != nil && p.Hurry()
	}
	if p.Hurried {
		if math.IsInf(b.gain, 1) || b.gain < 0 && p.Least <= 0 {
			b.gain = 0
		}
		return
	}
	b.gain = gain / float64(b.steps)
	for steps, room := 1, p.Room(item); p.Leap && steps < room && !(p.Hurry != nil && p.Hurry()); {
		steps = longer(steps, room)
		if gain := p.Function.Gain(p.Levels, item, steps) / float64(steps); gain > b.gain {
			b.gain, b.steps = gain, int32(steps)
		}
	}
}

// longer returns the next number of steps that a leap tries.
func longer(steps, most int) int { return min(most, steps+1+steps/8) }

func (p *Picker) rank() {
	if p.Changed != nil {
		for _, item := range p.Changed() {
			p.tree.Set(p.places[item], p.enlist(p.places[item]))
		}
	}
	if p.unranked {
		for place := range p.bids {
			p.tree.Keys[place] = p.enlist(uint32(place))
			p.search.Work.Add(8)
		}
		p.tree.Rebuild()
		p.unranked, p.looks = false, p.looks+len(p.bids)
	}
}

// Best returns the steps that gain most for their price, and the gain of each. They are 0 if no item has room.
func (p *Picker) Best() (item uint32, steps int, gain float64) {
	for p.rank(); ; {
		p.search.Work.Add(24)
		place, key := p.tree.Best()
		if key == out {
			return 0, 0, out
		}
		switch item, b := p.Items[place], &p.bids[place]; {
		case b.held || p.Room(item) <= 0:
			p.tree.Set(place, out)
		case int(b.when) != len(p.journal):
			p.measure(place)
			p.tree.Set(place, p.key(place))
		default:
			return item, int(b.steps), b.gain
		}
	}
}

// Move adds some steps of an item, or takes them back. It may overspend a budget.
func (p *Picker) Move(item uint32, steps int) {
	if place := p.places[item]; p.Hurried {
		p.bids[place].gain *= 0.75 // a guess at diminishing returns
		p.tree.Set(place, p.key(place))
	} else {
		before := p.search.Work.Done
		p.Score += p.Function.Move(p.Levels, item, steps)
		p.moveWork = p.search.Work.Done - before
		grows := steps < 0 || p.Eager && p.looks < mostLooks
		if p.unranked = p.unranked || grows && (p.Changed == nil || p.Costs != nil); p.Leap {
			p.tree.Set(place, math.Inf(1))
		}
	}
	if p.Levels[item] += steps; p.Group != nil {
		p.left[p.Group[item]] -= steps
	}
	if p.Costs != nil {
		p.money[p.group(item)] -= float64(float64(steps) * p.Costs[item])
	}
	p.journal, p.Plan = append(p.journal, move{item, steps}), Repeat(p.Plan, item, steps)
	for at := len(p.Plan) - 1; steps < 0; at-- {
		if p.search.Work.Add(1); p.Plan[at] == item {
			p.Plan, steps = slices.Delete(p.Plan, at, at+1), steps+1
		}
	}
}

// Fill is greedy. It spends until the plan has so many steps, or no step is worth taking.
func (p *Picker) Fill(size int) {
	for len(p.Plan) < size {
		item, steps, gain := p.Best()
		if steps == 0 || gain < p.Least-Rounding {
			return
		}
		p.Move(item, steps)
	}
}

// BoundChecks is how many of greedy's prefixes are worth a bound. Each costs about as much as greedy itself.
const BoundChecks = 3

// Greedy spends the budgets, and bounds the best score at so many points on the way.
func (p *Picker) Greedy(checks int) cover.Pick {
	bound := math.Inf(1)
	if p.Costs != nil {
		p.fillBothWays()
		checks = 0
	}
	for left := checks - 1; left >= 0; left-- {
		if p.Fill(p.Steps * (BoundChecks + 1 - left) / (BoundChecks + 1)); !p.Hurried {
			bound = min(bound, p.bound())
		}
	}
	p.Fill(p.Steps)
	p.greedy = p.search.Work.Done - p.began
	return cover.Pick{Plan: slices.Clone(p.Plan), Score: p.Score, Bound: bound}
}

// bound is at least the score of every plan, if the function is monotone and its gains
// diminish. Joining a plan to the present one does not lower its score, and adds no more
// than each item's further steps would add alone. The largest of those, up to each
// budget, bound the sum (Tang, Tang, Xiao and Yuan, 2018).
func (p *Picker) bound() float64 {
	type advance struct {
		steps int
		gain  float64
	}
	p.rank()
	tree, ahead, fresh := NewMaxTree(len(p.bids), out), map[uint32]advance{}, make([]bool, len(p.bids))
	for place, b := range p.bids {
		tree.Keys[place], fresh[place] = b.gain, int(b.when) == len(p.journal)
	}
	tree.Rebuild()
	total, left := p.Score, slices.Clone(p.Budgets)
	for steps := p.Steps; steps > 0; {
		p.search.Work.Add(32)
		place, gain := tree.Best()
		if gain <= 0 {
			break
		}
		switch item, so := p.Items[place], ahead[place]; {
		case p.Hurry != nil && p.Hurry():
			return math.Inf(1)
		case p.Group != nil && left[p.Group[item]] == 0 || p.Levels[item]+so.steps == p.cap(item):
			tree.Set(place, out)
		case !fresh[place]:
			tree.Set(place, p.Function.Gain(p.Levels, item, so.steps+1)-so.gain)
			fresh[place] = true
		default:
			ahead[place], fresh[place] = advance{so.steps + 1, so.gain + gain}, false
			if total, steps = total+gain, steps-1; p.Group != nil {
				left[p.Group[item]]--
			}
		}
	}
	return total
}

// Arrange puts a plan in the order in which greedy would take its steps. The picker must be at the empty plan.
func (p *Picker) Arrange(plan core.Plan) core.Plan {
	p.Caps, p.Least = make([]int, p.Size), -math.MaxFloat64
	for _, item := range plan {
		p.Caps[item]++
	}
	p.Fill(len(plan))
	return p.Plan
}
