package fixedthreshold

import (
	"cmp"
	"math"
	"slices"

	"crosscurrent/engine/random"
	"crosscurrent/models/internal/certain"
	"crosscurrent/models/internal/core"
)

// order is a turn for each node.
type order struct {
	*problem
	work  *core.Work
	in    *certain.InArcs
	roles []uint32
	nodes []standing
	// The rest is scratch space for a move.
	events []uint64
	losses []float64
	spans  []span
	sorter sorter
}

// standing is a node's place in an order.
type standing struct {
	turn uint32
	// lacks is its need less the help that it has. While that is above 0, it costs base and perLack for each unit.
	lacks         int64
	base, perLack float64
}

func (n *standing) cost(lacks int64) float64 {
	if lacks <= 0 {
		return 0
	}
	return n.base + float64(n.perLack*float64(lacks))
}

// span is the turns from first up to the next span's, at each of which the order costs the same.
type span struct {
	first uint32
	cost  float64
}

func (p *problem) newOrder(work *core.Work, roles, turns []uint32) *order {
	o := &order{problem: p, work: work, in: p.In(), roles: roles, nodes: make([]standing, len(turns))}
	for node, turn := range turns {
		o.nodes[node] = standing{turn: turn, lacks: p.need[node]}
	}
	for node, turn := range turns {
		for arc := p.Graph.Start[node]; arc < p.Graph.Start[node+1]; arc++ {
			if follower := &o.nodes[p.Graph.Target[arc]]; turn < follower.turn {
				follower.lacks -= p.helpOf(arc)
			}
		}
		work.Add(4 + len(certain.Targets(p.Graph, uint32(node))))
	}
	return o
}

// seeds lists the candidates that fall short, those that are nearest to their need first.
func (o *order) seeds() (plan core.Plan) {
	for node, n := range o.nodes {
		if o.roles[node]&isCandidate != 0 && n.turn != never && (n.lacks > 0 || n.turn == 0 && o.Deadline != nil) {
			plan = append(plan, uint32(node))
		}
	}
	share := func(node uint32) float64 {
		return float64(o.nodes[node].lacks) / float64(max(1, o.need[node])) / o.CostOf(node)
	}
	slices.SortStableFunc(plan, func(a, b uint32) int { return cmp.Compare(share(a), share(b)) })
	return plan
}

// mover is a node that may move, with what it pays for lacking one neighbour.
type mover struct {
	node uint32
	unit float64
}

// price sets what each node's shortfall costs, in units of a candidate's mean price.
func (o *order) price() (movers []mover) {
	sum, count, dearest := 0.0, 0.0, 0.0
	for node, role := range o.roles {
		if role&isCandidate != 0 {
			cost := o.CostOf(uint32(node))
			sum, count, dearest = sum+cost, count+1, max(dearest, cost)
		}
	}
	for node, role := range o.roles {
		if role&isFixed != 0 || count == 0 {
			continue
		}
		price := barredPrice * dearest
		if role&isCandidate != 0 {
			price = o.CostOf(uint32(node))
		}
		price /= sum / count
		neighbours := len(o.in.Sources(uint32(node)))
		needed := max(1, float64(o.need[node])/float64(max(1, o.offered[node]))*float64(neighbours))
		outright := min(1, paidOutright/needed)
		o.nodes[node].base = outright * price
		o.nodes[node].perLack = (1 - outright) * price / float64(max(1, o.need[node]))
		movers = append(movers, mover{uint32(node), price * (outright + (1-outright)/needed)})
	}
	return movers
}

// move gives a node a new turn.
func (o *order) move(node uint32, temperature float64, chance *random.Stream) {
	o.listEvents(node)
	o.events = o.sorter.byTurn(o.events)
	least := o.listSpans(node)
	total, coldness := 0.0, 1/temperature
	for i := range o.spans {
		total += certain.Fade((o.spans[i].cost - least) * coldness)
		o.spans[i].cost = total
	}
	drawn, chosen := chance.Float()*total, 0
	for chosen < len(o.spans)-1 && o.spans[chosen].cost <= drawn {
		chosen++
	}
	turn, end := o.spans[chosen].first, o.lastTurn()+1
	if chosen+1 < len(o.spans) {
		end = min(end, o.spans[chosen+1].first)
	}
	if turn != never {
		turn += uint32(chance.Below(int(end - turn)))
	}
	o.setTurn(node, turn)
	o.work.Add(40 + 10*len(o.events) + 2*len(certain.Targets(o.Graph, node)))
}

// An event is a turn from which on something is different, above a number. That is the place in
// the in-arcs of a neighbour whose help the node then has, or with followerEvent the place in losses of one that it no longer helps.
const followerEvent = 1 << 31

func (o *order) listEvents(node uint32) {
	g, nodes, last, own := o.Graph, o.nodes, o.lastTurn(), o.nodes[node].turn
	events, losses := o.events[:0], o.losses[:0]
	for place := o.in.Start[node]; place < o.in.Start[node+1]; place++ {
		if turn := nodes[o.in.Source[place]].turn; turn < last {
			events = append(events, uint64(turn+1)<<32|uint64(place))
		}
	}
	for arc := g.Start[node]; arc < g.Start[node+1]; arc++ {
		follower, help := &nodes[g.Target[arc]], o.helpOf(arc)
		lacks := follower.lacks
		if own < follower.turn {
			lacks += help
		}
		if lacks > 0 && follower.turn != never {
			events = append(events, uint64(follower.turn)<<32|followerEvent|uint64(len(losses)))
			losses = append(losses, follower.cost(lacks)-follower.cost(lacks-help))
		}
	}
	o.events, o.losses = events, losses
}

// listSpans goes through the sorted events, and returns the least cost of a span.
func (o *order) listSpans(node uint32) (least float64) {
	self, spans := &o.nodes[node], o.spans[:0]
	first, lacks, lost := uint32(0), o.need[node], 0.0
	least = math.Inf(1)
	add := func(cost float64) {
		spans = append(spans, span{first, cost})
		if cost < least {
			least = cost
		}
	}
	for _, event := range o.events {
		if turn := uint32(event >> 32); turn > first {
			add(lost + self.cost(lacks))
			first = turn
		}
		if place := uint32(event); place&followerEvent != 0 {
			lost += o.losses[place&^followerEvent]
		} else {
			lacks -= o.helpOf(o.in.Number[place])
		}
	}
	add(lost + self.cost(lacks))
	if o.roles[node]&isOptional != 0 {
		first = never
		add(lost)
	}
	o.spans = spans
	return least
}

func (o *order) setTurn(node, turn uint32) {
	g, nodes, before := o.Graph, o.nodes, o.nodes[node].turn
	for arc := g.Start[node]; arc < g.Start[node+1]; arc++ {
		follower := &nodes[g.Target[arc]]
		if helped, helps := before < follower.turn, turn < follower.turn; helps && !helped {
			follower.lacks -= o.helpOf(arc)
		} else if helped && !helps {
			follower.lacks += o.helpOf(arc)
		}
	}
	lacks := o.need[node]
	for place := o.in.Start[node]; place < o.in.Start[node+1]; place++ {
		if nodes[o.in.Source[place]].turn < turn {
			lacks -= o.helpOf(o.in.Number[place])
		}
	}
	nodes[node].turn, nodes[node].lacks = turn, lacks
}
