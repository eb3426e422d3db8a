package read_test

import (
	"slices"
	"testing"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/read"
)

const (
	likesAndDislikes = "*Vertices 3\n*Arcs :1 \"likes\"\n1 2\n*Arcs :2 \"dislikes\"\n1 3\n*Edges :1\n2 3\n"
	pajekProject     = "*Partition side\n*Vertices 3\n1\n2\n1\n*Network friends\n*Vertices 3\n*Arcs\n1 2\n2 3\n" +
		"*Network advice\n*Vertices 2\n*Arcs\n2 1\n*Vector age\n*Vertices 2\n30\n40\n"
	twoGraphML = `<graphml><graph id="work" edgedefault="directed"><edge source="a" target="b"/></graph>` +
		`<graph id="play" edgedefault="directed"><edge source="c" target="a"/></graph></graphml>`
	valuesInTags = `<graphml><graph edgedefault="directed"><node id="a" name="Ann" age="3"/><node id="b"/>` +
		`<edge id="e" source="a" target="b" probability="0.3" cost="3"/></graph></graphml>`
	twoJSON = `{"graphs":[{"label":"work","edges":[{"source":"a","target":"b"}]},{"id":"play","edges":[{"source":"c","target":"a"}]}]}`
)

func sheet(name string) read.Options { return read.Options{Sheet: name} }

// asStored reads a file as a stored scenario does.
var asStored = read.Options{Rules: 2}

var severalNetworks = []sample{
	{name: "relations", text: likesAndDislikes, refusal: `"likes", "dislikes". To choose one, load with sheet: "likes"`},
	{name: "one relation", text: likesAndDislikes, options: sheet("likes"), arcs: "1>2 2>3 3>2", warning: `Left out the network "dislikes"`},
	{name: "all relations", text: likesAndDislikes, options: sheet("all"), arcs: "1>2 1>3 2>3 3>2"},
	{name: "stored relations", text: likesAndDislikes, options: asStored, arcs: "1>2 1>3 2>3 3>2"},
	{name: "relations by row", text: "*Vertices 3\n*Arcs :1 \"a\"\n*Arcs :2 \"b\"\n*Arcs\n1: 1 2\n2: 2 3\n", options: sheet("b"), arcs: "1 2>3"},
	{name: "relations without names", text: "*Vertices 3\n*Arcs :1\n1 2\n*Arcs :2\n2 3\n", arcs: "1>2 2>3", warning: `Merged the relations "1", "2"`},
	{name: "an empty relation", text: "*Vertices 2\n*Arcs :1 \"a\"\n*Arcs :2 \"b\"\n1 2\n", arcs: "1>2", quiet: true},
	{name: "matrices", text: "*Vertices 2\n*Matrix :1 \"a\"\n0 1\n0 0\n*Matrix :2 \"b\"\n0 0\n1 0\n", options: sheet("b"), arcs: "2>1"},
	{name: "project", text: pajekProject, refusal: `"friends", "advice". To choose one, load with sheet: "friends"`},
	{name: "first of a project", text: pajekProject, options: sheet("friends"), nodes: "1{side:1} 2{side:2} 3{side:1}", warning: `attribute "age"`},
	{name: "second of a project", text: pajekProject, options: sheet("2"), arcs: "2>1", nodes: "1{age:30} 2{age:40}"},
	{name: "GraphML", text: twoGraphML, refusal: `"work", "play"`},
	{name: "second of GraphML", text: twoGraphML, options: sheet("play"), arcs: "c>a"},
	{name: "second of GML", text: `graph [ node [ id 1 ] ] graph [ node [ id 2 ] name "b" ]`, options: sheet("b"), nodes: "2"},
	{name: "DOT", text: "digraph { a -> b }\ngraph { c -- { d } }", refusal: `"1", "2"`},
	{name: "second of DOT", text: "digraph g { a -> { b } }\ngraph g { c -- d }", options: sheet("g (2)"), arcs: "c>d d>c"},
	{name: "JSON", text: twoJSON, refusal: `"work", "play"`},
	{name: "second of JSON", text: twoJSON, options: sheet("play"), arcs: "c>a"},
	{name: "no such graph", text: twoGraphML, options: sheet("rest"), refusal: `"work", "play"`, code: fault.InvalidOption},
	{name: "JSON with one", text: "[[1,2]]", options: sheet("a"), refusal: "holds one", code: fault.InvalidOption},
}

