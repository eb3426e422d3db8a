package play

import (
	"math"
	"testing"

	"crosscurrent/engine/random"
)

// game rolls a die, and tosses that many biased coins and a certain one.
func game(c Chooser) (heads int) {
	for range 1 + c.Pick(6) {
		if c.Flip(0.25) && c.Flip(1) {
			heads++
		}
	}
	return heads
}

const gameOutcomes = 2 + 4 + 8 + 16 + 32 + 64

func TestTreeVisitsEveryOutcomeOnce(t *testing.T) {
	leaves, total, mean := 0, 0.0, 0.0
	for tree := new(Tree); tree.Next(); leaves++ {
		heads := game(tree)
		total, mean = total+tree.Chance(), mean+tree.Chance()*float64(heads)
	}
	if leaves != gameOutcomes || math.Abs(total-1) > 1e-12 || math.Abs(mean-3.5/4) > 1e-12 {
		t.Errorf("%d outcomes of total chance %v and mean %v", leaves, total, mean)
	}
}

func TestProbeEstimatesTheSizeOfTheTree(t *testing.T) {
	const probes, deviation = 10_000, 130 // of one probe
	chooser, mean := Random(nil, random.NewKey(1, "probe")), 0.0
	for range probes {
		probe := Probe{chooser, 1}
		game(&probe)
		mean += probe.Leaves / probes
	}
	if math.Abs(mean-gameOutcomes) > 5*deviation/math.Sqrt(probes) {
		t.Errorf("estimated %v outcomes of %d", mean, gameOutcomes)
	}
}
