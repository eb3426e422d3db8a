package learn

import (
	"cmp"
	"math"
	"slices"

	"crosscurrent/engine/bound"
	"crosscurrent/engine/pace"
)

// highestScored stands for any higher chance in a score, or one failure of a certain arc would make it −Inf.
const highestScored = 0.999

// scorer measures how well fits predict some items.
type scorer struct {
	episode *episode
	items   [][]action
	// ln(1 − chance), by arc and by node.
	logFailure, logIdle []float64
}

// scores holds a log-likelihood for each item.
type scores []float64

func newScorer(e *episode, items [][]action) *scorer {
	g := e.graph
	e.meter.Job.Reserve(8*int64(g.NodeCount()+g.ArcCount())+48*int64(len(items)), "scoring the held-out items")
	return &scorer{e, items, make([]float64, g.ArcCount()), make([]float64, g.NodeCount())}
}

func (s *scorer) logComplements(into, chances []float64) (sum float64) {
	for from, to := range pace.Steps(s.episode.meter.Job, len(chances)) {
		for i := from; i < to; i++ {
			into[i] = math.Log1p(-min(highestScored, chances[i]))
			sum += into[i]
		}
	}
	return sum
}

// score returns the log-likelihood of who acted on each item and who did not, given its first actions.
func (s *scorer) score(f fit) scores {
	s.logComplements(s.logFailure, f.probability)
	allIdle := s.logComplements(s.logIdle, f.background)
	e, result := s.episode, make(scores, len(s.items))
	for item, actions := range s.items {
		e.replay(actions)
		sum := allIdle
		for _, arc := range e.failed {
			sum += s.logFailure[arc]
		}
		for _, a := range actions {
			sum -= s.logIdle[a.node]
			if a.time > e.began {
				causes := e.causesOf(a.node)
				sum += math.Log(anyOf(f.ownChance(a.node, len(causes)), f.probability, causes))
			}
		}
		result[item] = sum
	}
	return result
}

func (s scores) mean() (mean float64) {
	for _, score := range s {
		mean += score
	}
	return mean / float64(len(s))
}

// leadOver compares the scores with others of the same items.
func (s scores) leadOver(others scores) (lead differences) {
	for item, score := range s {
		lead.add(score - others[item])
	}
	return lead
}

// beats tells whether the scores are higher than others by more than luck explains.
func (s scores) beats(others scores) bool { return s.leadOver(others).exceeds(bound.Z) }

// differences sums one independent difference for each item.
type differences struct {
	sum, squares float64
	count        int
}

func (d *differences) add(difference float64) {
	d.sum += difference
	d.squares += float64(difference * difference)
	d.count++
}

// exceeds tells whether their mean is above 0 by more than a number of standard errors.
func (d differences) exceeds(standardErrors float64) bool {
	return d.count > 1 && d.sum/float64(d.count) > standardErrors*bound.Margin(d.sum, d.squares, d.count)/bound.Z
}

// auc returns the chance that a followed try has a higher probability than one that was not, with ties as half.
// It is nil if the tally lacks either kind.
func (t *tally) auc(probability []float64) *float64 {
	meter := pace.Meter{Job: t.job}
	arcs := slices.Clone(t.tried)
	slices.SortFunc(arcs, func(a, b uint32) int {
		meter.Add(4)
		return cmp.Compare(probability[a], probability[b])
	})
	var wins, followed, failed float64
	for len(arcs) > 0 {
		var tiedFollowed, tiedFailed float64
		for level := probability[arcs[0]]; len(arcs) > 0 && probability[arcs[0]] == level; arcs = arcs[1:] {
			tiedFollowed += float64(t.followed[arcs[0]])
			tiedFailed += float64(t.tries[arcs[0]] - t.followed[arcs[0]])
		}
		wins += float64(tiedFollowed * (failed + tiedFailed/2))
		followed += tiedFollowed
		failed += tiedFailed
	}
	if followed == 0 || failed == 0 {
		return nil
	}
	return new(wins / (followed * failed))
}
