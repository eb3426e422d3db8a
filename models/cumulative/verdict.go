package cumulative

import (
	"math"

	"crosscurrent/engine/pace"
	"crosscurrent/models/internal/core"
)

const (
	// slip is the relative error of arithmetic by which a chance may miss a threshold that it meets.
	slip = 1e-9
	// intervalRisk is the chance that an interval calls any target wrongly.
	intervalRisk = 0.05
)

// needed is req(u) = τθ of Algorithm 3, rounded up: in how many of some runs a target must be reached.
func needed(threshold float64, runs int) int {
	return int(math.Ceil(threshold * float64(runs) * (1 - slip)))
}

// judge tells which side of its threshold a target's chance lies on, from a number of runs fixed in advance.
type judge struct {
	runs     int
	evidence float64
}

// newJudge shares a risk out among the targets. Each can be called wrongly in one direction only.
func (p *problem) newJudge(runs int, risk float64) judge {
	return judge{runs, math.Log(float64(len(p.targets)) / risk)}
}

// meets is the paper's estimate: whether the share of the runs meets the threshold.
func (j judge) meets(reached int, threshold float64) bool {
	return threshold < 1 && reached >= needed(threshold, j.runs)
}

// clear tells whether the share of the runs is too far from the threshold for the
// chance to lie on the other side, by the Chernoff bound exp(−runs · KL).
func (j judge) clear(reached int, threshold float64) bool {
	if threshold == 1 {
		return true
	}
	share, divergence := float64(reached)/float64(j.runs), 0.0
	if gap := share - threshold; 2*gap*gap*float64(j.runs) >= j.evidence { // Pinsker's inequality saves the logarithms
		return true
	}
	if share > 0 {
		divergence = share * math.Log(share/threshold)
	}
	if share < 1 {
		divergence += float64((1 - share) * math.Log((1-share)/(1-threshold)))
	}
	return float64(j.runs)*divergence >= j.evidence
}

// count returns a plan's value, given the runs in which each node was reached. The
// interval leaves out, and then takes in, every target that is too close to call.
func (p *problem) count(runs int, reached func(node uint32) int, proven []bool) core.Score {
	j, won, closeAbove, closeBelow, tooClose := p.newJudge(runs, intervalRisk), 0.0, 0.0, 0.0, 0
	for from, to := range pace.Steps(p.Base.Job, len(p.targets)) {
		for _, node := range p.targets[from:to] {
			times, threshold := reached(node), p.thresholds[node]
			meets, called := proven[node] || j.meets(times, threshold), proven[node] || j.clear(times, threshold)
			switch {
			case meets && called:
				won += p.WorthOf(node)
			case meets:
				closeAbove, tooClose = closeAbove+p.WorthOf(node), tooClose+1
			case !called:
				closeBelow, tooClose = closeBelow+p.WorthOf(node), tooClose+1
			}
		}
	}
	return core.Score{
		Value: won + closeAbove, Interval: [2]float64{won, won + closeAbove + closeBelow},
		Details: map[string]any{"tooClose": tooClose},
	}
}

// Summarize turns chances into the count. An estimated chance that is provably on
// the wrong side of its threshold moves across, so that the chances tell the same
// story as the count.
func (p *problem) Summarize(s *core.Summary) {
	f, chances := p.newProof(), s.Chances[0]
	for _, seed := range s.Plan {
		f.add(seed)
	}
	won := 0.0
	for _, node := range p.targets {
		threshold := p.thresholds[node]
		if f.proven[node] || threshold < 1 && chances[node] >= threshold*(1-slip) {
			chances[node] = max(chances[node], threshold)
			won += p.WorthOf(node)
		} else if chances[node] == 1 {
			chances[node] = 1 - slip
		}
	}
	score := core.Score{Value: won, Interval: [2]float64{won, won}, Details: map[string]any{"tooClose": 0}}
	if s.Runs > 0 {
		score = p.count(s.Runs, func(node uint32) int { return int(math.Round(chances[node] * float64(s.Runs))) }, f.proven)
	}
	s.Value, s.Interval, s.Details = score.Value, score.Interval, score.Details
}
