package read

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"crosscurrent/engine/fault"
)

// The ways to read a table's rows. The last two are formats in the options.
const (
	asEdges       = "edges"
	asNeighbors   = "neighbors"
	asNominations = "nominations"
	asAllPairs    = "all-pairs"
	asEdgeIndex   = "edge-index"
	asNodes       = "nodes"
	asMatrix      = "matrix"
	asSIF         = "sif"
)

// evidence is how well a reading fits.
type evidence int

const (
	unfit     evidence = iota
	doubtful           // offered, but never taken
	plausible          // nothing speaks against it
	likely             // the cells speak for it
	certain            // the headings do
)

// reading is one way to read a table.
type reading struct {
	kind     string
	evidence evidence
	// source and targets are columns. With no targets, the reader finds them by itself.
	source  int
	targets []int
	// tie is the column of a table of all pairs in which 0 means no tie.
	tie int
	// usual says that these are the ends that assignColumns finds.
	usual bool
	// twoMode says that the rows of a matrix are other nodes than its columns.
	twoMode bool
}

// verdict is the readings that fit a table, the best first.
type verdict struct {
	// table is a copy whose titles and header have been taken off its sample.
	*table
	readings []reading
	// doubt says what speaks against the usual reading.
	doubt string
}

func (v *verdict) add(r reading) {
	same := func(other reading) bool {
		return other.kind == r.kind && other.source == r.source && other.tie == r.tie && slices.Equal(other.targets, r.targets)
	}
	if i := slices.IndexFunc(v.readings, same); i >= 0 {
		v.readings[i].evidence = max(v.readings[i].evidence, r.evidence)
	} else {
		v.readings = append(v.readings, r)
	}
}

func (v *verdict) best() reading {
	if len(v.readings) == 0 {
		return reading{}
	}
	return v.readings[0]
}

// settled tells whether one reading is ahead of all others, on evidence, and gives a network.
func (v *verdict) settled() bool {
	best := v.best()
	return best.evidence >= plausible && best.kind != asNodes && (len(v.readings) == 1 || v.readings[1].evidence < best.evidence)
}

// weigh finds the readings that fit the table's first rows. It changes nothing, and leaves no warning.
func (t *table) weigh() *verdict {
	probe, warnings := *t, slices.Clip(t.Warnings)
	v := &verdict{table: &probe}
	defer func() { t.Warnings = warnings }()
	if !v.isPlainPairs() && !v.weighRows() {
		v.weighColumns()
	}
	slices.SortStableFunc(v.readings, func(a, b reading) int { return cmp.Compare(b.evidence, a.evidence) })
	return v
}

// choose returns the reading that the options give, or else the one that the evidence settles on.
func (t *table) choose() reading {
	o := t.options
	switch {
	case o.Reading == asNominations || strings.Contains(string(o.Columns.Target), columnBreak):
		return t.askedNominations()
	case o.Reading == asAllPairs:
		return t.askedAllPairs()
	case o.Reading != "":
		return reading{kind: o.Reading}
	case o.Format == asMatrix || o.Format == asSIF:
		return reading{kind: o.Format}
	case o.Format == "edge-list":
		return reading{kind: asEdges}
	case !o.weighs():
		return reading{}
	}
	v := t.weigh()
	if !v.settled() && len(v.readings) > 0 {
		v.refuse()
	}
	return v.best()
}

func (v *verdict) refuse() {
	cause, offers := cmp.Or(v.doubt, "the table can be read in more than one way"), ""
	offered := 4
	if best := v.best(); best.kind == asNodes && best.evidence > doubtful {
		if cause = "this looks like a table of nodes, with one row for each and no edges"; best.evidence >= likely {
			offered = 1
		}
	}
	for _, r := range v.readings[:min(len(v.readings), offered)] {
		if r.kind == asNodes {
			offers += " To use it as a table of nodes, load the table of edges and give this one as the option nodes."
		} else {
			offers += fmt.Sprintf(" For %s, load with %s.", v.explain(r), spell(v.optionsOf(r)))
		}
	}
	v.failAt(v.sample[0].at, "%s.%s To name the ends of edges, by heading or by number from 1, load with columns: { source, target }.", cause, offers)
}

// title is what a message calls a column.
func (t *table) title(column int) string {
	if column < len(t.header) && t.header[column] != "" {
		return fmt.Sprintf("column %.40q", t.header[column])
	}
	return "column " + strconv.Itoa(column+1)
}

