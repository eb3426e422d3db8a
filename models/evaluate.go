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
	"crosscurrent/models/internal/balance"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/duel"
)

const defaultRuns = 10_000

// Given is a plan of the caller's own: Allocation for the lattice model, Removed for containment, and Seeds for the others.
type Given struct {
	Seeds      []string           `json:"seeds"`
	Allocation map[string]float64 `json:"allocation"`
	Removed    *Removed           `json:"removed"`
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
	// Chances set to false leaves each node's chances out of the result.
	Chances *bool `json:"chances"`
	// RivalK lets the rival of the competitive model answer the plan, with so many of the Candidates. Nil allows all.
	RivalK     *int     `json:"rivalK"`
	Candidates []string `json:"candidates"`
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
	// With RivalK, Reply is the rival's best, and Margin is ours after it, which is also the Value.
	Reply  []string `json:"reply,omitempty"`
	Margin *float64 `json:"margin,omitempty"`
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
	return bound(ctx, g, m, func(j *job.Job, p core.Problem) *Evaluation {
		var arena *duel.Arena
		if options.RivalK != nil {
			arena = arenaOf(m, p, "rivalK")
		} else {
			requireWhole(p)
			core.Require(options.Candidates == nil, "candidates are the nodes that a search may pick, and evaluate searches only with rivalK. Leave them out.")
		}
		plan, runs := options.read(p), count("runs", options.Runs, core.MaxSamples)
		var values []string
		if options.ByCategory != "" {
			values = core.Must(g.CategoryValues("byCategory", options.ByCategory))
		}
		requireOneScale(p, "evaluate")
		by := measurer{j, g, options, runs}
		var s *core.Summary
		var reply core.Plan
		warnings, isExact := p.Asked().Warnings, options.Exact
		groups, isFair := p.(*balance.Problem)
		switch {
		case p.Traits().Certain:
			refuseSampling("runs", options.Runs != nil)
			s = p.(core.Certainty).Outcome(plan)
			warnings, isExact = slices.Concat(warnings, s.Warnings), s.Certain
		case isFair:
			s = groups.Evaluate(func(group core.Problem) *core.Summary { return core.Expect(group, plan, by.of(group)) })
		case arena == nil:
			s = core.Expect(p, plan, by.of(p))
		default:
			effort := Effort{Chance: options.Chance, Candidates: options.Candidates}
			search, rivalK := twoSided(j, g, p, EquilibriumOptions{new(1), options.RivalK, effort})
			if options.Exact {
				reply, s = duel.ExactAnswer(search, exactly(j, g, p, runs), plan, rivalK)
			} else {
				search.K = max(1, min(len(plan), search.Choices))
				reply, s = duel.NewGame(search, arena, rivalK).Answer(plan, func(both core.Plan) *core.Summary { return by.of(p)(both, 1) })
			}
			warnings = search.Warnings
		}
		result := &Evaluation{Exact: isExact, Runs: s.Runs, Warnings: warnings, Chances: s.Chances, Campaigns: make([]float64, len(s.Chances))}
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
		if !core.Or(options.Chances, true) {
			result.Chances = nil
		}
		if arena != nil {
			result.Reply, result.Margin = g.Names(reply), &s.Value
		}
		result.Estimate = Estimate{m.Name(), s.Value, s.Interval, options.seed(), milliseconds(time.Since(began)), s.Details}
		return result
	})
}

// measurer evaluates plans as a request asks.
type measurer struct {
	job     *job.Job
	graph   *graph.Graph
	options EvaluateOptions
	runs    int
}

// of returns the measure of a problem's plans, for core.Expect.
func (m measurer) of(p core.Problem) func(plan core.Plan, cases int) *core.Summary {
	if m.options.Exact {
		e := exactly(m.job, m.graph, p, m.runs)
		return func(plan core.Plan, cases int) *core.Summary {
			e.Expect(plan, float64(cases))
			return e.Evaluate(plan)
		}
	}
	return func(plan core.Plan, _ int) *core.Summary {
		s := core.Simulate(m.job, p, m.graph.NodeCount(), plan, random.NewKey(m.options.seed(), "evaluate"), cmp.Or(m.runs, defaultRuns))
		s.Certain = s.Least == s.Most && core.Certain(m.job, p, plan)
		p.Summarize(s)
		return s
	}
}

// exactly returns the enumerator of a request that asks for exact values.
func exactly(j *job.Job, g *graph.Graph, p core.Problem, runs int) *core.Enumerator {
	core.Require(runs == 0, "runs and exact exclude each other. Give only one of them.")
	j.Report("enumerating", 0, 0)
	return core.NewEnumerator(j, p, g.NodeCount(), "Leave out exact to simulate instead.")
}

// SimulateOptions is a request to Simulate.
type SimulateOptions struct {
	Given
	Chance
}

// Step is a node joining a campaign. Seeds join in round 0 and have no parent. Under a majority rule a node has one for each change of sides.
type Step struct {
	Node     string  `json:"node"`
	Round    int     `json:"round"`
	Campaign int     `json:"campaign"`
	Parent   *string `json:"parent"`
}

// Simulate plays one run, and returns its steps round by round. Those of a history come with them.
func Simulate(ctx context.Context, g *graph.Graph, m Model, options SimulateOptions) ([]Step, error) {
	return with(ctx, g, m, func(j *job.Job, p core.Problem) []Step {
		requireOneScale(p, "simulate")
		plan := options.read(p)
		if p, ok := p.(core.Suspicious); ok {
			p.Trust()
		}
		played, _ := p.Player()(plan, play.Random(j, random.NewKey(options.seed(), "simulate")))
		played = p.Asked().Continued(g, played)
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
