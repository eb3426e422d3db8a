package pool

import (
	"math"
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/pace"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/policy"
)

// Scoring says how a plan scores on a sample. The zero value counts the plain samples that it covers.
type Scoring struct {
	// Ties scores the fringe of tied samples.
	Ties cover.Ties
	// Matters is set where Ties is not monotone and submodular. It tells whether node i of
	// a fringe may matter: a plan that holds no such node scores 0 there.
	Matters func(data []uint32, i int) bool
	// Weights gives the weight of a plain sample by its root, and is nil if all weigh 1.
	// It is an estimate. AtMost bounds the true weight from above, within ±1. AtLeast bounds it
	// from below within ±1, and is nil where that cannot be done. Only Table.Paired needs it.
	Weights, AtMost, AtLeast []float64
}

// Table is a pool cut down to some contenders, numbered from 1. A row stands for all the samples that look alike to them.
type Table struct {
	tieScorer
	rowSet
	// Nodes holds the node of each contender, rising, and Number is the reverse.
	Nodes, Number []uint32

	pool  *Pool
	order tabulation
	// factors, in a paired table, multiplies the weight of each row's samples.
	factors []float64
	// abandoned is the weight that every bound gives to the best plan.
	abandoned float64
	// Contender c is in rows[firsts[c]:firsts[c+1]]. Of those, the tied ones begin at firstTied[c].
	firsts, firstTied, rows []uint32
	// alone holds each contender's gain as the only seed, once a Coverage has needed it.
	alone []float64
	// shardRows holds, for each shard, the table's row for each of the shard's own. It is nil where they are the same.
	shardRows [][]uint32
	// proxyRows holds the row of each of the pool's proxies.
	proxyRows []uint32
}

// Table returns the table of some nodes. It lasts until the pool's next Table or Draw. If it would
// pass the search's limit of memory or time, the pool loses some samples instead.
func (p *Pool) Table(nodes []uint32, scoring Scoring) *Table {
	s := p.search
	s.Release(p.borrowed)
	p.borrowed = 0
	t := &Table{tieScorer: tieScorer{Scoring: scoring, work: s.Work}, pool: p, Nodes: append([]uint32{0}, nodes...)}
	slices.Sort(t.Nodes[1:])
	t.order = tabulation{
		nodes: t.Nodes, isTied: scoring.Ties != nil, weights: onGrid(scoring.Weights, math.RoundToEven),
		atMost: onGrid(scoring.AtMost, math.Ceil), atLeast: onGrid(scoring.AtLeast, math.Floor),
	}
	t.Number = t.order.numbers(s.Items())
	for !t.fill() {
		s.Stopped = core.MemoryLimit
		p.cutTo(p.items * 3 / 4)
	}
	t.addProxies()
	p.borrowed = min(max(0, t.bytes-p.spare), max(0, s.Room()))
	s.Reserve(p.borrowed, "the table of samples")
	t.padWeights(t.Weights != nil)
	if t.Weights == nil {
		t.atMost, t.atLeast, t.squares = t.Weight, t.Weight, t.Weight
	}
	t.weighUnlisted()
	t.slots, t.keys = nil, nil
	t.index()
	return t
}

// IsCurrent tells whether the pool has had no Table or Draw since.
func (t *Table) IsCurrent() bool { return t.order.table == t.pool.version }

// fill has every shard tabulated, and merges their rows. It returns false if those do not fit in memory.
func (t *Table) fill() (fits bool) {
	p, s := t.pool, t.pool.search
	p.version++
	t.order.table, t.order.room = p.version, p.spare+max(0, s.Room()-s.Headroom())*3/4
	if p.items <= 1 {
		t.order.room = math.MaxInt64
	}
	isLate := func() bool { return !p.isInPasses(p.items) && s.Overdue(policy.BoundingEnds) }
	parts := make([]*tabulated, len(p.shards))
	p.run(pass{
		name:   tabulatePass,
		input:  func(int) [][]uint32 { return t.order.pack() },
		take:   func(i int, answer [][]uint32) { parts[i] = unpackTabulated(answer) },
		here:   func(i int) { parts[i] = p.shards[i].tabulate(t.order, t.shardScorer(), t.Number, isLate) },
		isLate: isLate,
	})
	work := 0
	for i, part := range parts {
		if part.bytes > t.order.room {
			return false
		}
		p.dropFrom(p.shards[i], len(part.rowsAfter)) // those that there was no time for
		work += part.work
	}
	t.shardRows = make([][]uint32, len(parts))
	if len(parts) == 1 {
		t.rowSet = parts[0].rowSet
	} else if !t.mergeShards(parts) {
		return false
	}
	s.Work.Add(work)
	return true
}

