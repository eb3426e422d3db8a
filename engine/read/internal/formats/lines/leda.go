package lines

import (
	"strings"

	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
)

func fitsLEDA(s sample) Fit {
	if s.firstLine("")[0] == "LEDA.GRAPH" {
		return Sure
	}
	return Unfit
}

// ReadLEDA reads a heading, the count of nodes and their labels, and the count of edges and those.
func ReadLEDA(b *build.Builder) {
	const headingLines = 3 // the format's name, and the types of nodes and of edges
	heading, nodes, labelled, edges := 0, -1, 0, -1
	values := labelField(b, "the edges' values")
	b.SetDirected(true)
	eachLine(b, func(line string, words []string) {
		_, value, _ := strings.Cut(line, "|{")
		value = strings.TrimSuffix(value, "}|")
		switch {
		case line == "" || line[0] == '#':
		case heading < headingLines:
			heading++
		case nodes < 0 && (line == "-1" || line == "-2"):
			b.SetDirected(line == "-1")
		case nodes < 0 && cell.Whole(line) >= 0:
			nodes = cell.Whole(line)
			b.DeclareCounted("", nodes)
		case labelled < nodes:
			b.SetLabel(uint32(labelled), value)
			labelled++
		case edges < 0 && cell.Whole(line) >= 0:
			edges = cell.Whole(line)
		case edges < 0 || len(words) < 2:
			b.Fail("%.60q is not the count or the edge that a LEDA file has here. Check the counts.", line)
		default:
			b.Link(numbered(b, words[0], "LEDA"), numbered(b, words[1], "LEDA"))
			b.Give(values, value)
		}
	})
	checkCount(b, max(edges, 0), "LEDA")
}
