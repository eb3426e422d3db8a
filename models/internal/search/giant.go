package search

import (
	"math"
	"slices"

	"crosscurrent/engine/cover"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/models/internal/draw"
	"crosscurrent/models/internal/pool"
)

// Where the live arcs hold a giant component, every walk that meets it lists it again, though a
// seed or two win all such samples. So those walks are abandoned at the first hub, and only counted.
// A few hundred that were walked to their end stand in for them when a plan is chosen. The
// bound takes them all to be won, which holds whatever the hubs are.
const (
	// A giant is looked for once the first samples have so many words, and on average so many each.
	probeWords, longSample = 1 << 16, 32
	// A sample of so many nodes has met one.
	largeSample = 128
	// There are as many proxies as have so many words, within these limits.
	proxyWords, fewestProxies, mostProxies = 1 << 19, 24, 320
	// The first picks must win this share of the proxies that did not choose them.
	easilyWon = 0.96
	// A proxy's best connected hubs are a further one, with this part of its share. A few hundred
	// proxies cannot tell a seed that starts the giant surely from one that fails once in a hundred.
	coreSize, coreShare = 8, 0.3 / mostProxies
	// Rivals who keep more than this share of our value are in the giant, and the proxies are too few to see how to stop them.
	mostConceded = 0.015
	// However little is left beside the giant, it counts as this share of the score.
	leastBeside = 1.0 / 100
	// Past so many words, the pool grows only to this share of the score that is wanted.
	besideWords, leastWanted = 5 << 18, 0.25
)

// probe draws the first samples, up to so many, and changes the way if they meet a giant component.
func (a *auto) probe(size int) {
	words := 0
	a.sampler.Watch = func(block []uint32) { words += len(block) }
	for next := 16; a.Walks != nil && a.Args == nil && words < probeWords && a.sampler.Grow(min(next, size)) && next < size; {
		next *= 4
	}
	if a.sampler.Watch = nil; words < probeWords || words < longSample*a.pool.Size || !a.passHubs() {
		a.sampler.Grow(size)
	}
}

// passHubs begins a pool whose walks end at hubs, and tells whether that suits the question.
func (a *auto) passHubs() bool {
	s := a.search
	// Where the arcs into a node sum to 1 at most, a walk does not grow on average.
	if shares := s.Graph.Scheme.Kind == graph.WeightedCascade || s.Graph.Scheme.Kind == graph.Proportional; shares || a.Walks.Threshold || a.Walks.Contested || s.Rounds > 0 || s.Gap > 0 && s.Gap < 0.02 || s.Stopped != "" {
		return false
	}
	samples, bytes := a.pilot()
	starters := a.starters(samples)
	if starters == nil {
		s.Release(bytes)
		return false
	}
	hubs := a.Walks.Hubs(starters, s.Key("hubs"))
	var proxies []pool.Proxy
	var met, spared, words int
	for i, meets := range a.Walks.Meets(hubs, s.Key("proxies"), len(samples)) {
		if words += 1 + sizeOf(samples[i]); meets {
			met, spared = met+1, spared+sizeOf(samples[i])
		}
		// A small one would weigh as much as a whole pick, by luck alone.
		if meets && sizeOf(samples[i]) >= largeSample {
			proxies = append(proxies, pool.Proxy{Sample: samples[i]})
		}
	}
	if 3*spared < 2*words || len(proxies) < fewestProxies/2 || !a.wins(proxies, float64(len(proxies))/float64(met)) {
		s.Release(bytes)
		return false
	}
	a.redraw(draw.PastHubs(hubs), draw.HubBatch)
	a.pool.Unlisted, a.held = pool.Unlisted{Lone: a.Walks.Lone(), Proxies: a.withCores(proxies, hubs, 1/float64(met))}, bytes
	a.Ample *= 2
	a.sampler.Grow(min(Count(Wanted(a.Picks)), 4*s.Graph.NodeCount()))
	a.narrow(a.draft())
	return true
}

func sizeOf(sample cover.Sample) int { return len(sample.Nodes) + len(sample.Fringe) }

