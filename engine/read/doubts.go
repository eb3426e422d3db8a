package read

import (
	"slices"
	"strings"

	"crosscurrent/engine/pace"
)

// withoutFraction turns "7.0" and "7.000e+00" into "7", and R's "1e+05" and Excel's "1E+05" into "100000".
func (l *loader) withoutFraction(id string) string {
	if value, ok := plainNumber(id); ok && (strings.Contains(id, ".") || l.options.weighs() && strings.IndexByte(id, '+') > 0) && value == float64(int64(value)) && value < 1e15 {
		return formatID(value)
	}
	return id
}

// hasFloatIDs tells whether whole ids went through a column of floats: both "7" and "7.0" occur, or "7.000e+00" does.
func (t *table) hasFloatIDs() bool {
	if t.numeric == len(t.IDs) {
		return false
	}
	meter := pace.Meter{Job: t.job}
	return slices.ContainsFunc(t.IDs, func(id string) bool {
		meter.Add(8)
		whole := t.withoutFraction(id)
		if whole == id {
			return false
		}
		_, both := t.find(whole)
		return both || strings.Contains(id, "e+")
	})
}

// checkGuesses holds what was guessed from the first rows against the whole table.
func (t *table) checkGuesses() {
	if t.respelled != "" {
		t.Warn("Read ids such as %.40q as whole numbers. To keep one as it is written, put it in quotes.", t.respelled)
	}
	for _, f := range t.columns {
		if f.role != rival || f.rank != guessed {
			continue
		}
		if len(f.values) < len(t.From) || slices.ContainsFunc(f.values, func(p float64) bool { return !(p >= 0 && p <= 1) }) {
			f.role, f.values, f.numeric = ignored, nil, true
		} else {
			t.Warn("Took %s as the rival's probabilities. To override, load with columns: { rivalProbability: false }.", f.title)
		}
	}
	if odd := len(t.IDs) - t.numeric; odd > 0 && odd <= 4 && t.numeric >= 4*odd {
		var ids []string
		for _, id := range t.IDs {
			if wholeNumber(id) < 0 {
				ids = append(ids, id)
			}
		}
		t.Warn("All ids are plain whole numbers except %s. Check that these are nodes.", listed(ids))
	} else {
		t.typed = odd > 0
	}
}
