package fixedthreshold

import (
	"math"

	"crosscurrent/engine/play"
	"crosscurrent/models/internal/core"
)

// cascade is the certain.Process of the model. Without a deadline the order of joining does not
// matter, so it keeps its state from one plan to the next: it takes back the seeds that differ, and adds the new ones.
type cascade struct {
	*problem
	work  *core.Work
	nodes []progress
	// joined lists the nodes in order. The first passed of them have helped their followers.
	joined []uint32
	passed int
	tally
	// seeds is the plan so far, and before holds the state that each of them found.
	seeds  core.Plan
	before []mark
	// roundEnds holds the length of joined after each round of playInRounds. Parents, if set, records who tipped whom.
	roundEnds []int
	parents   []uint32
}

// progress is how far a node has come.
type progress struct {
	// lacks is the help that it still needs. A node that has joined lacks less than joinedOffset/2 below 0.
	lacks int64
	// creditPerHelp is what each unit of help adds to the credit, until it joins.
	creditPerHelp float64
}

// joinedOffset is taken off what a node lacks when it joins, so that one comparison tells both apart.
const joinedOffset = 1 << 60

type tally struct{ value, credit float64 }

type mark struct {
	joined int
	tally
}

const (
	// A node that has all but enough help earns nearCredit of its worth.
	nearCredit = 0.3
	// For its credit every node is worth at least leastWorth of the mean, since it may help others.
	leastWorth = 0.05
)

func (p *problem) newCascade(work *core.Work) *cascade {
	c := &cascade{problem: p, work: work, nodes: make([]progress, len(p.need))}
	least := leastWorth * p.TotalWorth(len(p.need)) / float64(len(p.need))
	for node, need := range p.need {
		c.nodes[node].lacks = need
		if need > 0 && need <= p.offered[node] {
			c.nodes[node].creditPerHelp = nearCredit * max(least, p.WorthOf(uint32(node))) / float64(need)
		}
	}
	work.Add(2 * len(p.need))
	return c
}

func (c *cascade) hasJoined(node uint32) bool { return c.nodes[node].lacks < -joinedOffset/2 }

// Play implements certain.Process.
func (c *cascade) Play(plan core.Plan) (value, credit float64) {
	if c.Deadline != nil {
		c.playInRounds(plan)
		return c.value, c.credit
	}
	shared := 0
	for shared < len(plan) && shared < len(c.seeds) && plan[shared] == c.seeds[shared] {
		shared++
	}
	c.work.Add(4 + shared/4)
	if shared < len(c.seeds) {
		c.takeBack(c.before[shared])
		c.seeds, c.before = c.seeds[:shared], c.before[:shared]
	} else if len(c.joined) == 0 {
		c.admit(c.instigators)
		c.passOn(math.MaxInt)
	}
	for i := shared; i < len(plan); i++ {
		c.seeds, c.before = append(c.seeds, plan[i]), append(c.before, mark{len(c.joined), c.tally})
		c.admit(plan[i : i+1])
		c.passOn(math.MaxInt)
	}
	return c.value, c.credit
}

// playInRounds plays a plan from the start, up to the deadline.
func (c *cascade) playInRounds(plan core.Plan) {
	c.takeBack(mark{})
	c.admit(plan)
	c.roundEnds = append(c.roundEnds[:0], len(c.joined))
	for round := 1; round <= c.LastRound(); round++ {
		before := len(c.joined)
		if round == 1 {
			c.admit(c.instigators)
		}
		c.passOn(before)
		if len(c.joined) == before {
			return
		}
		c.roundEnds = append(c.roundEnds, len(c.joined))
	}
}

// admit lets some nodes join whatever they lack.
func (c *cascade) admit(nodes []uint32) {
	for _, node := range nodes {
		if !c.hasJoined(node) {
			c.join(node, play.Nobody)
		}
	}
	c.work.Add(len(nodes))
}

// join also gives the node the credit of just the help that it needs.
func (c *cascade) join(node, parent uint32) {
	state := &c.nodes[node]
	c.value += c.WorthOf(node)
	c.credit += float64(state.creditPerHelp * float64(state.lacks))
	state.lacks -= joinedOffset
	c.joined = append(c.joined, node)
	if c.parents != nil {
		c.parents[node] = parent
	}
}

// passOn lets the nodes that have joined help their followers, up to the place end in that list.
func (c *cascade) passOn(end int) {
	g, nodes := c.Graph, c.nodes
	for ; c.passed < min(end, len(c.joined)); c.passed++ {
		node := c.joined[c.passed]
		first, last := g.Start[node], g.Start[node+1]
		for arc := first; arc < last; arc++ {
			target, help := g.Target[arc], c.helpOf(arc)
			state := &nodes[target]
			state.lacks -= help
			if state.lacks < -joinedOffset/2 {
				continue
			}
			c.credit += float64(state.creditPerHelp * float64(help))
			if state.lacks <= 0 {
				c.join(target, node)
			}
		}
		c.work.Add(4 + int(last-first))
	}
}

// takeBack undoes all that came after a mark.
func (c *cascade) takeBack(to mark) {
	g, nodes := c.Graph, c.nodes
	for place := to.joined; place < len(c.joined); place++ {
		node := c.joined[place]
		nodes[node].lacks += joinedOffset
		if place >= c.passed {
			continue
		}
		first, last := g.Start[node], g.Start[node+1]
		for arc := first; arc < last; arc++ {
			nodes[g.Target[arc]].lacks += c.helpOf(arc)
		}
		c.work.Add(2 + int(last-first)/2)
	}
	c.joined, c.passed, c.tally = c.joined[:to.joined], to.joined, to.tally
}
