package read_test

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"crosscurrent/engine/internal/graphtest"
	"crosscurrent/engine/read"
)

const restated = "strict digraph { a -> b [weight=2]; edge [weight=7]; a -> b; a -> c; a -> c [weight=3] }"

var graphvizFiles = []sample{
	{name: "graph attributes", text: "digraph {\ngraph [rankdir=LR]\nrankdir=TB\na -> b\n}", arcs: "a>b", format: "dot", quiet: true},
	{name: "dir=back", text: "digraph { a -> b [dir=back]; b -> c }", arcs: "b>a b>c", warning: "dir=back"},
	{name: "stored dir=back", text: "digraph { a -> b [dir=back] }", options: asStored, arcs: "a>b"},
	{name: "arrows in a graph", text: "graph { edge [dir=forward] a -- b; b -- c [dir=back]; c -- d [dir=none] }", arcs: "a>b c>b c>d d>c"},
	{name: "both ways", text: "digraph { a -> b [dir=both]; b -> c }", arcs: "a>b b>a b>c"},
	{name: "restated", text: restated, arcs: "a>b*2 a>c*3"},
	{name: "stored restated", text: restated, options: asStored, arcs: "a>b*2 a>c*7"},
	{name: "keys", text: "digraph { a -> b [key=1, weight=2]; a -> b [key=1, weight=3]; a -> b [key=2, weight=4] }", arcs: "a>b*7"},
	{name: "a subgraph again", text: "digraph { subgraph s { a; b } c -> subgraph s {} }", arcs: "c>a c>b"},
	{name: "lists", text: "digraph { a -> {b, c}; d, e -> a }", arcs: "a>b a>c d>a e>a"},
	{name: "defaults", text: `digraph { a; node [age=5]; b; { node [age=6]; c; b } d [age=""] }`, nodes: "a b{age:5} c{age:6} d"},
	{name: "clusters", text: `graph { a -- b; subgraph cluster_0 { label="5a"; a } subgraph cluster_x { b } }`, nodes: "a[cluster:5a] b[cluster:cluster_x]"},
	{name: "strings", text: "DiGraph /* { */ \"g\" {\n# 1\n\"a\" + \"b\\\n\\\"\" -> -.5 // c\n}", arcs: `ab">-.5`},
	{name: "words after numbers", text: "digraph { 1st -> 2nd [p=5e-1] }", arcs: "1st>2nd:0.5", warning: `"1st"`},
	{name: "HTML label", text: "digraph { a [label=<<b>}</b>>, shape=box] }", nodes: "a", warning: `"label (HTML)" and "shape"`},
	{name: "weights for the layout", text: "digraph { a -> b [weight=0]; b -> c }", arcs: "a>b b>c", warning: "only guides the layout"},
	{name: "invisible", text: "digraph { a -> b [style=invis] }", warning: "style=invis"},
	{name: "bad weight", text: "digraph {\na -> b\nb -> c [weight=much] }", refusal: `line 3: "much"`},
	{name: "wrong edge", text: "graph {\na -> b }", refusal: "line 2: a Graphviz DOT graph has edges a -- b"},
	{name: "a name with a hyphen", text: "graph {\nAnn-Marie -- b }", refusal: `line 2: the Graphviz DOT file should have a name here, not "-"`},
	{name: "open quote", text: "graph {\n\"a -- b }", refusal: "line 2: a quote"},
}

func TestDOTMeansWhatItDoesInGraphviz(t *testing.T) { checkAll(t, graphvizFiles) }

// randomDOT writes statements of every kind over a few nodes.
func randomDOT(random *rand.Rand) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	kind, link := "digraph", " -> "
	if random.IntN(2) == 0 {
		kind, link = "graph", " -- "
	}
	node := func() string { return pick("a", "b", `"c"`, "d", "7", `"e f"`, "g:n") }
	ofEdge := func() string {
		return pick("", "", "[weight=2]", "[weight=3][dir=back]", "[dir=forward]", "[dir=none; weight=5]")
	}
	var body func(depth int) string
	end := func(depth int) string {
		if depth == 0 || random.IntN(4) > 0 {
			return node() + pick("", "", "", ", "+node())
		}
		return pick("", "subgraph ", "subgraph s ", "subgraph t ") + body(depth-1)
	}
	body = func(depth int) (text string) {
		for range random.IntN(3 + 2*depth) {
			text += pick(
				end(depth), node()+pick(" [age=1]", " [age=2]"), pick("node [age=3]", "node [age=4]"), "edge []"+ofEdge(),
				end(depth)+link+end(depth)+ofEdge(), end(depth)+link+end(depth)+link+node()+ofEdge(),
			) + ";\n"
		}
		return "{" + text + "}"
	}
	return pick("", "strict ") + kind + " {" + body(2) + "; z }\n"
}

// flatten makes gvpr write each graph with a statement for each node and each edge, which says all that is true of it.
const flatten = `
BEG_G { printf("%s {\n", $G.directed ? "digraph" : "graph") }
N { printf("\"%s\" [age=\"%s\"]\n", $.name, hasAttr($, "age") ? aget($, "age") : "") }
E { printf("\"%s\" %s \"%s\" [weight=\"%s\", dir=\"%s\"]\n", $.tail.name, $G.directed ? "->" : "--", $.head.name,
	hasAttr($, "weight") ? aget($, "weight") : "", hasAttr($, "dir") ? aget($, "dir") : "") }
END_G { printf("}\n") }`

func TestRandomDOTAgreesWithGraphviz(t *testing.T) {
	if _, err := exec.LookPath("gvpr"); err != nil {
		t.Skip("Graphviz is not installed")
	}
	random, files := rand.New(rand.NewPCG(5, 6)), make([]string, 300)
	for i := range files {
		files[i] = randomDOT(random)
	}
	gvpr := exec.Command("gvpr", flatten)
	gvpr.Stdin = strings.NewReader(strings.Join(files, ""))
	out, err := gvpr.Output()
	flat := strings.SplitAfter(strings.TrimSpace(string(out)), "}\n")
	if err != nil || len(flat) != len(files) {
		t.Fatalf("%d graphs from gvpr: %v", len(flat), err)
	}
	meaning := func(text string) string {
		g := load(t, []byte(text), read.Options{})
		return fmt.Sprint(graphtest.Arcs(g), slices.Sorted(strings.FieldsSeq(graphtest.Nodes(g))))
	}
	for i, text := range files {
		if got, want := meaning(text), meaning(flat[i]); got != want {
			t.Fatalf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}
