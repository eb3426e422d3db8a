package graph

// loops.go says what these do.

//go:noescape
func countGroups(sources, targets []uint32, wanted []bool, sizes []uint32, sourceBits uint) (arcs int)

//go:noescape
func deal(sources, targets []uint32, wanted []bool, ends []uint32, sourceBits, targetBits uint, keys, origins []uint32, origin uint)

//go:noescape
func countDigits(keys, counts []uint32, shift uint)

//go:noescape
func moveByDigit(keys, origins, intoKeys, intoOrigins, places []uint32, shift uint)

//go:noescape
func unpackKeys(keys, targets, degrees []uint32, targetBits uint, previous int64) (distinct int)