var leftOut = []sample{
	{name: "Pajek drawing", text: "*Vertices 2\n1 a 0 0 ic Red\n*Arcs\n1 2 1 c Blue\n", warning: `attributes "ic" and "c"`},
	{name: "Pajek text", text: "*Vertices 2\n1 \"a\" 0 0 club \"chess team\" age 9\n*Arcs\n1 2\n", nodes: "1=a(0,0){age:9}[club:chess team] 2"},
	{name: "Pajek label of an edge", text: "*Vertices 2\n*Arcs\n1 2 1 l \"is wary of\"\n", warning: `attribute "l"`},
	{name: "Pajek colour first", text: "*Vertices 1\n1 \"a\" ic red 0.5 0.25 circle\n", nodes: "1=a(0.5,0.25)"},
	{name: "stored Pajek colour first", text: "*Vertices 1\n1 \"a\" ic red 0.5 0.25 circle\n", options: asStored, nodes: "1=a{red:0.5}"},
	{name: "Pajek times", text: "*Vertices 2\n1 a [1-3]\n*Arcs\n1 2 1 [2-3]\n", warning: "changes over time"},
	{name: "Pajek signs", text: "*Vertices 3\n*Arcs\n1 2 1\n1 3 -1\n", warning: "negative"},
	{name: "Pajek cluster", text: "*Vertices 2\n*Arcs\n1 2\n*Cluster core\n1\n", warning: `section "*cluster core"`},
	{name: "Pajek partition alone", text: "*Vertices 3\n1\n0\n1\n", refusal: "partition or vector"},
	{name: "GML lists", text: `graph [ node [ id 1 pets [ cat 1 ] ] hyperedge [ a 1 ] ]`, warning: `attribute "pets"`},
	{name: "GML id and ID", text: `graph [ node [ ID 7 id 1 ] ]`, nodes: "1{ID:7}"},
	{name: "GEXF kinds", text: `<gexf><graph><edges><edge source="a" target="b" kind="foe"/></edges></graph></gexf>`, warning: `"kind"`},
	{name: "GEXF colours", text: `<gexf><graph><nodes><node id="a"><viz:color r="1"/></node></nodes></graph></gexf>`, warning: `"color"`},
	{name: "GraphML text", warning: `"relation"`, text: `<graphml><key id="r" for="edge" attr.name="relation"/>` +
		`<graph><edge source="a" target="b"><data key="r">foe</data></edge></graph></graphml>`},
	{name: "GraphML key in no use", quiet: true, text: `<graphml><key id="r" for="edge"/><graph><edge source="a" target="b"/></graph></graphml>`},
	{name: "GraphML values in tags", arcs: "a>b:0.3", nodes: "a=Ann{age:3} b", warning: `attribute "cost"`, text: valuesInTags},
	{name: "stored GraphML values in tags", options: asStored, arcs: "a>b", nodes: "a b", text: valuesInTags},
	{name: "Pajek names without quotes", text: "*Vertices 2\n1 Ann Lee 0.5 1 0\n2 Bo age 9\n*Arcs\n1 2\n", nodes: "1=Ann Lee(0.5,1) 2=Bo{age:9}"},
	{name: "JSON objects", text: `{"nodes":[{"id":"a"}],"links":[],"ages":{"a":3}}`, warning: `section "ages"`},
	{name: "JSON lists", text: `{"nodes":[{"id":"a","tags":["x"]}],"links":[]}`, warning: `attribute "tags"`},
	{name: "JSON sections", text: `{"nodes":[{"id":"a"}],"links":[],"hyperedges":[["a"]]}`, warning: `section "hyperedges"`},
	{name: "Matrix Market", text: banner + "coordinate real general\n2 2 1\n1 2 3 1999\n", warning: "column 4"},
	{name: "skew", text: banner + "coordinate real skew-symmetric\n2 2 1\n2 1 3\n", warning: "skew-symmetric"},
	{name: "DIMACS terminals", text: "p max 2 1\nn 1 s\nn 2 t\na 1 2 5\n", warning: "Left out 2 rows"},
	{name: "DIMACS costs", text: "p min 2 1\na 1 2 0 4 7\n", warning: "columns 4, 5 and 6"},
	{name: "TGF labels", text: "1 a\n2 b\n#\n1 2 hates\n", warning: `attribute "label"`},
	{name: "METIS weights of nodes", text: "3 2 10\n5 2\n6 1 3\n7 2\n", nodes: "1{weight:5} 2{weight:6} 3{weight:7}"},
	{name: "DL relation too many", text: "dl n=2 format=edgelist1\ndata:\n1 2\n!\n2 1\n", arcs: "1>2", warning: "relation 2"},
}

