package pool

import (
	"slices"
	"sync"

	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
)

// The tasks of a helper that keeps shards.
const (
	keepTask     = "shard keep"
	tabulatePass = "shard tabulate"
	sumPass      = "shard sum"
	votePass     = "shard vote"
	listPass     = "shard list"
	releasePass  = "shard release"
)

// Tied is a problem whose samples may be tied. A pool that is not Whole must score ties in this way alone, since helpers will.
type Tied interface{ TieScoring() Scoring }

// Keeper returns a source of the tasks by which helpers keep the shards of a problem's pools, and of all that another source has.
func Keeper(p core.Problem, nodes int, others job.Source) job.Source {
	k := &keeper{problem: p, nodes: nodes, others: others}
	return func(name string, args []uint32) job.Kernel {
		switch name {
		case keepTask:
			return k.keep(args)
		case tabulatePass, sumPass, votePass, listPass, releasePass:
			return func(random.Key, int, int) []uint32 { return k.pass(name, core.Unpack(args)) }
		}
		return others(name, args)
	}
}

// keeper is shared by helpers that are goroutines, but each of them touches only its own shards.
type keeper struct {
	problem core.Problem
	nodes   int
	others  job.Source
	shards  sync.Map // of *shard, by shardID
}

type shardID struct{ pool, helper uint32 }

// keep returns a kernel that draws a block into a shard, and answers with its receipt.
func (k *keeper) keep(args []uint32) job.Kernel {
	id, recipe := shardID{args[0], args[1]}, unpackRecipe(args[2:], k.nodes)
	draw := k.others(recipe.task.Name, recipe.task.Args)
	return func(key random.Key, first, count int) []uint32 {
		b := recipe.shape(first, count, draw(key, first, count))
		held, _ := k.shards.LoadOrStore(id, new(shard))
		s := held.(*shard)
		s.task = recipe.task.Name
		// Blocks past this one are from before the pool was cut.
		past, _ := slices.BinarySearchFunc(s.blocks, first, func(old block, first int) int { return old.first - first })
		s.blocks = append(slices.Delete(s.blocks, past, len(s.blocks)), b)
		return b.receipt()
	}
}

// pass answers an order of Pool.ask. The answer is empty if the helper lacks something for it.
func (k *keeper) pass(name string, lists [][]uint32) []uint32 {
	id, firsts, input := shardID{lists[0][0], lists[0][1]}, lists[1], lists[2:]
	held, found := k.shards.Load(id)
	if name == releasePass || !found {
		k.shards.Delete(id)
		return nil
	}
	s := held.(*shard)
	s.blocks = slices.DeleteFunc(s.blocks, func(b block) bool {
		_, isListed := slices.BinarySearch(firsts, uint32(b.first))
		return !isListed
	})
	if len(s.blocks) != len(firsts) {
		return nil
	}
	work := core.NewWork(nil)
	switch name {
	case tabulatePass:
		order := unpackTabulation(input)
		return s.tabulate(order, k.scorer(s, order.isTied, work), order.numbers(k.nodes), nil).pack()
	case sumPass:
		order := unpackSummation(input)
		if order.table != s.table {
			return nil
		}
		sums := make([]float64, k.nodes)
		s.sum(order, k.scorer(s, order.isTied(), work), sums)
		return core.Pack(wordsOf(sums), core.AppendInt64(nil, int64(work.Done)))
	case votePass:
		votes := make([]float64, k.nodes)
		s.vote(listOf[uint64](input[0]), work, votes)
		return core.Pack(wordsOf(votes), core.AppendInt64(nil, int64(work.Done)))
	}
	var blocks [][]uint32
	for _, b := range s.blocks {
		blocks = append(blocks, b.data)
	}
	return core.Pack(blocks...)
}

func (k *keeper) scorer(s *shard, isTied bool, work *core.Work) *tieScorer {
	if !isTied {
		return &tieScorer{work: work}
	}
	problem, _ := core.Route(k.problem, s.task)
	return &tieScorer{Scoring: problem.(Tied).TieScoring(), work: work}
}
