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
	// Rows that the plan covers three times keep the price 0. The rest are active.
	active, harmful []uint32
	prices, best    []float64 // by row
	caps            []float64 // by tie
	slopes          [][]float64
	// fixed is the sum of the caps, and sure what each contender bids at any price.
	fixed                                float64
	sure, loads, bids, blame, mean, lead []float64
	bestBids, bestBlame                  []float64
}

// Dual returns the dual at a plan, which is given as each contender's chance of being a seed.
// For a table with ties, held is that of the plan's Coverage.
func (t *Table) Dual(relaxation Relaxation, shares []float64, held []uint32) *Dual {
	list := func() []float64 { return make([]float64, len(t.Nodes)) }
	d := &Dual{
		Table: t, Shares: shares, Bound: math.Inf(1), relaxation: relaxation, prices: make([]float64, len(t.Weight)),
		sure: list(), loads: list(), bids: list(), blame: list(), mean: list(), lead: slices.Clone(shares),
	}
	for row := range uint32(len(t.Weight)) {
		if tie := t.tie(row); tie != nil {
			d.addTie(row, tie, held[row])
		}
	}
	// exact lists the rows that the plan just fills, and own sums their weight by its seed there.
	exact, own := [][2]uint32(nil), list()
	for row := uint32(1); int(row) < len(t.Weight); row++ {
		weight, members := t.atMost[row], t.Members(row)
		if weight < 0 {
			d.harmful = append(d.harmful, row)
		}
		if weight <= 0 {
			d.prices[row] = 1
			continue
		}
		cap, filled := d.fill(row, shares)
		if d.fixed += float64(weight * cap); filled >= 3*cap {
			continue
		}
		d.active = append(d.active, row)
		if d.spread(row, weight, d.loads); filled < cap-1e-6 {
			d.prices[row] = 1
			d.spread(row, weight, d.bids)
		} else if filled < cap+1e-6 {
			seed := members[max(0, slices.IndexFunc(members, func(c uint32) bool { return shares[c] > 0 }))]
			exact, own[seed] = append(exact, [2]uint32{row, seed}), own[seed]+float64(weight*cap)
		}
	}
	// Each seed bids just enough for its own rows to stay ahead of the others.
	ahead := 0.0
	for c, bid := range d.bids {
		if shares[c] == 0 {
			ahead = max(ahead, bid+d.sure[c])
		}
	}
	for _, pair := range exact {
		d.prices[pair[0]] = min(1, 1.5*ahead/own[pair[1]])
	}
	d.prices[0] = 1
	d.Step()
	return d
}

func (d *Dual) addTie(row uint32, tie *tie, score uint32) {
	cap, slopes, members := 1.0, make([]float64, len(tie.spots)), d.Members(row)
	part := d.Matters == nil && score > 0 && score < cover.One
	if part {
		cap = float64(score) / cover.One
	}
	for i, s := range tie.spots {
		if slopes[i] = float64(s.ceiling) / cover.One; part {
			gain := float64(s.gain) / cover.One
			slopes[i], d.sure[members[i]] = max(0, slopes[i]-gain), d.sure[members[i]]+float64(gain*d.atMost[row])
		}
	}
	d.caps, d.slopes = append(d.caps, cap), append(d.slopes, slopes)
}

// fill returns a row's cap, and the sum of its slopes times some shares.
func (d *Dual) fill(row uint32, shares []float64) (cap, filled float64) {
	members, tie := d.members[d.starts[row]:d.starts[row+1]], d.tieOf[row]
	if tie == 0 {
		for _, c := range members {
			filled += shares[c]
		}
		return 1, filled
	}
	for i, slope := range d.slopes[tie-1] {
		filled += float64(slope * shares[members[i]])
	}
	return d.caps[tie-1], filled
}

// spread adds an amount times each of a row's slopes to its members' sums.
func (d *Dual) spread(row uint32, amount float64, sums []float64) {
	members, tie := d.members[d.starts[row]:d.starts[row+1]], d.tieOf[row]
	if tie == 0 {
		for _, c := range members {
			sums[c] += amount
		}
		return
	}
	for i, slope := range d.slopes[tie-1] {
		sums[members[i]] += float64(slope * amount)
	}
}

