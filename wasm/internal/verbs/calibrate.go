package verbs

import (
	"context"

	"crosscurrent/engine/graph"
	"crosscurrent/models"
)

// Calibrate is Call for the one verb of a model that makes a graph.
func Calibrate(ctx context.Context, g *graph.Graph, request map[string]any) (*models.Calibration, error) {
	var options models.CalibrateOptions
	m, err := decode(ctx, g, "calibrate", request, &options)
	if err != nil {
		return nil, err
	}
	return models.Calibrate(ctx, g, m, options)
}
