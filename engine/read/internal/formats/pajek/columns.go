package pajek

import (
	"strings"

	"crosscurrent/engine/pace"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/input"
)

// Partitions and vectors give each vertex a number, in the order of the vertices.

// loneColumn returns the section of a file that is one partition or vector and no network, or else nil.
// Such a file is *Vertices and a number on each line, where a network would list the vertices in order.
func (r *reader) loneColumn(o outline) *section {
	if len(o.networks) == 0 && len(o.columns) == 1 {
		return o.columns[0]
	}
	if len(o.networks) != 1 || len(o.networks[0].edges) > 0 || r.habits.MergedRelations {
		return nil
	}
	s := o.networks[0].vertices
	allNumbers, inOrder, row := cell.Whole(s.arguments) == s.rows, true, 0
	r.eachRow(s, func(line string) {
		row++
		_, isNumber := cell.Plain(line)
		allNumbers, inOrder = allNumbers && isNumber, inOrder && cell.Whole(line) == row
	})
	if !allNumbers || inOrder {
		return nil
	}
	return s
}

func (r *reader) readColumn(s *section, name string) {
	node := uint32(0)
	r.eachRow(s, func(line string) {
		if value, ok := cell.Plain(strings.Fields(line)[0]); ok && int(node) < len(r.builder.IDs) {
			r.builder.SetAttribute(node, name, value)
		}
		node++
	})
}

// AddColumn gives a Pajek network the values of a partition or vector file as an attribute.
// It tells whether the text is such a file, with a value for each vertex.
func AddColumn(network *build.Builder, text, name string) bool {
	file := input.Cursor{Job: network.Job, Text: text}
	var values []float64
	for lines := file.LinesFrom(0); lines.Scan(); {
		line := strings.TrimSpace(lines.Line)
		if line == "" || input.IsComment(line) || line[0] == '*' && values == nil {
			continue
		}
		value, ok := cell.Plain(line)
		if !ok || len(values) == len(network.IDs) {
			return false
		}
		values = append(build.Grow(network, values, len(values)+1), value)
	}
	if len(values) != len(network.IDs) {
		return false
	}
	for from, to := range pace.Steps(network.Job, len(values)) {
		for node := from; node < to; node++ {
			network.SetAttribute(uint32(node), name, values[node])
		}
	}
	return true
}
