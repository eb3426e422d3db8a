package core

import (
	"fmt"
	"slices"

	"crosscurrent/engine/cascade"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/play"
)

// Remainder returns the graph on which a history goes on. The nodes that joined before Now have had their tries, so they lose
// their arcs. Under linear threshold a node that withstood them has not drawn those arcs, so its others become likelier.
func (s *Start) Remainder(j *job.Job, g *graph.Graph, threshold bool) *graph.Graph {
	if !slices.ContainsFunc(s.History, func(step play.Step) bool { return step.Round < s.Now }) {
		return g
	}
	j.Reserve(graph.Footprint(g.NodeCount(), g.ArcCount()), "the graph that a history leaves")
	isSpent := make([]bool, g.NodeCount())
	for _, step := range s.History {
		isSpent[step.Node] = step.Round < s.Now
	}
	var withstood []float64
	if threshold {
		Check(cascade.CheckThreshold(j, g))
		g = g.ForThreshold()
		withstood = weightsFrom(j, g, isSpent)
	}
	start, targets, chances := make([]uint32, g.NodeCount()+1), make([]uint32, g.ArcCount()), make([]float64, g.ArcCount())
	kept, meter := uint32(0), pace.Meter{Job: j}
	for node, spent := range isSpent {
		if !spent {
			ends, probabilities := g.Out(uint32(node))
			for i, end := range ends {
				targets[kept], chances[kept] = end, probabilities[i]
				if !isSpent[end] {
					kept++
				}
			}
			meter.Add(1 + len(ends))
		}
		start[node+1] = kept
	}
	if threshold {
		condition(j, targets[:kept], chances, withstood)
	}
	return g.WithArcs(start, targets[:kept], chances[:kept])
}

// weightsFrom sums, for each node, the weights of its arcs from the marked nodes.
func weightsFrom(j *job.Job, g *graph.Graph, marked []bool) []float64 {
	sums, meter := make([]float64, g.NodeCount()), pace.Meter{Job: j}
	for node, isMarked := range marked {
		if isMarked {
			targets, weights := g.Out(uint32(node))
			addWeights(sums, targets, weights)
			meter.Add(1 + len(targets))
		}
	}
	return sums
}

// condition divides each arc's weight by the chance that its target has drawn none of the arcs that it withstood.
// Rounded weights may have summed to a little over 1, so it never divides by less than what is left.
func condition(j *job.Job, targets []uint32, weights, withstood []float64) {
	divisors := make([]float64, len(withstood))
	for from, to := range pace.Steps(j, len(targets)) {
		addWeights(divisors, targets[from:to], weights[from:to])
	}
	for node, left := range divisors {
		divisors[node] = 1
		if left > 0 && withstood[node] > 0 {
			divisors[node] = max(left, 1-withstood[node])
		}
	}
	for from, to := range pace.Steps(j, len(targets)) {
		divideWeights(divisors, targets[from:to], weights[from:to])
	}
}

// addWeights adds each arc's weight to its target's sum.
func addWeights(sums []float64, targets []uint32, weights []float64) {
	for arc, target := range targets {
		sums[target] += weights[arc]
	}
}

// divideWeights divides each arc's weight by its target's divisor.
func divideWeights(divisors []float64, targets []uint32, weights []float64) {
	for arc, target := range targets {
		weights[arc] /= divisors[target]
	}
}

// Unexplained returns a warning for each way in which a graph could not have given the history.
func (s *Start) Unexplained(j *job.Job, g *graph.Graph, threshold bool) (warnings []string) {
	if len(s.History) == 0 {
		return nil
	}
	if threshold {
		g = g.ForThreshold()
	}
	rows, first := make([]int32, g.NodeCount()), s.Now // a node's row is counted from 1
	for row, step := range s.History {
		rows[step.Node], first = int32(row+1), min(first, step.Round)
	}
	hasCause, pressure, meter := make([]bool, len(s.History)), make([]float32, g.NodeCount()), pace.Meter{Job: j}
	var stubborn []uint32
	for _, step := range s.History {
		if step.Round == s.Now {
			continue
		}
		targets, chances := g.Out(step.Node)
		meter.Add(4 + len(targets))
		for i, target := range targets {
			if row := rows[target] - 1; row >= 0 && s.History[row].Round <= step.Round+1 {
				next := &s.History[row]
				hasCause[row] = hasCause[row] || next.Round == step.Round+1 && next.Campaign == step.Campaign && chances[i] > 0
				continue
			}
			const certain = 1 - 1e-6
			before := pressure[target]
			if threshold || chances[i] == 1 {
				pressure[target] += float32(chances[i])
			}
			if before < certain && pressure[target] >= certain {
				stubborn = append(stubborn, target)
			}
		}
	}
	var sudden []play.Step
	for row, step := range s.History {
		if !hasCause[row] && step.Round > first {
			sudden = append(sudden, step)
		}
	}
	if sudden != nil {
		const text = "The graph cannot explain %d of the history's rows: for one, node %q joins in round %d, " +
			"but has no arc from a node that joined its campaign a round before. Such nodes are taken to be seeds."
		warnings = append(warnings, fmt.Sprintf(text, len(sudden), g.IDs[sudden[0].Node], sudden[0].Round))
	}
	if stubborn != nil {
		const text = "The graph cannot explain why %d of the nodes, such as %q, withstood tries that were certain to succeed. " +
			"The history is taken as it is."
		warnings = append(warnings, fmt.Sprintf(text, len(stubborn), g.IDs[stubborn[0]]))
	}
	return warnings
}
