package read

import (
	"slices"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/option"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/settings"
)

// Options overrides what Graph would find out by itself.
type Options struct {
	Format      string       `json:"format"`
	Directed    *bool        `json:"directed"`
	Probability graph.Scheme `json:"probability"`
	RandomSeed  *int64       `json:"randomSeed"`
	// Encoding is utf-8, utf-16le, utf-16be or windows-1252.
	Encoding string  `json:"encoding"`
	Columns  Columns `json:"columns"`

	// Header says whether a table's first row is a header or size line, and not data.
	Header *bool `json:"header"`
	// Delimiter is one character. A space stands for any run of spaces and tabs.
	Delimiter string `json:"delimiter"`
	// Decimal is the decimal mark, "." or ",".
	Decimal string `json:"decimal"`
	// Bipartite says whether sources and targets are different nodes even where their ids are equal.
	Bipartite *bool `json:"bipartite"`
	// LinkBy says whether JSON links name nodes by "id" or by "position".
	LinkBy string `json:"linkBy"`

	// Reading says what a table's rows are: "edges", "neighbors", "nominations", "all-pairs", "edge-index" or "nodes".
	Reading string `json:"reading"`
	// Sheet and Member choose a part of a workbook and of a zip archive, by name or by number from 1.
	Sheet  string `json:"sheet"`
	Member string `json:"member"`
	// Nodes is a file with a table of nodes. An empty one leaves out the table that an archive or workbook has.
	Nodes *[]byte `json:"-"`
	// MergeCase makes one node of ids that differ only in case or spacing.
	MergeCase bool `json:"mergeCase"`
	// NodesSheet chooses the sheet, or the member of an archive, that is the table of nodes: in Nodes if given, or else in the source.
	NodesSheet string `json:"nodesSheet"`
	// Corrections merges or removes misspelt nodes, after MergeCase.
	Corrections *Corrections `json:"corrections"`
	// NegativeTies is "keep" or "drop", for the edges with a negative weight or sign. By default they stay, with a warning.
	NegativeTies string `json:"negativeTies"`
	// Rules reads a file as an earlier release did, for the scenarios that hold one. The default is 3. Under 1, any table is
	// edges or a matrix. Under 2, classes such as 5E1 are numbers, and a table of nodes is found only by names that are spelled alike.
	Rules int `json:"rules"`
}

// Columns names the columns of a table, or the edge attributes of another format.
type Columns struct {
	Source           Column `json:"source"`
	Target           Column `json:"target"`
	Probability      Column `json:"probability"`
	RivalProbability Column `json:"rivalProbability"`
	Weight           Column `json:"weight"`
	// ID is the column of a table of nodes that holds their ids.
	ID Column `json:"id"`
}

// Column is a column's name, or its number counted from 1. The empty Column leaves it to a guess.
// The Target of nominations may be several, with the byte 0x1F between them. JavaScript writes a list.
type Column string

// NoColumn rules out a guess. JavaScript writes it as false.
const NoColumn Column = "\x00"

// DecodeOption reads a name, a number or false.
func (c *Column) DecodeOption(path string, value any) error {
	text, ok := option.Text(value)
	if _, isList := value.([]any); isList && strings.HasSuffix(path, "target") {
		var names []string
		err := option.Decode(path, value, &names)
		*c = Column(strings.Join(names, settings.ColumnBreak))
		return err
	}
	if value == false {
		text = string(NoColumn)
	} else if !ok {
		return option.Mismatch(path, "a column's name, its number or false", value)
	}
	*c = Column(text)
	return nil
}

func (o Options) check() error {
	for _, choice := range [][]string{
		{"format", o.Format, "edge-list", "csv", "matrix", "matrix-market", "pajek", "gml", "graphml", "gexf", "json", "snapshot",
			"xlsx", "dot", "dl", "sif", "tgf", "lgl", "leda", "dimacs", "metis"},
		{"reading", o.Reading, settings.AsEdges, settings.AsNeighbors, settings.AsNominations, settings.AsAllPairs, settings.AsEdgeIndex, settings.AsNodes},
		{"encoding", strings.ToLower(o.Encoding), "utf-8", "utf-16le", "utf-16be", "windows-1252"},
		{"linkBy", o.LinkBy, "id", "position"},
		{"negativeTies", o.NegativeTies, settings.Keep, settings.Drop},
	} {
		if choice[1] != "" && !slices.Contains(choice[2:], choice[1]) {
			return fault.OneOf(choice[0], choice[1], choice[2:]...)
		}
	}
	switch {
	case !settings.IsDelimiter(o.Delimiter):
		return fault.Invalid(`delimiter must be one ASCII character such as ",", ";", "\t" or " ", not %.20q.`, o.Delimiter)
	case o.Decimal != "" && o.Decimal != "." && o.Decimal != ",":
		return fault.Invalid(`decimal must be "." or ",", not %.20q.`, o.Decimal)
	case o.Rules < 0 || o.Rules > 3:
		return fault.Invalid("rules must be 1, 2 or 3, not %d.", o.Rules)
	case o.NodesSheet != "" && o.Nodes != nil && len(*o.Nodes) == 0:
		return fault.Invalid("nodesSheet chooses a table of nodes, and nodes leaves it out. Give one of the two.")
	case strings.Contains(string(o.Columns.Target), settings.ColumnBreak) && o.Reading != "" && o.Reading != settings.AsNominations:
		return fault.Invalid(`columns.target lists several columns, which only reading: "nominations" can use.`)
	case o.Columns.Source == NoColumn || o.Columns.Target == NoColumn:
		return fault.Invalid("columns.source and columns.target cannot be false: every edge has two ends.")
	}
	return o.Probability.Check("probability")
}

// Corrections says what becomes of some nodes, such as those that a graph lists as Unmatched.
type Corrections struct {
	// Merge makes each key's node a part of its value's.
	Merge map[string]string `json:"merge"`
	// Remove leaves nodes out, with their edges.
	Remove []string `json:"remove"`
}

// checked returns the options as the readers take them, and ends the job if one is invalid.
func (o Options) checked() settings.Options {
	input.Must(o.check())
	c := o.Columns
	return settings.Options{
		Format: o.Format, Directed: o.Directed, Probability: o.Probability, RandomSeed: o.RandomSeed, Encoding: o.Encoding,
		Header: o.Header, Delimiter: o.Delimiter, Decimal: o.Decimal, Bipartite: o.Bipartite, LinkBy: o.LinkBy,
		Reading: o.Reading, Sheet: o.Sheet, Member: o.Member, Nodes: o.Nodes, NodesSheet: o.NodesSheet,
		MergeCase: o.MergeCase, Corrections: (*settings.Corrections)(o.Corrections), NegativeTies: o.NegativeTies, Rules: o.Rules,
		Columns: settings.Columns{
			Source: settings.Column(c.Source), Target: settings.Column(c.Target), ID: settings.Column(c.ID),
			Probability: settings.Column(c.Probability), RivalProbability: settings.Column(c.RivalProbability), Weight: settings.Column(c.Weight),
		},
	}
}
