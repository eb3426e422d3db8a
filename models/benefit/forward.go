package benefit

import (
	"crosscurrent/engine/play"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/seeding"
)

// rivalWorld is the rival's realization g′ beside ours. Walks read a world's
// values from −1 upwards, so this one is independent of them.
func rivalWorld(world random.Key) random.Key { return world.At(-2) }

// earnings returns equation 4: what our nodes are worth, given the rival's.
func (p *problem) earnings() func(joined [][]uint32) float64 {
	heard, run := make([]uint32, p.Graph.NodeCount()), uint32(0)
	return func(joined [][]uint32) (value float64) {
		if len(joined[us]) == 0 {
			return 0
		}
		run++
		for _, node := range joined[them] {
			heard[node] = run
		}
		for _, node := range joined[us] {
			if heard[node] == run {
				value += p.disturbed[node]
			} else {
				value += p.benefit[node]
			}
		}
		return value
	}
}

func (p *problem) Player() core.Player {
	players := [...]core.Player{us: p.ours.Player(), them: p.theirs.Player()}
	earn, joined := p.earnings(), make([][]uint32, 2)
	var steps []play.Step
	return func(seeds core.Plan, chooser play.Chooser) ([]play.Step, float64) {
		steps = steps[:0]
		for campaign, starts := range [...]core.Plan{us: seeds, them: p.rival} {
			own, _ := players[campaign](starts, chooser)
			joined[campaign] = joined[campaign][:0]
			for _, step := range own {
				step.Campaign = campaign
				steps, joined[campaign] = append(steps, step), append(joined[campaign], step.Node)
			}
		}
		return steps, earn(joined)
	}
}

func (p *problem) Runner() core.Runner {
	ours, theirs, earn, joined := p.ours.Forward(), p.theirs.Forward(), p.earnings(), make([][]uint32, 2)
	return func(seeds core.Plan, world random.Key) ([][]uint32, float64) {
		joined[us], joined[them] = ours.Reach(world, seeds...), theirs.Reach(rivalWorld(world), p.rival...)
		return joined, earn(joined)
	}
}

func (p *problem) Summarize(s *core.Summary) {
	var undisturbed, overlap float64
	for node, chance := range s.Chances[us] {
		undisturbed += float64(chance * p.benefit[node])
		overlap += float64(chance * s.Chances[them][node])
	}
	s.Details = split(undisturbed, s.Value, overlap)
}

// exhaustive enumerates the rival's cascade once, and not again for every outcome of every plan.
func (p *problem) exhaustive(s *core.Search) core.Choice {
	rival := seeding.NewEnumerator(s)
	rival.Expect(nil, 1)
	s.Problem = againstChances{p, rival.Evaluate(nil).Chances[them]}
	defer func() { s.Problem = p }()
	return seeding.Exhaustive(s, false)
}

// againstChances plays our cascade alone, and pays each node its worth.
type againstChances struct {
	*problem
	rivalChances []float64
}

func (a againstChances) Player() core.Player {
	player := a.ours.Player()
	return func(seeds core.Plan, chooser play.Chooser) (steps []play.Step, value float64) {
		steps, _ = player(seeds, chooser)
		for _, step := range steps {
			value += a.worth(int(step.Node), a.rivalChances[step.Node])
		}
		return steps, value
	}
}

func (a againstChances) Summarize(s *core.Summary) {
	copy(s.Chances[them], a.rivalChances)
	a.problem.Summarize(s)
}
