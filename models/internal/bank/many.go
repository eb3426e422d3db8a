package bank

import (
	"slices"

	"crosscurrent/engine/pace"
	"crosscurrent/models/internal/core"
)

// Values returns what each of many plans is worth.
func (b *Bank) Values(plans []core.Plan) []float64 {
	value := b.Value
	onlyCounts := b.Ties == nil && b.weights == nil && b.Misses == nil && b.Thresholds == nil
	if onlyCounts && len(plans) > 1 {
		value = b.overlapOf(plans).value
	}
	values := make([]float64, len(plans))
	for i, plan := range plans {
		values[i] = value(plan)
		b.search.Report("scoring", i+1, len(plans))
	}
	return values
}

// overlap counts the samples that any of some plans wins. Most samples hold just one of all their seeds, and are counted beforehand.
type overlap struct {
	bank *Bank
	// own counts a seed's samples that hold no other. The rest are shared, and are numbered among themselves.
	own    []uint32
	shared index
	// A shared sample, or a seed, has been counted for the present plan if it has its mark.
	sampleMarks, seedMarks []uint32
	mark                   uint32
}

func (b *Bank) overlapOf(plans []core.Plan) *overlap {
	nodes, meter := len(b.isSeed), pace.Meter{Job: b.search.Job}
	isUsed := make([]bool, nodes)
	for _, plan := range append(slices.Clip(plans), b.Always) {
		for _, node := range plan {
			isUsed[node] = true
		}
	}
	shared, entries := b.sharedSamples(isUsed)
	ranks, sharedCount := shared.ranks()
	b.search.Reserve(4*int64(entries+sharedCount+3*nodes), "scoring many plans")
	o := &overlap{
		bank: b, own: make([]uint32, nodes), shared: index{make([]uint32, nodes+1), make([]uint32, 0, entries)},
		sampleMarks: make([]uint32, sharedCount), seedMarks: make([]uint32, nodes),
	}
	for node := range uint32(nodes) {
		if samples := b.outright.of(node); isUsed[node] {
			o.file(node, samples, shared, ranks)
			meter.Add(len(samples))
		}
		o.shared.firsts[node+1] = uint32(len(o.shared.samples))
	}
	return o
}

// sharedSamples returns the samples that hold two or more of the used nodes, and how many samples those nodes list in all.
func (b *Bank) sharedSamples(isUsed []bool) (shared set, entries int) {
	meter := pace.Meter{Job: b.search.Job}
	seen, shared := make(set, len(b.won)), make(set, len(b.won))
	for node := range uint32(len(isUsed)) {
		if samples := b.outright.of(node); isUsed[node] {
			for _, sample := range samples {
				word, bit := sample/64, uint64(1)<<(sample%64)
				shared[word] |= seen[word] & bit
				seen[word] |= bit
			}
			entries += len(samples)
			meter.Add(len(samples))
		}
	}
	return shared, entries
}

// file lists those of a node's samples that are shared, by their ranks, and counts the rest as its own.
func (o *overlap) file(node uint32, samples []uint32, shared set, ranks []uint32) {
	for _, sample := range samples {
		if shared.has(sample) {
			o.shared.samples = append(o.shared.samples, shared.rank(ranks, sample))
		} else {
			o.own[node]++
		}
	}
}

func (o *overlap) value(plan core.Plan) float64 {
	o.mark++
	won := o.count(o.bank.Always) + o.count(plan)
	return o.bank.Offset + float64(o.bank.Unit()*float64(won))
}

// count returns how many samples some seeds add to the present plan.
func (o *overlap) count(seeds []uint32) (won int) {
	marks, mark := o.sampleMarks, o.mark
	for _, node := range seeds {
		if o.seedMarks[node] == mark {
			continue
		}
		o.seedMarks[node] = mark
		won += int(o.own[node])
		for _, sample := range o.shared.of(node) {
			won += oneIfEarlier(marks[sample], mark)
			marks[sample] = mark
		}
	}
	return won
}

// oneIfEarlier returns 1 if a mark is below the present one, and otherwise 0. It takes the sign bit of their
// difference, since a branch here could not be predicted.
func oneIfEarlier(mark, present uint32) int { return int((mark - present) >> 31) }
