//go:build !wasm

package rows

import "unsafe"

// scanNumbers reads whole lines for as long as each has two ids and some further decimals, with one delimiter or the other
// between them and perhaps after them. It returns how many lines and bytes that was. loops_wasm.s does the same, eight digits at a time.
func scanNumbers(text string, delimiter, other, further uint64, ends *uint32, decimals *decimal, steps *step) (count, used uint64) {
	at, isBad := 0, false
	oneMore := unsafe.Slice(steps, 2)[1]
	digits := func(value uint64) (uint64, int) {
		start := at
		for ; text[at]-'0' <= 9; at++ {
			isBad = isBad || value >= oneMore.limit
			value = value*oneMore.power + uint64(text[at]-'0')
		}
		return value, at - start
	}
	skipDelimiter := func() bool {
		found := uint64(text[at]) == delimiter || uint64(text[at]) == other
		if found {
			at++
		}
		return found
	}
	for at < len(text) {
		for column := range 2 + further {
			if column > 0 && !skipDelimiter() {
				return count, used
			}
			value, length := digits(0)
			isBad = isBad || length == 0
			if column < 2 {
				isBad = isBad || length > 9 || length > 1 && text[at-length] == '0'
				unsafe.Slice(ends, 2*count+2)[2*count+column] = uint32(value)
				continue
			}
			places := 0
			if text[at] == '.' {
				at++
				value, places = digits(value)
			}
			unsafe.Slice(decimals, further*(count+1))[further*count+column-2] = decimal{value, uint64(places)}
		}
		skipDelimiter()
		if isBad || text[at] != '\n' && text[at] != '\r' {
			break
		}
		at = afterBreak(text, at)
		count, used = count+1, uint64(at)
	}
	return count, used
}
