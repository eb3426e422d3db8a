package competitive

import (
	"fmt"
	"maps"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/bank"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/duel"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// Scenario is one of the plans that an uncertain rival may have.
type Scenario struct {
	Seeds       []string `json:"seeds"`
	Probability *float64 `json:"probability"`
}

func readScenarios(g *graph.Graph, scenarios []Scenario) (m duel.Mixture) {
	core.Require(len(scenarios) > 0, "rival.scenarios is empty. List at least one, as { seeds, probability }.")
	var probabilities []*float64
	for i, scenario := range scenarios {
		name := fmt.Sprintf("rival.scenarios[%d]", i)
		core.Require(scenario.Seeds != nil, "%s.seeds is missing. List the nodes that the rival starts from in that case.", name)
		m.Plans = append(m.Plans, core.Must(g.Nodes(name+".seeds", scenario.Seeds)))
		probabilities = append(probabilities, scenario.Probability)
	}
	m.Probabilities = core.ScenarioProbabilities("rival.scenarios", probabilities)
	return m
}

// Arena implements duel.Host.
func (p *problem) Arena() *duel.Arena { return p.arena }

func (p *problem) Kernel(name string, args []uint32) job.Kernel {
	if kernel := p.arena.Kernel(name, args); kernel != nil {
		return kernel
	} else if alone := seeding.Plain(p.diffusion); alone.Serves(name) {
		return alone.Kernel(name, args)
	}
	return p.Coverage.Kernel(name, args)
}

// Cases implements core.Uncertain.
func (p *problem) Cases(plan core.Plan) (cases []core.Case) {
	for i := 0; p.uncertain && i < len(p.rivals.Plans); i++ {
		theirs, seeds := p.rivals.Plans[i], p.Graph.Names(p.scenarios[i])
		cases = append(cases, core.Case{Plan: duel.Against(plan, theirs), Seeds: seeds, Probability: p.rivals.Probabilities[i]})
	}
	return cases
}

// measured gives the choices of an open problem their values, where samples have told only their gains.
func (p *problem) measured(s *core.Search, choices ...core.Choice) []core.Choice {
	for i, c := range choices {
		switch {
		case !p.open || c.Score == nil:
		case c.Score.Details["scoringSamples"] != nil:
			choices[i].Score = new(duel.Measure(s, c.Plan, *c.Score, p.objective))
		case p.uncertain: // known exactly
			e := seeding.NewEnumerator(s)
			details := core.Expect(p, c.Plan, func(plan core.Plan, _ int) *core.Summary { return e.Evaluate(plan) }).Details
			maps.Copy(details, c.Score.Details)
			c.Score.Details = details
		}
		if p.objective == duel.Margin {
			search.NameAsGains(c.Details)
		}
	}
	return choices
}

func (p *problem) Score(s *core.Search, choices []core.Choice) []core.Score {
	scores := p.Coverage.Score(s, choices)
	for i := 0; p.open && i < len(scores); i++ {
		scores[i] = duel.Measure(s, choices[i].Plan, scores[i], p.objective)
	}
	return scores
}

// Recipe implements bank.Banked. The samples of a margin tell only what a plan adds to doing nothing, so that is simulated.
func (p *problem) Recipe(s *core.Search) bank.Recipe {
	recipe := p.Coverage.Recipe(s)
	if p.objective == duel.Margin {
		recipe.Offset, recipe.Always = search.ScoreBySimulation(s, nil).Value, nil
	}
	return recipe
}

func (p *problem) Prepare(s *core.Search) {
	core.Require(s.AtLeast == 0 || p.objective != duel.Margin, `atLeast does not go with the objective "margin". Give k or budget.`)
	p.Base.Prepare(s)
}

// lineUp settles who starts from where in a run.
type lineUp struct {
	*problem
	taken        []bool
	ours, theirs []uint32
}

// begin returns the two sides' first seeds, our late ones, and all that the rival picked. Scenario draws the
// rival's plan if that is not known, and coin tells whether a node that both have picked is ours.
func (l *lineUp) begin(plan core.Plan, scenario func() int, coin func(node uint32) bool) (ours, late, theirs, picked core.Plan) {
	if !l.open {
		ours, late = l.Seeds(plan)
		return ours, late, l.rival, l.rival
	}
	plan, picked, named := duel.Split(plan)
	if !named {
		picked = l.rivals.Plans[scenario()]
	}
	ours, late = l.Seeds(plan)
	if l.taken == nil {
		l.taken = make([]bool, l.Graph.NodeCount())
	}
	for _, node := range picked {
		l.taken[node] = true
	}
	l.ours, l.theirs = l.ours[:0], l.theirs[:0]
	for _, node := range ours {
		if !l.taken[node] || l.rule == CampaignOblivious || coin(node) {
			l.ours, l.taken[node] = append(l.ours, node), false
		}
	}
	for _, node := range picked {
		if l.taken[node] {
			l.theirs, l.taken[node] = append(l.theirs, node), false
		}
	}
	return l.ours, late, l.theirs, picked
}
