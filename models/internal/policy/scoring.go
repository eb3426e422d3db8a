package policy

import (
	"math"
	"time"
)

const (
	// Scoring aims for an interval of ± Precision, relative to the value. It goes on to RoughPrecision whatever chose the plan.
	Precision, RoughPrecision = 0.01, 0.1
	preciseEvidence           = 4 / (Precision * Precision)
	// Time permitting, a holdout has at least the fewest samples. The most is for a plan that no samples chose.
	FewestScoringSamples, MostScoringSamples = 1 << 13, 1 << 21
	// A plan that has scored nothing on BarrenPerNode samples for each node is worth next to nothing.
	BarrenPerNode = 1 << 10

	// Past the time limit, scoring goes on to BareSamples whatever they cost, and to FairSamples if that takes no longer than Grace.
	BareSamples, FairSamples = 1 << 6, 1 << 10
	Grace                    = 100 * time.Millisecond

	// Each block of samples costs a tally for every plan, however few samples it has. So many plans get long blocks.
	ManyScoredPlans = 64

	// A value that the proof's samples give to within fairPrecision is not worth a simulation as well.
	fairPrecision = 0.03
)

// ScoringSamples returns the fewest samples that score a plan.
func (r Request) ScoringSamples() float64 {
	if r.IsInteractive() {
		return FewestScoringSamples / 2
	}
	return FewestScoringSamples
}

// SamplesFor returns the samples that reach a precision, where count of them leave a relative margin.
// It is count if that is nearly enough.
func SamplesFor(precision, margin float64, count int) float64 {
	growth := (margin / precision) * (margin / precision)
	if growth <= worthGrowing {
		return float64(count)
	}
	return float64(count) * min(growth, largestStep)
}

// A holdout that scores the default solver's plan takes up to this share of a phase.
const holdoutShare = 0.4

// HoldoutSamples returns the most samples of some work that score the default solver's plan.
func (r Request) HoldoutSamples(effort, work float64) float64 {
	return max(BareSamples, effort*holdoutShare*r.phaseWork()/work)
}

// IsPrecise tells whether an interval of ± halfWidth is narrow enough for a value.
func (r Request) IsPrecise(value, halfWidth float64) bool {
	if r.Samples > 0 || r.WantsQuickAnswer() || r.IsInteractive() {
		return halfWidth <= RoughPrecision*math.Abs(value)
	}
	return halfWidth <= fairPrecision*math.Abs(value)
}

const (
	// FewestRuns give an interval that can be trusted, and PilotRuns the variance of a run.
	FewestRuns, PilotRuns = 48, 1 << 10
	// The pilot takes PilotRunsShare of the work. Past the time limit, BareRuns are enough.
	PilotRunsShare, BareRuns = 1.0 / 32, 16
	// With steadyRuns, the interval of a value that hardly varies is within 2%. With provingRuns, so is its proof, or nearly.
	steadyRuns, provingRuns = 200, 600
	// Runs take this share of a phase where they only give a value, and all of it where the proof rests on them.
	scoringShare = 0.2
)

// RunAllowance is what the runs of one plan may spend. They number at least Steady, unless that takes more than Work.
type RunAllowance struct{ Steady, Work float64 }

// Simulating returns the allowance of a plan's runs.
func (r Request) Simulating(effort float64, carriesProof bool) RunAllowance {
	if carriesProof {
		return RunAllowance{Steady: r.care() * max(1, effort) * provingRuns, Work: effort * r.phaseWork()}
	}
	return RunAllowance{Steady: steadyRuns, Work: effort * scoringShare * r.phaseWork()}
}

// SimulatingCases returns the allowance of the runs against each of some rivals, which give a result
// its only value. More than four rivals share the work of four.
func (r Request) SimulatingCases(cases int) RunAllowance {
	return RunAllowance{Steady: FewestScoringSamples, Work: max(r.phaseWork(), baseWork) / 4 / max(1, float64(cases)/4)}
}

// SimulatingAlone returns the allowance of runs that are all that a model has to score its plans.
func (r Request) SimulatingAlone() RunAllowance {
	return RunAllowance{Steady: FewestScoringSamples, Work: max(r.phaseWork(), baseWork/16)}
}

// Runs returns the length of a simulation, given the work of a run and its variance over the square of its mean.
func (a RunAllowance) Runs(work, relativeVariance float64) float64 {
	wanted := max(a.Steady, preciseEvidence*relativeVariance)
	return max(FewestRuns, min(wanted, a.Work/work))
}

// Runs must promise an interval this many times narrower than the one at hand.
const worthSimulating = 1.5

// AreWorthMaking tells whether some runs of a relative variance would narrow an interval of ± a relative margin.
func AreWorthMaking(runs, relativeVariance, margin float64) bool {
	return worthSimulating*Precision*math.Sqrt(preciseEvidence*relativeVariance/runs) < margin || math.IsInf(margin, 1)
}

// NeedsBaseline tells whether a plan has so little evidence that the hubs, which take no samples to find, may be better.
func (r Request) NeedsBaseline(evidence float64) bool {
	return evidence < baselineShare*r.WantedEvidence()
}

const (
	// A pool that has grown as far as it wants has more than this share of the evidence.
	baselineShare = 0.7
	// Luck gives a plan no more than this share of its score, on the samples that chose it.
	mostLuck = 0.3
	// A plan keeps its place if it is, by leadErrors standard errors, no more than leadTolerance behind the hubs.
	leadErrors, leadTolerance = 2, 0.002
	// Runs that leave this many times the samples' margin may have missed a rare, large cascade.
	worseJudge = 2
)

// MayBeLuck tells whether luck could give a plan its lead on the samples that chose it.
func MayBeLuck(lead, score float64) bool { return lead < mostLuck*score }

// HoldsLead tells whether a plan should be preferred to the hubs,
// given sums over samples or runs: of its lead, the squares of that, and its score.
func HoldsLead(lead, squares, score float64) bool {
	return lead-leadErrors*math.Sqrt(squares) >= -leadTolerance*math.Abs(score)
}

// CanJudge tells whether runs that leave a margin above a plan's value are as good a judge as the samples that gave it some evidence.
func CanJudge(margin, value, evidence float64) bool {
	return margin <= worseJudge*value*math.Sqrt(preciseEvidence/max(1, evidence))*Precision
}

// Shares of a time limit by which each step must end, to leave time for those that follow.
const (
	// SamplingEnds is early because a table takes about as long as its samples did.
	GrowthEnds, SamplingEnds, TablesEnd = 0.3, 0.45, 0.6
	ProofSamplingEnds, ImprovingEnds    = 0.7, 0.75
	SavingEnds, BoundingEnds            = 0.7, 0.85
	// ChoosingEnds is for a paper's algorithm, which has only its scoring left to do.
	ChoosingEnds = 0.65
)

const (
	// For a requirement, a plan is asked for SpareShare more, so that fresh samples can show it to be enough.
	// One that can be enumerated is first asked for as much less.
	SpareShare = 0.02
	// A check of such a plan goes on to CheckEvidence, which tells a third of a percent, or to CheckSamples.
	CheckEvidence, CheckSamples = 400_000, 1 << 25
	// A baseline's order is measured on OrderEvidence, which only has to suggest a prefix to check.
	OrderEvidence = CheckEvidence / 8
	// After MostAttempts, a plan that is surely enough ends the search. Each attempt tries MostSavings times for its score with less money.
	MostAttempts, MostSavings = 12, 8
)

// BaselineSamples returns how many samples are enough for what doing nothing wins, given those that chose the plan. It is no part of the proof.
func BaselineSamples(chose int) int { return chose / 4 }
