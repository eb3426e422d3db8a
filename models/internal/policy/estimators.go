package policy

import "math"

// Cost is what an estimator says of one of its samples: the work that it takes, and the evidence that it gives.
type Cost struct{ Work, Evidence float64 }

// Measured in WebAssembly, beside a node or an arc of a plain walk.
const (
	// SampleWork is what a sample or a run costs however short it is.
	SampleWork = 4
	// LayeredWork is a visit by a walk that keeps its levels and arcs, and so cannot share its loops with others.
	LayeredWork = 3
	// TransposedWork is a visit by a forward walk whose nodes are then sorted into reverse sets.
	TransposedWork = 3
	// RunWork is what a run costs however short it is.
	RunWork = 40
	// A walk visits at least VisitsPerWord for each word of its sample.
	VisitsPerWord = 2
	// selectionWork is a step of greedy on a table. Swaps and the dual repeat such steps, and no helper shares them.
	selectionWork = 1.5
)

// WorkPerSample returns the work of a sample from its walk to the plan, given its words and its steps of selection.
// Long samples that a probe of the walks has missed show in the words.
func WorkPerSample(walk, words, steps float64) float64 {
	return max(walk, VisitsPerWord*words) + float64(selectionWork*steps)
}

// Where evidence is scarce, the contenders are named on too little of it, and the pool needs this many more tables.
const scarceTables = 2

// scarcity goes from 0, where the allowance gives half of the evidence that it wants, to 1 where it gives none.
func (a Allowance) scarcity(c Cost) float64 { return max(0, 1-2*a.EvidenceAt(c)/a.Evidence) }

// WithMoreTables returns the cost of a sample within an allowance, given its steps of selection.
func (a Allowance) WithMoreTables(c Cost, steps float64) Cost {
	c.Work += float64(a.scarcity(c) * scarceTables * selectionWork * steps)
	return c
}

// A pool that chooses on scarce evidence leaves up to this share of its work to the race with the hubs, and to the proof.
const leftForProof = 0.4

// LeavingRoom returns the allowance of a pool that chooses on samples of a cost.
func (a Allowance) LeavingRoom(c Cost) Allowance {
	a.Work *= 1 - float64(leftForProof*a.scarcity(c))
	a.CheapWork = min(a.CheapWork, a.Work)
	return a
}

// Spent returns the work of some walks, and of some steps of selection that are all counted.
func Spent(walks float64, steps int) float64 { return walks + float64(steps) }

// RunWorkPerNode returns the work of a run for each node that joins, in a model of some campaigns. With rivals it keeps its levels.
func RunWorkPerNode(campaigns int) float64 {
	const plain = 5
	if campaigns > 1 {
		return LayeredWork * plain
	}
	return plain
}

// PinnedWork returns the work of a reverse walk that must agree with a forward world, given that of a plain one.
func PinnedWork(walk float64) float64 { return LayeredWork*walk + RunWork }

// EvidencePerSample returns what further samples are likely to give, where the plan that a
// pool has chosen has some evidence on it. A small pool flatters its plan, and an empty score is no proof of none.
func EvidencePerSample(evidence float64, samples, picks int) float64 {
	flattery := 1 + math.Sqrt(float64(picks)/(evidence+1))
	return max(evidence/flattery, 0.5) / float64(samples)
}

const (
	// A probe walks until it has done ProbeWork, or ProbeWalks. That is a millisecond or two,
	// and meets a giant that one walk in a thousand meets.
	ProbeWork, ProbeWalks = 1 << 18, 1 << 11
	// The pilot takes this share of the samples, or of shortcutWork: some dozens of walks through a giant, which show who starts it.
	pilotShare = 1.0 / 8
	// It draws FirstStep of its samples before it trusts the probe.
	FirstStep = 0.25
)

func (r Request) pilotWork() float64 {
	return pilotShare * min(shortcutWork, r.phaseWork()/math.Sqrt(r.care()))
}

// PilotSamples returns the size of the first pool, whose samples take some work each.
func (r Request) PilotSamples(work float64) float64 {
	return max(1, min(pilotShare*r.WantedEvidence(), r.pilotWork()/work))
}

// With pilotEvidence, a pilot knows what a sample gives to within a factor of 1.5. Short of that, it takes steps of pilotStep.
const pilotEvidence, pilotStep = 24, 8

