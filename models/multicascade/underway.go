package multicascade

import (
	"slices"
	"sort"

	"crosscurrent/engine/cascade"
	"crosscurrent/engine/cover"
	"crosscurrent/engine/graph"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/seeding"
)

// A history may name up to mostCampaigns that rivals does not list.
const mostCampaigns = 1 << 10

// withThoseOfHistory adds an empty list of seeds for each rival that only the history has.
func withThoseOfHistory(rivals [][]string, g *graph.Graph, t *core.Terms) [][]string {
	t.RequireCampaigns(g, max(mostCampaigns, 1+len(rivals)), "campaigns are numbered from 0, which is ours, without large gaps")
	rivals = slices.Clip(rivals)
	for _, step := range t.History {
		for len(rivals) < step.Campaign {
			rivals = append(rivals, []string{})
		}
	}
	return rivals
}

func (p *problem) findEarly() {
	p.early, p.isHeld = slices.Clone(p.taken), seeding.Marks(p.Graph, p.Held)
	for _, node := range p.Held {
		if p.claim[node] == 0 {
			p.early = append(p.early, node)
		}
	}
}

// mayUndoWins tells whether a seed can lose us a node that we would win without it. It can by changing which of two rivals gets there.
func (p *problem) mayUndoWins() bool {
	isMonotone := p.rule.kind == byNeighborPriority || p.rule.alwaysWin || len(p.rivals) < 2 && p.rule.kind != byFunction
	return len(p.Held) > 0 && !isMonotone
}

// skipDelay plays the rounds before the plan acts, and makes a tuple of the rest.
// Its stops are the nodes that join in that round, and any of them is ours as a seed.
func (c *contest) skipDelay() {
	whole := c.layers
	c.play(nil)
	level := whole.Depth() - c.Delay
	c.isDecided = level < 0
	level = max(0, level)
	from, to := whole.Starts[level], whole.Starts[level+1]
	links := sort.Search(len(whole.Links), func(i int) bool { return whole.Links[i].Near >= from })
	c.rest = cascade.Layers{Nodes: whole.Nodes[:to], Starts: whole.Starts[:level+2], Links: whole.Links[:links], Stops: c.rest.Stops[:0]}
	c.front = c.front[:0]
	for position := from; position < to; position++ {
		c.front = append(c.front, c.spots[position].campaign)
		if c.spots[position].campaign != nobody {
			c.rest.Stops = append(c.rest.Stops, position)
		}
	}
	c.layers = &c.rest
}

// settled returns the sample of a tuple whose root no plan can gain, and tells whether it is one.
func (c *contest) settled() (cover.Sample, bool) {
	isOurs := len(c.Held) > 0 && c.play(nil)
	if isOurs && !c.isSure(c.layers.Nodes[0]) {
		return c.WonAnyway(), true
	}
	return cover.Sample{}, isOurs || c.isDecided
}

// isSure tells whether a node is held, and no rival's seed as well. Such nodes are counted without samples.
func (p *problem) isSure(node uint32) bool { return p.isHeld[node] && p.claim[node] == 0 }

// surelyOurs returns what those are worth.
func (p *problem) surelyOurs() (worth float64) {
	for _, node := range p.Held {
		if p.isSure(node) {
			worth += p.WorthOf(node)
		}
	}
	return worth
}

// atStake returns the sample of a tuple that we win without a plan, but might lose by one. Its fringe is
// the node that stands for doing nothing, and then all of the tuple's.
func (c *contest) atStake(data []uint32) cover.Sample {
	c.staked = append(append(c.staked[:0], c.Held[0]), c.layers.Nodes...)
	return cover.Sample{Fringe: c.staked, Data: core.AppendInt64(data, int64(c.world))}
}

// loss scores such a sample, after its walk.
func (c *contest) loss(held []bool) int64 {
	inner, fringe := held[1:][:c.layers.Last()], held[1:][c.layers.Last():]
	isLost := !slices.Contains(inner, true) && !c.play(fringe)
	return points(held[0]) - points(isLost)
}

// lossWithGains is loss for cover.Ties.
func (c *contest) lossWithGains(held []bool, gains []int64) int64 {
	score := c.loss(held)
	for i := range gains {
		wasHeld := held[i]
		held[i] = true
		gains[i] = c.loss(held) - score
		held[i] = wasHeld
	}
	return score
}
