package layout

// The reading in which a row is one node and those that it names.

import (
	"slices"
	"strings"

	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/rows"
	"crosscurrent/engine/read/internal/settings"
)

// Survey is the plan for a table of nominations.
type Survey struct {
	// Source is the column of those who answer, and SourceTitle what messages call it.
	Source      int
	SourceTitle string
	// Separators has, for each column of names, what parts a list in its cells.
	Separators map[int]string
	// With IsOpenEnded, cells beyond the Width are names too.
	Width       int
	IsOpenEnded bool
	// Traits are the columns that describe the one who answers. Times are those that say when.
	Traits, Times []int

	// respondents is nil unless the sample is the whole table.
	respondents         map[string]int
	delimiter           byte
	isGrid, limitsWidth bool
}

// WidthFault says why a row's cells may have slipped into other columns, or returns "".
func (s *Survey) WidthFault(r *rows.Row) string {
	if s.limitsWidth && len(r.Texts) > s.Width {
		return tooManyCells(len(r.Texts), s.Width, s.delimiter, s.isGrid)
	}
	return ""
}

// IsNobody tells whether an answer names no one: a word such as "none", or a number up to 0 that no row has for its id.
func (s *Survey) IsNobody(name string) bool {
	value, isNumber := cell.Plain(name)
	if isNumber {
		return value <= 0 && s.respondents != nil && s.respondents[cell.Format(value)] == 0
	}
	const nobody heading.Words = "none nobody noone n/a -- /"
	return cell.Cell{Text: name}.IsMissing() || len(name) < 7 && nobody.Has(strings.ReplaceAll(strings.ToLower(name), " ", ""))
}

// holdsLists tells whether a column's cells are lists of nodes.
func (t *table) holdsLists(source, target int) bool {
	from, to := t.profiles[source], t.profiles[target]
	m := t.mentions(to, from)
	listsSources := m.separators != "" && 2*m.known >= m.count && (m.separators[0] != ' ' || from.isMostlyUnique()) && to.shared(from) < m.known
	return listsSources || t.listMark(from, to) != ""
}

// listMark returns the bar, semicolon or line break in a column, if most of what it parts is a whole end elsewhere and no source has it.
func (t *table) listMark(from, to *profile) string {
	for _, mark := range []string{"|", ";", "\n"} {
		hasMark := func(text string) bool { return strings.Contains(text, mark) }
		if t.legacy.FirstFit || slices.ContainsFunc(from.cells, hasMark) {
			continue
		}
		parts, known := 0, 0
		for text := range to.values {
			if !hasMark(text) {
				continue
			}
			for _, name := range CutList(text, mark) {
				parts++
				if from.values[name]+to.values[name] > 0 {
					known++
				}
			}
		}
		if parts > 1 && 2*known >= parts {
			return mark
		}
	}
	return ""
}

// chosenBy lists the columns that name the nodes of one.
func (t *table) chosenBy(source int) (targets []int) {
	from := t.profiles[source]
	headings := make([]string, len(t.profiles))
	for column, p := range t.profiles {
		headings[column] = p.heading
	}
	for column, family := range heading.Families(headings) {
		p := t.profiles[column]
		if column == source || p.filled == 0 || p.holdsTimes() {
			continue
		}
		m := t.mentions(p, from)
		asks := heading.Uses(p.heading, heading.Choice) && !heading.Uses(p.heading, "many number count n num no age how")
		fits := m.known > 0 && 2*m.own <= m.count
		if from.numeric > 0.5 { // where any count or rank passes for an id
			isVaried := asks && 5*len(p.values) >= min(p.filled, 50)
			fits = fits && 5*m.known >= 3*m.count && (m.separators != "" || isVaried || t.areChoices(source, family))
		} else {
			areNames := asks && len(family) > 1 && p.numeric == 0 && heading.Uses(from.heading, heading.Person)
			fits = fits && (10*m.known >= 3*m.count || asks) || areNames
		}
		if fits {
			targets = append(append(targets, column), family...)
		}
	}
	slices.Sort(targets)
	return slices.DeleteFunc(slices.Compact(targets), func(column int) bool { return column == source })
}

// areChoices tells whether numbered columns of numbers name nodes. Unlike answers on a scale, hardly any row has the same in two.
// If there are only two, they must also name most nodes between them, and never the row's own.
func (t *table) areChoices(source int, family []int) bool {
	from, repeats := t.profiles[source], 0
	for i := 1; i < len(family); i++ {
		repeats += t.profiles[family[i]].coincidences(t.profiles[family[i-1]])
	}
	if len(family) < 2 || 20*repeats > len(from.cells) {
		return false
	}
	if len(family) > 2 {
		return true
	}
	a, b := t.profiles[family[0]], t.profiles[family[1]]
	isSurvey := !t.legacy.FirstFit && from.isUnique() && heading.Uses(from.heading, heading.Person) && !heading.Uses(a.heading, heading.End)
	namesMost := 2*(from.shared(a)+from.shared(b)-a.shared(b)) > len(from.cells)
	return isSurvey && len(from.cells) >= minAudited && namesMost && from.coincidences(a)+from.coincidences(b) == 0
}

