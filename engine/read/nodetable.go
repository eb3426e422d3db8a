package read

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/formula"
	"crosscurrent/engine/internal/gap"
	"crosscurrent/engine/internal/snapshot"
	"crosscurrent/engine/job"
)

// takeNodeHeader finds the header of a table of nodes, under any titles.
func (t *table) takeNodeHeader(known func(string) bool) {
	top := t.sample[:min(len(t.sample), maxTitles)]
	at := slices.IndexFunc(top, func(r row) bool {
		return slices.ContainsFunc(r.cells, func(cell string) bool {
			return known(cell) || isOneOf(plain(cell), keyWords) || cell != "" && strings.EqualFold(cell, string(t.options.Columns.ID))
		})
	})
	// A heading such as "0" or "1" may be an id too, but no row has an empty first cell.
	isData := at >= 0 && slices.ContainsFunc(top[at].cells, known) && top[at].cells[0] != "" && !isOneOf(plain(top[at].cells[0]), keyWords)
	switch {
	case t.options.Header != nil && !*t.options.Header:
		return
	case isData && at > 0 && !hasNumber(top[at-1].cells[:1]):
		at--
	case t.commentedHeadings() != nil:
		t.header = t.commentedHeadings()
		return
	case isData, at < 0 && t.options.Header == nil && (hasNumber(top[0].cells) || len(top[0].cells) == 1):
		return
	}
	at = max(at, 0)
	t.header, t.sample = t.sample[at].cells, t.sample[at+1:]
	if len(t.sample) == 0 {
		t.failAt(top[at].at, "the table of nodes has a header and no rows.")
	}
	if usualWidth(t.sample) == len(t.header)+1 && newProfile(t.sample, 0, "").unique() {
		t.header = slices.Insert(t.header, 0, "") // R's row names
	}
}

// keyColumn returns the column of ids: the one that holds most of the network's, with its heading for a near tie.
func (t *table) keyColumn(known func(string) bool) (best int) {
	if asked := t.options.Columns.ID; asked != "" && asked != NoColumn {
		return t.column("id", asked)
	}
	most := -1.0
	for column := range min(widest(t.sample), maxWeighed) {
		met := map[string]bool{}
		for _, r := range t.sample {
			if column < len(r.cells) && known(r.cells[column]) {
				met[r.cells[column]] = true
			}
		}
		score := float64(len(met)) + 0.01
		if column < len(t.header) && isOneOf(plain(t.header[column]), "id nodeid node vertex key") {
			score *= 1.5
		} else if column < len(t.header) && isRowNumber(t.header[column]) {
			score *= 0.9
		}
		if score > most {
			best, most = column, score
		}
	}
	return best
}

// isRowNumber tells whether a heading is what pandas or R leave above the names of rows.
func isRowNumber(heading string) bool {
	return isOneOf(heading, "...1 X") || isOneOf(plain(heading), "unnamed0") || heading == ""
}

// readNodeTable reads each row as a node.
func (t *table) readNodeTable() {
	known := func(string) bool { return false }
	if t.joins != nil {
		known = t.joins.knower()
	}
	t.takeNodeHeader(known)
	key := t.keyColumn(known)
	t.begin(t.tableFormat())
	if t.header == nil && widest(t.sample) == 2 && share(t.sample, 1-key, looksNumeric) == 0 && newProfile(t.sample, 1-key, "").unique() {
		t.header = []string{"label", "label"}
	}
	t.keepsSpaces = len(t.header) > 0 && t.header[0] == "id" && t.joins != nil && t.joins.hasSpaces()
	var nameless tally
	t.eachRow(func() {
		if t.header != nil && len(t.cells) > len(t.header) {
			t.fail("the row has %d cells where %d are expected. Put quotes around a cell that holds %q.", len(t.cells), len(t.header), string(t.delimiter))
		} else if t.id(key) == "" {
			nameless.add(t.at)
			return
		}
		node := t.declare(t.id(key))
		for column, cell := range t.cells {
			if column != key {
				t.describeCell(node, column, cell)
			}
		}
	})
	t.report(nameless, "row", "Skipped %s with no id (first: %s).")
}

