package cell

import (
	"math"
	"strconv"
)

// The powers of ten up to 10²² are exact as float64.
var powersOfTen, powersOfFive = func() (tens [23]float64, fives [23]int64) {
	tens[0], fives[0] = 1, 1
	for i := 1; i < len(tens); i++ {
		tens[i], fives[i] = 10*tens[i-1], 5*fives[i-1]
	}
	return tens, fives
}()

// Decimal returns the float64 nearest to digits ÷ 10^decimals.
//
// Up to 2⁵³ the digits are exact, so one division rounds correctly. Above, as in the 17 digits with which programs
// write a probability, the quotient q·2^e is within two units in its last place. Its error in those units is r ÷ 5^decimals,
// where r = digits·2^(−e−decimals) − q·5^decimals. That r is small, so arithmetic modulo 2⁶⁴ finds it exactly.
// There is no tie, because 5^decimals is odd. This needs none of the 128-bit products that WebAssembly lacks.
func Decimal(digits uint64, decimals int) float64 {
	if decimals >= len(powersOfTen) {
		return parseDecimal(digits, decimals)
	}
	quotient := float64(digits) / powersOfTen[decimals]
	if digits <= 1<<53 {
		return quotient
	}
	const fractionBits, margin = 52, 4
	bits := math.Float64bits(quotient)
	fraction := bits & (1<<fractionBits - 1)
	shift := 1023 + fractionBits - int(bits>>fractionBits) - decimals
	if shift < 0 || fraction-margin > 1<<fractionBits-2*margin { // near a power of two the unit changes
		return parseDecimal(digits, decimals)
	}
	unit := powersOfFive[decimals]
	r := int64(digits<<shift) - int64(fraction|1<<fractionBits)*unit
	steps := (2*r+(2*margin+1)*unit)/(2*unit) - margin // r ÷ unit, rounded
	return math.Float64frombits(bits + uint64(steps))
}

func parseDecimal(digits uint64, decimals int) float64 {
	value, _ := strconv.ParseFloat(strconv.FormatUint(digits, 10)+"e-"+strconv.Itoa(decimals), 64)
	return value
}
