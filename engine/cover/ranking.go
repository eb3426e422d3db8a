package cover

// entry is a node with the gain that it had when last looked at. Gains only fall.
type entry struct {
	gain int64
	node uint32
}

func (e entry) before(other entry) bool {
	return e.gain > other.gain || e.gain == other.gain && e.node < other.node
}

// heap has its first entry on top.
type heap []entry

func (h *heap) push(e entry) {
	*h = append(*h, e)
	list, i := *h, len(*h)-1
	for ; i > 0 && e.before(list[(i-1)/2]); i = (i - 1) / 2 {
		list[i] = list[(i-1)/2]
	}
	list[i] = e
}

func (h heap) sink(i int, e entry) { sink(h, i, e.gain, uint64(e.node)) }

func (h *heap) pop() {
	last := (*h)[len(*h)-1]
	if *h = (*h)[:len(*h)-1]; len(*h) > 0 {
		h.sink(0, last)
	}
}

// ranking orders only the leading candidates, so that a small pool on a large
// graph costs one cheap pass over the nodes.
type ranking struct {
	heap heap
	// No candidate outside the heap is in more open samples than floor. At −1 there is none.
	floor   int64
	width   int
	leading []entry
}

// pollWidth is how many polled nodes stand for the ranking's width.
const pollWidth = 32

// poll estimates from a few nodes the number of open samples that width of them exceed.
func (s *Selection) poll() int64 {
	least := append(s.heap[:0], make(heap, pollWidth)...) // negated, so that the smallest is on top
	for node, stride := 0, s.width/pollWidth; node < len(s.open); node += stride {
		if count := -int64(s.open[node]); count < least[0].gain {
			least.sink(0, entry{gain: count})
		}
	}
	return -least[0].gain
}

// refill ranks the leading candidates anew, about twice as many each time.
func (s *Selection) refill() {
	if s.floor = s.poll(); s.width >= len(s.open) {
		s.floor = -1
	}
	kept := s.heap[:0]
	for node := 0; ; node++ {
		if node += skip(s.open[node:], s.floor); node == len(s.open) {
			break
		}
		if s.meter.Add(4); s.available(uint32(node)) {
			kept = append(kept, entry{max(0, s.Gain(uint32(node))), uint32(node)})
		}
	}
	for i := len(kept)/2 - 1; i >= 0; i-- {
		kept.sink(i, kept[i])
	}
	s.heap, s.width = kept, 2*s.width
	s.meter.Add(len(s.open))
}

// leaders returns the candidates that gain most, in order, up to a count.
func (s *Selection) leaders(count int) []entry {
	found := s.leading[:0]
	for len(found) < count && (len(s.heap) > 0 || s.floor >= 0) {
		s.meter.Add(16)
		if len(s.heap) == 0 || s.heap[0].gain <= One*s.floor {
			s.refill()
			found = found[:0]
		} else if top := s.heap[0]; !s.available(top.node) {
			s.heap.pop()
		} else if gain := max(0, s.Gain(top.node)); gain < top.gain {
			s.heap.sink(0, entry{gain, top.node})
		} else {
			found = append(found, top)
			s.heap.pop()
		}
	}
	for _, e := range found {
		s.heap.push(e)
	}
	s.leading = found
	return found
}

// Best returns the candidate that gains most, or false if none is left. Between
// calls, the caller may unmark candidates in the list that it gave to Select.
func (s *Selection) Best() (node uint32, ok bool) {
	if best := s.leaders(1); len(best) == 1 {
		return best[0].node, true
	}
	return 0, false
}

// Top returns the sum of the k largest gains.
func (s *Selection) Top(k int) (sum int64) {
	for _, e := range s.leaders(k) {
		sum += e.gain
	}
	return sum
}
