package multicascade

import (
	"slices"

	"crosscurrent/engine/play"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
)

// Player plays the diffusion process of Definition 2.
func (p *problem) Player() core.Player {
	board, spread := p.diffusion.Board()
	judge := newJudge(p.rule)
	var steps []play.Step
	var chooser play.Chooser
	pair := func(s play.Step) arrival {
		if s.Parent == play.Nobody {
			return arrival{s.Node, int32(s.Campaign)}
		}
		return arrival{s.Parent, int32(s.Campaign)}
	}
	decide := func(offers []play.Step) play.Step {
		judge.arrivals = judge.arrivals[:0]
		for _, offer := range offers {
			judge.arrivals = append(judge.arrivals, pair(offer))
		}
		var winner arrival
		if finalists := judge.shortlist(offers[0].Node); p.rule.kind == byFunction && len(finalists) > 1 {
			winner = judge.draw(chooser.Flip)
		} else {
			winner = finalists[chooser.Pick(len(finalists))]
		}
		return offers[slices.IndexFunc(offers, func(s play.Step) bool { return pair(s) == winner })]
	}
	return func(seeds core.Plan, c play.Chooser) ([]play.Step, float64) {
		early, late := p.Seeds(seeds)
		chooser, steps = c, p.diffusion.Begin(board, steps, early, late)
		for i, rival := range p.rivals {
			steps = play.Seeds(steps, i+1, rival)
		}
		board.Reset(c)
		steps = spread(steps, decide)
		return steps, p.diffusion.Won(steps, us)
	}
}

// listener is what has reached a node of a forward search.
type listener struct {
	campaign  int32
	contested bool
	heard     uint32 // 1 + the last link into the node
}

// Runner searches from all seeds at once. Who is reached, and when, does not
// depend on the activation function, which then only has to label the nodes in order.
func (p *problem) Runner() core.Runner {
	walker, judge := p.diffusion.Walker(), newJudge(p.rule)
	joined := make([][]uint32, p.rule.campaigns)
	var starts, before []uint32 // before chains the links into one node
	var listeners []listener
	return func(plan core.Plan, world random.Key) ([][]uint32, float64) {
		seeds, late := p.Seeds(plan)
		starts = append(starts[:0], p.taken...)
		for _, node := range seeds {
			if p.claim[node] == 0 {
				starts = append(starts, node)
			}
		}
		l := walker.LayersLate(world, starts, late)
		listeners, before = resized(listeners, len(l.Nodes)), resized(before, len(l.Links))
		clear(listeners)
		for i, node := range p.taken {
			judge.seed(node, p.claims[i+1], false)
			listeners[i].campaign = judge.decide(world, node)
		}
		for _, node := range seeds {
			if claim := p.claim[node]; claim != 0 {
				judge.seed(node, p.claims[claim], true)
				listeners[claim-1].campaign = judge.decide(world, node)
			}
		}
		for campaign := range joined {
			joined[campaign] = joined[campaign][:0]
		}
		next := 0
		for position, node := range l.Nodes {
			for i := 0; position == int(l.LateFrom) && i < len(l.Late); i++ {
				listeners[l.Late[i]] = listener{campaign: us}
			}
			sender := &listeners[position]
			if sender.contested {
				judge.arrivals = judge.arrivals[:0]
				for link := sender.heard; link != 0; link = before[link-1] {
					from := l.Links[link-1].Near
					judge.arrivals = append(judge.arrivals, arrival{l.Nodes[from], listeners[from].campaign})
				}
				sender.campaign = judge.decide(world, node)
			}
			joined[sender.campaign] = append(joined[sender.campaign], node)
			for ; next < len(l.Links) && int(l.Links[next].Near) == position; next++ {
				to := &listeners[l.Links[next].Far]
				to.contested = to.contested || to.heard != 0 && to.campaign != sender.campaign
				to.campaign, before[next], to.heard = sender.campaign, to.heard, uint32(next+1)
			}
		}
		return joined, p.Value(joined[us])
	}
}

// resized returns a list of a size, with whatever contents, in the same memory if that will do.
func resized[T any](list []T, size int) []T {
	if size > cap(list) {
		return make([]T, size, size+size/2)
	}
	return list[:size]
}
