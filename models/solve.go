package models

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"time"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/option"
	"crosscurrent/models/internal/core"
)

// leastDelta leaves room to share delta out, and to divide by the shares.
const leastDelta = 1e-100

// Goal is what a plan may spend. A model takes exactly one of the fields.
type Goal struct {
	// K is the number of seeds.
	K *int `json:"k"`
	// AtLeast asks for the cheapest plan that is worth so much.
	AtLeast *int `json:"atLeast"`
	// Budget is the most to spend on seeds, or what the lattice model allocates.
	Budget *Budget `json:"budget"`
	// AtLeastValue is AtLeast for a value that need not be whole.
	AtLeastValue *float64 `json:"-"`
}

func (g Goal) requires() bool { return g.AtLeast != nil || g.AtLeastValue != nil }

// Budget is a total, or with Groups not nil an amount for each group of strategies.
type Budget struct {
	Total  float64
	Groups map[string]float64
}

// DecodeOption reads a number, or an object of numbers.
func (b *Budget) DecodeOption(path string, value any) error {
	if _, grouped := value.(map[string]any); grouped {
		return option.Decode(path, value, &b.Groups)
	}
	return option.Decode(path, value, &b.Total)
}

// Effort is how a search is made. The zero value takes every default.
type Effort struct {
	Chance
	// Candidates are the nodes that may be picked. Nil allows all.
	Candidates []string `json:"candidates"`
	// Epsilon is the slack in the guarantee 1 − 1/e − ε.
	Epsilon *float64 `json:"epsilon"`
	// Gap makes "auto" go on until it proves 1 − Gap of the optimum, or can tell why it cannot.
	Gap *float64 `json:"gap"`
	// Delta is the chance that the guarantee fails. It defaults to 1 / nodes, at most 0.01.
	Delta *float64 `json:"delta"`
	// Samples fixes how many samples choose the plan.
	Samples *int `json:"samples"`
	// TimeLimit is in milliseconds. After it the best plan so far comes back.
	TimeLimit *float64 `json:"timeLimit"`
}

// SolveOptions is a request to Solve.
type SolveOptions struct {
	Goal
	Effort
	// Algorithm defaults to "auto".
	Algorithm string `json:"algorithm"`
	// RivalK makes us move first in the competitive model, and lets the rival answer with so many seeds.
	RivalK *int `json:"rivalK"`
}

// Estimate is a measured value.
type Estimate struct {
	Model string  `json:"model"`
	Value float64 `json:"value"`
	// Interval is the 95% confidence interval of Value.
	Interval   [2]float64 `json:"interval"`
	RandomSeed int64      `json:"randomSeed"`
	ElapsedMs  float64    `json:"elapsedMs"`
	// Details holds the quantities of the model's paper, by name.
	Details map[string]any `json:"details"`
}

// Guarantee says that, with Confidence, a plan's true value is at least Ratio times the optimum.
type Guarantee struct {
	Ratio      float64 `json:"ratio"`
	Confidence float64 `json:"confidence"`
}

// Plan is an answer, with a value from samples that did not choose it.
type Plan struct {
	// Seeds is in pick order. The lattice model gives Allocation instead, and containment Removed; the others are nil.
	Seeds      []string           `json:"seeds"`
	Allocation map[string]float64 `json:"allocation"`
	Removed    *Removed           `json:"removed,omitempty"`
	Estimate
	// Cost is what the plan spends. It is nil unless the request has a cost, a budget or a requirement.
	Cost *float64 `json:"cost"`
	// Curve is the value after each pick.
	Curve []float64 `json:"curve"`
	// Guarantee is nil where nothing is proven.
	Guarantee *Guarantee `json:"guarantee"`
	Algorithm string     `json:"algorithm"`
	// Samples is how many samples chose the plan.
	Samples int `json:"samples"`
	// Stopped is "time-limit" or "memory-limit" if one ended the search early.
	Stopped  string   `json:"stopped"`
	Warnings []string `json:"warnings"`
	// With RivalK, Reply is the rival's best, and Margin is ours after it, which is also the Value.
	Reply  []string `json:"reply,omitempty"`
	Margin *float64 `json:"margin,omitempty"`
}

