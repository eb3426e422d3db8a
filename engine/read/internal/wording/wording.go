// Package wording compares words and names, and puts counts and lists into messages.
package wording

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

func IsWord(cell string) bool { return cell[0] > '9' }

func Plural(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return strconv.Itoa(count) + " " + noun
}

// MaxListed is the most names that a message lists.
const MaxListed = 12

// Listed quotes the first few of some names.
func Listed(names []string) string {
	var quoted []string
	for _, name := range names[:min(len(names), MaxListed)] {
		quoted = append(quoted, fmt.Sprintf("%.40q", name))
	}
	if len(names) > len(quoted) {
		quoted = append(quoted, "…")
	}
	return strings.Join(quoted, ", ")
}

// Plain reduces a name to its letters and digits in lower case.
func Plain(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name[:min(len(name), 100)])
}

// Position returns the place of a word among words that are separated by spaces, or −1.
func Position(word, words string) int {
	for place := 0; words != ""; place++ {
		var next string
		if next, words, _ = strings.Cut(words, " "); next == word {
			return place
		}
	}
	return -1
}

func IsOneOf(word, words string) bool { return Position(word, words) >= 0 }

func LowerASCII(text string) string {
	lower := []byte(text)
	for i, c := range lower {
		if 'A' <= c && c <= 'Z' {
			lower[i] += 'a' - 'A'
		}
	}
	return string(lower)
}

// Folded reduces a name so that case and the spacing between its words make no difference.
func Folded(name string) string {
	if strings.ContainsAny(name, " \t\u00a0") {
		name = strings.Join(strings.Fields(name), " ")
	}
	return strings.ToLower(name)
}
