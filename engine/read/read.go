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
	maxDepth      = 100     // of JSON, GML, XML and DOT
	maxLine       = 16 << 20
	maxCells      = 100_000 // in one row
	maxAttributes = 256     // numeric node attributes, and categories
	// A file may declare so many more nodes than it has bytes.
	maxUnlisted = 100_000
)

var parsers = map[string]func(*loader){
	"edge-list":     readTable,
	"csv":           readTable,
	"matrix":        readTable,
	"sif":           readTable,
	"json":          readJSON,
	"matrix-market": readMarket,
	"pajek":         readPajek,
	"gml":           readGML,
	"graphml":       readGraphML,
	"gexf":          readGEXF,
	"dot":           readDOT,
	"dl":            readDL,
	"tgf":           readTGF,
	"lgl":           readLGL,
	"leda":          readLEDA,
	"dimacs":        readDIMACS,
	"metis":         readMETIS,
}

// Graph reads a graph from a file, which may be gzipped, a zip archive or a workbook. It neither changes nor keeps data.
func Graph(ctx context.Context, data []byte, options Options) (*graph.Graph, error) {
	return job.Do(ctx, func(j *job.Job) (*graph.Graph, error) {
		must(options.check())
		return load(j, data, options, false)
	})
}

func load(j *job.Job, data []byte, options Options, mayCompact bool) (g *graph.Graph, err error) {
	f := open(j, data, options)
	network := f.network()
	if options.Format == "snapshot" || snapshot.Resembles(network.bytes()) {
		return reload(j, network.bytes(), options, mayCompact)
	}
	l := f.loader(network)
	l.mayCompact = mayCompact
	network.blame(l.parse)
	f.complete(l, network)
	network.blame(func() {
		g, err = l.finish()
		must(err)
	})
	return g, nil
}

// format returns the format that the options give, or else the one that the text shows.
func (l *loader) format() string {
	switch asked := l.options.Format; {
	case l.isSheet:
		return "csv"
	case asked == "" && l.options.Reading != "" && l.options.Reading != asNodes:
		sniff(l.text, false)
		return "csv"
	case asked == "":
		return sniff(l.text, l.options.weighs())
	default:
		sniff(l.text, false) // for its refusals
		return asked
	}
}

func (l *loader) parse() {
	format := l.format()
	l.begin(format)
	if parsers[format](l); l.isSheet {
		l.Format = "xlsx"
	}
}

// reload opens a snapshot. Of the options, only another probability scheme and a table of nodes apply to it.
func reload(j *job.Job, data []byte, options Options, mayCompact bool) (*graph.Graph, error) {
	g, err := snapshot.Decode(j, data)
	if err != nil {
		return nil, err
	}
	if options.Directed != nil && *options.Directed != g.Directed {
		return nil, fault.Invalid("a snapshot keeps the direction that it was saved with. Leave out the option directed, or load the original file.")
	}
	must(options.fit("snapshot"))
	if options.Nodes != nil && len(*options.Nodes) > 0 {
		l := resume(j, g, options, nil)
		l.joinFile(*options.Nodes)
		g.Unmatched = l.finishNodes()
		g.Start = pad(l, g.Start, len(l.IDs)+1, uint32(g.ArcCount()))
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
	if !options.weighs() && (options.Probability.Kind != graph.Given && options.Probability.Kind != graph.Proportional) {
		g.Weight = nil // so that a weight of 0 spreads
	}
	g.Probability, err = g.ProbabilitiesIn(j, options.Probability, options.build().Seed())
	if err != nil {
		return nil, err
	}
	if g.Weight, g.Scheme = weights, options.Probability; g.Scheme.Kind != graph.Given {
		g.ThresholdWeight = nil
	}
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

// attempt returns the error with which some reading refuses its source or its options. Any other ends the job.
func attempt(read func()) error {
	err := job.Catch(func() error { read(); return nil })
	if code := fault.CodeOf(err); err != nil && code != fault.Parse && code != fault.InvalidOption {
		job.Fail(err)
	}
	return err
}
