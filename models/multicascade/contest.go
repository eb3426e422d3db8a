package multicascade

import (
	"crosscurrent/engine/cascade"
	"crosscurrent/engine/random"
)

// contest plays the instance M_R of a tuple that met a rival: the cascade from
// the tuple's last level, its fringe, down to its root. Only seeds on the fringe
// take part, since a nearer one of ours wins outright.
//
// Nodes go by their positions in the search. A link's Far end sends and its Near end receives.
type contest struct {
	*problem
	judge  *judge
	walker *cascade.Walker
	world  random.Key
	layers *cascade.Layers
	spots  []spot
	chains []chain // one per link
	undo   []change
	idle   []uint32
	// After a delay, the layers are rest, and front holds the campaign that each node of the fringe joins unless it is our seed.
	// IsDecided says that the root has joined before that.
	rest      cascade.Layers
	front     []int32
	isDecided bool
	staked    []uint32
}

type spot struct {
	campaign int32
	// heard and tells are 1 + the first link of a chain: of those that bring the node
	// a campaign, and of those that leave it.
	heard, tells uint32
	// exposed says that a path leads here from the fringe. Other inner nodes tell nobody.
	exposed bool
	// verdict remembers what winsWith found.
	verdict verdict
	queued  bool
	// matters is set by weigh.
	matters bool
}

type chain struct{ nextHeard, nextTold uint32 }

type verdict uint8

const (
	untried verdict = iota
	won
	lost
)

type change struct {
	position, heard uint32
	campaign        int32
}

func (p *problem) newContest() *contest {
	return &contest{problem: p, judge: newJudge(p.rule), walker: p.diffusion.Reverse(p.early...)}
}

// walk draws the tuple of a root (Algorithm 1).
func (c *contest) walk(world random.Key, root uint32) *cascade.Layers {
	c.world, c.layers = world, c.walker.Layers(world, root)
	if c.Delay > 0 {
		c.skipDelay()
	}
	return c.layers
}

// play is g(S, R): whether the root joins us if we hold the marked nodes of the fringe. Nil marks none.
func (c *contest) play(held []bool) bool {
	l, last := c.layers, c.layers.Last()
	c.spots, c.chains = resized(c.spots, len(l.Nodes)), resized(c.chains, len(l.Links))
	spots := c.spots
	for i := range spots {
		spots[i] = spot{campaign: nobody}
	}
	for i, isHeld := range held {
		if isHeld {
			spots[int(last)+i].campaign = us
		}
	}
	for _, position := range l.Stops {
		spots[position].campaign = c.seeded(position, spots[position].campaign == us)
	}
	// Backwards, every link into a node comes before any link out of it.
	for i := len(l.Links) - 1; i >= 0; i-- {
		link := l.Links[i]
		from, to := &spots[link.Far], &spots[link.Near]
		if link.Far >= last || from.exposed {
			c.chains[i].nextTold, from.tells, to.exposed = from.tells, uint32(i+1), true
		}
		if from.campaign != nobody {
			c.chains[i].nextHeard, to.heard = to.heard, uint32(i+1)
		}
		if to.heard != 0 && (i == 0 || l.Links[i-1].Near != link.Near) {
			to.campaign = c.joins(link.Near)
		}
	}
	return spots[0].campaign == us
}

// seeded returns the campaign of a node of the fringe, which must be held unless it is a rival's seed.
func (c *contest) seeded(position uint32, held bool) int32 {
	if c.layers == &c.rest && held {
		return us
	} else if c.layers == &c.rest {
		return c.front[position-c.rest.Last()]
	}
	node := c.layers.Nodes[position]
	held = held || c.isHeld[node]
	rivals := c.claims[c.claim[node]]
	if len(rivals) == 0 {
		return us
	}
	if len(rivals) == 1 && !held {
		return rivals[0]
	}
	c.judge.seed(node, rivals, held)
	return c.judge.decide(c.world, node)
}

// joins returns the campaign of an inner node that has heard of some.
func (c *contest) joins(position uint32) int32 {
	if link := c.spots[position].heard - 1; c.chains[link].nextHeard == 0 {
		return c.spots[c.layers.Links[link].Far].campaign
	}
	c.gather(position)
	return c.judge.decide(c.world, c.layers.Nodes[position])
}

func (c *contest) gather(position uint32) {
	l, arrivals := c.layers, c.judge.arrivals[:0]
	for link := c.spots[position].heard; link != 0; link = c.chains[link-1].nextHeard {
		from := l.Links[link-1].Far
		arrivals = append(arrivals, arrival{l.Nodes[from], c.spots[from].campaign})
	}
	c.judge.arrivals = arrivals
}

// winsWith tells, after play, whether the root would join us if we held one more node of the fringe.
func (c *contest) winsWith(position uint32) bool {
	spots := c.spots
	if spots[position].campaign != nobody {
		return c.winsFrom(position, c.seeded(position, true))
	}
	// Where our campaign would run on alone along one path, all nodes behind the path's
	// end share one answer. So do all paths into a reached node that does not care who speaks.
	answer := &spots[position].verdict
	for {
		link := spots[position].tells - 1
		to := c.layers.Links[link].Near
		if c.chains[link].nextTold != 0 {
			break
		}
		if spots[to].campaign != nobody {
			if c.rule.impersonal() {
				answer = &spots[to].verdict
			}
			break
		}
		position, answer = to, &spots[to].verdict
	}
	if *answer == untried {
		if *answer = lost; c.winsFrom(position, us) {
			*answer = won
		}
	}
	return *answer == won
}

// winsFrom changes one node's campaign, follows the changes level by level, and takes them back.
func (c *contest) winsFrom(start uint32, campaign int32) bool {
	spots, links := c.spots, c.layers.Links
	undo := append(c.undo[:0], change{start, spots[start].heard, spots[start].campaign})
	for i := 0; i < len(undo); i++ {
		position, before := undo[i].position, undo[i].campaign
		if i > 0 {
			campaign = c.joins(position)
		}
		if campaign == before {
			continue
		}
		spots[position].campaign = campaign
		for link := spots[position].tells; link != 0; link = c.chains[link-1].nextTold {
			near := links[link-1].Near
			to := &spots[near]
			if !to.queued {
				to.queued, undo = true, append(undo, change{near, to.heard, to.campaign})
			}
			if before == nobody {
				c.chains[link-1].nextHeard, to.heard = to.heard, link
			}
		}
	}
	wins := spots[0].campaign == us
	for _, u := range undo {
		s := &spots[u.position]
		s.campaign, s.heard, s.queued = u.campaign, u.heard, false
	}
	c.undo = undo
	return wins
}
