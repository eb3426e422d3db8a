package pool

import (
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/random"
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

// Table is a pool cut down to some contenders, numbered from 1. A row stands for all the
// samples that look alike to them. Row c, up to their number, holds contender c alone;
// 0 is no contender, and its row is empty.
type Table struct {
	Scoring
	// Nodes holds the node of each contender, rising, and Number is the reverse.
	Nodes, Number []uint32
	// Weight sums the weights of each row's samples.
	Weight []float64

	pool *Pool
	work *core.Work
	// atMost and atLeast are Weight by the Scoring's bounds, and squares sums the squared weights.
	atMost, atLeast, squares []float64
	// factors, in a paired table, multiplies the weight of each row's samples.
	factors []float64
	// abandoned is the weight that every bound gives to the best plan.
	abandoned float64
	// Row r is members[starts[r]:starts[r+1]]. Contender c is in rows[firsts[c]:firsts[c+1]].
	starts, members, firsts, rows []uint32
	// rowOf holds the row of each of the pool's samples, and proxyRows of its proxies.
	rowOf, proxyRows []uint32
	// A row is ties[tieOf[row]−1], or plain at 0.
	tieOf []uint32
	ties  []tie
	// slots is a hash table of rows by their keys. A plain row's key is the sum of its members' codes.
	slots       []uint32
	keys, codes []uint64
	bytes       int64

	held  []bool
	gains []int64
}

// tie is what a row needs besides its members, if some of them score through Ties.
type tie struct {
	data []uint32
	// spots has an entry for each member. Of the sample's whole fringe, so many are contenders.
	spots              []spot
	fringe, contenders int32
}

// spot is a member of a tied row. Scores are in units of cover.One.
type spot struct {
	// position is the member's place in the fringe, or −1 if it wins the sample outright.
	position int32
	// alone is its score as the only seed, and ceiling the most that it can add to any plan.
	alone, ceiling int32
	// gain is what it would add to the plan of the table's latest Coverage.
	gain int32
}

// What a table takes, with its coverage and its dual.
const bytesPerRow, bytesPerMember, bytesPerTie, bytesPerSpot = 128, 18, 56, 16

// Table returns the table of some nodes. It lasts until the pool's next Table or Add. If it would
// pass the search's limit of memory or time, the pool loses its last samples instead.
func (p *Pool) Table(nodes []uint32, scoring Scoring) *Table {
	s := p.search
	s.Release(p.borrowed)
	t := &Table{
		Scoring: scoring, pool: p, work: s.Work, Nodes: append([]uint32{0}, nodes...), Number: make([]uint32, s.Graph.NodeCount()),
		starts: []uint32{0}, rowOf: make([]uint32, p.kept), slots: make([]uint32, 1024), codes: make([]uint64, len(nodes)+1),
	}
	slices.Sort(t.Nodes[1:])
	t.addRow(nil, 0)
	for c := uint32(1); int(c) < len(t.Nodes); c++ {
		t.Number[t.Nodes[c]], t.codes[c] = c, random.Mix(uint64(c)*random.Gamma)
		t.merge([]uint32{c}, 0)
	}
	t.bytes = 0 // the pool's bytes by node cover those
	t.addProxies()
	t.fill(p.spare + max(0, s.Room()-s.Headroom())*3/4)
	p.borrowed = min(max(0, t.bytes-p.spare), max(0, s.Room()))
	s.Reserve(p.borrowed, "the table of samples")
	if t.Weights == nil {
		t.weigh()
	}
	t.weighUnlisted()
	t.slots, t.keys = nil, nil
	t.index()
	return t
}

// fill gives every sample its row, within so many bytes.
func (t *Table) fill(room int64) {
	p, i, found := t.pool, 0, make([]uint32, len(t.Nodes)+1)
	keys := make([]uint64, 1+slices.Max(append(p.counts, 0)))
	misses := make([]uint64, len(keys))
	// The pool ends with the very sample that fills the room, so that it does not matter how the blocks were cut.
	full := func(samples, block, word int) bool {
		if t.bytes <= room || samples == p.kept {
			return false
		}
		p.search.Stopped = core.MemoryLimit
		p.cut(samples, block, word)
		return true
	}
	for b, block := range p.blocks {
		t.work.Add(len(block))
		if i >= 1<<12 && len(block) > 0 && p.search.Overdue(policy.BoundingEnds) {
			p.cut(i, b, 0)
			return
		}
		for at := 0; at < len(block); {
			if block[at] >= closed {
				sample, rest := cover.Next(block[at:])
				t.rowOf[i] = t.tiedRow(sample, found[:0])
				i, at = i+1, len(block)-len(rest)
				if full(i, b, at) {
					return
				}
				continue
			}
			run, rows, slots := block[at:], t.rowOf[i:], t.slots
			if t.Weights != nil { // every sample with a contender is then a miss, and is weighed
				slots = slots[:1]
			}
			keys := keys[1:][:digest(run, t.Number, t.codes, keys)]
			end, missed := lookUp(run, keys, slots, t.keys, rows, misses)
			for _, miss := range misses[:missed] {
				sample, offset := int(miss>>32), int(uint32(miss))
				set := run[offset+1:][:run[offset]]
				if t.Weights == nil {
					rows[sample] = t.plainRow(set, keys[sample], found)
				} else {
					rows[sample] = t.weighedRow(set, keys[sample], found)
				}
				if full(i+sample+1, b, at+offset+1+len(set)) {
					return
				}
			}
			i, at = i+len(keys), at+end
		}
	}
}

// weigh sets each row's weight to its number of samples.
func (t *Table) weigh() {
	counts := make([]uint32, len(t.keys))
	for from, to := range pace.Steps(t.pool.search.Job, t.pool.kept) {
		cover.Count(t.rowOf[from:to], counts)
	}
	t.Weight = make([]float64, len(counts))
	for row, count := range counts {
		t.Weight[row] = float64(count)
	}
	t.atMost, t.atLeast, t.squares = t.Weight, t.Weight, t.Weight
}

// plainRow returns the row of a set whose key is not 0.
func (t *Table) plainRow(set []uint32, key uint64, found []uint32) uint32 {
	if row := *t.slot(key); row != 0 {
		return row
	}
	count := uint64(0)
	for _, node := range set { // without a branch, which would often be mispredicted
		c := uint64(t.Number[node])
		found[count] = uint32(c)
		count += -c >> 63
	}
	return t.addRow(found[:count], key)
}

// weighedRow keeps losses apart from gains, since the dual bounds them in different ways.
func (t *Table) weighedRow(set []uint32, key uint64, found []uint32) uint32 {
	weight, atMost := t.Weights[set[0]], t.AtMost[set[0]]
	atLeast := atMost
	if t.AtLeast != nil {
		atLeast = min(atMost, t.AtLeast[set[0]])
	}
	if atMost < 0 {
		key++
	} else if atLeast < 0 {
		key += 2
	}
	row := t.plainRow(set, key, found)
	t.Weight[row] += weight
	t.atMost[row] += atMost
	t.atLeast[row] += atLeast
	t.squares[row] += float64(weight * weight)
	return row
}

// scratch returns cleared lists for a call of Ties.
func (t *Table) scratch(fringe int) (held []bool, gains []int64) {
	if cap(t.held) < fringe {
		t.held, t.gains = make([]bool, 2*fringe), make([]int64, 2*fringe)
	}
	clear(t.held[:fringe])
	return t.held[:fringe], t.gains[:fringe]
}

// singles returns the score of each node of a sample's fringe as the only seed.
func (t *Table) singles(sample cover.Sample) []int64 {
	held, gains := t.scratch(len(sample.Fringe))
	t.work.Add(6 * len(sample.Data))
	t.Ties.Score(sample.Data, held, gains)
	return gains
}

// ceiling returns the most that node i of a fringe adds to any plan, given its score alone.
func (t *Table) ceiling(data []uint32, i int, alone int64) int64 {
	if t.Matters != nil && t.Matters(data, i) {
		return cover.One
	}
	return alone
}

// tiedRow is plain wherever the contenders in the fringe can only win the sample outright, or not at all.
func (t *Table) tiedRow(sample cover.Sample, members []uint32) uint32 {
	for _, node := range sample.Nodes {
		if c := t.Number[node]; c != 0 {
			members = append(members, c)
		}
	}
	var singles []int64
	var buffer [8]spot
	fringe, matters := buffer[:0], false
	for i, node := range sample.Fringe {
		if c := t.Number[node]; c != 0 {
			if singles == nil {
				singles = t.singles(sample)
			}
			if ceiling := t.ceiling(sample.Data, i, singles[i]); t.Matters == nil && ceiling == cover.One {
				members = append(members, c)
			} else if t.Matters != nil || ceiling > 0 {
				fringe, matters = append(fringe, spot{position: int32(i), alone: int32(singles[i]), ceiling: int32(ceiling)}), matters || ceiling > 0
			}
		}
	}
	outright, salt := len(members), uint64(0)
	for _, s := range fringe {
		if matters {
			members = append(members, t.Number[sample.Fringe[s.position]])
			salt = random.Mix(salt + uint64(members[len(members)-1])<<32 + uint64(s.alone) + 1)
		}
	}
	if !matters || len(fringe) == 1 && fringe[0].alone == cover.One {
		if len(members) < 2 {
			return append(members, 0)[0]
		}
		return t.merge(members, 0)
	}
	if len(fringe) > 1 { // only then does the row call Ties
		for _, word := range sample.Data {
			salt = salt*random.Gamma + uint64(word)
		}
		for _, s := range fringe {
			salt = random.Mix(salt + uint64(s.position))
		}
	}
	rows := len(t.keys)
	row := t.merge(members, salt)
	if int(row) == rows {
		spots := slices.Concat(slices.Repeat([]spot{{position: -1, alone: cover.One, ceiling: cover.One}}, outright), fringe)
		t.ties = append(t.ties, tie{sample.Data, spots, int32(len(sample.Fringe)), int32(len(fringe))})
		t.tieOf[row], t.bytes = uint32(len(t.ties)), t.bytes+bytesPerTie+bytesPerSpot*int64(len(spots))
	}
	return row
}

// merge returns the row of some members in any order, and adds it if it is new. Rows
// are told apart by keys of 64 bits: among ten million, two share one once in 370,000 tables.
func (t *Table) merge(members []uint32, salt uint64) uint32 {
	key := salt
	for _, c := range members {
		key += t.codes[c]
	}
	if row := *t.slot(key); row != 0 {
		return row
	}
	return t.addRow(members, key)
}

// slot returns the slot that holds a key or would. Slot 0 is kept for the empty row, whose key is 0.
func (t *Table) slot(key uint64) *uint32 {
	for at := key; ; at++ {
		if at := at & uint64(len(t.slots)-1); at != 0 && (t.slots[at] == 0 || t.keys[t.slots[at]] == key) {
			return &t.slots[at]
		}
	}
}

func (t *Table) addRow(members []uint32, key uint64) uint32 {
	row := uint32(len(t.keys))
	t.members = append(t.members, members...)
	t.starts, t.keys, t.tieOf = append(t.starts, uint32(len(t.members))), append(t.keys, key), append(t.tieOf, 0)
	if t.Weights != nil {
		t.Weight, t.squares = append(t.Weight, 0), append(t.squares, 0)
		t.atMost, t.atLeast = append(t.atMost, 0), append(t.atLeast, 0)
	}
	t.bytes += bytesPerRow + bytesPerMember*int64(len(members))
	if *t.slot(key) = row; 2*len(t.keys) > len(t.slots) {
		t.slots = make([]uint32, 4*len(t.slots))
		for old, key := range t.keys {
			*t.slot(key) = uint32(old)
			t.work.Add(4)
		}
	}
	return row
}

// index lists each contender's rows, by counting sort.
func (t *Table) index() {
	firsts := make([]uint32, len(t.Nodes)+2)
	cover.Count(t.members, firsts[2:])
	for c := 2; c < len(firsts); c++ {
		firsts[c] += firsts[c-1]
	}
	rows, next := make([]uint32, len(t.members)), firsts[1:]
	for row := range uint32(len(t.Weight)) {
		for _, c := range t.Members(row) {
			rows[next[c]] = row
			next[c]++
		}
	}
	t.firsts, t.rows = firsts, rows
}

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

// tie returns nil for a plain row.
func (t *Table) tie(row uint32) *tie {
	if t.tieOf[row] == 0 {
		return nil
	}
	return &t.ties[t.tieOf[row]-1]
}
