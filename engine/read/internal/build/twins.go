package build

import (
	"fmt"
	"strings"
	"unicode"

	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/wording"
)

// MaxTyped is the most nodes of a table whose names people may have typed.
const MaxTyped = 50_000

// findTwins warns of two ids that differ only as two typings of one name do.
func (b *Builder) findTwins() {
	if len(b.IDs) > MaxTyped {
		return
	}
	seen, meter, other := map[string]string{}, pace.Meter{Job: b.Job}, ""
	for _, id := range b.IDs {
		if len(id) < 2 || len(id) > 200 {
			continue
		}
		meter.Add(len(id))
		key := typing(id)
		if twin, ok := seen[key]; ok && wording.Folded(twin) == wording.Folded(id) {
			b.Warn("The ids %.60q and %.60q differ only in case or spacing, and were kept as two nodes. "+
				"To merge all such, load with mergeCase: true.", twin, id)
			return
		} else if ok && other == "" && len(id) > 2 {
			other = fmt.Sprintf("%+.60q and %+.60q", twin, id)
		}
		seen[key] = id
	}
	if other != "" {
		b.Warn("The ids %s differ only in spaces, accents, width or a full stop, and were kept as two nodes. "+
			"If they are one, spell them alike.", other)
	}
}

// typing reduces a name so that case, spaces, a final stop, full-width letters and the two encodings of an accent make no difference.
func typing(name string) string {
	var key []rune
	for _, r := range strings.TrimRight(name, ".") {
		switch {
		case unicode.IsSpace(r), r == '\u200b':
		case r >= '\u0300' && r <= '\u036f' && len(key) > 0:
			key[len(key)-1] = '\u0300'
		case r >= 'À' && r <= 'ž':
			key = append(key, '\u0300')
		case r >= '！' && r <= '～':
			key = append(key, unicode.ToLower(r-'！'+'!'))
		default:
			key = append(key, unicode.ToLower(r))
		}
	}
	return string(key)
}

func hasBothCases(name string) bool {
	return name != strings.ToLower(name) && name != strings.ToUpper(name)
}
