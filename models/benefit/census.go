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
	paths         reach
	runs, batches int
	// reached counts the runs that reached each node.
	reached []float64
	work    float64
	spent   time.Duration
}

// refine doubles the runs until they have taken about so much work in all.
func (c *census) refine(s *core.Search, work float64) {
	for c.batches < mostBatches && (c.runs < fewestRuns || 1.5*c.work < work) {
		if s.Limit > 0 && float64(c.spent) > censusShare*float64(s.Limit) {
			s.Stopped = core.TimeLimit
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

// fewHits are too few to tell a chance by.
const fewHits = 8

// likely is the estimate of a node's worth. A chance that is too near 0 or 1 for the runs
// to tell can still decide it, if a great deal is at stake. The arcs then say more than the runs.
func (c *census) likely(node int) float64 {
	hits, runs := c.reached[node], float64(c.runs)
	chance := hits / runs
	if hits < fewHits {
		chance = min(c.paths.likely[node], (hits+fewHits/2)/runs)
	} else if runs-hits < fewHits {
		chance = max(c.paths.likely[node], (hits-fewHits/2)/runs)
	}
	return c.worth(node, max(chance, c.paths.sure[node]))
}

// bounds returns the least and the most that every node is worth, all at once and after any number of batches.
// Hits and misses each bound a node's chance on both sides, and its likeliest path bounds it from below.
func (c *census) bounds(risk float64) (atLeast, atMost []float64) {
	atLeast, atMost = make([]float64, len(c.reached)), make([]float64, len(c.reached))
	risk /= 4 * mostBatches * float64(len(atMost))
	unseen := bound.Upper(0, c.runs, risk)
	for from, to := range pace.Steps(c.Job, len(atMost)) {
		for node := from; node < to; node++ {
			least, most := c.paths.sure[node], unseen
			if hits := c.reached[node]; hits > 0 {
				misses := float64(c.runs) - hits
				least = max(least, bound.Lower(hits, c.runs, risk), 1-bound.Upper(misses, c.runs, risk))
				most = min(bound.Upper(hits, c.runs, risk), 1-bound.Lower(misses, c.runs, risk))
			} else if c.paths.likely[node] == 0 {
				most = 0
			}
			atLeast[node], atMost[node] = c.worth(node, max(least, most)), c.worth(node, least)
		}
	}
	return atLeast, atMost
}
