package read

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"crosscurrent/engine/fault"
)

// isPlainPairs spares the commonest large file all further weighing: two whole numbers to a row, and a first column that repeats.
func (v *verdict) isPlainPairs() bool {
	repeats := false
	for i, r := range v.sample {
		if len(r.cells) != 2 || wholeNumber(r.cells[0]) < 0 || wholeNumber(r.cells[1]) < 0 {
			return false
		}
		repeats = repeats || i > 1 && r.cells[0] == v.sample[i-1].cells[0]
	}
	if repeats && v.options.Header == nil {
		v.add(reading{kind: asEdges, evidence: likely, targets: []int{1}, usual: true})
	}
	return len(v.readings) > 0
}

// weighColumns weighs the readings in which each column has a meaning of its own.
func (v *verdict) weighColumns() {
	if v.skipTitles(); v.options.Format == "" && v.isMatrix() {
		s := v.shape()
		v.add(reading{kind: asMatrix, evidence: certain, twoMode: s.top && s.side && len(s.body) > 0 && !slices.Contains(s.labels, s.body[0].cells[0])})
		return
	}
	if attempt(v.takeLayout) != nil {
		return // the reader will say why
	}
	body := v.sample
	if v.size != nil && (v.size.odd || v.size.certain) {
		body = body[1:]
	}
	refusal := attempt(func() { v.assignColumns(body) })
	if fault.CodeOf(refusal) == fault.InvalidOption {
		return
	}
	v.profile(body)
	named := v.namesEnds()
	if named && refusal != nil || len(v.profiles) < 2 {
		return
	}
	usual := reading{kind: asEdges, evidence: plausible, source: v.from, targets: []int{v.to}, usual: true}
	if pairs := v.fitting(pairedEnds(v.header)); !named && pairs != nil && v.options.Columns.Source+v.options.Columns.Target == "" {
		named, refusal, usual = true, nil, reading{kind: asEdges, source: pairs[0][0], targets: pairs[0][1:]}
	}
	if max(usual.source, usual.targets[0]) >= len(v.profiles) {
		return
	}
	switch {
	case named:
		if usual.evidence = certain; !v.keepsSpaces && v.holdsLists(usual.source, usual.targets[0]) {
			usual.kind, usual.usual = asNominations, false
		}
		v.add(usual)
	case refusal != nil:
		if v.weighOthers(nil); v.header == nil && !slices.ContainsFunc(v.readings, func(r reading) bool { return r.evidence > doubtful }) {
			v.readings = nil // the reader has the better message
		} else {
			v.doubt = fmt.Sprintf("it is not clear which of the columns %s are the source and the target", listed(v.header))
			v.add(reading{kind: asEdges, evidence: doubtful, targets: []int{1}})
		}
	default:
		v.weighOthers(&usual)
		v.add(usual)
	}
	v.weighAllPairs()
}

// profile describes each column. A comment above the table may give their headings.
func (t *table) profile(body []row) {
	headings := t.header
	if headings == nil {
		headings = t.commentedHeadings()
	}
	t.profiles = make([]*profile, min(max(len(t.header), widest(body)), maxWeighed))
	for column := range t.profiles {
		if t.profiles[column] = newProfile(body, column, ""); column < len(headings) {
			t.profiles[column].heading = headings[column]
		}
		t.job.Pause()
	}
}

// commentedHeadings returns the last comment above the table if it has a word for each column.
func (t *table) commentedHeadings() []string {
	if len(t.comments) == 0 {
		return nil
	}
	r := rows{loader: t.loader, delimiter: t.delimiter, line: strings.TrimLeft(t.comments[len(t.comments)-1].cells[0], "#% \t")}
	if r.split(); len(r.cells) != usualWidth(t.sample) || hasNumber(r.cells) || !hasWord(r.cells[0], personWords+" "+wayWords[0][0]) {
		return nil
	}
	return r.cells
}

// namesEnds tells whether the options or the usual headings name both ends.
func (v *verdict) namesEnds() bool {
	var found [roles]bool
	for column := range max(len(v.header), v.width) {
		heading := ""
		if column < len(v.profiles) {
			heading = v.profiles[column].heading
		} else if column < len(v.header) {
			heading = v.header[column]
		}
		r, _ := v.roleOf(heading, strconv.Itoa(column+1))
		found[r] = true
	}
	return found[source] && found[target]
}

