package pool

import (
	"math"
	"slices"

	"crosscurrent/engine/cover"
)

// Relaxation is the plans that may be chosen, mixed into fractions. Its lists are by contender.
type Relaxation interface {
	// Advance moves the shares of a fractional plan towards the higher bids, each
	// by about its bid over its load. It returns the most that any plan bids.
	Advance(shares, bids, loads []float64) (most float64)
}

// Dual bounds the score of every plan, by the dual of the linear relaxation of coverage.
//
// A plan scores on a row at most its cap, and at most the sum of its members' slopes. So
// for any price from 0 to 1 it scores at most (1 − price)·cap + price·Σ slopes. Summed over
// the rows, that is a constant plus a bid for each seed, and the best plan for bids is
// easy to find. Any prices give a bound. Diagonally preconditioned primal-dual steps
// (Pock and Chambolle, 2011) only make it smaller.
//
// A plain row has cap and slopes 1. Where the plan in hand wins part of a submodular tie,
// the cap is that part: each other seed bids its gain in any case, and its slope is the rest
// of its score alone. A row of negative weight is divided among its members as blame.
type Dual struct {
	*Table
	// Shares is the fractional plan that the steps have come to.
	Shares []float64
	// Bound holds for plans of contenders. Most is the part of it that they bid.
	Bound, Most float64
	// Cost is the work of one step.
	Cost int

	relaxation Relaxation
	// rows are those whose price moves, in order of size, and terms their members. They are the table's active rows.
	rows   []pricedRow
	terms  []term
	active []uint32
	// firstTerms holds where the terms of each rowsAtOnce rows begin.
	firstTerms []int
	// settled holds the price of each of the table's other rows. Harmful lists those of negative weight.
	settled []float64
	harmful []uint32
	caps    []float64 // by tie
	// fixed is the sum of the caps that no price takes away, and sure what each contender bids at any price.
	fixed                                float64
	sure, loads, bids, blame, mean, lead []float64
	bestPrices, bestBids, bestBlame      []float64
}

// pricedRow holds its price times its weight. Rate is the size of its steps.
type pricedRow struct {
	price, weight, cap, rate float64
	size                     int
}

// term is a member of a row. Its slope is a whole number of 1/cover.One, which 32 bits hold exactly.
type term struct {
	member uint32
	slope  float32
}

// longRow is the size from which rows are no longer told apart when they are sorted.
const longRow = 32

// Dual returns the dual at a plan, which is given as each contender's chance of being a seed.
// For a table with ties, held is that of the plan's Coverage.
func (t *Table) Dual(relaxation Relaxation, shares []float64, held []uint32) *Dual {
	list := func() []float64 { return make([]float64, len(t.Nodes)) }
	d := &Dual{
		Table: t, Shares: shares, Bound: math.Inf(1), fixed: t.abandoned, relaxation: relaxation,
		settled: make([]float64, len(t.Weight)), caps: make([]float64, len(t.ties)),
		sure: list(), loads: list(), bids: list(), blame: list(), mean: list(), lead: slices.Clone(shares),
		rows: make([]pricedRow, 0, len(t.Weight)), terms: make([]term, 0, len(t.members)), active: make([]uint32, 0, len(t.Weight)),
	}
	// Rows of one size follow each other, so that the ends of the loops over them are predicted.
	var bySize [longRow + 1][]uint32
	for row, weight := range t.atMost {
		if size := t.starts[row+1] - t.starts[row]; weight > 0 && size > 0 {
			bySize[min(size, longRow)] = append(bySize[min(size, longRow)], uint32(row))
		} else if d.settled[row] = 1; weight < 0 {
			d.harmful = append(d.harmful, uint32(row))
		}
	}
	for _, rows := range bySize {
		for _, row := range rows {
			d.add(row, held)
		}
	}
	d.Cost = 6*len(d.rows) + 2*len(d.terms) + 16*len(t.Nodes)
	d.Step()
	return d
}

