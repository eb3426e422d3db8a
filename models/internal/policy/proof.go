package policy

import "math"

// Risks shares out the chance that one round's statements fail.
type Risks struct{ Shortfall, Value, Optimum float64 }

// Nearly every search ends with its first round, so each round takes this share of the risk that is left.
const roundShare = 0.75

// RoundRisks returns the risks of a round, counted from 0. Those of all rounds add up to delta.
// The shortfall has the most, since the certificate rests on it.
func RoundRisks(delta float64, round int) Risks {
	risk := delta * roundShare * math.Pow(1-roundShare, float64(round))
	return Risks{Shortfall: risk / 2, Value: risk / 4, Optimum: risk / 4}
}

const (
	// A good plan and the best one differ on about this share of the samples that their close picks win.
	disputedShare = 0.5
	// Towards a stake of 1, the weight of a lost sample grows without bound. That pays only if none is disputed.
	largestStake, undisputedStake = 0.7, 0.9
)

// Stake returns η of the paired bound. CloseScore is what a good plan's close picks are expected to score on the proof's samples, and
// behind is how much less the plan under proof scores. This η balances ln(1/risk)/η against η/2 for each disputed sample.
func Stake(closeScore, behind, risk float64) float64 {
	disputed := disputedShare*max(0, closeScore) + math.Abs(behind)
	return min(largestStake, math.Sqrt(2*math.Log(1/risk)/disputed))
}

// Stakes returns the stakes to try, which share the risk. Where evidence is scarce the guess at
// the disputed samples may be far off, so others are tried too, unless each dual is dear.
func (r Request) Stakes(guess, evidence float64, dear bool) []float64 {
	if dear || !r.IsScarce(evidence) {
		return []float64{guess}
	}
	return []float64{guess / 2, guess, min(undisputedStake, 3*guess)}
}

// Where samples are dear, a fairCertificate will do. A proof that would end below a hopeless one is not worth a long wait.
const fairCertificate, hopelessCertificate = 0.92, 0.75

// All phases before the scoring take up to totalPhases, or about three ordinary solves. A proof takes at least quickWork.
const totalPhases, quickWork = 3.9, 10e6

// That of a small campaign takes this many times quickWork, which proves 85% of a plan that wins one node in 8,000.
const smallCampaignProof = 1.6

// A larger graph gets about the usualCertificate. A proof within a frame that would fall short of that takes spareFrameEffort.
const usualCertificate, spareFrameEffort = 0.95, 1.6

// Regime is what the samples that chose a plan say of its cascades.
type Regime int

// The regimes.
const (
	Ordinary Regime = iota
	LargeCascade
	SmallCampaign
)

// ProofEffort returns the effort of a proof, in a round of some effort that has chosen on some evidence and spent some work.
// It is the least that is forecast to give a fairCertificate. If none is, it is all that is left, unless even that is hopeless.
func (r Request) ProofEffort(regime Regime, effort, evidence, spent float64, forecast func(effort float64) float64) float64 {
	quick := effort * min(1, r.care()*quickWork/r.phaseWork())
	long := max(quick, effort*totalPhases-spent/r.phaseWork())
	switch {
	case r.Gap > 0 || r.WantsQuickAnswer():
		return effort
	case r.IsInteractive() && forecast(effort) < usualCertificate:
		return spareFrameEffort * effort
	case r.IsInteractive():
		return effort
	case regime == SmallCampaign: // its plan was cheap, and is not worth a long wait for a weak proof
		return smallCampaignProof * quick
	case forecast(long) < hopelessCertificate:
		return min(effort, long)
	}
	first := quick
	if regime == Ordinary && !r.IsScarce(evidence) {
		first = min(effort, long)
	}
	for next := first; next < long; next *= math.Sqrt2 {
		if forecast(next) >= fairCertificate {
			return next
		}
	}
	return long
}

// The forecast allows for close rivals to every pick, and there may be none. So a proof
// that is longer than a phase may be read at EarlyLookShare of its samples, and end there with enoughCertificate.
const EarlyLookShare, enoughCertificate = 0.4, 0.89

// That costs a table and a dual. It is likely to succeed only after a tightDual, or where the plan's own anchors win most samples outright.
const tightDual = 0.99

