package majority

import (
	"fmt"
	"slices"

	"crosscurrent/engine/play"
	"crosscurrent/models/internal/core"
)

const endless = "a run had neither settled nor repeated itself when it was given up"

// Outcome implements core.Certainty. A node's chance of a campaign is the share of the cycle, and of the scenarios, in which it is there.
func (p *problem) Outcome(plan core.Plan) *core.Summary {
	c, s := p.newContest(core.NewWork(p.Job), p.campaigns, p.objective), p.NewSummary(plan, p.campaigns)
	var rows []map[string]any
	rounds, cycle := 0, 0
	for i, rivals := range p.lineUps {
		probability, end := p.probabilities[i], c.play(plan, rivals)
		interval := [2]float64{end.value, end.value}
		if end.gaveUp {
			interval = [2]float64{end.least, end.most}
		}
		rows = append(rows, map[string]any{"rivals": p.names(rivals), "probability": probability, "value": end.value, "interval": interval})
		if probability == 0 {
			continue
		}
		s.Value += float64(probability * end.value)
		s.Interval = [2]float64{s.Interval[0] + float64(probability*interval[0]), s.Interval[1] + float64(probability*interval[1])}
		s.Distribution[end.value] += probability
		c.addShares(s.Chances, probability, max(1, end.period))
		rounds = max(rounds, end.rounds)
		if end.gaveUp {
			s.Certain = false
		} else {
			cycle = max(cycle, end.period)
		}
	}
	s.Details["rounds"] = rounds
	if p.isUncertain {
		s.Details["byScenario"] = rows
	}
	if cycle > 0 {
		s.Details["cycle"] = cycle
		s.Warnings = append(s.Warnings, fmt.Sprintf(
			"The process never settles: some nodes change sides in a cycle of %d rounds. The result is the mean over that cycle.", cycle))
	}
	if !s.Certain {
		p.doubt = endless
		s.Warnings = append(s.Warnings, fmt.Sprintf("The process has neither settled nor repeated itself after %d rounds, so its cycle is very long. "+
			"The result is the mean of some further rounds, and interval holds their extremes. Give a deadline for an exact one.", rounds))
	}
	return s
}

func (p *problem) names(plans []core.Plan) [][]string {
	names := make([][]string, len(plans))
	for i, plan := range plans {
		names[i] = p.Graph.Names(plan)
	}
	return names
}

// addShares plays some rounds from the present one on, and adds to chances a weight times the share of them that each node is on each side.
func (c *contest) addShares(chances [][]float64, weight float64, rounds int) {
	since := make([]int32, len(c.sides))
	credit := func(node uint32, side uint8, until int) {
		if side != undecided {
			share := float64(until-int(since[node])) / float64(rounds)
			chances[side][node] = min(1, chances[side][node]+float64(weight*share))
		}
		since[node] = int32(until)
	}
	for round := 1; round < rounds; round++ {
		c.step()
		for _, change := range c.changes {
			credit(change.node, change.from, round)
		}
	}
	for _, node := range c.touched {
		credit(node, c.sides[node], rounds)
	}
}

// Player plays one scenario, until its state first repeats itself. A node's parent is the neighbour that joined its new side last.
func (p *problem) Player() core.Player {
	return func(plan core.Plan, chooser play.Chooser) (steps []play.Step, value float64) {
		c, joinedIn := p.newContest(core.NewWork(p.Job), p.campaigns, p.objective), make([]int, p.Graph.NodeCount())
		sides := slices.Repeat([]uint8{undecided}, len(joinedIn))
		c.watch = func(changes []change) {
			p.Job.Reserve(bytesPerStep*int64(len(changes)), "the steps of this run")
			for _, change := range changes {
				step := play.Step{Node: change.node, Parent: play.Nobody, Round: c.round, Campaign: int(change.to)}
				for _, source := range p.In().Sources(change.node) {
					if sides[source] == change.to && (step.Parent == play.Nobody || joinedIn[source] > joinedIn[step.Parent]) {
						step.Parent = source
					}
				}
				c.work.Add(len(p.In().Sources(change.node)))
				steps = append(steps, step)
			}
			for _, change := range changes {
				sides[change.node], joinedIn[change.node] = change.to, c.round
			}
		}
		end := c.play(plan, p.lineUps[core.DrawScenario(p.probabilities, chooser.Flip)])
		last := end.rounds
		if end.period > 0 && !end.gaveUp {
			last++
		}
		return slices.DeleteFunc(steps, func(step play.Step) bool { return step.Round > last }), end.value
	}
}

// bytesPerStep covers a step on its way to the caller.
const bytesPerStep = 160

// Margins implements core.Contest.
func (p *problem) Margins() (margin func(ours, theirs core.Plan) float64, report func() (bool, []string)) {
	core.Require(p.objective != Win,
		`tournament goes by the margin, which one side gains as the other loses it. Leave objective out, or give "margin".`)
	c, cycling, givenUp := p.newContest(core.NewWork(p.Job), 2, Margin), 0, 0
	margin = func(ours, theirs core.Plan) float64 {
		end := c.play(ours, []core.Plan{theirs})
		if end.gaveUp {
			givenUp++
		} else if end.period > 0 {
			cycling++
		}
		return end.value
	}
	return margin, func() (exact bool, warnings []string) {
		if cycling > 0 {
			warnings = append(warnings, fmt.Sprintf("The process never settles in %d of the matches. Their margins are means over their cycles.", cycling))
		}
		if givenUp > 0 {
			warnings = append(warnings, fmt.Sprintf("%d of the margins are not exact, because %s. Give a deadline for exact ones.", givenUp, endless))
		}
		return givenUp == 0, warnings
	}
}
