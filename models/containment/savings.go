package containment

import (
	"math"
	"slices"

	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/policy"
)

const (
	worldsTask  = "worlds"
	rankingTask = "ranking"
)

// worldsKernel draws worlds. Unless its arguments are empty, it contracts them to those items.
func (p *problem) worldsKernel(items []uint32) job.Kernel {
	walker, b, c, kind := p.diffusion.Walker(), p.newBuilder(), p.newContractor(items), p.kindOfPlan(items)
	return func(key random.Key, first, count int) (words []uint32) {
		for i := range count {
			w := b.forwards(walker.Subgraph(key.At(first+i), p.sources...), kind)
			if len(items) > 0 {
				w = c.contract(w)
			}
			words = appendWorld(words, w)
		}
		return words
	}
}

// rankingKernel sums the credits of some worlds, in whole numbers. It gives each item with its sure and its hoped sum.
func (p *problem) rankingKernel() job.Kernel {
	walker, b, a := p.diffusion.Walker(), p.newBuilder(), p.newAnalyst()
	sums, unit := make([][2]int64, p.itemCount()), float64(1<<16)
	if p.Worth != nil {
		unit /= slices.Max(p.Worth)
	}
	var credits []credit
	var touched []uint32
	return func(key random.Key, first, count int) (words []uint32) {
		for i := range count {
			credits, _ = a.analyse(credits[:0], b.forwards(walker.Subgraph(key.At(first+i), p.sources...), p.model.Remove), nil)
			for _, c := range credits {
				sum := &sums[c.item]
				if sum[1] == 0 && c.hoped > 0 {
					touched = append(touched, c.item)
				}
				sum[0], sum[1] = sum[0]+int64(c.sure*unit), sum[1]+int64(math.Ceil(c.hoped*unit))
			}
		}
		for _, item := range touched {
			words = core.AppendInt64(core.AppendInt64(append(words, item), sums[item][0]), sums[item][1])
			sums[item] = [2]int64{}
		}
		touched = touched[:0]
		return words
	}
}

// savings is what a plan keeps from the rival in some worlds, as a pick.Function. It keeps every item's gain exact while removals come and go.
type savings struct {
	search  *core.Search
	analyst *analyst
	worlds  []storedWorld
	// holders lists, for each item, the worlds that have an arc with it.
	holders map[uint32][]uint32
	removed flags
	// sure and hoped sum each item's credits. They are exact under a deadline only if isContracted.
	sure, hoped  []float64
	isContracted bool
	// drawn counts the worlds, with those in which nothing can be saved, and size their spots and arcs.
	drawn, size int
	bytes       int64
}

type storedWorld struct {
	world
	credits []credit
	reached float64
}

// draw returns the savings on up to count worlds for plans of some items, or with nil of any. It draws
// fewer if a limit ends it, or once they have a size. The caller closes them.
func (p *problem) draw(s *core.Search, purpose string, items []uint32, count, size int) *savings {
	f := &savings{
		search: s, analyst: p.newAnalyst(), holders: map[uint32][]uint32{}, isContracted: items != nil,
		removed: make(flags, s.Items()), sure: make([]float64, s.Items()), hoped: make([]float64, s.Items()),
	}
	f.reserve(bytesPerItem * int64(s.Items()))
	task := job.Task{Name: worldsTask, Key: s.Key(purpose), Args: items}
	s.Map("sampling", task, 0, count, func(_, _ int, words []uint32) bool {
		for len(words) > 0 && f.size < size {
			var w world
			w, words = nextWorld(words)
			if f.drawn > 0 && bytesPerPart*int64(w.size()) > s.Room()-s.Headroom() {
				s.Stopped = core.MemoryLimit
				return false
			}
			f.add(w)
		}
		return f.size < size && !s.Overdue(policy.SamplingEnds)
	})
	return f
}

// These bound the memory of an item's sums and its place in a picker, and of a world's spot or arc with its credit.
const bytesPerItem, bytesPerPart = 32, 64

func (f *savings) reserve(bytes int64) {
	f.search.Reserve(bytes, "the worlds on which removals are chosen")
	f.bytes += bytes
}

func (f *savings) close() { f.search.Release(f.bytes) }

