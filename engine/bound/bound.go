// Package bound turns sums of random scores into statements about their mean.
//
// A sum is over independent samples that each score in [0, 1]. A risk is the
// probability that the statement is false.
package bound

import "math"

// Greedy is the share of the optimum that greedy reaches on a monotone submodular function.
const Greedy = 1 - 1/math.E

// Lower returns a lower bound on the mean score, from a count of samples that was
// fixed in advance (Tang, Tang, Xiao and Yuan, 2018, equation 5).
func Lower(sum float64, count int, risk float64) float64 {
	a := -math.Log(risk)
	if sum <= 2*a/3 {
		return 0
	}
	return max(0, square(math.Sqrt(sum+2*a/9)-math.Sqrt(a/2))-a/18) / float64(count)
}

// Upper returns an upper bound on the mean score, from a count of samples that
// was fixed in advance (equation 8 there). Any number above the true sum will do.
func Upper(sum float64, count int, risk float64) float64 {
	a := -math.Log(risk)
	return min(1, square(math.Sqrt(sum+a/2)+math.Sqrt(a/2))/float64(count))
}

// Every count below 2⁴⁰ is within this factor of a number with 11 significant
// bits, on both sides, and there are fewer than gridSize of those.
const (
	gridStep = 1 + 1.0/(1<<10)
	gridSize = 1 << 15
)

// LowerAnytime is Lower for all counts at once, so the samples may decide when to stop.
func LowerAnytime(sum float64, count int, risk float64) float64 {
	return Lower(sum, count, risk/gridSize) / gridStep
}

// UpperAnytime is Upper for all counts at once.
func UpperAnytime(sum float64, count int, risk float64) float64 {
	return min(1, Upper(sum, count, risk/gridSize)*gridStep)
}

// Z is the half-width of a 95% interval, in standard errors.
const Z = 1.959963984540054

// Margin returns the half-width of the normal 95% interval of a mean, for scores of any range.
func Margin(sum, squares float64, count int) float64 {
	n := float64(count)
	return Z * math.Sqrt(max(0, squares-sum*sum/n)/max(1, n-1)/n)
}

// Interval returns a 95% interval of the mean score. It is Wilson's, with the
// samples' own variance and a continuity correction, so it holds for rare scores too.
func Interval(sum, squares float64, count int) (low, high float64) {
	mean, shift := sum/float64(count), Z*Z/2/float64(count)
	half := math.Sqrt(square(Margin(sum, squares, count))+square(shift)) + 0.5/float64(count)
	return max(0, min(mean, (mean+shift-half)/(1+2*shift))), min(1, max(mean, (mean+shift+half)/(1+2*shift)))
}

// LogChoose returns ln C(n, k).
func LogChoose(n, k int) float64 {
	all, _ := math.Lgamma(float64(n + 1))
	taken, _ := math.Lgamma(float64(k + 1))
	left, _ := math.Lgamma(float64(n - k + 1))
	return max(0, all-taken-left)
}

// The conversion forbids a fused multiply-add, which would round differently on some processors.
func square(x float64) float64 { return float64(x * x) }
