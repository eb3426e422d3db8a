package competitive

import (
	"slices"

	"crosscurrent/engine/cascade"
	"crosscurrent/engine/cover"
)

// The data of a wave sample is the part of its pointed graph that leads to the
// last level. Nodes are numbered from the root, 0, level by level: the inner nodes,
// then the fringe, then the rival's seeds. The words are
//
//	inner, rivals, starts (one per node and one more), parents
//
// where parents[starts[v]:starts[v+1]] are the nodes that v can convince.
type waveBuilder struct{ numbers []uint32 }

func (b *waveBuilder) append(data []uint32, l *cascade.Layers) []uint32 {
	last, total := int(l.Last()), len(l.Nodes)
	b.numbers = slices.Grow(b.numbers[:0], total)[:total]
	numbers, links := b.numbers, 0
	// Mark what is kept, then give each kept position 1 + its number.
	clear(numbers[:last])
	for position := last; position < total; position++ {
		numbers[position] = 1
	}
	for i := len(l.Links) - 1; i >= 0; i-- {
		kept := numbers[l.Links[i].Far]
		numbers[l.Links[i].Near] |= kept
		links += int(kept)
	}
	for _, position := range l.Stops {
		numbers[position] = 0
	}
	var count uint32
	for position, kept := range numbers {
		count += kept
		numbers[position] = count * kept
	}
	for _, position := range l.Stops {
		count++
		numbers[position] = count
	}

	data = slices.Grow(data, 3+int(count)+links)[:3+int(count)+links]
	data[0], data[1] = count-uint32(total-last), uint32(len(l.Stops))
	starts, parents := data[2:3+count], data[3+count:]
	clear(starts)
	for _, link := range l.Links {
		if far := numbers[link.Far]; far > 0 {
			starts[far-1]++
		}
	}
	for v := range count {
		starts[v+1] += starts[v]
	}
	for _, link := range l.Links {
		if far := numbers[link.Far]; far > 0 {
			starts[far-1]--
			parents[starts[far-1]] = numbers[link.Near] - 1
		}
	}
	return data
}

// waveTies scores by equation 12: each node's chance is the mean of those of its
// reached neighbours one level out. Equally, the root loses with the chance that
// a walk from it, always to a random reached neighbour, ends at the rival.
type waveTies struct {
	starts, parents []uint32
	nodes           []waveNode
	reached, extra  []uint32
}

type waveNode struct {
	heard int32   // how many neighbours reach it; 1 for a seed
	lost  float64 // the sum of their chances of being the rival's
	visit float64 // the chance that the walk passes here
	// gain is what reaching the node from our side would add, or negative if that takes a new calculation.
	gain float64
}

func (w *waveTies) Score(data []uint32, held []bool, gains []int64) int64 {
	inner, fringe := int(data[0]), len(held)
	count := inner + fringe + int(data[1])
	w.starts, w.parents = data[2:3+count], data[3+count:]
	w.nodes = slices.Grow(w.nodes[:0], count)[:count]
	nodes := w.nodes
	clear(nodes)
	w.reached = w.reached[:0]
	for v := count - 1; v >= 0; v-- {
		if v >= inner+fringe {
			nodes[v] = waveNode{heard: 1, lost: 1}
		} else if v >= inner && held[v-inner] {
			nodes[v].heard = 1
		}
		if nodes[v].heard > 0 {
			w.reached = append(w.reached, uint32(v))
			lost := nodes[v].lost / float64(nodes[v].heard)
			for _, parent := range w.above(v) {
				nodes[parent].heard++
				nodes[parent].lost += lost
			}
		}
	}
	lost := nodes[0].lost / float64(nodes[0].heard)
	if gains != nil {
		w.price(inner + fringe)
		for i := range gains {
			gain := nodes[inner+i].gain
			if gain < 0 && !held[i] {
				gain = lost - w.lostWith(inner+i, inner)
			}
			gains[i] = fixed(gain)
		}
	}
	return fixed(1 - lost)
}

func fixed(share float64) int64 { return int64(float64(share*cover.One) + 0.5) }

func (w *waveTies) above(v int) []uint32 { return w.parents[w.starts[v]:w.starts[v+1]] }

// price finds the gains that need no new calculation. One more neighbour, on our
// side, takes 1/(heard+1) of the walks that pass a reached node. An unreached node
// with a single parent is worth just what that parent is.
func (w *waveTies) price(count int) {
	nodes := w.nodes
	nodes[0].visit = 1
	for v := range count {
		node, above := &nodes[v], w.above(v)
		if node.heard > 0 {
			for _, parent := range above {
				node.visit += nodes[parent].visit / float64(nodes[parent].heard)
			}
			node.gain = node.visit * node.lost / float64(node.heard) / float64(node.heard+1)
		} else if node.gain = -1; len(above) == 1 {
			node.gain = nodes[above[0]].gain
		}
	}
}

// lostWith returns the root's chance of joining the rival if we also held one
// fringe node. It touches only that node's ancestors and the reached nodes,
// and overwrites their sums, so it belongs after price.
func (w *waveTies) lostWith(leaf, inner int) float64 {
	nodes := w.nodes
	w.extra = append(w.extra[:0], uint32(leaf))
	for i := 0; i < len(w.extra); i++ {
		for _, parent := range w.above(int(w.extra[i])) {
			if nodes[parent].heard++; nodes[parent].heard == 1 {
				w.extra = append(w.extra, parent)
			}
		}
	}
	for _, v := range w.reached {
		if int(v) < inner {
			nodes[v].lost = 0
		}
	}
	var lost float64
	for _, v := range w.reached { // the root comes last
		lost = nodes[v].lost / float64(nodes[v].heard)
		for _, parent := range w.above(int(v)) {
			nodes[parent].lost += lost
		}
	}
	for _, v := range w.extra {
		for _, parent := range w.above(int(v)) {
			nodes[parent].heard--
		}
	}
	return lost
}
