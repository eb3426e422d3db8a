package read

import (
	"fmt"
	"strings"
	"unicode"

	"crosscurrent/engine/pace"
)

// maxTyped is the most nodes of a table whose names people may have typed.
const maxTyped = 50_000

// findTwins warns of two ids that differ only as two typings of one name do.
func (l *loader) findTwins() {
	if len(l.IDs) > maxTyped {
		return
	}
	seen, meter, other := map[string]string{}, pace.Meter{Job: l.job}, ""
	for _, id := range l.IDs {
		if len(id) < 2 || len(id) > 200 {
			continue
		}
		meter.Add(len(id))
		key := typing(id)
		if twin, ok := seen[key]; ok && folded(twin) == folded(id) {
			l.Warn("The ids %.60q and %.60q differ only in case or spacing, and were kept as two nodes. To merge all such, load with mergeCase: true.", twin, id)
			return
		} else if ok && other == "" && len(id) > 2 {
			other = fmt.Sprintf("%+.60q and %+.60q", twin, id)
		}
		seen[key] = id
	}
	if other != "" {
		l.Warn("The ids %s differ only in spaces, accents or a full stop, and were kept as two nodes. If they are one, spell them alike.", other)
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

// folded reduces a name so that case and the spacing between its words make no difference.
func folded(name string) string {
	if strings.ContainsAny(name, " \t\u00a0") {
		name = strings.Join(strings.Fields(name), " ")
	}
	return strings.ToLower(name)
}

func hasBothCases(name string) bool {
	return name != strings.ToLower(name) && name != strings.ToUpper(name)
}
