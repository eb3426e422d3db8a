package read_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/graphtest"
	"crosscurrent/engine/read"
)

const ring = "1 2\n2 3\n3 4\n4 5\n5 1\n1 3\n2 4\n3 5\n"
const ringArcs = "1>2 1>3 2>3 2>4 3>4 3>5 4>5 5>1"

var edgeLists = []sample{
	{name: "plain", text: "a b\nb c", arcs: "a>b b>c", format: "edge-list", quiet: true},
	{name: "one edge", text: "0 1", arcs: "0>1", quiet: true},
	{name: "sparse ids", text: "7 9000000000\n007 7\n12345678901234567890123 7\n", nodes: "7 9000000000 007 12345678901234567890123"},
	{name: "mixed blanks", text: "  1 \t2\n\n2\t3  \n3 4\n", arcs: "1>2 2>3 3>4"},
	{name: "mostly tabs", text: "1\t2\n2 3\n3\t4\n4\t1\n", arcs: "1>2 2>3 3>4 4>1"},
	{name: "SNAP directed", text: "# Directed graph (each unordered pair is saved once)\n# FromNodeId\tToNodeId\n1\t2\n", arcs: "1>2", quiet: true},
	{name: "SNAP undirected", text: "# Undirected graph: made from a directed one\n1\t2\n", arcs: "1>2 2>1", warning: "directed: true"},
	{name: "direction overridden", text: "# undirected\n1 2\n", options: read.Options{Directed: new(true)}, arcs: "1>2", quiet: true},
	{name: "directed false", text: "# directed: false\n1 2\n", arcs: "1>2 2>1"},
	{name: "KONECT", text: "% asym posweighted\n% 2 3 3\n1 2 4 1100000000\n2 3 5 1200000000\n", arcs: "1>2*4 2>3*5"},
	{name: "KONECT symmetric", text: "% sym unweighted\n1 2\n", arcs: "1>2 2>1"},
	{name: "KONECT bipartite", text: "% bip unweighted\n1 1\n1 2\n", arcs: "L1>R1 L1>R2 R1>L1 R2>L1", warning: "bipartite: false"},
	{name: "comments between", text: "1 2\n# note\n#5 6\n2 3 # why\n", arcs: "1>2 2>3", warning: "1 commented-out edge (first: line 3)"},
	{name: "hashtags", text: "go rust\n#go #rust\n# a note\n", arcs: "#go>#rust go>rust", warning: "line 2"},
	{name: "text header", text: "Source Destination Timestamp\n1 2 1082040961\n", arcs: "1>2", warning: "Timestamp"},
	{name: "commented header", text: "# to from p\n1 2 0.5\n", arcs: "2>1:0.5"},
	{name: "unknown header", text: "left right\n1 2\n2 3\n", arcs: "1>2 2>3", warning: "header: false"},
	{name: "nodes called u and v", text: "u v\nv w\n", arcs: "u>v v>w"},
	{name: "numbered names", text: "node1 node2\nnode3 node4\n", arcs: "node1>node2 node3>node4"},
	{name: "a flow network", text: "a b\nsource sink\nsource target\nb target\n", arcs: "a>b b>target source>sink source>target"},
	{name: "prose above", text: "Friends in my class\n1 2\n2 3\n3 1\n", arcs: "1>2 2>3 3>1", warning: "Skipped 1 line"},
	{name: "count above", text: "3\n1 2\n2 3\n", arcs: "1>2 2>3", warning: "Skipped 1 line"},

	{name: "size line", text: "5 8\n" + ring, arcs: ringArcs, warning: "size line"},
	{name: "size line slightly off", text: "6 9\n" + ring, arcs: ringArcs, warning: "declares 6 nodes and 9 edges"},
	{name: "size line of three", text: "5 5 8\n" + ring, arcs: ringArcs},
	{name: "size line over values", text: "3 2\n1 2 0.5\n2 3 0.25\n", arcs: "1>2:0.5 2>3:0.25"},
	{name: "size line of three over values", text: "3 3 2\n1 2 5\n2 3 6\n", arcs: "1>2*5 2>3*6"},
	{name: "size line over names", text: "3 2\na b\nb c\n", arcs: "a>b b>c"},
	{name: "size line of a tree", text: "4 3\n1 2\n1 3\n1 4\n", arcs: "1>2 1>3 1>4"},
	{name: "an edge like a size line", text: "5 4\n" + ring, arcs: ringArcs + " 5>4", quiet: true},
	{name: "a falling path", text: "4 3\n3 2\n2 1\n", arcs: "2>1 3>2 4>3"},
	{name: "size line far off", text: "5 80\n" + ring, arcs: ringArcs + " 5>80", warning: "header: true"},
	{name: "a size line or a new leaf", text: "5 6\n1 2\n2 3\n3 4\n4 5\n1 5\n", arcs: "1>2 1>5 2>3 3>4 4>5 5>6", warning: "header: true"},
	{name: "size line denied", text: "5 8\n" + ring, options: read.Options{Header: new(false)}, arcs: ringArcs + " 5>8"},
	{name: "size line asserted", text: "5 80\n" + ring, options: read.Options{Header: new(true)}, arcs: ringArcs},

	{name: "timestamps", text: "1 2 1082040961\n2 3 1082155839\n", arcs: "1>2 2>3", warning: "timestamps"},
	{name: "ratings", text: "1,2,-10,1407470400\n2,3,4,1376539200\n", arcs: "1>2*-10 2>3*4", warning: "proportional"},
	{name: "dates", text: "1 2 2004-04-15 10:02\n2 3 2004-04-16 11:30\n", arcs: "1>2 2>3"},
	{name: "second probability", text: "1 2 0.5 0.25\n2 3 0.1 1\n", arcs: "1>2:0.5/0.25 2>3:0.1/1", warning: "rivalProbability: false"},
	{name: "probability of the reverse", text: "1 2 0.5 0.25\n2 1 0.25 0.5\n", arcs: "1>2:0.5 2>1:0.25", warning: "rivalProbability: 4"},
	{name: "reverse as the rival's", text: "1 2 0.5 0.25\n2 1 0.25 0.5\n", options: read.Options{Columns: read.Columns{RivalProbability: "4"}}, arcs: "1>2:0.5/0.25 2>1:0.25/0.5"},
	{name: "weight left out", text: "1 2 0.5\n", options: read.Options{Columns: read.Columns{Weight: read.NoColumn}}, arcs: "1>2"},
	{name: "some weights", text: "1 2 3\n2 3\n3 1\n", arcs: "1>2*3 2>3 3>1", warning: "line 2"},
	{name: "networkx", text: "a b {'weight': 3, 'kind': 'x, y'}\nb c {}\n", arcs: "a>b*3 b>c"},
	{name: "arrows", text: "a -> b\nb -> c\n", arcs: "a>b b>c"},
	{name: "quoted names", text: "\"Mr Hi\" \"John A\" 2\n\"John A\"\tZoë 3\na b 4\n", arcs: "John A>Zoë*3 Mr Hi>John A*2 a>b*4"},
	{name: "decimal commas", text: "a b 0,5\nb c 0,25\n", arcs: "a>b:0.5 b>c:0.25"},
	{name: "tags after a word", text: "1\t2\treply\t0\t#a\n2\t3\treply\t1\t#a\t#b\n3\t1\tquote\t0\t#c\n", arcs: "1>2 2>3 3>1"},
	{name: "savetxt", text: "1.000e+00 2.000e+00\n2.000e+00 3.000e+00\n", arcs: "1>2 2>3", warning: "whole numbers"},
	{name: "a stray word", text: ring + "5 x\n", warning: `except "x"`},

	{name: "cut line", text: ring + "4", refusal: `line 9: "4" is not an edge`},
	{name: "neighbour lists", text: "1 2\n2 3 4 5\n3 1\n", options: read.Options{Reading: "edges"}, refusal: "line 2: the line has 4 fields"},
	{name: "names with spaces", text: "Ann Lee Bo Wu\nBo Wu Cy Li\n", refusal: "need quotes"},
	{name: "bad weight", text: "1 2 0.5\n2 3 O.5\n3 1 0.5\n", refusal: `line 2: "O.5" in column 3`},
	{name: "given above 1", text: "# x\n1 2 0.5\n2 3 1.5\n", options: read.Options{Probability: graph.Scheme{Kind: graph.Given}}, refusal: "line 3: probability 1.5 is above 1"},
	{name: "only comments", text: "# a\n% b\n", refusal: "no edges"},
}

