package seeding

import (
	"crosscurrent/engine/cover"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/search"
)

// manyPlans is the fewest plans for which indexing a block is quicker than reading it once for each.
const manyPlans = 4

// index lists the samples of a block in which each seed of some plans appears, so that scoring a plan reads only its own.
type index struct {
	scorer *cover.Scorer
	// lists holds, for each node, the number of its list in places, or 0 if no plan has it.
	lists  []uint32
	places [][]place
	// readers holds, for each sample, the last turn in which a plan has met it.
	readers []uint32
	turn    uint32
	won     []uint32
	tied    []uint32
}

// place is a sample's number, and its words if it has a fringe. Those need the scorer.
type place struct{ sample, from, to uint32 }

// indexedKernel serves a scoring task of many plans.
func indexedKernel(args []uint32, plans []core.Plan, nodes int, draw job.Kernel, scorer *cover.Scorer) job.Kernel {
	x := &index{scorer: scorer, lists: make([]uint32, nodes), places: make([][]place, 1)}
	for _, plan := range plans {
		for _, node := range plan {
			if x.lists[node] == 0 {
				x.lists[node] = uint32(len(x.places))
				x.places = append(x.places, nil)
			}
		}
	}
	indexed := func(key random.Key, first, count int) []uint32 {
		block := draw(key, first, count)
		x.read(block)
		return block
	}
	return search.ScoreKernel(args, indexed, x.score)
}

func (x *index) read(block []uint32) {
	for list := range x.places {
		x.places[list] = x.places[list][:0]
	}
	x.readers, x.turn = x.readers[:0], 0
	for rest := block; len(rest) > 0; {
		sample, after := cover.Next(rest)
		at := place{sample: uint32(len(x.readers))}
		if len(sample.Fringe) > 0 {
			at.from, at.to = uint32(len(block)-len(rest)), uint32(len(block)-len(after))
		}
		x.file(sample.Nodes, at)
		x.file(sample.Fringe, at)
		x.readers = append(x.readers, 0)
		rest = after
	}
}

func (x *index) file(nodes []uint32, at place) {
	for _, node := range nodes {
		if list := x.lists[node]; list != 0 {
			x.places[list] = append(x.places[list], at)
		}
	}
}

func (x *index) score(block, plan []uint32, tally *search.Tally) {
	x.turn++
	x.won, x.tied = x.won[:0], x.tied[:0]
	for _, node := range plan {
		var won uint32
		for _, at := range x.places[x.lists[node]] {
			if x.readers[at.sample] == x.turn {
				continue
			}
			x.readers[at.sample] = x.turn
			if at.to == 0 {
				won++
			} else {
				x.tied = append(x.tied, block[at.from:at.to]...)
			}
		}
		x.won = append(x.won, won)
	}
	tally.Win(x.won)
	if len(x.tied) > 0 {
		x.scorer.Score(x.tied, plan, &tally.Tally)
	}
}
