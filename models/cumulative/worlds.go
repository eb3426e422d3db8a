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
	// It holds one word for every node, and then the next.
	removed []uint64
	walker  *walker
	// overlaps holds the result of measure.
	overlaps *tally
	meter    pace.Meter
	reserved int64
}

func (p *problem) newWorlds(s *core.Search, theta int) *worlds {
	words := (theta + span - 1) / span
	w := &worlds{problem: p, search: s, key: s.Key("choose"), theta: theta, meter: pace.Meter{Job: s.Job}}
	w.reserve(int64(p.nodes())*int64(8*words+112), fmt.Sprintf("%d samples for each node", theta))
	w.removed, w.walker, w.overlaps = make([]uint64, p.nodes()*words), p.newWalker(), newTally(p.nodes())
	return w
}

func (w *worlds) reserve(bytes int64, what string) {
	w.search.Reserve(bytes, what)
	w.reserved += bytes
}

// measure finds overlap(v, R_u) among the sets that remain. With remove set, it then removes those that hold v.
func (w *worlds) measure(v uint32, remove bool) {
	w.overlaps.reset()
	mark, n := uint64(0), w.nodes()
	if remove {
		mark = 1
	}
	for first := 0; first < w.theta; first += span {
		walks := w.walker.from(v, w.key, first, min(span, w.theta-first))
		w.overlaps.meetUnseen(walks, w.removed[first/span*n:][:n], mark)
		w.meter.Add(len(walks))
	}
}

// overlapsKernel takes θ and candidates. Its items are each candidate's θ worlds in
// turn, and it gives the pairs of a node and its overlap for each candidate of a block.
func (p *problem) overlapsKernel(args []uint32) job.Kernel {
	theta, candidates := int(args[0]), args[1:]
	walker, sums := p.newWalker(), newTally(p.nodes())
	var words []uint32
	return func(key random.Key, first, count int) []uint32 {
		words = words[:0]
		for item, end := first, first+count; item < end; {
			v, world := candidates[item/theta], item%theta
			for stop := min(theta, world+end-item); world < stop; {
				some := min(span, stop-world)
				sums.meetAll(walker.from(v, key, world, some))
				world, item = world+some, item+some
			}
			words = sums.drain(append(words, uint32(2*sums.size)))
		}
		return slices.Clone(words)
	}
}

// survey calls visit with the overlaps of each candidate before any seed, as pairs of
// a node and a count. Hubs go first, since the others are left out once visit returns
// false or time runs short.
func (w *worlds) survey(visit func(v uint32, pairs []uint32) bool) {
	s, done := w.search, 0
	var joined []uint32
	for candidates := range slices.Chunk(seeding.Rankings["degree"](s, s.Choices), batch) {
		going := true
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
				if going = visit(candidates[at], pairs); !going {
					return false
				}
				done++
			}
			s.Report("sampling", done, s.Choices)
			if going = done == s.Choices || !s.Past(0.3); !going {
				s.Stopped = core.TimeLimit
			}
			return going
		})
		if !going {
			w.overlaps.reset()
			return
		}
	}
}
