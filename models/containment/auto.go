package containment

import (
	"math"
	"slices"

	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/policy"
	"crosscurrent/models/internal/seeding"
)

func (p *problem) auto(s *core.Search) core.Choice {
	plan, worlds := seeding.Affordable(s, p.neighbors), 0
	if p.canSpread() {
		plan, worlds = p.choose(s, plan)
	}
	choice := p.Certify(s, []core.Plan{plan})[0]
	choice.Samples = worlds
	p.warnIfWeak(s, choice)
	return choice
}

func (p *problem) canSpread() bool { return p.diffusion.CanSpread(p.sources) }

// choose returns the best plan that it finds, which is no worse on its worlds than a first guess, and the number of those worlds.
func (p *problem) choose(s *core.Search, guess core.Plan) (core.Plan, int) {
	request := s.Request(seeding.Picks(s))
	worldWork := p.worldWork(s)
	contenders := p.contenders(s, request, guess, worldWork)
	count, size := request.Worlds(worldWork)
	f := p.draw(s, "choose", contenders, count, size)
	defer f.close()
	s.Report("selecting", 0, 0)
	manner := pick.Manner{Eager: true, Hurry: pick.Deadline(s)}
	if s.Costs != nil { // money that buys nothing is better kept
		manner.Least = 2 * pick.Rounding
	}
	picker := pick.New(s, seeding.Limits(s, contenders), f, manner)
	picker.Greedy(0)
	s.Report("improving", 0, 0)
	if !picker.Hurried && !picker.CompareAll(false) {
		if f.isBeatenBy(guess) {
			picker.Consider(guess)
		}
		picker.Swap()
		picker.Try(f.teams(contenders, picker.Floor(), request.TeamsWork()))
		if s.Costs != nil {
			picker.SwapInCostlySeeds()
		}
	}
	return picker.Plan, f.drawn
}

// contenders names the items that a good plan may hold, in order.
// They are those of a first guess, those of the teams on a few whole worlds, and those with the most credit on many.
func (p *problem) contenders(s *core.Search, request policy.Request, guess core.Plan, worldWork float64) (contenders []uint32) {
	candidates, count := s.CandidateNodes(), policy.Contenders(request.Picks)/2 // by each of two credits
	if len(candidates) <= count {
		return candidates
	}
	pilot := p.draw(s, "pilot", nil, policy.PilotWorlds, request.PilotSize())
	defer pilot.close()
	seen := slices.DeleteFunc(slices.Clone(candidates), func(item uint32) bool { return pilot.holders[item] == nil })
	contenders = slices.Concat(append(pilot.teams(seen, 0, request.TeamsWork()), guess)...)
	for _, credits := range p.rank(s, request.RankingWorlds(worldWork)) {
		contenders = append(contenders, pick.Highest(s.Work, candidates, count, credits)...)
		contenders = append(contenders, pick.Bargains(s, candidates, count, credits)...)
	}
	return slices.Compact(slices.Sorted(slices.Values(contenders)))
}

// rank returns each item's sure credit and its hoped one, as the only removal, over some worlds.
func (p *problem) rank(s *core.Search, worlds int) (credits [2][]float64) {
	credits = [2][]float64{make([]float64, s.Items()), make([]float64, s.Items())}
	task := job.Task{Name: rankingTask, Key: s.Key("ranking"), Coarse: true}
	s.Map("sampling", task, 0, worlds, func(_, _ int, words []uint32) bool {
		for row := range slices.Chunk(words, 5) {
			credits[0][row[0]] += float64(core.Int64(row[1:], 0))
			credits[1][row[0]] += float64(core.Int64(row[1:], 1))
		}
		return !s.Overdue(policy.GrowthEnds)
	})
	return credits
}

// curve returns what each prefix of a plan saves on some fresh worlds. It gives a score its shape.
func (p *problem) curve(s *core.Search, plan core.Plan) (curve []float64) {
	if len(plan) < 2 {
		return make([]float64, len(plan))
	}
	untimed := *s
	untimed.Limit = 0
	f := p.draw(&untimed, "curve", plan, s.Request(len(plan)).CurveWorlds(p.worldWork(s), s.Stopped != ""), math.MaxInt)
	defer f.close()
	saved := 0.0
	for _, item := range plan {
		saved += f.Move(nil, item, 1)
		curve = append(curve, saved)
	}
	return curve
}

// worldWork returns about the work of drawing a world.
func (p *problem) worldWork(s *core.Search) float64 {
	walker, key := p.diffusion.Walker(), s.Key("sizes")
	worlds, parts := 0, 0
	for ; worlds < policy.PilotWorlds/4 && walker.Visits() < policy.ProbeWork; worlds++ {
		l := walker.Subgraph(key.At(worlds), p.sources...)
		parts += len(l.Nodes) + len(l.Links)
		s.Pause()
	}
	return policy.WorldWork(float64(walker.Visits())/float64(worlds), float64(parts)/float64(worlds))
}
