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
)

// The limits on a source, beside graph.MaxNodes and graph.MaxArcs.
const (
	maxBytes      = 1 << 30 // after decompression too
	maxDepth      = 100     // of JSON, GML and XML
	maxLine       = 16 << 20
	maxCells      = 100_000 // in one row
	maxAttributes = 256     // numeric node attributes
	// A file may declare so many more nodes than it has bytes.
	maxUnlisted = 100_000
)

var parsers = map[string]func(*loader){
	"edge-list":     readTable,
	"csv":           readTable,
	"matrix":        readTable,
	"json":          readJSON,
	"matrix-market": readMarket,
	"pajek":         readPajek,
	"gml":           readGML,
	"graphml":       readGraphML,
	"gexf":          readGEXF,
}

// Graph reads a graph, plain or gzipped. It neither changes nor keeps data.
func Graph(ctx context.Context, data []byte, options Options) (*graph.Graph, error) {
	return job.Do(ctx, func(j *job.Job) (*graph.Graph, error) {
		if err := options.check(); err != nil {
			return nil, err
		}
		data = unpack(j, data)
		if options.Format == "snapshot" || snapshot.Resembles(data) {
			return reload(j, data, options)
		}
		l := &loader{job: j, options: options}
		l.decode(data)
		format := sniff(l.text)
		if options.Format != "" {
			format = options.Format
		}
		l.begin(format)
		parsers[format](l)
		return l.finish()
	})
}

// reload opens a snapshot. Of the options, only another probability scheme applies to it.
func reload(j *job.Job, data []byte, options Options) (*graph.Graph, error) {
	g, err := snapshot.Decode(j, data)
	if err != nil {
		return nil, err
	}
	if options.Directed != nil && *options.Directed != g.Directed {
		return nil, fault.Invalid("a snapshot keeps the direction that it was saved with. Leave out the option directed, or load the original file.")
	}
	if err := options.fit("snapshot"); err != nil || options.Probability.Kind == "" {
		return g, err
	}
	g.Probability, err = g.ProbabilitiesIn(j, options.Probability, options.build().Seed())
	if err != nil {
		return nil, err
	}
	g.Scheme = options.Probability
	return g, nil
}

// refuse ends the job with a Parse error.
func refuse(format string, args ...any) { job.Fail(fault.New(fault.Parse, format, args...)) }

// exceed ends the job with a Limit error.
func exceed(format string, args ...any) { job.Fail(fault.New(fault.Limit, format, args...)) }

// must ends the job if err is not nil.
func must(err error) {
	if err != nil {
		job.Fail(err)
	}
}
