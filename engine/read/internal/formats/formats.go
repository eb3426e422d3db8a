// Package formats recognises the format of a text, and reads each format that is no table.
// Every reader is in a package below this one, and hands what it finds to a build.Builder.
package formats

import (
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/formats/dl"
	"crosscurrent/engine/read/internal/formats/dot"
	"crosscurrent/engine/read/internal/formats/gexf"
	"crosscurrent/engine/read/internal/formats/gml"
	"crosscurrent/engine/read/internal/formats/graphml"
	"crosscurrent/engine/read/internal/formats/json"
	"crosscurrent/engine/read/internal/formats/lines"
	"crosscurrent/engine/read/internal/formats/market"
	"crosscurrent/engine/read/internal/formats/pajek"
)

type format struct {
	// title is what messages call the format.
	title string
	read  func(*build.Builder)
	// networks is nil unless a file may hold several.
	networks func(*build.Builder) []string
}

var formats = map[string]format{
	"json":          {"JSON", json.Read, json.Networks},
	"matrix-market": {"Matrix Market", market.Read, nil},
	"pajek":         {"Pajek", pajek.Read, pajek.Networks},
	"gml":           {"GML", gml.Read, gml.Networks},
	"graphml":       {"GraphML", graphml.Read, graphml.Networks},
	"gexf":          {"GEXF", gexf.Read, nil},
	"dot":           {"Graphviz DOT", dot.Read, dot.Networks},
	"dl":            {"UCINET DL", dl.Read, dl.Networks},
	"tgf":           {"TGF", lines.ReadTGF, nil},
	"lgl":           {"LGL", lines.ReadLGL, nil},
	"leda":          {"LEDA", lines.ReadLEDA, nil},
	"dimacs":        {"DIMACS", lines.ReadDIMACS, nil},
	"metis":         {"METIS", lines.ReadMETIS, nil},
}

// Read reads the builder's text in the format that it has begun.
func Read(b *build.Builder) { formats[b.Format].read(b) }

// Networks names the networks in the builder's text, among which the option sheet chooses. One alone may go unnamed.
func Networks(b *build.Builder) []string {
	if list := formats[b.Format].networks; list != nil {
		return list(b)
	}
	return nil
}
