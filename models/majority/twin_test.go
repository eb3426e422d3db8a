package majority_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"crosscurrent/engine/graph"
	"crosscurrent/models"
	"crosscurrent/models/internal/conformance"
	"crosscurrent/models/majority"
)

// twin plays the rule by counting every node's neighbours anew in each round.
type twin struct {
	g             *graph.Graph
	lineUps       [][][]uint32
	probabilities []float64
	loyalty       []float64
	campaigns     int
	isMargin      bool
}

const undecided = -1

func (w twin) start(plans [][]uint32) []int {
	sides, claims := slices.Repeat([]int{undecided}, len(w.loyalty)), make([]int, len(w.loyalty))
	for campaign, seeds := range plans {
		for _, seed := range seeds {
			sides[seed] = campaign
			if claims[seed]++; claims[seed] > 1 {
				sides[seed] = undecided
			}
		}
	}
	return sides
}

func (w twin) next(sides []int) []int {
	next := slices.Clone(sides)
	for node, own := range sides {
		votes, decided := make([]float64, w.campaigns), 0.0
		for source, side := range sides {
			if targets, _ := w.g.Out(uint32(source)); side != undecided && slices.Contains(targets, uint32(node)) {
				votes[side]++
				decided++
			}
		}
		for campaign, count := range votes {
			if count > decided/2 && (own == undecided || count-votes[own] > w.loyalty[node]) {
				next[node] = campaign
			}
		}
	}
	return next
}

// states returns each round's sides, up to the deadline or the last that is new. Those from the round first on count.
func (w twin) states(plans [][]uint32, lastRound int) (states [][]int, first int) {
	states = [][]int{w.start(plans)}
	seen := map[string]int{}
	for round := 0; round < lastRound; round++ {
		seen[fmt.Sprint(states[round])] = round
		next := w.next(states[round])
		if first, repeats := seen[fmt.Sprint(next)]; repeats && lastRound > 1000 {
			return states, first
		}
		states = append(states, next)
	}
	return states, lastRound
}

func (w twin) play(seeds []uint32, worth []float64, lastRound int) (played conformance.Played) {
	for range w.campaigns {
		played.Chances = append(played.Chances, make([]float64, len(worth)))
	}
	for i, rivals := range w.lineUps {
		states, first := w.states(append([][]uint32{seeds}, rivals...), lastRound)
		share := w.probabilities[i] / float64(len(states)-first)
		for _, sides := range states[first:] {
			held := make([]float64, w.campaigns+1)
			for node, side := range sides {
				if side != undecided {
					held[side] += worth[node]
					played.Chances[side][node] += share
				}
			}
			played.Value += share * held[0]
			if w.isMargin {
				played.Value -= share * slices.Max(held[1:])
			}
		}
	}
	return played
}

func draw(r *rand.Rand, nodes, arcs, scenarios int) (majority.Model, twin) {
	w := twin{g: conformance.RandomGraph(r, nodes, arcs, false), campaigns: 2 + r.IntN(2), isMargin: r.IntN(2) == 0}
	m := majority.Model{Loyalty: models.PerNode{ByNode: map[string]float64{}}}
	if w.isMargin {
		m.Objective = majority.Margin
	}
	steps := 1 + 4*r.IntN(2)
	for _, id := range w.g.IDs {
		m.Loyalty.ByNode[id] = float64(r.IntN(steps)) / 2
		w.loyalty = append(w.loyalty, m.Loyalty.ByNode[id])
	}
	for i := range scenarios {
		var names [][]string
		var rivals [][]uint32
		for range w.campaigns - 1 {
			seeds := conformance.RandomNodes(r, w.g, 1+r.IntN(nodes/3))[0]
			nodes, _ := w.g.Nodes("rivals", seeds)
			names, rivals = append(names, seeds), append(rivals, nodes)
		}
		probability := float64(2*(i+1)) / float64(scenarios*(scenarios+1))
		w.lineUps, w.probabilities = append(w.lineUps, rivals), append(w.probabilities, probability)
		m.Scenarios = append(m.Scenarios, majority.Scenario{Rivals: names, Probability: &probability})
	}
	if scenarios == 1 {
		m.Rivals, m.Scenarios = m.Scenarios[0].Rivals, nil
	}
	return m, w
}

func TestEveryVerbAgreesWithTheTwin(t *testing.T) {
	conformance.RunCertain(t, 60, func(r *rand.Rand) conformance.Certain {
		m, w := draw(r, 8, 8+r.IntN(24), 1+r.IntN(2))
		return conformance.Certain{Graph: w.g, Model: m, Twin: w.play}
	})
}

func TestARunsRowsGiveTheTwinsStates(t *testing.T) {
	changes := 0
	for seed := range uint64(80) {
		r := rand.New(rand.NewPCG(seed, 1))
		m, w := draw(r, 30, 40+r.IntN(120), 1)
		given := models.Given{Seeds: conformance.RandomNodes(r, w.g, 6)[0]}
		steps := conformance.Must(models.Simulate(t.Context(), w.g, m, models.SimulateOptions{Given: given}))(t)
		ours := conformance.Must(w.g.Nodes("seeds", given.Seeds))(t)
		states, _ := w.states(append([][]uint32{ours}, w.lineUps[0]...), 1<<30)
		sides := slices.Repeat([]int{undecided}, w.g.NodeCount())
		for round, want := range states {
			for ; len(steps) > 0 && steps[0].Round == round; steps = steps[1:] {
				node := slices.Index(w.g.IDs, steps[0].Node)
				if sides[node] != undecided {
					changes++
				}
				sides[node] = steps[0].Campaign
			}
			if !slices.Equal(sides, want) {
				t.Fatalf("seed %d: round %d has %v, but the twin has %v", seed, round, sides, want)
			}
		}
	}
	if changes == 0 {
		t.Error("no node ever changed sides")
	}
}