// shardScorer returns a scorer that counts its work apart, since a lost shard's is done twice.
func (t *Table) shardScorer() *tieScorer {
	return &tieScorer{Scoring: t.Scoring, work: core.NewWork(t.pool.search.Job)}
}

// mergeShards joins the rows of all shards, in the order in which one worker would have met them.
func (t *Table) mergeShards(parts []*tabulated) (fits bool) {
	rows, members := 0, 0
	for i, part := range parts {
		rows, members = rows+len(part.keys), members+len(part.members)
		t.shardRows[i] = make([]uint32, len(t.Nodes), len(part.keys))
		for c := range t.Nodes {
			t.shardRows[i][c] = uint32(c)
		}
	}
	rows, members = min(rows, int(t.order.room/bytesPerRow)), min(members, int(t.order.room/bytesPerMember))
	t.rowSet = newRowSet(len(t.Nodes)-1, rows, members)
	meter := pace.Meter{Job: t.pool.search.Job}
	for _, at := range t.pool.inOrder() {
		part, adopted := parts[at.shard], t.shardRows[at.shard]
		meter.Add(16 * (int(part.rowsAfter[at.block]) - len(adopted)))
		for row := uint32(len(adopted)); row < part.rowsAfter[at.block]; row++ {
			adopted = append(adopted, t.adopt(&part.rowSet, row))
		}
		t.shardRows[at.shard] = adopted
		if t.bytes > t.order.room {
			return false
		}
	}
	t.padWeights(t.Weights != nil)
	for i, part := range parts {
		addAt(t.Weight, t.shardRows[i], part.Weight)
		addAt(t.atMost, t.shardRows[i], part.atMost)
		addAt(t.atLeast, t.shardRows[i], part.atLeast)
		addAt(t.squares, t.shardRows[i], part.squares)
	}
	return true
}

// addAt adds each amount to the sum at its place.
func addAt(sums []float64, places []uint32, amounts []float64) {
	for i, amount := range amounts {
		sums[places[i]] += amount
	}
}

// index lists each contender's rows, by counting sort.
func (t *Table) index() {
	firsts := make([]uint32, len(t.Nodes)+2)
	cover.Count(t.members, firsts[2:])
	for c := 2; c < len(firsts); c++ {
		firsts[c] += firsts[c-1]
	}
	plain, tied := make([]uint32, 0, len(t.tieOf)), make([]uint32, 0, len(t.ties))
	for row := 1; row < len(t.tieOf); row++ {
		if t.tieOf[row] == 0 {
			plain = append(plain, uint32(row))
		} else {
			tied = append(tied, uint32(row))
		}
	}
	t.firsts, t.rows = firsts, make([]uint32, len(t.members))
	next := firsts[1:]
	list := func(rows []uint32) {
		for some := range slices.Chunk(rows, rowsAtOnce) {
			t.work.Add(2*len(some) + transpose(some, t.starts, t.members, next, t.rows))
		}
	}
	list(plain)
	t.firstTied = slices.Clone(next)
	list(tied)
}

// rowsAtOnce is how many rows a loop takes between two chances to pause.
const rowsAtOnce = pace.Stretch / 8

// Members returns the contenders in a row, and counts the work of going through them.
func (t *Table) Members(row uint32) []uint32 {
	members := t.members[t.starts[row]:t.starts[row+1]]
	t.work.Add(2 + len(members))
	return members
}

// Rows returns the rows that hold a contender, and counts the work likewise.
func (t *Table) Rows(contender uint32) []uint32 {
	rows := t.rows[t.firsts[contender]:t.firsts[contender+1]]
	t.work.Add(2 + len(rows))
	return rows
}

// rowsByKind is Rows, split into the plain ones and the tied.
func (t *Table) rowsByKind(contender uint32) (plain, tied []uint32) {
	rows := t.Rows(contender)
	count := t.firstTied[contender] - t.firsts[contender]
	return rows[:count], rows[count:]
}
