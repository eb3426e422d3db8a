package core

import (
	"crosscurrent/engine/fault"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/play"
	"crosscurrent/engine/random"
)

const (
	// exactWork is the most steps that one call enumerates: some seconds' worth.
	exactWork = 1 << 27
	// playWork is what a play costs besides its steps.
	playWork = 8
)

// Enumerator evaluates plans exactly, by playing every outcome, within one allowance of work.
type Enumerator struct {
	problem Problem
	player  Player
	nodes   int
	meter   pace.Meter
	work    int
	remedy  string
}

// NewEnumerator returns an enumerator. The remedy ends the message that refuses too much work.
func NewEnumerator(j *job.Job, p Problem, nodes int, remedy string) *Enumerator {
	return &Enumerator{problem: p, player: p.Player(), nodes: nodes, meter: pace.Meter{Job: j}, remedy: remedy}
}

// HoldsNodes tells whether the empty plan may be worth something.
func (e *Enumerator) HoldsNodes() bool { return len(e.problem.Asked().Held) > 0 }

// Expect refuses at once if enumerating so many plans like this one is clearly too much.
func (e *Enumerator) Expect(plan Plan, plans float64) {
	if !e.within(plan, 4*exactWork/plans) {
		e.refuse()
	}
}

// Quick tells whether enumerating a plan seems to take no more than a moment.
func (e *Enumerator) Quick(plan Plan) bool { return e.within(plan, exactWork>>9+4*float64(e.nodes)) }

func (e *Enumerator) within(plan Plan, most float64) bool {
	const probes = 64
	chooser, work := play.Random(e.meter.Job, random.NewKey(0, "probe")), 0.0
	for i := 0; i < probes && work <= most; i++ {
		probe := play.Probe{Chooser: chooser, Leaves: 1}
		steps, _ := e.player(plan, &probe)
		work += (probe.Leaves*float64(playWork+len(steps)) + float64(e.nodes)) / probes
	}
	return work <= most
}

// Certain tells whether a plan leaves nothing to chance.
func Certain(j *job.Job, p Problem, plan Plan) bool {
	probe := play.Probe{Chooser: play.Random(j, random.NewKey(0, "probe")), Leaves: 1}
	p.Player()(plan, &probe)
	return probe.Leaves == 1 && p.Traits().Doubt == ""
}

func (e *Enumerator) refuse() {
	job.Fail(fault.New(fault.Limit, "there are too many outcomes to enumerate: exact answers are for graphs of up to about 20 uncertain arcs. %s", e.remedy))
}

// Evaluate returns the exact summary of a plan.
func (e *Enumerator) Evaluate(plan Plan) *Summary {
	s, release := newSummary(e.meter.Job, e.problem, e.nodes)
	defer release()
	e.work += e.nodes
	for tree := new(play.Tree); tree.Next(); {
		steps, value := e.player(plan, tree)
		chance := tree.Chance()
		s.Value += float64(chance * value)
		s.Distribution[outcome(value)] += chance
		for _, step := range steps {
			s.Chances[step.Campaign][step.Node] += chance
		}
		e.meter.Add(16 * (playWork + len(steps)))
		if e.work += playWork + len(steps); e.work > exactWork {
			e.refuse()
		}
	}
	for _, chances := range s.Chances {
		for node, chance := range chances {
			chances[node] = min(1, chance)
		}
	}
	s.Plan, s.Interval, s.Certain = plan, [2]float64{s.Value, s.Value}, true
	doubt := e.problem.Traits().Doubt
	Require(doubt == "", "there is no exact value, because %s.", doubt)
	e.problem.Summarize(s)
	return s
}
