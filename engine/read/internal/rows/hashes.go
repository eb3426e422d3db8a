package rows

// Lines that start with # or % are comments, unless the table shows that its ids start so, as the numbers of cases and tickets do.

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"crosscurrent/engine/read/internal/cell"
)

// isHashID tells whether a text is # or % with a letter or a digit right after it.
func isHashID(text string) bool {
	if !startsComment(text) {
		return false
	}
	next, _ := utf8.DecodeRuneInString(text[1:])
	return unicode.IsLetter(next) || unicode.IsDigit(next)
}

// isHashtag tells whether a text that starts with # or % goes on with a word.
func isHashtag(text string) bool { return len(text) > 1 && text[1] > '9' }

// showsHashIDs tells whether those of a table's first lines that start with an id such as #157 are rows. They are if such an id
// is known or also stands further along a line, or if a header would have no rows without them. IsKnown may be nil.
func showsHashIDs(lines []string, isKnown func(id string) bool) bool {
	if !slices.ContainsFunc(lines, isHashID) {
		return false
	}
	isBreak := func(r rune) bool { return strings.ContainsRune(marks+` "`, r) }
	var starts []string
	further := map[string]bool{}
	for _, line := range lines {
		words := strings.FieldsFunc(line[:min(len(line), maxComparedBytes)], isBreak)
		switch {
		case len(words) == 0:
			continue
		case cell.IsNumeric(words[0]):
			return false // #5 among numbers is a row that was commented out
		case isHashID(line):
			starts = append(starts, words[0])
		}
		for _, word := range words[1:] {
			further[word] = true
		}
	}
	areAllButHeader := len(starts) > 1 && len(starts) == len(lines)-1 && !isHashID(lines[0]) && strings.ContainsAny(lines[1], marks)
	return areAllButHeader || slices.ContainsFunc(starts, func(id string) bool { return further[id] || isKnown != nil && isKnown(id) })
}
