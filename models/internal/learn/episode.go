package learn

import (
	"math"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
)

// episode is what happened to one item, in terms of arcs. Its lists last until the next call of replay.
type episode struct {
	graph  *graph.Graph
	window float64
	meter  pace.Meter

	// began is the time of the item's first actions.
	began float64
	// failed lists the tries that were not followed.
	failed []uint32
	// timeOf holds when each node acted, and +Inf for the others.
	timeOf []float64
	// The tries that a node followed form a chain: lastCause has the node's last arc plus 1, and earlierCause each arc's predecessor.
	lastCause, earlierCause []uint32
	actions                 []action
	causes                  []uint32
}

func newEpisode(j *job.Job, g *graph.Graph, window float64) *episode {
	j.Reserve(16*int64(g.NodeCount())+12*int64(g.ArcCount()), "replaying the log")
	e := &episode{graph: g, window: window, meter: pace.Meter{Job: j}}
	e.timeOf = filled(g.NodeCount(), math.Inf(1))
	e.lastCause, e.earlierCause = make([]uint32, g.NodeCount()), make([]uint32, g.ArcCount())
	return e
}

// replay moves on to an item. Two nodes that act at the same time do not try each other.
func (e *episode) replay(actions []action) {
	never := math.Inf(1)
	for _, a := range e.actions {
		e.timeOf[a.node], e.lastCause[a.node] = never, 0
	}
	e.actions, e.failed, e.began = actions, e.failed[:0], never
	for _, a := range actions {
		e.timeOf[a.node] = a.time
		e.began = min(e.began, a.time)
	}
	for _, a := range actions {
		from, to := e.graph.Start[a.node], e.graph.Start[a.node+1]
		for arc := from; arc < to; arc++ {
			target := e.graph.Target[arc]
			if delay := e.timeOf[target] - a.time; delay > e.window {
				e.failed = append(e.failed, arc)
			} else if delay > 0 {
				e.earlierCause[arc] = e.lastCause[target]
				e.lastCause[target] = arc + 1
			}
		}
		e.meter.Add(8 + int(to-from))
	}
}

// causesOf lists the tries that a node followed, until the next call.
func (e *episode) causesOf(node uint32) []uint32 {
	e.causes = e.causes[:0]
	for link := e.lastCause[node]; link > 0; link = e.earlierCause[link-1] {
		e.causes = append(e.causes, link-1)
	}
	e.meter.Add(8 + len(e.causes))
	return e.causes
}

func filled(count int, value float64) []float64 {
	values := make([]float64, count)
	for i := range values {
		values[i] = value
	}
	return values
}