// add gives a row its first price. A row of one member keeps the price 1, and one that the plan fills three times keeps 0.
func (d *Dual) add(row uint32, held []uint32) {
	members, weight, cap, first := d.Members(row), d.atMost[row], 1.0, len(d.terms)
	terms, filled := d.terms[first:][:len(members)], 0.0
	for i, c := range members {
		terms[i], filled = term{c, 1}, filled+d.Shares[c]
	}
	if tie := d.tie(row); tie != nil {
		part := d.Matters == nil && held[row] > 0 && held[row] < cover.One
		if filled = 0; part {
			cap = float64(held[row]) / cover.One
		}
		for i, s := range tie.spots {
			if part {
				s.ceiling, d.sure[members[i]] = max(0, s.ceiling-s.gain), d.sure[members[i]]+float64(float64(s.gain)/cover.One*weight)
			}
			terms[i].slope = float32(s.ceiling) / cover.One
			filled += float64(float64(terms[i].slope) * d.Shares[members[i]])
		}
		d.caps[d.tieOf[row]-1] = cap
	}
	if len(terms) == 1 && filled <= cap {
		d.settled[row], d.sure[members[0]] = 1, d.sure[members[0]]+float64(float64(terms[0].slope)*weight)
		return
	}
	if d.fixed += float64(weight * cap); filled >= 3*cap {
		return
	}
	for _, t := range terms {
		d.loads[t.member] += float64(float64(t.slope) * weight)
	}
	if len(d.rows)%rowsAtOnce == 0 {
		d.firstTerms = append(d.firstTerms, first)
	}
	price := weight * max(0, 1-filled/cap/2)
	d.rows = append(d.rows, pricedRow{price, weight, cap, 1.3 * weight / float64(len(terms)), len(terms)})
	d.terms, d.active = d.terms[:first+len(terms)], append(d.active, row)
}

// Step moves the prices towards the rows that the shares leave unfilled, and then the shares towards the bids.
func (d *Dual) Step() {
	constant := d.fixed
	copy(d.bids, d.sure)
	for i, first := range d.firstTerms {
		some := d.rows[i*rowsAtOnce : min(len(d.rows), (i+1)*rowsAtOnce)]
		constant -= reprice(some, d.terms[first:], d.lead, d.bids)
		d.work.Add(2 * len(d.terms) / len(d.firstTerms))
	}
	d.assignBlame()
	copy(d.lead, d.Shares)
	most := d.relaxation.Advance(d.Shares, d.bids, d.loads)
	for c, share := range d.Shares {
		d.lead[c] = share + share - d.lead[c]
	}
	if constant+most < d.Bound {
		d.Bound, d.Most = constant+most, most
		d.bestBids, d.bestBlame = append(d.bestBids[:0], d.bids...), append(d.bestBlame[:0], d.blame...)
		d.bestPrices = slices.Grow(d.bestPrices[:0], len(d.rows))[:len(d.rows)]
		for i := range d.rows {
			d.bestPrices[i] = d.rows[i].price
		}
	}
}

// assignBlame divides each loss among its row's members, by how much the fractional plans have used them.
func (d *Dual) assignBlame() {
	if d.harmful == nil {
		return
	}
	clear(d.blame)
	for c, share := range d.Shares {
		d.mean[c] = float64(0.8*d.mean[c]) + share + 1e-4
	}
	for _, row := range d.harmful {
		members, total := d.Members(row), 0.0
		for _, c := range members {
			total += d.mean[c]
		}
		for _, c := range members {
			d.blame[c] += d.atMost[row] / total
		}
	}
	for c := range d.blame {
		d.blame[c] *= d.mean[c]
		d.bids[c] += d.blame[c]
	}
}

// Bids returns each node's bid at the best prices, and in gross the same without blame. With outsiders
// set, those that are no contenders bid too. Bound − Most, plus the most that a plan bids, bounds that plan.
func (d *Dual) Bids(outsiders bool) (bids, gross []float64) {
	if outsiders {
		bids = d.outsiderBids()
	} else {
		bids = make([]float64, len(d.Number))
	}
	if gross = bids; d.harmful != nil {
		gross = slices.Clone(bids)
	}
	for c := 1; c < len(d.Nodes); c++ {
		gross[d.Nodes[c]] = d.bestBids[c] - d.bestBlame[c]
		bids[d.Nodes[c]] = d.bestBids[c]
	}
	return bids, gross
}

// outsiderBids bounds what each node would bid as a further contender. On a tied sample that is
// price·ceiling + (1 − price)·min(ceiling, 1 − cap), since it may also win what the row's cap leaves out.
func (d *Dual) outsiderBids() []float64 {
	for i, row := range d.active {
		d.settled[row] = d.bestPrices[i] / d.rows[i].weight
	}
	order := summation{amounts: make([]float64, len(d.settled)), byCeiling: true}
	for row, price := range d.settled {
		order.amounts[row] = roundUp(price * d.factor(uint32(row)))
	}
	if d.Ties != nil {
		order.extras, order.extraCaps = make([]float64, len(d.settled)), make([]float64, len(d.settled))
		for row, tie := range d.tieOf {
			if tie != 0 {
				order.extras[row], order.extraCaps[row] = (1-d.settled[row])*d.factor(uint32(row)), 1-d.caps[tie-1]
			}
		}
	}
	for _, word := range d.order.atMost { // a loss lowers no bound
		order.weights = append(order.weights, uint32(max(0, int32(word))))
	}
	return d.sum(order)
}
