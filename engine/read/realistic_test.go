package read_test

// Small tables and documents in the shapes that real files have had.

import (
	"fmt"
	"strings"
	"testing"

	"crosscurrent/engine/read"
)

var secondRules = read.Options{Rules: 2}

// linesOf writes a line for each number below count.
func linesOf(count int, line func(i int) string) (text string) {
	for i := range count {
		text += line(i) + "\n"
	}
	return text
}

var hashIDs = []sample{
	{name: "under a header", text: "infector,infectee,day\n#1,#2,3\n#2,#3,5\n#1,#4,5\n",
		arcs: "#1>#2 #1>#4 #2>#3", warning: "3 rows starting"},
	{name: "no header", text: "# cases\n#1 #2\n# a note\n#2 #3\n", arcs: "#1>#2 #2>#3"},
	{name: "only hashtags", text: "#go\t#rust\n#rust\t#zig\n", arcs: "#go>#rust #rust>#zig"},
	{name: "only the sources", text: "from;to\n#1;Ann\n#2;Bo\n", arcs: "#1>Ann #2>Bo"},
	{name: "among names", text: "from,to\nAnn,#7\n#7,Bo\n", arcs: "#7>Bo Ann>#7"},
	{name: "in a table of nodes", text: "from,to\nAnn,#7\n", options: joining("id,age\nAnn,3\n#7,4\n"), nodes: "Ann{age:3} #7{age:4}"},
	{name: "commented out among names", text: "from,to\nAnn,Bo\n#7,Bo\n", arcs: "Ann>Bo", warning: "put that in quotes"},
	{name: "commented out among numbers", text: "from,to\n#1,2\n#2,3\n3,4\n", arcs: "3>4"},
	{name: "a remark", text: "#old list\n1 2 #old\n", arcs: "1>2"},
	{name: "rules 2", text: "from,to\nAnn,#7\n#7,Bo\n", options: secondRules, arcs: "Ann>#7"},
}

func TestIDsMayStartLikeComments(t *testing.T) { checkAll(t, hashIDs) }

// holdings has an owner, a share and what is owned. One firm owns itself, and one owner has a share like no other.
var holdings = "Solo,7,f9\nf3,100,f3\n" + linesOf(40, func(i int) string {
	return fmt.Sprintf("f%d,%s,f%d", i/2, []string{"100", "most", "51", "member", "49"}[i%5], i+1)
})

func TestEndsOnEitherSideOfAnAmount(t *testing.T) {
	checkAll(t, []sample{
		{name: "a header in any language", text: "omistaja,osuus,kohde\n" + holdings, refusal: `{ source: "omistaja", target: "kohde" }`},
		{name: "a self-loop among names", text: holdings, refusal: "{ source: 1, target: 3 }"},
		{name: "rules 2", text: "omistaja,osuus,kohde\n" + holdings, options: secondRules, warning: `an edge from "omistaja"`},
	})
}

func TestAFirstColumnThatIsNoEnd(t *testing.T) {
	requests := linesOf(24, func(i int) string { return fmt.Sprintf("%d;%d;%d;approved", i+1, 1+i%9, 1+(i+1+i/9)%9) })
	layers := linesOf(300, func(i int) string {
		source, target := 1+i/3*4, 1+i*7%1200
		if i%25 == 0 {
			target = source
		}
		return fmt.Sprint(1+i%2*(i/150+1), source, target, 1)
	})
	checkAll(t, []sample{
		{name: "row numbers", text: requests, refusal: "column 1 may only number the rows"},
		{name: "a tree with weights", text: linesOf(24, func(i int) string { return fmt.Sprint(i+2, 1+i/2, 30+i%5) }), warning: "column 3"},
		{name: "layers with self-loops", text: layers, refusal: "{ source: 2, target: 3 }"},
		{name: "ids and their labels", text: "nodeID nodeLabel\n1 Ann\n2 Bo\n3 Cy\n", refusal: "a table of nodes"},
		{name: "ids and their parents", text: "nodeID nodeParent\n2 1\n3 1\n4 2\n", arcs: "2>1 3>1 4>2"},
	})
}

func TestASurveyWithNumberedQuestions(t *testing.T) {
	names := strings.Fields("Ann Bo Cy Di Ed Flo")
	answers := func(steps ...int) string {
		return "Alumne,num,1,2,3\n" + linesOf(len(names), func(i int) string {
			name := func(question int) string { return names[(i+steps[question])%len(names)] }
			return fmt.Sprintf("%s,%d,%s,%s,%s", names[i], i+1, name(0), name(1), name(2))
		})
	}
	checkAll(t, []sample{
		{name: "choices", text: answers(1, 2, 3), nodes: "Ann{num:1} Bo{num:2} Cy{num:3} Di{num:4} Ed{num:5} Flo{num:6}"},
		{name: "questions", text: answers(1, 2, 1), refusal: "more than one question"},
		{name: "one of them", text: answers(1, 2, 1), arcs: "Ann>Cy Bo>Di Cy>Ed Di>Flo Ed>Ann Flo>Bo",
			options: read.Options{Reading: "nominations", Columns: read.Columns{Source: "Alumne", Target: "2"}}},
	})
}

func TestAnArrowCountsBetweenNamedEnds(t *testing.T) {
	ends := read.Columns{Source: "1", Target: "3"}
	checkAll(t, []sample{
		{name: "both ways", text: "a -- b\n", options: read.Options{Columns: ends}, arcs: "a>b b>a", quiet: true},
		{name: "rules 2", text: "a -- b\n", options: read.Options{Columns: ends, Rules: 2}, arcs: "a>b"},
	})
}

