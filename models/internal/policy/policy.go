// Package policy decides how the default solver spends its effort. It is pure: numbers go in and
// numbers come out. The tuned constants of the loop and its estimators are here, with their reasons. They
// trade time against the plan's value and the proof's strength. A certificate stays true whatever
// they are, so long as a stake stays below 1 and the risks add up to no more than delta.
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
	// HasRivals says that another campaign takes part.
	HasRivals bool
	// HoldsNodes says that samples show only what a plan adds to a campaign under way.
	HoldsNodes bool
	// LogPlans is the logarithm of the number of plans, or 0 if that is not known.
	LogPlans float64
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

// A gap of looseGap or more is one that a default solve nearly always proves.
const looseGap = 0.1

// WantsTightProof tells whether the user has asked for a gap that takes more than the default proof.
func (r Request) WantsTightProof() bool { return r.Gap > 0 && r.Gap < looseGap }

// WantsQuickAnswer tells whether the user has given a gap or an epsilon that takes less than a default solve.
func (r Request) WantsQuickAnswer() bool { return r.care() < 1 }

// care returns the share of a default solve's evidence and work that a request begins with. It is 1 unless
// a loose gap or epsilon asks for a quick answer. As in the papers, samples then go by 1/ε².
func (r Request) care() float64 {
	slack := r.Epsilon / DefaultEpsilon
	if r.Gap > 0 {
		slack = r.Gap / looseGap
	}
	return max(1.0/mostEffort, 1/max(1, slack*slack))
}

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

// ForWorlds returns the allowance of forward worlds. They need only evidence that is not scarce. But a large cascade may
// be too rare to show in the evidence of any number of them, so they take a share of the work whatever they seem to need.
func (a Allowance) ForWorlds() Allowance {
	return Allowance{Evidence: scarceShare * a.Evidence, Work: a.Work, AmpleEvidence: math.Inf(1), CheapWork: worldsShare * a.Work}
}

// ForCloseShare returns the allowance of a plan with some CloseShare. Luck costs only the close picks anything.
func (a Allowance) ForCloseShare(share float64) Allowance {
	a.Evidence *= min(1, max(leastChoosingShare, share/allClose))
	return a
}

// A pool's roots are random for as many samples as RandomPasses over the nodes
// would take. From there on, rounding its size to whole passes costs little.
const RandomPasses = 4

// To greedy, a sample of a pass is worth about passWorth with random roots, where a seed wins its nearest nodes more often than not.
const passWorth = 1.4

// InPasses returns the allowance of a pool that chooses, whose samples of a cost come in passes from one on, or at 0 never do.
func (a Allowance) InPasses(from int, c Cost) Allowance {
	if before := float64(float64(from) * c.Evidence); from > 0 && a.Evidence > before {
		a.Evidence = before + (a.Evidence-before)/passWorth
	}
	return a
}

// EvidenceAt returns the evidence that those samples give.
func (a Allowance) EvidenceAt(c Cost) float64 { return a.Samples(c) * c.Evidence }

const (
	// Greedy fits the noise of its samples, and loses less by that the more evidence each pick has.
	// These keep the loss near half a percent on graphs of any size.
	baseEvidence, evidencePerPick = 5000, 660
	// That is where each pick has e⁴, or 55, rivals or more. With fewer, luck has less to choose from.
	logPlansPerPick, fewPlansShare = 4, 0.4
	// They are for a plan whose CloseShare is allClose or more. One whose first picks stand out needs down to leastChoosingShare of them.
	allClose, leastChoosingShare = 0.6, 0.7
	// What luck costs a gain is a smaller part of the whole value, so a gain is chosen on gainShare of them.
	gainShare = 0.4
	// Four times the evidence halves the loss. It is gathered within cheapWork, a little less than a phase's, on a
	// graph of up to smallGraph nodes. There a pick wins more samples, and has closer rivals, than in a large one.
	ampleFactor, cheapWork, smallGraph = 4, 24e6, 5000
	// On such a graph, the proof may take this share of that work to know the value to the Precision.
	cheapProofShare = 0.25
	// A phase may take a little more than a whole ordinary solve: 50 seeds among 15,000 nodes under weighted
	// cascade. Walks are longer in a larger graph, so it may also pass over the graph 24 times.
	baseWork, passesOverGraph = 30e6, 24
	// interactiveWork lets all phases fit in 16 ms.
	interactiveWork = 2e5
	// Forward worlds are chosen only where they give far more evidence for their work, so they need little of it.
	worldsShare = 1.0 / 6
	// A proof has this many times the evidence that its close picks want.
	// Rivals take the seeds that stand out, and leave picks that are harder to tell apart.
	proofPerClose, proofPerCloseWithRivals = 0.8, 1.7
	// Either way it has between these shares of the evidence that chose the plan.
	leastProofShare, mostProofShare = 0.5, 1.25
)

