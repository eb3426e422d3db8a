package draw

import (
	"slices"
	"testing"

	"crosscurrent/engine/random"
)

func TestEachPassHasEveryRootOnceHoweverTheBlocksAreCut(t *testing.T) {
	const nodes, firstInTurn, samples = 7, 14, 42
	key := random.NewKey(1, "passes")
	whole := passRoots(firstInTurn, nodes)(nil, key, 0, samples)
	for pass := range slices.Chunk(whole[firstInTurn:], nodes) {
		if !slices.Equal(pass, []uint32{0, 1, 2, 3, 4, 5, 6}) {
			t.Errorf("a pass has the roots %v", pass)
		}
	}
	for first := range samples {
		for end := first + 1; end <= samples; end++ {
			roots := passRoots(firstInTurn, nodes)(nil, key, first, end-first)
			for i := first; roots == nil && i < end; i++ { // the walker's own
				if whole[i] != uint32(key.At(i).Below(nodes)) {
					t.Fatalf("sample %d has another root in the block from %d to %d", i, first, end)
				}
			}
			if roots != nil && !slices.Equal(roots, whole[first:end]) {
				t.Fatalf("samples %d to %d have the roots %v, want %v", first, end, roots, whole[first:end])
			}
		}
	}
}
