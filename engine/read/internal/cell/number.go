package cell

import (
	"math"
	"strconv"
	"strings"
)

// maxNumberLength is the longest text that is read as a number.
const maxNumberLength = 400

// Whole returns the value of a whole number in its plainest spelling, and −1 for any other text.
func Whole(text string) int {
	if len(text) == 0 || len(text) > 18 || text[0] == '0' && len(text) > 1 {
		return -1
	}
	value := 0
	for i := range len(text) {
		digit := text[i] - '0'
		if digit > 9 {
			return -1
		}
		value = value*10 + int(digit)
	}
	return value
}

// Format writes a number with the fewest digits that read back as it, and no exponent.
func Format(value float64) string { return strconv.FormatFloat(value+0, 'f', -1, 64) }

// Plain reads a finite number as programs write it.
func Plain(text string) (float64, bool) {
	if text == "" || text[0] > '9' || len(text) > maxNumberLength {
		return 0, false
	}
	digits, point, at := uint64(0), -1, 0
	for ; at < len(text) && digits < 1e18; at++ {
		digit := text[at] - '0'
		if digit <= 9 {
			digits = digits*10 + uint64(digit)
		} else if text[at] == '.' && point < 0 {
			point = at
		} else {
			break
		}
	}
	if at == len(text) && text != "." {
		decimals := 0
		if point >= 0 {
			decimals = len(text) - 1 - point
		}
		return Decimal(digits, decimals), true
	}
	for ; at < len(text); at++ {
		if c := text[at]; c-'0' > 9 && c != '.' && c != '-' && c != '+' && c|0x20 != 'e' {
			return 0, false
		}
	}
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil
}

// Spelled reads a number as people write it: with a given decimal mark, grouped thousands or a percent sign.
func Spelled(text string, mark byte) (float64, bool) {
	if len(text) > maxNumberLength {
		return 0, false
	}
	text, percent := strings.CutSuffix(text, "%")
	text = strings.Replace(strings.TrimSpace(text), "−", "-", 1)
	whole, fraction, hasMark := strings.Cut(text, string(rune(mark)))
	if !IsDigits(whole) {
		for _, separator := range []string{",", ".", " ", "\u00a0", "\u202f", "'", "’"} {
			if isGrouped(whole, separator) {
				whole = strings.ReplaceAll(whole, separator, "")
			}
		}
	}
	if hasMark {
		whole += "." + fraction
	}
	if percent {
		whole += "e-2"
	}
	return Plain(whole)
}

// isGrouped tells whether a text is a whole number with a separator between its thousands.
func isGrouped(text, separator string) bool {
	first, rest, found := strings.Cut(strings.TrimLeft(text, "+-"), separator)
	if lead := Whole(first); !found || lead < 1 || lead > 999 {
		return false
	}
	for group := range strings.SplitSeq(rest, separator) {
		if len(group) != 3 || !IsDigits(group) {
			return false
		}
	}
	return true
}

// IsNumeric tells whether a text is a number in any spelling.
func IsNumeric(text string) bool {
	if text == "" || text[0] > '9' && text[0] < 0x80 {
		return false
	}
	if _, ok := Plain(text); ok {
		return true
	}
	_, point := Spelled(text, '.')
	_, comma := Spelled(text, ',')
	return point || comma
}

// Alone reads a number by the decimal mark that it shows itself. One that shows none, as 1,234, has a decimal comma.
func Alone(text string) (float64, bool) {
	if MarkShownBy(text) == '.' {
		return Spelled(text, '.')
	}
	return Spelled(text, ',')
}

// MarkShownBy returns the decimal mark that a number leaves no doubt about, or 0.
func MarkShownBy(text string) byte {
	if !strings.ContainsAny(text, ",.") {
		return 0
	}
	withPoint, point := Spelled(text, '.')
	withComma, comma := Spelled(text, ',')
	switch {
	case point && (!comma || withPoint == withComma):
		return '.'
	case comma && !point:
		return ','
	}
	return 0
}

// DependsOnMark tells whether a text is one number with a decimal point and another with a decimal comma, as 4.400 is.
func DependsOnMark(text string) bool {
	return len(text) >= 5 && strings.ContainsAny(text, ",.") && MarkShownBy(text) == 0 && IsNumeric(text)
}

// MarkOf returns the decimal mark of a column, and the first cell that shows it. It returns 0 if none does.
// A workbook's numbers show nothing, since they are not spelled.
func MarkOf(cells []Cell) (mark byte, example string) {
	for _, c := range cells {
		if mark := MarkShownBy(c.Text); mark != 0 && c.Kind != Number {
			return mark, c.Text
		}
	}
	return 0, ""
}

// WithoutFraction turns 7.0, 7.000e+00 and 1E+05 into the whole numbers that they spell. Any other text stays.
func WithoutFraction(text string) string {
	if strings.IndexByte(text, '.') < 0 && strings.IndexByte(text, '+') <= 0 {
		return text
	}
	value, ok := Plain(text)
	if !ok || value != math.Trunc(value) || value >= 1e15 || value < math.MinInt64 {
		return text
	}
	return Format(value)
}

// IsRounded tells whether an id is a long number whose last digits a spreadsheet has dropped:
// one such as 1.29403E+18 in text, or one of more than 15 digits in a workbook's number cell.
func (c Cell) IsRounded() bool {
	if c.Kind == Number {
		return len(c.Text) > 15 && IsDigits(c.Text)
	}
	mantissa, exponent, found := strings.Cut(strings.ToUpper(c.Text), "E+")
	power, digits := Whole(exponent), len(mantissa)-1
	return found && power >= 11 && digits > 1 && digits <= power && !IsDigits(mantissa) && IsNumeric(mantissa)
}
