package layout

// A reading must explain the whole table. Signs only say that a reading is possible, so where neither the headings nor the
// options name the ends, the best reading is held against all the columns that it would leave out or take for amounts.

import (
	"fmt"
	"slices"

	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/rows"
	"crosscurrent/engine/read/internal/settings"
)

// minAudited is the fewest rows in which one pair of columns can show itself better than another.
const minAudited = 6

// audit unsettles a reading of edges that leaves a better one unexplained, and puts that one first.
func (v *verdict) audit(body []rows.Row, columns []Column) {
	v.sort()
	if !v.isSettled() || len(v.profiles) < 3 || len(body) < minAudited || v.isKONECT() {
		return
	}
	best := v.readings[0]
	if best.kind != settings.AsEdges || v.options.Columns.Source+v.options.Columns.Target != "" {
		return
	}
	// A column whose heading or option gives it a use is explained.
	isOpen := func(column int) bool {
		return column >= len(columns) || columns[column].Role <= heading.Target || columns[column].Rank == Guessed
	}
	rival, doubt := v.betterEnds(best, slices.Concat(body, v.Spread), isOpen)
	if doubt == "" {
		rival, doubt = v.betterTargets(best, isOpen)
	}
	if doubt == "" {
		return
	}
	others := slices.DeleteFunc(v.readings, func(r reading) bool { return r.source == rival.source && slices.Equal(r.targets, rival.targets) })
	v.readings, v.doubt = slices.Concat([]reading{rival}, others), doubt
	for i := range v.readings {
		v.readings[i].evidence = Doubtful
	}
}

// fit is how well two columns pass for the ends of edges, which draw on one set of nodes, seldom repeat a pair, and
// seldom name one node twice.
type fit struct {
	shared, arcs int
	likeness     float64
	// hasLoops says that two columns of numbers agree about as often as chance has it, and avoidsLoops that two agree far less often.
	// Ids and amounts have numbers in common by chance, but no names do.
	hasLoops, avoidsLoops bool
	// seeksLoops says that they agree far more often, as the ends do where some nodes have self-loops.
	seeksLoops bool
}

func fitOf(from, to *profile) fit {
	loops, byChance := float64(from.coincidences(to)), from.chanceCoincidences(to)
	return fit{
		shared: from.shared(to), arcs: from.arcsTo(to), likeness: from.likeness(to),
		hasLoops: from.numeric > 0.5 && loops >= 1 && loops > byChance/2, avoidsLoops: byChance >= 4 && 10*loops < byChance,
		seeksLoops: loops >= 4*max(1, byChance),
	}
}

// betterEnds looks for two columns that fit better than the reading's ends. It says what it found, or returns "".
func (v *verdict) betterEnds(r reading, body []rows.Row, isOpen func(column int) bool) (rival reading, doubt string) {
	if max(r.source, r.targets[0]) >= maxPaired {
		return rival, ""
	}
	profiles := v.profileColumns(body, maxPaired)
	own, most := fitOf(profiles[r.source], profiles[r.targets[0]]), 0
	few := r.source // the end with fewer values
	if len(profiles[r.targets[0]].values) < len(profiles[few].values) {
		few = r.targets[0]
	}
	fewCount := len(profiles[few].values)
	hasFew := fewCount <= max(3, len(body)/50)
	// Row numbers hold every small id, so that no pair has more in common. What counts is whether the next two would do.
	numbersRows := r.source == 0 && len(body) >= minApart && profiles[0].isUnique() && isRising(profiles[0])
	couldBeEnd := func(column int) bool {
		p := profiles[column]
		return isOpen(column) && p.fractions == 0 && !p.holdsTimes() && 10*p.filled >= 9*len(p.cells) && len(p.values) >= 3
	}
	for from := range profiles {
		for to := from + 1; to < len(profiles) && couldBeEnd(from); to++ {
			if !couldBeEnd(to) || isRising(profiles[to]) {
				continue
			}
			other := fitOf(profiles[from], profiles[to])
			holdsMoreIDs := other.shared >= 3 && other.shared > own.shared && other.likeness >= 2*own.likeness && (hasFew || other.likeness >= 0.05)
			hasMoreArcs := 10*other.arcs > 11*own.arcs && (!other.hasLoops || hasFew && (other.likeness >= 0.3 || other.seeksLoops))
			// The target has far more in common with a later column than with the source, as in "time node node".
			movesOn := from == r.targets[0] && other.shared >= 20 && other.likeness >= max(0.3, 10*own.likeness)
			isMoreLikeEdges := hasMoreArcs || movesOn || other.avoidsLoops && !own.avoidsLoops
			// The two may share nothing, as readers and books do, where a column of layers or years hides most of their arcs.
			hidesArcs := hasFew && few < from && other.arcs >= 2*own.arcs && min(len(profiles[from].values), len(profiles[to].values)) >= 4*fewCount
			followsRowNumbers := numbersRows && from == 1 && to == 2 && other.likeness >= 0.3 && !other.hasLoops
			if (holdsMoreIDs && isMoreLikeEdges || hidesArcs || followsRowNumbers) && other.shared+1 > most {
				rival, most = edgesBetween(from, to, Doubtful), other.shared+1
			}
		}
		v.pause()
	}
	switch {
	case most == 0:
		return rival, ""
	case numbersRows && rival.source > 0:
		return rival, fmt.Sprintf("%s may only number the rows, and %s and %s fit the ends of edges",
			v.title(0), v.title(rival.source), v.title(rival.targets[0]))
	case hasFew && few != rival.source:
		return rival, fmt.Sprintf("%s has only %d different %s, as a layer or a group has, and %s and %s fit the ends of edges better",
			v.title(few), fewCount, map[bool]string{true: "value", false: "values"}[fewCount == 1], v.title(rival.source), v.title(rival.targets[0]))
	}
	return rival, fmt.Sprintf("%s and %s have more ids in common than %s and %s, and fit the ends of edges better",
		v.title(rival.source), v.title(rival.targets[0]), v.title(r.source), v.title(r.targets[0]))
}

// isRising tells whether a column holds numbers that never fall, as steps of time do.
func isRising(p *profile) bool {
	return p.numeric == 1 && slices.IsSortedFunc(p.cells, func(a, b string) int { return cell.Whole(a) - cell.Whole(b) })
}

// betterTargets looks, in a table with a row for each node, for columns that name more of those nodes than the reading's target does.
func (v *verdict) betterTargets(r reading, isOpen func(column int) bool) (rival reading, doubt string) {
	from, to := v.profiles[r.source], v.profiles[r.targets[0]]
	if v.header == nil || !from.isMostlyUnique() || to.headsEnd() {
		return rival, ""
	}
	rival = reading{kind: settings.AsNominations, source: r.source}
	for column, p := range v.profiles {
		shared := from.shared(p)
		namesNodes := 5*shared >= 4*len(p.values) && 10*from.coincidences(p) <= p.filled
		if p != from && isOpen(column) && !p.holdsTimes() && !p.headsTrait() && namesNodes && shared > from.shared(to) {
			rival.targets = append(rival.targets, column)
		}
	}
	if rival.targets == nil {
		return rival, ""
	}
	return rival, fmt.Sprintf("%s holds more of the ids in %s than %s does", v.title(rival.targets[0]), v.title(r.source), v.title(r.targets[0]))
}
