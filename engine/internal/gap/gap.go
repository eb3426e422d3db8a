// Package gap knows what programs write in a table's cell that has no value.
package gap

// InID tells whether a text is what R, pandas, a spreadsheet or a database writes for a missing id.
func InID(text string) bool {
	switch text {
	case "NA", "<NA>", "N/A", "#N/A", "NaN", "nan", "NULL", `\N`:
		return true
	}
	return false
}

// InValue tells whether a text stands for a missing value. People have more ways to write that.
func InValue(text string) bool {
	switch text {
	case "", "-", "?", "n/a", "NAN", "null", "None":
		return true
	}
	return InID(text)
}
