// Package settings holds the options of a load, in the form that every reader shares.
package settings

import (
	"path"
	"slices"
	"strconv"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/wording"
)

// PickName returns the place of a name that an option gives exactly, in any case, without its folder, or by number from 1.
func PickName(option, asked string, names []string) int {
	if i := slices.Index(names, asked); i >= 0 {
		return i
	}
	if i := slices.IndexFunc(names, func(name string) bool {
		return strings.EqualFold(name, asked) || strings.EqualFold(path.Base(name), asked)
	}); i >= 0 {
		return i
	}
	number, _ := strconv.Atoi(asked)
	if number < 1 || number > len(names) {
		input.Must(fault.Invalid("%s: there is no %.60q. Choose from: %s.", option, asked, wording.Listed(names)))
	}
	return number - 1
}

// The ways to read a table's rows. The last two are formats in the options.
const (
	AsEdges       = "edges"
	AsNeighbors   = "neighbors"
	AsNominations = "nominations"
	AsAllPairs    = "all-pairs"
	AsEdgeIndex   = "edge-index"
	AsNodes       = "nodes"
	AsMatrix      = "matrix"
	AsSIF         = "sif"
)

// Options is read.Options, which documents each field, after it has been checked.
type Options struct {
	Format        string
	Directed      *bool
	Probability   graph.Scheme
	RandomSeed    *int64
	Encoding      string
	Columns       Columns
	Header        *bool
	Delimiter     string
	Decimal       string
	Bipartite     *bool
	LinkBy        string
	Reading       string
	Sheet, Member string
	Nodes         *[]byte
	MergeCase     bool
	NodesSheet    string
	Corrections   *Corrections
	NegativeTies  string
	Rules         int
}

// What may become of negative ties.
const (
	Keep = "keep"
	Drop = "drop"
)

// Columns names the columns of a table, or the edge attributes of another format.
type Columns struct{ Source, Target, Probability, RivalProbability, Weight, ID Column }

// Column is a column's name, or its number counted from 1. The empty one leaves it to a guess.
type Column string

// NoColumn rules out a guess.
const NoColumn Column = "\x00"

// ColumnBreak stands between the columns of a list.
const ColumnBreak = "\x1f"

// Corrections says which nodes are merged with which, and which are removed.
type Corrections struct {
	Merge  map[string]string
	Remove []string
}

// IsDelimiter tells whether a text may be given as the option delimiter.
func IsDelimiter(text string) bool {
	return len(text) <= 1 && !strings.ContainsAny(text, "\x00\"\r\n\ufffd0123456789")
}

// Weighs tells whether the rules weigh the readings of a table, as all but the first do.
func (o Options) Weighs() bool { return o.Rules != 1 }

// IsCurrent tells whether the rules are the present ones.
func (o Options) IsCurrent() bool { return o.Rules == 0 || o.Rules == 3 }

func IsTable(format string) bool { return wording.IsOneOf(format, "edge-list csv matrix sif") }

func (o Options) GraphOptions() graph.Options {
	return graph.Options{Directed: o.Directed, Probability: o.Probability, RandomSeed: o.RandomSeed}
}

// Fit refuses an option that would have no effect on a format.
func (o Options) Fit(format string) error {
	table := IsTable(format) && format != "matrix"
	edgeColumns := o.Columns
	edgeColumns.ID = ""
	for _, option := range []struct {
		name        string
		given, fits bool
	}{
		{"header", o.Header != nil, table || format == "matrix"},
		{"delimiter", o.Delimiter != "", table || format == "matrix"},
		{"bipartite", o.Bipartite != nil, table || format == "matrix" || format == "matrix-market" || format == "dl"},
		{"linkBy", o.LinkBy != "", format == "json"},
		{"columns.source", o.Columns.Source != "", table || format == "json"},
		{"columns.target", o.Columns.Target != "", table || format == "json"},
		{"columns", edgeColumns != Columns{}, format != "snapshot"},
		{"reading", o.Reading != "", table || o.Reading == AsNodes && format != "snapshot"},
		{"sheet", o.Sheet != "", wording.IsOneOf(format, "dl pajek graphml gml dot json")},
		{"mergeCase", o.MergeCase, format != "snapshot"},
		{"negativeTies", o.NegativeTies != "", format != "snapshot"},
		{"corrections", o.Corrections != nil, format != "snapshot"},
	} {
		if option.given && !option.fits {
			return fault.Invalid("the option %s does not apply to this source, whose format is %q. Leave it out.", option.name, format)
		}
	}
	return nil
}
