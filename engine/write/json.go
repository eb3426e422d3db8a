package write

import (
	"fmt"
	"math"
)

// json writes the node-link form of networkx and d3, one node or link to a line.
// The links stand twice: d3 and networkx before 3.6 read "links", and later networkx "edges".
func (w *writer) json() {
	entries := func(columns []column, index int) {
		for _, c := range columns {
			if !math.IsNaN(c.Values[index]) {
				w.text(",")
				w.jsonString(c.Name)
				w.text(":")
				w.number(c.Values[index])
			}
		}
		w.text("}")
	}
	item := func(index int, key, id string) {
		w.text(",\n{"[1-min(index, 1):], key)
		w.jsonString(id)
	}
	nodeColumns, categories := w.nodeColumns()
	arcColumns := w.arcColumns()
	w.text(`{"directed":true,"multigraph":false,"graph":{},"nodes":[`)
	for node, id := range w.IDs {
		item(node, `"id":`, id)
		if label := w.label(node); label != "" {
			w.text(`,"label":`)
			w.jsonString(label)
		}
		for _, c := range categories {
			if c.Values[node] != "" {
				w.text(",")
				w.jsonString(c.Name)
				w.text(":")
				w.jsonString(c.Values[node])
			}
		}
		entries(nodeColumns, node)
	}
	for _, name := range []string{"links", "edges"} {
		w.text("\n", `],"`, name, `":[`)
		w.eachArc(func(from, arc int) {
			source, target := w.IDs[from], w.IDs[w.Target[arc]]
			item(arc, `"source":`, source)
			w.text(`,"target":`)
			w.jsonString(target)
			entries(arcColumns, arc)
		})
	}
	w.text("\n]}\n")
}

// jsonString also escapes what would end a script element, so that the JSON may stand in a page.
func (w *writer) jsonString(text string) {
	if isPlain(text) {
		w.text(`"`, text, `"`)
		return
	}
	w.text(`"`)
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			w.text(`\`, string(r))
		case r < ' ' || r == '<' || r == '>' || r == '&' || r == '\u2028' || r == '\u2029':
			w.out = fmt.Appendf(w.out, `\u%04x`, r)
		default:
			w.text(string(r))
		}
	}
	w.text(`"`)
}
