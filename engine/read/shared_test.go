package read_test

import (
	"cmp"
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/graphtest"
	"crosscurrent/engine/read"
)

// shared returns a file from the folder of third-party graphs.
func shared(t *testing.T, path string) []byte {
	folder := cmp.Or(os.Getenv("CROSSCURRENT_SHARED"), "../shared")
	if !filepath.IsAbs(folder) {
		folder = filepath.Join("../..", folder)
	}
	if _, err := os.Stat(folder); err != nil && os.Getenv("CI") == "" {
		t.Skipf("%s is absent; set CROSSCURRENT_SHARED", folder)
	}
	data, err := os.ReadFile(filepath.Join(folder, path))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	var files []struct {
		File        string
		Nodes, Arcs int
		Directed    *bool
	}
	if err := json.Unmarshal(shared(t, "formats/expected.json"), &files); err != nil || len(files) == 0 {
		t.Fatal("no expected counts:", err)
	}
	for _, want := range files {
		t.Run(want.File, func(t *testing.T) {
			data := shared(t, "formats/"+want.File)
			g := load(t, data, read.Options{})
			if g.NodeCount() != want.Nodes || g.ArcCount() != want.Arcs || g.Directed != (want.Directed == nil || *want.Directed) {
				t.Errorf("%d nodes, %d arcs, directed %v; want %+v", g.NodeCount(), g.ArcCount(), g.Directed, want)
			}
			same := sample{arcs: graphtest.Arcs(g), nodes: graphtest.Nodes(g)}
			for way, save := range resavings {
				t.Run(way, func(t *testing.T) { same.check(t, save(string(data))) })
			}
		})
	}
}

func TestThePapersGraphs(t *testing.T) {
	// Arcs are the distinct ones as written, less self-loops. Both is the count with directed: false.
	for _, want := range []struct {
		file              string
		nodes, arcs, both int
		given             bool
	}{
		{"bitcoin-alpha.csv.gz", 3783, 24186, 0, false},
		{"ca-netscience.txt", 379, 914, 1828, false},
		{"cit-hepph.txt.gz", 34546, 421578 - 44, 0, false},
		{"collegemsg.txt.gz", 1899, 20296, 0, false},
		{"dm-wc.txt", 679, 3374, 3374, true},
		{"epinions.txt.gz", 75879, 508837, 0, false},
		{"karate.txt", 34, 78, 156, false},
		{"nethept-32k.txt.gz", 15233, 32235 - 22, 0, true},
		{"nethept-imm.txt.gz", 15229, 62752, 62752, true},
		{"nethept.txt.gz", 15233, 32235 - 22, 62752, false},
		{"netphy.txt.gz", 37149, 180826, 348322, false},
		{"soc-wiki-vote.txt", 889, 2914, 5828, false},
		{"wiki-vote.txt.gz", 7115, 103689, 0, false},
	} {
		data := shared(t, "data/"+want.file)
		if g := load(t, data, read.Options{}); g.NodeCount() != want.nodes || g.ArcCount() != want.arcs || (g.Scheme.Kind == graph.Given) != want.given {
			t.Errorf("%d nodes, %d arcs, scheme %v; want %+v", g.NodeCount(), g.ArcCount(), g.Scheme, want)
		}
		if want.both > 0 {
			if g := load(t, data, read.Options{Directed: new(false)}); g.ArcCount() != want.both {
				t.Errorf("%d arcs when undirected; want %+v", g.ArcCount(), want)
			}
		}
	}
}
