package graph

import (
	"math"
	"slices"

	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

// connect fills in the arcs of g, and tells whether it is compact.
func (d *Draft) connect(j *job.Job, g *Graph) (compact bool, err error) {
	s := newSorter(j, d)
	compact = d.compacts(j, g.Scheme, s.arcs)
	footprint := Footprint
	if compact {
		footprint = CompactFootprint
	}
	if err := checkSize(j, float64(len(d.IDs)), float64(s.arcs), footprint); err != nil {
		return false, err
	}
	if s.loops > 0 {
		d.Warn("Dropped %s, since a node cannot influence itself. The nodes stay.", count(s.loops, "self-loop"))
	}
	hasValues := d.Weight.Values != nil || d.Probability.Values != nil || d.RivalProbability.Values != nil
	m := merger{job: j, draft: d, graph: g, compact: compact}
	m.arcList = s.sort(hasValues || d.Undirected || d.TwoWay != nil)
	j.Report("building", 2, 3)
	m.merge()
	return compact, nil
}

// merger writes each run of repeats as one arc of a graph, and gives the arcs their values.
//
// Weights add up. Probabilities combine as independent chances, and add up for linear threshold. Where an undirected
// edge is written in both directions, each direction keeps the probabilities that were written for it.
type merger struct {
	arcList
	job     *job.Job
	draft   *Draft
	graph   *Graph
	compact bool
	// listedTwice says that every arc was both written and implied by its reverse, so that only the written ones count.
	listedTwice bool
	// How many arcs repeat an earlier one of the same direction, and how many are both written and implied.
	sameWay, bothWays int
}

// combined stands for the origin of an arc whose repeats have given it its values.
const combined = math.MaxUint32

func (m *merger) merge() {
	d, g := m.draft, m.graph
	repeats := len(m.target) - m.distinct
	m.listedTwice = repeats >= m.distinct && m.distinct > 0 && m.isListedTwice()
	if m.listedTwice {
		d.Warn("Every undirected edge is listed in both directions, and each such pair was counted once.")
		repeats = len(m.target)/2 - m.distinct
	}
	g.Weight = m.newColumn(repeats > 0 && !m.compact || d.Weight.Values != nil)
	g.Probability = m.newColumn(d.Probability.Values != nil)
	g.RivalProbability = m.newColumn(d.RivalProbability.Values != nil)
	g.ThresholdWeight = m.newColumn(g.Probability != nil && (repeats > 0 && !d.FirstRules || d.ThresholdWeight.Values != nil))
	g.Start, g.Target = m.start, m.target[:m.distinct]
	if len(m.target) > m.distinct {
		m.combineRepeats()
	}
	m.gather(g.Weight, d.Weight.Values)
	m.gather(g.Probability, d.Probability.Values)
	m.gather(g.RivalProbability, d.RivalProbability.Values)
	m.gather(g.ThresholdWeight, d.thresholdWeights(m.job))
	if m.distinct < repeats*16 {
		g.Target = slices.Clone(g.Target)
	}
	if all(m.job, g.Weight, isOne) {
		g.Weight = nil
	}
	if slices.Equal(g.ThresholdWeight, g.Probability) {
		g.ThresholdWeight = nil
	}
	if repeats > 0 {
		m.warnOfRepeats(repeats)
	}
}

func (m *merger) newColumn(wanted bool) []float64 {
	if !wanted {
		return nil
	}
	m.job.Pause()
	return make([]float64, m.distinct)
}

// runEnd returns the place after the last repeat of an arc, given where its node's arcs end.
func (l *arcList) runEnd(arc, end uint32) uint32 {
	target := l.target[arc]
	for arc++; arc < end && l.target[arc] == target; {
		arc++
	}
	return arc
}

// isListedTwice tells whether each arc was both written and implied, as in an undirected file that lists every edge twice.
func (m *merger) isListedTwice() bool {
	if m.origin == nil {
		return false
	}
	meter := pace.Meter{Job: m.job}
	for node := range len(m.start) - 1 {
		meter.Add(1)
		for arc, end := m.start[node], m.start[node+1]; arc < end; {
			ways, next := 0, m.runEnd(arc, end)
			for _, origin := range m.origin[arc:next] {
				ways |= 1 << (origin & 1)
			}
			if ways != 0b11 {
				return false
			}
			meter.Add(int(next - arc))
			arc = next
		}
	}
	return true
}

// combineRepeats leaves one arc of each run, in place. It sets the values of those that had repeats.
func (m *merger) combineRepeats() {
	meter := pace.Meter{Job: m.job}
	// The arcs from unmoved on have yet to move down over the repeats that are gone.
	var begin, unmoved, gone uint32
	for node := range len(m.start) - 1 {
		end := m.start[node+1]
		meter.Add(1 + int(end-begin))
		for arc := begin + firstRepeated(m.target[begin:end]); arc < end; arc += firstRepeated(m.target[arc:end]) {
			next := m.runEnd(arc, end)
			m.combine(int(arc-gone), arc, next, &meter)
			m.moveDown(unmoved, arc+1, gone)
			gone += next - arc - 1
			arc, unmoved = next, next
		}
		m.start[node+1], begin = end-gone, end
	}
	m.moveDown(unmoved, begin, gone)
}

// firstRepeated returns the place of the first target that equals the next one, or else the length of the list.
func firstRepeated(targets []uint32) uint32 {
	for i := 1; i < len(targets); i++ {
		if targets[i] == targets[i-1] {
			return uint32(i - 1)
		}
	}
	return uint32(len(targets))
}

func (l *arcList) moveDown(from, to, by uint32) {
	copy(l.target[from-by:], l.target[from:to])
	if l.origin != nil {
		copy(l.origin[from-by:], l.origin[from:to])
	}
}

// combine gives the graph's arc the values of the list's arcs from first to end−1.
func (m *merger) combine(arc int, first, end uint32, meter *pace.Meter) {
	const written, implied = 0, 1
	d, g := m.draft, m.graph
	var listings [2]int
	var weight, ours, sums, rivals [2]float64
	for at := first; at < end; at++ {
		meter.Add(1)
		var edge, way uint32
		if m.origin != nil {
			edge, way = m.origin[at]>>1, m.origin[at]&1
		}
		listings[way]++
		weight[way] += d.Weight.at(edge, 1)
		ours[way] = either(ours[way], d.Probability.at(edge, 0))
		rivals[way] = either(rivals[way], d.RivalProbability.at(edge, 0))
		if g.ThresholdWeight != nil {
			sums[way] += d.ThresholdWeight.at(edge, d.Probability.Values[edge])
		}
	}
	way := written
	if listings[written] == 0 {
		way = implied
	} else if listings[implied] > 0 {
		m.bothWays++
	}
	m.sameWay += listings[way] - 1
	total := weight[written]
	if !m.listedTwice {
		total += weight[implied]
	}
	if m.compact && total != 1 {
		g.Repeats = append(g.Repeats, uint32(arc), uint32(total))
	}
	set(g.Weight, arc, total)
	set(g.Probability, arc, ours[way])
	set(g.RivalProbability, arc, rivals[way])
	set(g.ThresholdWeight, arc, withoutRounding(sums[way]))
	if m.origin != nil {
		m.origin[first] = combined
	}
}

// gather gives each arc that had no repeat the value of its edge, or 1 if the edges have none.
func (m *merger) gather(column, values []float64) {
	for from, to := range pace.Steps(m.job, len(column)) {
		some := column[from:to]
		if values == nil { // which only weights may be, and they then count the repeats
			for i, weight := range some {
				if weight == 0 {
					some[i] = 1
				}
			}
			continue
		}
		for i, origin := range m.origin[from:to] {
			if origin != combined {
				some[i] = values[origin>>1] + 0 // which turns −0 into 0
			}
		}
	}
}

func (m *merger) warnOfRepeats(repeats int) {
	d := m.draft
	if m.graph.Probability == nil {
		d.Warn(`Merged %s, adding up their weights. To let repeats count, load with probability: "proportional".`, count(repeats, "repeated arc"))
		return
	}
	if m.sameWay > 0 {
		summed := " Under linear threshold they add up."
		if d.FirstRules {
			summed = ""
		}
		d.Warn("Merged %s, combining their probabilities as independent chances: 1 − (1 − p)(1 − q).%s", count(m.sameWay, "repeated arc"), summed)
	}
	if m.bothWays > 0 && !m.listedTwice {
		summed := ""
		if m.graph.Weight != nil {
			summed = ", and the weights of the two add up"
		}
		d.Warn("Found %s listed in both directions. Each direction keeps the probability that is written for it%s.",
			count((m.bothWays+1)/2, "undirected edge"), summed)
	}
}

// thresholdWeights returns each edge's weight under linear threshold, which is its probability unless it has its own.
func (d *Draft) thresholdWeights(j *job.Job) []float64 {
	weights := d.ThresholdWeight.Values
	if weights == nil || d.Probability.Values == nil {
		return d.Probability.Values
	}
	for from, to := range pace.Steps(j, len(weights)) {
		for edge := from; edge < to; edge++ {
			weights[edge] = withoutRounding(d.ThresholdWeight.at(uint32(edge), d.Probability.Values[edge]))
		}
	}
	return weights
}

// withoutRounding takes a sum that is above 1 only by the rounding of its parts for 1.
func withoutRounding(sum float64) float64 {
	if sum > 1 && sum < 1.0001 {
		return 1
	}
	return sum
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