var edgeTables = []sample{
	{name: "plain", text: "source,target,probability\na,b,0.5\n", arcs: "a>b:0.5", format: "csv", quiet: true},
	{name: "any order and case", text: "P\tTO\tnote\tFrom\n0.5\tb c\t\ta\n", arcs: "a>b c:0.5", warning: `Left out the column "note".`},
	{name: "semicolons", text: "from;to;weight\nLee, A;Wu, B;1,5\nWu, B;c;1.200\n", arcs: "Lee, A>Wu, B*1.5 Wu, B>c*1200", warning: "decimal"},
	{name: "bars without header", text: "New York|Rio\nRio|Oslo\n", arcs: "New York>Rio Rio>Oslo", quiet: true},
	{name: "tabs without header", text: "Lee, A\tWu B\nWu B\tLee, A\n", arcs: "Lee, A>Wu B Wu B>Lee, A"},
	{name: "quoting", text: "\"source\",\"target\"\n\"a, \"\"x\"\"\" , \"b\nc\"\n5\" disk,d\n", arcs: "5\" disk>d a, \"x\">b\nc"},
	{name: "thousands and percent", text: "source,target,p,weight\na,b,12.5%,\"1,234.5\"\n", arcs: "a>b:0.125*1234.5"},
	{name: "Gephi", text: "Source,Target,Type,Id,Label,Weight\n1,2,Undirected,0,,2\n2,3,Directed,1,,3\n", arcs: "1>2*2 2>1*2 2>3*3", warning: "mixes"},
	{name: "title and empty rows", text: "Trade, 2020,,\n,,\nsource,target,weight,\n\na,b,2,\n,,,\nb,c,3\n", arcs: "a>b*2 b>c*3", warning: "Skipped 1 line"},
	{name: "Excel's hint", text: "sep=;\na,x;b\nb;c\n", arcs: "a,x>b b>c"},
	{name: "pandas index", text: ",0,1\n0,a,b\n1,b,c\n", arcs: "a>b b>c"},
	{name: "pandas index over numbers", text: ",0,1\n0,5,6\n1,6,7\n2,7,5\n", arcs: "5>6 6>7 7>5"},
	{name: "R row names", text: "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", arcs: "a>b b>c"},
	{name: "one float column", text: "source,target\n1,2.0\n2,3.0\n", arcs: "1>2 2>3", warning: "quotes"},
	{name: "fractions as labels", text: "source,target\n1.0,2.0\n", arcs: "1.0>2.0", quiet: true},
	{name: "files joined", text: "source,target\na,b\nsource,target\nb,c\n", arcs: "a>b b>c", warning: "repeated header"},
	{name: "lone node", text: "source,target\na,b\nc,\n", arcs: "a>b c", warning: "line 3"},
	{name: "rival", text: "source,target,probability,rival_probability\na,b,0.5,0.1\n", arcs: "a>b:0.5/0.1", quiet: true},
	{name: "known words", text: "Person,Friend\nAnn,Bo\nBo,Cy\n", arcs: "Ann>Bo Bo>Cy", warning: "header: false"},
	{name: "unknown words", text: "Wer,Wen\nAnn,Bo\nBo,Cy\nCy,Ann\n", warning: "header: true"},
	{name: "unknown words asserted", text: "Wer,Wen\nAnn,Bo\n", options: read.Options{Header: new(true)}, arcs: "Ann>Bo"},
	{name: "two typings", text: "source,target\nAnn Lee,Bo\nBo,ann\u00a0lee\n", warning: "two nodes"},
	{name: "two encodings of an accent", text: "source,target\nZo\u00eb,Bo\nBo,Zoe\u0308\n", warning: "two nodes"},
	{name: "columns by name", text: "year,seller,buyer,tons\n2020,a,b,7\n", options: read.Options{Columns: read.Columns{Source: "Seller", Target: "buyer", Weight: "tons"}}, arcs: "a>b*7"},
	{name: "columns by number", text: "x,b,a,0.5\n", options: read.Options{Columns: read.Columns{Source: "3", Target: "2", Probability: "4"}}, arcs: "a>b:0.5"},
	{name: "columns reversed", text: "source,target\na,b\n", options: read.Options{Columns: read.Columns{Source: "target", Target: "source"}}, arcs: "b>a"},
	{name: "another delimiter", text: "a:b\nb:c\n", options: read.Options{Delimiter: ":"}, arcs: "a>b b>c"},
	{name: "comma as told", text: "source;target;weight\na;b;1,234\n", options: read.Options{Decimal: ","}, arcs: "a>b*1.234"},

	{name: "unclear comma", text: "source;target;weight\na;b;1,234\n", refusal: `line 2: the comma in "1,234"`},
	{name: "unclear columns", text: "year,seller,buyer\n2020,a,b\n2021,b,c\n2022,c,a\n", refusal: "columns: { source, target }"},
	{name: "misspelt column", text: "source,target,tons\na,b,1\n", options: read.Options{Columns: read.Columns{Weight: "tonns"}}, refusal: `Did you mean "tons"?`, code: fault.InvalidOption},
	{name: "two alike", text: "source,target,weight,weight\na,b,1,2\n", refusal: "both called"},
	{name: "node table", text: "Id,Label,size\n1,a,3\n2,b,4\n", refusal: "table of nodes"},
	{name: "unquoted comma", text: "source,target\na,b\nLee, A,b\n", refusal: "line 3: the row has 3 cells"},
	{name: "unquoted decimal comma", text: "source,target,p\n1,2,0,5\n2,3,0,25\n", refusal: "line 2: the row has 4 cells"},
	{name: "open quote", text: "source,target\na,b\n\"c,d\ne,f\n", refusal: "line 3: a quote is not closed"},
	{name: "a few rows lack an end", text: "to,note,from\nb,x,a\nc,y,b\na,z,c\nd,y,\n", arcs: "a>b b>c c>a d", warning: "1 row with no source"},
	{name: "many rows lack an end", text: "from,to\na,b\n,c\n,d\n", refusal: "line 3: edge 2 has no source"},
	{name: "metadata", text: "<NODES> 3\n<OLD HEADER>\tA\tB\n<END>\nnode1\tnode2\tkm\n1\t2\t9\n2\t3\t8\n3\t1\t9\n1\t3\t7\n",
		arcs: "1>2 1>3 2>3 3>1", warning: "Skipped 3 lines"},
	{name: "no target", text: "source,target,p\na,b,1\nb,,1\n", refusal: "line 3: edge 2, from \"b\", has no target"},
	{name: "no probability", text: "source,target,p\na,b,\nb,c,1\n", refusal: "line 2: the probability is missing"},
	{name: "probability above 1", text: "source,target,p\na,b,1\n\nb,c,2\n", refusal: "line 4: probability 2 is above 1"},
	{name: "header only", text: "source,target\n", refusal: "no edges"},
}

