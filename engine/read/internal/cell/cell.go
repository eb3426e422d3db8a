// Package cell says what one cell of a table holds: a number in some spelling, a truth value, a time, or nothing.
package cell

import (
	"strings"

	"crosscurrent/engine/internal/gap"
)

// Kind is what a source says of a cell's type.
type Kind uint8

const (
	// Bare is a cell of a text table without quotes. Only its text shows what it is.
	Bare Kind = iota
	// Quoted is a cell of a text table in quotes.
	Quoted
	// Text is a string of a workbook or of JSON.
	Text
	// Number is written with a point and no grouping, whatever the table's decimal mark.
	Number
	// Boolean is "true" or "false".
	Boolean
	// Date is written as 2006-01-02, 2006-01-02 15:04:05 or 15:04:05.
	Date
	// Error is a spreadsheet's error, such as #N/A or #REF!.
	Error
	// Unsaved is a formula whose value was not saved with the workbook. Its text starts with "=".
	Unsaved
)

// Cell is a text and its kind. The zero Cell is empty.
type Cell struct {
	Text string
	Kind Kind
}

// IsMissing tells whether the cell is empty, an error, or a word such as NA that stands for no value.
func (c Cell) IsMissing() bool {
	return gap.InValue(c.Text) || c.IsError()
}

// IsError tells whether the cell is a spreadsheet's error, in a workbook or as CSV has it.
func (c Cell) IsError() bool { return c.Kind == Error || c.Kind == Bare && IsError(c.Text) }

// IsVerbatim tells whether the source marks the cell as text, so that 7.0 is not another spelling of 7.
func (c Cell) IsVerbatim() bool { return c.Kind == Quoted || c.Kind == Text }

// Number reads the cell as a number, in a table whose decimal mark is mark. A mark of 0 is the point.
func (c Cell) Number(mark byte) (float64, bool) {
	if c.Kind == Number {
		return Plain(c.Text)
	}
	if mark == ',' {
		return Spelled(c.Text, ',')
	}
	if value, ok := Plain(c.Text); ok {
		return value, true
	}
	return Spelled(c.Text, '.')
}

// IsError tells whether a text is how a spreadsheet writes an error into CSV.
func IsError(text string) bool {
	switch text {
	case "#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#CALC!", "#ERROR!",
		"#NV", "#BEZUG!", "#WERT!", "#VALEUR!", "#¡REF!", "#¡VALOR!", "#N/D":
		return true
	}
	return false
}

// Truth reads "true" or "false", in any case.
func Truth(text string) (truth, ok bool) {
	truth = strings.EqualFold(text, "true")
	return truth, truth || strings.EqualFold(text, "false")
}

// IsTotal tells whether a text is what people write before a row of sums, or above a column of them.
func IsTotal(text string) bool {
	if len(text) < 2 || len(text) > 20 {
		return false
	}
	switch strings.ToLower(strings.TrimRight(text, ": ")) {
	case "total", "totals", "grand total", "subtotal", "sum", "sums", "row total", "column total", "summe", "gesamt", "gesamtergebnis",
		"somme", "total général", "suma", "total general", "totale", "totaal", "итого", "всего", "合計", "合计", "总计":
		return true
	}
	return false
}

// IsTime tells whether a text starts with a date such as 2026-03-02 or 3/2/26, or is a time of day.
func IsTime(text string) bool {
	if text == "" || text[0]-'0' > 9 || len(text) > 60 {
		return false
	}
	first := text
	if end := strings.IndexAny(text, " T"); end >= 0 {
		first = text[:end]
	}
	first = strings.TrimSuffix(first, ",")
	for _, separator := range []string{"-", "/", ".", ":"} {
		if !strings.Contains(first, separator) {
			continue
		}
		lengths := 0 // a decimal digit for each part: how many digits it has
		for _, part := range strings.SplitN(first, separator, 4) {
			lengths *= 10
			if IsDigits(part) {
				lengths += min(len(part), 9)
			}
		}
		switch lengths {
		case 422, 412, 421, 411, 224, 124, 214, 114:
			return separator != ":"
		case 222, 122, 212, 112:
			return separator == "/" || separator == ":" && lengths%100 == 22
		case 22, 12:
			return separator == ":"
		}
	}
	return false
}

// IsDigits tells whether a text is one or more digits and nothing else.
func IsDigits(text string) bool {
	for i := range len(text) {
		if text[i]-'0' > 9 {
			return false
		}
	}
	return text != ""
}

// Folded reduces a name so that case and the spacing between its words make no difference.
func Folded(name string) string {
	if strings.ContainsAny(name, " \t\u00a0") {
		name = strings.Join(strings.Fields(name), " ")
	}
	return strings.ToLower(name)
}
