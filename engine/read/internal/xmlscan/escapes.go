package xmlscan

import (
	"strconv"
	"strings"
	"unicode"
)

// lineBreaks turns each kind of line break into the one that XML reports.
var lineBreaks = strings.NewReplacer("\r\n", "\n", "\r", "\n")

var entities = map[string]rune{"amp": '&', "lt": '<', "gt": '>', "quot": '"', "apos": '\''}

func isEscaped(text string) bool {
	return strings.IndexByte(text, '&') >= 0 || strings.IndexByte(text, '\r') >= 0
}

// unescape returns a stretch of the document with its references replaced.
func (r *Reader) unescape(from, to int) string {
	rest := r.text[from:to]
	if !isEscaped(rest) {
		return rest
	}
	var out strings.Builder
	out.Grow(len(rest))
	for references := 1; ; references++ {
		plain, reference, found := strings.Cut(rest, "&")
		out.WriteString(lineBreaks.Replace(plain))
		if !found {
			return out.String()
		}
		name, after, closed := strings.Cut(reference, ";")
		character, known := characterOf(name)
		if !closed || !known {
			shown, _, _ := strings.Cut(reference[:min(len(reference), len(name)+1)], " ")
			r.malformed(to-len(reference), "&%.20s stands for no character", shown)
		}
		out.WriteRune(character)
		rest = after
		if references%4096 == 0 {
			r.cursor.Job.Pause()
		}
	}
}

// characterOf reads what stands between & and ; in a reference.
func characterOf(name string) (character rune, known bool) {
	digits, isNumber := strings.CutPrefix(name, "#")
	if !isNumber {
		character, known = entities[name]
		return character, known
	}
	base := 10
	if hexadecimal, ok := strings.CutPrefix(digits, "x"); ok {
		digits, base = hexadecimal, 16
	}
	code, err := strconv.ParseUint(digits, base, 32)
	return rune(code), err == nil && code > 0 && code <= unicode.MaxRune
}
