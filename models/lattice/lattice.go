// Package lattice spreads a budget over marketing strategies, after Chen, Wu and
// Yu, Scalable Lattice Influence Maximization (2020).
//
// An allocation x makes each node v a seed with the chance h_v(x), independently
// of the others. From those seeds the campaign spreads as in a model that picks
// seeds, which supplies the cascades and the reverse sets.
package lattice

import (
	"cmp"
	"maps"
	"slices"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models/classic"
	"crosscurrent/models/competitive"
	"crosscurrent/models/internal/bank"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/draw"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// Diffusion is how the campaign spreads from its seeds.
type Diffusion string

// The two classic models.
const (
	IndependentCascade Diffusion = "independent-cascade"
	LinearThreshold    Diffusion = "linear-threshold"
)

// Model is lattice influence maximization (Definitions 1 and 3).
type Model struct {
	Strategies Strategies `json:"strategies"`
	// Step is the smallest amount, δ, of a strategy that has no step of its own. It
	// defaults to 0.1 if one of those is a discount, and otherwise to 1.
	Step *float64 `json:"step"`
	// Diffusion defaults to IndependentCascade.
	Diffusion Diffusion `json:"diffusion"`
	// Rival lists a competitor's seeds, which no strategy wins over. The campaigns
	// compete under competitive.CampaignOblivious.
	Rival []string `json:"rival"`
	// GroupBy names the node category whose values are the groups of personalized
	// strategies. It defaults to the one that has all the groups of the budget.
	GroupBy string `json:"groupBy"`
}

// Name implements models.Model.
func (Model) Name() string { return "lattice" }

// seeded is the model that takes over once the seeds are drawn. Its samples are plain sets.
type seeded interface {
	core.Problem
	Sampling() *draw.Walks
}

// response is the strategy activation functions, h. Levels counts the steps spent on each strategy.
type response interface {
	// misses returns each node's chance of not being a seed, 1 − h_v(x).
	misses(levels []int) []float64
	// change returns the nodes that some more steps of a strategy affect, and the
	// factors on their misses. Steps may be negative. The lists last until the next
	// call, and only the job's own goroutine may make one.
	change(levels []int, strategy uint32, steps int) (nodes []uint32, ratios []float64)
	// scorer scores any of some plans on reverse sets, by equation 4.
	scorer(plans []core.Plan) scorer
}

// A problem's plans hold one strategy number for each step spent.
type problem struct {
	*core.Terms
	*menu
	response
	// One of these two is the response, and the other is nil.
	independent *independent
	interacting *interacting

	seeded  seeded
	job     *job.Job
	graph   *graph.Graph
	groupBy string
}

// Bind implements models.Model.
func (m Model) Bind(j *job.Job, g *graph.Graph) core.Problem {
	return m.BindTerms(j, g, new(core.Terms))
}

// BindTerms is for models.Question.
func (m Model) BindTerms(j *job.Job, g *graph.Graph, t *core.Terms) core.Problem {
	t.RefuseStart(m.Name())
	p := &problem{Terms: t, seeded: m.bindSeeded(j, g, t).(seeded), job: j, graph: g, groupBy: m.GroupBy}
	if m.GroupBy != "" {
		core.Require(m.Strategies.Personalized, `groupBy sorts "personalized" strategies into groups. Give each strategy of a list its own group instead.`)
		core.Must(g.CategoryValues("groupBy", m.GroupBy))
	}
	taken := seeding.Marks(g, slices.Concat(core.Must(g.Nodes("rival", m.Rival)), t.Keep))
	p.menu = newMenu(j, g, m, t, taken)
	if m.Strategies.interact() {
		p.interacting = newInteracting(j, g, p.menu, m.Strategies, taken)
		p.response = p.interacting
	} else {
		p.independent = newIndependent(j, g, p.menu, m.Strategies, taken)
		p.response = p.independent
	}
	return p
}

func (m Model) bindSeeded(j *job.Job, g *graph.Graph, t *core.Terms) core.Problem {
	t.Diffusion = cmp.Or(string(m.Diffusion), t.Diffusion, core.IndependentCascade)
	switch core.Check(fault.OneOf("diffusion", t.Diffusion, core.IndependentCascade, core.LinearThreshold)); {
	case t.Diffusion == core.LinearThreshold && len(m.Rival) == 0:
		return classic.LinearThreshold{}.BindTerms(j, g, t)
	case m.Rival == nil:
		return classic.IndependentCascade{}.BindTerms(j, g, t)
	}
	return competitive.Model{Rival: m.Rival, Rule: competitive.CampaignOblivious}.BindTerms(j, g, t)
}

func (p *problem) Traits() core.Traits {
	covers := map[string][]string{"imm-prr": {"diffusion"}, "imm-vsn": {"diffusion"}}
	return core.Traits{Campaigns: p.seeded.Traits().Campaigns, Alone: p.interacting != nil, Allocates: true, WideEpsilon: true, Covers: covers}
}

// total is what all nodes are worth.
func (p *problem) total() float64 { return p.seeded.Sampling().Total() }

// The tasks.
const (
	setsTask    = "reverse sets"
	virtualTask = "virtual sets"
	scoreTask   = "partial coverage"
)

func (p *problem) Kernel(name string, args []uint32) job.Kernel {
	switch name {
	case setsTask:
		return p.seeded.Sampling().Kernel(args)
	case virtualTask:
		return p.independent.virtualSets(p.seeded.Sampling().From(nil))
	case scoreTask:
		_, plans := search.SplitArgs(args)
		return search.ScoreKernel(args, p.seeded.Sampling().From(nil), p.scorer(plans))
	}
	return search.NoTask(name)
}

// Recipe implements bank.Banked.
func (p *problem) Recipe(*core.Search) bank.Recipe {
	misses := func(plan core.Plan) []float64 { return p.misses(p.levels(plan)) }
	return bank.Recipe{Task: setsTask, Scale: p.total(), Misses: misses}
}

func (p *problem) Score(s *core.Search, choices []core.Choice) []core.Score {
	for i := range choices {
		choices[i] = p.described(choices[i])
	}
	scores := search.Scores(s, search.By(scoreTask, p.total()), choices, 1)
	for i, choice := range choices { // a plan of the user's comes here with no details
		maps.Copy(scores[i].Details, p.spending(choice.Plan))
	}
	return scores
}
