package lattice

import (
	"slices"

	"crosscurrent/engine/play"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
)

// offerCoins is the place in a world of the coins that decide who accepts an offer.
// Arcs and thresholds use the places from −1 up, and ties between campaigns −2.
const offerCoins = -16

// prospect is a node that a plan may make a seed.
type prospect struct {
	node   uint32
	chance float64
}

// prospects returns a function that lists a plan's prospects, and remembers the latest.
func (p *problem) prospects() func(core.Plan) []prospect {
	var latest core.Plan
	var list []prospect
	return func(plan core.Plan) []prospect {
		if list == nil || !slices.Equal(plan, latest) {
			latest, list = slices.Clone(plan), []prospect{}
			for node, miss := range p.misses(p.levels(plan)) {
				if miss < 1 {
					list = append(list, prospect{uint32(node), 1 - miss})
				}
			}
		}
		return list
	}
}

// Player draws the seeds and plays from them (equation 1).
func (p *problem) Player() core.Player {
	prospects, player := p.prospects(), p.seeded.Player()
	var seeds []uint32
	return func(plan core.Plan, chooser play.Chooser) ([]play.Step, float64) {
		seeds = seeds[:0]
		for _, offered := range prospects(plan) {
			if chooser.Flip(offered.chance) {
				seeds = append(seeds, offered.node)
			}
		}
		return player(seeds, chooser)
	}
}

// Runner gives each node one coin in a world, so that there a larger plan has every seed of a smaller.
func (p *problem) Runner() core.Runner {
	prospects, runner := p.prospects(), p.seeded.Runner()
	var seeds []uint32
	return func(plan core.Plan, world random.Key) ([][]uint32, float64) {
		coins := world.At(offerCoins)
		seeds = seeds[:0]
		for _, offered := range prospects(plan) {
			if coins.At(int(offered.node)).Float() < offered.chance {
				seeds = append(seeds, offered.node)
			}
		}
		return runner(seeds, world)
	}
}

// Summarize allows for a cascade from an offer that no run saw accepted.
func (p *problem) Summarize(s *core.Summary) {
	if s.Certain {
		return
	}
	offers := make([]float64, p.graph.NodeCount())
	for _, offered := range p.prospects()(s.Plan) {
		offers[offered.node] = offered.chance
	}
	s.AllowCounts(p.job, p.graph, p.Terms, 0, offers)
}

func (p *problem) Inspector() func(random.Key, uint32) core.Sample { return p.seeded.Inspector() }
