// Package formula keeps a spreadsheet from running a CSV cell as a formula.
package formula

import (
	"strconv"
	"strings"
)

// Escape puts an apostrophe before a text that a spreadsheet would run. A number stays as it is.
// So that Unescape can undo it, a text that looks escaped already gets one more.
func Escape(text string) string {
	if runs(strings.TrimLeft(text, "'")) {
		return "'" + text
	}
	return text
}

// Unescape undoes Escape.
func Unescape(text string) string {
	if rest, ok := strings.CutPrefix(text, "'"); ok && Escape(rest) == text {
		return rest
	}
	return text
}

func runs(text string) bool {
	if text = strings.TrimLeft(text, " \n"); text == "" || !strings.ContainsAny(text[:1], "=+-@\t\r") {
		return false
	}
	_, err := strconv.ParseFloat(text, 64)
	return text[0] != '-' || err != nil || strings.Trim(text, "0123456789.eE+-") != ""
}