// pilot draws whole samples until enough of them are large. It returns them with the bytes that it has reserved.
func (a *auto) pilot() (samples []cover.Sample, bytes int64) {
	s, large, words := a.search, 0, 0
	s.Map("sampling", job.Task{Name: a.Draw, Key: s.Key("proxies")}, 0, 1<<17, func(_, _ int, block []uint32) bool {
		for len(block) > 0 {
			var sample cover.Sample
			sample, block = cover.Next(block)
			if 16*int64(sizeOf(sample)+len(sample.Data)+20) > s.Room()-s.Headroom()-3*bytes {
				return false
			}
			cost := 4 * int64(sizeOf(sample)+len(sample.Data)+20)
			s.Reserve(cost, "the first samples")
			if samples, bytes, words = append(samples, sample), bytes+cost, words+sizeOf(sample); sizeOf(sample) >= largeSample {
				large++
			}
			if large == mostProxies || large >= fewestProxies && words >= proxyWords {
				return false
			}
		}
		return !s.Past(0.2)
	})
	return samples, bytes
}

// starters lists the nodes that are in most large samples. A lesser component is left to ordinary walks.
func (a *auto) starters(samples []cover.Sample) (nodes []uint32) {
	counts := make([]uint32, a.search.Graph.NodeCount())
	for _, sample := range samples {
		if sizeOf(sample) >= largeSample {
			cover.Count(sample.Nodes, counts)
			a.search.Work.Add(len(sample.Nodes))
		}
	}
	least := max(1, slices.Max(counts)/2)
	for node, count := range counts {
		if count > least {
			nodes = append(nodes, uint32(node))
		}
	}
	return nodes
}

// wins tells whether the first picks for half of the proxies win nearly all of the other half, which stand for
// a share of the abandoned walks. Otherwise the giant is worth competing for, and needs samples of its own.
func (a *auto) wins(proxies []pool.Proxy, share float64) bool {
	trial := newAuto(a.search, a.Question)
	defer trial.close()
	halves := [2][]pool.Proxy{}
	for i, proxy := range proxies {
		halves[i%2] = append(halves[i%2], pool.Proxy{Sample: proxy.Sample, Share: 1})
	}
	trial.pool.Unlisted = pool.Unlisted{Met: 1, Proxies: halves[0]}
	plan := trial.draft().Plan
	trial.pool.Proxies = halves[1]
	picker := a.Plans.Begin(trial.pool.Table(trial.contenders, a.Scoring))
	picker.MoveTo(plan[:min(len(plan), max(3*len(plan)/trial.Picks, len(plan)/8))])
	return picker.Score >= easilyWon*float64(len(halves[1])) && share >= 0.9
}

// withCores gives each proxy a share, and adds its core.
func (a *auto) withCores(proxies []pool.Proxy, hubs []uint32, share float64) (all []pool.Proxy) {
	holder := make([]int32, a.search.Graph.NodeCount())
	for i, proxy := range proxies {
		var core []uint32
		if all = append(all, pool.Proxy{Sample: proxy.Sample, Share: share * (1 - coreShare)}); i%4 != 0 {
			continue
		}
		for _, node := range proxy.Nodes {
			holder[node] = int32(i + 1)
		}
		for _, hub := range hubs {
			if holder[hub] == int32(i+1) && len(core) < coreSize && (a.Wanted == nil || a.Wanted[hub]) {
				core = append(core, hub)
			}
		}
		all = append(all, pool.Proxy{Sample: cover.Sample{Nodes: slices.Clip(core)}, Share: 4 * share * coreShare})
		a.search.Work.Add(len(proxy.Nodes))
	}
	return all
}

// beside returns the score that a plan rests on, and the one that it should. The picks after the
// first compete only for what lies beside the giant, and what they lose is a small part of the whole.
func (a *auto) beside(evidence, wanted float64) (rests, should float64) {
	rests = math.Sqrt(evidence * max(evidence-float64(a.pool.Met), leastBeside*evidence))
	return rests, max(leastWanted*wanted, min(wanted, rests*besideWords/float64(1+a.pool.Words)))
}

// concedes tells whether a plan that was chosen past the hubs leaves the rivals too much.
func (a *auto) concedes(t trial) bool {
	return a.pool.Met > 0 && t.rivals-a.search.Value(a.Walks.Stops) > mostConceded*t.score.Value && !a.search.Past(0.4)
}
