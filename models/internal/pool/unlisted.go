package pool

import (
	"slices"

	"crosscurrent/engine/cover"
)

// Unlisted stands for the samples of a pool that were counted or calculated, and not kept.
type Unlisted struct {
	// Lone holds, for each node, the share of the samples that are that node alone.
	Lone []float64
	// Abandoned counts the samples whose walks ended early. A bound gives each to the best plan.
	Abandoned int
	// Proxies are a few samples like those, walked to their end. Plans are scored on them instead.
	Proxies []Proxy
}

// Proxy is a sample that stands for a share of those that are Abandoned.
type Proxy struct {
	cover.Sample
	Share float64
}

// ProxyWeight returns what the abandoned samples weigh together.
func (u Unlisted) ProxyWeight() (weight float64) {
	for _, proxy := range u.Proxies {
		weight += float64(proxy.Share * float64(u.Abandoned))
	}
	return weight
}

// addProxies gives each of the pool's proxies its row.
func (t *Table) addProxies() {
	members := make([]uint32, len(t.Nodes))
	for _, proxy := range t.pool.Proxies {
		t.proxyRows = append(t.proxyRows, t.tiedRow(proxy.Sample, &t.tieScorer, t.Number, members[:0]))
		t.work.Add(len(proxy.Nodes) + len(proxy.Fringe))
	}
}

// weighUnlisted adds the lone samples to the rows of their contenders, and the proxies to the weights that bound nothing.
func (t *Table) weighUnlisted() {
	p := t.pool
	t.abandoned = float64(p.Abandoned)
	if p.singles != nil {
		p.Lone = make([]float64, len(p.singles))
		for node, count := range p.singles {
			p.Lone[node] = count / float64(p.Size)
		}
	}
	for c := 1; p.Lone != nil && c < len(t.Nodes); c++ {
		t.Weight[c] += float64(p.Lone[t.Nodes[c]] * float64(p.Size))
	}
	if p.Proxies != nil {
		t.Weight = slices.Clone(t.Weight)
	}
	for i, proxy := range p.Proxies {
		weight := float64(proxy.Share * t.abandoned)
		t.Weight[t.proxyRows[i]] += weight
		if t.Weights != nil {
			t.squares[t.proxyRows[i]] += weight
		}
	}
}

// sumLone is sum for the lone samples.
func (t *Table) sumLone(factors, sums []float64) {
	for node, share := range t.pool.Lone {
		sums[node] += float64(factors[t.Number[node]] * share * float64(t.pool.Size))
	}
}

// sumProxies is sum for the nodes that win proxies outright.
func (t *Table) sumProxies(factors, sums []float64) {
	for i, proxy := range t.pool.Proxies {
		if amount := float64(factors[t.proxyRows[i]] * proxy.Share * t.abandoned); amount > 0 {
			for _, node := range proxy.Nodes {
				sums[node] += amount
			}
			t.work.Add(len(proxy.Nodes))
		}
	}
}