var matrices = []sample{
	{name: "bare", text: "0 1 0\n0 0 1\n1 0 0\n", arcs: "0>1 1>2 2>0", format: "matrix", warning: `format: "edge-list"`},
	{name: "three edges", text: "1 2 0.5\n2 3 0.5\n3 1 0.5\n", arcs: "1>2:0.5 2>3:0.5 3>1:0.5", format: "edge-list"},
	{name: "denied", text: "0 1 0\n0 2 1\n1 2 0\n", options: read.Options{Format: "edge-list"}, arcs: "0>1:0 0>2:1 1>2:0"},
	{name: "two by two as told", text: "0 3\n0 0\n", options: read.Options{Format: "matrix"}, arcs: "0>1*3"},
	{name: "labelled", text: ";a;b;c\na;0;0,5;\nb;;;\nc;0,25;0;0\n", arcs: "a>b:0.5 c>a:0.25"},
	{name: "rows in another order", text: "id,a,b\nb,2,0\na,0,3\n", arcs: "a>b*3 b>a*2"},
	{name: "no corner", text: "a b c\na 0 1 0\nb 0 0 1\nc 0 0 0\n", arcs: "a>b b>c"},
	{name: "numbers as labels", text: ",1,2,3\n1,0,1,0\n2,0,0,1\n3,0,0,0\n", arcs: "1>2 2>3"},
	{name: "labels above", text: "a,b,c\n0,1,0\n0,0,1\n0,0,0\n", arcs: "a>b b>c"},
	{name: "labels beside", text: "a,0,1,0\nb,0,0,1\nc,0,0,0\n", arcs: "a>b b>c"},
	{name: "two modes", text: ",x,y,z,w\na,1,0,0,1\nb,0,1,1,0\n", options: read.Options{Bipartite: new(true)}, arcs: "La>Rw La>Rx Lb>Ry Lb>Rz"},

	{name: "two modes untold", text: ",x,y,z,w\na,1,0,0,1\nb,0,1,1,0\n", refusal: "bipartite: true"},
	{name: "cut", text: "0 1 0 0 1\n1 0 0 1 0\n0 0 0 1 1\n", refusal: "ends after 3 rows"},
	{name: "short row", text: "0 1 0 1\n1 0 0 1\n0 0 1\n1 1 0 0\n", refusal: "line 3: the row has 3 values"},
	{name: "bad cell", text: ",a,b,c\na,0,x,0\nb,0,0,1\nc,0,0,0\n", refusal: `line 2: "x" in the matrix`},
}

