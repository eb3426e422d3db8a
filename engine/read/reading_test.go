package read_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/internal/graphtest"
	"crosscurrent/engine/option"
	"crosscurrent/engine/read"
)

const (
	survey     = "Timestamp,Your name,Class,First friend,Second friend\n2026-03-02 09:00:01,Ann,5a,Bo,Cy\n2026-03-02 09:00:07,Bo,5b,Ann,\n2026-03-02 09:01:00,Cy,5b,ann,Bo\n"
	surveyArcs = "Ann>Bo Ann>Cy Bo>Ann Cy>Ann Cy>Bo"
	trade      = "year,seller,buyer,tons\n2001,Peru,Chile,5\n2001,Chile,Japan,7\n2002,Japan,Peru,2\n2002,Peru,Japan,9\n"
)

var surveys = []sample{
	{name: "web form", text: survey, arcs: "Ann>Bo Ann>Cy Bo>Ann Cy>Bo Cy>ann", warning: "mergeCase"},
	{name: "case merged", text: survey, options: read.Options{MergeCase: true}, arcs: surveyArcs, nodes: "Ann[Class:5a] Bo[Class:5b] Cy[Class:5b]"},
	{name: "one column asked for", text: survey, options: read.Options{Reading: "nominations", Columns: read.Columns{Target: "Second friend"}}, arcs: "Ann>Cy Cy>Bo"},
	{name: "lists", text: "name,friends\nAnn Lee,\"Bo, Cy\"\nBo,Ann Lee\nCy,\"Bo and Ann Lee\"\nDi,none\n", arcs: "Ann Lee>Bo Ann Lee>Cy Bo>Ann Lee Cy>Ann Lee Cy>Bo Di"},
	{name: "Python's lists", text: "id,contacts\na,\"['b', 'c']\"\nb,['c']\nc,[]\n", arcs: "a>b a>c b>c"},
	{name: "numbered pupils", text: "id;age;friend1;friend2\n1;11;2;3\n2;12;3;0\n3;11;1;2\n", arcs: "1>2 1>3 2>3 3>1 3>2", nodes: "1{age:11} 2{age:12} 3{age:11}"},
	{name: "another language", text: "Imię,Wybór A,Wybór B\nOla,Ela,Jan\nEla,Jan,Ola\nJan,Ola,Ela\n", arcs: "Ela>Jan Ela>Ola Jan>Ela Jan>Ola Ola>Ela Ola>Jan"},
	{name: "a misspelt name", text: "name,friend1,friend2\nAnn,Bo,Cy\nBo,Anm,Cy\nCy,Bo,\n", warning: `"Anm"`},
	{name: "two questions", text: "name,likes,dislikes\nAnn,Bo,Cy\nBo,Cy,Ann\nCy,Ann,Bo\n", refusal: "more than one question"},
}

var otherReadings = []sample{
	{name: "neighbours", text: "1 2\n2 3 4 5\n3 1\n", arcs: "1>2 2>3 2>4 2>5 3>1", warning: "neighbours"},
	{name: "neighbours after a colon", text: "a: b c\nb: c\nc:\n", arcs: "a>b a>c b>c"},
	{name: "all pairs", text: "i,j,tie\na,b,1\na,c,0\nb,a,0\nb,c,1\nc,a,0\nc,b,0\n", arcs: "a>b b>c"},
	{name: "all pairs in words", text: "ego,alter,knows\na,b,yes\na,c,no\nb,a,no\nb,c,no\nc,a,no\nc,b,no\n", arcs: "a>b c"},
	{name: "edge index", text: "0,1,1,2,3,4\n1,0,2,3,4,0\n", arcs: "0>1 1>0 1>2 2>3 3>4 4>0"},
	{name: "paired headings", text: "id,fromPersonId,toPersonId\n1,7,8\n2,8,9\n", arcs: "7>8 8>9"},
	{name: "R's row names", text: "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", arcs: "a>b b>c"},
	{name: "R's numbers", text: "\"\",\"from\",\"to\"\n\"1\",99999,1e+05\n\"2\",100000,NA\n\"3\",100000,7\n", arcs: "100000>7 99999>100000"},
	{name: "Excel's numbers", text: "from,to\n7,1E+05\n100000,8\n", arcs: "100000>8 7>100000"},
	{name: "NodeXL with notes", text: ",,Other Columns\nVertex 1,Vertex 2,seen\na,b,seen\n", arcs: "a>b"},
	{name: "Namibia", text: "\"from\",\"to\"\n\"NA\",\"ZA\"\n\"ZA\",NA\n", arcs: "NA>ZA"},
	{name: "tuples", text: "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", arcs: "(0, 0)>(0, 1) (0, 1)>(1, 1)"},
	{name: "weight 0", text: "source,target,weight\na,b,2\nb,c,0\n", arcs: "a>b*2 c", warning: "weight 0"},
	{name: "no edges", text: `{"nodes":[{"id":"a"}],"links":[]}`, arcs: "a", warning: "no edges"},
	{name: "columns named", text: trade, options: read.Options{Columns: read.Columns{Source: "seller", Target: "buyer"}}, arcs: "Chile>Japan Japan>Peru Peru>Chile Peru>Japan"},
}

