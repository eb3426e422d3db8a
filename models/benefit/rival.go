package benefit

import (
	"crosscurrent/engine/bound"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/seeding"
)

const (
	// The runs double from the first batch, at most so many times.
	firstBatch, mostBatches = 16, 24
	// fewestRuns are made whatever they cost, time permitting.
	fewestRuns = 256
)

// census estimates each node's worth, from runs of the rival alone.
type census struct {
	*problem
	search        *core.Search
	risk          float64
	isRival       []bool
	runs, batches int
	// reached counts the runs that reached each node, and work all their nodes.
	reached []float64
	work    float64
	// likely is the estimate of each node's worth. AtMost bounds it, at every node and
	// after every batch at once, but for the risk.
	likely, atMost []float64
}

func (p *problem) newCensus(s *core.Search, risk float64) *census {
	n := len(p.benefit)
	return &census{
		problem: p, search: s, risk: risk, isRival: seeding.Marks(p.Graph, p.rival),
		reached: make([]float64, n), likely: make([]float64, n), atMost: make([]float64, n),
	}
}

// refine runs the rival until the bounds add no more than a share to the positive
// worth, or the work is spent. Each batch may take as long as all before it.
func (c *census) refine(share, work float64) {
	for s := c.search; c.batches < mostBatches; {
		if c.runs > 0 && (c.doubt() <= share || c.work >= work && c.runs >= fewestRuns || s.Late()) {
			return
		}
		batch := max(firstBatch, c.runs)
		summary := core.Simulate(s.Job, c.problem, len(c.reached), nil, s.Key("rival").At(c.batches), batch)
		c.runs, c.batches, c.work = c.runs+batch, c.batches+1, c.work+float64(batch)
		// Each count has two bounds on its chance: one from the hits, one from the misses.
		risk := c.risk / (2 * mostBatches * float64(len(c.reached)))
		for node, chance := range summary.Chances[them] {
			hits := chance * float64(batch) // exact, since a batch is a power of two
			c.reached[node], c.work = c.reached[node]+hits, c.work+hits
			least := 0.0
			if c.isRival[node] {
				least = 1
			} else if hits = c.reached[node]; hits > 0 {
				least = max(bound.Lower(hits, c.runs, risk), 1-bound.Upper(float64(c.runs)-hits, c.runs, risk))
			}
			c.likely[node], c.atMost[node] = c.worth(node, c.reached[node]/float64(c.runs)), c.worth(node, least)
		}
	}
}

// doubt is what the bounds add to the nodes' worth, as a share of the positive worth.
func (c *census) doubt() float64 {
	var added, positive float64
	for node, likely := range c.likely {
		added, positive = added+c.atMost[node]-likely, positive+max(0, c.atMost[node])
	}
	if positive == 0 {
		return 0
	}
	return added / positive
}
