package learn

import (
	"cmp"
	"slices"
	"sort"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

// tally is all that the methods need to know of some items.
type tally struct {
	job   *job.Job
	graph *graph.Graph
	items int
	// By arc: its tries, those that were followed, and those that were the only try that an action followed.
	tries, followed, followedAlone []uint32
	// By node: the items that it was among the first to act on, and its later actions that followed no try.
	starts, unexplained []uint32
	// shared lists the actions that followed several tries, in chunks. Each is a count and that many arcs.
	shared [][]uint32
	// tried lists the arcs that have a try.
	tried []uint32
	// Of the pairs of any action and a later, unexplained one on the same item: all, and those within the window.
	pairs, closePairs float64
	unexplainedTimes  []float64
}

func newTally(j *job.Job, g *graph.Graph) *tally {
	nodes, arcs := g.NodeCount(), g.ArcCount()
	j.Reserve(24*int64(nodes)+16*int64(arcs), "counting the tries")
	return &tally{
		job: j, graph: g, starts: make([]uint32, nodes), unexplained: make([]uint32, nodes), tried: make([]uint32, 0, arcs),
		tries: make([]uint32, arcs), followed: make([]uint32, arcs), followedAlone: make([]uint32, arcs),
	}
}

// add counts further items.
func (t *tally) add(e *episode, items [][]action) {
	for done, actions := range items {
		if done%256 == 0 {
			t.job.Report("counting tries", done, len(items))
		}
		e.replay(actions)
		t.addEpisode(e)
	}
	t.items += len(items)
	t.tried = t.tried[:0]
	for from, to := range pace.Steps(t.job, len(t.tries)) {
		for arc := from; arc < to; arc++ {
			if t.tries[arc] > 0 {
				t.tried = append(t.tried, uint32(arc))
			}
		}
	}
}

func (t *tally) addEpisode(e *episode) {
	t.unexplainedTimes = t.unexplainedTimes[:0]
	for _, arc := range e.failed {
		t.tries[arc]++
	}
	for _, a := range e.actions {
		causes := e.causesOf(a.node)
		for _, arc := range causes {
			t.tries[arc]++
			t.followed[arc]++
		}
		switch {
		case a.time == e.began:
			t.starts[a.node]++
		case len(causes) == 0:
			t.unexplained[a.node]++
			t.unexplainedTimes = append(t.unexplainedTimes, a.time)
		case len(causes) == 1:
			t.followedAlone[causes[0]]++
		default:
			t.addShared(causes)
		}
	}
	t.addPairs(e)
}

func (t *tally) addPairs(e *episode) {
	times := t.unexplainedTimes
	if len(times) == 0 {
		return
	}
	slices.SortFunc(times, func(a, b float64) int {
		e.meter.Add(2)
		return cmp.Compare(a, b)
	})
	for _, a := range e.actions {
		notLater := sort.Search(len(times), func(i int) bool { return times[i] > a.time })
		notBeyond := sort.Search(len(times), func(i int) bool { return times[i]-a.time > e.window })
		t.pairs += float64(len(times) - notLater)
		t.closePairs += float64(notBeyond - notLater)
		e.meter.Add(32)
	}
}

// coincidence returns the chance that a node that acts by itself, after some other, does so within the window. Without a window it is 1.
func (t *tally) coincidence() float64 { return (t.closePairs + 1) / (t.pairs + 1) }

func (t *tally) addShared(causes []uint32) {
	last := len(t.shared) - 1
	if last < 0 || len(t.shared[last])+1+len(causes) > cap(t.shared[last]) {
		size := max(pace.Stretch, 1+len(causes))
		t.job.Reserve(4*int64(size), "the actions that several neighbours may have caused")
		t.shared = append(t.shared, make([]uint32, 0, size))
		last++
	}
	t.shared[last] = append(append(t.shared[last], uint32(len(causes))), causes...)
}

// triedInSteps yields the arcs that have a try, in stretches between which the job may pause.
func (t *tally) triedInSteps(yield func([]uint32) bool) {
	for arcs := range slices.Chunk(t.tried, pace.Stretch) {
		t.job.Pause()
		if !yield(arcs) {
			return
		}
	}
}

func total(counts []uint32) (sum int) {
	for _, count := range counts {
		sum += int(count)
	}
	return sum
}
