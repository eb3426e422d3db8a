package benefit

import (
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/seeding"
)

// The tasks that draw auto's samples, and that score plans on such samples.
const (
	stakesTask = "staked sets"
	examTask   = "staked score"
)

// gains is w, estimated from the sets R_w of section 5.2, whose roots go by benefit.
func (p *problem) gains() seeding.Coverage {
	if p.gainRoots == nil {
		p.gainRoots = newRoots(len(p.benefit), func(node int) float64 { return max(0, p.benefit[node]) })
	}
	return seeding.Coverage{
		Name: "benefit sets", Nodes: len(p.benefit), Scale: p.gainRoots.total,
		Draw: func() job.Kernel { return p.sets(p.gainRoots) },
	}
}

// losses is z, estimated from the pairs R_z of Lemma 1, whose roots go by l = p − q.
// A pair travels as our set if the rival's set holds a seed of the rival, and
// otherwise as the empty set. A negative benefit, which the paper does not have,
// is a further loss that needs no rival.
func (p *problem) losses() seeding.Coverage {
	if p.lossRoots == nil {
		p.lossRoots = newRoots(len(p.benefit), func(node int) float64 { return max(0, p.benefit[node]) - p.disturbed[node] })
	}
	return seeding.Coverage{Name: "disturbance pairs", Nodes: len(p.benefit), Scale: p.lossRoots.total, Draw: func() job.Kernel {
		walker, heard := p.ours.Reverse(), p.hearsRival()
		return func(key random.Key, first, count int) []uint32 {
			words := make([]uint32, 0, 2*count)
			for i := range count {
				world := key.At(first + i)
				root := p.lossRoots.pick(world)
				var set cover.Sample
				if cost := -p.benefit[root]; cost > 0 && world.At(-3).Float()*p.lossRoots.weight(int(root)) < cost || heard(world, root) {
					set.Nodes = walker.Reach(world, root)
				}
				words = cover.Append(words, set)
			}
			return words
		}
	}}
}

// stakes returns the roots of the samples that estimate f in one piece. A node's
// stake is the larger of what it can earn and cost, so a sample scores at most 1 in
// units of its root's stake. Costs are scaled down to no more than the earnings in
// all, so that a few very costly nodes do not take every sample.
func (p *problem) stakes() *roots {
	if p.stakeRoots == nil {
		var earnings, costs float64
		for node, benefit := range p.benefit {
			earnings, costs = earnings+max(0, benefit), costs+max(0, -p.disturbed[node])
		}
		share := 1.0
		if earnings > 0 && costs > earnings {
			share = max(earnings/costs, 0x1p-20)
		}
		p.stakeRoots = newRoots(len(p.benefit), func(node int) float64 { return max(0, p.benefit[node], -share*p.disturbed[node]) })
	}
	return p.stakeRoots
}

// sets returns a kernel of our reverse sets.
func (p *problem) sets(from *roots) job.Kernel {
	walker := p.ours.Reverse()
	var picked []uint32
	return func(key random.Key, first, count int) []uint32 {
		picked = slices.Grow(picked[:0], count)[:count]
		for i := range picked {
			picked[i] = from.pick(key.At(first + i))
		}
		return walker.Sets(key, first, count, picked, nil)
	}
}

// hearsRival returns a test of whether the rival's reverse set from a root holds one of its seeds.
func (p *problem) hearsRival() func(world random.Key, root uint32) bool {
	walker, isRival := p.theirs.Reverse(), seeding.Marks(p.Graph, p.rival)
	return func(world random.Key, root uint32) bool {
		if isRival[root] || len(p.rival) == 0 {
			return isRival[root]
		}
		for _, node := range walker.Reach(rivalWorld(world), root) {
			if isRival[node] {
				return true
			}
		}
		return false
	}
}

func (p *problem) Kernel(name string, args []uint32) job.Kernel {
	switch name {
	case stakesTask:
		return p.sets(p.stakes())
	case examTask:
		return p.examKernel(args)
	}
	// Both are built before any helper goroutine can ask for either.
	gains, losses := p.gains(), p.losses()
	if gains.Serves(name) {
		return gains.Kernel(name, args)
	}
	return losses.Kernel(name, args)
}

func (p *problem) Inspector() func(random.Key, uint32) core.Sample {
	ours, theirs, isRival := p.ours.Inspector(), p.theirs.Reverse(), seeding.Marks(p.Graph, p.rival)
	return func(world random.Key, root uint32) core.Sample {
		sample, nodes := ours(world, root), theirs.Reach(rivalWorld(world), root)
		sample.Sets["rivalNodes"] = slices.Clone(nodes)
		sample.Sets["rivals"] = slices.DeleteFunc(slices.Clone(nodes), func(node uint32) bool { return !isRival[node] })
		return sample
	}
}
