package draw

import (
	"slices"

	"crosscurrent/engine/bound"
	"crosscurrent/engine/cascade"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
)

// probe draws ever larger groups of a walker's sets until work says that they have cost enough, and returns their number.
func (w *Walks) probe(key random.Key, walker *cascade.Walker, met Met, work func(block []uint32) int) (walks int) {
	draw := w.Roots.Sets(walker, met)
	for done := 0; walks < policy.ProbeWalks && done < policy.ProbeWork; {
		count := 1 + walks/2
		done = work(draw(key, walks, count))
		walks += count
		w.Job.Pause()
	}
	return walks
}

// Length returns about how many nodes a reverse walk visits if nothing stops it.
func (w *Walks) Length(key random.Key) float64 {
	words := 0
	walks := w.probe(key, w.Reverse(), nil, func(block []uint32) int {
		words += len(block)
		return words * policy.VisitsPerWord
	})
	return float64(words) / float64(walks)
}

// Work returns about the work of drawing a sample whose walk also ends at any of ends.
func (w *Walks) Work(key random.Key, ends []uint32) float64 {
	stops := slices.Concat(ends, w.Stops)
	plain, layered := w.Reverse(stops...), w.Reverse(stops...)
	met := func(out []uint32, world random.Key, root uint32) []uint32 {
		if !w.Plain() {
			layered.Layers(world, root)
		}
		return out
	}
	work := func([]uint32) int { return plain.Visits() + policy.LayeredWork*layered.Visits() }
	walks := w.probe(key, plain, met, work)
	return policy.SampleWork + float64(work(nil))/float64(walks)
}

// Spread is how far some sources get in one world.
type Spread struct {
	// Mean counts the nodes reached. Cluster is the Mean in the world of a random one of those nodes.
	Mean, Cluster float64
	// Work is that of walking from all sources together, and WorkApart that of walking from each by itself.
	Work, WorkApart float64
}

// Spread estimates that from a few worlds. Cluster allows for a large cascade that was too rare to be among them.
func (w *Walks) Spread(key random.Key, sources []uint32) Spread {
	together, apart := w.Walker(), w.Walker()
	seen := core.Summary{Chances: [][]float64{make([]float64, w.Graph.NodeCount())}}
	var sum, squares float64
	for ; seen.Runs < policy.ProbeWalks && together.Visits()+apart.Visits() < policy.ProbeWork; seen.Runs++ {
		world := key.At(seen.Runs)
		reached := together.Reach(world, sources...)
		for _, node := range reached {
			seen.Chances[0][node]++
		}
		size := float64(len(reached))
		sum += size
		squares += float64(size * size)
		for i := 0; w.Plain() && i < len(sources) && apart.Visits() < policy.ProbeWork*policy.SampleWork; i++ {
			apart.Reach(world, sources[i])
		}
		w.Job.Pause()
	}
	worlds := float64(seen.Runs)
	for node := range seen.Chances[0] {
		seen.Chances[0][node] /= worlds
	}
	unseen := 0.0
	for _, share := range seen.Unseen(w.Job, w.Graph, 0, nil) {
		unseen += share
	}
	squares += float64(bound.Z * bound.Z * unseen * unseen)
	return Spread{
		Mean: sum / worlds, Cluster: min(squares/sum, float64(w.Graph.NodeCount())),
		Work: float64(together.Visits()) / worlds, WorkApart: float64(apart.Visits()) / worlds,
	}
}
