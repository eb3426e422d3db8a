package read

import (
	"slices"
	"strings"
)

// weighRows weighs the readings in which a row is a list, and tells whether they settle the matter.
func (v *verdict) weighRows() bool {
	if o := v.options; o.Columns.Source+o.Columns.Target != "" || o.Header != nil && *o.Header {
		return false
	}
	switch level := v.neighborEvidence(); {
	case v.isEdgeIndex():
		v.add(reading{kind: asEdgeIndex, evidence: likely})
	case level == plausible:
		v.doubt = "the first column never repeats and the further ones are full of its values, which may be neighbours or weights"
		v.add(reading{kind: asNeighbors, evidence: level})
		v.add(reading{kind: asEdges, evidence: level, targets: []int{1}})
	case level > unfit:
		v.add(reading{kind: asNeighbors, evidence: level})
		return level > doubtful
	}
	return len(v.readings) > 0
}

// edgeIndex returns the last two rows without their labels. Above them may stand the numbers of the columns.
func (t *table) edgeIndex() (ends [2][]string, ok bool) {
	rows := t.sample
	if len(rows) == 3 && slices.IndexFunc(rows[0].cells, func(cell string) bool { return cell != "" }) <= 1 &&
		wholeNumber(rows[0].cells[len(rows[0].cells)-1]) == len(slices.DeleteFunc(slices.Clone(rows[0].cells), func(cell string) bool { return cell == "" }))-1 {
		rows = rows[1:]
	}
	if len(rows) != 2 || !t.complete || len(rows[0].cells) != len(rows[1].cells) {
		return ends, false
	}
	labelled := t.sample[0].cells[0] == "" || namesBothEnds([]string{rows[0].cells[0], rows[1].cells[0]})
	for i, r := range rows {
		if ends[i] = r.cells; labelled {
			ends[i] = r.cells[1:]
		}
	}
	return ends, true
}

// isEdgeIndex tells whether two long rows hold the same small whole numbers, as PyTorch Geometric keeps edges.
func (v *verdict) isEdgeIndex() bool {
	ends, ok := v.edgeIndex()
	if !ok || len(ends[0]) < 4 || len(v.sample) == 3 && len(ends[0]) == 4 {
		return false
	}
	largest, loops := 0, 0
	for i, from := range ends[0] {
		for _, id := range []string{from, ends[1][i]} {
			if wholeNumber(v.withoutFraction(id)) < 0 {
				return len(ends[0]) < len(v.sample[1].cells) && len(v.sample) == 2
			}
			largest = max(largest, wholeNumber(v.withoutFraction(id)))
		}
		if from == ends[1][i] {
			loops++
		}
	}
	return len(ends[0]) > 6 && largest > 1 || largest > 1 && largest < 2*len(ends[0]) && loops == 0 && len(ends[0]) > 4
}

func (t *table) readEdgeIndex() {
	ends, ok := t.edgeIndex()
	if !ok {
		t.failAt(t.sample[0].at, `reading "edge-index" needs two rows of the same length: the sources, then the targets.`)
	}
	t.begin(t.tableFormat())
	t.readComments()
	for i, from := range ends[0] {
		t.linkIDs(t.withoutFraction(from), t.withoutFraction(ends[1][i]))
	}
	if t.options.Reading == "" {
		t.Warn(`Read the table as a row of sources and a row of targets. To override, load with reading: "edges".`)
	}
}

// listOf returns a row as a node and its neighbours, where it may be written "a: b, c" or "a -> b c".
func listOf(cells []string) []string {
	if node, first, found := strings.Cut(cells[0], ":"); found && (first == "" || first[0] == ' ') {
		cells = slices.Concat([]string{node}, cutList(strings.TrimSpace(first), ","), cells[1:])
	} else if len(cells) > 1 && isOneOf(cells[1], ": -> =>") {
		cells = slices.Concat(cells[:1], cells[2:])
	} else {
		return cells
	}
	for i, cell := range cells {
		cells[i] = strings.Trim(cell, ",[] ")
	}
	return cells
}

