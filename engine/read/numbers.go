package read

import (
	"math"
	"strconv"
	"strings"

	"crosscurrent/engine/internal/gap"
)

// numbers is how the source spells them.
type numbers struct {
	mark byte // the decimal mark, or 0 while unknown
}

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// plainNumber reads a finite number as programs write it.
func plainNumber(text string) (float64, bool) {
	// Up to 15 digits and their power of ten are exact, so one division rounds correctly.
	digits, point, simple := 0, -1, len(text) > 0 && len(text) <= 15 && text != "."
	for i := 0; simple && i < len(text); i++ {
		if digit := text[i] - '0'; digit <= 9 {
			digits = digits*10 + int(digit)
		} else if simple = text[i] == '.' && point < 0; simple {
			point = len(text) - 1 - i
		}
	}
	if simple {
		return float64(digits) / powersOfTen[max(point, 0)], true
	}
	if text == "" || text[0] > '9' || len(text) > 400 || strings.ContainsAny(text, "_xX") {
		return 0, false
	}
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil && !math.IsInf(value, 0) && !math.IsNaN(value)
}

// spelled reads a number as people write it: with a given decimal mark, grouped thousands or a percent sign.
func spelled(text string, mark byte) (float64, bool) {
	if len(text) > 400 {
		return 0, false
	}
	text, percent := strings.CutSuffix(text, "%")
	text = strings.Replace(strings.TrimSpace(text), "−", "-", 1)
	whole, fraction, hasMark := strings.Cut(text, string(mark))
	for _, separator := range []string{",", ".", " ", "\u00a0", "\u202f", "'", "’"} {
		if isGrouped(whole, separator) {
			whole = strings.ReplaceAll(whole, separator, "")
		}
	}
	if hasMark {
		whole += "." + fraction
	}
	if percent {
		whole += "e-2"
	}
	return plainNumber(whole)
}

// isGrouped tells whether a text is a whole number with a separator between its thousands.
func isGrouped(text, separator string) bool {
	first, rest, found := strings.Cut(strings.TrimLeft(text, "+-"), separator)
	if lead := wholeNumber(first); !found || lead < 1 || lead > 999 {
		return false
	}
	for group := range strings.SplitSeq(rest, separator) {
		if len(group) != 3 || wholeNumber("1"+group) < 0 {
			return false
		}
	}
	return true
}

// looksNumeric tells whether a text is a number in any spelling.
func looksNumeric(text string) bool {
	if _, ok := plainNumber(text); ok || text == "" || text[0] > '9' && text[0] < 0x80 {
		return ok
	}
	_, point := spelled(text, '.')
	_, comma := spelled(text, ',')
	return point || comma
}

// markShownBy returns the decimal mark that a number leaves no doubt about, or 0.
func markShownBy(text string) byte {
	if !strings.ContainsAny(text, ",.") {
		return 0
	}
	withPoint, point := spelled(text, '.')
	withComma, comma := spelled(text, ',')
	switch {
	case point && (!comma || withPoint == withComma):
		return '.'
	case comma && !point:
		return ','
	}
	return 0
}

// learnMark settles the decimal mark, if that is open and the text shows it.
func (l *loader) learnMark(text string) {
	if l.mark == 0 {
		if l.mark = markShownBy(text); l.mark == ',' {
			l.Warn(`Read the comma in numbers such as %.40q as a decimal mark. To override, load with decimal: ".".`, text)
		}
	}
}

// number reads an edge's value. A missing one is NaN.
func (l *loader) number(text string) (float64, bool) {
	if value, ok := plainNumber(text); ok && l.mark != ',' {
		return value, true
	}
	if text = strings.TrimSpace(text); gap.InValue(text) {
		return math.NaN(), true
	}
	if l.learnMark(text); l.mark == 0 && strings.Contains(text, ",") && looksNumeric(text) {
		l.fail(`the comma in %.40q may mark decimals or thousands. Load with decimal: "," or decimal: ".".`, text)
	}
	if l.mark == ',' {
		return spelled(text, ',')
	}
	return spelled(text, '.')
}
