package cumulative

// tally counts how often it meets each node, and lists those that it has met.
type tally struct {
	counts []uint32
	met    []uint32
	size   int
}

func newTally(nodes int) *tally {
	return &tally{counts: make([]uint32, nodes), met: make([]uint32, nodes+1)}
}

// meet counts each of some nodes once. Every node is listed, and the list grows only if it is new.
func (t *tally) meet(nodes []uint32) {
	counts, met, size := t.counts, t.met, t.size
	for _, node := range nodes {
		before := uint64(counts[node])
		counts[node], met[size] = uint32(before+1), node
		size += int((before - 1) >> 63)
	}
	t.size = size
}

// add takes in pairs of a node and a count above 0.
func (t *tally) add(pairs []uint32) {
	counts, met, size := t.counts, t.met, t.size
	for i := 1; i < len(pairs); i += 2 {
		node := pairs[i-1]
		before := uint64(counts[node])
		counts[node], met[size] = uint32(before)+pairs[i], node
		size += int((before - 1) >> 63)
	}
	t.size = size
}

// nodes lists the nodes met, in the order of first meeting.
func (t *tally) nodes() []uint32 { return t.met[:t.size] }

// drain appends the pairs of a node and its count, and empties the tally.
func (t *tally) drain(pairs []uint32) []uint32 {
	for _, node := range t.nodes() {
		pairs, t.counts[node] = append(pairs, node, t.counts[node]), 0
	}
	t.size = 0
	return pairs
}

func (t *tally) reset() {
	for _, node := range t.nodes() {
		t.counts[node] = 0
	}
	t.size = 0
}
