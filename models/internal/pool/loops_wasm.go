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

//go:noescape
func hold(rows, counts, changed []uint32, steps, changesAt int) (listed int)

//go:noescape
func total(rows []uint32, weights []float64) (sum float64)

//go:noescape
func credit(rows, starts, members []uint32, weights, gains []float64, sign float64) (count int)

//go:noescape
func transpose(rows, starts, members, next, out []uint32) (count int)

//go:noescape
func gather(rows []uint32, amounts, out []float64)

//go:noescape
func contendersIn(set, number, out []uint32) (count int)
