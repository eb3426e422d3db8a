package measure

import (
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/random"
)

const (
	// defaultSteps bounds the nodes and arcs that a centrality visits, unless the graph is too large for fewestByDefault searches.
	defaultSteps    = 200_000_000
	fewestByDefault = 16
	// A node's score comes from the searches of others, so one search would leave its source without any.
	fewestSamples = 2
)

// search walks breadth first, from one source after another.
type search struct {
	arcs
	meter pace.Meter
	// level is 1 more than a node's distance from the source, or 0 if it was not reached.
	level []uint32
	// reached lists the nodes by rising level, the source first.
	reached []uint32
}

// searchBytes is the memory for each node of a search and of its list of sources.
const searchBytes = 13

func newSearch(j *job.Job, a arcs) *search {
	return &search{arcs: a, meter: pace.Meter{Job: j}, level: make([]uint32, a.nodes()), reached: make([]uint32, 0, a.nodes())}
}

// begin forgets the last search.
func (s *search) begin(source uint32) {
	for _, node := range s.reached {
		s.level[node] = 0
	}
	s.level[source] = 1
	s.reached = append(s.reached[:0], source)
}

func (s *search) from(source uint32) {
	s.begin(source)
	level, reached := s.level, s.reached
	for i := 0; i < len(reached); i++ {
		targets, next := s.out(reached[i]), level[reached[i]]+1
		for _, target := range targets {
			if level[target] == 0 {
				level[target] = next
				reached = append(reached, target)
			}
		}
		s.meter.Add(1 + len(targets))
	}
	s.reached = reached
}

// sample is the nodes that searches began at.
type sample struct {
	size int
	has  []bool
}

// searchSample calls visit for every node, or for as many as the options allow. They come in a random order, so any start is a sample.
func searchSample(j *job.Job, a arcs, o Options, phase string, visit func(source uint32)) sample {
	count := max(defaultSteps/a.size(), fewestByDefault)
	if o.Samples != nil {
		count = *o.Samples
	}
	count = min(count, a.nodes())
	// The order rounds the sums, and exact scores must not depend on the seed.
	seed := int64(random.DefaultSeed)
	if o.RandomSeed != nil && count < a.nodes() {
		seed = *o.RandomSeed
	}
	sources := make([]uint32, a.nodes())
	for node := range sources {
		sources[node] = uint32(node)
	}
	stream := random.NewKey(seed, "centrality").Stream()
	s := sample{has: make([]bool, a.nodes())}
	for ; s.size < count && (s.size < fewestSamples || !o.isLate()); s.size++ {
		j.Report(phase, s.size, count)
		drawn := s.size + stream.Below(a.nodes()-s.size)
		source := sources[drawn]
		sources[drawn] = sources[s.size]
		s.has[source] = true
		visit(source)
	}
	return s
}

// others is the number of sources besides a node.
func (s sample) others(node int) float64 {
	if s.has[node] {
		return float64(s.size - 1)
	}
	return float64(s.size)
}

func (s sample) scores(byNode []float64) Scores {
	if s.size == len(s.has) {
		return Scores{ByNode: byNode}
	}
	return Scores{ByNode: byNode, Samples: s.size}
}

// closeness is the share of the others that reach a node, over their mean distance (Wasserman and Faust).
func closeness(j *job.Job, a arcs, o Options) Scores {
	defer reserve(j, (searchBytes+4)*int64(a.nodes()), "closeness")()
	s := newSearch(j, a)
	scores := make([]float64, a.nodes()) // at first, sums of distances
	reachedBy := make([]uint32, a.nodes())
	sources := searchSample(j, a, o, "closeness", func(source uint32) {
		s.from(source)
		for _, node := range s.reached[1:] {
			scores[node] += float64(s.level[node] - 1)
			reachedBy[node]++
		}
	})
	for node, count := range reachedBy {
		if count > 0 {
			scores[node] = float64(count) / scores[node] * (float64(count) / sources.others(node))
		}
	}
	return sources.scores(scores)
}
