package write_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/generate"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/graphtest"
	"crosscurrent/engine/job"
	"crosscurrent/engine/read"
	"crosscurrent/engine/write"
)

func ExampleText() {
	g, _ := graph.FromEdges([]graph.Edge{{Source: "Lee, A", Target: "=1+1", Probability: 0.5}, {Source: "-2", Target: "-2"}}, graph.Options{})
	text, _ := write.Text(context.Background(), g, "csv")
	fmt.Printf("%s", text)
	// Output:
	// source,target,probability
	// "Lee, A",'=1+1,0.5
	// -2,-2,0
}

// arcs returns each arc's values by its ends.
func arcs(g *graph.Graph) map[[2]string]graph.ArcRow {
	rows := map[[2]string]graph.ArcRow{}
	for _, row := range g.ArcRows() {
		rows[[2]string{row.Source, row.Target}] = row
	}
	return rows
}

func TestExportsReadBack(t *testing.T) {
	for _, format := range []string{"csv", "graphml", "json"} {
		t.Run(format, rapid.MakeCheck(func(t *rapid.T) {
			want := graphtest.Graph.Draw(t, "graph")
			text, err := write.Text(t.Context(), want, format)
			if err != nil {
				t.Fatal(err)
			}
			got, err := read.Graph(t.Context(), text, read.Options{})
			if err != nil {
				t.Fatalf("%v in\n%s", err, text)
			}
			if got.Format != format || got.NodeCount() != want.NodeCount() || !reflect.DeepEqual(arcs(got), arcs(want)) ||
				format != "csv" && graphtest.Nodes(got) != graphtest.Nodes(want) {
				t.Fatalf("read %q and %q, warning %q, from\n%s", graphtest.Nodes(got), graphtest.Arcs(got), got.Warnings, text)
			}
		}))
	}
}

func TestANamedCSVReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := graphtest.Graph.Draw(t, "graph")
		text, _ := write.Text(t.Context(), want, "named-csv")
		got, err := read.Graph(t.Context(), text, read.Options{})
		if err != nil {
			t.Fatalf("%v in\n%s", err, text)
		}
		if got.NodeCount() != want.NodeCount() || !reflect.DeepEqual(arcs(got), arcs(want)) {
			t.Fatalf("read %q from\n%s", graphtest.Arcs(got), text)
		}
	})
}

func TestAPairOfTablesReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := graphtest.Graph.Draw(t, "graph")
		edges, _ := write.Text(t.Context(), want, "csv")
		nodes, _ := write.Text(t.Context(), want, "nodes-csv")
		got, err := read.Graph(t.Context(), edges, read.Options{Nodes: &nodes})
		if err != nil {
			t.Fatalf("%v in\n%s\n%s", err, edges, nodes)
		}
		for _, row := range want.NodeRows() {
			if !slices.ContainsFunc(got.NodeRows(), func(other graph.NodeRow) bool { return reflect.DeepEqual(row, other) }) {
				t.Fatalf("read %q, warning %q, from\n%s\n%s", graphtest.Nodes(got), got.Warnings, edges, nodes)
			}
		}
	})
}

func TestIDsThatLookAlikeStayApart(t *testing.T) {
	ids := []string{"a", "a ", " a", "A", "NA", "7", "7.0", "1e+05", "100000"}
	var edges []graph.Edge
	for i := range ids {
		edges = append(edges, graph.Edge{Source: ids[i], Target: ids[(i+1)%len(ids)], Probability: 0.5})
	}
	want, _ := graph.FromEdges(edges, graph.Options{})
	for _, format := range []string{"csv", "graphml", "json"} {
		text, _ := write.Text(t.Context(), want, format)
		if got, err := read.Graph(t.Context(), text, read.Options{}); err != nil || !slices.Equal(got.IDs, ids) {
			t.Errorf("%s: %+v, %v", format, got, err)
		}
	}
}

// The standard library's parsers are the judges of the syntax.
func TestNamesStayText(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := graphtest.Graph.Draw(t, "graph")
		export := func(format string) []byte {
			text, _ := write.Text(t.Context(), g, format)
			if format != "csv" && bytes.Contains(text, []byte("<script")) {
				t.Fatalf("markup in\n%s", text)
			}
			return text
		}
		var document struct {
			Nodes []struct {
				ID string `json:"id" xml:"id,attr"`
			} `json:"nodes" xml:"graph>node"`
		}
		for format, parse := range map[string]func([]byte, any) error{"json": json.Unmarshal, "graphml": xml.Unmarshal} {
			document.Nodes = nil
			if err := parse(export(format), &document); err != nil || len(document.Nodes) != g.NodeCount() || document.Nodes[1].ID != g.IDs[1] {
				t.Fatalf("%s: %v, %v", format, document, err)
			}
		}
		rows, err := csv.NewReader(bytes.NewReader(export("csv"))).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for _, row := range rows {
			for _, cell := range row {
				var number float64
				if json.Unmarshal([]byte(cell), &number) != nil && strings.IndexAny(cell, "=+-@") == 0 {
					t.Fatalf("a spreadsheet would run %q", cell)
				}
			}
		}
	})
}

func TestRefusals(t *testing.T) {
	odd, _ := graph.FromEdges([]graph.Edge{{Source: "a\x01", Target: "b"}}, graph.Options{})
	for format, message := range map[string]string{"graphml": "control character", "jsn": `Did you mean "json"?`} {
		if _, err := write.Text(t.Context(), odd, format); fault.CodeOf(err) != fault.InvalidOption || !strings.Contains(err.Error(), message) {
			t.Errorf("%s gave %v", format, err)
		}
	}
	large, _ := generate.Graph(t.Context(), generate.Options{Kind: "grid", Rows: new(100), Columns: new(100)})
	tight := job.WithHost(t.Context(), job.Host{Memory: job.NewBudget(200 << 10)})
	_, exporting := write.Text(tight, large, "json")
	if _, saving := write.Snapshot(tight, large); fault.CodeOf(exporting) != fault.Limit || fault.CodeOf(saving) != fault.Limit {
		t.Errorf("beyond the memory limit: %v, and %v", exporting, saving)
	}
}

func TestSnapshotUnderOptions(t *testing.T) {
	g, _ := graph.FromEdges([]graph.Edge{{Source: "a", Target: "b", Probability: 0.5}}, graph.Options{})
	data, _ := write.Snapshot(t.Context(), g)
	if got, err := read.Graph(t.Context(), data, read.Options{Probability: graph.Scheme{Kind: graph.Constant, Value: 0.1}}); err != nil || got.Probability[0] != 0.1 {
		t.Errorf("another scheme gave %+v, %v", got, err)
	}
	if _, err := read.Graph(t.Context(), data, read.Options{Directed: new(false)}); fault.CodeOf(err) != fault.InvalidOption {
		t.Errorf("another direction gave %v", err)
	}
}
