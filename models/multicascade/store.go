package multicascade

import (
	"math"
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/pace"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/search"
	"crosscurrent/models/internal/seeding"
)

// store is a collection of tuples, Ψ. Each function on it is maximized on a copy,
// in a cover.Pool of its own that lasts only as long as greedy does.
type store struct {
	search *core.Search
	// ceiling is the upper bound that Greedy maximizes.
	ceiling view
	ties    cover.Ties
	blocks  []tupleBlock
	// Bytes are reserved for the blocks, and kept spare for one pool.
	kept, spare int64
}

// tupleBlock begins with so many words of tuples that met no rival, which every function scores alike.
type tupleBlock struct {
	words []uint32
	plain int
}

const (
	keptPerWord  = 4
	sparePerWord = 6
	sparePerNode = 48
)

// view appends to a tuple's lower set the nodes of its fringe that a bound counts.
type view func(nodes []uint32, tuple cover.Sample) []uint32

func lower(nodes []uint32, _ cover.Sample) []uint32     { return nodes }
func upper(nodes []uint32, tuple cover.Sample) []uint32 { return append(nodes, tuple.Fringe...) }

// tightUpper needs priced tuples.
func tightUpper(nodes []uint32, tuple cover.Sample) []uint32 {
	for i, node := range tuple.Fringe {
		if price(tuple.Data, i)&mayMatter != 0 {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

// collect returns an empty store with the sampler that fills it, which the caller
// closes. The objective picks and bounds by the ceiling, but scores by the true value.
func (p *problem) collect(s *core.Search, drawn seeding.Coverage, ceiling view) (*store, *search.Sampler, search.Objective) {
	tuples := p.tuples()
	st := &store{search: s, ceiling: ceiling, ties: tuples.Ties()}
	st.reserve(0, sparePerNode*int64(tuples.Nodes))
	o := tuples.Objective(s)
	o.Draw, o.NewPool = drawn.Name, func() search.Pool { return st }
	return st, search.NewSampler(s, o, "choose"), o
}

func (st *store) reserve(kept, spare int64) {
	st.search.Reserve(kept+spare, "the pool of tuples")
	st.kept, st.spare = st.kept+kept, st.spare+spare
}

func (st *store) Add(block []uint32, room int64) (count int) {
	if most := int(max(room, 0) / (keptPerWord + sparePerWord)); len(block) > most {
		block = cover.Cut(block, most)
	}
	st.reserve(keptPerWord*int64(len(block)), sparePerWord*int64(len(block)))
	plain, tied, count := cover.Split(block)
	st.blocks = append(st.blocks, tupleBlock{slices.Concat(plain, tied), len(plain)})
	return count
}

func (st *store) Bytes() int64 { return st.kept + st.spare }

func (st *store) Close() {
	st.search.Release(st.Bytes())
	st.blocks, st.kept, st.spare = nil, 0, 0
}

func (st *store) Greedy() cover.Pick { return st.greedyOnBound(st.ceiling) }

// withPool lends the spare memory to a pool of copies of the blocks.
func (st *store) withPool(ties cover.Ties, duplicate func(tupleBlock) []uint32, use func(*cover.Pool)) {
	s := st.search
	s.Release(st.spare)
	pool := cover.NewPool(s.Job, s.Graph.NodeCount(), ties)
	for i, block := range st.blocks {
		s.Report("selecting", i, len(st.blocks))
		pool.Add(duplicate(block), math.MaxInt64)
	}
	use(pool)
	pool.Close()
	s.Reserve(st.spare, "the pool of tuples")
}

// greedyOnBound is Algorithm 3 on a bound, which is maximum coverage.
func (st *store) greedyOnBound(bound view) (pick cover.Pick) {
	var sets, nodes []uint32
	st.withPool(nil, func(block tupleBlock) []uint32 {
		sets = sets[:0]
		for rest := block.words[block.plain:]; len(rest) > 0; {
			var tuple cover.Sample
			tuple, rest = cover.Next(rest)
			nodes = bound(append(nodes[:0], tuple.Nodes...), tuple)
			sets = cover.Append(sets, cover.Sample{Nodes: nodes})
		}
		return slices.Concat(block.words[:block.plain], sets)
	}, func(pool *cover.Pool) { pick = pool.Greedy(st.search.K, st.search.Allowed) })
	return pick
}

// greedyOnTuples is Algorithm 3 on the true scores of priced tuples. It stops early
// if every further seed would do harm.
//
// Only the tuples that hold a pick are played again. But a gain may rise, which the
// lazy ranking can miss, so the first picks look at every candidate. Careful says
// how many; they also end when time runs out.
func (st *store) greedyOnTuples(careful int) (plan core.Plan) {
	s := st.search
	st.withPool(st.ties, func(block tupleBlock) []uint32 { return slices.Clone(block.words) }, func(pool *cover.Pool) {
		selection, open := pool.Select(s.K, s.Allowed), seeding.Marks(s.Graph, s.CandidateNodes())
		for len(plan) < s.K {
			best, _ := selection.Best()
			if selection.Gain(best) < 0 || len(plan) < careful && !s.Late() {
				best = highest(s, selection, open)
			}
			if selection.Gain(best) < 0 {
				return
			}
			selection.Take(best)
			plan, open[best] = append(plan, best), false
		}
	})
	return plan
}

// highest returns the open node that gains most, and on a tie the first.
func highest(s *core.Search, selection *cover.Selection, open []bool) (best uint32) {
	most := int64(math.MinInt64)
	for from, to := range pace.Steps(s.Job, len(open)) {
		for node := uint32(from); node < uint32(to); node++ {
			if gain := selection.Gain(node); gain > most && open[node] {
				best, most = node, gain
			}
		}
	}
	return best
}

// wins returns how many of the tuples each plan wins: G of equation 2, less its factor n/l.
func (st *store) wins(plans ...core.Plan) []float64 {
	scorer, sums := cover.NewScorer(st.search.Graph.NodeCount(), st.ties), make([]float64, len(plans))
	for i, plan := range plans {
		tally := cover.Tally{Gains: make([]int64, len(plan))}
		for _, block := range st.blocks {
			st.search.Pause()
			scorer.Score(block.words, plan, &tally)
		}
		sums[i] = tally.Sum()
	}
	return sums
}
