package lattice

import (
	"math"
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pool"
)

// partial is an allocation's partial coverage of a table's reverse sets (equation 4), as a
// pick.Function. It is L-GreedyDelta (Algorithm 3), or for a function of the user's the
// general L-Greedy: either way a step multiplies some nodes' misses by ratios.
type partial struct {
	*pool.Table
	problem *problem
	work    *core.Work
	// open is each row's weight times its chance of being uncovered, s_i. Trial equals
	// it between calls, and is nil until a step affects several nodes.
	open, trial []float64
	// By contender: its miss, the weight of its rows, and the sum of open over
	// them. That sum is current if its date is the number of changes so far.
	misses, weights, sums []float64
	dates                 []int
	changes               int
}

func (p *problem) newPartial(s *core.Search, t *pool.Table) *partial {
	f := &partial{Table: t, problem: p, work: s.Work, open: slices.Clone(t.Weight), dates: make([]int, len(t.Nodes))}
	for contender := range uint32(len(t.Nodes)) {
		f.misses, f.weights = append(f.misses, 1), append(f.weights, 0)
		if contender > 0 {
			f.weights[contender] = total(f.open, t.Rows(contender))
		}
	}
	f.sums = slices.Clone(f.weights)
	return f
}

// RowScores implements pool.Scored.
func (f *partial) RowScores() []float64 {
	scores := make([]float64, len(f.open))
	for row, weight := range f.Weight {
		if weight > 0 {
			scores[row] = max(0, 1-f.open[row]/weight)
		}
	}
	return scores
}

// change is response.change, with its work counted.
func (f *partial) change(levels []int, strategy uint32, steps int) ([]uint32, []float64) {
	nodes, ratios := f.problem.change(levels, strategy, steps)
	if f.work.Add(8 + 8*len(nodes)); f.problem.interacting != nil {
		f.work.Add(len(f.Number) * (256 + 16*len(levels)))
	}
	return nodes, ratios
}

func (f *partial) Ceiling(levels []int, strategy uint32, steps int) (gain float64) {
	if f.problem.independent == nil {
		return math.Inf(1)
	}
	nodes, ratios := f.change(levels, strategy, steps)
	for i, node := range nodes {
		gain += float64(f.weights[f.Number[node]] * (1 - ratios[i]))
	}
	return gain
}

// Gain is Δ of equation 5. A set may hold several of the nodes, so the ratios are tried out in turn.
func (f *partial) Gain(levels []int, strategy uint32, steps int) (gain float64) {
	nodes, ratios := f.change(levels, strategy, steps)
	if len(nodes) == 1 {
		contender := f.Number[nodes[0]]
		if f.dates[contender] != f.changes {
			f.sums[contender], f.dates[contender] = total(f.open, f.Rows(contender)), f.changes
		}
		return f.sums[contender] * (1 - ratios[0])
	}
	if f.trial == nil {
		f.trial = slices.Clone(f.open)
	}
	open, trial := f.open, f.trial
	for i, node := range nodes {
		gain += float64(multiply(trial, f.Rows(f.Number[node]), ratios[i]) * (1 - ratios[i]))
	}
	for _, node := range nodes {
		for _, row := range f.Rows(f.Number[node]) {
			trial[row] = open[row]
		}
	}
	return gain
}

func (f *partial) Move(levels []int, strategy uint32, steps int) (gain float64) {
	nodes, ratios := f.change(levels, strategy, steps)
	for i, node := range nodes {
		gain += f.scale(f.Number[node], ratios[i])
	}
	return gain
}

// scale multiplies a contender's miss by a ratio, and returns the gain.
func (f *partial) scale(contender uint32, ratio float64) float64 {
	rows, open := f.Rows(contender), f.open
	before := multiply(open, rows, ratio)
	f.misses[contender] *= ratio
	after := before * ratio
	if ratio > 1 { // a row with many sure seeds may have rounded to 0
		for _, row := range rows {
			if open[row] < 1e-200 {
				open[row] = f.Weight[row]
				for _, member := range f.Members(row) {
					open[row] *= f.misses[member]
				}
			}
		}
		after = total(open, rows)
	}
	f.changes++
	f.sums[contender], f.dates[contender] = after, f.changes
	if trial := f.trial; trial != nil {
		for _, row := range rows {
			trial[row] = open[row]
		}
	}
	return before - float64(after)
}

// total adds up the listed chances. It reads four at a time, so that their waits for memory overlap.
func total(chances []float64, list []uint32) (sum float64) {
	for ; len(list) >= 4; list = list[4:] {
		sum += (chances[list[0]] + chances[list[1]]) + (chances[list[2]] + chances[list[3]])
	}
	for _, set := range list {
		sum += chances[set]
	}
	return sum
}

// multiply scales the listed chances, and returns their sum as it was.
func multiply(chances []float64, list []uint32, ratio float64) (sum float64) {
	for _, set := range list {
		sum += chances[set]
		chances[set] *= ratio
	}
	return sum
}
