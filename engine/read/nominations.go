package read

import (
	"slices"
	"strings"

	"crosscurrent/engine/internal/gap"
)

// holdsLists tells whether a column's cells are lists of the names in another.
func (t *table) holdsLists(source, target int) bool {
	m := t.profiles[target].among(t.profiles[source])
	return m.separators != "" && 2*m.known >= m.count && (m.separators[0] != ' ' || t.profiles[source].mostlyUnique()) &&
		t.profiles[target].shared(t.profiles[source]) < m.known
}

// chosenBy lists the columns that name the nodes of one.
func (t *table) chosenBy(source int) (targets []int) {
	from := t.profiles[source]
	headings := make([]string, len(t.profiles))
	for column, p := range t.profiles {
		headings[column] = p.heading
	}
	for column, p := range t.profiles {
		if column == source || p.filled == 0 || p.isWhen() {
			continue
		}
		m, family := p.among(from), siblings(headings, column)
		asks := hasWord(p.heading, choiceWords) && !hasWord(p.heading, "many number count n num no age how")
		fits := m.known > 0 && 2*m.own <= m.count
		if from.numeric > 0.5 { // where any count or rank passes for an id
			fits = fits && 5*m.known >= 3*m.count && (m.separators != "" || asks && 5*len(p.values) >= min(p.filled, 50) || len(family) > 2 && t.areDistinct(family))
		} else {
			fits = fits && (10*m.known >= 3*m.count || asks) || asks && len(family) > 1 && p.numeric == 0 && hasWord(from.heading, personWords)
		}
		if fits && len(family) > 0 {
			targets = append(targets, family...)
		} else if fits {
			targets = append(targets, column)
		}
	}
	slices.Sort(targets)
	return slices.DeleteFunc(slices.Compact(targets), func(column int) bool { return column == source })
}

// areDistinct tells whether hardly any row has the same in two of some columns, as answers on a scale would.
func (t *table) areDistinct(columns []int) bool {
	repeats := 0
	for i := 1; i < len(columns); i++ {
		repeats += t.profiles[columns[i]].coincidences(t.profiles[columns[i-1]])
	}
	return 20*repeats <= len(t.profiles[0].cells)
}

// respondents returns the first column whose values others name, and those. It tells whether only times and row numbers stand before it.
func (t *table) respondents() (source int, targets []int, leads bool) {
	leads = true
	for source, p := range t.profiles[:min(len(t.profiles), 24)] {
		if p.isWhen() || p.fractions > 0 || 4*p.filled < 3*len(p.cells) || hasWord(p.heading, choiceWords) && !hasWord(p.heading, "you your") {
			continue
		}
		if targets = t.chosenBy(source); len(targets) > 0 {
			return source, targets, leads
		}
		leads = leads && source == 0 && p.heading == "" && t.header != nil
		t.job.Pause()
	}
	return 0, nil, false
}

// weighNominations adds the readings in which a row is one node and those that it names, and returns the best evidence.
func (v *verdict) weighNominations(usual *reading) evidence {
	source, targets, leads := v.respondents()
	if targets == nil {
		return unfit
	}
	from, first := v.profiles[source], v.profiles[targets[0]]
	var questions [][]int // the targets by what they were asked
	lists, mixed, known, count := 0, false, 0, 0
	for _, column := range targets {
		p := v.profiles[column]
		m := p.among(from)
		if known, count = known+m.known, count+m.count; m.separators != "" {
			lists++
		}
		mixed = mixed || hasWord(p.heading, againstWords)
		if i := slices.IndexFunc(questions, func(q []int) bool { return stemOf(v.profiles[q[0]].heading) == stemOf(p.heading) }); i >= 0 {
			questions[i] = append(questions[i], column)
		} else {
			questions = append(questions, []int{column})
		}
	}
	asks := hasWord(first.heading, choiceWords)
	level := likely
	switch isUsual := usual != nil && usual.source == source && usual.targets[0] == targets[0]; {
	case len(targets) == 1 && lists == 0:
		if isUsual && (first.filled == len(first.cells) || len(v.profiles) == 2) || !from.mostlyUnique() || !(asks || leads && v.header != nil || hasWord(from.heading, keyWords)) {
			return unfit
		}
	case v.header == nil && lists == 0 && (5*known < 4*count || v.delimiter == blanks && targets[0] != source+1):
		return unfit
	case lists == 0 && stemOf(from.heading) == stemOf(first.heading) && (v.header != nil || !from.mostlyUnique()):
		level = plausible // a group in each row, perhaps
	case lists == 0 && !from.mostlyUnique() && !asks && len(questions) > 1:
		level = doubtful
	}
	if len(questions) > 1 && level == likely && (mixed || lists > 1 || len(questions) < len(targets) && len(questions[0]) > 1 && len(questions[1]) > 1) {
		for _, question := range questions {
			v.add(reading{kind: asNominations, evidence: likely, source: source, targets: question})
		}
		defer func() { v.doubt = "the columns answer more than one question, and each may be a network of its own" }()
	}
	v.add(reading{kind: asNominations, evidence: level, source: source, targets: targets})
	return level
}

