package policy

import "math"

// A plan for several cases at once has a pool of samples for each.
const (
	// All pools together have the evidence of poolsEvidence ordinary ones, and take up to poolsPhases.
	poolsEvidence, poolsPhases = 1.5, 2
	// The least share is known only as well as each case is. With provingEvidence, a bound is within about 4%.
	provingEvidence = 16_000
	// All cases together take up to casesPhases for that, and the bound on the optimum up to optimumPhases.
	casesPhases, optimumPhases = 4, 1.5
	// WeightRounds of multiplicative weights find those for which the best weighted sum is least.
	WeightRounds = 14
	// A bound of nearlyWhole on a share of an optimum is not worth drawing samples for, since 1 is known.
	nearlyWhole = 0.93
)

// Sharpnesses lists how nearly a smooth function follows the least of the shares, in the order in which swaps use them.
// At a sharpness of s, a share that is 1/s of their level above another counts 1/e as much.
var Sharpnesses = [...]float64{6, 30, 200}

// ChoosingCase returns the allowance of the pool that chooses for one of some cases.
func (r Request) ChoosingCase(effort float64, cases int) Allowance {
	a := r.Choosing(effort)
	a.Evidence *= min(1, max(fewPlansShare/4, poolsEvidence/float64(cases)))
	a.Work *= poolsPhases / float64(cases)
	a.CheapWork *= poolsPhases / float64(cases)
	return a
}

// ProvingCase returns the allowance of the samples that measure a plan in one of some cases.
func (r Request) ProvingCase(effort float64, cases int) Allowance {
	return Allowance{Evidence: effort * r.care() * provingEvidence, Work: effort * casesPhases * r.phaseWork() / float64(cases)}
}

// BoundingCases returns the effort and the evidence of the pool that bounds a weighted sum of cases.
func (r Request) BoundingCases(effort float64) (boundingEffort, evidence float64) {
	const more = optimumPhases / scoringShare
	return effort * more, r.care() * 1.5 * provingEvidence / more
}

// IsWorthBounding tells whether a bound of about some share of an optimum would say more than that no share is above 1.
func IsWorthBounding(share float64) bool { return share < nearlyWhole }

// WeightStep returns the logarithm of the factor for a case's weight, in a round from 0, given how far its share is behind the weighted mean.
func WeightStep(round int, behind float64) float64 {
	return max(-1, min(1, 1.5*behind)) / math.Sqrt(float64(1+round))
}

// Widening returns the factor by which the upper margin of the least of some estimates must grow, since any may be low by luck.
func Widening(cases int) float64 { return math.Sqrt(1 + float64(0.47*math.Log(float64(cases)))) }

// AffordsEagerGreedy tells whether every contender can be measured in every case before each pick, in about the time of a solve.
func AffordsEagerGreedy(picks, contenders, cases int) bool {
	const mostGains = 1 << 22
	return float64(picks)*float64(contenders)*float64(cases) <= mostGains
}
