package benefit

import (
	"math"
	"slices"

	"crosscurrent/engine/bound"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/search"
)

// exam scores plans on one sequence of pairs whose roots go by stake. A pair that a
// plan covers scores q if the rival reaches its root and otherwise p, over the
// root's stake. That is unbiased as ŵ − ẑ is, and varies far less.
type exam struct {
	*problem
	search  *core.Search
	task    job.Task
	clock   search.Clock
	count   int
	tallies []tally
	// picks lists, for each seed of any plan, the plans that hold it.
	picks [][]pick
}

type pick struct{ plan, position int }

// tally sums a plan's scores, in units of the stake.
type tally struct {
	// gains holds what each pick added to the picks before it.
	gains                                     []float64
	sum, gross, squares, undisturbed, overlap float64
	// earliest is the first pick to cover the pair in hand, whose number is last.
	earliest, last int
}

func (p *problem) newExam(s *core.Search, purpose string, plans ...core.Plan) *exam {
	seeds := slices.Concat(plans...)
	slices.Sort(seeds)
	seeds = slices.Compact(seeds)
	e := &exam{problem: p, search: s, task: job.Task{Name: examTask, Key: s.Key(purpose), Args: seeds}, picks: make([][]pick, len(seeds))}
	for i, plan := range plans {
		e.tallies = append(e.tallies, tally{gains: make([]float64, len(plan)), last: -1})
		for position, node := range plan {
			at, _ := slices.BinarySearch(seeds, node)
			e.picks[at] = append(e.picks[at], pick{i, position})
		}
	}
	return e
}

// examKernel gives, for each pair that holds any of some seeds: its root, with a
// last bit for whether the rival reaches it; how many it holds; and their positions.
func (p *problem) examKernel(seeds []uint32) job.Kernel {
	draw, heard, positions := p.sets(p.stakes()), p.hearsRival(), make([]uint32, len(p.benefit))
	for i, node := range seeds {
		positions[node] = uint32(i + 1)
	}
	return func(key random.Key, first, count int) []uint32 {
		block, words := draw(key, first, count), make([]uint32, 0, 2*count)
		for i := range count {
			set, start := block[1:1+block[0]], len(words)
			block, words = block[1+len(set):], append(words, set[0]<<1, 0)
			for _, node := range set {
				if position := positions[node]; position != 0 {
					words = append(words, position-1)
				}
			}
			if words[start+1] = uint32(len(words) - start - 2); words[start+1] == 0 {
				words = words[:start]
			} else if heard(key.At(first+i), set[0]) {
				words[start] |= 1
			}
		}
		return words
	}
}

// extend scores until count reaches a number, and returns false if the time limit
// ends it sooner. Scores are added pair by pair, so the cuts between blocks do not matter.
func (e *exam) extend(count int) bool {
	s, stakes := e.search, e.stakes()
	var covering []int
	s.Map("scoring", e.task, e.count, count, func(first, drawn int, words []uint32) bool {
		for pair := first; len(words) > 0; pair++ {
			root, heard, held := int(words[0]>>1), float64(words[0]&1), words[2:2+words[1]]
			words, covering = words[2+len(held):], covering[:0]
			for _, seed := range held {
				for _, pick := range e.picks[seed] {
					if t := &e.tallies[pick.plan]; t.last != pair {
						t.last, t.earliest, covering = pair, pick.position, append(covering, pick.plan)
					} else {
						t.earliest = min(t.earliest, pick.position)
					}
				}
			}
			if stake := stakes.weight(root); stake > 0 {
				for _, plan := range covering {
					e.tallies[plan].add(e.worth(root, heard)/stake, e.benefit[root]/stake, heard/stake)
				}
			}
		}
		e.count += drawn
		return e.clock.Allows(s, e.count)
	})
	if e.count < count {
		s.Stopped = core.TimeLimit
	}
	return e.count >= count
}

