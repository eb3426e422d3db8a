package benefit

import (
	"math"
	"slices"
	"sort"

	"crosscurrent/engine/pace"
)

// pricing bounds the value of every plan of at most k candidates on a ledger, by
// the dual of the linear relaxation of coverage.
//
// Give each positive set a price between 0 and its weight, and divide each negative
// set's weight among its nodes. A node's bid is the prices of its positive sets plus
// its parts of negative ones. A plan earns at most weight − price + its nodes' prices
// from a positive set, and at most its nodes' parts from a negative one. So the sum
// of weight − price, plus the k largest positive bids, bounds every plan. That holds
// for any prices; subgradient steps only make the bound smaller.
type pricing struct {
	*ledger
	prices []float64
	// A node's part of a negative set is its blame over the blame of the whole set.
	blame, setBlame []float64
	// demand counts each set's nodes among the highest bidders.
	demand []uint32
	bids   []bid
}

type bid struct {
	node   uint32
	amount float64
}

const (
	// Further steps would lower a bound by about 1%.
	pricingSteps, firstStep = 12, 0.2
	// A bound within this factor of the plan in hand is low enough.
	nearEnough = 1.02
)

// ceiling returns bounds on the positive weight that any plan covers, and on its
// whole value. It starts from a good plan, and rests once it is near enough to that.
func (l *ledger) ceiling(plan []uint32) (positive, whole float64) {
	p := pricing{ledger: l, prices: make([]float64, l.count()), demand: l.held}
	for _, node := range plan {
		p.bids = append(p.bids, bid{node: node})
	}
	p.tally()
	value, harmful := 0.0, false
	for i, weight := range l.weights {
		l.meter.Add(1)
		if harmful = harmful || weight < 0; p.demand[i] > 0 {
			value += weight
		}
		if weight > 0 && p.demand[i] < 2 {
			p.prices[i] = weight / float64(1+p.demand[i])
		}
	}
	positive = p.step(firstStep)
	if harmful {
		p.blame, p.setBlame = make([]float64, len(l.gains)), make([]float64, l.count())
	}
	whole = positive
	for step := 2.0; step <= pricingSteps && whole > nearEnough*value && !l.overdue(); step++ {
		whole = min(whole, p.step(firstStep/math.Sqrt(step)))
	}
	if !harmful {
		positive = whole
	}
	l.reset()
	return positive, whole
}

// tally sets demand from the bids.
func (p *pricing) tally() {
	clear(p.demand)
	for _, b := range p.bids {
		for _, i := range p.setsOf(b.node) {
			p.demand[i]++
		}
	}
}

// step returns the bound of the present prices. Then it raises the prices of the
// sets that no winning bidder holds, and lowers those that several hold.
func (p *pricing) step(size float64) (bound float64) {
	if p.blame != nil {
		for _, b := range p.bids {
			p.blame[b.node]++
			for _, i := range p.setsOf(b.node) {
				p.setBlame[i]++
			}
		}
	}
	p.auction()
	p.tally()
	for _, b := range p.bids {
		bound += b.amount
	}
	for from, to := range pace.Steps(p.search.Job, len(p.prices)) {
		bound += reprice(p.prices[from:to], p.weights[from:to], p.demand[from:to], size)
	}
	return bound
}

// reprice takes a step on some sets, and returns their weight less their price before it.
func reprice(prices, weights []float64, demand []uint32, size float64) (surplus float64) {
	for i, weight := range weights {
		if weight <= 0 {
			continue
		}
		surplus += weight - prices[i]
		price := prices[i] + float64(size*weight*float64(1-int64(demand[i])))
		if price > weight {
			price = weight
		} else if price < 0 {
			price = 0
		}
		prices[i] = price
	}
	return surplus
}

// auction finds the k largest positive bids. No node bids above its promise, so
// only the leading contenders are asked.
func (p *pricing) auction() {
	k, floor := p.search.K, 0.0
	p.bids = p.bids[:0]
	for rank := 0; ; rank++ {
		node, ok := p.contender(rank)
		if !ok || p.promise[node] <= floor {
			return
		}
		sets := p.setsOf(node)
		amount := total(sets, p.prices)
		if p.blame != nil && p.blame[node] > 0 && amount > floor {
			amount += float64(p.blame[node] * harm(sets, p.weights, p.setBlame))
		}
		if amount <= floor {
			continue
		}
		at := sort.Search(len(p.bids), func(i int) bool { return p.bids[i].amount < amount })
		p.meter.Add(1 + (len(p.bids)-at)/8)
		if p.bids = slices.Insert(p.bids, at, bid{node, amount}); len(p.bids) >= k {
			p.bids, floor = p.bids[:k], p.bids[k-1].amount
		}
	}
}

func total(sets []uint32, prices []float64) (sum float64) {
	for _, i := range sets {
		sum += prices[i]
	}
	return sum
}

// harm is what each unit of blame takes of the negative weights of some sets.
// The signs are random, so a branch on them would be slow.
func harm(sets []uint32, weights, setBlame []float64) (sum float64) {
	for _, i := range sets {
		sum += (weights[i] - math.Abs(weights[i])) / setBlame[i]
	}
	return sum / 2
}
