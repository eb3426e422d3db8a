package search

import (
	"math"
	"time"

	"crosscurrent/engine/bound"
	"crosscurrent/engine/cover"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
)

// Measure says how fresh samples will score some plans.
type Measure func(plans []core.Plan) Scoring

// Scoring is a task that ScoreKernel serves. Its arguments are Setting and then the plans.
type Scoring struct {
	Task    string
	Setting []uint32
	// Scale times a plan's mean score is its value. Scores lie between −Worst and 1.
	Scale, Worst float64
	// Anyway is nil unless the scores are gains over doing nothing.
	Anyway *Anyway
}

// By returns the Measure of a task whose scores lie between 0 and 1.
func By(task string, scale float64) Measure {
	return func([]core.Plan) Scoring { return Scoring{Task: task, Scale: scale} }
}

// Tally sums a plan's scores on one block.
type Tally struct {
	cover.Tally
	// losses sums the sizes of negative scores. Large sums the squares that are above 1, in whole numbers.
	losses, large int64
}

// MostWorst is the largest Worst whose scores a Tally can add up.
const MostWorst = 1 << 20

// Add credits a pick with the score of one sample, which may be negative.
func (t *Tally) Add(pick int, score float64) {
	fixed := int64(math.Round(score * cover.One))
	if t.Gains[pick], t.losses = t.Gains[pick]+fixed, t.losses+max(0, -fixed); score < -1 {
		t.large += int64(math.Ceil(score * score))
	} else {
		t.Squares += (fixed*fixed + cover.One - 1) / cover.One
	}
}

// SplitArgs splits the arguments of a scoring task.
func SplitArgs(args []uint32) (setting []uint32, plans []core.Plan) {
	lists := core.Unpack(args)
	return lists[0], lists[1:]
}

// ScoreKernel serves a scoring task. For each plan and block of draw, score adds to
// a tally that has a gain for each word of the plan.
//
// Only the gains that are not 0 travel, so that a small block of a long plan stays cheap.
func ScoreKernel(args []uint32, draw job.Kernel, score func(block, plan []uint32, tally *Tally)) job.Kernel {
	_, plans := SplitArgs(args)
	gains := make([]int64, len(args))
	return func(key random.Key, first, count int) (words []uint32) {
		block := draw(key, first, count)
		for _, plan := range plans {
			tally := Tally{Tally: cover.Tally{Gains: gains[:len(plan)]}}
			score(block, plan, &tally)
			for pick, gain := range tally.Gains {
				if gain != 0 {
					words, gains[pick] = core.AppendInt64(append(words, uint32(pick)), gain), 0
				}
			}
			words = append(words, uint32(len(plan)))
			for _, sum := range [...]int64{tally.Squares, tally.losses, tally.large} {
				words = core.AppendInt64(words, sum)
			}
		}
		return words
	}
}

// total is an exact sum of scores in units of cover.One, which may pass 64 bits.
type total struct{ whole, part int64 }

func (t *total) add(whole, part int64) {
	part += t.part
	t.whole, t.part = t.whole+whole+part>>24, part&(cover.One-1)
}

func (t total) float() float64 { return float64(t.whole) + float64(t.part)/cover.One }

// totals is a plan's Tally over all blocks.
type totals struct {
	gains                []total
	sum, squares, losses total
}

// Holdout scores plans on one sequence of samples, and keeps none of the samples.
type Holdout struct {
	Scoring
	// Count is the number of samples so far. SampleToPrecision takes it no further than Most.
	Count, Most int

	// beside is a value that will be added to the plans', so that they need less precision.
	beside float64
	plans  []totals
	search *core.Search
	task   job.Task
	began  time.Time
}

// NewHoldout begins to score plans on the samples that a purpose gives.
func NewHoldout(s *core.Search, measure Measure, purpose string, plans ...core.Plan) *Holdout {
	e := &Holdout{Scoring: measure(plans), Most: core.MaxSamples, search: s, began: time.Now()}
	e.task = job.Task{Name: s.Task(e.Task), Key: s.Key(purpose), Args: append(core.Pack(e.Setting), core.Pack(plans...)...)}
	e.task.Coarse = len(plans) >= policy.ManyScoredPlans
	for _, plan := range plans {
		e.plans = append(e.plans, totals{gains: make([]total, len(plan))})
	}
	return e
}

