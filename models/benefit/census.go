package benefit

import (
	"time"

	"crosscurrent/engine/bound"
	"crosscurrent/engine/pace"
	"crosscurrent/models/internal/core"
)

const (
	// The runs double from the first batch, at most so many times.
	firstBatch, mostBatches = 16, 24
	// fewestRuns are made whatever they cost, time permitting.
	fewestRuns = 256
	// runWork is what a run costs besides its nodes.
	runWork = 16
	// A census that has had this share of the time limit begins no further batch.
	censusShare = 0.06
)

// census estimates each node's worth, from runs of the rival alone.
type census struct {
	*problem
	runs, batches int
	// reached counts the runs that reached each node.
	reached []float64
	work    float64
	spent   time.Duration
	// hurried says that the time limit has cut it short.
	hurried bool
}

// refine doubles the runs until they have taken about so much work in all.
func (c *census) refine(s *core.Search, work float64) {
	for c.batches < mostBatches && (c.runs < fewestRuns || 1.5*c.work < work) {
		if c.hurried = s.Limit > 0 && float64(c.spent) > censusShare*float64(s.Limit); c.hurried {
			return
		}
		began, batch := time.Now(), max(firstBatch, c.runs)
		summary := core.Simulate(s.Job, c.problem, len(c.reached), nil, s.Key("rival").At(c.batches), batch)
		for node, chance := range summary.Chances[them] {
			hits := chance * float64(batch) // exact, since a batch is a power of two
			c.reached[node], c.work = c.reached[node]+hits, c.work+hits
		}
		c.runs, c.batches, c.work = c.runs+batch, c.batches+1, c.work+float64(runWork*batch)
		c.spent += time.Since(began)
	}
}

// likely is the estimate of a node's worth.
func (c *census) likely(node int) float64 { return c.worth(node, c.reached[node]/float64(c.runs)) }

// atMost bounds the worth of every node at once, after any number of batches.
// A node's chance has two lower bounds: one from its hits, one from its misses.
func (c *census) atMost(risk float64) []float64 {
	worth := make([]float64, len(c.reached))
	risk /= 2 * mostBatches * float64(len(worth))
	for from, to := range pace.Steps(c.Job, len(worth)) {
		for node := from; node < to; node++ {
			least := 0.0
			if hits := c.reached[node]; hits > 0 {
				least = max(bound.Lower(hits, c.runs, risk), 1-bound.Upper(float64(c.runs)-hits, c.runs, risk))
			}
			worth[node] = c.worth(node, least)
		}
	}
	for _, seed := range c.rival {
		worth[seed] = c.disturbed[seed]
	}
	return worth
}
