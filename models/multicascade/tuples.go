package multicascade

import (
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/draw"
	"crosscurrent/models/internal/seeding"
)

// An RR-tuple (Definition 5) is kept as a cover.Sample. Its Nodes are the lower
// set, and with its Fringe they are the upper set. A tuple that met no rival is a
// plain reverse set.
//
// The graph G_v is not kept, because few tuples ever need it: the Data holds the
// tuple's world, from which it can be walked again. In a priced tuple two bits for
// each node of the fringe follow.
const (
	worldWords  = 2
	winsAlone   = 1 // the node wins the root as our only seed
	mayMatter   = 2 // see contest.weigh
	bitsPerNode = 2
	perWord     = 32 / bitsPerNode
)

func price(data []uint32, i int) uint32 {
	return data[worldWords+i/perWord] >> (i % perWord * bitsPerNode)
}

// matters tells whether node i of a priced tuple's fringe may help to win it.
func matters(data []uint32, i int) bool { return price(data, i)&mayMatter != 0 }

const tuplesTask = "tuples"

// tuples is the true objective, G of equation 2.
func (p *problem) tuples() seeding.Coverage {
	c := p.coverage(tuplesTask, func(c *contest, data []uint32) cover.Sample { return c.tuple(data) })
	c.Ties = func() cover.Ties { return replay{p.newContest()} }
	if p.mayUndoWins() {
		c.Worst = 1
	}
	return c
}

// pricedTuples is tuples with the first round of greedy worked out, by whichever worker draws them.
func (p *problem) pricedTuples() seeding.Coverage {
	return p.coverage("priced tuples", func(c *contest, data []uint32) cover.Sample {
		tuple, last := c.tuple(data), c.layers.Last()
		c.play(nil)
		c.weigh()
		for i := range uint32(len(tuple.Fringe)) {
			if i%perWord == 0 {
				tuple.Data = append(tuple.Data, 0)
			}
			if c.spots[last+i].matters {
				bits := uint32(mayMatter)
				if c.winsWith(last + i) {
					bits |= winsAlone
				}
				tuple.Data[len(tuple.Data)-1] |= bits << (i % perWord * bitsPerNode)
			}
		}
		return tuple
	})
}

// winningSets is the true objective under neighbour priority. The root then follows one
// chain of favourites, so a plan wins it just if one of its seeds would alone.
func (p *problem) winningSets() seeding.Coverage {
	return p.coverage("winning sets", func(c *contest, data []uint32) cover.Sample {
		nodes, last := c.layers.Nodes, c.layers.Last()
		c.play(nil)
		c.weigh()
		data = append(data, nodes[:last]...)
		for position := last; int(position) < len(nodes); position++ {
			if c.spots[position].matters && c.winsWith(position) {
				data = append(data, nodes[position])
			}
		}
		return cover.Sample{Nodes: data, Data: data}
	})
}

// upperSets is the upper bound of equation 3.
func (p *problem) upperSets() seeding.Coverage {
	return p.coverage("upper sets", func(c *contest, data []uint32) cover.Sample {
		return cover.Sample{Nodes: c.layers.Nodes, Data: data}
	})
}

// lowerSets is the lower bound of equation 4.
func (p *problem) lowerSets() seeding.Coverage {
	return p.coverage("lower sets", func(c *contest, data []uint32) cover.Sample {
		return cover.Sample{Nodes: c.layers.Nodes[:c.layers.Last()], Data: data}
	})
}

// coverage draws tuples from random roots (Algorithm 2). A walk that meets a rival
// is done again, to the end of that level, and shape makes the sample of it. Shape
// is lent an empty list for the sample's data.
func (p *problem) coverage(name string, shape func(c *contest, data []uint32) cover.Sample) seeding.Coverage {
	countsLosses := name == tuplesTask && p.mayUndoWins()
	again := func() draw.Met {
		c := p.newContest()
		var sample cover.Sample
		return func(out []uint32, world random.Key, root uint32) []uint32 {
			c.walk(world, root)
			settled, isSettled := c.settled()
			switch {
			case !isSettled:
				sample = shape(c, sample.Data[:0])
			case len(settled.Nodes) > 0 && countsLosses && !c.isDecided:
				sample = c.atStake(sample.Data[:0])
			default:
				return cover.Append(out, settled)
			}
			return cover.Append(out, sample)
		}
	}
	walks := &draw.Walks{Diffusion: p.diffusion, Stops: p.early, Again: again}
	return seeding.Coverage{Name: name, Nodes: p.Graph.NodeCount(), Scale: p.diffusion.Total(), Walks: walks}.UnderWay(p.Terms, p.surelyOurs())
}

func (c *contest) tuple(data []uint32) cover.Sample {
	nodes, last := c.layers.Nodes, c.layers.Last()
	return cover.Sample{Nodes: nodes[:last], Fringe: nodes[last:], Data: core.AppendInt64(data, int64(c.world))}
}

// replay scores a tuple's fringe by playing it. The score is not monotone, so a gain
// may be negative or rise.
type replay struct{ *contest }

func (r replay) Score(data []uint32, held []bool, gains []int64) int64 {
	if len(data) > worldWords && !slices.Contains(held, true) {
		for i := range gains {
			gains[i] = cover.One * int64(price(data, i)&winsAlone)
		}
		return 0
	}
	if world := random.Key(core.Int64(data, 0)); r.layers == nil || world != r.world {
		r.walk(world, r.diffusion.Root(world))
	}
	if len(held) > len(r.layers.Nodes) {
		return r.lossWithGains(held, gains)
	}
	score, last := points(r.play(held)), r.layers.Last()
	for i := range gains {
		if gains[i] = 0; !held[i] {
			gains[i] = points(r.winsWith(last+uint32(i))) - score
		}
	}
	return score
}

// bounding scores a tuple's fringe as one of the bounds does: the upper counts it, and the lower does not.
type bounding bool

const upper, lower bounding = true, false

func (b bounding) Score(_ []uint32, held []bool, gains []int64) int64 {
	score := points(bool(b) && slices.Contains(held, true))
	for i := range gains {
		gains[i] = points(bool(b)) - score
	}
	return score
}

func points(wins bool) int64 {
	if wins {
		return cover.One
	}
	return 0
}

func (p *problem) Inspector() func(random.Key, uint32) core.Sample {
	walker := p.diffusion.Reverse(p.taken...)
	return func(world random.Key, root uint32) core.Sample {
		l := walker.Layers(world, root)
		sample := core.Describe(l)
		lower, rivals := sample.Nodes, make([]uint32, len(l.Stops))
		for i, position := range l.Stops {
			lower, rivals[i] = sample.Nodes[:l.Last()], l.Nodes[position]
		}
		sample.Sets = map[string][]uint32{"upper": sample.Nodes, "lower": lower, "rivals": rivals}
		return sample
	}
}