// respondents returns the first column whose values others name, and those. It tells whether only times and row numbers stand before it.
func (t *table) respondents() (source int, targets []int, leads bool) {
	leads = true
	for source, p := range leading(t.profiles, 24) {
		isAnswer := heading.Uses(p.heading, heading.Choice) && !heading.Uses(p.heading, "you your")
		if p.holdsTimes() || p.fractions > 0 || 4*p.filled < 3*len(p.cells) || isAnswer {
			continue
		}
		targets = t.chosenBy(source)
		if len(targets) > 0 {
			return source, targets, leads
		}
		leads = leads && source == 0 && p.heading == "" && t.header != nil
	}
	return 0, nil, false
}

// proposeNominations returns the best evidence among the readings that it proposes.
func (v *verdict) proposeNominations(usual *reading) Evidence {
	source, targets, leads := v.respondents()
	if targets == nil {
		return Unfit
	}
	from, first := v.profiles[source], v.profiles[targets[0]]
	var questions [][]int // the targets by what they were asked
	lists, isMixed, known, count := 0, false, 0, 0
	for _, column := range targets {
		p := v.profiles[column]
		m := v.mentions(p, from)
		known, count = known+m.known, count+m.count
		if m.separators != "" {
			lists++
		}
		isMixed = isMixed || heading.Uses(p.heading, heading.Against)
		at := slices.IndexFunc(questions, func(q []int) bool { return heading.Stem(v.profiles[q[0]].heading) == heading.Stem(p.heading) })
		if at < 0 {
			at, questions = len(questions), append(questions, nil)
		}
		questions[at] = append(questions[at], column)
	}
	isEachAQuestion := !v.legacy.FirstFit && len(questions) == 1 && v.header != nil && v.repeatsNames(source, targets)
	if isEachAQuestion {
		questions, isMixed = slices.Collect(slices.Chunk(targets, 1)), true
	}
	asks, evidence := heading.Uses(first.heading, heading.Choice), Likely
	switch {
	case lists > 0, isEachAQuestion:
	case len(targets) == 1:
		isUsual := usual != nil && usual.source == source && usual.targets[0] == targets[0]
		areEdges := isUsual && (first.filled == len(first.cells) || len(v.profiles) == 2)
		isAsked := asks || leads && v.header != nil || heading.Uses(from.heading, heading.Key)
		if areEdges || !from.isMostlyUnique() || !isAsked {
			return Unfit
		}
	case v.header == nil && (5*known < 4*count || v.Delimiter == rows.Blanks && targets[0] != source+1):
		return Unfit
	case heading.Stem(from.heading) == heading.Stem(first.heading) && (v.header != nil || !from.isMostlyUnique()):
		evidence = Plausible // a group in each row, perhaps
	case !from.isMostlyUnique() && !asks && len(questions) > 1:
		evidence = Doubtful
	}
	if len(questions) > 1 && evidence == Likely && (isMixed || lists > 1 || len(questions[0]) > 1 && len(questions[1]) > 1) {
		for _, question := range questions {
			v.add(reading{kind: settings.AsNominations, evidence: Likely, source: source, targets: question})
		}
		v.doubt = "the columns answer more than one question, and each may be a network of its own"
	}
	if last := targets[len(targets)-1]; v.header == nil && last > source && !v.legacy.FirstFit { // the names go on to the row's end
		for column := last + 1; column < rows.Widest(v.body); column++ {
			targets = append(targets, column)
		}
	}
	v.add(reading{kind: settings.AsNominations, evidence: evidence, source: source, targets: targets})
	return evidence
}

// repeatsNames tells whether rows often have one name in several of some columns. The choices for one question do not.
func (t *table) repeatsNames(source int, columns []int) bool {
	names, repeats := 0, 0
	for row := range t.profiles[source].cells {
		seen := map[string]bool{}
		for _, column := range columns {
			name := t.profiles[column].cells[row]
			if t.profiles[source].values[name] == 0 {
				continue
			}
			names++
			if seen[name] {
				repeats++
			}
			seen[name] = true
		}
		t.pause()
	}
	return len(t.profiles[source].values) >= minAudited && 4*repeats > names
}

