package multicascade

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
)

// answerer is a user's activation function of either form. Weights is nil if it names one campaign.
type answerer func(node string, arrivals []Arrival) (campaign int, weights []float64, err error)

// function calls a user's activation function, and watches that it flips no coins of its own.
// Enumeration would miss those, and a sample would be won in one pass and lost in the next.
type function struct {
	answer answerer
	shown  []Arrival
	// answers holds a digest of the answer to each of the first ties, by a digest of the tie.
	answers map[random.Key]random.Key
	// fickle names the first node at which one tie got two answers.
	fickle  *string
	trusted bool
}

const (
	// The first tie is asked so many more times, the second half as often, and so on.
	repeats = 256
	// So many ties are remembered, and each is asked at least twice.
	remembered = 1 << 12
)

// newFunction returns nil if the activation is not a function.
func newFunction(a Activation) *function {
	core.Require(a.Func == nil || a.Weights == nil, "activation takes only one of Func and Weights.")
	f := &function{answer: a.script, answers: map[random.Key]random.Key{}}
	switch {
	case a.Func != nil:
		f.answer = func(node string, arrivals []Arrival) (int, []float64, error) {
			campaign, err := a.Func(node, arrivals)
			return campaign, nil, err
		}
	case a.Weights != nil:
		f.answer = func(node string, arrivals []Arrival) (int, []float64, error) {
			weights, err := a.Weights(node, arrivals)
			return 0, append([]float64{}, weights...), err
		}
	case a.script == nil:
		return nil
	}
	return f
}

// doubt is core.Traits.Doubt.
func (f *function) doubt() string {
	if f == nil || f.fickle == nil {
		return ""
	}
	return fmt.Sprintf("activation answered the same tie at node %q in two ways. Let it return a weight for each campaign, and the engine will draw the winner", *f.fickle)
}

// Trust implements core.Suspicious.
func (p *problem) Trust() {
	if f := p.rule.function; f != nil {
		f.trusted = true
	}
}

// ask sets the finalists and their weights. The arrivals are sorted, so that the function
// sees the same list whether the cascade is walked forwards or backwards.
func (j *judge) ask(node uint32) {
	slices.SortFunc(j.arrivals, func(a, b arrival) int {
		return cmp.Or(cmp.Compare(a.campaign, b.campaign), cmp.Compare(a.from, b.from))
	})
	f, tie := j.function, random.Key(node)
	for _, a := range j.arrivals {
		tie = tie.At(int(a.from)).At(int(a.campaign))
	}
	answer := j.askOnce(node)
	first, known := f.answers[tie]
	if !known {
		if first = answer; len(f.answers) < remembered && !f.trusted {
			f.answers[tie] = answer
			for i := max(1, repeats/len(f.answers)); i > 0 && answer == first && f.fickle == nil; i-- {
				answer = j.askOnce(node)
			}
			if answer != first { // stopping there would favour the rarer answer
				defer j.askOnce(node)
			}
		}
	}
	if answer != first && f.fickle == nil {
		f.fickle = &j.graph.IDs[node]
	}
}

// askOnce returns a digest of the answer.
func (j *judge) askOnce(node uint32) (digest random.Key) {
	f, ids := j.function, j.graph.IDs
	f.shown = f.shown[:0]
	for _, a := range j.arrivals {
		shown := Arrival{Campaign: int(a.campaign), Probability: j.probability(a.from, node)}
		if a.from != node {
			shown.From = &ids[a.from]
		}
		f.shown = append(f.shown, shown)
	}
	campaign, weights, err := f.answer(ids[node], f.shown)
	core.Check(err)
	if weights != nil {
		checkWeights(j.graph, node, weights, j.campaigns)
	}
	j.finalists, j.weights = j.finalists[:0], j.weights[:0]
	for i, a := range j.arrivals {
		weight := 0.0
		if weights != nil {
			weight = weights[a.campaign] / slices.Max(weights)
		} else if int(a.campaign) == campaign {
			weight = 1
		}
		if weight > 0 && (i == 0 || j.arrivals[i-1].campaign != a.campaign) {
			j.finalists, j.weights = append(j.finalists, a), append(j.weights, weight)
			digest = digest.At(int(a.campaign)).At(int(weight * (1 << 40)))
		}
	}
	if len(j.finalists) == 0 {
		var arrived []int32
		for _, a := range j.arrivals {
			arrived = append(arrived, a.campaign)
		}
		arrived = slices.Compact(arrived)
		core.Require(weights != nil, "activation chose campaign %d for node %q, where only the campaigns %v arrived. Return one of those.", campaign, ids[node], arrived)
		core.Require(false, "activation gave no weight to any of the campaigns %v that arrived at node %q. Give one of them a weight above 0.", arrived, ids[node])
	}
	return digest
}

func checkWeights(g *graph.Graph, node uint32, weights []float64, campaigns int) {
	if len(weights) != campaigns {
		core.Require(false, "activation returned %d weights for node %q, but there are %d campaigns. Return one for each, ours first, whether or not it arrived.", len(weights), g.IDs[node], campaigns)
	}
	for campaign, weight := range weights {
		if !(weight >= 0) || math.IsInf(weight, 1) {
			core.Require(false, "activation gave campaign %d the weight %v at node %q. A weight is a finite number, 0 or more.", campaign, weight, g.IDs[node])
		}
	}
}
