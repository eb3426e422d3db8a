package competitive

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"crosscurrent/engine/cascade"
	"crosscurrent/engine/cover"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/conformance"
)

// equation12 is the chance that the node at a position joins us, straight from the paper.
func equation12(l *cascade.Layers, position uint32, ours []uint32) (chance float64, reached bool) {
	if slices.Contains(ours, l.Nodes[position]) {
		return 1, true
	}
	heard := 0
	for _, link := range l.Links {
		if link.Near == position {
			if p, ok := equation12(l, link.Far, ours); ok {
				chance, heard = chance+p, heard+1
			}
		}
	}
	return chance / float64(max(heard, 1)), heard > 0 || slices.Contains(l.Stops, position)
}

func TestWaveScoresAndGainsFollowEquation12(t *testing.T) {
	r, checked := rand.New(rand.NewPCG(1, 1)), 0
	var ties waveTies
	builder := pointer{rule: Wave}
	for range 300 {
		g := conformance.RandomGraph(r, 60, 200+r.IntN(100), false)
		l := cascade.NewWalker(cascade.Reverse(nil, g), 1, 2).Layers(random.Key(r.Uint64()), 0)
		if len(l.Stops) == 0 {
			continue
		}
		sample := builder.sample(l)
		if len(sample.Fringe) == 0 {
			continue
		}
		var ours []uint32
		held, gains := make([]bool, len(sample.Fringe)), make([]int64, len(sample.Fringe))
		for i, node := range sample.Fringe {
			if held[i] = r.IntN(5) == 0; held[i] {
				ours = append(ours, node)
			}
		}
		want, _ := equation12(l, 0, ours)
		if got := float64(ties.Score(sample.Data, held, gains)) / cover.One; math.Abs(got-want) > 1e-7 {
			t.Fatalf("score %v, want %v", got, want)
		}
		for i, node := range sample.Fringe {
			with, _ := equation12(l, 0, append(ours, node))
			if got := float64(gains[i]) / cover.One; !held[i] && math.Abs(got-(with-want)) > 1e-7 {
				t.Fatalf("node %d gains %v, want %v", node, got, with-want)
			}
			checked++
		}
	}
	if checked < 1000 {
		t.Errorf("only %d gains were checked", checked)
	}
}
