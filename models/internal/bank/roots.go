package bank

import (
	"math"

	"crosscurrent/engine/pace"
	"crosscurrent/models/internal/core"
)

// shortfalls returns, for each root, how many more of its samples the latest plan must win to reach its threshold.
// One that has no samples is won only as a seed.
func (b *Bank) shortfalls() []int {
	if b.drawnAt == nil {
		b.drawnAt = make([]uint32, len(b.isSeed))
		for sample := range uint32(b.Count) {
			b.drawnAt[b.root(sample)]++
		}
	}
	short := make([]int, len(b.isSeed))
	for root, threshold := range b.Thresholds {
		if !b.isSeed[root] {
			short[root] = max(1, int(math.Ceil(threshold*float64(b.drawnAt[root])*(1-core.Slip))))
		}
	}
	for sample := range b.won.all() {
		short[b.root(sample)]--
	}
	return short
}

func (b *Bank) worthOfRoots() (worth float64) {
	for root, short := range b.shortfalls() {
		if short <= 0 && b.Thresholds[root] > 0 {
			worth += b.search.WorthOf(uint32(root))
		}
	}
	return worth
}

func (b *Bank) gainsOfRoots() []float64 {
	gains, meter := make([]float64, len(b.isSeed)), pace.Meter{Job: b.search.Job}
	// A node is in counts[node] of the open samples of the root that is countedFor[node] − 1.
	counts, countedFor := make([]int, len(gains)), make([]int, len(gains))
	for root, short := range b.shortfalls() {
		if short <= 0 || b.Thresholds[root] == 0 {
			continue
		}
		worth := b.search.WorthOf(uint32(root))
		if b.drawnAt[root] == 0 {
			gains[root] += worth
		}
		for _, number := range b.outright.of(uint32(root)) {
			if b.won.has(number) || b.root(number) != uint32(root) {
				continue
			}
			nodes := b.sample(number).Nodes
			for _, node := range nodes {
				if countedFor[node] != root+1 {
					countedFor[node], counts[node] = root+1, 0
				}
				if counts[node]++; counts[node] == short {
					gains[node] += worth
				}
			}
			meter.Add(len(nodes))
		}
	}
	return gains
}
