package balance

import (
	"math"
	"slices"

	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/policy"
	"crosscurrent/models/internal/pool"
	"crosscurrent/models/internal/seeding"
)

// sheet is one case's table, with what turns a score there into a share: base + unit × score.
type sheet struct {
	table      *pool.Table
	base, unit float64
}

// blend is a function of a plan's shares, as a pick.Function.
type blend struct {
	sheets    []sheet
	coverages []*pool.Coverage
	combine   func(shares []float64) float64
	// shares are the present plan's, and value what they combine to.
	shares, scratch []float64
	value           float64
	work            *core.Work
}

// Ceiling implements pick.Function.
func (b *blend) Ceiling(levels []int, node uint32, steps int) float64 {
	return b.Gain(levels, node, steps)
}

// Gain implements pick.Function.
func (b *blend) Gain(_ []int, node uint32, steps int) float64 {
	b.work.Add(len(b.coverages))
	for i, coverage := range b.coverages {
		b.scratch[i] = b.shares[i] + float64(b.sheets[i].unit*coverage.Gain(nil, node, steps))
	}
	return b.combine(b.scratch) - b.value
}

// Move implements pick.Function.
func (b *blend) Move(_ []int, node uint32, steps int) float64 {
	for i, coverage := range b.coverages {
		b.shares[i] += float64(b.sheets[i].unit * coverage.Move(nil, node, steps))
	}
	before := b.value
	b.value = b.combine(b.shares)
	return b.value - before
}

// exp is the same on every processor, unlike math.Exp.
func exp(x float64) float64 { return 1 + math.Expm1(x) }

func weighted(weights []float64) func([]float64) float64 {
	return func(shares []float64) (sum float64) {
		for i, share := range shares {
			sum += float64(weights[i] * share)
		}
		return sum
	}
}

// softLeast returns a smooth function that is below the least of some shares, by at most a width times the logarithm of their number.
func softLeast(width float64) func([]float64) float64 {
	return func(shares []float64) float64 {
		least, sum := slices.Min(shares), 0.0
		for _, share := range shares {
			sum += exp((least - share) / width)
		}
		return least - float64(width*math.Log(sum))
	}
}

// Where plans have the same least share, as when some group cannot be reached at all, the mean decides with this weight.
const tieBreak = 1e-5

func leastThenMean(shares []float64) float64 {
	sum := 0.0
	for _, share := range shares {
		sum += share
	}
	return slices.Min(shares) + tieBreak*sum/float64(len(shares))
}

// balancer finds a plan on the sheets of some contenders.
type balancer struct {
	search *core.Search
	sheets []sheet
	// isIrregular says that in some case a gain may grow.
	isIrregular bool
	// open lists the contenders that are not kept seeds.
	open []uint32
	// plan is the best so far, without the kept seeds, and shares are its own.
	plan   core.Plan
	shares []float64
	// weights are those for which the best weighted sum seems least, and that sum is bound.
	weights []float64
	bound   float64
	// hasSeenAll says that no plan of the contenders has a larger least share on the sheets.
	hasSeenAll bool
}

// begin returns a picker at the kept seeds.
func (b *balancer) begin(combine func([]float64) float64) (*pick.Picker, *blend) {
	s, f := b.search, &blend{sheets: b.sheets, combine: combine, work: b.search.Work, scratch: make([]float64, len(b.sheets))}
	for _, own := range b.sheets {
		f.coverages, f.shares = append(f.coverages, own.table.Coverage()), append(f.shares, own.base)
	}
	f.value = combine(f.shares)
	for _, node := range s.Keep {
		f.Move(nil, node, 1)
	}
	manner := pick.Manner{Eager: true, Hurry: pick.Deadline(s)}
	if s.Costs != nil { // money that buys nothing is better kept
		manner.Least = 2 * pick.Rounding
	}
	picker := pick.New(s, seeding.Limits(s, b.open), f, manner)
	picker.Score = f.value
	return picker, f
}

// offer keeps a picker's plan if it is the best so far. A picker that was hurried does not know its shares.
func (b *balancer) offer(picker *pick.Picker, f *blend) {
	if b.shares == nil || !picker.Hurried && leastThenMean(f.shares) > leastThenMean(b.shares) {
		b.plan, b.shares = slices.Clone(picker.Plan), slices.Clone(f.shares)
	}
}

// weigh runs greedy on some weighted sums, from the present weights on. Each time, the cases that are left behind gain weight.
func (b *balancer) weigh(rounds int) {
	weights := slices.Clone(b.weights)
	b.bound = math.Inf(1)
	for round := 0; round < rounds && (round == 0 || !b.search.Overdue(policy.TablesEnd)); round++ {
		picker, f := b.begin(weighted(weights))
		picker.Eager = b.isIrregular
		picker.Greedy(0)
		b.offer(picker, f)
		if f.value < b.bound {
			b.weights, b.bound = slices.Clone(weights), f.value
		}
		total := 0.0
		for i, share := range f.shares {
			weights[i] *= exp(policy.WeightStep(round, 1-share/max(f.value, math.SmallestNonzeroFloat64)))
			total += weights[i]
		}
		for i := range weights {
			weights[i] /= total
		}
	}
}

// sharpen swaps on an ever sharper minimum, and last on the true one.
func (b *balancer) sharpen() {
	var plan core.Plan
	if !policy.AffordsEagerGreedy(len(b.plan), len(b.open), len(b.sheets)) {
		plan = b.plan
	}
	for _, sharpness := range policy.Sharpnesses {
		picker, f := b.begin(softLeast(max(b.bound, pick.Rounding) / sharpness))
		picker.MoveTo(plan)
		picker.Greedy(0)
		picker.Swap()
		b.offer(picker, f)
		plan = picker.Plan
	}
	picker, f := b.begin(leastThenMean)
	picker.MoveTo(b.plan)
	picker.Greedy(0)
	b.hasSeenAll = picker.CompareAll(false)
	if !b.hasSeenAll {
		picker.Swap()
		picker.Exclude()
	}
	b.offer(picker, f)
}
