package layout

// The signs by which readings are proposed, where each column has a meaning of its own.

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/rows"
	"crosscurrent/engine/read/internal/settings"
	"crosscurrent/engine/read/internal/wording"
)

// maxPaired is how many of the first columns are tried, in pairs, as the ends.
const maxPaired = 16

// proposePlainPairs spares the commonest large file all further weighing: two whole numbers to a row, and a first column that repeats.
func (v *verdict) proposePlainPairs() bool {
	repeats := false
	for i, r := range v.body {
		if len(r.Texts) != 2 || cell.Whole(r.Texts[0]) < 0 || cell.Whole(r.Texts[1]) < 0 {
			return false
		}
		repeats = repeats || i > 1 && r.Texts[0] == v.body[i-1].Texts[0]
	}
	if !repeats || v.options.Header != nil {
		return false
	}
	usual := edgesBetween(0, 1, Likely)
	usual.isUsual = true
	v.add(usual)
	return true
}

// proposeByColumns proposes nothing where the plan for edges has the better account of what is wrong.
func (v *verdict) proposeByColumns() {
	v.skipTitles()
	if v.options.Format == "" && v.isMatrix() {
		v.add(reading{kind: settings.AsMatrix, evidence: Certain, isTwoMode: v.matrix().isTwoMode()})
		return
	}
	if v.takeHeaderOrSize() != nil {
		return
	}
	if column := v.columnOfBothEnds(); column >= 0 {
		v.add(edgesBetween(column, column, Certain))
		return
	}
	body := v.body
	if v.size != nil && (v.size.isOdd || v.size.isCertain) {
		body = body[1:]
	}
	edges, refusal := v.assignColumns(body)
	if refusal != nil && fault.CodeOf(refusal) == fault.InvalidOption {
		return
	}
	v.profiles = v.profileColumns(body, heading.MaxCompared)
	isNamed := v.namesEnds(edges.Width)
	if isNamed && refusal != nil || len(v.profiles) < 2 {
		return
	}
	usual := edgesBetween(edges.From, edges.To, Plausible)
	usual.isUsual = true
	if pair, found := v.pairedEnds(); found && (!isNamed || v.isFuller(pair, [2]int{edges.From, edges.To})) {
		isNamed, refusal, usual = true, nil, edgesBetween(pair[0], pair[1], Certain)
	}
	if max(usual.source, usual.targets[0]) >= len(v.profiles) {
		return
	}
	switch {
	case isNamed:
		usual.evidence = Certain
		if !v.IsExport && v.holdsLists(usual.source, usual.targets[0]) {
			usual.kind, usual.isUsual = settings.AsNominations, false
		}
		v.add(usual)
	case refusal != nil:
		v.proposeOthers(nil)
		if v.header == nil && !slices.ContainsFunc(v.readings, func(r reading) bool { return r.evidence > Doubtful }) {
			v.readings = nil
		} else {
			unclear := fmt.Sprintf("it is not clear which of the columns %s are the source and the target", wording.Listed(v.header))
			v.doubt = cmp.Or(v.doubt, unclear)
			v.add(edgesBetween(0, 1, Doubtful))
		}
	default:
		v.proposeOthers(&usual)
		v.add(usual)
	}
	v.proposeAllPairs(edges.Columns)
	if !isNamed && !v.legacy.FirstFit {
		v.audit(body, edges.Columns)
	}
}

// namesEnds tells whether the options or the usual headings name both ends.
func (v *verdict) namesEnds(width int) bool {
	var found [heading.Roles]bool
	for column := range max(len(v.header), width) {
		name := ""
		if column < len(v.profiles) {
			name = v.profiles[column].heading
		} else if column < len(v.header) {
			name = v.header[column]
		}
		role, _ := v.options.RoleOf(name, strconv.Itoa(column+1))
		found[role] = true
	}
	return found[heading.Source] && found[heading.Target]
}

// pairedEnds returns the first pair of headings such as from_user and to_user whose cells could be ends.
// It passes over one that is too empty for a later one that is not.
func (v *verdict) pairedEnds() (best [2]int, found bool) {
	for _, pair := range heading.PairedEnds(v.header) {
		if v.against(pair[0], pair[1]) == "" && (!found || v.isFuller(pair, best)) {
			best, found = pair, true
		}
	}
	return best, found && v.options.Columns.Source+v.options.Columns.Target == ""
}

// isFuller tells whether a pair of columns has the ends of most rows, where another lacks too many to be read.
func (v *verdict) isFuller(pair, other [2]int) bool {
	isFilled := func(column int) bool {
		return column >= len(v.profiles) || 4*v.profiles[column].filled >= 3*len(v.profiles[column].cells)
	}
	return !v.legacy.FirstFit && isFilled(pair[0]) && isFilled(pair[1]) && !(isFilled(other[0]) && isFilled(other[1]))
}