// neighborEvidence weighs the signs of adjacency lists: a first column that never repeats, rows of many lengths, and known ids all along them.
func (v *verdict) neighborEvidence() evidence {
	if len(v.comments) == 3 && strings.HasPrefix(v.comments[1].cells[0], "# GMT ") { // as networkx writes them
		if strings.Contains(v.text[v.sample[0].at:min(len(v.text), v.sample[0].at+sampleBytes)], " {") {
			v.failAt(v.sample[0].at, "this is networkx's multiline adjacency list, which is not supported. Write the graph with write_edgelist or write_graphml.")
		}
		return certain
	}
	heads, widths, lists, marked := map[string]bool{}, map[int]int{}, make([][]string, len(v.sample)), 0
	for i, r := range v.sample {
		if lists[i] = listOf(r.cells); heads[lists[i][0]] || lists[i][0] == "" {
			return unfit
		}
		if heads[lists[i][0]] = true; strings.Contains(r.cells[0], ":") && lists[i][0] != r.cells[0] {
			marked++
		}
		if i > 0 || len(r.cells) > 1 { // which may be a title
			widths[len(lists[i])]++
		}
	}
	var known, count [2]int // of the first neighbours, and of the rest
	numeric, repeats, further, opens := wholeNumber(lists[len(lists)-1][0]) >= 0, 0, map[string]bool{}, false
	for i, list := range lists {
		seen := map[string]bool{list[0]: true}
		for place, id := range list[1:] {
			if id == "" || numeric != (wholeNumber(id) >= 0) && (numeric || looksNumeric(id)) || isTime(id) {
				return unfit
			} else if seen[id] {
				repeats++
			}
			if seen[id], opens = true, opens || id == lists[0][0] || i == 0 && heads[id]; heads[id] {
				known[min(place, 1)]++
			}
			if count[min(place, 1)]++; place > 0 {
				further[id] = true
			}
		}
	}
	rows, wide, met := len(lists), widest(v.sample), float64(known[0]+known[1])/float64(max(1, count[0]+count[1]))
	switch {
	case marked == rows && (rows > 1 || count[1] > 0):
		return likely
	case count[1] == 0 || 10*repeats > count[1]+count[0] || len(widths) == 1 && rows == wide && numeric:
	case !numeric:
		if opens && met >= 0.6 && known[0] > 0 && known[1] > 0 || len(widths) > 2 && v.delimiter != blanks && (opens || !v.complete) {
			return likely
		} else if len(widths) > 1 {
			return doubtful
		}
	case len(widths) > 2 && wide > 3, widths[1] > 0 && met >= 0.6, len(widths) > 1 && wide > 3 && met >= 0.6, wide > 3 && rows > 4 && met == 1 && repeats == 0:
		return likely
	case met >= 0.9 && repeats == 0 && rows >= 6 && len(further) >= 3 && 2*len(further) >= count[1]:
		return plausible
	case met >= 0.6:
		return doubtful
	}
	return unfit
}

// readNeighbors reads each row as a node and its neighbours. In SIF a kind of tie stands between them.
func (t *table) readNeighbors(sif bool) {
	if t.options.Header != nil && *t.options.Header && len(t.sample) > 1 {
		t.sample = t.sample[1:]
	}
	if t.begin(t.tableFormat()); sif {
		t.Format = asSIF
	}
	t.readComments()
	t.eachRow(func() {
		if !sif {
			t.cells = listOf(t.cells)
		} else if len(t.cells) == 2 {
			t.fail("a line of SIF is a node, or a node, a kind of tie and one or more targets. Complete it.")
		} else {
			t.cells = slices.Delete(t.cells, 1, min(2, len(t.cells)))
		}
		if t.id(0) == "" {
			t.fail("the row starts with no node. Give it one.")
		}
		from := t.node(t.respell(t.id(0)))
		for column := 1; column < len(t.cells); column++ {
			if id := t.id(column); id != "" && (id != "NA" || t.isQuoted(id)) {
				t.link(from, t.node(t.respell(id)))
			}
		}
	})
	if t.typed = t.numeric < len(t.IDs); t.options.Reading+t.options.Format == "" && sif {
		t.Warn(`Read the table as SIF, and ignored the kinds of tie in column 2. To override, load with reading: "edges".`)
	} else if t.options.Reading+t.options.Format == "" {
		t.Warn(`Read each row as a node and its neighbours. To override, load with reading: "edges".`)
	}
}