// Step moves the prices towards the rows that the shares leave unfilled, and then the shares towards the bids.
func (d *Dual) Step() {
	constant, began := d.fixed, d.work.Done
	copy(d.bids, d.sure)
	for _, row := range d.active {
		size := d.starts[row+1] - d.starts[row]
		d.work.Add(8 + 2*int(size))
		cap, filled := d.fill(row, d.lead)
		price := d.prices[row]
		if d.best != nil {
			if price += (cap - filled) / float64(size); price > 1 {
				price = 1
			} else if price < 0 {
				price = 0
			}
		}
		if d.prices[row] = price; price > 0 {
			amount := float64(price * d.atMost[row])
			constant -= float64(amount * cap)
			d.spread(row, amount, d.bids)
		}
	}
	d.assignBlame()
	copy(d.lead, d.Shares)
	most := d.relaxation.Advance(d.Shares, d.bids, d.loads)
	for c, share := range d.Shares {
		d.lead[c] = share + share - d.lead[c]
	}
	if d.Cost = d.work.Done - began; constant+most < d.Bound {
		d.Bound, d.Most = constant+most, most
		d.best, d.bestBids, d.bestBlame = append(d.best[:0], d.prices...), append(d.bestBids[:0], d.bids...), append(d.bestBlame[:0], d.blame...)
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
		_, total := d.fill(row, d.mean)
		d.spread(row, d.atMost[row]/total, d.blame)
		d.work.Add(8 + 2*int(d.starts[row+1]-d.starts[row]))
	}
	for c := range d.blame {
		d.blame[c] *= d.mean[c]
		d.bids[c] += d.blame[c]
	}
}

// outsider bounds the bid on a tied sample of a node that is no contender, as sum asks for it.
func (d *Dual) outsider(row uint32, data []uint32, i int, alone int64) float64 {
	price, ceiling, cap := d.best[row], 1.0, 1.0
	if i >= 0 {
		ceiling = float64(d.ceiling(data, i, alone)) / cover.One
	}
	if tie := d.tieOf[row]; tie != 0 {
		cap = d.caps[tie-1]
	}
	return float64(price*ceiling) + float64((1-price)*min(ceiling, 1-cap))
}

// Bids returns each node's bid at the best prices, and in gross the same without blame. With outsiders
// set, those that are no contenders bid too. Bound − Most, plus the most that a plan bids, bounds that plan.
func (d *Dual) Bids(outsiders bool) (bids, gross []float64) {
	if outsiders {
		bids = d.sum(d.best, d.AtMost, true, d.outsider)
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

// OpenGains returns what every node would win alone of the samples on which the seeds score nothing.
func (c *Coverage) OpenGains() []float64 {
	open := make([]float64, len(c.Held))
	for row, held := range c.Held {
		if held == 0 {
			open[row] = 1
		}
	}
	return c.sum(open, c.Weights, false, func(row uint32, _ []uint32, _ int, alone int64) float64 {
		return open[row] * float64(alone) / cover.One
	})
}

// sum adds up, for every node, its samples' weights times the factors of their rows. Tied gives
// the amount for node i of a fringe, or with i at −1 for the nodes that win a tied sample outright.
func (t *Table) sum(factors, weights []float64, positive bool, tied func(row uint32, data []uint32, i int, alone int64) float64) []float64 {
	sums, rows := make([]float64, len(t.Number)), t.rowOf
	for _, block := range t.pool.blocks {
		t.work.Add(len(block))
		for at := 0; at < len(block); rows = rows[1:] {
			size, amount := int(block[at]), factors[rows[0]]
			if size <= len(sums) {
				set := block[at+1:][:size]
				if at += 1 + size; weights != nil && size > 0 {
					amount *= weights[set[0]]
				}
				if amount > 0 || amount < 0 && !positive {
					for _, node := range set {
						sums[node] += amount
					}
				}
				continue
			}
			sample, rest := cover.Next(block[at:])
			if at, amount = len(block)-len(rest), tied(rows[0], nil, -1, cover.One); amount == 0 {
				continue
			}
			for _, node := range sample.Nodes {
				sums[node] += amount
			}
			for i, alone := range t.singles(sample) {
				sums[sample.Fringe[i]] += tied(rows[0], sample.Data, i, alone)
			}
		}
	}
	return sums
}
