// Package layout decides from a table's sample what its rows are: edges, lists of neighbours, nominations or a matrix.
//
// Decide is a pure function, and works in three steps. It proposes the readings for which the headings and cells give
// signs (signs.go). It then audits the best: a reading that leaves a better one unexplained is refused, with both
// (audit.go). Last it plans how each column and row is used, so that a reader passes over the body only once.
package layout

import (
	"fmt"
	"slices"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/read/internal/legacy"
	"crosscurrent/engine/read/internal/rows"
	"crosscurrent/engine/read/internal/settings"
)

// Plan is all that a reader needs to know of a table.
type Plan struct {
	// Kind is one of the readings of package settings.
	Kind string
	// Format is what the graph calls its source, and Sentence says the reading in a phrase that follows "Read as".
	Format, Sentence string
	Warnings         []string
	Legacy           legacy.Habits

	// Header is nil if there is none. Body is the rows of the sample below it, and has at least one.
	Header []string
	Body   []rows.Row
	// TotalLine is the line of a last row of sums, or 0.
	TotalLine int
	// Directed is nil unless the table says whether it is. IsBipartite says that a comment calls it so.
	Directed    *bool
	IsBipartite bool
	Numbers     Numbers

	// One of these is set, by the Kind. Lists of neighbours and SIF need none.
	Edges     *Edges
	Survey    *Survey
	Matrix    *Matrix
	EdgeIndex *[2][]string
}

// Decide returns the plan for the reading that the options ask for, or else for the one that the sample settles on.
// It calls pause between the longer of its steps.
func Decide(sample *rows.Sample, options settings.Options, pause func()) (*Plan, error) {
	if len(sample.Rows) == 0 {
		return nil, refuseEmpty(sample)
	}
	t := newTable(sample, options, pause)
	r, err := t.choose()
	if err != nil {
		return nil, err
	}
	return t.plan(r)
}

func refuseEmpty(sample *rows.Sample) error {
	if sample.IsGrid {
		return fault.New(fault.Parse, "the source has no edges: every cell is empty.")
	}
	return fault.New(fault.Parse, "the source has no edges: every line is empty or a comment, which starts with # or %%.")
}

// table is a sample, and what has been found out about it so far. A step that must leave no trace works on a copy.
type table struct {
	*rows.Sample
	options settings.Options
	legacy  legacy.Habits
	pause   func()
	// isTrial says that the options are a choice being tried.
	isTrial bool

	// body is the sample's rows. Titles, the header and a row of totals are taken off as they are found.
	body      []rows.Row
	header    []string
	totalLine int
	size      *SizeLine
	warnings  []string
	profiles  []*profile
}

func newTable(sample *rows.Sample, options settings.Options, pause func()) table {
	t := table{Sample: sample, options: options, legacy: legacy.Of(options.Rules), pause: pause, body: sample.Rows}
	if !t.legacy.FirstFit && t.endsInTotals() {
		last := len(t.body) - 1
		t.body, t.totalLine = t.body[:last], t.body[last].Line
	}
	return t
}

func (t *table) warn(format string, args ...any) {
	t.warnings = append(slices.Clip(t.warnings), fmt.Sprintf(format, args...))
}

// refusal returns a Parse error at a row.
func (t *table) refusal(r rows.Row, format string, args ...any) error {
	return fault.New(fault.Parse, "%s: %s", t.Place(r), fmt.Sprintf(format, args...))
}

// choose returns the reading that the options give, or else the one that the evidence settles on.
// Where nothing fits it returns edges, whose plan has the best account of why.
func (t table) choose() (reading, error) {
	o := t.options
	switch {
	case o.Reading == settings.AsNominations || strings.Contains(string(o.Columns.Target), settings.ColumnBreak):
		return t.askedNominations()
	case o.Reading == settings.AsAllPairs:
		return t.askedAllPairs()
	case o.Reading != "":
		return reading{kind: o.Reading}, nil
	case o.Format == settings.AsMatrix || o.Format == settings.AsSIF:
		return reading{kind: o.Format}, nil
	case o.Format == "edge-list":
		return reading{kind: settings.AsEdges}, nil
	case t.legacy.EdgesOrMatrix:
		t.skipTitles()
		if o.Format == "" && t.isMatrix() {
			return reading{kind: settings.AsMatrix}, nil
		}
		return reading{kind: settings.AsEdges}, nil
	}
	v := t.weigh()
	if len(v.readings) == 0 {
		return reading{kind: settings.AsEdges}, nil
	}
	if !v.isSettled() {
		return reading{}, v.refusalWithOffers()
	}
	return v.readings[0], nil
}

func (t table) plan(r reading) (*Plan, error) {
	p := &Plan{Kind: r.kind, Legacy: t.legacy}
	var err error
	switch r.kind {
	case settings.AsNodes:
		p.Format = t.format(r.kind)
		return p, nil
	case settings.AsNeighbors, settings.AsSIF:
		err = t.planNeighbors(p)
	case settings.AsEdgeIndex:
		err = t.planEdgeIndex(p)
	case settings.AsMatrix:
		err = t.planMatrix(p)
	case settings.AsNominations:
		err = t.planNominations(p, r)
	default:
		err = t.planEdges(p, r)
	}
	if err != nil {
		return nil, err
	}
	t.readComments(p)
	p.Format, p.Header, p.Body, p.TotalLine, p.Warnings = t.format(r.kind), t.header, t.body, t.totalLine, t.warnings
	return p, nil
}

// format returns what a graph calls a table that is read in some way.
func (t *table) format(kind string) string {
	switch {
	case kind == settings.AsMatrix, kind == settings.AsSIF:
		return kind
	case t.options.Format != "":
		return t.options.Format
	case t.Delimiter == rows.Blanks, t.Delimiter == '\t' && t.header == nil && kind != settings.AsNodes:
		return "edge-list"
	}
	return "csv"
}

// isGuessing tells whether the options leave the reading open.
func (t *table) isGuessing() bool {
	return t.options.Reading == "" && t.options.Format != settings.AsSIF
}

func (t *table) deniesHeader() bool { return t.options.Header != nil && !*t.options.Header }

func (t *table) assertsHeader() bool { return t.options.Header != nil && *t.options.Header }
