// Package majority is a contest in which campaigns win nodes from each other. In each round a node joins the campaign
// that holds more than half of its decided in-neighbours: if it is undecided, or if that campaign leads its own among
// them by more than its loyalty. With a loyalty of 1.5 it is the rule of Pandemaniac, the class tournament of Caltech's CS 144.
//
// All nodes move at once, and nothing is left to chance. Arc probabilities play no part.
package majority

import (
	"fmt"
	"slices"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models"
	"crosscurrent/models/internal/certain"
	"crosscurrent/models/internal/core"
)

// Objective says what a plan's value counts.
type Objective string

// The objectives.
const (
	// Win counts our nodes. It is the default.
	Win Objective = "win"
	// Margin counts our nodes less the strongest rival's.
	Margin Objective = "margin"
)

// Model is our campaign, number 0, against rivals 1, 2, … A seed that several of them pick starts undecided.
type Model struct {
	// Rivals lists each rival's seeds. It is nil in a tournament, or with Scenarios.
	Rivals [][]string `json:"rivals"`
	// Scenarios are for rivals whose plans are not known. A value is then the mean over them.
	Scenarios []Scenario `json:"-"`
	// Loyalty is 0 or more, and by default 0.
	Loyalty   models.PerNode `json:"loyalty"`
	Objective Objective      `json:"objective"`
}

// Scenario is one of the sets of plans that the rivals may have. The probabilities sum to 1.
type Scenario struct {
	Rivals      [][]string `json:"rivals"`
	Probability *float64   `json:"probability"`
}

// Name implements models.Model.
func (Model) Name() string { return "majority" }

// mostRivals keeps a campaign's number within a byte.
const mostRivals = 254

type problem struct {
	certain.Problem
	// lineUps holds the rivals' seeds in each scenario, and has one if they are known.
	lineUps       [][]core.Plan
	probabilities []float64
	isUncertain   bool
	campaigns     int
	// leadToTurn is the least lead for which each node leaves its campaign.
	leadToTurn []int32
	objective  Objective
	// doubt is set once the job's own process has given a run up.
	doubt string
}

// Bind implements models.Model.
func (m Model) Bind(j *job.Job, g *graph.Graph) core.Problem {
	return m.BindTerms(j, g, new(core.Terms))
}

// BindTerms is for models.Question.
func (m Model) BindTerms(j *job.Job, g *graph.Graph, terms *core.Terms) core.Problem {
	terms.RefuseStart(m.Name())
	p := &problem{Problem: certain.NewProblem(j, g, terms, nil, m.Name()), objective: m.Objective, campaigns: 1}
	if m.Objective != "" {
		core.Check(fault.OneOf("objective", string(m.Objective), string(Win), string(Margin)))
	}
	p.readRivals(m)
	// Between two campaigns, a node that is nearer to ours never makes another less so. A third can profit from our seed.
	p.Rules, p.Monotone = p, p.campaigns <= 2
	j.Reserve(int64(g.NodeCount())*int64(96+12*max(2, p.campaigns)), "each node's count of its neighbours")
	for node, loyalty := range core.Must(m.Loyalty.Values(g, "loyalty", 0)) {
		if loyalty < 0 {
			core.Require(m.Loyalty.All == nil, "loyalty must be 0 or more, not %v.", loyalty)
			core.Require(false, "loyalty of node %q must be 0 or more, not %v.", g.IDs[node], loyalty)
		}
		p.leadToTurn = append(p.leadToTurn, int32(min(loyalty, 1<<30))+1)
	}
	return p
}

func (p *problem) readRivals(m Model) {
	if m.Scenarios == nil {
		if m.Rivals != nil {
			p.addLineUp("rivals", m.Rivals)
			p.probabilities = []float64{1}
		}
		return
	}
	core.Require(m.Rivals == nil, "Rivals and Scenarios exclude each other. Set only one of them.")
	core.Require(len(m.Scenarios) > 0, "rivals.scenarios is empty. List at least one, as { rivals, probability }.")
	var probabilities []*float64
	for i, scenario := range m.Scenarios {
		path := fmt.Sprintf("rivals.scenarios[%d].rivals", i)
		core.Require(scenario.Rivals != nil, "%s is missing. List each rival's seeds in that case, as in [[1, 2]].", path)
		p.addLineUp(path, scenario.Rivals)
		probabilities = append(probabilities, scenario.Probability)
	}
	p.probabilities, p.isUncertain = core.ScenarioProbabilities("rivals.scenarios", probabilities), true
}

func (p *problem) addLineUp(path string, rivals [][]string) {
	if len(rivals) > mostRivals {
		job.Fail(fault.New(fault.Limit, "%s has %d rivals, which is above the limit of %d.", path, len(rivals), mostRivals))
	}
	var lineUp []core.Plan
	for i, seeds := range rivals {
		lineUp = append(lineUp, core.Must(p.Graph.Nodes(fmt.Sprintf("%s[%d]", path, i), seeds)))
	}
	p.lineUps, p.campaigns = append(p.lineUps, lineUp), max(p.campaigns, 1+len(rivals))
	p.Contested = append(p.Contested, slices.Concat(lineUp...)...)
}

func (p *problem) Traits() core.Traits {
	traits := core.Traits{Campaigns: p.campaigns, Certain: true, Doubt: p.doubt}
	if p.lineUps == nil {
		traits.Missing = "rivals is missing. List each rival's seeds, as in [[1, 2]], or give [] for none."
	}
	return traits
}

// NewProcess implements certain.Rules.
func (p *problem) NewProcess(work *core.Work) certain.Process {
	return p.newContest(work, p.campaigns, p.objective)
}

// Play implements certain.Process.
func (c *contest) Play(plan core.Plan) (value, credit float64) {
	for i, rivals := range c.lineUps {
		if probability := c.probabilities[i]; probability > 0 {
			end := c.play(plan, rivals)
			value += float64(probability * end.value)
			credit += float64(probability * startCredit * end.start)
		}
	}
	return value, credit
}

// A plan's credit is this share of its lead after the start. That still differs among plans that lose all in the end.
const startCredit = 0.3