func TestEmptyColumnsAreNoEnds(t *testing.T) {
	checkAll(t, []sample{
		{name: "usual headings", text: "source_id,source_name,target_id,target_name\n,a,,b\n,b,,c\n", arcs: "a>b b>c"},
		{name: "few ids", text: "fromTaxonId,fromTaxonName,toTaxonId,toTaxonName\n1,a,,b\n,b,3,c\n", arcs: "a>b b>c"},
		{name: "ids come first", text: "source_id,source_name,target_id,target_name\n1,a,2,b\n2,b,3,c\n", arcs: "1>2 2>3"},
	})
}

func TestOnlyNumbersAreOfferedAsWeights(t *testing.T) {
	for _, text := range []string{
		"source,target,line,km\na,b,1,4\nb,c,2,5\nc,a,B,6\n",
		`[{"source":"a","target":"b","line":1,"km":4},{"source":"b","target":"c","line":"B","km":5}]`,
	} {
		offers := remediesIn(strings.Join(load(t, []byte(text), read.Options{}).Warnings, "\n"))
		if len(offers) != 1 || !strings.Contains(offers[0].text, `weight: "km"`) {
			t.Errorf("%q has the remedies %v", text, offers)
		}
	}
}

func TestAJoinOnNumbers(t *testing.T) {
	const path = "1 2\n2 10\n"
	chain := linesOf(9, func(i int) string { return fmt.Sprint(i+1, i+2) })
	pupils := "code,class\n" + linesOf(10, func(i int) string { return fmt.Sprintf("p%d,%d", i, 1+i%2) })
	checkAll(t, []sample{
		{name: "zeros in the table", text: path, options: joining("no,line\n001,2\n002,2\n010,1\n"),
			nodes: "1{line:2} 2{line:2} 10{line:1}"},
		{name: "zeros in the edges", text: "from,to\n01,02\n", options: joining("id,age\n1,7\n2,8\n"), nodes: "01{age:7} 02{age:8}"},
		{name: "zeros tell nodes apart", text: "from,to\n01,1\n1,02\n", options: joining("id,age\n1,7\n2,8\n"),
			nodes: "01 1{age:7} 02 2{age:8}"},
		{name: "zeros tell rows apart", text: "1 2\n", options: joining("id,age\n1,7\n2,8\n01,9\n"), nodes: "1{age:7} 2{age:8} 01{age:9}"},
		{name: "rules 2", text: path, options: withTable("id,age\n01,7\n10,8\n", secondRules), nodes: "1 2 10{age:8} 01{age:7}"},
		{name: "a trait is no key", text: chain, options: joining(pupils), refusal: `"class" repeats its values`},
	})
}

var jsonRecords = []sample{
	{name: "pandas by index", text: `{"0":{"source":"a","target":"b","weight":2},"1":{"source":"b","target":"c","weight":3}}`,
		arcs: "a>b*2 b>c*3"},
	{name: "pandas split", text: `{"columns":["to","from","weight"],"index":[0,1],"data":[["b","a",2],["c","b",3]]}`, arcs: "a>b*2 b>c*3"},
	{name: "a row too long", text: `{"columns":["from","to"],"data":[["a","b",2]]}`, refusal: "edge 1 has more values"},
	{name: "pandas table", text: `{"schema":{"fields":[]},"data":[{"index":0,"source":"a","target":"b"}]}`,
		arcs: "a>b", warning: `"schema"`},
	{name: "edges by id", text: `{"edges":{"e1":{"source":"a","target":"b"}},"nodes":{"b":{},"c":{},"a":{}}}`,
		arcs: "a>b c", nodes: "b c a"},
	{name: "another name", text: `{"people":[{"id":"a"}],"relationships":[{"from":"a","to":"b"}]}`, arcs: "a>b", warning: `"people"`},
	{name: "two such lists", text: `{"likes":[{"from":"a","to":"b"}],"hates":[{"from":"b","to":"a"}]}`, refusal: "no list called"},
	{name: "the usual name wins", text: `{"log":[{"from":1,"to":2}],"links":[{"source":"a","target":"b"}]}`, arcs: "a>b", warning: `"log"`},
	{name: "a list in an edge", text: `{"source":"a","target":"b","spells":[{"from":1,"to":2}]}`, arcs: "a>b"},
	{name: "nodes by key", text: "a b\n", options: joining(`{"a":{"age":3},"b":{"age":4}}`), nodes: "a{age:3} b{age:4}"},
	{name: "nodes by row", text: "a b\n", options: joining(`{"0":{"id":"b","age":3},"1":{"id":"a","age":4}}`), nodes: "a{age:4} b{age:3}"},
	{name: "a crawl", text: `{"a":["b","x","y"],"b":["z"],"c":[]}`, arcs: "a>b a>x a>y b>z c"},
	{name: "other lists", text: `{"a":["w","x","y"],"b":["z"],"c":[]}`, refusal: "no list called"},
	{name: "JavaScript", text: "const graph = {\n\"links\": [[1, 2]]\n};\n", refusal: `JavaScript, not JSON. Remove "const graph ="`},
	{name: "a node called var", text: "var let\nlet const\n", arcs: "let>const var>let"},
}

func TestJSONRecordsAreKnownByWhatTheyHold(t *testing.T) { checkAll(t, jsonRecords) }
