package layout

import (
	"slices"
	"strings"

	"crosscurrent/engine/read/internal/heading"
)

// nodeEvidence weighs the signs of a table of nodes: a first column that never repeats, and traits beside it.
func (v *verdict) nodeEvidence(usual *reading) Evidence {
	key, count := v.profiles[0], len(v.profiles[0].cells)
	if !key.isUnique() || key.holdsTimes() || key.fractions > 0 {
		return Unfit
	}
	isKey := heading.Uses(key.heading, heading.Person) || strings.HasSuffix(key.heading, "ID")
	if usual == nil {
		areAlike := func(pair [2]int) bool { return v.likeness(pair) > 0.3 }
		if isKey && (heading.Uses(v.profiles[1].heading, heading.Trait) || !slices.ContainsFunc(v.likePairs(), areAlike)) {
			return Likely
		}
		return Doubtful
	}
	from, to := v.profiles[usual.source], v.profiles[usual.targets[0]]
	areApart := from.shared(to) == 0
	// Labels such as 0 to 9 beside numbered rows are ids too, but no tree has its root among its children.
	areLabels := to.numeric == 1 && len(to.values) > 1 && 8*len(to.values) <= count
	switch {
	case usual.evidence == Doubtful && to.fractions >= 0.5:
		return Likely
	case !v.legacy.FirstFit && v.namesEachRow(from, to):
		return Likely
	case !v.legacy.FirstFit && from == key && areApart && to.describes(from):
		return Likely
	case to.headsEnd():
		return Unfit
	case from != key: // the first column numbers the rows
		areAmounts := from.numeric+to.numeric > 1 && heading.Plain(from.heading+to.heading) != "xy"
		if (from.headsTrait() || to.headsTrait()) && (areApart || areAmounts) && (from.isUnique() || isKey) {
			return Likely
		}
	case to.headsTrait() && (areApart || to.numeric > 0.5), areApart && isKey && count > 2, isKey && areLabels:
		return Likely
	case areApart && count >= 3 && v.header == nil && countsRows(v.body) && to.numeric == 0 && to.isUnique():
		return Likely
	case areApart && count >= 8 && v.header != nil, areApart && count >= 5 && key.numeric == 0 && to.numeric == 1:
		return Plausible
	case count >= 30 && countsRows(v.body) && areLabels && from.shared(to) == len(to.values):
		return Plausible
	}
	if areApart && count >= 3 {
		return Doubtful
	}
	return Unfit
}

// namesEachRow tells whether one of the two ends is only the row's own name, as with "index" and "id", so that there is no edge.
// Both must be keys in different words: id1 and id2 are two ends, and so are id and parent.
func (v *verdict) namesEachRow(from, to *profile) bool {
	isKey := func(p *profile) bool { return heading.Key.Has(heading.Plain(p.heading)) && p.isUnique() }
	isIndex := heading.Plain(from.heading) == "index" && from == v.profiles[0] && countsRows(v.body)
	return isKey(from) && isKey(to) && heading.Stem(from.heading) != heading.Stem(to.heading) || isIndex && !to.headsEnd()
}

// describes tells whether a column is headed as a trait of what another has the ids of, as "nodeLabel" is beside "nodeID".
func (p *profile) describes(ids *profile) bool {
	subject, isID := strings.CutSuffix(strings.Join(heading.Split(ids.heading), " "), " id")
	trait, isAbout := strings.CutPrefix(strings.Join(heading.Split(p.heading), " "), subject+" ")
	return isID && isAbout && heading.Trait.Has(trait)
}

func (p *profile) headsTrait() bool {
	isQualified := len(heading.Split(p.heading)) > 1 && heading.Uses(p.heading, "name label x y") // as "friend name" is
	return heading.Uses(p.heading, heading.Trait) && !heading.Uses(p.heading, heading.Choice) && !isQualified
}

func (p *profile) headsEnd() bool {
	return heading.Uses(p.heading, heading.End, heading.Choice, heading.To) && !p.headsTrait()
}
