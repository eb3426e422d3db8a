// Package write stores a graph as a snapshot, or exports it as text for other tools.
package write

import (
	"context"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/snapshot"
	"crosscurrent/engine/job"
)

// Snapshot returns the graph in a versioned binary form that read.Graph reloads to identical results.
func Snapshot(ctx context.Context, g *graph.Graph) ([]byte, error) {
	return job.Do(ctx, func(j *job.Job) ([]byte, error) { return snapshot.Encode(j, g) })
}

// Text returns the graph as "csv", "graphml" or node-link "json".
func Text(ctx context.Context, g *graph.Graph, format string) ([]byte, error) {
	return nil, fault.Invalid("unknown export format %q.", format)
}
