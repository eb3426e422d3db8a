package duel

import (
	"math"
	"math/bits"
	"slices"

	"crosscurrent/engine/cascade"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
)

// league spreads many plans through one world at once, each as if alone. At every node it lists them in the
// order of their claims, so that of any two the earlier would win the node. Plans with one claim are level.
type league struct {
	*Arena
	walker *cascade.Walker
	// A set of plans takes so many words of sets.
	words int
	sets  []uint64
	// places holds 1 + each node's index in stands, or 0 if no plan has reached it.
	places []uint32
	stands []stand
	claims []claim
	// latest holds the nodes that have offers in this round, as indices in stands.
	latest, earlier []uint32
	offers          []uint32
}

// stand is a node that some plan has reached.
type stand struct {
	node uint32
	// reached is the set of the plans that have. Claims is the last of the node's, and offers of those that it has yet to weigh.
	reached, claims, offers int32
	// fresh claims are still to be passed on.
	fresh int32
}

// claim is a set of plans that arrive at a node in the same way. The lowest priority in a round comes first.
type claim struct {
	priority  uint64
	set, next int32
}

func (l *league) set(at int32) []uint64 { return l.sets[at:][:l.words] }

func (l *league) newSet() int32 {
	l.sets = append(l.sets, make([]uint64, l.words)...)
	return int32(len(l.sets) - l.words)
}

// offer files a claim on a node, unless all its plans are there already.
func (l *league) offer(node uint32, priority uint64, set int32) {
	if l.places[node] == 0 {
		l.stands = append(l.stands, stand{node: node, reached: l.newSet()})
		l.places[node] = uint32(len(l.stands))
	}
	s, news := &l.stands[l.places[node]-1], uint64(0)
	for i, word := range l.set(set) {
		news |= word &^ l.sets[int(s.reached)+i]
	}
	if news == 0 {
		return
	} else if s.offers == 0 {
		l.latest = append(l.latest, l.places[node]-1)
	}
	l.claims = append(l.claims, claim{priority, set, s.offers})
	s.offers = int32(len(l.claims) - 1)
}

// weigh turns a node's offers into claims, for the plans that each is the first to bring. Of two
// with one priority, the later comes first.
func (l *league) weigh(s *stand) {
	offers := l.offers[:0]
	for at := s.offers; at != 0; at = l.claims[at].next {
		offers = append(offers, uint32(at))
	}
	if len(offers) > 1 && l.Rule != Oblivious {
		slices.SortFunc(offers, func(a, b uint32) int {
			if x, y := l.claims[a].priority, l.claims[b].priority; x < y || x == y && a > b {
				return -1
			}
			return 1
		})
	}
	s.fresh, l.offers = 0, offers
	for _, at := range offers {
		offer, set, news := l.claims[at], l.newSet(), uint64(0)
		if l.Rule == Oblivious && s.fresh > 0 { // a round has one claim
			set = l.claims[s.claims].set
		}
		for i, word := range l.set(offer.set) {
			word &^= l.sets[int(s.reached)+i]
			l.sets[int(set)+i] |= word
			l.sets[int(s.reached)+i] |= word
			news |= word
		}
		if news != 0 && (l.Rule != Oblivious || s.fresh == 0) {
			l.claims[at], s.claims, s.fresh = claim{offer.priority, set, s.claims}, int32(at), s.fresh+1
		}
	}
	s.offers = 0
}

// spread plays a world. Seeds lists every seed once, and holders the set of the plans that have each.
func (l *league) spread(world random.Key, seeds []uint32, holders []uint64) {
	for _, s := range l.stands {
		l.places[s.node] = 0
	}
	l.stands, l.claims, l.sets, l.latest = l.stands[:0], append(l.claims[:0], claim{}), append(l.sets[:0], holders...), l.latest[:0]
	ties := world.At(TiesAt)
	for i, node := range seeds {
		l.offer(node, uint64(ties.At(int(node))), int32(i*l.words))
	}
	for round := 1; len(l.latest) > 0; round++ {
		l.earlier, l.latest = l.latest, l.earlier[:0]
		for _, place := range l.earlier {
			l.weigh(&l.stands[place])
		}
		for i := 0; i < len(l.earlier) && round != l.Terms.Rounds; i++ {
			s := l.stands[l.earlier[i]]
			for _, target := range l.walker.Reach(world, s.node)[1:] {
				for at, left := s.claims, s.fresh; left > 0; at, left = l.claims[at].next, left-1 {
					priority := l.claims[at].priority // that of the seed
					if l.Rule == Wave {
						priority = uint64(ties.At(int(s.node)<<30 ^ int(target)))
					}
					l.offer(target, priority, l.claims[at].set)
				}
			}
		}
	}
}

