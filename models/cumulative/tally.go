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

// meet counts a node once.
func (t *tally) meet(node uint32) {
	if t.counts[node]++; t.counts[node] == 1 {
		t.met[t.size] = node
		t.size++
	}
}

// meetEach counts some nodes. To save a branch, every node is written to the list, which grows only if the node is new.
func (t *tally) meetEach(nodes []uint32) {
	counts, met, size := t.counts, t.met, t.size
	for _, node := range nodes {
		before := uint64(counts[node])
		counts[node], met[size] = uint32(before+1), node
		size += int((before - 1) >> 63)
	}
	t.size = size
}

// meetAll counts the nodes of a walker's walks.
func (t *tally) meetAll(walks []uint32) {
	for ; len(walks) > 0; walks = walks[1+walks[0]:] {
		t.meetEach(walks[1 : 1+walks[0]])
	}
}

// meetUnseen counts the nodes of a walker's walk number i unless their bit i is set in
// seen. With mark 1 it sets those bits, and with 0 it does not.
func (t *tally) meetUnseen(walks []uint32, seen []uint64, mark uint64) {
	counts, met, size := t.counts[:len(seen)], t.met, t.size
	for bit := uint64(0); len(walks) > 0; bit++ {
		end := 1 + int(walks[0])
		for _, node := range walks[1:end] {
			bits, before := seen[node], uint64(counts[node])
			unseen := ^bits >> (bit & 63) & 1
			counts[node], met[size], seen[node] = uint32(before+unseen), node, bits|mark<<(bit&63)
			size += int((before - 1) >> 63 & unseen)
		}
		walks = walks[end:]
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
