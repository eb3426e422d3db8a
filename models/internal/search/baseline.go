package search

import (
	"fmt"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
	"crosscurrent/models/internal/pool"
)

// planOrBaseline returns the plan that a pool has chosen. If the pool was too small to trust,
// that plan must show that it is as good as the baseline, which otherwise takes its place.
func (v *solver) planOrBaseline(round Round, p *selection, best solution) core.Plan {
	if v.baseline == nil || !p.independent || v.search.Stopped != "" || !v.request().NeedsBaseline(best.evidence) {
		return best.Plan
	}
	lead, squares := p.leadOverBaseline(best)
	isClose := !policy.HoldsLead(lead, squares, best.Score)
	mayBeLuck := policy.MayBeLuck(lead-p.pool.ProxyWeight(), best.Score) // the baseline may well win the abandoned walks
	if isClose || mayBeLuck && v.simulates() && !v.request().WantsQuickAnswer() && v.losesRace(round, best) {
		return v.Plans.Begin(best.table).Arrange(v.baseline)
	}
	return best.Plan
}

// leadOverBaseline returns a solution's lead on its own samples, and the sum of the squares of their differences.
func (p *selection) leadOverBaseline(best solution) (lead, squares float64) {
	ours := best.picker.Function.(pool.Scored).RowScores()
	_, picker := p.play(best.table, p.withKept(p.baseline))
	for row, theirs := range picker.Function.(pool.Scored).RowScores() {
		weight, difference := best.table.Weight[row], ours[row]-theirs
		lead += float64(weight * difference)
		squares += float64(max(weight, -weight) * difference * difference)
	}
	return lead, squares
}

// losesRace tells whether fresh runs fail to show that a solution's plan is as good as the baseline.
func (v *solver) losesRace(round Round, best solution) bool {
	runs := v.simulation(fmt.Sprint("race ", round.Number), round.Effort)
	defer func() { v.walked += runs.spent }()
	ours := runs.run(v.withKept(best.Plan))
	if !policy.CanJudge(ours.Interval[1]-ours.Value, v.chosen.value, best.evidence) {
		return false
	}
	lead, squares := runs.lead(ours, v.withKept(v.baseline))
	return !policy.HoldsLead(lead, squares, ours.Value*float64(ours.Runs))
}
