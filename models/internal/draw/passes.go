package draw

import "crosscurrent/engine/random"

// Much of a score's sampling error is only that some roots come up more often than others. Passes
// over all nodes take that away. The samples stay independent, and at the end of each pass their
// means add up as those of random roots do, so every martingale bound holds there.

// AllowsPasses tells whether all roots count alike, and may be chosen freely.
func (w *Walks) AllowsPasses() bool { return w.Roots == nil && w.Again == nil && !w.OwnKernel }

// InPasses asks for each node in turn as the root, from sample number first on. That must be a multiple of the nodes.
func InPasses(first int) []uint32 { return []uint32{inPasses, uint32(first)} }

func passRoots(firstInTurn, nodes int) rooting {
	var all []uint32
	return func(roots []uint32, key random.Key, first, count int) []uint32 {
		end := first + count
		if end <= firstInTurn {
			return nil
		}
		for ; first < firstInTurn; first++ {
			roots = append(roots, uint32(key.At(first).Below(nodes)))
		}
		for len(all) < nodes {
			all = append(all, uint32(len(all)))
		}
		for first < end {
			node := first % nodes
			some := all[node:min(nodes, node+end-first)]
			roots, first = append(roots, some...), first+len(some)
		}
		return roots
	}
}
