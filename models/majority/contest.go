package majority

import (
	"math"
	"slices"

	"crosscurrent/engine/random"
	"crosscurrent/models/internal/certain"
	"crosscurrent/models/internal/core"
)

// A node's side is its campaign's number, or undecided.
const undecided = math.MaxUint8

// contest plays the rule. A round looks only at the followers of the nodes that have just changed sides.
type contest struct {
	*problem
	work      *core.Work
	campaigns int
	objective Objective
	sides     []uint8
	// votes holds a row for each node: how many of its in-neighbours each campaign has.
	votes []int32
	// held is what each campaign's nodes are worth.
	held []float64
	// changes are those of the latest round, which their followers have yet to count.
	changes []change
	// touched lists the nodes to clear after a run, and stirred those that have new votes. Flags marks both.
	touched, stirred []uint32
	flags            []uint8
	round            int
	// hash stands for all nodes' sides. Hashes holds it for each round so far.
	hash   uint64
	hashes []uint64
	// watch, if set, sees each round's changes.
	watch func(changes []change)
}

type change struct {
	node     uint32
	from, to uint8
}

const isTouched, isStirred = 1, 2

func (p *problem) newContest(work *core.Work, campaigns int, objective Objective) *contest {
	nodes := p.Graph.NodeCount()
	work.Add(nodes)
	return &contest{
		problem: p, work: work, campaigns: campaigns, objective: objective, held: make([]float64, campaigns),
		sides: slices.Repeat([]uint8{undecided}, nodes), votes: make([]int32, nodes*campaigns), flags: make([]uint8, nodes),
	}
}

// ending is how a run has ended.
type ending struct {
	// value is the mean over the last rounds, as many as period. Least and most are its extremes in them.
	value, least, most float64
	period             int
	// rounds is the last round with a state that is new, or the deadline.
	rounds int
	// gaveUp says that the run has neither settled nor repeated itself. Period is then just its last stretch.
	gaveUp bool
	// start is our lead after startRounds.
	start float64
}

// startRounds are those of a run's start.
const startRounds = 2

// A deadline that is up to this many rounds past the first repeat is played out for a watcher, and not skipped to.
const mostRepeatedRounds = 1000

// play runs a plan against some rivals until it has settled, or has shown its cycle once more.
func (c *contest) play(plan core.Plan, rivals []core.Plan) (end ending) {
	limit := c.work.Done + c.Effort().RunLimit()
	c.begin(plan, rivals)
	for len(c.changes) > 0 && c.round < c.LastRound() && end.period == 0 && !end.gaveUp {
		c.step()
		if c.round <= startRounds {
			end.start = c.lead()
		}
		end.period, end.gaveUp = c.period(), c.work.Done > limit
	}
	end.rounds = c.round
	switch {
	case len(c.changes) == 0:
		end.rounds, end.period, end.gaveUp = max(0, c.round-1), 0, false
	case c.round == c.LastRound():
		end.period, end.gaveUp = 0, false
	case end.period > 0 && c.Deadline != nil:
		c.skipToDeadline(end.period)
		end.rounds, end.period, end.gaveUp = c.round, 0, false
	case end.period > 0:
		end.rounds, end.gaveUp = c.firstRepeat(end.period)-1, false
	default:
		end.period = (c.round + 1) / 2
	}
	c.measure(&end)
	return end
}

// begin clears the last run, and seats the seeds.
func (c *contest) begin(plan core.Plan, rivals []core.Plan) {
	for _, node := range c.touched {
		c.sides[node], c.flags[node] = undecided, 0
		clear(c.votesOf(node))
	}
	c.work.Add(16 + 2*len(c.touched) + 4*len(plan))
	clear(c.held)
	c.touched, c.changes, c.round, c.hash = c.touched[:0], c.changes[:0], 0, 0
	c.claim(plan, 0)
	for i, seeds := range rivals {
		c.claim(seeds, uint8(1+i))
	}
	for _, node := range c.touched {
		if side := c.sides[node]; side != undecided {
			c.changes = append(c.changes, change{node, undecided, side})
		}
	}
	c.apply()
	c.hashes = append(c.hashes[:0], c.hash)
}

// claim gives a campaign its seeds. One that another has claimed too is undecided.
func (c *contest) claim(seeds core.Plan, side uint8) {
	for _, node := range seeds {
		if c.flags[node] == 0 {
			c.flags[node], c.sides[node], c.touched = isTouched, side, append(c.touched, node)
		} else {
			c.sides[node] = undecided
		}
	}
}

