// Package duel is the competitive model where the rival is uncertain or answers back:
// best replies, equilibria, first moves and tournaments.
//
// All of it rests on one fact. A reverse search can put its nodes in an order such that, whoever
// seeds what, the root joins the side of the first seed. Against a given rival, that is a plain set.
package duel

import (
	"slices"

	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
)

// Rule settles a tie, as in package competitive.
type Rule int

// The rules.
const (
	Wave Rule = iota
	Distance
	Oblivious
)

// Side is one of the two players, and the number of its campaign.
type Side int

// The sides.
const (
	Us Side = iota
	Them
)

func (s Side) other() Side { return 1 - s }

// Arena is the ground and the rule on which two sides meet.
type Arena struct {
	core.Diffusion
	Rule Rule
	// Objective is that of the Host's runs.
	Objective Objective
}

// Host is a problem that has an arena. Its Runner and Player take the plans that Against makes.
type Host interface{ Arena() *Arena }

// edge returns a side's expected margin at a node where the order leaves both level: a coin decides, or we win.
func (a *Arena) edge(side Side) float64 {
	if a.Rule != Oblivious {
		return 0
	}
	return float64(1 - 2*side)
}

const separator = ^uint32(0)

// Against returns a plan that names the rival's seeds as well as ours.
func Against(ours, theirs core.Plan) core.Plan {
	return slices.Concat(ours, core.Plan{separator}, theirs)
}

// Split is the reverse of Against. Any other plan is all ours.
func Split(plan core.Plan) (ours, theirs core.Plan, named bool) {
	if i := slices.Index(plan, separator); i >= 0 {
		return plan[:i], plan[i+1:], true
	}
	return plan, nil, false
}

const (
	replyTask  = "replies"
	ordersTask = "orders"
	boutsTask  = "bouts"
	leagueTask = "league"
)

// Kernel serves the arena's tasks. It returns nil for any other.
func (a *Arena) Kernel(name string, args []uint32) job.Kernel {
	switch name {
	case ordersTask:
		return a.ordersKernel(int(args[0]), args[1:])
	case boutsTask:
		sides := core.Unpack(args)
		return a.boutsKernel([2]Mixture{unpackMixture(sides[Us]), unpackMixture(sides[Them])})
	case leagueTask:
		lists := core.Unpack(args)
		return a.leagueKernel(int(lists[0][0]), int(lists[0][1]), lists[1:])
	}
	return a.replyKernel(name, args)
}
