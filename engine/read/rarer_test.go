package read_test

import (
	"testing"

	"crosscurrent/engine/read"
)

var dotFiles = []sample{
	{name: "chains and groups", text: "// made by hand\ndigraph G {\na -> b -> c;\nd -> {a b}\ne\n}", arcs: "a>b b>c d>a d>b e", format: "dot"},
	{name: "values", text: "strict graph {\n\"A 1\" [label=\"Ann\", pos=\"1,2\", age=11, club=chess]\n\"A 1\" -- b [weight=3]\n}", arcs: "A 1>b*3 b>A 1*3", nodes: "A 1=Ann(1,2){age:11}[club:chess] b"},
	{name: "subgraphs and ports", text: "digraph {\nsubgraph cluster_0 { a:out -> b:in }\n}", arcs: "a>b"},
	{name: "cut", text: "digraph {\na -> ", refusal: "DOT"},
}

var dlFiles = []sample{
	{name: "full matrix", text: "DL n=3\nlabels:\na,b,c\ndata:\n0 1 0\n0 0 2\n0 0 0\n", arcs: "a>b b>c*2", format: "dl"},
	{name: "edge list", text: "dl n = 3 format = edgelist1\nlabels embedded\ndata:\nAnn Bo 2\nBo Cy 3\n", arcs: "Ann>Bo*2 Bo>Cy*3"},
	{name: "node list", text: "DL\nN=4\nFORMAT = NODELIST1\nDATA:\n1 2 3\n2 3\n", arcs: "1>2 1>3 2>3 4"},
	{name: "two matrices", text: twoMatrices, refusal: `sheet: "work"`},
	{name: "the second matrix", text: twoMatrices, options: read.Options{Sheet: "play"}, arcs: "2>1"},
	{name: "cut", text: "DL n=3\ndata:\n0 1 0\n0 0\n", refusal: "line"},
}

const twoMatrices = "DL\nN=2 NM=2\nFORMAT = FULLMATRIX DIAGONAL PRESENT\nLEVEL LABELS:\nwork\nplay\nDATA:\n0 1\n0 0\n0 0\n1 0\n"

var rarerFormats = []sample{
	{name: "SIF", text: "a pp b c\nb pd c\nd\n", arcs: "a>b a>c b>c d", format: "sif"},
	{name: "TGF", text: "1 Ann Lee\n2 Bo\n3 Cy\n#\n1 2 knows\n", arcs: "1>2 3", nodes: "1=Ann Lee 2=Bo 3=Cy", format: "tgf"},
	{name: "LGL", text: "# a\nb 2\nc 3\n# b\nc 4\n", arcs: "a>b*2 a>c*3 b>a*2 b>c*4 c>a*3 c>b*4", format: "lgl"},
	{name: "LEDA", text: "LEDA.GRAPH\nstring\nvoid\n-1\n2\n|{Ann}|\n|{Bo}|\n1\n1 2 0 |{}|\n", arcs: "1>2", nodes: "1=Ann 2=Bo", format: "leda"},
	{name: "DIMACS", text: "c roads\np sp 3 2\na 1 2 5\na 2 3 7\n", arcs: "1>2*5 2>3*7", format: "dimacs"},
	{name: "METIS", text: "4 3\n2 3\n1 4\n1\n2\n", arcs: "1>2 1>3 2>1 2>4 3>1 4>2", format: "metis"},
	{name: "GDF", text: "nodedef>name VARCHAR\na\nb\nedgedef>node1 VARCHAR,node2 VARCHAR\na,b\n", refusal: "GDF"},
	{name: "Kumu", text: `{"elements":[{"label":"a"},{"label":"b"}],"connections":[{"from":"a","to":"b"}]}`, arcs: "a>b"},
	{name: "pandas", text: `{"source":{"0":"a","1":"b"},"target":{"0":"b","1":"c"}}`, arcs: "a>b b>c"},
	{name: "lists by node", text: `{"a":["b","c"],"b":["c"],"c":[],"d":[]}`, arcs: "a>b a>c b>c d"},
	{name: "XML 1.1", text: `<?xml version="1.1"?><graphml><graph edgedefault="directed"><edge source="a" target="b"/></graph></graphml>`, arcs: "a>b"},
	{name: "Fortran", text: banner + "coordinate real general\n2 2 1\n1 2 5.0D-01\n", arcs: "1>2:0.5"},
	{name: "Pajek relations", text: "*Vertices 3\n*Arcs\n1: 1 2\n2: 2 3\n", arcs: "1>2 2>3"},
}

func TestDOT(t *testing.T)          { checkAll(t, dotFiles) }
func TestDL(t *testing.T)           { checkAll(t, dlFiles) }
func TestRarerFormats(t *testing.T) { checkAll(t, rarerFormats) }
