package cumulative

import (
	"crosscurrent/engine/cascade"
	"crosscurrent/engine/random"
)

// span is the most worlds that a walker walks at once, which is what the kernel does in one go.
const span = 63

// walker walks forwards from one node in many worlds.
type walker struct {
	*cascade.Walker
	roots [span]uint32
}

func (p *problem) newWalker() *walker {
	return &walker{Walker: p.Walker()}
}

// from returns what a node reaches in up to span worlds, each as a size followed by the nodes.
func (s *walker) from(node uint32, key random.Key, first, count int) []uint32 {
	if s.roots[0] != node {
		for i := range s.roots {
			s.roots[i] = node
		}
	}
	return s.Sets(key, first, count, s.roots[:count], nil)
}

// apart returns a stand-in for Turns under a deadline, where a later start may get further than an earlier
// one through the same node. Its lists hold pairs: a node, and in how many worlds no earlier start reached it.
func (s *walker) apart(nodes int) func(key random.Key, first, count int, starts []uint32, lists [][]uint32) {
	seen, sums := make([]uint64, nodes), newTally(nodes)
	var met []uint32
	return func(key random.Key, first, count int, starts []uint32, lists [][]uint32) {
		for world := first; world < first+count; world += span {
			for i, start := range starts {
				sums.meetUnseen(s.from(start, key, world, min(span, first+count-world)), seen, 1)
				met = append(met, sums.nodes()...)
				lists[i] = sums.drain(lists[i])
			}
			for _, node := range met {
				seen[node] = 0
			}
			met = met[:0]
		}
	}
}
