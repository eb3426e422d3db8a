package models

import (
	"cmp"
	"context"
	"slices"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/bank"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/policy"
	"crosscurrent/models/internal/seeding"
)

const defaultSubstitutes = 3

// ExplainOptions is a request to Explain.
type ExplainOptions struct {
	Given
	Chance
	// Substitutes is how many to name for each seed. It defaults to 3.
	Substitutes *int `json:"substitutes"`
	// Candidates are the nodes that may take a seed's place. Nil allows all.
	Candidates []string `json:"candidates"`
	// Budget is the most that a plan with a substitute may cost. It defaults to the plan's own cost.
	Budget *float64 `json:"budget"`
	// Samples is how many samples pick the substitutes. As many others measure everything.
	Samples *int `json:"samples"`
	// Exact enumerates every outcome instead, which only a tiny graph allows.
	Exact bool `json:"exact"`
}

// Role is what one seed does in a plan.
type Role struct {
	Seed string `json:"seed"`
	// Alone is what it adds as the only seed, and Loss what the plan loses without it.
	Alone       float64      `json:"alone"`
	Loss        float64      `json:"loss"`
	Substitutes []Substitute `json:"substitutes"`
}

// Substitute is a node in a seed's place. Value is then the plan's, and Change how far above the plan's own that is.
type Substitute struct {
	Node   string  `json:"node"`
	Value  float64 `json:"value"`
	Change float64 `json:"change"`
}

// Explain returns the role of each of a plan's seeds. Kept seeds are in every plan that it measures, and have no role of their own.
func Explain(ctx context.Context, g *graph.Graph, m Model, options ExplainOptions) ([]Role, error) {
	return with(ctx, g, m, func(j *job.Job, p core.Problem) []Role {
		_, removes := p.(core.Remover)
		core.Require(!removes && !p.Traits().Allocates,
			"explain is for plans of seeds, and the %s model has none. Use evaluate on the plans that you wonder about.", m.Name())
		requireOneCase(p, "explain")
		e := explainer{options: options, search: openSearch(j, g, p, options.Chance), plan: options.read(p)}
		e.seeds, e.wanted = p.Asked().Further(e.plan), core.Or(options.Substitutes, defaultSubstitutes)
		core.Require(e.wanted >= 0, "substitutes must be at least 0, not %d.", e.wanted)
		e.findCandidates()
		samples := count("samples", options.Samples, core.MaxSamples)
		if p.Traits().Certain {
			refuseSampling("samples", samples > 0)
			return e.byPlaying(func(plan core.Plan) float64 { return p.(core.Certainty).Outcome(plan).Value })
		}
		if !options.Exact {
			return e.bySampling(p.(bank.Banked).Recipe(e.search), samples)
		}
		core.Require(samples == 0, "samples and exact exclude each other. Give only one of them.")
		enumerator := exactly(j, g, p, 0)
		enumerator.Expect(e.plan, float64(len(e.seeds)*(2+len(e.candidates))))
		evaluate := func(plan core.Plan, _ int) *core.Summary { return enumerator.Evaluate(plan) }
		return e.byPlaying(func(plan core.Plan) float64 { return core.Expect(p, plan, evaluate).Value })
	})
}

type explainer struct {
	options ExplainOptions
	search  *core.Search
	// seeds are those of the plan that are not kept. Each gets up to wanted substitutes from among the candidates.
	plan, seeds, candidates []uint32
	wanted                  int
	// spare is the money that the plan leaves.
	spare float64
}

func (e *explainer) findCandidates() {
	s := e.search
	isInPlan := seeding.Marks(s.Graph, e.plan)
	e.candidates = slices.DeleteFunc(s.CandidateNodes(), func(node uint32) bool { return isInPlan[node] || e.wanted == 0 })
	if e.options.Candidates != nil {
		isListed := seeding.Marks(s.Graph, core.Must(s.Graph.Nodes("candidates", e.options.Candidates)))
		e.candidates = slices.DeleteFunc(e.candidates, func(node uint32) bool { return !isListed[node] })
	}
	cost := s.Spend(e.seeds)
	budget := core.Or(e.options.Budget, cost)
	e.spare = budget*(1+core.Slip) - cost
	core.Require(e.spare >= 0, "the plan costs %.10g, but budget is %v. Raise budget, or drop some seeds.", cost, budget)
}

// without returns the plan with seed i dropped, and any others added.
func (e *explainer) without(i int, added ...uint32) core.Plan {
	return e.search.After(slices.Concat(e.seeds[:i], e.seeds[i+1:], added))
}

// best returns the candidates that score most, of those that the money for seed i buys.
func (e *explainer) best(i, count int, score func(node uint32) float64) []uint32 {
	s := e.search
	money := e.spare + s.CostOf(e.seeds[i])
	affordable := slices.DeleteFunc(slices.Clone(e.candidates), func(node uint32) bool { return s.CostOf(node) > money })
	return pick.Top(s.Work, affordable, min(count, len(affordable)), score)
}

// bySampling picks substitutes on one bank and measures them on another, so that the luck that picked them does not flatter them.
func (e *explainer) bySampling(recipe bank.Recipe, samples int) []Role {
	s := e.search
	if samples == 0 {
		samples = policy.ExplainingSamples(s.Graph.NodeCount(), bank.MeanWords(s, recipe))
	}
	substitutes := make([][]uint32, len(e.seeds))
	if len(e.candidates) > 0 {
		choosing := bank.Draw(s, recipe, "substitutes", samples)
		for i := range e.seeds {
			gains := choosing.Gains(e.without(i))
			substitutes[i] = e.best(i, 2*e.wanted, func(node uint32) float64 { return gains[node] })
			s.Report("selecting", i+1, len(e.seeds))
		}
		choosing.Close()
	}
	return e.roles(bank.Draw(s, recipe, "explain", samples).Value, substitutes)
}

// byPlaying tries every substitute, or where that is too much work those with most arcs.
func (e *explainer) byPlaying(value func(core.Plan) float64) []Role {
	g := e.search.Graph
	tries := max(e.wanted, policy.SubstitutesToPlay(g.NodeCount()+g.ArcCount(), len(e.seeds)))
	substitutes := make([][]uint32, len(e.seeds))
	for i := range e.seeds {
		substitutes[i] = e.best(i, tries, func(node uint32) float64 { return float64(g.Start[node+1] - g.Start[node]) })
	}
	return e.roles(value, substitutes)
}

// roles measures each seed, and keeps the best of its substitutes.
func (e *explainer) roles(value func(core.Plan) float64, substitutes [][]uint32) []Role {
	s := e.search
	whole, nothing := value(e.plan), value(s.After(nil))
	roles := make([]Role, len(e.seeds))
	for i, seed := range e.seeds {
		tried := []Substitute{}
		for _, node := range substitutes[i] {
			swapped := value(e.without(i, node))
			tried = append(tried, Substitute{s.Graph.IDs[node], swapped, swapped - whole})
			s.Report("scoring", i, len(e.seeds))
		}
		slices.SortStableFunc(tried, func(a, b Substitute) int { return cmp.Compare(b.Value, a.Value) })
		roles[i] = Role{
			Seed: s.Graph.IDs[seed], Alone: value(s.After(core.Plan{seed})) - nothing, Loss: whole - value(e.without(i)),
			Substitutes: tried[:min(len(tried), e.wanted)],
		}
	}
	return roles
}
