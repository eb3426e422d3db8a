package search

import (
	"crosscurrent/models/internal/draw"
	"crosscurrent/models/internal/policy"
)

// forwardWorlds draws worlds forwards from a few sources. Where those start all that can be won, nearly every
// uniform root is wasted, while a world gives a sample for each root that matters. The samples of one
// world are not independent, so they choose a plan but bound nothing.
type forwardWorlds struct {
	*solver
	sources []uint32
	// One of each stride nodes that a world reaches gives a sample.
	stride int
	// walk is the work of a world. Its samples come in clusters, each of which is one piece of evidence.
	walk, cluster float64
	known         policy.Cost
}

// forwardWorlds returns that estimator, given the cost of whole walks from all roots. It is nil where worlds cannot be drawn.
func (v *solver) forwardWorlds(sources []uint32, whole policy.Cost) *forwardWorlds {
	s, w := v.search, v.Walks
	// Worlds count nodes, and reverse walks can be pinned to them only where those end by themselves.
	if len(sources) == 0 || w.Threshold || w.Rewalks || w.Roots != nil || s.Rounds > 0 && !w.Plain() || !v.canWalkForwards() {
		return nil
	}
	spread := w.Spread(s.Key("spread"), sources)
	e := &forwardWorlds{solver: v, sources: sources, stride: 1, cluster: spread.Cluster}
	if w.Plain() {
		e.walk = policy.SampleWork + policy.TransposedWork*spread.WorkApart
	} else {
		pinned := policy.PinnedWork(v.general.walk)
		e.stride = policy.PinnedStride(spread.Cluster, pinned)
		e.walk = policy.SampleWork + policy.LayeredWork*spread.Work + spread.Mean*pinned/float64(e.stride)
	}
	e.known = policy.Cost{Work: e.walk, Evidence: whole.Evidence * v.Scale / e.cluster}
	return e
}

func (*forwardWorlds) name() string { return "forward-worlds" }

func (e *forwardWorlds) cost() policy.Cost { return e.known }

func (*forwardWorlds) regime() policy.Regime { return policy.SmallCampaign }

func (e *forwardWorlds) open(purpose string) *selection {
	batch := policy.BatchSize(e.walk)
	way := draw.Forwards(batch, e.stride, e.sources)
	return e.newSelection(e, purpose, sampling{way: way, batch: batch, scale: float64(e.stride), walk: e.walk})
}

func (e *forwardWorlds) measure(p *selection, d draft) {
	e.known = p.costAt(d.evidence*float64(e.stride)/e.cluster, d)
}
