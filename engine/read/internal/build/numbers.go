package build

import (
	"math"
	"strings"

	"crosscurrent/engine/internal/gap"
	"crosscurrent/engine/read/internal/cell"
)

// WithoutFraction turns "7.0" and "7.000e+00" into "7", and R's "1e+05" and Excel's "1E+05" into "100000".
func (b *Builder) WithoutFraction(id string) string {
	if value, ok := cell.Plain(id); ok && (strings.Contains(id, ".") || b.Options.Weighs() && strings.IndexByte(id, '+') > 0) &&
		value == float64(int64(value)) && value < 1e15 {
		return cell.Format(value)
	}
	return id
}

// numbers is how the source spells them.
type numbers struct {
	mark byte // the decimal mark, or 0 while unknown
}

// DecimalMark returns the source's decimal mark, or 0 while that is open.
func (b *Builder) DecimalMark() byte { return b.mark }

// LearnMark settles the decimal mark, if that is open and the text shows it.
func (b *Builder) LearnMark(text string) {
	if b.mark == 0 {
		if b.mark = cell.MarkShownBy(text); b.mark == ',' {
			b.Warn(`Read the comma in numbers such as %.40q as a decimal mark.`, text)
		}
	}
}

// Number reads an edge's value. A missing one is NaN.
func (b *Builder) Number(text string) (float64, bool) {
	if value, ok := cell.Plain(text); ok && b.mark != ',' {
		return value, true
	}
	if text = strings.TrimSpace(text); gap.InValue(text) {
		return math.NaN(), true
	}
	if b.LearnMark(text); b.mark == 0 && strings.Contains(text, ",") && cell.IsNumeric(text) {
		b.Fail(`the comma in %.40q may mark decimals or thousands. Load with decimal: "," or decimal: ".".`, text)
	}
	if b.mark == ',' {
		return cell.Spelled(text, ',')
	}
	return cell.Spelled(text, '.')
}
