package models

import (
	"context"
	"fmt"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/random"
	"crosscurrent/models/internal/core"
)

// mostInspected is the most samples that Sample returns.
const mostInspected = 1_000_000

// SampleOptions is a request to Sample.
type SampleOptions struct {
	Chance
	Count *int `json:"count"`
	// Root fixes where every sample starts. By default each starts at a random node, drawn by its worth.
	Root *string `json:"root"`
}

// ReverseSample is the nodes found by walking live arcs backwards from a root.
type ReverseSample struct {
	Root string `json:"root"`
	// Nodes is in the order found, the root first. Depths holds their distances from it.
	Nodes  []string `json:"nodes"`
	Depths []int    `json:"depths"`
	// Arcs are the live arcs that lead one step closer to the root, as source and target.
	Arcs [][2]string `json:"arcs"`
	// Sets holds the model's further lists of nodes, by name.
	Sets map[string][]string `json:"sets"`
}

// bytes returns about what a sample takes, here and on its way to the caller.
func (s ReverseSample) bytes() int64 {
	const perName, perSample, perMap = 64, 256, 256
	bytes := perSample + perName*(len(s.Nodes)+2*len(s.Arcs))
	if len(s.Sets) > 0 {
		bytes += perMap
	}
	for _, nodes := range s.Sets {
		bytes += perName * len(nodes)
	}
	return int64(bytes)
}

// Sample draws the model's own reverse samples, to look at.
func Sample(ctx context.Context, g *graph.Graph, m Model, options SampleOptions) ([]ReverseSample, error) {
	return with(ctx, g, m, func(j *job.Job, p core.Problem) (samples []ReverseSample) {
		requireOneScale(p, "sample")
		wanted := count("count", options.Count, mostInspected)
		core.Require(wanted > 0, "count is missing. Say how many samples to draw.")
		inspect, key := p.Inspector(), random.NewKey(options.seed(), "sample")
		roots := core.NewDiffusion(j, g, &core.Terms{Worth: p.Asked().Worth})
		var taken int64
		for i := range wanted {
			world := key.At(i)
			root := roots.Root(world)
			if options.Root != nil {
				root = core.Must(g.Node("root", *options.Root))
			}
			drawn := inspect(world, root)
			sample := ReverseSample{g.IDs[root], g.Names(drawn.Nodes), drawn.Depths, make([][2]string, len(drawn.Arcs)), map[string][]string{}}
			for i, arc := range drawn.Arcs {
				sample.Arcs[i] = [2]string{g.IDs[arc[0]], g.IDs[arc[1]]}
			}
			for name, nodes := range drawn.Sets {
				sample.Sets[name] = g.Names(nodes)
			}
			bytes := sample.bytes()
			if bytes > j.Room() {
				j.Release(taken) // so that the message counts that as free
				refusal := j.Memory().Refuse(float64(taken+bytes)*float64(wanted)/float64(i+1), fmt.Sprintf("%d samples to look at", wanted))
				job.Fail(fault.New(fault.Limit, "%v A pool keeps samples in far less.", refusal))
			}
			j.Reserve(bytes, "the samples")
			taken += bytes
			samples = append(samples, sample)
			j.Report("sampling", i+1, wanted)
		}
		return samples
	})
}
