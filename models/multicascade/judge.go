package multicascade

import (
	"crosscurrent/engine/random"
)

// arrival is a pair of Definition 1. At a seed, from is the node itself.
type arrival struct {
	from     uint32
	campaign int32
}

// sameWeight is how far apart, relatively, two sums of probabilities may be and still tie: 0.1 + 0.2 is not 0.3.
const sameWeight = 1e-12

// judge applies a rule. It owns scratch space, so each goroutine needs its own.
type judge struct {
	*rule
	// arrivals is what the caller has gathered for one node.
	arrivals  []arrival
	finalists []arrival
	votes     []float64 // per campaign; 0 between calls
	// weights has an entry for each of the finalists under a function.
	weights []float64
}

func newJudge(r *rule) *judge { return &judge{rule: r, votes: make([]float64, r.campaigns)} }

// seed gathers the arrivals at a node that some rivals start from, and with held we too.
func (j *judge) seed(node uint32, rivals []int32, held bool) {
	if j.arrivals = j.arrivals[:0]; held {
		j.arrivals = append(j.arrivals, arrival{node, us})
	}
	for _, campaign := range rivals {
		j.arrivals = append(j.arrivals, arrival{node, campaign})
	}
}

// decide returns the campaign that a node joins in a world, given at least one
// arrival. The world fixes each node's order of luck among the campaigns, so a tie
// ends the same way whichever plan brings it about.
func (j *judge) decide(world random.Key, node uint32) int32 {
	left := j.arrivals
	if j.kind != byChance {
		left = j.shortlist(node)
	}
	if len(left) == 1 {
		return left[0].campaign
	}
	luck, winner, most := world.At(-2).At(int(node)), int32(nobody), random.Key(0)
	if j.kind == byFunction {
		share := luck.Float()
		return j.draw(func(chance float64) bool {
			taken := share < chance
			share = (share - chance) / (1 - chance)
			return taken
		}).campaign
	}
	for _, a := range left {
		if drawn := luck.At(int(a.campaign)); drawn >= most {
			winner, most = a.campaign, drawn
		}
	}
	return winner
}

// shortlist is the activation function F_v. It returns one arrival for each
// campaign that the node may join, all equally likely unless a function weighs them.
func (j *judge) shortlist(node uint32) []arrival {
	first := j.arrivals[0]
	contested := false
	for _, a := range j.arrivals[1:] {
		contested = contested || a.campaign != first.campaign
	}
	switch {
	case j.kind == byNeighborPriority || j.kind == byCampaignPriority:
		j.finalists = append(j.finalists[:0], j.favourite(node))
	case !contested:
		j.finalists = append(j.finalists[:0], first)
	case j.kind == byFunction:
		j.ask(node)
	default:
		j.count(node)
	}
	return j.finalists
}

// favourite returns the arrival that comes first in the node's fixed order. A
// seed has no neighbour to prefer, so it always goes by campaign.
func (j *judge) favourite(node uint32) (best arrival) {
	order, highest := j.priorities^j.idKeys[node], random.Key(0)
	for _, a := range j.arrivals {
		number := int(a.campaign)
		if j.kind == byNeighborPriority && a.from != node {
			number = int(j.idKeys[a.from] >> 1)
		}
		if priority := order.At(number); priority >= highest {
			best, highest = a, priority
		}
	}
	return best
}

// count gives each campaign a positive number of votes, and keeps those with the most.
func (j *judge) count(node uint32) {
	strength, most := j.strength, 0.0
	if len(j.strengthAt) > 0 && j.strengthAt[node] != nil {
		strength = j.strengthAt[node]
	}
	for _, a := range j.arrivals {
		votes := &j.votes[a.campaign]
		switch j.kind {
		case byMajority:
			*votes++
		case byWeight:
			*votes += j.probability(a.from, node)
		case byOrder:
			*votes = float64(2 + strength[a.campaign])
		default:
			*votes = 1
		}
		if *votes > most {
			most = *votes
		}
	}
	j.finalists = j.finalists[:0]
	for _, a := range j.arrivals {
		if j.votes[a.campaign] >= most*(1-sameWeight) {
			j.finalists = append(j.finalists, a)
		}
		j.votes[a.campaign] = 0
	}
}

// draw picks one of the finalists that a function has weighed, by a coin for each in turn.
func (j *judge) draw(flip func(chance float64) bool) arrival {
	last := len(j.finalists) - 1
	for i, weight := range j.weights[:last] {
		left := 0.0
		for _, later := range j.weights[i:] {
			left += later
		}
		if flip(weight / left) {
			return j.finalists[i]
		}
	}
	return j.finalists[last]
}
