package fixedthreshold_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"crosscurrent/engine/graph"
	"crosscurrent/models"
	"crosscurrent/models/fixedthreshold"
	"crosscurrent/models/internal/conformance"
)

// twin is the model in whole numbers. A node joins when its help is at least need,
// or with outOf at least that share of all that is offered.
type twin struct {
	arcs        [][3]int // source, target, weight
	need, outOf []int
	rival       []uint32
}

// rounds returns the round in which each node joins, or -1.
func (w twin) rounds(seeds []uint32, lastRound int) []int {
	rounds := slices.Repeat([]int{-1}, len(w.need))
	for _, seed := range seeds {
		rounds[seed] = 0
	}
	for round := 1; round <= min(lastRound, len(w.need)); round++ {
		help, offered := make([]int, len(w.need)), make([]int, len(w.need))
		for _, arc := range w.arcs {
			offered[arc[1]] += arc[2]
			if rounds[arc[0]] >= 0 {
				help[arc[1]] += arc[2]
			}
		}
		for node, need := range w.need {
			isEnough := help[node] >= need
			if w.outOf != nil {
				isEnough = need == 0 || help[node] > 0 && help[node]*w.outOf[node] >= need*offered[node]
			}
			if isEnough && rounds[node] < 0 && !slices.Contains(w.rival, uint32(node)) {
				rounds[node] = round
			}
		}
	}
	return rounds
}

func (w twin) play(seeds []uint32, worth []float64, lastRound int) conformance.Played {
	played := conformance.Played{Chances: [][]float64{make([]float64, len(worth))}}
	for node, round := range w.rounds(seeds, lastRound) {
		if round >= 0 {
			played.Chances[0][node] = 1
			played.Value += worth[node]
		}
	}
	return played
}

// draw returns a random graph, with one of the three rules of joining.
func draw(r *rand.Rand, nodes, arcs int) (*graph.Graph, fixedthreshold.Model, twin) {
	m, w := fixedthreshold.Model{Weighted: r.IntN(3) == 0}, twin{need: make([]int, nodes), outOf: make([]int, nodes)}
	shape := conformance.RandomGraph(r, nodes, arcs, false)
	draft := graph.Draft{IDs: shape.IDs}
	for source := range uint32(nodes) {
		targets, _ := shape.Out(source)
		for _, target := range targets {
			weight := 1 + r.IntN(5)
			draft.From, draft.To = append(draft.From, source), append(draft.To, target)
			draft.Weight.Values = append(draft.Weight.Values, float64(weight))
			if !m.Weighted {
				weight = 1
			}
			w.arcs = append(w.arcs, [3]int{int(source), int(target), weight})
		}
	}
	g, err := draft.Build(nil, graph.Options{})
	if err != nil {
		panic(err)
	}
	for node := range nodes {
		w.outOf[node] = 2 + r.IntN(6)
		w.need[node] = min(1, r.IntN(12)) * (1 + r.IntN(w.outOf[node]))
	}
	byNode := func(value func(need, outOf float64) float64) models.PerNode {
		values := map[string]float64{}
		for node, id := range g.IDs {
			values[id] = value(float64(w.need[node]), float64(w.outOf[node]))
		}
		return models.PerNode{ByNode: values}
	}
	needs := byNode(func(need, _ float64) float64 { return need })
	switch r.IntN(3) {
	case 0:
		m.Threshold = byNode(func(need, outOf float64) float64 { return need / outOf })
	case 1:
		m.Payoffs = &fixedthreshold.Payoffs{Ours: byNode(func(need, outOf float64) float64 { return outOf - need }), Theirs: needs}
	default:
		m.Needs, w.outOf = needs, nil
	}
	for _, node := range r.Perm(nodes)[:r.IntN(3)] {
		w.rival = append(w.rival, uint32(node))
	}
	m.Rival = g.Names(w.rival)
	return g, m, w
}

func TestEveryVerbAgreesWithTheTwin(t *testing.T) {
	conformance.RunCertain(t, 60, func(r *rand.Rand) conformance.Certain {
		g, m, w := draw(r, 9, 10+r.IntN(30))
		return conformance.Certain{Graph: g, Model: m, Barred: m.Rival, Twin: w.play}
	})
}

func TestRunsHaveTheTwinsRounds(t *testing.T) {
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 1))
		g, m, w := draw(r, 50, 100+r.IntN(200))
		var seeds []uint32
		for node := range uint32(g.NodeCount()) {
			if r.IntN(4) == 0 && !slices.Contains(w.rival, node) {
				seeds = append(seeds, node)
			}
		}
		steps := conformance.Must(models.Simulate(t.Context(), g, m, models.SimulateOptions{Given: models.Given{Seeds: g.Names(seeds)}}))(t)
		got, want := slices.Repeat([]int{-1}, g.NodeCount()), w.rounds(seeds, g.NodeCount())
		for _, step := range steps {
			if step.Campaign == 0 {
				got[slices.Index(g.IDs, step.Node)] = step.Round
			}
			if step.Parent != nil && want[slices.Index(g.IDs, *step.Parent)] != step.Round-1 {
				t.Errorf("seed %d: %s is tipped by %s, who did not join the round before", seed, step.Node, *step.Parent)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("seed %d: the rounds are %v, but the twin's are %v", seed, got, want)
		}
	}
}
