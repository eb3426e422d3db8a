package search

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"crosscurrent/models/internal/core"
)

// Where samples are not drawn in the plain way, plans are scored by simulating them.
const (
	// The runs know a value to the precision within so much work, which counts the nodes that join. They number no fewer than fewestRuns.
	runsWork, fewestRuns = 1 << 20, 200
	// ampleRuns leave a steady value about 3% short of proven. They are made if they take no more than steadyWork.
	ampleRuns, steadyWork = 600, 3 << 19
	// runWork is what a run costs besides its nodes.
	runWork = 12
)

// trial is a plan's score on fresh runs, and a value that it surely reaches.
type trial struct {
	plan    core.Plan
	score   core.Score
	atLeast float64
	// rivals is the mean worth of the nodes that join them.
	rivals float64
}

type trials []trial

// curves returns the value of each prefix of some plans, as the pool has it.
func (a *auto) curves(plans []core.Plan) (curves [][]float64) {
	contenders, idle := a.candidates, func(plan core.Plan) bool { return len(plan) == 0 || slices.Equal(plan, a.Idle) }
	if !a.Whole {
		contenders = slices.Compact(slices.Sorted(slices.Values(slices.Concat(append(slices.DeleteFunc(slices.Clone(plans), idle), a.search.Keep)...))))
	}
	table := a.pool.Table(contenders, a.Scoring)
	for _, plan := range plans {
		curve, kept := make([]float64, len(plan)), len(a.whole(nil))
		if kept > 0 {
			coverage, score := table.Coverage(), 0.0
			for i, node := range plan[:kept] {
				score += coverage.Move(nil, node, 1)
				curve[i] = score * a.Scale / float64(a.pool.Size)
			}
		}
		picker := a.Plans.Begin(table)
		for i := kept; i < len(plan) && !idle(plan); i++ {
			picker.Move(plan[i], 1)
			curve[i] = picker.Score * a.Scale / float64(a.pool.Size)
		}
		curves = append(curves, curve)
	}
	return curves
}

// rehearse simulates plans on the same runs. Each attempt takes twice the runs, and half of what is left of half of Delta.
func (a *auto) rehearse(plans []core.Plan, curves [][]float64, attempt int) (all trials) {
	s := a.search
	for i, plan := range plans {
		guess := 0.0
		if len(plan) == 0 {
			plan = a.Idle
		} else {
			guess = curves[i][len(plan)-1]
		}
		summary := simulate(s, plan, attempt, 1)
		t := trial{plan: plan, score: core.Score{Value: summary.Value, Interval: summary.Interval, Details: map[string]any{"scoringSamples": summary.Runs}}}
		for pick := range plan { // the pool gives the curve its shape, and the runs its end
			if t.score.Curve = append(t.score.Curve, summary.Value); guess > 0 && pick < len(plan)-1 {
				t.score.Curve[pick] *= curves[i][pick] / guess
			}
		}
		for _, chances := range summary.Chances[1:] {
			for node, chance := range chances {
				t.rivals += float64(chance * s.WorthOf(uint32(node)))
			}
		}
		if t.atLeast = summary.Value; !summary.Certain {
			t.atLeast = runsAtLeast(summary, cmp.Or(guess, 1e-3), math.Ldexp(s.Delta, -2-attempt))
		}
		all = append(all, t)
	}
	return all
}

// ScoreBySimulation evaluates a plan by simulation, against each of the rivals that it may meet.
func ScoreBySimulation(s *core.Search, plan core.Plan) *core.Summary {
	return core.Expect(s.Problem, plan, func(plan core.Plan, cases int) *core.Summary { return simulate(s, plan, 0, max(1, float64(cases)/4)) })
}

// simulate evaluates a plan on as many runs as a few others suggest. Thrift divides the work allowed.
func simulate(s *core.Search, plan core.Plan, attempt int, thrift float64) *core.Summary {
	nodes, late := s.Graph.NodeCount(), func(runs int) bool { return runs >= bareScoring/4 && s.Overdue(1) }
	pilot := core.SimulateUntil(s.Job, s.Problem, nodes, plan, s.Key("pilot runs"), 1<<10, func(runs int, joined float64) bool {
		return runs >= 8 && joined > runsWork/32/thrift || late(runs)
	})
	work, variance := runWork+pilot.Joined/float64(pilot.Runs), pilot.Squares/float64(pilot.Runs)-float64(pilot.Value*pilot.Value)
	work *= thrift
	wanted := 4 * variance / (precision * precision) / max(pilot.Value*pilot.Value, 1e-9)
	runs := max(fewestRuns, min(ampleRuns, steadyWork/work), min(max(wanted, fewestScoring), runsWork/work))
	if s.Gap > 0 {
		runs = max(runs, 64/s.Gap)
	}
	summary := core.SimulateUntil(s.Job, s.Problem, nodes, plan, s.Key(fmt.Sprint("runs ", attempt)), Count(math.Ldexp(runs, min(attempt, 8))), func(runs int, _ float64) bool { return late(runs) })
	summary.Certain = summary.Least == summary.Most && core.Certain(s.Job, s.Problem, plan)
	s.Problem.Summarize(summary)
	return summary
}

// runsAtLeast bounds the mean of values that are not negative, given a guess at it that the runs had no
// part in. A value over the guess, less 1, is at least −1 as Slack needs, and is small if the runs are steady.
func runsAtLeast(s *core.Summary, guess, risk float64) float64 {
	runs := float64(s.Runs)
	squares := s.Squares/(guess*guess) - 2*runs*s.Value/guess + runs
	return max(0, s.Value-guess*slackFrom(0.9, max(0, squares), risk)/runs)
}

// best returns the highest value, and what that plan surely reaches.
func (all trials) best() (value, atLeast float64) {
	for _, t := range all {
		if t.score.Value >= value {
			value, atLeast = t.score.Value, t.atLeast
		}
	}
	return value, atLeast
}

// choices proves each plan against a bound on the optimum, and also returns the best ratio.
func (all trials) choices(s *core.Search, optimum float64) (choices []core.Choice, ratio float64) {
	for _, t := range all {
		choices = append(choices, Proven(s, core.Choice{Plan: t.plan, Score: &t.score}, t.atLeast, optimum))
		ratio = max(ratio, choices[len(choices)-1].Ratio)
	}
	return choices, ratio
}