var refusedTables = []sample{
	{name: "trade", text: trade, refusal: `columns: { source: "seller", target: "buyer" }`},
	{name: "people", text: "name,age,class\nAnn,11,5a\nBo,12,5b\nCy,11,5b\n", refusal: "the option nodes"},
	{name: "thresholds", text: "1 0.5\n2 0.25\n3 0.75\n", refusal: "table of nodes"},
	{name: "blank probability", text: "source,target,weight\na,b,0.5\nb,c,\n", refusal: "line 3"},
	{name: "no answers", text: "name,friend1,friend2\n", refusal: "a header and no edges"},
	{name: "rows wider than the header", text: "\tA\n0\t1\tA\tA", refusal: "line 2"},
	{name: "one column twice", text: trade, options: read.Options{Columns: read.Columns{Source: "buyer", Target: "buyer"}}, refusal: "chosen twice", code: fault.InvalidOption},
	{name: "unknown reading", text: trade, options: read.Options{Reading: "neighbours"}, refusal: `"neighbors"`, code: fault.InvalidOption},
}

func TestSurveys(t *testing.T)       { checkAll(t, surveys) }
func TestOtherReadings(t *testing.T) { checkAll(t, otherReadings) }
func TestRefusedTables(t *testing.T) { checkAll(t, refusedTables) }

// A version 1 scenario names nodes that only its own reading of its file has.
func TestFirstRules(t *testing.T) {
	first := read.Options{Rules: 1}
	checkAll(t, []sample{
		{name: "one friend", text: "name,friend1,friend2\na,b,c\nb,c,a\n", options: first, arcs: "a>b b>c"},
		{name: "thresholds", text: "1 0.5\n2 0.25\n3 0.75\n", options: first, arcs: "1>0.5 2>0.25 3>0.75"},
		{name: "weight 0", text: "source,target,weight\na,b,2\nb,c,0\n", options: first, arcs: "a>b*2 b>c*0"},
		{name: "NA", text: "\"from\",\"to\"\n\"a\",NA\n", options: first, arcs: "a>NA"},
	})
}

// The graphs are those that the release of rules 2 gave.
func TestSecondRules(t *testing.T) {
	second, sided := read.Options{Rules: 2}, read.Options{Rules: 2, Bipartite: new(true)}
	checkAll(t, []sample{
		{name: "sums", text: "source,target,weight\na,b,2\nb,c,3\nTotal,sum,5\n", options: second, arcs: "Total>sum*5 a>b*2 b>c*3"},
		{name: "error cell", text: "source,target\na,#REF!\n", options: second, arcs: "a>#REF!"},
		{name: "sign", text: "source;target;sign\na;b;x\nb;c;\n", options: read.Options{Rules: 2, Reading: "all-pairs"}, arcs: "a>b c"},
		{name: "size line beside two sides", text: "3 3 2\n1 2 5\n2 3 6\n", options: sided, arcs: "L1>R2*5 L2>R3*6 L3>R3*2"},
	})
}

