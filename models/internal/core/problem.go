// Package core is the contract between the verbs and a model, and the
// machinery that the verbs need from every model: simulation and enumeration.
//
// Code below the verbs reports a failure with job.Fail, from any depth.
package core

import (
	"errors"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/job"
	"crosscurrent/engine/play"
	"crosscurrent/engine/random"
)

// Plan is a plan as words that can travel to another worker. For a model that
// picks seeds, these are the seeds in pick order.
type Plan = []uint32

// Problem is a model with its fields checked against a graph.
//
// A helper on another worker makes its own Problem, with a nil job, and calls only
// Kernel and Runner. Helper goroutines call those two on the job's own Problem,
// though never before the job has made the same call: a table built on first use
// needs no lock.
type Problem interface {
	Traits() Traits
	Asked() *Terms

	// ReadPlan checks the user's plan. What the request does not give is nil.
	ReadPlan(seeds []string, allocation map[string]float64) Plan
	// WritePlan is the reverse of ReadPlan.
	WritePlan(Plan) (seeds []string, allocation map[string]float64)

	// Player plays the model the slow, obvious way, for single runs and enumeration.
	Player() Player
	// Runner simulates it fast. Each call returns one with its own scratch space.
	Runner() Runner
	// Summarize completes an evaluation with its interval, and its value if that is not the mean of its runs.
	Summarize(*Summary)
	// Inspector describes the model's reverse samples.
	Inspector() func(world random.Key, root uint32) Sample

	// Prepare checks the goal of a search, and fills in what follows from it.
	Prepare(*Search)
	// Cost returns what a plan spends of a goal.
	Cost(Plan) float64
	// Admit refuses a plan that a prepared search could not have chosen.
	Admit(*Search, Plan)
	// Algorithms lists the ways to solve, "auto" among them.
	Algorithms() map[string]Algorithm
	// Certify scores plans that came from anywhere, and proves of each how near the optimum it is.
	Certify(*Search, []Plan) []Choice
	// Score measures the plans of some choices on the same fresh samples.
	Score(*Search, []Choice) []Score
	// Kernel is the job.Source of the tasks that Algorithms and Score run.
	Kernel(name string, args []uint32) job.Kernel
}

// Traits is what the verbs must know about a problem.
type Traits struct {
	// Campaigns counts ours and the rivals'.
	Campaigns int
	// Items is the number of things that a plan can pick, if those are more than the nodes.
	Items int
	// Alone keeps all work on the calling thread, as a function of the user's requires.
	Alone bool
	// Allocates says that the goal is a budget and the plan an allocation.
	Allocates bool
	// Certain says that the process leaves nothing to chance. The problem is then a Certainty, and takes no option that is about sampling.
	Certain bool
	// ScoresByGoal says that a plan's value depends on the goal, so that only a search can tell it.
	ScoresByGoal bool
	// WideEpsilon allows an epsilon of 1 or more.
	WideEpsilon bool
	// Tuning maps each tuning option that the request gives to the algorithms that
	// read it. A call that runs none of those is refused.
	Tuning map[string][]string
	// Covers maps each of the papers' algorithms to the options of Terms, and atLeast, that it takes.
	Covers map[string][]string
	// Missing is the error of a request that lacks a field, for the verbs that need it.
	Missing string
	// Doubt is set once a function of the user's has shown that nothing can be exact or proven, and says how.
	Doubt string
}

// Certainty is a Problem whose plans need only be played once.
type Certainty interface {
	// Outcome returns what comes of a plan.
	Outcome(Plan) *Summary
}

// Contest is a Certainty in which two plans can meet.
type Contest interface {
	// Margins returns a function that gives what one plan wins less what the other does, and one that says what befell its matches.
	Margins() (margin func(ours, theirs Plan) float64, report func() (exact bool, warnings []string))
}

// Removed is what a plan takes out of a graph: nodes, or else edges as source and target.
type Removed struct {
	Nodes []string
	Edges [][2]string
}

// Remover is a Problem whose plans are removals, in place of seeds.
type Remover interface {
	ReadRemoved(Removed) Plan
	WriteRemoved(Plan) Removed
	// ItemScore ranks one of the things that a plan can remove, given a score for each node.
	ItemScore(nodeScores []float64, item uint32) float64
}

// Targeted is a Problem whose model has the field targets, in place of the Question.
type Targeted interface {
	// ListedTargets stands for Terms.Listed.
	ListedTargets() []bool
}

// Detailer is a Problem with quantities that follow from a plan's value.
type Detailer interface {
	AddDetails(details map[string]any, value float64)
}

// Suspicious is a Problem that asks a user's function again, to find a Doubt.
type Suspicious interface {
	// Trust makes it ask only once, since a single run claims nothing.
	Trust()
}

// Player plays one run of a plan, and returns who joined and what the run is
// worth. The steps last until the next call.
type Player func(plan Plan, chooser play.Chooser) (steps []play.Step, value float64)

// Runner simulates a plan in one world, and returns the nodes of each campaign and
// what the run is worth. The lists last until the next call.
type Runner func(plan Plan, world random.Key) (joined [][]uint32, value float64)

// Sample is a reverse sample, to look at.
type Sample struct {
	// Nodes begins with the root. Depths has one entry for each.
	Nodes  []uint32
	Depths []int
	// Arcs are source and target, and lead one step closer to the root.
	Arcs [][2]uint32
	// Sets holds the model's further lists of nodes, by their names in the API.
	Sets map[string][]uint32
}

// Must returns a value, or ends the job with the error.
func Must[T any](value T, err error) T {
	Check(err)
	return value
}

// Check ends the job if err is not nil.
func Check(err error) {
	if err != nil {
		job.Fail(err)
	}
}

// Blame runs a step. If that refuses the request, the message begins with the part of the request that the step was reading.
func Blame(part string, step func()) {
	err := job.Catch(func() error {
		step()
		return nil
	})
	if refusal, ok := errors.AsType[*fault.Error](err); ok {
		err = fault.New(refusal.Code, "%s: %v", part, err)
	}
	Check(err)
}

// Require ends the job with an invalid-option error unless a condition holds.
func Require(holds bool, format string, args ...any) {
	if !holds {
		job.Fail(fault.Invalid(format, args...))
	}
}

// Or returns what an optional field holds, or its default.
func Or[T any](given *T, otherwise T) T {
	if given == nil {
		return otherwise
	}
	return *given
}

// Source returns the source of all of a problem's tasks: its own, and those that simulate it.
func Source(p Problem, nodes int) job.Source {
	return func(name string, args []uint32) job.Kernel {
		p, name := Route(p, name)
		switch name {
		case runsTask:
			return runsKernel(p, nodes, args)
		case totalsTask:
			return totalsKernel(p, args)
		}
		return p.Kernel(name, args)
	}
}