func (t *tally) add(score, undisturbed, overlap float64) {
	t.gains[t.earliest] += score
	t.sum, t.gross, t.squares = t.sum+score, t.gross+math.Abs(score), t.squares+float64(score*score)
	t.undisturbed, t.overlap = t.undisturbed+undisturbed, t.overlap+overlap
}

// sharpen scores until every value is known to about 1%, or on so many samples at
// most. Where gains and losses cancel, 1% of half of their sizes will do.
func (e *exam) sharpen(most int) *exam {
	for wanted := search.FewestScoring; len(e.picks) > 0 && e.extend(wanted); {
		for _, t := range e.tallies {
			excess := bound.Margin(t.sum, t.squares, e.count) * float64(e.count) / (search.Precision * max(math.Abs(t.sum), t.gross/2))
			if t.gross == 0 && len(t.gains) > 0 && e.count < 64*len(e.benefit) {
				excess = 4
			}
			if excess*excess > 1.1 {
				wanted = max(wanted, search.Count(float64(e.count)*min(excess*excess, 16)))
			}
		}
		if wanted = min(wanted, most); wanted <= e.count {
			break
		}
	}
	return e
}

func (e *exam) score(plan int) core.Score {
	t, unit := e.tallies[plan], e.stakes().total/float64(max(1, e.count))
	score := core.Score{Value: t.sum * unit, Details: split(t.undisturbed*unit, t.sum*unit, t.overlap*unit)}
	score.Details["scoringSamples"] = e.count
	sum := 0.0
	for _, gain := range t.gains {
		sum += gain
		score.Curve = append(score.Curve, sum*unit)
	}
	score.Interval = [2]float64{score.Value, score.Value}
	if len(t.gains) > 0 { // two further samples leave room for scores that were too rare to be seen
		score.Curve[len(t.gains)-1] = score.Value
		half := float64((bound.Margin(t.sum, t.squares, e.count)*float64(e.count) + 2) * unit)
		score.Interval = [2]float64{score.Value - half, score.Value + half}
	}
	return score
}

// atLeast returns a lower bound on a plan's value, which holds wherever the exam stopped.
func (e *exam) atLeast(plan int, risk float64) float64 {
	t, stakes, worst := e.tallies[plan], e.stakes(), 1.0
	if len(t.gains) == 0 {
		return 0
	}
	for node, q := range e.disturbed {
		if q < 0 {
			worst = max(worst, -q/stakes.weight(node))
		}
	}
	return (t.sum - float64(worst*slack(t.squares/(worst*worst), risk))) * stakes.total / float64(e.count)
}

// Score gives a single plan that samples chose no more than four times as many, so
// that scoring does not outweigh a quick solve.
func (p *problem) Score(s *core.Search, choices []core.Choice) []core.Score {
	plans, most := make([]core.Plan, len(choices)), search.MostScoring
	for i, choice := range choices {
		plans[i] = choice.Plan
	}
	if len(choices) == 1 && choices[0].Samples > 0 {
		most = min(most, 4*choices[0].Samples)
	}
	e, scores := p.newExam(s, "score", plans...).sharpen(most), make([]core.Score, len(choices))
	for i := range scores {
		scores[i] = e.score(i)
	}
	return scores
}

// slack bounds how far a sum of independent scores of at least −1 lies above its
// mean, given the sum of their squares, at every count at once.
//
// For x ≥ −1 and ψ = −ln(1 − λ) − λ, exp(λx − ψx²) ≤ 1 + λx (Fan, Grama and Liu,
// 2015). So exp(λ(sum − mean) − ψ·squares) is a supermartingale, and Ville's
// inequality bounds it. The risk is shared among the values of λ that are tried.
func slack(squares, risk float64) float64 {
	const tries = 16
	tail, least := math.Log(tries/risk), math.Inf(1)
	for i := range tries {
		lambda := math.Ldexp(0.5, -i)
		least = min(least, (float64((-math.Log1p(-lambda)-lambda)*squares)+tail)/lambda)
	}
	return least
}
