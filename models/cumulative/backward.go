package cumulative

import (
	"math/bits"
	"slices"

	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/seeding"
)

// Where the targets are few, it is far cheaper to walk backwards from them than forwards from every candidate.
const (
	backwardTask = "links backwards"
	// The targets are few if they are at most so many, and one node in so many.
	fewTargets, nodesPerTarget = 512, 8
	// Unless the request fixes θ, it is cut to fit so many visits of nodes, but to no fewer than so many words.
	backwardWork, fewestWords = 1 << 21, 4
	// Each target makes contenders of so many nodes that reach it most often.
	contendersPerTarget = 12
)

func (p *problem) hasFewTargets() bool {
	return len(p.targets) <= min(fewTargets, p.nodes()/nodesPerTarget) && p.nodes() > fewCandidates
}

// backward holds, for each word of worlds and each target, triples of a node and the worlds in which it reaches the target.
type backward [][]uint32

// walkBackwards draws the targets' worlds, and may lower θ. It returns nil if they are too large.
func (a *auto) walkBackwards() (b backward) {
	s, work, held := a.search, 0, a.reserved
	task := job.Task{Name: backwardTask, Key: s.Key("choose"), Args: []uint32{uint32(a.theta)}}
	collect := func(_, _ int, words []uint32) bool {
		for _, triples := range core.Unpack(words) {
			if 16*int64(len(triples)) > s.Room()-a.spare || a.reserved > ampleBytes {
				return false
			}
			a.reserve(4*int64(len(triples)), "the samples of one target")
			for at := 0; len(b) < len(a.targets) && at < len(triples); at += 3 {
				work += bits.OnesCount32(triples[at+1]) + bits.OnesCount32(triples[at+2])
			}
			b = append(b, triples)
		}
		return len(b) < len(a.targets) || !s.Overdue(0.45)
	}
	s.Map("sampling", task, 0, len(a.targets), collect)
	words := a.words
	if s.Samples == 0 && s.Epsilon == 0 {
		words = min(words, max(fewestWords, backwardWork/max(work, 1)))
	}
	if len(b) == len(a.targets) && s.Stopped == "" {
		s.Map("sampling", task, len(b), words*len(a.targets), collect)
	}
	if done := len(b) / len(a.targets); done == words || done > 0 && s.Stopped == core.TimeLimit {
		a.words, a.theta = done, min(a.theta, done*span)
		return b[:done*len(a.targets)]
	}
	s.Release(a.reserved - held)
	a.reserved = held
	return nil
}

// backwardKernel takes θ. Its items are each target's first span of worlds, then each one's second, and so on.
func (p *problem) backwardKernel(args []uint32) job.Kernel {
	walker := &walker{Walker: p.Reverse()}
	return p.maskKernel(func(key random.Key, item int) []uint32 {
		world := span * (item / len(p.targets))
		return walker.from(p.targets[item%len(p.targets)], key, world, min(span, int(args[0])-world))
	}, nil)
}

// screen returns the nodes that promise most, the targets, and those that reach each target most often.
func (b backward) screen(a *auto) []uint32 {
	s, promise, sums := a.search, make([]float64, a.nodes()), newTally(a.nodes())
	var nearest, met []uint32
	for t, target := range a.targets {
		for word := range a.words {
			for triple := range slices.Chunk(b[word*len(a.targets)+t], 3) {
				sums.add([]uint32{triple[0], uint32(bits.OnesCount32(triple[1]) + bits.OnesCount32(triple[2]))})
			}
			s.Work.Add(len(b[word*len(a.targets)+t]))
		}
		allowed := slices.DeleteFunc(slices.Clone(sums.nodes()), func(v uint32) bool { return s.Allowed != nil && !s.Allowed[v] })
		for _, v := range allowed {
			if promise[v] == 0 {
				met = append(met, v)
			}
			promise[v] += float64(a.WorthOf(target) * promiseOf(float64(sums.counts[v])/float64(a.theta)/a.thresholds[target]))
		}
		nearest = append(nearest, leading(s, allowed, contendersPerTarget, func(v uint32) float64 { return float64(sums.counts[v]) })...)
		sums.reset()
	}
	seeds, picks := a.seedsExpected(s), seeding.Picks(s)
	leaders := leading(s, met, fewCandidates+contendersPerSeed*seeds, func(v uint32) float64 { return promise[v] })
	return a.distinct(padded(s, slices.Clip(leaders[:min(len(leaders), picks)]), min(s.Choices, max(1, picks))), a.seedableTargets(s), leaders, nearest)
}

// turned returns, for each of some nodes and by word, the triples that linksKernel would give.
func (b backward) turned(a *auto, nodes []uint32) map[uint32][][]uint32 {
	places, lists := make([]uint32, a.nodes()), make([][]uint32, len(nodes)*a.words)
	for i, node := range nodes {
		places[node] = uint32(i + 1)
	}
	for item, triples := range b {
		for at := 0; at < len(triples); at += 3 {
			if place := int(places[triples[at]]); place > 0 {
				list := &lists[(place-1)*a.words+item/len(a.targets)]
				*list = append(*list, a.targets[item%len(a.targets)], triples[at+1], triples[at+2])
			}
		}
		a.work.Add(len(triples))
	}
	byNode := map[uint32][][]uint32{}
	for i, node := range nodes {
		byNode[node] = lists[i*a.words:][:a.words]
	}
	return byNode
}
