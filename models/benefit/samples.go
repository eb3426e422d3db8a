package benefit

import (
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/seeding"
)

// gains is w, estimated from the sets R_w of section 5.2, whose roots go by benefit.
func (p *problem) gains() seeding.Coverage {
	if p.gainRoots == nil {
		p.gainRoots = core.NewRoots(len(p.benefit), func(node int) float64 { return max(0, p.benefit[node]) })
	}
	return seeding.Coverage{
		Name: "benefit sets", Nodes: len(p.benefit), Scale: p.gainRoots.Total,
		Draw: func() job.Kernel { return p.gainRoots.Sets(p.ours.Reverse(), nil) },
	}
}

// losses is z, estimated from the pairs R_z of Lemma 1, whose roots go by l = p − q.
// A pair travels as our set if the rival's set holds a seed of the rival, and
// otherwise as the empty set. A negative benefit, which the paper does not have,
// is a further loss that needs no rival.
func (p *problem) losses() seeding.Coverage {
	if p.lossRoots == nil {
		p.lossRoots = core.NewRoots(len(p.benefit), func(node int) float64 { return max(0, p.benefit[node]) - p.disturbed[node] })
	}
	return seeding.Coverage{Name: "disturbance pairs", Sparse: true, Nodes: len(p.benefit), Scale: p.lossRoots.Total, Draw: func() job.Kernel {
		walker, heard := p.ours.Reverse(), p.hearsRival()
		return func(key random.Key, first, count int) []uint32 {
			words := make([]uint32, 0, 2*count)
			for i := range count {
				world := key.At(first + i)
				root := p.lossRoots.Pick(world)
				var set cover.Sample
				if cost := -p.benefit[root]; cost > 0 && world.At(-3).Float()*p.lossRoots.Weights[root] < cost || heard(world, root) {
					set.Nodes = walker.Reach(world, root)
				}
				words = cover.Append(words, set)
			}
			return words
		}
	}}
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
		corrections, way := args[1:1+args[0]], args[1+args[0]:]
		return p.stakedWalks(p.stakes(corrections)).Kernel(way)
	case scoreTask:
		return p.scoreKernel(args)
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
