package search

import (
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/models/internal/draw"
	"crosscurrent/models/internal/pick"
	"crosscurrent/models/internal/policy"
	"crosscurrent/models/internal/pool"
)

// anchoredWalks draws reverse samples whose walks end early. In a large cascade most of the work goes to
// samples that the first few picks win, the anchors, and that say nothing of the other picks. So a walk
// that meets an anchor is abandoned and only counted. A bound gives those to the best plan, which is sound for any graph.
type anchoredWalks struct {
	*solver
	// ends holds the anchors, and perhaps nodes that they all but surely reach.
	ends []uint32
	// proxies stand in for the abandoned walks when plans are compared.
	proxies []pool.Proxy
	walk    float64
	known   policy.Cost
}

// endingAt returns the estimator of walks with some ends. It knows their work, but not yet their evidence.
func (v *solver) endingAt(ends []uint32) *anchoredWalks {
	walk := v.Walks.Work(v.search.Key("probe"), ends)
	work := v.general.cost().Work * walk / v.general.walk
	return &anchoredWalks{solver: v, ends: ends, walk: walk, known: policy.Cost{Work: work}}
}

// anchoredWalks finds anchors on the pilot's pool, and returns an estimator for each set of them that could be much cheaper.
func (v *solver) anchoredWalks(pilot *selection) (all []estimator) {
	// Where a sample may be a loss, another plan could be ahead on an abandoned one, by not winning it.
	if v.MayLose || !v.Walks.AllowsAnchors() {
		return nil
	}
	anchors, whole := v.anchors(pilot.table()), pilot.source.cost()
	won, spared := pilot.samplesWonBy(anchors)
	promise := policy.Cost{Work: whole.Work * (1 - spared), Evidence: policy.AnchoredEvidence * whole.Evidence}
	if len(won) == 0 || policy.Cheapest(whole, promise) == 0 {
		return nil
	}
	if !v.PicksSeeds {
		v.reserved = pilot.pool.SampleBytes()
		v.search.Reserve(v.reserved, "the first samples")
	}
	first := v.anchoredAt(anchors, won, promise.Evidence)
	spare := v.request().SpareAnchors(len(anchors)-len(v.search.Keep), first.cost())
	if spare == 0 || !v.PicksSeeds || v.search.Costs != nil {
		return []estimator{first}
	}
	// Where no node stands out, as on a grid, a walk is long before it meets one of so few. Any nodes of the large samples cut it short.
	for _, sample := range won[:min(spare, len(won))] {
		node := sample.Nodes[len(sample.Nodes)/2]
		if (v.Wanted == nil || v.Wanted[node]) && !slices.Contains(anchors, node) {
			anchors = append(anchors, node)
		}
	}
	return []estimator{first, v.anchoredAt(anchors, won, promise.Evidence)}
}

// anchoredAt returns the estimator for some anchors, given the pilot's samples that they win, and the evidence to promise.
func (v *solver) anchoredAt(anchors []uint32, won []wonSample, evidence float64) *anchoredWalks {
	e := v.endingAt(slices.Concat(anchors, v.surelyReached(anchors)))
	e.known.Evidence = evidence
	alone := func(anchor uint32) cover.Sample { return cover.Sample{Nodes: []uint32{anchor}} }
	count := float64(len(won) + len(anchors))
	for _, sample := range won {
		proxy := pool.Proxy{Sample: sample.Sample, Share: 1 / count}
		if v.Weights != nil {
			proxy.Share *= v.Weights[sample.Nodes[0]]
		}
		if v.PicksSeeds { // the plan will hold the anchor, which can then stand for the whole sample
			proxy.Sample = alone(sample.anchor)
		}
		e.proxies = append(e.proxies, proxy)
	}
	// The proxies are too few to show all that is lost without an anchor. So each anchor alone counts as one more.
	for _, anchor := range anchors {
		e.proxies = append(e.proxies, pool.Proxy{Sample: alone(anchor), Share: 1 / count})
	}
	v.require(anchors)
	return e
}

