package models

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"time"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/option"
	"crosscurrent/models/internal/core"
)

// CompareOptions is a request to Compare. It has a Goal or Budgets.
type CompareOptions struct {
	Goal
	// Effort applies to each solve, its time limit too.
	Effort
	Algorithms []string `json:"algorithms"`
	// Budgets lists values of K, or of Budget where there is a cost or an allocation. They may be 0.
	Budgets []float64 `json:"budgets"`
	// Requirements lists values of AtLeast instead.
	Requirements []float64 `json:"-"`
	// Plans are the caller's own, by name. Each adds a row, in order of name.
	Plans OwnPlans `json:"plans"`
	// Certify gives every row a guarantee, at about the cost of one more solve for each budget.
	Certify bool `json:"certify"`
	// Stage is empty for a comparison in one call.
	Stage Stage `json:"-"`
}

// OwnPlans holds plans by name.
type OwnPlans map[string]Given

// DecodeOption reads, for each name, a list of nodes or of edges, or an allocation.
func (p *OwnPlans) DecodeOption(path string, value any) error {
	byName, ok := value.(map[string]any)
	if !ok {
		return option.Mismatch(path, "an object of plans by name, such as { mine: [1, 2] }", value)
	}
	*p = OwnPlans{}
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		given, err := decodeGiven(fmt.Sprintf("%s[%q]", path, name), byName[name])
		if err != nil {
			return err
		}
		(*p)[name] = given
	}
	return nil
}

func decodeGiven(path string, value any) (given Given, err error) {
	var into any = &given.Seeds
	if _, allocates := value.(map[string]any); allocates {
		into = &given.Allocation
	} else if listsPairs(value) {
		into = &given.Removed
	}
	err = option.Decode(path, value, into)
	return given, err
}

// listedFor takes a bare list of nodes to be removals, for a model that has those.
func (g Given) listedFor(p core.Problem) Given {
	if _, removes := p.(core.Remover); removes && g.Seeds != nil {
		return Given{Removed: &Removed{Nodes: g.Seeds}}
	}
	return g
}

// Row is one algorithm at one budget, or one of the caller's plans with its name for the Algorithm.
// Its ElapsedMs is the time to choose, without scoring.
type Row struct {
	Plan
	Budget float64 `json:"budget"`
}

// entry is a row in the making. Entries with the same goal share a question.
type entry struct {
	name    string
	search  *core.Search
	goal    Goal
	choice  core.Choice
	elapsed time.Duration
	// isChosen says that the plan came with the request.
	isChosen bool
}

// Compare solves with each algorithm at each budget, and scores all plans on the same fresh samples.
func Compare(ctx context.Context, g *graph.Graph, m Model, options CompareOptions) ([]Row, error) {
	stage := options.Stage
	if stage.Part {
		options.Plans, options.Certify = nil, false
	}
	return boundSharing(ctx, g, m, func(j *job.Job, p core.Problem) []Row {
		requireWhole(p)
		options.check()
		goals := options.goals(p.Traits().Allocates || p.Asked().Priced())
		entries := options.entries(j, g, p, goals) // refuse a bad request before any work
		differs := func(e *entry) bool { return !reflect.DeepEqual(e.goal, entries[0].goal) }
		core.Require(!p.Traits().ScoresByGoal || !slices.ContainsFunc(entries, differs),
			"with a list as scale, a value is a share of the optimum at one budget. Compare one k or budget at a time.")
		if stage.Check {
			return goalRows(j, g, p, goals, options.Effort)
		}
		chooseEntries(j, m, entries)
		if options.Certify {
			certifyEntries(entries, options.Effort)
		}
		if !stage.Part {
			scoreEntries(newSearch(j, g, p, entries[0].goal, options.Effort), entries)
		}
		rows := make([]Row, len(entries))
		for i, e := range entries {
			if stage.Part {
				e.choice.Score = unscored(e.choice)
			}
			rows[i] = Row{*newPlan(m, e.search, e.name, e.choice, e.elapsed), spent(e.search)}
		}
		return rows
	}, options.Algorithms, stage.Shared)
}

func chooseEntries(j *job.Job, m Model, entries []*entry) {
	for i, e := range entries {
		if j.Report("comparing", i, len(entries)); !e.isChosen {
			e.search.Began = time.Now()
			e.choice = choose(m, e.search, e.name)
			e.elapsed = time.Since(e.search.Began)
		}
	}
}

func scoreEntries(scoring *core.Search, entries []*entry) {
	choices := make([]core.Choice, len(entries))
	for i, e := range entries {
		choices[i] = e.choice
	}
	scoring.Limit = 0
	for i, score := range scoring.Problem.Score(scoring, choices) {
		e := entries[i]
		e.choice.Score = &score
		if e.isChosen && e.search.AtLeast > 0 && score.Interval[1] < e.search.Required() {
			e.search.Warn("The plan falls short of atLeast, which is %v.", e.search.AtLeast)
		}
	}
}

