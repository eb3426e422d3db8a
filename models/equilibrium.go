package models

import (
	"context"
	"math"
	"time"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/duel"
)

// EquilibriumOptions is a request to Equilibrium.
type EquilibriumOptions struct {
	// K is the number of our seeds. RivalK defaults to the same.
	K      *int `json:"k"`
	RivalK *int `json:"rivalK"`
	// Effort's candidates bind both sides. Its Gap is the regret to aim for, as a share of what the two sides reach.
	Effort
}

// Play is one plan of a mixture.
type Play struct {
	Seeds       []string `json:"seeds"`
	Probability float64  `json:"probability"`
}

// Mixtures is how two sides that move at once should draw their plans. Its Value is the Margin.
type Mixtures struct {
	// Ours and Theirs list the likeliest plans first.
	Ours   []Play  `json:"ours"`
	Theirs []Play  `json:"theirs"`
	Margin float64 `json:"margin"`
	// With Confidence, neither side can gain more than Regret by any other plan.
	Regret     float64 `json:"regret"`
	Confidence float64 `json:"confidence"`
	// Reach is what the two sides win together.
	Reach float64 `json:"reach"`
	Estimate
	// Stopped is as in Plan.
	Stopped  string   `json:"stopped"`
	Warnings []string `json:"warnings"`
}

// Equilibrium finds mixtures of plans from which neither side gains by departing. The model is competitive, without a rival.
func Equilibrium(ctx context.Context, g *graph.Graph, m Model, options EquilibriumOptions) (*Mixtures, error) {
	began := time.Now()
	return withArena(ctx, g, m, "equilibrium", func(j *job.Job, p core.Problem, a *duel.Arena) *Mixtures {
		s, rivalK := twoSided(j, g, p, options)
		game := duel.NewGame(s, a, rivalK)
		e := game.Equilibrium()
		game.Explain(e)
		var plays [2][]Play
		for side, mixture := range e.Mixtures {
			for i, plan := range mixture.Plans {
				plays[side] = append(plays[side], Play{g.Names(plan), mixture.Probabilities[i]})
			}
		}
		details := map[string]any{"range": e.Range, "scoringSamples": e.Samples}
		return &Mixtures{
			Ours: plays[duel.Us], Theirs: plays[duel.Them], Margin: e.Margin, Regret: e.Regret, Confidence: 1 - s.Delta, Reach: e.Reach,
			Estimate: Estimate{m.Name(), e.Margin, e.Interval, s.Seed, milliseconds(time.Since(began)), details},
			Stopped:  s.Stopped, Warnings: append([]string{}, s.Warnings...),
		}
	})
}

// firstMove is Solve against a rival that answers.
func firstMove(ctx context.Context, g *graph.Graph, m Model, options SolveOptions) (*Plan, error) {
	began := time.Now()
	return withArena(ctx, g, m, "rivalK", func(j *job.Job, p core.Problem, a *duel.Arena) *Plan {
		core.Require(options.Budget == nil && !options.requires(), "rivalK goes with k, since both sides count their seeds. Give k in place of budget or atLeast.")
		core.Require(options.Algorithm == "" || options.Algorithm == "auto", `only the algorithm "auto" foresees a reply. Leave algorithm out, or give rivalK to evaluate with the seeds of another.`)
		s, rivalK := twoSided(j, g, p, EquilibriumOptions{options.K, options.RivalK, options.Effort})
		choice, reply := duel.NewGame(s, a, rivalK).FirstMove()
		plan := newPlan(m, s, "auto", choice, time.Since(began))
		plan.Reply, plan.Margin = g.Names(reply), new(plan.Value)
		return plan
	})
}

// twoSided returns our search, and the number of the rival's seeds.
func twoSided(j *job.Job, g *graph.Graph, p core.Problem, o EquilibriumOptions) (*core.Search, int) {
	core.Require(o.Epsilon == nil && o.Samples == nil, "epsilon and samples do not apply to a rival that answers. Give gap or timeLimit instead.")
	core.Require(o.K != nil, "k is missing. Say how many seeds we pick.")
	s := newSearch(j, g, p, Goal{K: o.K}, o.Effort)
	rivalK := count("rivalK", new(core.Or(o.RivalK, s.K)), math.MaxInt)
	core.Require(rivalK <= s.Choices, "rivalK is %d, but the number of candidates is %d. Lower rivalK, or allow more candidates.", rivalK, s.Choices)
	return s, rivalK
}

// withArena is with for what plays both sides of the competitive model. Asked names the verb or the option that does.
func withArena[T any](ctx context.Context, g *graph.Graph, m Model, asked string, verb func(*job.Job, core.Problem, *duel.Arena) T) (T, error) {
	return bound(ctx, g, m, func(j *job.Job, p core.Problem) T { return verb(j, p, arenaOf(m, p, asked)) })
}

func arenaOf(m Model, p core.Problem, asked string) *duel.Arena {
	_, isBalanced := p.(core.Composite)
	core.Require(!isBalanced, "%s does not go with fairTo or a list as scale. Leave one of them out.", asked)
	host, ok := p.(duel.Host)
	core.Require(ok || asked != "tournament", `tournament is for the model "competitive" or "majority", not %q.`, m.Name())
	core.Require(ok, `%s is for the model "competitive", not %q.`, asked, m.Name())
	requireBothSides(p, asked)
	core.Require(host.Arena().Objective == duel.Margin, `%s goes by the margin, which one side gains as the other loses it. Leave objective out, or give "margin".`, asked)
	return host.Arena()
}

// requireBothSides refuses what would tie the hands of one side, where the verb or the option that is asked for plays both.
func requireBothSides(p core.Problem, asked string) {
	core.Require(!p.Asked().IsUnderWay(), "%s has both sides start in round 0, so it does not go with history or delay. Leave them out.", asked)
	core.Require(p.Traits().Missing != "", "%s plays the rival's side too, so it does not go with rival. Leave one of them out.", asked)
	core.Require(!p.Asked().Priced() && len(p.Asked().Keep) == 0,
		"%s does not go with cost or keep, which say nothing of the rival's side. Leave them out.", asked)
}
