package layout

import (
	"slices"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/internal/gap"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/settings"
)

// TieOf reads a cell of a table of all pairs: whether there is a tie, and whether the cell says no more than that.
func TieOf(text string) (isTie, isYesOrNo, ok bool) {
	switch word := strings.ToLower(text); {
	case gap.InValue(text), heading.Words("no n false f").Has(word):
		return false, true, true
	case heading.Words("yes y true t x").Has(word):
		return true, true, true
	}
	value, ok := cell.Alone(text)
	return value != 0, value == 0 || value == 1, ok
}

// proposeAllPairs looks beside the best ends for a column in which 0 means no tie.
func (v *verdict) proposeAllPairs(columns []Column) {
	at := slices.IndexFunc(v.readings, func(r reading) bool { return r.kind == settings.AsEdges && r.evidence >= Plausible })
	if at < 0 || len(v.profiles) < 3 {
		return
	}
	edges := v.readings[at]
	from, to := v.profiles[edges.source], v.profiles[edges.targets[0]]
	pairs, possible := from.arcsTo(to), len(from.values)*len(to.values)
	nodes := len(from.values) + len(to.values) - from.shared(to)
	isFull := nodes >= 3 && pairs >= nodes*(nodes-1) || nodes >= 4 && 2*pairs >= nodes*(nodes-1) ||
		min(len(from.values), len(to.values)) >= 3 && pairs == possible
	hasValues := slices.ContainsFunc(columns, func(c Column) bool { return holdsAmounts(c.Role) })
	for column, p := range leading(v.profiles, len(columns)) {
		if p == from || p == to || heading.Uses(p.heading, heading.Time) {
			continue
		}
		zeros, isBinary := countZeros(p, from, to)
		listsAll := isFull || !v.Complete && 2*zeros > len(p.cells) && 3*pairs >= possible
		r := edges
		r.kind, r.evidence, r.tie = settings.AsAllPairs, Likely, column
		switch role := columns[column].Role; {
		case zeros == 0:
			continue
		case role == heading.Ignored && heading.Tie.Has(heading.Plain(p.heading)):
			r.evidence = Certain
		case listsAll && (role == heading.Weight && isBinary || role == heading.Ignored && !hasValues):
		default:
			continue
		}
		v.add(r)
		v.readings[at].evidence, v.doubt = Doubtful, "every pair is listed, and more than one column could say which are ties"
	}
}

// countZeros counts the pairs of two nodes for which a column says that there is no tie. It is 0 if the column says something else.
func countZeros(p, from, to *profile) (zeros int, isBinary bool) {
	isBinary = true
	for row, text := range p.cells {
		isTie, isYesOrNo, ok := TieOf(text)
		if !ok {
			return 0, false
		}
		isBinary = isBinary && isYesOrNo
		if !isTie && text != "" && from.cells[row] != to.cells[row] {
			zeros++
		}
	}
	return zeros, isBinary
}

// askedAllPairs takes the ends that edges would have, and the weight or else the first further column for the tie.
func (t table) askedAllPairs() (reading, error) {
	if t.options.Columns.Weight == "" {
		for _, r := range t.weigh().readings {
			if r.kind == settings.AsAllPairs {
				return r, nil
			}
		}
	}
	if err := t.takeFrame(); err != nil {
		return reading{}, err
	}
	e, err := t.assignColumns(t.body)
	if err != nil {
		return reading{}, err
	}
	for _, wanted := range []heading.Role{heading.Weight, heading.Ignored} {
		if tie := slices.IndexFunc(e.Columns, func(c Column) bool { return c.Role == wanted }); tie >= 0 {
			return reading{kind: settings.AsAllPairs, source: e.From, targets: []int{e.To}, tie: tie, isUsual: true}, nil
		}
	}
	return reading{}, fault.Invalid(`reading "all-pairs" needs a column that says which pairs are ties. Name it with columns: { weight }.`)
}
