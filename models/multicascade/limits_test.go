package multicascade_test

import (
	"testing"

	"crosscurrent/engine/job"
	"crosscurrent/models"
	"crosscurrent/models/internal/conformance"
	"crosscurrent/models/multicascade"
)

var algorithms = []string{"auto", "reverse-sandwich", "nr-greedy", "max-inf"}

func TestLimitsReturnTheBestSoFar(t *testing.T) {
	g, m := town(t)
	const memory = 400_000
	for _, algorithm := range algorithms {
		for stopped, limit := range map[string]*float64{"time-limit": new(0.001), "memory-limit": nil} {
			budget := job.NewBudget(memory)
			options := models.SolveOptions{Goal: models.Goal{K: new(4)}, Algorithm: algorithm, Effort: models.Effort{TimeLimit: limit, Epsilon: new(0.01)}}
			plan := conformance.Must(models.Solve(job.WithHost(t.Context(), job.Host{Memory: budget}), g, m, options))(t)
			if _, claimed := plan.Details["theoremRatio"]; plan.Stopped != stopped || len(plan.Seeds) != 4 || claimed || budget.Free() != memory {
				t.Errorf("%s at the %s: %+v, with %d bytes free", algorithm, stopped, plan, budget.Free())
			}
		}
	}
}

func TestSamplesAndCandidatesAreKept(t *testing.T) {
	g, m := town(t)
	for _, algorithm := range algorithms {
		plan := solve(t, g, m, algorithm, 1, models.Effort{Samples: new(777), Candidates: []string{"7"}})
		if plan.Samples != 777 || plan.Seeds[0] != "7" || plan.Details["won"] != plan.Value || plan.Details["notWon"] != 300-plan.Value {
			t.Errorf("%s: %+v", algorithm, plan)
		}
	}
}

func TestNoRivalAndNoRoom(t *testing.T) {
	g := crossroads(1, 0.5)
	for _, algorithm := range algorithms {
		for _, rivals := range [][][]string{{}, {{}}} {
			if plan := solve(t, g, multicascade.Model{Rivals: rivals}, algorithm, 1, models.Effort{}); plan.Seeds[0] != "1" {
				t.Errorf("%s picks %v without a rival", algorithm, plan.Seeds)
			}
		}
		lost := multicascade.Model{Rivals: [][]string{g.IDs}, Activation: multicascade.Activation{Rule: multicascade.Dominated}}
		if plan := solve(t, g, lost, algorithm, 1, models.Effort{}); plan.Value != 0 || plan.Guarantee != nil {
			t.Errorf("%s, with nothing to win: %+v", algorithm, plan)
		}
	}
}