// LooksEarly tells whether a long proof is worth reading before its end, given the BestCase of the pool that chose.
func (r Request) LooksEarly(bestCase float64, anchored bool) bool {
	return !r.IsInteractive() && r.Samples == 0 && (bestCase >= tightDual || anchored)
}

// IsProvenEnough tells whether a long proof may end with a bound on the shortfall of a plan of some value.
func IsProvenEnough(value, shortfall float64) bool {
	return value >= enoughCertificate*(value+shortfall)
}

// On a small pool, the best plan wins about luckPerPick samples with each pick by luck.
const luckPerPick = 2.5

// PairedForecast returns about the certificate that the paired bound gives on some evidence. The terms, fitted to the benchmark, are
// the price of the risk, luck, and the disputed samples.
// BestCase is the dual's on the pool that chose, where part of its lead was luck too.
func PairedForecast(evidence float64, picks int, closeShare, bestCase, risk float64) float64 {
	tail := math.Log(1 / risk)
	shortfall := 1.5*tail + luckPerPick*float64(picks) + 1.6*math.Sqrt(evidence*closeShare*tail)
	return math.Sqrt(bestCase) * evidence / (evidence + shortfall)
}

// SeparateForecast returns about the certificate of separate bounds. On a pool where a plan has some evidence,
// its value is a share of the bound on the optimum. Some runs will bound that value, which is taken to be steady.
func SeparateForecast(share, evidence float64, picks int, runs, risk float64) float64 {
	luck := luckPerPick * float64(picks)
	return share * evidence / (evidence + luck) * max(0, 1-1.15*math.Log(1/risk)/runs)
}

// Aim returns the certificate that a search tries for: 1 − gap, or else greedy's own ratio less ε.
func (r Request) Aim(greedyRatio float64) float64 {
	switch {
	case r.Gap > 0:
		return 1 - r.Gap
	case r.Epsilon > 0:
		return greedyRatio - r.Epsilon
	}
	return greedyRatio - DefaultEpsilon
}

// farBelow is the share of an aim that the user did not set, under which a certificate needs explaining.
const farBelow = 0.9

// A given plan that is worth less than ClearlyWorse times the solver's own is why its certificate is low.
const ClearlyWorse = 0.98

// NeedsExplaining tells whether a certificate misses a gap, or ends far below the default aim.
func (r Request) NeedsExplaining(ratio, aim float64) bool {
	return ratio < aim && (r.Gap > 0 || ratio < farBelow*aim)
}

// Progress is where a round has left the search.
type Progress struct {
	Effort float64
	// Ratio is the certificate so far, and BestCase what it would be without any sampling error.
	Ratio, BestCase, Aim float64
}

const (
	// No search takes more than mostEffort times a default one, which is some tens of seconds.
	mostEffort = 64
	// Each round draws afresh, so it must be worth what went before. A forecast holds for no more than the largest step.
	smallestStep, largestStep = 2, 16
	// The sampling error falls as the effort to the power of 1/errorExponent: between the root and the effort itself.
	errorExponent = 1.6
	// A step aims this much further than it seems to need, since a miss costs a whole round.
	stepMargin = 1.3
)

// NextEffort returns the effort of another round, or 0 if the search should end.
func (r Request) NextEffort(p Progress) float64 {
	ceiling := 1.0
	if r.asksForProof() || r.IsInteractive() {
		ceiling = mostEffort / r.care()
	}
	stepTo := func(aim float64) float64 {
		return stepMargin * math.Pow((p.BestCase-p.Ratio)/(p.BestCase-aim), errorExponent)
	}
	// Near the best case a certificate costs without bound. It is then enough that sampling adds little to what stays unproven.
	settled := min(p.Aim, p.BestCase*(1-min(0.1, max(0.01, (1-p.BestCase)/2))))
	aim := p.Aim
	if r.Gap == 0 || aim >= p.BestCase || p.Ratio < aim && p.Effort*stepTo(aim) > smallestStep*smallestStep*ceiling {
		aim = settled
	}
	if p.Ratio >= aim || r.Samples > 0 || p.Effort*worthGrowing > ceiling {
		return 0
	}
	return min(ceiling, p.Effort*min(largestStep, max(smallestStep, stepTo(aim))))
}
