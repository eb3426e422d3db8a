package search

import (
	"math"

	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
)

// simulation measures plans by forward runs. One run tells of every node, so runs beat
// reverse samples both where cascades are huge and where they start from a few nodes.
type simulation struct {
	search *core.Search
	key    random.Key
	// allowance is that of each plan's runs.
	allowance policy.RunAllowance
	// perNode is the work of a run for each node that joins.
	perNode float64
	// guess is the mean of the latest pilot, which shares no run with the summary that followed it.
	guess float64
	// spent is the work of all runs but the pilots'.
	spent float64
}

func newSimulation(s *core.Search, purpose string, allowance policy.RunAllowance) *simulation {
	perNode := policy.RunWorkPerNode(s.Problem.Traits().Campaigns)
	return &simulation{search: s, key: s.Key(purpose), allowance: allowance, perNode: perNode}
}

func (v *solver) simulation(purpose string, effort float64) *simulation {
	return newSimulation(v.search, purpose, v.request().Simulating(effort, false))
}

// runWork returns about the work of a run of the chosen plan, if all nodes are worth alike.
func (v *solver) runWork() float64 {
	joined := v.chosen.share * float64(v.search.Graph.NodeCount())
	return policy.SampleWork + joined*policy.RunWorkPerNode(v.search.Problem.Traits().Campaigns)
}

func (m *simulation) isLate(runs int) bool { return runs >= policy.BareRuns && m.search.Overdue(1) }

// run evaluates a plan on as many runs as a few others suggest.
func (m *simulation) run(plan core.Plan) *core.Summary { return m.runToBeat(plan, math.Inf(1)) }

// runToBeat is run for a plan whose value is known to ± a relative margin. It returns nil if runs would not do much better.
func (m *simulation) runToBeat(plan core.Plan, margin float64) *core.Summary {
	runs, relativeVariance := m.wantedRuns(plan)
	if !policy.AreWorthMaking(runs, relativeVariance, margin) {
		return nil
	}
	return m.summarize(plan, Count(runs))
}

// wantedRuns makes a pilot's runs of a plan, and returns how many more it should have, and their variance over the square of their mean.
func (m *simulation) wantedRuns(plan core.Plan) (runs, relativeVariance float64) {
	s := m.search
	isEnough := func(runs int, joined float64) bool {
		return joined*m.perNode > policy.PilotRunsShare*m.allowance.Work || m.isLate(runs)
	}
	pilot := core.SimulateUntil(s.Job, s.Problem, s.Graph.NodeCount(), plan, m.key.At(-1), policy.PilotRuns, isEnough)
	m.guess = pilot.Value
	work := policy.RunWork + m.perNode*pilot.Joined/float64(pilot.Runs)
	variance := pilot.Squares/float64(pilot.Runs) - float64(pilot.Value*pilot.Value)
	relativeVariance = math.Inf(1) // of a plan that has won nothing so far
	if pilot.Value != 0 {
		relativeVariance = variance / (pilot.Value * pilot.Value)
	}
	return m.allowance.Runs(work, relativeVariance), relativeVariance
}

func (m *simulation) summarize(plan core.Plan, runs int) *core.Summary {
	s, summary := m.search, m.simulate(plan, runs)
	summary.Certain = summary.Least == summary.Most && core.Certain(s.Job, s.Problem, plan)
	s.Problem.Summarize(summary)
	return summary
}

func (m *simulation) simulate(plan core.Plan, runs int) *core.Summary {
	s := m.search
	isLate := func(runs int, _ float64) bool { return m.isLate(runs) }
	summary := core.SimulateUntil(s.Job, s.Problem, s.Graph.NodeCount(), plan, m.key, runs, isLate)
	m.spent += float64(m.perNode * summary.Joined)
	return summary
}

// lead sums how far the plan of a summary is ahead of another in the same worlds, and the squares of that about its mean.
func (m *simulation) lead(ours *core.Summary, other core.Plan) (sum, squares float64) {
	theirs := m.simulate(other, ours.Runs)
	for run, value := range theirs.Values {
		difference := ours.Values[run] - value
		sum += difference
		squares += float64(difference * difference)
	}
	return sum, max(0, squares-sum*sum/float64(theirs.Runs))
}

// atLeast bounds the mean of the latest summary, whose values must not be negative. A value over
// the guess, less 1, is at least −1 as Slack needs, and is small if the runs are steady.
func (m *simulation) atLeast(summary *core.Summary, risk float64) float64 {
	if summary.Certain {
		return summary.Value
	}
	if m.guess <= 0 {
		return 0
	}
	runs := float64(summary.Runs)
	squares := summary.Squares/(m.guess*m.guess) - 2*runs*summary.Value/m.guess + runs
	return max(0, summary.Value-m.guess*steadySlack(max(0, squares), risk)/runs)
}

// simulatedScore returns a summary as a score. A pool's curve gives it its shape, and the runs its end.
func simulatedScore(summary *core.Summary, shape []float64) core.Score {
	score := core.Score{Value: summary.Value, Interval: summary.Interval, Details: map[string]any{"scoringSamples": summary.Runs}}
	for pick, value := range shape {
		if pick < len(shape)-1 && last(shape) > 0 {
			score.Curve = append(score.Curve, summary.Value*(value/last(shape)))
		} else {
			score.Curve = append(score.Curve, summary.Value)
		}
	}
	return score
}

// ScoreOnSameRuns evaluates plans on the same runs, as many as the least steady of them needs. Each curve takes its shape from a function.
func ScoreOnSameRuns(s *core.Search, plans []core.Plan, shape func(core.Plan) []float64) (scores []core.Score) {
	m, runs := newSimulation(s, "scoring runs", s.Request(s.K).SimulatingAlone()), 0.0
	for _, plan := range plans {
		wanted, _ := m.wantedRuns(plan)
		runs = max(runs, wanted)
	}
	for _, plan := range plans {
		scores = append(scores, simulatedScore(m.summarize(plan, Count(runs)), shape(plan)))
	}
	return scores
}

// ScoreBySimulation evaluates a plan by simulation, against each of the rivals that it may meet.
func ScoreBySimulation(s *core.Search, plan core.Plan) *core.Summary {
	request := s.Request(s.K)
	return core.Expect(s.Problem, plan, func(plan core.Plan, cases int) *core.Summary {
		return newSimulation(s, "runs", request.SimulatingCases(cases)).run(plan)
	})
}
