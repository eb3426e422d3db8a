package core

import (
	"fmt"
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/play"
)

// Start is the state in which a plan finds the network. In the zero value nothing has happened yet, and the plan acts at once.
//
// A model plays a history from the present on: Now is its round 0, all who have joined are seeds,
// and those who have had their tries have lost their arcs (see Remainder).
type Start struct {
	// Keep lists the seeds that we have already, while nothing is under way. They are the first words of every plan.
	Keep []uint32
	// History has the rounds as the request gives them.
	History    []play.Step
	Now, Delay int
	// Held lists our nodes in a campaign under way: those of the history, and then the kept seeds.
	// They are in no plan, but a result lists those in Kept first.
	Held, Kept []uint32
}

// IsUnderWay tells whether anything happens before the plan acts.
func (s *Start) IsUnderWay() bool { return len(s.History) > 0 || s.Delay > 0 }

// Joined lists the nodes that have joined a campaign in the history.
func (s *Start) Joined(campaign int) (nodes []uint32) {
	for _, step := range s.History {
		if step.Campaign == campaign {
			nodes = append(nodes, step.Node)
		}
	}
	return nodes
}

// Taken lists the nodes that no plan can use: those of the history and the kept seeds. Some may come twice.
func (s *Start) Taken() []uint32 {
	nodes := slices.Concat(s.Keep, s.Kept)
	for _, step := range s.History {
		nodes = append(nodes, step.Node)
	}
	return nodes
}

// Rival returns the nodes from which a rival campaign starts, given the seeds that the request names for it.
// A seed that is in the history counts as the history says.
func (s *Start) Rival(g *graph.Graph, campaign int, seeds []uint32) []uint32 {
	if len(s.History) == 0 {
		return seeds
	}
	return append(s.Joined(campaign), s.NotJoined(g, seeds)...)
}

// NotJoined returns those of some nodes that are not in the history.
func (s *Start) NotJoined(g *graph.Graph, nodes []uint32) []uint32 {
	hasJoined := make([]bool, g.NodeCount())
	for _, step := range s.History {
		hasJoined[step.Node] = true
	}
	return slices.DeleteFunc(slices.Clone(nodes), func(node uint32) bool { return hasJoined[node] })
}

// Seeds splits our campaign's seeds into those that start at once, and those that join after the delay.
func (s *Start) Seeds(plan Plan) (early, late []uint32) {
	switch {
	case s.Delay > 0:
		return s.Held, plan
	case len(s.Held) > 0:
		return slices.Concat(s.Held, plan), nil
	}
	return plan, nil
}

// WonAnyway returns the sample of a root that is ours whatever the plan. It is the first held node alone, which is in no plan,
// so plans score what they add, and that node scores what doing nothing wins.
func (s *Start) WonAnyway() cover.Sample { return cover.Sample{Nodes: s.Held[:1]} }

// RequireCampaigns refuses a history with a campaign that the model does not have. Which completes the sentence "but …".
func (s *Start) RequireCampaigns(g *graph.Graph, count int, which string) {
	for row, step := range s.History {
		if step.Campaign >= count {
			Require(false, "history[%d]: node %q joins campaign %d, but %s.", row, g.IDs[step.Node], step.Campaign, which)
		}
	}
}

// Continued returns the history, followed by what a run adds to it, in the request's own rounds.
func (s *Start) Continued(g *graph.Graph, run []play.Step) []play.Step {
	if len(s.History) == 0 && s.Now == 0 {
		return run
	}
	steps, isOld := slices.Clone(s.History), make([]bool, g.NodeCount())
	for _, step := range s.History {
		isOld[step.Node] = true
	}
	for _, step := range run {
		if !isOld[step.Node] {
			step.Round += s.Now
			steps = append(steps, step)
		}
	}
	return steps
}

// RefuseStart is for a model whose process cannot be taken up midway.
func (t *Terms) RefuseStart(model string) {
	for _, option := range [...]string{"history", "now", "delay"} {
		t.Refuse(option, fmt.Sprintf("is for the classic, competitive, multi-cascade and containment models, not %q. "+
			"List the seeds that you have already in keep.", model))
	}
}

// ActsInTime tells whether a plan's seeds join by the deadline.
func (t *Terms) ActsInTime() bool { return t.Rounds == 0 || t.Delay < t.Rounds }

// WithoutTaken returns a list of our seeds less those that have joined already, and warns of any that a rival has.
func (t *Terms) WithoutTaken(g *graph.Graph, option string, seeds []uint32) []uint32 {
	if !t.IsUnderWay() || len(seeds) == 0 {
		return seeds
	}
	isOpen := make([]bool, g.NodeCount())
	for _, node := range seeds {
		isOpen[node] = true
	}
	var lost []uint32
	for _, step := range t.History {
		if isOpen[step.Node] && step.Campaign > 0 {
			lost = append(lost, step.Node)
		}
		isOpen[step.Node] = false
	}
	if lost != nil {
		const text = "%s: a rival has taken %d of them in the history, such as %q. Those add nothing, and are left out."
		t.Warnings = append(t.Warnings, fmt.Sprintf(text, option, len(lost), g.IDs[lost[0]]))
	}
	for _, node := range t.Kept {
		isOpen[node] = false
	}
	return slices.DeleteFunc(slices.Clone(seeds), func(node uint32) bool { return !isOpen[node] })
}
