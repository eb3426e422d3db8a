package learn

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"crosscurrent/engine/generate"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
)

const testWindow = 3

// twin is the obvious reading of a log: for every item and arc, it looks up when the two ends acted.
type twin struct {
	graph *graph.Graph
	items []map[uint32]float64
}

// tries returns the arcs into a node that it followed in an item, and those that it did not.
func (w twin) tries(times map[uint32]float64, node uint32) (followed, failed []int) {
	for source := range uint32(w.graph.NodeCount()) {
		for arc := int(w.graph.Start[source]); arc < int(w.graph.Start[source+1]); arc++ {
			cause, sourceActed := times[source]
			effect, acted := times[node]
			switch {
			case w.graph.Target[arc] != node || !sourceActed || acted && effect <= cause:
			case acted && effect-cause <= testWindow:
				followed = append(followed, arc)
			default:
				failed = append(failed, arc)
			}
		}
	}
	return followed, failed
}

func (w twin) logLikelihood(times map[uint32]float64, f fit) (sum float64) {
	first := math.Inf(1)
	for _, time := range times {
		first = min(first, time)
	}
	for node := range uint32(w.graph.NodeCount()) {
		followed, failed := w.tries(times, node)
		idle := 1 - f.background[node]
		if len(followed) > 0 {
			idle = 1 - f.background[node]*min(1, float64(len(followed))*f.coincidence)
		}
		for _, arc := range followed {
			idle *= 1 - f.probability[arc]
		}
		for _, arc := range failed {
			sum += math.Log(1 - min(highestScored, f.probability[arc]))
		}
		if time, acted := times[node]; !acted {
			sum += math.Log(idle)
		} else if time > first {
			sum += math.Log(1 - idle)
		}
	}
	return sum
}

// allTries lists the arc of every try, by whether it was followed.
func (w twin) allTries() (followed, failed []int) {
	for _, times := range w.items {
		for node := range uint32(w.graph.NodeCount()) {
			some, others := w.tries(times, node)
			followed, failed = append(followed, some...), append(failed, others...)
		}
	}
	return followed, failed
}

// emStep is the update of Saito, Nakano and Kimura.
func (w twin) emStep(probability []float64) (next, tries []float64) {
	next, tries = make([]float64, len(probability)), make([]float64, len(probability))
	for _, times := range w.items {
		for node := range uint32(w.graph.NodeCount()) {
			followed, failed := w.tries(times, node)
			idle := 1.0
			for _, arc := range followed {
				idle *= 1 - probability[arc]
			}
			for _, arc := range followed {
				next[arc] += probability[arc] / (1 - idle)
			}
			for _, arc := range append(followed, failed...) {
				tries[arc]++
			}
		}
	}
	for arc := range next {
		next[arc] /= tries[arc]
	}
	return next, tries
}

// withRandomLog runs a check on a log with ties, repeats, delays beyond the window and actions that nothing explains.
func withRandomLog(t *testing.T, check func(twin, *learner, *scorer)) {
	g, err := generate.Graph(t.Context(), generate.Options{Kind: "erdos-renyi", Nodes: new(12), Edges: new(40), Directed: new(true)})
	if err != nil {
		t.Fatal(err)
	}
	var text strings.Builder
	stream := random.NewKey(1, "log").Stream()
	for range 600 {
		fmt.Fprintf(&text, "%d,%d,%d\n", stream.Below(100), stream.Below(12), stream.Below(8))
	}
	_, err = job.Do(t.Context(), func(j *job.Job) (any, error) {
		log, w := Read(j, g, Table{Data: []byte(text.String())}, 1), twin{graph: g}
		for _, actions := range log.items {
			times := map[uint32]float64{}
			for _, a := range actions {
				times[a.node] = a.time
			}
			w.items = append(w.items, times)
		}
		e := newEpisode(j, g, testWindow)
		l := &learner{shrinkage: newShrinkage(newFitter(newTally(j, g))), strengths: usualStrengths, isUneven: true}
		l.add(e, log.items[:30])
		l.add(e, log.items[30:])
		check(w, l, newScorer(e, log.items))
		return nil, nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestScoresMatchTheTwin(t *testing.T) {
	withRandomLog(t, func(w twin, l *learner, s *scorer) {
		followed, failed := w.allTries()
		for _, method := range append(Methods, original) {
			f := l.fitBy(method)
			for item, score := range s.score(f) {
				if want := w.logLikelihood(w.items[item], f); !(math.Abs(score-want) < 1e-9) {
					t.Fatalf("%s scores %v on item %d, and its twin %v", method, score, item, want)
				}
			}
			wins := 0.0
			for _, a := range followed {
				for _, b := range failed {
					if f.probability[a] > f.probability[b] {
						wins++
					} else if f.probability[a] == f.probability[b] {
						wins += 0.5
					}
				}
			}
			if got, want := *l.auc(f.probability), wins/float64(len(followed)*len(failed)); got != want {
				t.Errorf("%s has an AUC of %v, and its twin %v", method, got, want)
			}
		}
	})
}

func TestCountsMatchTheTwin(t *testing.T) {
	withRandomLog(t, func(w twin, l *learner, _ *scorer) {
		followed, failed := w.allTries()
		counts := make([][2]float64, w.graph.ArcCount())
		for kind, arcs := range [][]int{followed, failed} {
			for _, arc := range arcs {
				counts[arc][kind]++
			}
		}
		for arc, got := range l.fitBy(Counts).probability {
			if want := counts[arc][0] / (counts[arc][0] + counts[arc][1]); got != want {
				t.Errorf("arc %d gets %v, and from the twin %v", arc, got, want)
			}
		}
	})
}

func TestEMEndsAtAFixedPointOfTheTwin(t *testing.T) {
	withRandomLog(t, func(w twin, l *learner, _ *scorer) {
		moved := func(method string) float64 {
			probability := l.fitBy(method).probability
			next, tries := w.emStep(probability)
			var change, successes float64
			for arc := range next {
				change += tries[arc] * math.Abs(next[arc]-probability[arc])
				successes += tries[arc] * next[arc]
			}
			return change / successes
		}
		if em, counts := moved(EM), moved(Counts); !(em <= fineTolerance && counts > 100*fineTolerance) {
			t.Errorf("a further step moves %v of em's successes, and %v of those of counts", em, counts)
		}
	})
}