// couldBeEnds tells whether two columns are neither times, nor measurements, nor copies of each other.
func (t *table) couldBeEnds(from, to int) bool { return t.against(from, to) == "" }

func (t *table) fitting(pairs [][2]int) [][2]int {
	if pairs = slices.DeleteFunc(pairs, func(pair [2]int) bool { return !t.couldBeEnds(pair[0], pair[1]) }); len(pairs) == 0 {
		return nil
	}
	return pairs
}

// against says why two columns cannot be the ends, or returns "".
func (t *table) against(from, to int) string {
	a, b := t.profiles[from], t.profiles[to]
	for _, column := range []int{from, to} {
		switch p := t.profiles[column]; {
		case p.isWhen():
			return t.title(column) + " holds times, not nodes"
		case p.fractions >= 0.5 && a.shared(b) == 0 && (min(a.fractions, b.fractions) == 0 || len(t.profiles) > 2):
			return t.title(column) + " holds fractions, not nodes"
		}
	}
	if len(t.profiles) > 2 && len(a.cells) > 1 && a.coincidences(b) == len(a.cells) {
		return fmt.Sprintf("%s and %s are the same in every row, which leaves no edges", t.title(from), t.title(to))
	}
	return ""
}

// weighOthers weighs the readings beside the usual one, if there is that, and what they say of it.
func (v *verdict) weighOthers(usual *reading) {
	var from, to *profile
	if usual != nil {
		from, to = v.profiles[usual.source], v.profiles[usual.targets[0]]
		if v.doubt = v.against(usual.source, usual.targets[0]); v.doubt != "" {
			usual.evidence = doubtful
		} else if from.shared(to) > 0 {
			usual.evidence = likely
		}
	}
	lower := func(level evidence, doubt string) {
		if usual != nil && usual.evidence > level {
			usual.evidence, v.doubt = level, doubt
		}
	}
	if v.isSIF() {
		v.add(reading{kind: asSIF, evidence: likely})
		lower(doubtful, "")
		return
	}
	if level := v.weighNominations(usual); level >= plausible {
		lower(min(level-1, plausible)+evidence(max(0, int(likely-level))), cmp.Or(v.doubt, "further columns are full of the nodes' names"))
		if level >= likely {
			return
		}
	}
	if level := v.nodeEvidence(usual); level > unfit {
		if v.add(reading{kind: asNodes, evidence: level}); level > doubtful {
			lower(doubtful, "")
		}
	}
	pairs := v.likePairs()
	for i, pair := range pairs[:min(len(pairs), 3)] {
		a, b, level := v.profiles[pair[0]], v.profiles[pair[1]], doubtful
		if usual != nil && a == from && b == to {
			continue
		}
		alone := i == 0 && (len(pairs) == 1 || a.likeness(b) > 2*v.profiles[pairs[1][0]].likeness(v.profiles[pairs[1][1]]))
		switch {
		case usual != nil && usual.evidence == likely:
		case v.header != nil && slices.Equal(siblings(v.header, pair[0]), pair[:]) && hasWord(a.heading, personWords+" "+endWords+" team country"),
			alone && pair[0] > 0 && !slices.ContainsFunc(v.profiles[:pair[0]], func(p *profile) bool { return !p.isWhen() }),
			alone && v.header == nil && pair == [2]int{0, 2} && a.numeric+b.numeric+v.profiles[1].numeric == 0 && v.delimiter != blanks:
			level = likely
			lower(doubtful, "")
		case i == 0 && usual != nil && from.likeness(to) < 0.02 && a.likeness(b) >= 0.3 && len(a.cells) > 2 && a.coincidences(b) == 0 && len(b.values) > 2:
			lower(doubtful, fmt.Sprintf("%s and %s share their values as the ends of edges do, and the first two columns do not", v.title(pair[0]), v.title(pair[1])))
		}
		v.add(reading{kind: asEdges, evidence: level, source: pair[0], targets: pair[1:]})
	}
}

