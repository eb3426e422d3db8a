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
	return &walker{Walker: cascade.NewWalker(cascade.Forward(p.Base.Job, p.Base.Graph))}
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
