package pool

// loops.go says what these do.

//go:noescape
func digest(words, number []uint32, codes, keys []uint64) (samples int)

//go:noescape
func lookUp(words []uint32, keys []uint64, slots []uint32, rowKeys []uint64, rows []uint32, misses []uint64) (end, missed int)

//go:noescape
func scatter(words []uint32, amounts, sums []float64) (end, samples int)

//go:noescape
func reprice(rows []pricedRow, terms []term, shares, bids []float64) (paid float64)
