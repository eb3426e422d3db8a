package read_test

import (
	"testing"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/read"
)

const banner = "%%MatrixMarket matrix "

var marketFiles = []sample{
	{name: "general", text: banner + "coordinate real general\n% note\n3 3 2\n1 2 0.5\n2 1 2.5e-1\n", arcs: "1>2:0.5 2>1:0.25 3", format: "matrix-market"},
	{name: "symmetric", text: banner + "coordinate pattern symmetric\n2 2 1\n2 1\n", arcs: "1>2 2>1", quiet: true},
	{name: "size in a comment", text: "%MatrixMarket matrix coordinate integer general\n% 3 3 2\n2 1 4\n3 1 5\n", arcs: "2>1*4 3>1*5"},
	{name: "no size", text: banner + "coordinate pattern general\n2 1\n3 1\n", arcs: "2>1 3>1", warning: "no size line"},
	{name: "count off", text: banner + "coordinate pattern general\n3 3 3\n2 1\n3 1\n", arcs: "2>1 3>1", warning: "declares 3 entries"},
	{name: "rectangular", text: banner + "coordinate pattern general\n1 2 1\n1 1\n", arcs: "L1>R1 R2", warning: "bipartite"},
	{name: "dense", text: banner + "array real general\n2 2\n0\n3\n4\n0\n", arcs: "1>2*4 2>1*3"},
	{name: "dense symmetric", text: banner + "array real symmetric\n2 2\n0\n3\n0\n", arcs: "1>2*3 2>1*3"},
	{name: "out of range", text: banner + "coordinate pattern general\n2 2 1\n1 3\n", refusal: `line 3: "3" is not a row or column`},
	{name: "from zero", text: banner + "coordinate pattern general\n2 2 1\n0 1\n", refusal: "not from 0"},
	{name: "cut", text: banner + "coordinate pattern general\n9 9 30\n1 2\n", refusal: "cut short"},
}

var pajekFiles = []sample{
	{name: "arcs and edges", text: "% note\n*Network club\n*Date today\n*Vertices 3\n1 \"Ann \"A\"\" 0.1 0.2 0.5 box ic Red\n2 Bo\n*Arcs\n1 2 3\n*Edges\n2 3 2 c Blue\n",
		arcs: "1>2*3 2>3*2 3>2*2", nodes: `1=Ann "A"(0.1,0.2) 2=Bo 3`, format: "pajek", warning: "mixes"},
	{name: "lists", text: "*vertices 4\n*arcslist\n1 2 3\n*edgeslist\n4 1\n", arcs: "1>2 1>3 1>4 4>1"},
	{name: "empty arcs", text: "*Vertices 3\n*Arcs\n*Edges\n1 2\n", arcs: "1>2 2>1 3", quiet: true},
	{name: "no count", text: "*Vertices\n1 a\n2 b\n*Arcs\n2 1\n", nodes: "1=a 2=b"},
	{name: "from zero", text: "*Vertices 2\n0 a\n1 b\n*Arcs\n0 1\n", arcs: "0>1", nodes: "0=a 1=b"},
	{name: "matrix", text: "*Vertices 2\n*Matrix\n0 2\n0 0\n", arcs: "1>2*2"},
	{name: "two modes", text: "*Vertices 3 1\n*Matrix\n0 1\n", arcs: "1>3 2 3>1"},
	{name: "vector", text: "*Vertices 2\n*Arcs\n1 2\n*Vector wealth\n*Vertices 2\n5\n7.5\n", nodes: "1{wealth:5} 2{wealth:7.5}"},
	{name: "out of range", text: "*Vertices 2\n*Arcs\n1 3\n", refusal: `line 3: "3" is not a vertex number`},
	{name: "unknown section", text: "*Vertices 2\n*Arks\n1 2\n", refusal: "line 2"},
	{name: "cut matrix", text: "*Vertices 2\n*Matrix\n0 2\n0", refusal: "3 values"},
}