// Solve finds a plan and says how good it provably is.
func Solve(ctx context.Context, g *graph.Graph, m Model, options SolveOptions) (*Plan, error) {
	if options.RivalK != nil {
		return firstMove(ctx, g, m, options)
	}
	began, name := time.Now(), cmp.Or(options.Algorithm, "auto")
	return with(ctx, g, m, func(j *job.Job, p core.Problem) *Plan {
		core.Require(options.Gap == nil || name == "auto", gapUnread)
		s := newSearch(j, g, p, options.Goal, options.Effort)
		checkCovered(s, name)
		choice := choose(m, s, name)
		if choice.Score == nil {
			choice.Score = &p.Score(s, []core.Choice{choice})[0]
		}
		return newPlan(m, s, name, choice, time.Since(began))
	}, name)
}

const gapUnread = `gap is an option of the algorithm "auto", which this call does not run. Ask for it, certify the plan afterwards, or leave gap out.`

// choose runs an algorithm, unless the goal leaves it no choice.
func choose(m Model, s *core.Search, name string) core.Choice {
	if !buysNothing(s) {
		choice := algorithm(m, s.Problem, name)(s)
		if s.Stopped == core.TimeLimit && name != "auto" {
			s.Warn("The time limit cut %q short, so its plan may not be the one that it would find. Raise timeLimit.", name)
		}
		return choice
	}
	if !s.ActsInTime() {
		s.Warn("The plan would act in round %d, which is after the deadline, so it can add nothing.", s.Now+s.Delay)
	} else if s.Budget.Total > 0 {
		s.Warn("The budget of %v buys none of the candidates. Raise it, or allow cheaper ones.", s.Budget.Total)
	}
	return core.Choice{Plan: emptyPlan(s.Problem), Ratio: 1, Confidence: 1}
}

// buysNothing tells whether the only plan is that of the kept seeds, or no other does more.
func buysNothing(s *core.Search) bool {
	if !s.ActsInTime() && s.AtLeast == 0 {
		return true
	}
	return s.Budget != nil && s.Budget.Groups == nil && s.K == 0 && (s.Budget.Total == 0 || !s.Problem.Traits().Allocates)
}

func emptyPlan(p core.Problem) core.Plan {
	if p.Traits().Allocates {
		return p.ReadPlan(nil, map[string]float64{})
	}
	return p.ReadPlan([]string{}, nil)
}

func algorithm(m Model, p core.Problem, name string) core.Algorithm {
	all := p.Algorithms()
	if all[name] == nil {
		job.Fail(fault.Invalid("unknown algorithm %q for the %s model. %s", name, m.Name(), fault.Suggest(name, slices.Sorted(maps.Keys(all)))))
	}
	return all[name]
}

