package search

import (
	"time"

	"crosscurrent/engine/bound"
	"crosscurrent/engine/cover"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
)

const (
	// Precision is the half-width, relative to the value, that scoring aims for.
	Precision = 0.01
	// FewestScoring is the fewest samples that score a plan, time permitting.
	FewestScoring = 1 << 13
	// MostScoring is the most that score a plan that no samples chose.
	MostScoring = 1 << 21
	// A plan that has scored nothing on so many samples a node is worth next to nothing.
	barrenPerNode = 1 << 10

	// Past the time limit, scoring goes on to a bare number of samples whatever they
	// cost, and to a fair number if that takes no longer than the grace.
	bareScoring, fairScoring = 1 << 6, 1 << 10
	grace                    = 100 * time.Millisecond
)

// Clock times one exam.
type Clock struct{ began time.Time }

// Allows tells, after each block, whether an exam with so many samples may go on.
func (c *Clock) Allows(s *core.Search, count int) bool {
	if c.began.IsZero() {
		c.began = time.Now()
	}
	return !s.Past(1) || count < bareScoring || count < fairScoring && time.Since(c.began) < grace
}

// ScoreKernel serves a scoring task, whose arguments are plans. For each plan and
// block of draw, score adds to a tally that has a gain for each word of the plan.
//
// Only the gains that are not 0 travel, so that a small block of a long plan stays cheap.
func ScoreKernel(args []uint32, draw job.Kernel, score func(block, plan []uint32, tally *cover.Tally)) job.Kernel {
	plans, gains := core.Unpack(args), make([]int64, len(args))
	return func(key random.Key, first, count int) (words []uint32) {
		block := draw(key, first, count)
		for _, plan := range plans {
			tally := cover.Tally{Gains: gains[:len(plan)]}
			score(block, plan, &tally)
			for pick, gain := range tally.Gains {
				if gain != 0 {
					words, gains[pick] = core.AppendInt64(append(words, uint32(pick)), gain), 0
				}
			}
			words = core.AppendInt64(append(words, uint32(len(plan))), tally.Squares)
		}
		return words
	}
}

// Exam scores plans on one sequence of samples, and keeps none of the samples.
type Exam struct {
	// Count is the number of samples so far. There is a tally for each plan.
	Count   int
	Tallies []cover.Tally

	search *core.Search
	task   job.Task
	clock  Clock
}

// NewExam begins to score plans with a task that ScoreKernel serves, on the samples that a purpose gives.
func NewExam(s *core.Search, task, purpose string, plans ...core.Plan) *Exam {
	e := &Exam{search: s, task: job.Task{Name: task, Key: s.Key(purpose), Args: core.Pack(plans...)}}
	for _, plan := range plans {
		e.Tallies = append(e.Tallies, cover.Tally{Gains: make([]int64, len(plan))})
	}
	return e
}

// Extend scores until Count reaches a number, and returns false if the time limit ends it sooner.
func (e *Exam) Extend(count int) bool {
	s := e.search
	s.Map("scoring", e.task, e.Count, count, func(_, drawn int, words []uint32) bool {
		for i := range e.Tallies {
			tally := &e.Tallies[i]
			for ; int(words[0]) < len(tally.Gains); words = words[3:] {
				tally.Gains[words[0]] += core.Int64(words[1:], 0)
			}
			tally.Squares += core.Int64(words[1:], 0)
			words = words[3:]
		}
		e.Count += drawn
		return e.clock.Allows(s, e.Count)
	})
	if e.Count < count {
		s.Stopped = core.TimeLimit
	}
	return e.Count >= count
}

// Sharpen scores until every value is known to about 1%, or on so many samples at most.
func (e *Exam) Sharpen(most int) *Exam {
	for wanted := FewestScoring; e.Extend(wanted); {
		for _, tally := range e.Tallies {
			margin := bound.Margin(tally.Sum(), float64(tally.Squares)/cover.One, e.Count)
			excess := margin / (Precision * tally.Sum() / float64(e.Count))
			if tally.Sum() == 0 && len(tally.Gains) > 0 && e.Count < barrenPerNode*e.search.Graph.NodeCount() {
				excess = 4
			}
			if excess*excess > 1.1 {
				wanted = max(wanted, Count(float64(e.Count)*min(excess*excess, 16)))
			}
		}
		if wanted = min(wanted, most); wanted <= e.Count {
			break
		}
	}
	return e
}

// Score returns the value of plan number i, given what a mean score of 1 is worth.
func (e *Exam) Score(i int, scale float64) core.Score {
	tally, unit := e.Tallies[i], scale/float64(e.Count)
	score := core.Score{Value: tally.Sum() * unit, Details: map[string]any{"scoringSamples": e.Count}}
	low, high := bound.Interval(tally.Sum(), float64(tally.Squares)/cover.One, e.Count)
	score.Interval = [2]float64{min(low*scale, score.Value), max(high*scale, score.Value)}
	var sum int64
	for _, gain := range tally.Gains {
		sum += gain
		score.Curve = append(score.Curve, float64(sum)/cover.One*unit)
	}
	return score
}

// Fresh scores choices on the same fresh samples: enough to know each value to 1%.
// A single plan that few samples chose gets no more than chose it, so that scoring
// never costs more than a quick solve.
func Fresh(s *core.Search, task string, choices []core.Choice) *Exam {
	plans, most := make([]core.Plan, len(choices)), MostScoring
	for i, choice := range choices {
		plans[i] = choice.Plan
	}
	if len(choices) == 1 && choices[0].Samples > 0 {
		most = choices[0].Samples
	}
	return NewExam(s, task, "score", plans...).Sharpen(most)
}

// Scores is Fresh for scores in [0, 1], as Problem.Score returns them.
func Scores(s *core.Search, task string, scale float64, choices []core.Choice) []core.Score {
	exam, scores := Fresh(s, task, choices), make([]core.Score, len(choices))
	for i := range scores {
		scores[i] = exam.Score(i, scale)
	}
	return scores
}
