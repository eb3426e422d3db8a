package search

import (
	"testing"

	"crosscurrent/engine/random"
)

// A walk with rare large losses looks better than it is, until one comes.
func TestSlackHoldsAtEveryCount(t *testing.T) {
	const walks, risk, chance, gain = 2000, 0.2, 0.02, 0.02
	failed, near := 0, 0
	for walk := range walks {
		stream, sum, squares, worst := random.NewKey(1, "walks").At(walk).Stream(), 0.0, 0.0, 0.0
		for count := 1; count <= 1000; count++ {
			score := gain
			if stream.Float() < chance {
				score = -1
			}
			if sum, squares = sum+score, squares+score*score; count%50 == 0 {
				worst = max(worst, (sum-float64(count)*(gain*(1-chance)-chance))/Slack(squares, risk))
			}
		}
		if worst > 1 {
			failed++
		}
		if worst > 0.4 {
			near++
		}
	}
	if failed > risk*walks || near == 0 {
		t.Errorf("of %d walks, %d pass the slack and %d pass 40%% of it", walks, failed, near)
	}
}
