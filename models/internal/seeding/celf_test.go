package seeding_test

import (
	"slices"
	"testing"
	"time"

	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/classic"
	"crosscurrent/models/internal/conformance"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/seeding"
)

// expiring runs out of time as soon as it simulates two seeds.
type expiring struct {
	core.Problem
	search *core.Search
}

func (e expiring) Runner() core.Runner {
	run := e.Problem.Runner()
	return func(plan core.Plan, world random.Key) ([][]uint32, float64) {
		if len(plan) == 2 {
			e.search.Limit = time.Nanosecond
		}
		return run(plan, world)
	}
}

func TestAnInterruptedEstimateDoesNotDemoteItsNode(t *testing.T) {
	g := conformance.Graph(5, [3]float64{0, 1, 1}, [3]float64{0, 2, 1}, [3]float64{3, 4, 1})
	choice := conformance.Must(job.Do(t.Context(), func(j *job.Job) (core.Choice, error) {
		s := &core.Search{Terms: new(core.Terms), Job: j, Work: core.NewWork(j), Graph: g, K: 2, Choices: 5, Samples: 500_000}
		j.Serve(core.Source(expiring{classic.IndependentCascade{}.Bind(j, g), s}, 5), true)
		return seeding.CELF(s), nil
	}))(t)
	if !slices.Equal(choice.Plan, core.Plan{0, 3}) {
		t.Errorf("got %v", choice.Plan)
	}
}
