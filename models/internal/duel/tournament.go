package duel

import (
	"math"
	"slices"

	"crosscurrent/engine/bound"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
)

// Figure is a measured value with its 95% interval.
type Figure struct {
	Value    float64
	Interval [2]float64
}

// Match is the margin of plan number A against plan number B. Swapped is A's margin if it plays the rival's side.
type Match struct {
	A, B int
	Figure
	Swapped float64
	// fair is the mean of the two.
	fair Figure
	// apart says that the plans' mean margins differ, whatever else was compared.
	apart bool
}

// Table is the result of a tournament.
type Table struct {
	// Matches has every pair once, in order.
	Matches []Match
	// Means holds each plan's mean margin against the others, over both sides.
	Means []Figure
}

// Tournament plays every plan against every other on the same runs.
func (a *Arena) Tournament(p core.Problem, plans []core.Plan, key random.Key, runs int) Table {
	j, n, nodes := a.Job, len(plans), a.Graph.NodeCount()
	j.Reserve(64*int64(leagueSums(n))+int64(nodes)*int64(128+n/2), "a tournament of so many plans")
	batch := max(1, min(64, 1<<18/(nodes*n)))
	sums, span := make([]float64, leagueSums(n)), 0.0
	task := job.Task{Name: leagueTask, Key: key, Args: append(core.Pack([]uint32{uint32(runs), uint32(batch)}), core.Pack(plans...)...), Coarse: true}
	j.Map("simulating", task, 0, (runs+batch-1)/batch, func(_, _ int, words []uint32) bool {
		for item := range slices.Chunk(words, 2+2*len(sums)) {
			var most [1]float64
			addFloats(most[:], item)
			addFloats(sums, item[2:])
			span = max(span, most[0])
		}
		return true
	})
	// An interval leaves room for a cascade that was too rare for the runs.
	all := core.Simulate(j, p, nodes, Against(distinct(plans...), nil), key, runs)
	span += all.Ceiling(j, a.Graph, a.Terms, 0, nil) - all.Most
	settled := all.Least == all.Most && core.Certain(j, p, all.Plan)
	figure := func(sum, squares float64, certain bool) Figure {
		f := Figure{Value: sum / float64(runs)}
		f.Interval[0], f.Interval[1] = core.Interval(sum, squares, runs, -span, span)
		if certain && bound.Margin(sum, squares, runs) <= 1e-7*span {
			if math.Abs(f.Value) < 1e-12*span {
				f.Value = 0
			}
			f.Interval = [2]float64{f.Value, f.Value}
		}
		return f
	}
	var t Table
	certain, pair := slices.Repeat([]bool{settled}, n), sums[planSums*n:]
	for x := range n {
		for y := x + 1; y < n; y, pair = y+1, pair[pairSums:] {
			j.Pause()
			known := a.Rule != Oblivious && slices.Equal(distinct(plans[x]), distinct(plans[y])) || settled && core.Certain(j, p, Against(plans[x], plans[y]))
			certain[x], certain[y] = certain[x] && known, certain[y] && known
			m := Match{A: x, B: y, Figure: figure(pair[marginSum], pair[marginSquares], known), fair: figure(pair[fairSum], pair[fairSquares], known)}
			m.Swapped = 2*m.fair.Value - m.Value
			// Among many pairs some would seem apart by luck, so each gets its share of the 5%.
			gap := figure(sums[planSums*x+meanSum]-sums[planSums*y+meanSum], pair[gapSquares], settled && runs >= 100)
			wider := math.Sqrt2 * math.Erfinv(1-0.05/float64(n*(n-1)/2)) / bound.Z
			m.apart = math.Abs(gap.Value) > wider*(gap.Interval[1]-gap.Interval[0])/2+1e-9*span
			t.Matches = append(t.Matches, m)
		}
		t.Means = append(t.Means, figure(sums[planSums*x+meanSum], sums[planSums*x+meanSquares], certain[x]))
	}
	return t
}

// ExactTournament is Tournament by enumeration.
func (a *Arena) ExactTournament(e *core.Enumerator, plans []core.Plan) Table {
	n := len(plans)
	e.Expect(Against(plans[0], plans[1]), float64(n*(n-1)/2))
	return ExactTable(a.Job, n, a.Total(), func(x, y int) (margin, swapped float64) {
		margin = e.Evaluate(Against(plans[x], plans[y])).Value
		if a.Rule == Oblivious {
			return margin, -e.Evaluate(Against(plans[y], plans[x])).Value
		}
		return margin, margin
	})
}

// ExactTable returns the table of n plans whose margins have no error. Total is what all nodes are worth.
func ExactTable(j *job.Job, n int, total float64, play func(x, y int) (margin, swapped float64)) (t Table) {
	// What is 0 but for rounding is a draw.
	exact := func(value float64) Figure {
		if math.Abs(value) < 1e-12*total {
			value = 0
		}
		return Figure{value, [2]float64{value, value}}
	}
	means := make([]float64, n)
	for x := range n {
		for y := x + 1; y < n; y++ {
			j.Report("enumerating", len(t.Matches), n*(n-1)/2)
			margin, swapped := play(x, y)
			m := Match{A: x, B: y, Figure: exact(margin), Swapped: exact(swapped).Value}
			m.fair = exact((m.Value + m.Swapped) / 2)
			means[x], means[y], t.Matches = means[x]+m.fair.Value, means[y]-m.fair.Value, append(t.Matches, m)
		}
		t.Means = append(t.Means, exact(means[x]/float64(n-1)))
	}
	for i, m := range t.Matches {
		t.Matches[i].apart = exact(t.Means[m.A].Value-t.Means[m.B].Value).Value != 0
	}
	return t
}

// Standing is a plan's place in a ranking.
type Standing struct {
	Plan, Rank int
	// A match is a draw if the interval of its fair margin holds 0.
	Wins, Draws, Losses int
	// Tied lists the plans whose mean margins the runs cannot tell from its own.
	Tied []int
}

// Ranking lists the plans by their mean margins. A rank is 1 more than the number of plans that are clearly better.
func (t Table) Ranking() (ranking []Standing) {
	standings, numbers := make([]Standing, len(t.Means)), make([]uint32, len(t.Means))
	for i := range standings {
		standings[i], numbers[i] = Standing{Plan: i, Rank: 1}, uint32(i)
	}
	for _, m := range t.Matches {
		a, b := &standings[m.A], &standings[m.B]
		switch {
		case m.fair.Interval[0] > 0:
			a.Wins, b.Losses = a.Wins+1, b.Losses+1
		case m.fair.Interval[1] < 0:
			a.Losses, b.Wins = a.Losses+1, b.Wins+1
		default:
			a.Draws, b.Draws = a.Draws+1, b.Draws+1
		}
		if !m.apart {
			a.Tied, b.Tied = append(a.Tied, m.B), append(b.Tied, m.A)
		} else if t.Means[m.A].Value > t.Means[m.B].Value {
			b.Rank++
		} else {
			a.Rank++
		}
	}
	for _, i := range pick.Top(core.NewWork(nil), numbers, len(numbers), func(i uint32) float64 { return t.Means[i].Value }) {
		ranking = append(ranking, standings[i])
	}
	for i := len(ranking) - 2; i >= 0; i-- {
		ranking[i].Rank = min(ranking[i].Rank, ranking[i+1].Rank)
	}
	return ranking
}
