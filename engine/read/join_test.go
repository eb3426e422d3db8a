package read_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/read"
)

func joining(table string) read.Options { return withTable(table, read.Options{}) }

func TestATableJoinsOnTheColumnThatExplainsTheIDs(t *testing.T) {
	const path = "0 1\n1 2\n"
	checkAll(t, []sample{
		{name: "another column holds more", text: path, options: joining("index,id,age\n0,1,10\n1,2,11\n2,3,12\n"),
			nodes: "0{age:10 id:1} 1{age:11 id:2} 2{age:12 id:3}", warning: `not by "id", which holds 2. To override, load with columns: { id: "id" }`},
		{name: "as asked", text: path, options: withTable("index,id\n0,1\n1,2\n2,3\n", read.Options{Columns: read.Columns{ID: "id"}}),
			nodes: "0 1{index:0} 2{index:1} 3{index:2}"},
		{name: "rules 2", text: path, options: withTable("index,id\n0,1\n1,2\n2,3\n", read.Options{Rules: 2}), nodes: "0 1{index:0} 2{index:1} 3{index:2}"},
		{name: "a tie is told", text: path, options: joining("seat,id\n0,2\n1,0\n2,1\n"), nodes: "0{seat:1} 1{seat:2} 2{seat:0}", warning: `not by "seat"`},
		{name: "Netzschleuder's tie", text: path, options: joining("# index, id\n0,2\n1,0\n2,1\n"), nodes: "0{id:2} 1{id:0} 2{id:1}"},
		{name: "pandas' numbers", text: path, options: joining(",id,age\n0,2,10\n1,0,11\n2,1,12\n"), nodes: "0{age:11} 1{age:12} 2{age:10}", quiet: true},
		{name: "two equal columns", text: path, options: joining("id,code\n0,0\n1,1\n2,2\n"), quiet: true},
	})
}

func TestTheRowsBeyondTheSampleDecideAJoin(t *testing.T) {
	const nodes = 1500
	edges, table := "from,to\n", "id,index\n"
	for node := range nodes {
		edges += fmt.Sprintf("%d,%d\n", node, (node+1)%nodes)
		table += fmt.Sprintf("%d,%d\n", node+1, node)
	}
	if g := load(t, []byte(edges), joining(table)); g.NodeCount() != nodes || !strings.Contains(g.ReadAs, `joined by "index"`) {
		t.Errorf("%d nodes. %s", g.NodeCount(), g.ReadAs)
	}
}

func TestATableJoinsByLabelsAndSides(t *testing.T) {
	const named = "*Vertices 3\n1 Ann\n2 Bo\n3 Bo\n*Arcs\n1 2\n"
	const numbered = `graph [ directed 1 node [ id 0 label "1" ] node [ id 1 label "2" ] edge [ source 0 target 1 ] ]`
	twoMode := func(table string) read.Options { return withTable(table, read.Options{Bipartite: new(true)}) }
	checkAll(t, []sample{
		{name: "a shared label is nobody's", text: named, options: joining("who,age\nAnn,9\nBo,8\n"), nodes: "1=Ann{age:9} 2=Bo 3=Bo Bo{age:8}"},
		{name: "ids and labels", text: named, options: joining("who,age\nAnn,9\n3,8\n"), nodes: "1=Ann{age:9} 2=Bo 3=Bo{age:8}"},
		{name: "numbered labels", text: numbered, options: joining("id,age\n1,9\n2,8\n"), nodes: "0=1{age:9} 1=2{age:8}"},
		{name: "ids come first", text: numbered, options: joining("id,age\n0,9\n1,8\n"), nodes: "0=1{age:9} 1=2{age:8}"},
		{name: "d3 by name", text: `{"nodes":[{"name":"Ann"},{"name":"Bo"}],"links":[{"source":"Bo","target":"Ann"}]}`,
			options: joining("id,age\nBo,8\nAnn,9\n"), nodes: "Ann{age:9} Bo{age:8}"},
		{name: "two modes", text: "from,to\nIda,choir\n", options: twoMode("id,kind\nIda,pupil\nchoir,club\n"),
			nodes: "LIda[kind:pupil] Rchoir[kind:club]", quiet: true},
		{name: "on both sides", text: "from,to\n1,1\n2,1\n", options: twoMode("id,age\n1,9\n2,8\n"), nodes: "L1 R1 L2{age:8}", warning: `rows for "1"`},
	})
}

func TestNumbersAndTotalsInATableOfNodes(t *testing.T) {
	const pair = "from,to\na,b\n"
	checkAll(t, []sample{
		{name: "the column shows the mark", text: pair, options: joining("id;fee\na;4.400\nb;1.250,5\n"), nodes: "a{fee:4400} b{fee:1250.5}", quiet: true},
		{name: "another column shows it", text: pair, options: joining("id;fee;rate\na;4.400;0,5\nb;12;1\n"), nodes: "a{fee:4400 rate:0.5} b{fee:12 rate:1}"},
		{name: "nothing shows it", text: pair, options: joining("id;fee\na;4.400\nb;12\n"), nodes: "a{fee:4.4} b{fee:12}", warning: `decimal: ","`},
		{name: "the option does", text: pair, options: withTable("id;fee\na;4.400\nb;12\n", read.Options{Decimal: ","}), nodes: "a{fee:4400} b{fee:12}"},
		{name: "plain decimals", text: pair, options: joining("id,fee\na,4.125\nb,12\n"), nodes: "a{fee:4.125} b{fee:12}", quiet: true},
		{name: "a total", text: pair, options: joining("id,kind,fee\na,x,1\nb,y,2\nTotal,,3\n"), nodes: "a{fee:1}[kind:x] b{fee:2}[kind:y]",
			warning: `Left out 1 row of sums, called "Total" (first: line 4)`},
		{name: "a firm called Total", text: "from,to\nBP,Total\n", options: joining("id,fee\nBP,1\nTotal,2\n"), nodes: "BP{fee:1} Total{fee:2}", quiet: true},
		{name: "an error", text: pair, options: joining("id,fee\na,#N/A\nb,2\n#REF!,3\n"), nodes: "a b{fee:2}", warning: "1 row with no id"},
	})
}

