package draw

import (
	"slices"

	"crosscurrent/engine/cascade"
	"crosscurrent/engine/random"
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
		if w.Shape != nil || w.Again != nil || w.OwnKernel && !w.Plain() {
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

// Spread estimates that from a few worlds.
func (w *Walks) Spread(key random.Key, sources []uint32) Spread {
	together, apart := w.Walker(), w.Walker()
	var worlds, walksApart int
	var sum, squares float64
	isAffordable := func() bool { return together.Visits()+apart.Visits() < policy.ProbeWork }
	for ; worlds < policy.ProbeWalks && isAffordable(); worlds++ {
		size := float64(len(together.Reach(key.At(worlds), sources...)))
		sum += size
		squares += float64(size * size)
		for i := 0; w.Plain() && i < len(sources) && (i == 0 || isAffordable()); i++ {
			apart.Reach(key.At(worlds), sources[i])
			walksApart++
		}
		w.Job.Pause()
	}
	return Spread{
		Mean: sum / float64(worlds), Cluster: squares / sum, Work: float64(together.Visits()) / float64(worlds),
		WorkApart: float64(len(sources)) * float64(apart.Visits()) / float64(max(1, walksApart)),
	}
}