func (f *savings) add(w world) {
	f.drawn++
	number, isOpen := uint32(len(f.worlds)), false
	for _, a := range w.arcs {
		if a.item == noItem {
			continue
		}
		if holders := f.holders[a.item]; len(holders) == 0 || holders[len(holders)-1] != number {
			f.holders[a.item], isOpen = append(holders, number), true
		}
	}
	if isOpen {
		f.reserve(bytesPerPart * int64(w.size()))
		f.worlds, f.size = append(f.worlds, storedWorld{world: w}), f.size+w.size()
		f.refresh(&f.worlds[number])
	}
}

// refresh brings a world's credits up to date with the plan.
func (f *savings) refresh(w *storedWorld) {
	for _, c := range w.credits {
		f.sure[c.item] -= c.sure
		f.hoped[c.item] -= c.hoped
	}
	w.credits, w.reached = f.analyst.analyse(w.credits[:0], &w.world, f.removed)
	plays := policy.PlaysPerAnalysis
	if f.isContracted && f.search.Rounds > 0 {
		plays += f.analyst.allowForDeadline(w.credits, &w.world, f.removed, w.reached)
	}
	for _, c := range w.credits {
		f.sure[c.item] += c.sure
		f.hoped[c.item] += c.hoped
	}
	f.search.Work.Add(plays * policy.StepsPerPart * w.size())
}

// Ceiling implements pick.Function.
func (f *savings) Ceiling(_ []int, item uint32, _ int) float64 { return f.sure[item] }

// Gain implements pick.Function.
func (f *savings) Gain(_ []int, item uint32, steps int) (gain float64) {
	if steps > 0 {
		return f.sure[item]
	}
	f.removed[item] = false
	for _, number := range f.holders[item] {
		w := &f.worlds[number]
		gain += w.reached - f.analyst.run(&w.world, f.removed)
		f.search.Work.Add(policy.StepsPerPart * w.size())
	}
	f.removed[item] = true
	return gain
}

// Move implements pick.Function.
func (f *savings) Move(_ []int, item uint32, steps int) (gain float64) {
	f.removed[item] = steps > 0
	for _, number := range f.holders[item] {
		w := &f.worlds[number]
		gain += w.reached
		f.refresh(w)
		gain -= w.reached
	}
	return gain
}

// isBeatenBy tells whether another plan saves more than the present one.
func (f *savings) isBeatenBy(plan core.Plan) bool {
	removed, lead := new(marker).mark(plan), 0.0
	for i := range f.worlds {
		w := &f.worlds[i]
		lead += w.reached - f.analyst.run(&w.world, removed)
		f.search.Work.Add(policy.StepsPerPart * w.size())
	}
	return lead > 0
}

// teams proposes removals that may save much together and little apart. Each begins with one of the items that hope
// for most beyond what they are sure of. It goes on with the item to which the traffic then moves, while any does.
// A team is proposed at each size at which it saves more for its price than a floor.
func (f *savings) teams(items []uint32, floor float64, work int) (teams []core.Plan) {
	s := f.search
	end := s.Work.Done + work
	doubt := func(item uint32) float64 { return (f.hoped[item] - f.sure[item]) / s.CostOf(item) }
	before, isUsed := make([]float64, len(items)), map[uint32]bool{}
	for _, first := range pick.Top(s.Work, items, policy.TeamsTried, doubt) {
		hope, saved := f.hoped[first], 0.0
		var team core.Plan
		for next := first; !isUsed[first] && next != noItem && s.Work.Done < end; {
			price := s.Spend(team) + s.CostOf(next)
			if len(team) == s.K || s.Costs != nil && price > s.Purse || hope <= floor*price || hope-saved <= pick.Rounding {
				break
			}
			for i, item := range items {
				before[i] = f.hoped[item]
			}
			team, saved = append(team, next), saved+f.Move(nil, next, 1)
			if len(team) > 1 && saved > floor*price {
				teams = append(teams, slices.Clone(team))
			}
			next = f.mostRisen(items, before)
		}
		for _, item := range team {
			f.Move(nil, item, -1)
			isUsed[item] = true
		}
	}
	return teams
}

// mostRisen returns the item whose hope has risen most for its price, or noItem if none has.
func (f *savings) mostRisen(items []uint32, before []float64) uint32 {
	best, most := uint32(noItem), pick.Rounding
	for i, item := range items {
		if rise := f.hoped[item] - before[i]; rise > pick.Rounding && (best == noItem || rise/f.search.CostOf(item) > most) {
			best, most = item, rise/f.search.CostOf(item)
		}
	}
	f.search.Work.Add(2 * len(items))
	return best
}