// anchors returns the kept seeds, and as many of greedy's first picks as the policy allows. It picks
// nodes whatever the plans are made of. Of equals it takes the best connected, which fails least often.
func (v *solver) anchors(t *pool.Table) []uint32 {
	s := v.search
	limits := pick.Limits{Items: t.Nodes[1:], Size: s.Graph.NodeCount(), Steps: v.Picks}
	if v.PicksSeeds {
		limits = v.Plans.Begin(t).Limits
	}
	coverage := t.Coverage()
	for _, node := range s.Keep {
		coverage.Move(nil, node, 1)
	}
	picker := pick.New(s, limits, byDegree{coverage, s.Graph.Start}, pick.Manner{})
	var gains []float64
	for len(picker.Plan) < limits.Steps {
		node, steps, gain := picker.Best()
		if steps == 0 {
			break
		}
		picker.Move(node, 1)
		gains = append(gains, max(0, gain))
	}
	return slices.Concat(s.Keep, picker.Plan[:policy.AnchorCount(gains)])
}

// byDegree is a coverage that breaks ties by the number of arcs out of a node.
type byDegree struct {
	*pool.Coverage
	starts []uint32
}

func (f byDegree) Gain(levels []int, node uint32, steps int) float64 {
	degree := float64(f.starts[node+1] - f.starts[node])
	return f.Coverage.Gain(levels, node, steps) + float64(pick.Rounding*degree)
}

func (f byDegree) Ceiling(levels []int, node uint32, steps int) float64 {
	return f.Gain(levels, node, steps)
}

// wonSample is a sample with the first anchor that wins it outright.
type wonSample struct {
	cover.Sample
	anchor uint32
}

// samplesWonBy returns the samples that some anchors win outright, and the share of the pool's words in those.
func (p *selection) samplesWonBy(anchors []uint32) (won []wonSample, share float64) {
	ranks := make([]int32, p.search.Graph.NodeCount()) // counted from 1 at the end
	for i, node := range anchors {
		ranks[node] = int32(len(anchors) - i)
	}
	words := 0
	for _, block := range p.pool.Blocks() {
		p.search.Work.Add(len(block))
		for len(block) > 0 {
			sample, rest := cover.Next(block)
			var first int32
			for _, node := range sample.Nodes {
				first = max(first, ranks[node])
			}
			if first > 0 {
				won = append(won, wonSample{sample, anchors[len(anchors)-int(first)]})
				words += len(block) - len(rest)
			}
			block = rest
		}
	}
	return won, float64(words) / float64(1+p.pool.Words)
}

// surelyReached returns nodes at which a walk may as well end, since it would go on to an anchor.
// There are none where it matters when the anchors get there.
func (v *solver) surelyReached(anchors []uint32) []uint32 {
	s, w := v.search, v.Walks
	if w.Threshold || w.Contested || s.Rounds > 0 || !v.canWalkForwards() {
		return nil
	}
	nodes, size := w.SurelyReached(anchors, s.Key("anchors"))
	if !w.Plain() && w.Spread(s.Key("rivals"), w.Stops).Mean > policy.HarmlessRivals*size {
		return nil
	}
	return nodes
}

func (*anchoredWalks) name() string { return "anchored-walks" }

func (e *anchoredWalks) cost() policy.Cost { return e.known }

func (*anchoredWalks) regime() policy.Regime { return policy.LargeCascade }

func (e *anchoredWalks) open(purpose string) *selection {
	batch := policy.BatchSize(e.walk)
	how := sampling{way: draw.EndingAt(batch, e.ends), batch: batch, scale: e.Scale, walk: e.walk, independent: true}
	p := e.newSelection(e, purpose, how)
	p.pool.Unlisted = pool.Unlisted{Lone: e.Walks.Lone(), Proxies: e.proxies}
	return p
}

func (e *anchoredWalks) measure(p *selection, d draft) {
	e.known = p.costAt(d.evidence, d)
}
