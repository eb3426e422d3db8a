package cover

// loops.go says what these do.

//go:noescape
func count(words, appearances []uint32) (end, samples int)

//go:noescape
func match(words, lists []uint32, matches []uint64) (end, found int)

//go:noescape
func file(matches []uint64, ends []uint32, places []place, base place)

//go:noescape
func rank(words, ranks, counts []uint32) (end int)

//go:noescape
func raise(nodes, counts []uint32, by int)

//go:noescape
func skip(counts []uint32, floor int64) int

//go:noescape
func sink(h heap, i int, gain int64, node uint64)
