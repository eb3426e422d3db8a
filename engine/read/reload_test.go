package read_test

import (
	"testing"

	"crosscurrent/engine/internal/graphtest"
	"crosscurrent/engine/read"
	"crosscurrent/engine/write"
)

// NodeXL gives each vertex an ID of its own beside its name, and the export has both.
func TestTheExportsOfANodeXLWorkbookReload(t *testing.T) {
	g := load(t, []byte(workbookOf(
		"Edges", cellsOf(",,Do Not Edit\nVertex 1,Vertex 2,ID\nAnn,Bo,3\nBo,Cy,4\n"),
		"Vertices", cellsOf(",Labels,Do Not Edit,Other\nVertex,Label,ID,key\nAnn,A,3,x\nBo,B,4,y\nCy,C,5,z\n"),
	)), read.Options{})
	if got := graphtest.Nodes(g); got != "Ann=A{ID:3}[key:x] Bo=B{ID:4}[key:y] Cy=C{ID:5}[key:z]" {
		t.Fatal(got)
	}
	for _, format := range []string{"json", "graphml"} {
		text, err := write.Text(t.Context(), g, format)
		if err != nil {
			t.Fatal(err)
		}
		sample{nodes: graphtest.Nodes(g), arcs: "Ann>Bo:1 Bo>Cy:1", quiet: true}.check(t, text)
	}
}
