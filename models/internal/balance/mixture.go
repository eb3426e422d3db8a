package balance

import (
	"slices"
	"sort"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pool"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// mixture is the part whose samples each come from a case that is drawn by lot. A tied sample's data begins with its case.
type mixture struct {
	core.Problem
	cases []Case
}

// Asked implements core.Problem.
func (m mixture) Asked() *core.Terms {
	terms := *m.Problem.Asked()
	terms.Part = len(m.cases) + 1
	return &terms
}

// mixed returns the question of a mixture that draws the cases in proportion to some rates, and is worth their sum.
// Its task has the name of the cases' own, and their arguments after the rates.
func (v *solver) mixed(s *core.Search, rates []float64) search.Question {
	q, dearest := v.cases[0].question, 0
	var words []uint32
	q.Scale = 0
	for i, rate := range rates {
		words, q.Scale = core.AppendFloat64(words, rate), q.Scale+rate
		if rate*v.cases[i].walk > rates[dearest]*v.cases[dearest].walk {
			dearest = i
		}
	}
	q.Args, q.Simulable, q.Baseline = core.Pack(words, q.Args), false, nil
	q.Walks = new(*v.cases[dearest].question.Walks)
	q.Walks.OwnKernel = true
	q.Plans = seeding.Seeds{Search: s, Manner: q.Plans.(seeding.Seeds).Manner}
	if q.Ties != nil {
		q.Scoring = s.Problem.(pool.Tied).TieScoring()
	}
	return q
}

// period is how many samples share out their cases together. Each case draws its own among them in one go, which is far quicker.
const period = 1 << 10

// Kernel implements core.Problem.
func (m mixture) Kernel(name string, args []uint32) job.Kernel {
	lists := core.Unpack(args)
	kernels, ends := make([]job.Kernel, len(m.cases)), make([]float64, len(m.cases))
	total := 0.0
	for i, c := range m.cases {
		total += core.Float64(lists[0], i)
		kernels[i], ends[i] = c.Kernel(name, lists[1]), total
	}
	caseOf := func(key random.Key, sample int) int {
		lot := key.At(-1).At(sample).Float() * total
		return sort.Search(len(ends)-1, func(i int) bool { return ends[i] > lot })
	}
	blocks := make([][]uint32, len(m.cases))
	before, wanted := make([]int, len(m.cases)), make([]int, len(m.cases))
	var lots []int
	var data []uint32
	return func(key random.Key, first, count int) (words []uint32) {
		for end := first + count; first < end; first += len(lots) {
			start := first - first%period
			clear(before)
			clear(wanted)
			lots = lots[:0]
			for sample := start; sample < min(end, start+period); sample++ {
				if i := caseOf(key, sample); sample < first {
					before[i]++
				} else {
					wanted[i]++
					lots = append(lots, i)
				}
			}
			for i, kernel := range kernels {
				if wanted[i] > 0 {
					blocks[i] = kernel(key.At(i), start+before[i], wanted[i])
				}
			}
			for _, i := range lots {
				var sample cover.Sample
				sample, blocks[i] = cover.Next(blocks[i])
				data = append(append(data[:0], uint32(i)), sample.Data...)
				sample.Data = data
				words = cover.Append(words, sample)
			}
		}
		return slices.Clip(words)
	}
}

// TieScoring implements pool.Tied.
func (m mixture) TieScoring() pool.Scoring {
	var ties byCase
	var scoring pool.Scoring
	for _, c := range m.cases {
		scoring = c.Problem.(pool.Tied).TieScoring()
		ties = append(ties, scoring.Ties)
	}
	if scoring.Ties != nil {
		scoring.Ties = ties
	}
	if matters := scoring.Matters; matters != nil {
		scoring.Matters = func(data []uint32, i int) bool { return matters(data[1:], i) }
	}
	return scoring
}

// byCase scores a tied sample as its case does.
type byCase []cover.Ties

func (b byCase) Score(data []uint32, held []bool, gains []int64) int64 {
	return b[data[0]].Score(data[1:], held, gains)
}
