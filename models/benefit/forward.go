package benefit

import (
	"crosscurrent/engine/bound"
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
	if s.Details = p.split(s, s.Value); s.Certain {
		return
	}
	// A rare run may reach nodes that none of these did, or meet the rival where none did, or miss it where all did.
	ours, theirs := s.Unseen(p.Job, p.Graph, us, nil), p.rivalReach()
	least, most, luckiest := 0.0, s.Most, 0.0
	for node, chance := range s.Chances[us] {
		high, low := p.extremes(node, theirs)
		if chance > 0 {
			least += min(0, low)
			if luckiest = max(luckiest, high, high-low); s.Chances[them][node] > 1-bound.Z*bound.Z/float64(s.Runs) {
				most += high - low
			}
		} else {
			least += float64(ours[node] * min(0, low))
		}
		most += float64(ours[node] * max(0, high))
	}
	s.Allow(least, most+luckiest)
}

// split is the details of a value, from the chances of some runs: w, z, and how many nodes hear both sides.
func (p *problem) split(s *core.Summary, value float64) map[string]any {
	var disturbance, overlap float64
	for node, chance := range s.Chances[us] {
		both := float64(chance * s.Chances[them][node])
		disturbance, overlap = disturbance+float64(both*(p.benefit[node]-p.disturbed[node])), overlap+both
	}
	return map[string]any{"undisturbed": value + disturbance, "disturbance": disturbance, "overlap": overlap}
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
