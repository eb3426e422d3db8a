package pool

import (
	"math"

	"crosscurrent/engine/cover"
)

// Scored is a function on a table that can tell its present plan's score, from 0 to 1, on the samples of each row.
type Scored interface{ RowScores() []float64 }

// RowScores implements Scored.
func (c *Coverage) RowScores() []float64 {
	scores := make([]float64, len(c.Held))
	for row, held := range c.Held {
		if c.tieOf[row] != 0 {
			scores[row] = float64(held) / cover.One
		} else if held > 0 {
			scores[row] = 1
		}
	}
	return scores
}

// Paired returns the table on which the best score, less offset, bounds how far any plan is ahead of ours.
//
// Let ours score s on a sample and another plan t, and let η be the stake. The paired bound adds up
// −ln(1 − η(t − s)) over the samples. That is convex in t, so it is at most its chord from t = 0 to t = 1:
//
//	−ln(1 + ηs)  +  t · ( ln(1 + ηs) − ln(1 − η(1 − s)) )
//
// The first part goes into offset, and the factor of t is the sample's new weight. Ours must win every
// abandoned sample outright. No plan is ahead of it there, so those count for nothing.
//
// Where samples have weights, ours must score 0 or 1 on each. A weight w multiplies t − s, and the
// chords from w = 0 to w = ±1 apply, with w at whichever of its bounds favours the other plan.
func (t *Table) Paired(ours []float64, stake float64) (paired *Table, offset float64) {
	ahead, behind := -math.Log1p(-stake), math.Log1p(stake)
	weights, factors := make([]float64, len(ours)), make([]float64, len(ours))
	for row, score := range ours {
		// The weight that favours the other plan is the least where ours has won the sample, and the most where ours has lost it.
		switch won, lost := t.atLeast[row], t.atMost[row]; {
		case score == 0 && lost >= 0:
			weights[row], factors[row] = ahead*lost, ahead
		case score == 0:
			weights[row] = behind * lost
		case score == 1 && won >= 0:
			weights[row], factors[row] = behind*won, behind
			offset += weights[row]
		case score == 1:
			weights[row] = ahead * won
			offset += weights[row]
		default:
			given := math.Log1p(stake * score)
			factors[row] = given - math.Log1p(-stake*(1-score))
			weights[row] = factors[row] * won
			offset += float64(given * won)
		}
	}
	t.work.Add(4 * len(ours))
	paired = new(*t)
	paired.Weight, paired.atMost, paired.factors, paired.abandoned = weights, weights, factors, 0
	paired.alone = nil
	return paired, offset
}

func (t *Table) factor(row uint32) float64 {
	if t.factors == nil {
		return 1
	}
	return t.factors[row]
}

// IsExact tells whether a plan's score on the table is the one that the dual bounds, with no estimate in it.
func (t *Table) IsExact() bool { return t.factors != nil || t.Weights == nil && t.abandoned == 0 }
