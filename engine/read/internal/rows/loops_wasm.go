package rows

// loops.go says what this does.

//go:noescape
func scanNumbers(text string, delimiter, other, further uint64, ends *uint32, decimals *decimal, steps *step) (count, used uint64)
