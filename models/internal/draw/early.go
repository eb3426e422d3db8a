package draw

import (
	"cmp"
	"slices"

	"crosscurrent/engine/cascade"
	"crosscurrent/engine/cover"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/policy"
)

// EndingAt asks for batches of samples, in which a walk is abandoned and only counted if it meets one
// of ends on a nearer level than any stop. Where Lone is not nil, a root without a live arc is left out too.
func EndingAt(batchSize int, ends []uint32) []uint32 {
	return append([]uint32{endingAt, uint32(batchSize)}, ends...)
}

// sifts tells whether the chance of a sample that is its root alone follows from the root's arcs.
func (w *Walks) sifts() bool { return w.Roots == nil && w.Plain() }

// Lone returns, for each node, the share of all samples that EndingAt leaves out for being that node alone.
func (w *Walks) Lone() []float64 {
	if !w.sifts() {
		return nil
	}
	walker, shares := w.Reverse(), make([]float64, w.Graph.NodeCount())
	for node := range shares {
		shares[node] = walker.Sifted(uint32(node)) / float64(len(shares))
	}
	return shares
}

func (w *Walks) endingAt(batchSize int, ends []uint32) job.Kernel {
	walker := w.Reverse(slices.Concat(ends, w.Stops)...)
	worlds, roots := make([]random.Key, batchSize), make([]uint32, batchSize)
	list := listPlain
	if !w.Plain() {
		list = w.listerWithStops(walker, worlds, roots)
	}
	var sets []uint32
	return func(key random.Key, first, count int) (words []uint32) {
		for item := range count {
			kept := batchSize
			if w.sifts() {
				kept = walker.Sift(key.At(first+item), worlds, roots)
			} else {
				w.plant(key.At(first+item), worlds, roots)
			}
			sets = walker.SetsIn(sets[:0], worlds[:kept], roots)
			words = list(sets).append(words)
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

// listPlain makes a batch of some sets, of which the empty ones were abandoned. It moves the
// others to the front without a branch, which would be mispredicted for every other set.
func listPlain(sets []uint32) Batch {
	var end, listed, headers int
	left := uint64(0) // of the current set
	for _, word := range sets {
		isHeader := (left - 1) >> 63
		kept := 1 - isHeader&((uint64(word)-1)>>63)
		sets[end], left = word, left-1+(uint64(word)+1)&-isHeader
		end, listed, headers = end+int(kept), listed+int(kept&isHeader), headers+int(isHeader)
	}
	return Batch{Block: sets[:end], Listed: listed, Abandoned: headers - listed}
}

// listerWithStops is listPlain where a set is also empty if it met a stop. A second walk tells which it was.
func (w *Walks) listerWithStops(walker *cascade.Walker, worlds []random.Key, roots []uint32) func(sets []uint32) Batch {
	met, isStop := w.met(w.Reverse(w.Stops...)), make([]bool, w.Graph.NodeCount())
	for _, node := range w.Stops {
		isStop[node] = true
	}
	meetsStop := func(world random.Key, root uint32) bool {
		layers := walker.Layers(world, root)
		return slices.ContainsFunc(layers.Stops, func(position uint32) bool { return isStop[layers.Nodes[position]] })
	}
	var block []uint32
	return func(sets []uint32) Batch {
		b := Batch{Block: block[:0]}
		for i := 0; len(sets) > 0; i++ {
			set := sets[:1+sets[0]]
			sets = sets[len(set):]
			switch {
			case len(set) > 1 && w.Contested:
			case len(set) > 1:
				b.Block = append(b.Block, set...)
				b.Listed++
			case meetsStop(worlds[i], roots[i]):
				b.Block = met(b.Block, worlds[i], roots[i])
				b.Listed++
			default:
				b.Abandoned++
			}
		}
		block = b.Block
		return b
	}
}

// SurelyReached returns the best connected of the nodes that cascades from some starts all but surely
// reach, and the mean size of those cascades.
func (w *Walks) SurelyReached(starts []uint32, key random.Key) (nodes []uint32, size float64) {
	g, meter := w.Graph, pace.Meter{Job: w.Job}
	walker, reached := w.Walker(), make([]uint32, g.NodeCount())
	for run := range policy.SureRuns {
		cascade := walker.Reach(key.At(run), starts...)
		cover.Count(cascade, reached)
		size += float64(len(cascade)) / policy.SureRuns
		meter.Add(8 * len(cascade))
	}
	// So few runs cannot tell a miss in a hundred from one in a million. The arcs into a node can.
	misses, rates := slices.Repeat([]float32{1}, len(reached)), make([]float32, len(reached))
	for node, times := range reached {
		if times == 0 {
			continue
		}
		targets, chances := g.Out(uint32(node))
		for i, target := range targets {
			rates[node] += float32(chances[i])
			if reached[target] == policy.SureRuns {
				miss := float32(1 - float64(chances[i]*float64(times)/(policy.SureRuns+1)))
				misses[target] = max(1e-20, misses[target]*miss)
			}
		}
		meter.Add(len(targets))
	}
	for node, miss := range misses {
		if miss*(1+rates[node]) <= policy.MostUnusedArcs {
			nodes = append(nodes, uint32(node))
		}
	}
	random.Shuffle(key, nodes) // so that equals come from all over the graph
	slices.SortStableFunc(nodes, func(a, b uint32) int { return cmp.Compare(rates[b], rates[a]) })
	return nodes[:min(len(nodes), policy.MostSources)], size
}
