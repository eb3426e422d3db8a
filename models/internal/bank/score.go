package bank

import (
	"math/bits"
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/pace"
	"crosscurrent/models/internal/core"
)

// scratch describes the latest plan.
type scratch struct {
	// The plan wins some samples outright. It may score a part of those that are touched, which are not among them.
	won, touched set
	isTouching   bool
	seeds        []uint32
	isSeed       []bool
	misses       []float64
	// held and tieGains are for Ties.
	held     []bool
	tieGains []int64
}

func newScratch(nodes, samples int) scratch {
	return scratch{won: make(set, samples/64+1), touched: make(set, samples/64+1), isSeed: make([]bool, nodes)}
}

// mark makes a plan the latest.
func (b *Bank) mark(plan core.Plan) {
	for _, node := range b.seeds {
		b.isSeed[node] = false
	}
	clear(b.won)
	if b.isTouching {
		clear(b.touched)
	}
	b.seeds, b.isTouching = append(b.seeds[:0], b.Always...), false
	if b.Misses == nil {
		b.seeds = append(b.seeds, plan...)
	} else {
		b.misses = b.Misses(plan)
		for node, miss := range b.misses {
			if miss == 0 {
				b.seeds = append(b.seeds, uint32(node))
			} else if miss < 1 {
				b.touch(b.outright.of(uint32(node)))
			}
		}
	}
	for _, node := range b.seeds {
		b.isSeed[node] = true
		b.won.add(b.outright.of(node))
		b.touch(b.fringe.of(node))
	}
	for i := 0; b.isTouching && i < len(b.won); i++ {
		b.touched[i] &^= b.won[i]
	}
}

func (b *Bank) touch(samples []uint32) {
	b.touched.add(samples)
	b.isTouching = b.isTouching || len(samples) > 0
}

func (b *Bank) weight(sample uint32) float64 {
	if b.weights == nil {
		return 1
	}
	return b.weights[b.root(sample)]
}

// part returns the latest plan's score on a sample that it touches. WithGains also fills tieGains.
func (b *Bank) part(sample cover.Sample, withGains bool) float64 {
	if b.Misses == nil {
		return b.playTie(sample, true, withGains)
	}
	miss := 1.0
	for _, node := range sample.Nodes {
		miss *= b.misses[node]
	}
	return 1 - miss
}

// playTie returns the score of a tied sample, for the latest plan or for none.
func (b *Bank) playTie(sample cover.Sample, withPlan, withGains bool) float64 {
	b.held = b.held[:0]
	for _, node := range sample.Fringe {
		b.held = append(b.held, withPlan && b.isSeed[node])
	}
	var gains []int64
	if withGains {
		b.tieGains = slices.Grow(b.tieGains[:0], len(b.held))[:len(b.held)]
		gains = b.tieGains
	}
	return float64(b.Ties.Score(sample.Data, b.held, gains)) / cover.One
}

// Value returns what a plan is worth on the samples.
func (b *Bank) Value(plan core.Plan) float64 {
	b.mark(plan)
	if b.Thresholds != nil {
		return b.worthOfRoots()
	}
	score := 0.0
	if b.weights == nil {
		score = float64(b.won.count())
	} else {
		for sample := range b.won.all() {
			score += b.weight(sample)
		}
	}
	if b.isTouching {
		meter := pace.Meter{Job: b.search.Job}
		for number := range b.touched.all() {
			sample := b.sample(number)
			score += float64(b.weight(number) * b.part(sample, false))
			meter.Add(work(sample))
		}
	}
	return b.Offset + float64(b.Unit()*score)
}

// Unit is what one sample of weight 1 is worth.
func (b *Bank) Unit() float64 { return b.Scale / float64(b.Count) }

// work is about what scoring a sample takes. A tie may be played again.
func work(sample cover.Sample) int { return 4 + len(sample.Nodes) + 64*len(sample.Fringe) }

// Gains returns what each node would add to a plan as one more seed.
func (b *Bank) Gains(plan core.Plan) []float64 {
	b.mark(plan)
	if b.Thresholds != nil {
		return b.gainsOfRoots()
	}
	gains, meter := slices.Clone(b.scoresAlone()), pace.Meter{Job: b.search.Job}
	b.discountWon(gains)
	for number := range b.touched.all() {
		sample, weight := b.sample(number), b.weight(number)
		b.creditAlone(sample, -weight, gains)
		b.credit(sample, weight, b.part(sample, true), gains)
		meter.Add(2 * work(sample))
	}
	unit := b.Unit()
	for node := range gains {
		gains[node] *= unit
	}
	for _, node := range b.seeds {
		gains[node] = 0
	}
	return gains
}

// discountWon takes off what each node would score alone on the samples that the latest plan wins.
func (b *Bank) discountWon(gains []float64) {
	meter := pace.Meter{Job: b.search.Job}
	if b.Ties != nil || b.weights != nil {
		for number := range b.won.all() {
			sample := b.sample(number)
			b.creditAlone(sample, -b.weight(number), gains)
			meter.Add(work(sample))
		}
		return
	}
	counts := make([]uint32, len(gains))
	for i, word := range b.won {
		done := 0
		for ; word != 0; word &= word - 1 {
			plain := b.words[b.starts[64*i+bits.TrailingZeros64(word)]:]
			cover.Count(plain[1:1+plain[0]], counts)
			done += int(plain[0])
		}
		meter.Add(done)
	}
	for node, count := range counts {
		gains[node] -= float64(count)
	}
}

func (b *Bank) scoresAlone() []float64 {
	if b.alone == nil {
		scores, meter := make([]float64, len(b.isSeed)), pace.Meter{Job: b.search.Job}
		for number := range uint32(b.Count) {
			if sample := b.sample(number); len(sample.Nodes)+len(sample.Fringe) > 0 {
				b.creditAlone(sample, b.weight(number), scores)
				meter.Add(work(sample))
			}
		}
		b.alone = scores
	}
	return b.alone
}

// creditAlone is credit at the plan that has no seeds.
func (b *Bank) creditAlone(sample cover.Sample, weight float64, gains []float64) {
	if len(sample.Fringe) > 0 {
		b.playTie(sample, false, true)
	}
	b.credit(sample, weight, 0, gains)
}

// credit adds what each of a sample's nodes would gain on it, given the score so far and tieGains.
func (b *Bank) credit(sample cover.Sample, weight, score float64, gains []float64) {
	rest := weight * (1 - score)
	for _, node := range sample.Nodes {
		gains[node] += rest
	}
	for i, node := range sample.Fringe {
		gains[node] += float64(weight / cover.One * float64(b.tieGains[i]))
	}
}