// against says why two columns cannot be the ends, or returns "".
func (t *table) against(from, to int) string {
	a, b := t.profiles[from], t.profiles[to]
	for _, column := range []int{from, to} {
		switch p := t.profiles[column]; {
		case p.holdsTimes():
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

// lower takes a reading, which may be nil, down to some evidence for a reason.
func (v *verdict) lower(r *reading, to Evidence, doubt string) {
	if r != nil && r.evidence > to {
		r.evidence, v.doubt = to, doubt
	}
}

// proposeOthers proposes the readings beside the usual one, if there is that, and weighs it against them.
func (v *verdict) proposeOthers(usual *reading) {
	if usual != nil {
		v.doubt = v.against(usual.source, usual.targets[0])
		if v.doubt != "" {
			usual.evidence = Doubtful
		} else if v.profiles[usual.source].shared(v.profiles[usual.targets[0]]) > 0 {
			usual.evidence = Likely
		}
	}
	if v.isSIF() {
		v.add(reading{kind: settings.AsSIF, evidence: Likely})
		v.lower(usual, Doubtful, "")
		return
	}
	nominations := v.proposeNominations(usual)
	if nominations >= Plausible {
		v.lower(usual, Plausible, cmp.Or(v.doubt, "further columns are full of the nodes' names"))
	}
	if nominations >= Likely {
		return
	}
	nodes := v.nodeEvidence(usual)
	if nodes > Unfit {
		v.add(reading{kind: settings.AsNodes, evidence: nodes})
	}
	if nodes > Doubtful {
		v.lower(usual, Doubtful, "")
	}
	v.proposeOtherEnds(usual)
}

// proposeOtherEnds proposes the pairs of columns that are most alike.
func (v *verdict) proposeOtherEnds(usual *reading) {
	pairs := v.likePairs()
	for i, pair := range leading(pairs, 3) {
		if usual != nil && pair == [2]int{usual.source, usual.targets[0]} {
			continue
		}
		a, b, evidence := v.profiles[pair[0]], v.profiles[pair[1]], Doubtful
		standsOut := i == 0 && (len(pairs) == 1 || v.likeness(pair) > 2*v.likeness(pairs[1]))
		isNumberedPair := pair[0] < len(v.header) && slices.Equal(heading.Families(v.header)[pair[0]], pair[:]) &&
			heading.Uses(a.heading, heading.Person, heading.End, "team country")
		followsTimes := pair[0] > 0 && !slices.ContainsFunc(v.profiles[:pair[0]], func(p *profile) bool { return !p.holdsTimes() })
		isTriple := v.header == nil && pair == [2]int{0, 2} && a.numeric+b.numeric+v.profiles[1].numeric == 0 && v.Delimiter != rows.Blanks
		hasStrayLoops := !v.legacy.FirstFit && a.numeric < 0.5 && 10*a.coincidences(b) <= len(a.cells)
		sharesAsEnds := a.likeness(b) >= 0.3 && len(a.cells) > 2 && (a.coincidences(b) == 0 || hasStrayLoops) && len(b.values) > 2
		switch {
		case usual != nil && usual.evidence == Likely:
		case isNumberedPair, standsOut && (followsTimes || isTriple):
			evidence = Likely
			v.lower(usual, Doubtful, "")
		case i == 0 && usual != nil && sharesAsEnds && v.likeness([2]int{usual.source, usual.targets[0]}) < 0.02:
			v.lower(usual, Doubtful, fmt.Sprintf("%s and %s share their values as the ends of edges do, and the first two columns do not",
				v.title(pair[0]), v.title(pair[1])))
		}
		v.add(edgesBetween(pair[0], pair[1], evidence))
	}
}

func (t *table) likeness(pair [2]int) float64 {
	return t.profiles[pair[0]].likeness(t.profiles[pair[1]])
}

// likePairs lists the pairs of columns that could be ends and have values in common, or are the only two of words.
// The most alike come first.
func (v *verdict) likePairs() (pairs [][2]int) {
	columns, likeness := leading(v.profiles, maxPaired), map[[2]int]float64{}
	var words []int
	for from, a := range columns {
		if a.numeric+a.times < 0.5 && a.filled > 0 {
			words = append(words, from)
		}
		for to := from + 1; to < len(columns); to++ {
			b, pair := columns[to], [2]int{from, to}
			likeness[pair] = a.likeness(b)
			areNumbers, coincidences := a.numeric+b.numeric > 1, a.coincidences(b)
			if areNumbers {
				likeness[pair] /= 2 // counts and ranks have numbers in common too
			}
			areOnScale := areNumbers && (10*coincidences > len(a.cells) || len(a.values)*len(b.values) < len(a.cells)/4)
			if likeness[pair] > 0 && !areOnScale && 2*coincidences <= len(a.cells) && v.against(from, to) == "" {
				pairs = append(pairs, pair)
			}
		}
		v.pause()
	}
	slices.SortStableFunc(pairs, func(a, b [2]int) int { return cmp.Compare(likeness[b], likeness[a]) })
	if len(words) == 2 && !slices.Contains(pairs, [2]int(words)) {
		pairs = append(pairs, [2]int(words))
	}
	return pairs
}

// sifKinds are the kinds of tie that Cytoscape's manual lists.
const sifKinds heading.Words = "pp pd pr rc cr gl pm mp interacts"

// isSIF tells whether the second column holds a few kinds of tie between the first and the rest.
func (v *verdict) isSIF() bool {
	if v.header != nil || len(v.profiles) < 3 || v.Delimiter != rows.Blanks && v.Delimiter != '\t' {
		return false
	}
	from, kind, to := v.profiles[0], v.profiles[1], v.profiles[2]
	areListed := true
	for value := range kind.values {
		if arrows.Has(value) {
			return false
		}
		areListed = areListed && sifKinds.Has(value)
	}
	holdsValues := func(p *profile) bool { return p.fractions > 0 || p.numeric > to.numeric+0.5 }
	if kind.numeric+kind.times > 0 || kind.shared(from)+kind.shared(to) > 0 || kind.filled != to.filled || to.fractions+to.times > 0 ||
		slices.ContainsFunc(v.profiles[3:], holdsValues) {
		return false
	}
	areFew := 2*len(kind.values) <= kind.filled || v.Delimiter == '\t' && len(v.profiles) == 3
	return areListed || from.shared(to) > 0 && from.numeric == to.numeric && areFew
}