func (c *contest) votesOf(node uint32) []int32 { return c.votes[int(node)*c.campaigns:][:c.campaigns] }

// step plays one round.
func (c *contest) step() {
	c.stirred = c.stirred[:0]
	for _, change := range c.changes {
		c.announce(change)
	}
	c.changes = c.changes[:0]
	for _, node := range c.stirred {
		c.flags[node] = isTouched
		if side := c.choice(node); side != c.sides[node] {
			c.changes = append(c.changes, change{node, c.sides[node], side})
		}
	}
	c.work.Add(8 + (2+c.campaigns)*len(c.stirred))
	c.round++
	c.apply()
	c.hashes = append(c.hashes, c.hash)
}

// announce moves a node's vote at each of its followers.
func (c *contest) announce(moved change) {
	followers, votes, flags := certain.Targets(c.Graph, moved.node), c.votes, c.flags
	for _, follower := range followers {
		row := int(follower) * c.campaigns
		votes[row+int(moved.to)]++
		if moved.from != undecided {
			votes[row+int(moved.from)]--
		}
		if flags[follower]&isStirred != 0 {
			continue
		}
		if flags[follower] == 0 {
			c.touched = append(c.touched, follower)
		}
		flags[follower], c.stirred = isTouched|isStirred, append(c.stirred, follower)
	}
	c.work.Add(4 + len(followers))
}

// choice returns the side that a node takes next.
func (c *contest) choice(node uint32) uint8 {
	votes, own := c.votesOf(node), c.sides[node]
	leader, decided := 0, int32(0)
	for campaign, count := range votes {
		decided += count
		if count > votes[leader] {
			leader = campaign
		}
	}
	if 2*votes[leader] > decided && (own == undecided || votes[leader]-votes[own] >= c.leadToTurn[node]) {
		return uint8(leader)
	}
	return own
}

// apply makes the round's changes.
func (c *contest) apply() {
	for _, change := range c.changes {
		worth := c.WorthOf(change.node)
		c.sides[change.node] = change.to
		c.held[change.to] += worth
		c.hash += sideHash(change.node, change.to)
		if change.from != undecided {
			c.held[change.from] -= worth
			c.hash -= sideHash(change.node, change.from)
		}
	}
	c.work.Add(4 * len(c.changes))
	if c.watch != nil {
		c.watch(c.changes)
	}
}

func sideHash(node uint32, side uint8) uint64 {
	return random.Mix((uint64(node)<<8|uint64(side))*random.Gamma + 1)
}

// period returns the length of the cycle that the run is found to be in, or 0. It looks two
// rounds back, which is the usual cycle, and to the last round whose number is a power of two (Brent, 1980).
func (c *contest) period() int {
	if c.round >= 2 && c.hash == c.hashes[c.round-2] {
		return 2
	}
	earlier := 1
	for 2*earlier < c.round {
		earlier *= 2
	}
	if earlier < c.round && c.hash == c.hashes[earlier] {
		return c.round - earlier
	}
	return 0
}

// firstRepeat returns the first round whose state is that of a period before.
func (c *contest) firstRepeat(period int) int {
	round := period
	for c.hashes[round] != c.hashes[round-period] {
		round++
	}
	return round
}

// skipToDeadline passes over whole cycles, and plays the rest.
func (c *contest) skipToDeadline(period int) {
	if left := c.LastRound() - c.round; c.watch == nil || left > mostRepeatedRounds {
		c.round += left / period * period
	}
	for c.round < c.LastRound() {
		c.step()
	}
}

// measure sets an ending's value: that of the present round, or the mean of the next period.
func (c *contest) measure(end *ending) {
	if c.Worth != nil { // sums that have gone up and down have gathered rounding errors
		clear(c.held)
		for _, node := range c.touched {
			if side := c.sides[node]; side != undecided {
				c.held[side] += c.Worth[node]
			}
		}
	}
	end.value = c.value()
	end.least, end.most = end.value, end.value
	for range end.period - 1 {
		c.step()
		value := c.value()
		end.value, end.least, end.most = end.value+value, min(end.least, value), max(end.most, value)
	}
	end.value /= float64(max(1, end.period))
}

func (c *contest) value() float64 {
	if c.objective == Margin {
		return c.lead()
	}
	return c.held[0]
}

// lead returns our worth less the strongest rival's.
func (c *contest) lead() float64 {
	if c.campaigns == 1 {
		return c.held[0]
	}
	return c.held[0] - slices.Max(c.held[1:])
}
