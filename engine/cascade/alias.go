package cascade

import (
	"math"

	"crosscurrent/engine/random"
)

// aliasBuilder makes one node's alias table by Vose's method, reusing its memory.
type aliasBuilder struct {
	ends         []uint32
	weights      []float64
	total        float64
	small, large []int
}

func (b *aliasBuilder) reset() { b.ends, b.weights, b.total = b.ends[:0], b.weights[:0], 0 }

func (b *aliasBuilder) add(end uint32, weight float64) {
	b.ends, b.weights, b.total = append(b.ends, end), append(b.weights, weight), b.total+weight
}

// fill tops up each column that is below the mean weight from one that is above it.
func (b *aliasBuilder) fill(cells []cell) {
	b.small, b.large = b.small[:0], b.large[:0]
	mean := max(b.total/float64(len(cells)), math.SmallestNonzeroFloat64)
	for i, end := range b.ends {
		cells[i] = cell{certain, [2]uint32{end, end}}
		if b.weights[i] < mean {
			b.small = append(b.small, i)
		} else {
			b.large = append(b.large, i)
		}
	}
	for len(b.small) > 0 && len(b.large) > 0 {
		small, large := b.small[len(b.small)-1], b.large[len(b.large)-1]
		b.small = b.small[:len(b.small)-1]
		cells[small].below, cells[small].ends[0] = threshold(b.weights[small]/mean), b.ends[large]
		if b.weights[large] -= mean - b.weights[small]; b.weights[large] < mean {
			b.large, b.small = b.large[:len(b.large)-1], append(b.small, large)
		}
	}
}

// Alias picks nodes in proportion to their weights, with one look into a table.
type Alias struct{ cells []cell }

// NewAlias takes weights by node that are not negative. If all are 0, it picks uniformly.
func NewAlias(weights []float64) Alias {
	var b aliasBuilder
	for node, weight := range weights {
		if weight > 0 {
			b.add(uint32(node), weight)
		}
	}
	if b.total == 0 {
		for node := range weights {
			b.add(uint32(node), 1)
		}
	}
	a := Alias{make([]cell, len(b.ends))}
	b.fill(a.cells)
	return a
}

// Pick returns the node that a key draws.
func (a Alias) Pick(key random.Key) uint32 {
	c := &a.cells[key.Below(len(a.cells))]
	return c.ends[(uint64(key)&(certain-1)-uint64(c.below))>>63]
}