// optionsOf turns one of Inspect's readings into options, by the path that JavaScript's take.
func optionsOf(t *testing.T, reading map[string]any) (options read.Options) {
	if err := option.Decode("", asJSON(t, reading), &options); err != nil {
		t.Fatal(err)
	}
	return options
}

func TestInspectAgreesWithGraph(t *testing.T) {
	for _, s := range slices.Concat(surveys, otherReadings, refusedTables[:3], edgeLists, edgeTables, matrices, rarerFormats, archives()) {
		if s.options != (read.Options{}) {
			continue
		}
		t.Run(s.name, func(t *testing.T) {
			in, err := read.Inspect(t.Context(), []byte(s.text), read.Options{})
			g, refusal := read.Graph(t.Context(), []byte(s.text), read.Options{})
			if refusal != nil {
				return
			} else if err != nil || !in.Settled {
				t.Fatalf("it loads, but Inspect gives %+v, %v", in, err)
			}
			sample{options: optionsOf(t, in.Readings[0]), arcs: graphtest.Arcs(g)}.check(t, []byte(s.text))
		})
	}
}

func TestInspectOffersAWayOut(t *testing.T) {
	in, err := read.Inspect(t.Context(), []byte(trade), read.Options{})
	if err != nil || in.Settled || fmt.Sprint(in.Format, in.Columns, in.Rows[0], len(in.Rows)) != "csv[year seller buyer tons] [2001 Peru Chile 5] 4" {
		t.Fatalf("%+v, %v", in, err)
	}
	sample{options: optionsOf(t, in.Readings[0]), arcs: "Chile>Japan Japan>Peru Peru>Chile Peru>Japan"}.check(t, []byte(trade))
}

// One network, written in every layout, must come back as itself or be refused.
func TestNoLayoutIsMisread(t *testing.T) {
	names := []string{"Ann", "Bo", "Cy", "Di Fox", "Émile", "Flo", "Gus", "Hal", "Ivy", "Jo", "Kit", "Lu"}
	tried, refused := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		people := rapid.Permutation(names).Draw(t, "people")[:rapid.IntRange(5, 12).Draw(t, "size")]
		if rapid.Bool().Draw(t, "numbered") {
			for i := range people {
				people[i] = fmt.Sprint(101 + i)
			}
		}
		layouts := map[string]string{
			"columns": "name,friend1,friend2,friend3\n", "form": "Timestamp,Your name,Who are your friends?\n",
			"pairs": "ego,alter,tie\n", "edges": "date,from_user,to_user\n", "neighbours": "",
		}
		var arcs []string
		for i, ego := range people {
			friends := rapid.Permutation(slices.Delete(slices.Clone(people), i, i+1)).Draw(t, "friends")[:1+(i+len(people))%3]
			layouts["columns"] += ego + "," + strings.Join(friends, ",") + strings.Repeat(",", 3-len(friends)) + "\n"
			layouts["form"] += fmt.Sprintf("3/2/2026 9:%02d:00,%s,%q\n", i, ego, strings.Join(friends, ", "))
			layouts["neighbours"] += ego + "\t" + strings.Join(friends, "\t") + "\n"
			for _, alter := range people {
				tie := slices.Contains(friends, alter)
				if alter != ego {
					layouts["pairs"] += fmt.Sprintf("%s,%s,%d\n", ego, alter, map[bool]int{true: 1}[tie])
				}
				if tie {
					arcs = append(arcs, ego+">"+alter)
					layouts["edges"] += fmt.Sprintf("2026-03-02,%s,%s\n", ego, alter)
				}
			}
		}
		slices.Sort(arcs)
		for _, text := range layouts {
			g, err := read.Graph(t.Context(), []byte(text), read.Options{})
			if tried++; fault.CodeOf(err) == fault.Parse {
				refused++
			} else if err != nil {
				t.Fatal(err)
			} else if graphtest.Arcs(g) != strings.Join(arcs, " ") {
				t.Fatalf("read %s, warning %q, from\n%s", graphtest.Arcs(g), g.Warnings, text)
			}
		}
	})
	if 20*refused > tried {
		t.Errorf("%d of %d tables were refused", refused, tried)
	}
}
