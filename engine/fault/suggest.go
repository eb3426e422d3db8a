package fault

import (
	"fmt"
	"slices"
	"strings"

	"crosscurrent/engine/internal/spelling"
)

// OneOf returns nil if value is among the choices, and otherwise an
// InvalidOption error that suggests the nearest. What names the option.
func OneOf(what, value string, choices ...string) error {
	if slices.Contains(choices, value) {
		return nil
	}
	return Invalid("unknown %s %q. %s", what, value, Suggest(value, choices))
}

// Suggest returns a sentence that offers the choice nearest to a misspelt name,
// or lists the choices when none is near.
func Suggest(name string, choices []string) string {
	if near, ok := Nearest(name, choices); ok {
		return fmt.Sprintf("Did you mean %q?", near)
	}
	shown := make([]string, len(choices))
	for i, choice := range choices {
		shown[i] = fmt.Sprintf("%.40s", choice) // a choice may be any text from a file
	}
	return "Choose from: " + strings.Join(shown, ", ") + "."
}

// Nearest returns the choice that is the fewest edits away from name, if few enough to be a slip.
func Nearest(name string, choices []string) (string, bool) {
	name = strings.ToLower(name)
	best, fewest := "", min(len(name)/3+1, 4)+1
	for _, choice := range choices {
		if gap := len(choice) - len(name); gap >= fewest || -gap >= fewest || len(name) > 100 {
			continue
		}
		if d := spelling.Distance(name, strings.ToLower(choice)); d < fewest && d < len(name) {
			best, fewest = choice, d
		}
	}
	return best, best != ""
}

// SuggestSome is Suggest among as many of some values as a message can offer. They may repeat, or be empty.
func SuggestSome(given string, values []string) string {
	var distinct []string
	for _, value := range values {
		if value != "" && len(distinct) < 30 && !slices.Contains(distinct, value) {
			distinct = append(distinct, value)
		}
	}
	return Suggest(given, distinct)
}
