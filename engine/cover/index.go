package cover

import "slices"

// place is where a sample starts: its block in the top half, and its offset in the bottom.
type place uint64

// inFringe marks a place whose node is in the sample's fringe.
const inFringe place = 1 << 63

func (p *Pool) wordsAt(at place) []uint32 { return p.blocks[at&^inFringe>>32][uint32(at):] }

// index lists the open samples of only the nodes in the ranking, as far as a quota
// allows. That takes one scan of the pool and a small part of the memory of a full
// index. Taking any other node scans again.
type index struct {
	lists   []uint32 // per node: the number of its list, from 1, or 0
	indexed []uint32
	// List i is places[ends[i-1]:ends[i]].
	ends    []uint32
	places  []place
	matches []uint64
}

func (x *index) dropIndex() {
	for _, node := range x.indexed {
		x.lists[node] = 0
	}
	x.indexed = x.indexed[:0]
}

func (s *Selection) placesOf(node uint32) []place {
	if s.open[node] == 0 {
		return nil
	}
	if s.lists[node] == 0 {
		s.reindex(node)
	}
	list := s.lists[node]
	return s.places[s.ends[list-1]:s.ends[list]]
}

func (s *Selection) reindex(wanted uint32) {
	s.dropIndex()
	s.ends = append(s.ends[:0], 0)
	total, quota := 0, max(s.pool.words/4, 1<<17)
	ranked, all := []entry(s.heap), 0
	for _, e := range ranked {
		all += int(s.open[e.node])
	}
	if all > quota { // only now does their order matter
		ranked = s.leaders(len(ranked)/2 + 1)
	}
	for _, e := range append([]entry{{node: wanted}}, ranked...) {
		if size := int(s.open[e.node]); s.lists[e.node] == 0 && !s.taken[e.node] && (total == 0 || total+size <= quota) {
			s.indexed, s.ends = append(s.indexed, e.node), append(s.ends, uint32(total))
			s.lists[e.node], total = uint32(len(s.indexed)), total+size
		}
	}
	s.places = slices.Grow(s.places[:0], total)[:total]
	for number, block := range s.pool.blocks {
		s.meter.Add(len(block))
		s.scan(block, place(number)<<32)
	}
}

// scan files a block's open samples. Each entry of ends moves from the start of its list to the end.
func (x *index) scan(block []uint32, at place) {
	if len(x.matches) < len(block) {
		x.matches = make([]uint64, len(block)+len(block)/4)
	}
	for {
		end, found := match(block, x.lists, x.matches)
		file(x.matches[:found], x.ends, x.places, at)
		if end == len(block) {
			return
		}
		block, at = block[end:], at+place(end)
		s, rest := Next(block)
		if block[0]&closed == 0 {
			x.enter(s.Nodes, at)
			x.enter(s.Fringe, at|inFringe)
		}
		block, at = rest, at+place(len(block)-len(rest))
	}
}

func (x *index) enter(nodes []uint32, at place) {
	for _, node := range nodes {
		if list := x.lists[node]; list != 0 {
			x.places[x.ends[list]] = at
			x.ends[list]++
		}
	}
}
