package search

import (
	"maps"
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
)

// Anyway describes what doing nothing wins, where we hold nodes already. Samples then score only what a plan adds to that.
type Anyway struct {
	// Sure is the part that needs no samples. The plan of Node alone scores the rest.
	Sure float64
	Node uint32
}

// baseline is the measured value of doing nothing.
type baseline struct {
	core.Score
	sure    float64
	holdout *Holdout
}

// newBaseline measures until the value is precise beside a gain, on up to about enough samples and never more than most.
// It is nil where doing nothing wins nothing.
func newBaseline(s *core.Search, measure Measure, gain float64, enough, most int) *baseline {
	if len(s.Held) == 0 {
		return nil
	}
	anyway := measure(nil).Anyway
	if anyway == nil {
		return nil
	}
	holdout := NewHoldout(s, measure, "baseline", core.Plan{anyway.Node})
	holdout.Most, holdout.beside = most, anyway.Sure+max(0, gain)
	score := shifted(holdout.SampleToPrecision(enough).Score(0), anyway.Sure)
	return &baseline{score, anyway.Sure, holdout}
}

// WholeValues is a Holdout that scores plans together with what is won anyway, on the same samples.
type WholeValues struct {
	*Holdout
	anyway *Anyway
}

// NewWholeValues is NewHoldout for those.
func NewWholeValues(s *core.Search, measure Measure, purpose string, plans ...core.Plan) WholeValues {
	anyway := measure(nil).Anyway
	if anyway == nil {
		return WholeValues{Holdout: NewHoldout(s, measure, purpose, plans...)}
	}
	plans = slices.Clone(plans)
	for i, plan := range plans {
		plans[i] = slices.Concat(core.Plan{anyway.Node}, plan)
	}
	w := WholeValues{NewHoldout(s, measure, purpose, plans...), anyway}
	w.beside = anyway.Sure
	return w
}

// Score is as in Holdout.
func (w WholeValues) Score(i int) core.Score {
	score := shifted(w.Holdout.Score(i), w.beside)
	if w.anyway != nil {
		score.Details["baseline"], score.Curve = score.Curve[0], score.Curve[1:]
	}
	return score
}

// AtLeast is as in Holdout.
func (w WholeValues) AtLeast(i int, risk float64) float64 {
	return w.beside + max(0, w.Holdout.AtLeast(i, risk))
}

// AtMost is as in Holdout.
func (w WholeValues) AtMost(i int, risk float64) float64 { return w.beside + w.Holdout.AtMost(i, risk) }

// shifted returns a score with a known amount added.
func shifted(score core.Score, amount float64) core.Score {
	score.Value += amount
	score.Interval = [2]float64{score.Interval[0] + amount, score.Interval[1] + amount}
	score.Curve = slices.Clone(score.Curve)
	for i := range score.Curve {
		score.Curve[i] += amount
	}
	return score
}

// addTo turns the score of a gain into that of the whole value. The two were measured on different samples.
func (b *baseline) addTo(gain core.Score) core.Score {
	if b == nil {
		return gain
	}
	whole := shifted(gain, b.Value)
	whole.Interval[0] = whole.Value - core.Hypot(gain.Value-gain.Interval[0], b.Value-b.Interval[0])
	whole.Interval[1] = whole.Value + core.Hypot(gain.Interval[1]-gain.Value, b.Interval[1]-b.Value)
	whole.Details = map[string]any{"baseline": b.Value}
	maps.Copy(whole.Details, gain.Details)
	return whole
}

// atMost bounds the value from above, and fails with a risk.
func (b *baseline) atMost(risk float64) float64 {
	if b == nil {
		return 0
	}
	return b.sure + b.holdout.AtMost(0, risk)
}

// addBaseline gives some proven choices their whole values. Their bounds are on the gain, and are named so.
func (v *solver) addBaseline(choices []core.Choice) {
	most := Count(v.request().HoldoutSamples(1, v.general.walk))
	b := newBaseline(v.search, v.Measure, choices[0].Score.Value, policy.BaselineSamples(v.chosen.samples), most)
	for i := 0; b != nil && i < len(choices); i++ {
		choices[i].Score = new(b.addTo(*choices[i].Score))
		NameAsGains(choices[i].Details)
	}
}

// NameAsGains renames the bounds of a guarantee that is on what a plan adds to doing nothing.
func NameAsGains(details map[string]any) {
	for old, name := range map[string]string{"valueAtLeast": "gainAtLeast", "optimumAtMost": "gainAtMost"} {
		if bound, ok := details[old]; ok {
			details[name] = bound
			delete(details, old)
		}
	}
}