// Extend scores until Count reaches a number, and returns false if the time limit ends it sooner.
func (e *Holdout) Extend(count int) bool {
	s := e.search
	s.Map("scoring", e.task, e.Count, count, func(_, drawn int, words []uint32) bool {
		for i := range e.plans {
			t := &e.plans[i]
			for ; int(words[0]) < len(t.gains); words = words[3:] {
				t.gains[words[0]].add(0, core.Int64(words[1:], 0))
				t.sum.add(0, core.Int64(words[1:], 0))
			}
			t.squares.add(core.Int64(words[1:], 2), core.Int64(words[1:], 0))
			t.losses.add(0, core.Int64(words[1:], 1))
			words = words[7:]
		}
		e.Count += drawn
		return !s.Past(1) || e.Count < policy.BareSamples || e.Count < policy.FairSamples && time.Since(e.began) < policy.Grace
	})
	if e.Count < count {
		s.Stopped = core.TimeLimit
	}
	return e.Count >= count
}

// Sum returns the total score of plan number i.
func (e *Holdout) Sum(i int) float64 { return e.plans[i].sum.float() }

// SampleToPrecision scores until every value is known to policy.Precision, or on enough samples if that knows them roughly.
func (e *Holdout) SampleToPrecision(enough int) *Holdout {
	fewest := Count(e.search.Request(e.search.K).ScoringSamples())
	wanted := min(policy.FewestScoringSamples, max(enough, fewest))
	for e.Count < min(wanted, e.Most) && e.Extend(min(wanted, e.Most)) {
		for i := range e.plans {
			margin := e.relativeMargin(i)
			precise := min(enough, Count(policy.SamplesFor(policy.Precision, margin, e.Count)))
			rough := min(policy.MostScoringSamples, Count(policy.SamplesFor(policy.RoughPrecision, margin, e.Count)))
			wanted = max(wanted, precise, rough)
		}
	}
	return e
}

// relativeMargin returns the half-width of plan number i's interval over its value.
// Where gains and losses cancel, half of their sizes stands in for the value.
func (e *Holdout) relativeMargin(i int) float64 {
	t, sum := e.plans[i], e.Sum(i)
	if size := max(math.Abs(sum), sum/2+t.losses.float()) + e.beside/e.Scale*float64(e.Count); size > 0 {
		return bound.Margin(sum, t.squares.float(), e.Count) * float64(e.Count) / size
	}
	if len(t.gains) > 0 && e.Count < policy.BarrenPerNode*e.search.Graph.NodeCount() {
		return 1
	}
	return 0
}

// Score returns the value of plan number i.
func (e *Holdout) Score(i int) core.Score {
	t, unit := e.plans[i], e.Scale/float64(e.Count)
	score := core.Score{Value: e.Sum(i) * unit, Details: map[string]any{"scoringSamples": e.Count}}
	low, high := bound.Interval(e.Sum(i), t.squares.float(), e.Count)
	if e.Worst > 0 {
		low, high = core.Interval(e.Sum(i), t.squares.float(), e.Count, -e.Worst, 1)
	}
	if len(t.gains) > 0 {
		score.Interval = [2]float64{min(low*e.Scale, score.Value), max(high*e.Scale, score.Value)}
	}
	var sum total
	for _, gain := range t.gains {
		sum.add(gain.whole, gain.part)
		score.Curve = append(score.Curve, sum.float()*unit)
	}
	return score
}

// AtLeast returns a lower bound on the value of plan number i, which holds wherever the holdout stopped.
func (e *Holdout) AtLeast(i int, risk float64) float64 {
	worst := max(1, e.Worst)
	sum := e.Sum(i) - float64(worst*Slack(e.plans[i].squares.float()/(worst*worst), risk))
	if e.Worst == 0 || len(e.plans[i].gains) == 0 {
		sum = max(0, sum)
	}
	return sum * e.Scale / float64(e.Count)
}

// AtMost is AtLeast from above, for scores that are not negative.
func (e *Holdout) AtMost(i int, risk float64) float64 {
	return e.Scale * atMost(e.Sum(i), e.Sum(i), e.Count, risk)
}

// Scores measures choices on the same fresh samples: enough to know each value to 1%.
// A single plan that few samples chose gets no more than times as many, so that
// scoring does not outweigh a quick solve.
func Scores(s *core.Search, measure Measure, choices []core.Choice, times int) []core.Score {
	plans, scores, most := make([]core.Plan, len(choices)), make([]core.Score, len(choices)), policy.MostScoringSamples
	for i, choice := range choices {
		plans[i] = choice.Plan
	}
	if len(choices) == 1 && choices[0].Samples > 0 {
		most = times * choices[0].Samples
	}
	holdout := NewHoldout(s, measure, "score", plans...).SampleToPrecision(most)
	b := newBaseline(s, measure, holdout.Score(0).Value, most, core.MaxSamples)
	for i := range scores {
		scores[i] = b.addTo(holdout.Score(i))
	}
	return scores
}
