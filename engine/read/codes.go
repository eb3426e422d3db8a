package read

// Columns such as the classes 5E1 and 7.10, whose cells pass for numbers but are names.

import (
	"strings"

	"crosscurrent/engine/internal/gap"
)

// holdsCodes tells whether a column must keep its text, judging by the table's first rows.
func (t *table) holdsCodes(column int) bool {
	holds, known := t.codeColumns[column]
	if known {
		return holds
	}
	var cells []string
	for _, r := range t.sample {
		if column < len(r.cells) && !gap.InValue(r.cells[column]) {
			cells = append(cells, r.cells[column])
		}
	}
	if t.codeColumns == nil {
		t.codeColumns = map[int]bool{}
	}
	t.codeColumns[column] = areCodes(cells)
	return t.codeColumns[column]
}

// areCodes tells whether some cell is written as no program or spreadsheet writes an amount: as text, as 5E1 or 007,
// or as 7.10 beside a number with fewer decimals. Prices such as 2.50 and 3.00 are amounts.
func areCodes(cells []string) bool {
	fewestDecimals, mostWithFinalZero := maxLine, 0
	for _, cell := range cells {
		if _, isTruth := truthOf(cell); isTruth {
			continue
		}
		mantissa, exponent, hasExponent := strings.Cut(strings.ToLower(cell), "e")
		if !looksNumeric(cell) || hasExponent && isDigits(mantissa) && isDigits(exponent) {
			return true
		}
		if len(cell) > 1 && cell[0] == '0' && isDigits(cell) {
			return true
		}
		whole, decimals, _ := strings.Cut(strings.Replace(cell, ",", ".", 1), ".")
		if isDigits(whole) && isDigits(decimals) {
			fewestDecimals = min(fewestDecimals, len(decimals))
			if strings.HasSuffix(decimals, "0") {
				mostWithFinalZero = max(mostWithFinalZero, len(decimals))
			}
		}
	}
	return mostWithFinalZero > fewestDecimals
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }
