package cover

import "crosscurrent/engine/job"

// Pool holds samples in the blocks that they arrived in, and counts each node's appearances.
type Pool struct {
	job      *job.Job
	ties     tieScorer
	blocks   [][]uint32
	words    int
	reserved int64
	// With no node taken, a node gains One for each appearance, less its shortfall.
	appearances []uint32
	shortfall   []int64 // nil without ties
	selection   *Selection
}

const (
	// bytesPerWord covers a word, and the index that a Selection may add.
	bytesPerWord = 6
	// bytesPerNode covers the tables of a pool and its Selection.
	bytesPerNode = 32
)

// NewPool returns an empty pool of samples over so many nodes, which counts
// against the memory of a job. Ties may be nil if no sample is tied.
func NewPool(j *job.Job, nodes int, ties Ties) *Pool {
	p := &Pool{job: j, ties: tieScorer{Ties: ties}}
	p.reserve(bytesPerNode * int64(nodes))
	p.appearances = make([]uint32, nodes)
	if ties != nil {
		p.shortfall = make([]int64, nodes)
	}
	return p
}

func (p *Pool) reserve(bytes int64) {
	p.job.Reserve(bytes, "the pool of samples")
	p.reserved += bytes
}

// Bytes returns the memory that the pool has reserved.
func (p *Pool) Bytes() int64 { return p.reserved }

// Close gives the pool's memory back.
func (p *Pool) Close() {
	p.job.Release(p.reserved)
	*p = Pool{}
}

// Add takes over a block of samples, and returns how many of them fit in so many
// further bytes. The rest are dropped.
func (p *Pool) Add(block []uint32, room int64) (samples int) {
	if most := int(max(room, 0) / bytesPerWord); len(block) > most {
		block = Cut(block, most)
	}
	p.reserve(bytesPerWord * int64(len(block)))
	p.blocks, p.words = append(p.blocks, block), p.words+len(block)
	for {
		end, plain := count(block, p.appearances)
		if samples += plain; end == len(block) {
			return samples
		}
		var s Sample
		s, block = Next(block[end:])
		Count(s.Nodes, p.appearances)
		Count(s.Fringe, p.appearances)
		p.ties.discount(s, nil, 1, p.shortfall)
		samples++
	}
}

// Count adds 1 to the count of each of some nodes. Counts must have an entry for every node.
func Count(nodes, counts []uint32) { raise(nodes, counts, 1) }

// Cut returns the whole samples among the first words of a longer block.
func Cut(block []uint32, words int) []uint32 {
	for end := 0; ; {
		_, rest := Next(block[end:])
		if len(block)-len(rest) > words {
			return block[:end]
		}
		end = len(block) - len(rest)
	}
}

// Pick is what greedy found on a pool. Scores are sums over the samples, each in [0, 1].
type Pick struct {
	Plan  []uint32
	Score float64
	// Bound is at least the score of any plan of the same size.
	Bound float64
}

// About boundChecks of greedy's prefixes give a bound, at a cost of k log k each. The bounds
// tend to fall and then rise, so after mostMisses that are not the best only the last is tried.
const (
	boundChecks = 12
	mostMisses  = 2
)

// Greedy picks k nodes, each time the one that gains most and on a tie the first.
// Allowed marks at least k candidates, or is nil for all nodes.
//
// By submodularity, no plan scores more than any prefix of the picks plus the k
// largest gains after that prefix.
func (p *Pool) Greedy(k int, allowed []bool) Pick {
	s := p.Select(k, allowed)
	plan, score, bound, misses := make([]uint32, k), int64(0), s.Top(k), 0
	for i := range plan {
		plan[i], _ = s.Best()
		score += s.Take(plan[i])
		if i == k-1 || (k-1-i)%(k/boundChecks+1) == 0 && misses < mostMisses {
			next := score + s.Top(k)
			if next > bound {
				misses++
			}
			bound = min(bound, next)
		}
	}
	return Pick{plan, float64(score) / One, float64(bound) / One}
}
