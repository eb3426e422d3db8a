package xmlscan

// loops.go says what this does.

//go:noescape
func scanPlainTag(text string, from, last int, open *span, classes *classTable, t *plainTag, attributes *plainAttributes)
