package input

import (
	"crosscurrent/engine/fault"
	"crosscurrent/engine/job"
)

// The limits on a source, beside graph.MaxNodes and graph.MaxArcs.
const (
	MaxBytes      = 1 << 30 // after decompression too
	MaxDepth      = 100     // of JSON, GML, XML and DOT
	MaxLine       = 16 << 20
	MaxCells      = 100_000 // in one row
	MaxAttributes = 256     // numeric node attributes, and categories
	// A file may declare so many more nodes than it has bytes.
	MaxUnlisted = 100_000
)

// Refuse ends the job with a Parse error.
func Refuse(format string, args ...any) { job.Fail(fault.New(fault.Parse, format, args...)) }

// Exceed ends the job with a Limit error.
func Exceed(format string, args ...any) { job.Fail(fault.New(fault.Limit, format, args...)) }

// Must ends the job if err is not nil.
func Must(err error) {
	if err != nil {
		job.Fail(err)
	}
}

// Attempt returns the error with which some reading refuses its source or its options. Any other ends the job.
func Attempt(read func()) error {
	err := job.Catch(func() error { read(); return nil })
	if code := fault.CodeOf(err); err != nil && code != fault.Parse && code != fault.InvalidOption {
		job.Fail(err)
	}
	return err
}

// Remedies that several refusals share.
const (
	ExportFromCytoscape = "In Cytoscape, export the network to a file as GraphML, and load that."
	SaveSheet           = "Save it as .xlsx or as CSV, and load that."
	UnpackIt            = "Unpack it and load the graph file inside."
	ExportIt            = "Export the graph as CSV, GraphML or JSON."
)
