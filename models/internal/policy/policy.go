// Package policy decides how the default solver spends its effort. It is pure: numbers go in and
// numbers come out. Every tuned constant of the solver is here, with its reason. None of them can
// make a certificate false. They only trade time against the plan's value and the proof's strength.
//
// Two units recur.
//
// Work counts the nodes and live arcs that walks visit, and other steps at what they cost beside those.
// Unlike time it is the same on every machine, so a result does not depend on the machine either.
//
// Evidence is the number of independent samples that a plan wins. The sampling error of its value is
// about one over the square root of that, whatever the graph.
package policy

import "math"

// DefaultEpsilon is the slack of a request that gives none.
const DefaultEpsilon = 0.1

// Request is what the policy knows of a search.
type Request struct {
	Nodes, Arcs int
	// Picks is the number of seeds in a plan, or about that.
	Picks int
	// Gap, Epsilon and Samples are 0 unless the user gave them.
	Gap, Epsilon float64
	Samples      int
}

// Under interactiveNodes, a graph is one that is drawn on a page with sliders.
const interactiveNodes = 64

// IsInteractive tells whether the search should fit in a frame of the screen.
func (r Request) IsInteractive() bool {
	return r.Nodes < interactiveNodes && !r.asksForProof()
}

// asksForProof tells whether the user has named a certificate, and so is ready to wait for it.
func (r Request) asksForProof() bool { return r.Gap > 0 || r.Epsilon > 0 }

// Allowance is what one pool of samples may spend.
type Allowance struct {
	// The pool grows to Evidence, unless that takes more than Work.
	Evidence, Work float64
	// It goes on to AmpleEvidence, as far as CheapWork pays for that.
	AmpleEvidence, CheapWork float64
}

// MostSamples keeps the number of a sample within 32 bits, with room to spare.
const MostSamples = 1 << 26

// Samples returns how many samples of a cost the allowance calls for.
func (a Allowance) Samples(c Cost) float64 {
	needed := a.Evidence / c.Evidence
	ample := min(a.AmpleEvidence/c.Evidence, a.CheapWork/c.Work)
	return max(1, min(max(needed, ample), a.Work/c.Work, MostSamples))
}

// EvidenceAt returns the evidence that those samples give.
func (a Allowance) EvidenceAt(c Cost) float64 { return a.Samples(c) * c.Evidence }

const (
	// Greedy fits the noise of its samples, and loses less by that the more evidence each pick has.
	// These keep the loss near half a percent on graphs of any size.
	baseEvidence, evidencePerPick = 5000, 660
	// Four times the evidence halves that loss, and is gathered where it takes no more than cheapWork:
	// about what choosing 50 seeds takes on a graph of 15,000 nodes.
	ampleFactor, cheapWork = 4, 9e6
	// A phase may take about twice the cheap work, so that all phases together stay within five
	// ordinary solves. Walks are longer in a larger graph, so it may also pass over the graph 32 times.
	baseWork, passesOverGraph = 20e6, 32
	// interactiveWork lets all phases fit in 16 ms.
	interactiveWork = 2e5
	// The paired bound proves 98% or so with this share of the evidence that chose the plan.
	proofShare = 0.6
)

// WantedEvidence is the evidence on which a plan of some picks is chosen well.
func WantedEvidence(picks int) float64 { return float64(baseEvidence + evidencePerPick*picks) }

// phaseWork is the most work of one phase, at an effort of 1.
func (r Request) phaseWork() float64 {
	if r.IsInteractive() {
		return interactiveWork
	}
	work := baseWork + passesOverGraph*float64(r.Nodes+r.Arcs)
	if r.Epsilon > 0 && r.Epsilon < DefaultEpsilon { // as in the papers, samples go by 1/ε²
		work *= min(mostEffort, math.Pow(DefaultEpsilon/r.Epsilon, 2))
	}
	return work
}

// Choosing returns the allowance of the samples that choose the plan. Effort is 1 in a default solve.
func (r Request) Choosing(effort float64) Allowance {
	evidence, work := effort*WantedEvidence(r.Picks), effort*r.phaseWork()
	return Allowance{Evidence: evidence, Work: work, AmpleEvidence: ampleFactor * evidence, CheapWork: cheapWork}
}

// Proving returns the allowance of the fresh samples that score a plan and prove it.
func (r Request) Proving(effort float64) Allowance {
	a := r.Choosing(effort)
	a.Evidence *= proofShare
	a.CheapWork *= proofShare
	return a
}

// Bounding returns the allowance of a pool that only bounds the optimum, to the precision that some evidence gives.
func (r Request) Bounding(effort, evidence float64) Allowance {
	return Allowance{Evidence: effort * evidence, Work: effort * scoringShare * r.phaseWork()}
}

// CountingEvidence returns the evidence that bounds a count of targets through their spread. That bound is loose
// by far more than the 5% that this leaves. With few targets it is rounded to whole ones, and a quarter will do.
func (r Request) CountingEvidence(fewTargets bool) float64 {
	evidence := float64(4000 + 20*r.Picks)
	if r.Gap == 0 && (fewTargets || r.IsInteractive()) {
		return evidence / 4
	}
	return evidence
}

// ProofSamples returns the size of the pool that proves a plan. A user who fixes the samples to keep
// a solve short gets no larger a proof, though it must still be large enough to score the plan.
func (r Request) ProofSamples(effort float64, c Cost) float64 {
	allowed := r.Proving(effort).Samples(c)
	switch {
	case r.Samples == 0:
		return allowed
	case r.Gap > 0:
		return float64(r.Samples)
	}
	return min(allowed, float64(max(r.Samples, FewestScoringSamples)))
}

const (
	// A pool within this factor of its size is not worth another pass of greedy.
	worthGrowing = 1.2
	// A pool that is further than lastStep from its size stops at a fifth of it, where greedy is cheap and
	// names the contenders well. It trusts one pass of greedy for no more than longestStep.
	lastStep, shortOfEnd, longestStep = 12, 5, 32
)

// NextSize returns the size to which a pool grows next on its way to a target, or 0 if it is near enough.
func NextSize(size int, target float64) float64 {
	growth := target / float64(size)
	if growth <= worthGrowing {
		return 0
	}
	if growth > lastStep {
		return float64(size) * min(longestStep, growth/shortOfEnd)
	}
	return target
}

// A plan that has less than this share of the evidence that it wants earns a warning.
const coarseShare = 1.0 / 64

// IsCoarse tells whether some evidence tells plans apart only roughly.
func IsCoarse(evidence float64, picks int) bool { return evidence < coarseShare*WantedEvidence(picks) }

// IsLuck tells whether a plan with some evidence was picked largely by luck.
func IsLuck(evidence float64, picks int) bool { return evidence < float64(10+10*picks) }
