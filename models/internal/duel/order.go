package duel

import (
	"slices"

	"crosscurrent/engine/cascade"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
)

// A world's values at these numbers decide what its arcs do not. Arcs use those from −1 up.
const (
	// TiesAt orders equally near nodes, and CoinsAt gives each node the coin for a seed that both sides pick.
	TiesAt  = -2
	CoinsAt = -3
	// LotAt draws a plan from a mixture, and the number before it one from a second.
	LotAt = -4
)

// orderer arranges reverse searches so that the root follows the first seed in them.
type orderer struct {
	rule                 Rule
	walker               *cascade.Walker
	nodes, order, firsts []uint32
	seen                 []bool
}

func (a *Arena) orderer() *orderer { return &orderer{rule: a.Rule, walker: a.Reverse()} }

// arrange returns the nodes of a search in order. Each keeps its level, and under Oblivious a level has no order.
//
// By the wave rule the root copies a random neighbour among those nearest to a seed, which does the
// same. A search that tries each node's arcs in a random order comes to just that seed first.
func (o *orderer) arrange(l *cascade.Layers, world random.Key) []uint32 {
	size, ties := len(l.Nodes), world.At(TiesAt)
	if o.rule != Wave || size < 3 {
		for level := 1; o.rule == Distance && level < len(l.Starts)-1; level++ {
			random.Shuffle(ties.At(level), l.Nodes[l.Starts[level]:l.Starts[level+1]])
		}
		return l.Nodes
	}
	o.firsts, o.seen = slices.Grow(o.firsts[:0], size)[:size], slices.Grow(o.seen[:0], size)[:size]
	clear(o.firsts)
	clear(o.seen)
	for i := len(l.Links) - 1; i >= 0; i-- {
		o.firsts[l.Links[i].Near] = uint32(i)
	}
	o.order, o.nodes = append(o.order[:0], 0), o.nodes[:0]
	for head := 0; head < size; head++ {
		near, tail := o.order[head], len(o.order)
		for _, link := range l.Links[o.firsts[near]:] {
			if link.Near != near {
				break
			} else if !o.seen[link.Far] {
				o.order, o.seen[link.Far] = append(o.order, link.Far), true
			}
		}
		if o.nodes = append(o.nodes, l.Nodes[near]); len(o.order) > tail+1 {
			random.Shuffle(ties.At(head), o.order[tail:])
		}
	}
	return o.nodes
}

// level returns the positions of the nodes that are neither before nor after the one at a position.
func (o *orderer) level(l *cascade.Layers, position int) (from, to int) {
	if o.rule != Oblivious {
		return position, position + 1
	}
	next, _ := slices.BinarySearch(l.Starts, uint32(position+1))
	return int(l.Starts[next-1]), int(l.Starts[next])
}

// ordersKernel gives, for each sample that holds some contenders, their count and then their places in
// that list, in order. Each place is doubled, plus 1 if it is level with the one before. A sample may end after depth of them.
func (a *Arena) ordersKernel(depth int, contenders []uint32) job.Kernel {
	walker, o, numbers := a.Reverse(contenders...), a.orderer(), make([]uint32, a.Graph.NodeCount())
	for i, node := range contenders {
		numbers[node] = uint32(i + 1)
	}
	var found int
	var words []uint32
	enough := func(level []uint32) bool {
		for _, node := range level {
			found += int(min(1, numbers[node]))
		}
		return found >= depth
	}
	return a.onMeeting(walker, &words, func(world random.Key, root uint32) {
		found = 0
		l := o.walker.LayersUntil(world, enough, root)
		start, end := len(words), 0
		words = append(words, 0)
		for position, node := range o.arrange(l, world) {
			if numbers[node] == 0 {
				continue
			}
			if words = append(words, 2*numbers[node]-1); position >= end {
				words[len(words)-1]--
				_, end = o.level(l, position)
			}
		}
		words[start] = uint32(len(words) - start - 1)
	})
}

// onMeeting returns a kernel whose words are those that met appends, for each walk that meets one of a walker's stops.
func (a *Arena) onMeeting(walker *cascade.Walker, words *[]uint32, met func(world random.Key, root uint32)) job.Kernel {
	sets := a.Roots.Sets(walker, func(out []uint32, world random.Key, root uint32) []uint32 {
		met(world, root)
		return out
	})
	return func(key random.Key, first, count int) []uint32 {
		*words = nil
		sets(key, first, count)
		return *words
	}
}
