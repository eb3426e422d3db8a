package cover

import "crosscurrent/engine/pace"

// Selection is a plan being built on a pool. It keeps every node's gain exact.
type Selection struct {
	pool  *Pool
	meter pace.Meter
	// open counts a node's appearances in samples that are not covered yet.
	open      []uint32
	shortfall []int64
	taken     []bool
	allowed   []bool
	covered   []place
	ranking
	index
}

// Select begins an empty plan of about k nodes, from the candidates that allowed
// marks (nil for all). It lasts until the pool's next Select or Add.
func (p *Pool) Select(k int, allowed []bool) *Selection {
	if p.selection == nil {
		n := len(p.appearances)
		p.selection = &Selection{pool: p, meter: pace.Meter{Job: p.job}, taken: make([]bool, n)}
		p.selection.lists = make([]uint32, n)
	}
	s := p.selection
	s.undo()
	s.open, s.shortfall = append(s.open[:0], p.appearances...), append(s.shortfall[:0], p.shortfall...)
	s.allowed = allowed
	s.ranking = ranking{heap: s.heap[:0], width: 10*k + 64}
	return s
}

// undo reopens the covered samples. That waits for the next Select, which often never comes.
func (s *Selection) undo() {
	for from, to := range pace.Steps(s.pool.job, len(s.covered)) {
		for _, at := range s.covered[from:to] {
			s.pool.wordsAt(at)[0] &^= closed
		}
	}
	s.covered = s.covered[:0]
	clear(s.taken)
	s.dropIndex()
}

// Gain returns what a node that is not in the plan would add to its score.
func (s *Selection) Gain(node uint32) int64 {
	if len(s.shortfall) == 0 {
		return One * int64(s.open[node])
	}
	return One*int64(s.open[node]) - s.shortfall[node]
}

func (s *Selection) available(node uint32) bool {
	return !s.taken[node] && (s.allowed == nil || s.allowed[node])
}

// stillOpen filters a list in place. Without a branch, its cache misses overlap,
// and the samples are at hand for the loop that follows.
func (s *Selection) stillOpen(places []place) []place {
	kept := 0
	for from, to := range pace.Steps(s.pool.job, len(places)) {
		for _, at := range places[from:to] {
			places[kept] = at
			kept += int(^s.pool.wordsAt(at)[0] / closed & 1)
		}
	}
	return places[:kept]
}

// Take adds a node to the plan, and returns its gain.
func (s *Selection) Take(node uint32) int64 {
	gain, open, ties := s.Gain(node), s.open, &s.pool.ties
	for _, at := range s.stillOpen(s.placesOf(node)) {
		words := s.pool.wordsAt(at)
		nodes := words[1 : 1+words[0]&sizeMask]
		s.meter.Add(8 + len(nodes))
		if words[0]&tied != 0 {
			sample, _ := Next(words)
			s.meter.Add(8 * len(sample.Data))
			ties.discount(sample, s.taken, -1, s.shortfall)
			if at&inFringe != 0 {
				s.taken[node] = true
				ties.discount(sample, s.taken, 1, s.shortfall)
				s.taken[node] = false
				continue
			}
			raise(sample.Fringe, open, -1)
		}
		raise(nodes, open, -1)
		words[0] |= closed
		s.covered = append(s.covered, at)
	}
	s.taken[node] = true
	return gain
}
