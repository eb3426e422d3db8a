package models

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"time"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/play"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
)

const defaultRuns = 10_000

// Given is a plan of the caller's own: Allocation for the lattice model, and Seeds for the others.
type Given struct {
	Seeds      []string           `json:"seeds"`
	Allocation map[string]float64 `json:"allocation"`
}

// EvaluateOptions is a request to Evaluate.
type EvaluateOptions struct {
	Given
	Chance
	// Runs is how many cascades to simulate. It defaults to 10,000.
	Runs *int `json:"runs"`
	// Exact enumerates every outcome instead, which only a tiny graph allows.
	Exact bool `json:"exact"`
	// ByCategory names a category of the nodes, for each value of which the result says who is reached.
	ByCategory string `json:"byCategory"`
}

// Evaluation describes the outcomes of a plan.
type Evaluation struct {
	Estimate
	Exact bool `json:"exact"`
	// Runs is 0 when exact.
	Runs int `json:"runs"`
	// Campaigns holds the expected size of each campaign, ours first.
	Campaigns []float64 `json:"campaigns"`
	// Chances holds, for each campaign, each node's chance of joining it.
	Chances [][]float64 `json:"-"`
	// Distribution lists the values of single runs, rising.
	Distribution []Outcome `json:"distribution"`
	// Cost is what the plan spends, if the request has a cost.
	Cost *float64 `json:"cost,omitempty"`
	// ByCategory has a row for each value of the category that was asked for, in order.
	ByCategory []Reach `json:"byCategory,omitempty"`
	// Warnings says what was assumed about the request.
	Warnings []string `json:"warnings,omitempty"`
}

// Reach is how far the campaigns get among the nodes that share a value of a category.
type Reach struct {
	// Is is the value, or empty for the nodes that have none.
	Is    string `json:"is"`
	Nodes int    `json:"nodes"`
	// Campaigns holds how many of them are expected to join each campaign. Share is ours over Nodes.
	Campaigns []float64 `json:"campaigns"`
	Share     float64   `json:"share"`
}

func reachBy(values []string, chances [][]float64) (rows []Reach) {
	places := map[string]int{}
	for _, value := range slices.Compact(slices.Sorted(slices.Values(values))) {
		places[value], rows = len(rows), append(rows, Reach{Is: value, Campaigns: make([]float64, len(chances))})
	}
	for node, value := range values {
		row := &rows[places[value]]
		for campaign := range chances {
			row.Campaigns[campaign] += chances[campaign][node]
		}
		row.Nodes++
		row.Share = row.Campaigns[0] / float64(row.Nodes)
	}
	return rows
}

// Outcome is a value that a single run can have.
type Outcome struct {
	Value       float64 `json:"value"`
	Probability float64 `json:"probability"`
}

// Evaluate measures a plan.
func Evaluate(ctx context.Context, g *graph.Graph, m Model, options EvaluateOptions) (*Evaluation, error) {
	began := time.Now()
	return with(ctx, g, m, func(j *job.Job, p core.Problem) *Evaluation {
		plan, runs := p.ReadPlan(options.Seeds, options.Allocation), count("runs", options.Runs, core.MaxSamples)
		var values []string
		if options.ByCategory != "" {
			values = core.Must(g.CategoryValues("byCategory", options.ByCategory))
		}
		var s *core.Summary
		if options.Exact {
			core.Require(runs == 0, "runs and exact exclude each other. Give only one of them.")
			j.Report("enumerating", 0, 0)
			e := core.NewEnumerator(j, p, g.NodeCount(), "Leave out exact to simulate instead.")
			e.Expect(plan, 1)
			s = e.Evaluate(plan)
		} else {
			s = core.Simulate(j, p, g.NodeCount(), plan, random.NewKey(options.seed(), "evaluate"), cmp.Or(runs, defaultRuns))
			s.Certain = s.Least == s.Most && core.Certain(j, p, plan)
			p.Summarize(s)
		}
		result := &Evaluation{Exact: options.Exact, Runs: s.Runs, Warnings: p.Asked().Warnings, Chances: s.Chances, Campaigns: make([]float64, len(s.Chances))}
		for campaign, chances := range s.Chances {
			for _, chance := range chances {
				result.Campaigns[campaign] += chance
			}
		}
		for _, value := range slices.Sorted(maps.Keys(s.Distribution)) {
			result.Distribution = append(result.Distribution, Outcome{value, s.Distribution[value]})
		}
		if result.ByCategory = reachBy(values, s.Chances); p.Asked().Priced() {
			result.Cost = new(p.Cost(plan))
		}
		result.Estimate = Estimate{m.Name(), s.Value, s.Interval, options.seed(), milliseconds(time.Since(began)), s.Details}
		return result
	})
}

// SimulateOptions is a request to Simulate.
type SimulateOptions struct {
	Given
	Chance
}

// Step is a node joining a campaign. Seeds join in round 0 and have no parent.
type Step struct {
	Node     string  `json:"node"`
	Round    int     `json:"round"`
	Campaign int     `json:"campaign"`
	Parent   *string `json:"parent"`
}

// Simulate plays one run, and returns its steps round by round.
func Simulate(ctx context.Context, g *graph.Graph, m Model, options SimulateOptions) ([]Step, error) {
	return with(ctx, g, m, func(j *job.Job, p core.Problem) []Step {
		plan := p.ReadPlan(options.Seeds, options.Allocation)
		if p, ok := p.(core.Suspicious); ok {
			p.Trust()
		}
		played, _ := p.Player()(plan, play.Random(j, random.NewKey(options.seed(), "simulate")))
		steps := make([]Step, len(played))
		for i, step := range played {
			steps[i] = Step{Node: g.IDs[step.Node], Round: step.Round, Campaign: step.Campaign}
			if step.Parent != play.Nobody {
				steps[i].Parent = new(g.IDs[step.Parent])
			}
		}
		slices.SortStableFunc(steps, func(a, b Step) int { return cmp.Compare(a.Round, b.Round) })
		return steps
	})
}
