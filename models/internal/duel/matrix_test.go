package duel

import (
	"math"
	"math/rand/v2"
	"testing"

	"crosscurrent/models/internal/core"
)

// Small whole payoffs, repeated rows and symmetric games are as degenerate as games come.
func TestNeitherPlayerGainsAgainstASolvedMatrix(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for trial := range 600 {
		height, width, spread := 1+r.IntN(1+trial/8), 1+r.IntN(1+trial/8), []int{1, 2, 3, 1000}[trial%4]
		if trial%3 == 0 {
			width = height
		}
		scale, payoffs := math.Pow(10, float64(r.IntN(40)-20)), make([][]float64, height)
		for i := range payoffs {
			for j := range width {
				payoff := scale * float64(r.IntN(spread))
				if trial%3 == 0 && j <= i {
					if payoff = 0; j < i {
						payoff = -payoffs[j][i]
					}
				} else if trial%3 == 1 && i%2 == 1 {
					payoff = payoffs[i-1][j]
				}
				payoffs[i] = append(payoffs[i], payoff)
			}
		}
		rows, columns := solveMatrix(core.NewWork(nil), payoffs)
		most, byColumn := math.Inf(-1), make([]float64, width)
		for i, row := range payoffs {
			sum := 0.0
			for j, payoff := range row {
				sum, byColumn[j] = sum+columns[j]*payoff, byColumn[j]+rows[i]*payoff
			}
			most = max(most, sum)
		}
		for _, least := range byColumn {
			if !(most-least <= 1e-5*scale*float64(spread)) {
				t.Fatalf("trial %d: a row gets %v, but a column holds the rows to %v", trial, most, least)
			}
		}
	}
}
