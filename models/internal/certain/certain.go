// Package certain is what the models share whose spread leaves nothing to chance: their part of
// a core.Problem, and a search that anneals plans. Their values are not submodular, and have no reverse samples.
package certain

import (
	"math"
	"slices"
	"sync"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// Process plays plans, in time that goes by the arcs that a run touches. It owns scratch space.
type Process interface {
	// Play returns a plan's value, and some credit for what it nearly wins, which tells plans of one value apart.
	// A plan that begins as the one before it did may cost only its new part.
	Play(core.Plan) (value, credit float64)
}

// Rules is what a model gives to the search.
type Rules interface {
	core.Certainty
	// NewProcess returns a process that counts its steps.
	NewProcess(*core.Work) Process
}

// Stronghold is a group of nodes that stays out unless one of its members is a seed, which costs at least Price.
type Stronghold struct{ Worth, Price float64 }

// Fortified is Rules that can find strongholds.
type Fortified interface {
	// Strongholds returns some that share no node, and that the candidates together would win.
	Strongholds(*core.Search) []Stronghold
}

// Problem is the part of a core.Problem that a certain model embeds.
type Problem struct {
	seeding.Base
	Rules Rules
	// Monotone says that one more seed never lowers the value.
	Monotone bool
	// Contested lists the rivals' seeds, where ours may be among them.
	Contested []uint32
	// In returns the arcs by target.
	In func() *InArcs
}

// NewProblem checks the terms that only a process of chance can have. Barred nodes may not be seeds.
func NewProblem(j *job.Job, g *graph.Graph, t *core.Terms, barred []uint32, model string) Problem {
	core.Require(t.Diffusion == "", "diffusion is for models that leave something to chance. %q has a rule of its own. Leave diffusion out.", model)
	return Problem{Base: seeding.NewBase(j, g, t, barred), In: sync.OnceValue(func() *InArcs { return newInArcs(j, g) })}
}

// Effort returns the policy of a default search on the problem's graph.
func (p *Problem) Effort() policy.Annealing {
	return policy.Annealing{Size: p.Graph.NodeCount() + p.Graph.ArcCount(), Effort: 1}
}

// Algorithms implements core.Problem.
func (p *Problem) Algorithms() map[string]core.Algorithm {
	all := map[string]core.Algorithm{
		"auto":       func(s *core.Search) core.Choice { return p.Certify(s, nil)[0] },
		"exhaustive": func(s *core.Search) core.Choice { return p.run(&solver{exhaustive: true}, s, nil)[0] },
	}
	for name, rank := range seeding.Rankings {
		all[name] = func(s *core.Search) core.Choice {
			if s.AtLeast == 0 {
				return core.Choice{Plan: s.After(seeding.Affordable(s, rank))}
			}
			planner := p.newPlanner(s.Work)
			plan := planner.shortestPrefix(s, rank(s, s.Choices))
			return core.Choice{Plan: s.After(plan), Details: requirementDetails(planner.value(plan))}
		}
	}
	return all
}

func requirementDetails(value float64) map[string]any {
	return map[string]any{"confidence": 1.0, "valueAtLeast": value}
}

// Certify implements core.Problem. Without plans it is the default algorithm.
func (p *Problem) Certify(s *core.Search, plans []core.Plan) []core.Choice {
	return p.run(new(solver), s, plans)
}

// Score implements core.Problem.
func (p *Problem) Score(s *core.Search, choices []core.Choice) (scores []core.Score) {
	for _, choice := range choices {
		scores = append(scores, p.score(s, choice.Plan))
	}
	return scores
}

// score plays a plan and its prefixes. Where that would take too long, the curve rises in fewer steps.
func (p *Problem) score(s *core.Search, plan core.Plan) core.Score {
	outcome := p.Rules.Outcome(plan)
	score := core.Score{Value: outcome.Value, Interval: outcome.Interval, Details: outcome.Details, Warnings: outcome.Warnings}
	process, began, allowed := p.Rules.NewProcess(s.Work), s.Work.Done, 4*p.Effort().TidyingWork()
	value, skipped := 0.0, 0
	for size := 1; size < len(plan); size++ {
		isAhead := float64(s.Work.Done-began) <= float64(allowed)*(1+3*float64(size)/float64(len(plan)))/4
		if isAhead && !s.Past(1) || size == 1 {
			value, _ = process.Play(plan[:size])
		} else {
			skipped++
		}
		score.Curve = append(score.Curve, value)
	}
	if len(plan) > 0 {
		score.Curve = append(score.Curve, score.Value)
	}
	if skipped > 0 {
		score.Warnings = append(slices.Clip(score.Warnings),
			"There was no time to play the plan after every pick, so curve repeats its last value in between.")
	}
	return score
}

// Kernel implements core.Problem.
func (p *Problem) Kernel(name string, args []uint32) job.Kernel {
	if name == swapsTask {
		return p.swapsKernel(args)
	}
	return search.NoTask(name)
}

// Inspector implements core.Problem.
func (p *Problem) Inspector() func(random.Key, uint32) core.Sample {
	core.Require(false, "sample draws reverse samples, which this model does not have: it leaves nothing to chance. Use simulate to see its run.")
	return nil
}

// Runner implements core.Problem. No verb makes runs of a certain process.
func (p *Problem) Runner() core.Runner {
	core.Require(false, "this model leaves nothing to chance, so it has no runs to make. Use evaluate without runs.")
	return nil
}

// NewSummary returns an outcome in which nobody has joined any of some campaigns yet.
func (p *Problem) NewSummary(plan core.Plan, campaigns int) *core.Summary {
	s := &core.Summary{Plan: plan, Certain: true, Distribution: map[float64]float64{}, Details: map[string]any{}}
	bytes := 8 * int64(campaigns) * int64(p.Graph.NodeCount())
	p.Job.Reserve(bytes, "each node's side")
	defer p.Job.Release(bytes)
	for range campaigns {
		s.Chances = append(s.Chances, make([]float64, p.Graph.NodeCount()))
	}
	return s
}

// beats tells whether a value is higher than another by more than rounding.
func beats(value, other float64) bool {
	return value-other > 1e-12*math.Abs(other) || math.IsInf(other, -1)
}

// reaches tells whether a value is as high as another, but for rounding.
func reaches(value, other float64) bool { return !beats(other, value) }