// askedNominations takes the columns that the options give, and finds the others.
func (t table) askedNominations() (r reading, err error) {
	if err := t.takeFrame(); err != nil {
		return r, err
	}
	asked := t.options.Columns
	t.profiles, r.kind = t.profileColumns(t.body, heading.MaxCompared), settings.AsNominations
	if asked.Source == "" {
		r.source, r.targets, _ = t.respondents()
	} else if r.source, err = t.findColumn("source", asked.Source); err != nil {
		return r, err
	} else if r.source < len(t.profiles) && asked.Target == "" {
		r.targets = t.chosenBy(r.source)
	}
	if asked.Target != "" {
		r.targets = nil
		for name := range strings.SplitSeq(string(asked.Target), settings.ColumnBreak) {
			column, err := t.findColumn("target", settings.Column(name))
			if err != nil {
				return r, err
			}
			r.targets = append(r.targets, column)
		}
	}
	if len(r.targets) == 0 {
		for column := r.source + 1; column < max(len(t.profiles), r.source+2); column++ {
			r.targets = append(r.targets, column)
		}
	}
	return r, nil
}

func (t *table) planNominations(p *Plan, r reading) error {
	unframed := *t
	if err := t.takeFrame(); err != nil {
		return err
	}
	t.profiles = t.profileColumns(t.body, heading.MaxCompared)
	if t.areListedEdges(r) {
		separators := t.separatorsOf(r.targets[0], r.source)
		*t = unframed
		if err := t.planEdges(p, r); err != nil {
			return err
		}
		p.Edges.Separators = separators
		p.Sentence = t.describe(edgesBetween(r.source, r.targets[0], Certain)) + ", whose cells list several targets"
	} else {
		p.Survey, p.Sentence = t.survey(r), t.describe(r)
		p.Directed = new(true) // who names whom has a direction
	}
	if t.isGuessing() {
		t.warn("Read the table as %s.%s", p.Sentence, t.override("To override", choice{reading: settings.AsEdges}))
	}
	return nil
}

// areListedEdges tells whether the other cells of a row describe its edges, as in Kumu's tables, and not the one who answers.
func (t *table) areListedEdges(r reading) bool {
	if t.legacy.FirstFit || len(r.targets) > 1 || r.source >= len(t.profiles) || !heading.NamesBothEnds(t.header) {
		return false
	}
	return !t.profiles[r.source].isMostlyUnique() || slices.ContainsFunc(t.header, func(name string) bool {
		role, _ := t.options.RoleOf(name, "")
		return role == heading.Direction || holdsAmounts(role)
	})
}

func (t *table) survey(r reading) *Survey {
	s := &Survey{Source: r.source, SourceTitle: t.title(r.source), Separators: map[int]string{}, delimiter: t.Delimiter, isGrid: t.IsGrid}
	for _, column := range r.targets {
		s.Separators[column] = t.separatorsOf(column, r.source)
	}
	s.Width = max(len(t.header), slices.Max(r.targets)+1)
	if !t.legacy.FirstFit {
		s.Width = max(s.Width, r.source+1)
	}
	endsInNames := slices.Contains(r.targets, s.Width-1)
	s.limitsWidth = t.header != nil && !endsInNames
	takesLastColumn := !t.legacy.FirstFit && s.Width >= rows.Widest(t.body)
	s.IsOpenEnded = endsInNames && (t.header != nil || t.options.Columns.Target == "" || takesLastColumn)
	if t.Complete && r.source < len(t.profiles) {
		s.respondents = t.profiles[r.source].values
	}
	for column, p := range leading(t.profiles, len(t.header)) {
		switch {
		case column == r.source || slices.Contains(r.targets, column):
		case p.holdsTimes():
			s.Times = append(s.Times, column)
		default:
			s.Traits = append(s.Traits, column)
		}
	}
	return s
}

// separatorsOf returns what parts the lists in a column. Where no known name shows it, any usual mark does, unless names have it.
func (t *table) separatorsOf(column, source int) string {
	if max(column, source) >= len(t.profiles) {
		return ""
	}
	lists, nodes := t.profiles[column], t.profiles[source]
	separators, usual := t.mentions(lists, nodes).separators, ",;|\n"
	if t.legacy.FirstFit {
		usual = ",;"
	} else if mark := t.listMark(nodes, lists); mark != "" && !strings.ContainsAny(separators, ",;") {
		return mark
	}
	for _, mark := range usual {
		isInName := func(name string) bool { return strings.ContainsAny(name, string(mark)+"([{") }
		if !strings.ContainsRune(separators, mark) && lists.fractions == 0 && !slices.ContainsFunc(nodes.cells, isInName) {
			separators += string(mark)
		}
	}
	return separators
}