func TestEdgeLists(t *testing.T)  { checkAll(t, edgeLists) }
func TestEdgeTables(t *testing.T) { checkAll(t, edgeTables) }
func TestMatrices(t *testing.T)   { checkAll(t, matrices) }

// The fast path for pairs of numbers and the general one must agree with a map of strings.
func TestEdgeListMatchesFromEdges(t *testing.T) {
	id := rapid.OneOf(rapid.StringMatching(`[0-9]`), rapid.StringMatching(`[0-9]{1,20}`), rapid.StringMatching(`n[0-9]{1,2}`))
	rapid.Check(t, func(t *rapid.T) {
		delimiter := rapid.SampledFrom([]string{" ", "\t", ",", ";", "  ", ", "}).Draw(t, "delimiter")
		var text strings.Builder
		edges := make([]graph.Edge, rapid.IntRange(1, 200).Draw(t, "edges"))
		for i := range edges {
			edges[i] = graph.Edge{Source: id.Draw(t, "source"), Target: id.Draw(t, "target")}
			fmt.Fprint(&text, edges[i].Source, delimiter, edges[i].Target, rapid.SampledFrom([]string{"\n", "\r\n", "\r", " \n\n"}).Draw(t, "end"))
		}
		want, _ := graph.FromEdges(edges, graph.Options{})
		got, err := read.Graph(t.Context(), []byte(text.String()), read.Options{Header: new(false)})
		if err != nil || graphtest.Arcs(got) != graphtest.Arcs(want) || graphtest.Nodes(got) != graphtest.Nodes(want) {
			t.Fatalf("%q gave %v, %v", text.String(), got, err)
		}
	})
}

func TestProbabilitiesAreReadExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`0?\.[0-9]{1,20}(e-[0-9])?`).Draw(t, "number")
		var want float64
		fmt.Sscan(text, &want)
		if g, err := read.Graph(t.Context(), []byte("source,target,p\na,b,"+text), read.Options{}); err != nil || g.Probability[0] != want {
			t.Fatalf("%s gave %v, %v", text, g, err)
		}
	})
}

// Layouts are guessed from the first thousand rows. What comes later must still be checked.
func TestLateRowsOverruleGuesses(t *testing.T) {
	var body strings.Builder
	for i := range 1500 {
		fmt.Fprintf(&body, "%d %d 0.5 0.25\n", i, i+1)
	}
	if g := load(t, []byte(body.String()+"0 2 0.5 7\n"), read.Options{}); g.RivalProbability != nil {
		t.Error("a column with a 7 was kept as the rival's probabilities")
	}
	if g := load(t, []byte(body.String()+"0 2 7 0.5\n"), read.Options{}); g.Scheme.Kind != graph.WeightedCascade {
		t.Errorf("a column with a 7 gave the scheme %v", g.Scheme)
	}
	sample{refusal: "line 1501"}.check(t, []byte(body.String()+"0 2 x 0.5\n"))
}

func TestWideMatrix(t *testing.T) {
	const size = 400
	var text strings.Builder
	for row := range size {
		text.WriteString(strings.Repeat("0,", (row+1)%size) + "1" + strings.Repeat(",0", size-1-(row+1)%size) + "\n")
	}
	if g := load(t, []byte(text.String()), read.Options{}); g.NodeCount() != size || g.ArcCount() != size || g.Target[7] != 8 {
		t.Errorf("a ring of %d gave %d nodes and %d arcs", size, g.NodeCount(), g.ArcCount())
	}
}
