package fixedthreshold

import (
	"math"
	"slices"

	"crosscurrent/engine/job"
	"crosscurrent/models/internal/certain"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/seeding"
)

// The cheapest plan that wins all is sought among orders of the nodes, not among sets of seeds. Each node has a turn,
// and has the help of the in-neighbours whose turns are earlier. One that falls short is a seed. So every order is a plan
// that wins all, and a small change to it changes the cost by little. Under a deadline the turns are rounds.
//
// A move draws one node's new turn by heat bath, from the spans between its neighbours' turns.

const ordersTask = "orders"

// What a node is to the search.
const (
	// Only a candidate can make up for a shortfall. An optional node may take the turn never, for nothing.
	isCandidate = 1 << iota
	isOptional
	// A fixed node keeps its turn: it is kept, needs nobody, or cannot be won.
	isFixed
)

// Without a deadline, turns are spread from 0 to lastTurn.
const lastTurn, never = 1 << 30, 1<<30 + 1

// heating is how a chain anneals. Its temperature begins at hottest, and falls by a factor of e to the power of span.
// That is in units of what the moving node pays for lacking one neighbour, since dense groups freeze far later than sparse ones.
type heating struct{ hottest, span float64 }

// The first chain forgets the plan that it starts from, and the second stays near it.
var heatings = []heating{{0.6, 2.5}, {0.15, 1.3}}

// A seed pays outright for this many of the neighbours that it needs, and for the rest by its shortfall.
// So a node that lacks one neighbour of forty is nearly free, and dense groups can change a step at a time.
const paidOutright = 1.3

// A node that is no candidate costs this many times the dearest that is.
const barredPrice = 3

// Sweeps implements certain.Sweeper.
func (p *problem) Sweeps(s *core.Search, c certain.Cooling, near core.Plan) (plans []core.Plan) {
	roles, turns := p.firstOrder(s, near)
	for _, state := range c.Anneal(s, ordersTask, roles, slices.Repeat([][]uint32{turns}, len(heatings)), nil) {
		plans = append(plans, p.newOrder(s.Work, roles, state).seeds())
	}
	return plans
}

// FirstSweep implements certain.Sweeper. It seeds the best-connected candidate that has not joined yet, until all have.
func (p *problem) FirstSweep(s *core.Search) (plan core.Plan) {
	c := p.newCascade(s.Work)
	c.admit(slices.Concat(p.Keep, p.instigators))
	for _, node := range seeding.Rankings["degree"](s, s.Choices) {
		c.passOn(math.MaxInt)
		if !c.hasJoined(node) {
			plan = append(plan, node)
			c.admit([]uint32{node})
		}
	}
	slices.Reverse(plan)
	return plan
}

func (p *problem) lastTurn() uint32 { return uint32(min(lastTurn, p.LastRound())) }

// firstOrder returns each node's role, and the order in which a plan wins all that counts.
func (p *problem) firstOrder(s *core.Search, plan core.Plan) (roles, turns []uint32) {
	nodes, c := len(p.need), p.newCascade(s.Work)
	roles, turns = slices.Repeat([]uint32{isFixed}, nodes), slices.Repeat([]uint32{never}, nodes)
	c.playInRounds(s.After(plan))
	round := 0
	for place, node := range c.joined {
		if place == c.roundEnds[round] {
			round++
		}
		turns[node] = uint32(round)
	}
	c.playInRounds(s.After(s.CandidateNodes()))
	for _, node := range c.joined {
		roles[node] = 0
		if s.Allowed == nil || s.Allowed[node] {
			roles[node] |= isCandidate
		}
		if p.WorthOf(node) == 0 {
			roles[node] |= isOptional
		}
		if p.need[node] == 0 && p.lastTurn() > 0 {
			roles[node], turns[node] = isFixed, 1
		}
	}
	for _, node := range p.Keep {
		roles[node], turns[node] = isFixed, 0
	}
	return roles, turns
}

// spreadOut gives the nodes evenly spaced turns in the same order, so that there is room between any two.
func spreadOut(turns, roles []uint32) []uint32 {
	var byTurn []uint64
	for node, turn := range turns {
		if turn != never && roles[node]&isFixed == 0 {
			byTurn = append(byTurn, uint64(turn)<<32|uint64(node))
		}
	}
	slices.Sort(byTurn)
	turns = slices.Clone(turns)
	for place, entry := range byTurn {
		turns[uint32(entry)] = uint32((place + 1) * (lastTurn / (len(byTurn) + 1)))
	}
	return turns
}

// Turns are spread out anew after this many moves of each node, before they can crowd together.
const sweepsPerSpread = 16

func (p *problem) ordersKernel(args []uint32) job.Kernel {
	p.In()
	return certain.SegmentKernel(args, func(segment *certain.Segment) []uint32 {
		heating, roles, turns := heatings[segment.Chain], segment.Setting, slices.Clone(segment.State)
		for segment.Work.Done < segment.Allowed {
			if p.lastTurn() == lastTurn {
				turns = spreadOut(turns, roles)
			}
			o := p.newOrder(segment.Work, roles, turns)
			movers := o.price()
			for moves := sweepsPerSpread * len(movers); moves > 0 && segment.Work.Done < segment.Allowed; moves-- {
				temperature := heating.hottest * certain.Fade(heating.span*segment.Progress())
				mover := movers[segment.Random.Below(len(movers))]
				o.move(mover.node, temperature*mover.unit, segment.Random)
			}
			for node := range turns {
				turns[node] = o.nodes[node].turn
			}
		}
		return turns
	})
}
