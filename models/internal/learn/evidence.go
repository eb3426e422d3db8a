package learn

import (
	"fmt"
	"math"
	"slices"

	"crosscurrent/engine/bound"
)

// Evidence says how much a log can tell about a graph.
type Evidence struct {
	Items int `json:"items"`
	// HeldOutItems is how many of them scored the methods.
	HeldOutItems int `json:"heldOutItems"`
	// Actions counts each node's first on each item. FirstActions are the earliest of their items,
	// and UnexplainedActions the later ones that follow no neighbour within the window.
	Actions            int `json:"actions"`
	FirstActions       int `json:"firstActions"`
	UnexplainedActions int `json:"unexplainedActions"`
	// UnknownNodes counts those of the log that the graph lacks.
	UnknownNodes int `json:"unknownNodes"`
	Tries        int `json:"tries"`
	UntriedArcs  int `json:"untriedArcs"`
	// Where both ends of a one-way arc act within the window, AlongArcs counts the times that its source was first,
	// and AgainstArcs those that its target was. SeemsReversed says that those are clearly more.
	AlongArcs     int  `json:"alongArcs"`
	AgainstArcs   int  `json:"againstArcs"`
	SeemsReversed bool `json:"seemsReversed"`
	// BeatsConstant says that some method predicts the held-out items clearly better than one probability for all arcs.
	BeatsConstant bool `json:"beatsConstant"`
}

// timing is what the delays between neighbours' actions show.
type timing struct {
	along, against int
	againstLead    differences
	// shortest is the least delay of a followed try. followedPromptly counts the actions that have a cause so short a time before.
	shortest         float64
	followedPromptly int
	longest          float64
}

// measureTiming looks at every arc whose two ends acted on the same item.
func measureTiming(e *episode, items [][]action, sources []uint32) timing {
	t := timing{shortest: math.Inf(1)}
	for done, actions := range items {
		if done%256 == 0 {
			e.meter.Job.Report("checking the arcs' direction", done, len(items))
		}
		e.replay(actions)
		along, against := 0, 0
		for _, a := range actions {
			t.addDelays(e, a, sources)
			for _, target := range e.graph.Target[e.graph.Start[a.node]:e.graph.Start[a.node+1]] {
				delay := e.timeOf[target] - a.time
				if !e.graph.Directed || delay == 0 || math.Abs(delay) > e.window || e.hasArc(target, a.node) {
					continue
				}
				if delay > 0 {
					along++
				} else {
					against++
				}
			}
		}
		t.along += along
		t.against += against
		t.againstLead.add(float64(against - along))
	}
	return t
}

func (t *timing) addDelays(e *episode, a action, sources []uint32) {
	least := math.Inf(1)
	for _, arc := range e.causesOf(a.node) {
		delay := a.time - e.timeOf[sources[arc]]
		least, t.longest = min(least, delay), max(t.longest, delay)
	}
	if least < t.shortest {
		t.shortest, t.followedPromptly = least, 0
	}
	if least == t.shortest {
		t.followedPromptly++
	}
}

func (e *episode) hasArc(source, target uint32) bool {
	_, found := slices.BinarySearch(e.graph.Target[e.graph.Start[source]:e.graph.Start[source+1]], target)
	return found
}

// seemsReversed asks for a lead that is both certain and large, since active people may act early whatever the arcs.
func (t timing) seemsReversed() bool {
	return t.againstLead.exceeds(bound.Z) && 4*t.against > 5*t.along
}

func gatherEvidence(log *Log, all *tally, t timing) Evidence {
	evidence := Evidence{
		Items: len(log.items), FirstActions: total(all.starts), UnexplainedActions: total(all.unexplained),
		UnknownNodes: len(log.unknown.names), Tries: total(all.tries), UntriedArcs: len(all.tries) - len(all.tried),
		AlongArcs: t.along, AgainstArcs: t.against, SeemsReversed: t.seemsReversed(),
	}
	for _, actions := range log.items {
		evidence.Actions += len(actions)
	}
	return evidence
}

func plural(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

func (r *Result) warn(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}

// warnOfLog names what was left out of the log, and where it says little.
func (r *Result) warnOfLog(log *Log, t timing) {
	e := r.Evidence
	if e.UnknownNodes > 0 {
		r.warn("The graph lacks %s of the log, such as %.60q. That leaves out %s.",
			plural(e.UnknownNodes, "node"), log.unknown.first, plural(log.unknown.rows, "row"))
	}
	if log.repeats > 0 {
		r.warn("Left out %s in which a node acts on an item again. Only its first action counts.", plural(log.repeats, "row"))
	}
	if e.SeemsReversed {
		r.warn("The arcs seem to point the wrong way: the target of a one-way arc acted first %d times, and its source %d times. "+
			"An arc must lead from who influences to who follows. Load the graph with columns.source and columns.target swapped.",
			e.AgainstArcs, e.AlongArcs)
	}
	if arcs := len(r.Probability); 10*e.UntriedArcs > arcs {
		r.warn("The log never tries %d of the %d arcs, so their probabilities are inferred from the others.", e.UntriedArcs, arcs)
	}
	later := e.Actions - e.FirstActions
	explained := later - e.UnexplainedActions
	if explained == 0 {
		r.warn("No action follows a neighbour's, so every probability is 0. " +
			"Check the times, and that window is in their unit: seconds for dates.")
	} else if 4*e.UnexplainedActions > later {
		r.warn("No neighbour explains %d of the %d actions that come after an item's first. "+
			"The graph may lack ties, the window may be short, or people may find the items by themselves.", e.UnexplainedActions, later)
	}
	if explained >= 20 && 10*t.followedPromptly > 9*explained && t.longest > t.shortest {
		r.warn("Nearly every action follows a neighbour's by exactly %v, as if the times were rounds. "+
			"If so, give window: %[1]v, or earlier neighbours share the credit.", t.shortest)
	}
}
