package models

import (
	"cmp"
	"slices"
	"time"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
)

// Stage makes a call of Compare one step of a comparison whose plans are chosen in several calls, or by the caller.
// The JavaScript API runs algorithms with options of their own in this way, and the user's functions.
type Stage struct {
	// Check only checks the request. It gives a row for each goal, with the Budget and the most picks as the detail "k".
	Check bool `json:"check"`
	// Part leaves the Plans, the scoring and the certificates to the last call,
	// so its rows have no value. They have the detail "order".
	Part bool `json:"part"`
	// Shared names the options that are there for other calls' algorithms too, so that this call's need not read them.
	Shared []string `json:"shared"`
	// Chosen adds a row for each plan that has been chosen already, between those of Algorithms and Plans.
	Chosen []chosen `json:"chosen"`
}

// chosen is a plan for one of a comparison's goals, and what its search said of it.
type chosen struct {
	Name      string         `json:"name"`
	Goal      int            `json:"goal"`
	Plan      any            `json:"plan"`
	ElapsedMs float64        `json:"elapsedMs"`
	Gap       float64        `json:"gap"`
	Guarantee *Guarantee     `json:"guarantee"`
	Samples   int            `json:"samples"`
	Stopped   string         `json:"stopped"`
	Warnings  []string       `json:"warnings"`
	Details   map[string]any `json:"details"`
	// Order is the plan's picks as a Part gave them, since an allocation does not keep their order.
	Order []int `json:"order"`
}

func (s Stage) shares(option string) bool { return slices.Contains(s.Shared, option) }

// entry holds the plan to its goal.
func (c chosen) entry(j *job.Job, g *graph.Graph, p core.Problem, goals []Goal, effort Effort) *entry {
	core.Require(c.Goal >= 0 && c.Goal < len(goals), "the plan of %q is for goal %d, but there are %d.", c.Name, c.Goal, len(goals))
	plan := core.Must(decodeGiven("the plan", c.Plan)).listedFor(p).read(p)
	order := picksOf(c.Order)
	if len(order) > 0 && slices.Equal(slices.Sorted(slices.Values(order)), slices.Sorted(slices.Values(plan))) {
		plan = order
	}
	e := &entry{name: c.Name, elapsed: time.Duration(c.ElapsedMs * float64(time.Millisecond)), isChosen: true}
	e.goal, e.search = searchFor(j, g, p, goals[c.Goal], effort, plan)
	e.choice = core.Choice{Plan: plan, Samples: c.Samples, Details: c.Details}
	if c.Guarantee != nil {
		e.choice.Ratio, e.choice.Confidence = c.Guarantee.Ratio, c.Guarantee.Confidence
	}
	e.search.Gap, e.search.Stopped = c.Gap, c.Stopped
	for _, warning := range c.Warnings {
		e.search.Warn("%s", warning)
	}
	return e
}

func picksOf(order []int) (plan core.Plan) {
	for _, pick := range order {
		plan = append(plan, uint32(pick))
	}
	return plan
}

// unscored is what a Part says of a choice in place of its score.
func unscored(choice core.Choice) *core.Score {
	return &core.Score{Details: map[string]any{"order": []uint32(choice.Plan)}}
}

// goalRows is the answer to a Check.
func goalRows(j *job.Job, g *graph.Graph, p core.Problem, goals []Goal, effort Effort) (rows []Row) {
	for _, goal := range goals {
		s := newSearch(j, g, p, goal, effort)
		most := s.K
		if s.AtLeast > 0 {
			most = cmp.Or(s.K, s.Choices)
		}
		rows = append(rows, Row{Plan{Estimate: Estimate{RandomSeed: s.Seed, Details: map[string]any{"k": most}}}, spent(s)})
	}
	return rows
}