const (
	weightedStar = "# 0\n1 5\n2 6\n3 7\n"
	numberLabels = "1 0\n2 1\n3 2\n#\n1 2\n2 3\n"
	metisRing    = "4 4\n2 4\n1 3\n2 4\n1 3\n"
	otherKey     = `{"nodes":[{"nodeId":5},{"nodeId":0},{"nodeId":2}],"links":[{"source":0,"target":2}]}`
	idAndID      = `{"nodes":[{"id":"a","ID":3,"index":5},{"ID":4,"key":"k","id":"b"}],"links":[{"source":"a","target":"b"}]}`
)

var lookalikes = []sample{
	{name: "LGL star", text: weightedStar, arcs: "0>1*5 0>2*6 0>3*7 1>0*5 2>0*6 3>0*7", warning: `format: "edge-list"`},
	{name: "LGL of names", text: "# ann\nbo 0.5\n# cy\nbo 0.25\n", format: "lgl"},
	{name: "stored LGL star", text: weightedStar, options: asStored, arcs: "1>5 2>6 3>7"},
	{name: "a count above a path", text: "# 4\n0 1\n1 2\n2 3\n", arcs: "0>1 1>2 2>3", warning: `format: "lgl"`},
	{name: "a word above edges", text: "# pairs\n1 5\n2 6\n", arcs: "1>5 2>6", quiet: true},
	{name: "TGF with numbers for labels", text: numberLabels, arcs: "1>2 2>3", nodes: "1=0 2=1 3=2", format: "tgf"},
	{name: "stored TGF", text: numberLabels, options: asStored, arcs: "1>0 1>2 2>1 2>3 3>2"},
	{name: "METIS ring", text: metisRing, arcs: "1>2 1>4 2>1 2>3 3>2 3>4 4>1 4>3", warning: "METIS"},
	{name: "METIS ring as edges", text: metisRing, options: read.Options{Format: "edge-list"}, arcs: "1>3*2 2>4*2"},
	{name: "a ring under its size", text: "4 4\n1 2\n2 3\n3 4\n4 1\n", arcs: "1>2 2>3 3>4 4>1"},
	{name: "square of two modes", text: "dl nr=2 nc=2\nlabels embedded\ndata:\nx y\nann 1 0\nbo 0 1\n", arcs: "ann>x bo>y x>ann y>bo"},
	{name: "square of one mode", text: "dl nr=2 nc=2\nlabels embedded\ndata:\nx y\nY 1 0\nX 0 0\n", arcs: "y>x"},
	{name: "square without labels", text: "dl nr=2 nc=2\ndata:\n0 1\n0 0\n", arcs: "1>2", warning: "bipartite: true"},
	{name: "square as told", text: "dl n=2\ndata:\n0 1\n0 0\n", options: read.Options{Bipartite: new(true)}, arcs: "L1>R2 L2 R1 R2>L1"},
	{name: "id and ID", text: idAndID, arcs: "a>b", nodes: "a{ID:3 index:5} b{ID:4}[key:k]"},
	{name: "stored id and ID", text: idAndID, options: asStored, arcs: "3 a>b"},
	{name: "links by another key", text: otherKey, arcs: "0>2 5", warning: `linkBy: "position"`},
	{name: "stored links by another key", text: otherKey, options: asStored, arcs: "0>2 1"},
	{name: "links by a code", arcs: "1>2", quiet: true,
		text: `{"nodes":[{"id":1,"iata":"OSL"},{"id":2,"iata":"BGO"}],"links":[{"source":"OSL","target":"BGO"}]}`},
	{name: "a rank is no key", text: `{"nodes":[{"rank":1},{"rank":0}],"links":[{"source":0,"target":1}]}`, arcs: "0>1", quiet: true},
	{name: "JSON in an envelope", text: `{"ok":true,"result":{"nodes":["a","b"],"edges":[["a","b"]]}}`, arcs: "a>b", quiet: true},
	{name: "JSON matrix", text: "[[0,2,0,0],[0,0,3,0],[0,0,0,0],[4,0,0,0]]", arcs: "0>1*2 1>2*3 3>0*4"},
	{name: "small JSON matrix", text: "[[0,1,0.5],[2,0,0.5],[3,3,0]]", arcs: "0>1:0.5 2>0:0.5 3", warning: "adjacency matrix"},
	{name: "three JSON edges", text: "[[0,1,0.5],[1,2,0.25],[2,0,0.5]]", arcs: "0>1:0.5 1>2:0.25 2>0:0.5", quiet: true},
	{name: "four long JSON edges", text: "[[0,1,1,1],[1,2,1,1],[2,3,1,1],[3,0,1,1]]", refusal: "more than three entries"},
	{name: "nested tree", arcs: "0>1 0>3 1>2", nodes: "0=a 1=b 2=c{size:3} 3=c", quiet: true,
		text: `{"children":[{"name":"b","children":[{"name":"c","size":3}]},{"name":"c"}],"name":"a"}`},
	{name: "tree by parents", arcs: "1>2 2>3", nodes: "1=a 3 2", quiet: true, text: `[{"id":1,"name":"a"},{"id":3,"parent":2},{"id":2,"parent":1}]`},
	{name: "tree by names", arcs: "a>b", quiet: true, text: `[{"name":"a","parent":null},{"name":"b","parent":"a"}]`},
	{name: "the id as an end", arcs: "a>b", text: `[{"id":"a","boss":"b"}]`, options: read.Options{Columns: read.Columns{Source: "id", Target: "boss"}}},
	{name: "a column of labels", text: "*Vertices 2\n1 \"Ann Lee\"\n2 Bo\n*Arcs\n1 2\n", nodes: "1=Ann Lee 2=Bo Cy de Wit",
		options: read.Options{Nodes: new([]byte("Bo\nAnn Lee\nCy de Wit\n"))}},
	{name: "full-width letters", text: "Ａｎｎ,Bo\nBo,Ann\n", warning: "width"},
	{name: "Mermaid", text: "graph TD\n A --> B\n", refusal: "Mermaid"},
	{name: "RDF", text: "<a> <knows> <b> .\n<b> <knows> <c> .\n", refusal: "RDF"},
	{name: "multinet", text: "#ACTORS\nU1,a\n#EDGES\nU1,U2,work\n", refusal: "multinet"},
	{name: "XGMML", text: `<?xml version="1.0"?><graph xmlns="http://www.cs.rpi.edu/XGMML"/>`, refusal: "XGMML"},
}