// A pair of plans has these sums over the runs.
const (
	// The first plan's margin, as the side that we are, and its square. The fair margin is the mean of both sides'.
	marginSum = iota
	marginSquares
	fairSum
	fairSquares
	// gapSquares sums the squares of the difference between the two plans' mean margins against all others.
	gapSquares
	pairSums
)

// A plan has these: its mean margin against all others, and the square of that.
const (
	meanSum = iota
	meanSquares
	planSums
)

func leagueSums(plans int) int { return planSums*plans + pairSums*plans*(plans-1)/2 }

// leagueKernel plays runs in batches, so that sums do not depend on how the work is shared out.
// Each gives the most that a plan won alone, the sums of each plan, and those of each pair.
func (a *Arena) leagueKernel(runs, batch int, plans []core.Plan) job.Kernel {
	n, seeds := len(plans), distinct(plans...)
	l := &league{Arena: a, walker: a.Walker(), words: (n + 63) / 64, places: make([]uint32, a.Graph.NodeCount())}
	l.walker.SetDeadline(1)
	holders := make([]uint64, len(seeds)*l.words)
	for i, plan := range plans {
		for _, node := range plan {
			seed, _ := slices.BinarySearch(seeds, node)
			holders[seed*l.words+i/64] |= 1 << (i % 64)
		}
	}
	sums, sheet := make([]float64, 1+leagueSums(n)), &sheet{alone: make([]float64, n), means: make([]float64, n), ahead: make([]float64, n*n)}
	if a.Rule == Oblivious {
		sheet.level = make([]float64, n*n)
	}
	return func(key random.Key, first, count int) (words []uint32) {
		for item := first; item < first+count; item++ {
			clear(sums)
			for run := item * batch; run < min(runs, (item+1)*batch); run++ {
				l.spread(key.At(run), seeds, holders)
				sheet.count(l)
				sums[0] = math.Max(sums[0], slices.Max(sheet.alone))
				sheet.addTo(sums[1:])
			}
			words = appendFloats(words, sums)
		}
		return words
	}
}

// sheet is the score of one run.
type sheet struct {
	// alone is what each plan reaches. Of the nodes that two both reach, ahead holds what
	// the first is earlier at, and level, if the rule needs it, what neither is.
	alone, ahead, level []float64
	means               []float64
	order               []uint32
}

func (s *sheet) count(l *league) {
	n := len(s.alone)
	clear(s.alone)
	clear(s.ahead)
	clear(s.level)
	for _, stand := range l.stands {
		worth, order := l.Terms.WorthOf(stand.node), s.order[:0]
		for at := stand.claims; at != 0 && worth > 0; at = l.claims[at].next { // from the last to the first
			later := len(order)
			for i, word := range l.set(l.claims[at].set) {
				for ; word != 0; word &= word - 1 {
					order = append(order, uint32(64*i+bits.TrailingZeros64(word)))
				}
			}
			for i, plan := range order[later:] {
				s.alone[plan] += worth
				if raise(s.ahead[int(plan)*n:], order[:later], worth); s.level != nil {
					raise(s.level[int(plan)*n:], order[later+i+1:], worth)
				}
			}
		}
		s.order = order
	}
}

func raise(row []float64, columns []uint32, by float64) {
	for _, column := range columns {
		row[column] += by
	}
}

func (s *sheet) addTo(sums []float64) {
	n, means := len(s.alone), s.means
	clear(means)
	pair := sums[planSums*n:]
	for a := range n {
		for b := a + 1; b < n; b, pair = b+1, pair[pairSums:] {
			fair, edge := s.alone[a]-s.alone[b]+s.ahead[a*n+b]-s.ahead[b*n+a], 0.0
			if s.level != nil {
				edge = s.level[a*n+b]
			}
			means[a], means[b] = means[a]+fair, means[b]-fair
			pair[fairSum] += fair
			pair[fairSquares] += float64(fair * fair)
			pair[marginSum] += fair + edge
			pair[marginSquares] += float64((fair + edge) * (fair + edge))
		}
		means[a] /= float64(n - 1)
		sums[planSums*a+meanSum] += means[a]
		sums[planSums*a+meanSquares] += float64(means[a] * means[a])
	}
	pair = sums[planSums*n:]
	for a, mean := range means {
		for _, other := range means[a+1:] {
			pair[gapSquares] += float64((mean - other) * (mean - other))
			pair = pair[pairSums:]
		}
	}
}
