package policy

import "math"

// A table holds baseContenders nodes and more for each pick. The bound names any that it left out wrongly.
const baseContenders, contendersPerPick = 64, 6

// Contenders returns how many nodes join a table at a time.
func Contenders(picks int) int { return baseContenders + contendersPerPick*picks }

// A bid is about a count of samples. One that is hopelessErrors standard errors behind, and a share of hopelessShare
// more for the roughness of the prices, belongs to a node that would add next to nothing to a plan.
const hopelessErrors, hopelessShare = 2.5, 0.05

// HopefulBid returns the least bid that keeps a node among the contenders, given that of the last one that a plan has room for.
func HopefulBid(last float64) float64 {
	return (1-hopelessShare)*last - float64(hopelessErrors*math.Sqrt(max(0, last)))
}

// Where samples have longSample words on average, many nodes are in nearly the same ones. Weighted cascade gives 5 to 10.
const longSample = 12

// AreLong tells whether that is so of some samples.
func AreLong(words, samples int) bool { return words > longSample*samples }

// Contenders that were named on this share of the evidence that is wanted seldom miss a node that matters.
const trustedShare = 0.1

// TrustsContenders tells whether a plan can do without the dual, given the evidence that named its contenders
// and the rows of their table. On a small graph or table the dual is cheap, and for a gap it tells how far to go.
func (r Request) TrustsContenders(evidence float64, rows int) bool {
	return !r.WantsTightProof() && r.Nodes > smallGraph && rows > FewRows && evidence >= trustedShare*r.WantedEvidence()
}

// A fixed pool has its contenders named on this share of it, if that is enough samples and not needlessly many.
const shortlistShare, fewestShortlisting, mostShortlisting = 16, 1 << 10, 1 << 16

// ShortlistSamples returns how many of a fixed number of samples name the contenders, or 0 for all.
func ShortlistSamples(samples int) int {
	if size := min(samples/shortlistShare, mostShortlisting); size >= fewestShortlisting {
		return size
	}
	return 0
}

const (
	// Up to FewCandidates are all contenders where a weak one may be needed in a team.
	FewCandidates = 4096
	// A table of FewRows is cheap enough for the slowest of the swaps.
	FewRows = 1 << 13
	// MostTables is how often a pool's table may be made, each time with those that the last left out wrongly.
	MostTables = 4
	// A plan within the factor NearEnough of its bound is not worth a further search.
	NearEnough = 1.001
	// Nor is one within WorthCostlySeeds worth giving up many cheap seeds for a dear one, on a large table.
	WorthCostlySeeds = 1.02
	// A node outside the table is enlisted if it gains OutsiderLead times the plan's weakest pick.
	OutsiderLead = 1.05
	// Where costs differ, BargainsPerLeader nodes that lead for their price join for each that leads outright.
	BargainsPerLeader = 3
	// Teams are sought while the pool has less than this share of its evidence, since each try plays samples again.
	TeamsShare = 0.25
)

// OutsidersMatter tells whether nodes outside a table raise the most that a plan bids by enough for another table:
// by 0.4% of it, by a twentieth of a pick, and by half the sampling error of the bound on some evidence.
func OutsidersMatter(most, mostOfContenders, bound, evidence float64, picks int) bool {
	excess := most - mostOfContenders
	return excess > mostOfContenders*max(0.004, 0.05/float64(picks)) && excess > bound*0.5/math.Sqrt(max(1, evidence))
}

const (
	// RankingSteps of the dual rank the nodes well enough to name contenders. It hardly moves after MostDualSteps.
	RankingSteps, MostDualSteps = 4, 400
	// Whatever they cost, it takes FewestDualSteps, which do most of its good.
	FewestDualSteps = 8
	// The dual is checked after each StallSteps. It ends once those have gained less than stallShare of what stays unproven.
	StallSteps, stallShare = 8, 0.015
	// For a gap it goes further, since samples would have to make up for what it leaves.
	stallShareForGap = 0.0005
	// A dual that only guides the search takes about a pass over its pool. One that proves takes more, and most for a gap.
	provingPasses, passesForGap = 8, 32
)

// HasStalled tells whether the latest steps of a dual have lowered its bound too little, beside what stays unproven.
func (r Request) HasStalled(lowered, unproven float64) bool {
	if r.WantsTightProof() {
		return lowered < stallShareForGap*unproven
	}
	return lowered < stallShare*unproven
}

// DualWork returns the steps of selection that a dual may take on a pool of some words.
func (r Request) DualWork(words int, proves bool) int {
	work := r.ImprovementWork()/4 + words
	if proves && r.WantsTightProof() {
		return passesForGap * work
	} else if proves {
		return provingPasses * work
	}
	return work
}

// ComparablePlans returns the most plans that are compared one by one. A best reply, whose bound is all that counts, is thorough.
func ComparablePlans(thorough bool) int {
	if thorough {
		return 1 << 21
	}
	return 1 << 14
}

// Up to veryFewPlans are nearly always compared, whatever a gain costs to measure.
const veryFewPlans = 1 << 9

// ComparingWork returns the steps of selection that comparing some plans may take.
func (r Request) ComparingWork(plans int, thorough bool) int {
	switch {
	case thorough:
		return 1 << 28
	case plans <= veryFewPlans:
		return 128 * r.ImprovementWork()
	}
	return 8 * r.ImprovementWork()
}

// Among up to FewItems, a budget whose plans can all be compared is a good part of the whole.
// BudgetHalvings find it to a cent in a hundred.
const FewItems, BudgetHalvings = 64, 14

// ImprovementWork returns the steps of selection that any improvement of a plan may take, however quick greedy was.
func (r Request) ImprovementWork() int {
	if r.IsInteractive() {
		return 1 << 17
	}
	return int(r.care() * (1 << 22))
}