// likePairs lists the pairs of columns that could be ends and have values in common, or are the only two of words. The most alike come first.
func (v *verdict) likePairs() (pairs [][2]int) {
	columns, likeness := v.profiles[:min(len(v.profiles), 16)], map[[2]int]float64{}
	var words []int
	for from, a := range columns {
		if a.numeric+a.times < 0.5 && a.filled > 0 {
			words = append(words, from)
		}
		for to := from + 1; to < len(columns); to++ {
			b, pair := columns[to], [2]int{from, to}
			if likeness[pair] = a.likeness(b); a.numeric+b.numeric > 1 {
				likeness[pair] /= 2 // counts and ranks have numbers in common too
			}
			onScale := a.numeric+b.numeric > 1 && (10*a.coincidences(b) > len(a.cells) || len(a.values)*len(b.values) < len(a.cells)/4)
			if likeness[pair] > 0 && !onScale && 2*a.coincidences(b) <= len(a.cells) && v.couldBeEnds(from, to) {
				pairs = append(pairs, pair)
			}
		}
	}
	slices.SortStableFunc(pairs, func(a, b [2]int) int { return cmp.Compare(likeness[b], likeness[a]) })
	if len(words) == 2 && !slices.Contains(pairs, [2]int(words)) {
		pairs = append(pairs, [2]int(words))
	}
	return pairs
}

// isSIF tells whether the second column holds a few kinds of tie between the first and the rest.
func (v *verdict) isSIF() bool {
	if v.header != nil || len(v.profiles) < 3 || v.delimiter != blanks && v.delimiter != '\t' {
		return false
	}
	from, kind, to := v.profiles[0], v.profiles[1], v.profiles[2]
	usual := true
	for value := range kind.values {
		if usual = usual && isOneOf(value, "pp pd pr rc cr gl pm mp interacts"); isOneOf(value, arrows) {
			return false
		}
	}
	if kind.numeric+kind.times > 0 || kind.shared(from)+kind.shared(to) > 0 || kind.filled != to.filled || to.fractions+to.times > 0 ||
		slices.ContainsFunc(v.profiles[3:], func(p *profile) bool { return p.fractions > 0 || p.numeric > to.numeric+0.5 }) {
		return false
	}
	return usual || from.shared(to) > 0 && from.numeric == to.numeric && (2*len(kind.values) <= kind.filled || v.delimiter == '\t' && len(v.profiles) == 3)
}

// nodeEvidence weighs the signs of a table of nodes: a first column that never repeats, and traits beside it.
func (v *verdict) nodeEvidence(usual *reading) evidence {
	key, rows := v.profiles[0], len(v.profiles[0].cells)
	if !key.unique() || key.isWhen() || key.fractions > 0 {
		return unfit
	}
	isKey := hasWord(key.heading, personWords) || strings.HasSuffix(key.heading, "ID")
	if usual == nil {
		if isKey && (hasWord(v.profiles[1].heading, traitWords) || !slices.ContainsFunc(v.likePairs(), func(pair [2]int) bool {
			return v.profiles[pair[0]].likeness(v.profiles[pair[1]]) > 0.3
		})) {
			return likely
		}
		return doubtful
	}
	from, to := v.profiles[usual.source], v.profiles[usual.targets[0]]
	isTrait := func(p *profile) bool {
		return hasWord(p.heading, traitWords) && !hasWord(p.heading, choiceWords) && (len(wordsOf(p.heading)) == 1 || !hasWord(p.heading, "name label x y"))
	}
	apart, isEnd := from.shared(to) == 0, hasWord(to.heading, endWords+" "+choiceWords+" "+wayWords[0][1]) && !isTrait(to)
	switch {
	case usual.evidence == doubtful && to.fractions >= 0.5:
		return likely
	case isEnd:
		return unfit
	case from != key: // the first column numbers the rows
		if (isTrait(from) || isTrait(to)) && (apart || from.numeric+to.numeric > 1 && plain(from.heading+to.heading) != "xy") && (from.unique() || isKey) {
			return likely
		}
	case isTrait(to) && (apart || to.numeric > 0.5), apart && isKey && rows > 2:
		return likely
	case isKey && to.numeric == 1 && 8*len(to.values) <= rows && len(to.values) > 1:
		return likely
	case apart && rows >= 3 && v.header == nil && countsRows(v.sample) && to.numeric == 0 && to.unique():
		return likely
	case apart && rows >= 8 && v.header != nil, apart && rows >= 5 && key.numeric == 0 && to.numeric == 1:
		return plausible
	case rows >= 30 && countsRows(v.sample) && to.numeric == 1 && len(to.values) > 1 && 8*len(to.values) <= rows && from.shared(to) == len(to.values):
		return plausible // no tree has its root among its children, so these are labels
	}
	if apart && rows >= 3 {
		return doubtful
	}
	return unfit
}
