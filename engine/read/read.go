// Package read turns the bytes of a graph file into a graph. It recognises the
// packing, the encoding and the format by content. What it has to guess goes into
// the graph's warnings, and what it cannot guess safely is an error that names the line.
//
// docs/formats.md states the rules.
package read

import (
	"context"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/snapshot"
	"crosscurrent/engine/job"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/formats"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/settings"
	"crosscurrent/engine/read/internal/table"
)

// Graph reads a graph from a file, which may be gzipped, a zip archive or a workbook. It neither changes nor keeps data.
func Graph(ctx context.Context, data []byte, options Options) (*graph.Graph, error) {
	return job.Do(ctx, func(j *job.Job) (*graph.Graph, error) {
		return load(j, data, options.checked(), false)
	})
}

func load(j *job.Job, data []byte, options settings.Options, mayCompact bool) (g *graph.Graph, err error) {
	f := open(j, data, options)
	network := f.network()
	if options.Format == "snapshot" || network.isSnapshot() {
		return reload(j, network.bytes(), options, mayCompact)
	}
	l := f.loader(network)
	l.MayCompact = mayCompact
	network.blame(func() { parse(l, table.Setting{}) })
	f.complete(l, network)
	network.blame(func() {
		g, err = l.Finish()
		input.Must(err)
	})
	return g, nil
}

// formatOf returns the format that the options give, or else the one that the text shows.
func formatOf(l *build.Builder) formats.Guess {
	if l.Grid != nil {
		return formats.Guess{Format: "csv"}
	}
	return formats.Of(l)
}

// parse reads the text by the reader of its format.
func parse(l *build.Builder, around table.Setting) {
	guess := formatOf(l)
	l.Begin(guess.Format)
	if guess.Doubt != "" {
		l.Warn("%s", guess.Doubt)
	}
	if settings.IsTable(guess.Format) {
		table.Read(l, around)
	} else {
		formats.Read(l)
	}
	if l.Grid != nil {
		l.Format = "xlsx"
	}
}

// reload opens a snapshot. Of the options, only another probability scheme and a table of nodes apply to it.
func reload(j *job.Job, data []byte, options settings.Options, mayCompact bool) (*graph.Graph, error) {
	g, err := snapshot.Decode(j, data)
	if err != nil {
		return nil, err
	}
	if options.Directed != nil && *options.Directed != g.Directed {
		return nil, fault.Invalid("a snapshot keeps the direction that it was saved with. " +
			"Leave out the option directed, or load the original file.")
	}
	input.Must(options.Fit("snapshot"))
	if options.Nodes != nil && len(*options.Nodes) > 0 {
		l := build.Resume(j, g, options, nil)
		joinFile(l, *options.Nodes)
		g.Unmatched = l.FinishNodes()
		g.Start = build.Pad(l, g.Start, len(l.IDs)+1, uint32(g.ArcCount()))
		g.IDs, g.NodeData, g.Warnings = l.IDs, l.NodeData, append(g.Warnings, l.Warnings...)
	}
	if g.IsCompact() && mayCompact && options.Probability.IsFormula() {
		g.Scheme = options.Probability
		return g, nil
	} else if !mayCompact || options.Probability.Kind != "" {
		g = g.Filled(j)
	}
	if options.Probability.Kind == "" {
		return g, nil
	}
	weights := g.Weight
	if !options.Weighs() && (options.Probability.Kind != graph.Given && options.Probability.Kind != graph.Proportional) {
		g.Weight = nil // so that a weight of 0 spreads
	}
	g.Probability, err = g.ProbabilitiesIn(j, options.Probability, options.GraphOptions().Seed())
	if err != nil {
		return nil, err
	}
	if g.Weight, g.Scheme = weights, options.Probability; g.Scheme.Kind != graph.Given {
		g.ThresholdWeight = nil
	}
	return g, nil
}
