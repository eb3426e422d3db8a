package benefit

import (
	"math"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/draw"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/search"
)

// The tasks that draw auto's samples, and that score plans on such samples. The setting of each lists corrections.
const (
	stakesTask = "staked sets"
	scoreTask  = "staked score"
)

// reach is what the arcs alone say of each node's chance of joining a campaign, as core.Propagate gives it.
type reach struct{ sure, likely []float64 }

func (p *problem) reachFrom(d core.Diffusion, seeds []uint32) reach {
	start := make([]float64, len(p.benefit))
	for _, node := range seeds {
		start[node] = 1
	}
	sure, likely := core.Propagate(p.Job, d.Graph, start, 1)
	if p.Rounds > 0 {
		sure = core.SureBy(p.Job, d.Graph, seeds, p.Rounds-1)
	}
	return reach{sure, likely}
}

func (p *problem) rivalReach() reach {
	if p.rivalPaths.sure == nil {
		p.rivalPaths = p.reachFrom(p.theirs, p.rival)
	}
	return p.rivalPaths
}

// extremes returns the most and the least that reaching a node can be worth in one run.
func (p *problem) extremes(node int, rival reach) (high, low float64) {
	switch high, low = p.benefit[node], p.disturbed[node]; {
	case rival.sure[node] == 1:
		return low, low
	case rival.likely[node] == 0:
		return high, high
	}
	return high, low
}

// stakedWalks draws our reverse sets from roots that go by stake.
func (p *problem) stakedWalks(stakes *core.Roots) *draw.Walks {
	walks := &draw.Walks{Diffusion: p.ours}
	walks.Roots = stakes
	return walks
}

// A correction is a node, then the most and the least that it is worth in two words each.
const correctionWords = 5

// corrections lists the nodes whose benefits overstate most what can be won or lost
// there, given their worth. Every order carries the list, so it holds only as many as it takes
// for at least half of the samples to be of use, and none if a quarter already are.
func (p *problem) corrections(work *core.Work, worth func(node int) (high, low float64)) (words []uint32) {
	var wasteful []uint32
	waste, useful, wasted := make([]float64, len(p.benefit)), 0.0, 0.0
	for node := range waste {
		high, low := worth(node)
		if waste[node] = max(0, p.benefit[node]) - max(0, high) + max(0, min(0, low)-min(0, p.disturbed[node])); waste[node] > 0 {
			wasteful = append(wasteful, uint32(node))
		}
		useful += max(0, high)
	}
	// Sums from the small end lose nothing to a huge benefit.
	wasteful = pick.Top(work, wasteful, len(wasteful), func(node uint32) float64 { return -waste[node] })
	spared := 0
	for i, node := range wasteful {
		if wasted += waste[node]; wasted <= useful {
			spared = i + 1
		}
	}
	if wasted <= 3*useful {
		return nil
	}
	for _, node := range wasteful[spared:] {
		high, low := worth(int(node))
		words = core.AppendInt64(core.AppendInt64(append(words, node), int64(math.Float64bits(high))), int64(math.Float64bits(low)))
	}
	return words
}

// stakes returns the roots of the samples that estimate f in one piece. A node's
// stake is the larger of what it can earn and cost, so a sample scores at most 1 in
// units of its root's stake. Costs are scaled down to no more than the earnings in
// all, so that a few very costly nodes do not take every sample.
func (p *problem) stakes(corrections []uint32) *core.Roots {
	high, low := append([]float64(nil), p.benefit...), append([]float64(nil), p.disturbed...)
	for ; len(corrections) > 0; corrections = corrections[correctionWords:] {
		high[corrections[0]] = math.Float64frombits(uint64(core.Int64(corrections[1:], 0)))
		low[corrections[0]] = math.Float64frombits(uint64(core.Int64(corrections[1:], 1)))
	}
	var earnings, costs float64
	for node := range high {
		earnings, costs = earnings+max(0, high[node]), costs+max(0, -low[node])
	}
	share := 1.0
	if earnings > 0 && costs > earnings {
		share = max(earnings/costs, 1.0/search.MostWorst)
	}
	return core.NewRoots(len(high), func(node int) float64 { return max(0, high[node], -share*low[node]) })
}
