package learn

import (
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/core"
)

// The methods.
const (
	Auto     = "auto"
	Constant = "constant"
	Counts   = "counts"
	EM       = "em"
)

// original names the fit of the probabilities that the graph had.
const original = "original"

// Methods lists them in the order of a result's fits.
var Methods = []string{Auto, Constant, Counts, EM}

// Fit says how well a method predicts the held-out items from the others.
type Fit struct {
	// Method is "original" for the graph as it was.
	Method string `json:"method"`
	// LogLikelihood is the mean over those items.
	LogLikelihood float64 `json:"logLikelihood"`
	// AUC is the chance that a followed try has a higher probability than one that was not. It is nil if either kind is missing.
	AUC *float64 `json:"auc"`
}

// Result is what a log teaches.
type Result struct {
	Probability []float64
	Fits        []Fit
	Evidence    Evidence
	Warnings    []string
}

// parts is the number of shares into which the items are cut. One tunes, one scores, and the others train.
const parts = 5

// learner fits the methods to a tally that grows: first the training items, then those that tune, and last those that score.
type learner struct {
	*shrinkage
	strengths strengths
	// isUneven is false where tuning found no more in the log than a constant.
	isUneven bool
}

// Run learns by one method, and scores all of them. The graph is not compact, and window is finite.
func Run(j *job.Job, g *graph.Graph, log *Log, method string, window float64) *Result {
	j.Reserve(32*int64(g.NodeCount()+g.ArcCount()), "the probabilities of each method")
	e := newEpisode(j, g, window)
	l := learner{shrinkage: newShrinkage(newFitter(newTally(j, g))), strengths: usualStrengths, isUneven: true}
	heldOut := len(log.items) / parts
	scoring, tuning, training := log.items[:heldOut], log.items[heldOut:2*heldOut], log.items[2*heldOut:]
	r := &Result{Fits: []Fit{}, Warnings: append([]string{}, log.warnings...)}
	byMethod := map[string]scores{}

	l.add(e, training)
	if heldOut > 0 {
		scorer := newScorer(e, tuning)
		j.Report("tuning", 0, 0)
		l.strengths, l.isUneven = l.tune(scorer)
		l.add(e, tuning)
		scorer.items = scoring
		r.Fits, byMethod = l.compare(scorer)
		l.add(e, scoring)
	}
	core.Require(len(l.tried) > 0, "the log tries no arc: no node in it has a target that had yet to act. "+
		"Check that it belongs to this graph, and that its times differ within an item.")
	j.Report("fitting", 0, 0)
	r.Probability = l.fitBy(method).probability

	timing := measureTiming(e, log.items, l.sources)
	r.Evidence = gatherEvidence(log, l.tally, timing)
	r.Evidence.HeldOutItems = heldOut
	r.warnOfLog(log, timing)
	r.judge(method, byMethod)
	return r
}

func (l *learner) fitBy(method string) fit {
	if method == original {
		return l.withBackground(l.graph.Probability)
	}
	constant, common := l.constant()
	switch {
	case method == Counts:
		return l.withBackground(l.counts(common))
	case method == EM:
		return l.withBackground(l.em(common))
	case method == Auto && l.isUneven:
		return l.fit(common, l.strengths, fineTolerance)
	}
	return constant
}

// compare scores every method, and the graph as it was, on items that none has seen.
func (l *learner) compare(heldOut *scorer) (fits []Fit, byMethod map[string]scores) {
	tries := newTally(l.job, l.graph)
	tries.add(heldOut.episode, heldOut.items)
	byMethod = map[string]scores{}
	for done, method := range []string{Auto, Constant, Counts, EM, original} {
		l.job.Report("comparing the methods", done, len(Methods)+1)
		f := l.fitBy(method)
		byMethod[method] = heldOut.score(f)
		fits = append(fits, Fit{method, byMethod[method].mean(), tries.auc(f.probability)})
	}
	return fits, byMethod
}

// judge says plainly where the held-out items speak against the method that was used.
func (r *Result) judge(method string, byMethod map[string]scores) {
	if len(byMethod) == 0 {
		r.warn("The log has only %s, and it takes %d to hold some out. So nothing has checked these probabilities.",
			plural(r.Evidence.Items, "item"), parts)
		return
	}
	for _, other := range Methods {
		r.Evidence.BeatsConstant = r.Evidence.BeatsConstant || byMethod[other].beats(byMethod[Constant])
	}
	if !r.Evidence.BeatsConstant {
		r.warn("The log does no better than a constant: no method predicts the %s clearly better than one probability for all arcs. "+
			"Do not trust any difference between arcs.", plural(r.Evidence.HeldOutItems, "held-out item"))
	}
	if byMethod[Auto].beats(byMethod[method]) {
		r.warn(`The method "auto" predicts the held-out items clearly better than %q. Leave out method to use it.`, method)
	}
	if byMethod[original].beats(byMethod[method]) {
		r.warn("The graph as it was predicts the held-out items clearly better than the learnt one. Keep it, or learn from a longer log.")
	}
}