func (o CompareOptions) check() {
	core.Require(len(o.Algorithms)+len(o.Plans)+len(o.Stage.Chosen) > 0 || o.Stage.Check,
		`algorithms is missing. List some, as in ["auto", "degree"], or give plans of your own.`)
	core.Require(o.Gap == nil || o.Certify || o.Stage.shares("gap") || slices.Contains(o.Algorithms, "auto"), gapUnread)
	core.Require(!o.Certify || !o.requires() && o.Requirements == nil,
		"certify measures a plan against the best of k seeds, so it does not go with atLeast. Leave one of them out.")
}

func (o CompareOptions) entries(j *job.Job, g *graph.Graph, p core.Problem, goals []Goal) (entries []*entry) {
	for _, name := range o.Algorithms {
		for _, goal := range goals {
			e := &entry{name: name, search: newSearch(j, g, p, goal, o.Effort), goal: goal}
			checkCovered(e.search, name)
			if entries = append(entries, e); name != "auto" {
				e.search.Gap = 0
			}
		}
	}
	for _, c := range o.Stage.Chosen {
		entries = append(entries, c.entry(j, g, p, goals, o.Effort))
	}
	for i, name := range slices.Sorted(maps.Keys(o.Plans)) {
		j.Report("checking", i, len(o.Plans))
		core.Require(!slices.Contains(o.Algorithms, name), "plans: %q is also one of the algorithms. Give the plan another name.", name)
		core.Blame(fmt.Sprintf("plans[%q]", name), func() {
			e := &entry{name: name, goal: o.Goal, choice: core.Choice{Plan: o.Plans[name].listedFor(p).read(p)}, isChosen: true}
			if o.Goal == (Goal{}) && len(e.choice.Plan) == 0 {
				e.goal = goals[0]
			}
			e.goal, e.search = searchFor(j, g, p, e.goal, o.Effort, e.choice.Plan)
			entries = append(entries, e)
		})
	}
	return entries
}

// certifyEntries bounds the optimum once for each goal, so that its rows' guarantees can be compared.
// A row keeps one that an enumeration gave it, or that auto has brought to a gap.
func certifyEntries(entries []*entry, effort Effort) {
	open := slices.DeleteFunc(slices.Clone(entries), func(e *entry) bool {
		return e.choice.Confidence == 1 || e.search.Gap > 0 && e.choice.Ratio > 0
	})
	for len(open) > 0 {
		first := open[0]
		var group []*entry
		var plans []core.Plan
		open = slices.DeleteFunc(open, func(e *entry) bool {
			same := reflect.DeepEqual(e.goal, first.goal)
			if same {
				group, plans = append(group, e), append(plans, e.choice.Plan)
			}
			return same
		})
		s := newSearch(first.search.Job, first.search.Graph, first.search.Problem, first.goal, effort)
		for i, proof := range certify(s, plans) {
			e := group[i]
			e.choice.Ratio, e.choice.Confidence, e.choice.Certified = proof.Ratio, proof.Confidence, true
			details := maps.Clone(proof.Details)
			maps.Copy(details, e.choice.Details)
			for _, name := range [...]string{"valueAtLeast", "optimumAtMost", "gainAtLeast", "gainAtMost"} {
				if bound, ok := proof.Details[name]; ok {
					details[name] = bound
				}
			}
			e.choice.Details, e.search.Stopped = details, cmp.Or(e.search.Stopped, s.Stopped)
			for _, warning := range s.Warnings {
				e.search.Warn("%s", warning)
			}
		}
	}
}

func (o CompareOptions) goals(spends bool) (goals []Goal) {
	if o.Requirements != nil {
		core.Require(o.Goal == Goal{} && o.Budgets == nil, "a list of atLeast takes the place of k, budget and budgets. Give only one of them.")
		core.Require(len(o.Requirements) > 0, "atLeast is an empty list. List at least one value.")
		for _, value := range o.Requirements {
			if goals = append(goals, Goal{AtLeastValue: &value}); value == 0 {
				goals[len(goals)-1] = Goal{Budget: new(Budget)}
			}
		}
		return goals
	}
	if o.Budgets == nil {
		return []Goal{o.Goal}
	}
	core.Require(o.Goal == Goal{}, "budgets takes the place of k, atLeast and budget. Give only one of them.")
	core.Require(len(o.Budgets) > 0, "budgets is empty. List at least one.")
	goals = make([]Goal, len(o.Budgets))
	for i, budget := range o.Budgets {
		if spends || budget == 0 {
			goals[i].Budget = &Budget{Total: budget}
			continue
		}
		core.Require(budget >= 1 && budget == math.Trunc(budget), "budgets[%d] counts seeds and must be a whole number from 0, not %v.", i, budget)
		goals[i].K = new(int(min(budget, 1<<53)))
	}
	return goals
}

// spent is a search's goal as one number.
func spent(s *core.Search) float64 {
	if s.Budget == nil {
		return cmp.Or(s.AtLeast, float64(s.K))
	}
	total := s.Budget.Total
	for _, name := range slices.Sorted(maps.Keys(s.Budget.Groups)) {
		total += s.Budget.Groups[name]
	}
	return total
}
