package read

import (
	"slices"
	"strings"
	"unicode"

	"crosscurrent/engine/pace"
)

// withoutFraction turns "7.0" and "7.000e+00" into "7".
func withoutFraction(id string) string {
	if value, ok := plainNumber(id); ok && strings.Contains(id, ".") && value == float64(int64(value)) && value < 1e15 {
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
		whole := withoutFraction(id)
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
	} else if odd > 0 && len(t.IDs) <= maxTyped {
		t.findTwins()
	}
}

// maxTyped is the most nodes of a table whose names people may have typed.
const maxTyped = 50_000

// findTwins warns of two ids that differ only as two typings of one name do.
func (t *table) findTwins() {
	seen, meter := map[string]string{}, pace.Meter{Job: t.job}
	for _, id := range t.IDs {
		if len(id) < 3 || len(id) > 200 {
			continue
		}
		meter.Add(len(id))
		key := typing(id)
		if twin, ok := seen[key]; ok {
			t.Warn("The ids %+.60q and %+.60q differ only in case, spaces, accents or a full stop, and were kept as two nodes. If they are one, spell them alike.", twin, id)
			return
		}
		seen[key] = id
	}
}

// typing reduces a name so that case, spaces, a final stop and the two encodings of an accented letter make no difference.
func typing(name string) string {
	var key []rune
	for _, r := range strings.TrimRight(name, ".") {
		switch {
		case unicode.IsSpace(r), r == '\u200b':
		case r >= '\u0300' && r <= '\u036f' && len(key) > 0:
			key[len(key)-1] = '\u0300'
		case r >= 'À' && r <= 'ž':
			key = append(key, '\u0300')
		default:
			key = append(key, unicode.ToLower(r))
		}
	}
	return string(key)
}
