package benefit

import (
	"math"
	"slices"

	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/search"
)

// measure scores plans on pairs whose roots go by stake. A pair that a plan covers
// scores q if the rival reaches its root and otherwise p, over the root's stake. That
// is unbiased as ŵ − ẑ is, and varies far less.
func (p *problem) measure(s *core.Search) search.Measure {
	return func(plans []core.Plan) search.Scoring {
		ours, theirs := p.reachFrom(p.ours, slices.Concat(plans...)), p.rivalReach()
		worth := func(node int) (high, low float64) {
			if ours.likely[node] == 0 {
				return 0, 0
			}
			return p.extremes(node, theirs)
		}
		scoring := search.Scoring{Task: scoreTask, Setting: p.corrections(s.Work, worth)}
		stakes := p.stakes(scoring.Setting)
		for node, stake := range stakes.Weights {
			if _, low := worth(node); low < 0 {
				scoring.Worst = max(scoring.Worst, -low/stake)
			}
		}
		scoring.Scale = stakes.Total
		return scoring
	}
}

// scoreKernel keeps, of each pair that holds a seed of any plan, its size, its score and those seeds.
func (p *problem) scoreKernel(args []uint32) job.Kernel {
	corrections, plans := search.SplitArgs(args)
	stakes, seeded, places := p.stakes(corrections), make([]bool, len(p.benefit)), make([]int32, len(p.benefit))
	for _, node := range slices.Concat(plans...) {
		seeded[node] = true
	}
	draw, heard := stakes.Sets(p.ours.Reverse(), nil), p.hearsRival()
	var words []uint32
	pairs := func(key random.Key, first, count int) []uint32 {
		block := draw(key, first, count)
		words = words[:0]
		for i := range count {
			set, start := block[1:1+block[0]], len(words)
			block, words = block[1+len(set):], append(words, 0, 0, 0)
			for _, node := range set {
				if seeded[node] {
					words = append(words, node)
				}
			}
			root, held := set[0], len(words)-start-3
			if held == 0 || stakes.Weights[root] == 0 {
				words = words[:start]
				continue
			}
			worth := p.benefit[root]
			if worth != p.disturbed[root] && heard(key.At(first+i), root) {
				worth = p.disturbed[root]
			}
			core.AppendInt64(append(words[:start], uint32(held)), int64(math.Float64bits(worth/stakes.Weights[root])))
		}
		return words
	}
	return search.ScoreKernel(args, pairs, func(block, plan []uint32, tally *search.Tally) {
		for i, node := range plan {
			places[node] = int32(len(plan) - i)
		}
		for ; len(block) > 0; block = block[3+block[0]:] {
			var earliest int32
			for _, node := range block[3:][:block[0]] {
				earliest = max(earliest, places[node])
			}
			if earliest > 0 {
				tally.Add(len(plan)-int(earliest), math.Float64frombits(uint64(core.Int64(block[1:], 0))))
			}
		}
		for _, node := range plan {
			places[node] = 0
		}
	})
}

func (p *problem) Score(s *core.Search, choices []core.Choice) []core.Score {
	scores := search.Scores(s, p.measure(s), choices, 4)
	for i := range scores {
		p.describe(s, choices[i].Plan, &scores[i])
	}
	return scores
}

// describe splits a score into w and z, by a short simulation. The pairs leave out the
// nodes at which the two cancel.
func (p *problem) describe(s *core.Search, plan core.Plan, score *core.Score) {
	const fewest, most = 16, 1 << 13
	work := float64(1 << 20)
	if s.IsInteractive() {
		work /= 32
	}
	summary, reached := core.Simulate(s.Job, p, len(p.benefit), plan, s.Key("split"), fewest), 1.0
	for _, chance := range slices.Concat(summary.Chances...) {
		reached += chance
	}
	if runs := min(most, int(work/reached)); runs > fewest && !s.Overdue(0.9) {
		summary = core.Simulate(s.Job, p, len(p.benefit), plan, s.Key("split"), runs)
	}
	for name, value := range p.split(summary, score.Value) {
		score.Details[name] = value
	}
}
