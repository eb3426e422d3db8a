package cover

import "slices"

// place is where a sample starts.
type place struct{ block, offset uint32 }

// inFringe marks the block of a place whose node is in the sample's fringe.
const inFringe = 1 << 31

// index lists the open samples of only the nodes that are likely to be taken
// next. That takes one scan of the pool and a small part of the memory of a full
// index. Taking any other node scans again, for twice as many nodes.
type index struct {
	lists   []uint32 // per node: 1 + the number of its list, or 0
	indexed []uint32
	// List i is places[ends[i]:ends[i+1]].
	ends   []uint32
	places []place
	batch  int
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
	for _, e := range append([]entry{{node: wanted}}, s.leaders(s.batch)...) {
		if size := int(s.open[e.node]); s.lists[e.node] == 0 && (total == 0 || total+size <= quota) {
			s.indexed, s.ends = append(s.indexed, e.node), append(s.ends, uint32(total))
			s.lists[e.node], total = uint32(len(s.indexed)), total+size
		}
	}
	s.batch = min(2*s.batch, len(s.lists))
	s.places = slices.Grow(s.places[:0], total)[:total]
	for number, block := range s.pool.blocks {
		s.meter.Add(len(block))
		s.scan(block, uint32(number))
	}
}

// scan files a block's open samples. Each entry of ends moves from the start of its list to the end.
func (x *index) scan(block []uint32, number uint32) {
	lists, ends, places := x.lists, x.ends, x.places
	for start := 0; start < len(block); {
		header, at := block[start], place{number, uint32(start)}
		from := start + 1
		to := from + int(header&sizeMask)
		if start = to; header&tied != 0 {
			start += 2 + int(block[to]+block[to+1])
		}
		for header&closed == 0 {
			for _, node := range block[from:to] {
				if list := lists[node]; list != 0 {
					places[ends[list]] = at
					ends[list]++
				}
			}
			if header&tied == 0 {
				break
			}
			header, at.block, from, to = 0, number|inFringe, to+2, to+2+int(block[to])
		}
	}
}
