package multicascade

import (
	"math/rand/v2"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/conformance"
)

// Activations names every kind of activation for RandomModel.
var Activations = []string{
	"random", "majority", "weighted-majority", "cascade-priority", "neighbor-priority", "dominant", "dominated", "order", "function",
}

// RandomModel draws up to three rivals, whose seeds may overlap, with at most so many seeds each.
func RandomModel(r *rand.Rand, g *graph.Graph, activation string, seeds int) Model {
	var m Model
	for range 1 + r.IntN(3) {
		m.Rivals = append(m.Rivals, conformance.RandomNodes(r, g, 1+r.IntN(seeds))[0])
	}
	switch activation {
	case "order":
		m.Activation = Activation{Order: r.Perm(1 + len(m.Rivals)), ByNode: map[string][]int{}}
		for _, id := range conformance.RandomNodes(r, g, g.NodeCount()/2)[0] {
			m.Activation.ByNode[id] = r.Perm(1 + len(m.Rivals))
		}
	case "function":
		m.Activation.Func = whim
	default:
		m.Activation.Rule = Rule(activation)
	}
	return m
}

// whim is an activation function with no structure: it depends on everything that it is shown.
func whim(node string, arrivals []Arrival) (int, error) {
	hash := random.NewKey(0, node)
	for _, a := range arrivals {
		if hash = hash.At(a.Campaign).At(int(8 * a.Probability)); a.From != nil {
			hash = random.NewKey(int64(hash), *a.From)
		}
	}
	return arrivals[hash.Below(len(arrivals))].Campaign, nil
}
