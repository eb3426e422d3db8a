package cumulative

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/pool"
	"crosscurrent/models/internal/seeding"
)

const linksTask = "links"

// A link is weak if it takes more than so many like it to win the target, unless an
// arc makes it: where all arcs are faint, nothing else tells the contenders apart.
const weakLinks = 24

// linksKernel takes θ and nodes. Its items are each node's worlds, a span at a time.
// For each it gives triples: a target, and the two halves of a mask of the worlds
// in which the node reaches it.
func (p *problem) linksKernel(args []uint32) job.Kernel {
	theta, nodes := int(args[0]), args[1:]
	walker, words := p.newWalker(), (theta+span-1)/span
	return p.maskKernel(func(key random.Key, item int) []uint32 {
		world := span * (item % words)
		return walker.from(nodes[item/words], key, world, min(span, theta-world))
	}, p.thresholds)
}

// maskKernel gives the triples of each item's walks: for every node, or only for those that have a threshold.
func (p *problem) maskKernel(walks func(key random.Key, item int) []uint32, thresholds []float64) job.Kernel {
	met, masks := newTally(p.nodes()), make([]uint64, p.nodes())
	var triples []uint32
	return func(key random.Key, first, count int) []uint32 {
		triples = triples[:0]
		for item := first; item < first+count; item++ {
			header := len(triples)
			met.meetUnseen(walks(key, item), masks, 1)
			triples = append(triples, 0)
			for _, node := range met.nodes() {
				if thresholds == nil || thresholds[node] > 0 {
					triples = append(triples, node, uint32(masks[node]), uint32(masks[node]>>32))
				}
				masks[node] = 0
			}
			met.reset()
			triples[header] = uint32(len(triples) - header - 1)
		}
		return slices.Clone(triples)
	}
}

// trace calls visit with the triples of each of some nodes, by word, until that
// returns false or a share of the time limit has gone by.
func (a *auto) trace(nodes []uint32, share float64, visit func(i int, triples [][]uint32) bool) {
	if a.traced != nil {
		for i := 0; i < len(nodes) && visit(i, a.traced[nodes[i]]); i++ {
		}
		return
	}
	var pending [][]uint32
	done, going := 0, true
	for some := range slices.Chunk(nodes, batch) {
		task := job.Task{Name: linksTask, Key: a.search.Key("choose"), Args: append([]uint32{uint32(a.theta)}, some...)}
		a.search.Map("", task, 0, len(some)*a.words, func(_, _ int, words []uint32) bool {
			for _, triples := range core.Unpack(words) {
				if pending = append(pending, triples); len(pending) == a.words {
					if going = visit(done, pending); !going {
						return false
					}
					done, pending = done+1, pending[:0]
				}
			}
			a.search.Report("sampling", done, len(nodes))
			if going = done == len(nodes) || !a.search.Past(share); !going {
				a.search.Stopped = core.TimeLimit
			}
			return going
		})
		if !going {
			return
		}
	}
}

