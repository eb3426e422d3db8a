package read_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/graphtest"
	"crosscurrent/engine/read"
)

// expectation is a row of an expected.json. A file with counts must load with them and hold the Arc, unless it is refused
// by a message that matches RefusalNames, or warned of by one that matches OrWarns. A file without counts must be refused.
// jsapi/test/misread.test.mjs checks what each row's note asks besides.
type expectation struct {
	File                         string
	Nodes, Arcs                  int
	Arc                          []string
	RefusalNames, OrWarns, Warns string
}

func matches(pattern string, messages ...string) bool {
	return pattern != "" && regexp.MustCompile(pattern).MatchString(strings.Join(messages, "\n"))
}

func (e expectation) holdsFor(g *graph.Graph) bool {
	isArc := func(arc graph.ArcRow) bool { return arc.Source == e.Arc[0] && arc.Target == e.Arc[1] }
	return g.NodeCount() == e.Nodes && g.ArcCount() == e.Arcs && (e.Arc == nil || slices.ContainsFunc(g.ArcRows(), isArc))
}

// notedOptions holds the options that a note asks to check a file with, where no message need name them.
var notedOptions = map[string]read.Options{"two-mode-nodes.zip": {Bipartite: new(true)}}

func TestFilesThatAreEasilyMisread(t *testing.T) {
	for _, folder := range []string{"testdata/inputs", "testdata/inputs-2"} {
		var rows []expectation
		if err := json.Unmarshal(fileAt(t, folder, "expected.json"), &rows); err != nil || len(rows) == 0 {
			t.Fatal("no expected counts:", err)
		}
		for _, want := range rows {
			t.Run(want.File, func(t *testing.T) { want.check(t, fileAt(t, folder, want.File)) })
		}
	}
}

func fileAt(t *testing.T, folder, name string) []byte {
	data, err := os.ReadFile(filepath.Join(folder, name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func (e expectation) check(t *testing.T, data []byte) {
	same := sample{}
	g, err := read.Graph(t.Context(), data, read.Options{})
	if err != nil {
		e.checkRefusal(t, data, err)
		same.refusal = err.Error()
	} else {
		e.checkGraph(t, data, g)
		same.arcs, same.nodes = graphtest.Arcs(g), graphtest.Nodes(g)
	}
	if options, ok := notedOptions[e.File]; ok && !e.holdsFor(load(t, data, options)) {
		t.Errorf("with %+v it reads as %s", options, graphtest.Arcs(load(t, data, options)))
	}
	if isPacked := strings.HasPrefix(string(data), "PK"); !isPacked && !t.Failed() {
		for way, save := range resavings {
			t.Run(way, func(t *testing.T) { same.check(t, save(string(data))) })
		}
	}
}

func (e expectation) checkRefusal(t *testing.T, data []byte, err error) {
	if !matches(e.RefusalNames, err.Error()) {
		t.Fatalf("refused by %q, want %+v", err, e)
	}
	graphs := checkRemedies(t, data, read.Options{}, err)
	if e.Nodes > 0 && len(graphs) > 0 && !slices.ContainsFunc(graphs, e.holdsFor) {
		t.Errorf("no remedy of %q gives %+v; the first gives %s", err, e, graphtest.Arcs(graphs[0]))
	}
}

func (e expectation) checkGraph(t *testing.T, data []byte, g *graph.Graph) {
	said := fmt.Sprintf("read %s with the warnings %q", graphtest.Arcs(g), g.Warnings)
	if !e.holdsFor(g) && !matches(e.OrWarns, g.Warnings...) || e.Warns != "" && !matches(e.Warns, g.Warnings...) {
		t.Fatalf("%s, want %+v", said, e)
	}
	isRight := e.holdsFor(g)
	for _, r := range remediesIn(strings.Join(g.Warnings, "\n")) {
		other, err := r.load(t, data, read.Options{})
		isRight = isRight || err == nil && e.holdsFor(other)
	}
	if !isRight {
		t.Errorf("%s, and no remedy among them gives %+v", said, e)
	}
}
