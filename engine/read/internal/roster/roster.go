// Package roster finds the entry of a list that a misspelt name means.
package roster

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"crosscurrent/engine/internal/spelling"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/wording"
)

// maxComparisons bounds the pairs of names that are compared letter by letter.
const maxComparisons = 2_000_000

// nameWords returns a name's words without case, accents and apostrophes.
func nameWords(name string) []string {
	bare := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) || strings.ContainsRune("'’‘ʼ`´\u200b", r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(name))
	return strings.FieldsFunc(bare, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) })
}

// Simplified reduces a name so that case, accents, punctuation and the order of its words make no difference.
// An id with a digit is a code, in which all but case may matter.
func Simplified(name string) string {
	if strings.ContainsFunc(name, unicode.IsDigit) || !strings.ContainsFunc(name, unicode.IsLetter) {
		return wording.Folded(name)
	}
	words := nameWords(name)
	slices.Sort(words)
	return strings.Join(words, " ")
}

// roster finds the row that a misspelt name means.
type roster struct {
	ids   []string
	words [][]string
	// spellings holds each id's words, run together.
	spellings []string
	// bySimplified holds the places in ids.
	bySimplified map[string][]int
	comparisons  int
	meter        pace.Meter
}

func New(j *job.Job, ids []string) *roster {
	r := &roster{ids: ids, bySimplified: map[string][]int{}, meter: pace.Meter{Job: j}}
	for place, id := range ids {
		r.meter.Add(8 * len(id))
		words, key := nameWords(id), Simplified(id)
		r.words = append(r.words, words)
		r.spellings = append(r.spellings, strings.Join(words, ""))
		r.bySimplified[key] = append(r.bySimplified[key], place)
	}
	return r
}

// Suggest returns the one id that a name is another spelling, a short form or a slip of. It returns "" if none or several are.
func (r *roster) Suggest(name string) string {
	places := r.bySimplified[Simplified(name)]
	words := nameWords(name)
	letters := strings.Join(words, "")
	tests := []func(place int) bool{
		func(place int) bool { return r.spellings[place] == letters },
		func(place int) bool { return abbreviates(words, r.words[place]) },
		func(place int) bool { return isSlip(letters, r.spellings[place]) },
	}
	if strings.ContainsFunc(name, unicode.IsDigit) || len(letters) < 2 {
		tests = nil
	}
	for _, fits := range tests {
		if len(places) > 0 || r.comparisons > maxComparisons {
			break
		}
		r.comparisons += len(r.ids)
		for place := range r.ids {
			r.meter.Add(len(letters))
			if fits(place) {
				places = append(places, place)
			}
		}
	}
	if len(places) != 1 {
		return ""
	}
	return r.ids[places[0]]
}

// abbreviates tells whether short is like "Léa" or "Léa D." for "Léa Dubois": one of its words is whole, and the others begin further words.
func abbreviates(short, full []string) bool {
	if !slices.ContainsFunc(short, func(word string) bool { return len(word) > 1 && slices.Contains(full, word) }) {
		return false
	}
	unused := slices.Clone(full)
	for _, word := range short {
		at := slices.IndexFunc(unused, func(other string) bool { return strings.HasPrefix(other, word) })
		if at < 0 {
			return false
		}
		unused = slices.Delete(unused, at, at+1)
	}
	return true
}

// isSlip tells whether a spelling is a letter or two away from another. Short names that differ so little are different names.
func isSlip(typed, meant string) bool {
	allowed := min(len(typed)/4, 2)
	lengthGap := max(len(typed)-len(meant), len(meant)-len(typed))
	return lengthGap <= allowed && len(typed) <= 100 && spelling.Distance(typed, meant) <= allowed
}
