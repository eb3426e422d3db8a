package measure

import (
	"math"
	"slices"

	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

// Products are converted before they are added, so that no processor fuses the two and rounds otherwise.

// pageRank is where a walker stays who follows the arcs, and restarts anywhere 15% of the time or at a dead end.
func pageRank(j *job.Job, a arcs) []float64 {
	const damping, tolerance = 0.85, 1e-10
	defer reserve(j, 8*int64(a.nodes()), "PageRank")()
	n := float64(a.nodes())
	ranks := slices.Repeat([]float64{1 / n}, a.nodes())
	shares := make([]float64, a.nodes())
	for round, change := 0, 1.0; change > tolerance; round++ {
		j.Report("pagerank", round, 0)
		restart := 1 - damping
		clear(shares)
		meter := pace.Meter{Job: j}
		for node, rank := range ranks {
			targets := a.out(uint32(node))
			if len(targets) == 0 {
				restart += float64(damping * rank)
			} else {
				addTo(shares, targets, damping*rank/float64(len(targets)))
			}
			meter.Add(1 + len(targets))
		}
		change = 0
		for node, share := range shares {
			rank := share + restart/n
			change += math.Abs(rank - ranks[node])
			ranks[node] = rank
		}
	}
	return ranks
}

func addTo(sums []float64, nodes []uint32, amount float64) {
	for _, node := range nodes {
		sums[node] += amount
	}
}

// eigenvector multiplies equal scores by A + I until they settle. Adding I keeps a bipartite graph's from swinging.
func eigenvector(j *job.Job, a arcs, o Options) Scores {
	const tolerancePerNode, fewestRounds, mostRounds = 1e-10, 100, 1_000_000
	defer reserve(j, 8*int64(a.nodes()), "eigenvector centrality")()
	n := float64(a.nodes())
	scores := slices.Repeat([]float64{1 / n}, a.nodes())
	sums := make([]float64, a.nodes())
	rounds := min(max(defaultSteps/a.size(), fewestRounds), mostRounds)
	meter := pace.Meter{Job: j}
	// Reading the clock would take longer than a round of a small graph.
	roundsPerLook := 1 + pace.Stretch/a.size()
	for round := 1; round <= rounds; round++ {
		copy(sums, scores)
		for node, score := range scores {
			targets := a.out(uint32(node))
			addTo(sums, targets, score)
			meter.Add(1 + len(targets))
		}
		if replaceByUnit(scores, sums) < n*tolerancePerNode {
			return Scores{ByNode: scores}
		}
		if round%roundsPerLook == 0 {
			j.Report("eigenvector", round, 0)
			if o.isLate() {
				break
			}
		}
	}
	return Scores{ByNode: scores, Unsettled: true}
}

// replaceByUnit sets scores to sums at length 1, and returns by how much that changes them in all.
func replaceByUnit(scores, sums []float64) (change float64) {
	// Scores that die away would otherwise become subnormal, and such arithmetic is slow.
	const negligible = 1e-150
	squares := 0.0
	for _, sum := range sums {
		squares += float64(sum * sum)
	}
	length := math.Sqrt(squares)
	for node, sum := range sums {
		score := sum / length
		if score < negligible {
			score = 0
		}
		change += math.Abs(score - scores[node])
		scores[node] = score
	}
	return change
}