func newSearch(j *job.Job, g *graph.Graph, p core.Problem, goal Goal, e Effort) *core.Search {
	s := &core.Search{
		Job: j, Graph: cmp.Or(p.Asked().Live, g), Problem: p, Terms: p.Asked(), Warnings: slices.Clone(p.Asked().Warnings),
		Work: core.NewWork(j), Began: time.Now(), Seed: e.seed(), Candidates: e.Candidates,
		K: count("k", goal.K, math.MaxInt), AtLeast: float64(count("atLeast", goal.AtLeast, math.MaxInt)), Budget: (*core.Budget)(goal.Budget),
		Samples: count("samples", e.Samples, core.MaxSamples),
		Epsilon: core.Or(e.Epsilon, 0), Gap: core.Or(e.Gap, 0), Delta: core.Or(e.Delta, min(0.01, 1/float64(g.NodeCount()))),
	}
	if goal.AtLeastValue != nil {
		core.Require(goal.AtLeast == nil, "AtLeast and AtLeastValue exclude each other. Set only one of them.")
		s.AtLeast = *goal.AtLeastValue
		core.Require(s.AtLeast > 0 && finite(s.AtLeast), "atLeast must be above 0, not %v.", s.AtLeast)
	}
	core.Require(e.Epsilon == nil || s.Epsilon > 0, "epsilon must be above 0, not %v.", s.Epsilon)
	core.Require(s.Epsilon < 1 || p.Traits().WideEpsilon, "epsilon must be below 1, not %v.", s.Epsilon)
	core.Require(e.Gap == nil || s.Gap > 0 && s.Gap < 1, "gap is the share of the optimum that may stay unproven, such as 0.05. It must be above 0 and below 1, not %v.", s.Gap)
	core.Require(e.Gap == nil || s.AtLeast == 0, "gap is measured against the best of k seeds, so it does not go with atLeast. Leave one of them out.")
	core.Require(s.Delta > 0 && s.Delta < 1, "delta is the chance that the guarantee fails. It must be above 0 and below 1, not %v.", s.Delta)
	core.Require(s.Delta >= leastDelta, "delta must be at least %v, not %v.", leastDelta, s.Delta)
	if e.TimeLimit != nil {
		core.Require(*e.TimeLimit > 0, "timeLimit is in milliseconds and must be above 0, not %v.", *e.TimeLimit)
		s.Limit = max(1, time.Duration(min(*e.TimeLimit, 1e12)*float64(time.Millisecond)))
	}
	if p.Traits().Certain {
		refuseSampling("epsilon", e.Epsilon != nil)
		refuseSampling("gap", e.Gap != nil)
		refuseSampling("delta", e.Delta != nil)
		refuseSampling("samples", e.Samples != nil)
		s.Delta = 0
	}
	p.Prepare(s)
	return s
}

// refuseSampling ends the job if an option is given that means nothing to a certain process.
func refuseSampling(option string, given bool) {
	core.Require(!given, "%s is for models that leave something to chance. This one is certain, and draws no samples. Leave %[1]s out.", option)
}

func newPlan(m Model, s *core.Search, name string, choice core.Choice, elapsed time.Duration) *Plan {
	score, details := choice.Score, map[string]any{}
	for _, warning := range score.Warnings {
		s.Warn("%s", warning)
	}
	maps.Copy(details, choice.Details)
	maps.Copy(details, score.Details)
	if detailer, ok := s.Problem.(core.Detailer); ok {
		detailer.AddDetails(details, score.Value)
	}
	if doubt := s.Problem.Traits().Doubt; doubt != "" {
		s.Warn("Nothing is proven, because %s.", doubt)
		choice.Ratio, choice.Confidence = 0, 0
		delete(details, "optimumAtMost")
		delete(details, "gainAtMost")
		delete(details, "theoremRatio")
	}
	baseline, _ := details["baseline"].(float64)
	if len(choice.Plan) == 0 {
		baseline = score.Value
	}
	plan := &Plan{
		Estimate:  Estimate{m.Name(), score.Value, score.Interval, s.Seed, milliseconds(elapsed), details},
		Curve:     append(slices.Repeat([]float64{baseline}, len(s.Kept)), score.Curve...),
		Algorithm: name, Samples: choice.Samples, Stopped: s.Stopped, Warnings: append([]string{}, s.Warnings...),
	}
	plan.write(s.Problem, choice.Plan)
	if s.Priced() || s.Budget != nil && (s.Budget.Total > 0 || s.Problem.Traits().Allocates) || s.AtLeast > 0 {
		plan.Cost = new(s.Problem.Cost(choice.Plan))
	}
	if choice.Ratio > 0 || choice.Certified && choice.Confidence > 0 {
		plan.Guarantee = &Guarantee{choice.Ratio, choice.Confidence}
	}
	return plan
}

func milliseconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1000 }
