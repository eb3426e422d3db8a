// Package verbs routes a request to its model.
package verbs

import (
	"context"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
)

// Call runs a verb.
func Call(ctx context.Context, g *graph.Graph, verb string, request map[string]any) (any, error) {
	return nil, fault.Invalid("unknown model %q.", request["model"])
}

// Server fills the orders of a request.
func Server(g *graph.Graph, request map[string]any) (*job.Server, error) {
	return nil, fault.Invalid("unknown model %q.", request["model"])
}