// describeCell gives a node a cell of its row, in whatever way the table spells numbers.
func (t *table) describeCell(node uint32, column int, cell string) {
	p := property{name: fmt.Sprint("column ", column+1), text: t.id(column), isText: gap.InValue(cell) && t.isQuoted(cell)}
	if column < len(t.header) && column == 0 && isRowNumber(t.header[0]) {
		return
	} else if column < len(t.header) && t.header[column] != "" {
		p.name = formula.Unescape(t.header[column])
	}
	mark := markShownBy(cell)
	if t.options.Decimal != "" {
		mark = t.options.Decimal[0]
	} else if mark == 0 && t.delimiter == ';' {
		mark = ','
	} else if mark == 0 {
		mark = '.'
	}
	if _, isPlain := plainNumber(cell); !isPlain && !isOneOf(plain(p.name), "label name") {
		if value, ok := spelled(cell, mark); ok {
			p.text = formatID(value)
		}
	}
	t.describe(node, p)
	isOwnField := isOneOf(strings.ToLower(p.name), "label name x y")
	if t.options.isCurrent() && !isOwnField && !gap.InValue(cell) && t.holdsCodes(column) {
		t.setCategory(node, p.name, t.id(column))
	}
}

// knower returns a test of whether the network has an id, in any spelling of a number or, if it is small, of a name.
func (l *loader) knower() func(string) bool {
	if l.options.isCurrent() && len(l.IDs) <= maxTyped {
		return l.knowerBy(simplified)
	}
	return l.knowerBy(folded)
}

// knowerBy is knower for names that are alike once they are reduced.
func (l *loader) knowerBy(reduced func(string) string) func(string) bool {
	typings := map[string]bool{}
	for _, id := range l.IDs[:min(len(l.IDs), maxTyped)] {
		typings[reduced(id)] = true
	}
	return func(id string) bool {
		_, found := l.find(l.spelling(id))
		return found || id != "" && typings[reduced(id)]
	}
}

// spelling returns the network's spelling of an id that a table of nodes may have as 7.0 for 7.
func (l *loader) spelling(id string) string {
	if _, found := l.find(id); !found {
		if _, found := l.find(l.withoutFraction(id)); found {
			return l.withoutFraction(id)
		}
	}
	return id
}

func (l *loader) hasSpaces() bool {
	return slices.ContainsFunc(l.IDs, func(id string) bool { return strings.TrimSpace(id) != id })
}

// nodeTable reads a part as the table of nodes of a network.
func (f *file) nodeTable(p *part, network *loader) *loader {
	options := Options{Reading: asNodes, Columns: Columns{ID: network.options.Columns.ID}}
	if !network.options.isCurrent() {
		options.Rules = 2 // rules 1 knew no table of nodes
	}
	if snapshot.Resembles(p.bytes()) {
		g, err := snapshot.Decode(f.job, p.bytes())
		must(err)
		return resume(f.job, g, options, nil)
	}
	l := (&file{job: f.job, options: options}).loader(p)
	l.joins = network
	p.blame(l.parse)
	if known := network.knower(); !slices.ContainsFunc(l.IDs, known) && slices.ContainsFunc(l.Labels, known) {
		l.IDs, l.Labels = pad(l, l.Labels, len(l.IDs), ""), nil
	}
	return l
}

