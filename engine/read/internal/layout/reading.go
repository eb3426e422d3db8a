package layout

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"crosscurrent/engine/read/internal/settings"
)

// Evidence is how well a reading fits.
type Evidence int

const (
	// Unfit is no reading at all.
	Unfit Evidence = iota
	// Doubtful is offered, but never taken.
	Doubtful
	// Plausible has nothing against it.
	Plausible
	// Likely has the cells for it.
	Likely
	// Certain has the headings for it.
	Certain
)

// reading is one way to read a table.
type reading struct {
	kind     string
	evidence Evidence
	// source and targets are columns. With no targets, the plan finds them by itself.
	source  int
	targets []int
	// tie is the column of a table of all pairs in which 0 means no tie.
	tie int
	// isUsual says that these are the ends that assignColumns finds.
	isUsual bool
	// isTwoMode says that the rows of a matrix are other nodes than its columns.
	isTwoMode bool
}

func edgesBetween(source, target int, evidence Evidence) reading {
	return reading{kind: settings.AsEdges, evidence: evidence, source: source, targets: []int{target}}
}

// verdict is the readings that fit a table, the best first. Its table has had the titles and the header taken off.
type verdict struct {
	table
	readings []reading
	// doubt says what speaks against the usual reading.
	doubt string
}

// weigh finds the readings that fit the sample.
func (t table) weigh() *verdict {
	v := &verdict{table: t}
	if !v.proposePlainPairs() && !v.proposeLists() {
		v.proposeByColumns()
	}
	v.sort()
	return v
}

func (v *verdict) add(r reading) {
	at := slices.IndexFunc(v.readings, func(other reading) bool {
		return other.kind == r.kind && other.source == r.source && other.tie == r.tie && slices.Equal(other.targets, r.targets)
	})
	if at < 0 {
		v.readings = append(v.readings, r)
	} else {
		v.readings[at].evidence = max(v.readings[at].evidence, r.evidence)
	}
}

func (v *verdict) sort() {
	slices.SortStableFunc(v.readings, func(a, b reading) int { return cmp.Compare(b.evidence, a.evidence) })
}

// isSettled tells whether one reading is ahead of all others, on evidence, and gives a network.
func (v *verdict) isSettled() bool {
	if len(v.readings) == 0 {
		return false
	}
	best := v.readings[0]
	return best.evidence >= Plausible && best.kind != settings.AsNodes && (len(v.readings) == 1 || v.readings[1].evidence < best.evidence)
}

// The most readings that a refusal offers, and the most that are tried for it or for a preview.
const maxOffers, maxTried = 4, 12

// offers returns up to count readings under whose options the sample really loads.
func (v *verdict) offers(count int) (offers []reading) {
	for _, r := range leading(v.readings, maxTried) {
		if len(offers) < count && (r.kind == settings.AsNodes || v.loadsWith(v.choiceOf(r))) {
			offers = append(offers, r)
		}
	}
	return offers
}

func (v *verdict) refusalWithOffers() error {
	cause, offers := cmp.Or(v.doubt, "the table can be read in more than one way"), v.offers(maxOffers)
	if best := v.readings[0]; best.kind == settings.AsNodes && best.evidence > Doubtful {
		cause = "this looks like a table of nodes, with one row for each and no edges"
		if best.evidence >= Likely {
			offers = offers[:1]
		}
	}
	sentences := []string{cause + "."}
	for _, r := range offers {
		if r.kind == settings.AsNodes {
			sentences = append(sentences, "To use it as a table of nodes, load the table of edges and give this one as the option nodes.")
		} else {
			sentences = append(sentences, fmt.Sprintf("For %s, load with %s.", v.describe(r), v.choiceOf(r)))
		}
	}
	return v.refusal(v.body[0], "%s %s", strings.Join(sentences, " "), nameTheEnds)
}

const nameTheEnds = "To name the ends of edges, by heading or by number from 1, load with columns: { source, target }."

// title is what a message calls a column.
func (t *table) title(column int) string {
	if column < len(t.header) && t.header[column] != "" {
		return fmt.Sprintf("column %.40q", t.header[column])
	}
	return "column " + strconv.Itoa(column+1)
}

// describe says in a phrase what a reading makes of the table.
func (t *table) describe(r reading) string {
	switch {
	case r.kind == settings.AsNeighbors:
		return "lists of neighbours, each after its node"
	case r.kind == settings.AsEdgeIndex:
		return "a row of sources and a row of targets"
	case r.kind == settings.AsMatrix:
		return "an adjacency matrix from row to column"
	case r.kind == settings.AsSIF:
		return "SIF, with the kind of tie between the ends"
	case r.targets == nil:
		return "one edge to a row"
	case r.kind == settings.AsEdges && r.source == r.targets[0]:
		return "a Cytoscape table of edges, with both ends in " + t.title(r.source)
	}
	var targets []string
	for _, column := range leading(r.targets, 6) {
		targets = append(targets, strings.TrimPrefix(t.title(column), "column "))
	}
	if len(r.targets) > len(targets) {
		targets = append(targets, fmt.Sprintf("%d more", len(r.targets)-len(targets)))
	}
	ends := fmt.Sprintf("from %s to column %s", t.title(r.source), targets[0])
	if last := len(targets) - 1; last > 0 {
		ends = fmt.Sprintf("from %s to columns %s and %s", t.title(r.source), strings.Join(targets[:last], ", "), targets[last])
	}
	if r.kind == settings.AsAllPairs {
		return fmt.Sprintf("all pairs %s, where 0 in %s means no tie", ends, t.title(r.tie))
	}
	return r.kind + " " + ends
}