// enter makes contenders of as many of some candidates as the limits allow.
func (a *auto) enter(candidates []uint32) {
	s, work, picks := a.search, 0, seeding.Picks(a.search)
	reached, slots := make([]int32, a.nodes()), make([]int32, a.nodes())
	a.start = []uint32{0}
	a.trace(candidates, 0.45, func(i int, words [][]uint32) bool {
		var targets []uint32
		for _, triples := range words {
			for at := 0; at+2 < len(triples); at += 3 {
				target, count := triples[at], bits.OnesCount64(uint64(triples[at+1])|uint64(triples[at+2])<<32)
				if reached[target] += int32(count); slots[target] == 0 && weakLinks*float64(reached[target]) > a.standings[target].need {
					targets = append(targets, target)
					slots[target] = int32(len(targets))
				}
				work += count
			}
		}
		ends, chances := a.Diffusion.Graph.Out(candidates[i])
		for _, end := range ends {
			if reached[end] > 0 && slots[end] == 0 {
				targets = append(targets, end)
				slots[end] = int32(len(targets))
			}
		}
		masks := make([]uint64, len(targets)*a.words)
		for word, triples := range words {
			for at := 0; at+2 < len(triples); at += 3 {
				if slot := int(slots[triples[at]]); slot > 0 {
					masks[(slot-1)*a.words+word] = uint64(triples[at+1]) | uint64(triples[at+2])<<32
				}
				reached[triples[at]] = 0
			}
		}
		// An arc that meets a threshold by itself wins the target, whatever the samples show.
		for arc, end := range ends {
			if slot := int(slots[end]); slot > 0 && chances[arc] >= a.thresholds[end]*(1-slip) {
				a.fill(masks[(slot-1)*a.words:])
			}
		}
		bytes := int64(len(targets))*int64(8*a.words+32) + 128
		if i > 0 && 2*bytes > s.Room()-a.spare {
			s.Stopped = core.MemoryLimit
			return false
		}
		a.reserve(bytes, "the samples of one candidate")
		for _, target := range targets {
			a.links, slots[target] = append(a.links, link{contender: uint32(i), target: target}), 0
		}
		a.masks, a.start = append(a.masks, masks), append(a.start, uint32(len(a.links)))
		return work < tracingWork && a.reserved < ampleBytes || i < picks
	})
	a.contenders = candidates[:len(a.masks)]
	a.open()
	limits := pick.Limits{Items: pool.Options{}.Nodes(len(a.contenders)), Size: len(a.contenders), Steps: min(s.K, len(a.contenders))}
	manner := pick.Manner{Changed: a.changed}
	if s.Costs != nil {
		for _, node := range a.contenders {
			limits.Costs = append(limits.Costs, s.Costs[node])
		}
		limits.Purses, manner.Least = []float64{cmp.Or(s.Purse, math.MaxFloat64/4)}, 1
	}
	if a.picker = pick.New(s, limits, &a.merits, manner); len(s.Keep) > 0 {
		a.enterKept()
	}
}

// fill sets the bit of every world in a mask.
func (a *auto) fill(mask []uint64) {
	for word := range a.words {
		mask[word] = 1<<min(span, a.theta-span*word) - 1
	}
}

// enterKept makes all that the kept seeds reach a part of every background.
func (a *auto) enterKept() {
	a.reserve(8*int64(len(a.background)), "the samples of the kept seeds")
	a.trace(a.Keep, 0.55, func(_ int, words [][]uint32) bool {
		a.lay(words, func(int) bool { return true })
		return true
	})
	f := a.newProof()
	for _, seed := range a.Keep {
		for _, target := range f.add(seed) {
			a.fill(a.background[int(target)*a.words:])
		}
	}
	a.kept = slices.Clone(a.background)
}

// lay adds a node's triples to the background, for the targets that pass a test.
func (a *auto) lay(words [][]uint32, passes func(target int) bool) {
	for word, triples := range words {
		for at := 0; at+2 < len(triples); at += 3 {
			if target := int(triples[at]); passes(target) {
				a.background[target*a.words+word] |= uint64(triples[at+1]) | uint64(triples[at+2])<<32
			}
		}
	}
}

// absorb makes the weak links of the present seeds the background.
func (a *auto) absorb() {
	seeds := slices.Sorted(slices.Values(a.picker.Plan))
	if slices.Equal(seeds, a.absorbed) {
		return
	}
	a.absorbed = seeds
	strong := make([]int, a.nodes())
	clear(a.background[copy(a.background, a.kept):])
	a.trace(a.named(seeds), 0.65, func(i int, words [][]uint32) bool {
		for _, link := range a.links[a.start[seeds[i]]:a.start[seeds[i]+1]] {
			strong[link.target] = i + 1
		}
		a.lay(words, func(target int) bool { return strong[target] != i+1 })
		return true
	})
}

// named returns the nodes that some contenders stand for.
func (a *auto) named(contenders []uint32) core.Plan {
	plan := make(core.Plan, len(contenders))
	for i, c := range contenders {
		plan[i] = a.contenders[c]
	}
	return plan
}
