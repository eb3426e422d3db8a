package dispatch

import (
	"context"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/measure"
	"crosscurrent/engine/option"
	"crosscurrent/engine/read"
	"crosscurrent/wasm/internal/verbs"
)

func (c *call) describe(ctx context.Context, g *graph.Graph, request map[string]any) (any, error) {
	if err := option.Fields(c.Verb, request, &callOptions{}); err != nil {
		return nil, err
	}
	return measure.Describe(ctx, g)
}

// centrality sends the scores as a column, and returns what holds for them all.
func (c *call) centrality(ctx context.Context, g *graph.Graph, request map[string]any) (any, error) {
	var options measure.Options
	var asked struct {
		Kind string `json:"kind"`
	}
	if err := option.Fields(c.Verb, request, &asked, &options, &callOptions{}); err != nil {
		return nil, err
	}
	scores, err := measure.Centrality(ctx, g, measure.Kind(asked.Kind), options)
	if err != nil {
		return nil, err
	}
	notes := map[string]any{}
	if scores.Samples > 0 {
		notes["samples"] = scores.Samples
	}
	if scores.Unsettled {
		notes["settled"] = false
	}
	return notes, c.sendBytes(ctx, bytesOf(scores.ByNode))
}

func (c *call) subgraph(ctx context.Context, g *graph.Graph, request map[string]any) (any, error) {
	var asked struct {
		Nodes any `json:"nodes"`
	}
	if err := option.Fields(c.Verb, request, &asked, &callOptions{}); err != nil {
		return nil, err
	}
	ids, err := verbs.Selected(ctx, g, "nodes", asked.Nodes)
	if err != nil {
		return nil, err
	}
	part, err := read.Subgraph(ctx, g, ids)
	return c.keep(ctx, c.Makes, part, err)
}
