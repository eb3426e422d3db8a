// Package cover picks nodes greedily to cover reverse samples, and scores plans on them.
//
// Samples travel as flat words. A plain sample is its size, then its nodes; a plan
// that holds any of them scores One. A tied sample also has a fringe of nodes that
// score fractions, as a Ties decides. No node appears twice in a sample.
package cover

// One is a full score. Scores are whole numbers, so sums do not depend on their order.
const One = 1 << 24

// A tied sample is: size|tied, nodes, fringe size, data size, fringe, data.
const (
	tied     = 1 << 31
	closed   = 1 << 30 // set while a Selection has covered the sample
	sizeMask = closed - 1
)

// Sample is a view of one sample's words.
type Sample struct {
	// Nodes are those that score One.
	Nodes []uint32
	// Fringe is empty in a plain sample. Data is whatever Ties needs to score it.
	Fringe, Data []uint32
}

// Append appends the words of a sample.
func Append(words []uint32, s Sample) []uint32 {
	if len(s.Fringe) == 0 {
		return append(append(words, uint32(len(s.Nodes))), s.Nodes...)
	}
	words = append(append(words, uint32(len(s.Nodes))|tied), s.Nodes...)
	words = append(words, uint32(len(s.Fringe)), uint32(len(s.Data)))
	return append(append(words, s.Fringe...), s.Data...)
}

// Next splits the first sample off some words.
func Next(words []uint32) (s Sample, rest []uint32) {
	end := 1 + words[0]&sizeMask
	s.Nodes, rest = words[1:end], words[end:]
	if words[0]&tied != 0 {
		fringe := 2 + rest[0]
		end = fringe + rest[1]
		s.Fringe, s.Data, rest = rest[2:fringe], rest[fringe:end], rest[end:]
	}
	return s, rest
}

// Split sorts the samples of a block into plain and tied ones, and counts them all.
// It overwrites the block, whose memory the plain ones share.
func Split(block []uint32) (plain, others []uint32, samples int) {
	plain = block[:0]
	for len(block) > 0 {
		end := 0
		for ; end < len(block) && block[end]&tied == 0; samples++ {
			end += 1 + int(block[end])
		}
		if plain, block = append(plain, block[:end]...), block[end:]; len(block) > 0 {
			_, rest := Next(block)
			others, block, samples = append(others, block[:len(block)-len(rest)]...), rest, samples+1
		}
	}
	return plain, others, samples
}

// Ties scores a tied sample for plans that hold none of its Nodes. The score must
// be monotone and submodular in the plan, and 0 if the plan holds none of the fringe.
// A Ties may own scratch space.
type Ties interface {
	// Score returns the score of the plan that holds the fringe nodes marked in held.
	// If gains is not nil, it also sets what adding each other fringe node would gain.
	Score(data []uint32, held []bool, gains []int64) int64
}

// tieScorer calls a Ties with scratch space of the right size.
type tieScorer struct {
	Ties
	held  []bool
	gains []int64
}

func (t *tieScorer) resize(fringe int) {
	if cap(t.held) < fringe {
		t.held, t.gains = make([]bool, 2*fringe), make([]int64, 2*fringe)
	}
	t.held, t.gains = t.held[:fringe], t.gains[:fringe]
}

// discount adds sign times what each node's gain from a sample falls short of One.
// Taken marks the plan so far, and may be nil for the empty plan.
func (t *tieScorer) discount(s Sample, taken []bool, sign int64, shortfall []int64) {
	t.resize(len(s.Fringe))
	for i, node := range s.Fringe {
		t.held[i] = taken != nil && taken[node]
	}
	if score := t.Score(s.Data, t.held, t.gains); score > 0 {
		for _, node := range s.Nodes {
			shortfall[node] += sign * score
		}
	}
	for i, node := range s.Fringe {
		if !t.held[i] {
			shortfall[node] += sign * (One - t.gains[i])
		}
	}
}
