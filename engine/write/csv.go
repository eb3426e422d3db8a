package write

import (
	"strings"

	"crosscurrent/engine/internal/formula"
)

// csv writes a row per arc, and then a row with no target for each node that has no arc.
func (w *writer) csv() {
	columns := w.arcColumns()
	w.text("source,target")
	for _, c := range columns {
		w.text(",", c.Name)
	}
	w.text("\n")
	w.eachArc(func(source, target string, arc int) {
		w.text(cell(source), ",", cell(target))
		for _, c := range columns {
			w.text(",")
			w.number(c.Values[arc])
		}
		w.text("\n")
	})
	reached := make([]bool, w.NodeCount())
	for _, target := range w.Target {
		reached[target] = true
	}
	for node, id := range w.IDs {
		if !reached[node] && w.Start[node] == w.Start[node+1] {
			w.text(cell(id), strings.Repeat(",", 1+len(columns)), "\n")
		}
	}
}

// isFraction tells whether an id may be taken for a number with decimals.
func isFraction(id string) bool {
	return strings.Contains(id, ".") && strings.Trim(id, "0123456789.eE+-") == ""
}

// cell quotes more than encoding/csv would: what readers take for a comment or a number, and
// what a spreadsheet set to another delimiter would split, perhaps into a formula.
func cell(text string) string {
	if text = formula.Escape(text); strings.ContainsAny(text, ",;\t\"\r\n#%") || strings.TrimSpace(text) != text || isFraction(text) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}