var gmlFiles = []sample{
	{name: "undirected by default", text: "Creator \"x [y]\"\ngraph\n[\n# note\nnode [ id 1 label \"Zo&euml; &amp; &#66;o & co\" size 3 graphics [ x 1.5 y -2 w 9 ] ]\nnode [ id 2 club \"a\" ]\nedge [ source 1 target 2 value 4 ]\n]",
		arcs: "1>2*4 2>1*4", nodes: "1=Zoë & Bo & co(1.5,-2){size:3} 2[club:a]", format: "gml"},
	{name: "directed at the end", text: `graph[edge[source "a" target "b" probability 0.5]node[id "b"]node[id "a"]directed 1]`, arcs: "a>b:0.5", quiet: true},
	{name: "named attribute", text: `graph [ directed 1 edge [ source 1 target 2 trust 0.5 value 3 ] ]`, options: read.Options{Columns: read.Columns{Probability: "trust"}}, arcs: "1>2:0.5*3"},
	{name: "unlisted and repeated", text: `graph [ node [ id 1 ] node [ id 1 ] edge [ source 1 target 9 ] ]`, arcs: "1>9 9>1", warning: `lacks: "9".`},
	{name: "no such attribute", text: `graph [ edge [ source 1 target 2 ] ]`, options: read.Options{Columns: read.Columns{Weight: "w"}}, refusal: "columns.weight", code: fault.InvalidOption},
	{name: "cut", text: "graph [\nnode [ id 1 ]\nnode [", refusal: "line 3: the GML ends"},
	{name: "no target", text: "graph [\nedge [\nsource 1 ] ]", refusal: "line 2: edge 1"},
	{name: "two graphs", text: "graph [ node [ id 1 ] ]\ngraph [ ]", refusal: `load with sheet: "1"`},
}

var xmlFiles = []sample{
	{name: "networkx", text: `<?xml version='1.0' encoding='utf-16'?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><key id="d0" for="node" attr.name="threshold" attr.type="double"><default>0.5</default></key>
<key id="d1" for="edge" attr.name="weight" attr.type="double"><default>2</default></key><key id="v_name" for="node" attr.name="name" attr.type="string"/>
<graph edgedefault="undirected"><node id="a"><data key="d0">0.25</data><data key="v_name"><![CDATA[<b>]]></data></node><node id="b&amp;"/><node id="c"/>
<edge source="a" target="b&amp;"><data key="d1">3</data></edge><edge source="a" target="c" directed="true"/></graph></graphml>`,
		arcs: "a>b&*3 a>c*2 b&>a*3", nodes: "a=<b>{threshold:0.25} b&{threshold:0.5} c{threshold:0.5}", format: "graphml"},
	{name: "yEd", text: `<graphml xmlns:y="http://www.yworks.com/xml/graphml"><key id="d6" for="node" yfiles.type="nodegraphics"/><graph edgedefault="directed">
<node id="g"><graph><node id="g::0"><data key="d6"><y:ShapeNode><y:Geometry x="10" y="20" width="4" height="2"/><y:NodeLabel>Start<y:LabelModel/></y:NodeLabel><y:NodeLabel>2</y:NodeLabel></y:ShapeNode></data></node></graph></node>
<edge source="g" target="g::0"/></graph></graphml>`, arcs: "g>g::0", nodes: "g g::0=Start(12,21)", quiet: true},
	{name: "GEXF", text: `<!-- note --><gexf xmlns:viz="v"><graph defaultedgetype="directed">
<attributes class="node"><attribute id="0" title="benefit" type="float"><default>1</default></attribute></attributes>
<attributes class="edge"><attribute id="0" title="probability" type="double"/></attributes>
<nodes><node id="a" label="Ann"><attvalues><attvalue for="0" value="4"/></attvalues><viz:position x="1" y="2" z="0"/></node><node id="b"/></nodes>
<edges><edge source="a" target="b" weight="3"><attvalues><attvalue for="0" value="0.5"/></attvalues></edge></edges></graph></gexf>`,
		arcs: "a>b:0.5*3", nodes: "a=Ann(1,2){benefit:4} b{benefit:1}", format: "gexf", quiet: true},
	{name: "GEXF undirected by default", text: `<gexf><graph><edges><edge source="a" target="b"/></edges></graph></gexf>`, arcs: "a>b b>a"},
	{name: "cut", text: "<graphml>\n<graph>\n<node id=\"a\"/>", refusal: "line 3: the XML ends"},
	{name: "bare ampersand", text: "<graphml>\n<graph><node id=\"A&B\"/></graph></graphml>", refusal: "line 2: the XML is not well formed"},
	{name: "entities stay unexpanded", text: `<!DOCTYPE graphml [<!ENTITY e "text">]><graphml><graph><node id="&e;"/></graph></graphml>`, refusal: "&e;"},
	{name: "hyperedge", text: `<graphml><graph><hyperedge/></graph></graphml>`, refusal: "hyperedges"},
	{name: "other XML", text: `<?xml version="1.0"?><svg></svg>`, refusal: `"svg"`},
}

