//go:build !wasm

package input

import (
	"strings"
	"unicode/utf8"
)

// isPlain tells whether a text, whose length is a multiple of 8, is surely UTF-8 with no zero byte.
// The twin in assembly is sure only of ASCII.
func isPlain(text string) bool { return strings.IndexByte(text, 0) < 0 && utf8.ValidString(text) }
