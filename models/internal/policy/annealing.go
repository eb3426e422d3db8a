package policy

// Annealing is the effort of a search on a certain process. Its work counts the arcs that runs follow,
// and other steps at what they cost beside those. An ordinary solve takes as long as some 25 million.
type Annealing struct {
	// Size is the graph's nodes and arcs.
	Size int
	// Effort is 1 in a default search. A time limit that leaves room for more rounds raises it.
	Effort float64
}

// allow returns the work of some passes over the graph, kept within bounds at an effort of 1.
func (a Annealing) allow(passes, least, most float64) int {
	return int(a.Effort * max(least, min(most, passes*float64(a.Size))))
}

// SwapWork returns the work of all chains that swap seeds.
func (a Annealing) SwapWork() int { return a.allow(40_000, 2e6, 4e8) }

// Sweeping returns the search for a plan that wins all: its generations, the work of each, and the share of a time limit by which they end.
// Where that is not the goal, the plan is only one of the places to start from.
func (a Annealing) Sweeping(isGoal bool) (generations, work int, until float64) {
	// A chain cools over some hundreds of passes. Many such chains, crossed, do better than a few long ones.
	generation := 1200 * float64(a.Size)
	slowdown := min(1.5, 1+float64(a.Size)/4e5) // a step on a larger graph misses the processor's caches more often
	total, until := a.allow(200_000, 0, 9e8/slowdown), 0.75*AnnealingEnds
	if !isGoal {
		total, until = total/25, until/4
	}
	generations = max(1, int(float64(total)/generation))
	return generations, total / generations, until
}

// After such a search for its own sake, swaps find little more, and take this many times less work.
const SwapsAfterSweep = 8

// Pruning a chain's plan in further orders takes this many times less work than the generation.
const ThinningAfterSweep = 16

// Swaps that are tried in turn take this many times less work than the chains of random ones before them.
const ClimbAfterSwaps = 4

// TidyingWork returns the work of one step that drops or arranges the seeds of a plan.
func (a Annealing) TidyingWork() int { return a.allow(2000, 1e6, 2e8) }

// ComparingWork returns the work of playing every plan. Asked for by name, that may take some seconds.
func (a Annealing) ComparingWork(asked bool) int {
	if asked {
		return 1 << 31
	}
	return a.allow(0, 3e7, 0)
}

// SegmentWork returns the work that a chain does between two pauses: enough to be worth reading its state.
func (a Annealing) SegmentWork() int { return max(5e6, 16*a.Size) }

// RunLimit returns the work after which a run that has neither settled nor repeated itself is given up.
// On an undirected graph, a run takes a few passes.
func (a Annealing) RunLimit() int { return 1<<20 + 64*a.Size }

// AnnealingEnds is the share of a time limit by which chains have cooled, to leave time for tidying and scoring.
const AnnealingEnds = 0.8

// SwapsEnd holds that share for the swaps that explore, and for those that then polish the best plan.
var SwapsEnd = [...]float64{0.85 * AnnealingEnds, AnnealingEnds}
