package cell

import (
	"math"
	"strings"
)

// AreCodes tells whether a column must keep its text, because some cell is not written as amounts are: a word, 5E1 or 007,
// or 7.10 beside 7.2 or as one of the run 7.10, 7.11, 7.12. Prices such as 2.50 and 3.00 are amounts.
func AreCodes(cells []Cell) bool {
	fewestDecimals, mostWithFinalZero := math.MaxInt, 0
	hundredths := map[int]bool{}
	for _, c := range cells {
		_, isTruth := Truth(c.Text)
		if isTruth || c.Kind == Number || c.IsMissing() {
			continue
		}
		mantissa, exponent, _ := strings.Cut(strings.ToLower(c.Text), "e")
		hasLeadingZero := len(c.Text) > 1 && c.Text[0] == '0' && IsDigits(c.Text)
		if !IsNumeric(c.Text) || IsDigits(mantissa) && IsDigits(exponent) || hasLeadingZero {
			return true
		}
		whole, decimals, _ := strings.Cut(strings.Replace(c.Text, ",", ".", 1), ".")
		if !IsDigits(whole) || !IsDigits(decimals) || DependsOnMark(c.Text) { // 4.400 may have no decimals at all
			continue
		}
		fewestDecimals = min(fewestDecimals, len(decimals))
		if strings.HasSuffix(decimals, "0") {
			mostWithFinalZero = max(mostWithFinalZero, len(decimals))
		}
		if len(decimals) == 2 {
			hundredths[Whole(whole+decimals)] = true // −1 below 1, where no numbering starts
		}
	}
	return mostWithFinalZero > fewestDecimals || mostWithFinalZero == 2 && areRuns(hundredths)
}

// areRuns tells whether most of some numbers are next to another of them.
func areRuns(numbers map[int]bool) bool {
	adjacent := 0
	for number := range numbers {
		if numbers[number-1] || numbers[number+1] {
			adjacent++
		}
	}
	return !numbers[-1] && 2*adjacent > len(numbers)
}
