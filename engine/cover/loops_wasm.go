package cover

// loops.go says what these do.

//go:noescape
func count(words, appearances []uint32) (end, samples int)

//go:noescape
func file(words []uint32, first place, lists, ends []uint32, places []place) (end int)

//go:noescape
func rank(words, ranks, counts []uint32) (end int)

//go:noescape
func raise(nodes, counts []uint32, by int)
