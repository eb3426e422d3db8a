package lines

import (
	"slices"
	"strings"

	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
)

// fitsLGL looks for lines "# node", each above that node's neighbours. With weights, those could be comments above edges.
func fitsLGL(s sample) Fit {
	hubs, neighbours, ofHub := map[string]bool{}, map[string]bool{}, map[string]bool{}
	var weights []string
	repeats := false
	for i, words := range s.lines {
		if words[0] == "#" && len(words) == 2 {
			hubs[words[1]] = true
			clear(ofHub)
			continue
		}
		if i == 0 || len(words) > 2 || len(words) == 2 && !cell.IsNumeric(words[1]) || strings.ContainsAny(words[0], ",;|#") {
			return Unfit
		}
		repeats = repeats || ofHub[words[0]]
		neighbours[words[0]], ofHub[words[0]] = true, true
		weights = append(weights, words[1:]...)
	}
	if len(neighbours) == 0 {
		return Unfit
	}
	hubIsNeighbour, spelledAlike := false, true
	for hub := range hubs {
		hubIsNeighbour = hubIsNeighbour || neighbours[hub]
		spelledAlike = spelledAlike && cell.IsDigits(hub) == cell.IsDigits(s.firstLine("")[0])
	}
	switch {
	case len(weights) == 0, hubIsNeighbour:
		return Sure
	case repeats, !spelledAlike:
		return Unfit
	case len(hubs) == 1 && slices.ContainsFunc(weights, func(weight string) bool { return neighbours[weight] }):
		return Possible
	}
	return Probable
}

// ReadLGL reads each node's undirected edges, with any weights.
func ReadLGL(b *build.Builder) {
	hub, weights := "", b.ValueField("column 2")
	b.SetDirected(false)
	eachLine(b, func(line string, words []string) {
		switch {
		case len(words) == 0:
		case line[0] == '#' && len(line) > 1:
			hub = strings.TrimSpace(line[1:])
			b.Node(hub)
		case len(words) > 2 || hub == "":
			b.Fail(`%.60q is not a line of LGL, which has "# node" and then a neighbour and perhaps a weight on each line.`, line)
		default:
			b.LinkIDs(hub, words[0])
			if len(words) == 2 {
				b.Give(weights, words[1])
			}
		}
	})
}
