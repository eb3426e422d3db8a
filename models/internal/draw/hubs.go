package draw

import (
	"cmp"
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/random"
)

// HubBatch is the number of samples in a batch of PastHubs.
const HubBatch = 1 << 12

// PastHubs asks for batches of samples in which a walk that meets one of some hubs
// is only counted. A root that has no live arc is left out too, since Lone gives its chance.
func PastHubs(hubs []uint32) []uint32 { return append([]uint32{pastHubs}, hubs...) }

// Lone returns, for each node, the share of all samples that PastHubs leaves out for being that node alone.
func (w *Walks) Lone() []float64 {
	if w.Roots != nil { // nothing is left out then
		return nil
	}
	walker, shares := w.Reverse(), make([]float64, w.Graph.NodeCount())
	for node := range shares {
		shares[node] = walker.Sifted(uint32(node)) / float64(len(shares))
	}
	return shares
}

func (w *Walks) pastHubs(hubs []uint32) job.Kernel {
	walker, worlds, roots := w.Reverse(hubs...), make([]random.Key, HubBatch), make([]uint32, HubBatch)
	var met Met
	isStop := make([]bool, w.Graph.NodeCount()*min(1, len(w.Stops)))
	for _, node := range w.Stops {
		isStop[node] = true
	}
	if len(w.Stops) > 0 {
		met = w.met(w.Reverse(w.Stops...))
	}
	var sets, block []uint32
	return func(key random.Key, first, count int) (words []uint32) {
		for item := range count {
			kept := len(worlds)
			if w.Roots == nil {
				kept = walker.Sift(key.At(first+item), worlds, roots)
			} else {
				w.plant(key.At(first+item), worlds, roots)
			}
			sets, block = walker.SetsIn(sets[:0], worlds[:kept], roots), block[:0]
			if met == nil {
				end, listed := dropEmpty(sets)
				words = Batch{Block: sets[:end], Listed: listed, Met: kept - listed}.append(words)
				continue
			}
			listed := 0
			for i, rest := 0, sets; i < kept; i, rest = i+1, rest[1+rest[0]:] {
				if set := rest[:1+rest[0]]; len(set) == 1 {
					continue
				} else if slices.ContainsFunc(set[1:], func(node uint32) bool { return isStop[node] }) {
					block = met(block, worlds[i], roots[i])
				} else {
					block = append(block, set...)
				}
				listed++
			}
			words = Batch{Block: block, Listed: listed, Met: kept - listed}.append(words)
		}
		return words
	}
}

// plant lists the first worlds of a sequence, with their roots.
func (w *Walks) plant(key random.Key, worlds []random.Key, roots []uint32) {
	for i := range worlds {
		worlds[i] = key.At(i)
		roots[i] = w.Root(worlds[i])
	}
}

// dropEmpty moves the sets that are not empty to the front, and returns their words and their number.
func dropEmpty(sets []uint32) (end, listed int) {
	left := uint64(0) // of the current set
	for _, word := range sets {
		isHeader := (left - 1) >> 63
		kept := 1 - isHeader&((uint64(word)-1)>>63)
		sets[end], left = word, left-1+(uint64(word)+1)&-isHeader
		end, listed = end+int(kept), listed+int(kept&isHeader)
	}
	return end, listed
}

// Meets tells, for each of the first samples of a sequence, whether its walk would meet one of some hubs.
func (w *Walks) Meets(hubs []uint32, key random.Key, count int) []bool {
	walker, worlds, roots, meets := w.Reverse(hubs...), make([]random.Key, count), make([]uint32, count), make([]bool, 0, count)
	w.plant(key, worlds, roots)
	for from := 0; from < count; from += 63 {
		for sets := walker.SetsIn(nil, worlds[from:min(count, from+63)], roots[from:]); len(sets) > 0; sets = sets[1+sets[0]:] {
			meets = append(meets, sets[0] == 0)
		}
		w.Job.Pause()
	}
	return meets
}

const (
	// hubRuns cascades find the hubs, each from about one in startOdds of the nodes that may start one.
	hubRuns, startOdds = 32, 64
	// A hub is missed so seldom that no more than this many of its live arcs would go unused, on average.
	mostUnused = 0.05
	// mostHubs keeps an order short. The best connected are enough to stop nearly every walk early.
	mostHubs = 1 << 11
)

// Hubs returns nodes that a large cascade all but surely reaches, given nodes that have been seen to start one.
func (w *Walks) Hubs(starters []uint32, key random.Key) (hubs []uint32) {
	g, meter := w.Graph, pace.Meter{Job: w.Job}
	walker, reached := w.Walker(), make([]uint32, g.NodeCount())
	for run := range hubRuns {
		starts := make([]uint32, 4+len(starters)/startOdds)
		for i := range starts {
			starts[i] = starters[key.At(-1-run).At(i).Below(len(starters))]
		}
		nodes := walker.Reach(key.At(run), starts...)
		cover.Count(nodes, reached)
		meter.Add(8 * len(nodes))
	}
	// So few runs cannot tell a miss in a hundred from one in a million. The arcs into a node can.
	misses, rates := slices.Repeat([]float32{1}, len(reached)), make([]float32, len(reached))
	for node, times := range reached {
		if times > 0 {
			targets, chances := g.Out(uint32(node))
			for i, target := range targets {
				if rates[node] += float32(chances[i]); reached[target] == hubRuns {
					misses[target] = max(1e-20, misses[target]*float32(1-float64(chances[i]*float64(times)/(hubRuns+1))))
				}
			}
			meter.Add(len(targets))
		}
	}
	for node, miss := range misses {
		if miss*(1+rates[node]) <= mostUnused {
			hubs = append(hubs, uint32(node))
		}
	}
	slices.SortStableFunc(hubs, func(a, b uint32) int { return cmp.Compare(rates[b], rates[a]) })
	return hubs[:min(len(hubs), mostHubs)]
}
