package read

import (
	"context"
	"fmt"
	"slices"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/wording"
)

// Subgraph returns a graph of some nodes, in their old order, and of the arcs among them. All keep their values,
// so its scheme is Given: no probability is worked out again.
func Subgraph(ctx context.Context, g *graph.Graph, ids []string) (*graph.Graph, error) {
	return job.Do(ctx, func(j *job.Job) (*graph.Graph, error) {
		if len(ids) == 0 {
			return nil, fault.Invalid("subgraph was given no nodes. List at least one.")
		}
		j.Reserve(9*int64(g.NodeCount()), "choosing the subgraph's nodes")
		stays, err := marked(j, g, ids)
		if err != nil {
			return nil, err
		}
		c := newCut(j, g, stays)
		if err := graph.CheckSize(j, float64(len(c.nodes)), float64(c.arcCount)); err != nil {
			return nil, err
		}
		j.Reserve(graph.Footprint(len(c.nodes), c.arcCount), "the subgraph")
		part := &graph.Graph{
			IDs: picked(j, g.IDs, c.nodes), NodeData: c.nodeData(), Directed: g.Directed, Format: g.Format,
			Scheme: graph.Scheme{Kind: graph.Given},
			ReadAs: fmt.Sprintf("Made of %s of another graph.", wording.Plural(len(c.nodes), "node")),
		}
		c.copyArcs(part)
		return part, nil
	})
}

func marked(j *job.Job, g *graph.Graph, ids []string) ([]bool, error) {
	marks := make([]bool, g.NodeCount())
	for from, to := range pace.Steps(j, len(ids)) {
		for _, id := range ids[from:to] {
			node, err := g.Node("subgraph", id)
			if err != nil {
				return nil, err
			}
			marks[node] = true
		}
	}
	return marks, nil
}

// cut is the part of a graph that stays.
type cut struct {
	job   *job.Job
	old   *graph.Graph
	stays []bool
	// nodes lists those that stay, and number holds the new number of each.
	nodes, number []uint32
	arcCount      int
}

func newCut(j *job.Job, g *graph.Graph, stays []bool) *cut {
	c := &cut{job: j, old: g, stays: stays, number: make([]uint32, len(stays))}
	meter := pace.Meter{Job: j}
	for node := range uint32(len(stays)) {
		if !stays[node] {
			continue
		}
		c.number[node] = uint32(len(c.nodes))
		c.nodes = append(c.nodes, node)
		targets := g.Target[g.Start[node]:g.Start[node+1]]
		for _, target := range targets {
			if stays[target] {
				c.arcCount++
			}
		}
		meter.Add(1 + len(targets))
	}
	return c
}

// picked returns the values at some places, or nil for a column that is not there.
func picked[T any](j *job.Job, values []T, places []uint32) []T {
	if values == nil || len(places) == 0 {
		return nil
	}
	some := make([]T, len(places))
	for from, to := range pace.Steps(j, len(places)) {
		for i := from; i < to; i++ {
			some[i] = values[places[i]]
		}
	}
	return some
}

func (c *cut) nodeData() graph.NodeData {
	j, g := c.job, c.old
	data := graph.NodeData{Labels: picked(j, g.Labels, c.nodes), X: picked(j, g.X, c.nodes), Y: picked(j, g.Y, c.nodes)}
	for _, a := range g.Attributes {
		data.Attributes = append(data.Attributes, graph.Attribute{Name: a.Name, Values: picked(j, a.Values, c.nodes)})
	}
	for _, a := range g.Categories {
		data.Categories = append(data.Categories, graph.Category{Name: a.Name, Values: picked(j, a.Values, c.nodes)})
	}
	return data
}

// copyArcs asks for probabilities node by node, so that a small part of a compact graph needs little memory.
func (c *cut) copyArcs(part *graph.Graph) {
	j, g := c.job, c.old
	arcs := make([]uint32, 0, c.arcCount)
	part.Start = make([]uint32, 1, len(c.nodes)+1)
	part.Target = make([]uint32, 0, c.arcCount)
	part.Probability = make([]float64, 0, c.arcCount)
	meter := pace.Meter{Job: j}
	for _, node := range c.nodes {
		first, end := g.Start[node], g.Start[node+1]
		for i, probability := range g.ArcProbabilities(j, nil, first, end) {
			if arc := first + uint32(i); c.stays[g.Target[arc]] {
				arcs = append(arcs, arc)
				part.Target = append(part.Target, c.number[g.Target[arc]])
				part.Probability = append(part.Probability, probability)
			}
		}
		part.Start = append(part.Start, uint32(len(arcs)))
		meter.Add(1 + int(end-first))
	}
	part.Weight = picked(j, g.Weight, arcs)
	part.RivalProbability = picked(j, g.RivalProbability, arcs)
	part.ThresholdWeight = picked(j, g.ThresholdWeight, arcs)
	if g.Repeats != nil {
		part.Weight = repeatsOf(g, arcs)
	}
}

// repeatsOf returns the weights of some rising arcs of a compact graph, or nil if all are 1.
func repeatsOf(g *graph.Graph, arcs []uint32) (weights []float64) {
	for pair := range slices.Chunk(g.Repeats, 2) {
		if at, stays := slices.BinarySearch(arcs, pair[0]); stays {
			if weights == nil {
				weights = slices.Repeat([]float64{1}, len(arcs))
			}
			weights[at] = float64(pair[1])
		}
	}
	return weights
}
