package graph

import (
	"iter"
	"math/bits"

	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

// Sorting the arcs. A counting sort by node would touch memory at random for every arc, and on a large graph each touch
// misses the processor's caches. So the arcs are first dealt into groups of neighbouring sources, which writes to only a
// few thousand places at a time. Each group is then small enough to be radix-sorted within the cache.
//
// While it is in a group, an arc is one 32-bit key: the low bits of its source above all the bits of its target.
// Every step is stable, so the repeats of an arc stay in the order of their edges.

const (
	// groupSize is the number of arcs that a group should have on average, as far as the keys have room for.
	groupSize = 1 << 12
	// maxDigitBits keeps a radix pass's counts in the fastest cache.
	maxDigitBits = 11
)

// arcList holds arcs in order of source and then of target. The repeats of an arc stand side by side.
type arcList struct {
	start, target []uint32
	// origin is twice the number of the arc's edge, plus 1 if the arc runs
	// against the way the edge was written. It is nil when nothing needs it.
	origin []uint32
	// distinct counts the arcs without their repeats.
	distinct int
}

// stretch is some of a draft's edges, taken one way round.
type stretch struct {
	sources, targets []uint32
	// wanted, unless nil, marks the edges that count.
	wanted []bool
	// origin is that of the first edge's arc.
	origin uint32
}

// stretches yields every arc of the draft, and its self-loops.
func (d *Draft) stretches(j *job.Job) iter.Seq[stretch] {
	return func(yield func(stretch) bool) {
		for _, run := range append(d.Earlier, [2][]uint32{d.From, d.To}) {
			for from, to := range pace.Steps(j, len(run[0])) {
				written := stretch{sources: run[0][from:to], targets: run[1][from:to], origin: uint32(2 * from)}
				if !yield(written) {
					return
				}
				implied := stretch{sources: written.targets, targets: written.sources, origin: written.origin + 1}
				if !d.Undirected && d.TwoWay != nil {
					implied.wanted = d.TwoWay[from:to]
				}
				if (d.Undirected || d.TwoWay != nil) && !yield(implied) {
					return
				}
			}
		}
	}
}

// sorter sorts the arcs of a draft.
type sorter struct {
	job   *job.Job
	draft *Draft
	// A group holds the sources that differ only in their lowest sourceBits.
	sourceBits, targetBits uint
	// ends holds each group's size at first, then the place of its next arc, and at last where it ends.
	ends        []uint32
	arcs, loops int
}

// newSorter counts the draft's arcs and self-loops.
func newSorter(j *job.Job, d *Draft) *sorter {
	nodes, edges := len(d.IDs), len(d.From)
	for _, run := range d.Earlier {
		edges += len(run[0])
	}
	s := &sorter{job: j, draft: d, targetBits: uint(bits.Len(uint(nodes)))}
	sourcesPerGroup := nodes / (1 + edges/groupSize)
	s.sourceBits = min(uint(bits.Len(uint(sourcesPerGroup))), 32-s.targetBits)
	s.ends = make([]uint32, nodes>>s.sourceBits+1)
	for some := range d.stretches(j) {
		arcs := countGroups(some.sources, some.targets, some.wanted, s.ends, s.sourceBits)
		s.arcs += arcs
		if isWritten := some.origin&1 == 0; isWritten {
			s.loops += len(some.sources) - arcs
		}
	}
	return s
}

// sort uses the draft's edges up. With traced set, the list has origins.
func (s *sorter) sort(traced bool) arcList {
	largest := sizesToStarts(s.ends)
	all := newKeys(s.job, s.arcs, traced)
	for some := range s.draft.stretches(s.job) {
		deal(some.sources, some.targets, some.wanted, s.ends, s.sourceBits, s.targetBits, all.key, all.origin, uint(some.origin))
	}
	s.draft.From, s.draft.To, s.draft.Earlier = nil, nil, nil
	s.job.Report("building", 1, 3)

	list := arcList{start: make([]uint32, len(s.draft.IDs)+1), target: all.key, origin: all.origin}
	spare := newKeys(s.job, int(largest), traced)
	meter, begin := &pace.Meter{Job: s.job}, 0
	for group, end := range s.ends {
		size := int(end) - begin
		mine := all.slice(begin, int(end))
		sorted := radixSort(meter, mine, spare.slice(0, size), s.sourceBits+s.targetBits)
		list.distinct += s.unpack(meter, sorted, mine, list.start[group<<s.sourceBits:])
		begin = int(end)
	}
	sizesToStarts(list.start)
	return list
}

// unpack turns a group's sorted keys into targets, adds up its sources' degrees, and returns the number of distinct keys.
func (s *sorter) unpack(meter *pace.Meter, sorted, into keys, degrees []uint32) (distinct int) {
	copy(into.origin, sorted.origin)
	previous := int64(-1)
	for from := 0; from < len(sorted.key); from += pace.Stretch {
		some := sorted.key[from:min(from+pace.Stretch, len(sorted.key))]
		last := int64(some[len(some)-1])
		distinct += unpackKeys(some, into.key[from:], degrees, s.targetBits, previous)
		previous = last
		meter.Add(len(some))
	}
	return distinct
}

// keys is arcs as keys, with their origins if those are traced.
type keys struct{ key, origin []uint32 }

func newKeys(j *job.Job, count int, traced bool) keys {
	k := keys{key: make([]uint32, count)}
	if traced {
		j.Pause()
		k.origin = make([]uint32, count)
	}
	return k
}

func (k keys) slice(from, to int) keys {
	if k.origin == nil {
		return keys{key: k.key[from:to]}
	}
	return keys{k.key[from:to], k.origin[from:to]}
}

// radixSort sorts by the lowest keyBits, from the last digit to the first. It returns whichever of the two lists has the result.
func radixSort(meter *pace.Meter, list, spare keys, keyBits uint) keys {
	size := len(list.key)
	if size < 2 {
		return list
	}
	widest := min(uint(bits.Len(uint(size))), maxDigitBits) // more counts than keys would cost more than they save
	passes := (keyBits + widest - 1) / widest
	digitBits := (keyBits + passes - 1) / passes
	var room [1 << maxDigitBits]uint32
	places := room[:1<<digitBits]
	for shift := uint(0); shift < keyBits; shift += digitBits {
		clear(places)
		for from := 0; from < size; from += pace.Stretch {
			some := list.key[from:min(from+pace.Stretch, size)]
			countDigits(some, places, shift)
			meter.Add(len(some))
		}
		sizesToStarts(places)
		for from := 0; from < size; from += pace.Stretch {
			some := list.slice(from, min(from+pace.Stretch, size))
			moveByDigit(some.key, some.origin, spare.key, spare.origin, places, shift)
			meter.Add(len(some.key))
		}
		list, spare = spare, list
	}
	return list
}

// sizesToStarts replaces each size by the sum of those before it, and returns the largest.
func sizesToStarts(sizes []uint32) (largest uint32) {
	var sum uint32
	for i, size := range sizes {
		sizes[i] = sum
		sum += size
		largest = max(largest, size)
	}
	return largest
}