// askedNominations takes the columns that the options give, and finds the others.
func (t *table) askedNominations() reading {
	probe, warnings, asked := *t, slices.Clip(t.Warnings), t.options.Columns
	probe.skipTitles()
	probe.takeLayout()
	probe.profile(probe.sample)
	t.Warnings = warnings
	r := reading{kind: asNominations}
	if r.source, r.targets, _ = probe.respondents(); asked.Source != "" {
		if r.source, r.targets = probe.column("source", asked.Source), nil; r.source < len(probe.profiles) {
			r.targets = probe.chosenBy(r.source)
		}
	}
	if asked.Target != "" {
		r.targets = nil
		for name := range strings.SplitSeq(string(asked.Target), columnBreak) {
			r.targets = append(r.targets, probe.column("target", Column(name)))
		}
	}
	for column, none := r.source+1, len(r.targets) == 0; none && column < max(len(probe.profiles), r.source+2); column++ {
		r.targets = append(r.targets, column)
	}
	return r
}

// isNobody tells whether an answer names no one.
func isNobody(name string) bool {
	return gap.InValue(name) || len(name) < 7 && isOneOf(strings.ReplaceAll(strings.ToLower(name), " ", ""), "none nobody noone n/a -- /")
}

// readNominations reads a row as a node and those that it names. Its other cells describe that node.
func (t *table) readNominations(r reading) {
	t.takeLayout()
	t.begin(t.tableFormat())
	t.readComments()
	t.profile(t.sample)
	t.setDirected(!t.Undirected) // who names whom has a direction
	separators, width := map[int]string{}, max(len(t.header), slices.Max(r.targets)+1)
	for _, column := range r.targets {
		if separators[column] = ""; max(column, r.source) < len(t.profiles) {
			separators[column] = t.separatorsOf(t.profiles[column], t.profiles[r.source])
		}
	}
	_, openEnded := separators[width-1]
	var nameless, repeated tally
	t.eachRow(func() {
		id := t.id(r.source)
		if len(t.cells) > width && t.header != nil && !openEnded {
			t.fail("the row has %d cells where %d are expected. Put quotes around a cell that holds %q.", len(t.cells), width, string(t.delimiter))
		} else if id == "" || gap.InID(id) && !t.isQuoted(id) {
			nameless.add(t.at)
			return
		}
		from := t.node(id)
		t.answered = pad(t.loader, t.answered, int(from)+1, false)
		if t.answered[from] {
			repeated.add(t.at)
		}
		t.answered[from] = true
		for column, cell := range t.cells {
			cutBy, isTarget := separators[column]
			if isTarget || column >= width && openEnded && (t.header != nil || t.options.Columns.Target == "") {
				for _, name := range cutList(t.id(column), cutBy) {
					if !isNobody(name) && !t.meansNobody(name, r.source) {
						t.link(from, t.node(t.respell(name)))
					}
				}
			} else if column != r.source && column < min(len(t.header), len(t.profiles)) && !t.profiles[column].isWhen() {
				t.describeCell(from, column, cell)
			}
		}
	})
	if t.typed = true; t.options.Reading == "" {
		t.Warn(`Read the table as %s. To override, load with reading: "edges" or columns: { source, target }.`, t.explain(r))
	}
	t.report(nameless, "row", "Skipped %s with no name in "+strings.ReplaceAll(t.title(r.source), "%", "%%")+" (first: %s).")
	t.report(repeated, "row", "Added the names in %s to those of an earlier row for the same node (first: %s).")
}

// meansNobody tells whether a number is a survey's code for no answer: 0 or below, where no respondent has such an id.
func (t *table) meansNobody(name string, source int) bool {
	value, ok := plainNumber(name)
	return ok && value <= 0 && t.complete && source < len(t.profiles) && t.profiles[source].values[formatID(value)] == 0
}

// separatorsOf returns what parts the lists in a column. Where no known name shows it, commas and semicolons do, unless names have them.
func (t *table) separatorsOf(lists, nodes *profile) string {
	separators := lists.among(nodes).separators
	for _, separator := range []string{",", ";"} {
		if !strings.Contains(separators, separator) && lists.fractions == 0 && !slices.ContainsFunc(nodes.cells, func(name string) bool {
			return strings.ContainsAny(name, separator+"([{")
		}) {
			separators += separator
		}
	}
	return separators
}
