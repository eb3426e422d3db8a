package read_test

import (
	"slices"
	"testing"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/graphtest"
	"crosscurrent/engine/read"
)

const pupils = "Name,Class\nLéa Dubois,5A\nSean O'Neil,5B\nTom Martin,5A\nTom Weber,5B\n"

func withTable(table string, options read.Options) read.Options {
	options.Nodes = new([]byte(table))
	return options
}

func TestEveryNameWithoutARowIsListedWithItsMatch(t *testing.T) {
	want := []graph.Unmatched{
		{ID: "Lea Dubois", Suggestion: "Léa Dubois"},
		{ID: "Le\u0301a Dubois", Suggestion: "Léa Dubois"},
		{ID: "DUBOIS Léa", Suggestion: "Léa Dubois"},
		{ID: "Léa", Suggestion: "Léa Dubois"},
		{ID: "Sean O’Neil", Suggestion: "Sean O'Neil"},
		{ID: "Sean O Neil", Suggestion: "Sean O'Neil"},
		{ID: "Tom W.", Suggestion: "Tom Weber"},
		{ID: "Tom Matrin", Suggestion: "Tom Martin"},
		{ID: "Tom"}, // either of two
		{ID: "My dog"},
	}
	edges := "from,to\n"
	for _, name := range want {
		edges += "Tom Martin," + name.ID + "\n"
	}
	if got := load(t, []byte(edges), withTable(pupils, read.Options{})).Unmatched; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	numbered := load(t, []byte("from,to\nP1001,P1002\n"), withTable("id\nP1001\nP1003\n", read.Options{}))
	if got := numbered.Unmatched; !slices.Equal(got, []graph.Unmatched{{ID: "P1002"}}) {
		t.Errorf("got %q, but a code is no slip of another", got)
	}
}

func TestCorrections(t *testing.T) {
	const edges = "from,to,p\nAnn,Rex,0.1\nAnne,Bo,0.2\nBo,Ann,0.3\n"
	correcting := func(merge map[string]string, remove ...string) read.Options {
		return withTable("id,class\nAnn,a\nBo,b\n", read.Options{Corrections: &read.Corrections{Merge: merge, Remove: remove}})
	}
	anne := map[string]string{"Anne": "Ann"}
	checkAll(t, []sample{
		{name: "none", text: edges, options: correcting(nil), warning: `lacks: "Rex", "Anne" (perhaps "Ann").`},
		{name: "merged and removed", text: edges, options: correcting(anne, "Rex"), nodes: "Ann[class:a] Bo[class:b]", arcs: "Ann>Bo:0.2 Bo>Ann:0.3", quiet: true},
		{name: "a later fault keeps its line", text: edges + "Bo,Anne,7\n", options: correcting(anne, "Rex"), refusal: "line 5"},
		{name: "no such node", text: edges, options: correcting(anne, "Zed"), warning: `Could not merge or remove "Zed"`},
		{name: "into a removed node", text: edges, options: correcting(anne, "Ann"), refusal: "itself merged or removed", code: fault.InvalidOption},
		{name: "all removed", text: edges, options: correcting(nil, "Ann", "Anne", "Bo", "Rex"), refusal: "every node", code: fault.InvalidOption},
	})
}

func TestSpellingIsJudgedLast(t *testing.T) {
	const survey = "Name,Friend 1,Friend 2\nAnn,Bo,cy\nBo,ann,Cy\nCy,Bo,Ann\n"
	asked := read.Options{Reading: "nominations"}
	merging := read.Options{Reading: "nominations", MergeCase: true}
	checkAll(t, []sample{
		{name: "unmerged", text: survey, options: asked, warning: `"cy" (perhaps "Cy"), "ann" (perhaps "Ann"). Check the spelling.`},
		{name: "absent, but on the roster", text: "Name,Friend 1,Friend 2\nAnn,Bo,Di\nBo,Ann,Di\n", options: withTable("Name\nAnn\nBo\nDi\n", asked), quiet: true},
	})
	want := []string{"Merged 2 ids with another that differs only in case or spacing."}
	if g := load(t, []byte(survey), merging); !slices.Equal(g.Warnings, want) || g.Unmatched != nil {
		t.Errorf("after merging: warnings %q, unmatched %q", g.Warnings, g.Unmatched)
	}
}

func TestARosterIsFoundAmongMessyNames(t *testing.T) {
	answers := cellsOf("from,to\nTom Martin,lea dubois\nTOM MARTIN,Lea Dubois\ntom martin,LÉA DUBOIS\nTom Weber,Sean O’Neil\ntom weber,sean o'neil\nTom W.,Léa\n")
	book := workbookOf("Answers", answers, "Pupils", cellsOf(pupils))
	twoRosters := workbookOf("Last year", cellsOf("Name,Class\nTom Martin,4A\nTom Weber,4B\n"), "Pupils", cellsOf(pupils))
	const toms = "from,to\nTom Martin,Tom Weber\n"
	for _, s := range []sample{
		{name: "guessed", text: book, warning: `Took the sheet "Pupils"`},
		{name: "chosen", text: book, options: read.Options{NodesSheet: "2"}, warning: `"Léa" (perhaps "Léa Dubois")`},
		{name: "chosen in another workbook", text: toms, options: withTable(twoRosters, read.Options{NodesSheet: "Pupils"}),
			nodes: "Tom Martin[Class:5A] Tom Weber[Class:5B] Léa Dubois[Class:5A] Sean O'Neil[Class:5B]"},
		{name: "a row is no name", text: "from,to\nAnn Lee,Bo\n", options: withTable("pupil,teacher\n\"Ann\",Lee\nBo,Kim\n", read.Options{}),
			nodes: "Ann Lee Bo[teacher:Kim] Ann[teacher:Lee]"},
		{name: "no such sheet", text: book, options: read.Options{NodesSheet: "Staff"}, refusal: `"Answers", "Pupils"`, code: fault.InvalidOption},
		{name: "no workbook", text: toms, options: read.Options{NodesSheet: "1"}, refusal: "this is neither", code: fault.InvalidOption},
	} {
		t.Run(s.name, func(t *testing.T) { s.check(t, []byte(s.text)) })
	}
	if g := load(t, []byte(book), read.Options{Rules: 2}); g.Categories != nil {
		t.Errorf("rules 2 joined the roster: %s", graphtest.Nodes(g))
	}
}

func TestACategoryKeepsItsText(t *testing.T) {
	for _, c := range []struct {
		cells [2]string
		rules int
		want  []string
	}{
		{[2]string{"5E1", "5E2"}, 0, []string{"5E1", "5E2"}},
		{[2]string{"7.1", "7.10"}, 0, []string{"7.1", "7.10"}},
		{[2]string{"7,2", "7,10"}, 0, []string{"7,2", "7,10"}},
		{[2]string{"07", "7"}, 0, []string{"07", "7"}},
		{[2]string{"7.10", "7a"}, 0, []string{"7.10", "7a"}},
		{[2]string{"5.0", "6.0"}, 0, []string{"5", "6"}},
		{[2]string{"2.50", "3.00"}, 0, []string{"2.5", "3"}},
		{[2]string{"5E1", "5E2"}, 2, []string{"50", "500"}},
	} {
		table := "id;class\na;" + c.cells[0] + "\nb;" + c.cells[1] + "\n"
		g := load(t, []byte("a b\n"), withTable(table, read.Options{Rules: c.rules}))
		if got, err := g.CategoryValues("", "class"); err != nil || !slices.Equal(got, c.want) {
			t.Errorf("%q under rules %d: got %q (%v), want %q", c.cells, c.rules, got, err, c.want)
		}
	}
}
