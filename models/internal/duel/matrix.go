package duel

import "crosscurrent/models/internal/core"

// solveMatrix returns optimal mixtures of a zero-sum game, for the player who picks a row and wants
// a large payoff, and for the one who picks a column.
//
// It is the simplex method on the game's own tableau, which starts feasible and ends with both mixtures.
func solveMatrix(work *core.Work, payoffs [][]float64) (rows, columns []float64) {
	const tiny = 1e-11
	height, width := len(payoffs), len(payoffs[0])
	least, most := payoffs[0][0], payoffs[0][0]
	for _, row := range payoffs {
		for _, payoff := range row {
			least, most = min(least, payoff), max(most, payoff)
		}
	}
	if most == least {
		most = least + max(1, -least, least)
	}
	// Maximize Σy with Ay ≤ 1, for payoffs moved to between 1 and 2. The last row is the objective, and the last column
	// the bounds. Those differ a little, so that no vertex is degenerate. A label is a column's number, or ^ a row's.
	tableau, left, top := make([][]float64, height+1), make([]int, height), make([]int, width)
	for i := range tableau {
		tableau[i] = make([]float64, width+1)
		for j := range width {
			if top[j], tableau[i][j] = j, -1; i < height {
				tableau[i][j] = 1 + (payoffs[i][j]-least)/(most-least)
			}
		}
		if i < height {
			left[i], tableau[i][width] = ^i, 1+float64(1e-8*float64(i*i%61+i))/float64(height)
		}
	}
	objective := tableau[height]
	for range 50 * (height + width) {
		p, q := -1, 0
		for j := range width {
			if objective[j] < objective[q] {
				q = j
			}
		}
		for i, row := range tableau[:height] {
			if row[q] > 100*tiny && (p < 0 || row[width]*tableau[p][q] < tableau[p][width]*row[q]) {
				p = i
			}
		}
		if objective[q] > -tiny || p < 0 {
			break
		}
		pivot(tableau, p, q)
		left[p], top[q] = top[q], left[p]
		work.Add(height * width)
	}
	rows, columns = make([]float64, height), make([]float64, width)
	for i, label := range left {
		if label >= 0 {
			columns[label] = tableau[i][width]
		}
	}
	for j, label := range top {
		if label < 0 {
			rows[^label] = objective[j]
		}
	}
	return normalized(rows, 0), normalized(columns, 0)
}

// pivot exchanges the variable of row p with that of column q.
func pivot(tableau [][]float64, p, q int) {
	chosen, inverse := tableau[p], 1/tableau[p][q]
	chosen[q] = 1
	for j := range chosen {
		chosen[j] *= inverse
	}
	for i, row := range tableau {
		if factor := row[q]; i != p && factor != 0 {
			row[q] = 0
			for j, entry := range chosen {
				row[j] -= float64(factor * entry)
			}
		}
	}
}

// normalized drops the weights that are not above a floor, and scales the rest to a sum of 1.
func normalized(weights []float64, floor float64) []float64 {
	sum := 0.0
	for i, weight := range weights {
		if weight <= floor {
			weights[i] = 0
		}
		sum += weights[i]
	}
	for i := range weights {
		weights[i] /= sum
	}
	return weights
}
