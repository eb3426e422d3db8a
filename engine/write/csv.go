package write

import (
	"math"
	"slices"
	"strings"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/formula"
	"crosscurrent/engine/internal/gap"
)

// csv writes a row per arc. A node that has no arc gets a row from itself to itself whose values are 0, since other
// programs take an empty cell for a node or refuse it. If named, a row ends in the labels of its ends.
func (w *writer) csv(named bool) {
	columns := w.arcColumns()
	headings := []string{"source", "target"}
	for _, c := range columns {
		headings = append(headings, c.Name)
	}
	if named {
		headings = append(headings, "sourceName", "targetName")
	}
	w.text(strings.Join(headings, ","), "\n")
	w.eachArc(func(source, arc int) {
		target := w.Target[arc]
		w.text(cell(w.IDs[source]), ",", cell(w.IDs[target]))
		for _, c := range columns {
			w.text(",")
			w.number(c.Values[arc])
		}
		if named {
			w.text(",", cell(w.Labels[source]), ",", cell(w.Labels[target]))
		}
		w.text("\n")
	})
	reached := make([]bool, w.NodeCount())
	for _, target := range w.Target {
		reached[target] = true
	}
	for node, id := range w.IDs {
		if reached[node] || w.Start[node] < w.Start[node+1] {
			continue
		}
		w.text(cell(id), ",", cell(id), strings.Repeat(",0", len(columns)))
		if named {
			w.text(",", cell(w.Labels[node]), ",", cell(w.Labels[node]))
		}
		w.text("\n")
	}
}

// nodesCSV writes a row per node.
func (w *writer) nodesCSV() {
	columns, categories := w.nodeColumns()
	if w.Labels != nil {
		categories = slices.Insert(categories, 0, graph.Category{Name: "label", Values: w.Labels})
	}
	w.text("id")
	for _, c := range categories {
		w.text(",", cell(c.Name))
	}
	for _, c := range columns {
		w.text(",", cell(c.Name))
	}
	for node, id := range w.IDs {
		w.text("\n", cell(id))
		for _, c := range categories {
			w.text(",", cell(c.Values[node]))
		}
		for _, c := range columns {
			if w.text(","); !math.IsNaN(c.Values[node]) {
				w.number(c.Values[node])
			}
		}
	}
	w.text("\n")
}

// isFraction tells whether an id may be taken for another spelling of a number.
func isFraction(id string) bool {
	return strings.ContainsAny(id, ".+") && strings.Trim(id, "0123456789.eE+-") == ""
}

// cell quotes more than encoding/csv would: what readers take for a comment, a number or a gap, and
// what a spreadsheet set to another delimiter would split, perhaps into a formula.
func cell(text string) string {
	if text = formula.Escape(text); strings.ContainsAny(text, ",;\t\"\r\n#%") || strings.TrimSpace(text) != text || isFraction(text) || gap.InID(text) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}
