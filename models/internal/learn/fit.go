package learn

import (
	"math"
)

// fit is a probability for each arc, and each node's background chance of acting on an item by itself.
type fit struct {
	probability, background []float64
	// coincidence is the share of a background chance that falls within the window of one try.
	coincidence float64
}

// ownChance returns the chance that a node acts by itself, at a time at which it seems to follow a number of tries.
func (f *fit) ownChance(node uint32, tries int) float64 {
	if share := float64(tries) * f.coincidence; tries > 0 && share < 1 {
		return float64(share * f.background[node])
	}
	return f.background[node]
}

const (
	// A fit has converged when a round moves less than this share of the expected successes.
	fineTolerance, roughTolerance = 1e-4, 2e-3
	mostRounds                    = 200
	// backgroundStrength is how many actions a node's background chance is shrunk by, towards that of all nodes.
	backgroundStrength = 0.5
)

// fitter runs expectation maximization (Saito, Nakano and Kimura, 2008) on a tally.
type fitter struct {
	*tally
	// successes and ownActions are the expected counts, by arc and by node, under the latest fit.
	successes, ownActions []float64
	previous              []float64
}

func newFitter(t *tally) *fitter {
	arcs := t.graph.ArcCount()
	t.job.Reserve(8*int64(t.graph.NodeCount())+16*int64(arcs), "fitting the probabilities")
	return &fitter{tally: t, successes: make([]float64, arcs), previous: make([]float64, arcs), ownActions: make([]float64, len(t.starts))}
}

// shareCredit is the E step. Given that its target acted, a try succeeded with its probability over that of any cause succeeding.
func (f *fitter) shareCredit(current fit) {
	probability, target := current.probability, f.graph.Target
	for node, count := range f.unexplained {
		f.ownActions[node] = float64(count)
	}
	for arcs := range f.triedInSteps {
		for _, arc := range arcs {
			f.successes[arc] = 0
			if f.followedAlone[arc] == 0 {
				continue
			}
			node := target[arc]
			own := current.ownChance(node, 1)
			weight := float64(f.followedAlone[arc]) / either(own, probability[arc])
			f.successes[arc] = weight * probability[arc]
			f.ownActions[node] += float64(weight * own)
		}
	}
	for _, chunk := range f.shared {
		f.job.Pause()
		for len(chunk) > 0 {
			causes := chunk[1 : 1+chunk[0]]
			chunk = chunk[1+len(causes):]
			node := target[causes[0]]
			own := current.ownChance(node, len(causes))
			weight := 1 / anyOf(own, probability, causes)
			for _, arc := range causes {
				f.successes[arc] += float64(weight * probability[arc])
			}
			f.ownActions[node] += float64(weight * own)
		}
	}
}

// either returns the chance of at least one of two independent events, in a form that keeps tiny chances.
func either(a, b float64) float64 { return a + float64((1-a)*b) }

// anyOf returns the chance that a node acts by itself, or that one of some tries succeeds.
func anyOf(own float64, probability []float64, arcs []uint32) float64 {
	chance := own
	for _, arc := range arcs {
		chance = either(chance, probability[arc])
	}
	return chance
}

// usualBackground returns how often a node acts on an item with no neighbour before it. It is never 0, so that no action is impossible.
// The actions that a neighbour explains are left out of it: where they could be either, the arc gets the credit.
func (t *tally) usualBackground() float64 {
	occasions := float64(float64(t.items)*float64(len(t.starts))) - float64(total(t.starts))
	return (float64(total(t.unexplained)) + 0.01) / (occasions + 1)
}

// converge alternates the E step with update, which sets the tried arcs' probabilities from f.successes.
// It gives the nodes a background chance only if hasBackground is set.
func (f *fitter) converge(probability []float64, hasBackground bool, tolerance float64, update func()) fit {
	current := fit{probability, make([]float64, len(f.starts)), f.coincidence()}
	usual := f.usualBackground()
	if hasBackground {
		current.background = filled(len(f.starts), usual)
	}
	for range mostRounds {
		f.shareCredit(current)
		copy(f.previous, probability)
		update()
		moved, expected := f.movement(probability)
		for node := 0; hasBackground && node < len(f.starts); node++ {
			occasions := float64(f.items - int(f.starts[node]))
			chance := shrunk(f.ownActions[node], occasions, usual, backgroundStrength)
			moved += float64(occasions * math.Abs(chance-current.background[node]))
			expected += f.ownActions[node]
			current.background[node] = chance
		}
		if moved <= tolerance*expected {
			break
		}
	}
	return current
}

// movement returns by how many expected successes the probabilities differ from the previous round's, and how many there are.
func (f *fitter) movement(probability []float64) (moved, expected float64) {
	for arcs := range f.triedInSteps {
		for _, arc := range arcs {
			moved += float64(float64(f.tries[arc]) * math.Abs(probability[arc]-f.previous[arc]))
			expected += f.successes[arc]
		}
	}
	return moved, expected
}

// shrunk returns the posterior mean of a chance whose beta prior has a mean, and is worth strength successes.
func shrunk(successes, tries, mean, strength float64) float64 {
	if math.IsInf(strength, 1) {
		return mean
	}
	return mean * (successes + strength) / (float64(mean*tries) + strength)
}

// withBackground completes given probabilities with the background chances that suit them best, so that they can be scored.
func (f *fitter) withBackground(probability []float64) fit {
	return f.converge(probability, true, roughTolerance, func() {})
}

// constant fits one probability for all arcs, and returns it too.
func (f *fitter) constant() (fit, float64) {
	tries := float64(max(1, total(f.tries)))
	common := float64(total(f.followed)) / tries
	probability := filled(len(f.tries), common)
	result := f.converge(probability, true, fineTolerance, func() {
		successes := 0.0
		for _, arc := range f.tried {
			successes += f.successes[arc]
		}
		common = min(1, successes/tries)
		for arc := range probability {
			probability[arc] = common
		}
	})
	return result, common
}

// counts gives each arc the share of its tries that were followed (Goyal, Bonchi and Lakshmanan, 2010), or untried if it has none.
func (f *fitter) counts(untried float64) []float64 {
	probability := filled(len(f.tries), untried)
	for arcs := range f.triedInSteps {
		for _, arc := range arcs {
			probability[arc] = float64(f.followed[arc]) / float64(f.tries[arc])
		}
	}
	return probability
}

// em gives each arc its maximum-likelihood probability where no node acts by itself, or untried if it has no try.
func (f *fitter) em(untried float64) []float64 {
	probability := f.counts(untried)
	for _, arc := range f.tried { // from 1, the causes that always come together would all stay certain
		probability[arc] /= 2
	}
	f.converge(probability, false, fineTolerance, func() {
		for arcs := range f.triedInSteps {
			for _, arc := range arcs {
				probability[arc] = min(1, f.successes[arc]/float64(f.tries[arc]))
			}
		}
	})
	return probability
}
