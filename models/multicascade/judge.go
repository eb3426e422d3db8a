package multicascade

import (
	"cmp"
	"slices"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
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
	shown     []Arrival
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
	for _, a := range left {
		if drawn := luck.At(int(a.campaign)); drawn >= most {
			winner, most = a.campaign, drawn
		}
	}
	return winner
}

// shortlist is the activation function F_v. It returns one arrival for each
// campaign that the node may join, all of which are equally likely.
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
		j.finalists = append(j.finalists[:0], j.ask(node))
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

// ask calls the user's function. The arrivals are sorted, so that it sees the same
// list whether the cascade is walked forwards or backwards.
func (j *judge) ask(node uint32) arrival {
	slices.SortFunc(j.arrivals, func(a, b arrival) int {
		return cmp.Or(cmp.Compare(a.campaign, b.campaign), cmp.Compare(a.from, b.from))
	})
	ids := j.graph.IDs
	j.shown = j.shown[:0]
	for _, a := range j.arrivals {
		shown := Arrival{Campaign: int(a.campaign), Probability: j.probability(a.from, node)}
		if a.from != node {
			shown.From = &ids[a.from]
		}
		j.shown = append(j.shown, shown)
	}
	answer := core.Must(j.function(ids[node], j.shown))
	chosen := slices.IndexFunc(j.arrivals, func(a arrival) bool { return int(a.campaign) == answer })
	if chosen < 0 {
		var arrived []int32
		for _, a := range j.arrivals {
			arrived = append(arrived, a.campaign)
		}
		job.Fail(fault.Invalid("activation chose campaign %d for node %q, where only the campaigns %v arrived. Return one of those.", answer, ids[node], slices.Compact(arrived)))
	}
	return j.arrivals[chosen]
}
