package write

import (
	"encoding/xml"
	"math"
	"strconv"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/job"
)

func (w *writer) graphML() {
	w.text(xml.Header, `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`, "\n")
	key := func(id, domain, name, kind string) {
		w.text(`  <key id="`, id, `" for="`, domain, `" attr.name="`, escapeXML(name), `" attr.type="`, kind, `"/>`, "\n")
	}
	data := func(key string, value float64) {
		if !math.IsNaN(value) {
			w.text(`<data key="`, key, `">`)
			w.number(value)
			w.text("</data>")
		}
	}
	if w.Labels != nil {
		key("label", "node", "label", "string")
	}
	nodeColumns, categories := w.nodeColumns()
	arcColumns := w.arcColumns()
	for i, c := range categories {
		key("c"+strconv.Itoa(i), "node", c.Name, "string")
	}
	for i, c := range nodeColumns {
		key("d"+strconv.Itoa(i), "node", c.Name, "double")
	}
	for _, c := range arcColumns {
		key(c.Name, "edge", c.Name, "double")
	}
	w.text(`  <graph edgedefault="directed">`, "\n")
	for node, id := range w.IDs {
		if strings.ContainsFunc(id, isForbiddenInXML) {
			job.Fail(fault.Invalid(`the id %.60q has a control character, which XML cannot hold. Export as "json".`, id))
		}
		w.text(`    <node id="`, escapeXML(id), `">`)
		if label := w.label(node); label != "" {
			w.text(`<data key="label">`, escapeXML(label), "</data>")
		}
		for i, c := range categories {
			if c.Values[node] != "" {
				w.text(`<data key="c`, strconv.Itoa(i), `">`, escapeXML(c.Values[node]), "</data>")
			}
		}
		for i, c := range nodeColumns {
			data("d"+strconv.Itoa(i), c.Values[node])
		}
		w.text("</node>\n")
	}
	w.eachArc(func(from, arc int) {
		source, target := w.IDs[from], w.IDs[w.Target[arc]]
		w.text(`    <edge source="`, escapeXML(source), `" target="`, escapeXML(target), `">`)
		for _, c := range arcColumns {
			data(c.Name, c.Values[arc])
		}
		w.text("</edge>\n")
	})
	w.text("  </graph>\n</graphml>\n")
}

func isForbiddenInXML(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF
}

func escapeXML(text string) string {
	if isPlain(text) {
		return text
	}
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(text)) // a Builder does not fail
	return out.String()
}

// isPlain tells whether a text needs no escape in XML or JSON.
func isPlain(text string) bool {
	for i := range len(text) {
		if c := text[i]; c < ' ' || c > '~' || c == '"' || c == '&' || c == '\'' || c == '<' || c == '>' || c == '\\' {
			return false
		}
	}
	return true
}
