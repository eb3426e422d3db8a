// Package bank keeps a model's reverse samples with an index by node, so that scoring a plan reads only the samples that hold its seeds.
package bank

import (
	"fmt"
	"math"
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
	"crosscurrent/models/internal/core"
)

// Banked is a problem whose value can be read off reverse samples.
type Banked interface {
	Recipe(*core.Search) Recipe
}

// Recipe says how samples are drawn and scored. A plan is worth Offset, plus Scale times its mean score.
type Recipe struct {
	// Task draws samples in the format of package cover.
	Task          string
	Args          []uint32
	Scale, Offset float64
	// Always are seeds of every plan.
	Always []uint32
	// Ties is nil if no sample is tied.
	Ties cover.Ties
	// Weights, if set, returns the weight of a sample by its root, to a precision that suits so many words of samples.
	Weights func(words int) []float64
	// Misses, if set, returns each node's chance that a plan does not seed it. Otherwise a plan lists its seeds.
	Misses func(core.Plan) []float64
	// Thresholds, if set, replaces the mean: a root counts in full once a plan wins so large a share of its samples.
	Thresholds []float64
}

// Bank holds samples. It serves one call at a time.
type Bank struct {
	Recipe
	Count int

	search *core.Search
	// Sample i begins at words[starts[i]].
	words, starts []uint32
	// outright lists for each node the samples that it wins, and fringe those in which it is tied.
	outright, fringe index
	// weights is by root, and nil if every sample weighs 1.
	weights []float64
	// alone holds each node's score as the only seed, and drawnAt the number of samples of each root. Both are made on first use.
	alone   []float64
	drawnAt []uint32
	scratch
}

// index lists the samples of node v in samples[firsts[v]:firsts[v+1]].
type index struct{ firsts, samples []uint32 }

func (x index) of(node uint32) []uint32 { return x.samples[x.firsts[node]:x.firsts[node+1]] }

// What a bank takes, with its index and its scratch space.
const bytesPerWord, bytesPerSample, bytesPerNode = 8, 5, 40

// A request that will clearly not fit is refused once it has earlySamples.
const earlySamples = 1 << 12

func task(s *core.Search, r Recipe, purpose string) job.Task {
	return job.Task{Name: s.Task(r.Task), Key: s.Key(purpose), Args: r.Args}
}

// MeanWords returns the size of a sample, as measured on a few.
func MeanWords(s *core.Search, r Recipe) float64 {
	const few = 256
	return float64(len(s.Fill(job.Order{Task: task(s, r, "probe"), Count: few}))) / few
}

// Draw returns a bank of the first samples that a purpose gives. It counts against the search's memory until Close.
func Draw(s *core.Search, r Recipe, purpose string, count int) *Bank {
	b := &Bank{Recipe: r, Count: count, search: s}
	nodes := s.Graph.NodeCount()
	s.Reserve(bytesPerNode*int64(nodes), "the pool of samples")
	room, words := s.Room(), 0
	var blocks [][]uint32
	s.Map("sampling", task(s, r, purpose), 0, count, func(first, more int, block []uint32) bool {
		drawn := first + more
		needed := bytesOf(words+len(block), drawn)
		expected := float64(needed) * float64(count) / float64(drawn)
		if needed > room || words+len(block) > math.MaxInt32 || drawn >= earlySamples && expected > 2*float64(room) {
			s.Release(bytesOf(words, first)) // so that the message counts that as free
			job.Fail(s.Memory().Refuse(expected, fmt.Sprintf("a pool of %d samples", count)))
		}
		s.Reserve(bytesOf(len(block), more), "the pool of samples")
		blocks, words = append(blocks, block), words+len(block)
		return true
	})
	b.words = slices.Concat(blocks...)
	b.makeIndex(nodes)
	b.scratch = newScratch(nodes, count)
	if r.Weights != nil {
		b.weights = r.Weights(words)
	}
	return b
}

func bytesOf(words, samples int) int64 {
	return bytesPerWord*int64(words) + bytesPerSample*int64(samples)
}

// Close gives the bank's memory back.
func (b *Bank) Close() {
	b.search.Release(bytesOf(len(b.words), b.Count) + bytesPerNode*int64(b.search.Graph.NodeCount()))
	*b = Bank{}
}

func (b *Bank) sample(number uint32) cover.Sample {
	sample, _ := cover.Next(b.words[b.starts[number]:])
	return sample
}

// root is that of a sample which is not empty.
func (b *Bank) root(number uint32) uint32 { return b.words[b.starts[number]+1] }

// makeIndex lists each node's samples, by counting sort.
func (b *Bank) makeIndex(nodes int) {
	meter := pace.Meter{Job: b.search.Job}
	b.starts = make([]uint32, b.Count)
	outright, fringe := make([]uint32, nodes+2), make([]uint32, nodes+2)
	rest := b.words
	for number := range b.starts {
		b.starts[number] = uint32(len(b.words) - len(rest))
		var sample cover.Sample
		sample, rest = cover.Next(rest)
		for _, node := range sample.Nodes {
			outright[node+2]++
		}
		for _, node := range sample.Fringe {
			fringe[node+2]++
		}
		meter.Add(1 + len(sample.Nodes) + len(sample.Fringe))
	}
	b.outright, b.fringe = emptyIndex(outright), emptyIndex(fringe)
	for number := range uint32(b.Count) {
		sample := b.sample(number)
		b.outright.file(number, sample.Nodes)
		b.fringe.file(number, sample.Fringe)
		meter.Add(1 + len(sample.Nodes) + len(sample.Fringe))
	}
}

// emptyIndex takes over the count of each node v, at v+2. Until every sample is filed, firsts[v+1] is where its next one goes.
func emptyIndex(counts []uint32) index {
	for i := 2; i < len(counts); i++ {
		counts[i] += counts[i-1]
	}
	return index{counts, make([]uint32, counts[len(counts)-1])}
}

func (x index) file(sample uint32, nodes []uint32) {
	for _, node := range nodes {
		x.samples[x.firsts[node+1]] = sample
		x.firsts[node+1]++
	}
}
