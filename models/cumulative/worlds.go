package cumulative

import (
	"fmt"
	"slices"

	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/seeding"
)

const (
	overlapsTask = "overlaps"
	// batch is how many candidates one task lists, since every order carries the list.
	batch = 2048
)

// worlds stands for the θ reverse sets of every target (Algorithm 3, line 2), without
// holding any. All targets share θ random worlds, and set i of target u is the nodes
// that reach u in world i. A target's sets are independent, which is all that Lemma 6
// needs. So overlap(v, R_u) for all u at once takes θ walks forwards from v, and
// removing a set takes one bit.
type worlds struct {
	*problem
	search *core.Search
	key    random.Key
	theta  int
	// removed has a bit for each node and world, set where a seed reaches the node.
	removed []uint64
	walker  core.Reacher
	// overlaps holds the result of measure.
	overlaps *tally
	meter    pace.Meter
	reserved int64
}

func (p *problem) newWorlds(s *core.Search, theta int) *worlds {
	words := (theta + 63) / 64
	w := &worlds{problem: p, search: s, key: s.Key("choose"), theta: theta, meter: pace.Meter{Job: s.Job}}
	w.reserve(int64(p.nodes())*int64(8*words+112), fmt.Sprintf("%d samples for each node", theta))
	w.removed, w.walker, w.overlaps = make([]uint64, p.nodes()*words), p.Forward(), newTally(p.nodes())
	return w
}

func (w *worlds) reserve(bytes int64, what string) {
	w.search.Reserve(bytes, what)
	w.reserved += bytes
}

// measure finds overlap(v, R_u) among the sets that remain. With remove set, it then removes those that hold v.
func (w *worlds) measure(v uint32, remove bool) {
	w.overlaps.reset()
	counts, met, size := w.overlaps.counts, w.overlaps.met, 0
	start, removing := []uint32{v}, uint64(0)
	if remove {
		removing = 1
	}
	for i := range w.theta {
		// Each 64 worlds have a column of their own, which stays in the cache.
		column, bit := w.removed[i/64*len(counts):][:len(counts)], uint(i%64)
		if column[v]>>bit&1 != 0 { // a seed reaches v, and so all that v reaches
			continue
		}
		reached := w.walker.Reach(w.key.At(i), start...)
		for _, u := range reached {
			before, remains := uint64(counts[u]), ^column[u]>>bit&1
			counts[u], met[size] = uint32(before+remains), u
			size += int((before - 1) >> 63 & remains)
			column[u] |= removing << bit
		}
		w.meter.Add(4 + len(reached))
	}
	w.overlaps.size = size
}

// overlapsKernel takes θ and candidates. Its items are each candidate's θ worlds in
// turn, and it gives the pairs of a node and its overlap for each candidate of a block.
func (p *problem) overlapsKernel(args []uint32) job.Kernel {
	theta, candidates := int(args[0]), args[1:]
	walker, sums := p.Forward(), newTally(p.nodes())
	var words []uint32
	return func(key random.Key, first, count int) []uint32 {
		words = words[:0]
		for item, end := first, first+count; item < end; {
			start, world := candidates[item/theta:][:1], item%theta
			for stop := min(end, item+theta-world); item < stop; item, world = item+1, world+1 {
				sums.meet(walker.Reach(key.At(world), start...))
			}
			words = sums.drain(append(words, uint32(2*sums.size)))
		}
		return slices.Clone(words)
	}
}

// survey calls visit with the overlaps of each candidate before any seed, as pairs of
// a node and a count. Hubs go first, since a time limit may leave the others out.
func (w *worlds) survey(visit func(v uint32, pairs []uint32)) {
	s, done := w.search, 0
	var joined []uint32
	for candidates := range slices.Chunk(seeding.Rankings["degree"](s, s.Choices), batch) {
		late := false
		task := job.Task{Name: overlapsTask, Key: w.key, Args: append([]uint32{uint32(w.theta)}, candidates...)}
		s.Map("", task, 0, len(candidates)*w.theta, func(first, count int, words []uint32) bool {
			for i, pairs := range core.Unpack(words) {
				at := first/w.theta + i
				begins, ends := at*w.theta >= first, (at+1)*w.theta <= first+count
				if !begins || !ends { // the block holds only some of the candidate's worlds
					if w.overlaps.add(pairs); !ends {
						break
					}
					joined = w.overlaps.drain(joined[:0])
					pairs = joined
				}
				visit(candidates[at], pairs)
				done++
			}
			s.Report("sampling", done, s.Choices)
			late = s.Past(0.4)
			return !late
		})
		if late && done < s.Choices {
			s.Stopped = core.TimeLimit
			return
		}
	}
}
