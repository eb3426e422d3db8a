package search

import (
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
)

// Trial is how the estimator that a pilot picks does on a further pool.
type Trial struct {
	Name string
	// Promised is its cost after the pilot, and Measured that on the pool.
	Promised, Measured policy.Cost
	// Value is what the pool takes a plan to be worth. OptimumAtMost fails with the search's Delta.
	Value, OptimumAtMost float64
}

// Try returns the Trial of a plan on some samples. The plan must hold any anchors.
func Try(s *core.Search, q Question, plan core.Plan, samples int) Trial {
	v := newSolver(s, q)
	defer v.close()
	v.require(plan)
	pilot, _ := v.pilot(true)
	pilot.close()
	trial := Trial{Name: v.chooser.name(), Promised: v.chooser.cost()}
	p := v.chooser.open("trial")
	defer p.close()
	p.sampler.Grow(samples)
	d := p.draft()
	v.chooser.measure(p, d)
	best := p.bound(d)
	curve, _ := p.play(best.table, plan)
	trial.Measured, trial.Value, trial.OptimumAtMost = v.chooser.cost(), last(curve), p.optimumAtMost(best, s.Delta)
	return trial
}
