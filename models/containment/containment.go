// Package containment removes nodes or edges so that a rival's campaign reaches as few nodes as it can.
// The value of a plan is the expected number of nodes kept from the rival, and a removed node is one of them.
//
// That value is monotone, but neither submodular nor supermodular: two parallel bridges save nothing unless both go.
// Plans are chosen on worlds drawn forwards, where a removal saves all that it dominates. They are proven on reverse
// samples, since a plan that saves a root must meet any one live path to it.
package containment

import (
	"cmp"
	"slices"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// Kind is what a plan removes.
type Kind string

// The kinds. An undirected edge goes both ways, and counts once.
const (
	Nodes Kind = "nodes"
	Edges Kind = "edges"
)

// Model is one campaign, the rival's, and what we may take out of its way. The other arcs keep their probabilities.
// In results the rival is campaign 1, as in the competitive model.
type Model struct {
	// Rival lists the rival's seeds, which cannot be removed. It may be nil if there is a history.
	Rival []string `json:"rival"`
	// Remove defaults to Nodes.
	Remove Kind `json:"remove"`
	// EdgeCandidates, unless nil, lists the only edges that may be removed. Nodes as candidates allow the edges that touch them.
	EdgeCandidates [][2]string `json:"-"`
	// EdgeCosts gives some edges a price other than 1.
	EdgeCosts []EdgeCost `json:"-"`
}

// EdgeCost is the price of removing an edge.
type EdgeCost struct {
	Source string  `json:"source"`
	Target string  `json:"target"`
	Cost   float64 `json:"cost"`
}

// Name implements models.Model.
func (Model) Name() string { return "containment" }

// them is the rival's campaign. Ours has no nodes.
const them = 1

type problem struct {
	seeding.Base
	items
	model     Model
	diffusion core.Diffusion
	// sources are the rival's first nodes that have yet to try, and spent those that have. Barred has both.
	sources, spent []uint32
}

// Bind implements models.Model.
func (m Model) Bind(j *job.Job, g *graph.Graph) core.Problem {
	return m.BindTerms(j, g, new(core.Terms))
}

// BindTerms is for models.Question.
func (m Model) BindTerms(j *job.Job, g *graph.Graph, t *core.Terms) core.Problem {
	t.Refuse("keep", "lists seeds of ours, and the containment model has none. Leave it out.")
	m.Remove = cmp.Or(m.Remove, Nodes)
	core.Check(fault.OneOf("remove", string(m.Remove), string(Nodes), string(Edges)))
	core.Require(m.Remove == Edges || m.EdgeCandidates == nil && m.EdgeCosts == nil,
		`candidates or cost lists edges, but remove is "nodes". Give remove: "edges".`)
	core.Require(m.Rival != nil || len(t.History) > 0, "rival is missing. List the nodes that the rival starts from, or give a history.")
	giveHistoryToRival(g, t)
	rival := t.Rival(g, them, core.Must(g.Nodes("rival", m.Rival)))
	p := &problem{Base: seeding.NewBase(j, g, t, rival), items: items{cmp.Or(t.Original, g)}, model: m, diffusion: core.NewDiffusion(j, g, t)}
	p.sources = t.NotJoined(g, rival)
	for _, step := range t.History {
		if step.Round < t.Now {
			p.spent = append(p.spent, step.Node)
		} else {
			p.sources = append(p.sources, step.Node)
		}
	}
	if m.Remove == Edges {
		p.priceEdges()
	}
	return p
}

// giveHistoryToRival takes the one campaign of a history to be the rival's, whatever its number.
func giveHistoryToRival(g *graph.Graph, t *core.Terms) {
	for row, step := range t.History {
		if first := t.History[0].Campaign; step.Campaign != first {
			core.Require(false, "history[%d]: node %q joins campaign %d, and others campaign %d, but the containment model has only the rival's. "+
				"Give the rows of that one.", row, g.IDs[step.Node], step.Campaign, first)
		}
	}
	for row := range t.History {
		t.History[row].Campaign = them
	}
	t.Held = nil
}

func (p *problem) Traits() core.Traits { return core.Traits{Campaigns: 2, Items: p.itemCount()} }

// itemCount returns a number above every item of the model's kind.
func (p *problem) itemCount() int {
	if p.model.Remove == Edges {
		return p.whole.NodeCount() + p.whole.ArcCount()
	}
	return p.whole.NodeCount()
}

func (p *problem) Prepare(s *core.Search) {
	core.Require(s.AtLeast == 0, "the containment model does not take atLeast. Give k or budget, or compare several budgets.")
	if p.model.Remove == Nodes {
		p.Base.Prepare(s)
		return
	}
	s.Allowed = p.allowedEdges(s.Candidates)
	p.PrepareAmongAllowed(s)
}

func (p *problem) Admit(s *core.Search, plan core.Plan) {
	for _, item := range plan {
		core.Require(p.kindOf(item) == p.model.Remove, "removed lists %s, but remove is %q. Give remove: %[1]q.", p.kindOf(item), p.model.Remove)
		core.Require(s.Allowed == nil || s.Allowed[item], "removed: %s is not among the candidates. Add it to them, or pick another.", p.describe(item))
	}
	p.AdmitCost(s, plan)
}

func (p *problem) Cost(plan core.Plan) float64 {
	core.Require(p.Costs == nil || len(plan) == 0 || p.kindOf(plan[0]) == p.model.Remove,
		"cost gives the prices of %s, but removed lists others. Give remove to match.", p.model.Remove)
	return p.Spend(plan)
}

func (p *problem) Algorithms() map[string]core.Algorithm {
	return seeding.WithBaselines(map[string]core.Algorithm{
		"auto":       p.auto,
		"neighbors":  seeding.Ranked(p.neighbors, nil),
		"exhaustive": func(s *core.Search) core.Choice { return seeding.Exhaustive(s, true) },
	}, nil)
}

// neighbors ranks the sources' neighbours, or the edges to them, by the tries that each is expected to pass on. The other candidates follow by degree.
func (p *problem) neighbors(s *core.Search, count int) core.Plan {
	g, promise := p.diffusion.Graph, map[uint32]float64{}
	for _, source := range p.sources {
		targets, chances := g.Out(source)
		for i, target := range targets {
			onward := 1.0
			_, further := g.Out(target)
			for _, chance := range further {
				onward += chance
			}
			promise[p.itemOf(p.model.Remove, source, target)] += float64(chances[i] * onward)
			s.Work.Add(8 + len(further))
		}
	}
	near := seeding.Highest(s, count, func(item uint32) float64 { return promise[item] })
	near = slices.DeleteFunc(near, func(item uint32) bool { return promise[item] == 0 })
	far := slices.DeleteFunc(seeding.Rankings["degree"](s, count), func(item uint32) bool { return promise[item] > 0 })
	return slices.Concat(near, far)[:count]
}

func (p *problem) Summarize(s *core.Summary) { s.AllowCounts(p.Job, p.Graph, p.Terms, them, nil) }

func (p *problem) Score(s *core.Search, choices []core.Choice) []core.Score {
	plans := make([]core.Plan, len(choices))
	for i, choice := range choices {
		plans[i] = choice.Plan
	}
	return search.ScoreOnSameRuns(s, plans, func(plan core.Plan) []float64 { return p.curve(s, plan) })
}

func (p *problem) Kernel(name string, args []uint32) job.Kernel {
	switch name {
	case worldsTask:
		return p.worldsKernel(args)
	case rankingTask:
		return p.rankingKernel()
	}
	return p.pathsKernel(name, args)
}
