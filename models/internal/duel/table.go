package duel

import (
	"slices"

	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
)

const (
	// Even past a time limit, a phase draws so many samples.
	fewestSamples = 1 << 6
	// A table stops growing at so many entries, each of which takes about so many bytes.
	mostEntries, entryBytes = 1 << 22, 96
)

// table holds ordered samples, cut down to some contenders, so that any two plans of those can be played
// without drawing again. Equal samples share a row. Plans on a table list places among the contenders.
type table struct {
	arena *Arena
	work  *core.Work
	size  int
	// Row r has the entries from starts[r] to starts[r+1], and stands for a worth of weights[r].
	starts  []uint32
	weights []float64
	// An entry is a contender in a row. Its rank is the first entry that is level with it.
	who, row, rank []uint32
	// entries lists each contender's.
	entries [][]uint32

	// The last call of face left these: what each entry would gain, and the margin of having no seeds.
	gains    []float64
	baseline float64

	// led keeps what leaders has returned, up to mostLed words.
	led               map[uint64][]uint32
	ledWords, mostLed int
	firsts, touched   []uint32
	bytes             int64
}

// newTable draws so many samples, or as many as time and memory allow. A sample may end after depth contenders.
func (a *Arena) newTable(s *core.Search, purpose string, contenders []uint32, depth, samples int) *table {
	t := &table{arena: a, work: s.Work, starts: []uint32{0}, entries: make([][]uint32, len(contenders))}
	rows, most := map[uint64]int{}, int(min(mostEntries, s.Room()/2/entryBytes))
	task := job.Task{Name: ordersTask, Key: s.Key(purpose), Args: append([]uint32{uint32(depth)}, contenders...)}
	// The size is decided between steps, so that it does not depend on how blocks are cut.
	for step := min(samples, 1<<8); step > 0 && s.Stopped == ""; step = min(samples-t.size, int(float64(t.size)*min(3, float64(most)/float64(len(t.who)+1)-1.1))) {
		s.Map("sampling", task, t.size, t.size+step, func(_, count int, words []uint32) bool {
			for _, order := range core.Unpack(words) {
				t.add(order, rows)
			}
			t.size += count
			return t.size < fewestSamples || !s.Overdue(1)
		})
	}
	t.led, t.mostLed = map[uint64][]uint32{}, min(64*len(t.weights), 4*most)
	t.bytes = entryBytes*int64(len(t.who)) + 4*int64(t.mostLed)
	s.Reserve(t.bytes, "the samples on which two sides meet")
	for r := range t.weights {
		t.weights[r] *= a.Total() / float64(t.size)
	}
	t.gains, t.firsts = make([]float64, len(t.who)), make([]uint32, len(t.weights))
	return t
}

func hashOf(words []uint32) (hash uint64) {
	for _, word := range words {
		hash = random.Mix(hash + random.Gamma*uint64(word+1))
	}
	return hash
}

func (t *table) add(order []uint32, rows map[uint64]int) {
	hash := hashOf(order)
	if r, known := rows[hash]; known {
		t.weights[r]++
		return
	}
	r, rank := len(t.weights), uint32(0)
	for _, word := range order {
		entry := uint32(len(t.who))
		if word&1 == 0 {
			rank = entry
		}
		t.who, t.row, t.rank = append(t.who, word/2), append(t.row, uint32(r)), append(t.rank, rank)
		t.entries[word/2] = append(t.entries[word/2], entry)
	}
	rows[hash], t.weights, t.starts = r, append(t.weights, 1), append(t.starts, uint32(len(t.who)))
}

// leaders returns, for each row that a plan is in, the rank of its first seed.
func (t *table) leaders(plan core.Plan) []uint32 {
	hash := hashOf(plan)
	if known, ok := t.led[hash]; ok {
		t.work.Add(len(known) / 2)
		return known
	}
	touched := t.touched[:0]
	for _, contender := range plan {
		for _, entry := range t.entries[contender] {
			r := t.row[entry]
			if first := t.firsts[r]; first == 0 {
				t.firsts[r], touched = entry+1, append(touched, r)
			} else if entry < first {
				t.firsts[r] = entry + 1
			}
		}
		t.work.Add(2 * len(t.entries[contender]))
	}
	for i, r := range touched {
		touched[i], t.firsts[r] = t.rank[t.firsts[r]-1], 0
	}
	if t.touched, t.ledWords = touched, t.ledWords+len(touched)+16; t.ledWords > t.mostLed {
		clear(t.led)
		t.ledWords = len(touched)
	}
	t.led[hash] = slices.Clone(touched)
	return t.led[hash]
}

// face sets the table up for a side that plays against a mixture.
func (t *table) face(side Side, rival Mixture) {
	gains, level := t.gains, 1-t.arena.edge(side)
	clear(gains)
	for i, plan := range rival.Plans {
		for _, entry := range t.leaders(plan) {
			gains[entry] += rival.Probabilities[i]
		}
	}
	t.baseline = 0
	for r, weight := range t.weights {
		start, present := t.starts[r], 0.0
		row := gains[start:t.starts[r+1]]
		for _, chance := range row {
			present += chance
		}
		t.baseline -= float64(weight * present)
		gain, ahead := 0.0, 1+present
		for i, chance := range row {
			if entry := start + uint32(i); t.rank[entry] == entry {
				gain, ahead = weight*(ahead-float64(level*chance)), ahead-2*chance
			}
			row[i] = gain
		}
	}
	t.work.Add(2 * len(gains))
}

// margin returns that of a plan against the mixture that it faces.
func (t *table) margin(plan core.Plan) float64 {
	margin := t.baseline
	for _, entry := range t.leaders(plan) {
		margin += t.gains[entry]
	}
	return margin
}

// reach returns what two plans win together.
func (t *table) reach(ours, theirs core.Plan) (reach float64) {
	for _, entry := range t.leaders(slices.Concat(ours, theirs)) {
		reach += t.weights[t.row[entry]]
	}
	return reach
}
