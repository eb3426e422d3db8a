package input

// loops.go says what this does.

//go:noescape
func isPlain(text string) bool
