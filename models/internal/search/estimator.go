package search

import (
	"crosscurrent/models/internal/draw"
	"crosscurrent/models/internal/policy"
)

// estimator is one way to draw the samples on which plans are compared.
type estimator interface {
	// name is what a result calls it.
	name() string
	// cost is that of one sample, as far as it is known.
	cost() policy.Cost
	// open returns an empty pool of the samples that a purpose gives. The caller closes it.
	open(purpose string) *selection
	// measure brings cost up to date with one of its pools, and greedy's draft there.
	measure(*selection, draft)
	// regime is the kind of question for which it is the cheapest.
	regime() policy.Regime
}

// pilot draws a few whole samples, and lets the policy pick the chooser by what those and the others cost.
// It returns the chooser's first pool. Forwards allows an estimator that bounds nothing.
func (v *solver) pilot(forwards bool) (*selection, draft) {
	s := v.search
	v.general = &wholeWalks{solver: v, scale: v.Scale, walk: v.Walks.Work(s.Key("probe"), nil)}
	v.chooser = v.general
	p := v.general.open("choose")
	if s.Samples > 0 {
		return p, p.fillExactly()
	}
	d := p.fillPilot()
	sources := v.sources()
	fitsAnotherPool := s.Room()-s.Headroom() > 2*p.pool.Bytes()
	if !v.request().NeedsShortcut(v.general.cost(), len(sources) > 0) || s.Stopped != "" || !fitsAnotherPool {
		return p, d
	}
	if v.Baseline != nil && v.simulates() {
		v.baseline = v.Baseline()
		v.require(v.baseline)
	}
	p.enlistRequired()
	if v.Walks.OwnKernel {
		return p, p.draft()
	}

	all := []estimator{v.general}
	if confined := v.confinedWalks(sources); confined != nil {
		all = append(all, confined)
		if policy.Cheapest(v.general.cost(), confined.cost()) == 1 {
			v.general = confined
		}
	}
	all = append(all, v.anchoredWalks(p)...)
	if forwards {
		if worlds := v.forwardWorlds(sources, all[0].cost()); worlds != nil {
			all = append(all, worlds)
		}
	}
	return v.openCheapest(all, p)
}

// openCheapest makes the cheapest estimator the chooser. The first has drawn the pilot's pool.
// One that overruns its promise on its own first samples gives way to the next.
func (v *solver) openCheapest(all []estimator, pilot *selection) (*selection, draft) {
	v.estimators = len(all)
	costs := make([]policy.Cost, len(all))
	for i, e := range all {
		costs[i] = e.cost()
	}
	for i := policy.Cheapest(costs...); i > 0; i = policy.Cheapest(costs...) {
		e := all[i]
		p := e.open("choose again")
		d := p.fillPilot()
		costs[i].Work = e.cost().Work
		if policy.Cheapest(costs...) == i {
			v.chooser = e
			pilot.close()
			return p, d
		}
		p.close()
		costs[i].Evidence = 0
	}
	return pilot, pilot.draft()
}

// sources returns the nodes from which all that can be won is reached, if they are few.
func (v *solver) sources() []uint32 {
	nodes := v.candidates
	if v.Walks.Contested {
		nodes = v.Walks.Stops
	}
	if v.Walks.Again != nil || !policy.AreFewSources(len(nodes), v.search.Graph.NodeCount()) {
		return nil
	}
	return nodes
}

// wholeWalks draws reverse samples as the model defines them. Its roots may be confined to the nodes that a few sources can reach.
type wholeWalks struct {
	*solver
	way []uint32
	// scale is what the roots are worth, and walk the work of a walk.
	scale, walk float64
	known       policy.Cost
}

func (e *wholeWalks) name() string {
	if e.way != nil {
		return "confined-walks"
	}
	return "whole-walks"
}

func (e *wholeWalks) cost() policy.Cost { return e.known }

func (*wholeWalks) regime() policy.Regime { return policy.Ordinary }

func (e *wholeWalks) open(purpose string) *selection {
	how := sampling{way: e.way, scale: e.scale, walk: e.walk, independent: true, passesFrom: e.passesFrom()}
	if how.passesFrom > 0 {
		how.way = draw.InPasses(how.passesFrom)
	}
	return e.newSelection(e, purpose, how)
}

// passesFrom returns the sample from which roots come in passes, or 0 if they never do. A fixed number of samples may end anywhere.
func (e *wholeWalks) passesFrom() int {
	if e.way != nil || e.Whole || e.search.Samples > 0 || !e.Walks.AllowsPasses() {
		return 0
	}
	return policy.RandomPasses * e.search.Graph.NodeCount()
}

func (e *wholeWalks) measure(p *selection, d draft) {
	e.known = p.costAt(d.evidence, d)
}

// confinedWalks returns whole walks whose roots are the nodes that some sources can reach, or nil if there are none.
// No plan is worth more than those nodes.
func (v *solver) confinedWalks(sources []uint32) *wholeWalks {
	if len(sources) == 0 {
		return nil
	}
	worth := v.Walks.Worth(v.Walks.Reachable(sources))
	v.most = min(v.most, worth)
	if worth == 0 {
		return nil
	}
	confined := *v.general
	confined.way, confined.scale = draw.Within(sources), worth
	confined.known.Evidence *= v.Scale / worth
	return &confined
}