func TestAFileWithSeveralNetworks(t *testing.T)    { checkAll(t, severalNetworks) }
func TestWhatAFormatLeavesOutIsNamed(t *testing.T) { checkAll(t, leftOut) }
func TestFormatsThatLookAlike(t *testing.T)        { checkAll(t, lookalikes) }

func TestInspectOffersEachNetwork(t *testing.T) {
	for _, text := range []string{likesAndDislikes, pajekProject, twoGraphML, twoJSON, twoMatrices} {
		found, err := read.Inspect(t.Context(), []byte(text), read.Options{})
		if err != nil || found.Settled || len(found.Sheets) != 2 {
			t.Fatalf("%q: %+v, %v", text, found, err)
		}
		first, second := load(t, []byte(text), sheet(found.Sheets[0])), load(t, []byte(text), sheet(found.Sheets[1]))
		if slices.Equal(first.IDs, second.IDs) && slices.Equal(first.Target, second.Target) {
			t.Errorf("%q: both networks are the same", text)
		}
	}
}

func TestInspectOffersRelationsThatMergeByDefault(t *testing.T) {
	found, err := read.Inspect(t.Context(), []byte("*Vertices 3\n*Arcs :1\n1 2\n*Arcs :2\n2 3\n"), read.Options{})
	if err != nil || !found.Settled || !slices.Equal(found.Sheets, []string{"all", "1", "2"}) {
		t.Fatalf("%+v, %v", found, err)
	}
}

func TestTheOtherFilesOfAnArchive(t *testing.T) {
	const village = "*Vertices 3\n*Arcs\n1 2\n2 3\n"
	withColumns := zipOf("adopters.clu", "*Vertices 3\n1\n0\n1\n", "village.net", village, "old.vec", "*Vertices 2\n0.5\n1\n")
	for _, s := range []sample{
		{name: "a partition", text: withColumns, nodes: "1{adopters:1} 2{adopters:0} 3{adopters:1}", warning: `Left out the file "old.vec"`},
		{name: "no partition", text: withColumns, options: read.Options{Nodes: &[]byte{}}, nodes: "1 2 3"},
		{name: "a partition as nodes", text: village, options: read.Options{Nodes: new([]byte("*Vertices 3\n2\n2\n1\n"))},
			nodes: "1{value:2} 2{value:2} 3{value:1}"},
		{name: "a session", text: zipOf("CytoscapeSession-1/tables/a.cytable", pair), refusal: "Cytoscape session"},
		{name: "an unreadable network", text: zipOf("a.gdf", "nodedef>name VARCHAR\na\n", "b.csv", pair), warning: `"a.gdf". It cannot be read`},
		{name: "the network not chosen", text: zipOf("x.csv", pair, "y.csv", pair), options: read.Options{Member: "y.csv"}, warning: `"x.csv"`},
	} {
		t.Run(s.name, func(t *testing.T) { s.check(t, []byte(s.text)) })
	}
}
