package draw

import (
	"crosscurrent/engine/cascade"
	"crosscurrent/engine/cover"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
)

// Forwards asks for batches of so many worlds. Each world gives a sample for every root that
// some sources reach in it, or unless the walks are Plain, for one in every stride of those.
// The samples of one world are not independent, so they can choose a plan but prove nothing.
func Forwards(worlds, stride int, sources []uint32) []uint32 {
	return append([]uint32{forwards, uint32(worlds), uint32(stride)}, sources...)
}

// transposed walks forwards from each source, and gives each node that is reached the set of those that reach it.
func (w *Walks) transposed(worlds int, sources []uint32) job.Kernel {
	walker, keys, starts := w.Walker(), make([]random.Key, worlds*len(sources)), make([]uint32, 0, worlds*len(sources))
	for range worlds {
		starts = append(starts, sources...)
	}
	// A node's count is that of the sources that reach it, and then, with the top bit, its next place in the block.
	const placed = 1 << 31
	counts, alone := make([]uint32, w.Graph.NodeCount()), make([]uint32, len(sources))
	var sets, shared []uint32
	var b Batch
	return func(key random.Key, first, count int) (words []uint32) {
		for item := range count {
			for i := range keys {
				keys[i] = key.At(first + item).At(i / len(sources))
			}
			sets, b = walker.SetsIn(sets[:0], keys, starts), Batch{Block: b.Block[:0], Singles: b.Singles[:0]}
			for rest := sets; len(rest) > 0; {
				world := rest
				for range sources {
					cover.Count(rest[1:1+rest[0]], counts)
					rest = rest[1+rest[0]:]
				}
				for i, source := range sources {
					for _, node := range world[1 : 1+world[0]] {
						times := counts[node]
						if times == 1 {
							alone[i], counts[node] = alone[i]+1, 0
							continue
						} else if times < placed {
							b.Block, b.Listed, shared = append(b.Block, times), b.Listed+1, append(shared, node)
							b.Block, times = append(b.Block, sources[:times]...), placed|uint32(len(b.Block))
						}
						b.Block[times&^placed], counts[node] = source, times+1
					}
					world = world[1+world[0]:]
				}
				for _, node := range shared {
					counts[node] = 0
				}
				shared = shared[:0]
			}
			for i, source := range sources {
				b.Singles, alone[i] = append(b.Singles, source, alone[i]), 0
			}
			words = b.append(words)
		}
		return words
	}
}

// pinned walks backwards from the roots that the sources reach, in a world that agrees with how they did.
func (w *Walks) pinned(worlds, stride int, sources []uint32) job.Kernel {
	forward, walker, skipped := w.Walker(), w.Reverse(w.Stops...), 0
	shape := func(*cascade.Layers) cover.Sample { return cover.Sample{} }
	if w.Shape != nil {
		shape = w.Shape()
	}
	if w.Contested { // the sources are the stops, which cannot be won
		skipped = len(sources)
	}
	var b Batch
	return func(key random.Key, first, count int) (words []uint32) {
		for item := range count {
			b = Batch{Block: b.Block[:0]}
			for i := range worlds {
				world := key.At(first + item).At(i)
				reached, at := forward.Reach(world, sources...), skipped+world.Below(stride)
				if at < len(reached) {
					walker.Pin(forward, world, reached)
				}
				for ; at < len(reached); at += stride {
					l := walker.Layers(world.At(-8-at), reached[at])
					if b.Listed++; len(l.Stops) > 0 {
						b.Block = cover.Append(b.Block, shape(l))
					} else {
						b.Block = cover.Append(b.Block, cover.Sample{Nodes: l.Nodes})
					}
				}
			}
			words = b.append(words)
		}
		return words
	}
}
