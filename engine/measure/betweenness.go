package measure

import (
	"math"

	"crosscurrent/engine/job"
)

// mostPaths is the largest count whose inverse keeps its precision. A large grid has more shortest paths than that.
const mostPaths = 1e290

// brandes adds up, for one source after another, the share of its shortest paths that pass through each node.
type brandes struct {
	*search
	// paths counts the shortest paths to a node. Where they are too many, that is paths × 2^exponent.
	paths    []float64
	exponent []int32
	// credit is what each path to a node earns the nodes on it: 1 for that end and the node's own share, over its paths.
	credit []float64
	sums   []float64
}

// betweenness is the share of the shortest paths between two other nodes that pass through a node, averaged over all pairs.
func betweenness(j *job.Job, a arcs, o Options) Scores {
	n := a.nodes()
	defer reserve(j, (searchBytes+20)*int64(n), "betweenness")()
	b := brandes{
		search: newSearch(j, a), paths: make([]float64, n), exponent: make([]int32, n),
		credit: make([]float64, n), sums: make([]float64, n),
	}
	sources := searchSample(j, a, o, "betweenness", func(source uint32) {
		if b.count(source) {
			b.share()
		} else {
			b.countScaled()
			b.shareScaled()
		}
	})
	for node, sum := range b.sums {
		if sum > 0 {
			b.sums[node] = sum / (sources.others(node) * float64(n-2))
		}
	}
	return sources.scores(b.sums)
}

// count searches from a source, and tells whether the numbers of paths fit.
func (b *brandes) count(source uint32) (fits bool) {
	b.begin(source)
	level, reached, paths := b.level, b.reached, b.paths
	paths[source] = 1
	fits = true
	for i := 0; i < len(reached); i++ {
		node := reached[i]
		targets, next, own := b.out(node), level[node]+1, paths[node]
		fits = fits && own <= mostPaths
		for _, target := range targets {
			switch level[target] {
			case 0:
				level[target] = next
				paths[target] = own
				reached = append(reached, target)
			case next:
				paths[target] += own
			}
		}
		b.meter.Add(1 + len(targets))
	}
	b.reached = reached
	return fits
}

// share goes back from the farthest nodes, and adds each one's share to its sum.
func (b *brandes) share() {
	level, credit := b.level, b.credit
	for i := len(b.reached) - 1; i > 0; i-- {
		node := b.reached[i]
		targets, next, onward := b.out(node), level[node]+1, 0.0
		for _, target := range targets {
			if level[target] == next {
				onward += credit[target]
			}
		}
		b.settle(node, onward)
	}
}

// settle takes the credit of all the nodes that follow a node.
func (b *brandes) settle(node uint32, onward float64) {
	b.sums[node] += float64(b.paths[node] * onward)
	b.credit[node] = 1/b.paths[node] + onward
	b.meter.Add(1 + int(b.degree(node)))
}

// countScaled counts the paths of the last search again, each number with an exponent of its own.
func (b *brandes) countScaled() {
	for _, node := range b.reached {
		b.paths[node], b.exponent[node] = 0, 0
	}
	b.paths[b.reached[0]] = 1
	for _, node := range b.reached {
		fraction, shift := math.Frexp(b.paths[node])
		b.paths[node] = fraction
		b.exponent[node] += int32(shift)
		for _, target := range b.out(node) {
			if b.level[target] == b.level[node]+1 {
				larger := max(b.exponent[node], b.exponent[target])
				soFar := math.Ldexp(b.paths[target], int(b.exponent[target]-larger))
				b.paths[target] = soFar + math.Ldexp(fraction, int(b.exponent[node]-larger))
				b.exponent[target] = larger
			}
		}
		b.meter.Add(1 + 4*int(b.degree(node)))
	}
}

// shareScaled is share after countScaled. A node's credit is then in units of 2^−exponent.
func (b *brandes) shareScaled() {
	for i := len(b.reached) - 1; i > 0; i-- {
		node, onward := b.reached[i], 0.0
		for _, target := range b.out(node) {
			if b.level[target] == b.level[node]+1 {
				onward += math.Ldexp(b.credit[target], int(b.exponent[node]-b.exponent[target]))
			}
		}
		b.settle(node, onward)
	}
}
