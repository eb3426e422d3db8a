package measure

import (
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

// Clustering says how often two neighbours of a node are linked. It ignores the direction of arcs.
type Clustering struct {
	// Average is the mean of each node's share of such pairs, which is 0 for a node without two neighbours.
	Average float64 `json:"average"`
	// Transitivity is the share among all nodes' pairs together.
	Transitivity float64 `json:"transitivity"`
}

// eachNeighbor visits every node that two rising lists hold, once.
func eachNeighbor(out, in []uint32, visit func(neighbor uint32)) {
	for _, target := range out {
		for ; len(in) > 0 && in[0] <= target; in = in[1:] {
			if in[0] < target {
				visit(in[0])
			}
		}
		visit(target)
	}
	for _, source := range in {
		visit(source)
	}
}

// countNeighbors takes 4 bytes a node, which the caller counts.
func countNeighbors(j *job.Job, a, back arcs) []uint32 {
	counts := make([]uint32, a.nodes())
	meter := pace.Meter{Job: j}
	for node := range uint32(a.nodes()) {
		eachNeighbor(a.out(node), back.out(node), func(uint32) { counts[node]++ })
		meter.Add(1 + int(counts[node]))
	}
	return counts
}

// uphill keeps each edge as one arc, to the end that has more neighbours. No node then has more than √(2 × edges) arcs.
func uphill(j *job.Job, a, back arcs, neighbors []uint32, edges int) arcs {
	up := arcs{make([]uint32, len(a.start)), make([]uint32, 0, edges)}
	meter := pace.Meter{Job: j}
	for node := range uint32(a.nodes()) {
		eachNeighbor(a.out(node), back.out(node), func(other uint32) {
			if neighbors[other] > neighbors[node] || neighbors[other] == neighbors[node] && other > node {
				up.target = append(up.target, other)
			}
		})
		up.start[node+1] = uint32(len(up.target))
		meter.Add(1 + int(neighbors[node]))
	}
	return up
}

// countTriangles returns how many triangles each node is in. It finds each once, from its lowest corner.
func countTriangles(j *job.Job, up arcs) []int64 {
	triangles := make([]int64, up.nodes())
	// markedBy is 1 more than the latest node that has an arc to a node.
	markedBy := make([]uint32, up.nodes())
	meter := pace.Meter{Job: j}
	for from, to := range pace.Steps(j, up.nodes()) {
		j.Report("counting triangles", from, up.nodes())
		for low := uint32(from); low < uint32(to); low++ {
			for _, target := range up.out(low) {
				markedBy[target] = low + 1
			}
			for _, middle := range up.out(low) {
				for _, high := range up.out(middle) {
					if markedBy[high] == low+1 {
						triangles[low]++
						triangles[middle]++
						triangles[high]++
					}
				}
				meter.Add(1 + int(up.degree(middle)))
			}
		}
	}
	return triangles
}

func clustering(j *job.Job, a, back arcs, neighbors []uint32, edges int) Clustering {
	defer reserve(j, 16*int64(a.nodes())+4*int64(edges), "counting triangles")()
	var shares float64
	var allLinked, allPairs int64
	for node, linked := range countTriangles(j, uphill(j, a, back, neighbors, edges)) {
		pairs := int64(neighbors[node]) * (int64(neighbors[node]) - 1) / 2
		shares += ratio(float64(linked), float64(pairs))
		allLinked += linked
		allPairs += pairs
	}
	return Clustering{Average: ratio(shares, float64(a.nodes())), Transitivity: ratio(float64(allLinked), float64(allPairs))}
}