var jsonFiles = []sample{
	{name: "pairs", text: `[[0,1],["1","a b"],[1e3,2.0]]`, arcs: "0>1 1000>2 1>a b", format: "json", quiet: true},
	{name: "triples", text: `[[0,1,1],[1,2,1]]`, arcs: "0>1:1 1>2:1", quiet: true},
	{name: "objects", text: `[{"Source":"a","Target":"b","probability":"0.5","rivalProbability":0.25,"weight":2,"id":7}]`, arcs: "a>b:0.5/0.25*2", quiet: true},
	{name: "edges with data", text: `[["a","b",{"weight":3}]]`, arcs: "a>b*3"},
	{name: "lines", text: "{\"from\":1,\"to\":2}\n{\"from\":2,\"to\":3}\n", arcs: "1>2 2>3"},
	{name: "escapes", text: `[["\u00e9\ud83d\ude00","a\"\\\/\n"]]`, arcs: "é😀>a\"\\/\n"},
	{name: "networkx", text: `{"links":[{"source":"b","target":"a","weight":NaN,"key":0}],"graph":{"nodes":5},"nodes":[{"id":"a","pos":[1,2],"size":3,"source":"web"},{"id":"b"},{"id":"c"}],"directed":false}`,
		arcs: "a>b b>a c", nodes: "a(1,2){size:3}[source:web] b c"},
	{name: "tuples as ids", text: `{"nodes":[{"id":[0,0]},{"id":[0,1]}],"edges":[{"source":[0,0],"target":[0,1]}]}`, arcs: "(0, 0)>(0, 1)"},
	{name: "adjacency", text: `{"directed":true,"nodes":[{"id":5},{"id":6}],"adjacency":[[{"id":6,"weight":2}],[]]}`, arcs: "5>6*2"},
	{name: "d3 by position", text: `{"nodes":[{"name":"Ann"},{"name":"Bo"}],"links":[{"source":1,"target":0,"value":2}]}`, arcs: "1>0*2", nodes: "0=Ann 1=Bo"},
	{name: "d3 by name", text: `{"nodes":[{"name":"Ann"},{"name":"Bo"}],"links":[{"source":"Bo","target":"Ann"}]}`, arcs: "Bo>Ann", nodes: "Ann Bo"},
	{name: "d3 by names that are digits", text: `{"nodes":[{"name":"1"},{"name":"0"}],"links":[{"source":"1","target":"0"}]}`, arcs: "1>0", nodes: "1 0"},
	{name: "by label despite ids", text: `{"nodes":[{"id":1,"name":"Ann"},{"id":2,"name":"Bo"}],"links":[{"source":"Bo","target":"Ann"}]}`, arcs: "2>1", warning: "labels"},
	{name: "d3 after a layout", text: `{"nodes":[{"id":"a","index":0,"vx":1},{"id":"b"}],"links":[{"source":{"id":"a","x":1},"target":{"id":"b"}}]}`, arcs: "a>b", nodes: "a b"},
	{name: "positions despite ids", text: `{"nodes":[{"id":1},{"id":2}],"links":[{"source":0,"target":1}]}`, arcs: "1>2", warning: `linkBy: "id"`},
	{name: "ids as told", text: `{"nodes":[{"id":1},{"id":2}],"links":[{"source":0,"target":1}]}`, options: read.Options{LinkBy: "id"}, arcs: "0>1 2"},
	{name: "positions as told", text: `{"nodes":[{"id":1},{"id":0}],"links":[{"source":0,"target":1}]}`, options: read.Options{LinkBy: "position"}, arcs: "1>0"},
	{name: "bare nodes", text: `{"nodes":["a","b",3],"edges":[["a","b"]]}`, arcs: "3 a>b"},
	{name: "graphology", text: `{"nodes":[{"key":"a","attributes":{"label":"Ann","x":1,"y":2}},{"key":"b"},{"key":"c"}],
"edges":[{"key":"e","source":"a","target":"b","undirected":true,"attributes":{"weight":2,"source":"survey"}},{"source":"b","target":"c"}],"options":{"type":"mixed"}}`, arcs: "a>b*2 b>a*2 b>c", nodes: "a=Ann(1,2) b c"},
	{name: "graphology undirected", text: `{"options":{"type":"undirected"},"nodes":[],"edges":[{"source":"a","target":"b"}]}`, arcs: "a>b b>a"},
	{name: "Cytoscape array", text: `[{"data":{"id":"e","source":"a","target":"b"}},{"selected":true,"data":{"id":"a","score":2},"position":{"x":1,"y":2},"locked":false},{"data":{"id":"b"}}]`, arcs: "a>b", nodes: "a(1,2){score:2} b", quiet: true},
	{name: "Cytoscape object", text: `{"data":{"name":"x"},"elements":{"nodes":[{"data":{"id":"1","name":"Ann"}},{"data":{"id":"2"}}],"edges":[{"data":{"source":"1","target":"2"}}]}}`, arcs: "1>2", nodes: "1=Ann 2"},
	{name: "JSON Graph Format", text: `{"graph":{"directed":false,"nodes":{"a":{"label":"Ann"},"b":{}},"edges":[{"source":"a","target":"b"}]}}`, arcs: "a>b b>a", nodes: "a=Ann b"},
	{name: "other keys", text: `[{"s":1,"t":2}]`, options: read.Options{Columns: read.Columns{Source: "s", Target: "t"}}, arcs: "1>2"},

	{name: "probability above 1", text: `[[0,1,0.5],[1,2,3]]`, refusal: `edge 2, from "1" to "2": probability 3 is above 1`},
	{name: "position out of range", text: `{"nodes":[{},{}],"links":[{"source":0,"target":2}]}`, refusal: `"2" is not a position`},
	{name: "unknown name", text: `{"nodes":[{"name":"Ann"},{"name":"Bo"}],"links":[{"source":"Bo","target":"An"}]}`, refusal: `"An" is not the name`},
	{name: "no target", text: "[\n[1,2],\n[3]]", refusal: "line 3: edge 2"},
	{name: "trailing comma", text: "{\"links\":[\n[1,2],\n]}", refusal: "line 3"},
	{name: "missing comma", text: "[[1,2]\n [2,3]]", refusal: "line 2, column 2"},
	{name: "cut", text: `{"links":[[1,2],["a`, refusal: "cut short"},
	{name: "more after the end", text: `[[1,2]] [[2,3]]`, refusal: "nothing more"},
	{name: "not a graph", text: `{"message":"Not Found"}`, refusal: `no list called "links"`},
	{name: "empty", text: `[]`, refusal: "no nodes"},
}

func TestMatrixMarket(t *testing.T) { checkAll(t, marketFiles) }
func TestPajek(t *testing.T)        { checkAll(t, pajekFiles) }
func TestGML(t *testing.T)          { checkAll(t, gmlFiles) }
func TestXML(t *testing.T)          { checkAll(t, xmlFiles) }
func TestJSON(t *testing.T)         { checkAll(t, jsonFiles) }
