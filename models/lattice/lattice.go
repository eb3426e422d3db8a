// Package lattice spreads a budget over marketing strategies, after Chen, Wu and
// Yu, Scalable Lattice Influence Maximization (2020).
//
// An allocation x makes each node v a seed with the chance h_v(x), independently
// of the others. From those seeds the campaign spreads as in a model that picks
// seeds, which supplies the cascades and the reverse sets.
package lattice

import (
	"cmp"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models/classic"
	"crosscurrent/models/competitive"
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
	// Step is the smallest amount that can be spent, δ. It defaults to 0.1 if any
	// strategy is a discount, and otherwise to 1.
	Step *float64 `json:"step"`
	// Diffusion defaults to IndependentCascade.
	Diffusion Diffusion `json:"diffusion"`
	// Rival lists a competitor's seeds, which no strategy wins over. The campaigns
	// compete under competitive.CampaignOblivious.
	Rival []string `json:"rival"`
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
	*menu
	response
	// One of these two is the response, and the other is nil.
	independent *independent
	interacting *interacting

	seeded seeded
	job    *job.Job
	graph  *graph.Graph
}

// Bind implements models.Model.
func (m Model) Bind(j *job.Job, g *graph.Graph) core.Problem {
	p := &problem{seeded: m.bindSeeded(j, g).(seeded), job: j, graph: g}
	isRival := seeding.Marks(g, core.Must(g.Nodes("rival", m.Rival)))
	p.menu = newMenu(j, g, m, isRival)
	if m.Strategies.interact() {
		p.interacting = newInteracting(j, g, p.menu, m.Strategies, isRival)
		p.response = p.interacting
	} else {
		p.independent = newIndependent(j, g, p.menu, m.Strategies, isRival)
		p.response = p.independent
	}
	return p
}

func (m Model) bindSeeded(j *job.Job, g *graph.Graph) core.Problem {
	diffusion := cmp.Or(m.Diffusion, IndependentCascade)
	core.Check(fault.OneOf("diffusion", string(diffusion), string(IndependentCascade), string(LinearThreshold)))
	if diffusion == LinearThreshold {
		core.Require(len(m.Rival) == 0, `rival needs the diffusion "independent-cascade", on which the campaign-oblivious rule is defined. Leave out rival or diffusion.`)
		return classic.LinearThreshold{}.Bind(j, g)
	}
	if m.Rival == nil {
		return classic.IndependentCascade{}.Bind(j, g)
	}
	return competitive.Model{Rival: m.Rival, Rule: competitive.CampaignOblivious}.Bind(j, g)
}

func (p *problem) Traits() core.Traits {
	return core.Traits{Campaigns: p.seeded.Traits().Campaigns, Alone: p.interacting != nil, Allocates: true, WideEpsilon: true}
}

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

func (p *problem) Score(s *core.Search, choices []core.Choice) []core.Score {
	for i := range choices {
		choices[i] = p.described(choices[i])
	}
	scores := search.Scores(s, search.By(scoreTask, float64(p.graph.NodeCount())), choices, 1)
	for i, choice := range choices { // a plan of the user's comes here with no details
		scores[i].Details["step"], scores[i].Details["spent"] = choice.Details["step"], choice.Details["spent"]
	}
	return scores
}