func TestNegativeTiesNeverSpreadWithoutAWord(t *testing.T) {
	for name, text := range map[string]string{
		"weights": "from,to,weight\na,b,-1\na,c,2\n",
		"signs":   "from,to,sign\na,b,-1\na,c,1\n",
		"words":   "from,to,polarity\na,b,negative\na,c,positive\n",
		"matrix":  ",a,b,c\na,0,-1,2\nb,0,0,0\nc,0,0,0\n",
		"JSON":    `[{"source":"a","target":"b","sign":"-"},{"source":"a","target":"c","sign":"+"}]`,
		"DOT":     "digraph { a -> b [weight=-1]; a -> c [weight=2] }",
	} {
		for option, want := range map[string]struct {
			arcs    int
			warning string
		}{"": {2, "Kept 1 edge with a negative"}, "drop": {1, "Dropped 1 edge with a negative"}, "keep": {2, ""}} {
			g := load(t, []byte(text), read.Options{NegativeTies: option})
			warned := strings.Join(g.Warnings, " ")
			if g.NodeCount() != 3 || g.ArcCount() != want.arcs || !strings.Contains(warned, want.warning) ||
				option == "keep" && strings.Contains(warned, "negative") {
				t.Errorf("%s with %q: %d arcs, warnings %q", name, option, g.ArcCount(), g.Warnings)
			}
		}
	}
}

func TestLabelsThatAreOtherNodesIDs(t *testing.T) {
	const swapped = `graph [ directed 1 node [ id 0 label "1" ] node [ id 1 label "0" ] edge [ source 0 target 1 ] ]`
	byLabel := read.Options{Columns: read.Columns{ID: "label"}}
	checkAll(t, []sample{
		{name: "warned", text: swapped, arcs: "0>1", warning: `load with columns: { id: "label" }`},
		{name: "as ids", text: swapped, options: byLabel, arcs: "1>0", nodes: "1 0", quiet: true},
		{name: "not all", text: "*Vertices 2\n1 Ann\n*Arcs\n1 2\n", options: byLabel, refusal: `node "2" has no label`, code: fault.InvalidOption},
	})
}

func TestARemovalSaysWhatElseItChanges(t *testing.T) {
	const text = "a c 1\nb c 3\nc d 1\na d 2\nb d 2\n"
	for _, scheme := range []graph.Scheme{{Kind: graph.WeightedCascade}, {Kind: graph.Proportional}, {Kind: graph.Exponential, Value: 0.1}} {
		g := load(t, []byte(text), read.Options{Probability: scheme})
		for _, changes := range []read.Changes{{RemoveNodes: []string{"a"}}, {Remove: []byte(`[["a","c"]]`)}} {
			edited, err := read.Edit(t.Context(), g, changes)
			if err != nil || len(edited.Warnings) != 1 || !strings.Contains(edited.Warnings[0], `probability: "given"`) {
				t.Fatalf("%v: %+v, %v", scheme, edited, err)
			}
			changes.Probability.Kind = graph.Given
			if edited, err = read.Edit(t.Context(), g, changes); err != nil || len(edited.Warnings) > 0 {
				t.Fatalf("%v: the remedy gave %+v, %v", scheme, edited, err)
			}
			for _, arc := range edited.ArcRows() {
				isSame := func(old graph.ArcRow) bool {
					return old.Source == arc.Source && old.Target == arc.Target && old.Probability == arc.Probability
				}
				if !slices.ContainsFunc(g.ArcRows(), isSame) {
					t.Errorf("%v: the remedy changed %+v", scheme, arc)
				}
			}
		}
	}
	if edited, err := read.Edit(t.Context(), load(t, []byte(text), read.Options{}), read.Changes{RemoveNodes: []string{"d"}}); err != nil ||
		len(edited.Warnings) > 0 {
		t.Errorf("removing a node that influences nobody gave %+v, %v", edited, err)
	}
}

func TestAnEditNamesNodesByLabel(t *testing.T) {
	g := load(t, []byte("*Vertices 3\n1 Ann\n2 Bo\n3 Cy\n*Arcs\n1 2\n2 3\n"), read.Options{})
	changes := read.Changes{RemoveNodes: []string{"Cy"}, Remove: []byte(`[["Ann","Bo"]]`), Add: []byte(`[["Bo","Ann"],["1","Di"]]`)}
	edited, err := read.Edit(t.Context(), g, changes)
	if err != nil || !slices.Equal(edited.IDs, []string{"1", "2", "Di"}) || !slices.Equal(edited.Target, []uint32{2, 0}) {
		t.Errorf("%+v, %v", edited, err)
	}
}
