package bound

import (
	"math"
	"testing"
)

// failure is the exact chance that a binomial count makes a statement false.
func failure(count int, p float64, fails func(sum float64) bool) (chance float64) {
	for sum := range count + 1 {
		if fails(float64(sum)) {
			chance += math.Exp(LogChoose(count, sum) + float64(sum)*math.Log(p) + float64(count-sum)*math.Log1p(-p))
		}
	}
	return chance
}

func TestStatementsHoldForBinomialCounts(t *testing.T) {
	for _, count := range []int{1, 30, 4000} {
		for _, p := range []float64{0.001, 0.06, 0.5, 0.99} {
			for _, risk := range []float64{0.2, 1e-3} {
				low := failure(count, p, func(sum float64) bool { return Lower(sum, count, risk) > p })
				high := failure(count, p, func(sum float64) bool { return Upper(sum, count, risk) < p })
				if low > risk || high > risk {
					t.Errorf("%d samples of mean %v: the bounds fail with %v and %v, above %v", count, p, low, high, risk)
				}
			}
			missed := failure(count, p, func(sum float64) bool {
				low, high := Interval(sum, sum, count)
				return p < low || p > high
			})
			if count > 1000 && (missed > 0.065 || missed < 0.02) {
				t.Errorf("%d samples of mean %v: the 95%% interval misses with %v", count, p, missed)
			}
		}
	}
}

func TestBoundsCloseInOnTheMean(t *testing.T) {
	if low, high := LowerAnytime(1e5, 1e6, 1e-5), UpperAnytime(1e5, 1e6, 1e-5); low < 0.097 || low > 0.1 || high < 0.1 || high > 0.103 {
		t.Errorf("a mean of 0.1 lies between %v and %v", low, high)
	}
}

func TestLogChoose(t *testing.T) {
	if got := math.Exp(LogChoose(52, 5)); math.Abs(got-2598960) > 1e-3 {
		t.Errorf("there are %v poker hands", got)
	}
}