// explain says in words what a reading makes of the table.
func (t *table) explain(r reading) string {
	switch r.kind {
	case asNeighbors:
		return "lists of neighbours, each after its node"
	case asEdgeIndex:
		return "a row of sources and a row of targets"
	case asMatrix:
		return "an adjacency matrix"
	case asSIF:
		return "SIF, with the kind of tie between the ends"
	}
	if r.targets == nil {
		return "one edge to a row"
	}
	var targets []string
	for _, column := range r.targets[:min(len(r.targets), 6)] {
		targets = append(targets, strings.TrimPrefix(t.title(column), "column "))
	}
	ends := fmt.Sprintf("from %s to column %s", t.title(r.source), targets[0])
	if len(targets) > 1 {
		ends = fmt.Sprintf("from %s to columns %s%s", t.title(r.source), strings.Join(targets, ", "), ", …"[:5*min(1, len(r.targets)-len(targets))])
	}
	if r.kind == asAllPairs {
		return fmt.Sprintf("all pairs %s, where 0 in %s means no tie", ends, t.title(r.tie))
	}
	return r.kind + " " + ends
}

// columnOption names a column for the options: by its heading if that is short and names no other, or else by its number.
func (t *table) columnOption(column int) any {
	if column < len(t.header) {
		name := t.header[column]
		if slices.Contains(t.header, strconv.Itoa(column+1)) || name != "" && len(name) <= 60 && wholeNumber(name) < 0 &&
			!slices.ContainsFunc(slices.Concat(t.header[:column], t.header[column+1:]), func(other string) bool { return strings.EqualFold(other, name) }) {
			return name
		}
	}
	return column + 1
}

// optionsOf returns the options that ask for a reading, as JavaScript writes them.
func (t *table) optionsOf(r reading) map[string]any {
	if r.twoMode {
		return map[string]any{"format": r.kind, "bipartite": true}
	} else if r.kind == asMatrix || r.kind == asSIF {
		return map[string]any{"format": r.kind}
	}
	options := map[string]any{"reading": r.kind}
	if r.targets == nil {
		return options
	}
	columns := map[string]any{"source": t.columnOption(r.source), "target": t.columnOption(r.targets[0])}
	if len(r.targets) > 1 {
		var targets []any
		for _, column := range r.targets {
			targets = append(targets, t.columnOption(column))
		}
		columns["target"] = targets
	}
	if options["columns"] = columns; r.kind == asAllPairs {
		columns["weight"] = t.columnOption(r.tie)
	}
	return options
}

// spell writes options as they would stand in a call.
func spell(options map[string]any) string {
	var literal func(value any) string
	literal = func(value any) string {
		switch value := value.(type) {
		case map[string]any:
			return "{ " + spell(value) + " }"
		case []any:
			var items []string
			for _, item := range value[:min(len(value), 12)] {
				items = append(items, literal(item))
			}
			return "[" + strings.Join(items, ", ") + ", …"[:5*min(1, len(value)-len(items))] + "]"
		case string:
			return fmt.Sprintf("%.60q", value)
		}
		return fmt.Sprint(value)
	}
	var fields []string
	for _, name := range []string{"format", "reading", "columns", "source", "target", "weight"} {
		if value, ok := options[name]; ok {
			fields = append(fields, name+": "+literal(value))
		}
	}
	return strings.Join(fields, ", ")
}

// column returns the column that an option names.
func (t *table) column(option string, asked Column) int {
	if i := slices.IndexFunc(t.header, func(name string) bool { return strings.EqualFold(name, string(asked)) }); i >= 0 {
		return i
	}
	if number := wholeNumber(string(asked)); number >= 1 && number <= max(len(t.header), widest(t.sample)) {
		return number - 1
	} else if t.header == nil {
		must(fault.Invalid("columns.%s: there is no column %.40q. The table has no header, and its columns are numbered 1 to %d.", option, asked, widest(t.sample)))
	}
	must(fault.Invalid("columns.%s: there is no column %.40q. %s", option, asked, fault.Suggest(string(asked), t.header[:min(len(t.header), 40)])))
	return 0
}

func widest(sample []row) (width int) {
	for _, r := range sample {
		width = max(width, len(r.cells))
	}
	return width
}
