package pick

import (
	"math/rand/v2"
	"slices"
	"testing"

	"crosscurrent/models/internal/core"
)

func TestHighestIsTop(t *testing.T) {
	r, work := rand.New(rand.NewPCG(1, 1)), core.NewWork(nil)
	for trial := range 60 {
		items, scores := make([]uint32, 1+r.IntN(6000)), make([]float64, 6000)
		for i := range items {
			items[i], scores[i] = uint32(i), float64(r.IntN(1+trial*trial))
			if trial%3 == 0 && i%16 == 0 { // the poll then sees only the best
				scores[i] += 1e6
			}
		}
		count := 1 + r.IntN(200)
		want := Top(work, items, count, func(item uint32) float64 { return scores[item] })
		if got := Highest(work, items, count, scores); !slices.Equal(got, want) {
			t.Fatalf("the best %d of %d are %v, want %v", count, len(items), got, want)
		}
	}
}