// NextPilotSize returns the size to which a pilot with some evidence grows, or 0 if it has seen enough or cannot afford more.
func (r Request) NextPilotSize(size int, evidence, work float64) float64 {
	next := float64(pilotStep * size)
	if evidence >= pilotEvidence || next*work > r.pilotWork() {
		return 0
	}
	return next
}

// Below shortcutWork, about one ordinary solve, no other estimator is worth looking for. Where sources are few, one all but surely pays.
const shortcutWork, shortcutWorkWithFewSources = 24e6, 12e6

// NeedsShortcut tells whether samples of a cost are so dear that other estimators are worth a probe.
func (r Request) NeedsShortcut(c Cost, fewSources bool) bool {
	work := r.WantedEvidence() / r.care() / c.Evidence * c.Work
	return work > shortcutWork || fewSources && work > shortcutWorkWithFewSources
}

// A pilot knows a cost only roughly, so a less general estimator must promise this many times the evidence for its work.
const worthSwitching = 1.5

// Cheapest returns the position of the estimator to use. They are listed from the most general on.
func Cheapest(costs ...Cost) (best int) {
	for i, c := range costs {
		if c.Evidence/c.Work > worthSwitching*costs[best].Evidence/costs[best].Work {
			best = i
		}
	}
	return best
}

// MostSources is the most nodes that an order to a helper lists.
const MostSources = 1 << 12

// AreFewSources tells whether walks from some nodes may leave out most of a graph.
func AreFewSources(sources, nodes int) bool { return sources <= min(nodes/2, MostSources) }

// A batch takes about batchWork, which is half a millisecond. It has no more than largestBatch samples, whose lists stay in the cache.
const batchWork, largestBatch = 1 << 16, 1 << 12

// BatchSize returns how many samples of some work each travel as one item.
func BatchSize(work float64) int { return int(max(1, min(largestBatch, batchWork/work))) }

const (
	// A bound gives the best plan all that the anchors win, as if they were free. So each costs the
	// certificate about the gain of the last pick, and together they may cost this share.
	AnchorsLoss = 0.04
	// An anchor gains this many times the last pick, which luck does not.
	anchorLead = 2
	// The anchors themselves rest on the pilot alone, so walks that end at them count for this much of whole ones.
	AnchoredEvidence = 0.5
)

// AnchorCount returns how many of a plan's first picks may end the walks that meet them, given the samples that each pick gains.
func AnchorCount(gains []float64) (count int) {
	score, last := 0.0, 0.0
	for _, gain := range gains {
		score, last = score+gain, gain
	}
	luck := anchorLead * max(1, last)
	for count < len(gains)/2 && gains[count] > luck && float64(count+1)*last <= AnchorsLoss*score {
		count++
	}
	return count
}

// SpareAnchors returns how many more anchors are worth a try, beside some whose walks have a cost. If evidence stays scarce,
// luck places the other picks, and it is better that a quarter of them make the walks short enough to place the rest.
func (r Request) SpareAnchors(anchors int, c Cost) int {
	if !r.IsScarce(r.Choosing(1).EvidenceAt(c)) {
		return 0
	}
	return max(0, r.Picks/4-anchors)
}

// However little a plan wins beside its anchors, that counts as this share of its evidence.
const leastBeside = 0.01

// EvidenceBesideAnchors returns the evidence of a plan whose anchors win some of its samples. The other
// picks have only the rest to go by, but what they lose is a small part of the whole.
func EvidenceBesideAnchors(evidence, anchored float64) float64 {
	return math.Sqrt(evidence * max(evidence-anchored, leastBeside*evidence))
}

const (
	// SureRuns cascades find the nodes that anchors all but surely reach.
	SureRuns = 32
	// Such a node is missed so seldom that no more than MostUnusedArcs of its live arcs would go unused, on average.
	MostUnusedArcs = 0.05
	// Rivals who reach more than this share of what the anchors do may get to such a node first.
	HarmlessRivals = 0.015
)

// PinnedStride returns how many of the nodes that a world reaches share one reverse walk. A world of
// cluster nodes is one piece of evidence, so a few walks tell all, and should cost no more than finding the nodes.
func PinnedStride(cluster, walkWork float64) int { return int(max(1, min(cluster/8, walkWork/4))) }
