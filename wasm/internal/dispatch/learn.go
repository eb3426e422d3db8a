package dispatch

import (
	"context"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/option"
	"crosscurrent/models"
	"crosscurrent/wasm/internal/verbs"
)

// learn has the log as its data.
func (c *call) learn(ctx context.Context, g *graph.Graph, request map[string]any) (any, error) {
	var options models.LearnOptions
	if err := option.Fields(c.Verb, request, &options, &callOptions{}); err != nil {
		return nil, err
	}
	learning, err := models.Learn(ctx, g, c.data, options)
	if err != nil {
		return nil, err
	}
	return c.keepWith(ctx, learning.Graph, learning)
}

func (c *call) calibrate(ctx context.Context, g *graph.Graph, request map[string]any) (any, error) {
	calibration, err := verbs.Calibrate(ctx, g, request)
	if err != nil {
		return nil, err
	}
	return c.keepWith(ctx, calibration.Graph, calibration)
}

// keepWith is keep for a graph that comes with a result, which it adds to the graph's summary.
func (c *call) keepWith(ctx context.Context, g *graph.Graph, result any) (any, error) {
	kept, err := c.keep(ctx, c.Makes, g, nil)
	if err != nil {
		return nil, err
	}
	made := kept.(summary)
	made.Result = result
	return made, nil
}
