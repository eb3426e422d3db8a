package build

// loops.go says what this does.

//go:noescape
func lookUpPairs(values, table, from, to []uint32) (unknowns int)
