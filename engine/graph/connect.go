package graph

import (
	"iter"
	"math"
	"slices"

	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

// buckets holds arcs grouped by one of their ends.
type buckets struct {
	start []uint32
	other []uint32 // the other end of each arc
	// origin is twice the number of the arc's edge, plus 1 if the arc runs
	// against the way the edge was written. It is nil when nothing needs it.
	origin []uint32
}

// connect fills in the arcs of g. Two counting sorts, by target and then by
// source, leave the repeats of an arc side by side.
func (d *Draft) connect(j *job.Job, g *Graph) (compact bool, err error) {
	nodes := len(d.IDs)
	in, out := make([]uint32, nodes+1), make([]uint32, nodes+1)
	arcs, loops := d.degrees(j, in, out)
	footprint := Footprint
	if compact = d.compacts(j, g.Scheme, arcs); compact {
		footprint = CompactFootprint
	}
	if err := checkSize(j, float64(nodes), float64(arcs), footprint); err != nil {
		return false, err
	}
	if loops > 0 {
		d.Warn("Dropped %s, since a node cannot influence itself. The nodes stay.", count(loops, "self-loop"))
	}
	traced := d.Undirected || d.TwoWay != nil || d.Weight.Values != nil || d.Probability.Values != nil || d.RivalProbability.Values != nil
	byTarget := newBuckets(j, in, arcs, traced)
	d.scatter(j, byTarget)
	j.Report("building", 1, 3)
	d.From, d.To, d.Earlier = nil, nil, nil
	bySource := newBuckets(j, out, arcs, traced)
	byTarget.transpose(j, bySource)
	j.Report("building", 2, 3)
	d.merge(j, bySource, g, compact)
	return compact, nil
}

// stretches yields the ends of the edges, some at a time, with the number of the first in its run.
func (d *Draft) stretches(j *job.Job) iter.Seq2[int, [2][]uint32] {
	return func(yield func(int, [2][]uint32) bool) {
		for _, run := range append(d.Earlier, [2][]uint32{d.From, d.To}) {
			for from, to := range pace.Steps(j, len(run[0])) {
				if !yield(from, [2][]uint32{run[0][from:to], run[1][from:to]}) {
					return
				}
			}
		}
	}
}

func (d *Draft) degrees(j *job.Job, in, out []uint32) (arcs, loops int) {
	for first, ends := range d.stretches(j) {
		for i, u := range ends[0] {
			edge, v := first+i, ends[1][i]
			if u == v {
				loops++
				continue
			}
			out[u+1]++
			in[v+1]++
			arcs++
			if d.Undirected || d.TwoWay != nil && d.TwoWay[edge] {
				out[v+1]++
				in[u+1]++
				arcs++
			}
		}
	}
	return arcs, loops
}

// newBuckets turns sizes, where sizes[u+1] belongs to node u, into the place of
// each bucket's next arc. Once the buckets are full, that is where the next one starts.
func newBuckets(j *job.Job, sizes []uint32, arcs int, traced bool) buckets {
	var sum uint32
	for from, to := range pace.Steps(j, len(sizes)) {
		for i := from; i < to; i++ {
			sizes[i], sum = sum, sum+sizes[i]
		}
	}
	b := buckets{start: sizes, other: make([]uint32, arcs)}
	if traced {
		j.Pause()
		b.origin = make([]uint32, arcs)
	}
	return b
}

func (b *buckets) put(node, other, origin uint32) {
	at := b.start[node+1]
	b.start[node+1], b.other[at] = at+1, other
	if b.origin != nil {
		b.origin[at] = origin
	}
}

func (d *Draft) scatter(j *job.Job, byTarget buckets) {
	for first, ends := range d.stretches(j) {
		for i, u := range ends[0] {
			if edge, v := first+i, ends[1][i]; u != v {
				byTarget.put(v, u, uint32(2*edge))
				if d.Undirected || d.TwoWay != nil && d.TwoWay[edge] {
					byTarget.put(u, v, uint32(2*edge+1))
				}
			}
		}
	}
}

func (b buckets) transpose(j *job.Job, into buckets) {
	var node, origin uint32
	for from, to := range pace.Steps(j, len(b.other)) {
		for arc := from; arc < to; arc++ {
			for uint32(arc) >= b.start[node+1] {
				node++
			}
			if b.origin != nil {
				origin = b.origin[arc]
			}
			into.put(b.other[arc], node, origin)
		}
	}
}

// survey counts the distinct arcs, and tells whether each was both written and
// implied by its reverse, as in an undirected file that lists every edge twice.
func (b buckets) survey(j *job.Job) (distinct int, listedTwice bool) {
	meter, both := pace.Meter{Job: j}, 0
	for node := range len(b.start) - 1 {
		meter.Add(1)
		for arc, end := b.start[node], b.start[node+1]; arc < end; distinct++ {
			ways := 0
			for target := b.other[arc]; arc < end && b.other[arc] == target; arc++ {
				meter.Add(1)
				if b.origin != nil {
					ways |= 1 << (b.origin[arc] & 1)
				}
			}
			both += ways / 3
		}
	}
	return distinct, distinct > 0 && both == distinct
}

// merge writes each run of repeats as one arc. Weights add up. Probabilities
// combine as independent chances, and add up for linear threshold, except that
// those written for this direction override those implied by the reverse.
func (d *Draft) merge(j *job.Job, b buckets, g *Graph, compact bool) {
	distinct, listedTwice := b.survey(j)
	repeats := len(b.other) - distinct
	if listedTwice {
		d.Warn("Every undirected edge is listed in both directions, and each such pair was counted once.")
		repeats = len(b.other)/2 - distinct
	}
	g.Start, g.Target = b.start, b.other
	if len(b.other) == distinct && d.Weight.Values == nil && d.Probability.Values == nil && d.RivalProbability.Values == nil {
		return
	}
	column := func(wanted bool) []float64 {
		if j.Pause(); wanted {
			return make([]float64, distinct)
		}
		return nil
	}
	g.Weight = column(repeats > 0 && !compact || d.Weight.Values != nil)
	g.Probability = column(d.Probability.Values != nil)
	g.RivalProbability = column(d.RivalProbability.Values != nil)
	g.ThresholdWeight = column(g.Probability != nil && (repeats > 0 && !d.FirstRules || d.ThresholdWeight.Values != nil))
	meter, kept, arc := pace.Meter{Job: j}, 0, uint32(0)
	for node := range d.IDs {
		meter.Add(1)
		for end := b.start[node+1]; arc < end; kept++ {
			var weight, ours, sums, rivals [2]float64 // as written, and as implied
			target, way := b.other[arc], uint32(1)
			for ; arc < end && b.other[arc] == target; arc++ {
				meter.Add(1)
				var edge, implied uint32
				if b.origin != nil {
					edge, implied = b.origin[arc]>>1, b.origin[arc]&1
				}
				way &= implied
				weight[implied] += d.Weight.at(edge, 1)
				ours[implied] = either(ours[implied], d.Probability.at(edge, 0))
				if g.ThresholdWeight != nil {
					sums[implied] += d.ThresholdWeight.at(edge, d.Probability.Values[edge])
				}
				rivals[implied] = either(rivals[implied], d.RivalProbability.at(edge, 0))
			}
			if listedTwice {
				weight[1] = 0
			}
			g.Target[kept] = target
			if set(g.Weight, kept, weight[0]+weight[1]); compact && weight[0]+weight[1] != 1 {
				g.Repeats = append(g.Repeats, uint32(kept), uint32(weight[0]+weight[1]))
			}
			set(g.Probability, kept, ours[way])
			if sums[way] > 1 && sums[way] < 1.0001 { // only by the rounding of its parts
				sums[way] = 1
			}
			set(g.ThresholdWeight, kept, sums[way])
			set(g.RivalProbability, kept, rivals[way])
		}
		g.Start[node+1] = uint32(kept)
	}
	if g.Target = g.Target[:kept]; kept < repeats*16 {
		g.Target = slices.Clone(g.Target)
	}
	if all(j, g.Weight, isOne) {
		g.Weight = nil
	}
	if slices.Equal(g.ThresholdWeight, g.Probability) {
		g.ThresholdWeight = nil
	}
	if repeats > 0 && g.Probability != nil {
		summed := " Under linear threshold they add up."
		if d.FirstRules {
			summed = ""
		}
		d.Warn("Merged %s, combining their probabilities as independent chances: 1 − (1 − p)(1 − q).%s", count(repeats, "repeated arc"), summed)
	} else if repeats > 0 {
		d.Warn(`Merged %s, adding up their weights. To let repeats count, load with probability: "proportional".`, count(repeats, "repeated arc"))
	}
}

func (c Column) at(edge uint32, otherwise float64) float64 {
	if c.Values == nil || math.IsNaN(c.Values[edge]) {
		return otherwise
	}
	return c.Values[edge]
}

func set(values []float64, i int, value float64) {
	if values != nil {
		values[i] = value
	}
}

// either is the chance that one of two independent events happens. The conversion
// forbids a fused multiply-add, which would round differently on some processors.
func either(p, q float64) float64 { return p + float64(q*(1-p)) }