// WantedEvidence is the evidence on which a plan is chosen well.
func (r Request) WantedEvidence() float64 {
	evidence := r.care() * float64(baseEvidence+evidencePerPick*r.Picks)
	if r.HoldsNodes {
		evidence *= gainShare
	}
	if r.LogPlans == 0 {
		return evidence
	}
	return evidence * min(1, max(fewPlansShare, r.LogPlans/float64(logPlansPerPick*r.Picks)))
}

// CloseShare returns the share of a plan's value that other plans could as well win in another way, given what
// each pick gains. Every pick has close rivals for as much as the last one gains, and none for the rest.
func CloseShare(gains []float64) float64 {
	score, last := 0.0, 0.0
	for _, gain := range gains {
		score, last = score+gain, gain
	}
	if score <= 0 {
		return 1
	}
	return max(0, min(1, float64(len(gains))*last/score))
}

// phaseWork is the most work of one phase, at an effort of 1.
func (r Request) phaseWork() float64 {
	if r.IsInteractive() {
		return interactiveWork
	}
	work := r.care() * (baseWork + passesOverGraph*float64(r.Nodes+r.Arcs))
	if r.Epsilon > 0 && r.Epsilon < DefaultEpsilon { // as in the papers, samples go by 1/ε²
		work *= min(mostEffort, math.Pow(DefaultEpsilon/r.Epsilon, 2))
	}
	return work
}

// allowance returns what a pool may spend at some effort, which is 1 in a default solve.
func (r Request) allowance(effort float64) Allowance {
	evidence, smallness := effort*r.WantedEvidence(), min(1, smallGraph/float64(r.Nodes))
	return Allowance{
		Evidence: evidence, Work: effort * r.phaseWork(),
		AmpleEvidence: ampleFactor * evidence, CheapWork: r.care() * cheapWork * smallness * smallness,
	}
}

// Choosing returns the allowance of the samples that choose the plan. Past a default solve
// the plan has little left to gain, so its evidence grows only by the root of the effort.
func (r Request) Choosing(effort float64) Allowance {
	a := r.allowance(effort)
	a.Evidence /= math.Sqrt(effort)
	a.AmpleEvidence /= math.Sqrt(effort)
	return a
}

// Proving returns the allowance of the fresh samples that score a plan and prove it, given its CloseShare.
func (r Request) Proving(effort, closeShare float64) Allowance {
	share := proofPerClose * closeShare
	if r.WantsTightProof() {
		share = mostProofShare
	} else if r.HasRivals {
		share = proofPerCloseWithRivals * closeShare
	}
	a := r.allowance(effort)
	a.Evidence *= min(mostProofShare, max(leastProofShare, share))
	a.AmpleEvidence = max(a.Evidence, preciseEvidence)
	a.CheapWork *= cheapProofShare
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

// ProofSamples returns the size of the pool that proves a plan. A user who fixes the samples gets as many again,
// unless fewer prove as much. Either way there are enough to score the plan, if the base work pays for that.
func (r Request) ProofSamples(effort, closeShare float64, c Cost) float64 {
	allowance, size := r.Proving(effort, closeShare), float64(r.Samples)
	if r.Samples == 0 {
		size = allowance.Samples(c)
	} else if r.Gap == 0 {
		size = min(size, max(allowance.Evidence, preciseEvidence/2)/c.Evidence)
	}
	return max(size, min(r.ScoringSamples(), effort*r.care()*baseWork/c.Work))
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

// With less than scarceShare of the evidence that it wants, a plan may lose over 1% to luck.
// With less than coarseShare, it earns a warning.
const scarceShare, coarseShare = 1.0 / 4, 1.0 / 64

// IsScarce tells whether some evidence is too little to trust.
func (r Request) IsScarce(evidence float64) bool { return evidence < scarceShare*r.WantedEvidence() }

// IsCoarse tells whether some evidence tells plans apart only roughly.
func (r Request) IsCoarse(evidence float64) bool { return evidence < coarseShare*r.WantedEvidence() }

// IsLuck tells whether a plan with some evidence was picked largely by luck.
func IsLuck(evidence float64, picks int) bool { return evidence < float64(10+10*picks) }