// bestNodeTable returns the part, other than the network, that lists most of its nodes, if that is at least half.
func (f *file) bestNodeTable(l *loader, network *part) (best *part, table *loader) {
	known, most := l.knower(), 0
	for _, p := range f.parts {
		if p == network || p.aside || !p.isCalled(nodeParts) && (!f.look(p).nodes || network != nil && len(f.parts) > 4) {
			continue
		}
		_ = attempt(func() { // one that cannot be read is no candidate
			candidate, count := f.nodeTable(p, l), 0
			for _, id := range candidate.IDs {
				if known(id) {
					count++
				}
			}
			if l.options.isCurrent() && count > 0 { // a row may stand for several spellings among the network's ids
				count = max(count, l.countMatches(candidate))
			}
			if p.isCalled(nodeParts) {
				count *= len(l.IDs)
			}
			if count > most && 2*count >= len(l.IDs) {
				best, table, most = p, candidate, count
			}
		})
	}
	return best, table
}

// partCalled returns the sheet or the member that the option nodesSheet names.
func (f *file) partCalled(asked string) *part {
	if f.sheets == nil && f.members == nil {
		must(fault.Invalid("the option nodesSheet chooses a sheet of a workbook or a file in an archive, and this is neither. Leave it out."))
	}
	var names []string
	for _, p := range f.parts {
		names = append(names, cmp.Or(p.sheet, p.member))
	}
	return f.parts[pickName("nodesSheet", asked, names)]
}

// tableFor reads the file's table of nodes for a network: the part that is asked for, or else the one that fits best, or else the first.
func (f *file) tableFor(network *loader) *loader {
	if asked := network.options.NodesSheet; asked != "" {
		return f.nodeTable(f.partCalled(asked), network)
	}
	if len(f.parts) > 1 {
		if _, table := f.bestNodeTable(network, nil); table != nil {
			return table
		}
	}
	return f.nodeTable(f.parts[0], network)
}

// joinFile joins the table of nodes that the option nodes gives.
func (l *loader) joinFile(data []byte) {
	l.joinAsked(func() *loader { return open(l.job, data, Options{}).tableFor(l) })
}

// joinAsked joins a table of nodes that the options ask for, or says why it does not fit.
func (l *loader) joinAsked(read func() *loader) {
	if err := attempt(func() {
		table := read()
		if len(table.IDs) == 0 {
			refuse("it lists no node.")
		} else if len(l.IDs) > 0 && !slices.ContainsFunc(table.IDs, l.knower()) && l.countMatches(table) == 0 {
			refuse("none of its ids, such as %.60q, is one that the edges use, such as %.60q. If another column holds them, load with columns: { id }.", table.IDs[0], l.IDs[0])
		}
		l.join(table)
	}); err != nil {
		must(fault.New(fault.CodeOf(err), "in the table of nodes: %v", err))
	}
}

// join adds another source's nodes, and what it says of them, by id. New nodes come last.
func (l *loader) join(table *loader) {
	table.finishNodes()
	nodes := make([]uint32, len(table.IDs))
	l.declared = pad(l, l.declared, 1, false)
	for place, id := range table.IDs {
		if id != "" {
			nodes[place] = l.node(l.spelling(id))
			l.declared = pad(l, l.declared, int(nodes[place])+1, false)
			l.declared[nodes[place]] = true
		}
		if place%4096 == 0 {
			l.job.Pause()
		}
	}
	l.copyData(table.NodeData, func(place int) (uint32, bool) { return nodes[place], table.IDs[place] != "" })
	for _, warning := range table.Warnings {
		l.Warn("In the table of nodes: %s", warning)
	}
	l.typed = l.typed || l.numeric < len(l.IDs)
	l.job.Release(table.held)
}

// resume returns a loader that has a graph's nodes, less any that are gone.
func resume(j *job.Job, g *graph.Graph, options Options, gone []bool) *loader {
	l := &loader{job: j, options: options}
	l.reset(g.Format)
	l.smallBelow += 2 * g.NodeCount()
	nodes := make([]uint32, g.NodeCount())
	for place, id := range g.IDs {
		if gone == nil || !gone[place] {
			nodes[place] = l.node(id)
		}
		if place%4096 == 0 {
			j.Pause()
		}
	}
	l.copyData(g.NodeData, func(place int) (uint32, bool) { return nodes[place], gone == nil || !gone[place] })
	return l
}
