package read

import (
	"slices"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/internal/gap"
)

// tieOf reads a cell of a table of all pairs: whether there is a tie, and whether the cell says no more than that.
func tieOf(cell string) (tie, yesOrNo, ok bool) {
	switch word := strings.ToLower(cell); {
	case gap.InValue(cell), isOneOf(word, "no n false f"):
		return false, true, true
	case isOneOf(word, "yes y true t x"):
		return true, true, true
	}
	value, ok := spelled(cell, max(markShownBy(cell), ','))
	return value != 0, value == 0 || value == 1, ok
}

// weighAllPairs looks beside the best ends for a column in which 0 means no tie.
func (v *verdict) weighAllPairs() {
	i := slices.IndexFunc(v.readings, func(r reading) bool { return r.kind == asEdges && r.evidence >= plausible })
	if i < 0 || len(v.profiles) < 3 {
		return
	}
	edges := v.readings[i]
	from, to := v.profiles[edges.source], v.profiles[edges.targets[0]]
	pairs := map[[2]string]bool{}
	for row, source := range from.cells {
		if source != to.cells[row] {
			pairs[[2]string{source, to.cells[row]}] = true
		}
	}
	nodes := len(from.values) + len(to.values) - from.shared(to)
	full := nodes >= 3 && len(pairs) >= nodes*(nodes-1) || nodes >= 4 && 2*len(pairs) >= nodes*(nodes-1) ||
		min(len(from.values), len(to.values)) >= 3 && len(pairs) == len(from.values)*len(to.values)
	hasValues := slices.ContainsFunc(v.columns, func(f *field) bool { return f.role >= probability })
	for column, p := range v.profiles[:min(len(v.profiles), len(v.columns))] {
		zeros, binary, fits := 0, true, p != from && p != to && p.filled > 0
		for row, cell := range p.cells {
			tie, yesOrNo, ok := tieOf(cell)
			if fits, binary = fits && ok, binary && yesOrNo; !tie && cell != "" && from.cells[row] != to.cells[row] {
				zeros++
			}
		}
		complete := full || !v.complete && 2*zeros > len(p.cells) && 3*len(pairs) >= len(from.values)*len(to.values)
		r := reading{kind: asAllPairs, evidence: likely, source: edges.source, targets: edges.targets, tie: column, usual: edges.usual}
		switch role := v.columns[column].role; {
		case !fits || zeros == 0 || hasWord(p.heading, timeWords):
			continue
		case role == ignored && isOneOf(plain(p.heading), tieWords):
			r.evidence = certain
		case !complete, role == weight && !binary, role == ignored && hasValues, role != weight && role != ignored:
			continue
		}
		v.add(r)
		v.readings[i].evidence, v.doubt = doubtful, "every pair is listed, and more than one column could say which are ties"
	}
}

// askedAllPairs takes the ends that edges would have, and the weight or else the first further column for the tie.
func (t *table) askedAllPairs() reading {
	v := t.weigh()
	if i := slices.IndexFunc(v.readings, func(r reading) bool { return r.kind == asAllPairs }); i >= 0 && t.options.Columns.Weight == "" {
		return v.readings[i]
	}
	probe, warnings := *t, slices.Clip(t.Warnings)
	probe.skipTitles()
	probe.takeLayout()
	probe.assignColumns(probe.sample)
	t.Warnings = warnings
	for _, wanted := range []role{weight, ignored} {
		if tie := slices.IndexFunc(probe.columns, func(f *field) bool { return f.role == wanted }); tie >= 0 {
			return reading{kind: asAllPairs, source: probe.from, targets: []int{probe.to}, tie: tie, usual: true}
		}
	}
	must(fault.Invalid(`reading "all-pairs" needs a column that says which pairs are ties. Name it with columns: { weight }.`))
	return reading{}
}
