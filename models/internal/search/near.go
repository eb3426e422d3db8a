package search

import (
	"cmp"
	"math"

	"crosscurrent/engine/cascade"
	"crosscurrent/models/internal/core"
	"crosscurrent/models/internal/draw"
)

// Where a few nodes start all that can be won, nearly every uniform root is wasted. So roots are
// kept to the nodes that those can reach at all. If that is still too many, the plan is chosen on worlds
// that are drawn forwards from them, and reverse samples only bound the optimum. Work counts nodes visited.
const (
	// A pool that takes no more work than this is drawn in the ordinary way.
	ordinaryWork = 1 << 21
	// The forward worlds take so much work, and number no more than so many for each unit of the score that is wanted.
	forwardWork, worldsPerScore = 3 << 18, 4
	// The bound starts with so much work. Unless a gap or epsilon asks for more, it ends at so much.
	firstBoundWork, lastBoundWork = 1 << 21, 1 << 22
	// A pinned walk costs so many times a plain one, and so much more.
	pinnedFactor, pinnedExtra = 3, 24
)

// near is how a small campaign's worlds are drawn forwards.
type near struct {
	sources []uint32
	stride  int
	// perWorld is the work of a forward world, and perSample that of a reverse sample.
	perWorld, perSample float64
}

// sources returns the nodes from which all that can be won is reached, if they are few.
func (a *auto) sources() []uint32 {
	if a.Walks == nil || a.Walks.Again != nil {
		return nil
	}
	nodes := a.candidates
	if a.Walks.Contested {
		nodes = a.Walks.Stops
	}
	if len(nodes) > min(a.search.Graph.NodeCount()/32, fewCandidates) {
		return nil
	}
	return nodes
}

// confine changes the way of drawing if the campaign is small. It returns nil unless worlds should be drawn forwards.
func (a *auto) confine(wanted float64) *near {
	s, sources := a.search, a.sources()
	if len(sources) == 0 || s.Samples > 0 || s.Graph.IsCompact() && 2*cascade.TableBytes(s.Graph) > s.Room() {
		return nil
	}
	walk := a.Walks.Length(s.Key("length"))
	// A plan rests on at most the share of the samples whose roots the sources reach, and usually on less than half of that.
	nodes := float64(s.Graph.NodeCount())
	enough := func() float64 { return 2 * wanted * walk * nodes / ordinaryWork }
	// Forward worlds count nodes, and can be pinned only where they end by themselves.
	spread, forwards := draw.Spread{Mean: float64(len(sources))}, !a.Walks.Threshold && s.Worth == nil && (s.Rounds == 0 || a.Walks.Plain())
	if !a.Walks.Threshold {
		spread = a.Walks.Spread(s.Key("spread"), sources, min(enough(), nodes/32))
	}
	if spread.Mean >= min(enough(), nodes/32) {
		return nil
	}
	a.affordable = a.finer() * lastBoundWork / walk
	if reachable := a.Walks.Terms.Value(a.Walks.Reachable(sources)); reachable == 0 {
		a.most, a.Ample = 0, fewestScoring
	} else if reachable < 0.8*a.Scale {
		a.redraw(draw.Within(sources), 0)
		a.Scale, a.most, nodes = reachable, reachable, reachable
	}
	n := &near{sources: sources, stride: 1, perWorld: 4 + spread.Apart, perSample: walk}
	if !a.Walks.Plain() {
		pinned := pinnedFactor*walk + pinnedExtra
		n.stride = int(max(1, min(spread.Cluster/8, pinned/2)))
		n.perWorld += spread.Mean * pinned / float64(n.stride)
	}
	// The worlds that give as much evidence as one relevant sample must cost less than that does.
	if !forwards || spread.Mean >= enough() || n.perWorld*spread.Cluster > walk*nodes {
		return nil
	}
	return n
}

// chooseForwards returns the best plan on forward worlds, or else the plans given, with their curves there.
func (a *auto) chooseForwards(n *near, given []core.Plan) (plans []core.Plan, curves [][]float64, worlds int) {
	f := newAuto(a.search, a.Question)
	defer f.close()
	batch := Count(min(1<<12, (1<<13)/n.perWorld))
	f.Scale, f.Sparse = float64(n.stride), a.Sparse && !a.Walks.Plain()
	f.redraw(draw.Forwards(batch, n.stride, n.sources), batch)
	f.sampler.Until = 0.3
	f.sampler.Grow(Count(a.finer() * min(forwardWork/n.perWorld, worldsPerScore*Wanted(a.Picks))))
	if plans = given; given == nil {
		plans = []core.Plan{a.whole(f.solve(f.draft()).Plan)}
	}
	return plans, f.curves(plans), f.pool.Size
}

// finer is how many times the usual samples the request's gap or epsilon asks for.
func (a *auto) finer() float64 {
	finer := max(1, DefaultEpsilon/cmp.Or(a.search.Gap, a.search.EpsilonOr(DefaultEpsilon)))
	return finer * finer
}

// certifyNear is Certify for a small campaign.
func (a *auto) certifyNear(n *near, given []core.Plan) []core.Choice {
	s := a.search
	plans, curves, worlds := a.chooseForwards(n, given)
	trials, aim := a.rehearse(plans, curves, 0), Aim(s, a.Ratio)
	last := min(mostSamples, lastBoundWork/n.perSample)
	if s.Gap > 0 || s.Epsilon > 0 && s.Epsilon < DefaultEpsilon {
		last = min(mostSamples, 64*last)
	}
	for attempt, size := 1, firstBoundWork/n.perSample; ; attempt++ {
		optimum, limit := a.most, 1.0
		if !a.Unproven {
			a.sampler.Grow(Count(size))
			best := a.solve(a.draft())
			optimum, limit = a.optimum(best), best.limit(best.Score)
		}
		choices, ratio := trials.choices(s, optimum)
		value, atLeast := trials.best()
		if s.Stopped == "" && !a.Unproven && ratio < aim && size < last && (given == nil || s.Gap > 0 || optimum < 2*value/aim) && value > 0 {
			if size = min(last, 2*size); atLeast < value*math.Sqrt(aim) && s.Gap > 0 {
				trials = a.rehearse(plans, curves, attempt)
			}
			continue
		}
		for i := range choices {
			choices[i].Samples = worlds
		}
		if cause := "so little can be won that a closer bound on the optimum takes very many samples"; !a.Unproven && (given == nil || s.Gap > 0) {
			if s.Gap == 0 {
				cause += ". Ask for a gap to draw them"
			} else if limit < aim && a.Loose != "" {
				cause = a.Loose
			}
			Explain(s, ratio, aim, cause)
		}
		return choices
	}
}
