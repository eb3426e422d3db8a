package graph_test

import (
	"fmt"
	"strings"
	"testing"

	"crosscurrent/engine/graph"
)

func TestALabelNamesANodeOnlyWhereItCannotMislead(t *testing.T) {
	for _, c := range []struct{ ids, labels, name, want string }{
		{"1 2 3", "Ann Bo Cy", "Bo", "node 1"},
		{"1 2 3", "Ann Bo Cy", "3", "node 2"},
		{"1 2 3", "Ann Bo Cy", "bo", "has no node"},
		{"1 2 3", "Ann Bo Ann", "Ann", `more than one node, such as "1" and "3"`},
		{"1 2 3", "Ann  ", "", "has no node"},
		{"a b c", "b c Cy", "b", "node 1"},
		{"0 1 2", "10 20 30", "30", "node 2"},
		{"0 1 2", "1 2 3", "2", "node 2"},
		{"0 1 2", "1 2 3", "3", `That is the label of node "2"`},
		{"0 1 2", "1 2 Cy", "Cy", "node 2"},
	} {
		g := &graph.Graph{IDs: strings.Split(c.ids, " "), NodeData: graph.NodeData{Labels: strings.Split(c.labels, " ")}}
		node, err := g.Node("seeds", c.name)
		got := fmt.Sprint("node ", node)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%+v gave %s", c, got)
		}
	}
}
